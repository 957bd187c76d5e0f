import threading
from ipaddress import ip_network

from store.webhooks import add_webhook, queue_test
from tests.servers.receiver import Receiver
from tests.store.rows import new_account
from workers.webhooks.courier import MAX_SENDS_PER_WEBHOOK, Courier


def test_a_receiver_that_hangs_holds_up_no_other(sqlite):
    account, release = new_account(sqlite, "firm"), threading.Event()
    courier = Courier(sqlite, [ip_network("127.0.0.1/32")])
    with Receiver(*[lambda _: release.wait()] * 20) as hanging, Receiver() as healthy:
        for receiver, count in ((hanging, 20), (healthy, 1)):
            webhook, _ = add_webhook(sqlite, account, receiver.url)
            for _ in range(count):
                queue_test(sqlite, account, webhook.id)

        courier.start()
        try:
            healthy.wait_for(1)
            assert len(hanging.wait_for(MAX_SENDS_PER_WEBHOOK)) == MAX_SENDS_PER_WEBHOOK
        finally:
            release.set()
            courier.stop()
