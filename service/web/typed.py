"""Reads the numbers that a person typed. What could be read in two ways is refused, never guessed."""

import re
from collections.abc import Iterator
from typing import Any

from marshmallow import Schema, fields

from schemas.errors import Fault
from schemas.fields import Number, shown
from schemas.readers.text import tidy
from schemas.readers.units import split_field, unit_key

_NUMBER_AND_UNIT = re.compile(
    r"([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d{1,2})?) ?([^\d\s.,+-].*)?", re.ASCII
)
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_LONGEST_NUMBER = 60


class Unreadable(ValueError):
    """The message says what to type instead."""


def read_number(text: str, field: str) -> float | None:
    """In the field's own unit: `2 ft` is 0.6096 in `depth_m`. Blank is `None`."""
    text = tidy(text).replace("−", "-")
    if not text:
        return None
    match = _NUMBER_AND_UNIT.fullmatch(text) if len(text) <= _LONGEST_NUMBER else None
    if match is None:
        raise Unreadable(f"Got {shown(text)}; expected one number, like 12.5, with no thousands separator.")
    digits, unit = match.groups()
    if _MAYBE_THOUSANDS.fullmatch(digits):
        readings = f"{digits.replace(',', '.')} or {digits.replace(',', '')}"
        raise Unreadable(f"Got {shown(text)}, which could be {readings}; type the one that you mean.")
    value, (_, quantity) = float(digits.replace(",", ".")), split_field(field)
    if unit is None:
        return value
    if not (key := unit_key(unit)) or key not in quantity.factors:
        units = ", ".join(quantity.listed)
        raise Unreadable(
            f"Got {shown(text)}; expected a number {f'alone, or in {units}' if units else 'alone'}."
        )
    return quantity.convert(value, key)


def read_numbers(data: Any, schema: Schema, path: str = "") -> Iterator[Fault]:
    """Turn the text in each number field into a number, in place. Yields a fault where it cannot."""
    for name, value in data.items() if isinstance(data, dict) else ():
        field, place = schema.fields.get(name), f"{path}.{name}" if path else name
        if isinstance(field, Number) and isinstance(value, str):
            try:
                data[name] = read_number(value, name)
            except Unreadable as error:
                yield Fault(place, str(error))
        elif isinstance(field, fields.Nested):
            yield from read_numbers(value, field.schema, place)
        elif isinstance(field, fields.List) and isinstance(field.inner, fields.Nested):
            for index, item in enumerate(value if isinstance(value, list) else ()):
                yield from read_numbers(item, field.inner.schema, f"{place}[{index}]")
