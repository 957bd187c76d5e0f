"""Ground that has tests but no log."""

from collections.abc import Iterable, Mapping
from typing import Any

from schemas.limits import MAX_DEPTH_M

_HARMLESS = ("sand", "gravel", "rock", "topsoil")
UNLOGGED_REACH_M = 0.5
NOT_LOGGED = "Not logged."
UNLOGGED = (
    "Ground with tests but no log was taken as one layer of unknown material, "
    f"down to {UNLOGGED_REACH_M} m below its deepest test."
)


def layers_for(sample_depths_m: Iterable[float], top_m: float = 0.0) -> list[dict[str, Any]]:
    """The layers from `top_m`, where the log ends, down past these samples."""
    bottom_m = min(round(max(sample_depths_m) + UNLOGGED_REACH_M, 3), MAX_DEPTH_M)
    return [{"top_m": top_m, "bottom_m": bottom_m, "description": NOT_LOGGED}]


def names_harmless_ground(layer: Mapping[str, Any]) -> bool:
    """Ground that may be cleared with no test, and so must not be stretched over any other."""
    material = layer.get("material")
    return material in _HARMLESS or (material == "fill" and bool(layer.get("granular")))
