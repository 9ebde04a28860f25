"""A linear-quadratic regulator balances a pole that is hinged on a four-bar's coupler, in PyBullet.

There are two freedoms and one drive, so the model's coordinates are the crank O and the pole's hinge H.
"""

import numpy as np
from scipy.linalg import solve_continuous_are

import linkwork

drawing = {
    "units": {"length": "mm", "angle": "deg"},
    "points": {"O": [0, 0], "C": [160, 0], "A": [0, 100], "B": [170, 120], "H": [80, 130], "T": [100, 530]},
    "links": {
        "ground": {"points": ["O", "C"]},
        "crank": {"points": ["O", "A"]},
        "coupler": {"points": ["A", "B", "H"]},
        "rocker": {"points": ["C", "B"]},
        "pole": {"points": ["H", "T"]},
    },
    "drives": ["O"],
}
model = linkwork.Model(drawing, passive=["H"])

# The pole is drawn leaning. Find where it stands upright, and what the crank must hold there.
upright = model.equilibrium(hold_drives=True, stable=False)
holding = upright.gravity_efforts()[:1]

A, B, _, _ = upright.linearise()
state_cost, effort_cost = np.diag([1.0, 1.0, 0.01, 0.01]), 10.0
gains = B.T @ solve_continuous_are(A, B, state_cost, [[effort_cost]]) / effort_cost

with linkwork.Simulation({"mechanism": model.mechanism, "duration": 3}, rate=500) as simulation:
    while not simulation.done:
        now = simulation.now()
        q, qd = (np.concatenate([series[x] for x in model.coordinates]) for series in (now.q, now.qd))
        simulation.step(holding - gains @ np.append(q - upright.q, qd))
    result = simulation.result()

top, hinge = (result.trajectory.position[point] for point in "TH")
lean = np.degrees(np.arctan2(*(top - hinge)[:, :2].T))
print("The cross-check", "passed." if result.ok else "failed.")
print(f"The pole leaned {lean[0]:.1f}° at first, and {abs(lean[-1]):.2f}° at the end.")
