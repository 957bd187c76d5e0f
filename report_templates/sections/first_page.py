"""A first page that stands alone."""

from collections.abc import Iterator

from heavecheck.assessment import Check
from heavecheck.words import counted
from report_templates.charts.section import SECTION_HEIGHT, SECTION_WIDTH, section_drawing, section_title
from report_templates.layout import style
from report_templates.layout.flow import COLUMN_GAP, beside, stacked
from report_templates.layout.sketch import Sketch
from report_templates.layout.style import TEXT_WIDTH, Pen
from report_templates.layout.table import facts, strong
from report_templates.layout.text import text_width, wrap
from report_templates.view import View
from report_templates.wording import (
    check_figures,
    check_terms,
    detail,
    foundation_name,
    outcome_colour,
    proposal,
    sentence_case,
    size_of,
)

_GAP, _LEAST_GAP = 13.0, 7.0
_TALLEST_SECTION = 250.0
_BARS_LEFT, _BARS_WIDTH, _REASON_LEFT = 128.0, 134.0, 276.0
_MOST_LINES_OF_A_REASON = 8
_DIMENSIONS = {
    "thickness_m": "Inert fill",
    "residual_heave_mm": "Heave that remains",
    "mound_mm": "Design mound",
    "diameter_m": "Shaft diameter",
    "bell_diameter_m": "Bell diameter",
    "width_m": "Width",
    "length_m": "Length",
    "depth_m": "Depth to the base",
    "min_depth_m": "Least depth",
    "pressure_kpa": "Gross pressure",
    "dead_pressure_kpa": "Dead pressure",
    "load_kn": "Load on each",
    "dead_load_kn": "Dead load on each",
    "uplift_kn": "Uplift",
    "tension_kn": "Design tension",
    "void_mm": "Void under beams",
}
_OWN_WORDS = {
    "pier_and_beam": {"depth_m": "Depth to the toe"},
    "pile_and_beam": {
        "depth_m": "Depth to the toe",
        "diameter_m": "Stem diameter",
        "bell_diameter_m": "Bulb diameter",
    },
    **{
        each: {"width_m": "Width, for bearing", "depth_m": "Depth, for bearing"}
        for each in ("stiffened_raft", "soil_replacement")
    },
}


def first_page(view: View, height: float) -> Sketch:
    """Spread to fill the height, or shrunk to fit it."""
    above, below = [_title(view), _verdict(view), _checks(view), _recommendation(view)], _confidence(view)
    room = height - sum(block.height + _GAP for block in above) - below.height - _GAP
    above[-1].append(_dimensions_and_section(view, room - 6), gap=6)
    blocks = [*above, below]
    spare = height - sum(block.height for block in blocks)
    gap = min(max(spare / (len(blocks) - 1), _LEAST_GAP), 2 * _GAP)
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
    words.write("VERDICT ON THE PROPOSED FOUNDATION", style.EYEBROW)
    words.write(sentence_case(assessment.verdict), style.TITLE._replace(size=15, leading=18, colour=colour))
    words.write(proposal(view.site.foundation, view.units) + ".", style.BODY.strong(), gap=1)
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
    aside = [f"at {view.name_of(check.borehole)}"] * several + ["not binding"] * (not check.binding)
    line = middle - 6.5 * bool(aside)
    row.text(0, line, sentence_case(name), style.SUBHEADING)
    colour = outcome_colour(check.status) if check.binding else style.MUTED
    row.place(_tag(check.status, colour, filled=check.binding, width=50), 64, line - 6)
    row.text_lines(0, line + 7.5, wrap(", ".join(aside), style.SMALL, _BARS_LEFT - 6), style.SMALL)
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
    return block


def _dimensions_and_section(view: View, room: float) -> Sketch:
    recommendation, side = view.assessment.recommendation, Sketch(TEXT_WIDTH - SECTION_WIDTH - COLUMN_GAP)
    if dimensions := list(_dimensions(view)):
        side.append(stacked(facts([(title, strong(size)) for title, size in dimensions], side.width)))
    side.write("CONDITIONS", style.EYEBROW, gap=8 if dimensions else 0)
    for condition in recommendation.conditions:
        side.write(condition, style.CELL, gap=3)
    height = min(max(room - 2 * style.SMALL.leading, SECTION_HEIGHT), _TALLEST_SECTION)
    caption = f"{section_title(view)}. Only depths are to scale."
    return beside(side, view.figure(section_drawing(view, height), caption))


def _dimensions(view: View) -> Iterator[tuple[str, str]]:
    type_, details, units = (
        view.assessment.recommendation.type,
        view.assessment.recommendation.details,
        view.units,
    )
    for name, title in (("footing_type", "Type"), ("class", "Raft class")):
        if (word := details.get(name)) and word != type_:
            yield title, sentence_case(str(word))
    for title, name, unit in (
        ("Beam depth", "beam_depth_{}_mm", units.size),
        ("Beam spacing", "beam_spacing_{}_m", units.length),
    ):
        least, most = (size_of(details, name.format(end)) for end in ("min", "max"))
        if least and most:
            yield title, unit.span(least, most)
    titles = _DIMENSIONS | _OWN_WORDS.get(type_, {})
    if details.get("depth_m"):
        del titles["min_depth_m"]
    for name, title in titles.items():
        if size := detail(details, name, units):
            yield title, size
    if "load_kn" in details and view.site.foundation.type == "strip_footing":
        yield "Spacing along walls", units.length(view.site.options.pier_spacing_m)


def _confidence(view: View) -> Sketch:
    recommendation, block = view.assessment.recommendation, Sketch(TEXT_WIDTH)
    block.rule(0, style.THIN_RULE)
    block.write("HOW SURE THIS IS", style.EYEBROW, gap=5)
    block.write(" ".join([recommendation.confidence, *_range_of_heave(view)]), style.BODY, gap=1)
    for first in recommendation.next_tests[:1]:
        place = f"{view.name_of(first.borehole)}, {view.units.length.span(first.top_m, first.bottom_m)}"
        block.write(f"Order first: {first.test}, at {place}.", style.BODY, gap=2)
    block.write(
        "Read this with the assumptions and warnings in section 1. It is a design aid until a qualified "
        "engineer has checked and signed it.",
        style.SMALL,
        gap=4,
    )
    return block


def _range_of_heave(view: View) -> Iterator[str]:
    sensitivity, symbol = view.assessment.sensitivity, view.units.heave.symbol
    if design_mm := view.design_case.free_field_mm:
        low, high = view.heave(sensitivity.low.free_field_mm), view.heave(sensitivity.high.free_field_mm)
        ends = f" ({low} to {high} {symbol} across the estimates)" if low and high and low != high else ""
        complete = all(hole.result.heave.free_field_complete for hole in view.holes)
        start = "The" if complete else "On incomplete data, the"
        yield f"{start} free-field heave is {view.heave(design_mm)} {symbol}{ends}."
