"""Running cases on a Dask cluster, whose machines need not see any of this one's files.

Dask's client lives on a thread of its own, which never keeps the process alive. The caller's thread only
leaves messages for it, so Ctrl-C cannot strike inside Dask, and nothing waits for a cluster that is silent.
"""

import asyncio
import logging
import queue
import tempfile
import threading
import time
import uuid
from collections.abc import Mapping
from concurrent.futures import CancelledError
from contextlib import AsyncExitStack, suppress
from functools import partial
from pathlib import Path
from typing import Any

from linkwork._model.errors import InputError, LinkworkError, Location
from linkwork._sweep.case import Case, file_digest
from linkwork._sweep.parcels import exact_version, packed, unpacked
from linkwork._sweep.processes import Done, Workers
from linkwork._sweep.rows import crash
from linkwork._sweep.statuses import Row

_CONNECT_SECONDS, _WORKER_SECONDS, _CLOSE_SECONDS = 10, 120, 3
_RECOUNT_SECONDS = 1.0
_OPTION = Location("--scheduler")
_RESUME = "Finished cases are kept: run the same command again to go on."
_SAME = "The cluster needs the same Dask as this machine, and its workers the same linkwork."
# As text: a worker without linkwork dies if it is sent the function itself, and tells the client nothing.
_CALL = f"__import__('{__name__}', fromlist=['run_case']).run_case(version, parcel, files)"
_WORKERS = Workers()  # on a Dask worker: one process for each of its threads, since PyBullet holds the GIL

