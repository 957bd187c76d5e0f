import pytest

from tests.ground.asking import SAND, codes, hole_of, profile, result_of

# With no weight there is no saturation, which would otherwise decide whether the clay stays dry.
CLAY = {"liquid_limit_pct": 60, "plasticity_index_pct": 35}
# At this density the voids are full at a water content of 0.8 / 2.7 = 29.63 %, and 85 % full at 25.19 %.
DENSE = {**CLAY, "dry_density_mg_m3": 1.5}


def changing(*steps):
    """Clay layers, from (depth of the base, seasonal change)."""
    return [{**CLAY, "bottom_m": bottom_m, "water_content_change_pct": change} for bottom_m, change in steps]


@pytest.mark.parametrize(
    ("layers", "depth_m"),
    [
        pytest.param(changing((1, 8), (2.2, 1), (5, 0.9)), 2.2, id="ends with the last change of 1 %"),
        pytest.param(changing((1, 8), (2.2, 2)), 2.2, id="a deepest change of 2 % has died out"),
        pytest.param(changing((1, 8), (2.2, 2.1)), 3, id="one of more has not"),
        pytest.param(changing((1, 8), (3.6, 2.1)), 3.6, id="and then its reach counts"),
        pytest.param(changing((0.8, 8), (5, 0.5)), 1.5, id="at least 1.5 m"),
        pytest.param(changing((1, 8), (2, 0.5), (2.6, 1.5), (5, 0.2)), 2.6, id="past a quiet layer"),
        pytest.param(changing((12, 6)), 4, id="a thick layer reaches 4 m"),
        pytest.param(changing((3.5, 6), (12, 4)), 5, id="or 1.5 m below its top"),
        pytest.param(changing((1, 1.8), (5, 0.5)), 3, id="at least 3 m in clay that stays dry"),
        pytest.param(
            [*changing((1, 8), (2, 1.5)), {**SAND, "water_content_change_pct": 6}],
            2,
            id="sand does not count",
        ),
        pytest.param(
            [*changing((1, 8), (2, 1.5)), {"bottom_m": 3.4, "water_content_change_pct": 6}],
            3.4,
            id="untested ground counts",
        ),
        pytest.param(
            [
                *changing((1, 8)),
                {**CLAY, "bottom_m": 2, "water_content_dry_pct": 15.4, "water_content_wet_pct": 16.4},
            ],
            2,
            id="16.4 less 15.4 is 1 %",
        ),
    ],
)
def test_active_depth_from_the_layers_readings(layers, depth_m):
    assert hole_of(*layers)["active_depth_m"] == depth_m


@pytest.mark.parametrize(("water_table_m", "depth_m"), [(None, 3), (5, 3), (2.2, 2.2), (0.4, 1.5)])
def test_with_no_readings_it_is_3_m_or_the_water_table(water_table_m, depth_m):
    result = result_of(CLAY, water_table_m=water_table_m)
    assert result["boreholes"][0]["active_depth_m"] == depth_m
    assert "active_depth_assumed" in codes(result["assumptions"])


def test_readings_outweigh_the_water_table():
    assert hole_of(*changing((12, 6)), water_table_m=1)["active_depth_m"] == 4


@pytest.mark.parametrize(
    ("readings", "depth_m"),
    [
        pytest.param([(0, 15, 25), (2, 20, 23), (3, 22, 22)], 2.667, id="where the line crosses 1 %"),
        pytest.param([(0, 15, 25), (2, 20, 21.5)], 2, id="the last reading"),
        pytest.param([(0, 15, 25), (2, 20, 24)], 3, id="still changing"),
        pytest.param([(0, 15, 25), (5.5, 20, 24)], 5.5, id="still changing at depth"),
    ],
)
def test_active_depth_from_a_moisture_profile(readings, depth_m):
    assert hole_of(CLAY, moisture_profile=profile(*readings))["active_depth_m"] == depth_m


