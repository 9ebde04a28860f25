"""Running either law: from the servos' positions and speeds to their efforts."""

from collections.abc import Callable
from typing import Any

from linkwork._control.kernels.servo import JointLaw, count, demand_of_joints, limit
from linkwork._control.kernels.task import TaskLaw, demand_of_task
from linkwork._jit import by_kind, kernel, spliced

Law = JointLaw | TaskLaw

SIMULTANEOUS = 1e-13  # times this close, relative, are one instant rounded two ways

_demand: Callable[[Any, float], None] = by_kind({JointLaw: demand_of_joints, TaskLaw: demand_of_task})


@spliced
def control(law: Law, t: float) -> None:
    _demand(law, t)
    for i in range(len(law.servos)):
        limit(law.servos[i])


@kernel
def tick(law: Law) -> None:
    """The next sample of a sampled controller."""
    clock = law.clock[0]
    for i in range(len(law.servos)):
        count(law.servos[i], clock)
    # Just after the instant, so that a motion's new piece counts from its first moment.
    control(law, clock.ticks * clock.period * (1.0 + SIMULTANEOUS))
    for i in range(len(law.servos)):
        law.servos[i].integral += law.servos[i].winding * clock.period
    clock.ticks += 1
