"""The sizes of the options, against sums done by hand, and the choice among them."""

import math

import pytest

from heavecheck_api import check
from tests.builders import (
    MILD_CLAY,
    NO_LIMIT,
    PIER,
    RAFT,
    SAND,
    STRIP,
    STRONG_CLAY,
    borehole,
    codes,
    example,
    option,
    request,
    result_of,
    without,
)
from tests.methods.heave_cases import van_der_merwe_mm

TAN_12 = math.tan(math.radians(12))


def by_suction(free_field_mm):
    """With Δu = 1 pF to an active depth of 2 m, heave = Iss × (1.5 + 0.5 α) m, and α is 1.65."""
    index_pct = free_field_mm / 10 / (1.5 + 0.5 * 1.65)
    clay = without(MILD_CLAY, "water_content_dry_pct", "water_content_wet_pct")
    return clay | {"shrink_swell_index_pct": index_pct, "suction_dry_kpa": 500, "suction_wet_kpa": 50}


@pytest.mark.parametrize(
    ("plan", "soil", "ultimate_kpa"),
    [
        (("strip_footing", 1, 0), {"undrained_strength_kpa": 50}, 257.1),
        (("strip_footing", 0.6, 0.9), {"undrained_strength_kpa": 75}, 553.4),
        (("pad_footing", 2, 1.5), {"undrained_strength_kpa": 100}, 825.4),
        (("strip_footing", 1, 1), {"friction_angle_deg": 30}, 628.5),
        (("pad_footing", 2, 1), {"friction_angle_deg": 30}, 839.8),
        (("pad_footing", 1.5, 1), {"friction_angle_deg": 22, "cohesion_kpa": 10}, 610.0),
    ],
)
def test_the_bearing_limit_is_a_third_of_the_net_capacity_that_two_peers_give(plan, soil, ultimate_kpa):
    footing = dict(zip(("type", "width_m", "depth_m"), plan, strict=True)) | {"pressure_kpa": 50}
    found = result_of((12, soil | {"non_plastic": True, "unit_weight_kn_m3": 18}), foundation=footing)
    overburden_kpa = 18 * footing["depth_m"]
    expected_kpa = (ultimate_kpa - overburden_kpa) / 3 + overburden_kpa
    assert found["checks"]["bearing"]["capacity"] == pytest.approx(expected_kpa, rel=0.001)


def test_bearing_under_water_is_in_effective_stress():
    sand = {"material": "sand", "unit_weight_kn_m3": 18, "friction_angle_deg": 30}
    found = result_of((12, sand), foundation=NO_LIMIT | {"width_m": 1}, water_table_m=0)
    ultimate_kpa = 628.5 * (18 - 9.81) / 18 + 9.81
    assert found["checks"]["bearing"]["capacity"] == pytest.approx((ultimate_kpa - 18) / 3 + 18, rel=0.001)


@pytest.mark.parametrize(("kind", "width_m"), [("strip_footing", 1.2 * 50 / 100), ("pad_footing", 0.84)])
def test_the_width_that_opens_the_window(kind, width_m):
    footing = STRIP | {"type": kind, "width_m": 1.2, "pressure_kpa": 50}
    hole = result_of((12, MILD_CLAY | {"swell_pressure_kpa": 100}), foundation=footing)["boreholes"][0]
    assert hole["window"] == {"swelling_kpa": 100, "bearing_limit_kpa": 150, "open": True, "width_m": width_m}
    assert f"A width of {width_m:.2f} m" in hole["checks"]["swelling"]["reason"]


@pytest.mark.parametrize(("swelling_kpa", "dead_kpa"), [(151, 80), (100, 40)])
def test_no_width_opens_the_window(swelling_kpa, dead_kpa):
    clay, footing = MILD_CLAY | {"swell_pressure_kpa": swelling_kpa}, STRIP | {"dead_pressure_kpa": dead_kpa}
    hole = result_of((12, clay), foundation=footing)["boreholes"][0]
    assert (hole["window"]["open"], hole["window"]["width_m"]) == (False, None)
    assert "No width can cure this" in hole["checks"]["swelling"]["reason"]


