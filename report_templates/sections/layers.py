"""Tables with a row for each layer of the boreholes that are shown in full."""

from collections.abc import Callable, Sequence

from heavecheck.assessment import LayerResult
from heavecheck.site import Layer
from report_templates.layout import style
from report_templates.layout.flow import Strip, paragraph
from report_templates.layout.table import Band, Cell, Column, Row, table
from report_templates.view import View

LayerCells = Callable[[Layer, LayerResult], list[Cell]]

OUTSIDE = "* Outside the range of the data behind the method."


def flagged(figure: str | None, in_range: bool | None) -> str:
    return f"{'*' if in_range is False else ''}{figure}"


def layer_table(
    view: View, columns: Sequence[Column], cells: LayerCells, width: float = style.TEXT_WIDTH
) -> list[Strip]:
    """A layer with no cells filled is left out, and so is a table with no layers."""
    rows: list[Row] = []
    for hole in view.detailed:
        own = [(layer, cells(layer, result)) for layer, result in hole.layers]
        filled: list[Row] = [[view.depths(each.top_m, each.bottom_m), *row] for each, row in own if any(row)]
        if filled and len(view.holes) > 1:
            rows.append(Band(hole.name))
        rows += filled
    return table([Column("Depth", view.units.length.symbol), *columns], rows, width) if rows else []


def footnote(strips: list[Strip], text: str) -> list[Strip]:
    """A table with a note that stays on the page of its last row."""
    if not (strips and text):
        return strips
    strips[-1].keep_with_next = True
    return strips + paragraph(text, style.SMALL, gap=3)
