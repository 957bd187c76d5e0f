"""Lucian's window: swelling pressure ≤ foundation pressure ≤ bearing limit."""

import math

from heavecheck.assessment import Checks, PressureWindow
from heavecheck.design.checks.bearing import check_bearing
from heavecheck.design.ground import Ground
from heavecheck.site import ShallowFoundation

LEAST_WIDTH_M = 0.45


def pressure_window(ground: Ground, footing: ShallowFoundation, checks: Checks) -> tuple[PressureWindow, str]:
    """The window, and a sentence on the width that would open it if the swelling check fails."""
    swelling, bearing = checks.swelling, checks.bearing
    swelling_kpa, units = swelling.demand or 0.0, ground.units
    limit_kpa = bearing.capacity
    if limit_kpa is not None and swelling_kpa > limit_kpa:
        words = (
            "No width can cure this, since that is above the bearing limit of "
            f"{units.stress(limit_kpa, swelling_kpa)}."
        )
        return PressureWindow(swelling_kpa, limit_kpa, False, None), words
    if swelling.status != "fail":
        proven = swelling.status == "pass" and not bearing.needs
        return PressureWindow(swelling_kpa, limit_kpa, True if proven else None, None), ""

    share = footing.sustained_kpa / swelling_kpa
    exact_m = footing.base_width_m * (share if footing.type == "strip_footing" else math.sqrt(share))
    width_m = math.floor(exact_m * 100 + 1e-9) / 100
    if width_m == 0:
        return PressureWindow(
            swelling_kpa, limit_kpa, False, None
        ), "No width can cure this with so little dead load."
    narrow = check_bearing(ground, footing.at_width(width_m))
    width = units.length(width_m)
    if narrow.status == "fail":
        words = (
            f"No width can cure this: at the {width} that would, the whole load exceeds the bearing limit."
        )
        return PressureWindow(swelling_kpa, limit_kpa, False, None), words
    words = f"A width of {width} would match it"
    words += (
        f", but that is under the practical {units.length(LEAST_WIDTH_M)}."
        if width_m < LEAST_WIDTH_M
        else "."
    )
    words += (
        f" {'Bearing and movement' if narrow.status == 'unknown' else 'Movement'} would still have to pass."
    )
    proven = narrow.status == "pass" and not swelling.needs
    return PressureWindow(swelling_kpa, limit_kpa, True if proven else None, width_m), words
