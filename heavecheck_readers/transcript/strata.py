"""Makes a hole's log into layers that run from the surface down, with no gap or overlap."""

import heapq
import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from heavecheck_readers.text import shortened
from heavecheck_readers.transcript.remarks import Remarks
from heavecheck_readers.unlogged import NOT_LOGGED, names_harmless_ground
from schemas.descriptions import MAX_TOPSOIL_DEPTH_M, formation_in, read_description
from schemas.limits import MAX_DEPTH_M, MAX_NAME_CHARACTERS, MAX_TEXT_CHARACTERS

_ROUNDING_GAP_M = 0.05
_THINNEST_M = 0.1
_AS_ABOVE = re.compile(
    r"\W*(?:(?:same |description )?as (?:above|before|previous\w*|sheet|last)|ditto|same\W*$"
    r"|cont(?:inued|'?d)\b|see (?:above|previous)|becom(?:ing|es)|(?:from|below) [\d.]+ ?m\b)",
    re.I,
)
_END = re.compile(
    r"\W*(?:(?:end|base|bottom) of (?:\w+ )?\w*(?:hole|pit|boring)|eoh)?(?: at)?[\d.m\W]*", re.I
)
_LABELS = {"fill": "MADE GROUND", "topsoil": "TOPSOIL"}


@dataclass(frozen=True, slots=True)
class Stratum:
    """One row of a log."""

    line: int
    top_m: float | None
    bottom_m: float | None
    description: str
    name: str = ""
    codes: tuple[str, ...] = ()
    """What its legend and geology codes stand for, in words. They speak where the description does not."""


@dataclass(frozen=True, slots=True)
class _Span:
    top_m: float
    bottom_m: float
    line: int
    fields: dict[str, Any] = field(compare=False)

    @property
    def is_harmless(self) -> bool:
        may_swell = self.fields.get("argillaceous") or self.fields.get("plastic_fines")
        return names_harmless_ground(self.fields) and not may_swell

    @property
    def rank(self) -> tuple[bool, bool, bool, float]:
        """Where strata overlap, the least is kept."""
        # A remark such as "becoming wet" names no ground, and must not hide the stratum around it.
        return "void" not in self.fields, "material" not in self.fields, self.is_harmless, -self.top_m


