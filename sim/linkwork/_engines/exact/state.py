"""The state that the exact engine integrates.

It is q, then v, then the integrals of a continuous controller, the drives' work and the energy lost. With a
table, q and v are those of the table's one coordinate.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from linkwork._control.controller import Control
from linkwork._dynamics.equations import Dynamics
from linkwork._kinematics.pose_table import PoseTable
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, IntArray

_ENERGIES = 2
_SINGULAR = 6e-3  # of the usual pivot


class StateLayout:
    """`wound` says for each drive whether its integral counts; it is empty if the state has none."""

    def __init__(
        self,
        dynamics: Dynamics,
        table: PoseTable | None,
        stoppable: NDArray[np.void],
        wound: tuple[bool, ...],
    ) -> None:
        solver, self.table = dynamics.solver, table
        self.stoppable = stoppable[:0] if table else stoppable  # a table ends short of every stop
        self.drives = [0] * len(dynamics.drives) if table else dynamics.drive_indices  # in q and in v
        self._kept = slice(table.index, table.index + 1) if table else slice(None)
        q, v = np.ones(len(solver.assembled[self._kept])), solver.weights[self._kept]
        q[: len(v)] = v
        integrals = v[self.drives] * wound if wound else np.zeros(0)
        # They make the state dimensionless, and are 0 where no error is measured.
        self.weights = np.concatenate([q, v, integrals, np.zeros(_ENERGIES)])
        self.size = len(self.weights)
        self.speeds, self.integrals = len(q), len(q) + len(v)  # where each starts
        self.inputs: dict[str, Any] = {  # of `state_rates`
            "q": len(q),
            "v": len(v),
            "integrals": len(integrals),
            "energies": _ENERGIES,
            "t": (),
            "efforts": len(self.drives),
            "sliding": len(self.stoppable),
            "frozen": (),
        }
        # Whether q has loops to close or quaternions to keep at unit length; if not, no pose is singular.
        self.constrained = not table and solver.mobility < len(q)
        self.singular_pivot = _SINGULAR * solver.freedom.usual_pivot * self.constrained
        self._of_the_drives = np.array([*self.drives, *(len(q) + k for k in self.drives)], np.int64)

    def sensed_by(self, control: Control) -> IntArray:
        """The entries that it reads, if it is sampled."""
        return np.arange(self.integrals) if control.in_task_space else self._of_the_drives

    def state(self, q: Array, v: Array) -> Array:
        """At a run's start."""
        state = np.zeros(self.size)
        state[: self.speeds], state[self.speeds : self.integrals] = q[self._kept], v[self._kept]
        return state

    def states(self, state: Array, rates: Array, t: Array) -> States:
        """Of the whole mechanism, from rows of the state and of its rates."""
        if self.table:
            return self.table.states(state[:, 0], state[:, 1], rates[:, 1]).at(t)
        speeds, pivots = slice(self.speeds, self.integrals), np.ones(len(t))
        return States(state[:, : self.speeds], state[:, speeds], rates[:, speeds], pivots, pivots.copy(), t)
