"""Numbers that record what is done with them.

A function that is given `Symbol`s in place of floats leaves its arithmetic on a tape, as straight-line code.
On the way constants are folded, terms that are zero are dropped, and a repeated operation is recorded once.
The functions here take floats as well, so the same code also runs as ordinary Python. It may not branch on
a symbol: it chooses with `where`.
"""

import math
from collections.abc import Iterable
from functools import partialmethod
from typing import Any

import numpy as np

Scalar = Any  # a float or a Symbol
Vector = Any  # a NumPy array of scalars, of any shape


class Tape:
    def __init__(self) -> None:
        self.symbols: dict[tuple[Any, ...], Symbol] = {}  # in the order in which they were made

    def record(self, *entry: Any) -> "Symbol":
        """The symbol of an operation and its operands."""
        symbol = self.symbols.get(entry)
        if symbol is None:
            symbol = self.symbols[entry] = Symbol(self, len(self.symbols), entry[0], entry[1:])
        return symbol


class Symbol:
    """Signs are moved outwards and operands put in order, so that equal terms are seen to be equal."""

    __slots__ = ("index", "operands", "operation", "tape")

    def __init__(self, tape: Tape, index: int, operation: str, operands: tuple[Any, ...]) -> None:
        self.tape, self.index, self.operation, self.operands = tape, index, operation, operands

    def __neg__(self) -> Scalar:
        return self.operands[0] if self.operation == "neg" else self.tape.record("neg", self)

    def __add__(self, other: Scalar) -> Scalar:
        if type(other) is not Symbol:
            if isinstance(other, np.ndarray):
                return NotImplemented
            return self.tape.record("add", self, float(other)) if other else self
        minus, other_minus = self.operation == "neg", other.operation == "neg"
        a, b = self.operands[0] if minus else self, other.operands[0] if other_minus else other
        if b.index < a.index:
            a, b, minus, other_minus = b, a, other_minus, minus
        if a is b and minus != other_minus:
            return 0.0
        total = self.tape.record("add" if minus == other_minus else "sub", a, b)
        return -total if minus else total

    def __mul__(self, other: Scalar) -> Scalar:
        minus = self.operation == "neg"
        a = self.operands[0] if minus else self
        if type(other) is Symbol:
            b = other.operands[0] if other.operation == "neg" else other
            product = self.tape.record("mul", a, b) if a.index < b.index else self.tape.record("mul", b, a)
            return -product if minus != (b is not other) else product
        if isinstance(other, np.ndarray):
            return NotImplemented
        if not other:
            return 0.0
        product = a if abs(other) == 1 else self.tape.record("mul", a, abs(float(other)))
        return -product if minus != (other < 0) else product

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Scalar) -> Scalar:
        return self + -other

    def __rsub__(self, other: Scalar) -> Scalar:
        return -self + other

    def __truediv__(self, other: Scalar) -> Scalar:
        return self * (1.0 / other)

    def __rtruediv__(self, other: Scalar) -> Scalar:
        return self.tape.record("div", 1.0, self) * other

    def __pow__(self, power: Scalar) -> Scalar:
        if type(power) is Symbol or power != round(power) or abs(power) > 16:
            return self.tape.record("pow", self, _plain(power))
        return math.prod([self] * round(power)) if power >= 0 else 1.0 / self**-power

    def _apply(self, function: str) -> Scalar:
        return self.tape.record(function, self)

    # NumPy's functions call the methods of their own names.
    sin, cos, tan = partialmethod(_apply, "sin"), partialmethod(_apply, "cos"), partialmethod(_apply, "tan")
    arcsin, arccos = partialmethod(_apply, "asin"), partialmethod(_apply, "acos")
    arctan, sqrt = partialmethod(_apply, "atan"), partialmethod(_apply, "sqrt")
    sinh, cosh, tanh = (
        partialmethod(_apply, "sinh"),
        partialmethod(_apply, "cosh"),
        partialmethod(_apply, "tanh"),
    )
    exp, log = partialmethod(_apply, "exp"), partialmethod(_apply, "log")

    def __abs__(self) -> Scalar:
        return self.tape.record("fabs", self.operands[0] if self.operation == "neg" else self)

    def __lt__(self, other: Scalar) -> Scalar:
        return other > 0 if _is_infinite(other) else self.tape.record("less", self, _plain(other))

    def __gt__(self, other: Scalar) -> Scalar:
        return other < 0 if _is_infinite(other) else self.tape.record("less", _plain(other), self)

    def __le__(self, other: Scalar) -> Scalar:
        return self.tape.record("at_most", self, _plain(other))

    def __ge__(self, other: Scalar) -> Scalar:
        return self.tape.record("at_most", _plain(other), self)

    def __eq__(self, other: object) -> bool:
        raise TypeError("a traced number has no value to be equal to; compare with < or >, in `where`")

    __hash__ = object.__hash__  # sets and dicts find it by identity, without asking __eq__

    def __bool__(self) -> bool:
        """A parameter that is 0 stays a float, so `if damping:` may be asked."""
        if self.operation != "parameter":
            raise TypeError("a traced number has no value to branch on; choose with `where`")
        return True


