"""The chosen option in words: what to build, on what conditions, how sure it is, and what to test next."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from heavecheck.assessment import Recommendation
from heavecheck.design.checks.verdict import needs_of
from heavecheck.design.ground import Ground
from heavecheck.design.needs import Needs, merged
from heavecheck.design.options.candidate import heave_is_preliminary
from heavecheck.design.sensitivity import Range
from heavecheck.design.study import Study
from heavecheck.site import DeepFoundation, ShallowFoundation
from heavecheck.words import listed

MAX_NEXT_TESTS = 12
TYPE_NAMES = {
    "strip_footing": "the proposed strip footing",
    "pad_footing": "the proposed pad footing",
    "modified_footing": "a modified footing",
    "stiffened_raft": "a stiffened raft",
    "soil_replacement": "soil replacement",
    "pier_and_beam": "bored piers and beams",
    "pile_and_beam": "under-reamed piles and beams",
    "specialist_review": "a specialist's review",
    "further_investigation": "further investigation",
}


def recommend(study: Study, ends: Range, worst_first: Sequence[Ground]) -> Recommendation:
    chosen = study.chosen
    return Recommendation(
        type=chosen.type,
        preliminary=chosen.is_preliminary,
        robust=not ends.deciding and chosen.type != "further_investigation",
        summary=_summary(study),
        details=chosen.details,
        next_tests=_next_tests(study, ends, worst_first),
        conditions=tuple(_conditions(study)),
        confidence=" ".join(_confidence(study, ends)),
    )


def _summary(study: Study) -> str:
    chosen, name = study.chosen, TYPE_NAMES[study.chosen.type]
    if chosen.type == "specialist_review":
        return f"Refer the site to a specialist. {chosen.reason}"
    if chosen.type == "further_investigation":
        return f"Investigate further before choosing a foundation. {chosen.reason}"
    if chosen.status == "needs_data":
        return (
            f"Plan for {name}{f' ({chosen.size})' if chosen.size else ''}, subject to more data. "
            f"{chosen.reason}"
        )
    if chosen is study.candidate("proposed"):
        return f"Keep the proposed foundation: {chosen.size}."
    return f"Use {name}: {chosen.size}."


def _conditions(study: Study) -> Iterator[str]:
    chosen, units = study.chosen, study.units
    built, details = chosen.foundation, chosen.details
    if chosen.type in ("pier_and_beam", "pile_and_beam"):
        void_mm, tension_kn = details.get("void_mm"), details.get("tension_kn")
        void = "twice the heave"
        if isinstance(void_mm, float):
            void = f"at least {units.size(void_mm, up=True)}"
        yield f"Suspend the floor, and keep it and the beams clear of the ground by {void}."
        if isinstance(tension_kn, float) and tension_kn > 0:
            yield (
                "Reinforce each shaft over its whole length for a tension of "
                f"{units.force(tension_kn, up=True)}."
            )
    elif isinstance(built, ShallowFoundation):
        if built.type != "stiffened_raft" and floor_would_heave(study):
            yield "Suspend the floor, since the ground under it may heave more than is tolerable."
            yield "Line the sides of the footing with a compressible board."
        if built.type == "stiffened_raft":
            yield (
                f"The raft bears at most {units.stress(built.pressure_kpa)}, below all topsoil and loose "
                "fill, and needs a structural design."
            )
        if built.bearing_limit_kpa is not None and not _same_base(built, study):
            yield (
                f"The given bearing limit of {units.stress(built.bearing_limit_kpa)} must hold at this "
                "depth and width."
            )
    yield "Trees are not assessed: check those that stand, were felled or will be planted near the building."


def _same_base(built: ShallowFoundation, study: Study) -> bool:
    proposed = study.foundation
    if isinstance(proposed, DeepFoundation) or study.chosen.type == "soil_replacement":
        return False
    return (built.depth_m, built.plan_m) == (proposed.depth_m, proposed.plan_m)


def floor_would_heave(study: Study) -> bool:
    """True too where the free-field heave is not known."""
    limit_mm = study.options.tolerable_movement_mm
    return any(
        (each.heave.free_field.design_mm or 0) > limit_mm
        or each.heave.needs_to_pass(each.heave.free_field, limit_mm)
        for each in study.grounds
    )


def _confidence(study: Study, ends: Range) -> Iterator[str]:
    chosen = study.chosen
    if chosen.type == "further_investigation":
        yield "No foundation can be confirmed on these data."
        return
    if chosen.type == "specialist_review":
        yield "This site is outside what these methods can design for."
        if not ends.deciding:
            return
    elif chosen.status == "needs_data":
        yield "Preliminary: no option is proven on these data, and this is the first that is not ruled out."
    elif chosen.on_estimates:
        yield f"Preliminary: {_weakness(study)}."
    if not ends.doubts:
        yield "No estimate with a stated range enters it, so the low and high cases are the same."
    elif not ends.deciding:
        yield "The type holds with every estimate at its low end and at its high end."
        worst = ends.high.chosen
        if worst.status == "needs_data" and chosen.status == "suitable":
            yield "At the high end it could not be proven on these data."
        elif worst.size and worst.size != chosen.size:
            yield f"The high end would ask for: {worst.size}."
    else:
        changes = [
            f"at the {end} end it is {TYPE_NAMES[other.chosen.type]}"
            for end, other in (("low", ends.low), ("high", ends.high))
            if other.chosen.type != chosen.type
        ]
        causes = listed([each.noun for each in ends.deciding])
        yield (
            f"The answer changes within the range of the estimates: {', and '.join(changes)}. It turns on "
            f"{causes}."
        )


def _weakness(study: Study) -> str:
    if any(ground.heave.free_field.needs for ground in study.grounds):
        return "part of the ground's heave is not known"
    if heave_is_preliminary(study.grounds):
        if study.options.heave_method:
            return "the chosen heave method may miss part of the range of movement"
        return "the measurements miss part of the range of movement, so the heave rests on index tests"
    return "the uplift rests on an estimated swelling pressure"


def _next_tests(study: Study, ends: Range, worst_first: Sequence[Ground]) -> Needs:
    """Most telling first: what the choice lacks, what would change it, and what might give a cheaper one."""
    chosen = study.chosen
    candidates = map(study.candidate, study.options.foundation_order)
    cheaper = takewhile(lambda each: each is not chosen, candidates)
    groups = [
        chosen.needs,
        tuple(need for ground in worst_first for need in ground.heave.shortfall if chosen.is_preliminary),
        tuple(need for doubt in ends.deciding for need in doubt.tests),
        needs_of(study.all_checks) if study.verdict == "undetermined" else (),
        tuple(need for candidate in cheaper for need in candidate.needs),
        tuple(
            need
            for doubt in ends.doubts
            if chosen.is_preliminary and doubt.field == "pressure"
            for need in doubt.tests
        ),
    ]
    if not any(groups):
        # Clay that a footing passes through no longer bears on it.
        base_m = chosen.foundation.depth_m if chosen.foundation and chosen.type.endswith("footing") else 0.0
        groups = [tuple(need for need in doubt.tests if need.bottom_m > base_m)[:1] for doubt in ends.doubts]
    rank = {ground.id: position for position, ground in enumerate(worst_first)}
    ordered = (need for group in groups for need in sorted(group, key=lambda need: rank[need.borehole]))
    return merged(ordered)[:MAX_NEXT_TESTS]
