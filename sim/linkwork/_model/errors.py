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
    """The base of all errors that linkwork raises on purpose. A failed check is a result, not an error.

    Args:
        problem: What is wrong.
        mend: What to do about it. It may be empty.
        location: Where it was written, with a `file`, a `line` and a `key`; or None.

    Each is kept as an attribute of the same name.

    Example:
        >>> try:
        ...     linkwork.load("four_bar", set={"crank": "3 kg"})
        ... except linkwork.LinkworkError as error:
        ...     print(error.location.key)
        points.A[0]
    """

    def __init__(self, problem: str, mend: str = "", location: Location | None = None) -> None:
        super().__init__(problem, mend, location)
        self.problem = problem
        self.mend = mend
        self.location = location

    def __str__(self) -> str:
        text = f"{self.location}: {self.problem}" if self.location else self.problem
        return f"{text}\n{self.mend}" if self.mend else text


class InputError(LinkworkError):
    """A file, argument or value is wrong.

    Example:
        >>> linkwork.run("four_bar", engine="steam")
        Traceback (most recent call last):
        InputError: ...
    """


class AssemblyError(InputError):
    """The links cannot be joined at the sizes given.

    Example:
        >>> linkwork.load("four_bar", set={"coupler": 500})
        Traceback (most recent call last):
        AssemblyError: ...
    """


class UnsupportedError(InputError):
    """The input is valid, but the chosen engine or format cannot express it.

    Example:
        >>> linkwork.run("four_bar", engine="exact", set={"collision.contact": True})
        Traceback (most recent call last):
        UnsupportedError: ...
    """


class UnreachableError(InputError):
    """The mechanism cannot get to a pose.

    Attributes:
        ranges: The lowest and highest value that can be reached [rad or m], by coordinate; for a point's
            position, by "x", "y" and "z".

    Example:
        >>> linkwork.Model("four_bar", set={"crank": 70}).forward_kinematics([6.0])
        Traceback (most recent call last):
        UnreachableError: ...
    """

    ranges: Mapping[str, tuple[float, float]] = {}


class OutputError(LinkworkError):
    """A result could not be written, or would replace a file that must be kept.

    Example:
        >>> first = linkwork.new("mine")
        >>> linkwork.new("mine")
        Traceback (most recent call last):
        OutputError: mine.yaml already exists
    """
