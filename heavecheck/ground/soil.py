"""A layer's properties with the gaps filled in where that is sound, and whether it swells."""

import math
from dataclasses import dataclass

from heavecheck.ground.seasons import Seasons
from heavecheck.site import Layer, Options, ZeroSwellTest
from heavecheck.units import GRAVITY_M_S2

GRANULAR = ("sand", "gravel", "rock")
MAX_COARSE_PCT = 40.0
"""The end of Golait's data. Diluting further would lower the heave on no evidence."""

SWELLING_PLASTICITY_PCT = 15.0
SWELLING_LIQUID_LIMIT_PCT = 40.0
REACTIVE_SHRINK_SWELL_PCT = 1.0
REACTIVE_SPECIMEN_SWELL_PCT = 1.0
SOFT_STRENGTH_KPA = 25.0


@dataclass(frozen=True, slots=True)
class Soil:
    """Index values are for the whole soil, after any dilution by its coarse content."""

    layer: Layer
    seasons: Seasons
    expansive: bool | None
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

    @property
    def is_granular(self) -> bool:
        return self.layer.material in GRANULAR

    @property
    def undrained_strength_kpa(self) -> float | None:
        """A cohesion with a friction angle of 0 is an undrained strength; a 0 for sand is an empty cell."""
        strength = self.layer.undrained_strength_kpa
        if strength is None and self.layer.friction_angle_deg == 0:
            return self.layer.cohesion_kpa or None
        return None if strength == 0 and self.is_granular else strength

    @property
    def is_cohesionless(self) -> bool:
        return self.layer.material in ("sand", "gravel") or self.layer.non_plastic

    @property
    def shears_undrained(self) -> bool:
        """Whether a shaft is held by cu. Sand goes by its friction angle, where it has one."""
        by_friction = self.is_cohesionless and self.layer.friction_angle_deg
        return self.undrained_strength_kpa is not None and not by_friction

    @property
    def has_strength(self) -> bool:
        """A friction angle alone will not do for clay, which may fail undrained first."""
        is_clay = self.layer.material == "clay" or (self.expansive and not self.is_granular)
        return self.undrained_strength_kpa is not None or bool(self.layer.friction_angle_deg and not is_clay)

    @property
    def is_loose_cover(self) -> bool:
        """Topsoil, or fill that is not compacted: no ground to found on."""
        material = self.layer.material
        return material == "topsoil" or (material == "fill" and self.layer.state in (None, "natural"))

    @property
    def softness(self) -> str | None:
        """Why this is a settlement problem, if it is one."""
        if self.layer.material == "peat":
            return "peat"
        if self.layer.material == "topsoil":
            return None
        strength = self.undrained_strength_kpa
        if strength is not None and strength < SOFT_STRENGTH_KPA:
            return "soft ground"
        wettest = max(self.layer.water_content_pct or 0, self.seasons.wet_pct or 0)
        if self.liquid_limit_pct and wettest >= self.liquid_limit_pct and not self.is_granular:
            return "clay at or above its liquid limit"
        return None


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
        index = round(liquid - plastic, 9)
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
            or _swells_freely(layer)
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
    measured_kpa = max(layer.swell_pressure_kpa or 0.0, zero_swell_kpa) or None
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
        unit_weight_kn_m3=unit_weight or options.default_unit_weight_kn_m3,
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
    if (layer.shrink_swell_index_pct or 0) >= REACTIVE_SHRINK_SWELL_PCT:
        return True, "measured shrink-swell index"
    if specimen_swelled(layer):
        return True, "measured swell of a specimen"
    if layer.non_plastic:
        return False, "non-plastic"
    high_liquid_limit = (liquid_pct or 0) >= SWELLING_LIQUID_LIMIT_PCT
    if plasticity_pct is not None:
        if plasticity_pct >= SWELLING_PLASTICITY_PCT:
            return True, "plasticity index of 15 or more"
        if high_liquid_limit and layer.material not in GRANULAR:
            return True, "liquid limit of 40 or more"
        return False, "plasticity index under 15"
    if high_liquid_limit:
        return True, "liquid limit of 40 or more"
    if layer.material in GRANULAR and not _swells_freely(layer):
        return False, f"{layer.material} with no plasticity"
    if liquid_pct or _swells_freely(layer) or layer.shrinkage_index_pct or layer.shrink_swell_index_pct:
        return True, "tested, with no plasticity index to rule it out"
    if layer.material == "topsoil":
        return False, "topsoil, to be stripped"
    return None, "no test shows whether it swells"


def specimen_swelled(layer: Layer) -> bool:
    return layer.swell_time is not None and max(layer.swell_time.swell_pct) >= REACTIVE_SPECIMEN_SWELL_PCT


def free_swell_volume_ratio(layer: Layer) -> float | None:
    """Rounded so that 15.45 ml over 10.3 ml counts as the 1.5 that it is."""
    volumes = layer.free_swell_volumes
    return round(volumes.water_ml / volumes.kerosene_ml, 9) if volumes else None


def _swells_freely(layer: Layer) -> bool:
    """A free swell above the lowest class of its scale."""
    return (
        (layer.free_swell_index_pct or 0) >= 50
        or (layer.free_swell_ratio or 0) >= 1.5
        or (free_swell_volume_ratio(layer) or 0) >= 1.5
        or (layer.free_swell_index_gk_pct or 0) >= 100
    )
