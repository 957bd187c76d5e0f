"""Real submissions to the British Geological Survey. They are not part of the project, and may be absent."""

import csv
import re
from pathlib import Path

import pytest

from heavecheck.engine import assess
from schemas.loading import load_site
from tests.readers.files import FOOTING, read, refused

FOLDER = Path(__file__).resolve().parents[3] / "shared" / "ags"
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="the real AGS files are not here")


def request_of(name):
    return read((FOLDER / name).read_bytes(), foundation=FOOTING)


def all_layers(request):
    return [(hole["id"], layer) for hole in request["boreholes"] for layer in hole["layers"]]


def test_london_clay_values_are_those_of_the_lines_that_they_cite():
    lines = (FOLDER / "ags3-london-clay.ags").read_text("cp1252").splitlines()
    columns = {
        "limits": {"liquid_limit_pct": 7, "plastic_limit_pct": 8},
        "water content": {"water_content_pct": 6},
    }
    own_limits = 0
    for hole, layer in all_layers(request_of("ags3-london-clay.ags")):
        for kind, line, borrowed in re.findall(
            r"(limits|water content) (\d+)( \(borrowed)?", layer["description"]
        ):
            row = next(csv.reader([lines[int(line) - 1]]))
            assert all(layer[name] == float(row[at]) for name, at in columns[kind].items() if name in layer)
            assert borrowed or (row[0] == hole and layer["top_m"] <= float(row[5]) <= layer["bottom_m"])
            own_limits += kind == "limits" and not borrowed
    assert own_limits >= 35


def test_london_clay_heaves_as_van_der_merwe_works_out_by_hand():
    assessment = assess(load_site(request_of("ags3-london-clay.ags")))
    heave = next(each.heave for each in assessment.boreholes if each.id == "WS2")
    # 6096 / (12 ln 10) × (10^(−top/6.096) − 10^(−3/6.096)), from the surface and from 1 m.
    assert (heave.free_field_mm, heave.under_foundation_mm) == pytest.approx((149.6, 80.2), abs=0.2)
    assert assessment.verdict == "inadequate"


def test_peat_is_not_called_expansive_clay():
    assessment = assess(load_site(request_of("ags3-peat.ags")))
    assert not any(layer.expansive for hole in assessment.boreholes for layer in hole.layers)
    assert assessment.recommendation.type == "specialist_review"


def test_only_the_two_real_swelling_pressures_are_read():
    found = all_layers(request_of("ags3-swell-tests.ags"))
    measured = [(hole, layer["swell_pressure_kpa"]) for hole, layer in found if "swell_pressure_kpa" in layer]
    assert measured == [("WS06/06", 180), ("WS11/06", 72)]


@pytest.mark.parametrize(("name", "holes"), [("ags4-portadown.ags", 27), ("ags4-woolwich.ags", 25)])
def test_every_hole_is_assessed_or_listed(name, holes):
    assessment = assess(load_site(request_of(name)))
    assert len(assessment.boreholes) + len(assessment.not_assessed) == holes


@pytest.mark.parametrize("name", ["ags4-line-breaks.ags", "ags4-stray-quotes.ags"])
def test_logs_alone_are_refused_for_their_lack_of_tests_and_nothing_else(name):
    message = refused((FOLDER / name).read_bytes())
    assert "no usable tests" in message and "left out" not in message
