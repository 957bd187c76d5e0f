"""What webhooks are told. A body is written once, so every try sends the same bytes."""

import json
import time
from typing import Any

from sqlalchemy import Connection, bindparam, insert, select

from store.clock import NOW, rfc3339
from store.identifiers import new_id
from store.jobs import Job
from store.tables import deliveries, webhooks

EVENT_TYPES = ("job.succeeded", "job.failed", "webhook.test")

# The lock keeps a webhook from being deleted between this query and the insert that refers to it.
_LISTENERS = (
    select(webhooks.c.id)
    .where(webhooks.c.account_id == bindparam("account_id"), webhooks.c.disabled_at.is_(None))
    .with_for_update(read=True, key_share=True)
)
_ADD = insert(deliveries).values(status="pending", failures=0, created_at=NOW, due_at=NOW)


def announce_job(connection: Connection, job: Job) -> None:
    """Queue the news of a finished job for each of its account's webhooks."""
    data = {
        "id": job.id,
        "reference": job.reference,
        "verdict": job.verdict,
        "recommended_type": job.recommended_type,
        "error": job.error,
        "links": job.links(job.base_url),
    }
    for webhook_id in connection.scalars(_LISTENERS, {"account_id": job.account_id}).all():
        _queue(connection, webhook_id, job.id, f"job.{job.status}", job.finished_at, data)


def announce_test(connection: Connection, webhook_id: str) -> str:
    return _queue(connection, webhook_id, None, "webhook.test", None, {"id": webhook_id})


def _queue(
    connection: Connection,
    webhook_id: str,
    job_id: str | None,
    event_type: str,
    happened_at: float | None,
    data: dict[str, Any],
) -> str:
    event = {"type": event_type, "timestamp": rfc3339(happened_at or time.time()), "data": data}
    body = json.dumps(event, separators=(",", ":")).encode()
    delivery_id = new_id("msg")
    row = {"id": delivery_id, "webhook_id": webhook_id, "job_id": job_id, "event_type": event_type}
    connection.execute(_ADD, {**row, "body": body})
    return delivery_id
