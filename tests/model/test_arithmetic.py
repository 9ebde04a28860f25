import math

import numpy as np
import pytest

from linkwork._model.arithmetic import FUNCTIONS, derivatives, value_of
from linkwork._model.errors import InputError
from linkwork._model.expression import parse, text_of

VALUES = {
    "1 + 2 * 3": 7,
    "2^3^2": 512,
    "2**-1": 0.5,
    "-2^2": -4,
    "(-2)^2": 4,
    "8 / 4 / 2": 1,
    "8 - (4 - 2)": 6,
    "040": 40,
    "1_000": 1000,
    "−1.5e-3": -0.0015,
    "3 × 2²": 12,
    "2 * π": math.tau,
    "hypot(3, 4) + max(1, 5, 2) - min(1, -1)": 11,
    "lambda * 2": 0.5,
}


@pytest.mark.parametrize("text", VALUES)
def test_values_and_their_text(text):
    tree = parse(text)
    assert value_of(tree, {"lambda": 0.25}) == VALUES[text]
    assert parse(text_of(tree)) == tree


@pytest.mark.parametrize("text", [*FUNCTIONS, "t^3 / (1 + t)", "t^t", "-t * 2^t", "sqrt(0) + t^1 + t^0"])
def test_derivatives_match_differences(text):
    if text in FUNCTIONS:
        second = ", 1 - t^3 / 9" if text in ("atan2", "hypot", "min", "max") else ""
        text = f"{text}(0.1 + t^2{second})"
    tree, t, h = parse(text), np.array([0.2, 0.5, 0.8]), 1e-5
    below, at, above = (derivatives(tree, t + step) for step in (-h, 0, h))
    for order in (1, 2):  # a central difference is good to about h²
        np.testing.assert_allclose(at[order], (above[order - 1] - below[order - 1]) / (2 * h), 1e-7, 1e-9)


def test_powers_of_t_are_finite_at_zero():
    assert np.ravel(derivatives(parse("t^2 + 3 * t^1 + t^0"), np.zeros(1))).tolist() == [1, 3, 2]


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os')",
        "().__class__",
        "open(1)",
        "[1] * 9",
        "lambda: 1",
        "1 if 1 else 2",
        "sin(1, 2)",
        "unknown",
        "",
        "(" * 40 + "1" + ")" * 40,
        "-" * 400 + "1",
        "1+" * 300 + "1",
    ],
)
def test_anything_but_short_arithmetic_is_refused(text):
    with pytest.raises(InputError):
        value_of(parse(text))


def test_the_costliest_arithmetic_allowed_ends():
    assert value_of(parse("9^9^9^9^9")) == math.inf
    assert value_of(parse("1+" * 249 + "1")) == 250
