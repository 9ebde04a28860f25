"""What stands for a kernel's values while it is translated. Using one writes LLVM's instructions.

A value that is known then, such as a module's constant, stays as it is in Python.
"""

import math
import struct
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

BOOL, INT, FLOAT, POINTER = "i1", "i64", "double", "ptr"
_WIDENING = (BOOL, INT, FLOAT)
_CONVERSIONS = {(BOOL, INT): "zext", (BOOL, FLOAT): "uitofp", (INT, FLOAT): "sitofp", (FLOAT, INT): "fptosi"}
_STORED = {np.dtype(np.float64): FLOAT, np.dtype(np.int64): INT}

Value = Any


@dataclass
class Body:
    """Of one function in LLVM's language."""

    variables: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    names: int = 0

    def new_name(self) -> str:
        self.names += 1
        return f"v{self.names}"


class _Writing(threading.local):
    body: Body


writing = _Writing()


def write(*lines: str) -> None:
    writing.body.lines += lines


def computed(kind: str, instruction: str) -> "Number":
    name = "%" + writing.body.new_name()
    write(f"{name} = {instruction}")
    return Number(kind, name)


def _arithmetic(whole: str | None, real: str | None, reflected: bool = False) -> Callable[..., Value]:
    """An operator, from LLVM's instructions for integers and for floats."""

    def apply(a: Value, b: Value) -> Value:
        a, b = (b, a) if reflected else (a, b)
        if isinstance(b, Complex):
            return NotImplemented
        kind = widest(a, b, 0 if whole else 0.0)
        if not (instruction := real if kind == FLOAT else whole):
            raise TypeError("this operator takes only integers")
        return computed(kind, f"{instruction} {kind} {text(a, kind)}, {text(b, kind)}")

    return apply


@dataclass(frozen=True)
class Number:
    kind: str
    name: str

    __add__ = __radd__ = _arithmetic("add nsw", "fadd contract")
    __mul__ = __rmul__ = _arithmetic("mul nsw", "fmul contract")
    __sub__, __rsub__ = (_arithmetic("sub nsw", "fsub contract", each) for each in (False, True))
    __truediv__, __rtruediv__ = (_arithmetic(None, "fdiv", each) for each in (False, True))

    def __mod__(self, other: Value) -> Value:
        remainder = _arithmetic("srem", None)  # which has the first one's sign, and Python's the second's
        return remainder(remainder(self, other) + other, other)

    def __neg__(self) -> Value:
        return computed(FLOAT, f"fneg double {self.name}") if self.kind == FLOAT else 0 - self

    def __pow__(self, power: Value) -> Value:
        whole = isinstance(power, int) and power > 0
        return math.prod([self] * power) if whole else intrinsic("pow", self, power)

    def __bool__(self) -> bool:
        raise TypeError("a kernel's number has no value yet")

    @property
    def python_type(self) -> type:
        return (bool, int, float)[_WIDENING.index(self.kind)]


@dataclass(frozen=True)
class Complex:
    real: Value
    imag: Value

    @staticmethod
    def of(z: Value) -> "Complex":
        return Complex(z.real, z.imag) if isinstance(z, Complex | complex) else Complex(z, 0.0)

    def conjugate(self) -> "Complex":
        return Complex(self.real, -self.imag)

    def __add__(self, other: Value) -> "Complex":
        return Complex(self.real + Complex.of(other).real, self.imag + Complex.of(other).imag)

    def __mul__(self, other: Value) -> "Complex":
        if not isinstance(other, Complex):
            return Complex(self.real * other, self.imag * other)
        return Complex(
            self.real * other.real - self.imag * other.imag, self.real * other.imag + self.imag * other.real
        )

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Complex":
        return Complex(-self.real, -self.imag)

    def __sub__(self, other: Value) -> Value:
        return self + -other

    def __rsub__(self, other: Value) -> Value:
        return -self + other


