"""Charts with their captions, two to a row."""

from collections.abc import Callable, Iterable, Iterator

from report_templates.layout.flow import HALF_WIDTH, Strip, beside
from report_templates.layout.sketch import Sketch
from report_templates.layout.style import TEXT_WIDTH
from report_templates.view import View

Draw = Callable[[float], Sketch | None]
"""A chart at a given width, or `None` if it has nothing to show."""


def figure_rows(view: View, charts: Iterable[tuple[str, Draw]]) -> Iterator[Strip]:
    """A chart that is left on its own takes the whole width."""
    drawn = [(caption, draw, chart) for caption, draw in charts if (chart := draw(HALF_WIDTH))]
    for start in range(0, len(drawn) - 1, 2):
        pair = drawn[start : start + 2]
        height = max(chart.height for _, _, chart in pair)
        for _, _, chart in pair:
            chart.height = height
        yield Strip(beside(*(view.figure(chart, caption) for caption, _, chart in pair)), gap=8)
    if len(drawn) % 2:
        caption, draw, chart = drawn[-1]
        yield Strip(view.figure(draw(TEXT_WIDTH) or chart, caption), gap=8)
