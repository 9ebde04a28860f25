"""`view`: a live page that follows the files and the hand."""

import threading
import webbrowser
from contextlib import closing, suppress

from linkwork._view.server import LOOPBACK, serving
from linkwork._view.session import Session
from linkwork._view.source import LiveSource
from linkwork._workflows.loading import Overrides, Source


def view(target: Source, *, set: Overrides = None, port: int | None = None, browser: bool = True) -> None:
    """Show a mechanism or a study on a live page, until Ctrl-C or a notebook's interrupt.

    The page has sliders for the drives and the parameters, in the file's units, and a point to drag. It plays
    the study, marks collisions and singular poses, and follows the files as they are saved. It is served to
    this machine alone and needs no network. Its address is printed.

    Args:
        target: A mechanism or a study: a path, a bundled name, a mapping, or one that is loaded. Only a path
            or a name is followed, and one that is loaded has no sliders for its parameters.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles
            are in the file's units.
        port: The TCP port on 127.0.0.1. With None, the first that is free from 8080 on; with 0, any.
        browser: Whether to open the page in the default browser.

    Returns:
        None, once it is interrupted. No file is written unless "Write to file" is pressed.

    Raises:
        InputError: If the file is wrong at the start, or the port is taken. Later mistakes show on the page.

    Example:
        >>> linkwork.view("four_bar", set={"crank": 45})  # doctest: +SKIP
        Showing four_bar at http://127.0.0.1:8080 (Ctrl-C ends it)
    """
    source = LiveSource(target, set or {})
    subject = source.load()
    with serving(port) as server, closing(Session(server, source, subject)) as session:
        address = f"http://{LOOPBACK}:{server.get_port()}"
        name = "".join(filter(str.isprintable, subject.study.name))
        with suppress(KeyboardInterrupt):
            print(f"Showing {name} at {address} (Ctrl-C ends it)", flush=True)
            if browser:  # some browsers return only when they are closed
                threading.Thread(target=_open, args=[address], daemon=True).start()
            while True:
                session.step()


def _open(address: str) -> None:
    if not webbrowser.open(address):
        print("No browser could be opened; give the address to one yourself.", flush=True)
