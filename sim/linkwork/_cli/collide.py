"""`linkwork collide`"""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Annotated

import typer

import linkwork
from linkwork._cli.options import (
    EngineName,
    JsonOption,
    OutOption,
    SetOption,
    TargetArgument,
    output_folder,
    overrides,
)
from linkwork._cli.terminal import execute

if TYPE_CHECKING:
    from linkwork import CollideResult

_ENGINE_HELP = "Check the trajectory that this engine simulates, instead of the commanded motion."


def collide_command(
    target: TargetArgument,
    engine: Annotated[
        EngineName | None,
        typer.Option("--engine", metavar="pybullet|exact", case_sensitive=False, help=_ENGINE_HELP),
    ] = None,
    out: OutOption = None,
    json: JsonOption = False,
    set: SetOption = None,
) -> None:
    """Assign motion planes and check clearance."""

    def workflow() -> "CollideResult":
        folder = output_folder(out, target, "collide")
        return linkwork.collide(
            target, engine=None if engine is None else engine.value, out=folder, set=overrides(set)
        )

    execute(workflow, _describe, json)


def plane_lines(layers: Mapping[str, int]) -> Iterator[str]:
    """The stack from the top down."""
    for layer in sorted({*layers.values()}, reverse=True):
        yield f"plane {layer}: {', '.join(name for name in layers if layers[name] == layer)}"


def _describe(result: "CollideResult") -> Iterator[str]:
    count, motion = (
        len(result.collisions),
        "commanded" if result.figures["motion"] == "commanded" else "simulated",
    )
    verdict = f"{count} of {len(result.clearances)} pairs collide" if count else "no collision"
    yield f"{result.study.name}: {verdict} in the {motion} motion"
    yield from plane_lines(result.layers)
    if result.clearances and not count:
        closest = result.clearances[0]
        least = result.study.units.show_length(closest.least)
        yield f"least clearance {least}, between {closest.a} and {closest.b} at t = {closest.closest.t:.4g} s"
