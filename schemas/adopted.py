"""The engineer's own values, which overrule the tests."""

import re
from collections.abc import Collection
from typing import Any, get_args

from marshmallow import ValidationError, validates_schema

from heavecheck.site import Material
from schemas.borehole import BoreholeSchema
from schemas.fields import Choice, Number, StrictSchema, Text, raise_faults, shown
from schemas.hints import likely_field
from schemas.layer import Faults, LayerSchema, depth
from schemas.limits import MAX_TEXT_CHARACTERS

_OF_A_BOREHOLE = ("active_depth_m", "water_table_m")
ADOPTABLE = {
    name: field
    for name, field in (LayerSchema().fields | BoreholeSchema(only=_OF_A_BOREHOLE).fields).items()
    if isinstance(field, Number) and name not in ("top_m", "bottom_m")
}
_PLACE = ("stratum", "borehole", "top_m", "bottom_m")
# The engine calls unnamed layers by their material, and adds it to a name that two materials share.
_KINDS = (*get_args(Material), "unknown ground")
_MADE_NAME = re.compile(
    rf"(?:{'|'.join(map(str.capitalize, _KINDS))}|(?P<own>.+) \((?:{'|'.join(_KINDS)})\))(?: \d+)?"
)
_NAMES_LISTED = 12


class _FieldName(Choice):
    def refusal(self, value: Any) -> str:
        meant = likely_field(value, self.choices) if isinstance(value, str) else None
        return (
            f"Got {shown(value)}; expected a number that a layer may hold, such as undrained_strength_kpa, "
            f"or {' or '.join(_OF_A_BOREHOLE)}." + (f" Did you mean {meant}?" if meant else "")
        )


class AdoptedSchema(StrictSchema):
    field = _FieldName(
        tuple(ADOPTABLE),
        "The quantity that you set: a number of a layer, `active_depth_m` or `water_table_m`",
        required=True,
    )
    value = Number(-100, 1e6, "Your value, in the unit of that field and within its range", required=True)
    reason = Text("Why you adopt it. The memo prints this", limit=MAX_TEXT_CHARACTERS, required=True)
    stratum = Text("The stratum for which it holds")
    borehole = Text("The borehole for which it holds. With no stratum or borehole, it holds everywhere")
    top_m = depth("The depth in that borehole from which it holds")
    bottom_m = depth("The depth in that borehole down to which it holds")

    @validates_schema(skip_on_field_errors=False)
    def check_together(self, data: dict[str, Any], **_: Any) -> None:
        given = {name: value for name, value in data.items() if value is not None}
        raise_faults([*_out_of_range(given), *_misplaced(given)])


def _out_of_range(adopted: dict[str, Any]) -> Faults:
    if "field" in adopted and "value" in adopted:
        try:
            ADOPTABLE[adopted["field"]].deserialize(adopted["value"])
        except ValidationError as error:
            yield "value", f"For {adopted['field']}: {error.messages[0]}"


def _misplaced(adopted: dict[str, Any]) -> Faults:
    if "stratum" in adopted and "borehole" in adopted:
        yield "borehole", "Got a stratum and a borehole; expected one of them, or neither for the whole site."
    if adopted.get("field") in _OF_A_BOREHOLE:
        message = f"{adopted['field']} holds for a whole borehole, or for the site; leave this out."
        yield from ((name, message) for name in _PLACE if name in adopted and name != "borehole")
    elif "borehole" not in adopted:
        message = "Got a depth with no borehole; expected the borehole that it lies in."
        yield from ((name, message) for name in ("top_m", "bottom_m") if name in adopted)
    elif "bottom_m" in adopted and adopted["bottom_m"] <= (top_m := adopted.get("top_m", 0)):
        yield "bottom_m", f"Got {adopted['bottom_m']:g}; expected more than top_m, {top_m:g}."


def unmatched(adopted: list[Any], ids: Collection[str], strata: Collection[str]) -> Faults:
    """The values that name a borehole or a stratum which the request lacks, or that contradict another."""
    first_use: dict[tuple[str, ...], int] = {}
    for index, each in enumerate(adopted):
        if not isinstance(each, dict):
            continue
        borehole, stratum = each.get("borehole"), each.get("stratum")
        if isinstance(borehole, str) and borehole not in ids:
            yield f"adopted[{index}].borehole", f"Got {shown(borehole)}; expected one of {_listed(ids)}."
        if isinstance(stratum, str) and not _may_be_named(stratum, strata):
            named = f"a layer's stratum ({_listed(strata)}), or " if strata else ""
            expected = f'{named}the name that the result gives to unnamed layers, such as "Clay" or "Clay 2"'
            yield f"adopted[{index}].stratum", f"Got {shown(stratum)}; expected {expected}."
        where = (each.get(name) for name in ("field", *_PLACE))
        first = first_use.setdefault(tuple(v if isinstance(v, str) else shown(v) for v in where), index)
        if shown(adopted[first].get("value")) != shown(each.get("value")):
            yield f"adopted[{index}].value", f"adopted[{first}] sets this field in the same place; keep one."


def _may_be_named(stratum: str, strata: Collection[str]) -> bool:
    whole = stratum.removesuffix(", granular")
    made = _MADE_NAME.fullmatch(whole[:MAX_TEXT_CHARACTERS])
    is_made = made is not None and (made["own"] is None or made["own"] in strata)
    return stratum in strata or whole in strata or is_made


def _listed(names: Collection[str]) -> str:
    more = f" and {len(names) - _NAMES_LISTED:,} more" if len(names) > _NAMES_LISTED else ""
    return ", ".join(map(shown, list(names)[:_NAMES_LISTED])) + more
