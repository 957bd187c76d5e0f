"""Short ways to put rows in a database, and to move its clock on."""

import threading
from concurrent.futures import ThreadPoolExecutor

from sqlalchemy import update

from store.job_queue import Success
from store.jobs import NewJob, add_job
from store.keys import create_key, find_caller

SUCCESS = Success(b'{"verdict":"adequate"}', b"%PDF-", "adequate", "strip_footing")


def new_account(database, name):
    return find_caller(database, create_key(database, name).secret).account_id


def new_job(database, account, content=b"{}", *, name="Site", reference=None, key=None, limit=10_000):
    return add_job(database, NewJob(account, content, name, reference, "http://api.test", key), limit)[0]


def make_due(database, table):
    """As if every lease and wait in the table had run out."""
    with database.write() as connection:
        connection.execute(
            update(table).where(table.c.due_at.is_not(None)).values(due_at=table.c.due_at - 1e6)
        )


def at_once(count, action):
    """What `action` gives, or raises, on each of `count` threads that are let go together."""
    start = threading.Barrier(count)

    def run(_):
        start.wait()
        try:
            return action()
        except Exception as error:
            return error

    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(run, range(count)))
