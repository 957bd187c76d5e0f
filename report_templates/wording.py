"""The reader's words for the result's names."""

from heavecheck.assessment import Check, Details
from heavecheck.design.checks.raft import RAFT_CLASSES
from heavecheck.site import DeepFoundation, Foundation
from heavecheck.units import Unit, Units
from report_templates.layout import style
from report_templates.layout.table import Styled, strong

_OUTCOME_COLOURS = {
    **dict.fromkeys(("pass", "adequate", "suitable"), style.GREEN),
    **dict.fromkeys(("fail", "inadequate", "unsuitable"), style.RED),
    **dict.fromkeys(("unknown", "undetermined", "needs_data"), style.AMBER),
}
_FOUNDATIONS = {"pier_and_beam": "Bored piers and beams", "pile_and_beam": "Under-reamed piles and beams"}
_CHECK_TERMS = {
    ("swelling", "kPa"): ("Swelling pressure", "Dead pressure"),
    ("bearing", "kPa"): ("Gross pressure", "Allowable pressure"),
    ("bearing", "kN"): ("Load", "Allowable load"),
    ("movement", "mm"): ("Heave", "Tolerable"),
    ("movement", "m"): ("Depth needed", "Depth given"),
    ("uplift", "kN"): ("Uplift", "Allowable uplift"),
}


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def sentence_case(name: str) -> str:
    return capitalised(name.replace("_", " "))


def foundation_name(type_: str) -> str:
    return _FOUNDATIONS.get(type_) or sentence_case(type_)


def outcome_colour(outcome: str) -> str:
    return _OUTCOME_COLOURS[outcome]


def outcome(name: str) -> Styled:
    """A check's status, a verdict or an option's suitability, for a table."""
    return strong(sentence_case(name), outcome_colour(name))


def figures(value: float | None, decimals: int = 0) -> str | None:
    """A number without a unit. An estimate far outside its method's data can be too long to spell out."""
    if value is None:
        return None
    return f"{value:.1e}" if abs(value) >= 1e6 else f"{value:,.{decimals}f}".replace("-", "−")


def given(value: float | None, most_decimals: int) -> str | None:
    """A test result as it was typed, with no zeros added."""
    return None if value is None else f"{round(value, most_decimals):,.10g}"


def four_figures(unit: Unit, si_value: float | None) -> str | None:
    """An input to the working, which has as many."""
    return None if si_value is None else max(unit.number(si_value), f"{unit.convert(si_value):.4g}", key=len)


def number(unit: Unit, si_value: float | None, *limits: float | None) -> str | None:
    return None if si_value is None else unit.number(si_value, *limits)


def size_of(details: Details, name: str) -> float | None:
    value = details.get(name)
    return None if isinstance(value, str) else value


def detail(details: Details, name: str, units: Units) -> str | None:
    """One of an option's sizes with its unit, rounded as the engine's sentences round it."""
    value = size_of(details, name)
    if value is None:
        return None
    if name.endswith("diameter_m"):
        return units.size(1000 * value)
    if name == "mound_mm":
        return units.heave(value, *(each.mound_mm for each in RAFT_CLASSES.values()))
    by_suffix = {"m": units.length, "mm": units.size, "kpa": units.stress, "kn": units.force}
    unit = units.heave if name.endswith("heave_mm") else by_suffix[name.rpartition("_")[2]]
    return unit(value, up=name in ("void_mm", "tension_kn"))


def check_terms(name: str, check: Check, foundation: Foundation) -> tuple[str, str]:
    """What a check's demand and its capacity are."""
    if name == "movement" and foundation.type == "stiffened_raft":
        return "Design mound", "Limit of the class"
    return _CHECK_TERMS.get((name, check.unit), ("Demand", "Capacity"))


def check_figures(check: Check, units: Units) -> tuple[str | None, str | None]:
    """The demand and the capacity, rounded so that the larger still reads as the larger."""
    unit, demand, capacity = units.of_check(check.unit), check.demand, check.capacity
    limit = (
        None if capacity is None else unit.exact(capacity) if check.unit == "mm" else unit(capacity, demand)
    )
    return None if demand is None else unit(demand, capacity), limit


def proposal(foundation: Foundation, units: Units) -> str:
    length, name = units.length, foundation_name(foundation.type)
    if isinstance(foundation, DeepFoundation):
        bell_m, diameter = foundation.bell_diameter_m, units.size(1000 * foundation.diameter_m)
        bell = f" with a {units.size(1000 * bell_m)} base" if bell_m else ""
        return (
            f"{name}, {diameter} in diameter{bell}, {length(foundation.depth_m)} deep, "
            f"carrying {units.force(foundation.load_kn)} each"
        )
    width_m, length_m = foundation.plan_m
    plan = f"{length(width_m)} wide" if length_m is None else f"{length.number(width_m)} × {length(length_m)}"
    grade = f" of {foundation.raft_class} class" if foundation.raft_class else ""
    pressure = units.stress(foundation.pressure_kpa)
    return f"{name}{grade}, {plan}, {length(foundation.depth_m)} deep, bearing at {pressure}"