@pytest.mark.parametrize(
    ("footing", "width_m", "pressure_kpa"),
    [
        (STRIP | {"pressure_kpa": 200}, 0.8, 150),
        (STRIP | {"width_m": 1.5, "pressure_kpa": 30}, 1.1, 45 / 1.1),
        (STRIP | {"type": "pad_footing", "width_m": 1, "pressure_kpa": 200}, 1.2, 200 / 1.44),
    ],
)
def test_a_modified_footing_carries_the_same_load_on_the_nearest_width(footing, width_m, pressure_kpa):
    found = result_of((12, MILD_CLAY), foundation=footing)["recommendation"]
    assert (found["type"], found["details"]["depth_m"], found["details"]["width_m"]) == (
        "modified_footing",
        1,
        width_m,
    )
    assert found["details"]["pressure_kpa"] == pytest.approx(pressure_kpa, rel=1e-5)


@pytest.mark.parametrize(("plasticity_pct", "depth_m"), [(19, 0.75), (20, 0.9), (40, 1.0)])
def test_a_modified_footing_in_clay_goes_to_the_nhbc_depth(plasticity_pct, depth_m):
    clay = MILD_CLAY | {"plasticity_index_pct": plasticity_pct}
    found = result_of((12, clay), foundation=STRIP | {"depth_m": 0.3})
    assert option(found, "modified_footing")["details"]["depth_m"] == depth_m


def test_a_size_is_the_largest_that_any_borehole_needs():
    holes = [
        borehole((depth_m, STRONG_CLAY), (12, SAND), id=str(depth_m), active_depth_m=3)
        for depth_m in (1.1, 1.42, 1.2)
    ]
    assert check(request(*holes)).result["recommendation"]["details"]["depth_m"] == 1.45


@pytest.mark.parametrize(
    ("mound_mm", "name", "beam_mm"),
    [
        (24.9, "light", 400),
        (25.1, "medium", 500),
        (50.9, "medium", 500),
        (51.1, "heavy", 630),
        (101.9, "heavy", 630),
    ],
)
def test_raft_classes(mound_mm, name, beam_mm):
    raft = option(result_of((12, by_suction(mound_mm / 0.7)), active_depth_m=2), "stiffened_raft")
    assert (raft["status"], raft["details"]["class"], raft["details"]["beam_depth_min_mm"]) == (
        "suitable",
        name,
        beam_mm,
    )


def test_no_raft_rides_more_than_102_mm():
    raft = option(result_of((12, by_suction(102.1 / 0.7)), active_depth_m=2), "stiffened_raft")
    assert raft["status"] == "unsuitable"
    assert "102.1 mm" in raft["reason"]


def test_replacement_leaves_25_mm_or_less():
    # 20 mm a metre: 16.5 mm below 1.5 m, so 0.425 m more may stay, and 1.075 m must go.
    fill = option(result_of((12, by_suction(46.5)), active_depth_m=2), "soil_replacement")
    assert (fill["status"], fill["details"]["thickness_m"], fill["details"]["class"]) == (
        "suitable",
        1.1,
        "light",
    )
    assert fill["details"]["residual_heave_mm"] == pytest.approx(24.5)


def test_replacement_takes_out_the_untested_fill_that_stops_a_proposed_raft():
    found = result_of((1.2, {"material": "fill"}), (12, MILD_CLAY), foundation=RAFT)
    assert option(found, "stiffened_raft")["status"] == "unsuitable"
    assert option(found, "soil_replacement")["details"]["thickness_m"] == 1.2


@pytest.mark.parametrize(
    ("footing", "status"),
    [
        (STRIP | {"width_m": 1, "pressure_kpa": 100}, "suitable"),
        (STRIP | {"width_m": 1, "pressure_kpa": 101}, "needs_data"),
        (STRIP | {"type": "pad_footing", "width_m": 2, "pressure_kpa": 75}, "suitable"),
        (STRIP | {"type": "pad_footing", "width_m": 2, "pressure_kpa": 76}, "needs_data"),
        (PIER | {"load_kn": 301}, "needs_data"),
    ],
)
def test_rafts_are_for_houses(footing, status):
    found = result_of((12, MILD_CLAY), foundation=footing)
    assert [option(found, kind)["status"] for kind in ("stiffened_raft", "soil_replacement")] == [status] * 2


