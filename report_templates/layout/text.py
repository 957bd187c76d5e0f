"""Measuring text and breaking it into lines."""

import re
from collections.abc import Iterator

from report_templates.glyphs import printed
from report_templates.layout.style import Type
from report_templates.typeface import advances

_SPACE_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:mm|m|kPa|kN|ft|in|psf|kip)\b|%)")
_ROUNDING = 1e-6


def text_width(text: str, style: Type) -> float:
    return sum(map(advances(style.bold).__getitem__, printed(text))) * style.size


def wrap(text: str, style: Type, width: float, *, most_lines: int | None = None) -> list[str]:
    """At least one line. Line breaks are kept, and a word longer than a line is broken."""
    lines = [line for part in text.splitlines() for line in _fill(printed(part), style, width)]
    if most_lines and len(lines) > most_lines:
        lines[most_lines - 1 :] = [shorten(" ".join(lines[most_lines - 1 :]), style, width)]
    return lines or [""]


def shorten(text: str, style: Type, width: float) -> str:
    """One line, for text that stands in full elsewhere."""
    if text_width(text, style) <= width:
        return text
    room = (width - text_width("…", style)) / style.size
    return next(_pieces(printed(text), advances(style.bold), room)).rstrip() + "…"


def _fill(text: str, style: Type, width: float) -> Iterator[str]:
    widths = advances(style.bold)
    advance, space, room = widths.__getitem__, widths[" "], width / style.size + _ROUNDING
    if sum(map(advance, text)) <= room:
        if text:
            yield text
        return
    line: list[str] = []
    used = -space
    for word in filter(None, _SPACE_BEFORE_A_UNIT.sub("\xa0", text).split(" ")):
        length = sum(map(advance, word))
        if line and used + space + length > room:
            yield " ".join(line)
            line, used = [], -space
        if length > room:
            *whole_lines, word = _pieces(word, widths, room)
            yield from whole_lines
            length = sum(map(advance, word))
        line.append(word)
        used += space + length
    yield " ".join(line)


def _pieces(text: str, widths: dict[str, float], room: float) -> Iterator[str]:
    start, used = 0, 0.0
    for position, character in enumerate(text):
        used += widths[character]
        if used > room and position > start:
            yield text[start:position]
            start, used = position, widths[character]
    yield text[start:]
