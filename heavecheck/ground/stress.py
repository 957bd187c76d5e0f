"""Vertical stress under the centre of a loaded area, by Boussinesq."""

import math
from dataclasses import dataclass

from heavecheck.ground.column import Column
from heavecheck.site import ShallowFoundation


def influence_factor(below_m: float, width_m: float, length_m: float | None) -> float:
    """The share of a surface pressure that reaches a depth. With no length, the area is a strip.

    >>> round(influence_factor(1, 1, None), 4), round(influence_factor(1, 1, 1), 4)
    (0.5498, 0.3361)
    """
    if below_m <= 0:
        return 1.0
    if length_m is None:
        angle = 2 * math.atan(width_m / (2 * below_m))
        return (angle + math.sin(angle)) / math.pi
    b, a, z = width_m / 2, length_m / 2, below_m
    radius = math.sqrt(a * a + b * b + z * z)
    spread = a * b * z / radius * (1 / (a * a + z * z) + 1 / (b * b + z * z))
    return 2 / math.pi * (math.atan(a * b / (z * radius)) + spread)


@dataclass(frozen=True, slots=True)
class Load:
    """What a foundation's dead pressure adds to the weight of the ground that it replaces."""

    depth_m: float
    width_m: float
    length_m: float | None
    net_kpa: float

    @classmethod
    def of(cls, foundation: ShallowFoundation, column: Column) -> "Load":
        net_kpa = foundation.sustained_kpa - column.overburden_kpa(foundation.depth_m)
        return cls(foundation.depth_m, *foundation.plan_m, net_kpa)

    def added_kpa(self, depth_m: float) -> float:
        return self.net_kpa * influence_factor(depth_m - self.depth_m, self.width_m, self.length_m)
