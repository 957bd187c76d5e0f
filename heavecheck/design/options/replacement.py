"""Inert fill in place of the top of the clay, with a light raft on it."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from heavecheck.assessment import Check
from heavecheck.design.checks.bearing import check_bearing
from heavecheck.design.checks.raft import MOUND_SHARE
from heavecheck.design.checks.verdict import judge
from heavecheck.design.ground import Ground, softness_under
from heavecheck.design.needs import in_words
from heavecheck.design.options import raft as rafts
from heavecheck.design.options.candidate import (
    Candidate,
    first_gap,
    heave_is_preliminary,
    outcome_of,
    steps_m,
)
from heavecheck.site import Foundation, ShallowFoundation

RESIDUAL_HEAVE_MM = 25.0
_STEP_M = 0.05


def soil_replacement(grounds: Sequence[Ground], proposed: Foundation) -> Candidate:
    kind, most_m, units = "soil_replacement", grounds[0].options.max_replacement_m, grounds[0].units
    least_m = min(most_m, max(rafts.LEAST_DEPTH_M, rafts.cover_m(grounds)))
    thicknesses_m = steps_m(least_m, most_m, _STEP_M) or [most_m]
    thickest = [_check_residual(ground, thicknesses_m[-1]) for ground in grounds]
    if (best := outcome_of(thickest, grounds)).status == "unsuitable":
        return Candidate(kind, "unsuitable", best.reason)
    # If even the most fill is not proven, give the least that is not known to fail.
    accepted = ("pass",) if best.status == "suitable" else ("pass", "unknown")
    position = 0
    for ground in grounds:
        will_do = partial(_will_do, ground, accepted)
        if not will_do(thicknesses_m[position]):
            position = bisect_left(thicknesses_m, True, position + 1, len(thicknesses_m) - 1, key=will_do)
    thickness_m = thicknesses_m[position]

    raft = replace(rafts.raft_for(grounds, proposed), raft_class="light")
    if soft := softness_under(grounds, replace(raft, depth_m=thickness_m)):
        return Candidate(kind, "unsuitable", first_gap(soft, grounds))
    bearing = outcome_of((_check_under_fill(ground, raft, thickness_m) for ground in grounds), grounds)
    if bearing.status == "unsuitable":
        return Candidate(kind, "unsuitable", bearing.reason)
    residual = outcome_of((_check_residual(ground, thickness_m) for ground in grounds), grounds)
    outcome = residual.beside(bearing).unless(rafts.too_heavy(grounds, proposed))
    if residual.status != "suitable":
        return Candidate(kind, outcome.status, outcome.reason, {"thickness_m": None}, needs=outcome.needs)
    residual_mm = residual.worst.demand or 0.0
    details = {"thickness_m": thickness_m, "residual_heave_mm": residual_mm}
    size = f"{units.length(thickness_m)} of inert fill, under a raft of {rafts.raft_size(raft, units)}"
    return Candidate(
        kind,
        outcome.status,
        outcome.reason,
        {**details, **rafts.raft_details(raft, MOUND_SHARE * residual_mm)},
        size,
        raft,
        outcome.needs,
        heave_is_preliminary(grounds),
    )


def _will_do(ground: Ground, accepted: Sequence[str], thickness_m: float) -> bool:
    return _check_residual(ground, thickness_m).status in accepted


def _check_residual(ground: Ground, thickness_m: float) -> Check:
    sums, units = ground.heave.below(thickness_m), ground.units
    needs = ground.heave.needs_to_pass(sums, RESIDUAL_HEAVE_MM)
    status = judge(sums.design_mm, RESIDUAL_HEAVE_MM, needs)
    reason = "The heave below the fill cannot be worked out."
    if sums.design_mm is not None:
        reason = (
            f"Under {units.length(thickness_m)} of inert fill the ground still heaves "
            f"{'at least ' if sums.needs and sums.design_mm else ''}"
            f"{units.heave(sums.design_mm, RESIDUAL_HEAVE_MM)}, "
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
