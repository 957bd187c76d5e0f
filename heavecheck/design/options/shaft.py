"""The bored pier or pile that passes at every borehole with the least concrete."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from heavecheck.design.checks.anchorage import BELL_SLOPE, Along, Anchorage, forces_on
from heavecheck.design.checks.bearing import is_unseen
from heavecheck.design.checks.foundation import Scheme
from heavecheck.design.checks.shaft import unfit_toe
from heavecheck.design.ground import ADVERSE_CASE, DESIGN_CASE, Ground
from heavecheck.design.options.raft import is_beyond_houses
from heavecheck.design.options.sizes import GRIDS, Grid, Sizing, steps_m
from heavecheck.methods.shafts import BULB_RATIO, section_m2
from heavecheck.site import DeepFoundation, DeepType, Foundation, Options, ShallowFoundation
from heavecheck.units import significant

MOST_DIAMETERS_LONG = 50
"""A more slender shaft cannot be bored straight."""
_BELL_RATIOS = (1.5, 2.0, 2.5, 3.0)
_LEAST_BELL_KPA, _MOST_BELL_KPA = 50.0, 1000.0
"""Softer clay will not stand open over a bell, and harder rock cannot be reamed."""
_SHAFT_COUNTS = (1, 2, 4)
_CASED_M = 3.0
"""A short casing seals off soft ground above this depth."""
_WIDEST_HOUSE_SHAFT_M = 0.61
"""600 mm, or 24 inches."""
_OUT_OF_SCALE = 2.0
"""A shaft that takes this much more concrete than another is a different foundation."""
_EMBEDMENT_M = 1.0
"""Into firm ground, below whatever is not."""


class Section(NamedTuple):
    diameter_m: float
    bell_m: float | None = None
    bulbs: int = 1

    def concrete_m3(self, depth_m: float) -> float:
        """The shaft, and what each bell with sides at 60° adds to it."""
        diameter_m, bell_m = self.diameter_m, self.bell_m or self.diameter_m
        height_m = BELL_SLOPE * (bell_m - diameter_m) / 2
        extra_m2 = (bell_m**2 + bell_m * diameter_m + diameter_m**2) / 3 - diameter_m**2
        return math.pi / 4 * (diameter_m**2 * depth_m + self.bulbs * extra_m2 * height_m)


def carried_plan_m(proposed: ShallowFoundation, options: Options) -> tuple[float, float]:
    """The sides of the part of a shallow foundation that one shaft replaces."""
    (width_m, length_m), spacing_m = proposed.plan_m, options.pier_spacing_m
    if proposed.type == "stiffened_raft":
        return spacing_m, spacing_m
    return width_m, spacing_m if proposed.type == "strip_footing" else length_m or width_m


def shaft_loads_kn(proposed: Foundation, options: Options) -> tuple[float, float]:
    """The whole load and the dead load on one shaft."""
    if isinstance(proposed, DeepFoundation):
        return proposed.load_kn, proposed.sustained_kn
    area_m2 = math.prod(carried_plan_m(proposed, options))
    return significant(proposed.pressure_kpa * area_m2), significant(proposed.sustained_kpa * area_m2)


def shaft_count(shaft: DeepFoundation, proposed: Foundation, options: Options) -> int:
    """How many of these shafts share the load that one would usually take."""
    return round(shaft_loads_kn(proposed, options)[0] / shaft.load_kn) if shaft.load_kn else 1


def concrete_m3_kn(scheme: Scheme | None) -> float:
    """For each unit of load, so that a group of shafts counts in full. It is 0 for a shallow foundation."""
    if not isinstance(scheme, DeepFoundation):
        return 0.0
    section = Section(scheme.diameter_m, scheme.bell_diameter_m, scheme.bulb_count)
    return section.concrete_m3(scheme.depth_m) / max(scheme.load_kn, 1.0)


def is_out_of_scale(one: Scheme | None, other: Scheme | None) -> bool:
    return concrete_m3_kn(one) > _OUT_OF_SCALE * concrete_m3_kn(other) > 0


def is_extra_deep(scheme: Scheme | None, ground: Ground) -> bool:
    return isinstance(scheme, DeepFoundation) and scheme.depth_m > ground.options.max_pier_depth_m


def is_oversized(scheme: Scheme | None, ground: Ground) -> bool:
    """Whether shafts are wider, or more crowded, than anyone would build under a house."""
    proposed = ground.site.foundation
    if not isinstance(scheme, DeepFoundation) or is_beyond_houses(proposed):
        return False
    widest_m = max(
        _WIDEST_HOUSE_SHAFT_M, proposed.diameter_m if isinstance(proposed, DeepFoundation) else 0.0
    )
    return scheme.diameter_m > widest_m or shaft_count(scheme, proposed, ground.options) > 1


def shaft_option(grounds: Sequence[Ground], proposed: Foundation, kind: DeepType) -> Sizing:
    """Past the usual depth only where no sensible shaft stops short of it, and a borehole saw that ground."""
    options = grounds[0].options
    usual = _shaft_to(options.max_pier_depth_m, grounds, proposed, kind)
    if usual.scheme and not is_oversized(usual.scheme, grounds[0]):
        return usual
    if (deepest_m := deepest_toe_m(grounds)) <= options.max_pier_depth_m:
        return usual
    deeper = _shaft_to(deepest_m, grounds, proposed, kind)
    return deeper if usual.scheme is None or is_out_of_scale(usual.scheme, deeper.scheme) else usual


def deepest_toe_m(grounds: Sequence[Ground]) -> float:
    options = grounds[0].options
    seen_m = min(
        max((bed.bottom_m for bed in ground.column.beds if not is_unseen(bed)), default=0.0)
        for ground in grounds
    )
    return max(options.max_pier_depth_m, min(options.furthest_toe_m, seen_m - _EMBEDMENT_M))


def _shaft_to(most_m: float, grounds: Sequence[Ground], proposed: Foundation, kind: DeepType) -> Sizing:
    """A load that no one shaft can carry is shared, by a closer spacing or a group under one cap."""
    search = _Search(grounds, proposed, kind, most_m)
    if not search.toes_m:
        return Sizing(kind, cause="too_deep" if search.least_m > search.most_m else "no_shaft")
    if isinstance(proposed, DeepFoundation) and proposed.type == kind:
        # A shaft that is only too short becomes a longer one.
        own = Section(proposed.diameter_m, proposed.bell_diameter_m, proposed.bulb_count)
        if shaft := search.shortest(own, math.inf):
            return Sizing(kind, shaft)
    grid, basis = GRIDS[grounds[0].options.report_units], grounds[0].basis
    # A pier's bell is cleaned and inspected in a dry bore. A pile's bulb can be cut under mud.
    dry_m = min(map(_dry_depth_m, grounds)) if kind == "pier_and_beam" else math.inf
    for count, bulbs in product(_SHAFT_COUNTS, basis.bulb_counts if kind == "pile_and_beam" else (1,)):
        if shaft := search.least_concrete(_sections(kind, bulbs, grid), dry_m, count):
            return Sizing(kind, shaft)
    needs_bulb = kind == "pile_and_beam" and 0 not in basis.bulb_counts and not search.has_clay
    return Sizing(kind, cause="no_bulb" if needs_bulb else "no_shaft")


def _dry_depth_m(ground: Ground) -> float:
    """Peat and soft ground are full of water, whether or not the log records any."""
    column = ground.at(DESIGN_CASE).column
    soft_m = (bed.top_m for bed in column.beds if bed.support.softness and bed.bottom_m > _CASED_M)
    return min([column.water_level_m, *soft_m])


@lru_cache(maxsize=16)
def _sections(kind: DeepType, bulbs: int, grid: Grid) -> tuple[Section, ...]:
    def each() -> Iterator[Section]:
        if kind == "pile_and_beam" and bulbs:
            yield from (
                Section(stem_m, round(BULB_RATIO * stem_m, 4), bulbs) for stem_m in grid.pile_diameters_m
            )
            return
        for diameter_m in grid.pier_diameters_m:
            yield Section(diameter_m)
            for ratio in _BELL_RATIOS if bulbs else ():
                yield Section(diameter_m, steps_m(diameter_m, ratio * diameter_m, grid.step_m)[-1])

    return tuple(each())


class _Toes:
    """Where a toe can stand in one borehole, and the best that any toe there could meet."""

    def __init__(self, ground: Ground) -> None:
        self.ground, self.anchorage = ground, ground.derived(Anchorage)
        # A toe is never left in clay that was shown to push, just below an active depth that is only assumed.
        adverse = ground.at(ADVERSE_CASE)
        is_pushed = ground.case.estimates == 0 and not ground.zone.is_known and adverse.pushes_from_depth(0.0)
        self.least_m = (adverse if is_pushed else ground).derived(Anchorage).least_depth_m
        deepest_m = max(ground.options.furthest_toe_m, self.anchorage.least_depth_m) + 1
        pieces = list(ground.column.pieces(0.0, deepest_m))
        self.unfit = [
            (top_m, bottom_m + _EMBEDMENT_M) for bed, top_m, bottom_m in pieces if not bed.support.is_firm
        ]
        self.collapsing_m = max(
            (bottom_m for bed, _, bottom_m in pieces if bed.support.collapses), default=0.0
        )
        below = [
            (bed, bottom_m)
            for bed, _, bottom_m in pieces
            if bottom_m > self.anchorage.zone_m and bed.support.is_firm
        ]
        self.strength_kpa = max(
            (bed.support.undrained_kpa or 0.0 for bed, _ in below if bed.support.behaviour != "sand"),
            default=0.0,
        )
        self.base_kpa = max(
            (self.anchorage.allowable_base_kpa(bed, bottom_m) for bed, bottom_m in below), default=0.0
        )

    def might_hold(self, shaft: DeepFoundation) -> bool:
        """This only ever gains with depth, so it shows where to start looking."""
        along = Along(self.anchorage.along(shaft.depth_m).unbroken_kn_m)
        forces = forces_on(
            shaft, self.anchorage.pull_kn_m, along, shaft.base_width_m, self.strength_kpa, self.base_kpa
        )
        return forces.hold(shaft.load_kn)

    def holds(self, shaft: DeepFoundation) -> bool:
        anchorage, toe_m = self.anchorage, shaft.depth_m
        forces = anchorage.forces(shaft)
        if not forces.hold(shaft.load_kn) or unfit_toe(self.ground, toe_m, shaft.base_width_m):
            return False
        above = self.ground.column.bed_at(toe_m - shaft.diameter_m)
        if anchorage.allowable_base_kpa(above, toe_m) < forces.allowable_base_kpa / 2:
            # A toe is not left just touching a much stronger stratum.
            return False
        can_be_cut = (
            _LEAST_BELL_KPA <= forces.bell_strength_kpa <= _MOST_BELL_KPA and above.support.material != "silt"
        )
        return shaft.bell_diameter_m is None or (forces.bell_m == shaft.bell_diameter_m and can_be_cut)


class _Search:
    def __init__(
        self, grounds: Sequence[Ground], proposed: Foundation, kind: DeepType, most_m: float
    ) -> None:
        options = grounds[0].options
        self._kind, self._loads_kn = kind, shaft_loads_kn(proposed, options)
        self._hardest_first = [ground.derived(_Toes) for ground in grounds]
        self.least_m = max(each.least_m for each in self._hardest_first)
        self.most_m = most_m
        self.has_clay = all(each.strength_kpa >= _LEAST_BELL_KPA for each in self._hardest_first)
        toes_m = steps_m(self.least_m, self.most_m, GRIDS[options.report_units].toe_step_m)
        for top_m, bottom_m in (span for each in self._hardest_first for span in each.unfit):
            del toes_m[bisect_left(toes_m, top_m - 1e-9) : bisect_left(toes_m, bottom_m - 1e-9)]
        if isinstance(proposed, DeepFoundation) and proposed.type == kind and proposed.depth_m <= self.most_m:
            del toes_m[: bisect_left(toes_m, proposed.depth_m - 1e-9)]
        collapsing_m = max(each.collapsing_m for each in self._hardest_first)
        self.toes_m = (
            toes_m[bisect_left(toes_m, collapsing_m + _EMBEDMENT_M) :] or toes_m if collapsing_m else toes_m
        )

    def least_concrete(self, sections: Sequence[Section], dry_m: float, count: int) -> DeepFoundation | None:
        best, least_m3 = None, math.inf
        for section in sections:
            if section_m2(section.diameter_m) * self.toes_m[0] >= least_m3:
                break
            if section.bell_m and not self.has_clay:
                continue
            cheaper_m = (least_m3 - section.concrete_m3(0.0)) / section_m2(section.diameter_m) - 2e-9
            most_m = min(
                cheaper_m, MOST_DIAMETERS_LONG * section.diameter_m, dry_m if section.bell_m else math.inf
            )
            if shaft := self.shortest(section, most_m, count):
                best, least_m3 = shaft, section.concrete_m3(shaft.depth_m)
        return best

    def shortest(self, section: Section, most_m: float, count: int = 1) -> DeepFoundation | None:
        holes, (load_kn, dead_kn) = (
            self._hardest_first,
            (significant(each / count) for each in self._loads_kn),
        )

        def at(toe_m: float) -> DeepFoundation:
            return DeepFoundation(
                self._kind, section.diameter_m, toe_m, load_kn, section.bell_m, dead_kn, section.bulbs
            )

        def might_hold(toe_m: float) -> bool:
            return holes[0].might_hold(at(toe_m))

        toes_m = self.toes_m[: bisect_right(self.toes_m, most_m + 1e-9)]
        if not toes_m or not might_hold(toes_m[-1]):
            return None
        for toe_m in toes_m[0 if might_hold(toes_m[0]) else bisect_left(toes_m, True, key=might_hold) :]:
            shaft = at(toe_m)
            stopper = next((position for position, hole in enumerate(holes) if not hole.holds(shaft)), None)
            if stopper is None:
                return shaft
            if stopper:
                holes.insert(0, holes.pop(stopper))
                if not might_hold(toes_m[-1]):
                    return None
        return None
