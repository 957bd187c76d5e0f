"""What must hold of any site, on every basis. Each seed gives the same site on every run.

HEAVECHECK_PROPERTY_SCALE=100 runs a hundred times as many.
"""

import math
import os
from collections import Counter
from copy import deepcopy
from functools import cache
from random import Random

import pytest

from heavecheck_api import check
from tests.builders import as_proposed
from tests.design.near_the_edge import BASES, scaled, site_near_the_edge, specimens

SEEDS = range(36 * int(os.environ.get("HEAVECHECK_PROPERTY_SCALE", "1")))
VERDICTS = ("adequate", "undetermined", "inadequate")
RAFTS = ("light", "medium", "heavy")
WORSE = {
    "more plastic": {"liquid_limit_pct": 1.15, "plasticity_index_pct": 1.25},
    "weaker": dict.fromkeys(("undrained_strength_kpa", "unconfined_strength_kpa", "spt_n"), 0.75),
    "pushing harder": {"swell_pressure_kpa": 1.5},
    "with wider seasons": {"water_content_change_pct": 1.6},
}


@cache
def case(seed):
    """Half are on the general basis, and the rest are shared among the others."""
    site = site_near_the_edge(Random(seed), BASES[0 if seed % 2 else 1 + seed // 2 % 5])
    return site, check(site).result


def cases():
    return ((seed, Random(-seed), *case(seed)) for seed in SEEDS)


def usage(found):
    """Of the binding check that is nearest its limit."""
    return max(
        each["demand"] / each["capacity"] if each["capacity"] else math.inf
        for each in found["checks"].values()
        if each["binding"] and each["demand"]
    )


def size(recommendation):
    details = recommendation["details"]
    return details.get("thickness_m") or (
        RAFTS.index(details["class"]) if "class" in details else details["depth_m"]
    )


def has_shrunk(was, now):
    """Shafts trade width for length, so they shrink only if no measure of them grows."""
    if "diameter_m" not in was["details"]:
        return size(now) < size(was)
    names = ("shaft_count", "diameter_m", "depth_m", "bell_diameter_m")
    changes = [(now["details"][name] or 0) - (was["details"][name] or 0) for name in names]
    return max(changes) <= 0 and min(changes) < 0


def test_the_sites_lie_near_the_edge_of_passing():
    results = [found for _, _, _, found in cases()]
    verdicts = Counter(each["verdict"] for each in results)
    assert min(verdicts[each] for each in VERDICTS) >= len(SEEDS) / 9
    assert sum(0.6 <= usage(each) <= 1.5 for each in results) >= len(SEEDS) / 3
    sites = [site for _, _, site, _ in cases()]
    assert all(len(site["boreholes"]) > 1 and len(site["boreholes"][0]["layers"]) > 2 for site in sites)
    assert sum(len(hole["samples"]) for site in sites for hole in site["boreholes"]) >= 5 * len(SEEDS)


def worsened(site, rng):
    way = rng.choice([*WORSE, "with a deeper active zone"])
    if way in WORSE:
        holders = [at for at, each in enumerate(specimens(site)) if WORSE[way].keys() & each.keys()]
        return way, scaled(site, WORSE[way], rng.choice([None, rng.choice(holders or [None])]))
    deeper = deepcopy(site)
    for hole in deeper["boreholes"]:
        hole["active_depth_m"] = hole["active_depth_m"] and hole["active_depth_m"] + 0.8
    return way, deeper


def test_worse_ground_never_improves_the_verdict_or_shrinks_the_size():
    broken = []
    for seed, rng, site, before in cases():
        way, worse = worsened(site, rng)
        after = check(worse).result
        was, now = before["recommendation"], after["recommendation"]
        # A layer that is far more plastic leaves its stratum, and takes its strengths with it.
        is_regrouped = len(after["strata"]) != len(before["strata"])
        if VERDICTS.index(after["verdict"]) < VERDICTS.index(before["verdict"]):
            broken.append((seed, way, before["verdict"], after["verdict"]))
        elif was["type"] == now["type"] and was["sized"] and has_shrunk(was, now) and not is_regrouped:
            broken.append((seed, way, was["size"], now["size"]))
    assert broken == []


def test_deleting_a_test_that_is_inside_its_range_never_makes_a_site_adequate():
    broken, tried = [], 0
    for seed, rng, site, before in cases():
        for _ in range(2 if before["verdict"] != "adequate" else 0):
            name = rng.choice(
                sorted(
                    {
                        name
                        for each in specimens(site)
                        for name in each
                        if name.endswith(("_pct", "_kpa", "_m3", "_n", "index"))
                    }
                )
            )
            fewer = deepcopy(site)
            holders = [each for each in specimens(fewer) if name in each]
            deleted = [each.pop(name) for each in rng.choice([holders, [rng.choice(holders)]])]
            after = check(fewer).result
            tried += 1
            if after["verdict"] == "adequate" and _is_inside_range(name, deleted, before, after):
                broken.append((seed, name, len(deleted)))
    assert (broken, tried >= len(SEEDS) / 2) == ([], True)


def _is_inside_range(name, values, before, found):
    """Where the result states no range for the field, it claims to cover any value.

    But it assumes no seasonal change below 4 m, and no water content as high as the liquid limit.
    And one seasonal method is enough, so beside it the input of the other has no range.
    A regional basis has none for a swell test that its rule does not ask for.
    """
    if name in ("swell_pressure_kpa", "shrink_swell_index_pct") and found["basis"]["name"] != "general":
        return False
    seasonal = {"shrink_swell_index_pct": "unit_swell", "water_content_change_pct": "suction"}.get(name)
    if seasonal and all(hole["heave"]["methods"][seasonal]["complete"] for hole in found["boreholes"]):
        return False
    is_deep = max(hole["active_depth_m"] for hole in before["boreholes"]) > 4
    if (name == "water_content_change_pct" and is_deep) or "soft ground" in before["checks"]["bearing"][
        "reason"
    ]:
        return False
    shown, factor = {"unconfined_strength_kpa": ("undrained_strength_kpa", 0.5), "spt_n": ("spt_n60", 1)}.get(
        name, (name, 1)
    )
    ranges = [each["properties"][shown] for each in found["strata"] if shown in each["properties"]]
    return all(each["low"] <= factor * value <= each["high"] for value in values for each in ranges)


def figures(found):
    holes = {hole["id"]: hole for hole in found["boreholes"] if not hole["id"].endswith("again")}
    by_check = {
        (name, check_name, part): each[part]
        for name, hole in holes.items()
        for check_name, each in hole["checks"].items()
        for part in ("status", "demand", "capacity", "adverse_demand", "adverse_capacity")
    }
    return by_check | {"verdict": found["verdict"]}


def _nearly(values):
    return {
        key: pytest.approx(each, rel=0.005) if isinstance(each, float) else each
        for key, each in values.items()
    }


def split(site, rng):
    layers = rng.choice(site["boreholes"])["layers"]
    position = rng.randrange(len(layers))
    layer = layers[position]
    cut_m = round(layer["top_m"] + rng.uniform(0.1, 0.9) * (layer["bottom_m"] - layer["top_m"]), 3)
    layers[position : position + 1] = [layer | {"bottom_m": cut_m}, layer | {"top_m": cut_m}]


def reordered(site, rng):
    site["boreholes"].reverse()
    for hole in site["boreholes"]:
        rng.shuffle(hole["samples"])


def repeated(site, rng):
    hole = rng.choice(site["boreholes"])
    site["boreholes"].append(hole | {"id": f"{hole['id']} again"})


def in_other_units(site, _):
    site["options"]["report_units"] = "si" if site["options"]["basis"] == "tm5_818_7" else "us"


@pytest.mark.parametrize("rewrite", [split, reordered, repeated, in_other_units])
def test_the_same_ground_written_another_way_gives_the_same_figures(rewrite):
    for seed, rng, site, before in cases():
        same = deepcopy(site)
        rewrite(same, rng)
        after = check(same).result
        assert figures(after) == _nearly(figures(before)), seed
        # Sizes in other units are the nearest that a builder would use in them.
        if rewrite is not in_other_units:
            assert after["recommendation"]["details"] == _nearly(before["recommendation"]["details"]), seed


def test_two_percent_never_turns_a_comfortable_pass_into_a_failure():
    broken, comfortable = [], 0
    for seed, rng, site, before in cases():
        names = sorted(
            {
                name
                for each in specimens(site)
                for name, value in each.items()
                if isinstance(value, float) and not name.endswith("_m")
            }
        )
        for name in rng.sample(names, 2) if len(names) > 1 else names:
            after = check(scaled(site, {name: rng.choice([0.98, 1.02])})).result
            for was, now in zip(before["boreholes"], after["boreholes"], strict=True):
                for check_name, each in was["checks"].items():
                    if each["status"] == "pass" and each["demand"] <= 0.8 * each["capacity"]:
                        comfortable += 1
                        broken += [(seed, name, check_name)] * (now["checks"][check_name]["status"] == "fail")
    assert (broken, comfortable >= 3 * len(SEEDS)) == ([], True)


def test_a_firm_recommendation_is_adequate_when_it_is_proposed():
    changed = 0
    for seed, _, site, found in cases():
        chosen = found["recommendation"]
        if not chosen["preliminary"] and chosen["type"] != "soil_replacement":
            assert check(site | {"foundation": as_proposed(site, chosen)}).result["verdict"] == "adequate", (
                seed
            )
            assert chosen["adverse_details"]["depth_m"] == chosen["details"]["depth_m"], seed
            changed += found["verdict"] != "adequate"
    assert changed >= len(SEEDS) // 36
