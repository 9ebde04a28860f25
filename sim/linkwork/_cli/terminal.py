"""Running a workflow for the terminal: its summary, its errors and its exit status."""

import json
import os
import sys
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, NoReturn, TypeVar

import typer

from linkwork._cli.launch import BAD_INPUT, CRASHED, FAILED_CHECK, INTERRUPTED, Verdict
from linkwork._model.errors import LinkworkError
from linkwork._model.units import Units, small_length

if TYPE_CHECKING:
    from linkwork._model.results import Check, Result

AnyResult = TypeVar("AnyResult", bound="Result")


def execute(
    workflow: Callable[[], AnyResult],
    describe: Callable[[AnyResult], Iterable[str]],
    as_json: bool,
    crashed: Callable[[AnyResult], bool] = lambda result: False,
) -> None:
    """Run `workflow` and exit. `describe` gives a heading, and then the command's own lines.

    `crashed` tells whether some part of a result met an unexpected error.
    """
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
    raise Verdict(0 if result.ok else CRASHED if crashed(result) else FAILED_CHECK)


def refuse(error: LinkworkError, as_json: bool = False) -> NoReturn:
    typer.echo(typer.style("error: ", fg="red", bold=True) + _printable(str(error)), err=True)
    if as_json:
        typer.echo(json.dumps({"format": 1, "ok": False, "error": str(error)}, indent=2))
    raise typer.Exit(BAD_INPUT)


def _show(result: "Result", lines: list[str]) -> None:
    typer.echo(f"{_verdict(result)}  {_printable(lines[0])}")
    _label("failed: ", "red", result.failures)
    _label("warning: ", "yellow", result.warnings)
    units = getattr(getattr(result, "study", None), "units", Units())
    width = max((len(check.name) for check in result.checks), default=0)
    for line in [*(_check_line(check, width, units) for check in result.checks), *lines[1:]]:
        typer.echo(f"  {_printable(line)}")
    _label("note: ", "yellow", [note for note in result.notes if note not in result.warnings])
    if result.files:
        folder = os.path.commonpath([path.parent for path in result.files])
        entries = dict.fromkeys(path.relative_to(folder).parts[0] for path in result.files)
        typer.echo(_printable(f"Wrote {folder or '.'}{os.sep}: {', '.join(entries)}"))
    sys.stdout.flush()


def _verdict(result: "Result") -> str:
    from linkwork._model.results import verdict_of

    colour = "red" if not result.ok else "yellow" if result.warnings else "green"
    return typer.style(verdict_of(result), fg=colour, bold=True)


def _label(label: str, colour: str, texts: Iterable[str]) -> None:
    for text in texts:
        typer.echo(typer.style(label, fg=colour) + _printable(text))


def _check_line(check: "Check", width: int, units: Units) -> str:
    def shown(value: float) -> str:
        if check.quantity == "share":
            return f"{100 * value:.2g} %"
        if check.quantity == "length":
            return small_length(value)
        return f"{value / units.radians:.3g} {units.angle}" if check.quantity == "angle" else f"{value:.3g} J"

    line = f"{check.name:<{width}}  {shown(check.value):>11}"
    if check.tolerance is not None:
        line += f"  {'within' if check.passed else 'EXCEEDS'} {shown(check.tolerance)}"
    return "  ".join(filter(None, [line, "" if check.passed else check.detail, check.scope]))


def _printable(text: str) -> str:
    """Names come from files, and must not reach the terminal as control codes."""
    return "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text)
