"""`heavecheck keys`."""

from contextlib import AbstractContextManager
from typing import TYPE_CHECKING

import click

from schemas.limits import MAX_NAME_CHARACTERS

if TYPE_CHECKING:
    from store.database import Database


@click.group()
def keys() -> None:
    """Make, list and revoke API keys."""


@keys.command()
@click.argument("name")
def create(name: str) -> None:
    """Print a new key for the account NAME, which is made if need be."""
    from store.keys import create_key

    name = name.strip()
    if not (0 < len(name) <= MAX_NAME_CHARACTERS and name.isprintable()):
        raise click.BadParameter(
            f"expected 1 to {MAX_NAME_CHARACTERS} printable characters.", param_hint="NAME"
        )
    with _database() as database:
        click.echo(create_key(database, name).secret)


@keys.command("list")
def list_() -> None:
    """List the keys. Only their first characters are known."""
    from store.clock import rfc3339
    from store.keys import list_keys

    with _database() as database:
        records = list_keys(database)
    rows = [("ID", "KEY", "CREATED", "STATE", "ACCOUNT")]
    for key in records:
        state = "active" if key.revoked_at is None else "revoked"
        rows.append((key.id, f"{key.hint}...", rfc3339(key.created_at)[:10], state, key.account_name))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())


@keys.command()
@click.argument("key")
def revoke(key: str) -> None:
    """Revoke KEY, given whole or by its id, and end its sign-ins."""
    from store.keys import revoke_key

    with _database() as database:
        key_id = revoke_key(database, key.strip()) if key.isascii() else None
    if key_id is None:
        raise click.BadParameter(
            "there is no such key. `heavecheck keys list` has the ids.", param_hint="KEY"
        )
    click.echo(f"Revoked {key_id}.")


def _database() -> AbstractContextManager["Database"]:
    from service.startup import opened_database, read_settings

    return opened_database(read_settings())
