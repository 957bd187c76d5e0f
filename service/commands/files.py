"""The files that commands read and write, and how a command says that it cannot go on."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from schemas.errors import Fault, InvalidRequest
from schemas.limits import MAX_REQUEST_BYTES

if TYPE_CHECKING:
    from report_templates.branding import Branding

STANDARD_INPUT = Path("-")
# Opening the file gives a better message than click's own test of it.
FILE = click.Path(path_type=Path, readable=False, allow_dash=True)
_FAULTS_SHOWN = 50


class BadInput(click.ClickException):
    exit_code = 2


@contextmanager
def reporting_bugs(path: Path) -> Iterator[None]:
    """A fault in heavecheck itself is one line and exit status 1, so that other files are still checked."""
    try:
        yield
    except (InvalidRequest, click.ClickException):
        raise
    except Exception as error:
        if os.environ.get("HEAVECHECK_LOG_LEVEL", "").upper() == "DEBUG":
            raise
        raise click.ClickException(
            f"heavecheck itself failed on {name_of(path)}, with {error!r:.200}. Please report this. "
            "HEAVECHECK_LOG_LEVEL=DEBUG shows where it happened."
        ) from None


def read_file(path: Path) -> bytes:
    """One byte more than the limit at most, which is enough for the reader to refuse it."""
    try:
        if path == STANDARD_INPUT:
            return sys.stdin.buffer.read(MAX_REQUEST_BYTES + 1)
        with path.open("rb") as file:
            return file.read(MAX_REQUEST_BYTES + 1)
    except OSError as error:
        cause = "It is a folder" if os.path.isdir(path) else error.strerror  # noqa: PTH112 (never raises)
        raise InvalidRequest([Fault("", f"Cannot read the file. {cause}.")]) from None


def write_file(path: Path, content: bytes) -> None:
    """All or nothing, so that a full disk does not cost the file that was there."""
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(content)
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".heavecheck-{os.getpid()}.tmp")
        try:
            draft.write_bytes(content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise BadInput(f"Cannot write {name_of(path)}. {error.strerror}.") from None


def read_branding() -> "Branding":
    from report_templates.branding import InvalidBranding
    from service.settings import SettingError, branding_from_env

    try:
        return branding_from_env()
    except (SettingError, InvalidBranding) as error:
        raise BadInput(str(error)) from None


def name_of(path: Path) -> str:
    from schemas.fields import printable

    return "standard input" if path == STANDARD_INPUT else printable(str(path))


def refusal_text(path: Path, faults: Iterable[Fault]) -> str:
    from schemas.fields import printable

    lines = [printable(str(fault)) for fault in faults]
    if len(lines) == 1:
        return f"{name_of(path)}: {lines[0]}"
    if len(lines) > _FAULTS_SHOWN:
        listed = [*lines[:_FAULTS_SHOWN], f"and {len(lines) - _FAULTS_SHOWN:,} more"]
    else:
        listed = lines
    return "\n  ".join([f"{name_of(path)} has {len(lines):,} faults:", *listed])
