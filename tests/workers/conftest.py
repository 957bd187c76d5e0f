from tests.servers.fixtures import postgres, sqlite  # noqa: F401
