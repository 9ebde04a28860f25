"""The Runge-Kutta pairs, with SciPy's coefficients."""

from functools import cache

import numpy as np

from linkwork._engines.exact.kernels.stepping import Method


def method_for(interval: float, tolerance: float) -> Method:
    """The cheapest pair for steps that must end every `interval` seconds."""
    if interval > 2.5e-3:
        return _method("DOP853")
    return _method("RK23" if interval**3 < 1e-2 * tolerance else "RK45")


@cache
def _method(name: str) -> Method:
    import scipy.integrate

    pair = getattr(scipy.integrate, name)
    stages = pair.n_stages
    weights = np.zeros((stages + 1, stages))
    weights[:stages, : pair.A.shape[1]], weights[stages] = pair.A, pair.B
    errors = np.array([pair.E5, pair.E3])[:, :stages] if name == "DOP853" else np.array([pair.E, 0 * pair.E])
    return Method(weights, np.append(pair.C, 1.0), np.ascontiguousarray(errors), pair.error_estimator_order)
