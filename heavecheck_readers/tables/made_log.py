"""Makes layers for a borehole that has samples and no log."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from heavecheck_readers.tables.findings import Record
from heavecheck_readers.tables.names import LOG_FIELDS
from heavecheck_readers.tables.words import read_words
from heavecheck_readers.unlogged import NOT_LOGGED, UNLOGGED_REACH_M, layers_for, names_harmless_ground

ASSUMPTION = (
    "Each sample's description was taken to hold halfway to the next sample, or for 0.5 m if it names sand, "
    "gravel, granular fill, rock or topsoil. The hole was taken to end 0.5 m below its last sample."
)
_REACH_BELOW_M = 1.5
_THINNEST_M = 0.01
_WORDS = LOG_FIELDS - {"top_m", "bottom_m"}


def layers_around(samples: list[Record]) -> list[Record]:
    """`samples` are in order of depth. Ground that no description reaches has no material."""
    base_m = layers_for([samples[-1].values["depth_m"]])[0]["bottom_m"]
    layers: list[Record] = []
    reached_m = 0.0
    for top_m, bottom_m, sample in _reaches(samples, base_m):
        if top_m - reached_m >= _THINNEST_M:
            layers.append(
                Record(sample.place, {"top_m": reached_m, "bottom_m": top_m, "description": NOT_LOGGED})
            )
            reached_m = top_m
        if layers and _words(layers[-1]) == _words(sample):
            layers[-1].values["bottom_m"] = reached_m = bottom_m
        elif bottom_m - reached_m >= _THINNEST_M:
            layer = sample.part(_WORDS)
            layer.values = {"top_m": reached_m, "bottom_m": bottom_m, **layer.values}
            layers.append(layer)
            reached_m = bottom_m
    if base_m - reached_m >= _THINNEST_M:
        layers.append(
            Record(samples[-1].place, {"top_m": reached_m, "bottom_m": base_m, "description": NOT_LOGGED})
        )
    return layers


def _words(row: Record) -> dict[str, Any]:
    return {name: row.values[name] for name in _WORDS.intersection(row.values)}


def _reaches(samples: list[Record], base_m: float) -> Iterator[tuple[float, float, Record]]:
    described = [each for each in samples if not _WORDS.isdisjoint(each.values)]
    depths = [each.values["depth_m"] for each in described]
    if not depths:
        return
    limits = [0.0, *((above + below) / 2 for above, below in pairwise(depths))]
    limits.append(min(base_m, depths[-1] + _REACH_BELOW_M))
    for sample, depth_m, (top_m, bottom_m) in zip(described, depths, pairwise(limits), strict=True):
        if names_harmless_ground(read_words(_words(sample) | {"bottom_m": depth_m})):
            top_m, bottom_m = (
                max(top_m, depth_m - UNLOGGED_REACH_M),
                min(bottom_m, depth_m + UNLOGGED_REACH_M),
            )
        yield round(top_m, 4), round(bottom_m, 4), sample
