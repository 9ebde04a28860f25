"""Computed-torque control of the 3-RRS platform, in PyBullet.

With the loops solved, a parallel robot's law is an open chain's: effort = M (q̈* + kd ė + kp e) + bias.
"""

import numpy as np

import linkwork

FREQUENCY, DAMPING = 40.0, 1.0  # of the error's decay [rad/s], and its ratio
SWING, PACE = np.radians([8.0, 12.0, 10.0]), 2 * np.pi  # of the drives [rad], and how fast [rad/s]

model = linkwork.Model("delta_3rrs")


def wanted(t: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The drives' positions, speeds and accelerations: each rises and falls, from rest."""
    return (
        model.assembled.q + SWING * (1 - np.cos(PACE * t)),
        SWING * PACE * np.sin(PACE * t),
        SWING * PACE**2 * np.cos(PACE * t),
    )


def computed_torque(now: linkwork.DriveState) -> np.ndarray:
    q, qd, qdd = wanted(now.t)
    correction = 2 * DAMPING * FREQUENCY * (qd - now.qd) + FREQUENCY**2 * (q - now.q)
    return model.forward_kinematics(now.q).inverse_dynamics(now.qd, qdd + correction)


result = linkwork.run({"mechanism": model.mechanism, "duration": 1}, controller=computed_torque)
motion = result.trajectory
reached = np.column_stack([motion.q[drive] for drive in model.drives])
largest_error = np.abs(reached - [wanted(t)[0] for t in motion.t]).max()
print("The cross-check", "passed." if result.ok else "failed.")
print(f"The drives stayed within {np.degrees(largest_error):.2g}° of their path.")
