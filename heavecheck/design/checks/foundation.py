"""The checks that a foundation of any type must pass. Options are held to the very same ones."""

from heavecheck.assessment import Checks
from heavecheck.design.checks.bearing import check_bearing
from heavecheck.design.checks.footing import check_footing_swelling, check_movement
from heavecheck.design.checks.raft import check_raft_movement
from heavecheck.design.checks.shaft import Anchorage, check_shaft
from heavecheck.design.checks.swelling import check_swelling, not_binding
from heavecheck.design.ground import Ground
from heavecheck.site import DeepFoundation, Foundation


def check_foundation(ground: Ground, foundation: Foundation) -> Checks:
    if isinstance(foundation, DeepFoundation):
        return check_shaft(Anchorage(ground), foundation)
    bearing = check_bearing(ground, foundation)
    if foundation.type == "stiffened_raft":
        swelling = check_swelling(ground, foundation.depth_m, foundation.sustained_kpa)
        swelling = not_binding(swelling, "This does not bind a raft, which is built to ride the heave.")
        return Checks(swelling, bearing, check_raft_movement(ground, foundation))
    return Checks(check_footing_swelling(ground, foundation), bearing, check_movement(ground, foundation))
