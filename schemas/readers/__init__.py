"""Reads a file of any supported kind as a request. The kind is told by the content, never by a name."""

from collections.abc import Mapping, Sequence
from typing import Any

from schemas.errors import Fault, RequestTooLarge
from schemas.limits import MAX_REQUEST_BYTES
from schemas.readers.json_request import parse_json
from schemas.readers.overrides import keep_boreholes, lay_foundation
from schemas.readers.text import decode


def read_json(content: bytes) -> dict[str, Any]:
    """A JSON object, not yet validated. Raises `InvalidRequest`."""
    _refuse_oversized(content)
    return parse_json(decode(content))


def read_request(
    content: bytes, *, foundation: Mapping[str, Any] | None = None, borehole_ids: Sequence[str] = ()
) -> dict[str, Any]:
    """The request in a file, with `foundation` laid over its own, and only the named boreholes."""
    request = read_json(content)
    if borehole_ids:
        keep_boreholes(request, borehole_ids)
    if foundation:
        lay_foundation(request, foundation)
    return request


def _refuse_oversized(content: bytes) -> None:
    if len(content) > MAX_REQUEST_BYTES:
        raise RequestTooLarge([Fault("", f"The file is over the limit of {MAX_REQUEST_BYTES >> 20} MB.")])
