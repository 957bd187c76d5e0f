"""One borehole's heave by every method, and against depth."""

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate

from heavecheck.assessment import Heave, MethodHeave, Movement
from heavecheck.design.ground import Ground
from heavecheck.design.heave import HeaveSums
from heavecheck.design.integration import movements_mm
from heavecheck.design.needs import in_words
from heavecheck.methods.classes import as2870_site_class
from heavecheck.methods.correlation import inputs_of, outside_ranges
from heavecheck.methods.heave import HEAVE_METHODS, oedometer_settlement, unit_swell_as_published_mm
from heavecheck.site import Foundation

_PROFILE_STEPS = 16


def heave_result(ground: Ground, foundation: Foundation) -> Heave:
    free, loaded = ground.heave.free_field, ground.heave_under(foundation)
    methods = {name: _by_method(ground, name, foundation) for name in HEAVE_METHODS}
    by_suction = methods["suction"]
    rise_mm, shrinkage_mm = _rise_and_shrinkage_mm(ground)
    return Heave(
        design_method=loaded.method or free.method,
        free_field_method=free.method,
        free_field_mm=free.design_mm,
        under_foundation_mm=loaded.design_mm,
        free_field_complete=not free.needs,
        under_foundation_complete=not loaded.needs,
        preliminary=free.preliminary or loaded.preliminary,
        basis=_basis(ground),
        methods=methods,
        rise_mm=rise_mm,
        shrinkage_mm=shrinkage_mm,
        settlement_mm=_settlement_mm(loaded),
        site_class=as2870_site_class(by_suction.free_field_mm)
        if by_suction.complete and by_suction.free_field_mm
        else None,
        profile=_profile(ground, foundation),
    )


def _basis(ground: Ground) -> str:
    model, free = ground.heave, ground.heave.free_field
    if not free.cells:
        return in_words(free.needs) or "There is no expansive ground in the active zone."
    if named := ground.options.heave_method:
        basis = f"By the engineer's choice of method: {HEAVE_METHODS[named].info.title}."
    elif model.shortfall:
        basis = f"The largest of all methods, van der Merwe's too. {in_words(model.shortfall)}"
    else:
        basis = "The largest of the methods that rest on measurement."
    more = tuple(need for need in free.needs if need.reason not in basis)
    return f"{basis} {in_words(more)}".strip()


def _by_method(ground: Ground, name: str, foundation: Foundation) -> MethodHeave:
    model = ground.heave
    free, loaded = model.free_field, ground.heave_under(foundation)

    def total_mm(sums: HeaveSums, top_m: float) -> float | None:
        return sums.total_mm(name) if sums.cells or model.untested_below(top_m) else 0.0

    free_mm, ranges = total_mm(free, 0.0), HEAVE_METHODS[name].info.ranges
    soils = [ground.column.beds[position].soil for position in model.strains[name]]
    in_range = (
        not any(outside_ranges(ranges, inputs_of(soil)) for soil in soils) if ranges and soils else None
    )
    return MethodHeave(
        free_field_mm=free_mm,
        under_foundation_mm=None if free_mm is None and free.cells else total_mm(loaded, foundation.depth_m),
        complete=not model.uncovered(name) and not model.untested_below(0.0),
        in_range=in_range,
        as_published_mm=_as_published_mm(ground) if name == "unit_swell" and free_mm is not None else None,
    )


def _as_published_mm(ground: Ground) -> float:
    """Layer by layer, with the overburden at each one's base, as in Golait's Table 4."""
    column, strains, total_mm = ground.column, ground.heave.strains["unit_swell"], 0.0
    layers = column.borehole.layers
    for layer in layers:
        bottom_m = (
            ground.active_depth_m if layer is layers[-1] else min(layer.bottom_m, ground.active_depth_m)
        )
        unloaded_mm = sum(
            1000 * (lower_m - upper_m) * strains[bed.position]((upper_m + lower_m) / 2, 0.0, 0.0)
            for bed, upper_m, lower_m in column.pieces(layer.top_m, bottom_m)
            if bed.position in strains
        )
        total_mm += unit_swell_as_published_mm(unloaded_mm, column.overburden_kpa(bottom_m))
    return total_mm


def _rise_and_shrinkage_mm(ground: Ground) -> tuple[float | None, float | None]:
    bed_mm = ground.heave.free_field.bed_mm("unit_swell")
    if not bed_mm or ground.heave.uncovered("unit_swell"):
        return None, None
    rise_mm = 0.0
    for position, movement_mm in bed_mm.items():
        soil = ground.column.beds[position].soil
        sampled, dry, wet = soil.layer.water_content_pct, soil.seasons.dry_pct, soil.seasons.wet_pct
        if sampled is None or dry is None or wet is None:
            return None, None
        rise_mm += movement_mm * (min(1.0, max(0.0, (wet - sampled) / (wet - dry))) if wet > dry else 0.0)
    return rise_mm, max(0.0, sum(bed_mm.values()) - rise_mm)


def _settlement_mm(loaded: HeaveSums) -> float | None:
    beds = {cell.bed.position: cell.bed for cell in loaded.cells}
    strains = {position: strain for position, bed in beds.items() if (strain := oedometer_settlement(bed))}
    return sum(movements_mm(loaded.cells, strains)) if strains else None


def _profile(ground: Ground, foundation: Foundation) -> tuple[Movement, ...]:
    active_m, base_m = ground.active_depth_m, foundation.depth_m
    depths_m = {round(active_m * step / _PROFILE_STEPS, 6) for step in range(_PROFILE_STEPS + 1)}
    depths_m |= {each for each in (base_m, *(bed.top_m for bed in ground.column.beds)) if each < active_m}
    free, loaded = _movement_at(ground.heave.free_field), _movement_at(ground.heave_under(foundation))
    return tuple(
        Movement(each, free(each), loaded(each) if each >= base_m else None) for each in sorted(depths_m)
    )


def _movement_at(sums: HeaveSums) -> Callable[[float], float | None]:
    """The ground at a depth rises by the swell of all that lies below it."""
    if sums.design_mm is None or sums.method is None:
        return lambda _: sums.design_mm
    cells, cell_mm = sums.cells, sums.cell_mm(sums.method)
    below_mm = list(accumulate(reversed(cell_mm), initial=0.0))[::-1]
    bottoms_m = [cell.bottom_m for cell in cells]

    def movement_mm(depth_m: float) -> float:
        position = bisect_right(bottoms_m, depth_m + 1e-6)
        if position == len(cells):
            return 0.0
        cell = cells[position]
        share = min(1.0, (cell.bottom_m - depth_m) / (cell.bottom_m - cell.top_m))
        return below_mm[position + 1] + share * cell_mm[position]

    return movement_mm
