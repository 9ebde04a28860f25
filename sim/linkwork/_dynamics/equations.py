"""A mechanism's equations of motion: inverse dynamics, inertia and energy."""

from collections.abc import Sequence

import numpy as np

from linkwork._dynamics.inertials import Inertial, combine, with_payloads
from linkwork._dynamics.kernels import layout
from linkwork._dynamics.kernels.forward import Terms, evaluate_terms
from linkwork._dynamics.kernels.layout import Model, Scratch, Symmetric
from linkwork._kinematics.chain import records
from linkwork._kinematics.kernels.layout import Records
from linkwork._kinematics.posing import rest_length
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.study import JointLoad, Load, PointLoad

_MASSLESS = 1e-13  # of the largest inertia, as in the kernels


class Dynamics:
    """Methods take exact states, and answer with one row for each."""

    def __init__(self, solver: Solver, loads: Sequence[Load] = ()) -> None:
        self.solver = solver
        self.loads = tuple(loads)
        self.mechanism = with_payloads(solver.mechanism, loads)
        self.drives = list(self.mechanism.drives)
        self.drive_nodes = solver.nodes(self.drives)
        self.model = Model(
            solver.chain,
            self._bodies(),
            self._springs(),
            self._pushes(),
            np.array(self.mechanism.gravity, float),
        )

    def scratch(self) -> Scratch:
        count, mobility = len(self.solver.weights), self.solver.mobility
        bodies = np.zeros(count + 1, layout.BODY_STATE)
        work = self.solver.workspace()
        return Scratch(
            work, bodies, np.zeros(count), np.zeros(count), symmetric(mobility), np.zeros(mobility)
        )

    def terms(self, states: States, model: Model | None = None) -> Terms:
        samples, count, mobility = len(states), len(self.solver.weights), self.solver.mobility
        shapes = ((mobility, count), (mobility, mobility), (count,), (3,))
        out = Terms(*(np.zeros((samples, *shape)) for shape in shapes))
        q, v, a = (np.ascontiguousarray(rows) for rows in (states.q, states.v, states.a))
        evaluate_terms(model or self.model, self.scratch(), q, v, a, out)
        return out

    def friction(self, states: States) -> Array:
        """(n, nodes): Coulomb friction on each node, none where it is still."""
        moving = np.abs(states.v) * self.solver.weights > 1e-12
        efforts: Array = -self.model.bodies["friction"] * np.sign(states.v) * moving
        return efforts

    def efforts(self, states: States) -> Array:
        """(n, drives): what the drives must give for this motion. Redundant drives share it evenly."""
        terms = self.terms(states)
        return self._onto_drives(terms.basis, terms.effort - self.friction(states))

    def gravity_efforts(self, states: States) -> Array:
        """(n, drives): what holds each pose against weight alone."""
        bodies = self.model.bodies.copy()
        bodies["load"] = 0.0
        weight_only = self.model._replace(
            bodies=bodies, springs=self.model.springs[:0], pushes=self.model.pushes[:0]
        )
        terms = self.terms(States.of(states.q, nodes=len(bodies)), weight_only)
        return self._onto_drives(terms.basis, terms.effort)

    def responses(self, states: States) -> Array:
        """(n, nodes, nodes): the acceleration of each node for a unit effort on each."""
        terms = self.terms(states)
        inverse_mass = np.linalg.pinv(terms.mass, rcond=_MASSLESS, hermitian=True)
        responses: Array = terms.basis.mT @ inverse_mass @ terms.basis
        return responses

    def massless_motions(self, states: States) -> Array:
        """(n, mobility, nodes), dimensionless: the freedoms that move no mass, and zeros for the others."""
        terms = self.terms(states)
        inertias, directions = np.linalg.eigh(terms.mass)
        massless = inertias <= _MASSLESS * inertias.max()
        motions: Array = massless[:, :, None] * (directions.mT @ terms.basis * self.solver.weights)
        return motions

    def energy(self, states: States) -> Array:
        """Kinetic and potential, that of springs and constant loads included [J]."""
        energy: Array = self.terms(states).energy[:, :2].sum(axis=1)
        return energy

    def _onto_drives(self, basis: Array, needed: Array) -> Array:
        weights = self.solver.weights[self.drive_nodes]
        shares = np.linalg.pinv(basis[:, :, self.drive_nodes] * weights, rcond=1e-12)
        efforts: Array = (shares @ basis @ needed[:, :, None])[:, :, 0] * weights
        return efforts

    def _bodies(self) -> Records:
        numbering = self.solver.numbering
        bodies = np.zeros(len(self.solver.weights), layout.BODY)
        parts: dict[int, list[Inertial]] = {}
        for link in self.mechanism.moving_links:
            parts.setdefault(numbering.link_node[link.name], []).append(Inertial.of(link).moved(link.frame))
        for node in parts.keys() - {len(bodies)}:
            whole = combine(parts[node])
            bodies["mass"][node], bodies["com"][node], bodies["inertia"][node] = (
                whole.mass,
                whole.com,
                whole.inertia,
            )
        for name, joint in self.mechanism.joints.items():
            nodes = list(numbering.joint_nodes[name])
            bodies["damping"][nodes], bodies["friction"][nodes] = joint.damping, joint.friction
        for node, drive in zip(self.drive_nodes, self.mechanism.drives.values(), strict=True):
            bodies["armature"][node] = drive.rotor_inertia * drive.gear_ratio**2
        for load in self.loads:
            if isinstance(load, JointLoad):
                bodies["load"][self.solver.nodes([load.joint])] += load.effort
        return bodies

    def _springs(self) -> Records:
        rows = []
        for spring in self.mechanism.springs.values():
            first, second = self.solver.markers(spring.between)
            ends = {"first": first["node"], "first_end": first["position"]}
            ends |= {"second": second["node"], "second_end": second["position"]}
            rest = rest_length(self.mechanism, spring)
            rows.append({**ends, "stiffness": spring.stiffness, "damping": spring.damping, "rest": rest})
        return records(layout.SPRING, rows)

    def _pushes(self) -> Records:
        loads = [load for load in self.loads if isinstance(load, PointLoad)]
        markers = self.solver.markers([load.point for load in loads])
        rows = [
            {"node": marker["node"], "position": marker["position"], "force": load.force}
            for marker, load in zip(markers, loads, strict=True)
        ]
        return records(layout.PUSH, rows)


def symmetric(size: int) -> Symmetric:
    return Symmetric(np.zeros((size, size)), np.zeros(size, np.int64))
