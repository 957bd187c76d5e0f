"""A bed's strength and stiffness at each end of their range, from the best test that can be had."""

from collections.abc import Mapping
from dataclasses import replace

from heavecheck.ground.soil import Soil, has_limits_of_peat, is_coarse, is_coarse_or_rock, is_loose_cover
from heavecheck.ground.support import SOFT_STRENGTH_KPA, Behaviour, Compression, Softness, Support
from heavecheck.ground.value import ADVERSE, DESIGN, FAVOURABLE, End, Value, assumed
from heavecheck.methods import settlement, strength
from heavecheck.methods.shafts import LEAST_CLAYSTONE_BLOWS
from heavecheck.site import DescriptionStandard

UNTESTED_CLAY_KPA = assumed(50.0, 25.0, 150.0)
UNTESTED_SAND_BLOWS = assumed(10.0, 4.0, 30.0)
_UNTESTED_PEAT_KPA = assumed(10.0, 5.0, 25.0)
_UNTESTED_ROCK_KPA = assumed(150.0, 75.0, 3750.0)
_LEAST_DESCRIBED_KPA, _LEAST_DESCRIBED_BLOWS = 5.0, 2.0
_LOOSE_FILL_GRIP_KPA = 50.0
_MOST_GRIP_KPA = 300.0
"""At the adverse end this pulls as hard as the highest swelling pressure that is ever estimated."""
_SILTY_FINES_PCT = 12.0
_DRY_SILT_PCT = 15.0
_SWELL_TO_COMPRESSION = 0.2
_USUAL_VOID_RATIO = 0.7
_BLOW_TESTS = ("spt_n", "spt_n60")
_BLOWS_BENEFIT = strength.HIGH_STRENGTH_PER_BLOW_KPA / strength.STRENGTH_PER_BLOW_KPA
"""Beside a better test, a blow count is read at its most generous."""
_CLAY_TESTS = ("undrained_strength_kpa", "vane_strength_kpa", "spt_n60", "pocket_penetrometer_kpa")

Values = Mapping[str, Value]
Supports = tuple[Support, Support, Support]
"""Indexed by an `End`."""


def supports_of(soil: Soil, values: Values, standard: DescriptionStandard) -> Supports:
    known = dict(values)
    if _is_frictional(soil, values):
        behaviour: Behaviour = "sand"
        governing = _sand_strength(soil, known)
        high_kpa = strength.HIGH_STRENGTH_PER_BLOW_KPA * (
            governing.favourable if governing.grade == "assumed" else known["spt_n60"].design
        )
    else:
        governing, high_kpa = _clay_strength(soil, known, standard)
        behaviour = _cohesive_behaviour(soil, governing)
    if governing.grade == "assumed" and is_loose_cover(soil.layer):
        high_kpa = _LOOSE_FILL_GRIP_KPA
    stiffness = _stiffness(soil, known, behaviour, governing)

    def at(end: End) -> Support:
        return _support(soil, known, behaviour, governing, stiffness, min(high_kpa, _MOST_GRIP_KPA), end)

    design = at(DESIGN)
    is_open = (
        known.get("spt_n60", governing).favourable != known.get("spt_n60", governing).design
        or governing.grade == "assumed"
        or design.presumed_kpa
        or not design.settlement_is_bounded
    )
    return design, at(ADVERSE), at(FAVOURABLE) if is_open else design


def at_half_strength(support: Support) -> Support:
    """The adverse end of ground that is carried down below the deepest hole."""

    def half(value: float | None) -> float | None:
        return None if value is None else value / 2

    friction_deg, stiffness = support.friction_deg, support.stiffness
    if friction_deg:
        friction_deg = min(
            friction_deg - 2, strength.sand_friction_deg(strength.blows_for_friction(friction_deg) / 2)
        )
    is_correlated = stiffness is not None and stiffness.test != "mv_m2_mn"
    return replace(
        support,
        undrained_kpa=half(support.undrained_kpa),
        spt_n60=half(support.spt_n60),
        friction_deg=friction_deg if friction_deg and friction_deg > 0 else None,
        cohesion_kpa=support.cohesion_kpa / 2,
        presumed_kpa=support.presumed_kpa if support.material == "rock" else half(support.presumed_kpa),
        skin_friction_kpa=half(support.skin_friction_kpa),
        end_bearing_kpa=half(support.end_bearing_kpa),
        mv_m2_mn=2 * support.mv_m2_mn if support.mv_m2_mn and is_correlated else support.mv_m2_mn,
    )


