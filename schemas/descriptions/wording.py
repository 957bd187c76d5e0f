"""Takes a description apart: its main clause, the soil that it names, and what stands in brackets."""

import re
import unicodedata

from schemas.descriptions import vocabulary as words


def pattern(alternatives: str) -> re.Pattern[str]:
    """Any of these as whole words, in any letter case."""
    return re.compile(rf"\b(?:{alternatives})\b", re.I)


_IN_ANY_CASE = {name: pattern(nouns) for name, nouns in words.NOUNS.items()}
# Only capitals bound a word in capitals, since a space is often lost: "fibrous PEATwith roots".
_IN_CAPITALS = {
    name: re.compile(f"(?<![A-Z])(?:{nouns.upper()})(?![A-Z])") for name, nouns in words.NOUNS.items()
}
_SPLIT_STONE = re.compile(r"\b(sand|silt|clay|mud|lime)[ -](stones?)\b", re.I)
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_SENTENCES = re.compile(r"[.;](?: |$)")
_ABOUT_GRAINS = re.compile(rf"\b{words.GRAINS_ARE}\b[^.;]*", re.I)
_BROKEN_DOWN_TO = re.compile(rf"\b(?:{words.BROKEN_DOWN_TO})\b", re.I)
_WITH, _GEOLOGY = pattern(words.WITH), pattern(words.GEOLOGY)
_TURNED_TO_SOIL = pattern(words.TURNED_TO_SOIL)
SOILS = ("clay", "silt", "sand", "gravel")
_LABEL = re.compile(r"\b[A-Z ]{4,}\b")
_ANY_SYMBOL = f"(?:{'|'.join(words.SYMBOLS)})"
_CLASS = rf"({_ANY_SYMBOL})(?: ?[-/] ?{_ANY_SYMBOL})?"
_SYMBOL = re.compile(rf"^(?i:{_CLASS})$|^{_CLASS} ?[-:,]|[(\[]{_CLASS}[)\]]|[-:,] ?{_CLASS}\.?$")


def noun_in(text: str) -> str | None:
    """The soil or rock that some words name. A logger puts the main one in capitals."""
    return _first(text, _IN_CAPITALS) or _first(text, _IN_ANY_CASE)


def _first(text: str, patterns: dict[str, re.Pattern[str]]) -> str | None:
    return next((name for name, each in patterns.items() if each.search(text)), None)


def _without_accents(text: str) -> str:
    if text.isascii():
        return text
    return "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))


class Wording:
    def __init__(self, description: str) -> None:
        self.text = _SPLIT_STONE.sub(
            r"\1\2", " ".join(_without_accents(description).replace(" w/", " with ").split())
        )
        # Brackets name the formation, and a sand can belong to the London Clay.
        self.body = _BRACKETS.sub(" ", self.text).strip()
        brackets = _BRACKETS.findall(self.text)
        symbol = _SYMBOL.search(self.text)
        self.symbol = next(filter(None, symbol.groups())).upper() if symbol else None

        self.main, self.noun = _main_clause(self.body)
        if not self.noun and self.symbol:
            self.noun = words.SYMBOLS[self.symbol]
        elif not self.noun and brackets:
            # "No recovery (driller notes sand)". A formation named for its sand may hold clay too.
            notes = [each[1:-1] for each in brackets if noun_in(each) == "clay" or not _GEOLOGY.search(each)]
            clause, self.noun = _main_clause(". ".join(notes))
            self.main = clause if self.noun else self.main
        self.has_capital_noun = _first(self.main, _IN_CAPITALS) is not None

        sentences = _SENTENCES.split(self.body)
        openings = [_WITH.split(each, maxsplit=1)[0] for each in (sentences[:1] if self.noun else sentences)]
        self.labels = " | ".join([*openings, self.main, *brackets, *_LABEL.findall(self.body)])
        """Where a logger says that ground is topsoil or fill."""
        remains = [_SENTENCES.split(each, maxsplit=1)[0] for each in _BROKEN_DOWN_TO.split(self.text)[1:]]
        self.has_turned_to_soil = _TURNED_TO_SOIL.search(self.main) is not None
        if self.has_turned_to_soil:
            # Hong Kong's logs give the soil in brackets: "completely decomposed GRANITE. (Silty SAND)".
            notes = [each[1:-1] for each in brackets if not _GEOLOGY.search(each)]
            remains += [each for each in notes if _first(each, _IN_CAPITALS) in SOILS]
        self.broken_down_to = " | ".join(_WITH.split(_BRACKETS.sub(" ", each))[0] for each in remains)
        """What a rock has weathered to, or was recovered as."""


def _main_clause(body: str) -> tuple[str, str | None]:
    """The first clause with a noun in capitals, or else the first sentence that opens with a noun."""
    sentences = [
        [part for clause in _WITH.split(each) for part in _BROKEN_DOWN_TO.split(clause)]
        for each in _SENTENCES.split(_ABOUT_GRAINS.sub("", body))
    ]
    clauses = [clause for each in sentences for clause in each]
    for position, clause in enumerate(clauses):
        if noun := _first(clause, _IN_CAPITALS):
            # In "stiff clay with SAND", the capitals are not on the main soil.
            for earlier in clauses[:position] if noun not in ("peat", "clay") else ():
                if (lower := _first(earlier, _IN_ANY_CASE)) not in (None, words.UNNAMED_ROCK):
                    return earlier, lower
            return clause, noun
    for opening, *_ in sentences:
        if noun := _first(opening, _IN_ANY_CASE):
            return opening, noun
    return clauses[0].strip(), None
