"""The Celery worker proper: a pool of forked processes that claim the jobs named in its messages."""

import gc
import importlib
import logging
import signal
import threading
from typing import NoReturn

from celery import signals
from kombu.transport.virtual import QoS
from sqlalchemy import URL

from store.database import Database, DatabaseUnavailable
from store.job_queue import Claim, Failure, Success, claim_job
from workers.attempt import STORE_TRIES, OutOfTime, out_of_time, run_attempt, work_out
from workers.broker import TASK, celery_app
from workers.config import RunnerConfig

log = logging.getLogger(__name__)

MAX_RESIDENT_KB = 400 * 1024
"""A pool process that has grown past this is replaced after its job."""


def hard_time_limit_s(config: RunnerConfig) -> int:
    """When Celery kills a process that the time limit failed to interrupt."""
    return config.job_time_limit_s + 2 * STORE_TRIES


def consume(broker_url: str, database_url: URL, config: RunnerConfig) -> None:
    # It has no connection yet, so each forked process opens its own.
    database = Database(database_url)

    def work(claim: Claim, lost: threading.Event) -> Success | Failure:
        # Celery's soft limit would also fire while the outcome is being stored; this covers only the work.
        signal.signal(signal.SIGALRM, _raise_out_of_time)
        try:
            signal.alarm(config.job_time_limit_s)
            outcome = work_out(claim, config.branding)
            signal.alarm(0)
        except OutOfTime:
            return out_of_time(config.job_time_limit_s)
        return outcome

    def run_job(job_id: str) -> None:
        try:
            if claim := claim_job(database, job_id):
                run_attempt(database, claim, work)
        except DatabaseUnavailable as error:
            log.warning("job left for the sweeper", extra={"job_id": job_id, "cause": str(error)})

    app = celery_app(broker_url, timeout_s=5)
    app.conf.update(
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_max_memory_per_child=MAX_RESIDENT_KB,
        worker_cancel_long_running_tasks_on_connection_loss=True,  # only silences a warning
        worker_proc_alive_timeout=60,
        task_time_limit=hard_time_limit_s(config),
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
    )
    # The sweeper replaces unread messages. kombu would dump them to a file whenever Redis went away.
    QoS.restore_at_shutdown = False
    app.task(name=TASK)(run_job)
    signals.setup_logging.connect(_keep_our_logging)
    signals.worker_ready.connect(_say_ready)
    # Loaded before the fork, and kept from the collector, so that the pool shares one copy.
    importlib.import_module("report_templates.memo")
    gc.freeze()
    app.Worker(
        pool="prefork",
        concurrency=config.processes,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    ).start()


def _raise_out_of_time(*_: object) -> NoReturn:
    raise OutOfTime


def _keep_our_logging(**_: object) -> None:
    """Celery leaves logging alone if this signal has any receiver."""


def _say_ready(**_: object) -> None:
    log.info("worker ready")
