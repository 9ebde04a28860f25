"""Loose parts and floors."""

import numpy as np

import linkwork


def loose(solid, height=0.0, **link):
    return {
        "points": {"P": [0, 0, height]},
        "links": {"ground": {}, "part": {"points": ["P"], "mass": 1, "solid": solid, **link}},
        "joints": {"body": {"type": "free", "links": ["ground", "part"]}},
    }


def on_a_floor(machine, **floor):
    return machine | {"obstacles": {"floor": {"type": "plane", **floor}}}


def stride():
    """How far the walker goes in a turn [m], from its feet's paths with the frame level.

    It stands on the lower foot of each end. Their speeds differ, so one slips: by the lever rule, the one
    further from the middle, which carries less.
    """
    motion = linkwork.kinematics("walker", set={"sample": 0.002}).trajectory
    feet = np.array([[motion.position[f"F{k}"], motion.velocity[f"F{k}"]] for k in (1, 3, 2, 4)]).reshape(
        2, 2, 2, -1, 3
    )
    lower = np.where(feet[:, 0, :1, :, 1:2] < feet[:, 1, :1, :, 1:2], feet[:, 0], feet[:, 1])
    (left, left_speed), (right, right_speed) = lower[..., 0]
    return abs(np.trapezoid(np.where(abs(left) < abs(right), left_speed, right_speed), motion.t))
