"""Text, tables and page breaks, with no site."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from report_templates.glyphs import printed, unprintable
from report_templates.layout import style
from report_templates.layout.flow import heading, paginate, paragraph
from report_templates.layout.sketch import Label
from report_templates.layout.table import Band, Column, numeric, table
from report_templates.layout.text import text_width, wrap


def texts(page):
    return [item.text for item, *_ in page.body.flattened() if isinstance(item, Label)]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.text(st.sampled_from("Wi m5%\n<&Жω"), max_size=200), st.floats(20, 300))
def test_wrapping_keeps_every_character_and_fits_the_width(text, width):
    lines = wrap(text, style.BODY, width)
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert max(text_width(line, style.BODY) for line in lines) <= width + 0.01


def test_a_number_stays_with_its_unit():
    room = text_width("a heave of 215 m", style.BODY)
    assert [line.split() for line in wrap("a heave of 215 mm", style.BODY, room)][-1] == ["215", "mm"]


def test_text_cut_to_a_number_of_lines_ends_in_an_ellipsis():
    lines = wrap("clay " * 100, style.BODY, 100, most_lines=2)
    assert len(lines) == 2
    assert lines[-1].endswith("…")


@pytest.mark.parametrize(
    ("typed", "shown", "lacking"),
    [
        ("Αθήνα, Москва, Đà Nẵng", "Αθήνα, Москва, Đà Nẵng", []),
        ("Cafe\u0301", "Café", []),
        ("a\tb\u200b", "a b", []),
        ("北 א 😀", "\ufffd \ufffd \ufffd", ["北", "א", "😀"]),
    ],
)
def test_what_the_font_prints(typed, shown, lacking):
    assert (printed(typed), unprintable(typed)) == (shown, lacking)


def test_a_table_repeats_its_header_and_band_on_each_page():
    rows = [Band("BH1"), *([f"row {number}", "1"] for number in range(100))]
    first, *later = paginate(table([Column("Layer"), numeric("Heave", "mm")], rows), 300)
    assert texts(first)[:4] == ["Layer", "Heave", "mm", "BH1"]
    assert {tuple(texts(page)[:4]) for page in later} == {("Layer", "Heave", "mm", "BH1, continued")}


def test_a_row_taller_than_a_page_runs_on():
    lines = [f"line {number}" for number in range(200)]
    pages = paginate(table([Column("Notes")], [["\n".join(lines)]]), 300)
    assert [text for page in pages for text in texts(page) if text != "Notes"] == lines
    assert max(page.body.height for page in pages) <= 300


def test_an_unknown_value_is_a_dash_and_a_column_of_them_is_left_out():
    columns = [Column("Layer"), numeric("LL"), numeric("PI")]
    (page,) = paginate(table(columns, [["a", "60", None], ["b", None, None]]), 300)
    assert texts(page) == ["Layer", "LL", "a", "60", "b", "–"]


@pytest.mark.parametrize("lines_before", range(20, 28))
def test_a_heading_stays_with_what_follows(lines_before):
    strips = [*paragraph("filler\n" * lines_before), heading("Heave"), *paragraph("one\ntwo\nthree")]
    (page,) = (page for page in paginate(strips, 300) if "Heave" in texts(page))
    assert texts(page)[-4:] == ["Heave", "one", "two", "three"]
