"""The functions that a kernel may call, apart from others like itself. They mean what they do in Python."""

import cmath
import math
from collections.abc import Callable
from functools import partial, reduce
from typing import Any, NamedTuple

from linkwork._codegen.kernels.values import (
    BOOL,
    FLOAT,
    INT,
    Complex,
    Number,
    Value,
    View,
    computed,
    intrinsic,
    kind_of,
    text,
    widest,
    write,
)

# By Python's name: LLVM's for integers, and for floats.
_COMPARISONS = {
    "Lt": ("slt", "olt"),
    "LtE": ("sle", "ole"),
    "Gt": ("sgt", "ogt"),
    "GtE": ("sge", "oge"),
    "Eq": ("eq", "oeq"),
    "NotEq": ("ne", "une"),
}


class Series(NamedTuple):
    """What a `for` goes through."""

    length: Value
    item: Callable[[Value], Value]


def call(function: Any, x: Any, y: Any) -> None:
    """For kernels: evaluate a generated function, given as its `Compiled.handle`, from x into y."""
    address = computed("ptr", f"inttoptr i64 {text(function.at(0).load(), INT)} to ptr")
    write(f"call void {address.name}({', '.join(f'ptr {each.start.name}' for each in (function, x, y))})")


def add_rows(out: Any, start: Any, scale: float, weights: Any, rows: Any) -> None:
    """For kernels: much quicker than two loops, as the sums stay in vector registers."""
    out[:] = start[: len(out)] + scale * (weights @ rows[: len(weights), : len(out)])


def _add_rows(out: View, start: View, scale: Value, weights: View, rows: View) -> None:
    if any(each.dtype != float for each in (out, start, weights, rows)):
        raise TypeError("add_rows takes arrays of floats")
    width, count, stride = (text(size, INT) for size in (*out.shape, *weights.shape, *rows.shape[1:]))
    write(
        f"call void @add_rows(i64 {width}, ptr {out.start.name}, ptr {start.start.name}, "
        f"double {text(scale, FLOAT)}, i64 {count}, ptr {weights.start.name}, "
        f"i64 {stride}, ptr {rows.start.name})"
    )


def compare(relation: str, a: Value, b: Value) -> Value:
    if relation in ("Is", "IsNot"):
        return (a is b) == (relation == "Is")
    kind = widest(a, b, 0)
    whole, real = _COMPARISONS[relation]
    instruction = f"fcmp {real}" if kind == FLOAT else f"icmp {whole}"
    return computed(BOOL, f"{instruction} {kind} {text(a, kind)}, {text(b, kind)}")


def truth(x: Value) -> Value:
    if not isinstance(x, Number):
        return bool(kind_of(x) and x)
    return x if x.kind == BOOL else compare("NotEq", x, 0)


def select(condition: Number, then: Value, otherwise: Value) -> Value:
    if isinstance(then, tuple):
        return tuple(select(condition, *pair) for pair in zip(then, otherwise, strict=True))
    kind = widest(then, otherwise)
    options = f"{kind} {text(then, kind)}, {kind} {text(otherwise, kind)}"
    return computed(kind, f"select i1 {condition.name}, {options}")


def item(sequence: Value, index: Value) -> Value:
    if isinstance(sequence, View):
        return sequence.at(index).load()
    if not isinstance(index, Number):
        return sequence[index]
    return reduce(
        lambda x, each: select(compare("Eq", index, each[0]), each[1], x), enumerate(sequence), sequence[0]
    )


def series(sequence: Value) -> Series:
    return sequence if isinstance(sequence, Series) else Series(_length(sequence), partial(item, sequence))


def _length(sequence: Value) -> Value:
    return sequence.shape[0] if isinstance(sequence, View) else len(sequence)


def _range(*ends: Value) -> Series:
    first, end, step = (0, *ends, 1) if len(ends) == 1 else (*ends, 1)[:3]
    if step not in (1, -1):
        raise TypeError("a range goes up or down by 1")
    return Series((end - first) * step, lambda k: first + k * step)


def _enumerate(sequence: Value) -> Series:
    length, at = series(sequence)
    return Series(length, lambda k: (k, at(k)))


def _absolute(x: Value) -> Value:
    if isinstance(x, Complex):
        return intrinsic("sqrt", x.real * x.real + x.imag * x.imag)
    return intrinsic("fabs", x) if kind_of(x) == FLOAT else _extreme("Gt", x, -x)


def _extreme(relation: str, *numbers: Value) -> Value:
    if len(numbers) == 1 and not isinstance(numbers := numbers[0], tuple):
        raise TypeError("min and max take numbers, or a tuple of them")
    return reduce(lambda a, b: select(compare(relation, b, a), b, a), numbers)


LIBRARY: dict[Any, Callable[..., Value]] = {
    **{getattr(math, name): partial(intrinsic, name) for name in ("sqrt", "sin", "cos", "copysign")},
    math.ceil: lambda x: Number(INT, text(intrinsic("ceil", x), INT)),
    cmath.rect: lambda size, angle: Complex(intrinsic("cos", angle), intrinsic("sin", angle)) * size,
    abs: _absolute,
    min: partial(_extreme, "Lt"),
    max: partial(_extreme, "Gt"),
    bool: truth,
    int: lambda x: Number(INT, text(x, INT)),
    float: lambda x: Number(FLOAT, text(x, FLOAT)),
    complex: Complex,
    len: _length,
    range: _range,
    enumerate: _enumerate,
    call: call,
    add_rows: _add_rows,
}
