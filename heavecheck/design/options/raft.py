"""The lightest stiffened raft that rides the heave at every borehole."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from heavecheck.design.checks.bearing import check_bearing
from heavecheck.design.checks.raft import (
    MOUND_SHARE,
    RAFT_CLASSES,
    beyond_houses,
    check_raft_movement,
    class_for,
    mound_mm,
    raft_too_heavy,
)
from heavecheck.design.ground import Ground, softness_under
from heavecheck.design.needs import Needs
from heavecheck.design.options.candidate import (
    Candidate,
    first_gap,
    heave_is_preliminary,
    outcome_of,
)
from heavecheck.methods.heave import FALLBACK_METHOD
from heavecheck.site import DeepFoundation, Foundation, ShallowFoundation
from heavecheck.units import Units

HOUSE_WALL_KN_M = 100.0
HOUSE_COLUMN_KN = 300.0
LEAST_DEPTH_M = 0.3
_EDGE_BEAM_M = 0.5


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
    kind, mound = "stiffened_raft", highest_mound_mm(grounds)
    raft = replace(raft_for(grounds, proposed), raft_class=class_for(mound or 0.0) or "heavy")
    movement = outcome_of((check_raft_movement(ground, raft) for ground in grounds), grounds)
    if movement.status == "unsuitable":
        reason, doubts = movement.reason, _ruled_out_by_fallback(grounds)
        if doubts:
            reason += (
                " Only van der Merwe's method, which reads high, rules it out. It could come back with "
                f"{doubts[0].test}."
            )
        return Candidate(kind, "unsuitable", reason, {"mound_mm": mound}, needs=doubts)
    if soft := softness_under(grounds, raft):
        return Candidate(kind, "unsuitable", first_gap(soft, grounds))
    bearing = outcome_of((check_bearing(ground, raft) for ground in grounds), grounds)
    if bearing.status == "unsuitable":
        return Candidate(kind, "unsuitable", bearing.reason)
    heavy = too_heavy(grounds, proposed)
    outcome = movement.beside(bearing).unless(heavy)
    if movement.status != "suitable" or heavy:
        raft = replace(raft, raft_class=None)
    details, size = raft_details(raft, mound), raft_size(raft, grounds[0].units)
    return Candidate(
        kind,
        outcome.status,
        outcome.reason,
        details,
        size,
        raft,
        outcome.needs,
        heave_is_preliminary(grounds),
    )


def raft_for(grounds: Sequence[Ground], proposed: Foundation) -> ShallowFoundation:
    if isinstance(proposed, ShallowFoundation) and proposed.type == "stiffened_raft":
        return proposed
    options, shallow = grounds[0].options, proposed if isinstance(proposed, ShallowFoundation) else None
    # Loose cover is dug out, but no deeper than an edge beam or the proposed footing would go.
    dug_m = max(_EDGE_BEAM_M, min(shallow.depth_m, options.max_footing_depth_m) if shallow else 0.0)
    return ShallowFoundation(
        "stiffened_raft",
        options.raft_width_m,
        max(LEAST_DEPTH_M, min(cover_m(grounds), dug_m)),
        options.raft_pressure_kpa,
        bearing_limit_kpa=shallow.bearing_limit_kpa if shallow else None,
    )


def cover_m(grounds: Sequence[Ground]) -> float:
    """The deepest topsoil or loose fill that starts at the surface."""
    covers = (takewhile(lambda bed: bed.soil.is_loose_cover, each.column.beds) for each in grounds)
    return max((bed.bottom_m for cover in covers for bed in cover), default=0.0)


def _ruled_out_by_fallback(grounds: Sequence[Ground]) -> Needs:
    """The tests that could bring a raft back, if no method that rests on measurement rules it out."""
    limit_mm = RAFT_CLASSES["heavy"].mound_mm / MOUND_SHARE
    needs: Needs = ()
    for ground in grounds:
        sums = ground.heave.free_field
        if any(
            name != FALLBACK_METHOD and (sums.total_mm(name) or 0) > limit_mm for name in ground.heave.rivals
        ):
            return ()
        if (sums.design_mm or 0) > limit_mm:
            needs += ground.heave.shortfall
    return needs


def too_heavy(grounds: Sequence[Ground], proposed: Foundation) -> Needs:
    """Whether the building is beyond the houses that the raft classes are for."""
    ground, units = grounds[0], grounds[0].units
    if isinstance(proposed, DeepFoundation):
        column_kn = proposed.load_kn
    elif proposed.type == "stiffened_raft":
        return raft_too_heavy(ground, proposed)
    elif proposed.type == "pad_footing":
        column_kn = proposed.pressure_kpa * proposed.width_m * (proposed.length_m or proposed.width_m)
    else:
        heavy = proposed.pressure_kpa * proposed.base_width_m > HOUSE_WALL_KN_M + 1e-9
        return (
            beyond_houses(ground, f"a wall load above {units.line_load.exact(HOUSE_WALL_KN_M)}")
            if heavy
            else ()
        )
    heavy = column_kn > HOUSE_COLUMN_KN + 1e-9
    return beyond_houses(ground, f"a column load above {units.force.exact(HOUSE_COLUMN_KN)}") if heavy else ()
