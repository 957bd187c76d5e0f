"""Counts the investigations that end in a size, for docs/real-files.md.

./run python -m benchmarks.real_files FILE...
"""

import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from heavecheck_api import InvalidRequest, check, read_request

STRIP = {"type": "strip_footing", "width_m": 0.6, "depth_m": 1.0, "pressure_kpa": 80}
WIDEST_SHAFT_M = 0.6
_LIMITS = ("liquid_limit_pct", "plastic_limit_pct", "plasticity_index_pct")


@dataclass(frozen=True)
class Outcome:
    name: str
    answer: str
    has_result: bool = False
    has_limits: bool = False
    is_sized: bool = False
    holes: int = 0
    sized_holes: int = 0
    oversized_holes: int = 0
    preliminary_holes: int = 0


def is_buildable(recommendation: Mapping[str, Any]) -> bool:
    """A shaft too wide for a house, or one that must share its load, is no size."""
    details = recommendation["details"] or {}
    return (
        recommendation["sized"]
        and details.get("diameter_m", 0) <= WIDEST_SHAFT_M
        and details.get("shaft_count", 1) == 1
    )


def outcome_of(path: Path) -> Outcome:
    try:
        request = read_request(path, foundation=STRIP, samples=True)
        result = check(request).result
    except InvalidRequest as refusal:
        return Outcome(path.name, f"Refused: {refusal.faults[0].message}")
    rows = [row for hole in request["boreholes"] for row in (*hole["layers"], *hole.get("samples", ()))]
    answers = [hole["recommendation"] for hole in result["boreholes"]]
    sized = list(filter(is_buildable, answers))
    site = result["recommendation"]
    return Outcome(
        path.name,
        f"{site['type']}: {site['size'] or 'no size'}",
        has_result=True,
        has_limits=any(row.get(name) is not None for row in rows for name in _LIMITS),
        is_sized=is_buildable(site),
        holes=len(answers) + len(result["not_assessed"]),
        sized_holes=len(sized),
        oversized_holes=sum(each["sized"] for each in answers) - len(sized),
        preliminary_holes=sum(each["preliminary"] for each in sized),
    )


def totals(outcomes: Sequence[Outcome]) -> Iterator[str]:
    with_limits = [each for each in outcomes if each.has_limits]
    holes, sized = sum(each.holes for each in outcomes), sum(each.sized_holes for each in outcomes)
    for label, count, whole in (
        ("Files that give a result", sum(each.has_result for each in outcomes), len(outcomes)),
        ("Files that end in a size", sum(each.is_sized for each in outcomes), len(outcomes)),
        ("Files with limits that end in a size", sum(x.is_sized for x in with_limits), len(with_limits)),
        ("Holes that have a size", sized, holes),
        ("Of those, preliminary", sum(each.preliminary_holes for each in outcomes), sized),
        ("Holes with oversized shafts, not counted", sum(each.oversized_holes for each in outcomes), holes),
    ):
        yield f"{label}: {count} of {whole}" + (f" ({count / whole:.0%})" if whole else "")


def main(paths: Sequence[str]) -> None:
    outcomes = []
    for path in paths:
        outcomes.append(found := outcome_of(Path(path)))
        print(f"{found.name}: {found.sized_holes} of {found.holes} holes. {found.answer}", flush=True)
    print("", *totals(outcomes), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
