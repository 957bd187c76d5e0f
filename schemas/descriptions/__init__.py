"""Reads a logger's description into a layer's fields. Every way in to the product uses this one reading.

The engine takes untested sand, gravel and rock as not swelling. So wherever the words leave room for clay in
them, the layer is marked `plastic_fines` or `argillaceous`, and only a test can clear it. Fill is taken as
clay unless it is marked `granular`.
"""

import re
from functools import lru_cache
from typing import Any

from schemas.descriptions import vocabulary as words
from schemas.descriptions.consistency import consistency_of
from schemas.descriptions.wording import SOILS, Wording, noun_in, pattern
from schemas.limits import MAX_TEXT_CHARACTERS

MAX_TOPSOIL_DEPTH_M = 0.6
"""Topsoil is taken as stripped. What goes below this depth is more likely to stay, as fill."""

_ROCKS = (words.MUDROCK, "rock", words.UNNAMED_ROCK)
_TOPSOIL, _TURF = pattern(words.TOPSOIL), pattern(words.TURF)
_MADE_GROUND, _FILL, _MAN_MADE = pattern(words.MADE_GROUND), pattern(words.FILL), pattern(words.MAN_MADE)
_VOID, _WORKINGS = pattern(words.VOID), pattern(words.WORKINGS)
_PLAIN_VOID = re.compile(
    rf"^\W*(?:possible |probable )?(?:{words.VOID})\b"
    rf"|\b(?:{words.VOID}) (?:from|between|at) \d|\bmine working",
    re.I,
)
_NO_VOID = pattern(words.NO_VOID)
_RUBBLE = pattern(words.RUBBLE)
_NOT_INERT = pattern(
    "|".join((words.NOT_INERT, words.NOUNS[words.MUDROCK], words.NOUNS["peat"], words.TOPSOIL))
)
_ENGINEERED, _DOUBT = pattern(words.ENGINEERED), pattern(words.DOUBT)
_CLAY, _MUDROCK = pattern(words.NOUNS["clay"]), pattern(words.NOUNS[words.MUDROCK])
_SWELLING, _PLASTIC, _DECOMPOSED = pattern(words.SWELLING), pattern(words.PLASTIC), pattern(words.DECOMPOSED)
_VERY_CLAYEY = pattern(words.VERY_CLAYEY)
_BEDS, _TRACES = pattern(words.BEDS), pattern(words.TRACES)
_CLAYEY = pattern(f"(?P<slightly>(?:{words.SLIGHTLY}) )?(?:{words.CLAYEY})")
_ALL_OF_MUDROCK = pattern(rf"of (?:\w+ ){{0,3}}(?:{words.NOUNS[words.MUDROCK]})(?= ?(?:[.;]|$))")
# "Infilled with clay" stays one phrase.
_PHRASES = re.compile(
    r"[.;](?: |$)|(?<!lled )(?<!coated )(?<!ined )(?<!ared )\b(?:with|con|avec|com)\b", re.I
)
_GEOLOGY = pattern(words.GEOLOGY)
_NO_NAME = pattern(
    "|".join(
        (*words.NOUNS.values(), *words.COHESIVE_TERMS.values(), *words.GRANULAR_TERMS.values(), words.NO_NAME)
    )
)
_LAST_BRACKET = re.compile(r"[(\[]([A-Za-z][A-Za-z '-]{3,80})[)\]]\.?$")
_HEDGE = re.compile(r"^(?:possibl[ey]|probabl[ey]) ", re.I)


def read_description(text: str, bottom_m: float | None = None, material: str | None = None) -> dict[str, Any]:
    """The fields that the words settle: `material`, `consistency`, `state`, and whether it may hold clay.

    `bottom_m` is the layer's base. A `material` that the user stated stands, and the rest is read to suit it.

    >>> read_description("Firm to stiff brown sandy CLAY")
    {'material': 'clay', 'consistency': 'firm'}
    """
    is_deep = bottom_m is not None and bottom_m > MAX_TOPSOIL_DEPTH_M
    return dict(_fields(text[:MAX_TEXT_CHARACTERS], is_deep, material))


def formation_in(text: str) -> str | None:
    """The formation that a description ends with, in brackets: "Stiff CLAY. (Glacial Till)"."""
    found = _LAST_BRACKET.search(text[-100:])
    if not found or "descri" in found[1].lower() or not (found[1].isupper() or _GEOLOGY.search(found[1])):
        return None
    name = _HEDGE.sub("", found[1]).strip().upper()
    return name if names_a_formation(name) else None


@lru_cache(maxsize=512)
def names_a_formation(name: str) -> bool:
    """Whether layers of this name are one deposit. Those that share "CLAY" or "Layer 2" may not be."""
    name = name[:MAX_TEXT_CHARACTERS]
    if Wording(name).symbol:
        return False
    return "measures" in name.lower() or len(re.sub(r"[\W\d]", "", _NO_NAME.sub("", name))) > 1


