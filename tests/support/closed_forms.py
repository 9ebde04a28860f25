"""Exact motions from the general solver, to set beside the closed forms."""

import numpy as np

from linkwork._formats.mechanism.reader import read_mechanism
from linkwork._kinematics.assembly.sketch import assemble
from linkwork._kinematics.solver import Solver


def assembled(source, **overrides):
    return assemble(read_mechanism(source, overrides))


def wander(mechanism, amplitude=0.25, count=40):
    """Every drive on a sine of its own: (q, qd, qdd) of the drives, and the solver's trajectory."""
    solver, drives = Solver(mechanism), list(mechanism.drives)
    sizes = np.array([amplitude * (0.1 if mechanism.joints[name].slides else 1) for name in drives])
    t, rates = np.linspace(0, 3, count), 2.0 + np.arange(len(drives))
    sine, cosine = sizes * np.sin(np.outer(t, rates)), sizes * np.cos(np.outer(t, rates))
    motion = solver.values(drives) + sine, rates * cosine, -(rates**2) * sine
    trajectory = solver.trajectory(t, solver.follow(drives, *motion))
    assert len(trajectory.t) == count
    return motion, trajectory


def four_bar_file(ground, crank, coupler, rocker, b, **more):
    """The crank is drawn upright; `b` is the rough place of the rocker's pin."""
    return {
        "points": {"O": [0, 0], "C": [ground, 0], "A": [0, crank], "B": b},
        "links": {
            "ground": {"points": ["O", "C"]},
            "crank": {"points": ["O", "A"]},
            "coupler": {"points": ["A", "B"], "length": coupler},
            "rocker": {"points": ["C", "B"], "length": rocker},
        },
        "drives": ["O"],
        "closed_form": "four_bar",
        **more,
    }


def slider_crank_file(crank, rod, offset, side):
    run = side * float(np.sqrt(rod**2 - (crank - offset) ** 2))
    return {
        "points": {"O": [0, 0], "A": [0, crank], "B": [run, offset]},
        "links": {
            "ground": {"points": ["O"]},
            "crank": {"points": ["O", "A"]},
            "rod": {"points": ["A", "B"]},
            "slider": {"points": ["B"]},
        },
        "joints": {
            "slide": {"type": "prismatic", "links": ["ground", "slider"], "at": "B", "axis": [1, 0, 0]}
        },
        "drives": ["O"],
        "closed_form": "slider_crank",
    }
