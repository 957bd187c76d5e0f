"""A specimen's swell against time, as a hyperbola. These are its times, not the ground's."""

import math
from collections.abc import Iterator
from itertools import pairwise

from heavecheck.assessment import MethodInfo, SwellStage, SwellTime
from heavecheck.methods import sources
from heavecheck.methods.regression import regress
from heavecheck.site import SwellRecord

SKIPPED_MIN = 5.0
TRUSTED_MIN = 720.0
LEAST_POINTS = 3
_CURVE_POINTS = 40

SWELL_TIME_METHOD = MethodInfo(
    "hyperbolic",
    "swell_time",
    "Hyperbolic swell",
    "t/ε = a + b t, after the first 5 minutes; ultimate swell = 1/b; stages part at 10 % and 90 % of it",
    f"Dakshanamurthy (1978), as used by {sources.ELSHARIEF}",
    ("swell_time",),
    note="A record of 720 minutes or more is needed for a sound ultimate swell.",
)


def fit_swell_time(record: SwellRecord) -> SwellTime:
    readings = [
        (time, swell) for time, swell in zip(record.time_min, record.swell_pct, strict=True) if time > 0
    ]
    fitted = [(time, swell) for time, swell in readings if time > SKIPPED_MIN and swell > 1e-6]
    fit = None
    if len(fitted) >= LEAST_POINTS:
        fit = regress([(time,) for time, _ in fitted], [time / swell for time, swell in fitted])
    if fit is None:
        return SwellTime(None, None, None, None, len(fitted), (), ())
    a, b = fit.intercept, fit.slopes[0]
    if b <= 0:
        return SwellTime(None, fit.r_squared, a, b, len(fitted), (), ())
    start, end = fitted[0][0], fitted[-1][0]
    times = [start * math.pow(end / start, step / (_CURVE_POINTS - 1)) for step in range(_CURVE_POINTS)]
    curve = tuple((time, time / (a + b * time)) for time in times if a + b * time > 0)
    return SwellTime(1 / b, fit.r_squared, a, b, len(fitted), tuple(_stages(readings, 1 / b)), curve)


def _stages(readings: list[tuple[float, float]], ultimate_pct: float) -> Iterator[SwellStage]:
    """Read off the record itself, because the hyperbola does not follow the first minutes."""
    marks = [readings[0], *(_crossing(readings, share * ultimate_pct) for share in (0.1, 0.9)), readings[-1]]
    for name, (start, end) in zip(("initial", "primary", "secondary"), pairwise(marks), strict=True):
        cycles = math.log10(end[0]) - math.log10(start[0])
        if cycles > 1e-9:
            yield SwellStage(name, start[0], end[0], (end[1] - start[1]) / cycles)  # type: ignore[arg-type]


def _crossing(readings: list[tuple[float, float]], swell_pct: float) -> tuple[float, float]:
    """Where the record first reaches a swell, in log time; else the end of the record that is nearest."""
    if readings[0][1] >= swell_pct:
        return readings[0]
    for (start_min, start_pct), (end_min, end_pct) in pairwise(readings):
        if end_pct >= swell_pct:
            share = (swell_pct - start_pct) / (end_pct - start_pct)
            return math.pow(start_min, 1 - share) * math.pow(end_min, share), swell_pct
    return readings[-1]
