"""Tables with a row for each layer of the boreholes that are shown in full."""

from collections.abc import Callable, Sequence

from heavecheck.assessment import LayerResult
from heavecheck.site import Layer
from report_templates.layout import style
from report_templates.layout.flow import Strip, paragraph
from report_templates.layout.table import Band, Cell, Column, Remark, Row, table
from report_templates.view import View

LayerCells = Callable[[Layer, LayerResult], list[Cell]]

OUTSIDE = "* Outside the range of the data behind the method."


def flagged(figure: str | None, in_range: bool | None) -> str:
    return f"{'*' if in_range is False else ''}{figure}"


def layer_table(
    view: View,
    columns: Sequence[Column],
    cells: LayerCells,
    width: float = style.TEXT_WIDTH,
    remark: Callable[[Layer], str] | None = None,
) -> list[Strip]:
    """A layer with no cells filled is left out, and so is a table with no layers."""
    rows: list[Row] = []
    for hole in view.detailed:
        filled = [(layer, row) for layer, result in hole.layers if any(row := cells(layer, result))]
        if filled and len(view.holes) > 1:
            rows.append(Band(hole.name))
        for layer, row in filled:
            rows.append([view.depths(layer.top_m, layer.bottom_m), *row])
            if remark and (text := remark(layer)):
                rows.append(Remark(text))
    return table([Column("Depth", view.units.length.symbol), *columns], rows, width) if rows else []


def footnote(strips: list[Strip], text: str) -> list[Strip]:
    """A table with a note that stays on the page of its last row."""
    if not (strips and text):
        return strips
    strips[-1].keep_with_next = True
    return strips + paragraph(text, style.SMALL, gap=3)
