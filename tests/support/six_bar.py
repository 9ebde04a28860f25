"""The dwell six-bar by scipy's root finder, with the source's formulas. It shares no code with linkwork."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import fsolve


class Turn(NamedTuple):
    crank: np.ndarray
    output: np.ndarray
    pressure: np.ndarray  # δ: from the way that A would move on the output link, to the line from A to K
    rods: np.ndarray  # (2, n) the forces in CB and DE under a unit load

    def wander(self, dwell):
        return np.ptp(self.output[self.crank <= dwell + 1e-9])

    @property
    def far_end(self):
        return self.output[np.abs(self.output).argmax()]

    @property
    def working_stroke(self):
        return 2 * np.pi - self.crank[np.abs(self.output).argmax()]


def cross(a, b):
    return (np.conj(a) * b).imag


def turn_of(mechanism, steps=720, clockwise=False):
    """Only the start pose is taken from `mechanism`. Places are complex numbers."""
    at = {name: complex(*point[:2]) for name, point in mechanism.points.items()}
    along = complex(*mechanism.joints["output"].axes[0][:2])

    def places(crank, spin, s):
        a = at["A"] * np.exp(-1j * crank if clockwise else 1j * crank)
        c, d = (a + (at[name] - at["A"]) * np.exp(1j * spin) for name in "CD")
        b, e = (
            at["F"] + (at[n] - at["F"]) * np.exp(1j * s) if "F" in at else at[n] + s * along for n in "BE"
        )
        return a, b, c, d, e

    def gaps(unknowns, crank):
        _, b, c, d, e = places(crank, *(unknowns - 1))
        return abs(b - c) - abs(at["B"] - at["C"]), abs(e - d) - abs(at["E"] - at["D"])

    crank, rows = np.linspace(0, 2 * np.pi, steps + 1), [np.ones(2)]  # from 1, as fsolve's steps are relative
    for angle in crank[1:]:
        rows.append(fsolve(gaps, rows[-1], (angle,), xtol=1e-11))
    spin, s = np.array(rows).T - 1
    a, b, c, d, e = places(crank, spin, s)
    cb, de = (b - c) / abs(b - c), (e - d) / abs(e - d)
    k = c + cb * cross(d - c, de) / cross(cb, de)  # where the rods' lines cross
    line, way = (k - a) / abs(k - a), 1j * (a - at["F"]) if "F" in at else along
    push = (np.conj(line) * way).real
    force = line / push
    rods = np.abs([cross(force, de), cross(force, cb)] / cross(cb, de))
    return Turn(crank, s, np.arccos(np.abs(push / way)), rods)
