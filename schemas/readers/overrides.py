"""What the user gives beside the file: a foundation, and a choice of boreholes.

A JSON request has not been validated yet, so any part of it may have the wrong shape. Such a part is left as
it is, for the schema to refuse.
"""

from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from typing import Any

from schemas.errors import Fault, InvalidRequest
from schemas.fields import shown
from schemas.foundation import DEEP_TYPES, SHALLOW_TYPES

_IDS_LISTED = 12


def lay_foundation(request: dict[str, Any], foundation: Mapping[str, Any]) -> None:
    own = request.get("foundation")
    own = own if isinstance(own, dict) else {}
    old, new = own.get("type"), foundation.get("type")
    if old and new and old != new:
        # A footing's depth says nothing of a pier's, nor a pad's length of a strip's.
        alike = any(old in family and new in family for family in (SHALLOW_TYPES, DEEP_TYPES))
        own = {name: own[name] for name in own if alike and name not in ("length_m", "class")}
    request["foundation"] = {**own, **foundation}


def keep_boreholes(request: dict[str, Any], ids: Sequence[str]) -> None:
    boreholes = request.get("boreholes")
    if isinstance(boreholes, list) and all(_id_of(each) for each in boreholes):
        refuse_unknown_ids(ids, [_id_of(each) for each in boreholes])
        wanted = {each.strip() for each in ids}
        request["boreholes"] = [each for each in boreholes if _id_of(each) in wanted]


def refuse_unknown_ids(ids: Sequence[str], known: Collection[str]) -> None:
    faults = []
    for name in dict.fromkeys(each.strip() for each in ids):
        if name not in known:
            likely = get_close_matches(name.upper(), known, _IDS_LISTED, cutoff=0)
            more = f" and {len(known) - len(likely):,} more" if len(known) > len(likely) else ""
            listed = ", ".join(map(shown, likely)) or "none"
            faults.append(
                Fault("boreholes", f"There is no borehole {shown(name)}. The file has {listed}{more}.")
            )
    if faults:
        raise InvalidRequest(faults)


def _id_of(borehole: object) -> str:
    name = borehole.get("id") if isinstance(borehole, dict) else None
    return name.strip() if isinstance(name, str) else ""
