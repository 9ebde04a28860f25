"""The control laws, which both engines run. They are traced.

    pd, pid:  effort = kp·error + kd·rate error + ki·∫error + feed-forward, within the motor's limits

Positions here are coordinates of q, which are 0 in the assembled pose.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector, floor, is_zero, maximum, vector, where
from linkwork._codegen.tables import Lookup
from linkwork._codegen.tracing import Reused
from linkwork._model.mechanism import Drive

CHANNELS = 3  # in the table of targets, for each coordinate: position, speed, feed-forward
SIMULTANEOUS = 1e-13  # times this close, relative, are one instant rounded two ways
_WINDUP_BAND = 0.05  # the integral stops as this share of the demand goes unmet


class Servo(NamedTuple):
    motor: Drive
    value: Scalar  # the joint's coordinate in the assembled pose
    kp: Scalar
    kd: Scalar
    ki: Scalar


class Reading(NamedTuple):
    """What a law works from at one instant."""

    t: Scalar
    q: Vector  # as much of the state as the law asks for
    v: Vector
    positions: Vector  # of the drives, as their sensors give them
    speeds: Vector
    integrals: Vector


class LawOutput(NamedTuple):
    efforts: Vector
    winding: Vector  # the integrals' rates
    targets: Vector  # (drives, CHANNELS)


@dataclass(frozen=True, eq=False)
class JointLaw(Reused):
    """Its q and v are those of the drives alone."""

    servos: tuple[Servo, ...]
    targets: Lookup

    @property
    def motors_with_lines(self) -> tuple[Drive, ...]:
        """All the motors if any has a line, else none."""
        motors = tuple(servo.motor for servo in self.servos)
        return motors if any(motor.has_line for motor in motors) else ()

    def of_the_drives(self, x: Vector) -> Vector:
        return x

    def demands(self, now: Reading, targets: Vector) -> Vector:
        """`targets` has a row of CHANNELS for each drive, and then any others."""
        kp, kd, ki = vector([servo[2:] for servo in self.servos]).reshape(-1, 3).T
        position, speed, feedforward = targets[: len(kp)].T
        return kp * (position - now.positions) + kd * (speed - now.speeds) + ki * now.integrals + feedforward

    def output(self, now: Reading, asked: Vector | float = 0.0) -> LawOutput:
        """`asked` are the efforts that a Python controller wants."""
        targets = self.targets.read(now.t).reshape(-1, CHANNELS)
        demands, efforts, winding = self.demands(now, targets) + asked, [], []
        for k, (servo, demand) in enumerate(zip(self.servos, demands, strict=True)):
            efforts.append(servo.motor.effort(demand, now.speeds[k]))
            error, unmet = targets[k, 0] - now.positions[k], demand - efforts[k]
            if not is_zero(unmet):
                slowed = maximum(1.0 - abs(unmet / (_WINDUP_BAND * demand)), 0.0)
                error = error * where(unmet * error > 0.0, slowed, 1.0)
            winding.append(error)
        return LawOutput(vector(efforts), vector(winding), targets[: len(efforts)])


class Sample(NamedTuple):
    """It ends with the next sample's first input, so the two may overlap."""

    readings: Vector  # (4, drives): position, speed, target and target speed, as users count them
    efforts: Vector
    memory: Vector  # how many samples were taken, the integrals, and the positions last read


def sample(law: JointLaw, period: Scalar, memory: Vector, q: Vector, v: Vector, asked: Vector) -> Sample:
    count, (integrals, last) = memory[0], memory[1:].reshape(2, -1)
    positions, speeds = law.of_the_drives(q).copy(), law.of_the_drives(v).copy()
    for k, servo in enumerate(law.servos):
        # An encoder gives whole counts, and a speed only as their difference.
        if resolution := servo.motor.encoder_resolution:
            positions[k] = floor((positions[k] + servo.value) / resolution + 0.5) * resolution - servo.value
            speeds[k] = where(count > 0.0, (positions[k] - last[k]) / period, speeds[k])
    t = count * period * (1.0 + SIMULTANEOUS)  # so that a motion's new piece counts from its first moment
    output = law.output(Reading(t, q, v, positions, speeds, integrals), asked)
    values = vector([servo.value for servo in law.servos])
    readings = vector([positions + values, speeds, output.targets[:, 0] + values, output.targets[:, 1]])
    return Sample(
        readings,
        output.efforts,
        np.concatenate([[count + 1.0], integrals + output.winding * period, positions]),
    )
