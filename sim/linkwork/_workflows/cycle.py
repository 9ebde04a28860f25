"""The cycle figures of an output, for `kinematics` and `synthesize`."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from linkwork._dynamics.unit_load import UnitLoad, unit_load
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.quantities.dimensions import ANGLE
from linkwork._formats.quantities.numbers import Numbers
from linkwork._formats.result_tables import columns_csv
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.structure.cycle import Cycle, Dwell, cycle_of
from linkwork._kinematics.structure.range_of_motion import sweep
from linkwork._model.errors import InputError, Location
from linkwork._model.mechanism import Mechanism, output_of

_SHORT_OF_DEAD_POINTS = 0.01  # of the range: derivatives and forces are unbounded there


@dataclass(frozen=True, eq=False)
class OutputCycle:
    cycle: Cycle
    dwell: Dwell | None
    load: UnitLoad

    @property
    def figures(self) -> dict[str, Any]:
        cycle, dwell, swept = self.cycle, self.dwell, self.cycle.swept
        return {
            "output": cycle.output,
            "drive": swept.joints[0],
            "full_turn": swept.turns,
            "drive_range": [float(swept.x[0]), float(swept.x[-1])],
            "stroke": cycle.stroke,
            "lowest": dict(zip(("drive", "output"), cycle.lowest, strict=True)),
            "highest": dict(zip(("drive", "output"), cycle.highest, strict=True)),
            "time_ratio": cycle.time_ratio,
            "ratio": cycle.ratio,
            "dwell_angle": dwell and dwell.angle,
            "dwell_start": dwell and dwell.start,
            "wander": dwell and dwell.wander,
            "wander_share": dwell and dwell.wander / cycle.stroke,
            "peak_first_derivative": float(np.abs(cycle.first).max()),
            "peak_second_derivative": float(np.abs(cycle.second).max()),
            "peak_pressure_angle": self.load.peak_pressure_angle,
            "unit_load_effort": float(np.abs(self.load.effort[swept.joints[0]]).max()),
            "unit_load_forces": {name: float(force.max()) for name, force in self.load.force.items()},
        }

    @property
    def csv(self) -> str:
        cycle, load, drive = self.cycle, self.load, self.cycle.swept.joints[0]
        columns = {f"{drive}.q": cycle.swept.x, f"{cycle.output}.q": cycle.position}
        columns |= {f"{cycle.output}.dq": cycle.first, f"{cycle.output}.ddq": cycle.second}
        columns |= {} if load.pressure_angle is None else {"pressure_angle": load.pressure_angle}
        columns |= {f"{drive}.effort": load.effort[drive]}
        return columns_csv(columns | {f"{name}.force": force for name, force in load.force.items()})


def chosen_cycle(
    solver: Solver, output: str | None, dwell: float | str | None
) -> tuple[OutputCycle | None, tuple[str, ...]]:
    """That of `output`, or of the mechanism's own, with notes. Only what was asked for can be an error."""
    mechanism = solver.mechanism
    choices = solver.simple_joints
    if output is not None and output not in choices:
        raise InputError(
            f"there is no pin or slide named '{output}' to be the output", suggestion(output, choices)
        )
    name = output or output_of(mechanism)
    if name is None:
        if dwell is not None:
            raise InputError("a dwell angle is given, but no output", "Name its joint with --output.")
        return None, ()
    angle = _dwell_angle(mechanism, dwell)
    try:
        found = output_cycle(solver, name, angle)
    except InputError as error:
        if output is not None or dwell is not None:
            raise
        return None, (f"There are no cycle figures: {error.problem}.",)
    note = f"Cycle figures stop {_SHORT_OF_DEAD_POINTS:.0%} of the drive's range short of its dead points."
    return found, (note,) if any(found.cycle.swept.locks) else ()


def output_cycle(solver: Solver, output: str, dwell: float | None = None) -> OutputCycle:
    """With no `dwell` angle [rad], the dwell is the longest stretch with the usual wander."""
    drives = solver.independent(list(solver.mechanism.drives))
    if len(drives) != 1 or undriven_freedoms(solver, drives):
        raise InputError(
            "a cycle needs a mechanism with one freedom and a drive for it", "Leave out the output."
        )
    if output == drives[0]:
        raise InputError(f"the output {output} is the drive itself", "Name a joint that the drive moves.")
    swept = sweep(solver, drives[0], margin=_SHORT_OF_DEAD_POINTS)
    cycle = cycle_of(swept, output) if swept else None
    if cycle is None or cycle.stroke * solver.weights[solver.indices([output])[0]] < 1e-9:
        raise InputError(f"the drive {drives[0]} does not move the output {output}", "Name another joint.")
    stretch = None
    if cycle.swept.turns and not cycle.ratio:
        stretch = cycle.dwell(dwell) if dwell else cycle.longest_dwell()
    return OutputCycle(cycle, stretch, unit_load(solver, output, cycle.swept.states.q))


def _dwell_angle(mechanism: Mechanism, written: float | str | None) -> float | None:
    """Text is read as the file would read it, and a number is in radians. Default: the parameter `dwell`."""
    if written is None:
        angle = mechanism.parameters.get("dwell", 0.0) * mechanism.units.radians
        return angle if 0 < angle < 2 * np.pi else None
    try:
        angle = Numbers(mechanism.units).value(written, ANGLE) if isinstance(written, str) else written
    except InputError as error:
        raise InputError(error.problem, error.mend, Location("--dwell")) from None
    if not 0 < angle < 2 * np.pi:
        raise InputError(f"the dwell angle {written} is not between 0 and one turn", "Give its unit: 90 deg.")
    return angle
