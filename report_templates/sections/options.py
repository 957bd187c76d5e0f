"""The options compared, whether the answer would change, and how to build it."""

from collections.abc import Iterator

from heavecheck.assessment import FoundationOption
from report_templates.layout import style
from report_templates.layout.flow import Strip, subheading
from report_templates.layout.table import Cell, Column, Remark, Row, numeric, strong, table
from report_templates.sections.layers import footnote
from report_templates.view import View
from report_templates.wording import capitalised, foundation_name, outcome


def options(view: View) -> Iterator[Strip]:
    found, recommendation = view.assessment.options, view.assessment.recommendation
    # A proposed raft or pier has the same type as the one that is sized afresh.
    alike = [each for each in found if each.type == recommendation.type and each.status != "unsuitable"]
    chosen = next((each for each in alike if each.details == recommendation.details), None)
    rows: list[Row] = []
    for each in found:
        rows += [
            [_name(each, each is chosen), outcome(each.status), capitalised(each.size or "")],
            Remark(each.reason, style.CELL),
        ]
    yield from table([Column("Option"), Column("Outcome"), Column("Size")], rows)
    yield from _sensitivity(view)
    yield from _next_tests(view)


def _next_tests(view: View) -> Iterator[Strip]:
    holes_by_test: dict[tuple[str, ...], list[str]] = {}
    for each in view.assessment.recommendation.next_tests:
        test = (view.depths(each.top_m, each.bottom_m), capitalised(each.test), each.reason)
        holes_by_test.setdefault(test, []).append(view.name_of(each.borehole))
    if holes_by_test:
        columns = [
            Column("Borehole"),
            Column("Depth", view.units.length.symbol),
            Column("Test"),
            Column("Why"),
        ]
        yield subheading("Tests to order next")
        yield from table(columns, [[", ".join(holes), *test] for test, holes in holes_by_test.items()])


def _name(option: FoundationOption, chosen: bool) -> Cell:
    name = foundation_name(option.type) + (", as proposed" if option.proposed else "")
    if chosen:
        return strong(f"{name} (recommended)", style.NAVY)
    return strong(name if option.considered else f"{name} (left out by the engineer)")


def _sensitivity(view: View) -> Iterator[Strip]:
    sensitivity = view.assessment.sensitivity
    if not sensitivity.varied:
        return
    rows: list[Row] = [
        [
            name,
            view.heave(case.free_field_mm),
            view.heave(case.under_foundation_mm),
            foundation_name(case.recommended_type),
        ]
        for name, case in (
            ("Low estimates", sensitivity.low),
            ("Design", view.design_case),
            ("High estimates", sensitivity.high),
        )
    ]
    symbol = view.units.heave.symbol
    heaves = numeric("Free-field heave", symbol), numeric("Under the base", symbol)
    yield subheading("Would the answer change?")
    strips = table([Column("Case"), *heaves, Column("Recommendation")], rows)
    yield from footnote(strips, f"Varied together. {'. '.join(sensitivity.varied)}.")


def construction_notes(view: View) -> list[Strip]:
    rows: list[Row] = [[strong(note.topic), note.text] for note in view.assessment.construction_notes]
    return table([Column(""), Column("")], rows) if rows else []
