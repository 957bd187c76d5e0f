import socket

import pytest

from tests.servers.fixtures import database, empty_database_url, postgres, sqlite  # noqa: F401
from tests.service.in_process import Service


@pytest.fixture
def service(sqlite):  # noqa: F811
    return Service(sqlite)


@pytest.fixture
def client(service):
    return service.client()


@pytest.fixture(autouse=True)
def no_name_is_looked_up(monkeypatch):
    """In this process only loopback has an address, so no webhook's URL can lead off the machine."""
    real = socket.getaddrinfo

    def look_up(host, *arguments, **options):
        if host != "127.0.0.1":
            raise socket.gaierror(socket.EAI_NONAME, "Tests look up no names")
        return real(host, *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
