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
    """How far the walker goes in a turn, if its lowest foot on the left never slips [m]."""
    motion = linkwork.kinematics("walker", set={"sample": 0.002}).trajectory
    heights, speeds = (
        np.array([each[foot][:, axis] for foot in ("F1", "F3")])
        for each, axis in ((motion.position, 1), (motion.velocity, 0))
    )
    return abs(np.trapezoid(np.choose(heights.argmin(axis=0), speeds), motion.t))
