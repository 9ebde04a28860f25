"""`linkwork kinematics`"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

import linkwork
from linkwork._cli.cycle import cycle_lines
from linkwork._cli.options import JsonOption, OutOption, SetOption, TargetArgument, output_folder, overrides
from linkwork._cli.terminal import execute

if TYPE_CHECKING:
    from linkwork import KinematicsResult


def kinematics_command(
    target: TargetArgument,
    out: OutOption = None,
    json: JsonOption = False,
    set: SetOption = None,
    output: Annotated[
        str | None, typer.Option("--output", metavar="JOINT", help="Give this joint's cycle figures.")
    ] = None,
    dwell: Annotated[
        str | None, typer.Option("--dwell", metavar="ANGLE", help="Measure its wander over this crank angle.")
    ] = None,
) -> None:
    """Compute the commanded motion exactly, with no physics engine."""
    folder = output_folder(out, target, "kinematics")
    execute(
        lambda: linkwork.kinematics(target, out=folder, set=overrides(set), output=output, dwell=dwell),
        _describe,
        json,
    )


def _describe(result: "KinematicsResult") -> Iterator[str]:
    study, t = result.study, result.trajectory.t
    yield f"{study.name}: exact kinematics, {len(t)} samples over {t[-1]:.4g} s"
    for drive, effort in result.figures.get("forces", {}).get("effort", {}).items():
        unit = "N" if study.mechanism.coordinates[drive].slides else "N m"
        yield f"drive {drive} needs {effort['peak']:.3g} {unit} at its peak, {effort['rms']:.3g} {unit} RMS"
    if "cycle" in result.figures:
        yield from cycle_lines(study.mechanism, result.figures["cycle"])
