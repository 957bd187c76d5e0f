"""Quantities as people read them: SI or US, and no more figures than they deserve."""

import math
from dataclasses import dataclass
from functools import cache

KPA_PER_PSI = 6.894757
KPA_PER_KG_CM2 = 98.0665
GRAVITY_M_S2 = 9.81
WATER_KN_M3 = 9.81

RESULT_FIGURES = 6


def significant(value: float, figures: int = RESULT_FIGURES) -> float:
    return float(f"{value:.{figures}g}") + 0.0


@cache
def _decimals(step: float) -> int:
    return max(0, math.ceil(-math.log10(step) - 1e-9))


@dataclass(frozen=True, slots=True)
class Unit:
    symbol: str
    per_si: float
    steps: tuple[float, ...]
    """What to round to, coarsest first. A finer step is taken only to tell a value from a limit."""

    def convert(self, si_value: float) -> float:
        return si_value * self.per_si

    def number(self, si_value: float, *limits: float | None, up: bool = False) -> str:
        """The value, rounded so that it stays on its own side of zero and of each limit (also SI)."""
        value = self.convert(si_value)
        if abs(value) >= 1e7:
            return f"{value:.1e}"
        for step in self.steps:
            rounded = step * (math.ceil(value / step - 1e-9) if up else round(value / step))
            keeps_sign = rounded != 0 or value == 0
            if keeps_sign and (
                not limits or all(self._same_side(value, rounded, each, step) for each in limits)
            ):
                break
        return f"{rounded:,.{_decimals(step)}f}"

    def __call__(self, si_value: float, *limits: float | None, up: bool = False) -> str:
        return f"{self.number(si_value, *limits, up=up)} {self.symbol}"

    def exact(self, si_value: float) -> str:
        """A given value or a limit, which is not rounded to a step."""
        return f"{significant(self.convert(si_value), 4 if self.per_si == 1 else 3):,.10g} {self.symbol}"

    def span(self, top: float, bottom: float) -> str:
        return f"{self.number(top)} to {self(bottom, top)}"

    def _same_side(self, value: float, rounded: float, si_limit: float | None, step: float) -> bool:
        if si_limit is None:
            return True
        limit = self.convert(si_limit)
        if math.isclose(value, limit, rel_tol=1e-9):
            return math.isclose(rounded, limit, rel_tol=1e-3)
        # The limit may be printed rounded too, so the two must differ after that.
        apart = abs(rounded - step * round(limit / step)) > step / 2
        return apart and (rounded > limit) == (value > limit)


@dataclass(frozen=True, slots=True)
class Units:
    length: Unit
    heave: Unit
    size: Unit
    """Small dimensions of a structure: a void, a beam's depth."""
    stress: Unit
    force: Unit
    line_load: Unit
    unit_weight: Unit
    density: Unit

    def of_check(self, si_symbol: str) -> Unit:
        return {"m": self.length, "mm": self.heave, "kPa": self.stress, "kN": self.force}[si_symbol]


UNITS = {
    "si": Units(
        length=Unit("m", 1, (0.01, 0.001)),
        heave=Unit("mm", 1, (5, 1, 0.1, 0.01)),
        size=Unit("mm", 1, (5, 1)),
        stress=Unit("kPa", 1, (1, 0.1, 0.01)),
        force=Unit("kN", 1, (1, 0.1, 0.01)),
        line_load=Unit("kN/m", 1, (1, 0.1)),
        unit_weight=Unit("kN/m³", 1, (0.1,)),
        density=Unit("Mg/m³", 1, (0.01,)),
    ),
    "us": Units(
        length=Unit("ft", 1 / 0.3048, (0.1, 0.01)),
        heave=Unit("in", 1 / 25.4, (0.2, 0.05, 0.01, 0.001)),
        size=Unit("in", 1 / 25.4, (1, 0.1)),
        stress=Unit("psf", 144 / KPA_PER_PSI, (10, 1, 0.1)),
        force=Unit("kip", 1 / 4.448222, (0.1, 0.01)),
        line_load=Unit("kip/ft", 0.3048 / 4.448222, (0.1, 0.01)),
        unit_weight=Unit("pcf", 6.36588, (1,)),
        density=Unit("pcf", 62.42796, (1,)),
    ),
}
