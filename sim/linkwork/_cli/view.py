"""`linkwork view`"""

from typing import Annotated

import typer

import linkwork
from linkwork._cli.options import SetOption, TargetArgument, overrides
from linkwork._cli.terminal import refuse
from linkwork._model.errors import LinkworkError

PortOption = Annotated[
    int | None,
    typer.Option(
        "--port",
        metavar="PORT",
        help="The port on 127.0.0.1; 0 takes any.  [default: the first free from 8080]",
    ),
]
NoBrowserOption = Annotated[bool, typer.Option("--no-browser", help="Only print the page's address.")]


def view_command(
    target: TargetArgument,
    set: SetOption = None,
    port: PortOption = None,
    no_browser: NoBrowserOption = False,
) -> None:
    """Move the mechanism by hand, on a live page that follows its file."""
    try:
        linkwork.view(target, set=overrides(set), port=port, browser=not no_browser)
    except LinkworkError as error:
        refuse(error)
