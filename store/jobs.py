"""Jobs as their account sees them: added, read, listed and deleted. `job_queue` has the runners' side."""

import hashlib
from dataclasses import dataclass, fields
from typing import Literal

from sqlalchemy import bindparam, delete, func, insert, select

from store.clock import NOW
from store.database import Database
from store.identifiers import new_id
from store.keys import lock_account
from store.paging import PAGE_SIZE, Page, read_page
from store.tables import job_files, jobs

Status = Literal["queued", "running", "succeeded", "failed"]
FileName = Literal["input", "result", "memo"]

MESSAGE_GRACE_S = 10
"""How long a queued job is left alone before its message may be sent again."""


class IdempotencyConflict(Exception):
    """The idempotency key was already used with another request."""


class BacklogFull(Exception):
    """The account has as many unfinished jobs as it may."""


@dataclass(frozen=True)
class NewJob:
    account_id: str
    request_json: bytes
    project_name: str
    reference: str | None
    base_url: str
    idempotency_key: str | None = None


@dataclass(frozen=True)
class Job:
    id: str
    account_id: str
    status: Status
    project_name: str
    reference: str | None
    input_sha256: str
    base_url: str
    attempts: int
    created_at: float
    started_at: float | None
    finished_at: float | None
    verdict: str | None
    recommended_type: str | None
    error_code: str | None
    error_message: str | None

    def links(self, base_url: str) -> dict[str, str]:
        url = f"{base_url}/v1/jobs/{self.id}"
        return {"self": url, "result": f"{url}/result", "memo": f"{url}/memo.pdf", "input": f"{url}/input"}

    @property
    def error(self) -> dict[str, str | None] | None:
        return {"code": self.error_code, "message": self.error_message} if self.error_code else None


JOB_COLUMNS = tuple(jobs.c[each.name] for each in fields(Job))

# The busiest statements are built once: building one takes longer than running it.
_IS_OWNED = jobs.c.account_id == bindparam("account_id")
_OWN_JOBS = select(*JOB_COLUMNS).where(_IS_OWNED)
_BY_ID = _OWN_JOBS.where(jobs.c.id == bindparam("id"))
_BY_KEY = _OWN_JOBS.where(jobs.c.idempotency_key == bindparam("key"))
_BACKLOG = select(func.count()).where(_IS_OWNED, jobs.c.status.in_(["queued", "running"]))
_ADD = (
    insert(jobs)
    .values(status="queued", attempts=0, created_at=NOW, due_at=NOW + MESSAGE_GRACE_S)
    .returning(*JOB_COLUMNS)
)
_FILE = (
    select(job_files.c.content)
    .join_from(job_files, jobs)
    .where(_IS_OWNED, jobs.c.id == bindparam("id"), job_files.c.name == bindparam("name"))
)


def add_job(database: Database, new: NewJob, backlog_limit: int) -> tuple[Job, bool]:
    """The committed job, and whether it is new rather than the one that its idempotency key already has."""
    input_sha256 = hashlib.sha256(new.request_json).hexdigest()
    owner = {"account_id": new.account_id}
    with database.write() as connection:
        lock_account(connection, new.account_id)
        if new.idempotency_key is not None:
            earlier = connection.execute(_BY_KEY, {**owner, "key": new.idempotency_key}).first()
            if earlier and earlier.input_sha256 != input_sha256:
                raise IdempotencyConflict(earlier.id)
            if earlier:
                return Job(*earlier), False
        if connection.execute(_BACKLOG, owner).scalar_one() >= backlog_limit:
            raise BacklogFull
        row = {
            **owner,
            "id": new_id("job"),
            "project_name": new.project_name,
            "reference": new.reference,
            "search_text": f"{new.project_name}\n{new.reference or ''}".casefold(),
            "input_sha256": input_sha256,
            "idempotency_key": new.idempotency_key,
            "base_url": new.base_url,
        }
        job = Job(*connection.execute(_ADD, row).one())
        connection.execute(
            insert(job_files), {"job_id": job.id, "name": "input", "content": new.request_json}
        )
    return job, True


def get_job(database: Database, account_id: str, job_id: str) -> Job | None:
    with database.read() as connection:
        row = connection.execute(_BY_ID, {"account_id": account_id, "id": job_id}).first()
    return Job(*row) if row else None


def read_file(database: Database, account_id: str, job_id: str, name: FileName) -> bytes | None:
    with database.read() as connection:
        content: bytes | None = connection.scalar(
            _FILE, {"account_id": account_id, "id": job_id, "name": name}
        )
    return content


def list_jobs(
    database: Database,
    account_id: str,
    *,
    status: Status | None = None,
    reference: str | None = None,
    search: str | None = None,
    cursor: str | None = None,
    limit: int = PAGE_SIZE,
) -> Page[Job]:
    """`reference` must match whole; `search` is any part of the name or the reference, in either case."""
    query = select(*JOB_COLUMNS).where(jobs.c.account_id == account_id)
    if status:
        query = query.where(jobs.c.status == status)
    if reference is not None:
        query = query.where(jobs.c.reference == reference)
    if search:
        # No stored text has a NUL, and PostgreSQL refuses one even in a query.
        part = search.casefold().replace("\0", "\ufffd")
        query = query.where(jobs.c.search_text.contains(part, autoescape=True))
    with database.read() as connection:
        page = read_page(connection, query, cursor, limit)
    return Page([Job(*row) for row in page.items], page.next_cursor)


def delete_job(database: Database, account_id: str, job_id: str) -> bool:
    """Remove the job with its files and deliveries. A runner that has it can no longer finish it."""
    statement = delete(jobs).where(jobs.c.account_id == account_id, jobs.c.id == job_id)
    with database.write() as connection:
        return connection.execute(statement).rowcount > 0
