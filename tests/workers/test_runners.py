"""What both runners promise, on real processes."""

import signal
from contextlib import contextmanager

import pytest

from store import tables
from tests.servers.cluster import started_together
from tests.servers.heavecheck import Installation, example, slow_site
from tests.servers.process import have_ended, wait_until
from tests.servers.receiver import Receiver
from tests.servers.redis import Redis
from tests.store.rows import make_due


@pytest.fixture(params=["embedded", "celery"])
def service(request, tmp_path):
    """Starts the service, and gives the API and the process that runs its jobs."""

    @contextmanager
    def start(**settings):
        if request.param == "embedded":
            with Installation(tmp_path, **settings).serve("--processes", 1) as api:
                yield api, api
            return
        with Redis(tmp_path) as redis:
            database_url = request.getfixturevalue("postgres").new_database()
            installation = Installation(tmp_path, database_url=database_url, broker_url=redis.url, **settings)
            with started_together(installation.serve(), installation.worker("--processes", 1)) as both:
                yield both

    return start


def test_a_job_past_its_time_limit_fails_with_the_reason_and_holds_up_no_other(service):
    with service(job_time_limit_s=1) as (api, _), Receiver() as receiver:
        client = api.client()
        client.add_webhook(receiver.url)

        slow = client.finished(client.submit(slow_site(1000)))

        assert (slow["status"], slow["attempts"], slow["error"]["code"]) == ("failed", 1, "time_limit")
        assert receiver.wait_for(1)[0].event["type"] == "job.failed"
        # On a busy machine even a small job can overrun one second.
        wait_until(lambda: client.finished(client.submit(example("sand")))["status"] == "succeeded", "a job")


def test_a_job_outlives_its_process_and_a_stop_loses_nothing(service):
    with service() as (api, runner):
        client = api.client()

        def running_job():
            return client.reached(client.submit(slow_site(100)), "running")

        killed = running_job()
        # The process doing the job is the youngest.
        max(runner.descendants(), key=lambda each: (each.create_time(), each.pid)).kill()

        def is_taken_again():
            with api.installation.database() as database:
                make_due(database, tables.jobs)
            return client.get(killed["links"]["self"]).json()["attempts"] > 1

        wait_until(is_taken_again, "a second attempt", pause_s=0.2)
        assert client.finished(killed)["status"] == "succeeded"

        stopped, children = running_job(), runner.descendants()
        assert runner.stop(signal.SIGTERM) == 0
        wait_until(lambda: have_ended(children), "the children to end")
        runner.start()
        assert client.finished(stopped).items() >= {"status": "succeeded", "attempts": 1}.items()

        children = runner.descendants()
        runner.stop(signal.SIGKILL)
        wait_until(lambda: have_ended(children), "the orphans to end")
