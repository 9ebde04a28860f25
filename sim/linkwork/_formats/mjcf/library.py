"""MuJoCo itself, which is used where it is installed."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from warnings import catch_warnings


class MujocoFailed(Exception):
    """It says why."""


def has_mujoco() -> bool:
    return find_spec("mujoco") is not None


@contextmanager
def opened(path: Path) -> Iterator[tuple[Any, Any]]:
    """The library, and the file as it has read it. It would print its warnings, and log them to a file."""
    try:
        mujoco = import_module("mujoco")
        load, before = mujoco.MjSpec.from_file, mujoco.get_mju_user_warning()
    except (ImportError, AttributeError, RuntimeError) as error:
        raise MujocoFailed(f"the library is too old, or does not start ({error})") from error
    mujoco.set_mju_user_warning(lambda _: None)
    try:
        with catch_warnings(action="ignore"):
            spec = load(str(path))
            spec.compiler.fusestatic = False
            yield mujoco, spec
    except (ValueError, mujoco.FatalError) as error:
        raise MujocoFailed(" ".join(str(error).split())[:200]) from error
    finally:
        mujoco.set_mju_user_warning(before)
