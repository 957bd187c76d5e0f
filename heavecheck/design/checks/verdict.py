"""From numbers to a status, and from statuses to a verdict."""

import math
from collections.abc import Iterable

from heavecheck.assessment import Check, Status, Verdict
from heavecheck.design.needs import Needs

_SEVERITY = {"pass": 0, "unknown": 1, "fail": 2}
VERDICTS: tuple[Verdict, ...] = ("adequate", "undetermined", "inadequate")


def judge(demand: float | None, capacity: float | None, needs: Needs) -> Status:
    """Weak evidence can fail a check, but never pass it."""
    if demand is None or capacity is None:
        return "unknown"
    if demand > capacity and not math.isclose(demand, capacity, rel_tol=1e-12):
        return "fail"
    return "unknown" if needs else "pass"


def verdict_of(checks: Iterable[Check]) -> Verdict:
    return VERDICTS[max((_SEVERITY[check.status] for check in checks if check.binding), default=0)]


def severity(check: Check) -> tuple[int, int, float]:
    """Sorts checks from the best to the worst."""
    rank = _SEVERITY[check.status]
    usage = (check.demand or 0.0) / max(check.capacity or 0.0, 1e-9)
    return rank if check.binding else 0, rank, usage


def needs_of(checks: Iterable[Check]) -> Needs:
    return tuple(need for each in checks if each.binding and each.status == "unknown" for need in each.needs)
