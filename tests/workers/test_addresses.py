"""The guard on webhook addresses. Nothing here opens a socket or asks a name server."""

import socket
from ipaddress import ip_address, ip_network

import pytest

from workers.webhooks.addresses import RefusedUrl, is_permitted, parse_target, resolve_permitted

# From IANA's special-purpose address registries, and the ways of wrapping IPv4 in IPv6.
NOT_PUBLIC = """
    0.0.0.0 10.0.0.1 100.64.0.1 127.0.0.1 169.254.0.1 172.16.0.1 192.0.0.9 192.0.2.1 192.88.99.1 192.168.1.1
    198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::127.0.0.1 ::ffff:10.0.0.1 ::ffff:100.64.0.1
    64:ff9b::a00:1 64:ff9b:1::1 2001::1 2001:db8::1 2002:a00:1::1 fc00::1 fe80::1 fec0::1 ff0e::1
"""
PUBLIC = "93.184.216.34"


@pytest.mark.parametrize("address", NOT_PUBLIC.split())
def test_an_address_that_is_not_public_is_refused(address):
    assert not is_permitted(ip_address(address), ())


@pytest.mark.parametrize("address", [PUBLIC, f"::ffff:{PUBLIC}", "2606:2800:220:1::1"])
def test_a_public_address_is_permitted(address):
    assert is_permitted(ip_address(address), ())


def test_the_operator_allows_just_the_networks_named():
    allow = [ip_network("10.1.0.0/16")]

    assert is_permitted(ip_address("10.1.2.3"), allow)
    assert not is_permitted(ip_address("10.2.0.1"), allow)


@pytest.mark.parametrize(
    "url",
    [
        "",
        "receiver.test/hook",
        "ftp://receiver.test/",
        "file:///notes.txt",
        "http://",
        "http://a:b@receiver.test/",
        "http://receiver.test:99999/",
        "http://receiver.test:0/",
        "http://receiver.test/\r\nX: y",
        "http://receiver.test\\@other.test/",
        "http://[::1/",
        "http://" + "a" * 64 + ".test/",
        "http://receiver.test/" + "a" * 2000,
    ],
)
def test_a_url_that_cannot_be_posted_to_is_refused(url):
    with pytest.raises(RefusedUrl):
        parse_target(url)


def resolved(monkeypatch, addresses, allow=()):
    monkeypatch.setattr(
        socket, "getaddrinfo", lambda *_, **__: [(0, 0, 0, "", (each, 0)) for each in addresses]
    )
    return resolve_permitted(parse_target("https://receiver.test/"), [ip_network(each) for each in allow])


def test_a_name_is_judged_by_all_its_addresses(monkeypatch):
    assert resolved(monkeypatch, [PUBLIC, PUBLIC]) == [PUBLIC]
    with pytest.raises(RefusedUrl, match="HEAVECHECK_WEBHOOK_ALLOW"):
        resolved(monkeypatch, [PUBLIC, "10.0.0.1"])


def test_localhost_is_usable_when_only_its_ipv4_address_is_allowed(monkeypatch):
    assert resolved(monkeypatch, ["::1", "127.0.0.1"], allow=["127.0.0.0/8"]) == ["127.0.0.1"]
