"""Reads one cell as the value of a field. What could be read two ways is refused, never guessed."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from heavecheck_readers.tables.names import Meaning
from heavecheck_readers.tables.sheet import UNSAVED_FORMULA, Cell, Percent, Row
from heavecheck_readers.text import key, means_blank
from heavecheck_readers.units import STRESS, SUCTION, Quantity, unit_key
from schemas.as_typed import spelled_choice
from schemas.fields import Choice, Day, Flag, Items, Number, shown

_NUMBER = re.compile(
    r"(?P<bound>[<>≤≥]?)=? ?(?P<sign>[+-]?)(?P<digits>\d[\d.,]*(?:[ '’]\d{3}[\d.,]*)*|[.,]\d+)"
    r"(?P<exponent>[eE][+-]?\d{1,3})? ?(?P<unit>[a-zA-Z%°'’\"].{0,12})?"
)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_SPELLINGS = {
    mark: re.compile(rf"(\d*|[1-9]\d{{0,2}}([{other} '’]\d{{3}})+)([{mark}]\d*)?")
    for mark, other in ((".", ","), (",", "."))
}
_FEET_AND_INCHES = re.compile(r"(\d{1,3})['’′] ?-? ?(\d{1,2}(?:\.\d{1,3})?) ?[\"”″]")
_NO_WATER = re.compile(
    r"> ?\d[\d.,]* ?(?:m|ft)?|n[./]?e\.?|dry|nil|none"
    r"|(?:not|none|no (?:ground ?)?water)(?: (?:encountered|observed|met|struck|found))?"
    r"|sec[oa]?|no (?:detectado|encontrado)|não encontrado|non rencontrée?",
    re.I,
)
_PLAIN = re.compile(r"\d{1,9}(?:\.\d\d?)?", re.ASCII)
_DATE = re.compile(r"(\d{4}-\d\d-\d\d)[ T][\d:.]+Z?")
_LONGEST_NUMBER = 60
_LEAST_STRESS_KPA = 1
_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "x", "1", "np", "si", "oui", "sim"), True),
    **dict.fromkeys(("false", "no", "n", "0", "non", "nao"), False),
}
# A bound is taken only where the true value is no worse: less clay, or more strength.
_SAFE_BELOW = re.compile(
    "liquid_limit|plasticity|clay|fines|passing|swell|shrinkage_index|change|linear|expansion|collapse|mv_"
)
_SAFE_ABOVE = re.compile("strength|cohesion|friction|penetrometer|preconsolidation")


class BadCell(ValueError):
    """The message says what the cell holds, and what to do about it."""


class MissingUnit(BadCell):
    """The fault lies with the heading, not with each cell under it."""


def decimal_mark(cells: Iterable[Cell]) -> str:
    """The mark that these numbers show beyond doubt; empty if they show neither, or both."""
    marks = set()
    for cell in set(cells):
        if isinstance(cell, str) and (match := _match(cell)):
            fitting = [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(match["digits"])]
            if len(fitting) == 1:
                marks.add(fitting[0])
    return marks.pop() if len(marks) == 1 else ""


def is_plain_number(cell: Cell) -> bool:
    return type(cell) is float or (isinstance(cell, str) and _PLAIN.fullmatch(cell) is not None)


def is_bound(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith(("<", ">", "≤", "≥"))


def value_of(row: Row, column: int, meaning: Meaning, mark: str) -> Any:
    """`None` for an empty cell. `mark` is the table's decimal mark."""
    cell, text, field = row[column], row.text(column), meaning.field
    if text == UNSAVED_FORMULA:
        raise BadCell(
            "This formula has no saved result. Open the workbook in a spreadsheet, and save it again."
        )
    if isinstance(field, Choice) and text.lower() in field.choices:
        # It may be `none`, which is otherwise an empty cell.
        return text.lower()
    if not text or (means_blank(text) and isinstance(field, Number | Choice | Flag)):
        return None
    if meaning.name == "water_table_m" and _NO_WATER.fullmatch(text):
        return None
    if meaning.name == "top_m" and key(text) in ("gl", "egl", "groundlevel", "surface"):
        return 0.0
    if isinstance(field, Number):
        return number_of(cell, meaning, mark)
    if isinstance(field, Flag):
        if key(text) not in _FLAGS:
            raise BadCell(f"Got {shown(text)}; expected yes or no.")
        return _FLAGS[key(text)]
    if isinstance(field, Items):
        return [_choice(each.strip(), field.inner) for each in re.split("[,;]", text) if each.strip()]
    if isinstance(field, Day) and (date := _DATE.fullmatch(text)):
        return date[1]
    return _choice(text, field)


