"""Brings a database of any earlier release, or an empty one, up to this release's tables."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import exc

from store.database import Database, DatabaseUnusable


def upgrade(database: Database) -> None:
    config = Config()
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    try:
        with database.set_up() as connection:
            config.attributes["connection"] = connection
            command.upgrade(config, "head")
    except CommandError as error:
        raise DatabaseUnusable(
            f"It was written by a later release of heavecheck, or by another program: {error}"
        ) from error
    except exc.DatabaseError as error:
        raise DatabaseUnusable(str(error.orig)) from error