def test_every_option_must_pass_bearing():
    found = result_of((12, MILD_CLAY), foundation=STRIP | {"bearing_limit_kpa": 15})
    shallow = ("modified_footing", "stiffened_raft", "soil_replacement")
    assert {option(found, kind)["status"] for kind in shallow} == {"unsuitable"}


def test_das_uplift_on_a_proposed_pier():
    clay = STRONG_CLAY | {"swell_pressure_kpa": 450, "undrained_strength_kpa": 450}
    pier = {"type": "pier_and_beam", "diameter_m": 0.8, "bell_diameter_m": 1.2, "depth_m": 7, "load_kn": 1500}
    found = result_of((12, clay), foundation=pier | {"dead_load_kn": 600}, active_depth_m=5)
    friction_kn = 0.5 * 450 * math.pi * 0.8 * 2
    resistance_kn = friction_kn + 6.14 * 450 * math.pi / 4 * (1.2**2 - 0.8**2)
    assert found["checks"]["uplift"]["demand"] == pytest.approx(1202, abs=0.5)
    assert found["checks"]["uplift"]["capacity"] == pytest.approx(resistance_kn / 2 + 600, rel=1e-4)
    assert found["checks"]["bearing"]["capacity"] == pytest.approx(
        (3830 * math.pi * 0.36 + friction_kn) / 3, rel=1e-4
    )
    assert found["recommendation"]["details"]["tension_kn"] == pytest.approx(602, abs=0.5)


def test_a_shaft_in_sand_is_held_by_effective_stress():
    found = result_of((3, STRONG_CLAY), (12, SAND), foundation=PIER, water_table_m=3)
    angle = math.radians(35)
    friction_kn = (1 - math.sin(angle)) * math.tan(angle) * (57 + 3.5 * (19.5 - 9.81)) * math.pi * 0.4 * 7
    assert found["checks"]["uplift"]["capacity"] == pytest.approx(friction_kn / 1.25, rel=1e-4)


def test_the_pile_with_the_least_concrete():
    """Every stem and depth is tried here by the published sums, with none of the engine's short cuts."""
    swelling_kpa, strength_kpa, load_kn = 500, 60, 80 * 0.6 * 3
    clay = STRONG_CLAY | {"swell_pressure_kpa": swelling_kpa, "undrained_strength_kpa": strength_kpa}

    def holds(stem_m, depth_m):
        uplift_kn = math.pi * stem_m * 3 * min(swelling_kpa * TAN_12, strength_kpa)
        friction_kn = 0.5 * strength_kpa * math.pi * stem_m * (depth_m - 3)
        resistance_kn = friction_kn + 9 * strength_kpa * math.pi / 4 * 5.25 * stem_m**2
        base_kn = 9 * strength_kpa * math.pi / 4 * 6.25 * stem_m**2
        return (
            resistance_kn >= max(1.25 * uplift_kn, 2 * (uplift_kn - load_kn))
            and base_kn + friction_kn >= 3 * load_kn
            and depth_m <= 50 * stem_m
        )

    sizes = [(stem / 100, depth / 10) for stem in range(20, 51, 5) for depth in range(45, 201)]
    # A bulb of 2.5 d with sides at 60° adds as much as 2.92 d of stem.
    best = min(
        (size for size in sizes if holds(*size)), key=lambda size: size[0] ** 2 * (size[1] + 2.92 * size[0])
    )
    details = option(result_of((30, clay)), "pile_and_beam")["details"]
    assert (details["diameter_m"], details["depth_m"], details["bell_diameter_m"]) == (*best, 2.5 * best[0])


def test_a_bell_of_three_diameters_counts_in_full():
    pier = PIER | {"diameter_m": 0.3, "bell_diameter_m": 0.9}
    assert "counted" not in result_of((12, STRONG_CLAY), foundation=pier)["checks"]["uplift"]["reason"]


