"""How deep the seasons reach, and whether the clay stays dry through them."""

from collections.abc import Iterator
from dataclasses import dataclass

from heavecheck.ground.column import Bed, Column
from heavecheck.site import Options


@dataclass(frozen=True, slots=True)
class ActiveZone:
    depth_m: float
    low_m: float
    high_m: float
    """`low_m` and `high_m` equal `depth_m` where that is given, or settled by readings."""
    basis: str
    dry_bed: Bed | None
    """The uppermost bed that stays dry. A building or a leak will wet it further than the seasons do."""


def active_zone(column: Column, options: Options) -> ActiveZone:
    dry_bed = _dry_bed(column, options)
    if (given_m := column.borehole.active_depth_m) is not None:
        return ActiveZone(given_m, given_m, given_m, "given", dry_bed)
    least_m, default_m = options.min_active_depth_m, options.default_active_depth_m
    reach_m, settled = seasonal_reach(column, options)
    if reach_m is None:
        depth_m = max(least_m, min(default_m, column.water_table_m))
        end = "ends at the water table" if depth_m < default_m else "is the default"
        basis = f"there are no seasonal readings in the clay, so it {end}"
    elif not settled:
        depth_m = max(least_m, default_m, reach_m)
        basis = "the seasonal readings do not show its end, so it may go deeper"
    elif dry_bed and reach_m < default_m:
        depth_m, basis = (
            max(least_m, default_m),
            "the clay stays dry, so its readings cannot show the zone's end",
        )
    else:
        depth_m = max(least_m, reach_m)
        basis = "the seasonal readings die out here" if reach_m >= least_m else "the least that is allowed"
        if not dry_bed:
            return ActiveZone(depth_m, depth_m, depth_m, basis, dry_bed)
    return ActiveZone(
        depth_m, max(least_m, reach_m or 0), max(depth_m, options.high_active_depth_m), basis, dry_bed
    )


def seasonal_reach(column: Column, options: Options) -> tuple[float | None, bool]:
    """How deep the readings show a change, and whether they die out. `None` with no readings."""
    readings = sorted(reading for bed in column.beds for reading in _readings(bed, options))
    if not readings:
        return None, False
    deepest_m, deepest_change_pct = readings[-1]
    if deepest_change_pct > options.steady_change_pct:
        return deepest_m, False
    reach_m = max(
        (depth_m for depth_m, change in readings if change >= options.active_change_pct), default=0.0
    )
    # Readings cannot vouch for clay that they skip, nor for clay between their end and the least depth.
    vouched_m = min(options.default_active_depth_m, max(deepest_m, options.min_active_depth_m))
    skipped = any(_is_unread(bed) for bed, _, _ in column.pieces(reach_m, vouched_m))
    in_clay = any(bed.soil.expansive and bed.soil.seasons.change_pct for bed in column.beds)
    return reach_m, in_clay and not skipped


def _is_unread(bed: Bed) -> bool:
    seasons = bed.soil.seasons
    return bed.soil.expansive is not False and (seasons.change_pct is None or seasons.source == "held_down")


def _readings(bed: Bed, options: Options) -> Iterator[tuple[float, float]]:
    """(the depth that a reading reaches, its change). Untested ground may be clay, and counts too."""
    seasons, layer = bed.soil.seasons, bed.soil.layer
    if bed.soil.expansive is False or seasons.change_pct is None:
        return
    upper, lower = seasons.change_pct
    if seasons.source == "layer":
        reach_m = max(options.reading_reach_m, layer.top_m + options.reading_reach_below_top_m)
        if bed.top_m < reach_m:
            yield min(bed.bottom_m, reach_m), upper
        return
    if seasons.source != "held_up":
        yield bed.top_m, upper
    if seasons.source != "held_down":
        yield bed.bottom_m, lower
    if upper > options.active_change_pct > lower:
        share = (upper - options.active_change_pct) / (upper - lower)
        yield round(bed.top_m + share * (bed.bottom_m - bed.top_m), 3), options.active_change_pct


def _dry_bed(column: Column, options: Options) -> Bed | None:
    clays = [bed for bed in column.beds if bed.soil.expansive]
    for bed in clays:
        soil = bed.soil
        saturation_pct = soil.saturation_pct(soil.wettest_pct)
        shallow = bed.top_m < options.dry_clay_depth_m
        if shallow and (soil.layer.suction_wet_kpa or 0) > options.dry_clay_suction_kpa:
            return bed
        if saturation_pct is not None:
            if shallow and saturation_pct < options.dry_clay_saturation_pct:
                return bed
            continue
        change_pct = soil.seasons.mean_change_pct
        if bed is clays[0] and change_pct is not None and change_pct <= options.dry_clay_change_pct:
            return bed
        plastic_pct, wettest_pct = soil.plastic_limit_pct, soil.wettest_pct
        if (
            shallow
            and plastic_pct
            and wettest_pct
            and wettest_pct < options.dry_clay_plastic_limit_share * plastic_pct
        ):
            return bed
    return None
