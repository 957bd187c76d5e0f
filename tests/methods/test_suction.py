import math

import pytest
from pytest import approx

from tests.ground.asking import CLAY, codes, layer_of, result_of


def suction_of(**fields):
    return layer_of({**CLAY, **fields})["suction"]


@pytest.mark.parametrize(
    ("water_pct", "calibration", "kpa"),
    [
        (30, None, 977.2),
        (30, "astm_d5298", 977.2),
        (30, "fondjo", 871.0),
        (60, None, 40.1),
        (45.2, None, 10 ** (5.327 - 0.0779 * 45.2)),
        (45.3, None, 10 ** (2.413 - 0.0135 * 45.3)),
    ],
)
def test_filter_paper(water_pct, calibration, kpa):
    found = suction_of(filter_paper={"matric_water_content_pct": water_pct, "calibration": calibration})
    assert found["matric_kpa"] == approx(kpa, abs=0.05)
    assert found["source"] == (calibration or "astm_d5298")
    assert (found["total_kpa"], found["osmotic_kpa"], found["total_pf"]) == (None, None, None)


def test_both_calibrations_are_reported():
    found = suction_of(filter_paper={"total_water_content_pct": 30})["by_calibration"]
    totals = {name: each["total_kpa"] for name, each in found.items()}
    assert totals == approx({"astm_d5298": 977.2, "fondjo": 871.0}, abs=0.05)


def test_osmotic_suction_is_the_total_less_the_matric_and_pf_is_in_centimetres_of_water():
    found = suction_of(matric_suction_kpa=98.0665, total_suction_kpa=980.665)
    assert found["osmotic_kpa"] == approx(882.6, abs=0.01)
    assert (found["matric_pf"], found["total_pf"], found["source"]) == (3, 4, "measured")


def test_a_stated_suction_outweighs_the_paper():
    paper = {"matric_water_content_pct": 60, "total_water_content_pct": 30}
    found = suction_of(matric_suction_kpa=500, filter_paper=paper)
    assert (found["matric_kpa"], found["osmotic_kpa"]) == approx((500, 477.2), abs=0.05)


def test_a_total_below_the_matric_gives_a_warning_and_no_osmotic_suction():
    result = result_of({**CLAY, "matric_suction_kpa": 500, "total_suction_kpa": 400})
    assert result["boreholes"][0]["layers"][0]["suction"]["osmotic_kpa"] is None
    assert "total_suction_below_matric" in codes(result["warnings"])


def test_filter_paper_gives_a_swelling_pressure():
    found = layer_of({**CLAY, "filter_paper": {"matric_water_content_pct": 30}})["swelling_pressure"]
    assert found["source"] == "fondjo_matric_suction"
    assert found["design_kpa"] == approx(162.6 * math.exp(0.000308 * 977.2), rel=1e-4)


def test_no_suction_is_null():
    found = suction_of()
    assert found.pop("by_calibration") == {}
    assert set(found.values()) == {None}
