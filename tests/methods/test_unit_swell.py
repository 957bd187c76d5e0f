from functools import cache

import pytest
from pytest import approx

from benchmarks.accuracy_data import GOLAIT, golait_layer
from tests.ground.asking import SAND, STRIP, codes, example_hole, layer_of, profile, result_of
from tests.methods.heave_cases import (
    SEASONAL,
    heave_of,
    integral_mm,
    seasonal_mm,
    under_the_strip_kpa,
    unit_swell_strain,
)

UNREAD = {**SEASONAL, "water_content_change_pct": None}
FALLING = profile((0, 14, 26), (1, 18, 22), (2, 20, 20))


def falling_pct(depth_m):
    return 12 - 8 * depth_m if depth_m < 1 else 8 - 4 * depth_m


def unit_swell_of(*layers, **fields):
    return heave_of(*layers, **fields)["methods"]["unit_swell"]


@cache
def limiting_unit_swell(sample):
    return layer_of(golait_layer(sample))["properties"]["limiting_unit_swell"]


@pytest.mark.parametrize("sample", GOLAIT)
def test_golaits_rows_give_the_mean_of_his_equations_4_to_7(sample):
    row = GOLAIT[sample]
    four = (
        0.068 * row["liquid_limit_pct"] ** 0.522,
        0.133 * row["shrinkage_index_pct"] ** 0.385,
        0.109 * row["void_ratio_at_liquid_limit_pct"] ** 0.330,
        0.111 * row["free_swell_index_gk_pct"] ** 0.310,
    )
    assert limiting_unit_swell(sample) == approx(sum(four) / 4, rel=1e-5)
    assert limiting_unit_swell(sample) == approx(row["limiting_unit_swell"], rel=0.13)


def test_14_of_golaits_17_samples_are_within_10_percent():
    errors = [limiting_unit_swell(sample) / row["limiting_unit_swell"] - 1 for sample, row in GOLAIT.items()]
    assert (sum(abs(each) <= 0.1 for each in errors), len(errors)) == (14, 17)


def test_golaits_worked_example():
    hole = example_hole("vidarbha")
    layers = [each["properties"] for each in hole["layers"]]
    # His Table 4, but for the second shrinkage index, which it prints as 33.50.
    table_4 = {
        "liquid_limit_pct": [53.10, 59.56, 66.03, 63.66, 40.54, 48.58, 75.20],
        "shrinkage_index_pct": [37.80, 39.47, 54.67, 48.36, 26.56, 36.60, 64.45],
        "free_swell_index_gk_pct": [181.50, 205.20, 251.97, 227.68, 151.26, 175.66, 290.75],
        "limiting_unit_swell": [0.5475, 0.5700, 0.6125, 0.5950, 0.4900, 0.5350, 0.6450],
    }
    for name, column in table_4.items():
        assert [each[name] for each in layers] == approx(column, rel=0.001, abs=0.006)
    found = hole["heave"]["methods"]["unit_swell"]
    assert found["as_published_mm"] == approx(240.5, abs=0.5)
    assert (found["free_field_mm"], found["under_foundation_mm"]) == approx((215.3, 99.4), rel=0.002)


def test_the_printed_form_depends_on_the_number_of_layers_and_the_design_form_does_not():
    whole = unit_swell_of({**SEASONAL, "bottom_m": 2})
    halves = unit_swell_of({**SEASONAL, "bottom_m": 1}, {**SEASONAL, "bottom_m": 2})
    # One more layer, with 18 kPa at its base, takes off 0.275 log(18/6.865) cm.
    assert whole["as_published_mm"] - halves["as_published_mm"] == approx(1.151, abs=0.001)
    assert whole["free_field_mm"] == halves["free_field_mm"] == approx(seasonal_mm(0, 2), rel=0.002)


