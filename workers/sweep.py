"""Finds the jobs that a failure left behind."""

import logging

from store.database import Database
from store.job_queue import recover_expired

log = logging.getLogger(__name__)

SWEEP_EVERY_S = 2


def sweep_leases(database: Database) -> None:
    for job_id in recover_expired(database):
        log.warning("job's runner stopped answering", extra={"job_id": job_id})
