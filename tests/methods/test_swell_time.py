import math
from statistics import correlation, linear_regression

import pytest
from pytest import approx

from tests.ground.asking import CLAY, codes, result_of

TIMES_MIN = [0, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, 720, 1440, 2880]


def hyperbola(time_min):
    """Rises to 12.5 %. It passes 10 % of that at a/9b = 8 minutes, and 90 % at 9a/b = 648."""
    return time_min / (5.76 + 0.08 * time_min)


def fit_of(swell_at, times_min=TIMES_MIN):
    record = {"time_min": times_min, "swell_pct": [swell_at(each) for each in times_min]}
    result = result_of({**CLAY, "swell_time": record})
    warnings = {code for code in codes(result["warnings"]) if code.startswith("swell_record")}
    return result["boreholes"][0]["layers"][0]["swell_time"], warnings


def test_a_hyperbola_gives_back_its_constants():
    fit, warnings = fit_of(hyperbola)
    assert (fit["a"], fit["b"], fit["ultimate_swell_pct"], fit["r_squared"]) == (5.76, 0.08, 12.5, 1)
    assert not warnings


def test_the_first_5_minutes_are_left_out():
    fit, _ = fit_of(lambda time_min: hyperbola(time_min) * (0.2 if time_min < 5 else 1))
    assert (fit["ultimate_swell_pct"], fit["points"]) == (12.5, 10)


def test_a_scattered_record_is_fitted_by_least_squares():
    def scattered(time_min):
        return hyperbola(time_min) * (1 + 0.08 * math.sin(time_min))

    times = [each for each in TIMES_MIN if each > 5]
    quotients = [each / scattered(each) for each in times]
    slope, intercept = linear_regression(times, quotients)
    fit, _ = fit_of(scattered)
    expected = (intercept, 1 / slope, correlation(times, quotients) ** 2)
    assert (fit["a"], fit["ultimate_swell_pct"], fit["r_squared"]) == approx(expected, rel=1e-5)


def test_the_stages_part_at_10_and_90_percent_and_each_has_its_rate():
    fit, _ = fit_of(hyperbola, sorted([*TIMES_MIN, 648]))
    assert [(each["name"], each["start_min"], each["end_min"]) for each in fit["stages"]] == [
        ("initial", 0.5, 8),
        ("primary", 8, 648),
        ("secondary", 648, 2880),
    ]
    rates = [
        (1.25 - hyperbola(0.5)) / math.log10(16),
        10 / math.log10(81),
        (hyperbola(2880) - 11.25) / math.log10(2880 / 648),
    ]
    assert [each["rate_pct_per_log_cycle"] for each in fit["stages"]] == approx(rates, rel=1e-5)


def test_between_readings_a_stage_ends_in_log_time():
    fit, _ = fit_of(hyperbola)
    share = (11.25 - hyperbola(480)) / (hyperbola(720) - hyperbola(480))
    assert fit["stages"][1]["end_min"] == approx(480 * 1.5**share, rel=1e-5)


def test_only_the_stages_that_the_record_reaches_are_listed():
    fit, _ = fit_of(hyperbola, [15, 30, 60, 120])
    assert [each["name"] for each in fit["stages"]] == ["primary"]


@pytest.mark.parametrize(("last_min", "warnings"), [(719, {"swell_record_short"}), (720, set())])
def test_a_record_under_720_minutes_is_a_warning(last_min, warnings):
    assert fit_of(hyperbola, [15, 60, 240, last_min])[1] == warnings


@pytest.mark.parametrize(
    ("swell_at", "times_min"),
    [
        pytest.param(lambda time_min: (time_min / 1000) ** 2, TIMES_MIN, id="speeding up"),
        pytest.param(lambda time_min: time_min / 300, TIMES_MIN, id="steady"),
        pytest.param(lambda time_min: -hyperbola(time_min), TIMES_MIN, id="collapsing"),
        pytest.param(lambda _: 0, TIMES_MIN, id="still"),
        pytest.param(hyperbola, [1, 5, 60, 1440], id="two readings after 5 minutes"),
    ],
)
def test_a_record_that_does_not_level_off_has_no_ultimate_swell(swell_at, times_min):
    fit, warnings = fit_of(swell_at, times_min)
    assert (fit["ultimate_swell_pct"], fit["stages"]) == (None, [])
    assert warnings == {"swell_record_not_hyperbolic"}
