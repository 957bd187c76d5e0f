"""Pages of rows, newest first. A page costs the same however many rows lie before it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from sqlalchemy import Connection, Row, Select

T = TypeVar("T")
PAGE_SIZE = 50


@dataclass(frozen=True)
class Page(Generic[T]):
    items: Sequence[T]
    next_cursor: str | None


def read_page(
    connection: Connection, query: Select[*tuple[Any, ...]], cursor: str | None, limit: int
) -> Page[Row[*tuple[Any, ...]]]:
    row_id = query.selected_columns.id
    if cursor:
        query = query.where(row_id < cursor)
    rows = connection.execute(query.order_by(row_id.desc()).limit(limit + 1)).all()
    return Page(rows[:limit], rows[limit - 1].id if len(rows) > limit else None)
