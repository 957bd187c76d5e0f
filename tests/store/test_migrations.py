from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from store.database import Database, DatabaseUnusable, sqlite_url
from store.migrations import upgrade
from store.tables import metadata


def test_the_migrations_make_the_tables_that_the_code_uses(database):
    with database.read() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_a_later_releases_database_is_refused(database):
    with database.write() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")

    with pytest.raises(DatabaseUnusable, match="later release"):
        upgrade(database)


def test_a_file_that_is_no_database_is_refused_and_left_as_it_was(tmp_path):
    path = tmp_path / "notes.txt"
    path.write_text("Not a database. " * 100)

    with (
        closing(Database(sqlite_url(path))) as database,
        pytest.raises(DatabaseUnusable, match="not a database"),
    ):
        upgrade(database)

    assert path.read_text() == "Not a database. " * 100
