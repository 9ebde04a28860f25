"""A worker process: cases come in on standard input and rows go out on standard output, pickled."""

import os
import pickle
import queue
import threading
from typing import BinaryIO

from linkwork._sweep.case import Case
from linkwork._sweep.rows import crash

_IDLE_SECONDS = 120  # on a cluster, nobody says that the sweep is over


def _listen(pipe: BinaryIO, cases: "queue.SimpleQueue[Case]") -> None:
    """The pipe closes however the parent ends, so a worker never outlives it, even within a case."""
    try:
        while True:
            cases.put(pickle.load(pipe))
    finally:
        os._exit(0)


def main() -> None:
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not mix with the rows
    cases: queue.SimpleQueue[Case] = queue.SimpleQueue()
    from linkwork._sweep.measuring import row_of

    threading.Thread(target=_listen, args=(incoming, cases), daemon=True).start()
    while True:
        try:
            case = cases.get(timeout=_IDLE_SECONDS)
        except queue.Empty:
            os._exit(0)
        try:
            row = row_of(case)
        except Exception as error:  # one case must not end the sweep
            row = crash(f"{type(error).__name__}: {error}")
        pickle.dump(row, outgoing)
        outgoing.flush()


if __name__ == "__main__":
    main()
