"""One drive's part of every law: its sensor, its limits and its integral. Positions are those of nodes."""

import math
from typing import NamedTuple

from linkwork._jit import Record, inner
from linkwork._kinematics.kernels.layout import Records, record
from linkwork._kinematics.kernels.lookup import Pieces, locate, read

SERVO = record(
    node=int,
    value=float,  # the joint's coordinate where the node's is 0
    kp=float,
    kd=float,
    ki=float,
    max_effort=float,
    max_speed=float,
    resolution=float,
    bias=float,  # what a Python controller asks for
    position=float,  # the engine writes these two
    speed=float,
    last_count=float,
    target=float,
    target_speed=float,
    feedforward=float,
    demand=float,
    effort=float,  # the demand within the drive's limits
    integral=float,
    winding=float,  # the integral's rate
    applied=float,  # what acts now, after any delay
    peak=float,
)
# A period of 0 is continuous control. Servos after the first `drives` only sense.
CLOCK = record(period=float, ticks=int, piece=int, drives=int)

CHANNELS = 3  # in the table of targets, for each coordinate: position, speed, feed-forward
FADE = 0.1  # a drive's push fades to nothing over this last share of its top speed
_WINDUP_BAND = 0.05  # the integral stops as this share of the demand goes unmet


class JointLaw(NamedTuple):
    servos: Records
    clock: Records  # one
    targets: Pieces


@inner
def read_targets(servos: Records, clock: Record, targets: Pieces, t: float) -> float:
    """Returns the variable within the table's piece, which is left in `clock`."""
    piece, x = locate(targets.edges, t, clock.piece)
    clock.piece = piece
    for i in range(clock.drives):
        servos[i].target = read(targets.terms, piece, CHANNELS * i, x)
        servos[i].target_speed = read(targets.terms, piece, CHANNELS * i + 1, x)
        servos[i].feedforward = read(targets.terms, piece, CHANNELS * i + 2, x)
    return x


@inner
def feedback(servo: Record) -> float:
    pull: float = servo.kp * (servo.target - servo.position) + servo.kd * (servo.target_speed - servo.speed)
    return pull


def demand_of_joints(law: JointLaw, t: float) -> None:
    read_targets(law.servos, law.clock[0], law.targets, t)
    for i in range(len(law.servos)):
        servo = law.servos[i]
        servo.demand = feedback(servo) + servo.ki * servo.integral + servo.feedforward + servo.bias


@inner
def limit(servo: Record) -> None:
    effort = min(max(servo.demand, -servo.max_effort), servo.max_effort)
    if abs(servo.speed) > (1.0 - FADE) * servo.max_speed and effort * servo.speed > 0.0:
        effort *= max((1.0 - abs(servo.speed) / servo.max_speed) / FADE, 0.0)
    servo.effort = effort
    servo.winding, unmet = servo.target - servo.position, servo.demand - effort
    if unmet * servo.winding > 0.0:
        servo.winding *= max(1.0 - abs(unmet / (_WINDUP_BAND * servo.demand)), 0.0)


@inner
def count(servo: Record, clock: Record) -> None:
    """An encoder gives whole counts, and a speed only as their difference."""
    if servo.resolution > 0.0:
        counts = math.floor((servo.position + servo.value) / servo.resolution + 0.5)
        servo.position = counts * servo.resolution - servo.value
        if clock.ticks > 0:
            servo.speed = (servo.position - servo.last_count) / clock.period
        servo.last_count = servo.position
