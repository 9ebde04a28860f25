"""How kernels are compiled, and where they are cached."""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core import event
from numba.extending import overload

Function = TypeVar("Function", bound=Callable[..., Any])

# A record of a structured array. Numba reads its fields as attributes, which no static type describes.
Record = Any

_PACKAGE = Path(__file__).parent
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
                "linkwork: compiling the kernels that this needs. Each is compiled once; allow a minute.",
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


def spliced(function: Function) -> Function:
    """As `inner`, for a thin function over large ones, which every level compiled apart optimises again."""
    return cast(Function, numba.njit(function, inline="always", **_OPTIONS))


def by_kind(versions: Mapping[type, Callable[..., Any]]) -> Callable[..., Any]:
    """For kernels to call: whichever plain function suits the class of the first argument, a NamedTuple.

    The choice is made when compiling, so it costs nothing, and versions that a run does not need wait.
    """

    def chosen(*arguments: Any) -> Any:
        return versions[type(arguments[0])](*arguments)

    overload(chosen, jit_options=_OPTIONS | {"forceinline": True}, strict=False)(
        lambda *types: versions[types[0].instance_class]
    )
    return chosen


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and keep it on disk. It releases the GIL."""
    previous = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(_cache_root() / _fingerprint(function.__module__))
    try:
        return cast(Function, numba.njit(function, cache=True, nogil=True, **_OPTIONS))
    finally:
        numba.config.CACHE_DIR = previous


@cache
def _cache_root() -> Path:
    chosen = os.environ.get("LINKWORK_CACHE") or numba.config.CACHE_DIR
    root = Path(chosen or platformdirs.user_cache_dir("linkwork"))
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:
        return Path(_scratch_cache().name)
    return root


@cache
def _scratch_cache() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="linkwork-")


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
