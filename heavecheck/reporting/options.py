"""Each option in words: its size, or what rules it out."""

from collections.abc import Iterator, Mapping

from heavecheck import assessment
from heavecheck.assessment import Details, FoundationOption, HoleRecommendation
from heavecheck.design.checks.foundation import Replacement, Scheme, checks_of
from heavecheck.design.checks.raft import RAFT_CLASSES
from heavecheck.design.evidence import Finding, verdict_of
from heavecheck.design.ground import FAVOURABLE_CASE, Ground
from heavecheck.design.heave import HeaveSums
from heavecheck.design.options.details import details_of
from heavecheck.design.options.footing import deepest_footing_m
from heavecheck.design.options.option import AtHole, Option, built_of
from heavecheck.design.options.raft import is_dug_in
from heavecheck.design.options.shaft import deepest_toe_m, shaft_count
from heavecheck.design.options.sizes import GRIDS, Obstacle
from heavecheck.design.study import Study
from heavecheck.design.trial import RULES_OUT
from heavecheck.design.zones import SitePlan, Zone
from heavecheck.methods.heave import FALLBACK_METHOD
from heavecheck.reporting import needs
from heavecheck.reporting.checks import check_of, figures_in_words
from heavecheck.reporting.needs import Needs, located, units_of
from heavecheck.site import FOUNDATION_ORDER, DeepFoundation, ShallowFoundation

TYPE_NAMES = {
    "strip_footing": "the proposed strip footing",
    "pad_footing": "the proposed pad footing",
    "modified_footing": "a modified footing",
    "stiffened_raft": "a stiffened raft",
    "soil_replacement": "soil replacement",
    "pier_and_beam": "bored piers and beams",
    "pile_and_beam": "piles and beams",
    "specialist_review": "a specialist's review",
}
_SUITABILITY: Mapping[str, assessment.Suitability] = {
    "adequate": "suitable",
    "undetermined": "needs_data",
    "inadequate": "unsuitable",
}


def size_in_words(scheme: Scheme, ground: Ground) -> str | None:
    units = units_of(ground)
    if isinstance(scheme, Replacement):
        return (
            f"{units.length(scheme.thickness_m)} of inert fill, under a raft of "
            f"{_class_in_words(scheme.raft, ground)}"
        )
    if isinstance(scheme, DeepFoundation):
        across, depth = (
            units.size(1000 * scheme.diameter_m),
            f"{units.length(scheme.depth_m)} deep{_sharing(scheme, ground)}",
        )
        if scheme.bell_diameter_m is None:
            return f"straight {across} shafts, to {depth}"
        foot = "bells" if scheme.type == "pier_and_beam" else "bulbs"
        count = "pairs of " if scheme.bulb_count > 1 else ""
        return f"{across} shafts with {count}{units.size(1000 * scheme.bell_diameter_m)} {foot}, to {depth}"
    if scheme.type != "stiffened_raft":
        width_m, length_m = scheme.plan_m
        plan = f"strip {units.width(width_m)} wide"
        if scheme.type == "pad_footing":
            plan = f"pad {units.width.number(width_m)} by {units.width(length_m or width_m)}"
        return (
            f"{plan}, founded at {units.width(scheme.depth_m)}, bearing {units.stress(scheme.pressure_kpa)}"
        )
    size = _class_in_words(scheme, ground)
    return (
        f"{size}, founded at {units.length(scheme.depth_m)}" if size and is_dug_in(scheme, ground) else size
    )


def _class_in_words(raft: ShallowFoundation, ground: Ground) -> str | None:
    if raft.raft_class is None:
        return None
    units, section = units_of(ground), RAFT_CLASSES[raft.raft_class]
    depths, spacings = units.size.span(*section.beam_depth_mm), units.length.span(*section.beam_spacing_m)
    return f"{raft.raft_class} class, with beams {depths} deep at {spacings} centres"


def _sharing(shaft: DeepFoundation, ground: Ground) -> str:
    proposed, options = ground.site.foundation, ground.options
    if (count := shaft_count(shaft, proposed, options)) == 1:
        return ""
    if proposed.type == "strip_footing":
        return f", at {units_of(ground).length(options.pier_spacing_m / count)} centres"
    return f", in groups of {count}"


def size_of(option: Option) -> str | None:
    if option.scheme is None or not option.is_sized:
        return None
    size = size_in_words(option.scheme, option.grounds[0])
    return (
        f"{size} at {option.governing[0].id}, the worst; each other borehole has its own size"
        if option.varies
        else size
    )


def details_or_none(option: Option) -> Details:
    return details_of(option.scheme, option.governing) if option.scheme else {}


def hole_recommendation(study: Study) -> HoleRecommendation:
    option = study.chosen
    return HoleRecommendation(
        option.type, option.is_sized, option.is_preliminary, details_or_none(option), size_of(option)
    )


def zone_result(number: int, zone: Zone) -> assessment.Zone:
    option, grounds = zone.option, zone.study.grounds
    return assessment.Zone(
        f"Zone {number}",
        tuple(each.id for each in grounds),
        option.type,
        option.is_sized,
        option.is_preliminary,
        details_or_none(option),
        size_of(option),
    )


def unproven(hole: AtHole) -> Needs:
    """What keeps a size from being proven at one borehole."""
    ground, built = hole.ground, built_of(hole.scheme)
    found = [needs.of_gap(ground, gap) for gap in hole.gaps]
    for name, adverse in hole.adverse.items():
        if not (adverse.is_proven or adverse.excused):
            found += needs.of_trials(ground, built, name, hole.design[name], adverse)
    return tuple(dict.fromkeys(found))


