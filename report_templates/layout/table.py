"""Tables that size their own columns, repeat their header, and let a very tall row run over a page."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from report_templates.layout import style
from report_templates.layout.flow import Strip, kept_with_next
from report_templates.layout.sketch import Align, Sketch
from report_templates.layout.style import TEXT_WIDTH, Type
from report_templates.layout.text import text_width, wrap

UNKNOWN = "–"

_PAD_ACROSS = 3.5
_PAD_DOWN = 1.7
_PAD_AFTER_NUMBERS = 7.0
_MOST_SLACK = 46.0
_LINES_IN_A_STRIP = 6
_LONGEST_UNBROKEN_WORD = 110.0
_ALWAYS_ON_ONE_LINE = 80.0
_TALLEST_UNBROKEN = 170.0


class Column(NamedTuple):
    title: str
    unit: str = ""
    align: Align = "left"


class Styled(NamedTuple):
    text: str
    style: Type


class Band(NamedTuple):
    """A title across the table, for the rows below it."""

    text: str


class Remark(NamedTuple):
    """Text across the table, about the row above it."""

    text: str
    style: Type = style.SMALL


Cell = str | Styled | None
Row = list[Cell] | Band | Remark


class _Slot(NamedTuple):
    x: float
    width: float
    align: Align


def numeric(title: str, unit: str = "") -> Column:
    return Column(title, unit, "right")


def strong(text: str, colour: str | None = None) -> Styled:
    return Styled(text, style.CELL.strong(colour))


def table(columns: Sequence[Column], rows: Sequence[Row], width: float = TEXT_WIDTH) -> list[Strip]:
    """`None` prints as a dash, and a column with no values is left out. Untitled columns get no header."""
    records = [row for row in rows if isinstance(row, list)]
    used = [at for at in range(len(columns)) if any(record[at] for record in records)]
    columns = [columns[at] for at in used]
    cells = [[_styled(record[at]) for at in used] for record in records]
    slots = _slots(columns, cells, width)
    across = [_Slot(_PAD_ACROSS, width - 2 * _PAD_ACROSS, "left")]

    header = _header(columns, slots, width)
    strips = [Strip(header, gap=5, keep_with_next=True)]
    repeat: tuple[Sketch, ...] = (header,)
    next_cells, bands = iter(cells), []
    for row, following in zip(rows, [*rows[1:], None], strict=True):
        if isinstance(row, Band):
            bands.append(len(strips))
            strips.append(Strip(_band(row.text, width), keep_with_next=True, repeat=(header,)))
            repeat = (header, _band(f"{row.text}, continued", width))
        elif isinstance(row, Remark):
            strips[-1].keep_with_next = True
            strips += _row([Styled(*row)], across, width, repeat, ruled=True)
        else:
            strips += _row(next(next_cells), slots, width, repeat, ruled=not isinstance(following, Remark))
    for start, end in [(0, len(strips)), *pairwise([*bands, len(strips)])]:
        if sum(each.sketch.height for each in strips[start:end]) <= _TALLEST_UNBROKEN:
            kept_with_next(strips[start : end - 1])
    kept_with_next(strips[-2:-1])
    return strips


def facts(pairs: Sequence[tuple[str, Cell]], width: float = TEXT_WIDTH) -> list[Strip]:
    """Names and their values, without those that have none."""
    muted = style.CELL.coloured(style.MUTED)
    rows: list[Row] = [[Styled(name, muted), value] for name, value in pairs if value]
    return table([Column(""), Column("")], rows, width)


def _styled(cell: Cell) -> Styled:
    if isinstance(cell, str):
        return Styled(cell, style.CELL)
    return cell or Styled(UNKNOWN, style.CELL)


def _slots(columns: Sequence[Column], cells: Sequence[Sequence[Styled]], width: float) -> list[_Slot]:
    turns = [left.align == "right" != right.align for left, right in pairwise(columns)]
    gaps = [2 * _PAD_ACROSS + _PAD_AFTER_NUMBERS * turn for turn in (*turns, False)]
    needs = [_needs(column, {row[at] for row in cells}) for at, column in enumerate(columns)]
    if not any(column.title for column in columns):
        # Names stay near their values, which get all the room that is left.
        needs[0] = (needs[0][0], needs[0][1] + _PAD_AFTER_NUMBERS)
        needs[-1] = (needs[-1][0], max(needs[-1][1], width))
    slots, left = [], _PAD_ACROSS
    for column, share, gap in zip(columns, _shares(needs, width - sum(gaps)), gaps, strict=True):
        slots.append(_Slot(left + share if column.align == "right" else left, share, column.align))
        left += share + gap
    return slots


def _needs(column: Column, cells: set[Styled]) -> tuple[float, float]:
    """The narrowest that a column can be without breaking a word, and the widest that it can use."""
    title = max(text_width(word, style.COLUMN_TITLE) for word in [*column.title.split(), column.unit])
    widest = max(text_width(*cell) for cell in cells)
    least = widest
    if widest > _ALWAYS_ON_ONE_LINE:
        words = {(word, cell.style) for cell in cells for word in cell.text.split()}
        longest = max((text_width(*word) for word in words), default=0.0)
        least = min(max(longest, _ALWAYS_ON_ONE_LINE * 0.75), _LONGEST_UNBROKEN_WORD)
    return max(least, title, 1.0), max(widest, title, 1.0)


def _shares(needs: Sequence[tuple[float, float]], room: float) -> list[float]:
    least, most = (sum(each) for each in zip(*needs, strict=True))
    if least >= room:
        return [low * room / least for low, _ in needs]
    if most <= room:
        return [high + min((room - most) / len(needs), _MOST_SLACK) for _, high in needs]
    # By the square root, so that one very long cell does not starve the other columns.
    weights = [(high - low) ** 0.5 for low, high in needs]
    per_weight = (room - least) / sum(weights)
    shares = [min(high, low + each * per_weight) for (low, high), each in zip(needs, weights, strict=True)]
    shares[weights.index(max(weights))] += room - sum(shares)
    return shares


def _header(columns: Sequence[Column], slots: Sequence[_Slot], width: float) -> Sketch:
    header = Sketch(width)
    if not any(column.title for column in columns):
        header.rule(0, style.FAINT_RULE)
        return header
    titles = [
        wrap(each.title, style.COLUMN_TITLE, slot.width) for each, slot in zip(columns, slots, strict=True)
    ]
    leading = style.COLUMN_TITLE.leading
    title_lines = max(map(len, titles))
    header.height = (title_lines + any(each.unit for each in columns)) * leading + 2 * _PAD_DOWN + 1
    for column, title, slot in zip(columns, titles, slots, strict=True):
        top = _PAD_DOWN + (title_lines - len(title)) * leading
        below = header.text_lines(slot.x, top, title, style.COLUMN_TITLE, slot.align)
        header.text(slot.x, below + leading / 2, column.unit, style.SMALL, slot.align)
    header.rule(header.height - 0.5, style.Pen(style.NAVY, 0.6))
    return header


def _band(text: str, width: float) -> Sketch:
    lines = wrap(text, style.COLUMN_TITLE, width - 2 * _PAD_ACROSS)
    band = Sketch(width, len(lines) * style.COLUMN_TITLE.leading + 2 * _PAD_DOWN)
    band.box(0, 0, width, band.height, style.TINT)
    band.text_lines(_PAD_ACROSS, _PAD_DOWN, lines, style.COLUMN_TITLE)
    return band


def _row(
    cells: Sequence[Styled], slots: Sequence[_Slot], width: float, repeat: tuple[Sketch, ...], *, ruled: bool
) -> Iterator[Strip]:
    wrapped = [wrap(cell.text, cell.style, slot.width) for cell, slot in zip(cells, slots, strict=True)]
    count = max(map(len, wrapped))
    for start in range(0, count, _LINES_IN_A_STRIP):
        part = Sketch(width)
        top, end = 0.0 if start else _PAD_DOWN, start + _LINES_IN_A_STRIP
        for cell, lines, slot in zip(cells, wrapped, slots, strict=True):
            part.height = max(
                part.height, part.text_lines(slot.x, top, lines[start:end], cell.style, slot.align)
            )
        if ruled and end >= count:
            part.height += _PAD_DOWN
            part.rule(part.height, style.FAINT_RULE)
        yield Strip(part, repeat=repeat)
