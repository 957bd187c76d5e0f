"""A recommendation for each borehole, the zones that they make, and one for the site."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from heavecheck.design.ground import Ground
from heavecheck.design.options.option import Option, built_of
from heavecheck.design.options.shaft import concrete_m3_kn, is_extra_deep, is_out_of_scale
from heavecheck.design.study import Study, referral

MANY_HOLES = 8
MAJORITY = 0.75


class Zone(NamedTuple):
    study: Study
    name: str | None
    """The option's name, or `None` where nothing can be sized."""
    option: Option


def _size(option: Option) -> tuple[float, float, float]:
    built = built_of(option.scheme) if option.scheme else None
    return (concrete_m3_kn(built), built.depth_m, built.base_width_m) if built else (0.0, 0.0, 0.0)


def _is_out_of_scale(one: Option, other: Option) -> bool:
    """By its concrete, or by passing the usual depth or size where the other shaft does not."""
    ground = one.grounds[0]
    is_deeper = is_extra_deep(one.scheme, ground) and not is_extra_deep(other.scheme, ground)
    is_unusual = is_deeper or (one.is_oversized and not other.is_oversized)
    return (is_unusual and concrete_m3_kn(other.scheme) > 0) or is_out_of_scale(one.scheme, other.scheme)


class SitePlan:
    def __init__(self, grounds: Sequence[Ground]) -> None:
        self.whole = Study(grounds)
        self.by_hole = {ground.id: self.whole if len(grounds) == 1 else Study([ground]) for ground in grounds}
        groups: dict[str | None, list[Ground]] = defaultdict(list)
        for ground in grounds:
            groups[self.by_hole[ground.id].choice].append(ground)
        zones = [self._zone(name, part) for name, members in groups.items() for part in self._parts(members)]
        self.zones = sorted(zones, key=lambda zone: -len(zone.study.grounds))
        """The largest first."""
        self.recommended = self._recommended()
        served = {each.id for each in self.recommended.study.grounds}
        self.exceptions = [each for each in grounds if each.id not in served]
        """The boreholes that the recommendation does not cover."""

    def _recommended(self) -> Zone:
        """The first option that serves every hole; but a few odd holes among many do not decide for all."""
        grounds, zones = self.whole.grounds, self.zones
        largest = next((zone for zone in zones if zone.name), None)
        if largest is None or len(zones) == 1:
            return zones[0]
        most = MAJORITY * len(grounds) if len(grounds) >= MANY_HOLES else math.inf
        if len(largest.study.grounds) >= most:
            return largest
        # A footing as proposed and one that is modified are one kind of foundation.
        on_footings = [each for each in grounds if self.by_hole[each.id].chosen.type.endswith("footing")]
        if most <= len(on_footings):
            return self._zone("modified_footing", on_footings)
        if any(zone.name is None for zone in zones) or (name := self.whole.choice) is None:
            return largest
        alike = next((zone for zone in zones if zone.name == name), None)
        if math.isfinite(most) and alike and _is_out_of_scale(self.whole.chosen, alike.option):
            return largest
        return Zone(self.whole, name, self.whole.chosen)

    def _parts(self, grounds: list[Ground]) -> Iterator[list[Ground]]:
        """Among many holes on shafts, the few that need far larger ones are a zone of their own."""
        own = {each.id: self.by_hole[each.id].chosen for each in grounds}
        usual = sorted(own.values(), key=_size)[math.ceil(MAJORITY * len(grounds)) - 1]
        odd = (
            {name for name in own if _is_out_of_scale(own[name], usual)} if len(grounds) >= MANY_HOLES else ()
        )
        yield [each for each in grounds if each.id not in odd]
        if odd:
            yield [each for each in grounds if each.id in odd]

    def _zone(self, name: str | None, grounds: list[Ground]) -> Zone:
        """One size for all its holes. Where firm ground lies at such different depths that there is none, or
        only a wasteful one, each hole keeps its own, and the zone gives the largest."""
        study = self.whole if len(grounds) == len(self.whole.grounds) else Study(grounds)
        study = self.by_hole[grounds[0].id] if len(grounds) == 1 else study
        if name is None:
            return Zone(study, None, referral(grounds))
        own = [self.by_hole[each.id].chosen for each in grounds]
        common, worst = study.option(name), max(own, key=_size)
        if common.is_sized and not _is_out_of_scale(common, worst):
            return Zone(study, name, common)
        return Zone(study, name, Option.of_each(common.type, own, worst))
