"""Which sums govern the verdict and the recommendation, and at which boreholes."""

from collections.abc import Iterator, Sequence

from heavecheck.assessment import Step
from heavecheck.design.checks.raft import MOUND_SHARE
from heavecheck.design.checks.verdict import severity
from heavecheck.design.ground import Ground
from heavecheck.design.study import Study
from heavecheck.ground.stress import Load
from heavecheck.methods import sources
from heavecheck.reporting.working.bearing import bearing_step
from heavecheck.reporting.working.figures import figure
from heavecheck.reporting.working.heave import coefficient_step, heave_step
from heavecheck.reporting.working.pressure import pressure_step
from heavecheck.reporting.working.shaft import load_step, shaft_steps
from heavecheck.site import DeepFoundation, ShallowFoundation


def working_of(study: Study, worst_first: Sequence[Ground]) -> Iterator[Step]:
    proposed, built, governing = study.foundation, study.chosen.foundation, worst_first[0]
    if isinstance(proposed, ShallowFoundation):
        pushes_most = max(worst_first, key=lambda each: severity(study.checks[each.id].swelling))
        yield from pressure_step(pushes_most, proposed.depth_m)
    else:
        yield from pressure_step(governing, 0.0)
    yield from coefficient_step(governing)
    highest = max(worst_first, key=lambda each: round(each.heave.free_field.design_mm or 0.0, 6))
    yield from heave_step(highest, "Free-field heave", highest.heave.free_field, None)
    if isinstance(proposed, ShallowFoundation):
        yield from _under(worst_first, proposed, "the proposed foundation")
    else:
        yield from shaft_steps(study.grounds, proposed, "the proposed shaft")
    if isinstance(built, DeepFoundation) and built != proposed:
        yield from load_step(proposed, built, study.options)
        yield from shaft_steps(study.grounds, built, "the recommended shaft")
    elif isinstance(built, ShallowFoundation) and study.chosen.type == "modified_footing":
        yield from _under(worst_first, built, "the modified footing")
    elif built:
        yield from _raft_steps(study)


def _under(grounds: Sequence[Ground], foundation: ShallowFoundation, name: str) -> Iterator[Step]:
    ground = max(grounds, key=lambda each: round(each.heave_under(foundation).design_mm or 0.0, 6))
    load = Load.of(foundation, ground.column)
    yield from heave_step(ground, f"Heave under {name}", ground.heave_under(foundation), load)
    yield from bearing_step(grounds, foundation, f"Bearing of {name}")


def _raft_steps(study: Study) -> Iterator[Step]:
    details = study.chosen.details
    if isinstance(thickness_m := details.get("thickness_m"), float):
        ground = max(study.grounds, key=lambda each: each.heave.below(thickness_m).design_mm or 0.0)
        yield from heave_step(ground, "Heave below the fill", ground.heave.below(thickness_m), None)
    if isinstance(mound := details.get("mound_mm"), float):
        line = f"{MOUND_SHARE} × {figure(mound / MOUND_SHARE)} = {figure(mound)} mm"
        formula = "Mound = 0.7 × free-field heave; light to 25 mm, medium to 51 mm, heavy to 102 mm"
        yield Step("Class of the raft", formula, (line,), f"AS 2870; {sources.ARMY_MANUAL}, Table 6-1", None)
