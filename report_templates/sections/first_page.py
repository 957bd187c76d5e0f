"""A first page that stands alone."""

from collections.abc import Iterator

from heavecheck.assessment import Check, Details
from heavecheck.units import Units
from report_templates.charts.section import SECTION_WIDTH, section_drawing, section_title
from report_templates.layout import style
from report_templates.layout.flow import stacked
from report_templates.layout.sketch import Sketch
from report_templates.layout.style import TEXT_WIDTH, Pen
from report_templates.layout.table import Cell, facts, strong
from report_templates.layout.text import text_width, wrap
from report_templates.view import View
from report_templates.wording import (
    check_figures,
    check_terms,
    counted,
    foundation_name,
    outcome_colour,
    proposal,
    sentence_case,
    size_of,
)

_GAP = 10.0
_MOST_EXTRA_GAP = 9.0
_BARS_LEFT, _BARS_WIDTH, _REASON_LEFT = 122.0, 138.0, 274.0
_MOST_LINES_OF_A_REASON = 8


def first_page(view: View, height: float) -> Sketch:
    """Spread to fill the height, or shrunk to fit it."""
    blocks = [_title(view), _verdict(view), _checks(view), _recommendation(view), _confidence(view)]
    spare = height - sum(block.height for block in blocks) - _GAP * (len(blocks) - 1)
    gap = _GAP + min(max(spare / (len(blocks) - 1), 0), _MOST_EXTRA_GAP)
    column = Sketch(TEXT_WIDTH)
    for position, block in enumerate(blocks):
        column.append(block, gap=gap if position else 0)
    scale = min(1.0, height / column.height)
    page = Sketch(TEXT_WIDTH)
    page.place(column, TEXT_WIDTH * (1 - scale) / 2, 0, scale)
    return page


def _title(view: View) -> Sketch:
    project, block = view.site.project, Sketch(TEXT_WIDTH)
    name = " ".join(project.name.split())
    block.write(name, style.TITLE if len(wrap(name, style.TITLE, TEXT_WIDTH)) == 1 else style.HEADING)
    holes = counted(len(view.holes), "borehole")
    given = {
        "Reference": project.reference,
        "Client": project.client,
        "Location": project.location,
        "Prepared by": project.prepared_by,
        "Investigation": holes if len(view.holes) == 1 else f"{holes}; {view.governing.name} governs",
    }
    shown = {title: " ".join(text.split()) for title, text in given.items() if text}
    top, step = block.height + 3, TEXT_WIDTH / len(shown)
    for position, (title, text) in enumerate(shown.items()):
        below = block.text_lines(position * step, top, [title.upper()], style.EYEBROW)
        lines = wrap(text, style.CELL, step - 8, most_lines=2)
        block.height = max(block.height, block.text_lines(position * step, below, lines, style.CELL))
    return block


def _verdict(view: View) -> Sketch:
    assessment, colour = view.assessment, outcome_colour(view.assessment.verdict)
    words = Sketch(TEXT_WIDTH - 24)
    words.write(f"The proposed foundation is {assessment.verdict}", style.HEADLINE.coloured(colour))
    words.write(proposal(view.site.foundation, view.units) + ".", style.BODY.strong(), gap=2)
    words.write(assessment.verdict_reason, style.BODY, gap=1)
    block = Sketch(TEXT_WIDTH, words.height + 14)
    block.box(0, 0, TEXT_WIDTH, block.height, style.TINT)
    block.box(0, 0, 4, block.height, colour)
    block.place(words, 14, 7)
    return block


def _checks(view: View) -> Sketch:
    block = Sketch(TEXT_WIDTH)
    for name, check in view.checks.items():
        block.append(_check(view, name, check))
    return block


def _check(view: View, name: str, check: Check) -> Sketch:
    reason = wrap(check.reason, style.CELL, TEXT_WIDTH - _REASON_LEFT, most_lines=_MOST_LINES_OF_A_REASON)
    row = Sketch(TEXT_WIDTH, max(38, len(reason) * style.CELL.leading + 8))
    middle = row.height / 2
    row.text_lines(_REASON_LEFT, middle - len(reason) * style.CELL.leading / 2, reason, style.CELL)
    several = len(view.holes) > 1
    row.text(0, middle - 5 * several, sentence_case(name), style.SUBHEADING)
    if several:
        row.text(0, middle + 7, f"at {view.name_of(check.borehole)}", style.SMALL)
    colour = outcome_colour(check.status) if check.binding else style.MUTED
    row.place(
        _tag(check.status, colour, filled=check.binding, width=48), 62, middle - 6 - 5 * (not check.binding)
    )
    if not check.binding:
        row.text(86, middle + 7.5, "not binding", style.SMALL, "centre")
    values = (check.demand, check.capacity)
    largest = max(each or 0 for each in values)
    terms, figures = check_terms(name, check, view.site.foundation), check_figures(check, view.units)
    for y, term, figure, value, fill in zip(
        (middle - 10.5, middle + 5.5), terms, figures, values, (colour, style.RULE), strict=True
    ):
        row.text(_BARS_LEFT, y, term, style.SMALL)
        row.text(_BARS_LEFT + _BARS_WIDTH, y, figure or "not known", style.CELL.strong(), "right")
        row.box(_BARS_LEFT, y + 5, _BARS_LEFT + _BARS_WIDTH, y + 7.5, style.TINT)
        if value and value > 0:
            row.box(_BARS_LEFT, y + 5, _BARS_LEFT + _BARS_WIDTH * value / largest, y + 7.5, fill)
    row.rule(row.height, style.FAINT_RULE)
    return row


