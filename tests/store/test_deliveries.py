import time

import pytest

from store import tables
from store.delivery_queue import Reply, claim_delivery, record_reply
from store.job_queue import claim_job, finish_job
from store.webhooks import add_webhook, delete_webhook, get_webhook, list_deliveries, queue_again, queue_test
from tests.store.rows import SUCCESS, at_once, make_due, new_job

# The Standard Webhooks specification, "Deliverability and reliability".
SCHEDULE_S = (5, 5 * 60, 30 * 60, 2 * 3600, 5 * 3600, 10 * 3600, 14 * 3600, 20 * 3600, 24 * 3600)


@pytest.fixture
def webhook(database, account):
    return add_webhook(database, account, "https://receiver.test/")[0].id


def test_retries_follow_the_standard_schedule_and_then_end(database, account, webhook):
    delivery_id = queue_test(database, account, webhook).id
    for delay_s in (*SCHEDULE_S, None):
        parcel, before = claim_delivery(database), time.time()
        record_reply(database, parcel, Reply(1, 500))
        [delivery] = list_deliveries(database, account, webhook).items
        assert parcel.delivery_id == delivery_id
        if delay_s:
            assert before + delay_s - 0.01 <= delivery.next_attempt_at <= time.time() + 1.1 * delay_s + 0.01
        make_due(database, tables.deliveries)

    assert (delivery.status, len(delivery.attempts)) == ("failed", 10)
    assert claim_delivery(database) is None


def test_a_delivery_has_one_sender_until_its_lease_runs_out(database, account, webhook):
    queue_test(database, account, webhook)
    [lost] = filter(None, at_once(6, lambda: claim_delivery(database)))

    make_due(database, tables.deliveries)
    record_reply(database, claim_delivery(database), Reply(1, 204))
    record_reply(database, lost, Reply(1, 500))

    assert list_deliveries(database, account, webhook).items[0].status == "succeeded"


def test_410_disables_a_webhook_until_a_delivery_asked_for_succeeds(database, account, webhook):
    first = queue_test(database, account, webhook)
    queue_test(database, account, webhook)
    record_reply(database, claim_delivery(database), Reply(1, 410))
    new_job(database, account)
    finish_job(database, claim_job(database), SUCCESS)

    assert get_webhook(database, account, webhook).disabled_at
    assert [each.status for each in list_deliveries(database, account, webhook).items] == ["failed", "failed"]

    queue_again(database, account, webhook, first.id)
    record_reply(database, claim_delivery(database), Reply(1, 200))
    assert get_webhook(database, account, webhook).disabled_at is None


def test_a_webhook_can_be_deleted_in_mid_delivery(database, account, webhook):
    queue_test(database, account, webhook)
    parcel = claim_delivery(database)
    delete_webhook(database, account, webhook)

    record_reply(database, parcel, Reply(1, 500))

    make_due(database, tables.deliveries)
    assert claim_delivery(database) is None
