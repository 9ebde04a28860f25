"""What commands return."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Literal

from linkwork._model.arrays import Array
from linkwork._model.display import Pictured, brief, filled_fields, listing
from linkwork._model.study import Study
from linkwork._model.trajectory import Trajectory

SUMMARY_FORMAT = 1


@dataclass(frozen=True)
class Check:
    """A measured error. With no tolerance it is only reported."""

    name: str  # in the user's words, such as "loop gap"
    value: float
    tolerance: float | None = None
    quantity: Literal["length", "angle", "energy", "share"] = "length"
    detail: str = ""  # where and when it was worst
    scope: str = ""  # what part of the run it covers, if not all

    @property
    def passed(self) -> bool:
        return self.tolerance is None or bool(self.value <= self.tolerance)  # so NaN fails


@dataclass(frozen=True, eq=False, kw_only=True)
class Result(Pictured):
    """What every command returns."""

    figures: Mapping[str, Any] = field(default_factory=dict)  # the command's own keys in summary.json; SI
    checks: tuple[Check, ...] = ()
    failures: tuple[str, ...] = ()  # what went wrong that no check measures, such as a lock-up
    notes: tuple[str, ...] = ()  # the warnings first
    files: tuple[Path, ...] = ()
    warnings: tuple[str, ...] = ()  # why an answer that holds may not be the one that was wanted

    def __post_init__(self) -> None:
        # Several stages may say the same thing.
        object.__setattr__(self, "warnings", tuple(dict.fromkeys(self.warnings)))
        object.__setattr__(self, "notes", tuple(dict.fromkeys((*self.warnings, *self.notes))))

    def __init_subclass__(cls) -> None:
        # Else `dataclass` would give each kind of result a repr with all its arrays.
        if "__repr__" not in vars(cls):
            cls.__repr__ = cls.__repr__  # type: ignore[method-assign]

    def __repr__(self) -> str:
        own = filled_fields(self, but=[each.name for each in fields(Result)])
        lines = [
            *_first_few("failed", self.failures),
            *map(_check_line, sorted(self.checks, key=lambda check: check.passed)),
            *_first_few("warning", self.warnings),
            *figure_lines(self),
            listing("figures", self.figures),
            listing("fields", [*own, *(["notes"] if self.notes else []), *(["files"] if self.files else [])]),
        ]
        return brief(f"{verdict_of(self)} {heading_of(self)}", lines)

    @property
    def ok(self) -> bool:
        return not self.failures and all(check.passed for check in self.checks)

    @property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        checks = [
            {"name": check.name, "value": check.value, "tolerance": check.tolerance, "ok": check.passed}
            for check in self.checks
        ]
        return {
            "format": SUMMARY_FORMAT,
            "ok": self.ok,
            **self.figures,
            "checks": checks,
            "failures": list(self.failures),
            "warnings": list(self.warnings),
            "notes": list(self.notes),
        }


def verdict_of(result: Result) -> str:
    return "FAIL" if not result.ok else "PASS WITH WARNINGS" if result.warnings else "PASS"


def heading_of(result: Result) -> str:
    subject = getattr(result, "study", None) or getattr(result, "mechanism", None)
    return type(result).__name__ + (f" of {subject.name}" if subject else "")


def figure_lines(result: Result) -> list[str]:
    """The first of its figures that are single numbers, and that no check gives already."""
    checked = [check.value for check in result.checks]
    numbers = [
        f"{name} = {value:.4g}"
        for name, value in result.figures.items()
        if isinstance(value, int | float) and not isinstance(value, bool)
        if not (isinstance(value, float) and value in checked)
    ]
    return [listing("in SI", numbers)] if numbers else []


def _check_line(check: Check) -> str:
    unit = {"length": " m", "angle": " rad", "energy": " J", "share": ""}[check.quantity]
    line = f"{check.name}: {check.value:.3g}{unit}"
    if check.tolerance is not None:
        line += f", {'within' if check.passed else 'EXCEEDS'} {check.tolerance:.3g}{unit}"
    return f"{line} ({check.scope})" if check.scope else line


def _first_few(label: str, texts: tuple[str, ...]) -> list[str]:
    more = [f"{label}: and {len(texts) - 3} more"] if len(texts) > 3 else []
    return [*(f"{label}: {text}" for text in texts[:3]), *more]


@dataclass(frozen=True, eq=False)
class ContactForce:
    """What one part puts on another that it touches, in the world's axes. All is 0 while they are apart."""

    force: Array  # (n, 3) [N]
    normal_force: Array  # (n,) [N]
    place: Array  # (n, 3): the centre of pressure [m]
    slip: Array  # (n,): the speed at which they slide there [m/s]


@dataclass(frozen=True, eq=False)
class Forces:
    """Loads over a motion, one row for each sample, in the world's axes.

    A joint's force and moment are what its first link puts on its second, the moment taken about the
    joint's point on the second link.
    """

    effort: Mapping[str, Array]  # (n,) by drive [N m or N]
    power: Mapping[str, Array]  # (n,) by drive [W]
    force: Mapping[str, Array]  # (n, 3) by joint [N]
    moment: Mapping[str, Array]  # (n, 3) by joint [N m]
    shaking_force: Array  # (n, 3): what the links' accelerations put on the base, weight apart [N]
    shaking_moment: Array  # (n, 3) about the world's origin [N m]
    indeterminate: tuple[str, ...] = ()  # joints whose reactions redundancy leaves open
    # (n,) by coupling whose geometry is known: along its pitch line, belt or screw; a cam's normal force [N]
    transmitted: Mapping[str, Array] = field(default_factory=dict)
    unsprung_effort: Mapping[str, Array] = field(default_factory=dict)  # (n,) by drive, were there no springs
    contacts: Mapping[str, ContactForce] = field(default_factory=dict)  # by "FIRST/SECOND": on the second

    def __repr__(self) -> str:
        lines = [
            listing("effort, power", self.effort),
            listing("force, moment", self.force),
            "shaking_force, shaking_moment",
            *(
                listing(x, getattr(self, x))
                for x in ("transmitted", "unsprung_effort", "contacts", "indeterminate")
            ),
        ]
        rows = " × ".join(map(str, self.shaking_force.shape[:-1]))
        return brief(f"Forces: {rows} sample(s)" if rows else "Forces: one pose", lines)


@dataclass(frozen=True, eq=False)
class Closeup:
    """What a run's report shows. It has more rows than the trajectory if `sample` is too coarse."""

    trajectory: Trajectory
    forces: Forces | None = None
    errors: Mapping[str, Array] = field(default_factory=dict)  # as in `RunResult`
    energy: Mapping[str, Array] = field(default_factory=dict)  # (n,) by kind [J]
    energy_error: Mapping[str, Array] = field(default_factory=dict)  # by engine, each for as long as it ran
    horizon: float | None = None  # after which a chaotic path is only one of many [s]


@dataclass(frozen=True, eq=False, kw_only=True)
class KinematicsResult(Result):
    """The commanded motion, exactly."""

    study: Study
    trajectory: Trajectory
    forces: Forces | None = None  # what that motion takes


@dataclass(frozen=True, eq=False, kw_only=True)
class RunResult(Result):
    """A simulated motion and its cross-check."""

    study: Study
    engine: str
    trajectory: Trajectory
    # (n,) by the name of a check whose quantity is a length: that error at each sample [m]
    errors: Mapping[str, Array] = field(default_factory=dict)
    forces: Forces | None = None  # from exact dynamics
    _closeup: Closeup | None = field(default=None, repr=False)
