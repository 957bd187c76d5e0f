"""What holds for every route of the page: a sign-in, a CSRF token, and the browser's own defences."""

import re
import secrets

from flask import Response, g, request

from service.actions import count_request
from service.backend import base_url, current_backend
from service.problems import Problem
from store import sign_ins
from store.keys import Caller

_SESSION_COOKIE, _CSRF_COOKIE = "heavecheck_session", "heavecheck_csrf"
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    # A sign-in link has its token in the address, and a proxy would log it as the next request's referrer.
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Opener-Policy": "same-origin",
}


def check_request() -> None:
    if request.endpoint == "web.static":
        return
    backend = current_backend()
    if token := _cookie(_SESSION_COOKIE):
        g.signed_in = sign_ins.find_session(backend.database, token)
    if request.blueprint != "web.sign_in":
        if not g.get("signed_in"):
            raise Problem(401, "signed_out", "You are not signed in.")
        count_request(backend, caller())
    if request.method == "POST":
        _refuse_forgery()


def finish_response(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if "new_csrf_token" in g:
        _set_cookie(response, _CSRF_COOKIE, g.new_csrf_token, max_age=None)
    return response


def caller() -> Caller:
    signed_in: Caller = g.signed_in
    return signed_in


def csrf_token() -> str:
    """It outlives a sign-in, so that a table left open can still be sent after signing in again."""
    token: str = _held_csrf_token() or g.setdefault("new_csrf_token", secrets.token_hex(24))
    return token


def start_session(response: Response, key_id: str) -> None:
    _forget_session()
    token = sign_ins.start_session(current_backend().database, key_id)
    _set_cookie(response, _SESSION_COOKIE, token, max_age=sign_ins.SESSION_LIFETIME_S)


def end_session(response: Response) -> None:
    _forget_session()
    _set_cookie(response, _SESSION_COOKIE, "", max_age=0)


def _forget_session() -> None:
    if token := _cookie(_SESSION_COOKIE):
        sign_ins.end_session(current_backend().database, token)


def _refuse_forgery() -> None:
    # Another port of this host shares the cookies, and can set them. The browser says when it is the sender.
    is_own = request.headers.get("Sec-Fetch-Site", "same-origin") == "same-origin"
    held, sent = _held_csrf_token(), request.headers.get("X-CSRF-Token") or request.form.get("csrf_token", "")
    if not (is_own and held and secrets.compare_digest(held.encode(), sent.encode())):
        detail = (
            "This form is out of date, or came from another site. Load the page again, with cookies allowed."
        )
        raise Problem(403, "forged_form", detail)


def _held_csrf_token() -> str:
    token = _cookie(_CSRF_COOKIE)
    return token if re.fullmatch("[0-9a-f]{48}", token) else ""


def _is_https() -> bool:
    return base_url().lower().startswith("https:")


def _full_name(name: str) -> str:
    """With this prefix, a browser lets no sibling subdomain set the cookie."""
    return f"__Host-{name}" if _is_https() and not request.script_root else name


def _cookie(name: str) -> str:
    return request.cookies.get(_full_name(name), "")


def _set_cookie(response: Response, name: str, value: str, max_age: int | None) -> None:
    path = request.script_root or "/"
    response.set_cookie(
        _full_name(name), value, max_age, path=path, secure=_is_https(), httponly=True, samesite="Lax"
    )
