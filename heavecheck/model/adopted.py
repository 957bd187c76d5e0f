"""The engineer's own values, laid over the tests."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from heavecheck.ground.value import Value
from heavecheck.model.results import QUANTITIES, found_in
from heavecheck.model.strata import Stratum
from heavecheck.site import Adopted, Borehole, Layer

BOREHOLE_FIELDS = {"active_depth_m": 1, "water_table_m": -1}
"""With the side on which each is adverse."""
_DERIVED = ("grip", "whole_plasticity")


@dataclass(slots=True, eq=False)
class Adoption:
    position: int
    given: Adopted
    is_used: bool = False
    displaced: tuple[str, float, float] | None = None
    """Where it is less safe than the tests: the quantity, its value, and the worst that it replaces."""

    def covers(self, depth_m: float) -> bool:
        top_m, bottom_m = self.given.top_m or 0.0, self.given.bottom_m
        return top_m <= depth_m and (bottom_m is None or depth_m < bottom_m)

    def compare(self, name: str, adopted: float, tested: float, worse: int) -> None:
        worst = self.displaced[2] if self.displaced else adopted
        if worse * (tested - worst) > 1e-6:
            self.displaced = name, adopted, tested


class Adoptions:
    def __init__(self, adopted: Sequence[Adopted]) -> None:
        self.all = [Adoption(position, each) for position, each in enumerate(adopted)]
        self._widest_first = sorted(self.all, key=lambda each: _narrowness(each.given))

    def of_unit(self, borehole: str, stratum: Stratum) -> list[Adoption]:
        """The narrowest comes last, and so stands."""
        found = (
            each
            for each in self._widest_first
            if each.given.field not in BOREHOLE_FIELDS
            and each.given.borehole in (None, borehole)
            and each.given.stratum in (None, stratum.part_of, stratum.name)
        )
        return sorted(found, key=lambda each: (_narrowness(each.given), each.given.stratum == stratum.name))

    def on_borehole(self, borehole: Borehole) -> Borehole:
        standing = {
            each.given.field: each
            for each in self._widest_first
            if each.given.field in BOREHOLE_FIELDS and each.given.borehole in (None, borehole.id)
        }
        for name, each in standing.items():
            each.is_used = True
            if (given_m := getattr(borehole, name)) is not None:
                each.compare(name, each.given.value, given_m, BOREHOLE_FIELDS[name])
        depths_m = {name: each.given.value for name, each in standing.items()}
        return replace(borehole, **depths_m) if depths_m else borehole  # type: ignore[arg-type]


def _narrowness(adopted: Adopted) -> tuple[bool, bool, bool]:
    has_depths = adopted.top_m is not None or adopted.bottom_m is not None
    return adopted.borehole is not None, has_depths, adopted.stratum is not None


def adopted_values(
    adoptions: Sequence[Adoption], tested: Mapping[str, Value], layer: Layer
) -> dict[str, Value]:
    """Each is read as a test would be. One that has meaning only beside another is joined to that one."""
    given = {each.given.field: each.given.value for each in adoptions}
    partners: dict[str, object] = {}
    for value in tested.values():
        if given.keys() & dict(value.extra).keys():
            partners |= {name: item for name, item in value.extra if name not in _replaced_by(given)}
    for lone, partner in (
        ("plastic_limit_pct", "liquid_limit_pct"),
        ("shrinkage_limit_pct", "liquid_limit_pct"),
        ("cohesion_kpa", "friction_angle_deg"),
    ):
        if lone in given and partner in tested:
            partners[partner] = tested[partner].design
    values = {
        name: Value(value, value, value, "adopted", test, True, extra, extra)
        for name, value, test, extra in found_in(partners | given, layer)
        if name in QUANTITIES and name not in _DERIVED and (name not in partners or "cohesion_kpa" in given)
    }
    index = values.get("plasticity_index_pct") or tested.get("plasticity_index_pct")
    if index and (index.grade == "adopted" or "passing_425_pct" in given):
        values["whole_plasticity"] = index.scaled(given.get("passing_425_pct", 100.0) / 100, "adopted")
    return values


def _replaced_by(given: Mapping[str, float]) -> tuple[str, ...]:
    """A seasonal change and the two water contents would otherwise contradict each other."""
    return (
        ("water_content_wet_pct",) if "water_content_change_pct" in given else ("water_content_change_pct",)
    )
