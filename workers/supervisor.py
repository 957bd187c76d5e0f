"""`heavecheck worker`: the Celery worker in a child process, with the sweeper and the webhooks beside it.

Celery forks, so the threads are kept out of its process.
"""

import logging
import threading
from pathlib import Path

from store.database import Database
from store.job_queue import take_unannounced
from workers.broker import Broker, BrokerUnavailable
from workers.celery_worker import consume, hard_time_limit_s
from workers.children import start_child
from workers.config import RunnerConfig
from workers.loop import Loop
from workers.sweep import SWEEP_EVERY_S, sweep_leases
from workers.webhooks.courier import Courier

log = logging.getLogger(__name__)

MAX_MESSAGES_PER_SWEEP = 1_000
RESTART_PAUSE_S = 1


def supervise(
    database: Database, broker_url: str, config: RunnerConfig, stop: threading.Event, health_file: Path | None
) -> None:
    """Work until `stop` is set, and then until the jobs under way are done."""
    broker = Broker(broker_url)

    def sweep() -> None:
        sweep_leases(database)
        if publish_missing(database, broker) and health_file:
            health_file.touch()

    sweeper, courier = Loop("sweeper", sweep, SWEEP_EVERY_S), Courier(database, config.webhook_allow)
    sweeper.start()
    courier.start()
    while not stop.is_set():
        celery = start_child(config.log_level, consume, broker_url, database.url, config)
        while not stop.wait(RESTART_PAUSE_S) and celery.is_alive():
            pass
        if not stop.is_set():
            log.error("Celery stopped; starting it again", extra={"exit_code": celery.exitcode})
        celery.terminate()
        celery.join(hard_time_limit_s(config))
        celery.kill()
    sweeper.stop()
    courier.stop()
    log.info("worker stopped")


def publish_missing(database: Database, broker: Broker) -> bool:
    """Send again the messages that the broker has lost or never got. False if it does not answer."""
    try:
        job_ids = take_unannounced(database, broker.messages_waiting(), MAX_MESSAGES_PER_SWEEP)
        broker.publish(job_ids)
    except BrokerUnavailable as error:
        log.warning("broker unavailable", extra={"cause": str(error)})
        return False
    for job_id in job_ids:
        log.info("job published again", extra={"job_id": job_id})
    return True
