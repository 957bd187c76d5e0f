"""Vesic's bearing capacity of a shallow foundation under a central, vertical load."""

import math
from dataclasses import dataclass

from heavecheck.assessment import MethodInfo
from heavecheck.methods import sources

VESIC = MethodInfo(
    "vesic",
    "capacity",
    "Vesic's bearing capacity",
    "q_ult = c Nc sc dc + q Nq sq dq + ½ γ B Nγ sγ, undrained and drained",
    "Vesic (1973)",
    ("undrained_strength_kpa", "friction_angle_deg", "cohesion_kpa", "unit_weight_kn_m3"),
    note=sources.SECOND_HAND,
)


@dataclass(frozen=True, slots=True)
class BearingTerms:
    """Each term as the numbers that multiply to give it, in the order of the equation."""

    cohesion: tuple[float, ...]
    surcharge: tuple[float, ...]
    weight: tuple[float, ...]

    @property
    def ultimate_kpa(self) -> float:
        return math.prod(self.cohesion) + math.prod(self.surcharge) + math.prod(self.weight)


def surcharge_factor(friction_angle_deg: float) -> float:
    """Nq.

    >>> round(surcharge_factor(30), 2)
    18.4
    """
    angle = math.radians(friction_angle_deg)
    return math.exp(math.pi * math.tan(angle)) * math.tan(math.pi / 4 + angle / 2) ** 2


def vesic(
    width_m: float,
    length_m: float | None,
    depth_m: float,
    cohesion_kpa: float,
    friction_angle_deg: float,
    surcharge_kpa: float,
    unit_weight_kn_m3: float,
) -> BearingTerms:
    """Gross capacity. With no length it is a strip; with no friction it is undrained.

    >>> round(vesic(0.6, None, 0.9, 75, 0, 16.2, 18).ultimate_kpa, 1)
    553.4
    """
    aspect = 0.0 if length_m is None else width_m / length_m
    embedment = depth_m / width_m if depth_m <= width_m else math.atan(depth_m / width_m)
    angle = math.radians(friction_angle_deg)
    friction = math.tan(angle)
    nq = surcharge_factor(friction_angle_deg)
    nc = (nq - 1) / friction if friction > 1e-6 else math.pi + 2
    n_gamma = 2 * (nq + 1) * friction
    dq = 1 + 2 * friction * (1 - math.sin(angle)) ** 2 * embedment
    return BearingTerms(
        cohesion=(cohesion_kpa, nc, 1 + aspect * nq / nc, 1 + 0.4 * embedment),
        surcharge=(surcharge_kpa, nq, 1 + aspect * friction, dq),
        weight=(0.5, unit_weight_kn_m3, width_m, n_gamma, 1 - 0.4 * aspect),
    )
