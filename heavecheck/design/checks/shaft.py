"""A bored pier or pile: its uplift, its bearing, and its depth below the active zone."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from heavecheck.assessment import Check, Checks, Status
from heavecheck.design.checks.bearing import SAFETY_FACTOR, loose_ground, unmeasured_strength
from heavecheck.design.checks.swelling import check_swelling, not_binding
from heavecheck.design.checks.verdict import judge
from heavecheck.design.ground import Ground
from heavecheck.design.needs import Needs, in_words
from heavecheck.ground.column import Bed
from heavecheck.methods import shafts
from heavecheck.site import DeepFoundation

ANCHORAGE_M = 1.5
UPLIFT_FACTOR = 1.25
NET_UPLIFT_FACTOR = 2.0
MAX_BELL_RATIO = 3.0
BELL_SLOPE = math.tan(math.radians(60))
MAX_CONCRETE_KPA = 7500.0
"""Keeps a size buildable: a quarter of the strength of ordinary concrete."""


@dataclass(slots=True)
class ShaftForces:
    """Ground with no measured strength resists nothing here."""

    uplift_kn: float
    friction_kn: float
    bell_strength_kpa: float | None
    bell_m: float
    """As far as it counts: the shaft's own diameter where no bell can be cut."""
    bell_kn: float
    base_kpa: float | None
    dead_load_kn: float

    @property
    def allowable_uplift_kn(self) -> float:
        resistance_kn = self.friction_kn + self.bell_kn
        return min(resistance_kn / UPLIFT_FACTOR, resistance_kn / NET_UPLIFT_FACTOR + self.dead_load_kn)

    @property
    def base_kn(self) -> float:
        return (self.base_kpa or 0.0) * math.pi / 4 * self.bell_m**2

    @property
    def allowable_load_kn(self) -> float:
        return (self.base_kn + self.friction_kn) / SAFETY_FACTOR

    def hold(self, load_kn: float) -> bool:
        return self.uplift_kn <= self.allowable_uplift_kn and load_kn <= self.allowable_load_kn


