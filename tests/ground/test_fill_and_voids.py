"""Granular fill, voids, and holes that saw nothing."""

import math

import pytest
from pytest import approx

from heavecheck_api import check, read_request
from tests.builders import (
    GRAVEL,
    NO_LIMIT,
    PIER,
    assessed,
    borehole,
    layer,
    request,
    result_of,
    samples,
    statuses,
)
from tests.readers.files import group

CLAY_FILL = {"material": "fill"}
RUBBLE = CLAY_FILL | {"granular": True}
ROCK = {"material": "rock", "unconfined_strength_kpa": 5000}
VOID = {"void": True}


def from_log(*rows, columns="", others=""):
    text = group("GEOL", f"LOCA_ID GEOL_TOP:m GEOL_BASE:m GEOL_DESC {columns}", *rows) + others
    return read_request(text.encode(), foundation=NO_LIMIT, samples=True)


def test_granular_fill_drags_on_a_pier_but_does_not_lift_it():
    rubble, clay = (result_of((4, fill), (20, GRAVEL), foundation=PIER) for fill in (RUBBLE, CLAY_FILL))
    assert rubble["checks"]["uplift"]["adverse_demand"] == 0 < clay["checks"]["uplift"]["demand"]
    drag_kn = math.pi * 0.4 * 4 * 0.25 * (19 * 4 / 2)
    assert rubble["checks"]["bearing"]["demand"] == approx(150 + drag_kn, rel=1e-4)


def test_granular_fill_is_founded_on_only_if_it_is_compacted():
    def verdict(**fields):
        return result_of((6, RUBBLE | {"spt_n": 30, **fields}), (12, GRAVEL), foundation=NO_LIMIT)["verdict"]

    assert (verdict(), verdict(state="compacted")) == ("undetermined", "adequate")
    assert verdict(state="compacted", plastic_fines=True) == "undetermined"


def test_a_test_overrules_the_word_granular():
    found = result_of((3, RUBBLE | {"liquid_limit_pct": 60, "plasticity_index_pct": 35}), (12, GRAVEL))
    assert layer(found)["expansive"] is True


def made_ground(*adopted):
    name = {"stratum": "Made ground"}
    hole = borehole(
        (2, RUBBLE | name), (8, CLAY_FILL | name), (20, GRAVEL), samples=samples("spt_n", {1: 40})
    )
    return {each["name"]: each["properties"] for each in assessed(hole, adopted=list(adopted))["strata"]}


def test_clay_fill_does_not_take_the_blows_of_the_rubble_beside_it():
    strata = made_ground()
    assert strata["Made ground, granular"]["spt_n60"]["design"] == 40
    assert strata["Made ground"]["undrained_strength_kpa"]["grade"] == "assumed"


def test_a_value_adopted_for_a_fill_holds_for_its_granular_part_unless_that_has_its_own():
    whole = {"field": "spt_n60", "value": 9, "stratum": "Made ground", "reason": "Probes"}
    part = whole | {"value": 12, "stratum": "Made ground, granular"}
    assert made_ground(whole)["Made ground, granular"]["spt_n60"]["design"] == 9
    assert [each["spt_n60"]["design"] for each in made_ground(part, whole).values()] == [12, 9, 40]


@pytest.mark.parametrize(
    ("fields", "expansive"), [({}, None), ({"spt_n": 20}, False), ({"material": "fill"}, False)]
)
def test_in_a_request_words_alone_do_not_clear_a_fill(fields, expansive):
    found = result_of((2, {"description": "MADE GROUND: sandy GRAVEL", **fields}), (12, GRAVEL))
    assert layer(found)["expansive"] is expansive


@pytest.mark.parametrize("foundation", [NO_LIMIT, PIER | {"depth_m": 5}], ids=["strip", "pier"])
@pytest.mark.parametrize(
    ("top_m", "height_m", "verdict"),
    [(12, 2, "undetermined"), (30, 1, "undetermined"), (36, 1, "adequate"), (36, 4, "undetermined")],
)
def test_nothing_is_adequate_within_30_m_or_ten_heights_above_a_void(foundation, top_m, height_m, verdict):
    found = result_of((top_m, ROCK), (top_m + height_m, VOID), (50, ROCK), foundation=foundation)
    chosen = found["recommendation"]
    assert (found["verdict"], chosen["sized"], chosen["preliminary"]) == (
        verdict,
        True,
        verdict != "adequate",
    )
    assert ("void" in found["checks"]["bearing"]["reason"]) == ("void" in chosen["confidence"])
    assert ("void" in chosen["confidence"]) == (verdict != "adequate")


def test_a_void_above_a_footing_is_dug_out_but_one_beside_a_pier_is_not():
    strata = (0.3, ROCK), (0.8, VOID), (20, ROCK)
    assert statuses(result_of(*strata, foundation=NO_LIMIT))["bearing"] == "pass"
    assert statuses(result_of(*strata, foundation=PIER))["bearing"] == "unknown"


