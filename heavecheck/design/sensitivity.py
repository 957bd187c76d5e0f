"""Would the answer change? The site again, with every estimate at each end of its range."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from heavecheck.assessment import Case, NextTest, Sensitivity
from heavecheck.design.ground import Ground, Scenario
from heavecheck.design.needs import SEASONAL_READINGS, SWELL_TEST, UNIT_SWELL_TEST, Needs
from heavecheck.design.pressure import is_estimated
from heavecheck.design.study import Study


@dataclass(frozen=True)
class Doubt:
    """One kind of estimate, and the tests that would replace it."""

    field: str
    """Its name in `Scenario`."""
    noun: str
    varied: str
    tests: Needs


@dataclass(frozen=True)
class Range:
    low: Study
    high: Study
    doubts: tuple[Doubt, ...]
    deciding: tuple[Doubt, ...]
    """The doubts that change the recommended type. Empty if it holds."""

    def summary(self) -> Sensitivity:
        return Sensitivity(_case(self.low), _case(self.high), tuple(each.varied for each in self.doubts))


def range_of(study: Study, worst_first: Sequence[Ground]) -> Range:
    doubts = tuple(each for each in _doubts(study, worst_first) if each.tests)
    if not doubts:
        return Range(study, study, (), ())
    ends = {end: study.under(Scenario(**{each.field: end for each in doubts})) for end in (-1, 1)}
    changed = [end for end, other in ends.items() if other.chosen.type != study.chosen.type]

    def decides_alone(doubt: Doubt) -> bool:
        return any(
            study.under(Scenario(**{doubt.field: end})).chosen.type != study.chosen.type for end in changed
        )

    deciding = tuple(filter(decides_alone, doubts)) if len(doubts) > 1 else ()
    return Range(ends[-1], ends[1], doubts, (deciding or doubts) if changed else ())


def _case(study: Study) -> Case:
    free_field = largest_mm([ground.heave.free_field.design_mm for ground in study.grounds])
    loaded = largest_mm([ground.heave_under(study.foundation).design_mm for ground in study.grounds])
    return Case(free_field, loaded, study.chosen.type)


def largest_mm(heaves_mm: Sequence[float | None]) -> float | None:
    """A 0 at one borehole says nothing for a site where another is unknown."""
    return max(filter(None, heaves_mm), default=None if None in heaves_mm else 0.0)


def _doubts(study: Study, grounds: Sequence[Ground]) -> list[Doubt]:
    options, length = study.options, study.units.length

    def tests(find: Callable[[Ground], Needs]) -> Needs:
        return tuple(need for ground in grounds for need in find(ground))

    factor, assumed = options.pressure_range_factor, [each.zone for each in grounds if _assumed_depth(each)]
    depths = (
        length.span(min(each.low_m for each in assumed), max(each.high_m for each in assumed))
        if assumed
        else ""
    )
    return [
        Doubt(
            "pressure",
            "the swelling pressure",
            f"Estimated swelling pressures, ÷{factor:g} and ×{factor:g}",
            tests(_estimated_pressure),
        ),
        Doubt(
            "active_depth",
            "the active depth",
            f"The assumed active depth, from {depths}",
            tests(_assumed_depth),
        ),
        Doubt(
            "unit_swell",
            "the unit swell",
            f"The limiting unit swell P0, ∓{options.unit_swell_range_pct:g} %",
            tests(_estimated_unit_swell),
        ),
    ]


def _estimated_pressure(ground: Ground) -> Needs:
    pieces = ground.column.pieces(0.0, ground.zone.high_m)
    estimated = (piece for piece in pieces if is_estimated(ground.pressures[piece[0].position]))
    return ground.gaps.over(estimated, SWELL_TEST, "The swelling pressure within {span} is an estimate.")


def _assumed_depth(ground: Ground) -> Needs:
    zone = ground.zone
    may_swell = any(
        bed.soil.expansive is not False for bed, _, _ in ground.column.pieces(zone.low_m, zone.high_m)
    )
    if not may_swell and not (zone.low_m < zone.high_m and ground.heave.strains["suction"]):
        return ()
    reason = f"The active depth of {ground.units.length(zone.depth_m)} is assumed."
    return (NextTest(ground.id, zone.low_m, zone.high_m + 1, SEASONAL_READINGS, reason),)


def _estimated_unit_swell(ground: Ground) -> Needs:
    model = ground.heave
    used = model.strains["unit_swell"] if "unit_swell" in model.rivals else {}
    pieces = (piece for piece in model.clay_below(0.0) if piece[0].position in used)
    return ground.gaps.over(
        pieces, UNIT_SWELL_TEST, "The unit swell within {span} is estimated from index tests."
    )
