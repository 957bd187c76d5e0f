from ipaddress import ip_network

from store.webhooks import MAX_WEBHOOKS
from tests.service.in_process import Service, fault_paths, problem


def register(client, url="https://receiver.test/hook"):
    return client.post("/v1/webhooks", json={"url": url})


def test_the_secret_is_shown_once(client):
    reply = register(client)
    webhook = reply.json
    path = f"/v1/webhooks/{webhook['id']}"

    assert reply.status_code == 201
    assert webhook.pop("secret").startswith("whsec_")
    assert client.get("/v1/webhooks").json["items"] == [client.get(path).json] == [webhook]
    assert client.delete(path).status_code == 204
    assert client.get("/v1/webhooks").json["items"] == []


def test_a_private_address_is_refused_unless_the_operator_allows_it(sqlite, client):
    allowing = Service(sqlite, webhook_allow=(ip_network("127.0.0.0/8"),)).client()

    for url in ("http://127.0.0.1/hook", "receiver.test", 7, None):
        assert fault_paths(register(client, url)) == ["url"]
    assert register(allowing, "http://127.0.0.1/hook").status_code == 201


def test_an_account_has_a_limit_of_webhooks(client):
    assert {register(client).status_code for _ in range(MAX_WEBHOOKS)} == {201}

    problem(register(client), 409, "too_many_webhooks")


def test_the_delivery_log_is_paged(client):
    path = f"/v1/webhooks/{register(client).json['id']}"
    made = [client.post(f"{path}/test").json["id"] for _ in range(3)]

    first = client.get(f"{path}/deliveries?limit=2").json
    rest = client.get(f"{path}/deliveries?cursor={first['next_cursor']}").json

    assert [each["id"] for each in first["items"] + rest["items"]] == made[::-1]
