"""The chosen option in words: what to build, how sure it is, what it rests on, and what to test next."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, takewhile

from heavecheck.assessment import NextTest, Recommendation
from heavecheck.design.evidence import Finding, Reliance
from heavecheck.design.ground import ADVERSE_CASE, Ground
from heavecheck.design.options.details import details_of
from heavecheck.design.options.option import AtHole
from heavecheck.design.options.sizes import Sizing
from heavecheck.design.sensitivity import Range
from heavecheck.design.zones import SitePlan
from heavecheck.ground.value import GRADES
from heavecheck.reporting import needs
from heavecheck.reporting.conditions import conditions_of
from heavecheck.reporting.needs import Needs, located
from heavecheck.reporting.options import (
    TYPE_NAMES,
    details_or_none,
    reason_of,
    reviving_tests,
    size_in_words,
    size_of,
    unproven,
)
from heavecheck.words import counted, listed

MAX_NEXT_TESTS = 12
_MOST_VALUES = 6
_MOST_NAMED = 4
_SLIVER_M = 0.2
_SAFER = ("stiffened_raft", "soil_replacement", "pier_and_beam", "pile_and_beam")


def recommend(
    plan: SitePlan, ends: Range, findings: Mapping[str, Mapping[str, Finding]], worst_first: Sequence[Ground]
) -> Recommendation:
    zone = plan.recommended
    option = zone.option
    adverse = zone.study.at_adverse_end(zone.name, option) if zone.name else Sizing(option.type)
    adverse_grounds = [ground.at(ADVERSE_CASE) for ground in option.governing]
    rank = {ground.id: position for position, ground in enumerate(worst_first)}
    holes = sorted(option.holes, key=lambda each: rank[each.ground.id])
    open_holes = list(islice((each for each in holes if each.is_preliminary), MAX_NEXT_TESTS))
    details = details_or_none(option)
    return Recommendation(
        type=option.type,
        preliminary=option.is_preliminary or bool(plan.exceptions),
        robust=ends.low_type == ends.high_type == option.type and option.is_sized,
        summary=" ".join(_summary(plan)),
        details=details,
        next_tests=needs.merged(_next_tests(plan, open_holes, findings, worst_first))[:MAX_NEXT_TESTS],
        conditions=tuple(conditions_of(option, details, worst_first[0])),
        confidence=" ".join(_confidence(plan, adverse, open_holes, ends)),
        sized=option.is_sized,
        size=size_of(option),
        rests_on=option.rests_on,
        rests_on_values=tuple(_rests_on(holes)),
        adverse_details=details_of(adverse.scheme, adverse_grounds) if adverse.scheme else None,
        adverse_size=size_in_words(adverse.scheme, worst_first[0]) if adverse.scheme else None,
    )


def _named(grounds: Sequence[Ground]) -> str:
    return (
        listed([each.id for each in grounds])
        if len(grounds) <= _MOST_NAMED
        else counted(len(grounds), "borehole")
    )


def _summary(plan: SitePlan) -> Iterator[str]:
    zone = plan.recommended
    option = zone.option
    if zone.name is None:
        yield "Refer the site to a specialist: no option can be sized."
        yield reason_of(zone.study.option(zone.study.order[-1])) if len(zone.study.order) > 1 else ""
        return
    if zone.name == "proposed":
        start = "Plan on" if option.is_preliminary else "Keep"
        start = f"Where the ground allows, {start.lower()}" if plan.exceptions else start
        yield f"{start} the proposed foundation: {size_of(option)}."
    else:
        yield (
            f"{'Plan for' if option.status == 'needs_data' else 'Use'} {TYPE_NAMES[option.type]}: "
            f"{size_of(option)}."
        )
    if option.is_oversized and zone.name != "proposed":
        yield (
            "That is far more than is usually built under a house: ask a piling specialist about driven "
            "piles or ground improvement."
        )
    if others := plan.exceptions:
        yield (
            f"This serves {len(option.grounds):,} of the {len(plan.whole.grounds):,} boreholes. "
            f"It does not cover {_named(others)}: see the zones."
        )
    elif len(plan.zones) > 1:
        yield "This serves every borehole; the zones show where less would do."


def _confidence(plan: SitePlan, adverse: Sizing, open_holes: Sequence[AtHole], ends: Range) -> Iterator[str]:
    option = plan.recommended.option
    if option.scheme is None:
        yield "This site is outside what these methods can design for."
        return
    if not open_holes and option.varies:
        yield (
            "Preliminary. Firm ground lies at different depths, so the size must follow it from borehole "
            "to borehole."
        )
        return
    if not open_holes:
        yield "The size holds at the adverse end of all that is not known."
        yield from (
            ["It is preliminary only because it does not cover the whole site."] if plan.exceptions else ()
        )
        return
    yield f"Preliminary. {_weakness(open_holes[0])}"
    if adverse.scheme == option.scheme:
        is_held = all(each.holds_at_adverse_end and not each.needs_more_steel for each in option.holes)
        yield from ["The same size holds at the adverse end."] if is_held and not option.varies else ()
    elif adverse.scheme:
        yield f"The adverse end would ask for: {size_in_words(adverse.scheme, option.grounds[0])}."
    else:
        other = (
            f", and it would take {TYPE_NAMES[ends.high_type]}"
            if ends.high_type in _SAFER and ends.high_type != option.type
            else ""
        )
        yield f"At the adverse end no size of this type holds{other}."


def _doubts(hole: AtHole) -> Needs:
    """Why a size is preliminary at one borehole, the most telling first."""
    heave, weak = hole.heave, [each for each in hole.reliances if each.is_weak]
    estimated = [each for each in hole.reliances if each.name == "pull" and each.grade == "correlated"]
    return (
        *(needs.of_gap(hole.ground, gap) for gap in hole.gaps),
        *needs.of_reliances(hole.ground, weak + estimated),
        *([needs.of_shortfall(hole.ground, heave.shortfall)] if heave and heave.shortfall else ()),
        *unproven(hole),
    )


def _weakness(hole: AtHole) -> str:
    if doubts := _doubts(hole):
        return located(hole.ground, doubts[0].reason)
    if hole.needs_more_steel:
        return "At the adverse end the uplift is higher, and the shafts would need more steel."
    if hole.needs_own_design:
        return "The ground moves so much that the foundation needs its own structural design."
    return "The heave rests on index tests, or on a percent swell with no swelling pressure beside it."


def _is_worth_naming(each: Reliance) -> bool:
    return each.is_weak or each.bottom_m - each.top_m >= _SLIVER_M


def _rests_on(holes: Sequence[AtHole]) -> Iterator[str]:
    """Each kind of value once, with the worst borehole at which it is so."""
    kinds: dict[tuple[int, str, str], tuple[AtHole, set[str]]] = {}
    for hole in holes:
        for each in filter(_is_worth_naming, hole.reliances):
            key = -GRADES.index(each.grade), needs.noun_of(each), needs.how_known(each)
            kinds.setdefault(key, (hole, set()))[1].add(hole.ground.id)
    for key in sorted(kinds)[:_MOST_VALUES]:
        hole, ids = kinds[key]
        alike = (
            each
            for each in filter(_is_worth_naming, hole.reliances)
            if (needs.noun_of(each), needs.how_known(each)) == key[1:]
        )
        sentence = located(hole.ground, needs.of_reliances(hole.ground, alike)[0].reason)
        yield (
            f"{sentence} The same is true at {counted(len(ids) - 1, 'other borehole')}."
            if len(ids) > 1
            else sentence
        )


def _next_tests(
    plan: SitePlan,
    open_holes: Sequence[AtHole],
    findings: Mapping[str, Mapping[str, Finding]],
    worst_first: Sequence[Ground],
) -> Iterator[NextTest]:
    """Most telling first: what the size lacks, what settles the verdict, and what might save money."""
    zone, doubts = plan.recommended, [_doubts(hole) for hole in open_holes]
    yield from (each for found in doubts for each in found[:2])
    for ground in worst_first[:MAX_NEXT_TESTS]:
        found = findings[ground.id].values()
        for each in found if all(each.status != "fail" or not each.binds for each in found) else ():
            if each.binds and each.status == "unknown":
                yield from needs.of_trials(ground, plan.whole.proposed, each.name, each.design, each.adverse)
    for name in takewhile(lambda each: each != zone.name, zone.study.order):
        if obstacle := zone.study.option(name).sizing.obstacle:
            yield from reviving_tests(obstacle)
    yield from (each for found in doubts for each in found[2:])
    for ground in zone.study.grounds[:MAX_NEXT_TESTS] if zone.name is None else ():
        reason = "Firm ground to found on must be proved below {span}."
        yield needs.need(ground, 0.0, ground.hole.logged_m, needs.DEEPER_HOLE, reason)
