"""Small requests, and the engine's public result for them."""

import json
from pathlib import Path

from heavecheck.engine import assess
from schemas.loading import load_site
from schemas.result import plain

STRIP = {
    "type": "strip_footing",
    "width_m": 0.6,
    "depth_m": 0.5,
    "pressure_kpa": 40,
    "bearing_limit_kpa": 150,
}
CLAY = {"liquid_limit_pct": 60, "plasticity_index_pct": 35, "unit_weight_kn_m3": 18}
SAND = {"material": "sand", "unit_weight_kn_m3": 18}


def borehole(*layers, name="BH1", **fields):
    """Each layer starts where the last one ended. One with no `bottom_m` goes to 20 m."""
    stacked = []
    for layer in layers:
        stacked.append({"top_m": stacked[-1]["bottom_m"] if stacked else 0, "bottom_m": 20, **layer})
    return {"id": name, "layers": stacked, **fields}


def profile(*readings):
    return [{"depth_m": depth_m, "dry_pct": dry, "wet_pct": wet} for depth_m, dry, wet in readings]


def site_result(*boreholes, foundation=STRIP, options=None):
    request = {"project": {"name": "Test"}, "foundation": foundation, "boreholes": list(boreholes)}
    # Sizing the other foundations is most of the engine's time, and none of these tests reads it.
    quick = {"foundation_order": ["proposed"], "max_footing_depth_m": 0.3}
    return plain(assess(load_site({**request, "options": quick | (options or {})})))


def result_of(*layers, foundation=STRIP, options=None, **fields):
    return site_result(borehole(*layers, **fields), foundation=foundation, options=options)


def hole_of(*layers, **fields):
    return result_of(*layers, **fields)["boreholes"][0]


def layer_of(layer, **fields):
    return hole_of(layer, **fields)["layers"][0]


def example_hole(name):
    request = json.loads((Path(__file__).parents[2] / "examples" / f"{name}.json").read_bytes())
    return plain(assess(load_site(request)))["boreholes"][0]


def codes(notes):
    return {note["code"] for note in notes}
