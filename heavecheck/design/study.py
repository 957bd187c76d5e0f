"""The options for some boreholes taken together, and the choice among them."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

from heavecheck.design.checks.foundation import checks_of
from heavecheck.design.ground import ADVERSE_CASE, Case, Ground
from heavecheck.design.options.footing import modified_footing
from heavecheck.design.options.option import Option
from heavecheck.design.options.raft import soil_replacement, stiffened_raft
from heavecheck.design.options.shaft import is_extra_deep, is_out_of_scale, is_oversized, shaft_option
from heavecheck.design.options.sizes import Sizing, obstacle_to
from heavecheck.site import Foundation, Options

_SHAFTS = ("pier_and_beam", "pile_and_beam")


def _as_proposed(grounds: Sequence[Ground], proposed: Foundation) -> Sizing:
    obstacle = obstacle_to(proposed, list(grounds))
    movements = (
        checks_of(proposed)["movement"](ground) for ground in grounds if proposed.type == "stiffened_raft"
    )
    lacks_class = any(gap.kind == "raft_class" for trial in movements for gap in trial.gaps)
    return Sizing(proposed.type, None if obstacle or lacks_class else proposed, obstacle=obstacle)


_SEARCHES: dict[str, Callable[[Sequence[Ground], Foundation], Sizing]] = {
    "proposed": _as_proposed,
    "modified_footing": modified_footing,
    "stiffened_raft": stiffened_raft,
    "soil_replacement": soil_replacement,
    "pier_and_beam": partial(shaft_option, kind="pier_and_beam"),
    "pile_and_beam": partial(shaft_option, kind="pile_and_beam"),
}


def order_of(options: Options, proposed: Foundation) -> tuple[str, ...]:
    """The proposed type comes first if the basis allows it. The engineer's own order stands as it is."""
    order = options.foundation_order
    mended = "modified_footing" if proposed.type.endswith("footing") else proposed.type
    is_allowed = mended in order or (mended in _SHAFTS and any(each in order for each in _SHAFTS))
    if "foundation_order" in options.given or not is_allowed:
        return order
    return tuple(dict.fromkeys(("proposed", mended, *order)))


def referral(grounds: Sequence[Ground]) -> Option:
    return Option(Sizing("specialist_review"), grounds)


class Study:
    """Each option is worked out when it is first asked for."""

    def __init__(self, grounds: Sequence[Ground]) -> None:
        self.grounds, self.proposed = grounds, grounds[0].site.foundation
        self.order = order_of(grounds[0].options, self.proposed)
        self._options: dict[str, Option] = {}

    def at(self, case: Case) -> "Study":
        return Study([ground.at(case) for ground in self.grounds])

    def option(self, name: str) -> Option:
        if name not in self._options:
            self._options[name] = Option(_SEARCHES[name](self.grounds, self.proposed), self.grounds)
        return self._options[name]

    @cached_property
    def choice(self) -> str | None:
        """The first option that has a size and nothing against it; else the first that has a size."""
        sized = (name for name in self.order if self.option(name).is_sized)
        first = next(sized, None)
        if first and self.option(first).is_doubtful:
            first = next((name for name in sized if not self.option(name).is_doubtful), first)
        return "pile_and_beam" if first == "pier_and_beam" and self._pier_gives_way() else first

    def _pier_gives_way(self) -> bool:
        """To a pile that stays within the usual depth where it does not, or that is far smaller."""
        ground, pier = self.grounds[0], self.option("pier_and_beam").scheme
        is_deep = is_extra_deep(pier, ground)
        is_large = is_oversized(pier, ground) and "foundation_order" not in ground.options.given
        if "pile_and_beam" not in self.order or not (is_deep or is_large):
            return False
        pile = self.option("pile_and_beam")
        if pile.scheme is None or pile.is_doubtful:
            return False
        is_usual = not (is_extra_deep(pile.scheme, ground) or is_oversized(pile.scheme, ground))
        return (is_usual and is_deep) or (is_large and is_out_of_scale(pier, pile.scheme))

    @property
    def chosen(self) -> Option:
        return self.option(self.choice) if self.choice else referral(self.grounds)

    def at_adverse_end(self, name: str, option: Option) -> Sizing:
        """The same option, sized to hold at both ends."""
        both = [*(ground.at(ADVERSE_CASE) for ground in option.governing), *option.governing]
        if option.scheme and not obstacle_to(option.scheme, both):
            return option.sizing
        if name == "proposed":
            name = "modified_footing" if self.proposed.type.endswith("footing") else self.proposed.type
        return _SEARCHES[name](both, self.proposed)
