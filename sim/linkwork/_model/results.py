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
    """A measured error, with its tolerance.

    Attributes:
        name: What was measured, such as "loop gap".
        value: Its largest value over the run [m, rad, J, or a share].
        tolerance: The most that passes, in the same unit. With None, the error is only reported.
        quantity: "length", "angle", "energy" or "share", which gives that unit.
        detail: Where and when it was worst.
        scope: What part of the run it covers, if not all.

    Example:
        >>> gap = linkwork.kinematics("four_bar").checks[0]
        >>> gap.name, gap.tolerance, gap.passed
        ('loop gap', 1e-06, True)
    """

    name: str
    value: float
    tolerance: float | None = None
    quantity: Literal["length", "angle", "energy", "share"] = "length"
    detail: str = ""
    scope: str = ""

    @property
    def passed(self) -> bool:
        """Whether the value is within the tolerance, or there is none."""
        return self.tolerance is None or bool(self.value <= self.tolerance)  # so NaN fails


@dataclass(frozen=True, eq=False, kw_only=True)
class Result(Pictured):
    """What every command's function returns. Most return a subclass with fields of its own.

    Attributes:
        figures: The command's own keys of summary.json, in SI.
        checks: The errors that were measured, each a `Check`.
        failures: What went wrong that no check measures, such as a lock-up.
        notes: All remarks, with the warnings first.
        files: The paths that were written.
        warnings: Why an answer that holds may not be the one that was wanted.

    Example:
        >>> result = linkwork.build("four_bar")
        >>> result.ok, result.summary["loops"], result.files
        (True, 1, ())
    """

    figures: Mapping[str, Any] = field(default_factory=dict)
    checks: tuple[Check, ...] = ()
    failures: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()
    warnings: tuple[str, ...] = ()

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
        """Whether every check passed and nothing failed. There may still be warnings."""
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
    """The loads over a motion, in the world's axes. Each array has one row for each of the n samples.

    A joint's force and moment are what its first link puts on its second. The moment is taken about the
    joint's point on the second link.

    Attributes:
        effort: By drive, (n,) [N m or N].
        power: By drive, (n,) [W].
        force: By joint, (n, 3) [N].
        moment: By joint, (n, 3) [N m].
        shaking_force: What the links' accelerations put on the base, apart from their weight, (n, 3) [N].
        shaking_moment: The same about the world's origin, (n, 3) [N m].
        indeterminate: The joints whose reactions redundant constraints leave open. The smallest that balance
            are given.
        transmitted: By coupling whose geometry is known, the force along its pitch line, belt or screw, or a
            cam's normal force, (n,) [N].
        unsprung_effort: By drive, the effort that it would need without the springs, (n,) [N m or N].
        contacts: By "FIRST/SECOND", what the first part puts on the second: `force` and `normal_force` [N],
            the `place` of the centre of pressure [m] and the speed of `slip` [m/s].

    Example:
        >>> forces = linkwork.kinematics("four_bar_cycle").forces
        >>> forces.effort["O"].shape, forces.force["B"].shape
        ((201,), (201, 3))
    """

    effort: Mapping[str, Array]
    power: Mapping[str, Array]
    force: Mapping[str, Array]
    moment: Mapping[str, Array]
    shaking_force: Array
    shaking_moment: Array
    indeterminate: tuple[str, ...] = ()
    transmitted: Mapping[str, Array] = field(default_factory=dict)
    unsprung_effort: Mapping[str, Array] = field(default_factory=dict)
    contacts: Mapping[str, ContactForce] = field(default_factory=dict)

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
    """What `kinematics` returns: a `Result` with the commanded motion.

    Attributes:
        study: The `Study` that was followed.
        trajectory: The exact motion, as a `Trajectory`.
        forces: The `Forces` that it takes. None if they were not asked for, or if some freedom has no drive.

    Example:
        >>> result = linkwork.kinematics("four_bar_cycle")
        >>> result.trajectory.q["O"][-1].round(4).item()  # one turn
        6.2832
    """

    study: Study
    trajectory: Trajectory
    forces: Forces | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class RunResult(Result):
    """What `run` returns: a `Result` with a simulated motion and its cross-check.

    Attributes:
        study: The `Study` that was run.
        engine: "pybullet" or "exact".
        trajectory: The engine's own motion, as a `Trajectory`.
        errors: By the name of each check that is a length, that error at each sample, (n,) [m].
        forces: The efforts and reactions, as `Forces` from exact dynamics; or None if there are none to give.

    Example:
        >>> result = linkwork.run("four_bar_cycle")
        >>> bool(result.errors["kinematic error"].max() < 10e-6)
        True
    """

    study: Study
    engine: str
    trajectory: Trajectory
    errors: Mapping[str, Array] = field(default_factory=dict)
    forces: Forces | None = None
    _closeup: Closeup | None = field(default=None, repr=False)
