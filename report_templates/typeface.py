"""The memo's two faces of DejaVu Sans Condensed, loaded on first use."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from reportlab.pdfbase.ttfonts import TTFont


@cache
def face(bold: bool) -> "TTFont":
    # A site named in ASCII is assessed without ReportLab, which is slow to import.
    from reportlab.pdfbase.ttfonts import TTFont

    name = "DejaVuSansCondensed-Bold" if bold else "DejaVuSansCondensed"
    return TTFont(f"heavecheck-{name}", str(Path(__file__).with_name("fonts") / f"{name}.ttf"))


@cache
def advances(bold: bool) -> dict[str, float]:
    """The width of each character that the face has, at a size of one point."""
    widths: dict[int, float] = face(bold).face.charWidths
    return {chr(code): width / 1000 for code, width in widths.items()}
