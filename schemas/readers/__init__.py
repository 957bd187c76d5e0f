"""Reads a file of any supported kind as a request."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from schemas.errors import Fault, InvalidRequest


def read_json(content: bytes) -> dict[str, Any]:
    """A JSON request. Raises `InvalidRequest`."""
    try:
        request = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise InvalidRequest([Fault("", f"The file is not JSON: {error}")]) from None
    if not isinstance(request, dict):
        raise InvalidRequest([Fault("", "Expected a JSON object.")])
    return request


def read_request(
    content: bytes, *, foundation: Mapping[str, Any] | None = None, borehole_ids: Sequence[str] = ()
) -> dict[str, Any]:
    """The request in a file, with `foundation` laid over its own, and only the named boreholes."""
    request = read_json(content)
    if foundation:
        request["foundation"] = {**request.get("foundation", {}), **foundation}
    if borehole_ids:
        request["boreholes"] = [each for each in request["boreholes"] if each["id"] in borehole_ids]
    return request