@dataclass(frozen=True)
class View:
    """An array; with no shape, one of its entries or a record's field."""

    start: Number
    shape: tuple[Value, ...]
    dtype: Any

    def at(self, index: Value) -> "View":
        index = self.shape[0] + index if isinstance(index, int) and index < 0 else index
        entries = text(index * math.prod(self.shape[1:]), INT, widen_only=True)
        start = f"getelementptr inbounds [{self.dtype.itemsize} x i8], ptr {self.start.name}, i64 {entries}"
        return View(computed(POINTER, start), self.shape[1:], self.dtype)

    def between(self, low: Value, high: Value) -> "View":
        if any(isinstance(end, int) and end < 0 for end in (low, high)):
            raise TypeError("a slice cannot count from the end")
        return View(self.at(low).start, (high - low, *self.shape[1:]), self.dtype)

    def field(self, name: str) -> "View":
        return self._part(*self.dtype.fields[name])

    def load(self) -> Value:
        """A row and a record stay where they are."""
        if self.shape or self.dtype.fields:
            return self
        if self.dtype == complex:
            return Complex(*(self._part(np.dtype(float), offset).load() for offset in (0, 8)))
        return computed(_STORED[self.dtype], f"load {_STORED[self.dtype]}, ptr {self.start.name}")

    def store(self, value: Value) -> None:
        if self.shape:
            raise TypeError("an array is written one entry at a time")
        if self.dtype == complex:
            for offset, part in ((0, Complex.of(value).real), (8, Complex.of(value).imag)):
                self._part(np.dtype(float), offset).store(part)
        else:
            _store(value, Number(_STORED[self.dtype], self.start.name))

    def _part(self, dtype: Any, offset: int) -> "View":
        start = computed(POINTER, f"getelementptr inbounds i8, ptr {self.start.name}, i64 {offset}")
        return View(start, (), dtype)


class Variable:
    """It has a place in memory for each number of its first value. LLVM turns these into registers."""

    def __init__(self) -> None:
        self._places: list[Value] = []  # that structure, once it has one

    def load(self) -> Value:
        if not self._places:
            raise TypeError("a variable is read before it is set")
        return mapped(self._places[0], lambda at: computed(at.kind, f"load {at.kind}, ptr {at.name}"))

    def store(self, value: Value) -> None:
        self._places = self._places or [mapped(value, self._allocate)]
        if repr(mapped(value, lambda _: 0)) != repr(mapped(self._places[0], lambda _: 0)):
            raise TypeError("a variable must keep its type")
        for number, place in zip(numbers_in(value), numbers_in(self._places[0]), strict=True):
            _store(number, place)

    @staticmethod
    def _allocate(number: Value) -> Number:
        place = Number(kind_of(number), "%" + writing.body.new_name())
        writing.body.variables.append(f"{place.name} = alloca {place.kind}")
        return place


def _store(number: Value, place: Number) -> None:
    write(f"store {place.kind} {text(number, place.kind, widen_only=True)}, ptr {place.name}")


def mapped(value: Value, function: Callable[[Value], Value]) -> Value:
    """The same structure, with each of its numbers replaced."""
    if isinstance(value, Number | int | float):
        return function(value)
    if isinstance(value, tuple):
        return getattr(value, "_make", tuple)([mapped(each, function) for each in value])
    if isinstance(value, View):
        return View(function(value.start), mapped(value.shape, function), value.dtype)
    if isinstance(value, Complex | complex):
        return Complex(function(value.real), function(value.imag))
    return value


def numbers_in(value: Value) -> list[Value]:
    numbers: list[Value] = []
    mapped(value, numbers.append)
    return numbers


def kind_of(number: Value) -> str:
    if isinstance(number, Number):
        return number.kind
    for kind, types in ((BOOL, bool | np.bool_), (INT, int | np.integer), (FLOAT, float)):
        if isinstance(number, types):
            return kind
    raise TypeError(f"a number is needed, not a {type(number).__name__}")


def widest(*numbers: Value) -> str:
    return max(map(kind_of, numbers), key=_WIDENING.index)


def text(number: Value, kind: str, widen_only: bool = False) -> str:
    """As an operand of that kind."""
    own = kind_of(number)
    if widen_only and own != kind and widest(number, Number(kind, "")) != kind:
        raise TypeError("a float cannot stand for an integer, nor either for a truth value")
    if not isinstance(number, Number):
        return "0x" + struct.pack(">d", number).hex() if kind == FLOAT else str(int(number))
    if own == kind:
        return number.name
    return computed(kind, f"{_CONVERSIONS[own, kind]} {own} {number.name} to {kind}").name


def intrinsic(name: str, *operands: Value) -> Number:
    """One of LLVM's functions of floats."""
    listed = ", ".join(f"double {text(each, FLOAT)}" for each in operands)
    return computed(FLOAT, f"call double @llvm.{name}.f64({listed})")
