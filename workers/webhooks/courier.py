"""Sends the deliveries that are due, on threads of its own, so that no receiver can hold up a job."""

import logging
import threading
import time

from store.database import Database, DatabaseUnavailable
from store.delivery_queue import Parcel, claim_delivery, record_reply
from workers.loop import Loop
from workers.webhooks.addresses import Networks
from workers.webhooks.sending import send

log = logging.getLogger(__name__)

POLL_EVERY_S = 0.25
MAX_SENDS = 128
MAX_SENDS_PER_WEBHOOK = 4
"""With `MAX_WEBHOOKS`, this keeps one account's slow receivers from taking every thread."""
STOP_GRACE_S = 3


class Courier:
    def __init__(self, database: Database, allow: Networks) -> None:
        self._database, self._allow = database, allow
        self._loop = Loop("webhooks", self._send_next, POLL_EVERY_S)
        self._sending: dict[threading.Thread, str] = {}

    def start(self) -> None:
        self._loop.start()

    def wake(self) -> None:
        self._loop.wake()

    def stop(self) -> None:
        """A send that is cut short is made again once its lease runs out."""
        self._loop.stop()
        self._loop.join(1)
        deadline = time.monotonic() + STOP_GRACE_S
        for thread in self._sending.copy():
            thread.join(max(0, deadline - time.monotonic()))

    def _send_next(self) -> bool:
        under_way = list(self._sending.copy().values())
        if len(under_way) >= MAX_SENDS:
            return False
        busy = {each for each in under_way if under_way.count(each) >= MAX_SENDS_PER_WEBHOOK}
        parcel = claim_delivery(self._database, busy)
        if parcel:
            thread = threading.Thread(target=self._deliver, args=[parcel], daemon=True)
            self._sending[thread] = parcel.webhook_id
            thread.start()
        return parcel is not None

    def _deliver(self, parcel: Parcel) -> None:
        about = {"delivery_id": parcel.delivery_id, "webhook_id": parcel.webhook_id, "job_id": parcel.job_id}
        try:
            reply = send(parcel, self._allow)
            record_reply(self._database, parcel, reply)
            if reply.accepted:
                log.info("webhook delivered", extra={**about, **vars(reply)})
            else:
                log.warning("webhook not delivered", extra={**about, **vars(reply)})
        except DatabaseUnavailable:
            log.warning("webhook's reply not recorded; it will be sent again", extra=about)
        except Exception:
            log.exception("webhook raised", extra=about)
        finally:
            del self._sending[threading.current_thread()]
            self.wake()
