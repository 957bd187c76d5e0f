import hashlib
import json
from datetime import UTC, datetime, timedelta

import pytest

from store.job_queue import Failure
from tests.servers.heavecheck import example
from tests.service.in_process import Service, fault_paths, problem

SITE = example("vidarbha", reference="J-1")


def submit(client, site=SITE, key=None):
    return client.post("/v1/jobs", json=site, headers={} if key is None else {"Idempotency-Key": key})


def test_a_job_from_submission_to_its_memo(service, client):
    reply = submit(client)
    job, links = reply.json, reply.json["links"]

    assert (reply.status_code, reply.location, job["status"]) == (202, links["self"], "queued")
    assert abs(datetime.fromisoformat(job["created_at"]) - datetime.now(UTC)) < timedelta(minutes=5)
    assert service.runner.job_ids == [job["id"]]
    assert hashlib.sha256(client.get(links["input"]).data).hexdigest() == job["input_sha256"]
    for name in ("result", "memo"):
        early = client.get(links[name])
        problem(early, 409, "not_ready")
        assert int(early.headers["Retry-After"]) >= 1

    service.run_next_job()

    job, result, memo = (client.get(links[name]) for name in ("self", "result", "memo"))
    assert job.json.items() >= {"status": "succeeded", "verdict": "inadequate", "error": None}.items()
    assert job.json["recommended_type"] == result.json["recommendation"]["type"] == "pier_and_beam"
    assert job.json["created_at"] <= job.json["started_at"] <= job.json["finished_at"]
    assert result.json["input_sha256"] == job.json["input_sha256"]
    assert (memo.mimetype, memo.data[:5]) == ("application/pdf", b"%PDF-")


def test_a_failed_job_gives_its_reason_and_no_invitation_to_wait(service, client):
    links = submit(client).json["links"]
    service.run_next_job(lambda *_: Failure("time_limit", "Too slow."))

    reply = client.get(links["result"])

    assert client.get(links["self"]).json["error"] == {"code": "time_limit", "message": "Too slow."}
    assert "Too slow." in problem(reply, 409, "job_failed")["detail"]
    assert "Retry-After" not in reply.headers


def test_a_faulty_request_makes_no_job_and_lists_every_fault(client):
    site = example("vidarbha")
    site["boreholes"][0]["layers"][2]["clay_pct"] = 140
    site["foundation"]["width_m"] = "wide"

    assert sorted(fault_paths(submit(client, site))) == [
        "boreholes[0].layers[2].clay_pct",
        "foundation.width_m",
    ]
    assert client.get("/v1/jobs").json["items"] == []


def test_an_idempotency_key_gives_the_same_job_for_the_same_request_however_it_is_spelt(service, client):
    first = submit(client, key="order 7")
    respelt = json.dumps(SITE, sort_keys=True, indent=3)
    headers = {"Idempotency-Key": "order 7"}
    again = client.post("/v1/jobs", data=respelt, content_type="application/json", headers=headers)

    assert (again.status_code, again.json) == (202, first.json)
    assert [each.headers.get("Idempotent-Replayed") for each in (first, again)] == [None, "true"]
    assert len(service.runner.job_ids) == 1
    other = submit(client, example("sand"), key="order 7")
    assert fault_paths(other, "idempotency_key_reused") == ["Idempotency-Key"]


@pytest.mark.parametrize("key", ["", "k" * 256, "clé"])
def test_an_unusable_idempotency_key_is_refused_and_not_ignored(client, key):
    assert fault_paths(submit(client, key=key)) == ["Idempotency-Key"]


def test_the_list_is_paged_and_filtered(service, client):
    made = [submit(client, example("sand", reference=name)).json["id"] for name in ("A", "B", "A")]
    service.run_next_job(lambda *_: Failure("time_limit", "Too slow."))

    def listed(**query):
        page = client.get("/v1/jobs", query_string=query).json
        return [job["id"] for job in page["items"]], page["next_cursor"]

    first, cursor = listed(limit=2)
    assert first == [made[2], made[1]]
    assert listed(limit=2, cursor=cursor) == listed(status="failed") == ([made[0]], None)
    assert listed(status="queued", reference="A") == ([made[2]], None)


@pytest.mark.parametrize(
    "query",
    ["limit=0", "limit=201", "status=done", "cursor=x", "staus=failed", "reference=%00", "limit=1&limit=2"],
)
def test_a_faulty_query_is_refused(client, query):
    assert fault_paths(client.get(f"/v1/jobs?{query}")) == [query.split("=")[0]]


def test_a_deleted_job_is_gone(client):
    links = submit(client).json["links"]

    assert client.delete(links["self"]).status_code == 204

    for reply in (*map(client.get, links.values()), client.delete(links["self"])):
        problem(reply, 404, "not_found")


def test_links_use_the_public_url(sqlite):
    client = Service(sqlite, public_url="https://firm.test/soil").client()

    assert submit(client).location.startswith("https://firm.test/soil/v1/jobs/job_")
