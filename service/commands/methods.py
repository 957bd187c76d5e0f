"""`heavecheck methods`: what the engine runs, and where each method comes from."""

import json
from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from service.commands.files import BadInput

if TYPE_CHECKING:
    from heavecheck.assessment import MethodInfo


@click.command(short_help="List the methods, with their sources and ranges.")
@click.argument("names", metavar="[NAME]...", nargs=-1)
@click.option("--json", "as_json", is_flag=True, help="Print them as JSON.")
def methods(names: tuple[str, ...], as_json: bool) -> None:
    """List each method with its source, equation, inputs and range.

    NAME is a method, or a kind such as heave.
    """
    from heavecheck.methods.catalogue import CATALOGUE
    from schemas.fields import shown
    from schemas.result import plain
    from service.commands.terminal import console, literal, table

    known = sorted({name for each in CATALOGUE for name in (each.name, each.kind)})
    if unknown := [name for name in names if name not in known]:
        raise BadInput(f"Got {shown(unknown[0])}; expected one of {', '.join(known)}.")
    chosen = [each for each in CATALOGUE if not names or each.name in names or each.kind in names]
    if as_json:
        click.echo(json.dumps({"items": plain(chosen)}, indent=2))
        return
    out = console()
    for method in chosen:
        out.print(literal(f"{method.name}: {method.title}", "bold"))
        out.print(table((), _facts(method)))
        out.print()


def _facts(method: "MethodInfo") -> Iterator[tuple[str, str]]:
    ranges = ", ".join(f"{name} {low:g} to {high:g}" for name, (low, high) in method.ranges.items())
    yield "Kind", method.kind
    yield "Equation", method.equation
    yield "Inputs", ", ".join(method.inputs) or "none"
    yield "Range", ranges or "not stated"
    yield "Source", method.source
    if method.note:
        yield "Note", method.note
