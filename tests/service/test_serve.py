"""`heavecheck serve` with no broker, as a new user runs it."""

import json
import re
import shutil
import signal
import subprocess
from http.client import HTTPConnection

import pytest
from standardwebhooks import Webhook

from service.example_sites import example_files
from store import tables
from tests.servers.heavecheck import Client, Installation, example, slow_site
from tests.servers.process import wait_until
from tests.servers.receiver import Receiver
from tests.store.rows import make_due


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Started in a folder that has packages of the user's own, named as ours are."""
    folder = tmp_path_factory.mktemp("serve")
    for name in ("schemas", "service", "store", "workers"):
        (folder / name).mkdir()
        (folder / name / "__init__.py").write_text("raise RuntimeError('the wrong package')")
    with Installation(folder, log_level="debug").serve("--processes", 1) as running:
        yield running


def first_key(server):
    return re.search("hc_[0-9a-f]+", server.output)[0]


@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
def test_the_printed_curl_line_gives_the_command_lines_result_and_memo(server, tmp_path):
    [line] = re.findall("curl .*", server.output)
    printed = subprocess.run(f'{line} --noproxy "*"', shell=True, capture_output=True, check=True).stdout
    client = Client(server.url, first_key(server))
    check = server.installation.run(
        "check", example_files()["vidarbha"], "--json", "--pdf", tmp_path / "m.pdf"
    )

    links = client.finished(json.loads(printed))["links"]

    assert client.get(links["result"]).content == check.stdout
    assert client.get(links["memo"]).content == (tmp_path / "m.pdf").read_bytes()


def test_a_webhook_is_retried_under_one_id_logged_and_sent_again_on_request(server):
    client = server.client()
    with Receiver(500) as receiver:
        webhook = client.add_webhook(receiver.url)
        path = f"/v1/webhooks/{webhook['id']}"
        job = client.finished(client.submit(example("sand", reference="J-7")))

        def settled():
            return [
                each
                for each in client.get(f"{path}/deliveries").json()["items"]
                if each["status"] != "pending"
            ]

        [delivery] = wait_until(settled, "the retry", pause_s=0.2)
        client.post(f"{path}/deliveries/{delivery['id']}/redeliver")
        first, retry, repeat = receiver.wait_for(3)
        client.post(f"{path}/test")
        test = receiver.wait_for(4)[3]

    events = [
        Webhook(webhook["secret"]).verify(each.body, each.headers) for each in (first, retry, repeat, test)
    ]
    assert [each["type"] for each in events] == ["job.succeeded"] * 3 + ["webhook.test"]
    assert events[0]["data"].items() <= job.items()
    assert events[0]["data"].items() >= {"reference": "J-7", "verdict": "adequate"}.items()
    assert {each.headers["webhook-id"] for each in (first, retry, repeat)} == {delivery["id"]}
    assert retry.at - first.at > 4.5
    assert [each["status_code"] for each in delivery["attempts"]] == [500, 204]
    assert webhook["secret"] not in server.log


def test_the_log_is_json_with_the_jobs_id_and_no_secret(server):
    client = server.client()
    link = re.search(r"http\S+/sign-in/(\S+)", server.output)
    assert client.get(link[0], allow_redirects=False).status_code < 400
    job = client.finished(client.submit(example("sand")))

    for message in ("job accepted", "job succeeded"):
        wait_until(lambda m=message: job["id"] in [each["job_id"] for each in server.entries(m)], message)

    assert all(json.loads(line)["time"] for line in server.log.split("\n")[:-1])
    assert not [secret for secret in (client.key, first_key(server), link[1]) if secret in server.log]


def test_an_oversized_request_is_refused_before_it_is_sent(server):
    connection = HTTPConnection("127.0.0.1", server.port, timeout=60)
    connection.request("POST", "/v1/jobs", headers={"Content-Length": str(10**9)})

    reply = connection.getresponse()

    assert (reply.status, reply.headers["Content-Type"]) == (413, "application/problem+json")
    assert "20 MB" in json.load(reply)["detail"]


def test_a_port_in_use_is_said_plainly_and_costs_no_first_key(server, tmp_path):
    ended = Installation(tmp_path).run("serve", "--port", server.port)

    assert (ended.returncode, ended.stdout) == (1, b"")
    assert f"port {server.port}".encode() in ended.stderr
    assert not (tmp_path / "data").exists()


def test_accepted_jobs_survive_a_kill_and_the_key_is_not_printed_again(tmp_path):
    installation = Installation(tmp_path)
    with installation.serve("--processes", 1) as server:
        client = Client(server.url, first_key(server))
        running = client.reached(client.submit(slow_site(100)), "running")
        queued = client.submit(example("sand"))

        server.kill()
        with installation.database() as database:
            make_due(database, tables.jobs)
        server.start()

        assert [client.finished(job)["status"] for job in (running, queued)] == ["succeeded"] * 2
        assert "hc_" not in server.output
        assert server.stop(signal.SIGINT) == 0
