"""PyBullet itself, without the text that it prints from C."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

__all__ = ["pybullet", "quiet"]

_C_LIBRARY = ctypes.CDLL("ucrtbase" if os.name == "nt" else None)


@contextmanager
def quiet() -> Iterator[None]:
    """Discard what is written to the process's standard output and error."""
    for stream in (sys.stdout, sys.stderr):
        if stream is not None:
            stream.flush()
    kept = {descriptor: os.dup(descriptor) for descriptor in (1, 2)}
    try:
        with open(os.devnull, "w") as nowhere:  # noqa: PTH123
            for descriptor in kept:
                os.dup2(nowhere.fileno(), descriptor)
        yield
    finally:
        _C_LIBRARY.fflush(None)  # or C's buffer would come out later
        for descriptor, copy in kept.items():
            os.dup2(copy, descriptor)
            os.close(copy)


with quiet():
    pybullet: Any = import_module("pybullet")
