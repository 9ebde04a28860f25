"""Running cases on a Dask cluster, whose machines need not see any of this one's files."""

import asyncio
import logging
import pickle
import tempfile
import time
from collections.abc import Mapping
from concurrent.futures import CancelledError
from functools import partial
from pathlib import Path
from typing import Any

import linkwork
from linkwork._model.errors import InputError, LinkworkError, Location
from linkwork._sweep.case import Case, file_digest
from linkwork._sweep.processes import Done, Workers
from linkwork._sweep.rows import crash
from linkwork._sweep.statuses import Row

_CONNECT_SECONDS, _WORKER_SECONDS = 10, 120
_RECOUNT_SECONDS = 5.0
_OPTION = Location("--scheduler")
_RESUME = "Finished cases are kept: run the same command again to go on."
_WORKERS = Workers()  # on a Dask worker: one process for each of its threads, since PyBullet holds the GIL


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                "a cluster needs Dask", 'Install it: pip install "dask[distributed]"', _OPTION
            ) from None
        if not address.strip():
            raise InputError("the address is empty", "Give it as tcp://HOST:8786.", _OPTION)
        try:
            self._client: Any = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            mend = "Start one with `dask scheduler`, and give its address as tcp://HOST:8786."
            raise InputError(f"no Dask scheduler answers at {address}: {error}", mend, _OPTION) from None
        self._address, self._began = address, time.monotonic()
        self._threads, self._counted = 0, -_RECOUNT_SECONDS
        self._files: dict[str, Any] = {}
        self._futures: set[Any] = set()  # Dask forgets a task whose future is dropped

    def room(self) -> int:
        """Workers may come and go."""
        now = time.monotonic()
        try:
            if self._client.status != "running":
                raise OSError
            if now > self._counted + _RECOUNT_SECONDS or not self._threads:
                self._threads, self._counted = sum(self._client.nthreads().values()), now
        except OSError:
            raise self._gone() from None
        if self._threads:
            self._began = now
        elif now > self._began + _WORKER_SECONDS:
            problem = f"the scheduler at {self._address} has had no workers for {_WORKER_SECONDS} s"
            raise LinkworkError(problem, f"Start some with `dask worker {self._address}`. {_RESUME}")
        return 4 + 3 * self._threads

    def submit(self, case: Case, done: Done) -> None:
        files = {str(path): self._shipped(path) for path in case.meshes}
        # As bytes, so that Dask does not search the case for tasks.
        future = self._client.submit(run_case, linkwork.__version__, pickle.dumps(case), files, pure=False)
        self._futures.add(future)
        future.add_done_callback(lambda finished: done(partial(self._row, finished)))

    def close(self) -> None:
        # Dask logs a traceback if it is closed while it seeks a lost scheduler; our error says more.
        logger = logging.getLogger("distributed.client")
        logger.disabled, disabled = True, logger.disabled
        try:
            self._client.close()
        finally:
            logger.disabled = disabled

    def _gone(self) -> LinkworkError:
        return LinkworkError(f"the scheduler at {self._address} is gone, or cancelled the sweep", _RESUME)

    def _shipped(self, path: Path) -> Any:
        """Sent once. As a task, unlike scattered data, it survives the loss of the worker that has it."""
        if (digest := file_digest(path)) not in self._files:
            self._files[digest] = self._client.submit(bytes, path.read_bytes(), pure=False)
        return self._files[digest]

    def _row(self, future: Any) -> Row:
        from distributed import KilledWorker

        try:
            row: Row = future.result()
        except KilledWorker:
            return crash("Each Dask worker that was given it died.")
        except LinkworkError:
            raise
        except (CancelledError, asyncio.CancelledError):
            raise self._gone() from None
        except Exception as error:
            problem = f"the cluster could not run a case: {type(error).__name__}: {error}"
            mend = f"The scheduler and its workers need the same linkwork as this machine. {_RESUME}"
            raise LinkworkError(problem, mend) from None
        finally:
            self._futures.discard(future)
        return row


def run_case(version: str, pickled: bytes, files: Mapping[str, bytes]) -> Row:
    """What a Dask worker does."""
    if version != linkwork.__version__:
        raise LinkworkError(
            f"a worker has linkwork {linkwork.__version__}, not {version}", "Install the same on all."
        )
    case: Case = pickle.loads(pickled)
    with tempfile.TemporaryDirectory(prefix="linkwork-") as folder:
        copies = {}
        for index, (path, content) in enumerate(files.items()):
            copies[path] = Path(folder, str(index), Path(path).name)
            copies[path].parent.mkdir()
            copies[path].write_bytes(content)
        row = _WORKERS.run(case.with_meshes(lambda path: copies[str(path)]))
    for path, copy in copies.items():
        row["reason"] = str(row["reason"]).replace(str(copy), path)
    return row
