"""PyBullet itself, without the banner that it prints from C."""

from importlib import import_module
from typing import Any

from linkwork._geometry.quiet import quiet

__all__ = ["pybullet", "quiet"]

with quiet():
    pybullet: Any = import_module("pybullet")
