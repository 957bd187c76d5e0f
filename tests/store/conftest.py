import pytest

from tests.servers.fixtures import database, empty_database_url, postgres  # noqa: F401
from tests.store.rows import new_account


@pytest.fixture
def account(database):  # noqa: F811
    return new_account(database, "firm")
