"""A bed's soil at each end of its range: its tests, what is assumed, and how hard it pushes."""

from collections.abc import Mapping
from copy import copy
from dataclasses import fields, replace
from typing import Any

from heavecheck.assessment import SwellingPressure
from heavecheck.ground import soil as screen
from heavecheck.ground.seasons import Seasons
from heavecheck.ground.soil import NOT_EXPANSIVE, UNKNOWN_PRESSURE, Soil, resolve
from heavecheck.ground.value import ADVERSE, DESIGN, FAVOURABLE, End, Value, assumed, weakest
from heavecheck.methods import heave_index
from heavecheck.methods.heave_index import SwellLine
from heavecheck.model import pressure as estimates
from heavecheck.model.pressure import PressureRule
from heavecheck.model.results import ESTIMATE, SOIL_QUANTITIES
from heavecheck.site import Layer, Options

UNTESTED_LIQUID_LIMIT = assumed(70.0, 70.0, 0.0)
UNTESTED_PLASTICITY = assumed(45.0, 45.0, 0.0)
_LEAN_PLASTICITY_PCT = 10.0
_NEARLY_EXPANSIVE_PCT = 14.5
_LEAN_LIQUID_LIMIT_PCT = 38.0
_LEAN_CLAY_PCT = 12.0
_USUAL_VOID_RATIO = 0.7
_LAYER_FIELDS = frozenset(each.name for each in fields(Layer))
_DENSITIES = ("dry_density_mg_m3", "void_ratio", "unit_weight_kn_m3")
_ESTIMATE_INPUTS = ("liquid_limit_pct", "plasticity_index_pct", "clay_pct", "water_content_pct", *_DENSITIES)

Values = Mapping[str, Value]
Soils = tuple[Soil, Soil, Soil]
"""Indexed by an `End`."""


def tested_soil(
    kind: Mapping[str, Any], values: Values, seasons: Seasons, options: Options, end: End = DESIGN
) -> Soil:
    """With nothing assumed but the defaults for weight."""
    given = dict(kind)
    for name, value in values.items():
        given[name] = value[end]
        given.update(value.adverse_extra if end == ADVERSE else value.extra)
    if given.get("plasticity_index_pct") and "whole_plasticity" in given:
        given["passing_425_pct"] = min(100.0, 100 * given["whole_plasticity"] / given["plasticity_index_pct"])
    layer = Layer(0.0, 0.0, **{name: given[name] for name in given.keys() & _LAYER_FIELDS})
    return resolve(layer, seasons, options)


def has_own_density(values: Values) -> bool:
    return any(name in values and values[name].local for name in _DENSITIES)


def with_one_density(values: Values) -> Values:
    """The stratum's density must not stand beside the layer's own weight or void ratio."""
    if not has_own_density(values):
        return values
    return {name: value for name, value in values.items() if value.local or name not in _DENSITIES}


