"""Every error that linkwork raises on purpose."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Location:
    """Where something was written."""

    file: str
    line: int | None = None
    key: str = ""

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{place}: {self.key}" if self.key else place


class LinkworkError(Exception):
    """The base of all linkwork errors: a problem, where it was written, and how to mend it."""

    def __init__(self, problem: str, mend: str = "", location: Location | None = None) -> None:
        super().__init__(problem, mend, location)
        self.problem = problem
        self.mend = mend
        self.location = location

    def __str__(self) -> str:
        text = f"{self.location}: {self.problem}" if self.location else self.problem
        return f"{text}\n{self.mend}" if self.mend else text


class InputError(LinkworkError):
    """A file, argument or value is wrong."""


class AssemblyError(InputError):
    """The links cannot be joined at the sizes given."""


class UnsupportedError(InputError):
    """The input is valid, but the chosen engine or format cannot express it."""


class UnreachableError(InputError):
    """The mechanism cannot get to a pose.

    `ranges` has the lowest and highest value that can be reached [rad or m], by coordinate; for a point's
    position, by "x", "y" and "z".
    """

    ranges: Mapping[str, tuple[float, float]] = {}


class OutputError(LinkworkError):
    """A result could not be written."""
