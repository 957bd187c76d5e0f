"""A stiffened raft rides a mound of heave. Its class says how high a one (TM 5-818-7, Table 6-1)."""

from dataclasses import dataclass

from heavecheck.assessment import Check, NextTest
from heavecheck.design.checks.verdict import judge
from heavecheck.design.ground import Ground
from heavecheck.design.needs import Needs, in_words
from heavecheck.site import RaftClass, ShallowFoundation

MOUND_SHARE = 0.7
HOUSE_RAFT_KPA = 100.0


@dataclass(frozen=True, slots=True)
class RaftSection:
    mound_mm: float
    beam_depth_mm: tuple[float, float]
    beam_spacing_m: tuple[float, float]


RAFT_CLASSES: dict[RaftClass, RaftSection] = {
    "light": RaftSection(25.0, (400.0, 500.0), (4.6, 6.1)),
    "medium": RaftSection(51.0, (500.0, 630.0), (3.7, 4.6)),
    "heavy": RaftSection(102.0, (630.0, 760.0), (3.7, 4.6)),
}


def mound_mm(ground: Ground) -> float | None:
    free_field_mm = ground.heave.free_field.design_mm
    return None if free_field_mm is None else MOUND_SHARE * free_field_mm


def class_for(mound: float) -> RaftClass | None:
    return next((name for name, section in RAFT_CLASSES.items() if mound <= section.mound_mm), None)


def check_raft_movement(ground: Ground, raft: ShallowFoundation) -> Check:
    limit_mm = RAFT_CLASSES[raft.raft_class or "heavy"].mound_mm
    mound, needs = mound_mm(ground), _needs(ground, raft, limit_mm)
    if mound is None and not needs:
        # The only doubtful ground is above the base, and is dug out.
        mound = 0.0
    status, heave = judge(mound, limit_mm, needs), ground.units.heave
    if mound is None:
        return Check(
            status,
            None,
            None,
            "mm",
            f"The heave cannot be worked out. {in_words(needs)}",
            ground.id,
            needs=needs,
        )

    limits = [section.mound_mm for section in RAFT_CLASSES.values()]
    reason = (
        f"The mound (0.7 of the free-field heave) is {'at least ' if needs else ''}{heave(mound, *limits)}"
    )
    needed = class_for(mound)
    if needed is None:
        reason += f", beyond the {heave.exact(limits[-1])} of a heavy raft."
    elif raft.raft_class is None:
        reason += f", which asks for a {needed} raft. The raft's class is not given. {in_words(needs)}"
        return Check("unknown", mound, None, "mm", reason.strip(), ground.id, needs=needs)
    else:
        reason += (
            f", {'beyond' if status == 'fail' else 'within'} the {heave.exact(limit_mm)} of a "
            f"{raft.raft_class} raft."
        )
        reason += f" It asks for a {needed} one." if status == "fail" else f" {in_words(needs)}"
    return Check(status, mound, limit_mm, "mm", reason.strip(), ground.id, needs=needs)


def _needs(ground: Ground, raft: ShallowFoundation, limit_mm: float) -> Needs:
    model, free_field = ground.heave, ground.heave.free_field
    # Untested fill above the base is dug out, but clay there still moves around the raft's edge.
    above = ground.column.pieces(0.0, raft.depth_m)
    kept_m = (
        top_m
        for bed, top_m, _ in above
        if bed.soil.expansive or (bed.soil.expansive is None and bed.soil.layer.material != "fill")
    )
    needs = model.needs_below(next(kept_m, raft.depth_m))
    needs = needs or model.needs_of_parts(free_field, limit_mm / MOUND_SHARE)
    return needs + raft_too_heavy(ground, raft)


def raft_too_heavy(ground: Ground, raft: ShallowFoundation) -> Needs:
    if raft.pressure_kpa <= HOUSE_RAFT_KPA:
        return ()
    return beyond_houses(ground, f"a pressure above {ground.units.stress.exact(HOUSE_RAFT_KPA)}")


def beyond_houses(ground: Ground, load: str) -> Needs:
    reason = f"The raft classes are for houses, not for {load}."
    return (
        NextTest(
            ground.id, 0.0, ground.active_depth_m, "soil stiffness, for a raft designed by analysis", reason
        ),
    )
