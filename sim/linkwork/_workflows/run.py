"""`run`: simulate a study, and check the result against exact kinematics."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Literal

from linkwork._engines.bullet import window
from linkwork._engines.bullet.scene import draw_up, require_runnable
from linkwork._formats.result_tables import forces_csv, trajectory_csv
from linkwork._geometry.solids import link_surfaces
from linkwork._model.errors import InputError
from linkwork._model.results import RunResult
from linkwork._model.study import ControlFunction
from linkwork._planning.setup import Setup, set_up
from linkwork._planning.stacking import stack
from linkwork._verification.assessment import assess
from linkwork._verification.reference import Reference, StageReporter
from linkwork._verification.refinement import run_in_pybullet
from linkwork._workflows.loading import Overrides, Source, inputs_of, load_study
from linkwork._workflows.saving import save

Engine = Literal["pybullet", "exact"]


def run(
    target: Source,
    *,
    engine: Engine = "pybullet",
    out: str | Path | None = None,
    set: Overrides = None,
    controller: ControlFunction | None = None,
    urdf: str | Path | None = None,
    gui: bool = False,
    progress: Callable[[str, float], None] | None = None,
) -> RunResult:
    """Simulate a study, or a mechanism's default study, and measure the errors.

    `controller` replaces the study's gains: it gets a `DriveState` at each sample and returns the efforts.
    It serves more than one run, so it should reset any memory of its own when `t` is 0.
    `urdf` is an edited copy of the generated URDF, for PyBullet to load instead.
    `gui` plays the run in PyBullet's window. `progress` is told each stage's name and the share done.
    """
    _check_options(engine, urdf, gui)
    study = load_study(target, set=set)
    if engine == "pybullet":
        require_runnable(study.mechanism)
    setup = set_up(study, external=controller is not None)
    stage: StageReporter = (lambda name: partial(progress, name)) if progress else (lambda name: None)
    if engine == "exact" and out is None:
        return _run_exactly(setup, controller, stage)
    # Planes change no motion in the drawing's plane, so they are sought only if solids are wanted.
    layers, notes = (
        stack(study, setup.command) if out is not None or gui or study.collision.contact else ({}, ())
    )
    blueprint = draw_up(study, setup.dynamics.mechanism, layers, None if urdf is None else Path(urdf))
    if engine == "exact":
        result = _run_exactly(setup, controller, stage)
    else:
        result, bullet = run_in_pybullet(setup, blueprint, controller, stage)
    notes += blueprint.contact.notes if blueprint.contact else ()
    result = replace(result, notes=result.notes + notes)
    if out is not None:
        files = {**_files(result, layers), **({} if urdf else blueprint.files)}
        result = save(result, out, files, (*inputs_of(study), *([Path(urdf)] if urdf else [])))
    if gui:
        window.show(blueprint, *bullet.joint_rows(), result.trajectory)
    return result


def check_engine(engine: str) -> None:
    if engine not in ("pybullet", "exact"):
        raise InputError(f"there is no engine '{engine}'", "Choose pybullet or exact.")


def _check_options(engine: str, urdf: str | Path | None, gui: bool) -> None:
    check_engine(engine)
    if engine == "exact" and (gui or urdf):
        raise InputError(
            f"--{'gui' if gui else 'urdf'} is for PyBullet", "Leave it out, or use --engine pybullet."
        )
    if gui:
        window.require_display()


def _run_exactly(setup: Setup, controller: ControlFunction | None, stage: StageReporter) -> RunResult:
    reference = Reference(setup, controller, stage, bounded=False)
    return assess(setup, "exact", reference.schedule, reference.outcome, reference)


def _files(result: RunResult, layers: Mapping[str, int]) -> dict[str, str]:
    from linkwork._report.pages.run import run_page

    files = {
        "trajectory.csv": trajectory_csv(result.trajectory),
        "report.html": run_page(result, link_surfaces(result.study.mechanism, layers)),
    }
    return files | ({"forces.csv": forces_csv(result.trajectory.t, result.forces)} if result.forces else {})
