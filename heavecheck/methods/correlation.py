"""A published formula tied to its inputs and to the data behind it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from inspect import Parameter, signature
from typing import Any

from heavecheck.assessment import MethodInfo, MethodKind
from heavecheck.ground.soil import Soil
from heavecheck.methods.suction import suctions_kpa
from heavecheck.units import GRAVITY_M_S2

Inputs = Mapping[str, Any]


def inputs_of(soil: Soil) -> Inputs:
    """Every value that a formula may name as an argument. What cannot be had is left out."""
    matric_kpa, total_kpa = suctions_kpa(soil.layer)
    density = soil.dry_density_mg_m3
    values = {
        "liquid_limit_pct": soil.liquid_limit_pct,
        "plasticity_index_pct": soil.plasticity_index_pct,
        "shrinkage_index_pct": soil.shrinkage_index_pct,
        # Some formulas divide by these two, and a 0 in a swelling soil is an empty cell.
        "clay_pct": soil.clay_pct or None,
        "water_content_pct": soil.driest_pct,
        "dry_density_mg_m3": density,
        "dry_unit_weight_kn_m3": density and density * GRAVITY_M_S2,
        "void_ratio": soil.void_ratio,
        "matric_suction_kpa": matric_kpa,
        "total_suction_kpa": total_kpa,
        "mineralogy": soil.layer.mineralogy,
        "artificial": soil.layer.artificial or None,
    }
    return {name: value for name, value in values.items() if value is not None}


@dataclass(frozen=True, slots=True)
class Evaluation:
    value: float
    in_range: bool | None
    inputs: Inputs
    outside: tuple[str, ...]


class Correlation:
    """The formula's argument names are its inputs; one with a default may be absent."""

    def __init__(
        self,
        name: str,
        kind: MethodKind,
        formula: Callable[..., float],
        title: str,
        equation: str,
        source: str,
        ranges: Mapping[str, tuple[float, float]] | None = None,
        note: str | None = None,
    ) -> None:
        arguments = signature(formula).parameters
        self.formula = formula
        self.info = MethodInfo(name, kind, title, equation, source, tuple(arguments), ranges or {}, note)
        self._required = {name for name, each in arguments.items() if each.default is Parameter.empty}

    def evaluate(self, available: Inputs) -> Evaluation | None:
        if not self._required <= available.keys():
            return None
        inputs = {name: available[name] for name in self.info.inputs if name in available}
        outside = outside_ranges(self.info.ranges, available)
        return Evaluation(self.formula(**inputs), not outside if self.info.ranges else None, inputs, outside)


def outside_ranges(ranges: Mapping[str, tuple[float, float]], values: Inputs) -> tuple[str, ...]:
    return tuple(
        name for name, (low, high) in ranges.items() if name in values and not low <= values[name] <= high
    )
