"""Heave by method and against depth."""

from collections.abc import Iterator
from functools import partial

from heavecheck.assessment import Heave, MethodHeave
from report_templates.charts.heave import heave_against_depth, heave_by_method
from report_templates.layout.flow import Strip, kept_with_next, paragraph
from report_templates.layout.table import Band, Cell, Column, Remark, Row, numeric, strong, table
from report_templates.sections.figures import figure_rows
from report_templates.view import Hole, View


def heave(view: View) -> Iterator[Strip]:
    rows = [row for hole in view.detailed for row in _rows(view, hole)]
    symbol = view.units.heave.symbol
    columns = [
        Column("Method"),
        numeric("Free field", symbol),
        numeric("Under the base", symbol),
        Column("Note"),
    ]
    explanation = (
        "The free field is the open ground, with no load on it. Under the base of the proposed foundation, "
        "only the ground between there and the active depth counts."
    )
    yield from kept_with_next(paragraph(explanation))
    yield from table(columns, rows)
    for hole in view.detailed:
        charts = {
            f"Heave by method at {hole.name}.": partial(heave_by_method, view, hole),
            f"Design heave against depth at {hole.name}.": partial(heave_against_depth, view, hole),
        }
        yield from figure_rows(view, charts.items())


def _rows(view: View, hole: Hole) -> Iterator[Row]:
    found = hole.result.heave
    swells = any(layer.expansive for layer in hole.result.layers if layer.top_m < hole.result.active_depth_m)
    if len(view.holes) > 1:
        yield Band(hole.name)
    for name, method in found.methods.items():
        if method.free_field_mm is not None and swells:
            figures = (view.heave(each) for each in (method.free_field_mm, method.under_foundation_mm))
            yield [view.method("heave", name), *figures, _method_note(view, method)]
    yield [
        strong("Design value"),
        strong(view.heave(found.free_field_mm) or "Not known"),
        strong(view.heave(found.under_foundation_mm) or "Not known"),
        _design_note(found),
    ]
    yield Remark(" ".join([found.basis, *_other_movements(view, found)]))


def _design_note(found: Heave) -> Cell:
    notes = ["Preliminary."] if found.preliminary else []
    if found.free_field_mm is not None and not (
        found.free_field_complete and found.under_foundation_complete
    ):
        notes.append("Some ground is not measured, so it may be more.")
    return " ".join(notes)


def _method_note(view: View, method: MethodHeave) -> Cell:
    notes = []
    if not method.complete:
        notes.append("A partial sum: some ground lacks this method's inputs.")
    if method.in_range is False:
        notes.append("Outside the range of its data.")
    if method.as_published_mm is not None:
        notes.append(
            f"Its paper's misprinted form gives {view.units.heave(method.as_published_mm)}: not used."
        )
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
