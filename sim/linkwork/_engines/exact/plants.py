"""The right-hand side of the exact engine's differential equation. It is traced."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector, floor, largest, vector, where, zeros
from linkwork._codegen.tables import Lookup
from linkwork._codegen.tracing import Reused
from linkwork._control.laws import JointLaw, Reading
from linkwork._control.task_law import TaskLaw
from linkwork._dynamics.applied_forces import applied_forces
from linkwork._dynamics.bearings import friction_under_load
from linkwork._dynamics.forward_dynamics import ForwardDynamics
from linkwork._dynamics.model import DynamicModel
from linkwork._kinematics.constraints import Constraints, Partition
from linkwork._kinematics.forward import coordinate_rates
from linkwork._model.mechanism import Drive


class PlantRates(NamedTuple):
    q_rates: Vector
    a: Vector
    dissipation: Scalar
    friction: Vector  # its limit at each of the plant's `stoppable` coordinates
    pivot: Scalar
    growth: Scalar


@dataclass(frozen=True, eq=False)
class GeneralPlant(Reused):
    """Every joint is integrated."""

    model: DynamicModel
    partition: Partition
    massless: tuple[int, ...]
    drives: tuple[int, ...]
    stoppable: tuple[int, ...]  # the coordinates that friction or a stop can hold still

    def motion(self, t: Scalar, q: Vector, v: Vector, efforts: Vector, sliding: Vector) -> PlantRates:
        """`sliding` is the sense in which each stoppable coordinate moves, or 0."""
        constraints, stoppable = Constraints(self.model.multibody, self.partition, q), list(self.stoppable)
        dynamics = ForwardDynamics(self.model, constraints, self.massless)
        applied, acting = applied_forces(self.model, constraints.placed, t, q, v), zeros(len(v))
        friction = applied.friction[stoppable]
        acting[list(self.drives)] = efforts
        acting[stoppable] -= friction * sliding
        return PlantRates(
            coordinate_rates(self.model.multibody, q, v),
            dynamics.accelerations(v, applied, acting),
            applied.dissipation + sum(friction * sliding * v[stoppable], 0.0),
            friction,
            constraints.pivot,
            dynamics.growth,
        )


def response(plant: GeneralPlant, q: Vector, efforts: Vector) -> tuple[Vector]:
    """The accelerations that efforts on the stoppable coordinates add."""
    constraints, acting = (
        Constraints(plant.model.multibody, plant.partition, q),
        zeros(len(plant.model.armature)),
    )
    acting[list(plant.stoppable)] = efforts
    return (ForwardDynamics(plant.model, constraints, plant.massless).response(acting),)


def friction_limits(
    plant: GeneralPlant, t: Scalar, q: Vector, v: Vector, a: Vector, efforts: Vector, resisting: Vector
) -> tuple[Vector]:
    """What their loads add to the friction of the stoppable coordinates, which now give `resisting`."""
    by_speed, stoppable = zeros(2, len(v)), list(plant.stoppable)
    by_speed[0, list(plant.drives)], by_speed[1, stoppable] = efforts, resisting
    return (friction_under_load(plant.model, t, q, v, a, *by_speed)[0][stoppable],)


@dataclass(frozen=True, eq=False)
class TabulatedPlant(Reused):
    """One freedom, from a table: inertia · a + centrifugal · v² + damping · v + static = effort."""

    table: Lookup  # 1 / inertia, centrifugal / inertia, static / inertia, damping
    low: Scalar
    width: Scalar
    repeats: bool
    drives: tuple[int, ...]

    def motion(self, t: Scalar, q: Vector, v: Vector, efforts: Vector, sliding: Vector) -> PlantRates:
        """Beyond the table's ends, the growth says that the general plant must take over."""
        share, speed = (q[0] - self.low) / self.width, v[0]
        place = q[0] - self.width * floor(share) if self.repeats else q[0]
        inverse_inertia, centrifugal, static, damping = self.table.read(place)
        a = (sum(efforts, 0.0) - damping * speed) * inverse_inertia - (centrifugal * speed**2 + static)
        growth = 1.0 if self.repeats else where(largest([share - 0.5]) > 0.5, np.inf, 1.0)
        return PlantRates(v, vector([a]), damping * speed**2, zeros(0), 1.0, growth)


Plant = GeneralPlant | TabulatedPlant


class Rates(NamedTuple):
    state: Vector
    efforts: Vector
    friction: Vector
    pivot: Scalar
    growth: Scalar


def state_rates(
    plant: Plant,
    law: JointLaw | None,
    motors: tuple[Drive, ...],
    q: Vector,
    v: Vector,
    integrals: Vector,
    energies: Vector,
    t: Scalar,
    efforts: Vector,
    sliding: Vector,
    frozen: Scalar,
) -> Rates:
    """`law` is a continuous controller. Without one, or if `frozen` is 1, the drives give `efforts`.

    `motors` are those under a sampled controller, whose lines act between its samples too.
    """
    drives, winding = list(plant.drives), zeros(0)
    if motors:
        efforts = vector(list(map(Drive.within_its_line, motors, efforts, v[drives])))
    if law is not None:
        sensed = (q, v) if isinstance(law, TaskLaw) else (q[drives], v[drives])
        output = law.output(
            Reading(t, *sensed, q[drives], v[drives], integrals if len(integrals) else 0 * efforts)
        )
        efforts = vector([where(frozen > 0.0, *pair) for pair in zip(efforts, output.efforts, strict=True)])
        winding = output.winding[: len(integrals)]
    motion = plant.motion(t, q, v, efforts, sliding)
    power = sum(efforts * v[drives], 0.0)
    rates = np.concatenate([motion.q_rates, motion.a, winding, vector([power, motion.dissipation])])
    return Rates(rates, efforts, motion.friction, motion.pivot, motion.growth)
