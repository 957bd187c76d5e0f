"""Real submissions to the British Geological Survey. They are not part of the project, and may be absent."""

import csv
import re

import pytest

from tests.builders import REAL_AGS
from tests.readers.files import read

pytestmark = pytest.mark.skipif(not REAL_AGS.is_dir(), reason="the real AGS files are not here")


def holes_of(name):
    return read((REAL_AGS / name).read_bytes(), samples=True)["boreholes"]


def results(name, field):
    return [
        (hole["id"], each) for hole in holes_of(name) for each in hole.get("samples", ()) if field in each
    ]


def test_london_clay_limits_are_those_of_the_lines_that_they_cite():
    lines = (REAL_AGS / "ags3-london-clay.ags").read_text("cp1252").splitlines()
    found = results("ags3-london-clay.ags", "liquid_limit_pct")
    assert len(found) == 35
    for hole, sample in found:
        rows = csv.reader(lines[int(each) - 1] for each in re.findall(r"\d+", sample["source"]))
        cited = [(row[0], *map(float, (row[5], row[7], row[8]))) for row in rows if len(row) > 9 and row[7]]
        assert (hole, sample["depth_m"], sample["liquid_limit_pct"], sample["plastic_limit_pct"]) in cited


def test_only_the_two_real_swelling_pressures_are_read():
    found = results("ags3-swell-tests.ags", "swell_pressure_kpa")
    assert [(hole, each["swell_pressure_kpa"]) for hole, each in found] == [("WS06/06", 180), ("WS11/06", 72)]


@pytest.mark.parametrize(
    ("name", "rows"), [("ags3-swell-tests.ags", 52), ("ags4-portadown.ags", 199), ("ags4-woolwich.ags", 209)]
)
def test_every_spt_is_read(name, rows):
    assert len(results(name, "spt_n")) == rows


@pytest.mark.parametrize(
    ("name", "holes"), [("ags3-peat.ags", 496), ("ags4-line-breaks.ags", 11), ("ags4-stray-quotes.ags", 1)]
)
def test_every_hole_is_kept_whether_it_was_tested_or_not(name, holes):
    assert len(holes_of(name)) == holes