class SoilModel:
    def __init__(self, rule: PressureRule, options: Options) -> None:
        self._rule, self._options = rule, options

    def soils(self, kind: Mapping[str, Any], values: Values, seasons: Seasons, has_own_limits: bool) -> Soils:
        adverse_values = values = with_one_density(values)
        is_topsoil = kind["material"] == "topsoil" and not (kind["argillaceous"] or kind["plastic_fines"])
        if is_topsoil or screen.is_logged_clean(Layer(0.0, 0.0, **kind)):
            # A laboratory tests the pockets of clay in a sand, so elsewhere they are only its adverse end.
            values = {
                name: each for name, each in values.items() if each.local or SOIL_QUANTITIES[name].worse < 1
            }
            adverse_values = values if is_topsoil else adverse_values
        design = tested_soil(kind, values, seasons, self._options)
        differs = len(values) != len(adverse_values) or any(each[0] != each[1] for each in values.values())
        adverse = (
            tested_soil(kind, adverse_values, seasons, self._options, ADVERSE) if differs else copy(design)
        )

        if adverse.expansive is False and _may_hide_clay(adverse):
            adverse.expansive = None
        design.swells = design.expansive is not False
        lean_share = 0.0 if adverse.expansive is not False else self._lean_share(adverse)
        adverse.swells = (
            design.swells or adverse.expansive is not False or lean_share > 0 or _showed_swell(adverse)
        )
        at_adverse = dict(adverse_values)
        if adverse.swells and adverse.expansive is not None:
            pressure = self._pressure(design if design.expansive else adverse, at_adverse, has_own_limits)
            design.pressure = pressure if design.expansive else UNKNOWN_PRESSURE
            adverse.pressure = pressure if adverse.expansive else _share_of(pressure, lean_share)
        at_design = at_adverse if design.swells else dict(values)
        for end, soil, known in ((DESIGN, design, at_design), (ADVERSE, adverse, at_adverse)):
            soil.values = known
            if not soil.swells:
                soil.pressure = NOT_EXPANSIVE
                continue
            own_water = seasons.source != "layer" or any(
                name in values and values[name].local
                for name in ("water_content_pct", "water_content_change_pct")
            )
            soil.state_is_tested = own_water and has_own_density(values)
            _assume_plasticity(soil, known, end)
            soil.swell_lines = _swell_lines(soil, known, end)
        return design, adverse, _favourable(design)

    def _lean_share(self, soil: Soil) -> float:
        """How far soil that the screen clears is taken to push at the adverse end, from 0 to 1.

        It rises to 1 at the screen's limits, so that a test just either side of them gives one answer.
        """
        layer, plasticity_pct = soil.layer, soil.plasticity_index_pct
        is_coarse = screen.is_coarse(layer) and (layer.fines_pct or 100) <= screen.MATRIX_FINES_PCT
        if not plasticity_pct or layer.material in ("peat", "topsoil") or screen.has_limits_of_peat(layer):
            return 0.0
        if (
            not screen.is_clean(layer)
            and (soil.seasons.mean_change_pct or 0) > self._options.steady_change_pct
        ):
            return 1.0
        if screen.swells_freely(layer) or plasticity_pct >= _NEARLY_EXPANSIVE_PCT:
            return 1.0
        whole_pct = 0.0 if is_coarse else soil.whole_plasticity_pct or 0.0
        share = (whole_pct - _LEAN_PLASTICITY_PCT) / (screen.SWELLING_PLASTICITY_PCT - _LEAN_PLASTICITY_PCT)
        if not screen.is_clean(layer):
            span_pct = screen.SWELLING_LIQUID_LIMIT_PCT - _LEAN_LIQUID_LIMIT_PCT
            share = max(share, ((soil.liquid_limit_pct or 0) - _LEAN_LIQUID_LIMIT_PCT) / span_pct)
        return 0.0 if share < 0 else min(1.0, max(share, 1e-6))

    def _pressure(self, soil: Soil, known: dict[str, Value], has_own_limits: bool) -> SwellingPressure:
        """Measured beats estimated, but a layer's own estimate stands where it is worse than the site's."""
        estimate, is_own = self._estimate(soil, known, has_own_limits)
        estimate = _within_swell_test(estimate, soil, known)
        if measured := known.get("swell_pressure_kpa"):
            kpa = estimate.design_kpa or 0.0
            if measured.local or not (is_own and (kpa > measured.design or estimate.source == "site_fit")):
                source = {"site": "stratum"}.get(measured.grade, measured.grade)
                is_bound = any(
                    dict(each).get("swell_pressure_at_least")
                    for each in (measured.extra, measured.adverse_extra)
                )
                high_kpa = None if is_bound else measured.adverse
                if high_kpa and measured.is_remote:
                    high_kpa = estimate.high_kpa and max(high_kpa, estimate.high_kpa)
                return SwellingPressure(measured.design, measured.design, high_kpa, source, estimate.methods)
            if estimate.source != "site_fit":
                estimate = replace(estimate, high_kpa=max(estimate.high_kpa or 0.0, measured.adverse))
        if estimate.design_kpa is not None and estimate.high_kpa is not None:
            ends = estimate.design_kpa, estimate.high_kpa, estimate.design_kpa
            known["swell_pressure_kpa"] = Value(*ends, "correlated", estimate.source or "", is_own)
        return estimate

    def _estimate(self, soil: Soil, known: Values, has_own_limits: bool) -> tuple[SwellingPressure, bool]:
        """From this layer's own values if it has limits; else from the specimens that have theirs."""
        inputs = [known[name] for name in _ESTIMATE_INPUTS if name in known]
        pooled = known.get(ESTIMATE)
        if pooled and not has_own_limits and all(each.grade != "adopted" for each in inputs):
            found: SwellingPressure = dict(pooled.extra)["estimate"].pressure
            high_kpa = max(found.high_kpa or 0.0, dict(pooled.adverse_extra)["estimate"].pressure.high_kpa)
            low_kpa = pooled.design / self._options.pressure_range_factor
            methods = found.methods if pooled.local else {}
            return SwellingPressure(pooled.design, low_kpa, high_kpa, found.source, methods), pooled.local
        return self._rule.estimate(soil, has_own_density(known)), any(each.local for each in inputs[:1])


def _within_swell_test(estimate: SwellingPressure, soil: Soil, known: Values) -> SwellingPressure:
    """A specimen that swelled under its load pushes harder than that, and one that did not pushes less."""
    test, tested = soil.layer.swell_test, known.get("swell_pct")
    ends = estimate.design_kpa, estimate.low_kpa, estimate.high_kpa
    if test is None or tested is None:
        return estimate
    load_kpa = test.surcharge_kpa
    if tested.adverse <= 0:
        design, low, high = (min(load_kpa, load_kpa if each is None else each) for each in ends)
        return SwellingPressure(design, low, high, estimate.source or "swell_test", estimate.methods)
    if estimate.design_kpa is None:
        return estimate
    design, low, high = (
        max(each or 0.0, least * load_kpa) for each, least in zip(ends, (1, 1, 3), strict=True)
    )
    return SwellingPressure(design, low, high, estimate.source, estimate.methods)


def _share_of(pressure: SwellingPressure, share: float) -> SwellingPressure:
    if pressure.high_kpa is None:
        return pressure if share >= 0.5 else NOT_EXPANSIVE
    return replace(pressure, high_kpa=share * pressure.high_kpa)


