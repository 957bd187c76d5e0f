"""Lucian's rule: the dead pressure must hold down the clay below the base."""

from dataclasses import replace

from heavecheck.assessment import Check
from heavecheck.design.checks.verdict import judge
from heavecheck.design.ground import Ground
from heavecheck.design.needs import in_words
from heavecheck.design.pressure import is_estimated
from heavecheck.ground.column import Piece


def strongest_clay(ground: Ground, top_m: float) -> Piece | None:
    """The ground with the highest swelling pressure between this depth and the base of the active zone."""
    known = (piece for piece in ground.heave.clay_below(top_m) if ground.swelling_kpa(piece[0]))
    return max(known, key=lambda piece: ground.swelling_kpa(piece[0]) or 0.0, default=None)


def check_swelling(ground: Ground, depth_m: float, dead_kpa: float) -> Check:
    needs, piece, units = ground.swelling_needs(depth_m), strongest_clay(ground, depth_m), ground.units
    if piece is None:
        if needs:
            return Check("unknown", None, dead_kpa, "kPa", in_words(needs), ground.id, needs=needs)
        reason = "No expansive ground lies between the base and the bottom of the active zone."
        if depth_m >= ground.active_depth_m:
            reason = "The base is below the active zone."
        return Check("pass", 0.0, dead_kpa, "kPa", reason, ground.id)
    bed, top_m, bottom_m = piece
    swelling_kpa = ground.swelling_kpa(bed) or 0.0
    status = judge(swelling_kpa, dead_kpa, needs)
    reason = (
        f"The {'estimated' if is_estimated(ground.pressures[bed.position]) else 'measured'} swelling "
        f"pressure at {units.length.span(top_m, bottom_m)}, {units.stress(swelling_kpa, dead_kpa)}, "
        f"{'exceeds' if status == 'fail' else 'is within'} the dead pressure of "
        f"{units.stress(dead_kpa, swelling_kpa)}. {in_words(needs) if status == 'unknown' else ''}"
    )
    return Check(status, swelling_kpa, dead_kpa, "kPa", reason.strip(), ground.id, needs=needs)


def not_binding(check: Check, why: str) -> Check:
    return replace(check, binding=False, reason=f"{check.reason} {why}")
