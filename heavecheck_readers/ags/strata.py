"""Reads the rows of a log, and what their codes stand for."""

import re
from collections.abc import Iterator, Mapping

from heavecheck_readers.ags.parsing import Groups, Row
from heavecheck_readers.ags.values import Values
from heavecheck_readers.text import key, means_blank
from heavecheck_readers.transcript.remarks import Remarks
from heavecheck_readers.transcript.strata import Stratum
from schemas.descriptions import names_a_formation, read_description

LOG_GROUPS = ("GEOL", "DLOG", "ABBR")
# The standard's own legend codes, for a file that does not explain them. Soils go by the first digit.
_SOIL_LEGENDS = {"2": "CLAY", "3": "SILT", "4": "SAND", "5": "GRAVEL", "6": "PEAT", "7": "COBBLES"}
_LEGENDS = {
    **{"101": "TOPSOIL", "102": "MADE GROUND", "103": "Bituminous material", "104": "CONCRETE"},
    **{"801": "MUDSTONE", "802": "SILTSTONE", "803": "SANDSTONE", "804": "LIMESTONE", "805": "CHALK"},
    **{"806": "COAL", "807": "BRECCIA", "808": "CONGLOMERATE", "817": "SHALE", "818": "IRONSTONE"},
    **dict.fromkeys(("809", "810", "811"), "IGNEOUS rock"),
    **dict.fromkeys(("812", "813", "814", "819"), "METAMORPHIC rock"),
}
_COMMAS_OF_A_LIST = 3
_MADE_GROUND_CODES = ("MG", "MGR")
# A formation that is named for its sand or its limestone may hold clay too.
_BELIEVED_OF_A_FORMATION = ("fill", "topsoil", "peat", "clay")

Meanings = Mapping[tuple[str, str], str]


def logged_strata(groups: Groups, remarks: Remarks) -> Iterator[tuple[str, Stratum]]:
    """Each stratum, after the id of its hole. The driller's log serves a hole that has no other."""
    meanings = {
        (row["ABBR_HDNG"], row["ABBR_CODE"]): row["ABBR_DESC"] for row in groups["ABBR"] if _explains(row)
    }
    logged = {row.hole for row in groups["GEOL"]}
    for group in ("GEOL", "DLOG"):
        for row in groups[group]:
            values = Values(row, remarks)
            if not row.hole:
                values.warn("row_left_out", f"A {group} row was left out: it lacks its hole.")
            elif group == "GEOL" or row.hole not in logged:
                top_m, bottom_m = values.depth_m(f"{group}_TOP"), values.depth_m(f"{group}_BASE")
                words = row[f"{group}_DESC"] or row["DESCRIPTION"]
                description = "" if means_blank(words) else words
                name, codes = _name(row, meanings), tuple(filter(None, _codes(row, meanings)))
                yield row.hole, Stratum(row.line, top_m, bottom_m, description, name, codes)


def _explains(row: Row) -> bool:
    """A geology code that stands for a list, such as "Fill, alluvium, head, other", names none of them."""
    words = row["ABBR_DESC"]
    is_list = row["ABBR_HDNG"] == "GEOL_GEOL" and words.count(",") >= _COMMAS_OF_A_LIST
    return key(words) not in ("", "undefined", "unknown") and words != row["ABBR_CODE"] and not is_list


def _spelt_out(row: Row, heading: str, meanings: Meanings) -> str:
    code = row[heading]
    return "" if means_blank(code) else meanings.get((heading, code), code).strip("[] ")


def _name(row: Row, meanings: Meanings) -> str:
    """Never GEOL_STAT or a legend code: the same one stands for different ground in different holes."""
    names = (_spelt_out(row, heading, meanings) for heading in ("GEOL_GEOL", "GEOL_FORM", "GEOL_BGS"))
    return next((each for each in names if each and names_a_formation(each)), "")


def _codes(row: Row, meanings: Meanings) -> Iterator[str]:
    legend = _spelt_out(row, "GEOL_LEG", meanings)
    if re.fullmatch(r"\d{3}", legend):
        legend = _LEGENDS.get(legend) or _SOIL_LEGENDS.get(legend[0], "")
    yield legend
    # A short code of the file's own is no soil symbol: GM may be glacial moraine.
    second, *formations = (
        _spelt_out(row, each, meanings) for each in ("GEOL_GEO2", "GEOL_GEOL", "GEOL_FORM")
    )
    if len(second) > 3 and not names_a_formation(second):
        yield second
    for words in (second, *formations):
        if words.upper() in _MADE_GROUND_CODES:
            yield "MADE GROUND"
        elif len(words) > 3 and read_description(words).get("material") in _BELIEVED_OF_A_FORMATION:
            yield words
