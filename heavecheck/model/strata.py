"""Which units, in all the holes, are one stratum and so may share their tests."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from heavecheck.ground.soil import is_coarse, is_loose_cover
from heavecheck.methods.strength import CLAY_TERMS, SAND_TERMS
from heavecheck.model.logs import Unit
from heavecheck.site import Material

_TERMS_APART = 2
_PLASTICITY_APART_PCT = 15.0
_TERM_RANKS: dict[str, int] = {
    **{term: rank for rank, term in enumerate(CLAY_TERMS)},
    **{term: 10 + rank for rank, term in enumerate(SAND_TERMS)},
    "weak": 20,
    "strong": 22,
}
_STRENGTHS = ("undrained_strength_kpa", "vane_strength_kpa", "spt_n60", "pocket_penetrometer_kpa")


@dataclass(slots=True, eq=False)
class Stratum:
    name: str
    material: Material | None
    units: list[Unit]
    shares_tests: bool
    """False for layers with neither a name nor a material, which have nothing to show that they are alike."""
    part_of: str | None = None
    """For granular fill, the name of the whole fill. A value that is adopted for that holds here too."""


def strata_of(units: Sequence[Unit]) -> list[Stratum]:
    """From the top down."""
    families: dict[tuple[object, ...], list[Unit]] = defaultdict(list)
    for unit in units:
        layer = unit.layer
        nature = (
            bool(layer.argillaceous),
            is_loose_cover(layer),
            layer.plastic_fines and layer.material != "fill",
        )
        families[layer.stratum, layer.material, *nature].append(unit)
    groups = [group for family in families.values() for group in _alike(family)]
    # Of those with one name, the thickest keeps it as it is.
    groups.sort(key=lambda group: -round(sum(each.layer.bottom_m - each.layer.top_m for each in group), 3))
    groups.sort(key=lambda group: not group[0].layer.stratum)
    uses: Counter[str] = Counter()
    strata = []
    for group in groups:
        layer = group[0].layer
        name = layer.stratum or (layer.material or "unknown ground").capitalize()
        if layer.stratum and uses[name]:
            name = f"{name} ({layer.material or 'unknown ground'})"
        stem = name
        while uses[name]:
            uses[stem] += 1
            name = f"{stem} {uses[stem]}"
        uses[name] += 1
        strata += _by_grain(Stratum(name, layer.material, group, bool(layer.stratum or layer.material)))
    return sorted(strata, key=lambda each: round(fmean(unit.layer.top_m for unit in each.units), 3))


def _by_grain(stratum: Stratum) -> list[Stratum]:
    """Rubble and clay may be one made ground, but neither can take the other's tests."""
    coarse = [unit for unit in stratum.units if is_coarse(unit.layer)]
    fine = [unit for unit in stratum.units if not is_coarse(unit.layer)]
    if not (coarse and fine):
        return [stratum]
    granular = replace(stratum, name=f"{stratum.name}, granular", units=coarse, part_of=stratum.name)
    return [replace(stratum, units=fine), granular]


def _alike(family: list[Unit]) -> Iterator[list[Unit]]:
    """With no name to join them, soft alluvium must not take the strength of a stiff till."""
    if family[0].layer.stratum or not family[0].layer.material:
        yield family
        return
    by_term, unranked = _bands(
        family, lambda unit: _TERM_RANKS.get(unit.layer.consistency or ""), _TERMS_APART
    )
    if len(by_term) > 1 and any(unit.results.get(name) for unit in unranked for name in _STRENGTHS):
        by_term.append([])
    # Ground with no term or no limits goes with the worst that it could be.
    by_term[0 if by_term[-1] else -1].extend(unranked)
    for group in by_term:
        by_plasticity, unranked = _bands(group, _plasticity_pct, _PLASTICITY_APART_PCT)
        by_plasticity[-1].extend(unranked)
        yield from by_plasticity


def _bands(
    units: list[Unit], rank_of: Callable[[Unit], float | None], apart: float
) -> tuple[list[list[Unit]], list[Unit]]:
    """Groups in rising order, each spanning less than `apart`; and the units that have no rank."""
    ranks = [(rank_of(unit), unit) for unit in units]
    bands: list[list[Unit]] = []
    start = 0.0
    for rank, unit in sorted(
        ((rank, unit) for rank, unit in ranks if rank is not None), key=lambda each: each[0]
    ):
        if not bands or rank - start >= apart - 1e-9:
            bands.append([])
            start = rank
        bands[-1].append(unit)
    return bands or [[]], [unit for rank, unit in ranks if rank is None]


def _plasticity_pct(unit: Unit) -> float | None:
    values = [
        each.value
        for each in unit.results.get("plasticity_index_pct", ())
        if each.use == "used" and each.is_pooled
    ]
    return fmean(values) if values else None