def _may_hide_clay(soil: Soil) -> bool:
    """Sand or gravel with no limits, and nearly enough clay to behave as clay does."""
    layer = soil.layer
    has_no_limits = soil.plasticity_index_pct is None and screen.is_coarse(layer)
    return has_no_limits and (layer.clay_pct or 0) > _LEAN_CLAY_PCT


def _showed_swell(soil: Soil) -> bool:
    """However little: too little to override the screen still counts at the adverse end."""
    layer = soil.layer
    swelled = layer.shrink_swell_index_pct or (layer.swell_test and layer.swell_test.swell_pct > 0)
    return bool(swelled) and layer.material != "peat"


def _assume_plasticity(soil: Soil, known: dict[str, Value], end: End) -> None:
    if soil.plasticity_index_pct is not None or soil.expansive is False:
        return
    if soil.liquid_limit_pct is None:
        index = UNTESTED_PLASTICITY
        if soil.expansive is None:
            soil.liquid_limit_pct = UNTESTED_LIQUID_LIMIT[end]
            known.setdefault("liquid_limit_pct", UNTESTED_LIQUID_LIMIT)
    else:
        design_pct = estimates.plasticity_from_liquid_limit_pct(soil.layer.liquid_limit_pct or 0.0)
        range_pct = estimates.LIQUID_LIMIT_PLASTICITY_RANGE_PCT
        index = Value(
            design_pct,
            design_pct + range_pct,
            max(0.0, design_pct - range_pct),
            "assumed",
            "liquid_limit_pct",
        )
    soil.plasticity_index_pct = index[end]
    known.setdefault("plasticity_index_pct", index)


def _favourable(design: Soil) -> Soil:
    index = design.values.get("plasticity_index_pct")
    if not design.swells or index is None or index.grade != "assumed":
        return design
    soil = replace(design, plasticity_index_pct=index[FAVOURABLE])
    return screen.harmless(soil) if design.expansive is None else soil


def _swell_lines(soil: Soil, known: dict[str, Value], end: End) -> tuple[SwellLine, ...]:
    """By the swell test and by the swell index; where both can be had, the one that heaves more."""
    lines: tuple[SwellLine, ...] = ()
    sources: list[Value] = []
    pressure_kpa, tested = soil.measured_pressure_kpa, known.get("swell_pct")
    if tested and (test := soil.layer.swell_test) and test.swell_pct > 0:
        own_kpa = dict(tested.adverse_extra if end == ADVERSE else tested.extra)["test_pressure_kpa"]
        method = soil.layer.swell_pressure_method
        if pressure_kpa and (not own_kpa or soil.pressure.source == "adopted"):
            own_kpa, method = pressure_kpa, "constant_volume"
        if heave_index.fixes_the_line(test, own_kpa):
            lines, sources = heave_index.measured_lines(test, own_kpa, method), [tested]
        else:
            low_kpa, design_kpa = soil.pressure.low_kpa, soil.pressure.design_kpa
            is_estimate = low_kpa and design_kpa and not pressure_kpa
            range_kpa = (low_kpa, design_kpa**2 / low_kpa) if is_estimate and low_kpa and design_kpa else None
            lines, sources = heave_index.guessed_lines(test, range_kpa), [tested._replace(test="swell_pct")]
    if end == ADVERSE and soil.layer.material == "rock" and soil.expansive:
        # Van der Merwe's chart reads half on claystone, so there even an estimated pressure is followed up.
        pressure_kpa = pressure_kpa or soil.pressure.design_kpa
    if pressure_kpa and (by_index := _index_line(soil, pressure_kpa, has_other=bool(lines), end=end)):
        lines = tuple(max(each, by_index, key=heave_index.free_strain) for each in lines or (by_index,))
        sources += [known["swell_index"]] if "swell_index" in known else []
    if sources and end == DESIGN:
        grades = [each.grade for each in sources] + (
            [known["swell_pressure_kpa"].grade] if pressure_kpa else []
        )
        known["swell_line"] = sources[0]._replace(grade=weakest(*grades))
    return lines


def _index_line(soil: Soil, pressure_kpa: float, has_other: bool, end: End) -> SwellLine | None:
    index, void_ratio = soil.layer.swell_index, soil.void_ratio
    if index and void_ratio:
        return SwellLine(index / (1 + void_ratio), pressure_kpa)
    if end != ADVERSE or has_other:
        return None
    # A correlated index reads too low to design with, so it only marks the adverse end.
    plasticity_pct = soil.plasticity_index_pct or 0.0
    liquid_pct = soil.liquid_limit_pct or estimates.liquid_limit_from_plasticity_pct(plasticity_pct)
    index = index or heave_index.cautious_swell_index(liquid_pct, plasticity_pct, soil.specific_gravity)
    void_ratio = void_ratio or (soil.driest_pct or 0) * soil.specific_gravity / 100 or _USUAL_VOID_RATIO
    return SwellLine(index / (1 + void_ratio), pressure_kpa)
