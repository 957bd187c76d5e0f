"""Finds each hole's water table. Only water that stood in a standpipe counts; a strike may be perched."""

from collections import defaultdict
from collections.abc import Iterator

from heavecheck.site import Options
from schemas.limits import MAX_DEPTH_M
from schemas.readers.ags.log import Log
from schemas.readers.ags.parsing import Groups, Row
from schemas.readers.ags.values import Values

_STRIKES = {"WSTG": "WSTG_DPTH", "WSTK": "WSTK_DEP"}
_READINGS = {"MOND": "MOND_RDNG", "MONR": "MONR_WDEP", "POBS": "POBS_DEP"}
WATER_GROUPS = (*_STRIKES, *_READINGS)


def water_tables_m(groups: Groups, log: Log) -> dict[str, float]:
    """The deepest reading in each hole, since clay dries out down to the lowest level."""
    readings: defaultdict[str, list[tuple[float, int]]] = defaultdict(list)
    dry_lines: dict[str, int] = {}
    for row, heading in _standpipe_rows(groups):
        if "dry" in f"{row[heading]} {row[heading[:4] + '_REM']}".lower().replace(".", " ").split():
            dry_lines[row.hole] = row.line
        elif (depth_m := Values(row, log).depth_m(heading)) and 0 < depth_m <= MAX_DEPTH_M:
            readings[row.hole].append((depth_m, row.line))
    tables_m = {}
    for hole, found in readings.items():
        if hole in dry_lines:
            message = "The standpipe was once dry, so its other readings were not taken as a water table."
            log.assume("standpipe_dry", message, dry_lines[hole], hole)
            continue
        tables_m[hole], line = max(found)
        log.assume("water_table", "The water table is the hole's deepest standpipe reading.", line, hole)
        if tables_m[hole] < Options().default_active_depth_m:
            message = (
                f"{hole}: water standing at {tables_m[hole]:g} m shortens the active zone. "
                "If it falls further in a dry season, give the active depth."
            )
            log.warn("water_shortens_active_zone", message, line, hole)
    _note_strikes(groups, log)
    return tables_m


def _standpipe_rows(groups: Groups) -> Iterator[tuple[Row, str]]:
    for group, heading in _READINGS.items():
        for row in groups[group]:
            if group != "MOND":
                yield row, heading
            elif row["MOND_TYPE"].upper() == "WDEP":
                # Each of these rows has its own unit.
                yield Row(row.line, row.cells, {heading: row["MOND_UNIT"]}), heading


def _note_strikes(groups: Groups, log: Log) -> None:
    message = "A water strike may be perched, so it was not taken as the water table."
    for group, heading in _STRIKES.items():
        for row in groups[group]:
            if row[heading]:
                log.assume("water_strike", message, row.line, row.hole)
