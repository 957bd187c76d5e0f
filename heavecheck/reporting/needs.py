"""What a check turns on, in words, and the test that would settle it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from heavecheck.assessment import NextTest
from heavecheck.design.checks.anchorage import Anchorage, ShaftForces
from heavecheck.design.evidence import Reliance, reliances
from heavecheck.design.ground import ADVERSE_CASE, Ground
from heavecheck.design.heave import HeaveSums, Shortfall
from heavecheck.design.trial import Gap, GapKind, Trial
from heavecheck.ground.value import GRADES
from heavecheck.methods.heave import HEAVE_METHODS
from heavecheck.site import DeepFoundation, Foundation
from heavecheck.units import UNITS, Units
from heavecheck.words import field_name

INDEX_TESTS = "Atterberg limits, clay content, density and seasonal water contents"
SWELL_TEST = HEAVE_METHODS["oedometer"].test
SEASONAL_READINGS = HEAVE_METHODS["unit_swell"].test
STRENGTH_TESTS = "triaxial or vane tests for the undrained strength of clay, or SPTs in sand"
ROCK_TESTS = "unconfined compression tests on cores of the rock, or SPTs"
COMPRESSION_TESTS = "an oedometer compression test in clay, or SPTs in sand"
DEEPER_HOLE = "a deeper borehole, with index and strength tests"

Needs = tuple[NextTest, ...]

_GAPS: dict[GapKind, tuple[str, str]] = {
    "soft_ground": (
        "There is peat or soft ground within {span}, which rules out founding on or just above it.",
        "consolidation and strength tests, planned by a specialist",
    ),
    "loose_cover": (
        "Topsoil or uncompacted fill within {span} cannot carry a foundation.",
        "density tests that show compacted fill, or a trial pit to natural ground",
    ),
    "no_socket": (
        "The toe only touches rock, whose top is uneven, so it may end in the soil within {span}.",
        "",
    ),
    "unseen_ground": ("No log or test shows the ground within {span}.", DEEPER_HOLE),
    "void": (
        "The log records a void or old workings within {span}, and the ground above may collapse into it.",
        "a mining or cavity survey, with proof that any void is filled",
    ),
    "no_pressure": (
        "Ground within {span} may swell, and its swelling pressure has no known upper limit.",
        SWELL_TEST,
    ),
    "unbounded_heave": (
        "Ground within {span} was seen to swell, but its tests give no figure for heave.",
        SWELL_TEST,
    ),
    "method_inputs": ("Clay within {span} lacks the inputs of the chosen heave method.", ""),
    "no_stiffness": (
        "Ground within {span} has no test from which to work out its settlement.",
        COMPRESSION_TESTS,
    ),
    "soft_settlement": (
        "Ground within {span} is, or may be, too soft for its settlement to be estimated from its strength.",
        COMPRESSION_TESTS,
    ),
    "yielding_ground": (
        "Fill, peat or soft ground within {span} would feel the load, and its settlement cannot be "
        "estimated.",
        "oedometer tests on that ground, or proof that the fill is compacted",
    ),
    "may_collapse": (
        "Ground within {span} may be dry and open enough to collapse when it is wetted.",
        "a collapse test, with dry density and water content",
    ),
    "near_tree": (
        "A listed tree is near enough to dry the clay within {span}, and this basis does not assess trees.",
        "",
    ),
    "raft_class": ("The raft's class must be given, and be heavy enough for the mound.", ""),
    "beyond_houses": (
        "The raft classes are for houses, and this building is heavier.",
        "soil stiffness, for a raft designed by analysis",
    ),
    "own_design": (
        "No standard section suits this movement and these walls, so it needs its own design.",
        "",
    ),
    "measured_swelling": (
        "Swelling was measured within {span}, and on those measurements the general checks do not pass.",
        "oedometer swell tests and seasonal water contents through that depth",
    ),
    "no_shrink_swell_index": (
        "Ground within {span} may be reactive, and has no shrink-swell index.",
        "a shrink-swell test",
    ),
    "problem_site": ("A site of class E or P needs an engineer's own design.", ""),
    "deep_trench": ("A footing of this depth needs piles, or an engineer's own design.", ""),
    "granular_fill": (
        "The raft needs compacted granular fill under it, from {span} below the original ground.",
        "",
    ),
}
_SHORTFALLS = {
    "stays_dry": (
        "Soil within {span} stays dry, or may, so the seasons do not show how far it would swell if wetted."
    ),
    "no_method": "Ground within {span} lacks the inputs of a heave method that rests on measurement.",
    "may_shrink": "Clay within {span} may shrink, which a swell test does not show.",
}
_TOPICS = {
    "screen": ("plasticity index", INDEX_TESTS),
    "potential": ("plasticity index", INDEX_TESTS),
    "plasticity_index_pct": ("plasticity index", INDEX_TESTS),
    "liquid_limit_pct": ("liquid limit", INDEX_TESTS),
    "water_content_change_pct": ("seasonal change", SEASONAL_READINGS),
    "shrink_swell_index_pct": ("shrink-swell index", "a shrink-swell test"),
    "swell_pressure_kpa": ("swelling pressure", SWELL_TEST),
    "pull": ("swelling pressure", SWELL_TEST),
    "swell_line": ("swell", SWELL_TEST),
    "strength": ("strength", STRENGTH_TESTS),
    "anchorage": ("strength", STRENGTH_TESTS),
    "toe": ("strength", STRENGTH_TESTS),
    "stiffness": ("compressibility", COMPRESSION_TESTS),
    "collapse_pct": ("collapse", "a collapse test"),
}
TEST_NAMES = {
    "spt_n": "SPT blow counts",
    "spt_n60": "SPT blow counts",
    "vane_strength_kpa": "vane tests",
    "pocket_penetrometer_kpa": "penetrometer readings",
    "unconfined_strength_kpa": "unconfined compression tests",
    "cohesion_kpa": "undrained cohesions",
}


def units_of(ground: Ground) -> Units:
    return UNITS[ground.options.report_units]


def need(ground: Ground, top_m: float, bottom_m: float, test: str, reason: str) -> NextTest:
    """`reason` is a sentence with `{span}` where the depths go."""
    return NextTest(
        ground.id,
        top_m,
        bottom_m,
        test,
        reason.replace("{span}", units_of(ground).length.span(top_m, bottom_m)),
    )


def of_gap(ground: Ground, gap: Gap) -> NextTest:
    reason, test = _GAPS[gap.kind]
    if gap.kind == "method_inputs":
        test = HEAVE_METHODS[ground.options.heave_method or ""].test
    if gap.kind == "unseen_ground":
        known_m, length = ground.column.beds[-1].top_m, units_of(ground).length
        if gap.bottom_m > known_m:
            reason = (
                f"The ground is known only to {length(known_m, gap.bottom_m)}, and must be known to "
                f"{length(gap.bottom_m, known_m)}."
            )
            return NextTest(ground.id, known_m, gap.bottom_m, test, reason)
        test = INDEX_TESTS
    return need(ground, gap.top_m, gap.bottom_m, test, reason)


def of_shortfall(ground: Ground, shortfall: Shortfall) -> NextTest:
    cause, method, top_m, bottom_m = shortfall
    return need(ground, top_m, bottom_m, HEAVE_METHODS[method].test, _SHORTFALLS[cause])


def noun_of(each: Reliance) -> str:
    return "ground" if each.origin in ("carried", "commonest") else _TOPICS[each.name][0]


def how_known(each: Reliance) -> str:
    """The end of a sentence that starts with the value's name."""
    test = each.value.test
    if each.origin in ("carried", "commonest"):
        return "is assumed, since the borehole does not reach it"
    if each.grade == "correlated":
        is_pressure = _TOPICS[each.name][0] == "swelling pressure"
        return (
            "is estimated from "
            f"{'index tests' if is_pressure else TEST_NAMES.get(test, 'the ' + field_name(test))}"
        )
    if each.grade == "measured" and test in ("spt_n", "spt_n60"):
        return "is worked out from SPT blow counts"
    return {
        "adopted": "is the engineer's own value",
        "measured": "is measured"
        if each.value.design == each.value.adverse
        else "differs between the nearest samples",
        "site": "is taken from deeper holes"
        if each.origin == "borrowed"
        else "is taken from other tests in its stratum",
        "described": "is taken from the log's description",
        "assumed": "is estimated from the liquid limit"
        if test == "liquid_limit_pct"
        else "is assumed, for want of a test",
    }[each.grade]


