"""The bored pier or under-reamed pile that passes at every borehole with the least concrete."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from heavecheck.assessment import NextTest, Suitability
from heavecheck.design.checks.bearing import loose_ground, unmeasured_strength
from heavecheck.design.checks.shaft import BELL_SLOPE, Anchorage, check_uplift, is_overstressed, least_depth_m
from heavecheck.design.ground import Ground, softness_under
from heavecheck.design.needs import DEEPER_HOLE, Needs
from heavecheck.design.options.candidate import Candidate, first_gap, heave_is_preliminary, located, steps_m
from heavecheck.methods.shafts import BULB_RATIO
from heavecheck.site import DeepFoundation, DeepType, Foundation, Options, ShallowFoundation
from heavecheck.units import Units, significant

PIER_DIAMETERS_M = (0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.75, 0.9, 1.05, 1.2)
PILE_DIAMETERS_M = (0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5)
LEAST_VOID_MM = 150.0

_BELL_RATIOS = (1.5, 2.0, 2.5, 3.0)
_STEP_M = 0.1
_NAMES = {"pier_and_beam": "pier", "pile_and_beam": "pile"}


def carried_plan_m(proposed: ShallowFoundation, options: Options) -> tuple[float, float]:
    """The sides of the part of a shallow foundation that one shaft replaces."""
    (width_m, length_m), spacing_m = proposed.plan_m, options.pier_spacing_m
    if proposed.type == "stiffened_raft":
        return spacing_m, spacing_m
    return width_m, spacing_m if proposed.type == "strip_footing" else length_m or width_m


def shaft_loads_kn(proposed: Foundation, options: Options) -> tuple[float, float]:
    """The whole load and the dead load on one shaft."""
    if isinstance(proposed, DeepFoundation):
        return proposed.load_kn, proposed.sustained_kn
    area_m2 = math.prod(carried_plan_m(proposed, options))
    return significant(proposed.pressure_kpa * area_m2), significant(proposed.sustained_kpa * area_m2)


def void_mm(grounds: Sequence[Ground]) -> float | None:
    heaves = [each.heave.free_field.design_mm for each in grounds]
    return None if None in heaves else max(LEAST_VOID_MM, *(2 * (each or 0.0) for each in heaves))


def shaft_details(
    grounds: Sequence[Ground], shaft: DeepFoundation | None, loads_kn: tuple[float, float]
) -> dict[str, float | str | None]:
    uplift_kn = None
    if shaft and not any(ground.swelling_needs(0.0) for ground in grounds):
        uplift_kn = max(Anchorage(ground).forces(shaft).uplift_kn for ground in grounds)
    return {
        "diameter_m": shaft.diameter_m if shaft else None,
        "depth_m": shaft.depth_m if shaft else None,
        "bell_diameter_m": shaft.bell_diameter_m if shaft else None,
        "min_depth_m": max(map(least_depth_m, grounds)),
        "uplift_kn": uplift_kn,
        "tension_kn": None if uplift_kn is None else max(0.0, uplift_kn - loads_kn[1]),
        "void_mm": void_mm(grounds),
        "load_kn": loads_kn[0],
        "dead_load_kn": loads_kn[1],
    }


def shaft_size(shaft: DeepFoundation, units: Units) -> str:
    across, depth = units.size(1000 * shaft.diameter_m), units.length(shaft.depth_m)
    if shaft.bell_diameter_m is None:
        return f"straight {across} shafts, to {depth} deep"
    foot = "bell" if shaft.type == "pier_and_beam" else "bulb"
    bell = units.size(1000 * shaft.bell_diameter_m)
    return f"{across} shafts with {bell} {foot}s, to {depth} deep"


def rests_on_estimates(grounds: Sequence[Ground]) -> bool:
    """Whether a shaft's uplift, or the void under its beams, is preliminary."""
    return heave_is_preliminary(grounds) or any(ground.has_estimated_pressure for ground in grounds)


