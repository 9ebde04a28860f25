"""All that can be said of a mechanism's structure without forces."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from linkwork._kinematics.solver import Solver
from linkwork._kinematics.structure.assur import Group, assur_groups
from linkwork._kinematics.structure.counting import Mobility, count_mobility, input_joints
from linkwork._kinematics.structure.modes import Modes, assembly_modes, in_chosen_mode
from linkwork._kinematics.structure.range_of_motion import Sweep, change_points, reversals, sweep
from linkwork._kinematics.structure.transmission import dyad_angles
from linkwork._model.arrays import Array
from linkwork._model.mechanism import GROUND, Mechanism


@dataclass(frozen=True, eq=False)
class Travel:
    """One input over its range, with the others held."""

    swept: Sweep
    change_points: Sequence[float]
    # By rocker or slider: the input's positions where it turns back, and could not drive the input.
    reversals: Mapping[str, Sequence[float]]
    transmission: Mapping[str, Array]  # by joint, at each sample [rad]


@dataclass(frozen=True, eq=False)
class Structure:
    solver: Solver  # of the chosen assembly mode
    mobility: Mobility
    inputs: Sequence[str]
    groups: Sequence[Group] | None  # None if it does not move in a plane
    modes: Modes
    mode: int
    travels: Mapping[str, Travel]  # by input; none for one that cannot move from where it is drawn

    @property
    def assur_class(self) -> int | None:
        return max(group.assur_class for group in self.groups) if self.groups else None


def analyse_structure(assembled: Mechanism) -> Structure:
    """`assembled` is as drawn; its `assembly_mode` is applied here."""
    solver = Solver(assembled)
    inputs = input_joints(solver)
    groups = assur_groups(solver, inputs)
    modes, mode = assembly_modes(solver, inputs, groups), assembled.assembly_mode or 1
    if assembled.assembly_mode:
        solver = Solver(in_chosen_mode(assembled, modes))
        groups = assur_groups(solver, inputs)
    sweeps = {name: sweep(solver, name, [other for other in inputs if other != name]) for name in inputs}
    travels = {name: _travel(swept, groups or ()) for name, swept in sweeps.items() if swept}
    return Structure(solver, count_mobility(solver), inputs, groups, modes, mode, travels)


def followers(mechanism: Mechanism, inputs: Sequence[str]) -> list[str]:
    """The joints of the rockers and sliders that the inputs move."""
    return [
        name
        for name, joint in mechanism.joints.items()
        if joint.freedoms == 1 and name not in inputs and (GROUND in joint.links or name == mechanism.output)
    ]


def _travel(swept: Sweep, groups: Sequence[Group]) -> Travel:
    stops = {
        name: [x for x, _ in reversals(swept, name)]
        for name in followers(swept.solver.mechanism, swept.joints)
    }
    turning_back = {name: positions for name, positions in stops.items() if positions}
    return Travel(swept, change_points(swept), turning_back, dyad_angles(swept, groups))