def test_the_void_is_twice_the_heave_of_the_worst_borehole_even_if_that_is_assumed():
    pressure_only = {"swell_pressure_kpa": 200, "undrained_strength_kpa": 120}
    holes = borehole((12, MILD_CLAY)), borehole((12, pressure_only), id="BH2")
    pier = option(check(request(*holes)).result, "pier_and_beam")
    assert pier["details"]["void_mm"] == pytest.approx(2 * van_der_merwe_mm(0, 3), rel=1e-4)


def test_no_deeper_borehole_is_ordered_for_a_gap_near_the_surface():
    chosen = result_of((0.3, {"material": "fill"}), (15, STRONG_CLAY))["recommendation"]
    assert (chosen["type"], chosen["next_tests"][0]["bottom_m"]) == ("pier_and_beam", 0.3)
    assert not any("deeper" in each["test"] for each in chosen["next_tests"])


@pytest.mark.parametrize(
    ("foundation", "code"),
    [(PIER | {"load_kn": 1000}, "shaft_highly_stressed"), (RAFT | {"width_m": 0.6}, "raft_narrow")],
)
def test_a_proposal_of_odd_size_gets_a_warning(foundation, code):
    assert code in codes(result_of((12, MILD_CLAY), foundation=foundation))


def test_a_reading_that_is_cut_short_gets_a_warning():
    assert "reading_below_active_depth" in codes(result_of((8, STRONG_CLAY), active_depth_m=None))
    assert "reading_below_active_depth" not in codes(result_of((4, STRONG_CLAY), active_depth_m=None))


def test_the_void_is_never_under_150_mm():
    assert option(result_of((12, MILD_CLAY)), "pier_and_beam")["details"]["void_mm"] == 150


@pytest.mark.parametrize(
    ("strata", "wanted"),
    [
        ([(4, STRONG_CLAY)], "deeper borehole"),
        ([(25, without(STRONG_CLAY, "undrained_strength_kpa"))], "undrained strength"),
    ],
)
def test_a_pier_that_lacks_data_is_sized_on_assumed_ground_with_what_to_measure(strata, wanted):
    found = result_of(*strata)
    chosen, details = found["recommendation"], found["recommendation"]["details"]
    assert [chosen[name] for name in ("type", "preliminary", "sized", "rests_on")] == [
        "pier_and_beam",
        True,
        True,
        "assumed",
    ]
    assert option(found, "pier_and_beam")["status"] == "needs_data"
    assert wanted in chosen["next_tests"][0]["test"]

    def allowed_kn(size, strength_kpa):
        friction_kn = 0.5 * strength_kpa * math.pi * size["diameter_m"] * (size["depth_m"] - 3)
        base_m = size["bell_diameter_m"] or size["diameter_m"]
        return (friction_kn + 9 * strength_kpa * math.pi / 4 * base_m**2) / 3

    # The last stratum carried down, or clay of 50 kPa.
    strength_kpa = strata[0][1].get("undrained_strength_kpa", 50)
    assert details["depth_m"] >= 4.5
    assert 144 <= allowed_kn(details, strength_kpa) < 1.35 * 144


def test_a_pier_on_measured_pressures_is_not_preliminary():
    assert result_of((12, STRONG_CLAY))["recommendation"]["preliminary"] is False
    assert (
        result_of((12, without(STRONG_CLAY, "swell_pressure_kpa")))["recommendation"]["preliminary"] is True
    )


def test_with_no_option_left_a_specialist_is_recommended():
    found = result_of((4.6, STRONG_CLAY), (30, {"material": "peat"}))
    assert {each["status"] for each in found["options"]} == {"unsuitable"}
    assert (found["recommendation"]["type"], found["recommendation"]["sized"]) == ("specialist_review", False)


def test_weak_clay_cannot_pull_a_pier_out_however_hard_it_pushes():
    clay = STRONG_CLAY | {"swell_pressure_kpa": 5000, "undrained_strength_kpa": 40}
    details = result_of((30, clay))["recommendation"]["details"]
    # Too weak for a bell. (20 × 1.257 × 15.4 + 360 × 0.1257)/3 is 144.1 kN, for a load of 144.
    assert (details["diameter_m"], details["depth_m"], details["bell_diameter_m"]) == (0.4, 18.4, None)
    assert details["uplift_kn"] == pytest.approx(math.pi * 0.4 * 3 * 40, rel=1e-4)


