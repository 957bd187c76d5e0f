"""A result as a person reads it in a terminal."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from rich.text import Text

from heavecheck.assessment import Assessment, BoreholeResult, Check
from heavecheck.site import Note
from heavecheck.units import UNITS, Units
from service.commands.files import name_of
from service.commands.terminal import console, literal, table

_BOREHOLES_SHOWN = 10
_NOTES_SHOWN = 8
_COLOURS = {
    **dict.fromkeys(("pass", "adequate"), "green"),
    **dict.fromkeys(("fail", "inadequate", "refused"), "red"),
    **dict.fromkeys(("unknown", "undetermined"), "yellow"),
}


def print_summary(assessment: Assessment, memo: Path | None) -> None:
    out, units = console(), UNITS[assessment.site.options.report_units]
    out.print(literal(assessment.site.project.name, "bold"))
    out.print(
        Text.assemble("Verdict: ", _outcome(assessment.verdict), ". ", literal(assessment.verdict_reason))
    )
    out.print()
    out.print(table(("Check", "Status", "Borehole", "Why"), _check_rows(assessment)))
    out.print()
    _print_heave(assessment, units)
    out.print()
    recommendation = assessment.recommendation
    out.print(Text.assemble(("Recommendation: ", "bold"), literal(_recommended(assessment))))
    out.print(literal(f"{recommendation.summary} {recommendation.confidence}"))
    tests = recommendation.next_tests
    _print_list(
        "Next tests", [f"{t.borehole}, {units.length.span(t.top_m, t.bottom_m)}: {t.test}" for t in tests]
    )
    _print_list("Not assessed", [f"{hole.id}: {hole.reason}" for hole in assessment.not_assessed])
    for title, notes in (("Warnings", assessment.warnings), ("Assumptions", assessment.assumptions)):
        _print_list(title, _each_once(notes))
    if memo:
        out.print(Text(f"\nMemo: {name_of(memo)}"), soft_wrap=True)


def batch_row(path: Path, assessment: Assessment | None) -> Sequence[Text | str]:
    if assessment is None:
        return name_of(path), _outcome("refused"), "", "", ""
    units = UNITS[assessment.site.options.report_units]
    free_field, under = _design_heave(assessment.boreholes[assessment.worst_first[0]], units)
    return name_of(path), _outcome(assessment.verdict), free_field, under, _recommended(assessment)


def print_batch(rows: Iterable[Sequence[Text | str]], memo_folder: Path | None) -> None:
    out = console()
    out.print(table(("File", "Verdict", "Free field", "Under foundation", "Recommendation"), rows))
    if memo_folder:
        out.print(Text(f"\nMemos: {name_of(memo_folder)}"), soft_wrap=True)


def _outcome(name: str) -> Text:
    return Text(name, f"bold {_COLOURS[name]}")


def _recommended(assessment: Assessment) -> str:
    recommendation = assessment.recommendation
    return recommendation.type.replace("_", " ") + (" (preliminary)" if recommendation.preliminary else "")


def _check_rows(assessment: Assessment) -> Iterable[Sequence[Text | str]]:
    for name in ("swelling", "bearing", "movement", "uplift"):
        check: Check | None = getattr(assessment.checks, name)
        if check:
            yield name.capitalize(), _outcome(check.status), check.borehole, check.reason


def _heave(heave_mm: float | None, complete: bool, units: Units) -> str:
    if heave_mm is None:
        return "unknown"
    figure = f"{heave_mm:,.0f}" if units is UNITS["si"] else f"{units.heave.convert(heave_mm):,.2f}"
    return f"{'' if complete else 'at least '}{figure} {units.heave.symbol}"


def _design_heave(borehole: BoreholeResult, units: Units) -> tuple[str, str]:
    heave = borehole.heave
    return (
        _heave(heave.free_field_mm, heave.free_field_complete, units),
        _heave(heave.under_foundation_mm, heave.under_foundation_complete, units),
    )


def _print_heave(assessment: Assessment, units: Units) -> None:
    out = console()
    worst = [assessment.boreholes[index] for index in assessment.worst_first[:_BOREHOLES_SHOWN]]
    rows = [
        (each.id, _outcome(each.verdict), units.length(each.active_depth_m), *_design_heave(each, units))
        for each in worst
    ]
    out.print(table(("Borehole", "Verdict", "Active depth", "Free-field heave", "Under foundation"), rows))
    if more := len(assessment.boreholes) - len(worst):
        out.print(f"and {more:,} more, none of them worse")
    governing, methods = worst[0], []
    for name, method in governing.heave.methods.items():
        remarks = ["design"] if name == governing.heave.design_method else []
        if method.as_published_mm:
            remarks.append(f"{method.as_published_mm / 10:,.2f} cm as published")
        figures = (method.free_field_mm, method.under_foundation_mm)
        methods.append(
            (name, *(_heave(each, method.complete, units) for each in figures), "; ".join(remarks))
        )
    if methods:
        out.print()
        out.print(table((f"Method at {governing.id}", "Free field", "Under foundation", ""), methods))


def _each_once(notes: Iterable[Note]) -> list[str]:
    paths: dict[str, list[str]] = {}
    for note in notes:
        paths.setdefault(note.message, []).append(note.path)
    return [
        f"{first}{f' and {len(others):,} more' if others else ''}: {message}".removeprefix(": ")
        for message, (first, *others) in paths.items()
    ]


def _print_list(title: str, items: Sequence[str]) -> None:
    if not items:
        return
    out = console()
    out.print()
    out.print(Text(title, "bold"))
    out.print(table((), [("-", item) for item in items[:_NOTES_SHOWN]]))
    if len(items) > _NOTES_SHOWN:
        out.print(f"and {len(items) - _NOTES_SHOWN:,} more: --json lists them all")
