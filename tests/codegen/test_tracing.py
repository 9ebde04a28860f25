"""Generated code gives what the same function gives as ordinary Python."""

import numpy as np
import pytest

from linkwork._codegen.symbolic import Tape, clip, cos, floor, largest, sin, sqrt, where
from linkwork._codegen.tracing import compiled
from linkwork._engines.exact.methods import method_for

OPERATIONS = (
    lambda a, b: a + b,
    lambda a, b: a - b,
    lambda a, b: -a - b,
    lambda a, b: a * -b,
    lambda a, b: -a * 2.5 - 1.0 * b + 0.0 * a,
    lambda a, b: (1.5 - a) / (2.0 + b**2),
    lambda a, b: sqrt(abs(-a)) + floor(3.0 * b),
    lambda a, b: sin(a) * cos(a + b),
    lambda a, b: where(a > b, -a, clip(b, -0.3, 0.4)),
    lambda a, b: largest([a, 0.0, b, -0.2]),
)


def tangle(seed, constants, x):
    random, values = np.random.default_rng(seed), [*constants, *x]
    for _ in range(60):
        operation = OPERATIONS[random.integers(len(OPERATIONS))]
        values.append(operation(values[random.integers(len(values))], values[-1 - random.integers(4)]))
    return (values[-20:],)


@pytest.mark.parametrize("seed", range(12))
def test_random_arithmetic_is_kept(seed):
    constants, rows = (0.7, 0.0, -1.0, -1.3), np.random.default_rng(seed).normal(size=(30, 3))
    expected = [tangle(seed, constants, row.tolist())[0] for row in rows]
    np.testing.assert_allclose(
        compiled(tangle, seed, constants, x=3)(rows)[0], expected, rtol=1e-9, atol=1e-12
    )


def test_sines_and_cosines_are_right_to_rounding():
    x = np.concatenate([np.random.default_rng(0).uniform(-1, 1, 5000) * scale for scale in (1e-3, 7, 1e5)])
    x = np.append(x, np.pi / 4 * np.arange(-40, 40)).reshape(-1, 5)
    sines, cosines = compiled(lambda x: (list(map(sin, x)), list(map(cos, x))), x=5)(x)
    assert max(np.abs(sines - np.sin(x)).max(), np.abs(cosines - np.cos(x)).max()) < 4e-16


def nested(x):
    for _ in range(3000):
        x = 0.999 * x + 0.001
    return ([sin(cos(x) + sin(2 * x)) * cos(x)],)


def test_a_long_chain_and_sines_of_sines():
    np.testing.assert_allclose(compiled(nested, x=())(np.array([40.0]))[0], nested(40.0), rtol=1e-11)


def scaled(factor, x):
    return (factor * x,)


def test_models_that_differ_only_in_their_numbers_share_their_code():
    first, second, zero = (compiled(scaled, factor, x=()) for factor in (2.0, 3.0, 0.0))
    assert first.handle[0] == second.handle[0] != zero.handle[0]
    assert [each(np.array([5.0]))[0][0] for each in (first, second, zero)] == [10, 15, 0]


def test_equal_terms_are_recorded_once_and_branching_is_refused():
    tape = Tape()
    a, b = (tape.record("input", k) for k in range(2))
    assert a * b - b * a == 0.0 and -(a - b) is b - a and (-a) * (-b) is a * b
    with pytest.raises(TypeError, match="where"):
        bool(a > b)


@pytest.mark.parametrize(
    ("interval", "tolerance", "order"), [(1.0, 1e-9, 8), (1e-3, 1e-9, 5), (1e-6, 1e-6, 3)]
)
def test_scipy_still_has_the_tables_that_the_methods_use(interval, tolerance, order):
    """If this fails, mend `_engines/exact/methods.py` for the new SciPy."""
    method = method_for(interval, tolerance)
    powers = np.arange(order)
    np.testing.assert_allclose(
        method.weights[method.result] @ method.places[:, None] ** powers, 1 / (powers + 1)
    )
    np.testing.assert_allclose(method.dense.sum(axis=1), method.weights[method.result], atol=1e-12)
