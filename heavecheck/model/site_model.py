"""From a site as it was given to one model of its ground."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from heavecheck.assessment import SwellingPressure
from heavecheck.ground.column import Bed, Column
from heavecheck.ground.soil import Soil
from heavecheck.ground.value import End, Value
from heavecheck.methods.site_fit import Sample
from heavecheck.model.adopted import Adoptions
from heavecheck.model.below import Logged, Profile, whole_profiles
from heavecheck.model.logs import Log, Unit, logs_of
from heavecheck.model.pools import Pool, pool_of
from heavecheck.model.pressure import PressureRule
from heavecheck.model.results import ESTIMATE, QUANTITIES, SOIL_QUANTITIES, Result
from heavecheck.model.slices import Slicer, UnitValues
from heavecheck.model.soils import SoilModel, has_own_density, tested_soil, with_one_density
from heavecheck.model.strata import Stratum, strata_of
from heavecheck.site import Borehole, Layer, Options, Site

_SAME_SPECIMEN_M = 0.3
_BELOW_DEEPEST_TOE_M = 8.0
_WATER = "water_content_pct"


class Hole:
    def __init__(self, log: Log, borehole: Borehole, profile: Profile, site_water_m: float | None) -> None:
        self.id, self.position, self.log = borehole.id, log.position, log
        self.borehole = borehole
        """With any depths that the engineer adopted."""
        self.profile = profile
        self.logged_m = log.units[-1].layer.bottom_m
        self.water_strike_m = borehole.water_strike_m
        is_dry = borehole.water_strike_m is None and borehole.water_table_m is None
        if (
            is_dry
            and site_water_m is not None
            and any(each.origin in ("borrowed", "commonest") for each in profile)
        ):
            # Ground that is borrowed from deeper holes comes with their water.
            self.water_strike_m = max(site_water_m, self.logged_m)
        self._columns: dict[End, Column] = {}

    def column(self, end: End) -> Column:
        if end not in self._columns:
            beds = [
                Bed(at, each.top_m, each.bottom_m, each.soils[end], each.supports[end], *each[5:])
                for at, each in enumerate(self.profile)
            ]
            self._columns[end] = Column(beds, self.borehole.water_table_m, self.water_strike_m)
        return self._columns[end]


@dataclass(frozen=True, eq=False)
class Estimate:
    """Held by identity, so that a value which carries one can be compared and hashed."""

    pressure: SwellingPressure


class GroundModel:
    def __init__(self, site: Site) -> None:
        options, logs = site.options, logs_of(site.boreholes)
        evidence = [(log, unit) for log in logs if not log.is_repeat for unit in log.units]
        self.strata = strata_of([unit for _, unit in evidence])
        self.stratum_of = {unit: stratum for stratum in self.strata for unit in stratum.units}
        self.adoptions = Adoptions(site.adopted)
        _keep_liquid_samples([unit for _, unit in evidence])
        self.pools_of = _pools_by_unit(self.strata)

        self.pressure_rule = PressureRule(list(self._swell_specimens(evidence, options)), options)
        self._add_estimates({unit: log for log, unit in evidence}, options)

        slicer = Slicer(SoilModel(self.pressure_rule, options), site.setting.description_standard)
        logged = [
            Logged(self.adoptions.on_borehole(log.borehole), self._slices(log, slicer), log.is_repeat)
            for log in logs
        ]
        (unknown,) = slicer.slices(UnitValues(Unit(None, Layer(0.0, 1.0), {}), {}), "", (), ())
        reach_m = max(options.furthest_toe_m, site.foundation.depth_m) + _BELOW_DEEPEST_TOE_M
        profiles = whole_profiles(logged, unknown, reach_m)
        levels_m = [
            level
            for each in logged
            for level in (each.borehole.water_table_m, each.borehole.water_strike_m)
            if level is not None
        ]
        self.holes = [
            Hole(log, each.borehole, profiles[each.borehole.id], min(levels_m, default=None))
            for log, each in zip(logs, logged, strict=True)
        ]
        """In the order of their ids."""

    def _slices(self, log: Log, slicer: Slicer) -> Profile:
        slices: Profile = []
        for unit in log.units:
            stratum, borehole = self.stratum_of[unit], log.borehole
            adoptions = self.adoptions.of_unit(borehole.id, stratum)
            slices += slicer.slices(
                UnitValues(unit, self.pools_of[unit]), stratum.name, borehole.moisture_profile, adoptions
            )
        return slices

    def _swell_specimens(self, evidence: Sequence[tuple[Log, Unit]], options: Options) -> Iterator[Sample]:
        for log, unit in evidence:
            if results := [
                each for each in unit.results.get("swell_pressure_kpa", ()) if each.use != "excluded"
            ]:
                found = UnitValues(unit, {})
                for result in results:
                    soil = _specimen(found, found.at(_middle_m(result)), result, log.borehole, options)
                    yield Sample(log.borehole.id, result.top_m, soil, result.value)

    def _add_estimates(self, log_of: Mapping[Unit, Log], options: Options) -> None:
        """An estimated swelling pressure is one more result of each specimen that has its own limits."""
        for group in (each for stratum in self.strata for each in _sharing(stratum)):
            pools = self.pools_of[group[0]]
            specimens = [(unit, each, water) for unit in group for each, water in _with_limits(unit)]
            if all(each.sample is None for _, each, _ in specimens) and len(specimens) == len(group):
                continue
            own_waters = [water for _, _, water in specimens if water]
            paired = Pool(own_waters, QUANTITIES[_WATER]) if own_waters else None
            found = {
                unit: UnitValues(unit, pools) for unit in dict.fromkeys(unit for unit, _, _ in specimens)
            }
            for unit, result, water in specimens:
                values = found[unit].at(_middle_m(result))
                # A lone water content may be of a pocket of sand, so it is paired only where no other is.
                if water:
                    values[_WATER] = Value(water.value, water.value, water.value, "measured", _WATER, True)
                elif paired:
                    values[_WATER] = paired.at(_middle_m(result))
                soil = _specimen(found[unit], values, result, log_of[unit].borehole, options)
                pressure = self.pressure_rule.estimate(soil, has_own_density(values))
                if pressure.design_kpa and not soil.layer.non_plastic and result.is_pooled:
                    place = result.borehole, result.top_m, result.bottom_m, result.sample
                    extra = (("estimate", Estimate(pressure)),)
                    unit.results[ESTIMATE].append(
                        Result(*place, pressure.design_kpa, pressure.source or "", extra)
                    )
            if pool := pool_of(group, ESTIMATE):
                pools[ESTIMATE] = pool


def _sharing(stratum: Stratum) -> list[list[Unit]]:
    return [stratum.units] if stratum.shares_tests else [[unit] for unit in stratum.units]


def _pools_by_unit(strata: Sequence[Stratum]) -> dict[Unit, dict[str, Pool]]:
    pools_of: dict[Unit, dict[str, Pool]] = {}
    for group in (each for stratum in strata for each in _sharing(stratum)):
        names = {name for unit in group for name in unit.results}
        is_alone = len(group) == 1 and all(
            each.sample is None for results in group[0].results.values() for each in results
        )
        pools = {
            name: pool
            for name in QUANTITIES
            if name in names and not is_alone and (pool := pool_of(group, name))
        }
        pools_of |= dict.fromkeys(group, pools)
    return pools_of


def _keep_liquid_samples(units: Sequence[Unit]) -> None:
    """A water content at its own liquid limit shows soft ground, so it is never set aside as an outlier."""
    for unit in units:
        limits = {each.top_m: each.value for each in unit.results.get("liquid_limit_pct", ())}
        highest_pct = max(limits.values(), default=float("inf"))
        for each in unit.results.get(_WATER, ()):
            each.is_kept = each.is_kept or each.value >= limits.get(each.top_m, highest_pct)


def _with_limits(unit: Unit) -> Iterator[tuple[Result, Result | None]]:
    """Each specimen that has its own limits, and its own water content if it has one."""
    waters = defaultdict(list)
    for each in unit.results.get(_WATER, ()):
        if each.use == "used" or each.sample is None:
            waters[each.sample is None, round(each.top_m / _SAME_SPECIMEN_M)].append(each)
    limits = (*unit.results.get("plasticity_index_pct", ()), *unit.results.get("liquid_limit_pct", ()))
    for result in {
        (each.sample is None, each.top_m): each for each in limits if each.use != "excluded"
    }.values():
        step = round(result.top_m / _SAME_SPECIMEN_M)
        near = [
            each for offset in (-1, 0, 1) for each in waters.get((result.sample is None, step + offset), ())
        ]
        own = [each for each in near if each.sample == result.sample]
        water = min(own or near, key=lambda each: (abs(each.top_m - result.top_m), each.value), default=None)
        yield result, water if water and abs(water.top_m - result.top_m) <= _SAME_SPECIMEN_M else None


def _middle_m(result: Result) -> float:
    return (result.top_m + result.bottom_m) / 2


def _specimen(
    found: UnitValues, values: Mapping[str, Value], result: Result, borehole: Borehole, options: Options
) -> Soil:
    depth_m = _middle_m(result)
    seasonal = found.seasons(values, depth_m, depth_m + 1e-6, borehole.moisture_profile)
    of_soil = {name: value for name, value in with_one_density(values).items() if name in SOIL_QUANTITIES}
    return tested_soil(found.unit.kind, of_soil, seasonal, options)
