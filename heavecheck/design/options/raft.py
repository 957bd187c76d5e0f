"""The lightest stiffened raft that rides the heave, and the least inert fill under a light one."""

from collections.abc import Sequence
from dataclasses import replace

from heavecheck.design.checks.foundation import Replacement
from heavecheck.design.checks.raft import HOUSE_RAFT_KPA, class_for, cover_m
from heavecheck.design.ground import Ground
from heavecheck.design.options.sizes import GRIDS, Sizing, first_passing, obstacle_to, steps_m
from heavecheck.site import DeepFoundation, Foundation, ShallowFoundation

HOUSE_WALL_KN_M = 100.0
HOUSE_COLUMN_KN = 300.0
_EDGE_BEAM_M = 0.5
_USUAL_DIG_M = 1.5


def is_beyond_houses(proposed: Foundation) -> bool:
    """Whether the building is heavier than those that the raft classes are for."""
    if isinstance(proposed, DeepFoundation):
        return proposed.load_kn > HOUSE_COLUMN_KN + 1e-9
    width_m, length_m = proposed.plan_m
    if proposed.type == "strip_footing":
        return proposed.pressure_kpa * width_m > HOUSE_WALL_KN_M + 1e-9
    if proposed.type == "pad_footing":
        return proposed.pressure_kpa * width_m * (length_m or width_m) > HOUSE_COLUMN_KN + 1e-9
    return proposed.pressure_kpa > HOUSE_RAFT_KPA


def _raft_for(grounds: Sequence[Ground], proposed: Foundation) -> ShallowFoundation:
    options, shallow = grounds[0].options, proposed if isinstance(proposed, ShallowFoundation) else None
    grid = GRIDS[options.report_units]
    # Loose cover is dug out, but no deeper than a footing would go, or else than an edge beam.
    most_m = _USUAL_DIG_M if proposed.type.endswith("footing") else _EDGE_BEAM_M
    dug_m = min(max(map(cover_m, grounds)), most_m)
    if shallow and shallow.type == "stiffened_raft":
        return replace(shallow, depth_m=max(shallow.depth_m, dug_m))
    depth_m = steps_m(max(grid.raft_depth_m, dug_m), _USUAL_DIG_M + grid.step_m, grid.step_m)[0]
    limit_kpa = shallow.bearing_limit_kpa if shallow else None
    return ShallowFoundation(
        "stiffened_raft",
        options.raft_width_m,
        depth_m,
        options.raft_pressure_kpa,
        bearing_limit_kpa=limit_kpa,
    )


def is_dug_in(raft: ShallowFoundation, ground: Ground) -> bool:
    """Whether it goes below an ordinary edge beam only to get under loose cover."""
    return raft.depth_m > _EDGE_BEAM_M + 0.01 and ground.site.foundation.type != "stiffened_raft"


def stiffened_raft(grounds: Sequence[Ground], proposed: Foundation) -> Sizing:
    raft = replace(_raft_for(grounds, proposed), raft_class="heavy")
    if obstacle := obstacle_to(raft, list(grounds), ("movement", "bearing", "settlement")):
        return Sizing("stiffened_raft", obstacle=obstacle)
    mound_mm = max(ground.basis.mound_mm(ground, raft) or 0.0 for ground in grounds)
    return Sizing("stiffened_raft", replace(raft, raft_class=class_for(mound_mm) or "heavy"))


def soil_replacement(grounds: Sequence[Ground], proposed: Foundation) -> Sizing:
    kind, options, hardest_first = "soil_replacement", grounds[0].options, list(grounds)
    grid, most_m = GRIDS[options.report_units], options.max_replacement_m
    raft = replace(_raft_for(grounds, proposed), raft_class="light")
    unfit_m = (
        bottom_m
        for ground in grounds
        for bed, _, bottom_m in ground.column.pieces(0.0, most_m)
        if not bed.support.is_firm
    )
    least_m = min(most_m, max(grid.raft_depth_m, *unfit_m, 0.0))
    fills = [Replacement(raft, each) for each in steps_m(least_m, most_m, grid.step_m) or [most_m]]
    if obstacle := obstacle_to(fills[-1], hardest_first, ("movement",)):
        return Sizing(kind, obstacle=obstacle)
    fill = fills[
        first_passing(len(fills), lambda at: not obstacle_to(fills[at], hardest_first, ("movement",))) or 0
    ]
    obstacle = obstacle_to(fill, hardest_first, ("bearing", "settlement"))
    return Sizing(kind, None if obstacle else fill, obstacle=obstacle)
