"""Running a workflow for the terminal: its summary, its errors and its exit status."""

import json
import os
import sys
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, NoReturn, TypeVar

import typer

from linkwork._model.errors import LinkworkError
from linkwork._model.units import Units

if TYPE_CHECKING:
    from linkwork._model.results import Check, Result

AnyResult = TypeVar("AnyResult", bound="Result")

FAILED_CHECK, BAD_INPUT, INTERRUPTED = 1, 2, 130


def execute(
    workflow: Callable[[], AnyResult], describe: Callable[[AnyResult], Iterable[str]], as_json: bool
) -> None:
    """Run `workflow` and exit. `describe` gives a heading, and then the command's own lines."""
    try:
        result = workflow()
    except LinkworkError as error:
        refuse(error, as_json)
    except KeyboardInterrupt:
        typer.echo("Interrupted. Earlier results are untouched.", err=True)
        raise typer.Exit(INTERRUPTED) from None
    if as_json:
        from linkwork._formats.output import json_text

        typer.echo(json.dumps(json.loads(json_text(result.summary)), indent=2))
    else:
        _show(result, list(describe(result)))
    raise typer.Exit(0 if result.ok else FAILED_CHECK)


def refuse(error: LinkworkError, as_json: bool = False) -> NoReturn:
    typer.echo(typer.style("error: ", fg="red", bold=True) + _printable(str(error)), err=True)
    if as_json:
        typer.echo(json.dumps({"format": 1, "ok": False, "error": str(error)}, indent=2))
    raise typer.Exit(BAD_INPUT)


def small_length(metres: float) -> str:
    """An error, in the unit that suits it."""
    for unit, size in (("m", 1.0), ("mm", 1e-3), ("µm", 1e-6), ("nm", 1e-9)):
        if metres >= 0.1 * size and (unit != "m" or metres >= size):
            return f"{metres / size:.3g} {unit}"
    return f"{metres:.2g} m"


def _show(result: "Result", lines: list[str]) -> None:
    verdict = (
        typer.style("PASS", fg="green", bold=True) if result.ok else typer.style("FAIL", fg="red", bold=True)
    )
    typer.echo(f"{verdict}  {_printable(lines[0])}")
    units = getattr(getattr(result, "study", None), "units", Units())
    width = max((len(check.name) for check in result.checks), default=0)
    for line in [*(_check_line(check, width, units) for check in result.checks), *lines[1:]]:
        typer.echo(f"  {_printable(line)}")
    for label, colour, texts in (("failed: ", "red", result.failures), ("note: ", "yellow", result.notes)):
        for text in texts:
            typer.echo(typer.style(label, fg=colour) + _printable(text))
    if result.files:
        folder = os.path.commonpath([path.parent for path in result.files])
        entries = dict.fromkeys(path.relative_to(folder).parts[0] for path in result.files)
        typer.echo(_printable(f"Wrote {folder or '.'}{os.sep}: {', '.join(entries)}"))
    sys.stdout.flush()


def _check_line(check: "Check", width: int, units: Units) -> str:
    def shown(value: float) -> str:
        if check.quantity == "length":
            return small_length(value)
        return f"{value / units.radians:.3g} {units.angle}" if check.quantity == "angle" else f"{value:.3g} J"

    line = f"{check.name:<{width}}  {shown(check.value):>11}"
    if check.tolerance is None:
        return line
    return f"{line}  {'within' if check.passed else 'EXCEEDS'} {shown(check.tolerance)}" + (
        "" if check.passed else f"  {check.detail}"
    )


def _printable(text: str) -> str:
    """Names come from files, and must not reach the terminal as control codes."""
    return "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text)
