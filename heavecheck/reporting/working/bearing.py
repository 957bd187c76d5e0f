"""The working for bearing, at the weakest borehole."""

import math
from collections.abc import Iterator, Sequence

from heavecheck.assessment import Step
from heavecheck.design.checks.bearing import SAFETY_FACTOR, least_capacity
from heavecheck.design.ground import Ground
from heavecheck.methods.bearing import VESIC
from heavecheck.reporting.working.figures import depths, figure
from heavecheck.site import ShallowFoundation


def bearing_step(grounds: Sequence[Ground], foundation: ShallowFoundation, title: str) -> Iterator[Step]:
    known = [(each, found) for each in grounds if (found := least_capacity(each.column, foundation))]
    if not known:
        return
    ground, least = min(known, key=lambda pair: pair[1].allowable_kpa)
    terms = (least.terms.cohesion, least.terms.surcharge, least.terms.weight)
    products = [" × ".join(map(figure, term)) for term in terms if math.prod(term)]
    products += [f"{figure(least.water_kpa)} (water)"] if least.water_kpa else []
    ultimate, overburden = figure(least.ultimate_kpa), figure(least.overburden_kpa)
    lines = (
        f"The weakest is the {least.drainage} case in the soil at "
        f"{depths(least.bed.top_m, least.bed.bottom_m)}.",
        f"q_ult = {' + '.join(products) or '0'} = {ultimate} kPa",
        f"Allowable = ({ultimate} − {overburden})/{SAFETY_FACTOR:g} + {overburden} = "
        f"{figure(least.allowable_kpa)} kPa",
    )
    yield Step(f"{title} at {ground.id}", VESIC.equation, lines, VESIC.source, ground.id)
