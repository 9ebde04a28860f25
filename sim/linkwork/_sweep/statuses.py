"""What a sweep varies, and the rows that it gives."""

from dataclasses import dataclass

Cell = float | str | None
Row = dict[str, Cell]

# A row's `status`. A case that `failed` ran, but diverged, locked up or did not pass a check.
OK, FAILED, NOT_ASSEMBLED, REFUSED, CRASHED = "ok", "failed", "not assembled", "refused", "crashed"


@dataclass(frozen=True)
class Column:
    """A varied value or a result, with the unit in which people are shown it."""

    name: str
    unit: str = ""
    size: float = 1.0  # of that unit, in SI

    @property
    def label(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name
