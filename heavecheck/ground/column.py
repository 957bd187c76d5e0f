"""A borehole as a column of uniform beds, with the stress of their own weight."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, groupby, pairwise

from heavecheck.ground import seasons
from heavecheck.ground.soil import Soil, resolve
from heavecheck.site import Borehole, Options
from heavecheck.units import WATER_KN_M3

SAME_DEPTH_M = 1e-9


@dataclass(frozen=True, slots=True)
class Bed:
    """Ground with one set of properties.

    Neighbouring layers with the same values make one bed, so that splitting a layer changes nothing.
    A moisture profile cuts a bed at each reading.
    """

    position: int
    first_layer: int
    top_m: float
    bottom_m: float
    soil: Soil

    def change_pct_at(self, depth_m: float) -> float:
        upper, lower = self.soil.seasons.change_pct or (math.nan, math.nan)
        share = (depth_m - self.top_m) / (self.bottom_m - self.top_m)
        return upper + min(share, 1.0) * (lower - upper)


Piece = tuple[Bed, float, float]


class Column:
    def __init__(self, borehole: Borehole, position: int, options: Options) -> None:
        self.borehole = borehole
        self.id = borehole.id
        self.path = f"boreholes[{position}]"
        self.beds = tuple(_beds(borehole, options))
        self.bottom_m = self.beds[-1].bottom_m
        self.water_table_m = math.inf if borehole.water_table_m is None else borehole.water_table_m
        self._tops_m = [bed.top_m for bed in self.beds]
        weights = (bed.soil.unit_weight_kn_m3 * (bed.bottom_m - bed.top_m) for bed in self.beds)
        self._overburden_at_tops_kpa = list(accumulate(weights, initial=0.0))

    def path_of(self, bed: Bed) -> str:
        return f"{self.path}.layers[{bed.first_layer}]"

    def bed_at(self, depth_m: float) -> Bed:
        """The bed just below this depth. The last one is carried down without end."""
        return self.beds[max(0, bisect_right(self._tops_m, depth_m + SAME_DEPTH_M) - 1)]

    def pieces(self, top_m: float, bottom_m: float) -> Iterator[Piece]:
        """Each bed between two depths, with the part of it that lies between them."""
        last = len(self.beds) - 1
        for position in range(self.bed_at(top_m).position, last + 1):
            if bottom_m - top_m <= SAME_DEPTH_M:
                return
            bed = self.beds[position]
            end_m = bottom_m if position == last else min(bed.bottom_m, bottom_m)
            yield bed, top_m, end_m
            top_m = end_m

    def stops_above(self, depth_m: float) -> bool:
        return self.bottom_m < depth_m - SAME_DEPTH_M

    def overburden_kpa(self, depth_m: float, bed: Bed | None = None) -> float:
        bed = bed or self.bed_at(depth_m)
        return self._overburden_at_tops_kpa[bed.position] + bed.soil.unit_weight_kn_m3 * (depth_m - bed.top_m)

    def water_pressure_kpa(self, depth_m: float) -> float:
        return WATER_KN_M3 * (depth_m - self.water_table_m) if depth_m > self.water_table_m else 0.0

    def effective_stress_kpa(self, depth_m: float) -> float:
        return max(0.0, self.overburden_kpa(depth_m) - self.water_pressure_kpa(depth_m))


def _beds(borehole: Borehole, options: Options) -> Iterator[Bed]:
    position, top_m = 0, 0.0
    for _, run in groupby(enumerate(borehole.layers), key=lambda numbered: numbered[1]):
        members = list(run)
        first_layer, layer = members[0]
        bottom_m = members[-1][1].bottom_m
        if (layer.top_m, layer.bottom_m) != (top_m, bottom_m):
            layer = replace(layer, top_m=top_m, bottom_m=bottom_m)
        cuts = [each.depth_m for each in borehole.moisture_profile if top_m < each.depth_m < bottom_m]
        for upper_m, lower_m in pairwise([top_m, *cuts, bottom_m]):
            seasonal = seasons.of_range(layer, upper_m, lower_m, borehole.moisture_profile)
            yield Bed(position, first_layer, upper_m, lower_m, resolve(layer, seasonal, options))
            position += 1
        top_m = bottom_m
