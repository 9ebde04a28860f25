"""Arguments that the commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from linkwork._model.errors import InputError


class EngineName(StrEnum):
    pybullet = "pybullet"
    exact = "exact"


EngineOption = Annotated[
    EngineName,
    typer.Option("--engine", metavar="pybullet|exact", case_sensitive=False, help="What simulates it."),
]
TargetArgument = Annotated[
    str, typer.Argument(metavar="TARGET", help="A file, or a name from `linkwork list`.")
]
OutOption = Annotated[
    Path | None,
    typer.Option("--out", metavar="DIR", help="Where to write.  [default: results/TARGET/COMMAND]"),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the summary as JSON, and nothing else.")]
SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="Change a parameter, or a value such as controller.kp."),
]


def overrides(settings: list[str] | None) -> dict[str, object]:
    return dict(named_values(settings, "--set", "NAME=VALUE", "crank=45"))


def named_values(settings: list[str] | None, flag: str, form: str, example: str) -> list[tuple[str, str]]:
    pairs = [setting.partition("=") for setting in settings or ()]
    for name, equals, _ in pairs:
        if not equals or not name.strip():
            raise InputError(f"{flag} needs {form}, not '{name}'", f"For example: {flag} {example}")
    return [(name.strip(), value.strip()) for name, _, value in pairs]


def output_folder(out: Path | None, target: str, command: str) -> Path:
    return out or Path("results") / (Path(target).stem.strip(".") or "_") / command
