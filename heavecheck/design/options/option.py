"""A size, and how sure it is at the boreholes that it has to serve."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from heavecheck.assessment import Grade, Suitability
from heavecheck.design.checks.anchorage import Anchorage
from heavecheck.design.checks.foundation import Replacement, Scheme, checks_of
from heavecheck.design.checks.raft import EXTREME_MOVEMENT_MM
from heavecheck.design.evidence import Reliance, reliances
from heavecheck.design.ground import ADVERSE_CASE, Ground
from heavecheck.design.heave import HeaveSums
from heavecheck.design.options.raft import is_beyond_houses
from heavecheck.design.options.shaft import is_oversized
from heavecheck.design.options.sizes import Sizing
from heavecheck.design.trial import Gap, GapKind, Trial
from heavecheck.ground.value import weakest
from heavecheck.methods.shafts import steel_mm2
from heavecheck.site import DeepFoundation, Foundation

_LEFT_TO_THE_ENGINEER: tuple[GapKind, ...] = ("own_design", "granular_fill")
"""No test would settle these: the size is a guide for a design that is still to be done."""
_WARNING_SIGNS: tuple[GapKind, ...] = (
    "yielding_ground",
    "may_collapse",
    "measured_swelling",
    "problem_site",
    "deep_trench",
    "beyond_houses",
    "near_tree",
)
"""Evidence against a foundation, and not only a lack of evidence for it."""
_STRESSED_WIDTHS = 2.0
_WIDEST_STRIP_M = 2.0
"""Under a house, wider strips than this cover most of the ground, and a raft is the better choice."""


def built_of(scheme: Scheme) -> Foundation:
    return scheme.raft if isinstance(scheme, Replacement) else scheme


def raised_tension_kn(shaft: DeepFoundation, grounds: Sequence[Ground]) -> float | None:
    """The tension at the adverse end, if that needs more steel than the design values do."""

    def tension_kn(at: Iterable[Ground]) -> float:
        return max(each.derived(Anchorage).forces(shaft).uplift_kn for each in at) - shaft.sustained_kn

    design_kn, adverse_kn = tension_kn(grounds), tension_kn(each.at(ADVERSE_CASE) for each in grounds)
    is_more = steel_mm2(adverse_kn, shaft.diameter_m) > 1.001 * steel_mm2(design_kn, shaft.diameter_m)
    return adverse_kn if is_more else None


class AtHole:
    """One scheme at one borehole. Each part is worked out when it is first asked for."""

    def __init__(self, ground: Ground, scheme: Scheme) -> None:
        self.ground, self.scheme, self._checks = ground, scheme, checks_of(scheme)

    @cached_property
    def design(self) -> dict[str, Trial]:
        return {name: work(self.ground) for name, work in self._checks.items()}

    @cached_property
    def adverse(self) -> dict[str, Trial]:
        return {name: work(self.ground.at(ADVERSE_CASE)) for name, work in self._checks.items()}

    @cached_property
    def gaps(self) -> list[Gap]:
        gaps = [gap for trial in self.design.values() if not trial.excused for gap in trial.gaps]
        built = built_of(self.scheme)
        if built.type == "stiffened_raft" and is_beyond_houses(self.ground.site.foundation):
            gaps.append(Gap("beyond_houses", 0.0, built.depth_m))
        return gaps

    @cached_property
    def holds_at_adverse_end(self) -> bool:
        return not self.gaps and all(each.is_proven or each.excused for each in self.adverse.values())

    @property
    def needs_more_steel(self) -> bool:
        """At the adverse end."""
        shaft = self.scheme
        return isinstance(shaft, DeepFoundation) and raised_tension_kn(shaft, [self.ground]) is not None

    @cached_property
    def reliances(self) -> list[Reliance]:
        """Ground far below a footing adds little to its settlement, and matters only if that is in doubt."""
        built = built_of(self.scheme)
        stressed_m = built.depth_m + _STRESSED_WIDTHS * built.base_width_m
        return [
            each
            for name, trial in self.design.items()
            if not trial.excused or trial.excused == "given_limit"
            for each in reliances(self.ground, trial.reads)
            if name != "settlement" or each.top_m < stressed_m or not self.adverse[name].is_proven
        ]

    @property
    def heave(self) -> HeaveSums | None:
        """That from which the size follows, if any does."""
        if isinstance(self.scheme, DeepFoundation):
            return self.ground.heave(0.0).free_field if self.ground.basis.rests_on_heave else None
        working = self.design["movement"].working
        return working if isinstance(working, HeaveSums) else None

    @property
    def needs_data(self) -> bool:
        if any(gap.kind not in _LEFT_TO_THE_ENGINEER for gap in self.gaps):
            return True
        return any(each.grade == "assumed" for each in self.reliances) and not self.holds_at_adverse_end

    @property
    def needs_own_design(self) -> bool:
        heave, is_raft = self.heave, built_of(self.scheme).type == "stiffened_raft"
        is_extreme = is_raft and heave is not None and (heave.design_mm or 0.0) > EXTREME_MOVEMENT_MM
        is_left = any(gap.kind in _LEFT_TO_THE_ENGINEER for gap in self.gaps)
        return is_extreme or is_left or self.ground.basis.needs_own_design(self.ground)

    @property
    def is_preliminary(self) -> bool:
        if (self.heave and self.heave.is_preliminary) or any(each.is_weak for each in self.reliances):
            return True
        if self.ground.basis.rests_on_heave and any(
            each.name == "pull" and each.grade == "correlated" for each in self.reliances
        ):
            return True
        return self.needs_own_design or not self.holds_at_adverse_end or self.needs_more_steel

    @property
    def is_doubtful(self) -> bool:
        """Whether something that was found speaks against it, so that a later option is the better choice."""
        if any(gap.kind in _WARNING_SIGNS for gap in self.gaps):
            return True
        ground, built = self.ground, built_of(self.scheme)
        is_widened = built.type == "strip_footing" and built.base_width_m > max(
            _WIDEST_STRIP_M, ground.site.foundation.base_width_m
        )
        if is_widened and not is_beyond_houses(ground.site.foundation):
            return True
        if isinstance(built, DeepFoundation) or ground.zone.is_known:
            return False
        # It passes only on an assumed active depth, with known clay just below that.
        is_on_clay = (
            ground.column.bed_at(built.depth_m).soil.expansive and not ground.heave_under(built).cells
        )
        is_threatened = is_on_clay or ground.at(ADVERSE_CASE).pushes_from_depth(built.depth_m)
        return bool(is_threatened) and not self.adverse["movement"].allows


class Option:
    def __init__(self, sizing: Sizing, grounds: Sequence[Ground]) -> None:
        self.sizing, self.type, self.scheme, self.grounds = sizing, sizing.type, sizing.scheme, grounds
        self.holes = [AtHole(ground, sizing.scheme) for ground in grounds] if sizing.scheme else []
        self.governing = grounds
        """The boreholes at which `scheme` itself holds."""

    @classmethod
    def of_each(cls, kind: str, own: Sequence["Option"], largest: "Option") -> "Option":
        """Each borehole keeps its own size."""
        option = cls(Sizing(kind, largest.scheme), largest.grounds)
        option.holes = [hole for each in own for hole in each.holes]
        option.grounds = [each.ground for each in option.holes]
        return option

    @property
    def varies(self) -> bool:
        return len(self.governing) < len(self.grounds)

    @cached_property
    def is_sized(self) -> bool:
        """A raft for a heavy building has no class, and so no size."""
        if self.scheme is None:
            return False
        return built_of(self.scheme).type != "stiffened_raft" or not is_beyond_houses(
            self.grounds[0].site.foundation
        )

    @property
    def is_oversized(self) -> bool:
        return is_oversized(self.scheme, self.grounds[0])

    @cached_property
    def status(self) -> Suitability:
        if self.scheme is None:
            return "unsuitable"
        return "needs_data" if any(each.needs_data for each in self.holes) else "suitable"

    @cached_property
    def is_preliminary(self) -> bool:
        return self.scheme is None or self.varies or any(each.is_preliminary for each in self.holes)

    @cached_property
    def is_doubtful(self) -> bool:
        return any(each.is_doubtful for each in self.holes)

    @cached_property
    def rests_on(self) -> Grade:
        return weakest(*{each.grade for _, each in self.reliances()}) if self.scheme else "assumed"

    def reliances(self) -> Iterator[tuple[Ground, Reliance]]:
        return ((hole.ground, each) for hole in self.holes for each in hole.reliances)
