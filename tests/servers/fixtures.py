"""Fixtures that a folder's conftest.py can import."""

from contextlib import closing

import pytest

from store.database import Database, sqlite_url
from store.migrations import upgrade
from tests.servers.postgres import Postgres


@pytest.fixture(scope="session")
def postgres():
    with Postgres() as server:
        yield server


@pytest.fixture(params=["sqlite", "postgresql"])
def empty_database_url(request, tmp_path):
    if request.param == "sqlite":
        return sqlite_url(tmp_path / "test.sqlite3").render_as_string()
    return request.getfixturevalue("postgres").new_schema()


@pytest.fixture
def database(empty_database_url):
    """Each kind in turn, with its tables."""
    with closing(Database(empty_database_url)) as opened:
        upgrade(opened)
        yield opened


@pytest.fixture
def sqlite(tmp_path):
    with closing(Database(sqlite_url(tmp_path / "test.sqlite3"))) as opened:
        upgrade(opened)
        yield opened