def test_no_toe_is_left_in_a_void_or_on_its_roof():
    found = result_of((4, {"material": "peat"}), (6, ROCK), (9, VOID), (20, ROCK), foundation=NO_LIMIT)
    assert found["recommendation"]["details"]["depth_m"] >= 10


@pytest.mark.parametrize(("words", "code"), [("Rate not recorded due to void.", 813), ("No recovery", 999)])
def test_a_void_in_a_drillers_log_is_not_taken_for_the_rock_of_its_code(words, code):
    legend = group("ABBR", "ABBR_HDNG ABBR_CODE ABBR_DESC", ("GEOL_LEG", 999, "Void"))
    solid = "Rate 40 seconds. No voids encountered."
    rows = ("BH1", 0, 12, solid, 813), ("BH1", 12, 14, words, code), ("BH1", 14, 16, solid, 813)
    site = from_log(*rows, columns="GEOL_LEG", others=legend)
    assert [each.get("void") for each in site["boreholes"][0]["layers"]] == [None, True, None]
    assert check(site).result["verdict"] == "undetermined"


def test_a_void_in_a_requests_words_counts_even_where_its_material_does_not():
    hole = borehole((12, ROCK), (14, {"description": "SANDSTONE. Void from 12.5 to 13.5 m"}), (20, ROCK))
    assert check(request(hole, foundation=NO_LIMIT)).result["verdict"] == "undetermined"


@pytest.mark.parametrize("last", [(4.8, "", ""), (4.8, 4.8, "End of borehole at 4.80m")])
def test_the_row_that_ends_a_log_is_no_ground(last):
    site = from_log(("BH1", 0, 4.8, "Strong SANDSTONE"), ("BH1", *last))
    assert [(each["bottom_m"], each["material"]) for each in site["boreholes"][0]["layers"]] == [
        (4.8, "rock")
    ]
    assert not site["import_notes"].get("warnings")


@pytest.mark.parametrize("meaning", ["All, FILL, ALLUVIUM, MARINE DEPOSIT, Blank", "Quaternary"])
def test_a_geology_code_for_many_deposits_names_none(meaning):
    codes = group("ABBR", "ABBR_HDNG ABBR_CODE ABBR_DESC", ("GEOL_GEOL", "Q", meaning))
    site = from_log(("BH1", 0, 5, "Soft SILT (MARINE DEPOSIT)", "Q"), columns="GEOL_GEOL", others=codes)
    (found,) = site["boreholes"][0]["layers"]
    assert (found["material"], found["stratum"]) == ("silt", "MARINE DEPOSIT")


@pytest.mark.parametrize("is_placed", [True, False])
def test_a_probe_that_logged_nothing_lends_no_ground_to_a_pit(is_placed):
    def hole(name, east_m, *strata):
        place = {"easting_m": east_m, "northing_m": 0} if is_placed else {}
        return borehole(*strata, id=name, active_depth_m=3, **place)

    holes = hole("TP", 0, (1.3, GRAVEL)), hole("DP", 5, (8, {})), hole("BH", 10, (12, GRAVEL))
    verdicts = [each["verdict"] for each in assessed(*holes, foundation=NO_LIMIT)["boreholes"]]
    assert verdicts == ["adequate", "undetermined", "adequate"]


def test_a_stratum_that_is_logged_around_a_void_does_not_hide_it():
    site = from_log(("BH1", 0, 20, "Strong SANDSTONE"), ("BH1", 12, 14, "VOID"))
    found = [(each["bottom_m"], each.get("void")) for each in site["boreholes"][0]["layers"]]
    assert (found, check(site).result["verdict"]) == ([(12, None), (14, True), (20, None)], "undetermined")


def test_granular_fill_does_not_hide_the_clay_that_it_overlaps():
    fill = "ENGINEERED FILL: Dense sandy GRAVEL"
    site = from_log(("BH1", 0, 4, "Stiff CLAY"), ("BH1", 0.5, 4, fill), ("BH1", 4, 12, "Dense GRAVEL"))
    found = [(each["bottom_m"], each["material"]) for each in site["boreholes"][0]["layers"]]
    assert (found, check(site).result["verdict"]) == ([(4, "clay"), (12, "gravel")], "undetermined")


def test_a_sample_of_granular_fill_says_nothing_of_the_ground_far_below_it():
    rows = "BH1,0.5,ENGINEERED FILL: Dense sandy GRAVEL,40\nBH1,12,Dense GRAVEL,40\n"
    table = f"Borehole,Depth (m),Description,SPT N\n{rows}".encode()
    site = read_request(table, foundation=NO_LIMIT, samples=True)
    assert (site["boreholes"][0]["layers"][0]["bottom_m"], check(site).result["verdict"]) == (
        1,
        "undetermined",
    )