def _choice(text: str, field: object) -> str:
    return spelled_choice(text, field.choices) if isinstance(field, Choice) else text


def number_of(cell: Cell, meaning: Meaning, mark: str) -> float:
    if not isinstance(cell, str):
        return _converted(cell, "%" if isinstance(cell, Percent) else meaning.unit, meaning.quantity)
    if _PLAIN.fullmatch(cell):
        return _converted(float(cell), meaning.unit, meaning.quantity)
    if feet := _FEET_AND_INCHES.fullmatch(cell):
        return _converted(12 * int(feet[1]) + float(feet[2]), "in", meaning.quantity)
    match = _match(cell)
    if not match:
        hint = " The spreadsheet has made a date of what was typed." if _DATE.fullmatch(cell) else ""
        raise BadCell(f"Got {shown(cell)}; expected a number.{hint}")
    safe = _SAFE_BELOW if match["bound"] in ("<", "≤") else _SAFE_ABOVE
    if match["bound"] and not safe.search(meaning.name):
        raise BadCell(f"Got {shown(cell)}, and the true value may be worse. Give the number to design with.")
    unit = match["unit"] or meaning.unit
    readings = {each: _converted(value, unit, meaning.quantity) for each, value in _readings(match).items()}
    if not readings:
        raise BadCell(f"Got {shown(cell)}; expected a number.")
    if not _EITHER_WAY.fullmatch(match["digits"]) or mark:
        return readings.get(mark, next(iter(readings.values())))
    possible = [value for value in readings.values() if _is_possible(value, meaning)]
    if len(possible) > 1:
        whole = re.sub("[.,]", "", match["digits"])
        raise BadCell(
            f"Got {shown(cell)}, and nothing shows whether its mark is a decimal one. "
            f"Write {whole} or {match['digits']}0."
        )
    return possible[0] if possible else readings["."]


def _match(text: str) -> re.Match[str] | None:
    if len(text) > _LONGEST_NUMBER:
        return None
    return _NUMBER.fullmatch(unicodedata.normalize("NFKC", text).replace("−", "-"))


def _readings(match: re.Match[str]) -> dict[str, float]:
    """The number by each decimal mark that its spelling allows."""
    readings = {}
    for mark, spelling in _SPELLINGS.items():
        if spelling.fullmatch(match["digits"]):
            digits = re.sub(rf"[^\d{mark}]", "", match["digits"]).replace(",", ".")
            readings[mark] = float(match["sign"] + digits + (match["exponent"] or ""))
    return readings


def _is_possible(value: float, meaning: Meaning) -> bool:
    least = _LEAST_STRESS_KPA if meaning.quantity in (STRESS, SUCTION) else -float("inf")
    return isinstance(meaning.field, Number) and max(least, meaning.field.low) <= value <= meaning.field.high


def _converted(value: float, unit: str, quantity: Quantity) -> float:
    if not unit and quantity.needs_unit:
        raise MissingUnit(f"The unit is not given. Add it in brackets: {' or '.join(quantity.listed)}.")
    return quantity.convert(value, checked_unit(unit or quantity.listed[0], quantity))


def checked_unit(unit: str, quantity: Quantity) -> str:
    if unit_key(unit) not in quantity.factors:
        raise BadCell(f"Got the unit {shown(unit)}; expected {' or '.join(quantity.listed) or 'none'}.")
    return unit_key(unit)


def is_not_yes_or_no(column: Iterable[str]) -> bool:
    """Whether a column holds something else. One plain "yes" shows that its odd cells are only mistakes."""
    said = {key(text) for text in column if text and not means_blank(text)}
    return bool(said - _FLAGS.keys()) and not any(_FLAGS.get(each) for each in said - {"1"})