File = tuple[str, bytes]  # its name without a folder, and its content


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
        self._dask: Any = distributed
        self._address, self._threads, self._manned = address, 0, time.monotonic()
        self._schedulers_dask = ""
        self._contents: dict[str, bytes] = {}  # of the meshes, by digest
        self._shipped: dict[str, Any] = {}
        self._awaited: set[asyncio.Task[None]] = set()
        self._loop, self._closing = asyncio.new_event_loop(), asyncio.Event()
        self._connected: queue.SimpleQueue[LinkworkError | None] = queue.SimpleQueue()
        self._thread = threading.Thread(target=self._serve, name="linkwork-cluster", daemon=True)
        self._thread.start()
        try:
            if failure := self._connected.get():
                raise failure
        except BaseException:
            self.close()
            raise

    def room(self) -> int:
        """Workers may come and go."""
        if not self._thread.is_alive():
            raise self._gone()
        if time.monotonic() > self._manned + _WORKER_SECONDS:
            problem = f"the scheduler at {self._address} has shown no workers for {_WORKER_SECONDS} s"
            raise LinkworkError(problem, f"Start some with `dask worker {self._address}`. {_RESUME}")
        return 4 + 3 * self._threads

    def submit(self, case: Case, done: Done) -> None:
        digests = {path: file_digest(path) for path in case.meshes}
        for path, digest in digests.items():
            if digest not in self._contents:
                self._contents[digest] = path.read_bytes()
        with suppress(RuntimeError):  # the thread has ended, as `room` will say
            self._loop.call_soon_threadsafe(self._begin, packed(case), digests, done)

    def close(self) -> None:
        # Dask logs a traceback if it is closed while it seeks a lost scheduler; our error says more.
        logger = logging.getLogger("distributed.client")
        logger.disabled, disabled = True, logger.disabled
        try:
            with suppress(RuntimeError):
                self._loop.call_soon_threadsafe(self._closing.set)
            self._thread.join(_CLOSE_SECONDS)
        finally:
            logger.disabled = disabled

    def _gone(self) -> LinkworkError:
        problem = f"the scheduler at {self._address} is gone, or cancelled the sweep"
        if self._schedulers_dask == self._dask.__version__:
            return LinkworkError(problem, _RESUME)
        versions = f"It has Dask {self._schedulers_dask}, and this machine {self._dask.__version__}."
        return LinkworkError(problem, f"{versions} {_SAME} {_RESUME}")

    # The rest runs on the client's thread.

    def _serve(self) -> None:
        with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
            runner.run(self._session())

    async def _session(self) -> None:
        async with AsyncExitStack() as closing:
            try:
                self._client = self._dask.Client(
                    self._address, timeout=_CONNECT_SECONDS, set_as_default=False, asynchronous=True
                )
                closing.push_async_callback(self._client.close)
                await self._client
                self._schedulers_dask = (await self._client.scheduler.versions())["packages"]["distributed"]
            except Exception as error:
                mend = "Start one with `dask scheduler`, and give its address as tcp://HOST:8786."
                problem = f"no Dask scheduler answers at {self._address}: {error}"
                self._connected.put(InputError(problem, mend, _OPTION))
                return
            self._connected.put(None)
            ends = [asyncio.create_task(self._closing.wait()), asyncio.create_task(self._count_threads())]
            await asyncio.wait(ends, return_when=asyncio.FIRST_COMPLETED)
            for task in (*ends, *self._awaited):
                task.cancel()

    async def _count_threads(self) -> None:
        with suppress(OSError):
            while self._client.status == "running":
                self._threads = sum((await self._client.nthreads()).values())
                if self._threads:
                    self._manned = time.monotonic()
                await asyncio.sleep(_RECOUNT_SECONDS)

    def _begin(self, parcel: bytes, digests: Mapping[Path, str], done: Done) -> None:
        task = asyncio.create_task(self._run(parcel, digests, done))
        self._awaited.add(task)
        task.add_done_callback(self._awaited.discard)

    async def _run(self, parcel: bytes, digests: Mapping[Path, str], done: Done) -> None:
        try:
            files = {str(path): (path.name, self._shipment(digest)) for path, digest in digests.items()}
            arguments = {"version": exact_version(), "parcel": parcel, "files": files}
            row = await self._client.submit(eval, _CALL, arguments, key=f"linkwork-{uuid.uuid4().hex}")
        except Exception as error:
            done(partial(self._row_after, error))
        else:
            done(lambda: row)

    def _shipment(self, digest: str) -> Any:
        """Sent once. As a task, unlike scattered data, it survives the loss of the worker that has it."""
        if digest not in self._shipped:
            self._shipped[digest] = self._client.submit(bytes, self._contents[digest], pure=False)
        return self._shipped[digest]

    def _row_after(self, error: Exception) -> Row:
        if isinstance(error, self._dask.KilledWorker):
            return crash("Each Dask worker that was given it died.")
        if isinstance(error, LinkworkError):
            raise error
        if isinstance(error, CancelledError) or self._client.status != "running":
            raise self._gone()
        problem = f"the cluster could not run a case: {type(error).__name__}: {error}"
        raise LinkworkError(problem, f"{_SAME} {_RESUME}")


def run_case(version: str, parcel: bytes, files: Mapping[str, File]) -> Row:
    """What a Dask worker does. Its name and arguments must stay, for any two releases to tell each other."""
    from distributed import get_worker

    worker = get_worker()
    if version != exact_version():
        problem = f"the worker at {worker.address} has linkwork {exact_version()}, not {version}"
        raise LinkworkError(problem, f"{_SAME} {_RESUME}")
    task = worker.state.tasks[worker.get_current_task()]
    with tempfile.TemporaryDirectory(prefix="linkwork-") as folder:
        copies = {}
        for index, (path, (name, content)) in enumerate(files.items()):
            copies[path] = Path(folder, str(index), name)
            copies[path].parent.mkdir()
            copies[path].write_bytes(content)
        # Dask only marks a task that its client has left, and would let it run to its end.
        row = _WORKERS.run(unpacked(parcel, copies), abandoned=lambda: task.state == "cancelled")
    for path, copy in copies.items():
        row["reason"] = str(row["reason"]).replace(str(copy), path)
    return row
