"""Heave by method and against depth."""

from collections.abc import Iterator

from heavecheck.assessment import Heave, MethodHeave
from report_templates.charts.heave import heave_against_depth, heave_by_method
from report_templates.layout.flow import HALF_WIDTH, Strip, paragraph, side_by_side
from report_templates.layout.table import Band, Cell, Column, Remark, Row, numeric, strong, table
from report_templates.view import Hole, View


def heave(view: View) -> Iterator[Strip]:
    rows = [row for hole in view.detailed for row in _rows(view, hole)]
    symbol = view.units.heave.symbol
    columns = [
        Column("Method"),
        numeric("Free field", symbol),
        numeric("Under the foundation", symbol),
        Column("Note"),
    ]
    yield from paragraph(
        "The free field is the open ground, with no load on it. Under the foundation, heave is summed from "
        "the base down to the active depth, with the dead load acting."
    )
    yield from table(columns, rows)
    for hole in view.detailed:
        charts = {
            f"Heave by method at {hole.name}.": heave_by_method(view, hole, HALF_WIDTH),
            f"Design heave against depth at {hole.name}.": heave_against_depth(view, hole, HALF_WIDTH),
        }
        yield from side_by_side([view.figure(chart, caption) for caption, chart in charts.items() if chart])


def _rows(view: View, hole: Hole) -> Iterator[Row]:
    found = hole.result.heave
    if len(view.holes) > 1:
        yield Band(hole.name)
    for name, method in found.methods.items():
        if method.free_field_mm is not None:
            figures = (view.heave(each) for each in (method.free_field_mm, method.under_foundation_mm))
            yield [view.method("heave", name), *figures, _method_note(view, method)]
    yield [
        strong("Design value"),
        strong(view.heave(found.free_field_mm, found.free_field_complete) or "Not known"),
        strong(view.heave(found.under_foundation_mm, found.under_foundation_complete) or "Not known"),
        "Preliminary." if found.preliminary else "",
    ]
    yield Remark(" ".join([found.basis, *_other_movements(view, found)]))


def _method_note(view: View, method: MethodHeave) -> Cell:
    notes = []
    if not method.complete:
        notes.append("A partial sum: some ground lacks this method's inputs.")
    if method.in_range is False:
        notes.append("Outside the range of its data.")
    if method.as_published_mm is not None:
        notes.append(f"As the paper prints it: {view.units.heave(method.as_published_mm)}, not used.")
    return " ".join(notes)


def _other_movements(view: View, found: Heave) -> Iterator[str]:
    unit = view.units.heave
    if found.rise_mm is not None and found.shrinkage_mm is not None:
        yield (
            f"From the water content as sampled, unit swell gives {unit(found.rise_mm)} of rise and "
            f"{unit(found.shrinkage_mm)} of shrinkage."
        )
    if found.settlement_mm:
        yield f"The foundation may settle {unit(found.settlement_mm)}, which is not set against heave."
    if found.site_class:
        yield f"The AS 2870 site class is {found.site_class}."