def _tag(word: str, colour: str, *, filled: bool, width: float = 0) -> Sketch:
    type_ = style.EYEBROW.coloured(style.WHITE if filled else colour)
    tag = Sketch(width or text_width(word.upper(), type_) + 10, 12)
    tag.box(0, 0, tag.width, 12, colour if filled else None, Pen(colour, 0.7))
    tag.text(tag.width / 2, 6, word.upper(), type_, "centre")
    return tag


def _recommendation(view: View) -> Sketch:
    recommendation, block = view.assessment.recommendation, Sketch(TEXT_WIDTH)
    name = foundation_name(recommendation.type)
    block.write("RECOMMENDATION", style.EYEBROW)
    if recommendation.preliminary:
        tag = _tag("preliminary", style.AMBER, filled=False)
        block.place(tag, text_width(name, style.HEADLINE) + 10, block.height + 2)
    block.height = block.text_lines(0, style.EYEBROW.leading, [name], style.HEADLINE)
    block.write(recommendation.summary, style.BODY, gap=2)
    top, side = block.height + 6, Sketch(TEXT_WIDTH - SECTION_WIDTH - 16)
    if dimensions := [
        pair for pair in _dimensions(recommendation.type, recommendation.details, view.units) if pair[1]
    ]:
        side.append(stacked(facts(dimensions, side.width)))
    if recommendation.conditions:
        side.write("CONDITIONS", style.EYEBROW, gap=7 if dimensions else 0)
        for condition in recommendation.conditions:
            side.write(condition, style.CELL, gap=2)
    caption = f"{section_title(view)}. Only depths are to scale."
    figure = view.figure(section_drawing(view), caption)
    block.place(side, 0, top)
    block.place(figure, TEXT_WIDTH - SECTION_WIDTH if side.items else (TEXT_WIDTH - SECTION_WIDTH) / 2, top)
    return block


def _dimensions(type_: str, details: Details, units: Units) -> Iterator[tuple[str, Cell]]:
    length, stress, force = units.length, units.stress, units.force
    pile, shaft = type_ == "pile_and_beam", type_.endswith("_and_beam")
    for name, title in (("footing_type", "Type"), ("class", "Raft class")):
        if word := details.get(name):
            yield title, strong(sentence_case(str(word)))
    for title, stem, suffix, unit in (
        ("Beam depth", "beam_depth", "mm", units.size),
        ("Beam spacing", "beam_spacing", "m", length),
    ):
        least, most = (size_of(details, f"{stem}_{end}_{suffix}") for end in ("min", "max"))
        if least and most:
            yield title, strong(unit.span(least, most))
    raft = type_ in ("stiffened_raft", "soil_replacement")
    for name, title, unit in (
        ("thickness_m", "Inert fill", length),
        ("residual_heave_mm", "Heave left under the fill", units.heave),
        ("mound_mm", "Design mound", units.heave),
        ("diameter_m", "Stem diameter" if pile else "Shaft diameter", length),
        ("bell_diameter_m", "Bulb diameter" if pile else "Bell diameter", length),
        ("width_m", "Width checked in bearing" if raft else "Width", length),
        ("length_m", "Length", length),
        ("depth_m", "Depth to the toe" if shaft else "Depth to the base", length),
        ("min_depth_m", "Least depth", length),
        ("pressure_kpa", "Gross pressure", stress),
        ("dead_pressure_kpa", "Dead pressure", stress),
        ("load_kn", "Load on each", force),
        ("dead_load_kn", "Dead load on each", force),
        ("uplift_kn", "Uplift", force),
        ("tension_kn", "Tension in the shaft", force),
        ("void_mm", "Void under beams", units.size),
    ):
        value = size_of(details, name)
        if value is not None and not (name == "min_depth_m" and details.get("depth_m")):
            yield title, strong(unit(value))


def _confidence(view: View) -> Sketch:
    recommendation, block = view.assessment.recommendation, Sketch(TEXT_WIDTH)
    block.rule(0, style.THIN_RULE)
    block.write("HOW SURE THIS IS", style.EYEBROW, gap=5)
    block.write(recommendation.confidence, style.BODY, gap=1)
    warnings, assumptions = view.assessment.warnings, view.assessment.assumptions
    notes = f"{counted(len(assumptions), 'assumption')} and {counted(len(warnings), 'warning')}"
    block.write(
        f"Read this page with the {notes} in section 1. Trees are not assessed. This memo is a design aid, "
        "and is not a design until a qualified engineer has checked and signed it.",
        style.SMALL,
        gap=4,
    )
    return block
