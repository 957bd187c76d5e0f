"""A stiffened raft, on the ground as it is or on inert fill that replaces the top of it."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from heavecheck.assessment import Check
from heavecheck.design.checks.bearing import check_bearing
from heavecheck.design.checks.raft import (
    HOUSE_RAFT_KPA,
    MOUND_SHARE,
    RAFT_CLASSES,
    beyond_houses,
    check_raft_movement,
    class_for,
    mound_mm,
)
from heavecheck.design.checks.verdict import judge
from heavecheck.design.ground import Ground
from heavecheck.design.needs import Needs, in_words
from heavecheck.design.options.candidate import Candidate, first_gap, outcome_of, steps_m
from heavecheck.methods.heave import FALLBACK_METHOD
from heavecheck.site import DeepFoundation, Foundation, ShallowFoundation
from heavecheck.units import Units

HOUSE_WALL_KN_M = 100.0
HOUSE_COLUMN_KN = 300.0
RESIDUAL_HEAVE_MM = 25.0
_LEAST_DEPTH_M = 0.3
_EDGE_BEAM_M = 0.5
_STEP_M = 0.05


def raft_details(raft: ShallowFoundation, mound: float | None) -> dict[str, float | str | None]:
    section = RAFT_CLASSES[raft.raft_class] if raft.raft_class else None
    depths, spacings = (section.beam_depth_mm, section.beam_spacing_m) if section else ((None, None),) * 2
    return {
        "class": raft.raft_class,
        "beam_depth_min_mm": depths[0],
        "beam_depth_max_mm": depths[1],
        "beam_spacing_min_m": spacings[0],
        "beam_spacing_max_m": spacings[1],
        "mound_mm": mound,
        "depth_m": raft.depth_m,
        "width_m": raft.base_width_m,
        "pressure_kpa": raft.pressure_kpa,
    }


def raft_size(raft: ShallowFoundation, units: Units) -> str | None:
    if raft.raft_class is None:
        return None
    section = RAFT_CLASSES[raft.raft_class]
    depths, spacings = units.size.span(*section.beam_depth_mm), units.length.span(*section.beam_spacing_m)
    return f"{raft.raft_class} class, with beams {depths} deep at {spacings} centres"


def highest_mound_mm(grounds: Sequence[Ground]) -> float | None:
    return max((each for each in map(mound_mm, grounds) if each is not None), default=None)


def stiffened_raft(grounds: Sequence[Ground], proposed: Foundation) -> Candidate:
    mound = highest_mound_mm(grounds)
    raft = replace(_raft_for(grounds, proposed), raft_class=class_for(mound or 0.0) or "heavy")
    if soft := _softness(grounds, raft):
        return Candidate("stiffened_raft", "unsuitable", first_gap(soft, grounds))
    movements = [check_raft_movement(ground, raft) for ground in grounds]
    outcome = outcome_of([*movements, *(check_bearing(ground, raft) for ground in grounds)], grounds)
    if outcome.status == "unsuitable":
        doubts = _ruled_out_by_fallback(grounds) if outcome.worst.unit == "mm" else ()
        remark = (
            " Only van der Merwe's method, which reads high, rules it out. It could come back with "
            f"{doubts[0].test}."
            if doubts
            else ""
        )
        return Candidate(
            "stiffened_raft", "unsuitable", outcome.reason + remark, {"mound_mm": mound}, needs=doubts
        )
    if any(check.status == "unknown" for check in movements) and not mound:
        raft = replace(raft, raft_class=None)
    reason = outcome_of(movements, grounds).reason if outcome.status == "suitable" else outcome.reason
    found = Candidate(
        "stiffened_raft",
        outcome.status,
        reason,
        raft_details(raft, mound),
        raft_size(raft, grounds[0].units),
        raft,
        outcome.needs,
    )
    return _for_houses_only(found, grounds, proposed)


def soil_replacement(grounds: Sequence[Ground], proposed: Foundation) -> Candidate:
    most_m, units = grounds[0].options.max_replacement_m, grounds[0].units
    thicknesses_m = steps_m(min(most_m, max(_LEAST_DEPTH_M, _cover_m(grounds))), most_m, _STEP_M) or [most_m]
    thickness_m = _least_thickness_m(grounds, thicknesses_m)
    raft = replace(_raft_for(grounds, proposed), raft_class="light")
    if soft := _softness(grounds, replace(raft, depth_m=thickness_m)):
        return Candidate("soil_replacement", "unsuitable", first_gap(soft, grounds))
    residuals = [_check_residual(ground, thickness_m) for ground in grounds]
    outcome = outcome_of(
        [*residuals, *(_check_under_fill(each, raft, thickness_m) for each in grounds)], grounds
    )
    if outcome.status == "unsuitable":
        return Candidate("soil_replacement", "unsuitable", outcome.reason)
    residual_mm = max((check.demand for check in residuals if check.demand is not None), default=None)
    sized = residual_mm is not None
    details = {
        "thickness_m": thickness_m if sized else None,
        "residual_heave_mm": residual_mm,
        **raft_details(raft, None if residual_mm is None else MOUND_SHARE * residual_mm),
    }
    size = (
        f"{units.length(thickness_m)} of inert fill, under a raft of {raft_size(raft, units)}"
        if sized
        else None
    )
    reason = outcome_of(residuals, grounds).reason if outcome.status == "suitable" else outcome.reason
    if raft.pressure_kpa > HOUSE_RAFT_KPA:
        needs = beyond_houses(grounds[0], f"a pressure above {units.stress.exact(HOUSE_RAFT_KPA)}")
        return Candidate("soil_replacement", "needs_data", in_words(needs), details, size, raft, needs)
    found = Candidate("soil_replacement", outcome.status, reason, details, size, raft, outcome.needs)
    return _for_houses_only(found, grounds, proposed)


def _raft_for(grounds: Sequence[Ground], proposed: Foundation) -> ShallowFoundation:
    if isinstance(proposed, ShallowFoundation) and proposed.type == "stiffened_raft":
        return proposed
    options, shallow = grounds[0].options, proposed if isinstance(proposed, ShallowFoundation) else None
    # Loose cover is dug out, but no deeper than an edge beam or the proposed footing would go.
    dug_m = max(_EDGE_BEAM_M, min(shallow.depth_m, options.max_footing_depth_m) if shallow else 0.0)
    return ShallowFoundation(
        "stiffened_raft",
        options.raft_width_m,
        max(_LEAST_DEPTH_M, min(_cover_m(grounds), dug_m)),
        options.raft_pressure_kpa,
        bearing_limit_kpa=shallow.bearing_limit_kpa if shallow else None,
    )


def _cover_m(grounds: Sequence[Ground]) -> float:
    """The deepest topsoil or loose fill that starts at the surface."""
    covers = (takewhile(lambda bed: bed.soil.is_loose_cover, each.column.beds) for each in grounds)
    return max((bed.bottom_m for cover in covers for bed in cover), default=0.0)


def _softness(grounds: Sequence[Ground], raft: ShallowFoundation) -> Needs:
    return tuple(need for ground in grounds for need in ground.softness(raft))


def _ruled_out_by_fallback(grounds: Sequence[Ground]) -> Needs:
    """The tests that could bring a raft back, if no method that rests on measurement rules it out."""
    limit_mm = RAFT_CLASSES["heavy"].mound_mm / MOUND_SHARE
    needs: Needs = ()
    for ground in grounds:
        sums = ground.heave.free_field
        if any(
            name != FALLBACK_METHOD and sums.total_mm.get(name, 0) > limit_mm for name in ground.heave.rivals
        ):
            return ()
        if (sums.design_mm or 0) > limit_mm:
            needs += ground.heave.shortfall
    return needs


def _for_houses_only(found: Candidate, grounds: Sequence[Ground], proposed: Foundation) -> Candidate:
    units, load = grounds[0].units, None
    if isinstance(proposed, DeepFoundation):
        column_kn = proposed.load_kn
    else:
        width_m, length_m = proposed.plan_m
        column_kn = (
            proposed.pressure_kpa * width_m * (length_m or 0.0) if proposed.type == "pad_footing" else 0.0
        )
        if proposed.type == "strip_footing" and proposed.pressure_kpa * width_m > HOUSE_WALL_KN_M + 1e-9:
            load = f"a wall load above {units.line_load.exact(HOUSE_WALL_KN_M)}"
    if column_kn > HOUSE_COLUMN_KN + 1e-9:
        load = f"a column load above {units.force.exact(HOUSE_COLUMN_KN)}"
    if load:
        needs = beyond_houses(grounds[0], load)
        found = replace(found, status="needs_data", reason=in_words(needs), needs=needs + found.needs)
    return replace(found, preliminary=any(ground.heave.free_field.preliminary for ground in grounds))


def _check_residual(ground: Ground, thickness_m: float) -> Check:
    sums, units = ground.heave.below(thickness_m), ground.units
    needs = ground.heave.needs_to_pass(sums, RESIDUAL_HEAVE_MM)
    status = judge(sums.design_mm, RESIDUAL_HEAVE_MM, needs)
    reason = "The heave below the fill cannot be worked out."
    if sums.design_mm is not None:
        reason = (
            f"Under {units.length(thickness_m)} of inert fill the ground still heaves "
            f"{'at least ' if sums.needs else ''}{units.heave(sums.design_mm, RESIDUAL_HEAVE_MM)}, "
            f"{'beyond' if status == 'fail' else 'within'} the {units.heave.exact(RESIDUAL_HEAVE_MM)} "
            "allowed."
        )
    reason += f" {in_words(needs)}" if status == "unknown" else ""
    return Check(status, sums.design_mm, RESIDUAL_HEAVE_MM, "mm", reason, ground.id, needs=needs)


def _check_under_fill(ground: Ground, raft: ShallowFoundation, thickness_m: float) -> Check:
    """The natural ground carries the raft and the fill, which is taken to weigh what it replaces."""
    fill_kpa, limit_kpa = ground.column.overburden_kpa(thickness_m), raft.bearing_limit_kpa
    loaded = replace(
        raft,
        depth_m=max(thickness_m, raft.depth_m),
        pressure_kpa=raft.pressure_kpa + fill_kpa,
        dead_pressure_kpa=None,
        bearing_limit_kpa=None if limit_kpa is None else limit_kpa + fill_kpa,
    )
    return check_bearing(ground, loaded)


def _least_thickness_m(grounds: Sequence[Ground], thicknesses_m: Sequence[float]) -> float:
    """The least that passes everywhere; else the least that fails nowhere; else the most."""
    for accepted in (("pass",), ("pass", "unknown")):
        least = 0
        for ground in grounds:

            def will_do(
                thickness_m: float, at: Ground = ground, statuses: tuple[str, ...] = accepted
            ) -> bool:
                return _check_residual(at, thickness_m).status in statuses

            if not will_do(thicknesses_m[least]):
                if not will_do(thicknesses_m[-1]):
                    break
                least = bisect_left(thicknesses_m, True, lo=least + 1, key=will_do)
        else:
            return thicknesses_m[least]
    return thicknesses_m[-1]
