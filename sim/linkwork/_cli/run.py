"""`linkwork run`"""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import linkwork
from linkwork._cli.options import (
    EngineName,
    EngineOption,
    JsonOption,
    OutOption,
    SetOption,
    TargetArgument,
    output_folder,
    overrides,
)
from linkwork._cli.progress import progress_bar
from linkwork._cli.terminal import execute

if TYPE_CHECKING:
    from linkwork import RunResult


def run_command(
    target: TargetArgument,
    engine: EngineOption = EngineName.pybullet,
    out: OutOption = None,
    json: JsonOption = False,
    set: SetOption = None,
    gui: Annotated[bool, typer.Option("--gui", help="Play the finished run in PyBullet's window.")] = False,
    urdf: Annotated[
        Path | None,
        typer.Option("--urdf", metavar="FILE", help="Load this edited copy of the generated URDF."),
    ] = None,
) -> None:
    """Simulate a study, and check the run against exact kinematics."""

    def workflow() -> "RunResult":
        folder = output_folder(out, target, "run")
        with progress_bar() as progress:
            return linkwork.run(
                target,
                engine=engine.value,
                out=folder,
                set=overrides(set),
                urdf=urdf,
                gui=gui,
                progress=progress,
            )

    execute(workflow, _describe, json)


def _describe(result: "RunResult") -> Iterator[str]:
    study, settings, controller = result.study, result.figures["settings"], result.figures["controller"]
    how = f"PyBullet, step {settings['step'] * 1e3:.3g} ms" if "step" in settings else "the exact engine"
    yield f"{study.name}: {result.trajectory.t[-1]:.4g} s in {how}"
    for drive, figures in result.figures["drives"].items() if study.commanded else ():
        slides = study.mechanism.coordinates[drive].slides
        gains = [
            f"{k} {controller[k][drive]:.3g}"
            for k in ("kp", "kd", "ki")
            if isinstance(controller.get(k), dict)
        ]
        yield (
            f"drive {drive}: RMS error {study.units.show_coordinate(figures['rms_tracking_error'], slides)}, "
            f"peak effort {figures['peak_effort']:.3g} {'N' if slides else 'N m'}"
            + (f" ({', '.join(gains)})" if gains else "")
        )
