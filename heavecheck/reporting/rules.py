"""The published methods and the product's own rules that a result rests on."""

from collections.abc import Iterator, Sequence

from heavecheck.assessment import BoreholeResult, MethodInfo
from heavecheck.design.options.shaft import deepest_toe_m
from heavecheck.design.study import Study
from heavecheck.methods.catalogue import CATALOGUE
from heavecheck.model.pressure import MOST_ESTIMATE_KPA
from heavecheck.reporting.needs import units_of
from heavecheck.site import FOUNDATION_ORDER, DeepFoundation

_ORDER_NAMES = dict(
    zip(
        FOUNDATION_ORDER,
        ("as proposed", "modified footing", "raft", "replacement", "piers", "piles"),
        strict=True,
    )
)


def methods_used(study: Study, boreholes: Sequence[BoreholeResult]) -> tuple[MethodInfo, ...]:
    used = {("capacity", "vesic"), ("capacity", "settlement")}
    for borehole in boreholes:
        used |= {("heave", name) for name, each in borehole.heave.methods.items() if each.free_field_mm}
        for layer in borehole.layers:
            used |= {("swelling_pressure", name) for name in layer.swelling_pressure.methods}
            used |= {("swell_potential", name) for name in layer.swell_potential}
            used |= {("class", name) for name in layer.classes}
            used |= {("suction", name) for name in layer.suction.by_calibration}
            used |= {("swell_time", "hyperbolic")} if layer.swell_time else set()
    beds = [bed for ground in study.grounds for bed in ground.column.beds if bed.origin == "logged"]
    used |= {
        ("swelling_pressure", each.test)
        for bed in beds
        if (each := bed.soil.values.get("swell_pressure_kpa"))
    }
    used |= {
        ("capacity", bed.support.strength.test.replace("spt_n60", "spt_n").replace("spt_n", "spt_n60"))
        for bed in beds
    }
    if any(bed.support.presumed_kpa for bed in beds):
        used.add(("capacity", "presumed_bearing"))
    if any(
        isinstance(each, DeepFoundation)
        for each in (study.proposed, *(study.option(name).scheme for name in FOUNDATION_ORDER))
    ):
        used |= {("capacity", "shaft_uplift"), ("capacity", "shaft_end_bearing")}
    if study.grounds[0].basis.name != "nhbc":
        used.discard(("class", "nhbc"))
    return tuple(info for info in CATALOGUE if (info.kind, info.name) in used)


def rules_used(study: Study) -> Iterator[str]:
    yield (
        "Each check is worked at the design values and at the adverse end of what is not known. It passes "
        "only at "
        "the adverse end, and fails only if it would with assumed ground at its best."
    )
    yield from _of_the_ground(study)
    yield from _of_the_options(study)


def _of_the_ground(study: Study) -> Iterator[str]:
    grounds = study.grounds
    options, units, is_general = grounds[0].options, units_of(grounds[0]), grounds[0].basis.swelling_binds
    length, beds = (
        units.length,
        [bed for ground in grounds for bed in ground.column.beds if bed.origin == "logged"],
    )
    if len(grounds) > 1 or any(ground.hole.borehole.samples for ground in grounds):
        yield (
            f"A sample speaks for its own layer within {length(1.5)}. Elsewhere the stratum's tests near "
            "that depth give "
            "the mean less half a standard deviation, or the worse of two; the adverse end is their worst."
        )
    if any(bed.soil.expansive is None or bed.support.strength.grade == "assumed" for bed in beds):
        yield (
            "Untested ground that may swell is taken at a liquid limit of 70 % and a plasticity index of "
            "45 %. With no "
            f"test or term, clay has a strength of {units.stress(50)} and sand an N60 of 10; at the "
            f"adverse end, {units.stress(25)} and 4."
        )
    if is_general and any(ground.zone.evidence != "given" for ground in grounds):
        yield (
            f"The active zone ends where seasonal changes fall under {options.active_change_pct:g} %. If "
            "no readings show "
            f"that, it is {length(options.default_active_depth_m)} deep, or ends at a shallower water "
            "table; at the adverse end it is "
            f"{length(options.high_active_depth_m)}, or {length(3)} below the base, or {length(6.1)} below "
            "it in clay that was measured to push."
        )
    sources = {
        bed.soil.pressure.source
        for bed in beds
        if (each := bed.soil.values.get("swell_pressure_kpa")) and each.grade == "correlated"
    }
    if "site_fit" in sources:
        yield (
            "A stratum's own fit gives its untested layers' swelling pressure, if it rises and R² ≥ "
            f"{options.site_fit_min_r_squared:g}."
        )
    if sources - {"site_fit"}:
        yield (
            "An unmeasured swelling pressure is the highest of Zumrawi, Nayak and Christensen, and "
            "Komornik and David, "
            f"or else Vijayvergiya and Ghazzaly's. It stops at {units.stress(MOST_ESTIMATE_KPA)}, and its "
            "adverse end is "
            f"{options.pressure_range_factor:g} times as much."
        )
    if any(ground.zone.dry_bed for ground in grounds):
        yield (
            f"Clay above {length(options.dry_clay_depth_m)} stays dry if the wet season leaves it under "
            f"{options.dry_clay_saturation_pct:g} % saturated, or with a suction over "
            f"{units.stress.exact(options.dry_clay_suction_kpa)}. With no saturation, so does clay under "
            f"{options.dry_clay_plastic_limit_share:g} of its plastic limit, or top clay that "
            f"changes by {options.dry_clay_change_pct:g} % or less."
        )
    if any(bed.soil.swells for bed in beds) and not options.heave_method:
        yield (
            "The design heave is the largest by the unit swell, oedometer and suction methods. Van der "
            "Merwe's competes "
            "if none of them covers all the clay, if dry clay has no oedometer tests, or if those are the "
            "only tests on "
            "clay that may shrink."
        )


def _of_the_options(study: Study) -> Iterator[str]:
    ground = study.grounds[0]
    options, units = ground.options, units_of(ground)
    length = units.length
    yield (
        "The first option that has a size at the design values is recommended, unless something that was "
        "found speaks "
        f"against it, in this order: {', '.join(_ORDER_NAMES[name] for name in study.order)}."
    )
    if study.proposed.type != "stiffened_raft":
        yield (
            f"A raft is taken as {length(options.raft_width_m)} square, bearing "
            f"{units.stress(options.raft_pressure_kpa)}."
        )
    shares = {
        "strip_footing": f" Each carries {length(options.pier_spacing_m)} of wall.",
        "pad_footing": " Each carries one pad's load.",
        "stiffened_raft": f" Each carries a bay of the raft {length(options.pier_spacing_m)} square.",
    }
    deepest_m = max(deepest_toe_m([each]) for each in study.grounds)
    further = f", or to {length(deepest_m)} where nothing sensible stops sooner"
    further = further if deepest_m > options.max_pier_depth_m else ""
    yield (
        f"Piers and piles go at least {length(ground.basis.anchorage_m)} below the active zone, and are "
        f"tried to {length(options.max_pier_depth_m)}{further}.{shares.get(study.proposed.type, '')} "
        "Factors of safety: 1.25 on the uplift, 2 on the uplift less the dead load, 3 in bearing."
    )
