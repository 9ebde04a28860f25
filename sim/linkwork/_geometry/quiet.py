"""Keeping what C libraries print off our standard output, where it would spoil `--json`."""

import ctypes
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_ONE_AT_A_TIME = threading.RLock()  # the descriptor belongs to the whole process


@contextmanager
def c_output_discarded() -> Iterator[None]:
    with _ONE_AT_A_TIME:
        try:
            saved = os.dup(1)
        except OSError:  # there is no standard output
            yield
            return
        _flush_c_streams()
        sink = os.open(os.devnull, os.O_WRONLY)
        try:
            os.dup2(sink, 1)
            yield
        finally:
            _flush_c_streams()
            os.dup2(saved, 1)
            os.close(saved)
            os.close(sink)


def _flush_c_streams() -> None:
    with suppress(OSError, AttributeError):
        ctypes.CDLL("ucrtbase" if os.name == "nt" else None).fflush(None)