def _is_infinite(x: Scalar) -> bool:
    return type(x) is not Symbol and math.isinf(x)


def is_zero(x: Scalar) -> bool:
    """Whether it is zero whatever the inputs are."""
    return type(x) is not Symbol and x == 0


def where(condition: Scalar, then: Scalar, otherwise: Scalar) -> Scalar:
    if type(condition) is not Symbol:
        return (
            np.where(condition, then, otherwise) if np.ndim(condition) else then if condition else otherwise
        )
    same = then is otherwise or (Symbol not in (type(then), type(otherwise)) and then == otherwise)
    return then if same else condition.tape.record("select", condition, _plain(then), _plain(otherwise))


def minimum(a: Scalar, b: Scalar) -> Scalar:
    return where(b < a, b, a)


def maximum(a: Scalar, b: Scalar) -> Scalar:
    return where(b > a, b, a)


def clip(x: Scalar, low: Scalar, high: Scalar) -> Scalar:
    return minimum(maximum(x, low), high)


def largest(values: Iterable[Scalar]) -> Scalar:
    """The largest magnitude, or 0. They are compared in pairs, so that none waits for all the others."""
    sizes = [abs(x) for x in values if not is_zero(x)] or [0.0]
    while len(sizes) > 1:
        sizes = [*map(maximum, sizes[::2], sizes[1::2]), *sizes[len(sizes) // 2 * 2 :]]
    return sizes[0]


def _function(name: str, x: Scalar) -> Scalar:
    return x.tape.record(name, x) if type(x) is Symbol else float(getattr(math, name)(x))


def sqrt(x: Scalar) -> Scalar:
    return _function("sqrt", x)


def floor(x: Scalar) -> Scalar:
    return _function("floor", x)


def sin(x: Scalar) -> Scalar:
    return _function("sin", x)


def cos(x: Scalar) -> Scalar:
    return _function("cos", x)


def atan2(y: Scalar, x: Scalar) -> Scalar:
    symbols = [each for each in (y, x) if type(each) is Symbol]
    return symbols[0].tape.record("atan2", _plain(y), _plain(x)) if symbols else np.arctan2(y, x)


def _plain(x: Scalar) -> Scalar:
    return x if type(x) is Symbol else float(x)


def vector(entries: Any) -> Vector:
    return np.array(entries, dtype=object)


def zeros(*shape: int) -> Vector:
    return np.full(shape, 0.0, dtype=object)


def cross(a: Vector, b: Vector) -> Vector:
    (ax, ay, az), (bx, by, bz) = a, b
    return vector([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


def skew(a: Vector) -> Vector:
    """The matrix of the cross product."""
    x, y, z = a
    return vector([[0.0, -z, y], [z, 0.0, -x], [-y, x, 0.0]])


def norm(a: Vector) -> Scalar:
    return sqrt(a @ a)
