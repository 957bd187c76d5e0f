"""Accounts and their API keys. Only a key's hash is stored."""

from dataclasses import dataclass

from sqlalchemy import Connection, bindparam, func, insert, or_, select, update

from store.clock import NOW
from store.database import Database
from store.identifiers import digest, new_id, new_token
from store.tables import accounts, api_keys

FIRST_ACCOUNT = "default"
_HINT_CHARACTERS = 9


@dataclass(frozen=True)
class Caller:
    """Whom a key or a sign-in stands for."""

    account_id: str
    account_name: str
    key_id: str


@dataclass(frozen=True)
class NewKey:
    id: str
    secret: str


@dataclass(frozen=True)
class KeyRecord:
    id: str
    account_name: str
    hint: str
    """The key's first characters, to tell it by."""
    created_at: float
    revoked_at: float | None


CALLERS = (
    select(accounts.c.id, accounts.c.name, api_keys.c.id)
    .join_from(api_keys, accounts)
    .where(api_keys.c.revoked_at.is_(None))
)
_CALLER_OF_KEY = CALLERS.where(api_keys.c.digest == bindparam("digest"))


def create_key(database: Database, account_name: str) -> NewKey:
    """A new key, and its account if that is new too."""
    with database.set_up() as connection:
        return _add_key(connection, account_name)


def create_first_key(database: Database) -> NewKey | None:
    """A key for a database that has never had one."""
    with database.set_up() as connection:
        if connection.scalar(select(api_keys.c.id).limit(1)):
            return None
        return _add_key(connection, FIRST_ACCOUNT)


def find_caller(database: Database, key: str) -> Caller | None:
    with database.read() as connection:
        row = connection.execute(_CALLER_OF_KEY, {"digest": digest(key)}).first()
    return Caller(*row) if row else None


def list_keys(database: Database) -> list[KeyRecord]:
    key = api_keys.c
    query = select(key.id, accounts.c.name, key.hint, key.created_at, key.revoked_at)
    with database.read() as connection:
        rows = connection.execute(query.join_from(api_keys, accounts).order_by(key.id))
        return [KeyRecord(*row) for row in rows]


def revoke_key(database: Database, id_or_key: str) -> str | None:
    """Revoke a key, and so its sign-ins. Gives its id, or None if there is no such key."""
    statement = (
        update(api_keys)
        .where(or_(api_keys.c.id == id_or_key, api_keys.c.digest == digest(id_or_key)))
        .values(revoked_at=func.coalesce(api_keys.c.revoked_at, NOW))
        .returning(api_keys.c.id)
    )
    with database.write() as connection:
        key_id: str | None = connection.scalar(statement)
    return key_id


def lock_account(connection: Connection, account_id: str) -> None:
    """Make the account's other writers wait, so that a count against a limit stays true until the commit."""
    connection.execute(_ACCOUNT_LOCK, {"id": account_id})


_ACCOUNT_LOCK = select(accounts.c.id).where(accounts.c.id == bindparam("id")).with_for_update(key_share=True)


def _add_key(connection: Connection, account_name: str) -> NewKey:
    account_id = connection.scalar(select(accounts.c.id).where(accounts.c.name == account_name))
    if account_id is None:
        account_id = new_id("acct")
        connection.execute(insert(accounts).values(id=account_id, name=account_name, created_at=NOW))
    key = NewKey(new_id("key"), new_token("hc"))
    stored = {"digest": digest(key.secret), "hint": key.secret[:_HINT_CHARACTERS]}
    connection.execute(insert(api_keys).values(id=key.id, account_id=account_id, created_at=NOW, **stored))
    return key