@pytest.mark.parametrize("pressure_kpa", [5, 40, 200, 1500])
def test_under_a_footing_it_runs_from_the_base_at_the_footings_stress(pressure_kpa):
    expected = integral_mm(lambda z: unit_swell_strain(8, under_the_strip_kpa(z, pressure_kpa)), 0.5, 2)
    found = unit_swell_of(SEASONAL, foundation={**STRIP, "pressure_kpa": pressure_kpa})
    assert found["under_foundation_mm"] == approx(expected, rel=0.005)


@pytest.mark.parametrize(("liquid_pct", "in_range"), [(44, False), (45, True), (125, True), (126, False)])
def test_its_data_run_from_a_liquid_limit_of_45_to_125(liquid_pct, in_range):
    assert unit_swell_of({**SEASONAL, "liquid_limit_pct": liquid_pct})["in_range"] is in_range


def test_a_moisture_profile_is_joined_by_straight_lines():
    found = unit_swell_of(UNREAD, moisture_profile=FALLING)
    assert found["free_field_mm"] == approx(seasonal_mm(0, 2, falling_pct), rel=0.002)
    assert found["complete"] is True


def test_a_profile_is_read_across_layers_and_sand_adds_nothing():
    layers = {**UNREAD, "bottom_m": 0.7}, {**SAND, "bottom_m": 1.3}, UNREAD
    expected = seasonal_mm(0, 0.7, falling_pct) + seasonal_mm(1.3, 2, falling_pct)
    assert unit_swell_of(*layers, moisture_profile=FALLING)["free_field_mm"] == approx(expected, rel=0.002)


def test_between_two_readings_the_larger_of_the_profile_and_the_layers_own_change_is_taken():
    found = unit_swell_of({**SEASONAL, "water_content_change_pct": 5}, moisture_profile=FALLING)
    expected = seasonal_mm(0, 1, falling_pct) + seasonal_mm(1, 2, lambda _: 5)
    assert found["free_field_mm"] == approx(expected, rel=0.002)


def test_the_end_readings_are_held_within_their_layer_as_an_assumption():
    result = result_of(UNREAD, active_depth_m=2, moisture_profile=profile((0.5, 16, 24), (1, 16, 24)))
    assert result["boreholes"][0]["heave"]["free_field_mm"] == approx(seasonal_mm(0, 2), rel=0.002)
    assert "moisture_profile_held" in codes(result["assumptions"])


@pytest.mark.parametrize(
    ("layers", "depths_m", "covered_m"),
    [
        pytest.param([UNREAD], (0.6, 2), (0.6, 2), id="not more than 0.5 m upwards"),
        pytest.param(
            [{**UNREAD, "bottom_m": 1.5}, {"liquid_limit_pct": 70}],
            (0, 1),
            (0, 1.5),
            id="not into another soil",
        ),
    ],
)
def test_a_reading_is_not_held_far(layers, depths_m, covered_m):
    found = unit_swell_of(*layers, moisture_profile=profile(*((each, 16, 24) for each in depths_m)))
    assert found["free_field_mm"] == approx(seasonal_mm(*covered_m), rel=0.002)
    assert found["complete"] is False


@pytest.mark.parametrize(("sampled_pct", "rising"), [(18, 0.75), (16, 1), (24, 0), (12, 1), (30, 0)])
def test_the_sampled_water_content_splits_the_range_into_heave_and_shrinkage(sampled_pct, rising):
    seasons = {"water_content_dry_pct": 16, "water_content_wet_pct": 24, "water_content_pct": sampled_pct}
    heave, whole_mm = heave_of({**UNREAD, **seasons}), seasonal_mm(0, 2)
    found = heave["rise_mm"], heave["shrinkage_mm"], heave["free_field_mm"]
    assert found == approx((rising * whole_mm, (1 - rising) * whole_mm, whole_mm), abs=0.15)


@pytest.mark.parametrize(
    "known", [{"water_content_pct": 18}, {"water_content_dry_pct": 16, "water_content_wet_pct": 24}]
)
def test_the_split_needs_the_sample_and_the_seasons(known):
    heave = heave_of({**SEASONAL, **known})
    assert (heave["rise_mm"], heave["shrinkage_mm"]) == (None, None)
