"""A footing against the clay: whether it holds it down, and how far it moves."""

from heavecheck.assessment import Check
from heavecheck.design.checks.swelling import check_swelling, not_binding
from heavecheck.design.checks.verdict import judge
from heavecheck.design.ground import Ground
from heavecheck.design.needs import in_words
from heavecheck.site import ShallowFoundation


def check_movement(ground: Ground, footing: ShallowFoundation) -> Check:
    sums, limit_mm, heave = (
        ground.heave_under(footing),
        ground.options.tolerable_movement_mm,
        ground.units.heave,
    )
    needs = ground.heave.needs_to_pass(sums, limit_mm)
    status = judge(sums.design_mm, limit_mm, needs)
    if sums.design_mm is None:
        reason = "The heave cannot be worked out."
    elif not sums.cells:
        reason = "No expansive ground was found in the active zone below the base."
    else:
        reason = (
            "The heave under the footing, "
            f"{'at least ' if sums.needs else ''}{heave(sums.design_mm, limit_mm)}, "
            f"{'exceeds' if status == 'fail' else 'is within'} the tolerable {heave.exact(limit_mm)}."
        )
    if status == "unknown":
        reason += f" {in_words(needs)}"
    return Check(status, sums.design_mm, limit_mm, "mm", reason, ground.id, needs=needs)


def check_footing_swelling(ground: Ground, footing: ShallowFoundation) -> Check:
    swelling = check_swelling(ground, footing.depth_m, footing.sustained_kpa)
    if swelling.status == "fail" and _survives_full_wetting(ground, footing):
        why = "This is excused: by the oedometer tests, even full wetting gives a tolerable heave."
        return not_binding(swelling, why)
    return swelling


def _survives_full_wetting(ground: Ground, footing: ShallowFoundation) -> bool:
    if ground.heave.uncovered("oedometer") or check_movement(ground, footing).status != "pass":
        return False
    # The movement check may rest on another method, if the engineer named one.
    return (ground.heave_under(footing).total_mm("oedometer") or 0) <= ground.options.tolerable_movement_mm
