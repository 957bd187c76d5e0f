"""The working for the governing swelling pressure."""

from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import Any

from heavecheck.assessment import Step
from heavecheck.design.checks.swelling import strongest_clay
from heavecheck.design.ground import Ground
from heavecheck.methods import sources
from heavecheck.methods.catalogue import CATALOGUE
from heavecheck.methods.swelling_pressure import NAYAK_CONSTANTS, initial_state_factor
from heavecheck.reporting.working.figures import depths, figure

_METHODS = {each.name: each for each in CATALOGUE if each.kind == "swelling_pressure"}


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
    named = (f"{name.replace('_', ' ')} = {figure(value)}" for name, value in values.items())
    return [f"With {', '.join(named)}, Ps"]


_SUBSTITUTIONS: dict[str, Callable[[Mapping[str, Any]], list[str]]] = {
    "zumrawi": _zumrawi,
    "nayak_christensen": _nayak_christensen,
    "komornik_david": _komornik_david,
}


def pressure_step(ground: Ground, top_m: float) -> Iterator[Step]:
    if (piece := strongest_clay(ground, top_m)) is None:
        return
    bed, upper_m, lower_m = piece
    pressure, layer = ground.pressures[bed.position], bed.soil.layer
    title = f"Swelling pressure at {ground.id}, {depths(upper_m, lower_m)}"
    result = f"{figure(pressure.design_kpa or 0)} kPa"
    if info := _METHODS.get(pressure.source or ""):
        *lines, last = _SUBSTITUTIONS.get(info.name, _named_inputs)(pressure.methods[info.name].inputs)
        yield Step(title, info.equation, (*lines, f"{last} = {result}"), info.source, ground.id)
    elif (test := layer.zero_swell_test) and pressure.design_kpa != layer.swell_pressure_kpa:
        force = f"{figure(test.mass_kg)} × 9.81 × {figure(test.lever_ratio)}"
        line = f"{force}/(π/4 × {figure(test.ring_diameter_mm / 1000)}²)/1000 = {result}"
        yield Step(title, _METHODS["zero_swell_test"].equation, (line,), sources.FONDJO, ground.id)
    else:
        yield Step(title, "Ps as measured", (f"Ps = {result}",), "The site investigation", ground.id)
