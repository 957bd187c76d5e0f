import pytest

from benchmarks.accuracy_data import FONDJO, fondjo_layer
from heavecheck.methods.classes import as2870_site_class
from tests.ground.asking import layer_of


def class_of(name, **layer):
    return layer_of(layer)["classes"][name]


@pytest.mark.parametrize("sample", FONDJO)
def test_fondjos_rows_give_his_tables_3_and_4(sample):
    classes = layer_of(fondjo_layer(sample))["classes"]
    by_free_swell = "high" if sample.startswith("WKS") else "moderate"
    assert classes["liquid_limit"]["label"] == (
        "very high" if sample in ("WBS-C", "WKS-B", "WKS-C") else "high"
    )
    assert classes["free_swell_index"]["label"] == classes["free_swell_ratio"]["label"] == by_free_swell
    assert classes["free_swell_ratio"]["mineral"] == "montmorillonitic"
    assert classes["uscs"]["symbol"] == "CH"


# Each class by its least and its greatest value.
@pytest.mark.parametrize(
    ("name", "field", "spans"),
    [
        (
            "free_swell_index",
            "free_swell_index_pct",
            {"low": (-10, 49.9), "moderate": (50, 99.9), "high": (100, 200), "very high": (200.1,)},
        ),
        (
            "free_swell_ratio",
            "free_swell_ratio",
            {
                "negligible": (0.8, 1),
                "low": (1.01, 1.49),
                "moderate": (1.5, 1.99),
                "high": (2, 3.99),
                "very high": (4,),
            },
        ),
        (
            "liquid_limit",
            "liquid_limit_pct",
            {"low": (34.9,), "medium": (35, 49.9), "high": (50, 69.9), "very high": (70,)},
        ),
        (
            "nhbc",
            "plasticity_index_pct",
            {"negligible": (9.9,), "low": (10, 19.9), "medium": (20, 39.9), "high": (40,)},
        ),
    ],
)
def test_the_scales_at_their_limits(name, field, spans):
    expected = {value: label for label, values in spans.items() for value in values}
    assert {value: class_of(name, **{field: value})["label"] for value in expected} == expected


@pytest.mark.parametrize(
    ("field", "limits"),
    [
        ("liquid_limit_pct", (35, 45, 55, 75)),
        ("shrinkage_index_pct", (20, 30, 40, 60)),
        ("free_swell_index_gk_pct", (100, 125, 175, 300)),
    ],
)
def test_golaits_table_2_at_its_limits(field, limits):
    values = [value for limit in limits[:3] for value in (limit - 0.1, limit)] + [limits[3], limits[3] + 0.1]
    labels = [class_of("golait", **{field: value})["by_measure"][field] for value in values]
    assert labels == ["negligible", "low", "low", "medium", "medium", "high", "high", "very high"]


@pytest.mark.parametrize(
    ("limit", "labels"),
    [
        (0.40, ["negligible", "low"]),
        (0.50, ["low", "medium"]),
        (0.59, ["medium", "high"]),
        (0.68, ["high", "very high"]),
    ],
)
def test_golaits_table_2_by_the_limiting_unit_swell(limit, labels):
    indices = [((limit + step) / 0.133) ** (1 / 0.385) for step in (-0.001, 0.001)]
    found = [class_of("golait", shrinkage_index_pct=each)["by_measure"] for each in indices]
    assert [each["limiting_unit_swell"] for each in found] == labels


def test_golaits_class_is_the_highest_of_his_measures():
    assert class_of("golait", liquid_limit_pct=40, free_swell_index_gk_pct=320)["label"] == "very high"


def test_rounding_error_does_not_drop_a_value_into_the_class_below():
    measures = class_of("golait", liquid_limit_pct=50.3, shrinkage_limit_pct=20.3)["by_measure"]
    assert measures["shrinkage_index_pct"] == "medium"
    volumes = {"water_ml": 15.45, "kerosene_ml": 10.3}
    assert class_of("free_swell_ratio", free_swell_volumes=volumes)["label"] == "moderate"


def test_the_two_free_swell_tests_never_stand_in_for_each_other():
    assert list(layer_of({"free_swell_index_gk_pct": 250})["classes"]) == ["golait"]
    assert list(layer_of({"free_swell_index_pct": 250})["classes"]) == ["free_swell_index"]


def test_volumes_give_the_index_and_a_ratio_that_does_not_subtract():
    classes = layer_of({"free_swell_volumes": {"water_ml": 22, "kerosene_ml": 10}})["classes"]
    assert classes["free_swell_index"]["inputs"] == {"free_swell_index_pct": 120}
    assert classes["free_swell_ratio"]["inputs"] == {"free_swell_ratio": 2.2}


@pytest.mark.parametrize(
    ("ratio", "mineral"),
    [(1, "kaolinitic"), (1.2, "kaolinitic and montmorillonitic"), (1.5, "montmorillonitic")],
)
def test_the_free_swell_ratio_names_the_mineral(ratio, mineral):
    assert class_of("free_swell_ratio", free_swell_ratio=ratio)["mineral"] == mineral


@pytest.mark.parametrize(
    ("passing_pct", "depth_m"), [(None, 1.0), (80, 1.0), (40, 0.9), (20, 0.75), (19, None)]
)
def test_nhbcs_least_depth_goes_by_the_fraction_passing_425_microns(passing_pct, depth_m):
    found = class_of("nhbc", plasticity_index_pct=50, passing_425_pct=passing_pct)
    assert found.get("min_footing_depth_m") == depth_m


@pytest.mark.parametrize(
    ("liquid_pct", "plasticity_pct", "symbol"),
    [
        (50, 21.9, "CH"),
        (50, 21.8, "MH"),
        (49.9, 30, "CL"),
        (40, 14.6, "CL"),
        (40, 14.5, "ML"),
        (25, 7.1, "CL"),
        (25, 7, "CL-ML"),
        (25, 4, "CL-ML"),
        (22, 3.9, "ML"),
    ],
)
def test_the_plasticity_chart(liquid_pct, plasticity_pct, symbol):
    found = class_of("uscs", liquid_limit_pct=liquid_pct, plasticity_index_pct=plasticity_pct)
    assert (found["symbol"], found["label"]) == (symbol, symbol.lower())


def test_as_2870s_classes_end_at_20_40_60_and_75_mm():
    found = [as2870_site_class(limit + step) for limit in (20, 40, 60, 75) for step in (0, 0.1)]
    assert found == ["S", "M", "M", "H1", "H1", "H2", "H2", "E"]


@pytest.mark.parametrize(
    ("layer", "disagree"),
    [
        pytest.param({"liquid_limit_pct": 60, "free_swell_index_pct": 64}, True, id="high, moderate"),
        pytest.param({"liquid_limit_pct": 48, "free_swell_index_pct": 64}, False, id="medium, moderate"),
        pytest.param({"liquid_limit_pct": 90, "plasticity_index_pct": 60}, False, id="very high, NHBC's top"),
        pytest.param({"liquid_limit_pct": 90, "plasticity_index_pct": 35}, True, id="very high, medium"),
        pytest.param({"liquid_limit_pct": 49, "plasticity_index_pct": 40}, True, id="medium, NHBC's top"),
    ],
)
def test_the_scales_disagree_by_grade_and_not_by_word(layer, disagree):
    assert layer_of(layer)["classes_disagree"] is disagree
