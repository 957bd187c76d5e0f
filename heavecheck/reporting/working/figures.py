"""Numbers as the working shows them: SI, to four figures."""

from heavecheck.units import significant

MAX_LINES = 8
"""Layers that are shown one by one in a sum."""


def figure(value: float) -> str:
    return f"{significant(value, 4):.10g}".replace("-", "−")


def depths(top_m: float, bottom_m: float) -> str:
    return f"{figure(top_m)} to {figure(bottom_m)} m"
