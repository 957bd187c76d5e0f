"""A check worked at one end of the range of the ground: its figures, and what is missing, as data."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from heavecheck.ground.column import Piece

GapKind = Literal[
    "soft_ground",
    "loose_cover",
    "no_socket",
    "unseen_ground",
    "void",
    "no_pressure",
    "unbounded_heave",
    "method_inputs",
    "no_stiffness",
    "soft_settlement",
    "yielding_ground",
    "may_collapse",
    "raft_class",
    "beyond_houses",
    "own_design",
    "measured_swelling",
    "no_shrink_swell_index",
    "problem_site",
    "deep_trench",
    "granular_fill",
    "near_tree",
]
RULES_OUT = ("soft_ground", "loose_cover", "no_socket")


class Gap(NamedTuple):
    """Something that has no adverse end at all, so that no figure can pass the check."""

    kind: GapKind
    top_m: float
    bottom_m: float


class Span(NamedTuple):
    """The values of one name, between two depths, that a check has read."""

    name: str
    top_m: float
    bottom_m: float


Gaps = tuple[Gap, ...]


def gap_over(kind: GapKind, pieces: Iterable[Piece]) -> Gaps:
    found = list(pieces)
    return (Gap(kind, found[0][1], found[-1][2]),) if found else ()


@dataclass(slots=True)
class Trial:
    demand: float | None
    capacity: float | None
    unit: Literal["kPa", "mm", "kN", "m"]
    reads: tuple[Span, ...] = ()
    gaps: Gaps = ()
    working: Any = None
    """The sums behind the figures."""
    excused: Literal["full_wetting", "raft", "shaft", "basis", "given_limit"] | None = None
    """Why it does not bind, if it does not."""
    is_stand_in: bool = False
    """Worked by another rule for want of inputs: it can size a foundation, but not fail one."""

    @property
    def is_exceeded(self) -> bool:
        if self.demand is None or self.capacity is None:
            return False
        return self.demand > self.capacity and not math.isclose(self.demand, self.capacity, rel_tol=1e-9)

    @property
    def is_proven(self) -> bool:
        return self.demand is not None and self.capacity is not None and not (self.gaps or self.is_exceeded)

    @property
    def allows(self) -> bool:
        """Whether a size may be offered on it."""
        if self.excused:
            return True
        return not self.is_exceeded and not any(gap.kind in RULES_OUT for gap in self.gaps)

    @property
    def usage(self) -> float:
        return (self.demand or 0.0) / max(self.capacity or 0.0, 1e-9)
