"""The value of a parsed expression, and its exact first and second derivatives. It can be traced."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, atan2, where
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.expression import Node

TIME = "t"
CONSTANTS = {"pi": np.pi, "e": np.e}

# Each function of one value, with its first and second derivatives.
_RULES: Mapping[str, Callable[[Array], tuple[Array, Array | float, Array | float]]] = {
    "sin": lambda x: (np.sin(x), np.cos(x), -np.sin(x)),
    "cos": lambda x: (np.cos(x), -np.sin(x), -np.cos(x)),
    "tan": lambda x: (np.tan(x), np.cos(x) ** -2, 2 * np.tan(x) / np.cos(x) ** 2),
    "asin": lambda x: (np.arcsin(x), (1 - x * x) ** -0.5, x * (1 - x * x) ** -1.5),
    "acos": lambda x: (np.arccos(x), -((1 - x * x) ** -0.5), -x * (1 - x * x) ** -1.5),
    "atan": lambda x: (np.arctan(x), 1 / (1 + x * x), -2 * x / (1 + x * x) ** 2),
    "sinh": lambda x: (np.sinh(x), np.cosh(x), np.sinh(x)),
    "cosh": lambda x: (np.cosh(x), np.sinh(x), np.cosh(x)),
    "tanh": lambda x: (np.tanh(x), 1 - np.tanh(x) ** 2, -2 * np.tanh(x) * (1 - np.tanh(x) ** 2)),
    "exp": lambda x: (np.exp(x), np.exp(x), np.exp(x)),
    "log": lambda x: (np.log(x), 1 / x, -1 / (x * x)),
    "sqrt": lambda x: (np.sqrt(x), 0.5 * x**-0.5, -0.25 * x**-1.5),
    "abs": lambda x: (np.abs(x), where(x < 0, -1.0, 1.0), 0.0),
    "radians": lambda x: (x * (np.pi / 180), np.pi / 180, 0.0),
    "degrees": lambda x: (x * (180 / np.pi), 180 / np.pi, 0.0),
}
FUNCTIONS = (*_RULES, "atan2", "hypot", "min", "max")
_STILL = np.zeros(())


class Jet(NamedTuple):
    """A value with its first and second derivatives in time."""

    value: Array
    first: Array = _STILL
    second: Array = _STILL


def value_of(node: Node, constants: Mapping[str, float] = {}) -> float:
    """The value of an expression without `t`; infinite or NaN where the arithmetic is undefined."""
    with np.errstate(all="ignore"):
        return float(_jet(node, _known(constants)).value)


def derivatives(node: Node, t: Array, constants: Mapping[str, float] = {}) -> tuple[Array, Array, Array]:
    """The value and its first two derivatives at each time, each shaped like `t`."""
    with np.errstate(all="ignore"):
        jet = _jet(node, _known(constants) | {TIME: Jet(t, np.ones(()))})
    zeros = np.zeros_like(t)
    return jet.value + zeros, jet.first + zeros, jet.second + zeros


def jet_of(node: Node, variables: Mapping[str, Scalar]) -> Jet:
    """With the derivatives for every variable rising at a unit rate."""
    with np.errstate(all="ignore"):
        jet = _jet(node, _known({}) | {name: Jet(x, np.ones(())) for name, x in variables.items()})
    return Jet._make(np.asarray(each)[()] for each in jet)


def check_call(node: Node) -> None:
    """Refuse an unknown function, or the wrong number of values."""
    if node.name not in FUNCTIONS:
        raise InputError(f"'{node.name}' is not a function", f"The functions are {', '.join(FUNCTIONS)}.")
    count = len(node.operands)
    if (node.name in _RULES and count != 1) or (node.name == "atan2" and count != 2):
        wanted = "two values" if node.name == "atan2" else "one value"
        raise InputError(f"{node.name} takes {wanted}, not {count}", "Write decimals with a point: 0.5.")


def _known(constants: Mapping[str, float]) -> dict[str, Jet]:
    return {name: Jet(np.array(value, dtype=float)) for name, value in {**CONSTANTS, **constants}.items()}


def _jet(node: Node, known: Mapping[str, Jet]) -> Jet:
    if node.kind == "number":
        return Jet(np.array(node.value, dtype=float))
    if node.kind == "name":
        if node.name not in known:
            raise InputError(f"'{node.name}' is not defined", f"The names known are {', '.join(known)}.")
        return known[node.name]
    operands = [_jet(operand, known) for operand in node.operands]
    if node.kind == "call":
        check_call(node)
    jet = _apply(node.name or node.kind, operands)
    # A constant such as sqrt(0) has no slope in time, whatever the function's own slope is there.
    return Jet(jet.value) if all(operand.first is _STILL for operand in operands) else jet


def _apply(operation: str, operands: list[Jet]) -> Jet:
    if operation in _RULES:
        return _chain(operands[0], *_RULES[operation](operands[0].value))
    if operation == "negate":
        return _negate(operands[0])
    if operation == "hypot":
        return _apply("sqrt", [reduce(_add, [_multiply(operand, operand) for operand in operands])])
    return reduce(_PAIRS[operation], operands)


def _chain(x: Jet, value: Array, slope: Array | float, bend: Array | float) -> Jet:
    return Jet(value, slope * x.first, bend * x.first**2 + slope * x.second)


def _negate(a: Jet) -> Jet:
    return Jet(-a.value, -a.first, -a.second)


def _add(a: Jet, b: Jet) -> Jet:
    return Jet(a.value + b.value, a.first + b.first, a.second + b.second)


def _multiply(a: Jet, b: Jet) -> Jet:
    second = a.second * b.value + 2 * a.first * b.first + a.value * b.second
    return Jet(a.value * b.value, a.first * b.value + a.value * b.first, second)


def _divide(a: Jet, b: Jet) -> Jet:
    value = a.value / b.value
    first = (a.first - value * b.first) / b.value
    return Jet(value, first, (a.second - 2 * first * b.first - value * b.second) / b.value)


def _power(base: Jet, exponent: Jet) -> Jet:
    if exponent.first is not _STILL:
        return _apply("exp", [_multiply(exponent, _apply("log", [base]))])
    x, n = base.value, float(exponent.value)
    slope = n * x ** (n - 1) if n != 0 else 0.0
    return _chain(base, x**n, slope, n * (n - 1) * x ** (n - 2) if n not in (0, 1) else 0.0)


def _atan2(y: Jet, x: Jet) -> Jet:
    square = x.value**2 + y.value**2
    first = (x.value * y.first - y.value * x.first) / square
    turning = x.value * y.second - y.value * x.second - 2 * first * (x.value * x.first + y.value * y.first)
    return Jet(atan2(y.value, x.value), first, turning / square)


def _larger(a: Jet, b: Jet) -> Jet:
    # At a tie, the one that is about to be larger: time runs forward.
    tied = [where(a.first >= b.first, *pair) for pair in zip(a[1:], b[1:], strict=True)]
    rates = [
        where(a.value > b.value, x, where(a.value < b.value, y, z))
        for x, y, z in zip(a[1:], b[1:], tied, strict=True)
    ]
    return Jet(where(a.value > b.value, a.value, where(a.value <= b.value, b.value, np.nan)), *rates)


_PAIRS: Mapping[str, Callable[[Jet, Jet], Jet]] = {
    "+": _add,
    "-": lambda a, b: _add(a, _negate(b)),
    "*": _multiply,
    "/": _divide,
    "^": _power,
    "atan2": _atan2,
    "max": _larger,
    "min": lambda a, b: _negate(_larger(_negate(a), _negate(b))),
}
