"""Warnings about odd data, and every value that was assumed."""

from collections.abc import Callable, Iterator, Sequence

from heavecheck.design.checks.shaft import is_overstressed
from heavecheck.design.ground import Ground
from heavecheck.design.options.footing import nhbc_depth_m
from heavecheck.ground.active_zone import seasonal_reach
from heavecheck.methods.heave import HEAVE_METHODS
from heavecheck.reporting.layer_notes import layer_assumptions, layer_warnings
from heavecheck.site import DeepFoundation, Foundation, Note, ShallowFoundation, Site

Notes = tuple[Note, ...]
_LEAST_RAFT_M = 3.0


def notes_of(site: Site, grounds: Sequence[Ground]) -> tuple[Notes, Notes]:
    """The warnings and the assumptions, after those that the request brought with it."""

    def gather(*finders: Callable[[Ground], Iterator[Note]]) -> list[Note]:
        return [note for ground in grounds for find in finders for note in find(ground)]

    def about_foundation(ground: Ground) -> Iterator[Note]:
        return _foundation_warnings(ground, site.foundation)

    warnings = [
        *site.warnings,
        *_size_warnings(site.foundation),
        *gather(_borehole_warnings, about_foundation, layer_warnings),
    ]
    assumptions = [
        *site.assumptions,
        *_load_assumptions(site),
        *gather(_borehole_assumptions, layer_assumptions),
    ]
    return tuple(dict.fromkeys(warnings)), tuple(dict.fromkeys(assumptions))


def _size_warnings(foundation: Foundation) -> Iterator[Note]:
    if isinstance(foundation, DeepFoundation):
        if is_overstressed(foundation):
            message = (
                "The load puts over 7.5 MPa on the shaft's concrete. Its structural strength is not checked."
            )
            yield Note("shaft_highly_stressed", "foundation.diameter_m", message)
    elif foundation.type == "stiffened_raft" and foundation.base_width_m < _LEAST_RAFT_M:
        message = (
            "This is narrow for a raft. The classes hold only for one that lies under the whole building."
        )
        yield Note("raft_narrow", "foundation.width_m", message)


def _load_assumptions(site: Site) -> Iterator[Note]:
    foundation, caution = site.foundation, "Less dead load would hold the clay down less."
    if isinstance(foundation, DeepFoundation):
        if foundation.dead_load_kn is None:
            yield Note(
                "dead_load_assumed", "foundation.dead_load_kn", f"All of the load is taken as dead. {caution}"
            )
    elif foundation.dead_pressure_kpa is None:
        message = f"All of the pressure is taken as dead. {caution}"
        yield Note("dead_pressure_assumed", "foundation.dead_pressure_kpa", message)


def _borehole_assumptions(ground: Ground) -> Iterator[Note]:
    borehole, path, zone = ground.column.borehole, ground.column.path, ground.zone
    if borehole.active_depth_m is None:
        message = f"The active depth is taken as {ground.units.length(zone.depth_m)}: {zone.basis}."
        yield Note("active_depth_assumed", f"{path}.active_depth_m", message)
    if borehole.water_table_m is None:
        message = "No water table is given, so it is taken to lie below the ground that is checked."
        yield Note("water_table_assumed", f"{path}.water_table_m", message)
    by_suction = (ground.column.beds[position].soil.layer for position in ground.heave.strains["suction"])
    if any(not (layer.suction_dry_kpa and layer.suction_wet_kpa) for layer in by_suction):
        change_pf = ground.options.surface_suction_change_pf
        message = (
            f"The suction change is taken to fall from {change_pf:g} pF at the surface to 0 at the active "
            "depth."
        )
        yield Note("suction_change_assumed", path, message)


def _borehole_warnings(ground: Ground) -> Iterator[Note]:
    column, length, active_m = ground.column, ground.units.length, ground.active_depth_m
    if dry_bed := ground.zone.dry_bed:
        message = (
            "The clay stays dry through the seasons. A building, a garden or a leak will wet it further, "
            "so its small seasonal change is no comfort."
        )
        yield Note("clay_stays_dry", column.path_of(dry_bed), message)
    reach_m, _ = seasonal_reach(column, ground.options)
    if column.borehole.active_depth_m is not None:
        if (reach_m or 0) > active_m + 1e-6:
            message = (
                "The given active depth stands, but the readings change down to "
                f"{length(reach_m or 0, active_m)}."
            )
            yield Note("active_depth_above_readings", f"{column.path}.active_depth_m", message)
        elif active_m < ground.options.min_active_depth_m:
            message = (
                "The given active depth stands, but is less than the usual least of "
                f"{length(ground.options.min_active_depth_m)}."
            )
            yield Note("active_depth_shallow", f"{column.path}.active_depth_m", message)
    else:
        below = column.bed_at(active_m)
        changes = (below.soil.seasons.mean_change_pct or 0) > ground.options.steady_change_pct
        if below.soil.expansive and changes and below.bottom_m > active_m + 1e-6:
            message = (
                f"This layer's seasonal change is taken to end at {length(active_m)}. If it was measured "
                "deeper, give the active depth."
            )
            yield Note("reading_below_active_depth", column.path_of(below), message)
    if ground.has_estimated_pressure:
        factor = ground.options.pressure_range_factor
        message = (
            f"The swelling pressure is estimated from other tests, and may be out by a factor of {factor:g} "
            "either way."
        )
        yield Note("swelling_pressure_estimated", column.path, message)
    if named := ground.options.heave_method:
        yield from _named_method_warnings(ground, named)


def _named_method_warnings(ground: Ground, named: str) -> Iterator[Note]:
    model, heave = ground.heave, ground.units.heave
    highest, highest_mm = model.free_field.highest(model.usual_rivals)
    chosen_mm = model.free_field.total_mm(named) or 0.0
    if highest and highest_mm > chosen_mm:
        message = (
            f"The chosen heave method gives less than the usual rule, which would take "
            f"{heave(highest_mm, chosen_mm)} in the free field ({HEAVE_METHODS[highest].info.title})."
        )
        yield Note("chosen_method_is_lower", ground.column.path, message)


def _foundation_warnings(ground: Ground, foundation: Foundation) -> Iterator[Note]:
    column, length = ground.column, ground.units.length
    needed_m = max(ground.active_depth_m, foundation.depth_m + foundation.base_width_m)
    if column.stops_above(needed_m):
        message = (
            f"The borehole stops at {length(column.bottom_m, needed_m)}, so its last layer is carried down "
            f"to {length(needed_m, column.bottom_m)}. That ground can fail a check, but not pass it."
        )
        yield Note("carried_down", column.path, message)
    for need in ground.softness(foundation):
        yield Note("soft_ground", column.path, need.reason)
    is_footing = isinstance(foundation, ShallowFoundation) and foundation.type != "stiffened_raft"
    if is_footing and (least_m := nhbc_depth_m(ground, foundation.depth_m)):
        message = (
            f"The footing is shallower than the {length(least_m)} taken as NHBC's least, away from trees."
        )
        yield Note("shallower_than_nhbc", column.path, message)
