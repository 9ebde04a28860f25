"""`run`: simulate a study, and check the result against exact kinematics."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import Literal

from linkwork._engines.bullet import window
from linkwork._engines.bullet.scene import Blueprint, draw_up, require_runnable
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
_Done = tuple[RunResult, Callable[[], None]]  # and what plays the run in a window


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
    """Simulate a study, and check the run against exact kinematics.

    The drives follow the study's motion under its controller; with no motion, the mechanism moves freely. A
    run in PyBullet is also compared with the exact engine's, and repeated with a shorter step if a check
    fails. A failed check raises nothing, so look at `ok` before you use the numbers.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping with a file's content, or one that
            is loaded. A mechanism gets its default study.
        engine: "pybullet", or "exact" for linkwork's own engine, which is more accurate but has no contact.
        out: A folder for summary.json, trajectory.csv, forces.csv, report.html, the URDF and its meshes. With
            None, nothing is written.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.
        controller: A control law in place of the study's gains. At each sample it gets a `DriveState` and
            returns one effort for each drive [N m or N]. It serves more than one run, so it should reset any
            memory of its own when `t` is 0.
        urdf: The path of an edited copy of the generated URDF, for PyBullet to load instead.
        gui: Whether to play the finished run in PyBullet's window.
        progress: A function that is called with each stage's name and the share done, from 0 to 1.

    Returns:
        A `RunResult`, in SI. `trajectory` has the motion, `forces` the efforts and joint reactions, `checks`
        the errors with their tolerances, and `figures` the summary's numbers.

    Raises:
        InputError: If a file or an argument is wrong, or the written gains are unstable.
        AssemblyError: If the links cannot be joined at their sizes.
        UnsupportedError: If the engine cannot run this study, as the exact one cannot with contact.
        OutputError: If `out` cannot be written.

    Example:
        >>> result = linkwork.run("four_bar_cycle", set={"crank": 35})
        >>> result.ok, result.figures["max_loop_gap"] < 1e-6
        (True, True)
        >>> result.trajectory.position["P"].shape  # a row for every 0.01 s
        (201, 3)
        >>> sorted(result.forces.force)  # the joints' reactions
        ['A', 'B', 'C', 'O']
    """
    _check_options(engine, urdf, gui)
    stage: StageReporter = (lambda name: partial(progress, name)) if progress else (lambda name: None)
    study = load_study(target, set=set)
    if engine == "pybullet":
        require_runnable(study.mechanism)
    setup = set_up(study, external=controller is not None)
    parts = _Parts(setup, shown=gui or out is not None, edited=None if urdf is None else Path(urdf))
    simulate = _in_pybullet if engine == "pybullet" else _exactly
    result, play = simulate(setup, parts, controller, stage)
    result = replace(result, notes=result.notes + parts.notes)
    if out is not None:
        result = save(result, out, _files(result, parts), (*inputs_of(study), *filter(None, [parts.edited])))
    if gui:
        play()
    return result


class _Parts:
    """The links' motion planes, and the URDF and solids, which are made only if they are wanted."""

    def __init__(self, setup: Setup, shown: bool, edited: Path | None) -> None:
        self._setup, self.edited, contact = setup, edited, setup.study.collision.contact
        # Planes change no motion in the drawing's plane.
        self.layers, self._notes = stack(setup.study, setup.command) if shown or contact else ({}, ())

    @cached_property
    def blueprint(self) -> Blueprint:
        return draw_up(self._setup.study, self._setup.dynamics.mechanism, self.layers, self.edited)

    @property
    def notes(self) -> tuple[str, ...]:
        contact = self._setup.study.collision.contact and self.blueprint.contact
        return self._notes + (contact.notes if contact else ())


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


def _in_pybullet(
    setup: Setup, parts: _Parts, controller: ControlFunction | None, stage: StageReporter
) -> _Done:
    result, bullet = run_in_pybullet(setup, parts.blueprint, controller, stage)
    return result, lambda: window.show(parts.blueprint, *bullet.joint_rows(), result.trajectory)


def _exactly(setup: Setup, parts: _Parts, controller: ControlFunction | None, stage: StageReporter) -> _Done:
    reference = Reference(setup, controller, stage, bounded=False)
    return assess(setup, "exact", reference.schedule, reference.outcome, reference), lambda: None


def _files(result: RunResult, parts: _Parts) -> dict[str, str | bytes]:
    from linkwork._report.pages.run import run_page

    return {
        "trajectory.csv": trajectory_csv(result.trajectory, result.study.show.frames),
        "report.html": run_page(result, link_surfaces(result.study.mechanism, parts.layers)),
        **({"forces.csv": forces_csv(result.trajectory.t, result.forces)} if result.forces else {}),
        **({} if parts.edited else parts.blueprint.files),
    }
