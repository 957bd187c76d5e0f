"""How a request is refused."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Fault:
    """One thing wrong with a request. `path` is a place in the request or file, or empty for all of it."""

    path: str
    message: str

    def __str__(self) -> str:
        return f"{self.path}: {self.message}" if self.path else self.message


class InvalidRequest(ValueError):
    """The request cannot be assessed. `faults` lists every cause."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class RequestTooLarge(InvalidRequest):
    """The request has more bytes than the limit, as sent or once unpacked."""
