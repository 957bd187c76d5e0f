"""A compacted specimen's swell under 1 psi, in percent."""

import math

from heavecheck.methods import sources
from heavecheck.methods.correlation import Correlation
from heavecheck.methods.swelling_pressure import NAYAK_RANGES

_NAYAK_CONSTANTS = {
    None: (2.29e-2, 1.45, 6.38),
    "grundite_bentonite": (1.3548e-2, 1.59, 4.8046),
    "kaolinite_bentonite": (4.4938e-3, 1.74, 14.722),
}


def nayak_christensen(
    plasticity_index_pct: float, clay_pct: float, water_content_pct: float, mineralogy: str | None = None
) -> float:
    """Eq. 21, or eq. 19 or 20 for a stated mineralogy."""
    factor, power, constant = _NAYAK_CONSTANTS[mineralogy]
    return factor * math.pow(plasticity_index_pct, power) * clay_pct / water_content_pct + constant


def seed_activity(plasticity_index_pct: float, clay_pct: float) -> float:
    """3.6e-5 (PI/C)^2.44 C^3.44, with the powers of C taken together."""
    return 3.6e-5 * math.pow(plasticity_index_pct, 2.44) * clay_pct


def seed_plasticity(plasticity_index_pct: float, artificial: bool = False) -> float:
    return 3.6e-5 * (100 if artificial else 60) * math.pow(plasticity_index_pct, 2.44)


def ranganatham(shrinkage_index_pct: float) -> float:
    return 41.13e-5 * math.pow(shrinkage_index_pct, 2.67)


_SEED = f"Seed, Woodward and Lundgren (1962), {sources.BY_NAYAK}"

POTENTIAL_METHODS = (
    Correlation(
        "nayak_christensen",
        "swell_potential",
        nayak_christensen,
        "Nayak and Christensen",
        "S = 0.0229 PI^1.45 C/w + 6.38; eq. 19 or 20 for a stated mineralogy",
        sources.NAYAK,
        {**NAYAK_RANGES, "water_content_pct": (14.0, 23.3)},
    ),
    Correlation(
        "seed_activity",
        "swell_potential",
        seed_activity,
        "Seed, by activity",
        "S = 3.6×10⁻⁵ (PI/C)^2.44 C^3.44",
        _SEED,
    ),
    Correlation(
        "seed_plasticity",
        "swell_potential",
        seed_plasticity,
        "Seed, by plasticity",
        "S = 3.6×10⁻⁵ × 60 × PI^2.44; 100 in place of 60 for an artificial soil",
        _SEED,
    ),
    Correlation(
        "ranganatham",
        "swell_potential",
        ranganatham,
        "Ranganatham",
        "S = 41.13×10⁻⁵ SI^2.67",
        f"Ranganatham and Satyanarayana (1965), {sources.BY_NAYAK}",
        note="The quotation lacks the 10⁻⁵; only with it does Nayak and Christensen's comparison come out.",
    ),
)
