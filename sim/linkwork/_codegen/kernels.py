"""Kernels: the loops and branches that generated code cannot hold, compiled once by Numba.

This is the only module that uses Numba's private parts: the `_nrt` option, and `config.CACHE_DIR`.
"""

import hashlib
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import event
from numba.extending import intrinsic

from linkwork._codegen.cache import cache_folder
from linkwork._codegen.tracing import Array

Function = TypeVar("Function", bound=Callable[..., Any])

# A record of a structured array. Numba reads its fields as attributes, which no static type describes.
Record = Any

_PACKAGE = Path(__file__).parents[1]
# Reference counting would cost more than the arithmetic, so kernels allocate nothing: callers own all arrays.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "fastmath": {"contract"}, "no_cfunc_wrapper": True}


class _Announcer(event.Listener):  # type: ignore[misc]
    """Says once why nothing seems to happen."""

    def __init__(self) -> None:
        self.said = False

    def on_start(self, started: Any) -> None:
        if not self.said and started.data["dispatcher"].py_func.__module__.startswith("linkwork."):
            self.said = True
            print(
                "linkwork: compiling the kernels that this needs. Each is compiled once; allow some seconds.",
                file=sys.stderr,
            )

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Announcer())


def inner(function: Function) -> Function:
    """Compile a function into the kernels that call it: a call would copy every array's description."""
    return cast(Function, numba.njit(function, no_cpython_wrapper=True, forceinline=True, **_OPTIONS))


def shared(function: Function) -> Function:
    """As `inner`, for a large function with several callers, whose copies would take long to compile."""
    return cast(Function, numba.njit(function, no_cpython_wrapper=True, **_OPTIONS))


@intrinsic  # type: ignore[untyped-decorator]
def call(typing: Any, function: Any, x: Any, y: Any) -> Any:
    """For kernels: evaluate a generated function, given as its `Compiled.handle`, from x into y."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        arrays = [
            context.make_array(kind)(context, builder, each)
            for kind, each in zip(signature.args, arguments, strict=True)
        ]
        pointers = [array.data for array in arrays]
        kind = ir.FunctionType(ir.VoidType(), [pointer.type for pointer in pointers]).as_pointer()
        builder.call(
            builder.inttoptr(builder.fptosi(builder.load(pointers[0]), ir.IntType(64)), kind), pointers
        )

    return numba.void(function, x, y), generate


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and keep it on disk. It releases the GIL."""
    previous = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder() / _fingerprint(function.__module__))
    try:
        return cast(Function, numba.njit(function, cache=True, nogil=True, **_OPTIONS))
    finally:
        numba.config.CACHE_DIR = previous


@cache
def _fingerprint(module: str) -> str:
    """A digest of a module and of the kernel modules that it imports; Numba watches only the first."""
    source = _source(module)
    digest = hashlib.sha256(source.encode())
    for line in source.splitlines():
        if line.startswith("from linkwork._"):
            imported = line.split()[1]
            compiled = ".kernels." in imported or f"from {__name__} import" in _source(imported)
            if compiled or imported == __name__:
                digest.update(_fingerprint(imported).encode())
    return digest.hexdigest()[:16]


def _source(module: str) -> str:
    path = _PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")
    return path.read_text(encoding="utf-8") if path.is_file() else ""


@inner
def copy(out: Array, values: Array) -> None:
    """As many as `out` holds."""
    for i in range(len(out)):
        out[i] = values[i]


@inner
def clear(out: Array) -> None:
    for i in range(len(out)):
        out[i] = 0.0
