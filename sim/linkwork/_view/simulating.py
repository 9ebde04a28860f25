"""A study simulated in a process of its own, so that the page stays alive and the run can be abandoned."""

import os
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from linkwork._model.errors import LinkworkError, UnsupportedError
from linkwork._model.results import verdict_of
from linkwork._model.study import Study
from linkwork._model.trajectory import Trajectory


class Simulated(NamedTuple):
    motion: Trajectory | None
    ok: bool
    verdict: str
    problems: tuple[str, ...]


class Simulator:
    def __init__(self, study: Study) -> None:
        try:
            parcel = pickle.dumps(study)
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            problem = f"the study cannot be passed to another process: {error}"
            raise UnsupportedError(problem, "Simulate it with `linkwork.run`.") from error
        self._folder = tempfile.TemporaryDirectory(prefix="linkwork-")
        self._path = Path(self._folder.name)
        (self._path / "study").write_bytes(parcel)
        with (self._path / "errors").open("wb") as errors:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, self._path],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=errors,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            )

    def outcome(self) -> Simulated | None:
        """None while it runs."""
        if (status := self._process.poll()) is None:
            return None
        if status:
            last = (self._path / "errors").read_text(errors="replace").strip().rpartition("\n")[2]
            return Simulated(None, False, "", (f"The simulation crashed with status {status}. {last}",))
        return Simulated(*pickle.loads((self._path / "outcome").read_bytes()))

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._folder.cleanup()


def _simulate(study: Study) -> Simulated:
    from linkwork._workflows.run import run

    contact = study.collision.contact
    try:
        result = run(study, engine="pybullet" if contact else "exact")
    except LinkworkError as error:
        return Simulated(None, False, "", (f"It cannot be simulated: {error}",))
    failed = [f"The run fails its check of {check.name}." for check in result.checks if not check.passed]
    return Simulated(
        (result._closeup or result).trajectory,
        result.ok,
        f"Simulated in {'PyBullet' if contact else 'the exact engine'}: {verdict_of(result)}.",
        (*result.failures, *failed, *result.warnings),
    )


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    outcome = _simulate(pickle.loads((folder / "study").read_bytes()))
    (folder / "outcome").write_bytes(pickle.dumps(tuple(outcome)))
