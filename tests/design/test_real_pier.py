"""The pier for a real investigation in London Clay, worked by hand from the file's rows.

The file is a submission to the British Geological Survey. It is not part of the project, and may be absent.
"""

import math

import pytest
from pytest import approx

from heavecheck_api import check, read_request
from tests.builders import NO_LIMIT, REAL_AGS, as_proposed
from tests.methods.heave_cases import van_der_merwe_mm

FILE = REAL_AGS / "ags3-london-clay.ags"
pytestmark = pytest.mark.skipif(not FILE.is_file(), reason="the real AGS files are not here")


def nayak_kpa(liquid_pct, plastic_pct, water_pct, clay_pct):
    return 6.894757 * (0.035817 * (liquid_pct - plastic_pct) ** 1.12 * (clay_pct / water_pct) ** 2 + 3.7912)


def test_the_pier_at_ws6_which_has_the_deepest_fill():
    """Fill to 1.85 m, then clay with no strength test and no term, so 50 kPa is assumed."""
    site = read_request(FILE, foundation=NO_LIMIT, samples=True)
    chosen = check(site).result["recommendation"]
    details = chosen["details"]
    assert [details[name] for name in ("diameter_m", "bell_diameter_m", "depth_m")] == [0.35, 1.05, 5.5]
    assert (chosen["preliminary"], chosen["rests_on"]) == (True, "assumed")
    holes = check(site | {"foundation": as_proposed(site, chosen)}).result["boreholes"]
    checks = next(each["checks"] for each in holes if each["id"] == "WS6")

    perimeter_m, load_kn = math.pi * 0.35, 80 * 0.6 * 3
    drag_kn = perimeter_m * 1.85 * 0.25 * (1.8 * 9.81 * 1.85 / 2)

    def friction_kn(toe_m):
        return perimeter_m * (toe_m - 3) * 0.5 * 50

    def allowed_kn(toe_m):
        return (9 * 50 * math.pi / 4 * 1.05**2 + friction_kn(toe_m)) / 3

    assert (checks["bearing"]["demand"], checks["bearing"]["capacity"]) == approx(
        (load_kn + drag_kn, allowed_kn(5.5)), rel=1e-4
    )
    assert allowed_kn(5.4) < load_kn + drag_kn < allowed_kn(5.5)

    # The limits of lines 347, 351, 356 and 357, each as far as it is the nearest, with its own water
    # content. The clay contents are the strata's.
    # The last 0.1 m of fill is beyond its sample's reach, which makes a difference of 0.5 %.
    pressures = [
        (nayak_kpa(53, 27, 29.09, 54), 1.85),
        (nayak_kpa(74, 28, 32.19, 54.25), 0.45),
        (nayak_kpa(67, 27, 29.43, 54.25), 0.625),
        (nayak_kpa(71, 23, 28.48, 54.25), 0.075),
    ]
    uplift_kn = (
        perimeter_m * math.tan(math.radians(12)) * sum(kpa * thickness_m for kpa, thickness_m in pressures)
    )
    resistance_kn = friction_kn(5.5) + 6.14 * 50 * math.pi / 4 * (1.05**2 - 0.35**2)
    assert checks["uplift"]["demand"] == approx(uplift_kn, rel=0.006)
    assert checks["uplift"]["capacity"] == approx(resistance_kn / 1.25, rel=1e-4)
    assert details["steel_mm2"] == approx(0.005 * math.pi / 4 * 350**2, rel=1e-4)
    assert details["void_mm"] == approx(2 * van_der_merwe_mm(0, 3), rel=1e-4)
