"""Bearing of a footing or raft: the given limit, and Vesic's capacity on the weakest soil below it."""

from collections.abc import Iterator
from dataclasses import dataclass

from heavecheck.assessment import Check
from heavecheck.design.checks.verdict import judge
from heavecheck.design.ground import Ground
from heavecheck.design.needs import COMPACTION_TESTS, STRENGTH_TESTS, Needs, in_words
from heavecheck.ground.column import Bed, Column
from heavecheck.methods.bearing import BearingTerms, vesic
from heavecheck.site import ShallowFoundation
from heavecheck.units import WATER_KN_M3

SAFETY_FACTOR = 3.0
_ANY_GROUND_M = 0.001


@dataclass(frozen=True, slots=True)
class Capacity:
    bed: Bed
    drainage: str
    terms: BearingTerms
    overburden_kpa: float
    water_kpa: float
    """Added back to a drained capacity, which is in effective stress."""

    @property
    def ultimate_kpa(self) -> float:
        return self.terms.ultimate_kpa + self.water_kpa

    @property
    def allowable_kpa(self) -> float:
        return (self.ultimate_kpa - self.overburden_kpa) / SAFETY_FACTOR + self.overburden_kpa


def least_capacity(column: Column, foundation: ShallowFoundation) -> Capacity | None:
    """Each soil within one width is tried as if it lay right under the base."""
    pieces = column.pieces(foundation.depth_m, foundation.depth_m + foundation.base_width_m)
    capacities = (each for bed, _, _ in pieces for each in _capacities(column, bed, foundation))
    return min(capacities, key=lambda each: each.allowable_kpa, default=None)


def _capacities(column: Column, bed: Bed, foundation: ShallowFoundation) -> Iterator[Capacity]:
    (width_m, length_m), depth_m, soil = foundation.plan_m, foundation.depth_m, bed.soil
    if foundation.type == "strip_footing":
        length_m = None
    overburden_kpa = column.overburden_kpa(depth_m)
    if (strength_kpa := soil.undrained_strength_kpa) is not None:
        terms = vesic(width_m, length_m, depth_m, strength_kpa, 0.0, overburden_kpa, soil.unit_weight_kn_m3)
        yield Capacity(bed, "undrained", terms, overburden_kpa, 0.0)
    if friction_deg := soil.layer.friction_angle_deg:
        submerged = min(1.0, max(0.0, 1 - (column.water_table_m - depth_m) / width_m))
        weight = max(0.0, soil.unit_weight_kn_m3 - submerged * WATER_KN_M3)
        cohesion_kpa, effective_kpa = soil.layer.cohesion_kpa or 0.0, column.effective_stress_kpa(depth_m)
        terms = vesic(width_m, length_m, depth_m, cohesion_kpa, friction_deg, effective_kpa, weight)
        yield Capacity(bed, "drained", terms, overburden_kpa, overburden_kpa - effective_kpa)


def loose_ground(ground: Ground, top_m: float, bottom_m: float) -> Needs:
    pieces = (each for each in ground.column.pieces(top_m, bottom_m) if each[0].soil.is_loose_cover)
    reason = "Topsoil or uncompacted fill within {span} is no ground to found on."
    return ground.gaps.over(pieces, COMPACTION_TESTS, reason)


def unmeasured_strength(ground: Ground, top_m: float, bottom_m: float) -> Needs:
    pieces = (each for each in ground.column.pieces(top_m, bottom_m) if not each[0].soil.has_strength)
    return ground.gaps.over(
        pieces, STRENGTH_TESTS, "No strength is given within {span} (clay needs its undrained strength)."
    )


def check_bearing(ground: Ground, foundation: ShallowFoundation) -> Check:
    top_m, bottom_m = foundation.depth_m, foundation.depth_m + foundation.base_width_m
    given_kpa, least = foundation.bearing_limit_kpa, least_capacity(ground.column, foundation)
    needs = ground.softness(foundation) + loose_ground(ground, top_m, bottom_m)
    if given_kpa is None:
        needs += unmeasured_strength(ground, top_m, bottom_m) + ground.gaps.unreached(bottom_m)
    elif ground.column.stops_above(top_m + _ANY_GROUND_M):
        # A given limit cannot speak for ground that nobody has seen.
        needs += ground.gaps.unreached(bottom_m)

    limit_kpa, limit_name = given_kpa, "the given limit"
    if least and (given_kpa is None or least.allowable_kpa < given_kpa):
        limit_kpa, limit_name = least.allowable_kpa, f"Vesic's {least.drainage} limit"
    demand_kpa, stress = foundation.pressure_kpa, ground.units.stress
    status = judge(demand_kpa, limit_kpa, needs)
    if limit_kpa is None:
        reason = "No bearing limit is given, and none can be worked out."
    else:
        side = "exceeds" if status == "fail" else "is within"
        reason = (
            f"The pressure, {stress(demand_kpa, limit_kpa)}, {side} {limit_name} of "
            f"{stress(limit_kpa, demand_kpa)}."
        )
    return Check(
        status, demand_kpa, limit_kpa, "kPa", f"{reason} {in_words(needs)}".strip(), ground.id, needs=needs
    )
