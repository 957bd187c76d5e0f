"""Who is calling. The check hangs on the path, so a new route under /v1 cannot be left open."""

from flask import g, request

from service.actions import count_request
from service.backend import current_backend
from service.problems import Problem
from store.keys import Caller, find_caller


def require_key() -> None:
    if not f"{request.path}/".startswith("/v1/"):
        return
    scheme, _, key = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not key.strip():
        raise _unauthorized("Send an API key in the header `Authorization: Bearer KEY`.")
    backend = current_backend()
    g.caller = find_caller(backend.database, key.strip())
    if g.caller is None:
        raise _unauthorized("The API key is unknown or revoked.")
    count_request(backend, g.caller)


def caller() -> Caller:
    found: Caller = g.caller
    return found


def _unauthorized(detail: str) -> Problem:
    return Problem(401, "unauthorized", detail, headers={"WWW-Authenticate": "Bearer"})
