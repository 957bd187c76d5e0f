"""Published forms of the swelling pressure, fitted to a site's own tests."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import median

from heavecheck.assessment import FitPoint, MethodInfo, PressureEstimate
from heavecheck.ground.soil import Soil
from heavecheck.methods import sources
from heavecheck.methods.correlation import outside_ranges
from heavecheck.methods.regression import Regression, regress
from heavecheck.methods.swelling_pressure import initial_state_factor

Terms = dict[str, float]


def _zumrawi_terms(soil: Soil, water_pct: float) -> Terms | None:
    if soil.dry_density_mg_m3 is None or soil.void_ratio is None:
        return None
    return {"initial_state_factor": initial_state_factor(soil.dry_density_mg_m3, soil.void_ratio, water_pct)}


def _rani_rao_terms(soil: Soil, water_pct: float) -> Terms | None:
    if soil.liquid_limit_pct is None or soil.plasticity_index_pct is None or soil.dry_density_mg_m3 is None:
        return None
    terms = {
        "liquid_limit_pct": soil.liquid_limit_pct,
        "plasticity_index_pct": soil.plasticity_index_pct,
        "log_dry_density": math.log10(soil.dry_density_mg_m3),
        "water_content_pct": water_pct,
    }
    surcharge_kpa = soil.layer.test_surcharge_kpa
    return terms if surcharge_kpa is None else {**terms, "test_surcharge_kpa": surcharge_kpa}


@dataclass(frozen=True)
class Form:
    info: MethodInfo
    terms: Callable[[Soil, float], Terms | None]
    least_tests: int
    logarithmic: bool

    def pressure_kpa(self, fitted: float) -> float:
        return math.pow(10, min(fitted, 100)) if self.logarithmic else max(0.0, fitted)


ZUMRAWI_LINE = Form(
    MethodInfo(
        "site_fit",
        "swelling_pressure",
        "Site fit",
        "Ps = M (Fi − F0), fitted to four or more tests in a stratum",
        sources.ZUMRAWI,
        ("stratum", "dry_density_mg_m3", "void_ratio", "water_content_pct"),
    ),
    _zumrawi_terms,
    least_tests=4,
    logarithmic=False,
)
RANI_RAO = Form(
    MethodInfo(
        "rani_rao",
        "swelling_pressure",
        "Rani and Rao, site fit",
        "log Ps = a0 + a1 LL + a2 PI + a3 log ρd + a4 w + a5 Si, fitted to twelve or more tests on a site",
        f"Rani and Rao (2009), {sources.BY_ZUMRAWI}",
        (
            "liquid_limit_pct",
            "plasticity_index_pct",
            "dry_density_mg_m3",
            "water_content_pct",
            "test_surcharge_kpa",
        ),
        note="The quoted coefficients give log Ps of 5 or more, so only the form is used.",
    ),
    _rani_rao_terms,
    least_tests=12,
    logarithmic=True,
)


@dataclass(frozen=True)
class Sample:
    borehole: str
    top_m: float
    soil: Soil
    measured_kpa: float


@dataclass(frozen=True)
class Fit:
    form: Form
    regression: Regression
    ranges: dict[str, tuple[float, float]]
    """The terms that vary among the tests, or that all of them share, in the order of the slopes."""
    points: tuple[FitPoint, ...]
    leave_one_out_error_pct: float | None
    """The median, of each test against a fit made without it."""

    def estimate(self, soil: Soil) -> PressureEstimate | None:
        terms = self.form.terms(soil, soil.driest_pct) if soil.driest_pct else None
        if terms is None:
            return None
        # A layer with no swell test has no surcharge of its own: it takes the lightest that was used.
        inputs = {name: terms.get(name, low) for name, (low, _) in self.ranges.items()}
        outside = outside_ranges(self.ranges, inputs)
        fitted = self.regression.predict(list(inputs.values()))
        return PressureEstimate(self.form.pressure_kpa(fitted), not outside, inputs, outside)


def fit_form(form: Form, samples: Sequence[Sample]) -> Fit | None:
    usable = []
    for sample in sorted(samples, key=lambda each: (each.borehole, each.top_m)):
        # A test belongs with the water content that its specimen had, not with the dry season's.
        water_pct = sample.soil.layer.water_content_pct or sample.soil.driest_pct
        if water_pct and (terms := form.terms(sample.soil, water_pct)):
            usable.append((sample, terms))
    if len(usable) < form.least_tests:
        return None
    names = [name for name in usable[0][1] if all(name in terms for _, terms in usable)]
    rows = [[terms[name] for name in names] for _, terms in usable]
    measured = [sample.measured_kpa for sample, _ in usable]
    regression = regress(rows, [math.log10(each) for each in measured] if form.logarithmic else measured)
    if regression is None:
        return None
    errors = [
        abs(form.pressure_kpa(left_out) / actual_kpa - 1)
        for left_out, actual_kpa in zip(regression.left_out, measured, strict=True)
        if left_out is not None
    ]
    points = tuple(
        FitPoint(
            sample.borehole, sample.top_m, sample.measured_kpa, form.pressure_kpa(regression.predict(row))
        )
        for (sample, _), row in zip(usable, rows, strict=True)
    )
    ranges = {name: (min(each), max(each)) for name, each in zip(names, zip(*rows, strict=True), strict=True)}
    return Fit(form, regression, ranges, points, 100 * median(errors) if errors else None)
