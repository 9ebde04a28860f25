"""A design loop: scipy.optimize sizes a four-bar for a swing of 60°, with the best transmission angle.

The optimum is known: the transmission angle then departs from 90° as far on one side as on the other.
"""

import numpy as np
from scipy.optimize import minimize

import linkwork

SWING = np.radians(60)
TURN = np.linspace(0, 2 * np.pi, 721)[:, None]


def measure(lengths: np.ndarray) -> tuple[float, np.ndarray]:
    """The rocker's swing, and the transmission angle over a turn [rad]."""
    crank, coupler, rocker = lengths
    model = linkwork.Model("four_bar", set={"crank": crank, "coupler": coupler, "rocker": rocker})
    poses = model.forward_kinematics(TURN)
    first, second = (poses.position(end) - poses.position("B") for end in "AC")
    cosines = np.vecdot(first, second) / np.linalg.norm(first, axis=1) / np.linalg.norm(second, axis=1)
    return np.ptp(poses.joints["C"]), np.arccos(cosines)


def cost(free: np.ndarray) -> float:
    """The rocker stays 80 mm long. A design whose crank cannot turn fully is as bad as can be."""
    try:
        swing, transmission = measure(np.append(free, 80))
    except (linkwork.AssemblyError, linkwork.UnreachableError):
        return 10.0
    return np.abs(transmission - np.pi / 2).max() + 5 * abs(swing - SWING)


best = minimize(cost, [35, 100], method="Nelder-Mead", options={"xatol": 0.05, "fatol": 1e-3})
swing, transmission = measure(np.append(best.x, 80))
print(f"A crank of {best.x[0]:.1f} mm and a coupler of {best.x[1]:.1f} mm swing it {np.degrees(swing):.1f}°.")
least, most = np.degrees([transmission.min(), transmission.max()])
print(f"The transmission angle stays from {least:.1f}° to {most:.1f}°.")