def option_results(
    plan: SitePlan, findings: Mapping[str, Mapping[str, Finding]]
) -> Iterator[FoundationOption]:
    """Each is for all the boreholes together."""
    study, in_zones = plan.whole, {zone.name for zone in plan.zones}
    for name in dict.fromkeys((*study.order, *FOUNDATION_ORDER)):
        if name == "proposed":
            yield _proposed(study, [each for by_name in findings.values() for each in by_name.values()])
        else:
            option, considered = study.option(name), name in study.order
            details, reason = details_or_none(option), reason_of(option)
            if option.scheme is None and name in in_zones:
                reason = (
                    f"It suits some boreholes, as the zones show, but no one size suits them all. {reason}"
                )
            if (
                name == "stiffened_raft"
                and (obstacle := option.sizing.obstacle)
                and obstacle.trial.unit == "mm"
            ):
                details = {"mound_mm": obstacle.trial.demand} if obstacle.check == "movement" else {}
            yield FoundationOption(
                option.type, option.status, reason, details, False, considered, size_of(option)
            )


def _proposed(study: Study, findings: list[Finding]) -> FoundationOption:
    proposed, status = study.proposed, _SUITABILITY[verdict_of(findings)]
    worst = max(findings, key=lambda each: each.severity)
    reason = "It passes every check that binds it."
    if status != "suitable":
        reason = located(worst.ground, check_of(worst, proposed).reason)
    size = size_in_words(proposed, worst.ground)
    return FoundationOption(
        proposed.type, status, reason, details_of(proposed, study.grounds), True, True, size
    )


def reason_of(option: Option) -> str:
    if option.scheme is None:
        return _ruled_out(option)
    if not option.is_sized:
        return needs.in_words(
            [
                needs.of_gap(option.grounds[0], gap)
                for gap in option.holes[0].gaps
                if gap.kind == "beyond_houses"
            ][:1]
        )
    if doubtful := next((each for each in option.holes if each.needs_data or each.is_doubtful), None):
        why = (
            needs.in_words(unproven(doubtful)[:2])
            or "So wide a strip covers most of the ground under a house."
        )
        return f"It passes at the design values, but is in doubt. {located(doubtful.ground, why)}"
    if isinstance(option.scheme, DeepFoundation):
        name, start = "uplift", "This size passes uplift and bearing with the least concrete."
    elif option.type == "modified_footing":
        return "This is the shallowest size that passes every check at the same load."
    else:
        name, start = "movement", ""
    tightest = max(option.holes, key=lambda each: round(each.design[name].usage, 9))
    figures = figures_in_words(tightest.ground, option.scheme, name, tightest.design[name])
    return f"{start} {located(tightest.ground, figures)}".strip()


def _ruled_out(option: Option) -> str:
    ground, sizing = option.grounds[0], option.sizing
    units, options, proposed = units_of(ground), ground.options, ground.site.foundation
    if sizing.cause == "no_footing":
        return "It does not apply: no footing is proposed, so there is none to modify."
    if option.type == "modified_footing" and isinstance(proposed, ShallowFoundation):
        grid = GRIDS[options.report_units]
        start = f"No size passes, {units.width.span(grid.least_width_m, grid.most_width_m)} wide"
        if sizing.obstacle:
            deepest = units.length(built_of(sizing.obstacle.scheme).depth_m)
            return f"{start} and down to {deepest}. {obstacle_in_words(sizing.obstacle)}"
        why = (
            "The load is out of scale with those widths."
            if sizing.cause == "out_of_scale"
            else "This clay asks for more depth."
        )
        return f"{start} and down to {units.length(deepest_footing_m(proposed, options))}. {why}"
    if sizing.obstacle:
        return obstacle_in_words(sizing.obstacle)
    name, limit = (
        "pier" if option.type == "pier_and_beam" else "pile",
        units.length(deepest_toe_m(option.grounds)),
    )
    if sizing.cause == "too_deep":
        return f"A {name} would have to go past the limit of {limit} to be anchored below the active zone."
    if sizing.cause == "no_bulb":
        return "A bulb needs firm clay below the active zone, and there is none."
    return (
        f"No {name} of the sizes tried, down to {limit}, ends in firm ground and passes both uplift and "
        "bearing."
    )


def obstacle_in_words(obstacle: Obstacle) -> str:
    ground, scheme, name, trial = obstacle
    if unfit := [needs.of_gap(ground, gap) for gap in trial.gaps if gap.kind in RULES_OUT]:
        return located(ground, needs.in_words(unfit))
    words = located(ground, figures_in_words(ground, scheme, name, trial))
    if checks_of(scheme)[name](ground.at(FAVOURABLE_CASE)).allows:
        return f"{words} That rests on assumed values, and tests could bring it back."
    if reviving := reviving_tests(obstacle):
        return (
            f"{words} Only van der Merwe's method, which reads high, rules it out. It could come back with "
            f"{reviving[0].test}."
        )
    return words


def reviving_tests(obstacle: Obstacle) -> Needs:
    """Those that could bring an option back, if no method that rests on measurement rules it out."""
    trial, sums = obstacle.trial, obstacle.trial.working
    if not (
        isinstance(sums, HeaveSums) and sums.method == FALLBACK_METHOD and sums.shortfall and sums.design_mm
    ):
        return ()
    _, measured_mm = sums.highest(name for name in sums.usual_rivals if name != FALLBACK_METHOD)
    is_ruled_out = trial.usage * measured_mm / sums.design_mm > 1
    return () if is_ruled_out else (needs.of_shortfall(obstacle.ground, sums.shortfall),)