def _is_frictional(soil: Soil, values: Values) -> bool:
    """Clay with only a friction angle may still fail undrained first, so it is not."""
    layer, undrained = soil.layer, values.get("undrained_strength_kpa")
    if layer.material in ("clay", "peat"):
        return False
    has_angle = "friction_angle_deg" in values
    if undrained and undrained.local and not (has_angle or "spt_n60" in values):
        return False
    if is_coarse(layer) or layer.consistency in strength.SAND_TERMS:
        return True
    if layer.non_plastic and layer.material != "rock":
        return has_angle or not (undrained or layer.consistency)
    is_clay = soil.expansive and layer.material != "rock"
    return has_angle and not is_clay and not any(name in values for name in _CLAY_TESTS)


def _best(candidates: list[Value], band: tuple[float, float] | None, least: float, default: Value) -> Value:
    """From the tests in their order of merit, or else from the band of the log's term.

    The layer's own lesser test stands where it is worse than the stratum's better one. The stratum's value
    does not stand where it lies above the band.
    """
    if adopted := [each for each in candidates if each.grade == "adopted"]:
        return adopted[0]
    untested = default
    if band:
        middle = sum(band) / 2
        untested = Value(middle, max(band[0], least), middle, "described", "consistency", True)
    usable = [each for each in candidates if each.local or band is None or each.design <= band[1]]
    own = [each for each in usable if each.local]
    if not own and (not usable or usable[0] is not candidates[0]):
        return min([untested, *usable[:1]], key=lambda each: each.design)
    found = min([*own[:1], usable[0]], key=lambda each: each.design)
    # A test that is passed over still marks the adverse end, and so does a term that is two bands weaker.
    ends = [usable[0].adverse, *(each.adverse for each in own[:1])]
    ends += [_BLOWS_BENEFIT * each.adverse if each.test in _BLOW_TESTS else each.adverse for each in own[1:]]
    ends += [band[1]] if band and found.design > 2 * band[1] else []
    ends += [untested.adverse] if found.is_remote else []
    return found._replace(adverse=min(ends))


def _sand_strength(soil: Soil, known: dict[str, Value]) -> Value:
    angle, counted = known.get("friction_angle_deg"), known.get("spt_n60")
    candidates = [counted] if counted else []
    if angle:
        design, adverse = (strength.blows_for_friction(each) for each in (angle.design, angle.adverse))
        candidates.append(
            Value(
                design,
                adverse,
                max(design, UNTESTED_SAND_BLOWS.favourable),
                "correlated",
                "friction_angle_deg",
                angle.local,
            )
        )
    band = strength.sand_band(soil.layer.consistency)
    known["spt_n60"] = blows = _best(candidates, band, _LEAST_DESCRIBED_BLOWS, UNTESTED_SAND_BLOWS)
    if angle and not angle.local and blows.local and strength.sand_friction_deg(blows.design) < angle.design:
        del known["friction_angle_deg"]
    if (undrained := known.get("undrained_strength_kpa")) and not undrained.local:
        del known["undrained_strength_kpa"]
    return angle if angle and blows.test == "friction_angle_deg" else blows


