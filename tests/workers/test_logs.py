import json
import logging

import pytest

from store.identifiers import new_token
from workers.logs import JsonFormatter


def line(message, **extra):
    return JsonFormatter().format(logging.makeLogRecord({"msg": message, "levelname": "INFO", **extra}))


@pytest.mark.parametrize(
    ("form", "secret"),
    [
        ("Bearer {}", new_token("hc")),
        ("GET /sign-in/{}", new_token("hcs")),
        ("signing with {}", "whsec_QUJD+/QUJD=="),
        ("cannot reach redis://:{}@redis:6379/0", "hunter2"),
        ("postgresql://firm:{}@db/name", "p@ss"),
        ("postgresql://db/name?password={}&sslmode=require", "hunter2"),
    ],
    ids=["key", "sign-in", "webhook", "redis", "postgresql", "query"],
)
def test_a_secret_that_a_library_quotes_is_struck_out(form, secret):
    written = line(form.format(secret), cause=form.format(secret))

    assert secret not in written
    assert "***" in json.loads(written)["message"]


def test_an_entry_is_one_line_whatever_its_text():
    written = line("two\nlines \x1b[31m", job_id="job_1")

    assert written.isprintable()
    assert json.loads(written).items() >= {"message": "two\nlines \x1b[31m", "job_id": "job_1"}.items()
