"""Sketches as a PDF file. ReportLab makes the file, embeds the fonts and keeps the bookmarks."""

import hashlib
import threading
import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfdoc
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from report_templates.glyphs import printed
from report_templates.layout.flow import Bookmark
from report_templates.layout.sketch import Label, Shape, Sketch
from report_templates.typeface import face

# ReportLab reads a font's glyphs through one shared file position, so two builds at once corrupt each other.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Picture:
    image: Any
    """A Pillow image."""
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Sheet:
    sketch: Sketch
    bookmarks: Sequence[tuple[Bookmark, float]]
    picture: Picture | None = None


@dataclass(frozen=True)
class Attachment:
    name: str
    description: str
    content: bytes


def write_pdf(sheets: Iterable[Sheet], properties: dict[str, str], attachment: Attachment) -> bytes:
    """`properties` are the file's Title, Author and so on. The same arguments give the same bytes."""
    with _ONE_AT_A_TIME:
        fonts = face(False), face(True)
        # Otherwise the file would name Helvetica too, without embedding it.
        registerFont(fonts[0])
        first_font: Any = fonts[0].fontName
        canvas: Any = Canvas("", invariant=True, pageCompression=0, lang="en", initialFontName=first_font)
        # The canvas has no methods for attachments, for leaving out the date, or for compression alone.
        document = canvas._doc
        document.defaultStreamFilters = [pdfdoc.PDFZCompress]
        document.signature = hashlib.md5(attachment.content, usedforsecurity=False)
        document.info = _Properties(properties)
        _attach(document, attachment)
        for number, sheet in enumerate(sheets):
            _add_page(canvas, _Painter(document, fonts), sheet, number)
        return bytes(canvas.getpdfdata())


class _Properties(pdfdoc.PDFInfo):
    def __init__(self, entries: dict[str, str]) -> None:
        self.entries = {name: pdfdoc.PDFString(printed(text)) for name, text in entries.items()}

    def format(self, document: Any) -> Any:
        return pdfdoc.PDFDictionary(self.entries).format(document)


def _attach(document: Any, attachment: Attachment) -> None:
    entries = {
        "Type": "/EmbeddedFile",
        "Subtype": "/application#2Fjson",
        "Filter": "/FlateDecode",
        "Params": pdfdoc.PDFDictionary({"Size": len(attachment.content)}),
    }
    stream = pdfdoc.PDFStream(pdfdoc.PDFDictionary(entries), zlib.compress(attachment.content))
    name = pdfdoc.PDFString(attachment.name)
    file = {
        "Type": "/Filespec",
        "F": name,
        "UF": name,
        "Desc": pdfdoc.PDFString(attachment.description),
        "EF": pdfdoc.PDFDictionary({"F": document.Reference(stream)}),
    }
    names = pdfdoc.PDFArray([name, document.Reference(pdfdoc.PDFDictionary(file))])
    document.Catalog.Names = pdfdoc.PDFDictionary({"EmbeddedFiles": pdfdoc.PDFDictionary({"Names": names})})


def _add_page(canvas: Canvas, painter: "_Painter", sheet: Sheet, number: int) -> None:
    height = sheet.sketch.height
    canvas.setPageSize((sheet.sketch.width, height))
    if picture := sheet.picture:
        bottom = height - picture.y - picture.height
        canvas.drawImage(ImageReader(picture.image), picture.x, bottom, picture.width, picture.height)
    canvas.addLiteral(painter.paint(sheet.sketch))
    for position, (bookmark, y) in enumerate(sheet.bookmarks):
        key = f"{number}.{position}"
        canvas.bookmarkPage(key, fit="XYZ", top=round(height - y + 12))
        canvas.addOutlineEntry(printed(bookmark.title), key, bookmark.level, closed=True)
    canvas.showPage()


class _Painter:
    """Writes a page's operators itself, which is several times faster than the canvas's drawing calls."""

    def __init__(self, document: Any, fonts: Sequence[TTFont]) -> None:
        self.document, self.fonts = document, fonts
        self.operators = ["1 J 1 j"]
        self.current: dict[str, object] = {}

    def paint(self, page: Sketch) -> str:
        for item, x, y, scale in page.flattened():
            if isinstance(item, Label):
                self._label(item, x, page.height - y, scale)
            else:
                self._shape(item, x, page.height - y, scale)
        return "\n".join(self.operators)

    def _changes(self, setting: str, value: object) -> bool:
        changed = self.current.get(setting) != value
        self.current[setting] = value
        return changed

    def _label(self, label: Label, x: float, y: float, scale: float) -> None:
        style, font = label.style, self.fonts[label.style.bold]
        if self._changes("fill", style.colour):
            self.operators.append(f"{_rgb(style.colour)} rg")
        start = f"{x + label.x * scale:.2f} {y - label.y * scale:.2f}"
        text = f"BT 0 1 -1 0 {start} Tm" if label.turned else f"BT {start} Td"
        for subset, codes in font.splitString(label.text, self.document):
            if self._changes("font", (style.bold, subset, style.size * scale)):
                text += f" {font.getSubsetInternalName(subset, self.document)} {style.size * scale:.2f} Tf"
            text += f" <{codes.hex()}> Tj"
        self.operators.append(text + " ET")

    def _shape(self, shape: Shape, x: float, y: float, scale: float) -> None:
        pen, add = shape.pen, self.operators.append
        if shape.fill and self._changes("fill", shape.fill):
            add(f"{_rgb(shape.fill)} rg")
        if pen and self._changes("pen", (pen, scale)):
            dash = " ".join(f"{length * scale:.2f}" for length in pen.dash)
            add(f"{_rgb(pen.colour)} RG {pen.width * scale:.2f} w [{dash}] 0 d")
        for run in shape.runs:
            first, *rest = [f"{x + across * scale:.2f} {y - down * scale:.2f}" for across, down in run]
            add(f"{first} m {' l '.join(rest)} l{' h' if shape.closed else ''}")
        add("S" if not shape.fill else "B" if pen else "f")


@cache
def _rgb(colour: str) -> str:
    return " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(colour[1:]))
