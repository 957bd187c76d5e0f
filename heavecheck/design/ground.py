"""One borehole as the design sees it, with its estimates at their best value or at an end of their range."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass

from heavecheck.assessment import SwellingPressure
from heavecheck.design.heave import HeaveModel, HeaveSums
from heavecheck.design.needs import SETTLEMENT_TESTS, SWELL_TEST, Gaps, Needs
from heavecheck.design.pressure import PressureRule, is_estimated
from heavecheck.ground.active_zone import active_zone
from heavecheck.ground.column import Bed, Column
from heavecheck.ground.stress import Load
from heavecheck.methods.heave import Climate
from heavecheck.site import DeepFoundation, Foundation, Options, Site
from heavecheck.units import UNITS

_UNDER_BASE_M = 0.5


@dataclass(frozen=True, slots=True)
class Scenario:
    """Each estimate is at its low end (−1), its best value (0) or its high end (1)."""

    pressure: int = 0
    unit_swell: int = 0
    active_depth: int = 0


class Ground:
    def __init__(self, column: Column, pressures: Sequence[SwellingPressure], options: Options) -> None:
        self.id, self.column, self.options = column.id, column, options
        self.units = UNITS[options.report_units]
        self.gaps = Gaps(column, self.units)
        self.zone = active_zone(column, options)
        self.pressures = pressures
        """By bed position."""
        self.active_depth_m = self.zone.depth_m
        self.heave = self._heave_model(self._climate(0))
        self._pressure_end = 0
        self._last_heave: tuple[Foundation, HeaveSums] | None = None

    def under(self, scenario: Scenario) -> "Ground":
        varied, zone = copy(self), self.zone
        varied._pressure_end = scenario.pressure
        varied.active_depth_m = (zone.low_m, zone.depth_m, zone.high_m)[scenario.active_depth + 1]
        climate = varied._climate(scenario.unit_swell)
        if climate != self.heave.climate:
            varied.heave, varied._last_heave = varied._heave_model(climate), None
        return varied

    def swelling_kpa(self, bed: Bed) -> float | None:
        pressure = self.pressures[bed.position]
        return (pressure.low_kpa, pressure.design_kpa, pressure.high_kpa)[self._pressure_end + 1]

    @property
    def has_estimated_pressure(self) -> bool:
        """In the active zone."""
        return any(is_estimated(self.pressures[bed.position]) for bed, _, _ in self.heave.clay_below(0.0))

    def swelling_needs(self, top_m: float) -> Needs:
        """What is missing from the swelling pressures between this depth and the base of the active zone."""
        if top_m >= self.active_depth_m:
            # An assumed depth is no reason to trust a base on ground that nobody has tested.
            return self.gaps.untested(top_m, min(top_m + _UNDER_BASE_M, self.zone.high_m))
        blank = (piece for piece in self.heave.clay_below(top_m) if self.swelling_kpa(piece[0]) is None)
        reason = "Clay within {span} has no measured swelling pressure, nor the tests to estimate one."
        return (
            self.heave.untested_below(top_m)
            + self.gaps.over(blank, SWELL_TEST, reason)
            + self.gaps.unreached(self.active_depth_m)
        )

    def heave_under(self, foundation: Foundation) -> HeaveSums:
        """A pier's or pile's load is left out, which is on the safe side."""
        if self._last_heave is None or self._last_heave[0] != foundation:
            load = None if isinstance(foundation, DeepFoundation) else Load.of(foundation, self.column)
            self._last_heave = foundation, self.heave.below(foundation.depth_m, load)
        return self._last_heave[1]

    def softness(self, foundation: Foundation) -> Needs:
        """Peat or soft ground in the active zone, or down to two widths below the base."""
        reach_m = max(self.active_depth_m, foundation.depth_m + 2 * foundation.base_width_m)
        soft = [piece for piece in self.column.pieces(0.0, reach_m) if piece[0].soil.softness]
        what = soft[0][0].soil.softness if soft else ""
        reason = f"There is {what} within {{span}}: a settlement problem, which these methods do not cover."
        return self.gaps.over(soft, SETTLEMENT_TESTS, reason)

    def _climate(self, unit_swell_end: int) -> Climate:
        factor = 1 + unit_swell_end * self.options.unit_swell_range_pct / 100
        return Climate(self.active_depth_m, self.options.surface_suction_change_pf, factor)

    def _heave_model(self, climate: Climate) -> HeaveModel:
        return HeaveModel(self.gaps, climate, self.zone.dry_bed is not None, self.options)


def softness_under(grounds: Sequence[Ground], foundation: Foundation) -> Needs:
    return tuple(need for ground in grounds for need in ground.softness(foundation))


def grounds_of(site: Site) -> tuple[list[Ground], PressureRule]:
    """In the request's order."""
    columns = [Column(borehole, position, site.options) for position, borehole in enumerate(site.boreholes)]
    rule = PressureRule(columns, site.options)
    return [
        Ground(each, [rule.pressure_of(bed.soil) for bed in each.beds], site.options) for each in columns
    ], rule
