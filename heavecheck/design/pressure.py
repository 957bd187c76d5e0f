"""The design swelling pressure: measured, else fitted to the site, else the highest estimate."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from heavecheck.assessment import PressureEstimate, SiteFit, SwellingPressure
from heavecheck.ground.column import Column
from heavecheck.ground.soil import Soil
from heavecheck.methods.correlation import inputs_of
from heavecheck.methods.site_fit import RANI_RAO, ZUMRAWI_LINE, Fit, Sample, fit_form
from heavecheck.methods.swelling_pressure import AT_OPTIMUM_ONLY, PRESSURE_METHODS
from heavecheck.site import Options

_ALWAYS_COMPETE = ("zumrawi", "nayak_christensen")
_COMPETE_IN_RANGE = ("fondjo_total_suction", "fondjo_matric_suction")
_NOT_EXPANSIVE = SwellingPressure(0.0, 0.0, 0.0, "not_expansive", {})
_UNKNOWN = SwellingPressure(None, None, None, None, {})


def is_estimated(pressure: SwellingPressure) -> bool:
    return pressure.source not in (None, "measured", "not_expansive")


class PressureRule:
    """Made once for a site, because a fit draws on the tests of every borehole."""

    def __init__(self, columns: Sequence[Column], options: Options) -> None:
        self._options = options
        samples = list(_samples(columns))
        by_stratum = defaultdict(list)
        for sample in samples:
            if stratum := sample.soil.layer.stratum:
                by_stratum[stratum].append(sample)
        lines = {stratum: fit_form(ZUMRAWI_LINE, by_stratum[stratum]) for stratum in sorted(by_stratum)}
        self._lines = {stratum: line for stratum, line in lines.items() if line}
        self._rani_rao = fit_form(RANI_RAO, samples)

    def pressure_of(self, soil: Soil) -> SwellingPressure:
        if not soil.expansive:
            return _UNKNOWN if soil.expansive is None else _NOT_EXPANSIVE
        methods = self._estimates(soil)
        if measured_kpa := soil.measured_pressure_kpa:
            return SwellingPressure(measured_kpa, measured_kpa, measured_kpa, "measured", methods)
        # An estimate of 0 is no evidence: Zumrawi's line gives it to wet clay that still pushes.
        rivals = [name for name in self._rivals(soil, methods) if methods[name].kpa > 0]
        if not rivals:
            return replace(_UNKNOWN, methods=methods)
        source = max(rivals, key=lambda name: methods[name].kpa)
        kpa, factor = methods[source].kpa, self._options.pressure_range_factor
        return SwellingPressure(kpa, kpa / factor, kpa * factor, source, methods)

    def fits(self) -> Iterator[SiteFit]:
        for stratum, line in self._lines.items():
            fit, (slope,) = line.regression, line.regression.slopes
            terms = {"m": slope, "f0": -fit.intercept / slope} if slope else {"m": 0.0}
            error_pct, used = line.leave_one_out_error_pct, self._is_sound(line)
            yield SiteFit("site_fit", stratum, terms, fit.r_squared, error_pct, used, line.points)
        if form := self._rani_rao:
            fit = form.regression
            terms = {"constant": fit.intercept, **dict(zip(form.ranges, fit.slopes, strict=True))}
            error_pct = form.leave_one_out_error_pct
            yield SiteFit("rani_rao", None, terms, fit.r_squared, error_pct, False, form.points)

    def _is_sound(self, line: Fit) -> bool:
        fit = line.regression
        return fit.slopes[0] > 0 and fit.r_squared >= self._options.site_fit_min_r_squared

    def _estimates(self, soil: Soil) -> dict[str, PressureEstimate]:
        available, estimates = inputs_of(soil), {}
        for method in PRESSURE_METHODS:
            name = method.info.name
            applies = name not in AT_OPTIMUM_ONLY or soil.layer.state == "compacted_at_optimum"
            if applies and (found := method.evaluate(available)):
                estimates[name] = PressureEstimate(found.value, found.in_range, found.inputs, found.outside)
        for fit in (self._lines.get(soil.layer.stratum or ""), self._rani_rao):
            if fit and (estimate := fit.estimate(soil)):
                estimates[fit.form.info.name] = estimate
        return estimates

    def _rivals(self, soil: Soil, methods: dict[str, PressureEstimate]) -> list[str]:
        """The estimates of which the highest is taken."""
        names = [name for name in _ALWAYS_COMPETE if name in methods]
        names += [name for name in _COMPETE_IN_RANGE if name in methods and methods[name].in_range]
        liquid_limit_fits = (soil.liquid_limit_pct or 0) <= self._options.komornik_david_max_liquid_limit_pct
        if "komornik_david" in methods and liquid_limit_fits:
            names.append("komornik_david")
        fitted = methods.get("site_fit")
        if fitted is None or not self._is_sound(line := self._lines[soil.layer.stratum or ""]):
            return names
        # Below its wettest test the line runs down to 0 on no evidence, so there it only competes.
        least_tested, _ = line.ranges["initial_state_factor"]
        beyond_tests = float(fitted.inputs["initial_state_factor"]) < least_tested
        return [*names, "site_fit"] if beyond_tests or fitted.kpa <= 0 else ["site_fit"]


def _samples(columns: Sequence[Column]) -> Iterator[Sample]:
    for column in columns:
        # A layer is one test, however many beds a moisture profile cuts it into.
        for bed in {bed.first_layer: bed for bed in reversed(column.beds)}.values():
            if measured_kpa := bed.soil.measured_pressure_kpa:
                yield Sample(column.id, bed.top_m, bed.soil, measured_kpa)