class LogReader:
    def __init__(self, hole: str, final_depth_m: float, remarks: Remarks) -> None:
        self._hole, self._final_depth_m, self._remarks = hole, final_depth_m, remarks

    def layers(self, strata: Sequence[Stratum]) -> list[dict[str, Any]]:
        spans = self._without_gaps(self._without_overlaps(list(self._spans(strata))))
        return [{"top_m": each.top_m, "bottom_m": each.bottom_m, **each.fields} for each in spans]

    def _warn(self, code: str, message: str, line: int) -> None:
        self._remarks.warn(code, message, line, self._hole)

    def _assume(self, code: str, message: str, line: int) -> None:
        self._remarks.assume(code, message, line, self._hole)

    def _spans(self, strata: Sequence[Stratum]) -> Iterator[_Span]:
        above = None
        for top_m, bottom_m, stratum in sorted(self._with_depths(strata), key=lambda each: each[:2]):
            if bottom_m > MAX_DEPTH_M:
                self._warn(
                    "too_deep", f"The log below the limit of {MAX_DEPTH_M} m was left out.", stratum.line
                )
            if top_m >= MAX_DEPTH_M:
                continue
            words = stratum
            if above and _AS_ABOVE.match(stratum.description):
                message = "The description goes on from the one above, so the two were read together."
                self._assume("as_above", message, stratum.line)
                text = f"{above.description}. {stratum.description}"
                words = replace(stratum, description=text, name=stratum.name or _name_of(above))
            else:
                above = stratum
            fields = {
                "description": shortened(
                    stratum.description or next(iter(stratum.codes), ""), MAX_TEXT_CHARACTERS
                ),
                "stratum": shortened(_name_of(words), MAX_NAME_CHARACTERS),
                **self._ground(words, bottom_m),
                "source": f"line {stratum.line}",
            }
            given = {name: value for name, value in fields.items() if value}
            yield _Span(top_m, min(bottom_m, MAX_DEPTH_M), stratum.line, given)

    def _with_depths(self, strata: Sequence[Stratum]) -> Iterator[tuple[float, float, Stratum]]:
        """Some logs give only the top of each stratum, or only its base."""
        tops_m = sorted(each.top_m for each in strata if each.top_m is not None)
        bases_m = sorted({0.0, *(each.bottom_m for each in strata if each.bottom_m)})
        for stratum in strata:
            top_m, bottom_m = stratum.top_m, stratum.bottom_m
            if self._marks_the_end(stratum, bases_m[-1]):
                continue
            if top_m is None and bottom_m and bottom_m > 0:
                top_m = bases_m[bisect_right(bases_m, bottom_m) - 2]
            elif top_m is not None and not bottom_m and (top_m or bottom_m is None):
                below = bisect_right(tops_m, top_m)
                last_m = max(self._final_depth_m, round(top_m + _THINNEST_M, 3))
                bottom_m = tops_m[below] if below < len(tops_m) else last_m
            if top_m is None or bottom_m is None or not 0 <= top_m < bottom_m:
                message = "A stratum was left out: it needs a top, and a base below the top."
                self._warn("row_left_out", message, stratum.line)
                continue
            if (top_m, bottom_m) != (stratum.top_m, stratum.bottom_m):
                message = "A missing top or base was taken from the next stratum, or from the hole's depth."
                self._assume("depth_missing", message, stratum.line)
            yield top_m, bottom_m, stratum

    def _marks_the_end(self, stratum: Stratum, deepest_m: float) -> bool:
        """A last row with no thickness and no ground in it, such as "End of borehole"."""
        top_m = stratum.top_m
        if not top_m or top_m < max(deepest_m, self._final_depth_m) or (stratum.bottom_m or 0.0) > top_m:
            return False
        return not stratum.codes and _END.fullmatch(stratum.description) is not None

    def _ground(self, stratum: Stratum, bottom_m: float) -> dict[str, Any]:
        text = stratum.description
        by_words = read_description(text)
        said = by_words.get("material")
        for code in () if "void" in by_words else stratum.codes:
            coded = read_description(code).get("material") or ""
            if coded == "topsoil" and not said and bottom_m > MAX_TOPSOIL_DEPTH_M:
                # Drillers' logs use that code for all the soil above the rock.
                continue
            if not said and "void" in read_description(code):
                text = f"{code}. {text}"
                break
            if coded in _LABELS and said not in ("peat", *_LABELS):
                text, said = f"{_LABELS[coded]}: {text}", coded
            elif coded and not said:
                text, said = f"{code}. {text}", coded
        if text != stratum.description:
            message = "The material was taken from the legend or geology code, as the words do not give it."
            self._assume("material_from_code", message, stratum.line)
        fields = read_description(text, bottom_m)
        if said == "topsoil" and fields["material"] == "fill":
            message = f"Topsoil that goes below {MAX_TOPSOIL_DEPTH_M} m was taken as fill, not as stripped."
            self._assume("deep_topsoil", message, stratum.line)
        return fields

    def _without_overlaps(self, spans: list[_Span]) -> list[_Span]:
        """Where two strata claim one depth, a void has it, then the one that may swell, then the lower."""
        distinct = {(each.top_m, each.bottom_m, each.fields.get("description")): each for each in spans[::-1]}
        waiting = sorted(distinct.values(), key=lambda each: each.top_m, reverse=True)
        depths_m = sorted({depth_m for each in waiting for depth_m in (each.top_m, each.bottom_m)})
        claims: list[tuple[tuple[float, ...], int, _Span]] = []
        pieces: list[_Span] = []
        reached_m = 0.0
        for top_m, bottom_m in pairwise(depths_m):
            while waiting and waiting[-1].top_m <= top_m:
                new = waiting.pop()
                if new.top_m < reached_m:
                    message = (
                        "Strata overlap here. A void, the one that may swell, or else the lower, was kept."
                    )
                    self._warn("strata_overlap", message, new.line)
                reached_m = max(reached_m, new.bottom_m)
                heapq.heappush(claims, (new.rank, len(waiting), new))
            while claims and claims[0][-1].bottom_m <= top_m:
                heapq.heappop(claims)
            if claims:
                winner = claims[0][-1]
                start_m = pieces.pop().top_m if pieces and pieces[-1].fields is winner.fields else top_m
                pieces.append(_Span(start_m, bottom_m, winner.line, winner.fields))
        return pieces

    def _without_gaps(self, spans: list[_Span]) -> Iterator[_Span]:
        reached_m = 0.0
        for span in spans:
            gap_m = round(span.top_m - reached_m, 3)
            if gap_m > _ROUNDING_GAP_M:
                self._warn(
                    "strata_gap", "The log has a gap above this stratum. That ground is unknown.", span.line
                )
                yield _Span(reached_m, span.top_m, span.line, {"description": NOT_LOGGED})
            elif gap_m > 0:
                message = f"A gap of {_ROUNDING_GAP_M * 1000:g} mm or less above this stratum was closed."
                self._assume("strata_gap", message, span.line)
                span = replace(span, top_m=reached_m)
            yield span
            reached_m = span.bottom_m


def _name_of(stratum: Stratum) -> str:
    return stratum.name or formation_in(stratum.description) or ""
