"""A bed's index properties and state, and whether it swells."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from heavecheck.assessment import SwellingPressure
from heavecheck.ground.seasons import Seasons
from heavecheck.ground.value import Value
from heavecheck.site import Layer, Options, ZeroSwellTest
from heavecheck.units import GRAVITY_M_S2

MAX_COARSE_PCT = 40.0
"""The end of Golait's data. Diluting further would lower the heave on no evidence."""

SWELLING_PLASTICITY_PCT = 15.0
SWELLING_LIQUID_LIMIT_PCT = 40.0
HEAVING_PLASTICITY_PCT = 12.5
REACTIVE_SHRINK_SWELL_PCT = 1.0
REACTIVE_SPECIMEN_SWELL_PCT = 1.0
REACTIVE_SWELL_TEST_PCT = 0.5
REACTIVE_EXPANSION_INDEX = 20.0
REACTIVE_LINEAR_SHRINKAGE_PCT = 8.0
MATRIX_FINES_PCT = 35.0
"""With more fines than this, or more clay than the next, sand and gravel behave as their fines do."""
MATRIX_CLAY_PCT = 20.0
_PEAT_LIMIT_PCT = 100.0
_PEAT_KN_M3 = 12.0
"""At the weight of soil, peat would lend the sand below it a friction that it does not have."""

NOT_EXPANSIVE = SwellingPressure(0.0, 0.0, 0.0, "not_expansive", {})
UNKNOWN_PRESSURE = SwellingPressure(None, None, None, None, {})


@dataclass(slots=True, eq=False)
class Soil:
    """Index values are for the whole soil, after any dilution by its coarse content."""

    layer: Layer
    seasons: Seasons
    expansive: bool | None
    """What the tests and the log show: `None` for ground that may swell, and was not tested."""
    expansive_reason: str
    liquid_limit_pct: float | None
    plasticity_index_pct: float | None
    shrinkage_index_pct: float | None
    free_swell_index_gk_pct: float | None
    specific_gravity: float
    dry_density_mg_m3: float | None
    void_ratio: float | None
    unit_weight_kn_m3: float
    unit_weight_is_default: bool
    water_content_pct: float | None
    """As sampled, else the mean of the seasons."""
    measured_pressure_kpa: float | None

    # The ground model sets the rest, for one end of the range.
    swells: bool = False
    pressure: SwellingPressure = UNKNOWN_PRESSURE
    swell_lines: tuple[tuple[float, float], ...] = ()
    """(slope, swelling pressure) for each reading of its oedometer tests."""
    state_is_tested: bool = True
    """False where its saturation is not known from this layer's own tests."""
    values: Mapping[str, Value] = field(default_factory=dict)

    @property
    def whole_plasticity_pct(self) -> float | None:
        """With no grading, all of the soil is taken to pass 425 µm, which is on the safe side."""
        if self.plasticity_index_pct is None:
            return None
        return round(self.plasticity_index_pct * (self.layer.passing_425_pct or 100) / 100, 9)

    @property
    def is_reactive(self) -> bool:
        """For a rule that asks only whether soil swells. Lean soil counts once it would heave at all."""
        has_moved = self.seasons.change_pct or self.layer.shrink_swell_index_pct or self.swell_lines
        is_plastic = (self.whole_plasticity_pct or 0) >= HEAVING_PLASTICITY_PCT
        return self.swells and (self.expansive is not False or is_plastic or bool(has_moved))

    @property
    def clay_pct(self) -> float | None:
        return self.layer.clay_pct

    @property
    def plastic_limit_pct(self) -> float | None:
        liquid_pct, plasticity_pct = tested_limits(self.layer)
        if liquid_pct is None or plasticity_pct is None:
            return self.layer.plastic_limit_pct
        return liquid_pct - plasticity_pct

    @property
    def driest_pct(self) -> float | None:
        """The water content that the correlations take."""
        return self.seasons.dry_pct or self.layer.water_content_pct or None

    @property
    def wettest_pct(self) -> float | None:
        sampled, change = self.layer.water_content_pct, self.seasons.mean_change_pct
        if self.seasons.wet_pct is not None or sampled is None or change is None:
            return self.seasons.wet_pct
        return sampled + change

    def saturation_pct(self, water_content_pct: float | None) -> float | None:
        if water_content_pct is None or self.void_ratio is None:
            return None
        return water_content_pct * self.specific_gravity / self.void_ratio


def harmless(soil: Soil) -> Soil:
    return replace(soil, swells=False, pressure=NOT_EXPANSIVE) if soil.swells else soil


