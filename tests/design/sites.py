"""Random requests: plausible ones, and wild ones that reach the edges of what the schema allows."""

from itertools import accumulate

from marshmallow import fields

from schemas.layer import LayerSchema
from schemas.options import OptionsSchema
from tests.builders import borehole, request


def _some(rng, values, share):
    return {name: value for name, value in values.items() if rng.random() < share}


def _between(rng, low, high):
    return round(rng.uniform(low, high), 2)


def plausible_soil(rng, share):
    if rng.random() < 0.2:
        return {"material": rng.choice(["sand", "gravel"]), "friction_angle_deg": _between(rng, 28, 40)}
    if rng.random() > share + 0.05:
        return {"material": rng.choice(["fill", "topsoil", "peat", "clay", "rock", None])}
    liquid, dry = _between(rng, 35, 95), _between(rng, 10, 26)
    usual = {
        "liquid_limit_pct": liquid,
        "plasticity_index_pct": round(liquid * rng.uniform(0.3, 0.65), 1),
        "clay_pct": _between(rng, 10, 60),
        "dry_density_mg_m3": _between(rng, 1.45, 1.8),
        "unit_weight_kn_m3": _between(rng, 17, 21),
        "undrained_strength_kpa": _between(rng, 40, 250),
    }
    seasons = {"water_content_dry_pct": dry, "water_content_wet_pct": round(dry + 9 * rng.random() ** 2, 2)}
    rarer = {
        "swell_pressure_kpa": _between(rng, 15, 300),
        "swell_index": _between(rng, 0.01, 0.1),
        "shrink_swell_index_pct": _between(rng, 0.5, 6),
        "water_content_pct": _between(rng, 12, 30),
    }
    return _some(rng, usual, share) | (seasons if rng.random() < share else {}) | _some(rng, rarer, 0.4)


def plausible_foundation(rng):
    kind = rng.choice(
        ["strip_footing"] * 3 + ["pad_footing"] * 2 + ["stiffened_raft", "pier_and_beam", "pile_and_beam"]
    )
    if kind.endswith("beam"):
        diameter, load = _between(rng, 0.25, 0.8), _between(rng, 40, 400)
        extras = _some(rng, {"bell_diameter_m": 2 * diameter, "dead_load_kn": round(0.7 * load, 1)}, 0.5)
        return {
            "type": kind,
            "diameter_m": diameter,
            "depth_m": _between(rng, 3, 10),
            "load_kn": load,
            **extras,
        }
    raft = kind == "stiffened_raft"
    pressure = _between(rng, 10, 40) if raft else _between(rng, 30, 200)
    extras = {"dead_pressure_kpa": round(0.8 * pressure, 1), "bearing_limit_kpa": _between(rng, 100, 300)}
    extras |= {"class": rng.choice(["light", "medium", "heavy"])} if raft else {}
    width = _between(rng, 6, 12) if raft else _between(rng, 0.4, 2)
    return {
        "type": kind,
        "width_m": width,
        "depth_m": _between(rng, 0.2, 1.3),
        "pressure_kpa": pressure,
        **_some(rng, extras, 0.7),
    }


def plausible_request(rng):
    share, holes = rng.choice([1, 1, 0.9, 0.7]), []
    for number in range(rng.randint(1, 3)):
        thicknesses = [_between(rng, 0.2, 1.8) for _ in range(rng.randint(0, 4))] + [_between(rng, 1, 22)]
        strata = [(round(bottom, 2), plausible_soil(rng, share)) for bottom in accumulate(thicknesses)]
        extras = _some(
            rng, {"water_table_m": _between(rng, 0, 8), "active_depth_m": _between(rng, 1, 5)}, 0.4
        )
        if rng.random() < 0.15:
            depths = sorted({_between(rng, 0, 5) for _ in range(4)})
            extras["moisture_profile"] = [
                {"depth_m": each, "dry_pct": 20, "wet_pct": _between(rng, 20, 30 - each)} for each in depths
            ]
        holes.append(borehole(*strata, id=f"BH{number}", **extras))
    return request(*holes, foundation=plausible_foundation(rng))


def _edge(rng, low, high):
    return rng.choice(
        [
            low,
            high,
            rng.uniform(low, high),
            min(high, low + 10 ** rng.uniform(-9, 2)),
            min(high, low + 10 ** rng.uniform(0, 2)),
        ]
    )


def _wild_fields(rng, schema, share):
    values = {}
    for name, field in schema.fields.items():
        if field.required or rng.random() < share:
            if isinstance(field, fields.Float):
                values[name] = _edge(rng, field.low, field.high)
            elif isinstance(field, fields.Nested) and name != "swell_time":
                values[name] = _wild_fields(rng, field.schema, 0.7)
            elif choices := getattr(field, "choices", None):
                values[name] = rng.choice(choices)
    return values


def _wild_soil(rng):
    schema = LayerSchema()
    soil = _wild_fields(rng, schema, rng.choice([0.1, 0.4, 0.9])) | {
        "top_m": 0,
        "bottom_m": 1,
        "stratum": "A",
    }
    if rng.random() < 0.3:
        times = sorted({_edge(rng, 0, 1e7) for _ in range(rng.randint(1, 8))})
        soil["swell_time"] = {
            "time_min": times,
            "swell_pct": [_edge(rng, rng.choice([-50, 0]), 2000) for _ in times],
        }
    while faults := schema.validate(soil):
        soil = {name: value for name, value in soil.items() if name not in faults}
    return {name: value for name, value in soil.items() if name not in ("top_m", "bottom_m")}


def wild_request(rng):
    bottoms = sorted(
        {round(_edge(rng, 0.002, rng.choice([3, 200])) * 500) / 500 for _ in range(rng.choice([1, 4, 16]))}
    )
    extras = _some(rng, {"water_table_m": _edge(rng, 0, 200), "active_depth_m": _edge(rng, 0.1, 200)}, 0.4)
    hole = borehole(*((bottom, _wild_soil(rng)) for bottom in bottoms), **extras)
    foundation = plausible_foundation(rng) | {"depth_m": _edge(rng, 0, rng.choice([2, 200]))}
    if "width_m" in foundation:
        pressure = _edge(rng, 1, 9999)
        foundation |= {
            "width_m": _edge(rng, 0.1, 199),
            "pressure_kpa": pressure,
            "dead_pressure_kpa": _edge(rng, 0, pressure),
        }
        foundation |= _some(rng, {"length_m": _edge(rng, 0.1, 499)}, 0.3)
    else:
        load = _edge(rng, 0, 1e6)
        foundation |= {"load_kn": load, "dead_load_kn": _edge(rng, 0, load)}
    return request(hole, foundation=foundation, **_wild_fields(rng, OptionsSchema(), 0.15))
