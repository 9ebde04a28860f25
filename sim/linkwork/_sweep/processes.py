"""Running cases on this machine's cores.

Workers are plain subprocesses, not multiprocessing's: a script that sweeps needs no `__main__` guard, a Dask
worker may start them, and a crash inside PyBullet costs one case.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Protocol

from linkwork._sweep.case import Case
from linkwork._sweep.rows import crash
from linkwork._sweep.statuses import Row

Done = Callable[[Callable[[], Row]], None]  # is called, on any thread, with what gives the row or raises
Process = subprocess.Popen[bytes]

_ATTEMPTS = 2
_WATCH_SECONDS = 0.5


class Runner(Protocol):
    def room(self) -> int:
        """How many cases should be under way. It raises if no more can be run."""

    def submit(self, case: Case, done: Done) -> None: ...

    def close(self) -> None:
        """Abandon what is under way."""


class Workers:
    """As many processes as there are threads that ask at once, each started when it is first needed."""

    def __init__(self) -> None:
        self._idle: list[Process] = []
        self._all: set[Process] = set()
        self._lock, self._closed = threading.Lock(), False

    def run(self, case: Case, abandoned: Callable[[], bool] = lambda: False) -> Row:
        """The case is stopped soon after `abandoned` says so."""
        status = None
        for _ in range(_ATTEMPTS):
            if abandoned() or (process := self._take()) is None:
                break
            assert process.stdin and process.stdout
            try:
                with _watched(process, abandoned):
                    process.stdin.write(pickle.dumps(case))
                    process.stdin.flush()
                    row: Row = pickle.load(process.stdout)
            except (OSError, EOFError, ValueError, pickle.UnpicklingError):
                status = self._end(process)
            else:
                self._idle.append(process)
                return row
        return crash(f"The process that ran it ended with status {status}, {_ATTEMPTS} times.")

    def close(self) -> None:
        with self._lock:
            self._closed = True
            processes = list(self._all)
        for process in processes:
            process.kill()
        for process in processes:
            self._end(process)

    def _take(self) -> Process | None:
        with self._lock:
            while self._idle and not self._closed:
                if (process := self._idle.pop()).poll() is None:
                    return process
                self._end(process)
            if self._closed:
                return None
            settings = {"OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
            # In a session of its own, so that Ctrl-C reaches only the parent, which then ends it.
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", f"{__package__}.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | settings,
                start_new_session=True,
            )
            self._all.add(process)
            return process

    def _end(self, process: Process) -> int:
        process.kill()
        status = process.wait()
        for pipe in filter(None, (process.stdin, process.stdout)):
            with contextlib.suppress(OSError):
                pipe.close()
        self._all.discard(process)
        return status


@contextlib.contextmanager
def _watched(process: Process, abandoned: Callable[[], bool]) -> Iterator[None]:
    over = threading.Event()

    def watch() -> None:
        while not over.wait(_WATCH_SECONDS):
            if abandoned():
                process.kill()

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        over.set()


class Cores:
    def __init__(self, count: int | None) -> None:
        usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self._count = count or usable or 1
        self._workers, self._threads = Workers(), ThreadPoolExecutor(self._count)

    def room(self) -> int:
        return 2 * self._count

    def submit(self, case: Case, done: Done) -> None:
        self._threads.submit(done, lambda: self._workers.run(case))

    def close(self) -> None:
        self._workers.close()
        self._threads.shutdown(cancel_futures=True)
