"""Keeping what C libraries print out of our output, where it would spoil `--json`."""

import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

_ONE_AT_A_TIME = threading.RLock()  # the descriptors belong to the whole process


@contextmanager
def quiet() -> Iterator[None]:
    """Discard what is written to the process's standard output and error."""
    with _ONE_AT_A_TIME, ExitStack() as undo:
        _flush()
        sink = os.open(os.devnull, os.O_WRONLY)
        undo.callback(os.close, sink)
        for descriptor in (1, 2):
            with suppress(OSError):  # it may be closed
                saved = os.dup(descriptor)
                undo.callback(os.close, saved)
                undo.callback(os.dup2, saved, descriptor)
                os.dup2(sink, descriptor)
        undo.callback(_flush)  # or C's buffer would come out later
        yield


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError, AttributeError):
            stream.flush()
    with suppress(OSError, AttributeError):
        ctypes.CDLL("ucrtbase" if os.name == "nt" else None).fflush(None)