def _clay_strength(soil: Soil, known: dict[str, Value], standard: DescriptionStandard) -> tuple[Value, float]:
    """The undrained strength, and the highest that it might be."""
    layer = soil.layer
    index = soil.values.get("plasticity_index_pct")
    plasticity_pct = index.design if index and index.grade != "assumed" else None
    factors = {
        "vane_strength_kpa": strength.vane_factor(plasticity_pct),
        "spt_n60": strength.STRENGTH_PER_BLOW_KPA,
    }
    candidates = [
        known[name] if name == "undrained_strength_kpa" else _correlated(known[name], factors.get(name, 1.0))
        for name in _CLAY_TESTS
        if name in known
    ]
    if layer.material == "rock" and "spt_n60" in known and known["spt_n60"].design < strength.COBBLE_BLOWS:
        # A core is of the best pieces. Rock that yields to a sampler is no stronger than that shows.
        candidates.sort(key=lambda each: each.design)
    band = strength.clay_band_kpa(layer.consistency, standard)
    if layer.material == "rock" and not candidates:
        band = band or strength.ROCK_STRENGTH_KPA.get(layer.consistency or "")
    default = {"peat": _UNTESTED_PEAT_KPA, "rock": _UNTESTED_ROCK_KPA}.get(
        layer.material or "", UNTESTED_CLAY_KPA
    )
    known["undrained_strength_kpa"] = found = _best(candidates, band, _LEAST_DESCRIBED_KPA, default)

    blows, grip = known.get("spt_n60"), known.get("grip")
    by_blows_kpa = strength.HIGH_STRENGTH_PER_BLOW_KPA * blows.design if blows else 0.0
    if grip and not grip.local:
        # Specimens from elsewhere in the stratum cannot cap the pull of a layer that is plainly stronger.
        own_kpa = max(by_blows_kpa if blows and blows.local else 0.0, band[0] if band else 0.0)
        known["grip"] = grip = grip._replace(
            design=max(grip.design, own_kpa), adverse=max(grip.adverse, own_kpa)
        )
    if blows and not blows.local and found.test not in _BLOW_TESTS:
        del known["spt_n60"]
    if grip:
        return found, grip.design
    return found, max(found.favourable, by_blows_kpa or (band[1] if band else 0.0))


def _correlated(value: Value, factor: float) -> Value:
    return value.scaled(factor, "adopted" if value.grade == "adopted" else "correlated")


def _cohesive_behaviour(soil: Soil, found: Value) -> Behaviour:
    layer = soil.layer
    if layer.material != "rock":
        return "clay"
    if found.test in _BLOW_TESTS:
        return "claystone" if layer.argillaceous else "clay"
    is_soil = found.test in _CLAY_TESTS[1:] or (
        found.test == "consistency" and layer.consistency in strength.CLAY_TERMS
    )
    return "clay" if is_soil else "rock"


def _stiffness(soil: Soil, known: dict[str, Value], behaviour: Behaviour, governing: Value) -> Value | None:
    if behaviour == "sand" and soil.layer.material != "silt":
        return known["spt_n60"]
    measured = known.get("mv_m2_mn") or known.get("compression_index")
    if measured and (measured.local or not governing.local or governing.grade == "described"):
        return measured
    if behaviour == "sand":
        return measured or known["spt_n60"]
    if behaviour == "rock" and governing.grade in ("described", "assumed"):
        return None
    blows = known.get("spt_n60")
    if blows and min(blows[:2]) >= settlement.LEAST_BLOWS_FOR_MV and governing.grade != "adopted":
        source, ends = blows, list(map(settlement.mv_from_blows, blows[:3]))
        # Softer clay than the blows suggest must not settle less than at the limit of the rule for strength.
        if governing.adverse < settlement.FIRM_STRENGTH_KPA:
            source, ends = governing, list(map(settlement.mv_from_strength, governing[:3]))
    else:
        source, ends = governing, list(map(settlement.mv_from_strength, governing[:3]))
    correlated = source.scaled(1, "correlated")._replace(design=ends[0], adverse=ends[1], favourable=ends[2])
    if measured and (measured.test == "compression_index" or measured.design >= correlated.design):
        return measured
    known["mv_m2_mn"] = correlated
    return correlated