def test_untested_clay_gets_a_size_on_assumed_ground_and_the_tests_to_order():
    found = result_of((12, {"material": "clay"}))
    chosen, heave = found["recommendation"], found["boreholes"][0]["heave"]
    assert (found["verdict"], chosen["type"]) == ("undetermined", "pier_and_beam")
    assert (chosen["preliminary"], chosen["robust"], chosen["rests_on"]) == (True, False, "assumed")
    assert heave["under_foundation_mm"] == pytest.approx(van_der_merwe_mm(1, 3), rel=1e-4)
    assert (heave["free_field_complete"], heave["under_foundation_complete"]) == (False, False)
    assert [chosen["next_tests"][0][name] for name in ("borehole", "top_m", "bottom_m")] == ["BH1", 0, 3]


def test_a_raft_with_no_class_is_told_which_it_needs():
    chosen = result_of((12, MILD_CLAY), foundation=RAFT)["recommendation"]
    assert (chosen["type"], chosen["details"]["class"]) == ("stiffened_raft", "light")


def test_the_engineer_may_reorder_options_and_leave_some_out():
    site = example("moderate-clay") | {"options": {"foundation_order": ["pile_and_beam", "soil_replacement"]}}
    found = check(site).result
    assert found["recommendation"]["type"] == "pile_and_beam"
    considered = [each["type"] for each in found["options"] if each["considered"]]
    assert considered == ["strip_footing", "pile_and_beam", "soil_replacement"]


def test_the_range_of_heave_follows_the_unit_swell():
    # 13 % of P0, on 3 m of clay that changes by 1.5 %.
    limit = (0.068 * 45**0.522 + 0.109 * (45 * 2.7) ** 0.33) / 2
    found = result_of((12, MILD_CLAY | {"swell_index": 0.01}))
    ends = [
        found["sensitivity"][end]["free_field_mm"] - found["boreholes"][0]["heave"]["free_field_mm"]
        for end in ("low", "high")
    ]
    assert ends == pytest.approx([-0.13 * limit * 45, 0.13 * limit * 45], rel=1e-3)
    assert found["recommendation"]["robust"] is True


def test_an_answer_that_turns_on_an_estimated_pressure_names_the_test():
    found = result_of((12, without(MILD_CLAY, "swell_pressure_kpa")))
    chosen = found["recommendation"]
    assert (chosen["type"], chosen["robust"]) == ("strip_footing", False)
    assert found["sensitivity"]["high"]["recommended_type"] != "strip_footing"
    assert "The swelling pressure within 1.00 to 3.00 m is estimated" in chosen["confidence"]
    assert "oedometer" in chosen["next_tests"][0]["test"]


def test_an_answer_that_turns_on_an_assumed_active_depth_names_the_test():
    deep_clay = without(STRONG_CLAY, "water_content_dry_pct", "water_content_wet_pct")
    found = result_of((3.2, SAND), (12, deep_clay), active_depth_m=None)
    chosen, swelling = found["recommendation"], found["checks"]["swelling"]
    assert (swelling["status"], swelling["demand"], swelling["adverse_demand"]) == ("unknown", 0, 200)
    assert (chosen["type"], chosen["preliminary"]) == ("pier_and_beam", True)
    assert chosen["details"]["depth_m"] >= 6.1 + 1.5
    assert "seasonal water contents against depth" in chosen["next_tests"][0]["test"]
    assert chosen["next_tests"][0]["bottom_m"] == 1 + 6.1


def test_sentences_follow_the_report_units_and_numbers_do_not():
    swelling = result_of((12, STRONG_CLAY), options={"report_units": "us"})["checks"]["swelling"]
    assert (swelling["demand"], swelling["unit"]) == (200, "kPa")
    assert "4,180 psf" in swelling["reason"]