def zero_swell_pressure_kpa(test: ZeroSwellTest) -> float:
    """Ps = mass × g × lever ratio / ring area (Fondjo and Dzogbewu, eq. 6).

    >>> round(zero_swell_pressure_kpa(ZeroSwellTest(mass_kg=4, lever_ratio=10, ring_diameter_mm=50)), 1)
    199.8
    """
    area_m2 = math.pi / 4 * (test.ring_diameter_mm / 1000) ** 2
    return test.mass_kg * GRAVITY_M_S2 * test.lever_ratio / area_m2 / 1000


def tested_limits(layer: Layer) -> tuple[float | None, float | None]:
    """The liquid limit and the plasticity index as tested; any two of the three limits give the third."""
    liquid, plastic, index = layer.liquid_limit_pct, layer.plastic_limit_pct, layer.plasticity_index_pct
    if has_blank_plasticity(layer):
        index = None
    if index is None and liquid is not None and plastic is not None:
        index = max(0.0, round(liquid - plastic, 9))
    if liquid is None and index is not None and plastic is not None:
        liquid = plastic + index
    return liquid, index


def has_blank_plasticity(layer: Layer) -> bool:
    """A plasticity index of 0 in what is plainly a clay is an empty cell."""
    return (
        layer.plasticity_index_pct == 0
        and not layer.non_plastic
        and (
            layer.material == "clay"
            or (layer.liquid_limit_pct or 0) >= SWELLING_LIQUID_LIMIT_PCT
            or swells_freely(layer)
        )
    )


def coarse_pct(layer: Layer) -> float | None:
    if layer.coarse_pct is None and layer.fines_pct is not None:
        return 100 - layer.fines_pct
    return layer.coarse_pct


def resolve(layer: Layer, seasons: Seasons, options: Options) -> Soil:
    liquid, plasticity = tested_limits(layer)
    shrinkage = layer.shrinkage_index_pct
    if shrinkage is None and liquid is not None and layer.shrinkage_limit_pct is not None:
        shrinkage = max(0.0, round(liquid - layer.shrinkage_limit_pct, 9))
    zero_swell_kpa = zero_swell_pressure_kpa(layer.zero_swell_test) if layer.zero_swell_test else 0.0
    measured_kpa = layer.swell_pressure_kpa or zero_swell_kpa or None
    expansive, reason = _screen(layer, liquid, plasticity, measured_kpa)

    water = layer.water_content_pct
    if water is None and seasons.dry_pct is not None and seasons.wet_pct is not None:
        water = (seasons.dry_pct + seasons.wet_pct) / 2
    gravity = layer.specific_gravity or options.default_specific_gravity
    density, void_ratio, unit_weight = _phases(layer, gravity, water)

    coarse = min(coarse_pct(layer) or 0.0, MAX_COARSE_PCT) if layer.index_basis == "fines" else 0.0
    return Soil(
        layer=layer,
        seasons=seasons,
        expansive=expansive,
        expansive_reason=reason,
        # Golait and Wakhare, eq. 8 to 10.
        liquid_limit_pct=_diluted(liquid, coarse, 0.012, 0.20),
        shrinkage_index_pct=_diluted(shrinkage or None, coarse, 0.012, 0.08),
        free_swell_index_gk_pct=_diluted(layer.free_swell_index_gk_pct or None, coarse, 0.0175, 1.95),
        plasticity_index_pct=plasticity,
        specific_gravity=gravity,
        dry_density_mg_m3=density,
        void_ratio=void_ratio,
        unit_weight_kn_m3=unit_weight
        or (_PEAT_KN_M3 if layer.material == "peat" else options.default_unit_weight_kn_m3),
        unit_weight_is_default=unit_weight is None,
        water_content_pct=water,
        measured_pressure_kpa=measured_kpa,
    )


def _diluted(value: float | None, coarse: float, loss: float, gain: float) -> float | None:
    return None if value is None else value * (1 - loss * coarse) + gain * coarse


def _phases(layer: Layer, gravity: float, water_pct: float | None) -> tuple[float | None, ...]:
    """Dry density, void ratio and bulk unit weight: each as given, else from the others."""
    density, void_ratio, unit_weight = layer.dry_density_mg_m3, layer.void_ratio, layer.unit_weight_kn_m3
    if density is None and void_ratio is not None:
        density = gravity / (1 + void_ratio)
    if water_pct is not None:
        weight_per_density = GRAVITY_M_S2 * (1 + water_pct / 100)
        if density is None and unit_weight is not None:
            density = unit_weight / weight_per_density
        if unit_weight is None and density is not None:
            unit_weight = density * weight_per_density
    if void_ratio is None and density is not None and gravity / density > 1.01:
        void_ratio = gravity / density - 1
    return density, void_ratio, unit_weight


