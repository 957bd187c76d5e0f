"""One borehole's part of the result."""

from dataclasses import replace

from heavecheck.assessment import BoreholeResult, Checks, Stress
from heavecheck.design.checks.verdict import verdict_of
from heavecheck.design.checks.window import pressure_window
from heavecheck.design.ground import Ground
from heavecheck.ground.stress import Load
from heavecheck.reporting.heave import heave_result
from heavecheck.reporting.layers import layer_results
from heavecheck.site import Foundation, ShallowFoundation

_STRESS_STEPS = 8
_WIDTHS_BELOW_BASE = (0.0, 0.1, 0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 3.0)


def borehole_result(ground: Ground, foundation: Foundation, checks: Checks) -> BoreholeResult:
    window, swelling = None, checks.swelling
    if isinstance(foundation, ShallowFoundation) and foundation.type != "stiffened_raft" and swelling.demand:
        window, remark = pressure_window(ground, foundation, checks)
        if swelling.status == "fail" and swelling.binding:
            checks = replace(checks, swelling=replace(swelling, reason=f"{swelling.reason} {remark}"))
    return BoreholeResult(
        id=ground.id,
        verdict=verdict_of(checks.by_name().values()),
        active_depth_m=ground.active_depth_m,
        active_depth_basis=ground.zone.basis,
        stays_dry=ground.zone.dry_bed is not None,
        checks=checks,
        window=window,
        heave=heave_result(ground, foundation),
        stress=_stresses(ground, foundation),
        layers=tuple(layer_results(ground)),
    )


def _stresses(ground: Ground, foundation: Foundation) -> tuple[Stress, ...]:
    column, base_m = ground.column, foundation.depth_m
    load = Load.of(foundation, column) if isinstance(foundation, ShallowFoundation) else None
    bottom_m = max(ground.active_depth_m, base_m if load else 0.0) + 1
    depths_m = [bottom_m * step / _STRESS_STEPS for step in range(_STRESS_STEPS + 1)]
    if load:
        depths_m += [base_m + widths * load.width_m for widths in _WIDTHS_BELOW_BASE]
    stresses = []
    for depth_m in sorted({round(each, 6) for each in depths_m if each <= bottom_m}):
        overburden_kpa = column.overburden_kpa(depth_m)
        applied_kpa = (
            overburden_kpa + load.added_kpa(depth_m) if load and depth_m >= round(base_m, 6) else None
        )
        stresses.append(Stress(depth_m, overburden_kpa, applied_kpa))
    return tuple(stresses)
