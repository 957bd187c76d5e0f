"""What every option has in common: it must pass at every borehole."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from heavecheck.assessment import Check, Suitability
from heavecheck.design.checks.verdict import needs_of, severity
from heavecheck.design.ground import Ground
from heavecheck.design.needs import Needs, in_words
from heavecheck.site import Foundation
from heavecheck.words import counted

_SUITABILITY: dict[str, Suitability] = {"pass": "suitable", "unknown": "needs_data", "fail": "unsuitable"}


@dataclass(frozen=True)
class Candidate:
    type: str
    status: Suitability
    reason: str
    details: dict[str, float | str | None] = field(default_factory=dict)
    size: str | None = None
    foundation: Foundation | None = None
    needs: Needs = ()
    """What would settle it: an option that needs data, or one that only weak evidence rules out."""
    on_estimates: bool = False
    """Whether van der Merwe's heave, or for a shaft an estimated pressure, stands in for a measurement."""

    @property
    def is_preliminary(self) -> bool:
        return self.on_estimates or self.status != "suitable"


@dataclass(frozen=True)
class Outcome:
    """Some checks, taken over all the boreholes."""

    status: Suitability
    worst: Check
    reason: str
    needs: Needs

    def beside(self, other: "Outcome") -> "Outcome":
        """Of two outcomes that do not fail, the unproven one speaks; else this one."""
        return replace(
            other if self.status == "suitable" != other.status else self, needs=self.needs + other.needs
        )

    def unless(self, needs: Needs) -> "Outcome":
        return Outcome("needs_data", self.worst, in_words(needs), needs + self.needs) if needs else self


def outcome_of(checks: Iterable[Check], grounds: Sequence[Ground]) -> Outcome:
    binding = [check for check in checks if check.binding]
    worst = max(binding, key=severity)
    needs = needs_of(binding) if worst.status == "unknown" else ()
    return Outcome(_SUITABILITY[worst.status], worst, located(worst.borehole, worst.reason, grounds), needs)


def located(borehole: str, sentence: str, grounds: Sequence[Ground]) -> str:
    return sentence if len(grounds) == 1 else f"At {borehole}: {sentence[0].lower()}{sentence[1:]}"


def first_gap(needs: Needs, grounds: Sequence[Ground]) -> str:
    """The needs of one borehole in words; the rest are in the list of tests."""
    borehole = needs[0].borehole
    words = located(borehole, in_words(tuple(each for each in needs if each.borehole == borehole)), grounds)
    others = len({each.borehole for each in needs}) - 1
    return f"{words} See also {counted(others, 'more borehole')}." if others else words


def heave_is_preliminary(grounds: Sequence[Ground]) -> bool:
    return any(ground.heave.free_field.preliminary for ground in grounds)


def steps_m(first_m: float, last_m: float, step_m: float) -> list[float]:
    """The multiples of a step from one length to another."""
    counts = range(math.ceil(first_m / step_m - 1e-9), math.floor(last_m / step_m + 1e-9) + 1)
    return [round(count * step_m, 3) for count in counts]