def _support(
    soil: Soil,
    known: Values,
    behaviour: Behaviour,
    governing: Value,
    stiffness: Value | None,
    high_kpa: float,
    end: End,
) -> Support:
    def at(name: str) -> float | None:
        return known[name][end] if name in known else None

    layer, undrained_kpa, blows = soil.layer, at("undrained_strength_kpa"), at("spt_n60")
    # The rule for claystone starts with a step, which a count just above it must not be trusted to clear.
    if behaviour == "claystone" and (blows or 0) < LEAST_CLAYSTONE_BLOWS * (1.03 if end == ADVERSE else 1):
        behaviour = "clay"
    angle = known.get("friction_angle_deg")
    has_no_strength = not angle and governing.grade in (
        ("assumed", "described") if behaviour == "rock" else ("assumed",)
    )
    is_measured = stiffness is not None and stiffness.test in ("mv_m2_mn", "compression_index")
    is_bounded = is_measured or behaviour != "clay" or (undrained_kpa or 0) >= settlement.FIRM_STRENGTH_KPA
    mv_m2_mn = at("mv_m2_mn") if stiffness is known.get("mv_m2_mn") else None
    if mv_m2_mn and not is_bounded and end == FAVOURABLE and layer.material != "peat":
        mv_m2_mn = settlement.mv_from_strength(settlement.FIRM_STRENGTH_KPA)
    return Support(
        material=layer.material,
        behaviour=behaviour,
        strength=governing,
        undrained_kpa=undrained_kpa,
        spt_n60=blows,
        friction_deg=at("friction_angle_deg"),
        cohesion_kpa=dict(angle.adverse_extra if end == ADVERSE else angle.extra)["cohesion_kpa"]
        if angle
        else 0.0,
        presumed_kpa=strength.PRESUMED_BEARING_KPA.get(layer.material or "")
        if has_no_strength and end != FAVOURABLE
        else None,
        high_strength_kpa=high_kpa,
        grip_kpa=at("grip"),
        skin_friction_kpa=at("skin_friction_kpa"),
        end_bearing_kpa=at("end_bearing_kpa"),
        stiffness=stiffness,
        mv_m2_mn=mv_m2_mn,
        compression=_compression(soil, known, end)
        if stiffness and stiffness.test == "compression_index"
        else None,
        settlement_is_bounded=is_bounded and (is_measured or layer.material != "peat"),
        collapse_pct=at("collapse_pct"),
        may_collapse="collapse_pct" not in known and _may_collapse(soil),
        is_loose_cover=is_loose_cover(layer),
        softness=_softness(soil, undrained_kpa),
        values=known,
    )


def _compression(soil: Soil, known: Values, end: End) -> Compression:
    index = known["compression_index"][end]
    saturated = (soil.water_content_pct or 0) * soil.specific_gravity / 100
    return Compression(
        index,
        soil.layer.swell_index or _SWELL_TO_COMPRESSION * index,
        soil.void_ratio or saturated or _USUAL_VOID_RATIO,
        known["preconsolidation_kpa"][end] if "preconsolidation_kpa" in known else 0.0,
    )


def _softness(soil: Soil, undrained_kpa: float | None) -> Softness | None:
    material = soil.layer.material
    if soil.layer.void and material is None:
        return "soft"
    if material == "topsoil":
        return None
    if material == "peat" or (has_limits_of_peat(soil.layer) and soil.values["liquid_limit_pct"].local):
        return "peat"
    if undrained_kpa is not None and undrained_kpa < SOFT_STRENGTH_KPA:
        return "soft"
    limit, water = soil.values.get("liquid_limit_pct"), soil.values.get("water_content_pct")
    wettest_pct = max(water.design if water and water.local else 0.0, soil.seasons.wet_pct or 0.0)
    is_liquid = limit is not None and limit.local and wettest_pct >= (soil.liquid_limit_pct or limit.design)
    return "liquid" if is_liquid and not is_coarse_or_rock(soil.layer) else None


def _may_collapse(soil: Soil) -> bool:
    """Dry and open. Silt that was not weighed, or whose water was not measured, may be both."""
    layer, density = soil.layer, soil.dry_density_mg_m3
    is_silty_sand = layer.material == "sand" and (
        (layer.fines_pct or 0) >= _SILTY_FINES_PCT or layer.liquid_limit_pct
    )
    is_fine = layer.material in ("clay", None) or is_silty_sand
    if not (layer.material == "silt" or (is_fine and soil.expansive is not True)):
        return False
    limit = settlement.collapse_density_mg_m3(soil.specific_gravity, layer.liquid_limit_pct)
    water_pct = soil.driest_pct
    if density is None or water_pct is None:
        is_dry = density is not None if water_pct is None else water_pct < _DRY_SILT_PCT
        if layer.material != "silt" or not is_dry:
            return False
        density, water_pct = density or 0.999 * limit, water_pct or 0.0
    saturation_pct = water_pct * soil.specific_gravity / max(soil.specific_gravity / density - 1, 0.01)
    return density < limit and saturation_pct < settlement.COLLAPSE_SATURATION_PCT
