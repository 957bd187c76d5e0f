"""What the memo says. The figures are the check values of the example sites, rounded to 5 mm."""

import re

import pytest

from tests.memo.reading import Memo, memo_of
from tests.memo.sites import MARKUP, SITES, example, ground


@pytest.mark.parametrize(
    ("name", "phrases"),
    [
        (
            "deep-clay",
            ["Inadequate", "Swelling pressure 230 kPa Dead pressure 45 kPa", "Heave 130 mm Tolerable 13 mm"],
        ),
        ("vidarbha", ["Swelling pressure not known", "free-field heave is 215 mm", "Indicative, not sized"]),
        ("thin-clay", ["Modified footing", "Depth to the base 1.10 m", "Base at 1.10 m"]),
        ("moderate-clay", ["Raft class Medium", "Beams 500 to 630 mm", "Design mound 45 mm"]),
        ("pile", ["Bulb diameter 500 mm", "Spacing along walls 3.00 m"]),
        ("sand", ["Adequate", "Heave 0 mm"]),
        ("unknown", ["Undetermined", "Heave not known", "Further investigation", "Footing, not confirmed"]),
        ("pier", ["Depth needed 5.50 m Depth given 9.00 m", "Allowable uplift", "Bell Ø 900 mm"]),
        ("raft", ["FAIL not binding", "Limit of the class 102 mm"]),
        ("us-letter", ["2.0 ft wide", "Dead pressure 940 psf", "Heave 5.0 in"]),
    ],
)
def test_the_first_page_stands_alone(name, phrases):
    first_page = memo_of(name).pages[0]
    assert [each for each in phrases if each not in first_page] == []


@pytest.mark.parametrize(("tolerable_mm", "shown"), [(39, "38.6"), (38, "39"), (20, "40")])
def test_rounding_never_hides_which_side_of_the_limit_a_heave_is(tolerable_mm, shown):
    """The heave is 38.6 mm."""
    memo = Memo(example("moderate-clay", options={"tolerable_movement_mm": tolerable_mm}))
    assert f"Heave {shown} mm Tolerable {tolerable_mm} mm" in memo.pages[0]


@pytest.mark.parametrize("name", ["deep-clay", "vidarbha"])
def test_the_table_the_drawing_and_the_conditions_give_one_void(name):
    page = memo_of(name).pages[0]
    voids = re.findall(r"(?:Void under beams|Void of|ground by at least) (\d+) mm", page)
    assert len(voids) == 3
    assert len(set(voids)) == 1


def test_two_boreholes_take_five_to_eight_pages_in_the_order_of_a_design():
    memo = memo_of("deep-clay")
    assert 5 <= len(memo.pages) <= 8
    assert [each.title for each in memo.reader.outline if not isinstance(each, list)] == [
        *("Summary", "1  Basis", "2  The ground", "3  Swelling pressure", "4  Heave"),
        *("5  Checks by borehole", "6  Foundation options", "7  Construction notes", "8  Working"),
        "9  Methods, sources and limits",
    ]
    assert "CHECKED BY Name Signature Date" in memo.pages[-1]


def test_us_units_stand_everywhere_before_the_working():
    text = " ".join(memo_of("us-letter").pages)
    before_working = text[: text.index("The working is in SI units")]
    assert re.findall(r"\d (?:mm|m|kPa|kN)\b(?!\))", before_working) == []


def test_the_published_figure_is_there_to_be_found():
    assert memo_of("vidarbha").says("misprinted form gives 240 mm")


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


def test_a_large_site_lists_every_borehole_and_logs_those_in_the_working():
    memo = memo_of("hundred")
    text = " ".join(memo.pages)
    assert sorted(re.findall(r"BH(\d+) Inadequate", text), key=int) == [str(each) for each in range(1, 101)]
    logged = set(re.findall(r"Log and water contents at (BH\d+)", text))
    worked = {step.borehole for step in memo.assessment.working if step.borehole}
    assert worked | {memo.assessment.governing_borehole} <= logged
    assert len(logged) <= 8


def test_holes_that_were_not_assessed_are_named():
    assert memo_of("mixed").says("It has no strata. " + ", ".join(f"DP{number}" for number in range(30)))


def test_a_stratum_cut_at_its_samples_is_logged_once_and_like_rows_are_joined():
    clay = {"liquid_limit_pct": 70, "plasticity_index_pct": 45}
    memo = Memo(
        ground(
            clay | {"top_m": 0, "bottom_m": 1, "description": "Stiff CLAY [Lines: log 4]"},
            clay | {"top_m": 1, "bottom_m": 4, "description": "As above. [Lines: log 4]"},
        )
    )
    texts = [run.text for runs in memo.runs for run in runs]
    assert [text for text in texts if "Stiff CLAY" in text or "above." in text] == [
        *("Stiff CLAY", "Stiff CLAY [Lines: log 4]", "As above. [Lines: log 4]")
    ]
    assert memo.says("0.00–4.00 Very high")


def test_a_site_wide_fit_names_its_constant_as_its_equation_does():
    site = example("deep-clay")
    site["boreholes"].append({"id": "BH3", "layers": [dict(each) for each in site["boreholes"][0]["layers"]]})
    for number, layer in enumerate(each for hole in site["boreholes"] for each in hole["layers"]):
        layer["swell_pressure_kpa"] = 100 + 10 * number
    assert Memo(site).says("with Ps in kPa: a0 =")
