"""The working for a pier or pile, each check at the borehole where it is tightest."""

import math
from collections.abc import Iterator, Sequence

from heavecheck.assessment import Step
from heavecheck.design.checks.shaft import Anchorage, ShaftForces
from heavecheck.design.ground import Ground
from heavecheck.design.options.shaft import carried_plan_m
from heavecheck.methods.shafts import SHAFT_METHODS
from heavecheck.reporting.working.figures import MAX_LINES, depths, figure
from heavecheck.site import DeepFoundation, Foundation, Options


def load_step(proposed: Foundation, shaft: DeepFoundation, options: Options) -> Iterator[Step]:
    if isinstance(proposed, DeepFoundation):
        return
    area = " × ".join(map(figure, carried_plan_m(proposed, options)))
    lines = (
        f"Load = {figure(proposed.pressure_kpa)} × {area} = {figure(shaft.load_kn)} kN",
        f"Dead load = {figure(proposed.sustained_kpa)} × {area} = {figure(shaft.sustained_kn)} kN",
    )
    formula = "The proposed pressure × the area of foundation that one shaft replaces"
    yield Step("Load on a shaft", formula, lines, "The proposed foundation", None)


def shaft_steps(grounds: Sequence[Ground], shaft: DeepFoundation, name: str) -> Iterator[Step]:
    uplift_method, base_method = SHAFT_METHODS
    cases = [(each, each.forces(shaft)) for each in map(Anchorage, grounds)]
    anchorage, forces = min(cases, key=lambda case: case[1].allowable_uplift_kn - case[1].uplift_kn)
    if forces.uplift_kn:
        lines = (_uplift(anchorage.ground, shaft, forces), *_resistance(anchorage, shaft, forces))
        yield Step(
            f"Uplift of {name} at {anchorage.ground.id}",
            uplift_method.equation,
            lines,
            uplift_method.source,
            anchorage.ground.id,
        )
    anchorage, forces = min(cases, key=lambda case: case[1].allowable_load_kn)
    if forces.base_kpa is not None:
        base, friction = figure(forces.base_kn), figure(forces.friction_kn)
        lines = (
            f"Base = {figure(forces.base_kpa)} × π/4 × {figure(forces.bell_m)}² = {base} kN",
            _friction(anchorage, shaft, forces),
            f"Allowable = ({base} + {friction})/3 = {figure(forces.allowable_load_kn)} kN, against a load "
            f"of {figure(shaft.load_kn)} kN",
        )
        yield Step(
            f"Bearing of {name} at {anchorage.ground.id}",
            base_method.equation,
            lines,
            base_method.source,
            anchorage.ground.id,
        )


def _sum(terms: Sequence[tuple[float, float]]) -> str:
    """Stresses times thicknesses."""
    if not 0 < len(terms) <= MAX_LINES:
        return figure(sum(kpa * thickness_m for kpa, thickness_m in terms))
    return "(" + " + ".join(f"{figure(kpa)} × {figure(thickness_m)}" for kpa, thickness_m in terms) + ")"


def _uplift(ground: Ground, shaft: DeepFoundation, forces: ShaftForces) -> str:
    pieces = ground.column.pieces(0.0, min(shaft.depth_m, ground.active_depth_m))
    terms = [(kpa, lower - upper) for bed, upper, lower in pieces if (kpa := ground.swelling_kpa(bed))]
    return f"U = π × {figure(shaft.diameter_m)} × {_sum(terms)} × tan 12° = {figure(forces.uplift_kn)} kN"


def _friction(anchorage: Anchorage, shaft: DeepFoundation, forces: ShaftForces) -> str:
    active_m, total = anchorage.ground.active_depth_m, anchorage.friction_kn_per_m
    if shaft.depth_m <= active_m:
        return "Friction = 0, since the toe is not below the active zone"
    pieces = anchorage.ground.column.pieces(active_m, shaft.depth_m)
    terms = [((total(lower) - total(upper)) / (lower - upper), lower - upper) for _, upper, lower in pieces]
    return (
        f"Friction, {depths(active_m, shaft.depth_m)} = π × {figure(shaft.diameter_m)} × {_sum(terms)} = "
        f"{figure(forces.friction_kn)} kN"
    )


def _resistance(anchorage: Anchorage, shaft: DeepFoundation, forces: ShaftForces) -> Iterator[str]:
    yield _friction(anchorage, shaft, forces)
    if forces.bell_kn and (strength_kpa := forces.bell_strength_kpa):
        factor = forces.bell_kn / (strength_kpa * math.pi / 4 * (forces.bell_m**2 - shaft.diameter_m**2))
        ring = f"({figure(forces.bell_m)}² − {figure(shaft.diameter_m)}²)"
        yield f"Bell = {figure(factor)} × {figure(strength_kpa)} × π/4 × {ring} = {figure(forces.bell_kn)} kN"
    resistance, dead = figure(forces.friction_kn + forces.bell_kn), figure(forces.dead_load_kn)
    yield (
        f"Allowed uplift = the lesser of {resistance}/1.25 and {resistance}/2 + {dead} = "
        f"{figure(forces.allowable_uplift_kn)} kN"
    )
    yield (
        f"Tension = U less the dead load of {dead} = "
        f"{figure(max(0.0, forces.uplift_kn - forces.dead_load_kn))} kN"
    )
