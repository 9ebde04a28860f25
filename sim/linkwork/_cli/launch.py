"""Starting the command line so that status 1 only ever means a failed check.

Python gives 1 for any exception, and Typer for a closed pipe or an abort. Only the standard library is
imported here, so that a broken install is caught too.
"""

import atexit
import gc
import json
import os
import sys
import traceback
from contextlib import suppress

FAILED_CHECK, BAD_INPUT, CRASHED, INTERRUPTED, CLOSED_PIPE = 1, 2, 3, 130, 141
# Imports make many objects that live to the end. Searching them for garbage would take a fifth of a run.
_OBJECTS_BETWEEN_COLLECTIONS = 300_000


class Verdict(SystemExit):
    """The exit of a command that ran to its end."""


def launch() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    try:
        from linkwork._cli.main import main

        main()
    except SystemExit as leaving:
        if isinstance(leaving, Verdict) or leaving.code in (None, 0, BAD_INPUT, INTERRUPTED):
            raise
        sys.exit(_status_after(leaving.__context__ or leaving))
    except BaseException as error:
        sys.exit(_status_after(error))


def _status_after(error: BaseException) -> int:
    if KeyboardInterrupt in (type(error), type(error.__cause__)):
        return INTERRUPTED
    if not isinstance(error, BrokenPipeError):
        with suppress(OSError):  # the fault may be that nothing can be printed
            _explain(error)
    # Python would fail again on what is left in the buffers, and change the status.
    for descriptor in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
    return CLOSED_PIPE if isinstance(error, BrokenPipeError) else CRASHED


def _explain(error: BaseException) -> None:
    problem = f"unexpected {type(error).__name__}: {error}"
    traceback.print_exception(error)
    print(f"error: {problem}", file=sys.stderr)
    print("This is a fault of linkwork or of this machine, not a failed check.", file=sys.stderr, flush=True)
    if "--json" in sys.argv:
        print(json.dumps({"format": 1, "ok": False, "error": problem}, indent=2), flush=True)
