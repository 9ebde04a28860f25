"""PyBullet itself, without the banner that it prints from C, and whatever the process's locale."""

import locale
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from linkwork._geometry.quiet import quiet

__all__ = ["pybullet", "quiet", "reading_files"]

with quiet():
    pybullet: Any = import_module("pybullet")


@contextmanager
def reading_files() -> Iterator[None]:
    """PyBullet parses numbers by the C locale: under a decimal comma, a mass of 0.2 would be 0.

    The whole process's is changed, since a client with a window loads on another thread.
    """
    with quiet():  # which lets in one thread at a time
        users = locale.setlocale(locale.LC_NUMERIC)
        try:
            locale.setlocale(locale.LC_NUMERIC, "C")
            yield
        finally:
            locale.setlocale(locale.LC_NUMERIC, users)