@lru_cache(maxsize=2048)
def _fields(text: str, is_deep: bool, stated: str | None) -> dict[str, Any]:
    wording = Wording(text)
    material = stated or _material(wording, is_deep)
    is_compacted = material == "fill" and _is_engineered(wording)
    # Rock with no name may be mudstone, and fill that will be built on may be clay.
    is_unnamed = not stated and (wording.noun == words.UNNAMED_ROCK or (is_compacted and not wording.noun))
    may_swell = material in ("rock", "sand", "gravel", "fill") and (
        is_unnamed or _may_swell(wording, material)
    )
    fields = {
        "material": material,
        "consistency": consistency_of(wording, material, may_swell),
        "argillaceous" if material == "rock" else "plastic_fines": may_swell,
        "granular": material == "fill" and not may_swell and _is_granular(wording),
        "void": _is_void(wording, material),
        "state": "compacted" if is_compacted else None,
    }
    return {name: value for name, value in fields.items() if value}


def _material(wording: Wording, is_deep: bool) -> str | None:
    noun = wording.noun
    if noun == "peat":
        return noun
    if _TOPSOIL.search(wording.labels) or (not noun and not is_deep and _TURF.fullmatch(wording.main)):
        return "fill" if is_deep else "topsoil"
    if _MADE_GROUND.search(wording.text) or _FILL.search(wording.labels) or _is_man_made(wording):
        return "fill"
    if noun in _ROCKS:
        remains = noun_in(wording.broken_down_to)
        is_soil = wording.has_turned_to_soil and noun == "rock" and remains in SOILS
        return remains if is_soil or remains == "clay" else "rock"
    return noun


def _is_man_made(wording: Wording) -> bool:
    """Concrete with a gravel aggregate is still concrete, where the logger's capitals say so."""
    if not wording.noun:
        return bool(_MAN_MADE.search(wording.body))
    return not wording.has_capital_noun and any(each.isupper() for each in _MAN_MADE.findall(wording.main))


def _is_void(wording: Wording, material: str | None) -> bool:
    """A soil may have small voids, and fill may lie in an old quarry. Neither is a hole in the ground."""
    text = _NO_VOID.sub("", wording.text)
    if material is None:
        return bool(_VOID.search(text) or _WORKINGS.search(text))
    is_named = not text.isupper() and any(each.isupper() for each in _VOID.findall(text))
    return is_named or bool(_PLAIN_VOID.search(text) or (material == "rock" and _WORKINGS.search(text)))


def _is_granular(wording: Wording) -> bool:
    is_coarse = wording.noun in ("sand", "gravel", "rock") or (
        not wording.noun and _RUBBLE.search(wording.text)
    )
    return bool(is_coarse) and not _NOT_INERT.search(wording.text)


def _is_engineered(wording: Wording) -> bool:
    found = _ENGINEERED.search(wording.text)
    return found is not None and not _DOUBT.search(wording.text[max(0, found.start() - 15) : found.start()])


def _may_swell(wording: Wording, material: str | None) -> bool:
    fine = ("peat", "clay", words.MUDROCK) if material == "rock" else ("peat", "clay", "silt", words.MUDROCK)
    remains = noun_in(wording.broken_down_to)
    return bool(
        wording.noun in fine
        or remains in ("clay", words.MUDROCK)
        or wording.symbol in ("SC", "GC", "CH", "CI", "CL", "CV", "CE", "MH")
        or _PLASTIC.search(wording.text)
        or _SWELLING.search(f"{wording.main} {wording.broken_down_to}")
        or _MUDROCK.search(wording.main)
        or _VERY_CLAYEY.search(wording.main)
        or (_DECOMPOSED.search(wording.main) and remains not in ("sand", "gravel"))
        or (wording.noun == "gravel" and _ALL_OF_MUDROCK.search(wording.body))
        or _is_clayey(wording)
        or any(map(_holds_clay, _PHRASES.split(wording.body)))
    )


def _is_clayey(wording: Wording) -> bool:
    """In BS 5930's "clayey SAND" the fines are under 20 %. Elsewhere, clayey sand may be half clay."""
    is_british = wording.has_capital_noun and not wording.symbol and wording.noun not in _ROCKS
    return any(
        not found["slightly"] and not (is_british and found[0] in ("clayey", "Clayey"))
        for found in _CLAYEY.finditer(wording.main)
    )


def _holds_clay(phrase: str) -> bool:
    """Pieces of mudstone are common in a gravel, so mudstone counts only in capitals or as beds."""
    clay, mudrock = _CLAY.search(phrase) or _VERY_CLAYEY.search(phrase), _MUDROCK.search(phrase)
    found = clay or mudrock
    if not found:
        return False
    return bool(found[0].isupper() or _BEDS.search(phrase) or (clay and not _TRACES.search(phrase)))
