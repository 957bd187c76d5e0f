from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from store.database import Database, DatabaseUnusable, sqlite_url
from store.keys import NewKey, create_key
from store.migrations import upgrade
from store.tables import metadata
from tests.store.rows import at_once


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


def test_many_can_start_at_once_on_an_empty_database(empty_database_url):
    def start():
        # Each has its own connections and locks, as a process would.
        with closing(Database(empty_database_url)) as database:
            upgrade(database)
            return create_key(database, "firm")

    assert {type(each) for each in at_once(6, start)} == {NewKey}
