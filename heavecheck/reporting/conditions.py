"""What must be true, or be built, for the recommendation to hold."""

from collections.abc import Iterator

from heavecheck.assessment import Details
from heavecheck.design.ground import ADVERSE_CASE, Ground
from heavecheck.design.options.option import Option, built_of, raised_tension_kn
from heavecheck.design.options.raft import is_dug_in
from heavecheck.design.options.shaft import is_extra_deep
from heavecheck.methods.shafts import most_tension_kn, steel_mm2
from heavecheck.reporting.needs import units_of
from heavecheck.site import DeepFoundation, ShallowFoundation
from heavecheck.units import Units

FROST_DEPTH_M = 0.45


def conditions_of(option: Option, details: Details, ground: Ground) -> Iterator[str]:
    built, units = built_of(option.scheme) if option.scheme else None, units_of(ground)
    if isinstance(built, DeepFoundation):
        yield from _for_shafts(option, built, details, units)
    elif built:
        yield from (
            _for_rafts(option, built, details, units)
            if built.type == "stiffened_raft"
            else _for_footings(option, built, details, units)
        )
        proposed = ground.site.foundation
        is_moved = not isinstance(proposed, ShallowFoundation) or (built.depth_m, built.plan_m) != (
            proposed.depth_m,
            proposed.plan_m,
        )
        if built.bearing_limit_kpa is not None and (is_moved or option.type == "soil_replacement"):
            yield (
                f"The given bearing limit of {units.stress(built.bearing_limit_kpa)} must hold at this "
                "depth and width."
            )
    yield from _for_trees(ground)


def floor_would_heave(option: Option, footing: ShallowFoundation) -> bool:
    """At the design values, or at the adverse end in ground that has been seen."""
    return any(
        each.basis.floor_would_heave(each, footing)
        or (each.basis.floor_would_heave(adverse, footing) and _is_seen(adverse, footing))
        for each in option.grounds
        for adverse in [each.at(ADVERSE_CASE)]
    )


def _is_seen(ground: Ground, footing: ShallowFoundation) -> bool:
    return any(bed.origin != "carried" for bed, _, _ in ground.heave_around(footing).clay_below(0.0))


def _number(details: Details, name: str) -> float:
    value = details.get(name)
    return value if isinstance(value, float) else 0.0


def _void_mm(option: Option, details: Details) -> float:
    """A size that is called firm must clear the ground at the adverse end too."""
    adverse = (each.basis.void_mm(each.at(ADVERSE_CASE)) or 0.0 for each in option.grounds)
    return max([_number(details, "void_mm"), *(() if option.is_preliminary else adverse)])


def _for_shafts(option: Option, shaft: DeepFoundation, details: Details, units: Units) -> Iterator[str]:
    if details["void_mm"] is None:
        yield "Suspend the floor, and keep it and the beams clear of the ground by twice the heave."
    elif void_mm := _void_mm(option, details):
        precast_mm = _number(details, "precast_floor_void_mm")
        precast = (
            f", or {units.size(precast_mm, up=True)} under a precast or timber floor" if precast_mm else ""
        )
        yield (
            "Suspend the floor, and keep it and the beams clear of the ground by at least "
            f"{units.size(void_mm, up=True)}{precast}."
        )
    tension_kn = _number(details, "tension_kn")
    tension = f", for a tension of {units.force(tension_kn, up=True)}" if tension_kn else ""
    yield (
        "Reinforce each shaft over its whole length with at least "
        f"{units.area(_number(details, 'steel_mm2'), up=True)} of steel{tension}."
    )
    raised_kn = raised_tension_kn(shaft, option.grounds)
    # Past the most steel that fits, the adverse end needs another size, which the confidence gives.
    if raised_kn is not None and raised_kn <= most_tension_kn(shaft.diameter_m):
        raised = units.area(steel_mm2(raised_kn, shaft.diameter_m), up=True)
        yield f"Until further tests rule out the adverse end, raise that to {raised}."
    if dead_kn := _number(details, "least_dead_load_kn"):
        yield f"Each pier must carry a dead load of at least {units.force(dead_kn, up=True)}."
    elif _number(details, "uplift_kn") and 0 < shaft.sustained_kn == shaft.load_kn:
        yield (
            f"All {units.force(shaft.load_kn)} on each shaft is taken as dead load that holds it down. "
            "With less, check the uplift and the steel again."
        )
    passed = [bed.support for each in option.grounds for bed, _, _ in each.column.pieces(0.0, shaft.depth_m)]
    drag_kn = _number(details, "downdrag_kn")
    if any(each.softness for each in passed) or drag_kn > 0.1 * shaft.load_kn:
        yield (
            "The shafts pass through peat, soft ground or fill, which may drag each one down by "
            f"{units.force(drag_kn)}. "
            "A specialist must check them, for lateral load too."
        )
    if is_extra_deep(shaft, option.grounds[0]):
        usual = units.length(option.grounds[0].options.max_pier_depth_m)
        yield f"No sensible shaft stops within the usual {usual}. Confirm that a rig can reach the toe."
    if any(each.column.water_level_m < shaft.depth_m for each in option.grounds):
        yield "Water was met above the toe: case the bores, or use a continuous flight auger."