def of_reliances(ground: Ground, found: Iterable[Reliance]) -> Needs:
    """One for each kind of value and way of knowing it, the weakest first."""
    spans: dict[tuple[int, str, str, str], tuple[float, float]] = {}
    for each in found:
        test = DEEPER_HOLE if each.origin in ("carried", "commonest") else _TOPICS[each.name][1]
        if test == STRENGTH_TESTS and ground.column.bed_at(each.top_m).support.material == "rock":
            test = ROCK_TESTS
        key = -GRADES.index(each.grade), noun_of(each), how_known(each), test
        top_m, bottom_m = spans.get(key, (each.top_m, each.bottom_m))
        spans[key] = min(top_m, each.top_m), max(bottom_m, each.bottom_m)
    return tuple(
        need(ground, *spans[key], test, f"The {noun} within {{span}} {how}.")
        for key in sorted(spans)
        for _, noun, how, test in [key]
    )


def of_active_depth(ground: Ground, foundation: Foundation) -> Needs:
    adverse, length = ground.at(ADVERSE_CASE), units_of(ground).length
    if isinstance(foundation, DeepFoundation):
        design_m, adverse_m = (each.derived(Anchorage).zone_m for each in (ground, adverse))
    else:
        design_m, adverse_m = (each.active_depth_m(foundation.depth_m) for each in (ground, adverse))
    below = adverse.column.pieces(design_m, adverse_m)
    if ground.basis.name == "nhbc" or not any(
        bed.soil.swells or bed.support.collapse_pct or isinstance(foundation, DeepFoundation)
        for bed, _, _ in below
    ):
        return ()
    reason = f"The active depth is taken as {length(design_m)}, but could be {length(adverse_m, design_m)}."
    test = (
        "the site's climate zone"
        if ground.basis.name == "as2870"
        else "seasonal water contents against depth, which show the active depth"
    )
    return (NextTest(ground.id, design_m, adverse_m, test, reason),)


