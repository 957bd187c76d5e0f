"""What the memo says. The figures are the check values of the example sites, and of the design bases."""

import re

import pytest

from heavecheck_readers import read_request
from tests.builders import REAL_AGS
from tests.memo.reading import Memo, illegible, memo_of
from tests.memo.sites import MARKUP, SITES, example, investigated

REAL_FILE = REAL_AGS / "ags3-london-clay.ags"


@pytest.mark.parametrize(
    ("name", "phrases"),
    [
        (
            "deep-clay",
            [
                "WHAT TO BUILD Bored piers and beams (preliminary)",
                "The proposed foundation is inadequate",
                "Swelling pressure 230 kPa Dead pressure 45 kPa",
                "Heave 129 mm Tolerable 13 mm",
                "The answer rests on",
            ],
        ),
        ("vidarbha", ["Swelling pressure not known", "Heave 99 mm", "Order first:"]),
        ("thin-clay", ["Modified strip footing", "Depth to the base 1.10 m", "Base at 1.10 m"]),
        ("moderate-clay", ["Raft class Medium", "Beams 500 to 630 mm", "Design mound 44 mm"]),
        ("pile", ["Bulb diameter", "Spacing along walls 3.00 m"]),
        ("sand", ["The proposed foundation is adequate", "Heave 0 mm", "Settlement PASS"]),
        ("unknown", ["undetermined", "Swelling pressure not known", "values assumed where there is no test"]),
        ("pier", ["Depth needed 5.50 m Depth given 9.00 m", "Allowable uplift"]),
        ("raft", ["Swelling (not binding) FAIL", "Limit of the class 102 mm"]),
        ("us-letter", ["24 in wide", "Dead pressure 940 psf", "Heave 5.1 in Tolerable 0.5 in"]),
        ("investigated", ["ZONES", "Zone 2 BH6 Strip footing", "One adopted value is less safe"]),
    ],
)
def test_the_first_page_stands_alone(name, phrases):
    first_page = memo_of(name).pages[0]
    assert [each for each in phrases if each not in first_page] == []


@pytest.mark.parametrize(("tolerable_mm", "shown"), [(39, "38.6"), (38, "39")])
def test_rounding_never_hides_which_side_of_the_limit_a_heave_is(tolerable_mm, shown):
    """The heave is 38.6 mm."""
    memo = Memo(example("moderate-clay", options={"tolerable_movement_mm": tolerable_mm}))
    assert f"Heave {shown} mm Tolerable {tolerable_mm} mm" in memo.pages[0]


@pytest.mark.parametrize("name", ["deep-clay", "us-letter"])
def test_the_table_the_drawing_and_the_conditions_give_one_void(name):
    page = memo_of(name).pages[0]
    voids = re.findall(r"(?:Void under beams|Void of|ground by at least) (\d+ (?:mm|in))", page)
    assert len(voids) == 3
    assert len(set(voids)) == 1


def test_the_sections_come_in_the_order_of_a_design_and_end_with_the_lines_to_sign():
    memo = memo_of("trees")
    assert [each.title for each in memo.reader.outline if not isinstance(each, list)] == [
        *("Summary", "1. The brief", "2. What could change the answer", "3. The ground"),
        *("4. Design parameters", "5. The design basis", "6. Swelling pressure", "7. Heave"),
        *("8. Checks on the proposed foundation", "9. Foundation options", "10. Construction notes"),
        *("11. Working", "12. Other notes and assumptions", "13. Methods, sources and limits"),
    ]
    assert "CHECKED BY The checker Signature Date" in memo.pages[-1]
    assert [page for page in memo.pages if "published quotations" in page] == memo.pages[-1:]


def test_the_engineers_values_stand_with_their_reasons_and_a_warning():
    """The 19 plasticity indices that are not excluded run from 40 to 44, and 35 is adopted."""
    memo = memo_of("investigated")
    phrases = [
        "Plasticity index % 19 40–44 35 – Adopted As next door",
        "Plasticity index Weald Clay 35 % As next door",
        "BH2 at 3.00 m Softened in the tube",
        "Weald Clay The adopted plasticity index, 35 %, is less safe",
        "Weald Clay: undrained strength",
        "Plan of the boreholes, by zone",
    ]
    assert [each for each in phrases if not memo.says(each)] == []