class Anchorage:
    """What one borehole does to a shaft of any size. It remembers its sums, since sizing tries many."""

    def __init__(self, ground: Ground) -> None:
        self.ground = ground
        self._friction_kn_per_m: dict[float, float] = {}

    @cached_property
    def swelling_kn_per_m(self) -> float:
        """Σ Ps Δz over the active zone."""
        return self._swelling_kn_per_m(self.ground.active_depth_m)

    def forces(self, shaft: DeepFoundation) -> ShaftForces:
        column, toe_m, diameter_m = self.ground.column, shaft.depth_m, shaft.diameter_m
        anchored_m = toe_m - self.ground.active_depth_m
        widest_m = min(MAX_BELL_RATIO * diameter_m, diameter_m + 2 * anchored_m / BELL_SLOPE)
        bell_m = shaft.base_width_m if shaft.base_width_m <= widest_m + 1e-9 else widest_m
        strength_kpa = self._bell_strength_kpa(toe_m, bell_m) if bell_m > diameter_m else None
        if strength_kpa is None:
            bell_m = diameter_m
        # The higher factor is for a bulb of 2.5 d or less; a wider one is a bell, whatever its name.
        kind = shaft.type if bell_m <= shafts.BULB_RATIO * diameter_m + 1e-9 else "pier_and_beam"
        bases = [self._base_kpa(bed, toe_m) for bed, _, _ in column.pieces(toe_m, toe_m + shaft.base_width_m)]
        swelling = self.swelling_kn_per_m if anchored_m > 0 else self._swelling_kn_per_m(toe_m)
        return ShaftForces(
            uplift_kn=shafts.uplift_kn(diameter_m, swelling),
            friction_kn=math.pi * diameter_m * self.friction_kn_per_m(toe_m),
            bell_strength_kpa=strength_kpa,
            bell_m=bell_m,
            bell_kn=shafts.bell_kn(shafts.BREAKOUT_FACTOR[kind], strength_kpa or 0.0, bell_m, diameter_m),
            base_kpa=None if None in bases else min(each or 0.0 for each in bases),
            dead_load_kn=shaft.sustained_kn,
        )

    def might_hold(self, shaft: DeepFoundation) -> bool:
        """Whether it would with its toe in the strongest soil here. This only ever gains with depth."""
        strength_kpa, base_kpa = self._strongest_kpa
        diameter_m, bell_m = shaft.diameter_m, shaft.base_width_m
        return ShaftForces(
            uplift_kn=shafts.uplift_kn(diameter_m, self.swelling_kn_per_m),
            friction_kn=math.pi * diameter_m * self.friction_kn_per_m(shaft.depth_m),
            bell_strength_kpa=strength_kpa,
            bell_m=bell_m,
            bell_kn=shafts.bell_kn(shafts.BREAKOUT_FACTOR[shaft.type], strength_kpa, bell_m, diameter_m),
            base_kpa=base_kpa,
            dead_load_kn=shaft.sustained_kn,
        ).hold(shaft.load_kn)

    @cached_property
    def _strongest_kpa(self) -> tuple[float, float]:
        """The highest undrained strength and end bearing that any toe could meet."""
        ground, deepest_m = self.ground, self.ground.options.max_pier_depth_m
        pieces = list(ground.column.pieces(ground.active_depth_m, deepest_m + 1))
        strengths = (bed.soil.undrained_strength_kpa or 0.0 for bed, _, _ in pieces)
        return max(strengths), max(self._base_kpa(bed, bottom_m) or 0.0 for bed, _, bottom_m in pieces)

    def friction_kn_per_m(self, toe_m: float) -> float:
        """Σ f Δz below the active zone. Above it the clay shrinks away from the shaft."""
        if toe_m not in self._friction_kn_per_m:
            column, total = self.ground.column, 0.0
            for bed, top_m, bottom_m in column.pieces(self.ground.active_depth_m, toe_m):
                kink = [column.water_table_m] if top_m < column.water_table_m < bottom_m else []
                for upper_m, lower_m in pairwise([top_m, *kink, bottom_m]):
                    mean_kpa = (self._friction_kpa(bed, upper_m) + self._friction_kpa(bed, lower_m)) / 2
                    total += mean_kpa * (lower_m - upper_m)
            self._friction_kn_per_m[toe_m] = total
        return self._friction_kn_per_m[toe_m]

    def _swelling_kn_per_m(self, bottom_m: float) -> float:
        pieces = self.ground.column.pieces(0.0, bottom_m)
        return sum((self.ground.swelling_kpa(bed) or 0.0) * (lower - upper) for bed, upper, lower in pieces)

    def _friction_kpa(self, bed: Bed, depth_m: float) -> float:
        soil = bed.soil
        if soil.is_loose_cover or not soil.has_strength:
            return 0.0
        if soil.shears_undrained:
            return shafts.clay_shaft_kpa(soil.undrained_strength_kpa or 0.0)
        effective_kpa = self.ground.column.effective_stress_kpa(depth_m)
        return shafts.sand_shaft_kpa(soil.layer.friction_angle_deg or 0.0, effective_kpa)

    def _base_kpa(self, bed: Bed, toe_m: float) -> float | None:
        soil = bed.soil
        if not soil.has_strength:
            return None
        if soil.shears_undrained:
            return shafts.cohesive_base_kpa(soil.undrained_strength_kpa or 0.0, soil.layer.material == "rock")
        effective_kpa = self.ground.column.effective_stress_kpa(toe_m)
        return shafts.sand_base_kpa(soil.layer.friction_angle_deg or 0.0, effective_kpa)

    def _bell_strength_kpa(self, toe_m: float, bell_m: float) -> float | None:
        """The weakest soil over the bell, within its diameter. A bell in sand or fill would cave in."""
        top_m = max(self.ground.active_depth_m, toe_m - bell_m)
        soils = [bed.soil for bed, _, _ in self.ground.column.pieces(top_m, toe_m)]
        if any(not each.shears_undrained or each.is_loose_cover or each.is_cohesionless for each in soils):
            return None
        return min((each.undrained_strength_kpa or 0.0 for each in soils), default=None)


def least_depth_m(ground: Ground) -> float:
    return round(ground.active_depth_m + ANCHORAGE_M, 9)


def check_shaft(anchorage: Anchorage, shaft: DeepFoundation) -> Checks:
    ground, forces = anchorage.ground, anchorage.forces(shaft)
    dead_kpa = shaft.sustained_kn / (math.pi / 4 * shaft.base_width_m**2)
    swelling = check_swelling(ground, shaft.depth_m, dead_kpa)
    return Checks(
        swelling=not_binding(swelling, "A pier or pile is judged on its uplift instead."),
        bearing=_check_bearing(ground, shaft, forces),
        movement=_check_depth(ground, shaft),
        uplift=check_uplift(ground, shaft, forces),
    )


