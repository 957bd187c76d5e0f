"""The memo's drawings as SVG images, for the web page."""

from dataclasses import dataclass
from html import escape

from heavecheck.assessment import Assessment
from report_templates.charts.ground import borehole_log, plasticity_chart
from report_templates.charts.heave import heave_against_depth, heave_by_method
from report_templates.charts.section import section_drawing, section_title
from report_templates.charts.swelling import pressure_chart, suction_chart
from report_templates.glyphs import printed
from report_templates.layout.flow import HALF_WIDTH
from report_templates.layout.sketch import Label, Shape, Sketch
from report_templates.layout.text import text_width
from report_templates.view import View

_FONTS = "'DejaVu Sans Condensed', Verdana, Arial, sans-serif"
_MARGIN = 4
_PIXELS_PER_POINT = 1.8


@dataclass(frozen=True)
class Chart:
    name: str
    """Safe in a URL, and the same for every site."""
    title: str
    """Plain text that has the borehole's id in it: escape it for a page."""
    svg: str


def charts_as_svg(assessment: Assessment) -> list[Chart]:
    """The section and the charts of the governing borehole. A chart with nothing to show is left out."""
    view = View(assessment)
    hole = view.governing
    drawings = (
        ("section", section_title(view), section_drawing(view)),
        ("log", f"Log and water contents at {hole.name}", borehole_log(view, hole)),
        ("pressure", f"Swelling pressure at {hole.name}", pressure_chart(view, hole, HALF_WIDTH)),
        ("heave-depth", f"Heave against depth at {hole.name}", heave_against_depth(view, hole, HALF_WIDTH)),
        ("heave-methods", f"Heave by method at {hole.name}", heave_by_method(view, hole, HALF_WIDTH)),
        ("plasticity", "Plasticity chart", plasticity_chart(view, HALF_WIDTH)),
        ("suction", f"Suction at {hole.name}", suction_chart(view, hole, HALF_WIDTH)),
    )
    return [Chart(name, title, _svg(sketch, title)) for name, title, sketch in drawings if sketch]


def _svg(sketch: Sketch, title: str) -> str:
    """Attributes only: a strict Content-Security-Policy drops every style sheet and `style` attribute."""
    width, height = sketch.width + 2 * _MARGIN, sketch.height + 2 * _MARGIN
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {width:.0f} {height:.0f}" '
        f'width="{width * _PIXELS_PER_POINT:.0f}" height="{height * _PIXELS_PER_POINT:.0f}" '
        f'font-family="{_FONTS}" stroke-linecap="round" stroke-linejoin="round">',
        f"<title>{escape(printed(title))}</title>",
        '<rect width="100%" height="100%" fill="#ffffff"/>',
    ]
    for item, x, y, scale in sketch.flattened(_MARGIN, _MARGIN):
        place = f"translate({x:.2f} {y:.2f}) scale({scale:.3g})"
        parts.append(_text(item, place) if isinstance(item, Label) else _path(item, place))
    return "\n".join([*parts, "</svg>"])


def _text(label: Label, place: str) -> str:
    style = label.style
    turn = " rotate(-90)" if label.turned else ""
    weight = ' font-weight="bold"' if style.bold else ""
    # An image cannot load the memo's font, so whichever font stands in is held to the same length.
    return (
        f'<text transform="{place} translate({label.x:.2f} {label.y:.2f}){turn}" font-size="{style.size:g}" '
        f'fill="{style.colour}"{weight} textLength="{text_width(label.text, style):.2f}" '
        f'lengthAdjust="spacingAndGlyphs">{escape(label.text)}</text>'
    )


def _path(shape: Shape, place: str) -> str:
    close = "Z" if shape.closed else ""
    outline = "".join("M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in run) + close for run in shape.runs)
    stroke = ""
    if pen := shape.pen:
        stroke = f' stroke="{pen.colour}" stroke-width="{pen.width:g}"'
        if pen.dash:
            stroke += f' stroke-dasharray="{" ".join(map(str, pen.dash))}"'
    return f'<path transform="{place}" d="{outline}" fill="{shape.fill or "none"}"{stroke}/>'
