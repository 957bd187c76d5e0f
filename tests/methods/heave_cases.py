"""Soils for the heave methods, and the methods' integrals worked out apart from the engine."""

import math

from tests.ground.asking import hole_of

UNIT_WEIGHT = {"unit_weight_kn_m3": 18}
SEASONAL = {"shrinkage_index_pct": 40, "water_content_change_pct": 8, **UNIT_WEIGHT}
OEDOMETER = {"void_ratio": 1, "swell_index": 0.1, "swell_pressure_kpa": 200, **UNIT_WEIGHT}
REACTIVE = {"shrink_swell_index_pct": 4, **UNIT_WEIGHT}
PLASTIC = {"plasticity_index_pct": 35, **UNIT_WEIGHT}


def heave_of(*layers, active_depth_m=2, **fields):
    return hole_of(*layers, active_depth_m=active_depth_m, **fields)["heave"]


def integral_mm(strain, top_m, bottom_m, steps=4000):
    height_m = (bottom_m - top_m) / steps
    return 1000 * height_m * sum(strain(top_m + (step + 0.5) * height_m) for step in range(steps))


def under_the_strip_kpa(depth_m, pressure_kpa=40):
    """Below `STRIP`, which is 0.6 m wide and 0.5 m down."""
    angle = 2 * math.atan2(0.3, depth_m - 0.5)
    return 18 * depth_m + (pressure_kpa - 9) * (angle + math.sin(angle)) / math.pi


def unit_swell_strain(change_pct, stress_kpa):
    """For a shrinkage index of 40."""
    loss = 0.275 * math.log10(max(stress_kpa, 6.865) / 6.865)
    return change_pct / 100 * max(0, 0.133 * 40**0.385 - loss)


def seasonal_mm(top_m, bottom_m, change_at=lambda _: 8):
    return integral_mm(lambda z: unit_swell_strain(change_at(z), 18 * z), top_m, bottom_m)


def oedometer_mm(top_m, bottom_m):
    return integral_mm(lambda z: 0.05 * math.log10(200 / (18 * z)), top_m, bottom_m)


def van_der_merwe_mm(top_m, bottom_m):
    """For a potential expansiveness of 1."""
    return 1000 / 12 * 6.096 / math.log(10) * (10 ** (-top_m / 6.096) - 10 ** (-bottom_m / 6.096))
