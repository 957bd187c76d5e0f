"""What was asked, and every assumption and warning."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from heavecheck.site import DeepFoundation, Note
from heavecheck.words import counted
from report_templates.layout import style
from report_templates.layout.flow import Strip, bullets, paragraph, subheading
from report_templates.layout.table import Cell, Column, Remark, Row, facts, table
from report_templates.layout.text import shorten
from report_templates.view import Hole, View
from report_templates.wording import proposal, sentence_case

_WIDEST_PLACES = 110.0
_PLACE = re.compile(r"boreholes\[(\d+)\](?:\.layers\[(\d+)\])?")


def basis(view: View) -> Iterator[Strip]:
    yield from facts(list(_brief(view)))
    for title, notes in _kinds(view):
        own = [note for note in notes if not _is_elsewhere(view, note)]
        if notes:
            yield subheading(title)
        if own:
            yield from _notes_table(view, own)
        if others := len(notes) - len(own):
            text = f"The appendix has {counted(others, title.lower()[:-1])} on the other boreholes."
            yield from paragraph(text, style.SMALL)
    if view.assessment.rules:
        yield subheading("Rules of this program that were used")
        yield from bullets(view.assessment.rules, style.CELL)


def other_notes(view: View) -> Iterator[Strip]:
    for title, notes in _kinds(view):
        if others := [note for note in notes if _is_elsewhere(view, note)]:
            yield subheading(title)
            yield from _notes_table(view, others)


def _kinds(view: View) -> tuple[tuple[str, Sequence[Note]], ...]:
    return ("Warnings", view.assessment.warnings), ("Assumptions", view.assessment.assumptions)


def _brief(view: View) -> Iterator[tuple[str, Cell]]:
    project, foundation, units = view.site.project, view.site.foundation, view.units
    yield "Client", project.client
    yield "Reference", project.reference
    yield "Location", project.location
    yield "Prepared by", project.prepared_by
    yield "Proposed foundation", proposal(foundation, units)
    if isinstance(foundation, DeepFoundation):
        yield (
            "Load on each",
            _loads(units.force.exact(foundation.load_kn), units.force.exact(foundation.sustained_kn)),
        )
    else:
        gross, dead = (
            units.stress.exact(foundation.pressure_kpa),
            units.stress.exact(foundation.sustained_kpa),
        )
        yield "Gross pressure", _loads(gross, dead)
        limit_kpa = foundation.bearing_limit_kpa
        yield "Given bearing limit", "None" if limit_kpa is None else units.stress.exact(limit_kpa)
    yield "Tolerable movement", units.heave.exact(view.tolerance_mm)
    if method := view.site.options.heave_method:
        yield "Heave method", f"{view.method('heave', method)}, named by the engineer"
    if len(view.detailed) < len(view.holes):
        names = ", ".join(hole.name for hole in view.detailed)
        yield (
            "Boreholes",
            f"All {len(view.holes):,} were assessed. In full here: {names}. The appendix has the rest.",
        )
    if skipped := len(view.assessment.not_assessed):
        yield "Not assessed", f"{counted(skipped, 'hole')} of the source file, listed in the appendix"
    for hole in view.detailed:
        if hole.name != hole.given.id:
            yield hole.name, f"Short for {hole.given.id}"
    yield "Notes", project.notes


def _loads(whole: str, dead: str) -> str:
    return f"{whole} dead and live, of which {dead} is taken as dead"


def _located(view: View, note: Note) -> tuple[Hole | None, int | None]:
    """The borehole and the layer that a note is about. An imported note's path may name neither."""
    match = _PLACE.match(note.path)
    if match is None or int(match[1][:9]) >= len(view.holes):
        return None, None
    hole = view.holes[int(match[1][:9])]
    layer = None if match[2] is None else int(match[2][:9])
    return hole, layer if layer is not None and layer < len(hole.given.layers) else None


def _is_elsewhere(view: View, note: Note) -> bool:
    hole, _ = _located(view, note)
    return hole is not None and not view.is_detailed(hole)


def _notes_table(view: View, notes: Sequence[Note]) -> list[Strip]:
    """Each message once, with every place that it applies to."""
    by_message: dict[str, list[Note]] = defaultdict(list)
    for note in notes:
        by_message[note.message].append(note)
    rows: list[Row] = []
    for message, same in by_message.items():
        places = _places(view, same)
        start = shorten(places, style.CELL, _WIDEST_PLACES)
        rows.append([start, message])
        if start != places:
            rows.append(Remark(places))
    return table([Column(""), Column("")], rows)


def _places(view: View, notes: Sequence[Note]) -> str:
    layers_by_hole: dict[str, set[int | None]] = defaultdict(set)
    general: dict[str, None] = {}
    for note in notes:
        hole, layer = _located(view, note)
        if hole is None:
            general[sentence_case(re.split(r"[.\[]", note.path)[0]) or "Site"] = None
        else:
            layers_by_hole[hole.given.id].add(layer)
    in_holes = (_place(view, view.by_id[each], layers) for each, layers in layers_by_hole.items())
    return ", ".join([*general, *in_holes])


def _place(view: View, hole: Hole, positions: set[int | None]) -> str:
    spans: list[list[float]] = []
    for position, layer in enumerate(hole.given.layers):
        if position in positions:
            if position - 1 in positions:
                spans[-1][1] = layer.bottom_m
            else:
                spans.append([layer.top_m, layer.bottom_m])
    if None in positions or not spans:
        return hole.name
    return f"{hole.name} ({', '.join(view.depths(*span) for span in spans)} {view.units.length.symbol})"
