"""The governing formulas with their numbers put in, so that a second engineer can follow them by hand."""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import Any

from heavecheck.assessment import Step
from heavecheck.design.checks.bearing import SAFETY_FACTOR, least_capacity
from heavecheck.design.checks.raft import MOUND_SHARE
from heavecheck.design.checks.swelling import strongest_clay
from heavecheck.design.ground import Ground
from heavecheck.design.heave import HeaveSums
from heavecheck.design.study import Study
from heavecheck.ground.column import Bed
from heavecheck.ground.stress import Load, influence_factor
from heavecheck.methods import heave, sources
from heavecheck.methods.bearing import VESIC
from heavecheck.methods.catalogue import CATALOGUE
from heavecheck.methods.swelling_pressure import NAYAK_CONSTANTS, initial_state_factor
from heavecheck.reporting.figures import MAX_LINES, depths, figure
from heavecheck.reporting.shaft_working import shaft_steps
from heavecheck.site import DeepFoundation, ShallowFoundation

_PRESSURE_METHODS = {each.name: each for each in CATALOGUE if each.kind == "swelling_pressure"}


def working_of(study: Study, governing: Ground) -> Iterator[Step]:
    proposed, built = study.foundation, study.chosen.foundation
    load = Load.of(proposed, governing.column) if isinstance(proposed, ShallowFoundation) else None
    yield from _swelling_step(governing, proposed.depth_m if load else 0.0)
    yield from _heave_step(governing, "Free-field heave", governing.heave.free_field, None)
    if isinstance(proposed, ShallowFoundation):
        yield from _heave_step(governing, "Heave under the foundation", governing.heave_under(proposed), load)
        weakest = min(study.grounds, key=lambda each: study.checks[each.id].bearing.capacity or math.inf)
        yield from _bearing_step(weakest, proposed, "Bearing of the proposed foundation")
    else:
        yield from shaft_steps(study.grounds, proposed, "the proposed shaft")
    if isinstance(built, DeepFoundation) and built != proposed:
        yield from shaft_steps(study.grounds, built, "the recommended shaft")
    elif isinstance(built, ShallowFoundation):
        yield from _shallow_option_steps(study, built)


def _shallow_option_steps(study: Study, built: ShallowFoundation) -> Iterator[Step]:
    chosen = study.chosen
    if chosen.type == "modified_footing":
        ground = max(study.grounds, key=lambda each: each.heave_under(built).design_mm or 0.0)
        load = Load.of(built, ground.column)
        yield from _heave_step(ground, "Heave under the modified footing", ground.heave_under(built), load)
        limits = {each.id: least_capacity(each.column, built) for each in study.grounds}
        weakest = min(
            study.grounds, key=lambda each: found.allowable_kpa if (found := limits[each.id]) else math.inf
        )
        yield from _bearing_step(weakest, built, "Bearing of the modified footing")
    if isinstance(thickness_m := chosen.details.get("thickness_m"), float):
        sums, ground = max(
            ((each.heave.below(thickness_m), each) for each in study.grounds),
            key=lambda pair: pair[0].design_mm or 0.0,
        )
        yield from _heave_step(ground, "Heave below the fill", sums, None)
    if isinstance(mound := chosen.details.get("mound_mm"), float):
        line = f"{MOUND_SHARE} × {figure(mound / MOUND_SHARE)} = {figure(mound)} mm"
        formula = "Mound = 0.7 × free-field heave; light to 25 mm, medium to 51 mm, heavy to 102 mm"
        yield Step("Class of the raft", formula, (line,), f"AS 2870; {sources.ARMY_MANUAL}, Table 6-1")


def _zumrawi(values: Mapping[str, Any]) -> list[str]:
    plasticity, clay, density, void_ratio, water = values.values()
    x, state = figure(plasticity * clay / 1e4), figure(initial_state_factor(density, void_ratio, water))
    return [
        f"x = {figure(plasticity)} × {figure(clay)}/10⁴ = {x}",
        f"Fi = {figure(density)}/({figure(void_ratio)} × {figure(water)}/100) = {state}",
        f"Ps = 263 × {x}^1.19 × ({state} − 0.93 × {x}^−0.95)",
    ]


def _nayak_christensen(values: Mapping[str, Any]) -> list[str]:
    factor, power, constant = NAYAK_CONSTANTS[values.get("mineralogy")]
    plasticity, clay, water = map(figure, islice(values.values(), 3))
    return [f"Ps = 6.895 × ({factor:g} × {plasticity}^{power:g} × {clay}²/{water}² + {constant:g})"]


def _komornik_david(values: Mapping[str, Any]) -> list[str]:
    liquid, density, water = map(figure, values.values())
    return [f"Ps = 98.07 × 10^(−1.868 + 0.0208 × {liquid} + 0.665 × {density} − 0.0269 × {water})"]


def _named_inputs(values: Mapping[str, Any]) -> list[str]:
    return [
        "With "
        + ", ".join(f"{name.replace('_', ' ')} = {figure(value)}" for name, value in values.items())
        + ", Ps"
    ]


_SUBSTITUTIONS: dict[str, Callable[[Mapping[str, Any]], list[str]]] = {
    "zumrawi": _zumrawi,
    "nayak_christensen": _nayak_christensen,
    "komornik_david": _komornik_david,
}