def _check_depth(ground: Ground, shaft: DeepFoundation) -> Check:
    needed_m, length = least_depth_m(ground), ground.units.length
    needs = ground.gaps.unreached(shaft.depth_m)
    status = judge(needed_m, shaft.depth_m, needs)
    reason = (
        f"The toe, at {length(shaft.depth_m, needed_m)}, {'is short of' if status == 'fail' else 'reaches'} "
        f"the {length(needed_m, shaft.depth_m)} that is {length(ANCHORAGE_M)} below the active zone. "
        f"{in_words(needs)}"
    )
    return Check(status, needed_m, shaft.depth_m, "m", reason.strip(), ground.id, needs=needs)


def check_uplift(ground: Ground, shaft: DeepFoundation, forces: ShaftForces) -> Check:
    needs = ground.swelling_needs(0.0) + ground.gaps.unreached(shaft.depth_m)
    demand_kn = None if needs and forces.uplift_kn == 0 else forces.uplift_kn
    unproven = unmeasured_strength(ground, ground.active_depth_m, shaft.depth_m)
    best = _at_best(shaft, forces, unproven)
    if forces.bell_m == shaft.base_width_m and forces.uplift_kn > best.allowable_uplift_kn:
        unproven = ()
    return _compare(
        ground, "uplift", demand_kn, forces.allowable_uplift_kn, needs, unproven, _bell_remark(shaft, forces)
    )


def _check_bearing(ground: Ground, shaft: DeepFoundation, forces: ShaftForces) -> Check:
    toe_m, below_m = shaft.depth_m, shaft.depth_m + shaft.base_width_m
    blind_base = unmeasured_strength(ground, toe_m, below_m)
    needs = (
        ground.softness(shaft)
        + loose_ground(ground, toe_m, below_m)
        + blind_base
        + ground.gaps.unreached(below_m)
    )
    unproven = blind_base + unmeasured_strength(ground, ground.active_depth_m, toe_m)
    if shaft.load_kn > _at_best(shaft, forces, unproven).allowable_load_kn:
        unproven = ()
    return _compare(ground, "load", shaft.load_kn, forces.allowable_load_kn, needs, unproven, "")


def _at_best(shaft: DeepFoundation, forces: ShaftForces, unproven: Needs) -> ShaftForces:
    """With the most that the method allows from ground of unknown strength. What fails even so has failed."""
    if not unproven:
        return forces
    length_m = sum(min(need.bottom_m, shaft.depth_m) - need.top_m for need in unproven)
    return replace(
        forces,
        friction_kn=forces.friction_kn + math.pi * shaft.diameter_m * length_m * shafts.MAX_SHAFT_KPA,
        bell_m=shaft.base_width_m,
        base_kpa=shafts.MAX_BASE_KPA if forces.base_kpa is None else forces.base_kpa,
    )


def is_overstressed(shaft: DeepFoundation) -> bool:
    return shaft.load_kn > MAX_CONCRETE_KPA * math.pi / 4 * shaft.diameter_m**2


def _bell_remark(shaft: DeepFoundation, forces: ShaftForces) -> str:
    if forces.bell_m >= shaft.base_width_m:
        return ""
    if forces.bell_strength_kpa is None:
        return "The bell is not counted, since it is not in clay of known strength below the active zone."
    return "The bell is counted only to three diameters, and only below the active zone."


def _compare(
    ground: Ground,
    what: str,
    demand_kn: float | None,
    allowed_kn: float,
    needs: Needs,
    unproven: Needs,
    remark: str,
) -> Check:
    """`unproven` is ground that was given no resistance: the shaft may pass without it, but cannot fail."""
    status: Status = judge(demand_kn, allowed_kn, needs)
    if unproven and status != "pass":
        status, needs = "unknown", needs + unproven
    capacity_kn, force = None if unproven and allowed_kn == 0 else allowed_kn, ground.units.force
    if demand_kn is None or capacity_kn is None:
        reason = f"The {what} cannot be checked."
    else:
        reason = (
            f"The {what}, {force(demand_kn, allowed_kn)}, "
            f"{'exceeds' if demand_kn > allowed_kn else 'is within'} the {force(allowed_kn, demand_kn)} "
            f"allowed{' by the ground of known strength' if unproven else ''}."
        )
    words = " ".join(filter(None, (reason, remark, in_words(needs) if status == "unknown" else "")))
    return Check(status, demand_kn, capacity_kn, "kN", words, ground.id, needs=needs)
