"""Closed-loop mechanisms from YAML to PyBullet, with every run checked against exact kinematics.

Each command is a function that returns a result with NumPy arrays, in SI. Start with `help(linkwork.run)`,
or with `help(linkwork.Model)` for poses, Jacobians and mass matrices. The examples take for granted
`import linkwork` and `import numpy as np`.

The names below, `linkwork.closed_forms` and `linkwork.gym` are the public interface. They are imported on
first use, so that the command line starts at once.
"""

import ast
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from linkwork._api.configuration import Configuration as Configuration
    from linkwork._api.configuration import Singularity as Singularity
    from linkwork._api.linearisation import StateSpace as StateSpace
    from linkwork._api.model import Model as Model
    from linkwork._api.rollout import Rollout as Rollout
    from linkwork._geometry.collision.outcome import CollideResult as CollideResult
    from linkwork._model.errors import AssemblyError as AssemblyError
    from linkwork._model.errors import InputError as InputError
    from linkwork._model.errors import LinkworkError as LinkworkError
    from linkwork._model.errors import OutputError as OutputError
    from linkwork._model.errors import UnreachableError as UnreachableError
    from linkwork._model.errors import UnsupportedError as UnsupportedError
    from linkwork._model.mechanism import Mechanism as Mechanism
    from linkwork._model.results import Check as Check
    from linkwork._model.results import Forces as Forces
    from linkwork._model.results import KinematicsResult as KinematicsResult
    from linkwork._model.results import Result as Result
    from linkwork._model.results import RunResult as RunResult
    from linkwork._model.study import DriveState as DriveState
    from linkwork._model.study import Study as Study
    from linkwork._model.trajectory import Trajectory as Trajectory
    from linkwork._sweep.command import SweepResult as SweepResult
    from linkwork._sweep.command import sweep as sweep
    from linkwork._tuning.command import TuneResult as TuneResult
    from linkwork._tuning.command import tune as tune
    from linkwork._view.command import view as view
    from linkwork._workflows.build import build as build
    from linkwork._workflows.bundled import bundled as bundled
    from linkwork._workflows.bundled import new as new
    from linkwork._workflows.check import CheckResult as CheckResult
    from linkwork._workflows.check import check as check
    from linkwork._workflows.collide import collide as collide
    from linkwork._workflows.equilibrium import EquilibriumResult as EquilibriumResult
    from linkwork._workflows.equilibrium import equilibrium as equilibrium
    from linkwork._workflows.importing import ImportResult as ImportResult
    from linkwork._workflows.importing import import_model as import_model
    from linkwork._workflows.kinematics import kinematics as kinematics
    from linkwork._workflows.loading import load as load
    from linkwork._workflows.loading import load_study as load_study
    from linkwork._workflows.parts import PartsResult as PartsResult
    from linkwork._workflows.parts import parts as parts
    from linkwork._workflows.pybullet_client import load_in_pybullet as load_in_pybullet
    from linkwork._workflows.run import run as run
    from linkwork._workflows.simulation import Simulation as Simulation
    from linkwork._workflows.synthesize import SynthesisResult as SynthesisResult
    from linkwork._workflows.synthesize import synthesize as synthesize
    from linkwork._workflows.workspace import WorkspaceResult as WorkspaceResult
    from linkwork._workflows.workspace import workspace as workspace

__version__ = "0.1.0"


@cache
def _homes() -> dict[str, str]:
    """Each public name's module, read from the imports above so that there is one list."""
    nodes = ast.walk(ast.parse(Path(__file__).read_text(encoding="utf-8")))
    imports = [node for node in nodes if isinstance(node, ast.ImportFrom)]
    return {alias.name: node.module or "" for node in imports for alias in node.names if alias.asname}


def __dir__() -> list[str]:
    return sorted(_homes())


if not TYPE_CHECKING:
    __all__ = __dir__()

    def __getattr__(name: str) -> Any:
        if name in ("closed_forms", "gym"):
            return import_module(f"linkwork.{name}")
        if name not in _homes():
            raise AttributeError(f"module 'linkwork' has no attribute '{name}'")
        globals()[name] = getattr(import_module(_homes()[name]), name)
        return globals()[name]
