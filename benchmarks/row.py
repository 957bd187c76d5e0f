"""One line of the table of speeds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    measure: str
    value: float
    target: float
    unit: str
    at_least: bool = False
    """Whether the target is a floor. Otherwise it is a ceiling."""
    detail: str = ""
    """The figures behind the value."""

    @property
    def holds(self) -> bool:
        return self.value >= self.target if self.at_least else self.value <= self.target
