"""The memo as a column of strips that are never split, and how they fall onto pages."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from report_templates.layout import style
from report_templates.layout.sketch import Sketch
from report_templates.layout.style import TEXT_WIDTH, Type
from report_templates.layout.text import text_width, wrap

COLUMN_GAP = 16.0
HALF_WIDTH = (TEXT_WIDTH - COLUMN_GAP) / 2


@dataclass(frozen=True, slots=True)
class Bookmark:
    title: str
    level: int


@dataclass(slots=True)
class Strip:
    sketch: Sketch
    gap: float = 0.0
    """The space above, which is dropped at the top of a page."""
    keep_with_next: bool = False
    repeat: tuple[Sketch, ...] = ()
    """What to set first if this strip starts a page: a table's header."""
    bookmark: Bookmark | None = None


@dataclass
class Page:
    body: Sketch
    bookmarks: list[tuple[Bookmark, float]] = field(default_factory=list)
    """Each with its y in the body."""


def heading(title: str) -> Strip:
    sketch = Sketch(TEXT_WIDTH)
    sketch.write(title, style.HEADING)
    sketch.rule(sketch.height + 1, style.STRONG_RULE)
    sketch.height += 2
    return Strip(sketch, gap=16, keep_with_next=True, bookmark=Bookmark(title, 0))


def subheading(title: str, aside: str = "") -> Strip:
    sketch = Sketch(TEXT_WIDTH)
    lines = wrap(title, style.SUBHEADING, TEXT_WIDTH - text_width(aside, style.SMALL) - COLUMN_GAP)
    sketch.height = sketch.text_lines(0, 0, lines, style.SUBHEADING)
    sketch.text(TEXT_WIDTH, style.SUBHEADING.leading / 2, aside, style.SMALL, "right")
    return Strip(sketch, gap=9, keep_with_next=True, bookmark=Bookmark(title, 1))


def paragraph(
    text: str, type_: Type = style.BODY, *, gap: float = 4.0, indent: float = 0.0, marker: str = ""
) -> list[Strip]:
    """A strip for each line. A page break never leaves the first or the last line on its own."""
    lines = wrap(text, type_, TEXT_WIDTH - indent)
    strips = []
    for position, line in enumerate(lines):
        sketch = Sketch(TEXT_WIDTH)
        if position == 0:
            sketch.text(1, type_.leading / 2, marker, type_.coloured(style.MUTED))
        sketch.height = sketch.text_lines(indent, 0, [line], type_)
        strips.append(Strip(sketch, keep_with_next=len(lines) > 1 and position in (0, len(lines) - 2)))
    strips[0].gap = gap
    return strips


def bullets(texts: Iterable[str], type_: Type = style.BODY) -> Iterator[Strip]:
    for text in texts:
        yield from paragraph(text, type_, gap=2.5, indent=10, marker="•")


def kept_with_next(strips: list[Strip]) -> list[Strip]:
    for strip in strips:
        strip.keep_with_next = True
    return strips


def beside(left: Sketch, right: Sketch) -> Sketch:
    row = Sketch(TEXT_WIDTH)
    row.place(left, 0, 0)
    row.place(right, TEXT_WIDTH - right.width, 0)
    return row


def stacked(strips: Iterable[Strip]) -> Sketch:
    """The strips as one sketch, which no page break can part."""
    first, *rest = strips
    column = Sketch(first.sketch.width)
    column.append(first.sketch)
    for strip in rest:
        column.append(strip.sketch, gap=strip.gap)
    return column


def paginate(strips: Iterable[Strip], height: float) -> list[Page]:
    pages = [Page(Sketch(TEXT_WIDTH))]
    for group in _kept_together(strips):
        needed = sum(strip.gap + strip.sketch.height for strip in group)
        for position, strip in enumerate(group):
            # A group taller than a page has to break somewhere.
            wanted = needed if position == 0 and needed <= height else strip.gap + strip.sketch.height
            if pages[-1].body.items and pages[-1].body.height + wanted > height:
                pages.append(Page(Sketch(TEXT_WIDTH)))
                for header in strip.repeat:
                    pages[-1].body.append(header)
            body = pages[-1].body
            top = body.height + strip.gap if body.items else 0.0
            body.place(strip.sketch, 0, top)
            if strip.bookmark:
                pages[-1].bookmarks.append((strip.bookmark, top))
    return pages


def _kept_together(strips: Iterable[Strip]) -> Iterator[list[Strip]]:
    group: list[Strip] = []
    for strip in strips:
        group.append(strip)
        if not strip.keep_with_next:
            yield group
            group = []
    if group:
        yield group
