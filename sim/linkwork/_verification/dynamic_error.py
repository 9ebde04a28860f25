"""How far PyBullet's motion is from the exact engine's.

The whole path is compared for as long as it means anything. After that, and wherever the controller cannot
be run twice, the comparison is made in windows: the exact engine starts again from PyBullet's state, and is
given the efforts that PyBullet's drives gave.
"""

from dataclasses import dataclass, replace

import numpy as np

from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.protocol import Outcome, complete
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._planning.setup import Setup
from linkwork._verification import sensitivity
from linkwork._verification.kinematic_error import nearest_closed
from linkwork._verification.reference import Reference, checking_engine
from linkwork._verification.schedule import Schedule
from linkwork._verification.whole_links import WholeLinks

# A window ends at whichever of these comes first.
_WINDOW_TRAVEL = np.pi  # [rad, or sizes]
_WINDOW_GROWTH = 5.0  # of a disturbance
_WINDOW_SHARE = 0.1  # of the run


@dataclass(frozen=True, eq=False)
class ExactMotion:
    """Rows of the exact engine, with all that their reactions need."""

    states: States
    efforts: Array  # (n, drives)
    resistance: Array  # (n, speeds)

    @classmethod
    def of(cls, outcome: Outcome, rows: slice = slice(None)) -> "ExactMotion":
        assert outcome.resistance is not None
        efforts = np.array([*outcome.trajectory.effort.values()]).reshape(-1, len(outcome.states)).T
        return cls(outcome.states[rows], efforts[rows], outcome.resistance[rows])

    @classmethod
    def joined(cls, parts: "list[ExactMotion]") -> "ExactMotion":
        q, v, a = (np.vstack([getattr(part.states, name) for part in parts]) for name in "qva")
        efforts, resistance = [part.efforts for part in parts], [part.resistance for part in parts]
        return cls(
            States.of(q, v, a).at(np.concatenate([part.states.t for part in parts])),
            np.vstack(efforts),
            np.vstack(resistance),
        )


@dataclass(frozen=True, eq=False)
class DynamicError:
    error: Array  # at each row that could be compared [m]
    exact: ExactMotion  # what it was compared with
    whole_until: float  # up to when the error is that of the whole path [s]
    windowed: bool = False  # whether it goes on in windows from there
    apart: float | None = None  # the largest distance between the two whole paths [m]
    horizon: float | None = None  # of a chaotic motion [s]
    stopped: str = ""  # why the exact engine did not get as far as PyBullet


def dynamic_error(outcome: Outcome, reference: Reference) -> DynamicError:
    setup, t, exact = reference.setup, outcome.trajectory.t, reference.outcome
    rows = _rows_before_contact(outcome)
    whole = reference.links.distance(outcome.trajectory.pose, exact.trajectory.pose)[:rows]
    tolerance = setup.study.dynamic_tolerance
    strays = tolerance is not None and not whole.max(initial=0.0) <= tolerance
    horizon = reference.horizon if strays or setup.has_loose_freedoms else None
    horizon = horizon if horizon is not None and rows and horizon < t[rows - 1] else None
    reached, apart = float(t[max(len(whole) - 1, 0)]), float(whole.max(initial=0.0))
    found = DynamicError(whole, ExactMotion.of(exact, slice(rows)), reached, False, apart, horizon)
    if horizon is None or not strays:
        return replace(found, stopped=exact.stopped if len(whole) < rows else "")
    kept = int(np.searchsorted(t, horizon, side="right"))
    rest = in_windows(setup, reference.schedule, reference.links, outcome, kept)
    return replace(
        found,
        error=np.append(whole[:kept], rest.error),
        exact=ExactMotion.joined([ExactMotion.of(exact, slice(kept)), rest.exact]),
        whole_until=horizon,
        windowed=True,
        stopped=rest.stopped,
    )


def in_windows(
    setup: Setup, schedule: Schedule, links: WholeLinks, outcome: Outcome, first: int = 0
) -> DynamicError:
    """For the rows from `first` on. Each window starts at the last row of the one before."""
    t, rows = outcome.trajectory.t, _rows_before_contact(outcome)
    engine = checking_engine(setup, schedule, general=True)
    # Efforts that never change owe nothing to PyBullet's state, so the first window need not be short.
    open_loop = (
        first == 0 and outcome.efforts is not None and not np.ptp(outcome.efforts.efforts, axis=0).any()
    )
    clock = sensitivity.travel(setup.solver, t, outcome.states) / _WINDOW_TRAVEL
    parts: list[ExactMotion] = []
    errors, row, stopped = [], first, ""
    while not parts or (row < rows and not stopped):
        start = max(row - 1, 0)
        ends = (
            np.searchsorted(clock, clock[start] + 1),
            np.searchsorted(t, t[start] + _WINDOW_SHARE * setup.end),
        )
        end = min(max(min(ends), row + 1), max(rows, 1))
        end, growth = (
            (max(rows, 1), sensitivity.GROWTH_AT_HORIZON)
            if open_loop and not parts
            else (end, _WINDOW_GROWTH)
        )
        restarted = _restarted(setup, outcome, start, end)
        exact, count = _window(engine, links, restarted, t[start:end], growth)
        new = slice(row - start, max(count, row - start + 1))
        poses = {name: stack[start:end] for name, stack in outcome.trajectory.pose.items()}
        errors.append(links.distance(poses, exact.trajectory.pose)[new])
        parts.append(ExactMotion.of(exact, new))
        row += len(errors[-1])
        if not len(errors[-1]):
            stopped = f"From PyBullet's state at t = {t[start]:.4g} s, it could not go on."
    whole_until = float(t[max(len(errors[0]) - 1, 0)]) if open_loop else float(t[first])
    windowed = len(parts) > 1 or not open_loop
    return DynamicError(
        np.concatenate(errors), ExactMotion.joined(parts), whole_until, windowed, stopped=stopped
    )


def _window(
    engine: ExactEngine, links: WholeLinks, setup: Setup, t: Array, growth: float
) -> tuple[Outcome, int]:
    """The exact run, and for how many of its rows a disturbance stays within that growth."""
    exact, other = (complete(engine.start(each, t), each) for each in (setup, sensitivity.disturbed(setup)))
    if not len(exact.states) or not len(other.states):
        return exact, 0
    grown = sensitivity.growth(setup, links, exact, other)
    return exact, int(np.argmax(np.append(grown, np.inf) > growth))


def _restarted(setup: Setup, outcome: Outcome, start: int, end: int) -> Setup:
    """A run from PyBullet's state at row `start`, with its efforts."""
    assert outcome.efforts is not None
    t, state = outcome.trajectory.t, outcome.states[start : start + 1]
    closed = nearest_closed(setup.solver, state)
    control = setup.control.replaying(*outcome.efforts.between(t[start], t[end - 1]))
    return replace(setup, q=closed.q[0], v=closed.v[0], control=control, end=t[end - 1])


def _rows_before_contact(outcome: Outcome) -> int:
    """The exact engine has no contact."""
    first = outcome.contacts.first if outcome.contacts else np.inf
    return int(np.searchsorted(outcome.trajectory.t, first, side="right"))
