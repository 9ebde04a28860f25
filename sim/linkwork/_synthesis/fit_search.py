"""Least squares on a mechanism's parameters, from its own values and from random ones."""

from collections.abc import Mapping

import numpy as np
from scipy.optimize import least_squares

from linkwork._formats.mechanism.reader import mechanism_from
from linkwork._formats.mechanism.template import Template
from linkwork._kinematics.assembly.sketch import assemble
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.structure.modes import in_chosen_mode
from linkwork._model.arrays import Array
from linkwork._model.design import FitTarget
from linkwork._model.errors import InputError
from linkwork._synthesis.tracing import Trace, trace

_SCATTER = 12  # random designs for each start
_STEPS = 30  # of each start
LEAST_CLEARANCE = 0.15  # nearer than this to a singular pose is paid for
_USELESS = 100.0  # the error of a design that locks, in sizes or radians
_EXACT = 1e-9


class Fitter:
    """The unknowns run from 0 to 1 between their bounds. Each trial is the file read anew, as a user's is."""

    def __init__(
        self,
        template: Template,
        bounds: Mapping[str, tuple[float, float]],
        target: FitTarget,
        cycle: float | None,
    ) -> None:
        self.template, self.names, self.target, self.cycle = template, list(bounds), target, cycle
        self.low, self.high = np.array(list(bounds.values())).T
        now = np.array([template.drawing.parameters[name] for name in bounds])
        self.first = np.clip((now - self.low) / (self.high - self.low), 0.0, 1.0)
        self.scale = template.drawing.size if target.in_metres else 1.0
        self.count, self.hasty = 0, True

    def values(self, unknowns: Array) -> dict[str, float]:
        return dict(zip(self.names, (self.low + unknowns * (self.high - self.low)).tolist(), strict=True))

    def traced(self, unknowns: Array) -> Trace | float:
        self.count += 1
        try:
            drawing = mechanism_from(self.template.with_values(self.values(unknowns)))[0]
            solver = Solver(in_chosen_mode(assemble(drawing, self.hasty)))
        except InputError:
            return -1.0
        return trace(solver, self.target, self.cycle) if solver.mobility else -1.0

    def errors(self, unknowns: Array) -> Array:
        """Their squares sum to the mean square error. The last is the price of a near singularity."""
        found, count = self.traced(unknowns), self.target.values.size
        if not isinstance(found, Trace):
            return np.append(np.zeros(count), _USELESS * (2 - found))
        misses = (found.reached - self.target.values).ravel() / self.scale / np.sqrt(len(found.reached))
        return np.append(misses, max(LEAST_CLEARANCE - found.clearance, 0.0))

    def search(self, starts: int, seed: int) -> Array | None:
        """The best unknowns, or None if nothing that was tried can make the motion."""
        scatter = np.random.default_rng(seed).random((_SCATTER * starts, len(self.names)))
        best, least = self.descended(self.first)
        if least > _EXACT and (starts > 1 or least >= _USELESS):
            sizes = [np.linalg.norm(self.errors(row)) for row in scatter]
            for row in np.argsort(sizes, kind="stable")[: max(starts - 1, 1)]:
                found, size = self.descended(scatter[row])
                # A twin far away that is no real gain should not replace what is near the user's design.
                best, least = (found, size) if size < 0.999 * least else (best, least)
                if least <= _EXACT:
                    break
        return self.descended(best)[0] if least < _USELESS else None

    def idle(self, unknowns: Array) -> list[str]:
        """The parameters that have no effect on the target."""
        here = self.errors(unknowns)
        nudged = unknowns + np.diag(np.where(unknowns < 0.5, 1e-3, -1e-3))
        changes = [np.abs(self.errors(row) - here).max() for row in nudged]
        return [name for name, change in zip(self.names, changes, strict=True) if change < 1e-11]

    def descended(self, start: Array) -> tuple[Array, float]:
        if (size := float(np.linalg.norm(self.errors(start)))) >= _USELESS or size <= 1e-3 * _EXACT:
            return start, size
        # Shifted from zero, since the first trust region and the differences go by the unknowns' size.
        result = least_squares(
            lambda shifted: self.errors(shifted - 1),
            start + 1,
            bounds=(1.0, 2.0),
            diff_step=1e-6,
            ftol=1e-5,
            xtol=1e-10,
            gtol=1e-14,
            max_nfev=_STEPS,
        )
        return result.x - 1, float(np.linalg.norm(result.fun))
