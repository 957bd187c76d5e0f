"""A borehole as a column of uniform beds, with the stress of their own weight."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

from heavecheck.ground.soil import Soil
from heavecheck.ground.support import Support
from heavecheck.units import WATER_KN_M3

SAME_DEPTH_M = 1e-9

Origin = Literal["logged", "borrowed", "commonest", "carried"]
"""Below the log: from deeper holes, from the site's commonest profile, or the last stratum carried down."""


@dataclass(slots=True, eq=False)
class Bed:
    """Ground with one set of properties. A layer is cut into beds wherever another test takes over."""

    position: int
    top_m: float
    bottom_m: float
    soil: Soil
    support: Support
    origin: Origin
    layer: int | None
    """Its position in the borehole's layers; `None` below them."""
    reading_top_m: float
    """The top of the ground for which its seasonal reading was given."""

    def change_pct_at(self, depth_m: float) -> float:
        upper, lower = self.soil.seasons.change_pct or (math.nan, math.nan)
        share = (depth_m - self.top_m) / (self.bottom_m - self.top_m)
        return upper + min(share, 1.0) * (lower - upper)


Piece = tuple[Bed, float, float]


def is_blank(soil: Soil, support: Support) -> bool:
    """With no material and no test."""
    return support.material is None and soil.expansive is None and support.strength.grade == "assumed"


class Column:
    """Its last bed goes down without end."""

    def __init__(
        self, beds: Sequence[Bed], water_table_m: float | None, water_strike_m: float | None
    ) -> None:
        self.beds = beds
        self.water_table_m = math.inf if water_table_m is None else water_table_m
        self.water_level_m = min(self.water_table_m, math.inf if water_strike_m is None else water_strike_m)
        """The highest water that was seen, which weakens the ground and floods a bore."""
        self._tops_m = [bed.top_m for bed in beds]
        weights = (bed.soil.unit_weight_kn_m3 * (bed.bottom_m - bed.top_m) for bed in beds[:-1])
        self._overburden_at_tops_kpa = list(accumulate(weights, initial=0.0))

    def bed_at(self, depth_m: float) -> Bed:
        """The bed just below this depth."""
        return self.beds[max(0, bisect_right(self._tops_m, depth_m + SAME_DEPTH_M) - 1)]

    def pieces(self, top_m: float, bottom_m: float) -> Iterator[Piece]:
        """Each bed between two depths, with the part of it that lies between them."""
        position = self.bed_at(top_m).position
        while bottom_m - top_m > SAME_DEPTH_M:
            bed = self.beds[position]
            end_m = bed.bottom_m if bed.bottom_m < bottom_m else bottom_m
            yield bed, top_m, end_m
            top_m, position = end_m, position + 1

    def overburden_kpa(self, depth_m: float, bed: Bed | None = None) -> float:
        bed = bed or self.bed_at(depth_m)
        return self._overburden_at_tops_kpa[bed.position] + bed.soil.unit_weight_kn_m3 * (depth_m - bed.top_m)

    def water_pressure_kpa(self, depth_m: float) -> float:
        return WATER_KN_M3 * (depth_m - self.water_table_m) if depth_m > self.water_table_m else 0.0

    def effective_stress_kpa(self, depth_m: float, bed: Bed | None = None) -> float:
        water_kpa = WATER_KN_M3 * (depth_m - self.water_level_m) if depth_m > self.water_level_m else 0.0
        return max(0.0, self.overburden_kpa(depth_m, bed) - water_kpa)