def test_a_given_depth_stands_and_deeper_readings_are_a_warning():
    result = result_of(*changing((12, 6)), active_depth_m=1.2)
    assert result["boreholes"][0]["active_depth_m"] == 1.2
    assert "active_depth_above_readings" in codes(result["warnings"])
    assert "active_depth_assumed" not in codes(result["assumptions"])


@pytest.mark.parametrize(
    ("layers", "options", "depth_m"),
    [
        ([CLAY], {"default_active_depth_m": 4.5}, 4.5),
        (changing((0.8, 8), (5, 0.5)), {"min_active_depth_m": 2}, 2),
        (changing((12, 6)), {"reading_reach_m": 6}, 6),
        (changing((3.5, 6), (12, 4)), {"reading_reach_below_top_m": 1}, 4.5),
        (changing((1, 8), (2.2, 2.1)), {"steady_change_pct": 2.5}, 2.2),
        (changing((1, 8), (2.2, 0.9)), {"active_change_pct": 0.5}, 2.2),
    ],
)
def test_the_rules_numbers_are_options(layers, options, depth_m):
    assert hole_of(*layers, options=options)["active_depth_m"] == depth_m


def test_neighbouring_identical_layers_are_one_reading():
    upper, lower = changing((4, 6), (12, 6))
    hole = hole_of({**upper, "description": "Brown"}, {**lower, "description": "Grey"})
    assert hole["active_depth_m"] == 4
    assert [layer["bottom_m"] for layer in hole["layers"]] == [4, 12]


@pytest.mark.parametrize(
    ("layers", "stays_dry"),
    [
        ([{**DENSE, "water_content_dry_pct": 15, "water_content_wet_pct": 25.1}], True),
        ([{**DENSE, "water_content_dry_pct": 15, "water_content_wet_pct": 25.3}], False),
        ([{**DENSE, "water_content_pct": 20, "water_content_change_pct": 5.1}], True),
        ([{**DENSE, "water_content_pct": 20, "water_content_change_pct": 5.3}], False),
        ([{**DENSE, "water_content_pct": 27, "water_content_change_pct": 1}], False),
        ([{**SAND, "bottom_m": 2.9}, {**DENSE, "water_content_wet_pct": 15}], True),
        ([{**SAND, "bottom_m": 3}, {**DENSE, "water_content_wet_pct": 15}], False),
        ([{**SAND, "dry_density_mg_m3": 1.5, "water_content_wet_pct": 5}], False),
        (changing((5, 2)), True),
        (changing((5, 2.1)), False),
        (changing((1, 8), (5, 0.5)), False),
        ([{**SAND, "bottom_m": 1}, *changing((5, 2))], True),
        ([{**CLAY, "suction_wet_kpa": 1001}], True),
        ([{**CLAY, "suction_wet_kpa": 1000}], False),
        ([{**DENSE, "water_content_wet_pct": 28, "suction_wet_kpa": 2100}], True),
        ([{**SAND, "bottom_m": 3}, {**CLAY, "suction_wet_kpa": 2000}], False),
    ],
)
def test_clay_that_stays_dry(layers, stays_dry):
    result = result_of(*layers)
    assert result["boreholes"][0]["stays_dry"] is stays_dry
    assert ("clay_stays_dry" in codes(result["warnings"])) is stays_dry


def test_a_short_boreholes_last_layer_is_carried_down_with_a_warning():
    short, deep = (result_of(*changing((bottom_m, 6)), active_depth_m=3) for bottom_m in (1, 20))
    short_heave, deep_heave = (each["boreholes"][0]["heave"] for each in (short, deep))
    assert short_heave["free_field_mm"] == deep_heave["free_field_mm"]
    assert (short_heave["free_field_complete"], deep_heave["free_field_complete"]) == (False, True)
    assert "carried_down" in codes(short["warnings"]) - codes(deep["warnings"])
