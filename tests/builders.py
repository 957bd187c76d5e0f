"""Small requests for tests, and their results as a user sees them."""

import json
from pathlib import Path

from heavecheck_api import check

ROOT = Path(__file__).resolve().parent.parent
REAL_AGS = ROOT.parent / "shared" / "ags"
EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.json"))

SAND = {"material": "sand", "unit_weight_kn_m3": 19.5, "friction_angle_deg": 35}
MILD_CLAY = {
    "material": "clay",
    "liquid_limit_pct": 45,
    "plasticity_index_pct": 20,
    "clay_pct": 25,
    "specific_gravity": 2.7,
    "dry_density_mg_m3": 1.6,
    "unit_weight_kn_m3": 19,
    "water_content_dry_pct": 22.5,
    "water_content_wet_pct": 24,
    "swell_pressure_kpa": 40,
    "undrained_strength_kpa": 120,
}
"""Wet, with a small seasonal change: `STRIP` is adequate on it."""
STRONG_CLAY = MILD_CLAY | {
    "liquid_limit_pct": 72,
    "plasticity_index_pct": 45,
    "clay_pct": 44,
    "water_content_dry_pct": 14,
    "water_content_wet_pct": 28,
    "swell_pressure_kpa": 200,
}
LEAN_CLAY = {"material": "clay", "liquid_limit_pct": 28, "plasticity_index_pct": 9, "water_content_pct": 14}
FAT_CLAY = {"material": "clay", "liquid_limit_pct": 72, "plasticity_index_pct": 46, "water_content_pct": 29}
"""These two have the limits of a routine investigation, and no strength."""
GRAVEL = {"material": "gravel", "spt_n": 40}
STRIP = {
    "type": "strip_footing",
    "width_m": 0.6,
    "depth_m": 1.0,
    "pressure_kpa": 80,
    "bearing_limit_kpa": 150,
}
NO_LIMIT = {"type": "strip_footing", "width_m": 0.6, "depth_m": 1.0, "pressure_kpa": 80}
RAFT = {"type": "stiffened_raft", "width_m": 8, "depth_m": 0.4, "pressure_kpa": 20, "bearing_limit_kpa": 100}
PIER = {"type": "pier_and_beam", "diameter_m": 0.4, "depth_m": 10, "load_kn": 150, "dead_load_kn": 100}


def example(name):
    return json.loads((ROOT / "examples" / f"{name}.json").read_bytes())


def without(values, *names):
    return {name: value for name, value in values.items() if name not in names}


def borehole(*strata, id="BH1", **fields):
    """Each stratum is (the depth of its base, its properties)."""
    tops = [0, *(bottom for bottom, _ in strata)]
    layers = [
        {"top_m": top, "bottom_m": bottom, **soil} for top, (bottom, soil) in zip(tops, strata, strict=False)
    ]
    return {"id": id, "layers": layers, **fields}


def request(*boreholes, foundation=STRIP, **options):
    return {
        "project": {"name": "Test"},
        "foundation": foundation,
        "boreholes": list(boreholes),
        "options": options,
    }


def assessed(*boreholes, foundation=STRIP, options=None, **parts):
    """`parts` are the request's `site`, `building` and `adopted`."""
    return check(request(*boreholes, foundation=foundation, **(options or {})) | parts).result


def result_of(*strata, foundation=STRIP, options=None, **fields):
    """One borehole, whose active depth is 3 m unless the test says otherwise."""
    parts = {name: fields.pop(name) for name in ("site", "building", "adopted") if name in fields}
    hole = borehole(*strata, **({"active_depth_m": 3} | fields))
    return assessed(hole, foundation=foundation, options=options, **parts)


def samples(name, by_depth_m):
    return [{"depth_m": depth_m, name: value} for depth_m, value in by_depth_m.items()]


def layer(result, position=0, hole=0):
    return result["boreholes"][hole]["layers"][position]


def working(result):
    return "\n".join(line for step in result["working"] for line in step["lines"])


def statuses(result):
    return {name: each["status"] for name, each in result["checks"].items()}


def option(result, kind):
    return next(each for each in result["options"] if each["type"] == kind and not each["proposed"])


def codes(result, kind="warnings"):
    return {note["code"] for note in result[kind]}


def as_proposed(site, option):
    details, limit = option["details"], {"bearing_limit_kpa": site["foundation"].get("bearing_limit_kpa")}
    if option["type"].endswith("beam"):
        names = ("diameter_m", "depth_m", "bell_diameter_m", "load_kn", "dead_load_kn", "bulb_count")
        return {"type": option["type"], **{name: details[name] for name in names if name in details}}
    names = ("width_m", "length_m", "depth_m", "pressure_kpa", "dead_pressure_kpa", "class")
    given = {name: details[name] for name in names if name in details}
    return {"type": details.get("footing_type", option["type"]), **given, **limit}