def shaft_option(grounds: Sequence[Ground], proposed: Foundation, kind: DeepType) -> Candidate:
    options, units, name = grounds[0].options, grounds[0].units, _NAMES[kind]
    loads_kn, least_m = shaft_loads_kn(proposed, options), max(map(least_depth_m, grounds))
    limit = units.length(options.max_pier_depth_m)
    if least_m > options.max_pier_depth_m:
        return Candidate(
            kind, "unsuitable", f"A {name} must go {units.length(least_m)} deep, past the limit of {limit}."
        )
    if kind == "pile_and_beam" and (sandy := next(filter(_is_sand_below_zone, grounds), None)):
        reason = "A bulb needs clay, and there is only sand or gravel below the active zone."
        return Candidate(kind, "unsuitable", located(sandy.id, reason, grounds))
    needs = tuple(need for ground in grounds for need in ground.swelling_needs(0.0))
    anchorages = [Anchorage(ground) for ground in grounds]
    template = DeepFoundation(kind, 0.0, least_m, loads_kn[0], dead_load_kn=loads_kn[1])
    # Where some swelling pressures are missing, this shows whether the known ones alone could be held.
    shaft = _least_concrete(anchorages, template)
    if shaft and not needs:
        return _sized(anchorages, shaft)
    if shaft is None:
        # Soft ground ends the search, so only gaps in the data above it matter.
        floor_m = min(options.max_pier_depth_m, *map(_soft_top_m, grounds))
        gaps = tuple(need for ground in grounds for need in _anchor_needs(ground, name, least_m, floor_m))
        needs = needs + gaps if gaps and floor_m > least_m else ()
    if needs:
        reason = f"A {name} must go at least {units.length(least_m)} deep, but cannot be sized yet. "
        details = shaft_details(grounds, None, loads_kn)
        return Candidate(kind, "needs_data", reason + first_gap(needs, grounds), details, needs=needs)
    deepest = replace(template, depth_m=options.max_pier_depth_m)
    if soft := softness_under(grounds, deepest):
        return Candidate(
            kind, "unsuitable", f"No {name} can be anchored above soft ground. {first_gap(soft, grounds)}"
        )
    return Candidate(
        kind, "unsuitable", f"No {name} of the sizes tried, down to {limit}, passes both uplift and bearing."
    )


def _sized(anchorages: Sequence[Anchorage], shaft: DeepFoundation) -> Candidate:
    grounds = [each.ground for each in anchorages]
    cases = ((each.ground, each.forces(shaft)) for each in anchorages)
    ground, forces = max(cases, key=lambda case: case[1].uplift_kn / max(case[1].allowable_uplift_kn, 1e-9))
    worst = check_uplift(ground, shaft, forces)
    reason = "This size passes uplift and bearing with the least concrete. "
    reason += located(worst.borehole, worst.reason, grounds)
    details = shaft_details(grounds, shaft, (shaft.load_kn, shaft.sustained_kn))
    size = shaft_size(shaft, grounds[0].units)
    if needs := tuple(need for ground in grounds for need in ground.heave.free_field.needs):
        reason = f"The shaft can be sized, but not the void under its beams. {first_gap(needs, grounds)}"
    status: Suitability = "needs_data" if needs else "suitable"
    return Candidate(shaft.type, status, reason, details, size, shaft, needs, rests_on_estimates(grounds))


def _is_sand_below_zone(ground: Ground) -> bool:
    column = ground.column
    pieces = column.pieces(ground.active_depth_m, column.bottom_m)
    return not column.stops_above(least_depth_m(ground)) and all(
        bed.soil.is_cohesionless for bed, _, _ in pieces
    )


def _soft_top_m(ground: Ground) -> float:
    return next((bed.top_m for bed in ground.column.beds if bed.soil.softness), math.inf)


def _anchor_needs(ground: Ground, name: str, least_m: float, floor_m: float) -> Needs:
    bottom_m, length = ground.column.bottom_m, ground.units.length
    needs = unmeasured_strength(ground, ground.active_depth_m, min(bottom_m, floor_m))
    if bottom_m >= floor_m:
        return needs
    reason = f"The borehole stops at {length(bottom_m)}, above any depth at which a {name} is shown to hold."
    wanted_m = min(floor_m, max(2 * least_m, bottom_m + 5)) + 2
    return (*needs, NextTest(ground.id, bottom_m, math.ceil(wanted_m) * 1.0, DEEPER_HOLE, reason))


