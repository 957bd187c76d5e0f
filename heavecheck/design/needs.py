"""What is missing from an investigation, and the test that would supply it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from heavecheck.assessment import NextTest
from heavecheck.ground.column import Column, Piece
from heavecheck.methods.heave import HEAVE_METHODS
from heavecheck.units import Units

INDEX_TESTS = "Atterberg limits, clay content, density and seasonal water contents"
SWELL_TEST = HEAVE_METHODS["oedometer"].test
SEASONAL_READINGS = HEAVE_METHODS["unit_swell"].test
UNIT_SWELL_TEST = "a swell test under 1 psi, with water contents before and after, to check P0"
STRENGTH_TESTS = "undrained strength in clay, or friction angle in sand"
COMPACTION_TESTS = "density tests that show compacted fill, or a trial pit to natural ground"
DEEPER_HOLE = "a deeper borehole, with index and strength tests"
SETTLEMENT_TESTS = "consolidation and strength tests, planned by a specialist"

Needs = tuple[NextTest, ...]


@dataclass(frozen=True, slots=True)
class Gaps:
    """Words the gaps in one borehole. Each method gives one need, or none if nothing is missing."""

    column: Column
    units: Units

    def over(self, pieces: Iterable[Piece], test: str, reason: str) -> Needs:
        """`reason` is a sentence with `{span}` where the depths go."""
        found = list(pieces)
        if not found:
            return ()
        top_m, bottom_m = found[0][1], found[-1][2]
        span = self.units.length.span(top_m, bottom_m)
        return (NextTest(self.column.id, top_m, bottom_m, test, reason.format(span=span)),)

    def untested(self, top_m: float, bottom_m: float) -> Needs:
        pieces = (each for each in self.column.pieces(top_m, bottom_m) if each[0].soil.expansive is None)
        return self.over(pieces, INDEX_TESTS, "Ground within {span} has no test to show whether it swells.")

    def unreached(self, depth_m: float) -> Needs:
        column, length = self.column, self.units.length
        if not column.stops_above(depth_m):
            return ()
        reason = (
            f"The borehole stops at {length(column.bottom_m, depth_m)}, "
            f"and the ground must be known to {length(depth_m, column.bottom_m)}."
        )
        return (NextTest(column.id, column.bottom_m, depth_m, DEEPER_HOLE, reason),)


def in_words(needs: Needs) -> str:
    """A borehole that is too short for several reasons is mentioned for the deepest."""
    deepest = max(
        (need for need in needs if need.test == DEEPER_HOLE), key=lambda need: need.bottom_m, default=None
    )
    return " ".join(
        dict.fromkeys(need.reason for need in needs if need.test != DEEPER_HOLE or need is deepest)
    )


def merged(needs: Iterable[NextTest]) -> Needs:
    """One entry for each test at each borehole, over all the depths that want it. The first reason stands."""
    orders: dict[tuple[str, str], NextTest] = {}
    for need in needs:
        first = orders.setdefault((need.borehole, need.test), need)
        top_m, bottom_m = min(first.top_m, need.top_m), max(first.bottom_m, need.bottom_m)
        orders[need.borehole, need.test] = replace(first, top_m=top_m, bottom_m=bottom_m)
    return tuple(orders.values())
