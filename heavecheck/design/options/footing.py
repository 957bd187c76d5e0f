"""The proposed footing at another depth and width, carrying the same load."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from itertools import dropwhile

from heavecheck.assessment import Status
from heavecheck.design.checks.bearing import check_bearing
from heavecheck.design.checks.footing import check_footing_swelling, check_movement
from heavecheck.design.checks.foundation import check_foundation
from heavecheck.design.checks.swelling import check_swelling
from heavecheck.design.checks.window import LEAST_WIDTH_M
from heavecheck.design.ground import Ground
from heavecheck.design.options.candidate import Candidate, Outcome, located, outcome_of, steps_m
from heavecheck.ground.stress import Load
from heavecheck.methods.classes import NHBC_DEEPEST_M, nhbc
from heavecheck.site import Foundation, ShallowFoundation
from heavecheck.units import Units

MOST_WIDTH_M = 3.0
_STEP_M = 0.05
_SANE_PRESSURES_KPA = (1.0, 9999.0)

_Test = Callable[[Ground, ShallowFoundation], Status]


def footing_details(footing: ShallowFoundation) -> dict[str, float | str | None]:
    width_m, length_m = footing.plan_m
    return {
        "footing_type": footing.type,
        "depth_m": footing.depth_m,
        "width_m": width_m,
        "length_m": length_m,
        "pressure_kpa": footing.pressure_kpa,
        "dead_pressure_kpa": footing.sustained_kpa,
    }


def footing_size(footing: ShallowFoundation, units: Units) -> str:
    (width_m, length_m), length = footing.plan_m, units.length
    plan = f"strip {length(width_m)} wide"
    if footing.type == "pad_footing":
        plan = f"pad {length.number(width_m)} by {length(length_m or width_m)}"
    return f"{plan}, founded at {length(footing.depth_m)}, bearing {units.stress(footing.pressure_kpa)}"


def nhbc_depth_m(ground: Ground, depth_m: float) -> float | None:
    """The least depth that NHBC gives for clay under a base at this depth, if the base is above it."""
    least_m = 0.0
    for bed, top_m, _ in ground.column.pieces(depth_m, NHBC_DEEPEST_M):
        if bed.soil.expansive:
            found = nhbc(bed.soil)
            own_m = (found.min_footing_depth_m or 0.0) if found else NHBC_DEEPEST_M
            least_m = max(least_m, own_m) if top_m < own_m else least_m
    return least_m or None


def modified_footing(grounds: Sequence[Ground], proposed: Foundation) -> Candidate:
    if not isinstance(proposed, ShallowFoundation) or proposed.type == "stiffened_raft":
        return Candidate(
            "modified_footing",
            "unsuitable",
            "It does not apply: no footing is proposed, so there is none to modify.",
        )
    units, deepest_m = grounds[0].units, max(proposed.depth_m, grounds[0].options.max_footing_depth_m)
    depths_m = sorted({proposed.depth_m, *steps_m(proposed.depth_m, deepest_m, _STEP_M)})
    depths_m = list(dropwhile(lambda each: any(nhbc_depth_m(ground, each) for ground in grounds), depths_m))
    lowest_kpa, highest_kpa = _SANE_PRESSURES_KPA
    power = 1 if proposed.type == "strip_footing" else 2
    widths_m = [
        width_m
        for width_m in steps_m(LEAST_WIDTH_M, MOST_WIDTH_M, _STEP_M)
        if lowest_kpa <= proposed.pressure_kpa * (proposed.base_width_m / width_m) ** power <= highest_kpa
    ]
    span = units.length.span(LEAST_WIDTH_M, MOST_WIDTH_M)
    no_size = f"No size passes, {span} wide and up to {units.length(deepest_m)} deep."
    if not depths_m or not widths_m:
        why = (
            "NHBC asks for more depth in this clay."
            if widths_m
            else "The load is out of scale with those widths."
        )
        return Candidate("modified_footing", "unsuitable", f"{no_size} {why}")

    footing = _Search(grounds, proposed, widths_m).best(depths_m)
    if footing is None:
        narrowest = replace(proposed.at_width(widths_m[0]), depth_m=depths_m[-1])
        widest = replace(proposed.at_width(widths_m[-1]), depth_m=depths_m[-1])
        return Candidate(
            "modified_footing", "unsuitable", f"{no_size} {_obstacle(grounds, narrowest, widest)}"
        )
    outcome = _outcome(grounds, footing)
    reason = "This is the shallowest size that passes every check at the same load."
    if outcome.status != "suitable":
        reason = f"This size fails no check, but is not proven. {outcome.reason}"
    preliminary = any(ground.heave_under(footing).preliminary for ground in grounds)
    details, size = footing_details(footing), footing_size(footing, units)
    return Candidate(
        "modified_footing", outcome.status, reason, details, size, footing, outcome.needs, preliminary
    )


def _outcome(grounds: Sequence[Ground], footing: ShallowFoundation) -> Outcome:
    return outcome_of(
        (each for at in grounds for each in check_foundation(at, footing).by_name().values()), grounds
    )


def _obstacle(grounds: Sequence[Ground], narrowest: ShallowFoundation, widest: ShallowFoundation) -> str:
    best_for_clay = "The narrowest and deepest holds the clay down best, and it fails."
    for words, check_one, footing in (
        (best_for_clay, check_footing_swelling, narrowest),
        (best_for_clay, check_movement, narrowest),
        ("Even the widest and deepest fails in bearing.", check_bearing, widest),
    ):
        for ground in grounds:
            if (check := check_one(ground, footing)).binding and check.status == "fail":
                return f"{words} {located(ground.id, check.reason, grounds)}"
    return "A footing narrow enough to hold the clay down fails in bearing."


def _against_clay(ground: Ground, footing: ShallowFoundation) -> Status:
    swelling = check_footing_swelling(ground, footing)
    if swelling.binding and swelling.status == "fail":
        return "fail"
    movement = check_movement(ground, footing).status
    return "unknown" if movement == "pass" and swelling.status == "unknown" else movement


def _in_bearing(ground: Ground, footing: ShallowFoundation) -> Status:
    return check_bearing(ground, footing).status


class _Search:
    """At one load, a wider footing always holds the clay down less. That rules out most sizes untried."""

    def __init__(
        self, grounds: Sequence[Ground], proposed: ShallowFoundation, widths_m: Sequence[float]
    ) -> None:
        self._grounds = list(grounds)
        self._at_width = cache(proposed.at_width)
        self._narrowest = proposed.at_width(widths_m[0])
        self._nearest_first_m = sorted(widths_m, key=lambda each: round(abs(each - proposed.base_width_m), 9))
        self._unproven: ShallowFoundation | None = None

    def best(self, depths_m: Sequence[float]) -> ShallowFoundation | None:
        """The first size that passes; else the first that does not fail."""
        if self._never_held_down(depths_m[-1]) or self._always_lifted(depths_m[0], depths_m[-1]):
            return None
        return next(filter(None, map(self._passing_at, depths_m)), None) or self._unproven

    def _never_held_down(self, deepest_m: float) -> bool:
        """A shallower base has all the same clay below it, and only oedometer tests could excuse that."""
        dead_kpa = self._narrowest.sustained_kpa
        inexcusable = (ground for ground in self._grounds if ground.heave.uncovered("oedometer"))
        return any(check_swelling(ground, deepest_m, dead_kpa).status == "fail" for ground in inexcusable)

    def _always_lifted(self, shallowest_m: float, deepest_m: float) -> bool:
        """No size heaves less than the ground below the deepest base, under the highest net pressure."""
        for ground in self._grounds:
            net_kpa = max(0.0, self._narrowest.sustained_kpa - ground.column.overburden_kpa(shallowest_m))
            least = ground.heave.below(deepest_m, Load(deepest_m, *self._narrowest.plan_m, net_kpa))
            # The margin is for the integration, whose cells move with the base.
            if (least.design_mm or 0) > 1.01 * ground.options.tolerable_movement_mm:
                return True
        return False

    def _passing_at(self, depth_m: float) -> ShallowFoundation | None:
        if self._status(_against_clay, replace(self._narrowest, depth_m=depth_m)) == "fail":
            return None
        too_wide_m = float("inf")
        for width_m in self._nearest_first_m:
            if width_m >= too_wide_m:
                continue
            footing = replace(self._at_width(width_m), depth_m=depth_m)
            if (bearing := self._status(_in_bearing, footing)) == "fail":
                continue
            if (clay := self._status(_against_clay, footing)) == "fail":
                too_wide_m = width_m
            elif bearing == clay == "pass":
                return footing
            else:
                self._unproven = footing
        return None

    def _status(self, test: _Test, footing: ShallowFoundation) -> Status:
        """Once an unproven size is in hand, another is as good as failed."""
        status: Status = "pass"
        for position, ground in enumerate(self._grounds):
            found = test(ground, footing)
            if found == "fail" or (found == "unknown" and self._unproven):
                # The borehole that stops one size is the likeliest to stop the next.
                self._grounds.insert(0, self._grounds.pop(position))
                return "fail"
            status = found if found == "unknown" else status
        return status
