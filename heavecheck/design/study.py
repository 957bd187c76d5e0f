"""A site under one scenario: the proposed foundation's verdict, the options, and the choice among them."""

from collections.abc import Callable, Sequence
from dataclasses import astuple
from functools import cached_property, partial

from heavecheck.assessment import Check, Checks, Verdict
from heavecheck.design.checks.foundation import check_foundation
from heavecheck.design.checks.verdict import verdict_of
from heavecheck.design.ground import Ground, Scenario, softness_under
from heavecheck.design.needs import Needs
from heavecheck.design.options import footing, raft, replacement, shaft
from heavecheck.design.options.candidate import Candidate, first_gap, heave_is_preliminary, outcome_of
from heavecheck.site import DeepFoundation, Foundation

_OPTIONS: dict[str, Callable[[Sequence[Ground], Foundation], Candidate]] = {
    "modified_footing": footing.modified_footing,
    "stiffened_raft": raft.stiffened_raft,
    "soil_replacement": replacement.soil_replacement,
    "pier_and_beam": partial(shaft.shaft_option, kind="pier_and_beam"),
    "pile_and_beam": partial(shaft.shaft_option, kind="pile_and_beam"),
}


class Study:
    """Each part is worked out when it is first asked for, since a low or high case needs few of them."""

    def __init__(self, grounds: Sequence[Ground], foundation: Foundation) -> None:
        # Sorted, so that no tie is broken by the order of the request.
        self.grounds = sorted(grounds, key=lambda ground: ground.id)
        self.foundation = foundation
        self.options, self.units = grounds[0].options, grounds[0].units
        self._candidates: dict[str, Candidate] = {}

    def under(self, scenario: Scenario) -> "Study":
        varied = Study([ground.under(scenario) for ground in self.grounds], self.foundation)
        if min(astuple(scenario)) >= 0:
            # More swelling cannot save a shallow foundation that has already failed.
            known = self._candidates.items()
            varied._candidates = {
                name: each
                for name, each in known
                if each.status == "unsuitable" and not each.type.endswith("beam")
            }
        return varied

    @cached_property
    def checks(self) -> dict[str, Checks]:
        """Of the proposed foundation, by borehole."""
        return {ground.id: check_foundation(ground, self.foundation) for ground in self.grounds}

    @cached_property
    def all_checks(self) -> list[Check]:
        return [check for checks in self.checks.values() for check in checks.by_name().values()]

    @cached_property
    def verdict(self) -> Verdict:
        return verdict_of(self.all_checks)

    @cached_property
    def softness(self) -> Needs:
        return softness_under(self.grounds, self.foundation)

    def candidate(self, name: str) -> Candidate:
        if name not in self._candidates:
            if self.softness:
                kind = self.foundation.type if name == "proposed" else name
                found = Candidate(kind, "unsuitable", first_gap(self.softness, self.grounds))
            else:
                found = (
                    self._proposed() if name == "proposed" else _OPTIONS[name](self.grounds, self.foundation)
                )
            self._candidates[name] = found
        return self._candidates[name]

    @cached_property
    def chosen(self) -> Candidate:
        if self.softness:
            reason = first_gap(self.softness, self.grounds)
            return Candidate("specialist_review", "needs_data", reason, needs=self.softness)
        order = self.options.foundation_order
        if suitable := next((each for each in map(self.candidate, order) if each.status == "suitable"), None):
            return suitable
        if self.verdict != "inadequate" and (unknown := self._heave_needs()):
            reason = f"No check fails, but the heave is not known. {first_gap(unknown, self.grounds)}"
            return Candidate("further_investigation", "needs_data", reason, needs=unknown)
        none_left = Candidate("specialist_review", "needs_data", "None of the options is suitable.")
        return next((each for each in map(self.candidate, order) if each.status == "needs_data"), none_left)

    def _heave_needs(self) -> Needs:
        if isinstance(self.foundation, DeepFoundation):
            return tuple(need for ground in self.grounds for need in ground.heave.free_field.needs)
        unknown = [each for each in self.grounds if self.checks[each.id].movement.status == "unknown"]
        if self.foundation.type == "stiffened_raft":
            unknown = [each for each in unknown if each.heave.free_field.needs]
        return tuple(need for ground in unknown for need in self.checks[ground.id].movement.needs)

    def _proposed(self) -> Candidate:
        proposed, grounds = self.foundation, self.grounds
        size: str | None
        if isinstance(proposed, DeepFoundation):
            details = shaft.shaft_details(grounds, proposed, (proposed.load_kn, proposed.sustained_kn))
            size, preliminary = shaft.shaft_size(proposed, self.units), shaft.rests_on_estimates(grounds)
        elif proposed.type == "stiffened_raft":
            details, size = (
                raft.raft_details(proposed, raft.highest_mound_mm(grounds)),
                raft.raft_size(proposed, self.units),
            )
            preliminary = heave_is_preliminary(grounds)
        else:
            details, size = footing.footing_details(proposed), footing.footing_size(proposed, self.units)
            preliminary = any(ground.heave_under(proposed).preliminary for ground in grounds)
        outcome = outcome_of(self.all_checks, grounds)
        reason = "It passes every check that binds it." if outcome.status == "suitable" else outcome.reason
        return Candidate(
            proposed.type, outcome.status, reason, details, size, proposed, outcome.needs, preliminary
        )
