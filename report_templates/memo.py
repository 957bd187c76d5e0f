"""The design memo: its sections in order, on numbered pages."""

from collections.abc import Iterator
from itertools import chain

from heavecheck.assessment import Assessment
from report_templates.branding import Branding, decode_logo
from report_templates.layout import style
from report_templates.layout.flow import Bookmark, Page, Strip, heading, paginate
from report_templates.layout.pdf import Attachment, Picture, Sheet, write_pdf
from report_templates.layout.sketch import Sketch
from report_templates.layout.style import TEXT_WIDTH
from report_templates.layout.text import shorten, wrap
from report_templates.sections import basis, boreholes, ground, heave, options, swelling, working
from report_templates.sections.first_page import first_page
from report_templates.view import View

_PAPER = {"a4": (595.28, 841.89), "letter": (612.0, 792.0)}
_TOP, _FIRST_TOP, _FOOT = 58.0, 76.0, 50.0
_LOGO_BOX = (150.0, 34.0)
_KIND = "Design memo: foundations on expansive clay"

_SECTIONS = (
    ("Basis", basis.basis),
    ("The ground", ground.ground),
    ("Swelling pressure", swelling.swelling),
    ("Heave", heave.heave),
    ("Checks by borehole", boreholes.checks),
    ("Foundation options", options.options),
    ("Construction notes", options.construction_notes),
    ("Working", working.working),
    ("Methods, sources and limits", working.sources),
)
_APPENDICES = (
    ("All boreholes", boreholes.summary),
    ("Notes on the other boreholes", basis.other_notes),
    ("Holes that were not assessed", boreholes.not_assessed),
)


def render_memo(assessment: Assessment, branding: Branding) -> bytes:
    """Safe in threads. The same assessment and branding give the same bytes."""
    view = View(assessment)
    height = _PAPER[view.site.options.paper][1]
    summary = Page(first_page(view, height - _FIRST_TOP - _FOOT), [(Bookmark("Summary", 0), 0.0)])
    pages = [summary, *paginate(_strips(view), height - _TOP - _FOOT)]
    sheets = (_sheet(view, branding, page, number, len(pages)) for number, page in enumerate(pages, 1))
    properties = {
        "Title": view.site.project.name,
        "Subject": _KIND,
        "Author": branding.firm_name or view.site.project.prepared_by,
        "Creator": f"heavecheck {assessment.engine_version}",
    }
    request = Attachment("request.json", "The request that this memo answers", view.site.request_json)
    return write_pdf(sheets, {name: text for name, text in properties.items() if text}, request)


def _strips(view: View) -> Iterator[Strip]:
    """A section with nothing to say gets no heading and takes no number."""
    filled = ((title, strips) for title, section in _SECTIONS if (strips := list(section(view))))
    for number, (title, strips) in enumerate(filled, 1):
        yield from chain([heading(f"{number}  {title}")], strips)
    filled = ((title, strips) for title, section in _APPENDICES if (strips := list(section(view))))
    for letter, (title, strips) in zip("ABC", filled, strict=False):
        yield from chain([heading(f"Appendix {letter}  {title}")], strips)


def _sheet(view: View, branding: Branding, page: Page, number: int, total: int) -> Sheet:
    width, height = _PAPER[view.site.options.paper]
    left, top = (width - TEXT_WIDTH) / 2, _FIRST_TOP if number == 1 else _TOP
    sheet = Sketch(width, height)
    sheet.place(_letterhead(branding) if number == 1 else _running_head(view, branding), left, 28)
    sheet.place(page.body, left, top)
    sheet.place(_footer(view.assessment, f"Page {number} of {total}"), left, height - _FOOT + 12)
    logo = _logo(branding.logo, left + TEXT_WIDTH) if number == 1 and branding.logo else None
    return Sheet(sheet, [(mark, top + y) for mark, y in page.bookmarks], logo)


def _letterhead(branding: Branding) -> Sketch:
    head = Sketch(TEXT_WIDTH, 38)
    room = TEXT_WIDTH - (_LOGO_BOX[0] + 12 if branding.logo else 0)
    if name := " ".join((branding.firm_name or "").split()):
        if len(wrap(name, style.HEADING, room)) == 1:
            head.text(0, 16, name, style.HEADING)
        else:
            head.text_lines(0, 0, wrap(name, style.SUBHEADING, room, most_lines=2), style.SUBHEADING)
    head.text(0, 30, _KIND.upper(), style.EYEBROW)
    head.rule(38, style.Pen(style.NAVY, 1.6))
    return head


def _logo(logo: bytes, right: float) -> Picture:
    image = decode_logo(logo)
    scale = min(_LOGO_BOX[0] / image.width, _LOGO_BOX[1] / image.height)
    width, height = image.width * scale, image.height * scale
    return Picture(image, right - width, 27 + _LOGO_BOX[1] - height, width, height)


def _running_head(view: View, branding: Branding) -> Sketch:
    head, project = Sketch(TEXT_WIDTH, 16), view.site.project
    head.text(0, 8, shorten(project.name, style.SMALL, 0.58 * TEXT_WIDTH), style.SMALL)
    owner = " · ".join(filter(None, (project.reference, branding.firm_name))) or "Design memo"
    head.text(TEXT_WIDTH, 8, shorten(owner, style.SMALL, 0.38 * TEXT_WIDTH), style.SMALL, "right")
    head.rule(16, style.THIN_RULE)
    return head


def _footer(assessment: Assessment, page: str) -> Sketch:
    foot = Sketch(TEXT_WIDTH, 14)
    foot.rule(0, style.THIN_RULE)
    origin = f"heavecheck {assessment.engine_version} · Input SHA-256 {assessment.input_sha256}"
    foot.text(0, 8, origin, style.SMALL._replace(size=6.2))
    foot.text(TEXT_WIDTH, 8, page, style.SMALL.strong(), "right")
    return foot
