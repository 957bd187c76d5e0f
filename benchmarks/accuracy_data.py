"""The published tables in tests/data, and their rows as layers of a request."""

import csv
from collections.abc import Mapping
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "tests" / "data"

Row = dict[str, float]


def _table(name: str) -> dict[str, Row]:
    with (FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        rows = {row.pop("sample"): row for row in csv.DictReader(file)}
    return {sample: {column: float(cell) for column, cell in row.items()} for sample, row in rows.items()}


ZUMRAWI = _table("zumrawi-2013")
NAYAK = _table("nayak-christensen-1971")
FONDJO = _table("fondjo-dzogbewu-2020")
GOLAIT = _table("golait-wakhare-1999")


def without(fields: Mapping[str, float], *names: str) -> Row:
    return {name: value for name, value in fields.items() if name not in names}


def zumrawi_layer(sample: str) -> Row:
    """The printed void ratio has only two figures, so it is left to be worked out."""
    return without(ZUMRAWI[sample], "void_ratio", "initial_state_factor")


def nayak_layer(sample: str) -> Row:
    row = NAYAK[sample]
    return {
        **{name: row[name] for name in ("liquid_limit_pct", "plasticity_index_pct", "shrinkage_limit_pct")},
        "clay_pct": row["clay_pct"],
        "water_content_pct": row["pressure_test_water_content_pct"],
        "swell_pressure_kpa": row["swell_pressure_psi"] * 6.894757,
    }


def fondjo_layer(sample: str) -> Row:
    row = FONDJO[sample]
    return {**without(row, "dry_unit_weight_kn_m3"), "dry_density_mg_m3": row["dry_unit_weight_kn_m3"] / 9.81}


def golait_layer(sample: str) -> Row:
    row = GOLAIT[sample]
    return {
        **{
            name: row[name] for name in ("liquid_limit_pct", "shrinkage_index_pct", "free_swell_index_gk_pct")
        },
        "specific_gravity": row["void_ratio_at_liquid_limit_pct"] / row["liquid_limit_pct"],
    }
