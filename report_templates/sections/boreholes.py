"""The checks at the boreholes that are shown in full, and every borehole in brief."""

from collections import Counter
from collections.abc import Iterator

from heavecheck.assessment import Check
from heavecheck.words import listed
from report_templates.charts.strata import strata
from report_templates.layout.flow import Strip, kept_with_next, paragraph
from report_templates.layout.table import Band, Cell, Column, Remark, Row, numeric, strong, table
from report_templates.view import Hole, View
from report_templates.wording import (
    capitalised,
    check_figures,
    check_terms,
    outcome,
    outcome_colour,
    sentence_case,
)

_MOST_STRATA_IN_BRIEF = 4


def checks(view: View) -> Iterator[Strip]:
    """With one borehole, the first page has all of this."""
    if len(view.holes) == 1:
        return
    rows: list[Row] = []
    for hole in view.detailed:
        rows.append(Band(f"{hole.name}: {hole.result.verdict}"))
        for name, check in hole.result.checks.by_name().items():
            rows.append(
                [sentence_case(name), _status(check), *check_figures(check, view.units), check.reason]
            )
    yield from table(
        [Column("Check"), Column("Result"), numeric("Demand"), numeric("Capacity"), Column("Why")], rows
    )


def _status(check: Check) -> Cell:
    return outcome(check.status) if check.binding else f"{sentence_case(check.status)}, not binding"


def summary(view: View) -> Iterator[Strip]:
    if len(view.detailed) == len(view.holes):
        return
    verdicts = Counter(hole.result.verdict for hole in view.worst_first)
    terms = (
        "{}: {} / {}".format(name, *check_terms(name, check, view.site.foundation)).lower()
        for name, check in view.checks.items()
    )
    tally = listed(f"{verdict} at {count:,}" for verdict, count in verdicts.items())
    introduction = (
        f"The proposed foundation is {tally} of the {len(view.holes):,} boreholes. The worst come first. "
        f"The two figures of each check are, for {'; for '.join(terms)}."
    )
    yield from kept_with_next(paragraph(introduction))
    units = view.units
    columns = [
        *(Column("Borehole"), Column("Verdict"), numeric("Active depth", units.length.symbol)),
        numeric("Free-field heave", units.heave.symbol),
        *(
            numeric(sentence_case(name), units.of_check(each.unit).symbol)
            for name, each in view.checks.items()
        ),
    ]
    yield from table(columns, [row for hole in view.worst_first for row in _in_brief(view, hole)])


def _in_brief(view: View, hole: Hole) -> Iterator[Row]:
    result, length = hole.result, view.units.length
    free_field = view.heave(result.heave.free_field_mm)
    yield [
        strong(hole.name),
        outcome(result.verdict),
        length.number(result.active_depth_m),
        free_field and free_field + " (partial)" * (not result.heave.free_field_complete),
        *(_check_in_brief(view, check) for check in result.checks.by_name().values()),
    ]
    found = strata(hole, hole.bottom_m)
    ground = [f"{each.name.lower()} to {length(each.bottom_m)}" for each in found[:_MOST_STRATA_IN_BRIEF]]
    if len(found) > _MOST_STRATA_IN_BRIEF:
        ground.append(f"other layers to {length(hole.bottom_m)}")
    sentences = [capitalised(", ".join(ground))]
    if hole.name != hole.given.id:
        sentences.insert(0, f"In full, {hole.given.id}")
    if hole.given.water_table_m is not None:
        sentences.append(f"Water at {length(hole.given.water_table_m)}")
    if method := result.heave.design_method:
        sentences.append(f"Heave method: {view.method('heave', method)}")
    unknown = (check for check in result.checks.by_name().values() if check.status == "unknown")
    gaps = dict.fromkeys(need.reason for check in unknown for need in check.needs)
    yield Remark(" ".join([". ".join(sentences) + ".", *gaps]))


def _check_in_brief(view: View, check: Check) -> Cell:
    if check.status == "unknown":
        return outcome(check.status)
    demand, capacity = (each.split()[0] if each else "–" for each in check_figures(check, view.units))
    text = f"{demand} / {capacity} {check.status}"
    return strong(text, outcome_colour("fail")) if check.status == "fail" and check.binding else text


def not_assessed(view: View) -> list[Strip]:
    by_reason: dict[str, list[str]] = {}
    for hole in view.assessment.not_assessed:
        by_reason.setdefault(hole.reason, []).append(hole.id)
    rows: list[Row] = [[reason, ", ".join(ids)] for reason, ids in by_reason.items()]
    return table([Column("Why"), Column("Holes")], rows) if rows else []