def test_each_tree_has_its_depth_and_its_curve_and_the_bases_are_compared():
    """On clay of high potential an English oak at 10 m asks for 2.5 m."""
    memo = Memo(SITES["trees"] | {"adopted": None})
    phrases = ["English oak 10.00 20.00 2.50", "English oak at 10.00 m", "Birch at 3.00 m", "Not worked out"]
    assert [each for each in phrases if not memo.says(each)] == []
    assert len(memo.sheet("Bases")) == 6 and all(memo.says(row["Basis"]) for row in memo.sheet("Bases"))


@pytest.mark.parametrize(
    ("name", "binds"), [("deep-clay", "binds"), ("trees", "does not bind"), ("pier", "does not bind")]
)
def test_on_every_basis_the_swelling_stress_is_compared(name, binds):
    text = " ".join(memo_of(name).pages)
    assert re.search(
        rf"swelling stress [a-z ]+ is \d+ kPa.+bearing limit is \d+ k.+comparison {binds} the", text
    )


def test_no_anchorage_is_not_printed_as_a_figure():
    pier = SITES["short-pier"]["foundation"] | {"depth_m": 3}
    memo = Memo(example("deep-clay", foundation=pier, options={"report_units": "us"}))
    assert "Allowable uplift none" in memo.pages[0] and " 0.0 kip" not in " ".join(memo.pages)


def test_the_published_figure_is_there_to_be_found():
    assert memo_of("vidarbha").says("the published form gives 241 mm")


def test_laboratory_results_have_their_tables_and_charts():
    memo = memo_of("laboratory")
    # The record was made from t/ε = 6 + t/12.5; filter paper at 30 % gives 977 kPa by ASTM D5298.
    phrases = [
        "0.08 12.5 1.000",
        "0.00–1.20 977",
        "Swell against time at BH1",
        "Suction at BH1",
        "Site fit for Black clay",
    ]
    assert [each for each in phrases if not memo.says(each)] == []


def test_users_text_prints_as_typed():
    memo, request = memo_of("long-names"), SITES["long-names"]
    assert all(memo.says(request["project"][name]) for name in ("name", "client", "location", "prepared_by"))
    assert all(memo.says(hole["id"]) for hole in request["boreholes"])
    text = memo.reader.pages[1].extract_text()
    assert MARKUP in text
    assert "Αθήνα, Москва, Đà Nẵng, \ufffd\ufffd" in text
    assert memo.says("cannot print U+5317, U+4EAC")


def test_a_cell_taller_than_a_page_runs_over():
    request = investigated()
    request["project"]["notes"] = "\n".join(f"Line {number}" for number in range(200))
    request["adopted"][0]["reason"] = "Many wide words. " * 230
    memo = Memo(request)
    assert memo.says(request["project"]["notes"]) and illegible(memo) == []


def test_a_large_site_stays_short_and_its_workbook_has_every_borehole():
    memo = memo_of("large")
    assert len(memo.pages) <= 10 and memo.says("lists the other 12 boreholes")
    assert sorted(int(row["Borehole"][2:]) for row in memo.sheet("Boreholes")) == list(range(1, 33))


def test_holes_that_were_not_assessed_are_named():
    assert memo_of("mixed").says("It has no strata. " + ", ".join(f"DP{number}" for number in range(30)))


@pytest.mark.skipif(not REAL_FILE.exists(), reason="The real investigation is not in the repository")
def test_nine_real_boreholes_take_at_most_twelve_pages():
    request = read_request(REAL_FILE.read_bytes(), foundation=investigated()["foundation"], samples=True)
    memo = Memo(request | {name: SITES["trees"][name] for name in ("options", "site")})
    assert len(memo.assessment.boreholes) == 9 and len(memo.pages) <= 12 and illegible(memo) == []
