"""The oedometer, suction and van der Merwe methods."""

import math

import pytest
from pytest import approx

from tests.ground.asking import SAND, STRIP, codes, example_hole, result_of
from tests.methods.heave_cases import (
    OEDOMETER,
    PLASTIC,
    REACTIVE,
    SEASONAL,
    heave_of,
    integral_mm,
    under_the_strip_kpa,
    van_der_merwe_mm,
)


def free_field_mm(method, *layers, **fields):
    return heave_of(*layers, **fields)["methods"][method]["free_field_mm"]


def test_oedometer_on_2_m_of_clay():
    assert free_field_mm("oedometer", OEDOMETER) == approx(117.9, abs=0.1)


def test_oedometer_gives_the_army_programs_sample_problem():
    found = example_hole("army-footing")["heave"]["methods"]["oedometer"]
    assert found["under_foundation_mm"] == approx(0.1578 * 304.8, rel=0.01)


def test_below_the_water_table_the_oedometer_takes_off_the_water_pressure():
    expected = integral_mm(lambda z: 0.05 * math.log10(200 / (18 * z - 9.81 * max(0, z - 0.8))), 0, 2)
    assert free_field_mm("oedometer", OEDOMETER, water_table_m=0.8) == approx(expected, rel=0.002)


def test_the_oedometer_method_never_runs_on_an_estimated_pressure():
    estimated = {**OEDOMETER, **PLASTIC, "swell_pressure_kpa": None, "clay_pct": 40, "water_content_pct": 20}
    assert free_field_mm("oedometer", estimated) is None


@pytest.mark.parametrize("compression_index", [0.3, None])
def test_settlement_is_reported_apart_and_never_set_against_heave(compression_index):
    def log_ratio(depth_m):
        return math.log10(200 / under_the_strip_kpa(depth_m, 400))

    layer = {**OEDOMETER, "compression_index": compression_index}
    heave = heave_of(layer, foundation={**STRIP, "pressure_kpa": 400})
    assert heave["under_foundation_mm"] == approx(
        integral_mm(lambda z: 0.05 * max(0, log_ratio(z)), 0.5, 2), rel=0.005
    )
    settlement_mm = integral_mm(lambda z: 0.15 * max(0, -log_ratio(z)), 0.5, 2)
    assert heave["settlement_mm"] == (approx(settlement_mm, rel=0.01) if compression_index else None)


def test_a_load_below_the_swelling_pressure_settles_nothing():
    assert heave_of({**OEDOMETER, "compression_index": 0.3})["settlement_mm"] == 0


def test_suction_from_the_design_profile():
    result = result_of(REACTIVE, active_depth_m=2.3)
    heave = result["boreholes"][0]["heave"]
    assert heave["methods"]["suction"]["free_field_mm"] == approx(57.3, abs=0.05)
    assert heave["site_class"] == "H1"
    assert "suction_change_assumed" in codes(result["assumptions"])


@pytest.mark.parametrize(("active_m", "surface_pf"), [(1.5, 1.2), (4, 1.5), (6, 1.2), (8, 1.2)])
def test_below_the_cracks_restraint_raises_the_strain_but_never_lowers_it(active_m, surface_pf):
    def strain(depth_m):
        restraint = max(1, 2 - depth_m / 5) if depth_m > 0.75 * active_m else 1
        return restraint * 0.04 * surface_pf * (1 - depth_m / active_m)

    heave = heave_of(REACTIVE, active_depth_m=active_m, options={"surface_suction_change_pf": surface_pf})
    expected = integral_mm(strain, 0, active_m), integral_mm(strain, 0.5, active_m)
    assert (heave["free_field_mm"], heave["under_foundation_mm"]) == approx(expected, rel=0.001)


def test_measured_suctions_replace_the_design_profile():
    result = result_of({**REACTIVE, "suction_dry_kpa": 2000, "suction_wet_kpa": 200}, active_depth_m=2)
    # 1 pF over 1.5 m of cracked clay, and over 0.5 m below it where α averages 1.65.
    assert result["boreholes"][0]["heave"]["free_field_mm"] == approx(40 * (1.5 + 0.5 * 1.65))
    assert "suction_change_assumed" not in codes(result["assumptions"])


@pytest.mark.parametrize("layers", [[SEASONAL], [SAND], [{**REACTIVE, "bottom_m": 1}, SEASONAL]])
def test_a_site_class_comes_only_from_a_complete_suction_sum(layers):
    assert heave_of(*layers)["site_class"] is None


def test_van_der_merwe_over_ten_feet():
    assert free_field_mm("van_der_merwe", PLASTIC, active_depth_m=3.048) == approx(150.9, abs=0.05)


@pytest.mark.parametrize("pressure_kpa", [10, 400])
def test_van_der_merwe_ignores_the_load(pressure_kpa):
    heave = heave_of(PLASTIC, foundation={**STRIP, "pressure_kpa": pressure_kpa})
    assert heave["under_foundation_mm"] == approx(van_der_merwe_mm(0.5, 2), rel=1e-4)


@pytest.mark.parametrize(
    ("plasticity_pct", "clay_pct", "expansiveness"),
    [
        (32, 27, 1),
        (31.9, 27, 0.5),
        (32, 26.9, 0.5),
        (23, 18, 0.5),
        (22.9, 18, 0.25),
        (23, 17.9, 0.25),
        (12.5, 12, 0.25),
        (12.4, 12, 0),
        (12.5, 11.9, 0),
        (32, None, 1),
    ],
)
def test_van_der_merwes_chart_at_its_limits(plasticity_pct, clay_pct, expansiveness):
    layer = {"liquid_limit_pct": 50, "plasticity_index_pct": plasticity_pct, "clay_pct": clay_pct}
    assert free_field_mm("van_der_merwe", layer) == approx(expansiveness * van_der_merwe_mm(0, 2), rel=1e-4)


@pytest.mark.parametrize(
    ("clay_pct", "expansiveness", "doubted"), [(17.5, 0.25, False), (17.4, 1, True), (0, 1, True)]
)
def test_a_clay_content_under_half_the_plasticity_index_is_left_out(clay_pct, expansiveness, doubted):
    result = result_of({**PLASTIC, "clay_pct": clay_pct}, active_depth_m=2)
    expected = expansiveness * van_der_merwe_mm(0, 2)
    assert result["boreholes"][0]["heave"]["free_field_mm"] == approx(expected, rel=1e-4)
    assert ("clay_content_doubtful" in codes(result["warnings"])) is doubted


@pytest.mark.parametrize("measured", [{"swell_pressure_kpa": 100}, {"shrink_swell_index_pct": 2}])
def test_the_chart_cannot_vouch_for_no_heave_where_swelling_was_measured(measured):
    assert free_field_mm("van_der_merwe", {"plasticity_index_pct": 10, **measured}) is None
