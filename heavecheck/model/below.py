"""The ground below a short hole: that of deeper holes, and below them all, the last stratum."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import reduce
from itertools import dropwhile, groupby, product

from heavecheck.ground.column import is_blank
from heavecheck.ground.soil import UNKNOWN_PRESSURE, Soil, harmless
from heavecheck.ground.support import Support
from heavecheck.ground.value import ADVERSE, DESIGN, FAVOURABLE, End
from heavecheck.model.pools import REACH_M
from heavecheck.model.slices import Slice
from heavecheck.model.supports import at_half_strength
from heavecheck.site import Borehole

NEIGHBOURHOOD_M = 100.0
NEAREST = 3
_PROVED_ROCK_M = 0.5
"""Less than this may be a boulder."""
_THINNEST_M = 1e-4

Profile = list[Slice]


@dataclass(slots=True, eq=False)
class Logged:
    borehole: Borehole
    slices: Profile
    is_repeat: bool

    @property
    def bottom_m(self) -> float:
        return self.slices[-1].bottom_m

    @property
    def is_blank(self) -> bool:
        """A probe with no log and no test has seen no ground, and so has none to lend."""
        return all(is_blank(each.soils[DESIGN], each.supports[DESIGN]) for each in self.slices)


def whole_profiles(holes: Sequence[Logged], unknown: Slice, reach_m: float) -> dict[str, Profile]:
    """By borehole. `unknown` is ground with no log and no tests. Nothing is borrowed below `reach_m`."""
    squares = defaultdict(list)
    for hole in holes:
        if (square := _square(hole.borehole)) and not hole.is_blank:
            squares[square].append(hole)
    profiles: dict[str, Profile] = {}
    deeper = _DeeperHoles()
    for _, run in groupby(sorted(holes, key=lambda each: -each.bottom_m), key=lambda each: each.bottom_m):
        group = list(run)
        for hole in group:
            profile = list(hole.slices)
            if hole.bottom_m < reach_m:
                is_placed = _square(hole.borehole) is not None
                near = _neighbours(hole, squares) if is_placed else deeper.by_level(hole)
                profile += _from_nearest(hole, near, reach_m)
                profile += deeper.below(profile[-1], reach_m, may_agree=not is_placed)
                profile[len(hole.slices) :] = _doubting_the_boundary(
                    hole.slices[-1], profile[len(hole.slices) :]
                )
            profiles[hole.borehole.id] = [*profile, _carried_down(profile, unknown)]
        for hole in group:
            if not (hole.is_repeat or hole.is_blank):
                deeper.add(hole, profiles[hole.borehole.id][:-1])
    return profiles


def _square(borehole: Borehole) -> tuple[int, int] | None:
    if borehole.easting_m is None or borehole.northing_m is None:
        return None
    return int(borehole.easting_m // NEIGHBOURHOOD_M), int(borehole.northing_m // NEIGHBOURHOOD_M)


def _neighbours(hole: Logged, squares: dict[tuple[int, int], list[Logged]]) -> Iterator[tuple[float, Logged]]:
    """With their distances."""
    own = hole.borehole
    column, row = _square(own) or (0, 0)
    for east, north in product((-1, 0, 1), repeat=2):
        for other in squares.get((column + east, row + north), ()):
            away_m = math.hypot(
                (other.borehole.easting_m or 0) - (own.easting_m or 0),
                (other.borehole.northing_m or 0) - (own.northing_m or 0),
            )
            if away_m <= NEIGHBOURHOOD_M:
                yield away_m, other


def _from_nearest(hole: Logged, others: Iterable[tuple[float, Logged]], reach_m: float) -> Profile:
    """At each depth, the worst of the three nearest holes that reach it."""
    own_level_m, bottom_m, near = hole.borehole.ground_level_m, hole.bottom_m, []
    for away_m, other in others:
        level_m = other.borehole.ground_level_m
        drop_m = 0.0 if own_level_m is None or level_m is None else own_level_m - level_m
        if (ends_m := other.slices[-1].bottom_m + drop_m) > bottom_m + _THINNEST_M:
            near.append((away_m, ends_m, drop_m, other))
    profile: Profile = []
    deepest_ends_m = [bottom_m] * NEAREST
    for _, ends_m, drop_m, other in sorted(
        {each[:3]: each for each in near}.values(), key=lambda each: each[:3]
    ):
        # It counts only below the depth to which three nearer holes go.
        counts = min(ends_m, reach_m) > deepest_ends_m[0] + _THINNEST_M
        if counts and (lent := _lent(other.slices, deepest_ends_m[0], reach_m, hole.slices[-1], drop_m)):
            profile = _worse(profile, lent)
            deepest_ends_m = sorted([*deepest_ends_m[1:], lent[-1].bottom_m])
    # Above the surface of the highest of them, no hole has seen the ground.
    seen_m = min((each[2] for each in near), default=0.0) - REACH_M
    return [each._replace(origin="commonest") if each.top_m < seen_m else each for each in profile]


class _DeeperHoles:
    """All the holes that are deeper than the one in hand, for where no neighbour is known."""

    def __init__(self) -> None:
        self._worst: Profile = []
        self._counts: Counter[tuple[str, ...]] = Counter()
        self._examples: dict[tuple[str, ...], Profile] = {}
        self._commonest: tuple[str, ...] = ()
        self._agree = True
        self._deepest: list[Logged] = []

    def add(self, hole: Logged, profile: Profile) -> None:
        natural = [each for each in hole.slices if not _is_cover(each)]
        strata = tuple(name for name, _ in groupby(each.stratum for each in natural))
        if not strata:
            return
        deepest = next(iter(self._examples), strata)
        self._agree = self._agree and strata == deepest[: len(strata)]
        self._examples.setdefault(strata, profile)
        self._counts[strata] += 1
        self._deepest += [hole] if len(self._deepest) < NEAREST else []
        if self._counts[strata] > self._counts[self._commonest]:
            self._commonest = strata
        self._worst = _worse(self._worst, _without_top(hole.slices, _is_cover))

    def by_level(self, hole: Logged) -> list[tuple[float, Logged]]:
        """Where the holes agree and stand at different levels, the deepest are matched by level."""
        levels_m = {each.borehole.ground_level_m for each in (hole, *self._deepest)}
        is_levelled = self._agree and None not in levels_m and len(levels_m) > 1
        return [(0.0, each) for each in self._deepest] if is_levelled else []

    def below(self, last: Slice, reach_m: float, may_agree: bool) -> Profile:
        worst = _lent(self._worst, last.bottom_m, reach_m, last)
        if (may_agree and self._agree) or not worst:
            return worst
        usual = _lent(self._examples[self._commonest], last.bottom_m, reach_m, last)
        return [
            Slice(
                top_m,
                bottom_m,
                (likely.soils[DESIGN], adverse.soils[ADVERSE], harmless(likely.soils[DESIGN])),
                (likely.supports[DESIGN], adverse.supports[ADVERSE], likely.supports[FAVOURABLE]),
                likely.stratum,
                "commonest",
            )
            for top_m, bottom_m, both in _overlaid(usual, worst)
            for likely, adverse in [(both[0], reduce(_worse_slice, both))]
        ]


def _doubting_the_boundary(last: Slice, below: Profile) -> Profile:
    """A hole that stops in a stratum has not found its base, so at the adverse end that goes on a little."""
    if not below or below[0].stratum == last.stratum or last.supports[DESIGN].material == "topsoil":
        return below
    doubted_m, doubted = last.bottom_m + REACH_M, []
    for each in below:
        if each.top_m < doubted_m - _THINNEST_M:
            worse, cut_m = (
                _worse_slice(each, last),
                each.bottom_m if each.bottom_m < doubted_m + _THINNEST_M else doubted_m,
            )
            soils = each.soils[DESIGN], worse.soils[ADVERSE], each.soils[FAVOURABLE]
            supports = each.supports[DESIGN], worse.supports[ADVERSE], each.supports[FAVOURABLE]
            doubted.append(each._replace(bottom_m=cut_m, soils=soils, supports=supports))
            doubted += [each._replace(top_m=cut_m)] if cut_m < each.bottom_m else []
        else:
            doubted.append(each)
    return doubted


def _is_cover(each: Slice) -> bool:
    return each.supports[DESIGN].is_loose_cover


def _is_draped(each: Slice) -> bool:
    return _is_cover(each) or each.supports[DESIGN].material == "peat"


def _is_soil(each: Slice) -> bool:
    return each.supports[DESIGN].material != "rock"


def _without_top(profile: Profile, is_left_out: Callable[[Slice], bool]) -> Profile:
    """The first ground that stays stands in for all that is left out above it."""
    kept = list(dropwhile(is_left_out, profile))
    return [kept[0]._replace(top_m=0.0), *kept[1:]] if kept else []


def _lent(profile: Profile, top_m: float, reach_m: float, last: Slice, drop_m: float = 0.0) -> Profile:
    """The part of another hole's profile that lies below a depth in this one, whose log ends with `last`.

    Its fill does not lie under natural ground here, nor its drift under bedrock. Fill and peat at its surface
    follow the lie of the land, so they keep their depth, where the strata below them keep their level.
    """
    if not _is_soil(last):
        profile = _without_top(profile, _is_soil) or _without_top(profile, _is_draped)
    elif not _is_cover(last):
        profile = _without_top(profile, _is_cover)
    lent: Profile = []
    is_at_surface = True
    for each in profile:
        is_at_surface = is_at_surface and _is_draped(each)
        bottom_m = each.bottom_m + (0.0 if is_at_surface else drop_m)
        if top_m < reach_m and bottom_m > top_m + _THINNEST_M:
            lent.append(Slice(top_m, bottom_m, each.soils, each.supports, each.stratum, "borrowed"))
            top_m = bottom_m
    return lent


def _overlaid(first: Profile, second: Profile) -> Iterator[tuple[float, float, list[Slice]]]:
    """Each range of depth, with the slice of each profile that covers it."""
    edges_m = sorted(
        {edge for profile in (first, second) for each in profile for edge in (each.top_m, each.bottom_m)}
    )
    profiles, positions = (first, second), [0, 0]
    top_m = edges_m[0] if edges_m else 0.0
    for bottom_m in edges_m[1:]:
        if bottom_m - top_m < _THINNEST_M:
            continue
        middle_m, covering = (top_m + bottom_m) / 2, []
        for which, profile in enumerate(profiles):
            while positions[which] < len(profile) and profile[positions[which]].bottom_m <= middle_m:
                positions[which] += 1
            if positions[which] < len(profile) and profile[positions[which]].top_m <= middle_m:
                covering.append(profile[positions[which]])
        if covering:
            yield top_m, bottom_m, covering
            top_m = bottom_m


def _worse(first: Profile, second: Profile) -> Profile:
    if not first:
        return second
    merged: Profile = []
    for top_m, bottom_m, covering in _overlaid(first, second):
        worst = reduce(_worse_slice, covering)
        if merged and merged[-1][2:4] == worst[2:4]:
            top_m = merged.pop().top_m
        merged.append(Slice(top_m, bottom_m, *worst[2:5], "borrowed"))
    return merged


def _worse_slice(first: Slice, second: Slice) -> Slice:
    """The soil that swells more, with the support of the one that is weaker. They need not be the same."""

    def soil(end: End) -> Soil:
        one, other = first.soils[end], second.soils[end]
        return one if one is other or _swelling(one, end) >= _swelling(other, end) else other

    def support(end: End) -> Support:
        one, other = first.supports[end], second.supports[end]
        return one if one is other or _firmness(one) <= _firmness(other) else other

    supports = support(DESIGN), support(ADVERSE), support(FAVOURABLE)
    stratum = first.stratum if supports[DESIGN] is first.supports[DESIGN] else second.stratum
    return Slice(0.0, 0.0, (soil(DESIGN), soil(ADVERSE), soil(FAVOURABLE)), supports, stratum)


def _swelling(soil: Soil, end: End) -> tuple[float, ...]:
    """Plasticity, which sets the heave, times pressure. A pressure that is not known may be any."""
    if not soil.swells:
        return (0.0,)
    pressure_kpa = soil.pressure.high_kpa if end == ADVERSE else soil.pressure.design_kpa
    if pressure_kpa is None:
        pressure_kpa = 1500.0 if end == ADVERSE else 100.0
    return 1.0, (soil.whole_plasticity_pct or 1.0) * pressure_kpa, soil.seasons.mean_change_pct or 0.0


def _firmness(support: Support) -> tuple[bool, bool, bool, float]:
    # Sand is set beside clay by the strength that the same blows would give to clay.
    kpa = 4 * (support.spt_n60 or 0) if support.behaviour == "sand" else support.undrained_kpa or 0.0
    return (
        support.softness != "peat",
        support.is_firm,
        not support.collapses,
        kpa,
    )


def _carried_down(profile: Profile, unknown: Slice) -> Slice:
    """At its adverse end it has half the strength, and all but bedrock may swell as untested clay."""
    last, top_m = profile[-1], profile[-1].bottom_m
    rock_m = top_m - next((each.bottom_m for each in reversed(profile) if _is_soil(each)), 0.0)
    if _is_cover(last):
        last = unknown
    adverse, untested = copy(last.soils[ADVERSE]), unknown.soils[ADVERSE]
    is_bedrock = rock_m >= _PROVED_ROCK_M - 1e-9 and not adverse.swells
    if not (adverse.swells or is_bedrock):
        adverse.swells, adverse.expansive, adverse.pressure = True, None, UNKNOWN_PRESSURE
        adverse.liquid_limit_pct = untested.liquid_limit_pct
    if not is_bedrock and (adverse.whole_plasticity_pct or 0) < (untested.plasticity_index_pct or 0):
        adverse.plasticity_index_pct = untested.plasticity_index_pct
        adverse.layer = replace(adverse.layer, passing_425_pct=None, clay_pct=None, fines_pct=None)
    soils = last.soils[DESIGN], adverse, harmless(last.soils[DESIGN])
    supports = last.supports[DESIGN], at_half_strength(last.supports[ADVERSE]), last.supports[FAVOURABLE]
    return Slice(top_m, math.inf, soils, supports, last.stratum, "carried")