def _swelling_step(ground: Ground, top_m: float) -> Iterator[Step]:
    if (piece := strongest_clay(ground, top_m)) is None:
        return
    pressure = ground.pressures[piece[0].position]
    title, result = (
        f"Swelling pressure at {ground.id}, {depths(*piece[1:])}",
        f"{figure(pressure.design_kpa or 0)} kPa",
    )
    if info := _PRESSURE_METHODS.get(pressure.source or ""):
        *lines, last = _SUBSTITUTIONS.get(info.name, _named_inputs)(pressure.methods[info.name].inputs)
        yield Step(title, info.equation, (*lines, f"{last} = {result}"), info.source)
    elif (test := piece[0].soil.layer.zero_swell_test) and pressure.design_kpa != piece[
        0
    ].soil.layer.swell_pressure_kpa:
        line = (
            f"{figure(test.mass_kg)} × 9.81 × {figure(test.lever_ratio)}/(π/4 × "
            f"{figure(test.ring_diameter_mm / 1000)}²)/1000 = {result}"
        )
        yield Step(title, _PRESSURE_METHODS["zero_swell_test"].equation, (line,), sources.FONDJO)
    else:
        yield Step(title, "Ps as measured", (f"Ps = {result}",), "The site investigation")


def _strain_in_numbers(method: str, ground: Ground, bed: Bed, depth_m: float, stress_kpa: float) -> str:
    soil, climate = bed.soil, ground.heave.climate
    if method == "unit_swell":
        change, limit = figure(bed.change_pct_at(depth_m) / 100), figure(heave.limiting_unit_swell(soil) or 0)
        return f"{change} × ({limit} − 0.275 log({figure(max(stress_kpa, heave.SEATING_KPA))}/6.865))"
    if method == "oedometer":
        effective = figure(max(0.0, stress_kpa - ground.column.water_pressure_kpa(depth_m)))
        slope = f"{figure(soil.layer.swell_index or 0)}/(1 + {figure(soil.void_ratio or 0)})"
        return f"{slope} × log({figure(soil.measured_pressure_kpa or 0)}/{effective})"
    if method == "suction":
        restraint, change_pf = (
            heave.lateral_restraint(depth_m, climate),
            heave.suction_change_pf(soil, depth_m, climate),
        )
        return (
            f"{figure(restraint)} × {figure((soil.layer.shrink_swell_index_pct or 0) / 100)} × "
            f"{figure(change_pf)}"
        )
    if method == "van_der_merwe":
        return f"{figure(heave.potential_expansiveness(soil) or 0)}/12 × 10^(−{figure(depth_m)}/6.096)"
    return "ε"


def _heave_step(ground: Ground, title: str, sums: HeaveSums, load: Load | None) -> Iterator[Step]:
    if sums.method is None or sums.design_mm is None:
        return
    column, strains, bed_mm = ground.column, ground.heave.strains[sums.method], sums.bed_mm(sums.method)
    load = None if sums.method in ("suction", "van_der_merwe") else load
    lines = (
        [f"σ = σv + I × {figure(load.net_kpa)} kPa, the dead pressure less σv at the base"] if load else []
    )
    pieces = [
        each
        for each in column.pieces(sums.cells[0].top_m, ground.active_depth_m)
        if each[0].position in strains
    ]
    for bed, top_m, bottom_m in pieces[:MAX_LINES]:
        depth_m = (top_m + bottom_m) / 2
        stress_kpa, at = column.overburden_kpa(depth_m), f"at {figure(depth_m)} m"
        if load:
            influence = influence_factor(depth_m - load.depth_m, load.width_m, load.length_m)
            at += f" (σv {figure(stress_kpa)}, I {influence:.3f})"
            stress_kpa += load.added_kpa(depth_m)
        strain = strains[bed.position](depth_m, stress_kpa, column.water_pressure_kpa(depth_m))
        numbers = _strain_in_numbers(sums.method, ground, bed, depth_m, stress_kpa)
        value = f"{numbers} = {100 * strain:.2f} %" if strain else "no swell under this stress"
        lines.append(
            f"{depths(top_m, bottom_m)}: {at}, {value}; over the layer, {bed_mm[bed.position]:.1f} mm"
        )
    if rest := pieces[MAX_LINES:]:
        lines.append(
            f"{len(rest)} more layers, {depths(rest[0][1], rest[-1][2])}: "
            f"{sum(bed_mm[each[0].position] for each in rest):.1f} mm"
        )
    lines.append(
        f"Sum: {sums.design_mm:.1f} mm. Each layer is integrated, so it differs a little from mid-depth "
        "strain × thickness."
    )
    info = heave.HEAVE_METHODS[sums.method].info
    yield Step(f"{title} at {ground.id}", info.equation, tuple(lines), info.source)


def _bearing_step(ground: Ground, foundation: ShallowFoundation, title: str) -> Iterator[Step]:
    if (least := least_capacity(ground.column, foundation)) is None:
        return
    terms = (least.terms.cohesion, least.terms.surcharge, least.terms.weight)
    products = [" × ".join(map(figure, term)) for term in terms if math.prod(term)]
    products += [f"{figure(least.water_kpa)} (water)"] if least.water_kpa else []
    ultimate, overburden = figure(least.ultimate_kpa), figure(least.overburden_kpa)
    lines = (
        f"The weakest is the {least.drainage} case in the soil at "
        f"{depths(least.bed.top_m, least.bed.bottom_m)}.",
        f"q_ult = {' + '.join(products) or '0'} = {ultimate} kPa",
        f"Allowable = ({ultimate} − {overburden})/{SAFETY_FACTOR:g} + {overburden} = "
        f"{figure(least.allowable_kpa)} kPa",
    )
    yield Step(f"{title} at {ground.id}", VESIC.equation, lines, VESIC.source)
