"""The formulas with their numbers put in, where they come from, and who signs."""

from collections.abc import Iterator

from heavecheck.assessment import MethodInfo
from report_templates.layout import style
from report_templates.layout.flow import HALF_WIDTH, Strip, bullets, kept_with_next, paragraph, subheading
from report_templates.layout.sketch import Sketch
from report_templates.layout.style import TEXT_WIDTH
from report_templates.layout.table import Band, Column, Row, Styled, table
from report_templates.layout.text import wrap
from report_templates.view import View
from report_templates.wording import sentence_case

_SYMBOLS = {
    "liquid_limit_pct": "LL {} %",
    "plasticity_index_pct": "PI {} %",
    "clay_pct": "C {} %",
    "water_content_pct": "w {} %",
    "dry_density_mg_m3": "ρd {} Mg/m³",
    "dry_unit_weight_kn_m3": "γd {} kN/m³",
    "matric_suction_kpa": "ψm {} kPa",
    "total_suction_kpa": "ψt {} kPa",
}
_NOTATION = (
    "The working is in SI units (m, kPa, kN), and logarithms are to base 10. Ps is the swelling pressure, "
    "ε the strain, z the depth, σv the overburden, σ the vertical stress, and I Boussinesq's factor under "
    "the centre of the base. The soil's symbols and values are in section 2."
)
_LIMITS = (
    "The result holds for the ground at the boreholes. Ground between them may differ.",
    "Trees, slopes, frost, collapse and consolidation settlement are not assessed.",
    "Rafts, beams and reinforcement are not designed here: the sizes are the start of a structural design.",
)


def working(view: View) -> Iterator[Strip]:
    if view.assessment.working:
        yield from kept_with_next(paragraph(_NOTATION, style.SMALL))
    numbers = _source_numbers(view)
    for step in view.assessment.working:
        yield subheading(step.title, f"Source [{numbers[step.source]}]")
        yield from kept_with_next(paragraph(step.formula, style.FORMULA.strong(), gap=1.5))
        lines = [strip for line in step.lines for strip in paragraph(line, style.FORMULA, gap=0.8, indent=10)]
        yield from kept_with_next(lines[:-1]) + lines[-1:]


def _source_numbers(view: View) -> dict[str, int]:
    cited = [each.source for each in view.assessment.methods] + [
        each.source for each in view.assessment.working
    ]
    return {source: number for number, source in enumerate(dict.fromkeys(cited), 1)}


def sources(view: View) -> Iterator[Strip]:
    methods, numbers = view.assessment.methods, _source_numbers(view)
    rows: list[Row] = []
    for kind in dict.fromkeys(each.kind for each in methods):
        rows.append(Band(sentence_case(kind)))
        rows += [
            [f"{each.title} [{numbers[each.source]}]", Styled(each.equation, style.FORMULA), _limits(each)]
            for each in methods
            if each.kind == kind
        ]
    if rows:
        yield from table([Column("Method"), Column("Formula"), Column("Its data and its limits")], rows)
    if numbers:
        yield subheading("Sources")
    for source, number in numbers.items():
        yield from kept_with_next(
            paragraph(f"{source}.", style.SMALL, gap=1, indent=19, marker=f"[{number}]")
        )
    yield subheading("Limits of this memo")
    yield from kept_with_next(list(bullets(_LIMITS, style.CELL)))
    yield _signatures(view)


def _limits(method: MethodInfo) -> str:
    ranges = ", ".join(
        _SYMBOLS.get(name, f"{name} {{}}").format(f"{low:,g}–{high:,g}")
        for name, (low, high) in method.ranges.items()
    )
    return " ".join(filter(None, (ranges and f"{ranges}.", method.note)))


def _signatures(view: View) -> Strip:
    block = Sketch(TEXT_WIDTH, 66)
    for left, title, name in (
        (0.0, "Prepared by", view.site.project.prepared_by),
        (TEXT_WIDTH - HALF_WIDTH, "Checked by", None),
    ):
        block.box(left, 0, left + HALF_WIDTH, block.height, None, style.THIN_RULE)
        block.text(left + 8, 10, title.upper(), style.EYEBROW)
        block.text_lines(
            left + 64, 5, wrap(name or "", style.SMALL, HALF_WIDTH - 72, most_lines=3), style.SMALL
        )
        for field, start, end in (("Name", 8, 84), ("Signature", 92, 176), ("Date", 184, HALF_WIDTH - 8)):
            block.line([(left + start, 50), (left + end, 50)], style.Pen(style.MUTED, 0.5))
            block.text(left + start, 57, field, style.SMALL)
    return Strip(block, gap=14)
