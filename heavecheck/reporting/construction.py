"""What follows for the builder from this result."""

from collections.abc import Iterator

from heavecheck.assessment import ConstructionNote
from heavecheck.design.recommendation import floor_would_heave
from heavecheck.design.study import Study
from heavecheck.site import DeepFoundation

_APRON_M = 1.5


def construction_notes(study: Study) -> Iterator[ConstructionNote]:
    kind, length = study.chosen.type, study.units.length
    may_swell = any(each.heave.free_field.cells or each.heave.free_field.needs for each in study.grounds)
    if kind in ("pier_and_beam", "pile_and_beam"):
        yield from _for_shafts(study)
    elif kind in ("stiffened_raft", "soil_replacement"):
        yield from _for_rafts(study)
    elif kind.endswith("_footing"):
        yield from _for_footings(study)
    if may_swell:
        yield ConstructionNote(
            "Drainage",
            f"Fall the ground away from the walls, pave at least {length(_APRON_M)} around them, and pipe "
            "roof water clear. Keep beds that are watered away from the foundation.",
        )
        dry = (
            " This clay stays dry, so one leak can lift it far more than the seasons do."
            if any(each.zone.dry_bed for each in study.grounds)
            else ""
        )
        yield ConstructionNote(
            "Leaks",
            "Give pipes flexible joints where they enter the building, test them before they are covered, "
            f"and mend leaks at once.{dry}",
        )
    roots = (
        " Roots dry clay below the active depth used here, and clay swells for years after a tree is felled."
        if may_swell
        else ""
    )
    yield ConstructionNote("Trees", f"Trees are not assessed.{roots}")


def _for_footings(study: Study) -> Iterator[ConstructionNote]:
    if floor_would_heave(study):
        yield ConstructionNote(
            "Floor",
            "A slab on the ground would lift. Suspend the floor over a void, and carry partitions on it or "
            "on the footings.",
        )
        yield ConstructionNote(
            "Sides of the footing",
            "Swelling clay grips and pushes the sides. Cast them smooth, and line them with compressible "
            "board through the clay.",
        )
    else:
        yield ConstructionNote(
            "Floor", "The free-field heave is tolerable, so heave does not rule out a slab on the ground."
        )
    yield ConstructionNote(
        "Formation",
        "Have the base of each trench inspected against the borehole logs, and concrete it the same day, "
        "before it dries or is wetted.",
    )


def _for_rafts(study: Study) -> Iterator[ConstructionNote]:
    if study.chosen.type == "soil_replacement":
        yield ConstructionNote(
            "Fill",
            "Use inert fill of low permeability, compacted in thin layers, to at least "
            f"{study.units.length(_APRON_M)} beyond the walls. Clean sand or gravel would pond water on the "
            "clay.",
        )
    yield ConstructionNote(
        "Raft",
        "The class gives beam depths and spacings only. A structural engineer must design the beams and "
        "slab for both centre heave and edge heave, and they must be cast as one.",
    )
    yield ConstructionNote(
        "Walls",
        "The raft will still tilt and bend a little. Put movement joints in masonry, and avoid brittle "
        "finishes.",
    )


def _for_shafts(study: Study) -> Iterator[ConstructionNote]:
    built = study.chosen.foundation
    yield ConstructionNote(
        "Floor and voids",
        "Any beam or slab that touches the clay will be lifted. Form the void with a collapsible former or "
        "leave it open, keep soil from falling into it, and drain it.",
    )
    yield ConstructionNote(
        "Tension",
        "Swelling clay pulls each shaft up against its anchorage, most of all before the building is on "
        "it. Run the steel from the toe into the beam, and check it for the whole uplift if the shafts "
        "will stand unloaded through a wet season.",
    )
    belled = isinstance(built, DeepFoundation) and built.bell_diameter_m
    bell = " Prove that the bell stands open and clean." if belled else ""
    yield ConstructionNote(
        "Boring",
        "Concrete each hole on the day that it is bored. Keep the top of the shaft to size: a mushroomed "
        f"head gives the clay something to push on.{bell}",
    )
