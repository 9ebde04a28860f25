"""The `linkwork` command. Each command's module imports its workflow only when it runs."""

import os
import sys
from typing import Annotated

import typer

import linkwork
from linkwork._cli.build import build_command
from linkwork._cli.bundled import list_command, new_command
from linkwork._cli.check import check_command
from linkwork._cli.collide import collide_command
from linkwork._cli.equilibrium import equilibrium_command
from linkwork._cli.importing import import_command
from linkwork._cli.kinematics import kinematics_command
from linkwork._cli.parts import parts_command
from linkwork._cli.run import run_command
from linkwork._cli.sweep import sweep_command
from linkwork._cli.synthesize import synthesize_command
from linkwork._cli.tune import tune_command
from linkwork._cli.view import view_command
from linkwork._cli.workspace import workspace_command

app = typer.Typer(
    help="Closed-loop mechanisms from YAML to PyBullet, with every run checked against exact kinematics.",
    epilog="Exit status: 0 all checks hold, 1 a check failed, 2 bad input, 3 an unexpected error. "
    "Try: linkwork run class_v_cycle",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("run")(run_command)
app.command("view")(view_command)
app.command("kinematics")(kinematics_command)
app.command("equilibrium")(equilibrium_command)
app.command("check")(check_command)
app.command("tune")(tune_command)
app.command("sweep")(sweep_command)
app.command("synthesize")(synthesize_command)
app.command("collide")(collide_command)
app.command("parts")(parts_command)
app.command("workspace")(workspace_command)
app.command("build")(build_command)
app.command("import")(import_command)
app.command("list")(list_command)
app.command("new")(new_command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"linkwork {linkwork.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    # The matrices are small: threads in BLAS only cost time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    app()
