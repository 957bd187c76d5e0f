"""The tests on a layer or a sample, each as a result for one of the quantities that the model holds."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from heavecheck.ground import seasons
from heavecheck.ground.soil import is_coarse_or_rock, tested_limits, zero_swell_pressure_kpa
from heavecheck.ground.value import Extra
from heavecheck.methods import strength
from heavecheck.methods.heave_index import constant_volume_kpa
from heavecheck.site import Layer
from heavecheck.units import GRAVITY_M_S2


class Quantity(NamedTuple):
    worse: int
    """1 if a high value is adverse, −1 if a low one is, and 0 if neither."""
    on_logs: bool = False
    pooled: bool = True
    """False for what belongs to one place and season, and says nothing of the rest of its stratum."""


_HIGH, _LOW, _NEITHER = Quantity(1), Quantity(-1), Quantity(0)
_STRENGTH, _OF_ONE_PLACE = Quantity(-1, on_logs=True), Quantity(1, pooled=False)
ESTIMATE = "estimated_pressure"

SOIL_QUANTITIES = {
    "liquid_limit_pct": _HIGH,
    "plasticity_index_pct": _HIGH,
    "whole_plasticity": _HIGH,
    "shrinkage_index_pct": _HIGH,
    "clay_pct": _HIGH,
    "fines_pct": _HIGH,
    "free_swell_index_pct": _HIGH,
    "free_swell_ratio": _HIGH,
    "free_swell_index_gk_pct": _HIGH,
    "expansion_index": _HIGH,
    "linear_shrinkage_pct": _HIGH,
    "swell_pressure_kpa": Quantity(1, on_logs=True),
    "swell_pct": _HIGH,
    "swell_index": _HIGH,
    "shrink_swell_index_pct": _HIGH,
    ESTIMATE: Quantity(1, on_logs=True),
    "specific_gravity": _NEITHER,
    "dry_density_mg_m3": _NEITHER,
    "unit_weight_kn_m3": _NEITHER,
    "water_content_pct": Quantity(-1, on_logs=True),
    "void_ratio": Quantity(0, pooled=False),
    "water_content_change_pct": _OF_ONE_PLACE,
    "seasonal_suction": _OF_ONE_PLACE,
    "sampled_suction": _OF_ONE_PLACE,
    "swell_time": _OF_ONE_PLACE,
    "test_details": _OF_ONE_PLACE,
}
SUPPORT_QUANTITIES = {
    "undrained_strength_kpa": _STRENGTH,
    "vane_strength_kpa": _STRENGTH,
    "pocket_penetrometer_kpa": _STRENGTH,
    "spt_n60": _STRENGTH,
    "grip": Quantity(1, on_logs=True),
    "friction_angle_deg": _LOW,
    "mv_m2_mn": _HIGH,
    "compression_index": _HIGH,
    "preconsolidation_kpa": _STRENGTH,
    "collapse_pct": _HIGH,
    "skin_friction_kpa": Quantity(-1, pooled=False),
    "end_bearing_kpa": Quantity(-1, pooled=False),
}
QUANTITIES = SOIL_QUANTITIES | SUPPORT_QUANTITIES

_AS_GIVEN = frozenset(
    [
        "clay_pct",
        "fines_pct",
        "free_swell_index_pct",
        "free_swell_ratio",
        "free_swell_index_gk_pct",
        "expansion_index",
        "linear_shrinkage_pct",
        "specific_gravity",
        "dry_density_mg_m3",
        "unit_weight_kn_m3",
        "water_content_pct",
        "void_ratio",
        "shrinkage_index_pct",
        "vane_strength_kpa",
        "collapse_pct",
        "skin_friction_kpa",
        "end_bearing_kpa",
    ]
)
_ZERO_IS_BLANK = frozenset(
    ("swell_index", "shrink_swell_index_pct", "mv_m2_mn", "compression_index", "preconsolidation_kpa")
)
_LIMITS = frozenset(("liquid_limit_pct", "plastic_limit_pct", "plasticity_index_pct", "non_plastic"))
SEASONAL_FIELDS = ("water_content_dry_pct", "water_content_wet_pct", "water_content_change_pct")
_SEASONAL_SUCTIONS = ("suction_dry_kpa", "suction_wet_kpa")
_SAMPLED_SUCTIONS = ("matric_suction_kpa", "total_suction_kpa", "filter_paper")
_TEST_DETAILS = ("mineralogy", "artificial", "test_surcharge_kpa", "index_basis", "coarse_pct")


@dataclass(slots=True, eq=False)
class Result:
    """A sample's result has one depth. A layer's own holds from its top to its base."""

    borehole: int
    top_m: float
    bottom_m: float
    sample: int | None
    value: float
    test: str
    extra: Extra = ()
    use: Literal["used", "outlier", "excluded"] = "used"
    is_kept: bool = False
    is_pooled: bool = True
    """False for the limits of a pocket of peat, or of sand in clay, which say nothing of the soil around."""


Found = tuple[str, float, str, Extra]
"""The quantity, its value, the field that gave it, and what goes with it."""


def found_in(tests: Mapping[str, Any], layer: Layer) -> Iterator[Found]:
    """`tests` are those of `layer` itself, or of a sample in it."""
    if layer.material == "rock" and not layer.argillaceous and "vane_strength_kpa" in tests:
        # No vane turns in rock: it was in the soil just above.
        tests = {name: value for name, value in tests.items() if name != "vane_strength_kpa"}
    for name, value in tests.items():
        if name in _AS_GIVEN or (name in _ZERO_IS_BLANK and value):
            yield name, value, name, ()
    if not _LIMITS.isdisjoint(tests):
        yield from _limits(tests, layer)
    yield from _density(tests, layer)
    yield from _swelling(tests)
    yield from _of_one_place(tests)
    yield from _strengths(tests, layer)


def _limits(tests: Mapping[str, Any], layer: Layer) -> Iterator[Found]:
    specimen = Layer(0.0, 0.0, **{"material": layer.material, **tests})
    liquid_pct, plasticity_pct = tested_limits(specimen)
    if liquid_pct is not None:
        yield "liquid_limit_pct", liquid_pct, "liquid_limit_pct", ()
        if specimen.shrinkage_limit_pct and specimen.shrinkage_index_pct is None:
            index_pct = max(0.0, round(liquid_pct - specimen.shrinkage_limit_pct, 9))
            yield "shrinkage_index_pct", index_pct, "shrinkage_limit_pct", ()
    if specimen.non_plastic:
        yield "plasticity_index_pct", 0.0, "non_plastic", (("non_plastic", True),)
        yield "whole_plasticity", 0.0, "non_plastic", ()
    elif plasticity_pct is not None:
        passing_pct = specimen.passing_425_pct or layer.passing_425_pct or 100.0
        yield "plasticity_index_pct", plasticity_pct, "plasticity_index_pct", (("non_plastic", False),)
        yield "whole_plasticity", plasticity_pct * passing_pct / 100, "plasticity_index_pct", ()


def _density(tests: Mapping[str, Any], layer: Layer) -> Iterator[Found]:
    if "dry_density_mg_m3" in tests:
        return
    if void_ratio := tests.get("void_ratio"):
        if gravity := tests.get("specific_gravity", layer.specific_gravity):
            yield "dry_density_mg_m3", gravity / (1 + void_ratio), "void_ratio", ()
    elif "unit_weight_kn_m3" in tests and "water_content_pct" in tests:
        density = tests["unit_weight_kn_m3"] / GRAVITY_M_S2 / (1 + tests["water_content_pct"] / 100)
        yield "dry_density_mg_m3", density, "unit_weight_kn_m3", ()


def _swelling(tests: Mapping[str, Any]) -> Iterator[Found]:
    if volumes := tests.get("free_swell_volumes"):
        ratio = round(volumes.water_ml / volumes.kerosene_ml, 9)
        derived = {"free_swell_ratio": ratio, "free_swell_index_pct": round(100 * (ratio - 1), 9)}
        yield from ((name, derived[name], "free_swell_volumes", ()) for name in derived if name not in tests)
    test, method = tests.get("swell_test"), tests.get("swell_pressure_method")
    pressure_kpa, name = tests.get("swell_pressure_kpa", 0.0), "swell_pressure_kpa"
    if (balance := tests.get("zero_swell_test")) and zero_swell_pressure_kpa(balance) > pressure_kpa:
        pressure_kpa, name, method = zero_swell_pressure_kpa(balance), "zero_swell_test", "constant_volume"
    if pressure_kpa:
        extra: Extra = (("swell_pressure_at_least", bool(tests.get("swell_pressure_at_least"))),)
        extra += (("zero_swell_test", balance if name == "zero_swell_test" else None),)
        yield "swell_pressure_kpa", constant_volume_kpa(pressure_kpa, method, test), name, extra
    if test:
        parts = (("swell_test", test), ("swell_pressure_method", method), ("test_pressure_kpa", pressure_kpa))
        yield "swell_pct", test.swell_pct, "swell_test", parts
        if test.swell_pct < 0 and "collapse_pct" not in tests:
            yield "collapse_pct", -test.swell_pct, "swell_test", ()


def _of_one_place(tests: Mapping[str, Any]) -> Iterator[Found]:
    def together(names: tuple[str, ...]) -> Extra:
        return tuple((name, tests[name]) for name in names if name in tests)

    if extra := together(SEASONAL_FIELDS):
        change_pct = seasons.of_readings(*map(tests.get, SEASONAL_FIELDS)).mean_change_pct
        yield "water_content_change_pct", change_pct or 0.0, extra[-1][0], extra
    if extra := together(_SEASONAL_SUCTIONS):
        yield "seasonal_suction", math.log10(extra[0][1] / extra[-1][1]), extra[0][0], extra
    if extra := together(_SAMPLED_SUCTIONS):
        yield "sampled_suction", tests.get("total_suction_kpa", 0.0), extra[0][0], extra
    if record := tests.get("swell_time"):
        yield "swell_time", max(record.swell_pct), "swell_time", (("swell_time", record),)
    if extra := together(_TEST_DETAILS):
        yield "test_details", 0.0, extra[0][0], extra


def _strengths(tests: Mapping[str, Any], layer: Layer) -> Iterator[Found]:
    strength_kpa, test = tests.get("undrained_strength_kpa"), "undrained_strength_kpa"
    friction_deg = tests.get("friction_angle_deg")
    if strength_kpa == 0 and is_coarse_or_rock(layer):
        strength_kpa = None
    if strength_kpa is None and friction_deg == 0:
        strength_kpa, test = tests.get("cohesion_kpa") or None, "cohesion_kpa"
    if strength_kpa is None and tests.get("unconfined_strength_kpa"):
        strength_kpa, test = tests["unconfined_strength_kpa"] / 2, "unconfined_strength_kpa"
    if strength_kpa is not None:
        yield "undrained_strength_kpa", strength_kpa, test, ()
    if grip_kpa := max(strength_kpa or 0.0, tests.get("vane_strength_kpa", 0.0)):
        yield "grip", grip_kpa, test, ()
    if (reading_kpa := tests.get("pocket_penetrometer_kpa")) is not None:
        name = "pocket_penetrometer_kpa"
        yield name, strength.penetrometer_strength_kpa(reading_kpa), name, ()
    if friction_deg:
        extra = (("cohesion_kpa", tests.get("cohesion_kpa", 0.0)),)
        yield "friction_angle_deg", friction_deg, "friction_angle_deg", extra
    test = "spt_n60" if "spt_n60" in tests else "spt_n"
    if (blows := tests.get(test)) is not None:
        if tests.get("spt_refusal") and layer.material in ("fill", "gravel"):
            blows = min(blows, strength.COBBLE_BLOWS)
        ratio_pct = tests.get("spt_energy_ratio_pct") or layer.spt_energy_ratio_pct or 60.0
        yield "spt_n60", strength.n60(blows, 60.0 if test == "spt_n60" else ratio_pct), test, ()
