"""Tables with a row for each layer of the boreholes that are shown in full."""

from collections.abc import Callable, Sequence
from itertools import groupby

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
    """Neighbours that read the same share a row. An empty row is left out, and so is an empty table."""
    rows: list[Row] = []
    for hole in view.detailed:
        own = [
            (layer, cells(layer, result), remark(layer) if remark else "") for layer, result in hole.layers
        ]
        if len(view.holes) > 1 and any(any(row) for _, row, _ in own):
            rows.append(Band(hole.name))
        for (row, text), run in groupby(own, key=lambda each: each[1:]):
            alike = [layer for layer, _, _ in run]
            if any(row):
                rows.append([view.depths(alike[0].top_m, alike[-1].bottom_m), *row])
                rows += [Remark(text)] if text else []
    return table([Column("Depth", view.units.length.symbol), *columns], rows, width) if rows else []


def footnote(strips: list[Strip], text: str) -> list[Strip]:
    """A table with a note that stays on the page of its last row."""
    if not (strips and text):
        return strips
    strips[-1].keep_with_next = True
    return strips + paragraph(text, style.SMALL, gap=3)
