"""`linkwork workspace`"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

import linkwork
from linkwork._cli.options import JsonOption, OutOption, SetOption, TargetArgument, output_folder, overrides
from linkwork._cli.terminal import execute

if TYPE_CHECKING:
    from linkwork import WorkspaceResult
    from linkwork._model.arrays import BoolArray

_MOST_TOLD = 3  # pairs that collide
_POINT_HELP = (
    "The point whose reach is mapped.  "
    "[default: the study's target, or `tool`, or the last moving point that is not a joint]"
)


def workspace_command(
    target: TargetArgument,
    point: Annotated[str | None, typer.Option("--point", metavar="NAME", help=_POINT_HELP)] = None,
    samples: Annotated[int, typer.Option("--samples", metavar="N", help="How many poses.")] = 10_000,
    height: Annotated[
        str | None,
        typer.Option("--height", metavar="Z", help="Find the tilts that are reached at this height."),
    ] = None,
    out: OutOption = None,
    json: JsonOption = False,
    set: SetOption = None,
) -> None:
    """Map where a point can go, its singularities and collisions."""
    folder = output_folder(out, target, "workspace")
    execute(
        lambda: linkwork.workspace(
            target, point=point, samples=samples, height=height, out=folder, set=overrides(set)
        ),
        _describe,
        json,
    )


def _describe(result: "WorkspaceResult") -> Iterator[str]:
    mechanism = result.mechanism
    shape = ("a curve", "a surface", "a volume")[result.figures["dimension"] - 1]
    yield f"{mechanism.name}: {result.point} reaches {shape}, sampled at {len(result.position)} poses"
    yield from _ranges(result, slice(None))
    yield f"singularity measure down to {result.measure.min():.2g} (0 is singular, 1 is the best pose)"
    yield from _collisions(result)
    if tilts := result.figures.get("tilts"):
        least, most = (mechanism.units.show_angle(tilts[key], 3) for key in ("every_way", "greatest"))
        height = mechanism.units.show_length(tilts["height"])
        yield f"at a height of {height}, {tilts['link']} tilts by {least} every way, and by {most} at most"


def _collisions(result: "WorkspaceResult") -> Iterator[str]:
    free, pairs = result.collision_free, result.figures["collisions"]
    if free.all():
        yield "every pose is free of collisions"
        return
    extent = f": {', '.join(_ranges(result, free))}" if free.any() else ""
    yield f"{free.sum()} of the {len(free)} poses are free of collisions{extent}"
    for pair in pairs[:_MOST_TOLD]:
        yield f"{pair['a']} and {pair['b']} collide in {pair['samples']}"
    if len(pairs) > _MOST_TOLD:
        yield f"{len(pairs) - _MOST_TOLD} more pair(s) collide; the report lists them all"


def _ranges(result: "WorkspaceResult", rows: "slice | BoolArray") -> Iterator[str]:
    mechanism = result.mechanism
    for axis, values in zip("xy" if mechanism.planar else "xyz", result.position[rows].T, strict=False):
        low, high = (
            mechanism.units.show_length(round(end, 12) + 0.0) for end in (values.min(), values.max())
        )
        yield f"{axis} from {low} to {high}"
