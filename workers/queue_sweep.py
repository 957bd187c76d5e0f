"""Holds the broker's queue against the database, which is always the one that is right."""

import logging

from store.database import Database
from store.job_queue import any_job_running, take_unannounced
from workers.broker import Broker, BrokerUnavailable

log = logging.getLogger(__name__)

MAX_MESSAGES_PER_SWEEP = 1_000
STALLED_SWEEPS = 15


class QueueSweep:
    def __init__(self, database: Database, broker: Broker) -> None:
        self._database, self._broker = database, broker
        self._messages = self._idle_sweeps = 0

    @property
    def is_stalled(self) -> bool:
        """Whether messages have long been waiting with no worker taking any."""
        return self._idle_sweeps >= STALLED_SWEEPS

    def start_watching(self) -> None:
        self._idle_sweeps = 0

    def sweep(self) -> bool:
        """Send again the messages that the broker has lost or never got. False if it does not answer."""
        try:
            messages = self._broker.messages_waiting()
            job_ids = take_unannounced(self._database, messages, MAX_MESSAGES_PER_SWEEP)
            self._broker.publish(job_ids)
        except BrokerUnavailable as error:
            log.warning("broker unavailable", extra={"cause": str(error)})
            return False
        for job_id in job_ids:
            log.info("job published again", extra={"job_id": job_id})
        is_idle = 0 < self._messages <= messages and not any_job_running(self._database)
        self._messages, self._idle_sweeps = messages, self._idle_sweeps + 1 if is_idle else 0
        return True
