"""What holds on every page of every memo."""

import hashlib

import pytest

from tests.memo.reading import illegible, memo_of, squeezed
from tests.memo.sites import SITES


@pytest.mark.parametrize("name", SITES)
def test_a_memo_is_whole_and_legible(name):
    """One test for each site, so that a parallel run builds each memo once."""
    memo = memo_of(name)
    assert illegible(memo) == []
    check_footers(memo)
    check_headings(memo)
    check_nothing_is_left_out(memo)


def check_footers(memo):
    digest = hashlib.sha256(memo.reader.attachments["request.json"][0]).hexdigest()
    origin = f"heavecheck {memo.assessment.engine_version} · Input SHA-256 {digest}"
    for number, page in enumerate(memo.pages, 1):
        assert page.endswith(f"{origin} Page {number} of {len(memo.pages)}")


def check_headings(memo):
    """Each bookmark leads to its heading, and under that there is more than the footer."""
    marks = [
        mark for each in memo.reader.outline[1:] for mark in (each if isinstance(each, list) else [each])
    ]
    assert len(marks) >= 8
    for mark in marks:
        runs = memo.runs[memo.reader.get_destination_page_number(mark)]
        below = [run.text for run in runs[:-2] if run.top < mark.top - 12]
        assert squeezed(mark.title).startswith(squeezed(below[0]))
        assert len(below) > 1


def check_nothing_is_left_out(memo):
    found = memo.assessment
    first_page = [found.verdict_reason, found.recommendation.summary, found.recommendation.confidence]
    sentences = [
        *(note.message for note in found.warnings + found.assumptions),
        *(note.text for note in found.construction_notes),
        *(option.reason for option in found.options),
        *(test.reason for test in found.recommendation.next_tests),
        *(line for step in found.working for line in (step.formula, *step.lines)),
        *(method.source for method in found.methods),
        *found.recommendation.conditions,
        *found.rules,
    ]
    assert [each for each in first_page if squeezed(each) not in squeezed(memo.pages[0])] == []
    assert [each for each in sentences if not memo.says(each)] == []