def of_trials(ground: Ground, foundation: Foundation, name: str, design: Trial, adverse: Trial) -> Needs:
    """Why a check that does not fail is not proven."""
    gaps = {gap.kind: gap for gap in (*design.gaps, *adverse.gaps)}
    needs = [of_gap(ground, gap) for gap in gaps.values()]
    if not (design.is_exceeded or adverse.is_exceeded):
        return tuple(needs)
    collapses = name == "settlement" and adverse.working.collapse_mm
    deeper = isinstance(foundation, DeepFoundation) or name in ("swelling", "movement") or collapses
    by_depth = of_active_depth(ground, foundation) if deeper else ()
    if isinstance(adverse.working, ShaftForces) and adverse.working.bell_m < design.working.bell_m:
        reason = "Part of the bell may stand in the active zone, where swelling clay would bear on it."
        needs.append(NextTest(ground.id, 0.0, foundation.depth_m, "", reason))
    found = list(reliances(ground.at(ADVERSE_CASE), adverse.reads))
    by_value = of_reliances(ground, [each for each in found if each.is_doubtful])[:2]
    # The depth matters most where the design values found nothing in the zone at all.
    needs += by_value + by_depth if design.demand else by_depth + by_value
    if name == "settlement" and adverse.working.sand_blows < design.working.sand_blows and not by_value:
        reason = "The sand is looser lower down, within {span}."
        needs.append(
            need(
                ground,
                foundation.depth_m,
                foundation.depth_m + 2 * foundation.base_width_m,
                "more SPTs, or cone tests",
                reason,
            )
        )
    if isinstance(adverse.working, HeaveSums):
        needs += _of_adverse_heave(ground, adverse.working)
    return tuple(needs) or of_reliances(ground, found)[:1]


def _of_adverse_heave(ground: Ground, sums: HeaveSums) -> Iterator[NextTest]:
    if not sums.cells:
        return
    span = sums.cells[0].top_m, sums.cells[-1].bottom_m
    soils = [cell.bed.soil for cell in sums.cells]
    if any(each.expansive is False for each in soils):
        yield need(
            ground,
            *span,
            SWELL_TEST,
            "Soil within {span} is too near the limit of expansive soil to be cleared.",
        )
    if sums.method == "oedometer" and any(
        each.swell_lines and "swell_line" not in each.values for each in soils
    ):
        yield need(
            ground, *span, SWELL_TEST, "Clay within {span} has a swelling pressure, but no swell index."
        )
    elif sums.method == "suction" and any(each.layer.suction_dry_kpa for each in soils):
        reason = "The suctions within {span} are of one pair of seasons, which may have been mild."
        yield need(ground, *span, "suctions over several years", reason)
    elif sums.shortfall:
        yield of_shortfall(ground, sums.shortfall)


def in_words(needs: Sequence[NextTest]) -> str:
    """A borehole that is too short for several reasons is mentioned once."""
    deepest = max(
        (each for each in needs if each.test == DEEPER_HOLE), key=lambda each: each.bottom_m, default=None
    )
    return " ".join(
        dict.fromkeys(each.reason for each in needs if each.test != DEEPER_HOLE or each is deepest)
    )


def with_remedy(needs: Sequence[NextTest]) -> str:
    test = next((each.test for each in needs if each.test), None)
    return in_words(needs[:3]) + (f" To settle it, obtain {test}." if test else "")


def merged(needs: Iterable[NextTest]) -> Needs:
    """One entry for each test at each borehole, over all the depths that want it. The first reason stands."""
    orders: dict[tuple[str, str], NextTest] = {}
    for each in needs:
        if each.test:
            first = orders.setdefault((each.borehole, each.test), each)
            top_m, bottom_m = min(first.top_m, each.top_m), max(first.bottom_m, each.bottom_m)
            orders[each.borehole, each.test] = replace(first, top_m=top_m, bottom_m=bottom_m)
    return tuple(orders.values())


def located(ground: Ground, sentence: str) -> str:
    if len(ground.site.boreholes) == 1 or not sentence:
        return sentence
    return f"At {ground.id}: {sentence[0].lower()}{sentence[1:]}"
