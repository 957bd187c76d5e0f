"""Bearing of a footing or raft: the given limit, and Vesic's capacity on the weakest soil below it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from heavecheck.design.ground import DESIGN_CASE, Ground
from heavecheck.design.trial import Gap, Gaps, Span, Trial, gap_over
from heavecheck.ground.column import Bed, Column, Piece, is_blank
from heavecheck.ground.stress import influence_factor
from heavecheck.ground.value import ADVERSE
from heavecheck.methods.bearing import BearingTerms, vesic
from heavecheck.methods.strength import sand_friction_deg
from heavecheck.site import ShallowFoundation
from heavecheck.units import WATER_KN_M3

SAFETY_FACTOR = 3.0
_FELT_SHARE = 0.1
_LEAST_FELT_M = 1.0
_ANY_GROUND_M = 0.001
_VOID_REACH_M, _VOID_REACH_HEIGHTS = 30.0, 10.0


@dataclass(slots=True)
class Capacity:
    bed: Bed
    rule: Literal["undrained", "drained", "presumed"]
    allowable_kpa: float
    terms: BearingTerms | None = None
    overburden_kpa: float = 0.0
    water_kpa: float = 0.0
    """Added back to a drained capacity, which is in effective stress."""


def felt_m(column: Column, foundation: ShallowFoundation) -> float:
    """How far below its base a foundation's net pressure still adds a tenth to the overburden."""
    net_kpa, (width_m, length_m) = (
        foundation.pressure_kpa - column.overburden_kpa(foundation.depth_m),
        foundation.plan_m,
    )
    low_m, high_m = _LEAST_FELT_M, max(_LEAST_FELT_M, min(net_kpa, 12 * width_m))
    for _ in range(12):
        below_m = (low_m + high_m) / 2
        added_kpa = net_kpa * influence_factor(below_m, width_m, length_m)
        if added_kpa > _FELT_SHARE * column.overburden_kpa(foundation.depth_m + below_m):
            low_m = below_m
        else:
            high_m = below_m
    return low_m


def reach_m(column: Column, foundation: ShallowFoundation, widths: float) -> float:
    """The depth that is so many widths below the base, or less under a light raft."""
    below_m = widths * foundation.base_width_m
    if foundation.type == "stiffened_raft":
        below_m = min(below_m, felt_m(column, foundation))
    return foundation.depth_m + below_m


def is_unseen(bed: Bed) -> bool:
    """Below the deepest hole, or with no material and no test. It could be anything, even peat."""
    return bed.origin == "carried" or is_blank(bed.soil, bed.support)


def unfit_ground(ground: Ground, foundation: ShallowFoundation) -> Gaps:
    """Whatever lies above the base is dug out."""
    column, base_m = ground.column, foundation.depth_m
    soft_m = max(ground.at(DESIGN_CASE).zone.depth_m, reach_m(column, foundation, 2))
    soft = (each for each in column.pieces(base_m, soft_m) if each[0].support.softness)
    loose = (
        each
        for each in column.pieces(base_m, reach_m(column, foundation, 1))
        if each[0].support.is_loose_cover
    )
    return gap_over("loose_cover", loose) + gap_over("soft_ground", soft)


def voids(ground: Ground, top_m: float, base_m: float) -> Gaps:
    """Those in the hole's log, from a depth down to where one could no longer work its way up to the base."""
    return tuple(
        Gap("void", each.top_m, each.bottom_m)
        for each in (unit.layer for unit in ground.hole.log.units)
        if each.void
        and each.bottom_m > top_m
        and each.top_m - base_m < max(_VOID_REACH_M, _VOID_REACH_HEIGHTS * (each.bottom_m - each.top_m))
    )[:1]


def _bearing_pieces(ground: Ground, foundation: ShallowFoundation) -> list[Piece]:
    pieces = ground.column.pieces(foundation.depth_m, reach_m(ground.column, foundation, 1))
    if foundation.bearing_limit_kpa is None:
        return list(pieces)
    # The engineer's limit stands in for a strength that was not tested, but does not overrule a test.
    return [each for each in pieces if each[0].support.is_tested or each[0].support.friction_deg]


def least_capacity(
    ground: Ground, foundation: ShallowFoundation, pieces: list[Piece] | None = None
) -> Capacity | None:
    found = _bearing_pieces(ground, foundation) if pieces is None else pieces
    capacities = (each for bed, top_m, _ in found for each in _capacities(ground, bed, top_m, foundation))
    return min(capacities, key=lambda each: each.allowable_kpa, default=None)


def bearing(ground: Ground, foundation: ShallowFoundation) -> Trial:
    column, base_m, given_kpa = ground.column, foundation.depth_m, foundation.bearing_limit_kpa
    pieces = _bearing_pieces(ground, foundation)
    least = least_capacity(ground, foundation, pieces)
    if least and given_kpa is not None and given_kpa <= least.allowable_kpa:
        least = None
    gaps = voids(ground, base_m, base_m) + unfit_ground(ground, foundation)
    under = column.pieces(base_m, base_m + _ANY_GROUND_M)
    gaps += gap_over("unseen_ground", (each for each in under if each[0].origin == "carried"))
    reads = tuple(Span("strength", top_m, bottom_m) for _, top_m, bottom_m in pieces)
    return Trial(
        foundation.pressure_kpa, least.allowable_kpa if least else given_kpa, "kPa", reads, gaps, least
    )


def _capacities(ground: Ground, bed: Bed, top_m: float, foundation: ShallowFoundation) -> Iterator[Capacity]:
    """Each soil is tried as if it lay right under the base."""
    column, support, unit_weight = ground.column, bed.support, bed.soil.unit_weight_kn_m3
    if support.presumed_kpa is not None:
        yield Capacity(bed, "presumed", support.presumed_kpa)
        if ground.case.end != ADVERSE:
            return
    (width_m, length_m), depth_m = foundation.plan_m, foundation.depth_m
    if foundation.type == "strip_footing":
        length_m = None
    overburden_kpa = column.overburden_kpa(depth_m)

    def allowed(rule: Literal["undrained", "drained"], terms: BearingTerms, water_kpa: float) -> Capacity:
        allowable_kpa = (terms.ultimate_kpa + water_kpa - overburden_kpa) / SAFETY_FACTOR + overburden_kpa
        return Capacity(bed, rule, allowable_kpa, terms, overburden_kpa, water_kpa)

    if support.undrained_kpa is not None and (foundation.bearing_limit_kpa is None or support.is_tested):
        terms = vesic(width_m, length_m, depth_m, support.undrained_kpa, 0.0, overburden_kpa, unit_weight)
        yield allowed("undrained", terms, 0.0)
    friction_deg = support.friction_deg
    if friction_deg is None and support.behaviour == "sand":
        friction_deg = sand_friction_deg(support.spt_n60 or 0.0, column.effective_stress_kpa(top_m, bed))
    if friction_deg:
        submerged = min(1.0, max(0.0, 1 - (column.water_level_m - depth_m) / width_m))
        weight, effective_kpa = (
            max(0.0, unit_weight - submerged * WATER_KN_M3),
            column.effective_stress_kpa(depth_m),
        )
        terms = vesic(width_m, length_m, depth_m, support.cohesion_kpa, friction_deg, effective_kpa, weight)
        yield allowed("drained", terms, overburden_kpa - effective_kpa)
