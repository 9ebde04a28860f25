"""What to tell a user who wrote a name that is not known."""

import difflib
import unicodedata
from collections.abc import Iterable

# Cyrillic and Greek letters that look like Latin ones.
_AS_LATIN = str.maketrans(
    "АВЕКМНОРСТУХІЈЅаеорсухіјѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEKMHOPCTYXIJSaeopcyxijsABEZHIKMNOPTYXo"
)
_LISTED = 24


def suggestion(name: str, known: Iterable[str]) -> str:
    """A mend for an unknown `name`: its look-alike, the nearest known name, or the choices."""
    choices = list(known)
    for choice in choices:
        if difference := look_alike(name, choice):
            return f"Did you mean '{choice}'? {difference}."
    by_case = {choice.casefold(): choice for choice in choices}
    if nearest := difflib.get_close_matches(name.casefold()[:100], by_case, n=1):
        return f"Did you mean '{by_case[nearest[0]]}'?"
    more = ", ..." if len(choices) > _LISTED else ""
    return f"The choices are: {', '.join(choices[:_LISTED])}{more}." if choices else "There are none."


def skeleton(name: str) -> str:
    """The same text for all names that look the same."""
    return name.translate(_AS_LATIN)


def look_alike(name: str, other: str) -> str:
    """How two names that look the same differ; empty for any other pair."""
    if name == other or skeleton(name) != skeleton(other):
        return ""
    mine, theirs = next(pair for pair in zip(name, other, strict=True) if pair[0] != pair[1])
    return f"'{name}' has a {_letter(mine)} where '{other}' has a {_letter(theirs)}"


def _letter(letter: str) -> str:
    return f"{unicodedata.name(letter).split()[0].title()} {letter} (U+{ord(letter):04X})"
