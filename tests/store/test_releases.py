"""Every release must open the databases of those before it. Never change or remove a file in releases/."""

import gzip
import subprocess
from contextlib import closing

import pytest

from store import tables
from store.database import Database, sqlite_url
from store.delivery_queue import claim_delivery
from store.job_queue import recover_expired
from store.migrations import upgrade
from tests.service.in_process import Service
from tests.store.keep_release import KEY, RELEASES, STATUSES
from tests.store.rows import make_due


@pytest.fixture(params=sorted(RELEASES.iterdir()), ids=lambda path: path.name)
def kept(request, tmp_path):
    if request.param.suffix == ".gz":
        (tmp_path / "kept").write_bytes(gzip.decompress(request.param.read_bytes()))
        url = sqlite_url(tmp_path / "kept")
    else:
        postgres = request.getfixturevalue("postgres")
        url = postgres.new_database()
        subprocess.run([postgres.programs / "pg_restore", "--dbname", url, request.param], check=True)
    with closing(Database(url)) as database:
        upgrade(database)
        yield database


def test_its_key_jobs_and_webhooks_still_work_and_its_unfinished_work_is_done(kept):
    service = Service(kept)
    client = service.app.test_client()
    client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {KEY}"

    def jobs():
        return client.get("/v1/jobs").json["items"][::-1]

    assert [(job["reference"], job["status"]) for job in jobs()] == [(each, each) for each in STATUSES]
    done = jobs()[0]
    assert client.get(done["links"]["result"]).json["input_sha256"] == done["input_sha256"]
    assert client.get(done["links"]["memo"]).data.startswith(b"%PDF-")
    site = client.get(done["links"]["input"]).json
    assert client.post("/v1/jobs", json=site, headers={"Idempotency-Key": "succeeded"}).json == done

    make_due(kept, tables.jobs)
    make_due(kept, tables.deliveries)
    assert b"job.failed" in claim_delivery(kept).body
    recover_expired(kept)
    service.run_next_job()
    service.run_next_job()
    assert [job["status"] for job in jobs()] == ["succeeded", "failed", "succeeded", "succeeded"]
