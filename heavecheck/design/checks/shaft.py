"""A bored pier or pile: its uplift, its bearing, and its depth below the active zone."""

from heavecheck.design.checks.anchorage import Anchorage
from heavecheck.design.checks.bearing import is_unseen, voids
from heavecheck.design.checks.footing import swelling
from heavecheck.design.ground import Ground
from heavecheck.design.trial import Gaps, Span, Trial, gap_over
from heavecheck.ground.support import Support
from heavecheck.methods.shafts import section_m2
from heavecheck.site import DeepFoundation

_SOCKET_M = 0.3
_OVER_SOFT_GROUND_M = 2.5
"""Neighbouring shafts load the ground together, far deeper than each one's own two widths."""


def shaft_swelling(ground: Ground, shaft: DeepFoundation) -> Trial:
    dead_kpa = shaft.sustained_kn / section_m2(shaft.base_width_m)
    trial = swelling(ground, shaft.depth_m, ground.derived(Anchorage).zone_m, dead_kpa)
    trial.excused = "shaft"
    return trial


def shaft_depth(ground: Ground, shaft: DeepFoundation) -> Trial:
    """Where nothing in the active zone swells, there is nothing to be anchored against."""
    anchorage = ground.derived(Anchorage)
    needed_m = anchorage.least_depth_m if anchorage.pulling(anchorage.zone_m) else 0.0
    return Trial(needed_m, shaft.depth_m, "m", ground.basis.zone_reads(ground))


def unfit_toe(ground: Ground, toe_m: float, width_m: float) -> Gaps:
    column = ground.column
    loose = (each for each in column.pieces(toe_m, toe_m + width_m) if each[0].support.is_loose_cover)
    soft = (
        each
        for each in column.pieces(toe_m, toe_m + max(2 * width_m, _OVER_SOFT_GROUND_M))
        if each[0].support.softness
    )
    gaps = gap_over("loose_cover", loose) + gap_over("soft_ground", soft)
    if column.bed_at(toe_m).support.material == "rock":
        above = column.pieces(max(0.0, toe_m - _SOCKET_M), toe_m)
        gaps += gap_over("no_socket", (each for each in above if each[0].support.material != "rock"))
    return gaps


def _is_near_soft(support: Support) -> bool:
    return support.is_firm and support.is_tested and not support.settlement_is_bounded


def shaft_bearing(ground: Ground, shaft: DeepFoundation) -> Trial:
    anchorage, toe_m, below_m = ground.derived(Anchorage), shaft.depth_m, shaft.depth_m + shaft.base_width_m
    forces = anchorage.forces(shaft)
    gaps = voids(ground, 0.0, toe_m) + unfit_toe(ground, toe_m, shaft.base_width_m)
    under = list(ground.column.pieces(toe_m, below_m))
    gaps += gap_over("unseen_ground", (each for each in under if is_unseen(each[0])))
    gaps += gap_over("may_collapse", (each for each in under if each[0].support.collapses))
    gaps += gap_over("soft_settlement", (each for each in under if _is_near_soft(each[0].support)))
    reads = Span("anchorage", anchorage.zone_m, toe_m), Span("toe", toe_m, below_m)
    return Trial(shaft.load_kn + forces.drag_kn, forces.allowable_load_kn, "kN", reads, gaps, forces)


def shaft_uplift(ground: Ground, shaft: DeepFoundation) -> Trial:
    anchorage = ground.derived(Anchorage)
    forces, zone_m = anchorage.forces(shaft), min(anchorage.zone_m, shaft.depth_m)
    gaps = gap_over("unseen_ground", (each for each in anchorage.pulling(zone_m) if is_unseen(each[0])))
    reads = Span("screen", 0.0, zone_m), Span("pull", 0.0, zone_m), Span("anchorage", zone_m, shaft.depth_m)
    return Trial(forces.uplift_kn, forces.allowable_uplift_kn, "kN", reads, gaps, forces)
