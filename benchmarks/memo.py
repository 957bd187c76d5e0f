"""The yardstick for the memo's speed: bare ReportLab drawing pages of about the same content."""

import math
from io import BytesIO

from reportlab.graphics.charts.lineplots import LinePlot
from reportlab.graphics.shapes import Drawing
from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Flowable, PageBreak, Paragraph, SimpleDocTemplate, Table

_TEN_WORDS = "The clay swells in winter and shrinks again in summer."
_ROWS, _COLUMNS = 12, 8
_LINES, _POINTS = 3, 40


def draw_baseline(pages: int) -> bytes:
    """Each page has a 200-word paragraph, a 12 by 8 table and a chart of three 40-point lines.

    It uses ReportLab's defaults: a built-in font, which is not embedded, and plain strings in the cells.
    """
    body = getSampleStyleSheet()["BodyText"]
    story: list[Flowable] = []
    for page in range(pages):
        story += [Paragraph(" ".join([_TEN_WORDS] * 20), body), _table(page), _chart(page), PageBreak()]
    file = BytesIO()
    SimpleDocTemplate(file, pagesize=A4, invariant=True).build(story[:-1])
    return file.getvalue()


def _table(page: int) -> Table:
    cells = [[f"{page + row * column / 7:.2f}" for column in range(_COLUMNS)] for row in range(_ROWS)]
    return Table(cells, style=[("GRID", (0, 0), (-1, -1), 0.5, colors.grey)])


def _chart(page: int) -> Drawing:
    plot = LinePlot()
    plot.x, plot.y, plot.width, plot.height = 30, 20, 390, 170
    plot.data = [[(x, math.sin(page + line + x / 6)) for x in range(_POINTS)] for line in range(_LINES)]
    drawing = Drawing(430, 200)
    drawing.add(plot)
    return drawing
