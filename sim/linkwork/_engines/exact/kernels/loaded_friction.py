"""Friction whose limit grows with the load, while the load depends on the friction.

The limits are a fixed point, found with Aitken's relaxation. That also converges where plain iteration swings
ever wider, as on a light screw under a heavy nut. Where there is none, a moving joint has jammed (Painlevé).
"""

import math

from linkwork._codegen.kernels import call, clear, copy
from linkwork._engines.exact.kernels.complementarity import Loaded, Stoppables, add_static_efforts, respond
from linkwork._model.arrays import Array

_MOST_ROUNDS = 80


def add_friction_under_load(held: Stoppables, loaded: Loaded, friction: Array, a: Array) -> float:
    """As `add_static_efforts`, once t, q, v and the efforts are in `loaded`."""
    copy(loaded.unloaded, a)
    clear(loaded.limits)
    for i in range(len(held.joints)):
        respond(held, loaded.q, i)
    miss, before, relaxation = loaded.misses[0], loaded.misses[1], 1.0
    for rounds in range(_MOST_ROUNDS):
        lost = _try_the_limits(held, loaded, friction, a)
        call(loaded.function, loaded.inputs, miss)
        settled, along, square = True, 0.0, 1e-300
        for i in range(len(miss)):
            miss[i] -= loaded.limits[i]
            settled = settled and abs(miss[i]) <= 1e-12 * loaded.limits[i] + 1e-15
            along, square = along + before[i] * (miss[i] - before[i]), square + (miss[i] - before[i]) ** 2
        if settled or (rounds > _MOST_ROUNDS / 2 and square < 1e-24):
            return lost
        relaxation = -relaxation * along / square if rounds else 1.0
        relaxation = relaxation if 0.0 < relaxation < 1e3 else 1.0
        for i in range(len(miss)):
            loaded.limits[i], before[i] = max(loaded.limits[i] + relaxation * miss[i], 0.0), miss[i]
    a[0] = math.nan
    return 0.0


def _try_the_limits(held: Stoppables, loaded: Loaded, friction: Array, a: Array) -> float:
    lost = 0.0
    copy(a, loaded.unloaded)
    for i, joint in enumerate(held.joints):
        loaded.total[i], effort = friction[i] + loaded.limits[i], -joint.sliding * loaded.limits[i]
        lost -= effort * loaded.v[joint.index]
        for k in range(len(a)):
            a[k] += effort * held.responses[i, k]
    lost += add_static_efforts(held, loaded.total, loaded.q, loaded.v, a)
    copy(loaded.a, a)
    for i, joint in enumerate(held.joints):
        loaded.resisting[i] = joint.effort
    return lost
