"""Gives a request's layers the fields that their descriptions settle, whichever way the request came."""

import re
from bisect import bisect_left
from typing import Any

from heavecheck.site import Note
from schemas.descriptions import read_description
from schemas.limits import MAX_TEXT_CHARACTERS

_GRANULAR = ("sand", "gravel", "rock")
_MAY_SHOW_SWELLING = re.compile(
    "limit|plasticity|clay|fines_pct|swell|shrink|expansion|suction|paper|_(dry|wet|change)_"
)
_STRENGTHS = frozenset(
    ("spt_n", "spt_n60", "friction_angle_deg", "unconfined_strength_kpa", "undrained_strength_kpa")
)
_READ = "These were read from the descriptions."
_NOT_CLEARED = (
    "A description alone does not show that a layer is free of clay, so these were taken as untested ground. "
    "Give each its `material`."
)

Fields = dict[str, Any]


class Described:
    """Copies of a valid request's boreholes with their descriptions read, and the notes that say so."""

    def __init__(self, boreholes: list[Fields]) -> None:
        self._read: list[str] = []
        self._not_cleared: list[str] = []
        self.boreholes = list(map(self._borehole, boreholes))
        self.assumptions = _notes("description_read", _READ, self._read)
        self.warnings = _notes("material_needed", _NOT_CLEARED, self._not_cleared)

    def _borehole(self, borehole: Fields) -> Fields:
        samples = (each for each in borehole.get("samples", ()) if not each.get("excluded"))
        tested_m = sorted(each["depth_m"] for each in samples if not _STRENGTHS.isdisjoint(each))
        return borehole | {
            "layers": [self._layer(each, borehole["id"], tested_m) for each in borehole["layers"]]
        }

    def _layer(self, layer: Fields, hole: str, tested_m: list[float]) -> Fields:
        added, place = _added_by_words(layer), f"{hole} at {layer['top_m']:.4g} m"
        is_cleared = added.get("material") in _GRANULAR and not any(
            map((added | layer).get, ("argillaceous", "plastic_fines"))
        )
        has_tested_sample = bisect_left(tested_m, layer["top_m"]) < bisect_left(tested_m, layer["bottom_m"])
        if _STRENGTHS.isdisjoint(layer) and not has_tested_sample:
            if is_cleared:
                self._not_cleared.append(f"{place}: {added['material']}")
                return layer | _void_of(added)
            if "material" in added:
                added.pop("granular", None)
        if added:
            words = (value if isinstance(value, str) else field for field, value in added.items())
            self._read.append(f"{place}: {', '.join(words).replace('_', ' ')}")
        return layer | added


def _added_by_words(layer: Fields) -> Fields:
    """Words neither overrule a layer's own tests for swelling, nor vouch for a fill's compaction."""
    if not layer.get("description"):
        return {}
    found = read_description(layer["description"], layer["bottom_m"], layer.get("material"))
    is_harmless = "material" not in layer and found.get("material") in (*_GRANULAR, "topsoil")
    if any(map(_MAY_SHOW_SWELLING.search, layer)):
        found = _void_of(found) if is_harmless else found
        found.pop("granular", None)
    return {name: value for name, value in found.items() if name not in layer and name != "state"}


def _void_of(fields: Fields) -> Fields:
    """Words that are not trusted to clear a layer are still believed about a void in it."""
    return {"void": fields["void"]} if "void" in fields else {}


def _notes(code: str, lead: str, layers: list[str]) -> list[Note]:
    message = f"{lead} {'; '.join(layers)}."
    if len(message) > MAX_TEXT_CHARACTERS:
        message = f"{message[: MAX_TEXT_CHARACTERS - 1]}…"
    return [Note(code, "", message)] if layers else []
