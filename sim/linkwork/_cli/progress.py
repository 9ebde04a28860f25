"""A progress bar that appears only once a command has proved slow."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_PATIENCE = 1.0  # [s]


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None] | None]:
    """Gives a function of a stage's name and the share done; or None if no terminal would show it."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, auto_refresh=False)
    task, began = bar.add_task("", total=1.0), time.monotonic()
    shown = began + _PATIENCE

    def report(stage: str, share: float) -> None:
        nonlocal shown
        if time.monotonic() > shown:
            if stage != bar.tasks[0].description:
                bar.reset(task, description=stage)
            bar.start()
            bar.update(task, completed=share, refresh=True)
            shown = time.monotonic() + 0.1

    try:
        yield report
    finally:
        bar.stop()
