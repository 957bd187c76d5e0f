"""A unit cut into slices wherever another test takes over, each with its soil and support at every end."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from heavecheck.ground import seasons
from heavecheck.ground.column import Origin
from heavecheck.ground.seasons import Seasons
from heavecheck.ground.soil import is_coarse
from heavecheck.ground.value import DESIGN, Value
from heavecheck.model.adopted import Adoption, adopted_values
from heavecheck.model.logs import Unit
from heavecheck.model.pools import REACH_M, Pool, Track
from heavecheck.model.results import QUANTITIES, SEASONAL_FIELDS, SOIL_QUANTITIES
from heavecheck.model.soils import UNTESTED_PLASTICITY, SoilModel, Soils
from heavecheck.model.supports import UNTESTED_SAND_BLOWS, Supports, supports_of
from heavecheck.site import DescriptionStandard, MoistureReading

_THINNEST_M = 1e-4


class Slice(NamedTuple):
    top_m: float
    bottom_m: float
    soils: Soils
    supports: Supports
    stratum: str
    origin: Origin = "logged"
    layer: int | None = None
    reading_top_m: float = 0.0


class UnitValues:
    """The best value of each quantity down one unit."""

    def __init__(self, unit: Unit, pools: Mapping[str, Pool]) -> None:
        self.unit, self.pools = unit, pools
        self._tracks = {name: Track(results, QUANTITIES[name]) for name, results in unit.results.items()}
        # A layer's own result holds throughout it, so there the stratum's is never asked for.
        own = {name for name, results in unit.results.items() if results and results[0].sample is None}
        self._pools = {name: pool for name, pool in pools.items() if name not in own}

    def at(self, depth_m: float) -> dict[str, Value]:
        values = {name: pool.at(depth_m) for name, pool in self._pools.items()}
        for name, track in self._tracks.items():
            if value := track.at(depth_m):
                values[name] = value
        return values

    def cuts_m(self) -> Iterator[float]:
        layer = self.unit.layer
        for track in self._tracks.values():
            yield from track.cuts_m()
        if any(pool.varies for pool in self._pools.values()):
            yield from (
                REACH_M * step
                for step in range(int(layer.top_m / REACH_M), math.ceil(layer.bottom_m / REACH_M))
            )

    def seasons(
        self, values: Mapping[str, Value], top_m: float, bottom_m: float, profile: Sequence[MoistureReading]
    ) -> Seasons:
        reading = values.get("water_content_change_pct")
        own = seasons.of_readings(*map(dict(reading.extra if reading else ()).get, SEASONAL_FIELDS))
        is_adopted = reading is not None and reading.grade == "adopted"
        return own if is_adopted else seasons.of_range(own, self.unit.layer, top_m, bottom_m, profile)


class Slicer:
    """It remembers what it has built, since most slices of a large site repeat others."""

    def __init__(self, soil_model: SoilModel, standard: DescriptionStandard) -> None:
        self._soil_model, self._standard = soil_model, standard
        self._soils: dict[Hashable, Soils] = {}
        self._supports: dict[Hashable, Supports] = {}

    def slices(
        self,
        found: UnitValues,
        stratum: str,
        profile: Sequence[MoistureReading],
        adoptions: Sequence[Adoption],
    ) -> list[Slice]:
        unit, layer = found.unit, found.unit.layer
        limits_m = [
            each for adoption in adoptions for each in (adoption.given.top_m, adoption.given.bottom_m) if each
        ]
        cuts_m = {*found.cuts_m(), *limits_m, *(each.depth_m for each in profile)}
        slices: list[Slice] = []
        kind, top_m = unit.kind, layer.top_m
        for bottom_m in (
            *sorted(each for each in cuts_m if top_m < each < layer.bottom_m - _THINNEST_M),
            layer.bottom_m,
        ):
            if bottom_m - top_m < _THINNEST_M and bottom_m != layer.bottom_m:
                continue
            middle_m = (top_m + bottom_m) / 2
            values = found.at(middle_m)
            _widen_lone_result(values, found)
            _doubt_plasticity(values, found, middle_m)
            soils, supports = self._built(unit, kind, values, found.seasons(values, top_m, bottom_m, profile))
            if standing := list(
                {each.given.field: each for each in adoptions if each.covers(middle_m)}.values()
            ):
                adopted = adopted_values(standing, values, layer)
                _compare(standing, adopted, {**soils[DESIGN].values, **supports[DESIGN].values})
                values |= adopted
                soils, supports = self._built(
                    unit, kind, values, found.seasons(values, top_m, bottom_m, profile)
                )
            last = slices[-1] if slices else None
            if last and last.soils is soils and last.supports is supports and not profile:
                slices[-1] = last._replace(bottom_m=bottom_m)
            else:
                is_layers_own = not unit.own_tests.keys().isdisjoint(SEASONAL_FIELDS)
                reading_top_m = layer.top_m if is_layers_own or standing else top_m
                slices.append(
                    Slice(
                        top_m, bottom_m, soils, supports, stratum, "logged", unit.first_layer, reading_top_m
                    )
                )
            top_m = bottom_m
        return slices

    def _built(
        self, unit: Unit, kind: Mapping[str, Any], values: Mapping[str, Value], seasonal: Seasons
    ) -> tuple[Soils, Supports]:
        of_soil = {name: value for name, value in values.items() if name in SOIL_QUANTITIES}
        has_own_limits = "liquid_limit_pct" in unit.own_tests or "plasticity_index_pct" in unit.own_tests
        key: Hashable = (*kind.values(), *of_soil.items(), seasonal, has_own_limits)
        if (soils := self._soils.get(key)) is None:
            soils = self._soils[key] = self._soil_model.soils(kind, of_soil, seasonal, has_own_limits)
        of_support = {name: value for name, value in values.items() if name not in of_soil}
        key = (soils[DESIGN], *of_support.items())
        if (supports := self._supports.get(key)) is None:
            supports = self._supports[key] = supports_of(soils[DESIGN], of_support, self._standard)
        return soils, supports


def _widen_lone_result(values: dict[str, Value], found: UnitValues) -> None:
    """One friction angle gives no range. Sand that shares only its material with it may be loose."""
    layer, angle = found.unit.layer, values.get("friction_angle_deg")
    is_bare = not (layer.stratum or layer.consistency or found.unit.results or "spt_n60" in values)
    if angle and is_bare and is_coarse(layer) and len(found.pools["friction_angle_deg"].results) == 1:
        values["spt_n60"] = UNTESTED_SAND_BLOWS


def _doubt_plasticity(values: dict[str, Value], found: UnitValues, depth_m: float) -> None:
    """Logged clay is not cleared by a non-plastic sample, nor by tests that all lie far below it."""
    index, layer = values.get("plasticity_index_pct"), found.unit.layer
    if index is None or layer.material not in ("clay", "silt"):
        return
    worst_pct = UNTESTED_PLASTICITY.adverse
    if index.test == "non_plastic" and layer.material == "clay" and not layer.non_plastic:
        pool = found.pools.get("plasticity_index_pct")
        worst_pct = pool.at(depth_m).adverse if pool else worst_pct
    elif not index.is_remote:
        return
    for name in ("plasticity_index_pct", "whole_plasticity"):
        values[name] = values[name]._replace(adverse=max(values[name].adverse, worst_pct), adverse_extra=())


def _compare(standing: Sequence[Adoption], adopted: Mapping[str, Value], tested: Mapping[str, Value]) -> None:
    by_field = {each.given.field: each for each in standing}
    for adoption in standing:
        adoption.is_used = adoption.given.value != 0 or adoption.given.field in adopted
    for name, value in adopted.items():
        before, adoption = tested.get(name), by_field.get(value.test) or by_field.get(name) or standing[-1]
        if before and before.grade != "assumed" and name != "whole_plasticity":
            adoption.compare(name, value.design, before.design, QUANTITIES[name].worse)