def _for_footings(
    option: Option, footing: ShallowFoundation, details: Details, units: Units
) -> Iterator[str]:
    ground = option.grounds[0]
    if "side_void_mm" in details:
        cast, precast = (
            units.size(_number(details, name)) for name in ("cast_floor_void_mm", "precast_floor_void_mm")
        )
        yield (
            f"Suspend the floor, over a void of {cast} if it is cast in place, or {precast} if it is "
            "precast or timber."
        )
        if side_mm := _number(details, "side_void_mm"):
            yield (
                "Line the inner side of the footing with a compressible board that gives a void of "
                f"{units.size(side_mm)}."
            )
    elif floor_would_heave(option, footing):
        yield "Suspend the floor, since a slab on the ground may heave more than is tolerable."
        yield "Line the sides of the footing with a compressible board."
    elif ground.basis.name == "tm5_818_7":
        yield "A floor slab may rest on the ground, since its heave is tolerable."
    if footing.depth_m < FROST_DEPTH_M:
        yield (
            "Frost, roots and erosion are not checked. Take the footing down to the least depth that "
            "local rules ask for."
        )
    if details.get("construction") == "reinforced":
        yield "Reinforce the footings, and articulate the masonry."
    if ground.basis.name == "as2870" and any(
        each.heave_around(footing).clay_below(0.0) for each in option.grounds
    ):
        yield (
            "The footing's depth, section and steel must be at least the standard's for the site's class "
            "and the walls."
        )
    trials = (each.design["movement"] for each in option.holes if ground.basis.name == "nhbc")
    if any((each.demand or 0.0) < min(each.working.depth_m, each.working.clay_bottom_m) for each in trials):
        yield (
            "A footing in ground that does not shrink, above clay that does, needs NHBC's agreement "
            "before work starts."
        )
    if any(each.column.water_level_m < footing.depth_m for each in option.grounds):
        yield "Water was met above the base: allow for pumping, and for support to the trench."


def _for_rafts(option: Option, raft: ShallowFoundation, details: Details, units: Units) -> Iterator[str]:
    yield (
        f"The raft bears at most {units.stress(raft.pressure_kpa)}, below all topsoil and loose fill, and "
        "needs a structural design."
    )
    if option.type == "stiffened_raft" and is_dug_in(raft, option.grounds[0]):
        yield (
            f"Dig out the topsoil and fill to {units.length(raft.depth_m)}. To build higher than that, make "
            "up the level with compacted, inert fill."
        )
    if fill_m := _number(details, "granular_fill_m"):
        yield f"Build it on {units.length(fill_m)} of compacted granular fill, taken well beyond its edges."
    if option.grounds[0].site.building.walls in (None, "masonry_veneer") and _number(details, "mound_mm"):
        yield (
            "The class suits framed or articulated walls. Full masonry, or masonry with no joints, needs "
            "a stiffer raft."
        )


def _for_trees(ground: Ground) -> Iterator[str]:
    if not ground.basis.assesses_trees:
        yield (
            "Trees are not assessed: check those that stand, were felled or will be planted near the "
            "building."
        )
    elif ground.site.setting.trees is None:
        yield (
            "No trees were listed, so none is allowed for. Survey those that stand, were felled or are "
            "planned nearby."
        )
    else:
        yield "Only the listed trees are allowed for. Any other, felled or planted, needs a new check."
