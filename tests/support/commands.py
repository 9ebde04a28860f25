"""Running the command line, in this process for speed or in its own."""

import subprocess
import sys

from typer.testing import CliRunner

from linkwork._cli.main import app


def invoke(*arguments):
    """An exception that would have been a traceback is raised."""
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def spawn(*arguments, prefix=(), **options):
    command = [*prefix, sys.executable, "-m", "linkwork", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
