"""Sizes that an engineer would build: how deep, how wide, and what is said where there is none."""

import math

import pytest

from tests.builders import GRAVEL, MILD_CLAY, NO_LIMIT, STRONG_CLAY, assessed, borehole, option, result_of

PEAT = {"material": "peat"}
FILL = {"material": "fill", "granular": True}
ROCK = {"material": "rock", "unconfined_strength_kpa": 5000}


def till(strength_kpa):
    return {
        "material": "clay",
        "liquid_limit_pct": 28,
        "plasticity_index_pct": 8,
        "undrained_strength_kpa": strength_kpa,
    }


def chosen(*strata, **fields):
    return result_of(*strata, foundation=NO_LIMIT, **fields)["recommendation"]


def said(found):
    return " ".join([found["summary"], *found["conditions"]])


def test_a_pile_goes_past_20_m_to_reach_ground_that_a_borehole_proved():
    found = chosen((22, PEAT), (35, ROCK), water_table_m=0)
    # 1 m into firm ground, and the slimmest of the diameters that is at least a fiftieth of that.
    # It carries 250 kN on its base and 136 in its socket, against 144 of load and 208 of drag.
    assert (found["details"]["depth_m"], found["details"]["diameter_m"]) == (23, 0.5)
    assert "within the usual 20.00 m" in said(found)


@pytest.mark.parametrize(
    ("strata", "options"),
    [
        ([(22, PEAT), (35, ROCK)], {"max_pier_depth_m": 20}),
        ([(22, PEAT), (23, ROCK)], {}),
        ([(29.5, PEAT), (40, ROCK)], {}),
    ],
    ids=["a given limit", "too little was proved", "beyond a rig"],
)
def test_but_not_past_a_given_limit_the_log_or_30_m(strata, options):
    assert chosen(*strata, options=options, water_table_m=0)["type"] == "specialist_review"


def test_a_shaft_that_stops_within_20_m_is_not_made_longer():
    found = chosen((15, PEAT), (40, ROCK), water_table_m=0)
    assert (found["details"]["depth_m"], "usual" in said(found)) == (16, False)


def test_one_hole_that_needs_a_longer_rig_does_not_lengthen_every_pile():
    holes = [
        borehole((depth_m, PEAT), (35 + number, ROCK), id=f"BH{number}", water_table_m=0)
        for number, depth_m in enumerate([18] * 7 + [20])
    ]
    found = assessed(*holes, foundation=NO_LIMIT)
    assert [(len(each["boreholes"]), each["details"]["depth_m"]) for each in found["zones"]] == [
        (7, 19),
        (1, 21),
    ]
    assert found["recommendation"]["details"]["depth_m"] == 19


def test_a_pier_too_large_for_a_house_gives_way_to_a_far_smaller_pile():
    strata, wet = [(10, FILL), (19, till(110))], {"water_strike_m": 9}
    found = result_of(*strata, foundation=NO_LIMIT, **wet)
    pier, pile = (option(found, each)["details"] for each in ("pier_and_beam", "pile_and_beam"))
    assert pier["diameter_m"] > 0.6 >= pile["diameter_m"]
    assert found["recommendation"]["type"] == "pile_and_beam"
    ordered = chosen(*strata, options={"foundation_order": ["pier_and_beam", "pile_and_beam"]}, **wet)
    assert ordered["type"] == "pier_and_beam"
    assert "far more than is usually built under a house" in ordered["summary"]
    assert "far more" not in found["recommendation"]["summary"]


def test_a_heavy_building_may_have_wide_piers():
    pad = {"type": "pad_footing", "width_m": 3, "depth_m": 1, "pressure_kpa": 250}
    found = result_of((5, PEAT), (25, GRAVEL), foundation=pad)["recommendation"]
    # 2,250 kN on concrete at 6.25 MPa.
    assert found["details"]["diameter_m"] >= math.sqrt(4 * 2250 / 6250 / math.pi)
    assert (found["type"], "far more" in found["summary"]) == ("pier_and_beam", False)


@pytest.mark.parametrize(("peat_m", "has_bell"), [(3, True), (3.5, False)])
def test_no_bell_is_cut_under_deep_peat_even_with_no_water_recorded(peat_m, has_bell):
    pier = option(result_of((peat_m, PEAT), (20, till(90)), foundation=NO_LIMIT), "pier_and_beam")
    assert (pier["details"]["bell_diameter_m"] is not None) == has_bell


@pytest.mark.parametrize(("fill_m", "status"), [(1.05, "suitable"), (1.5, "suitable"), (1.6, "unsuitable")])
def test_fill_is_dug_out_for_a_raft_as_deep_as_for_a_footing(fill_m, status):
    raft = option(result_of((fill_m, {"material": "fill"}), (12, MILD_CLAY)), "stiffened_raft")
    assert raft["status"] == status
    if status == "suitable":
        assert raft["details"]["depth_m"] == fill_m
        assert raft["size"].endswith(f"founded at {fill_m:.2f} m")


@pytest.mark.parametrize(("dead", "is_said"), [({}, True), ({"dead_pressure_kpa": 60}, False)])
def test_steel_that_counts_on_all_the_load_says_so(dead, is_said):
    options = {"foundation_order": ["pier_and_beam"]}
    found = result_of((12, STRONG_CLAY), foundation=NO_LIMIT | dead, options=options)["recommendation"]
    assert ("All 144 kN on each shaft is taken as dead" in said(found)) == is_said


def test_one_hole_that_needs_oversized_piers_does_not_widen_every_pier():
    holes = [
        borehole((fill_m, FILL), (21, till(110)), id=f"BH{number}", water_strike_m=7)
        for number, fill_m in enumerate([8.5] * 7 + [9])
    ]
    options = {"foundation_order": ["pier_and_beam"], "max_pier_depth_m": 20}
    found = assessed(*holes, foundation=NO_LIMIT, options=options)
    zones = [(len(each["boreholes"]), each["details"]["diameter_m"] > 0.6) for each in found["zones"]]
    assert zones == [(7, False), (1, True)]
    assert found["recommendation"]["details"]["diameter_m"] <= 0.6
    assert "It does not cover BH7" in found["recommendation"]["summary"]
