"""Kernels: the loops and branches that traced code cannot hold, written in Python and compiled by LLVM.

A kernel, and every function that it calls, keeps to a small part of the language:

- numbers, complex ones too, `None`, tuples and NamedTuples. A variable keeps the type that it first had;
- contiguous arrays of floats, integers, complex numbers or records, whose fields are read as attributes. An
  index is not checked, and only a constant one may be negative. A slice has no step, and is not clipped;
- assignments, `if`, `while`, `for`, `break`, `continue` and `return`, and the functions in `library.py`.

Nothing can be allocated, so the caller owns every array. Dividing by zero gives an infinity. It is not
checked that a variable is set before it is read, nor that an array may be written.
"""

import ctypes
import struct
from collections.abc import Callable, Hashable
from functools import partial, wraps
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from linkwork._codegen import machine_code
from linkwork._codegen.kernels.library import add_rows as add_rows
from linkwork._codegen.kernels.library import call as call
from linkwork._codegen.kernels.translation import translate
from linkwork._codegen.kernels.values import Complex, Number, mapped
from linkwork._codegen.tracing import Array

Function = TypeVar("Function", bound=Callable[..., Any])

# A record of a structured array. Its fields are attributes, which no static type describes.
Record = Any

_ENTRY = ctypes.CFUNCTYPE(None, ctypes.c_char_p, ctypes.c_void_p)  # calling it releases the GIL


class _Version(NamedTuple):
    """A kernel, compiled for some types of arguments."""

    function: Any
    packing: struct.Struct
    result: Any  # its structure
    results: Any  # the type of an array for its numbers


class Leading:
    """A kernel's first arguments, when many calls share them: they are looked through only once."""

    def __init__(self, *arguments: Any) -> None:
        self.arguments, self.words = arguments, list[Any]()
        self.types = _types(arguments, self.words)


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, once for each set of types that it is given."""
    versions: dict[Hashable, _Version] = {}

    def bind(leading: Leading, rest: tuple[Any, ...]) -> Callable[[], Any]:
        arguments, words = leading.arguments + rest, leading.words.copy()
        types = leading.types, _types(rest, words)
        if (version := versions.get(types)) is None:
            text, result, count = translate(function, arguments)
            packing = struct.Struct("".join("d" if isinstance(word, float) else "q" for word in words))
            entry = _ENTRY(machine_code.load(text, optimise=True)[0])
            version = versions[types] = _Version(entry, packing, result, ctypes.c_double * count)
        return partial(_run, version, version.packing.pack(*words), arguments)

    @wraps(function)
    def run(*arguments: Any) -> Any:
        return bind(_NO_LEADING, arguments)()

    vars(run).update(in_python=function, bind=bind)
    return cast(Function, run)


def bound(compiled_kernel: Any, *arguments: Any, after: Leading | None = None) -> Callable[[], Any]:
    """A call that is quick to make again, when only the contents of its arrays change."""
    return cast(Callable[[], Any], compiled_kernel.bind(after or _NO_LEADING, arguments))


def _run(version: _Version, words: bytes, _kept_alive: tuple[Any, ...]) -> Any:
    results = version.results()
    version.function(words, results)
    if isinstance(version.result, Number):
        return version.result.python_type(results[0])
    numbers = iter(results)
    return _in_python(mapped(version.result, lambda number: number.python_type(next(numbers))))


def _types(arguments: tuple[Any, ...], words: list[Any]) -> Hashable:
    """Each number, and each array's address, is appended to `words` on the way."""
    types: list[Any] = [type(arguments)]
    for each in arguments:
        if isinstance(each, np.ndarray):
            if not each.flags.c_contiguous:
                raise TypeError("a kernel takes only contiguous arrays")
            words.append(id(each))
            types += each.dtype, each.ndim
        elif isinstance(each, tuple):
            types.append(_types(each, words))
        else:
            if each is not None:
                words.append(each)
            types.append(type(each))
    return tuple(types)


_NO_LEADING = Leading()


def _in_python(result: Any) -> Any:
    if isinstance(result, tuple):
        return getattr(result, "_make", tuple)(map(_in_python, result))
    return complex(result.real, result.imag) if isinstance(result, Complex) else result


def copy(out: Array, values: Array) -> None:
    """As many as `out` holds."""
    for i in range(len(out)):
        out[i] = values[i]


def clear(out: Array) -> None:
    for i in range(len(out)):
        out[i] = 0.0
