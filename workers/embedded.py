"""Runs jobs and webhooks beside the API, straight from the database, when there is no broker."""

import time
from functools import partial

from store.database import Database
from store.job_queue import claim_job
from workers.attempt import run_attempt
from workers.config import RunnerConfig
from workers.job_process import JobProcess
from workers.loop import Loop
from workers.sweep import SWEEP_EVERY_S, sweep_leases
from workers.webhooks.courier import Courier

POLL_EVERY_S = 1
STOP_GRACE_S = 5


class EmbeddedRunner:
    def __init__(self, database: Database, config: RunnerConfig) -> None:
        self._database, self._config = database, config
        self._courier = Courier(database, config.webhook_allow)
        self._sweeper = Loop("sweeper", partial(sweep_leases, database), SWEEP_EVERY_S)
        self._lanes: dict[Loop, JobProcess] = {}

    def start(self) -> None:
        for _ in range(self._config.processes):
            process = JobProcess(self._config)
            self._lanes[Loop("jobs", partial(self._run_next, process), POLL_EVERY_S)] = process
        for loop in (*self._lanes, self._sweeper):
            loop.start()
        self._courier.start()

    def stop(self) -> None:
        """Give running jobs a moment to finish, and put the rest back in the queue."""
        for loop in (*self._lanes, self._sweeper):
            loop.stop()
        deadline = time.monotonic() + STOP_GRACE_S
        try:
            for loop in self._lanes:
                loop.join(max(0, deadline - time.monotonic()))
        finally:
            for process in self._lanes.values():
                process.interrupt()
        for loop in self._lanes:
            loop.join(1)
        self._courier.stop()

    def job_added(self, job_id: str) -> None:
        for loop in self._lanes:
            loop.wake()

    def delivery_added(self) -> None:
        self._courier.wake()

    def broker_is_up(self) -> None:
        """There is none."""

    def _run_next(self, process: JobProcess) -> bool:
        claim = claim_job(self._database)
        if claim:
            run_attempt(self._database, claim, process.work)
            self._courier.wake()
        return claim is not None
