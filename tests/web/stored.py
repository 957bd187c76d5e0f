"""Puts a stored job into a state that is too brief, or too far off, to wait for."""

import json

from sqlalchemy import update

from store.tables import job_files, jobs


def set_job(server, job_id, **columns):
    _write(server, update(jobs).where(jobs.c.id == job_id).values(**columns))


def set_result(server, job_id, result):
    own = update(job_files).where(job_files.c.job_id == job_id, job_files.c.name == "result")
    _write(server, own.values(content=json.dumps(result).encode()))


def _write(server, statement):
    with server.installation.database() as database, database.write() as connection:
        connection.execute(statement)
