"""The Runge-Kutta pairs, with SciPy's coefficients."""

import json
from functools import cache
from pathlib import Path

import numpy as np
import scipy

from linkwork._codegen.cache import remembered
from linkwork._engines.exact.kernels.stepping import Method
from linkwork._model.arrays import Array


def method_for(interval: float, tolerance: float) -> Method:
    """The cheapest pair for steps that must end every `interval` seconds."""
    if interval > 2.5e-3:
        return pair_named("DOP853")
    return pair_named("RK23" if interval**3 < 1e-2 * tolerance else "RK45")


@cache
def pair_named(name: str) -> Method:
    """SciPy's integrators take longer to import than most runs take, so the numbers are kept in the cache."""
    inputs = f"{name} {scipy.__version__} {Path(__file__).read_text(encoding='utf-8')}"
    fields = json.loads(remembered(inputs, lambda: json.dumps(_from_scipy(name), default=list).encode()))
    return Method._make(np.array(each, float) if isinstance(each, list) else each for each in fields)


def _from_scipy(name: str) -> Method:
    import scipy.integrate

    pair = getattr(scipy.integrate, name)
    result, extra = pair.n_stages, getattr(pair, "A_EXTRA", np.zeros((0, 0)))
    weights = np.zeros((result + 1 + len(extra),) * 2)
    weights[:result, : pair.A.shape[1]], weights[result, :result] = pair.A, pair.B
    weights[result + 1 :, : extra.shape[1]] = extra
    if name == "DOP853":
        errors, dense = (
            np.array([pair.E5, pair.E3])[:, :result],
            _dense_weights(weights[result], result, pair.D),
        )
    else:
        errors, dense = np.array([pair.E, 0 * pair.E]), pair.P
    places = np.concatenate([pair.C, [1.0], getattr(pair, "C_EXTRA", [])])
    return Method(weights, places, errors.copy(), pair.error_estimator_order, result, np.array(dense, float))


def _dense_weights(whole: Array, result: int, higher: Array) -> Array:
    """DOP853's interpolant, x (f0 + (1 − x)(f1 + x (f2 + …))), multiplied out."""
    first, last = np.eye(len(whole))[[0, result]]
    factors = np.vstack([whole, first - whole, 2 * whole - first - last, higher])
    x = np.polynomial.Polynomial([0.0, 1.0])
    shapes = [(x ** (k // 2 + 1) * (1 - x) ** ((k + 1) // 2)).coef[1:] for k in range(len(factors))]
    weights: Array = factors.T @ [np.pad(shape, (0, len(factors) - len(shape))) for shape in shapes]
    return weights
