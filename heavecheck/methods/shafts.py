"""Uplift on a bored pier or pile, and what resists it."""

import math

from heavecheck.assessment import MethodInfo
from heavecheck.methods import sources
from heavecheck.methods.bearing import surcharge_factor

ADHESION = 0.5
UPLIFT_FRICTION = math.tan(math.radians(12))
BREAKOUT_FACTOR = {"pier_and_beam": 6.14, "pile_and_beam": 9.0}
BULB_RATIO = 2.5

# O'Neill and Reese's limits: the most that load tests have shown.
MAX_SHAFT_KPA = 260.0
MAX_BASE_KPA = 3830.0
MAX_SAND_BASE_KPA = 2900.0

SHAFT_METHODS = (
    MethodInfo(
        "shaft_uplift",
        "capacity",
        "Uplift on a shaft",
        "U = π d Σ(Ps Δz) tan 12°, resisted by π d Σ(f Δz) + Nc cu π/4 (Db² − d²); f = 0.5 cu, or "
        "(1 − sin φ) σ′ tan φ in sand, at most 260 kPa; Nc = 6.14 for a bell and 9 for a bulb",
        "O'Neill (1988) and Das, Principles of foundation engineering; IS 2911-3 for bulbs",
        ("swell_pressure_kpa", "undrained_strength_kpa", "friction_angle_deg"),
        note=sources.SECOND_HAND,
    ),
    MethodInfo(
        "shaft_end_bearing",
        "capacity",
        "End bearing of a shaft",
        "9 cu in clay and 2.5 qu = 5 cu in rock, at most 3,830 kPa; σ′ Nq in sand, at most 2,900 kPa",
        "O'Neill and Reese (1999) for clay and the limits; Vesic's Nq for sand; Rowe and Armitage (1987) "
        "for rock",
        ("undrained_strength_kpa", "friction_angle_deg"),
        note=f"{sources.SECOND_HAND} The rule for rock and the limit in sand are unconfirmed.",
    ),
)


def uplift_kn(diameter_m: float, swelling_kn_per_m: float) -> float:
    """`swelling_kn_per_m` is Σ Ps Δz over the active zone.

    >>> round(uplift_kn(0.8, 450 * 5))
    1202
    """
    return math.pi * diameter_m * swelling_kn_per_m * UPLIFT_FRICTION


def clay_shaft_kpa(undrained_strength_kpa: float, adhesion: float = ADHESION) -> float:
    return min(adhesion * undrained_strength_kpa, MAX_SHAFT_KPA)


def sand_shaft_kpa(friction_angle_deg: float, effective_stress_kpa: float) -> float:
    angle = math.radians(friction_angle_deg)
    return min((1 - math.sin(angle)) * effective_stress_kpa * math.tan(angle), MAX_SHAFT_KPA)


def bell_kn(breakout_factor: float, undrained_strength_kpa: float, bell_m: float, diameter_m: float) -> float:
    return breakout_factor * undrained_strength_kpa * math.pi / 4 * (bell_m**2 - diameter_m**2)


def cohesive_base_kpa(undrained_strength_kpa: float, in_rock: bool) -> float:
    return min((5 if in_rock else 9) * undrained_strength_kpa, MAX_BASE_KPA)


def sand_base_kpa(friction_angle_deg: float, effective_stress_kpa: float) -> float:
    """With no shape or depth factor, since boring loosens the sand under the toe."""
    return min(effective_stress_kpa * surcharge_factor(friction_angle_deg), MAX_SAND_BASE_KPA)
