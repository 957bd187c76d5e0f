import math
from itertools import product

import pytest
from pytest import approx

from heavecheck.ground.stress import influence_factor
from tests.ground.asking import CLAY, STRIP, hole_of


def stress_at(depth_m, *layers, **foundation):
    hole = hole_of(
        *layers, foundation={**STRIP, "width_m": 1, "depth_m": 1, "pressure_kpa": 118, **foundation}
    )
    return next(each for each in hole["stress"] if each["depth_m"] == depth_m)


@pytest.mark.parametrize(("kind", "factor"), [("strip_footing", 0.5498), ("pad_footing", 0.3361)])
def test_one_width_below_the_base_the_net_pressure_is_spread_by_boussinesq(kind, factor):
    assert stress_at(2, CLAY, type=kind)["applied_kpa"] == approx(36 + factor * (118 - 18), abs=0.005)


def test_at_the_base_the_stress_is_the_dead_pressure():
    assert stress_at(1, CLAY)["applied_kpa"] == 118
    assert stress_at(1, CLAY, dead_pressure_kpa=70)["applied_kpa"] == 70


def test_a_footing_lighter_than_the_ground_it_replaces_unloads_the_clay():
    assert stress_at(2, CLAY, pressure_kpa=8)["applied_kpa"] == approx(36 - 5.498, abs=0.005)


def test_above_the_base_there_is_only_overburden():
    assert stress_at(0.5, CLAY) == {"depth_m": 0.5, "overburden_kpa": 9, "applied_kpa": None}


def test_overburden_adds_up_the_layers():
    layers = {**CLAY, "bottom_m": 1.2, "unit_weight_kn_m3": 16}, {**CLAY, "unit_weight_kn_m3": 20}
    assert stress_at(3, *layers)["overburden_kpa"] == approx(1.2 * 16 + 1.8 * 20)


@pytest.mark.parametrize(("depth_m", "width_m", "length_m"), [(0.3, 1, 1), (1, 1, 3), (4, 2, 5)])
def test_a_rectangle_is_the_sum_of_its_point_loads(depth_m, width_m, length_m):
    shares = [(step + 0.5) / 100 - 0.5 for step in range(100)]
    point_loads = (
        1.5 / math.pi * depth_m**3 / math.hypot(x * width_m, y * length_m, depth_m) ** 5
        for x, y in product(shares, shares)
    )
    expected = sum(point_loads) * width_m * length_m / 100**2
    assert influence_factor(depth_m, width_m, length_m) == approx(expected, rel=1e-3)


def test_a_very_long_rectangle_is_a_strip():
    assert influence_factor(2, 0.6, 1000) == approx(influence_factor(2, 0.6, None))