def _screen(
    layer: Layer, liquid_pct: float | None, plasticity_pct: float | None, measured_kpa: float | None
) -> tuple[bool | None, str]:
    """Whether the layer swells (TM 5-818-7). The correlations would give any sand a swelling pressure."""
    if measured_kpa:
        return True, "measured swelling pressure"
    if layer.material == "peat":
        return False, "peat"
    if has_limits_of_peat(layer):
        return False, "the limits of peat"
    if (layer.shrink_swell_index_pct or 0) >= REACTIVE_SHRINK_SWELL_PCT:
        return True, "measured shrink-swell index"
    if specimen_swelled(layer):
        return True, "measured swell of a specimen"
    if (layer.expansion_index or 0) > REACTIVE_EXPANSION_INDEX:
        return True, "expansion index over 20"
    if (layer.linear_shrinkage_pct or 0) > REACTIVE_LINEAR_SHRINKAGE_PCT:
        return True, "linear shrinkage over 8 %"
    if layer.non_plastic:
        return False, "non-plastic"
    high_liquid_limit = (liquid_pct or 0) >= SWELLING_LIQUID_LIMIT_PCT
    if plasticity_pct is not None:
        if plasticity_pct >= SWELLING_PLASTICITY_PCT:
            return True, "plasticity index of 15 or more"
        if high_liquid_limit and not is_clean(layer):
            return True, "liquid limit of 40 or more"
        return False, "plasticity index under 15"
    if high_liquid_limit:
        return True, "liquid limit of 40 or more"
    if is_clean(layer) and not swells_freely(layer):
        return False, f"{layer.material} with no plasticity"
    if liquid_pct or swells_freely(layer) or layer.shrinkage_index_pct or layer.shrink_swell_index_pct:
        return True, "tested, with no plasticity index to rule it out"
    if layer.material == "topsoil":
        return False, "topsoil, to be stripped"
    return None, "no test shows whether it swells"


def is_coarse(layer: Layer) -> bool:
    """Sand or gravel, whether it is natural or fill."""
    return layer.material in ("sand", "gravel") or (layer.material == "fill" and layer.granular)


def is_coarse_or_rock(layer: Layer) -> bool:
    return is_coarse(layer) or layer.material == "rock"


def is_logged_clean(layer: Layer) -> bool:
    """Coarse soil or rock, with nothing in its log to suggest clay."""
    return is_coarse_or_rock(layer) and not (layer.argillaceous or layer.plastic_fines)


def is_clean(layer: Layer) -> bool:
    """By its log and by its grading."""
    if not is_logged_clean(layer):
        return False
    return (layer.fines_pct or 0) <= MATRIX_FINES_PCT and (layer.clay_pct or 0) <= MATRIX_CLAY_PCT


def has_limits_of_peat(layer: Layer) -> bool:
    """No mineral clay has a plastic limit of 100, or is non-plastic with such a liquid limit."""
    liquid_pct, plasticity_pct = tested_limits(layer)
    if liquid_pct is None or (plasticity_pct is None and not layer.non_plastic):
        return False
    return liquid_pct - (plasticity_pct or 0.0) >= _PEAT_LIMIT_PCT


def is_loose_cover(layer: Layer) -> bool:
    return layer.material == "topsoil" or (layer.material == "fill" and layer.state in (None, "natural"))


def specimen_swelled(layer: Layer) -> bool:
    if layer.swell_test and layer.swell_test.swell_pct >= REACTIVE_SWELL_TEST_PCT:
        return True
    return layer.swell_time is not None and max(layer.swell_time.swell_pct) >= REACTIVE_SPECIMEN_SWELL_PCT


def free_swell_volume_ratio(layer: Layer) -> float | None:
    """Rounded so that 15.45 ml over 10.3 ml counts as the 1.5 that it is."""
    volumes = layer.free_swell_volumes
    return round(volumes.water_ml / volumes.kerosene_ml, 9) if volumes else None


def swells_freely(layer: Layer) -> bool:
    """A free swell above the lowest class of its scale."""
    return (
        (layer.free_swell_index_pct or 0) >= 50
        or (layer.free_swell_ratio or 0) >= 1.5
        or (free_swell_volume_ratio(layer) or 0) >= 1.5
        or (layer.free_swell_index_gk_pct or 0) >= 100
    )
