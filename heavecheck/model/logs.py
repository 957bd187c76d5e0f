"""Each borehole's log as units of one ground, with the results that lie in each."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, fields, replace
from itertools import groupby
from operator import attrgetter
from typing import Any

from heavecheck.ground.soil import has_limits_of_peat
from heavecheck.model.results import Result, found_in
from heavecheck.site import Borehole, Layer

_BELOW_LOG_M = 0.5
"""A test this close under the log's base, such as a last SPT, is still in its last layer."""
_KIND = ("stratum", "material", "state", "consistency", "argillaceous", "plastic_fines", "granular", "void")
_TESTS = {each.name: each.default for each in fields(Layer) if each.compare and each.name not in _KIND}
_test_values = attrgetter(*_TESTS)


@dataclass(slots=True, eq=False)
class Unit:
    """Neighbouring layers that say the same are one unit, so that splitting a layer changes nothing."""

    first_layer: int | None
    """`None` for the ground between the log's base and a sample below it."""
    layer: Layer
    own_tests: dict[str, Any]
    results: dict[str, list[Result]] = field(default_factory=lambda: defaultdict(list))

    @property
    def kind(self) -> dict[str, Any]:
        """What the log says of it, apart from any test."""
        return {name: getattr(self.layer, name) for name in _KIND}


@dataclass(slots=True, eq=False)
class Log:
    position: int
    borehole: Borehole
    units: list[Unit]
    is_repeat: bool
    """A hole that repeats another exactly shares its units, and is no more evidence."""


def logs_of(boreholes: Sequence[Borehole]) -> list[Log]:
    """In the order of their ids, so that no tie is broken by the order of the request."""
    first_units: dict[Hashable, list[Unit]] = {}
    logs = []
    for position, borehole in sorted(
        enumerate(boreholes), key=lambda numbered: _as_people_sort(numbered[1].id)
    ):
        units = _units(borehole)
        content = (
            tuple((each.layer.bottom_m, each.layer) for each in units),
            tuple(
                (each.depth_m, frozenset(each.tests.items()), each.excluded, each.kept)
                for each in borehole.samples
            ),
        )
        shared = first_units.setdefault(content, units)
        if shared is units:
            _add_results(position, borehole, units)
        logs.append(Log(position, borehole, shared, shared is not units))
    return logs


def _as_people_sort(name: str) -> tuple[str, str]:
    """BH2 comes before BH10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), name), name


def _units(borehole: Borehole) -> list[Unit]:
    units, top_m = [], 0.0
    for _, run in groupby(enumerate(borehole.layers), key=lambda numbered: numbered[1]):
        members = list(run)
        (first_layer, layer), bottom_m = members[0], members[-1][1].bottom_m
        if (layer.top_m, layer.bottom_m) != (top_m, bottom_m):
            layer = replace(layer, top_m=top_m, bottom_m=bottom_m)
        given = zip(_TESTS.items(), _test_values(layer), strict=True)
        units.append(
            Unit(first_layer, layer, {name: value for (name, blank), value in given if value != blank})
        )
        top_m = bottom_m
    deepest_m = max((each.depth_m for each in borehole.samples if not each.excluded), default=0.0)
    if deepest_m > top_m + _BELOW_LOG_M:
        units.append(Unit(None, Layer(top_m, deepest_m), {}))
    return units


def _add_results(position: int, borehole: Borehole, units: Sequence[Unit]) -> None:
    for unit in units:
        layer = unit.layer
        for name, value, test, extra in found_in(unit.own_tests, layer):
            unit.results[name].append(Result(position, layer.top_m, layer.bottom_m, None, value, test, extra))
    tops_m = [unit.layer.top_m for unit in units]
    for number, sample in enumerate(borehole.samples):
        depth_m = sample.depth_m
        # A sample is taken downwards from its depth, so one at a boundary is of the lower layer.
        unit = units[bisect_right(tops_m, depth_m + 1e-6) - 1]
        is_peat = sample.tests.get("liquid_limit_pct", 0) >= 100 and has_limits_of_peat(
            Layer(0, 0, **sample.tests)
        )
        for name, value, test, extra in found_in(sample.tests, unit.layer):
            result = Result(position, depth_m, depth_m, number, value, test, extra, is_kept=bool(sample.kept))
            result.use = "excluded" if sample.excluded else "used"
            is_odd = (
                unit.layer.material == "clay"
                if test == "non_plastic"
                else is_peat and unit.layer.material != "peat"
            )
            result.is_pooled = not is_odd
            unit.results[name].append(result)
