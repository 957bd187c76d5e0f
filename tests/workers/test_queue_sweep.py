import pytest

from store import tables
from store.job_queue import claim_job
from tests.servers.redis import Redis
from tests.store.rows import make_due, new_account, new_job
from workers.broker import Broker
from workers.queue_sweep import STALLED_SWEEPS, QueueSweep


@pytest.fixture
def redis(tmp_path):
    with Redis(tmp_path) as server:
        yield server


@pytest.fixture
def queue(sqlite, redis):
    """Five jobs whose messages were lost long ago."""
    account = new_account(sqlite, "firm")
    for _ in range(5):
        new_job(sqlite, account)
    make_due(sqlite, tables.jobs)
    return QueueSweep(sqlite, Broker(redis.url))


def test_a_backlog_is_published_once_however_long_it_waits_and_again_if_redis_loses_it(sqlite, redis, queue):
    for _ in range(4):
        assert queue.sweep()
        make_due(sqlite, tables.jobs)
    assert redis.messages_waiting() == 5

    redis.kill()
    assert not queue.sweep()
    redis.start()

    assert queue.sweep()
    assert redis.messages_waiting() == 5


def test_messages_that_nobody_takes_are_a_stall_but_a_long_job_is_not(sqlite, queue):
    def stalls():
        queue.start_watching()
        for _ in range(STALLED_SWEEPS + 2):
            queue.sweep()
        return queue.is_stalled

    assert stalls()
    claim_job(sqlite)
    assert not stalls()
