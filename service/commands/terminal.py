"""Prints users' text as text: no markup, no emoji codes and no control characters."""

import sys
from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.table import Table
from rich.text import Text

from schemas.fields import printable

_PIPED_WIDTH = 120


def console() -> Console:
    width = None if sys.stdout.isatty() else _PIPED_WIDTH
    return Console(markup=False, emoji=False, highlight=False, width=width)


def literal(text: str, style: str = "") -> Text:
    return Text(printable(" ".join(text.split())), style)


def table(headings: Sequence[str], rows: Iterable[Sequence[Text | str]]) -> Table:
    grid = Table(box=None, pad_edge=False, show_header=bool(headings))
    for heading in headings:
        grid.add_column(literal(heading))
    for row in rows:
        grid.add_row(*(literal(cell) if isinstance(cell, str) else cell for cell in row))
    for column in grid.columns:
        column.overflow = "fold"
    return grid