def _sections(kind: DeepType) -> Iterator[tuple[float, float | None]]:
    if kind == "pile_and_beam":
        yield from ((stem_m, round(BULB_RATIO * stem_m, 3)) for stem_m in PILE_DIAMETERS_M)
        return
    for diameter_m in PIER_DIAMETERS_M:
        yield diameter_m, None
        yield from (
            (diameter_m, round(math.floor(ratio * diameter_m * 20 + 1e-9) / 20, 2)) for ratio in _BELL_RATIOS
        )


def concrete_m3(diameter_m: float, bell_m: float | None, depth_m: float) -> float:
    """The shaft, and what a bell with sides at 60° adds to it."""
    bell_m = bell_m or diameter_m
    height_m = BELL_SLOPE * (bell_m - diameter_m) / 2
    extra_m2 = (bell_m**2 + bell_m * diameter_m + diameter_m**2) / 3 - diameter_m**2
    return math.pi / 4 * (diameter_m**2 * depth_m + extra_m2 * height_m)


def _least_concrete(anchorages: Sequence[Anchorage], template: DeepFoundation) -> DeepFoundation | None:
    grounds, hardest_first = [each.ground for each in anchorages], list(anchorages)
    known_m = min(ground.column.bottom_m for ground in grounds)
    firm_m, most_m = min(map(_soft_top_m, grounds)), grounds[0].options.max_pier_depth_m
    toes_m = steps_m(template.depth_m, min(most_m, known_m), _STEP_M)
    for ground in grounds:
        if unmeasured_strength(ground, template.depth_m, known_m + _STEP_M):
            toes_m = [toe_m for toe_m in toes_m if ground.column.bed_at(toe_m).soil.has_strength]
    best, least_m3 = None, math.inf
    for diameter_m, bell_m in _sections(template.type):
        if toes_m and concrete_m3(diameter_m, None, toes_m[0]) >= least_m3:
            break
        base_m = bell_m or diameter_m
        cheaper_m = (least_m3 - concrete_m3(diameter_m, bell_m, 0.0)) / (math.pi / 4 * diameter_m**2) - 2e-9
        worth_trying = bisect_right(toes_m, min(cheaper_m, known_m - base_m, firm_m - 2 * base_m) + 1e-9)
        at_toe = partial(_at_toe, template, diameter_m, bell_m)
        if worth_trying and (shaft := _shortest(hardest_first, at_toe, toes_m[:worth_trying])):
            best, least_m3 = shaft, concrete_m3(diameter_m, bell_m, shaft.depth_m)
    return best


def _at_toe(
    template: DeepFoundation, diameter_m: float, bell_m: float | None, toe_m: float
) -> DeepFoundation:
    return DeepFoundation(template.type, diameter_m, toe_m, template.load_kn, bell_m, template.dead_load_kn)


def _shortest(
    anchorages: list[Anchorage], at_toe: Callable[[float], DeepFoundation], toes_m: Sequence[float]
) -> DeepFoundation | None:
    def might_hold(toe_m: float) -> bool:
        return anchorages[0].might_hold(at_toe(toe_m))

    if is_overstressed(at_toe(toes_m[-1])) or not might_hold(toes_m[-1]):
        return None
    first = 0 if might_hold(toes_m[0]) else bisect_left(toes_m, True, key=might_hold)
    return next(
        (shaft for shaft in map(at_toe, toes_m[first:]) if _holds_everywhere(anchorages, shaft)), None
    )


def _holds_everywhere(anchorages: list[Anchorage], shaft: DeepFoundation) -> bool:
    for position, anchorage in enumerate(anchorages):
        forces = anchorage.forces(shaft)
        holds = (
            forces.hold(shaft.load_kn)
            and forces.base_kpa is not None
            and forces.bell_m == shaft.base_width_m
            and not loose_ground(anchorage.ground, shaft.depth_m, shaft.depth_m + shaft.base_width_m)
        )
        if not holds:
            # The borehole that stops one size is the likeliest to stop the next.
            anchorages.insert(0, anchorages.pop(position))
            return False
    return True
