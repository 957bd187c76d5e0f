"""Browser sessions, and links that start one once. Each ends when its API key is revoked."""

from typing import Literal

from sqlalchemy import ColumnElement, and_, delete, insert

from store.clock import NOW
from store.database import Database
from store.identifiers import digest, new_token
from store.keys import CALLERS, Caller
from store.tables import api_keys, sign_ins

SESSION_LIFETIME_S = 14 * 86_400
LINK_LIFETIME_S = 86_400

_Kind = Literal["session", "link"]


def start_session(database: Database, key_id: str) -> str:
    """The token for the browser's cookie."""
    return _issue(database, "session", key_id, SESSION_LIFETIME_S)


def find_session(database: Database, token: str) -> Caller | None:
    query = CALLERS.where(sign_ins.c.key_id == api_keys.c.id, _is_live("session", token))
    with database.read() as connection:
        row = connection.execute(query).first()
    return Caller(*row) if row else None


def end_session(database: Database, token: str) -> None:
    with database.write() as connection:
        connection.execute(delete(sign_ins).where(_is_live("session", token)))


def create_link_token(database: Database, key_id: str) -> str:
    return _issue(database, "link", key_id, LINK_LIFETIME_S)


def redeem_link_token(database: Database, token: str) -> Caller | None:
    """Whom the link stands for, the first time only."""
    spend = delete(sign_ins).where(_is_live("link", token)).returning(sign_ins.c.key_id)
    with database.write() as connection:
        key_id = connection.scalar(spend)
        row = connection.execute(CALLERS.where(api_keys.c.id == key_id)).first()
    return Caller(*row) if row else None


def _issue(database: Database, kind: _Kind, key_id: str, lifetime_s: int) -> str:
    token = new_token("hcs")
    row = {"digest": digest(token), "kind": kind, "key_id": key_id, "expires_at": NOW + lifetime_s}
    with database.write() as connection:
        connection.execute(delete(sign_ins).where(sign_ins.c.expires_at <= NOW))
        connection.execute(insert(sign_ins).values(row))
    return token


def _is_live(kind: _Kind, token: str) -> ColumnElement[bool]:
    return and_(sign_ins.c.digest == digest(token), sign_ins.c.kind == kind, sign_ins.c.expires_at > NOW)
