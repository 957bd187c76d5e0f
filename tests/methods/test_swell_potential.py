from functools import cache
from statistics import quantiles

import pytest
from pytest import approx

from benchmarks.accuracy_data import NAYAK, nayak_layer
from heavecheck.methods.swell_potential import nayak_christensen
from tests.ground.asking import layer_of


@cache
def potentials_of(sample, **fields):
    layer = {**nayak_layer(sample), "water_content_pct": NAYAK[sample]["swell_test_water_content_pct"]}
    return layer_of({**layer, **fields})["swell_potential"]


@pytest.mark.parametrize("sample", NAYAK)
def test_nayaks_rows_give_the_four_equations(sample):
    row, found = NAYAK[sample], potentials_of(sample)
    plasticity, clay, water = (
        row["plasticity_index_pct"],
        row["clay_pct"],
        row["swell_test_water_content_pct"],
    )
    expected = {
        "nayak_christensen": 0.0229 * plasticity**1.45 * clay / water + 6.38,
        "seed_activity": 3.6e-5 * (plasticity / clay) ** 2.44 * clay**3.44,
        "seed_plasticity": 0.00216 * plasticity**2.44,
        "ranganatham": 41.13e-5 * (row["liquid_limit_pct"] - row["shrinkage_limit_pct"]) ** 2.67,
    }
    assert {name: each["pct"] for name, each in found.items()} == approx(expected, rel=1e-5)
    assert found["nayak_christensen"]["in_range"] is True


@pytest.mark.parametrize("sample", NAYAK)
def test_nayaks_rows_give_his_equations_19_and_20(sample):
    row = NAYAK[sample]
    plasticity, ratio = row["plasticity_index_pct"], row["clay_pct"] / row["swell_test_water_content_pct"]
    if sample.startswith("GB"):
        mineralogy, expected = "grundite_bentonite", 0.013548 * plasticity**1.59 * ratio + 4.8046
    else:
        mineralogy, expected = "kaolinite_bentonite", 0.0044938 * plasticity**1.74 * ratio + 14.722
    found_pct = potentials_of(sample, mineralogy=mineralogy, artificial=True)["nayak_christensen"]["pct"]
    assert found_pct == approx(expected, rel=1e-5)
    assert found_pct == approx(row["swell_pct"], rel=0.2)


@pytest.mark.parametrize(
    ("name", "fields", "deciles"),
    [
        ("nayak_christensen", {}, [0.86, 1.05, 1.21]),
        ("seed_activity", {}, [0.37, 0.78, 1.82]),
        ("seed_plasticity", {"artificial": True}, [1.16, 2.08, 5.16]),
        ("ranganatham", {}, [0.39, 0.92, 1.87]),
    ],
)
def test_predicted_over_measured_at_the_10th_50th_and_90th_percentile(name, fields, deciles):
    ratios = [
        potentials_of(sample, **fields)[name]["pct"] / row["swell_pct"] for sample, row in NAYAK.items()
    ]
    assert quantiles(ratios, n=10, method="inclusive")[::4] == approx(deciles, abs=0.006)


def test_nayaks_equation_would_give_any_sand_a_swell():
    assert nayak_christensen(0, 0, 10) == approx(6.4, abs=0.05)


def test_a_method_without_its_inputs_is_left_out():
    assert list(layer_of({"plasticity_index_pct": 30, "clay_pct": 0})["swell_potential"]) == [
        "seed_plasticity"
    ]
