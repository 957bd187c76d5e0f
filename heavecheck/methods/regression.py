"""Least squares for a handful of terms.

NumPy would double the start-up time of a check, and its last digits depend on the machine's BLAS.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Regression:
    intercept: float
    slopes: tuple[float, ...]
    """0 for a term that does not vary, or that the earlier terms already explain."""
    r_squared: float
    left_out: tuple[float | None, ...]
    """What each point would be, were it left out of the fit; `None` where the rest cannot say."""

    def predict(self, terms: Sequence[float]) -> float:
        return self.intercept + _dot(self.slopes, terms)


def _dot(left: Sequence[float], right: Sequence[float]) -> float:
    return math.fsum(a * b for a, b in zip(left, right, strict=True))


def _less(vector: Sequence[float], factor: float, other: Sequence[float]) -> list[float]:
    return [a - factor * b for a, b in zip(vector, other, strict=True)]


def regress(rows: Sequence[Sequence[float]], targets: Sequence[float]) -> Regression | None:
    """Fit targets = intercept + slopes · row, by Gram-Schmidt. `None` if no term varies."""
    columns = [[1.0] * len(rows), *map(list, zip(*rows, strict=True))]
    # Each is a unit vector, and the mix of the original columns that makes it.
    basis: list[tuple[list[float], list[float]]] = []
    for position, column in enumerate(columns):
        vector, mix = column, [float(position == each) for each in range(len(columns))]
        for unit, unit_mix in basis:
            overlap = _dot(vector, unit)
            vector, mix = _less(vector, overlap, unit), _less(mix, overlap, unit_mix)
        length = math.hypot(*vector)
        if length > 1e-8 * math.hypot(*column):
            basis.append(([each / length for each in vector], [each / length for each in mix]))
    if len(basis) < 2:
        return None

    residuals, coefficients = list(targets), [0.0] * len(columns)
    unexplained = []
    for unit, mix in basis:
        overlap = _dot(residuals, unit)
        residuals, coefficients = _less(residuals, overlap, unit), _less(coefficients, -overlap, mix)
        unexplained.append(_dot(residuals, residuals))
    varies = unexplained[0] > 1e-20 * _dot(targets, targets)
    freedoms = [1 - sum(unit[point] ** 2 for unit, _ in basis) for point in range(len(rows))]
    left_out = tuple(
        target - residual / freedom if freedom > 1e-9 else None
        for target, residual, freedom in zip(targets, residuals, freedoms, strict=True)
    )
    slopes = tuple(coefficients[1:]) if varies else (0.0,) * (len(columns) - 1)
    intercept = coefficients[0] if varies else targets[0]
    return Regression(intercept, slopes, 1 - unexplained[-1] / unexplained[0] if varies else 0.0, left_out)
