"""Accounts and their keys, jobs, and webhooks."""

from typing import Any

from alembic import op
from sqlalchemy import Column, Double, ForeignKey, Integer, LargeBinary, Text, UniqueConstraint

revision = "0001"
down_revision = None

INDEXES = (
    ("jobs", "status", "id"),
    ("jobs", "account_id", "id"),
    ("jobs", "account_id", "status", "id"),
    ("jobs", "account_id", "reference", "id"),
    ("webhooks", "account_id"),
    ("deliveries", "due_at"),
    ("deliveries", "job_id"),
    ("deliveries", "webhook_id", "id"),
)


def required(kind: Any, *names: str) -> list[Column[Any]]:
    return [Column(name, kind, nullable=False) for name in names]


def optional(kind: Any, *names: str) -> list[Column[Any]]:
    return [Column(name, kind) for name in names]


def key(name: str = "id") -> Column[str]:
    return Column(name, Text, primary_key=True)


def parent(name: str, table: str, **options: Any) -> Column[str]:
    return Column(name, Text, ForeignKey(f"{table}.id", ondelete="CASCADE"), **{"nullable": False, **options})


def upgrade() -> None:
    op.create_table(
        "accounts", key(), *required(Text, "name"), *required(Double, "created_at"), UniqueConstraint("name")
    )
    op.create_table(
        "api_keys",
        key(),
        parent("account_id", "accounts"),
        *required(Text, "digest", "hint"),
        *required(Double, "created_at"),
        *optional(Double, "revoked_at"),
        UniqueConstraint("digest"),
    )
    op.create_table(
        "sign_ins",
        key("digest"),
        parent("key_id", "api_keys"),
        *required(Text, "kind"),
        *required(Double, "expires_at"),
    )
    op.create_table(
        "jobs",
        key(),
        parent("account_id", "accounts"),
        *required(Text, "status", "project_name", "search_text", "input_sha256", "base_url"),
        *required(Integer, "attempts"),
        *required(Double, "created_at"),
        *optional(Double, "due_at", "started_at", "finished_at"),
        *optional(Text, "reference", "idempotency_key", "lease_token"),
        *optional(Text, "verdict", "recommended_type", "error_code", "error_message"),
        UniqueConstraint("account_id", "idempotency_key"),
    )
    op.create_table(
        "job_files",
        parent("job_id", "jobs", primary_key=True),
        key("name"),
        *required(LargeBinary, "content"),
    )
    op.create_table(
        "webhooks",
        key(),
        parent("account_id", "accounts"),
        *required(Text, "url", "secret"),
        *required(Double, "created_at"),
        *optional(Double, "disabled_at"),
    )
    op.create_table(
        "deliveries",
        key(),
        parent("webhook_id", "webhooks"),
        parent("job_id", "jobs", nullable=True),
        *required(Text, "event_type", "status"),
        *required(Integer, "failures"),
        *required(Double, "created_at"),
        *optional(Double, "due_at"),
        *optional(Text, "lease_token"),
        *required(LargeBinary, "body"),
    )
    op.create_table(
        "delivery_attempts",
        parent("delivery_id", "deliveries", primary_key=True),
        key(),
        *required(Double, "finished_at"),
        *required(Integer, "duration_ms"),
        *optional(Integer, "status_code"),
        *optional(Text, "error"),
    )
    for table, *columns in INDEXES:
        op.create_index("_".join(["ix", table, *columns]), table, columns)
    if op.get_bind().dialect.name == "postgresql":
        # Trying to compress each memo, which is compressed already, would double the server's work on a job.
        op.execute("ALTER TABLE job_files ALTER content SET STORAGE EXTERNAL")
