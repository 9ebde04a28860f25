"""A lone balanced rotor, for which control theory has closed forms."""

import numpy as np

INERTIA = 0.01  # [kg m²]


def rotor(inertia=INERTIA, joint=None, **motor):
    return {
        "name": "rotor",
        "points": {"O": [0, 0], "P": [0.1, 0]},
        "gravity": [0, 0],
        "links": {
            "ground": {"points": ["O"]},
            "disc": {"points": ["O", "P"], "mass": 1, "com": "O", "inertia": inertia},
        },
        "joints": {"O": joint or {}},
        "drives": {"O": motor},
    }


def step_study(to, controller, duration=1.0, mechanism=None, **more):
    motion = {"O": {"type": "step", "to": to}}
    return {
        "mechanism": mechanism or rotor(),
        "duration": duration,
        "motion": motion,
        "controller": controller,
        **more,
    }


def sampled_pd_margins(kp, kd, rate, inertia=INERTIA):
    """The gain margin and the phase margin [rad] of a held PD on a double integrator.

    With a = kp T²/I and b = kd T/I, the loop is L(z) = (a (z + 1)/2 + b (z − 1)) / (z − 1)². L(−1) = −b/2,
    and with s = sin(θ/2), |L(exp iθ)| = 1 where 16 s⁴ = a² (1 − s²) + 4 b² s².
    """
    a, b = kp / (inertia * rate**2), kd / (inertia * rate)
    middle = 4 * b**2 - a**2
    half = np.arcsin(np.sqrt((middle + np.sqrt(middle**2 + 64 * a**2)) / 32))
    return 2 / b, np.arctan(2 * b * np.tan(half) / a) - half
