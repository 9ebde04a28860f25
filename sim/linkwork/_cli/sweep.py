"""`linkwork sweep`"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

import linkwork
from linkwork._cli.options import (
    EngineName,
    JsonOption,
    OutOption,
    SetOption,
    TargetArgument,
    named_values,
    output_folder,
    overrides,
)
from linkwork._cli.progress import progress_bar
from linkwork._cli.terminal import execute
from linkwork._model.errors import InputError

if TYPE_CHECKING:
    from linkwork import SweepResult

_VARY = "A parameter or a path, with a list (30,35,40), a range (30..40) or a tolerance (+-0.1)."
_ENGINE = "What simulates the cases.  [default: the study's, or pybullet]"
_MOST_SHOWN = 5


def sweep_command(
    target: TargetArgument,
    vary: Annotated[list[str] | None, typer.Option("--vary", metavar="NAME=VALUES", help=_VARY)] = None,
    steps: Annotated[
        int | None, typer.Option("--steps", metavar="N", help="Values from each range.  [default: 5]")
    ] = None,
    samples: Annotated[
        int | None,
        typer.Option("--samples", metavar="N", help="Run so many random cases, instead of a grid."),
    ] = None,
    engine: Annotated[
        EngineName | None,
        typer.Option("--engine", metavar="pybullet|exact", case_sensitive=False, help=_ENGINE),
    ] = None,
    workers: Annotated[
        int | None,
        typer.Option(
            "--workers", metavar="N", help="How many processes to use.  [default: one for each core]"
        ),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    out: OutOption = None,
    json: JsonOption = False,
    set: SetOption = None,
) -> None:
    """Run a study for many values, here or on a cluster."""

    def workflow() -> "SweepResult":
        try:
            with progress_bar() as progress:
                return linkwork.sweep(
                    target,
                    vary=_varied(vary or []),
                    steps=steps,
                    samples=samples,
                    engine=None if engine is None else engine.value,
                    workers=workers,
                    scheduler=scheduler,
                    out=output_folder(out, target, "sweep"),
                    set=overrides(set),
                    progress=progress,
                )
        except KeyboardInterrupt:
            typer.echo("Finished cases are kept: run the same command again to go on.", err=True)
            raise

    execute(workflow, _describe, json, _any_crashed)


def _varied(settings: list[str]) -> dict[str, str]:
    varied: dict[str, str] = {}
    for name, values in named_values(settings, "--vary", "NAME=VALUES", "crank=30..40"):
        if name in varied:
            raise InputError(f"--vary names '{name}' twice", "List all its values at once: crank=30,35,40")
        varied[name] = values
    return varied


def _any_crashed(result: "SweepResult") -> bool:
    from linkwork._sweep.statuses import CRASHED

    return CRASHED in result.figures["statuses"]


def _describe(result: "SweepResult") -> Iterator[str]:
    from linkwork._sweep.statuses import Column
    from linkwork._sweep.table import known, results_of, telling, values_of

    figures, rows = result.figures, result.rows
    engine = "PyBullet" if figures["engine"] == "pybullet" else "the exact engine"
    counts = ", ".join(f"{count} {status}" for status, count in figures["statuses"].items())
    yield f"{figures['name']}: {figures['cases']} cases in {engine}: {counts}"
    if figures["resumed"]:
        yield f"{figures['resumed']} were finished earlier"
    results = results_of(result.study, [Column(name) for name in figures["varied"]], rows)
    for column in telling(results, rows, _MOST_SHOWN):
        values = known(values_of(column, rows))
        yield f"{column.name} from {values.min():.4g} to {values.max():.4g} {column.unit}"
