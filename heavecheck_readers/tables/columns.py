"""Settles which of a table's columns are read, and in which units."""

import re
from collections.abc import Mapping
from dataclasses import replace

from heavecheck_readers.tables.blocks import Block
from heavecheck_readers.tables.cells import BadCell, checked_unit, is_not_yes_or_no
from heavecheck_readers.tables.findings import Findings
from heavecheck_readers.tables.header import OTHER_SPECIMENS
from heavecheck_readers.tables.names import DEPTHS, SAMPLE, Meaning
from heavecheck_readers.tables.sheet import Row
from heavecheck_readers.text import key
from heavecheck_readers.units import LENGTH, LEVEL, PERCENT, Quantity, unit_key
from schemas.fields import Number, shown

Units = Mapping[Quantity, str]

_DISPENSABLE = re.compile(
    rf"{SAMPLE}$|consistency|easting|northing|ground_level|water_strike|unconfined|pocket|vane|spt_|blows_"
    r"|preconsolidation|mv_|skin_friction|end_bearing|swell_test\.surcharge|granular"
)
# These headings also stand over a share of coarse soil, or a void ratio.
_LOOSELY_NAMED_FLAGS = ("granular", "void")


_NOT_RESULTS = frozenset(("type", "sampletype", "length", "graphic", "holedepth", "gintrecid"))
_STATE = re.compile("water_content_pct|density|unit_weight|void_ratio|strength|penetrometer")
_IN_SITU = re.compile("natural|situ|field|nmc", re.I)


class Columns:
    def __init__(self, block: Block, units: Units, findings: Findings) -> None:
        self._block, self._findings = block, findings
        self._named: set[int] = set()
        self.read = self._with_units(self._without_repeats(), units)

    def place(self, row_number: int, column: int) -> str:
        return f"{self._block.sheet.cell(row_number, column)} ({shown(self._block.header.titles[column])})"

    def is_dispensable(self, column: int) -> bool:
        """Its faults are only warnings: a design is as safe without it, or its heading is vague."""
        meaning = self._block.header.meanings[column]
        has_ends = {"top_m", "bottom_m"} <= self._block.header.names
        is_needed = meaning.name in ("id", "top_m", "bottom_m") or (
            meaning.name == "depth_m" and not has_ends
        )
        return bool(_DISPENSABLE.match(meaning.name)) or (meaning.is_vague and not is_needed)

    def refuse(self, column: int, cause: str) -> None:
        """The heading is at fault, and so no cell under it can be read."""
        header = self._block.header
        if self.is_dispensable(column):
            self.leave_out(column, cause)
        else:
            self._findings.fault(self.place(header.row.number, column), cause)
            self._findings.has_bad_heading = True

    def leave_out(self, column: int, cause: str = "") -> None:
        if column not in self._named:
            self._named.add(column)
            sheet, title = self._block.sheet, self._block.header.titles.get(column)
            name = sheet.column_name(column)
            name = f"{name.split()[0]} {shown(title)}" if title else name
            self._findings.notes.warn(
                "column_ignored", sheet.place(name), f"The {name} was not read. {cause}".strip()
            )

    def name_unread(self, rows: list[Row]) -> None:
        header = self._block.header
        for column in range(max((len(row.cells) for row in rows), default=0)):
            first = None if column in self.read else next((row for row in rows if row[column] != ""), None)
            title = header.titles.get(column, "")
            if first is None or key(re.sub(r"\(.*", "", title[:100])) in _NOT_RESULTS:
                continue
            if not title and column >= len(header.row.cells):
                message = (
                    "This value has no heading. If a separator inside a cell moved it here, quote that cell."
                )
                self._findings.fault(self._block.sheet.cell(first.number, column), message)
                continue
            is_unknown = not header.vocabulary.meaning(title)
            nearest = header.vocabulary.nearest(title) if title and is_unknown else None
            self.leave_out(column, f"If it is {nearest}, give it that heading." if nearest else "")

    def _without_repeats(self) -> dict[int, Meaning]:
        chosen: dict[tuple[str, str], int] = {}
        meanings = self._block.header.meanings
        meant = [each for each in meanings if self._is_of_the_ground(each) and not self._is_namesake(each)]
        for column in sorted(meant, key=lambda each: meanings[each].is_vague):
            meaning = meanings[column]
            first = chosen.setdefault((meaning.name, meaning.load), column)
            if first != column and not meaning.is_vague:
                other = self._block.sheet.column_name(first)
                self.refuse(column, f"{other[0].upper()}{other[1:]} also gives {meaning.name}; keep one.")
        return {column: meanings[column] for column in sorted(chosen.values())}

    def _is_namesake(self, column: int) -> bool:
        block = self._block
        found = block.header.meanings[column].name in _LOOSELY_NAMED_FLAGS and is_not_yes_or_no(
            row.text(column) for row in block.data
        )
        if found:
            self.leave_out(column, "Under that heading, only yes or no is read.")
        return found

    def _is_of_the_ground(self, column: int) -> bool:
        block = self._block
        if not _STATE.search(block.header.meanings[column].name) or _IN_SITU.search(
            block.header.titles[column]
        ):
            return True
        # The title of a log is that of the site, and may hold any word.
        titles = [] if "description" in block.header.names else block.titles[-2:]
        about = " ".join([block.sheet.label, *(row.text(row.filled[0])[:200] for row in titles)])
        if found := re.search(rf"(?:{OTHER_SPECIMENS})\w*+(?! (?:soil|clay))", about, re.I):
            self.leave_out(column, f"Under {shown(found[0])}, it may not be of the ground as it lies.")
        return not found

    def _with_units(self, columns: dict[int, Meaning], units: Units) -> dict[int, Meaning]:
        usable = {}
        for column, meaning in columns.items():
            try:
                usable[column] = (
                    self._with_unit(column, meaning) if isinstance(meaning.field, Number) else meaning
                )
            except BadCell as error:
                self.refuse(column, str(error))
        # "Depth from" and "to (m)" share their unit.
        shared = next((each.unit for each in usable.values() if each.name in DEPTHS and each.unit), "")
        for column, each in usable.items():
            if isinstance(each.field, Number) and not each.unit:
                stated = units.get(LENGTH if each.quantity is LEVEL else each.quantity, "")
                usable[column] = replace(each, unit=shared if shared and each.name in DEPTHS else stated)
        return usable

    def _with_unit(self, column: int, meaning: Meaning) -> Meaning:
        header = self._block.header
        below = header.units_row.text(column) if header.units_row else ""
        if below == header.row.text(column) or key(below) in ("unit", "units") or not unit_key(below):
            below = ""
        units = [each for each in (meaning.unit, below) if each]
        factors = {meaning.quantity.factors[checked_unit(each, meaning.quantity)] for each in units}
        if len(factors) > 1:
            raise BadCell(
                f"The heading says {shown(meaning.unit)}, but the row under it says {shown(below)}."
            )
        if self._block.sheet.hides_percent and meaning.quantity is PERCENT:
            numbers = [abs(cell) for row in self._block.data if isinstance(cell := row[column], float)]
            if 0 < max(numbers, default=0) < 1:
                raise BadCell(
                    "Every value is under 1, and this kind of workbook does not tell whether they are "
                    "shown as percent. Save it as .xlsx."
                )
        return replace(meaning, unit=units[0] if units else "")
