"""The published methods and the product's own rules that a result rests on."""

from collections.abc import Iterator, Sequence

from heavecheck.assessment import BoreholeResult, MethodInfo
from heavecheck.design.checks.shaft import ANCHORAGE_M
from heavecheck.design.pressure import is_estimated
from heavecheck.design.study import Study
from heavecheck.methods.catalogue import CATALOGUE
from heavecheck.site import FOUNDATION_ORDER, DeepFoundation

_ORDER_NAMES = dict(
    zip(
        FOUNDATION_ORDER,
        ("as proposed", "modified footing", "raft", "replacement", "piers", "piles"),
        strict=True,
    )
)


def methods_used(study: Study, boreholes: Sequence[BoreholeResult]) -> tuple[MethodInfo, ...]:
    used: set[tuple[str, str]] = set()
    for borehole in boreholes:
        used |= {("heave", name) for name, each in borehole.heave.methods.items() if each.free_field_mm}
        for layer in borehole.layers:
            used |= {("swelling_pressure", name) for name in layer.swelling_pressure.methods}
            used |= {("swell_potential", name) for name in layer.swell_potential}
            used |= {("class", name) for name in layer.classes}
            used |= {("suction", name) for name in layer.suction.by_calibration}
            used |= {("swell_time", "hyperbolic")} if layer.swell_time else set()
    soils = [bed.soil for ground in study.grounds for bed in ground.column.beds]
    if any(soil.layer.zero_swell_test for soil in soils):
        used.add(("swelling_pressure", "zero_swell_test"))
    if any(soil.undrained_strength_kpa or soil.layer.friction_angle_deg for soil in soils):
        used.add(("capacity", "vesic"))
    if any(isinstance(study.candidate(name).foundation, DeepFoundation) for name in FOUNDATION_ORDER):
        used |= {("capacity", "shaft_uplift"), ("capacity", "shaft_end_bearing")}
    return tuple(info for info in CATALOGUE if (info.kind, info.name) in used)


def rules_used(study: Study) -> Iterator[str]:
    options, units, grounds = study.options, study.units, study.grounds
    length = units.length
    yield (
        "Weak evidence (a partial sum, untested ground, or a layer carried down) can fail a check, but "
        "never pass it."
    )
    if any(ground.column.borehole.active_depth_m is None for ground in grounds):
        yield (
            f"The active zone ends with the last seasonal change of {options.active_change_pct:g} % or "
            f"more, if the deepest reading is {options.steady_change_pct:g} % or less. Otherwise it is at "
            f"least {length(options.default_active_depth_m)} deep, or with no readings ends at a shallower "
            f"water table. It is never less than {length(options.min_active_depth_m)}."
        )
    sources = {each.source for ground in grounds for each in ground.pressures if is_estimated(each)}
    if "site_fit" in sources:
        yield (
            "A stratum's own fit gives its untested layers' swelling pressure, if it rises and R² ≥ "
            f"{options.site_fit_min_r_squared:g}."
        )
    if sources - {"site_fit"}:
        yield (
            "An unmeasured swelling pressure is the highest of Zumrawi, Nayak and Christensen, Komornik "
            f"and David (liquid limit to {options.komornik_david_max_liquid_limit_pct:g} %) and Fondjo's "
            "suction forms within their data."
        )
    if any(ground.zone.dry_bed for ground in grounds):
        yield (
            f"Clay above {length(options.dry_clay_depth_m)} stays dry if the wet season leaves it under "
            f"{options.dry_clay_saturation_pct:g} % saturated, or with a suction over "
            f"{units.stress.exact(options.dry_clay_suction_kpa)}. With no saturation, so does clay under "
            f"{options.dry_clay_plastic_limit_share:g} of its plastic limit, or top clay that "
            f"changes by {options.dry_clay_change_pct:g} % or less."
        )
    if any(ground.heave.free_field.cells for ground in grounds) and not options.heave_method:
        yield (
            "The design heave is the largest by the unit swell, oedometer and suction methods. Van der "
            "Merwe's competes if none of them covers all the clay, if dry clay has no oedometer tests, or "
            f"if those are the only tests on clay over {options.wet_clay_saturation_pct:g} % saturated or "
            "of unknown saturation."
        )
    yield (
        "The first suitable option is recommended, in this order: "
        f"{', '.join(_ORDER_NAMES[name] for name in options.foundation_order)}."
    )
    sizes = (
        f"Footings are tried to {length(options.max_footing_depth_m)} deep, and fill to "
        f"{length(options.max_replacement_m)}."
    )
    if study.foundation.type != "stiffened_raft":
        sizes += (
            f" A raft is taken as {length(options.raft_width_m)} square, bearing "
            f"{units.stress(options.raft_pressure_kpa)}."
        )
    yield sizes
    shares = {
        "strip_footing": f" Each carries {length(options.pier_spacing_m)} of wall.",
        "pad_footing": " Each carries one pad's load.",
        "stiffened_raft": f" Each carries a bay of the raft {length(options.pier_spacing_m)} square.",
    }
    yield (
        f"Piers and piles go at least {length(ANCHORAGE_M)} below the active zone, and are tried to "
        f"{length(options.max_pier_depth_m)}.{shares.get(study.foundation.type, '')} Factors of safety: "
        "1.25 on the uplift, 2 on the uplift less the dead load, 3 in bearing."
    )
