"""The time that a first run spends compiling, beside the first release's. It needs the git history."""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

ROOT, RELEASE = Path(__file__).parents[2], "757eeeb"


def compiling(root: Path, study: str) -> tuple[float, float]:
    """The processor's seconds for a later run, and how many more the first takes."""
    with tempfile.TemporaryDirectory() as cache:
        variables = os.environ | {"LINKWORK_CACHE": cache, "PYTHONPATH": str(root / "sim")}
        seconds = []
        for _ in range(2):
            before = sum(os.times()[2:4])
            command = [sys.executable, "-m", "linkwork", "run", study]
            subprocess.run(command, cwd=cache, env=variables, capture_output=True, check=True)
            seconds.append(sum(os.times()[2:4]) - before)
    return seconds[1], seconds[0] - seconds[1]


def main() -> None:
    archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], capture_output=True, check=True).stdout
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive)) as release:
            release.extractall(folder, filter="data")
        subprocess.run([sys.executable, "-m", "compileall", "-q", folder, ROOT / "sim"], check=True)
        for study in ("class_v_cycle", "rcm_belt_tour", "rcm_tracking"):
            (later, ours), (later_then, theirs) = (compiling(root, study) for root in (ROOT, Path(folder)))
            print(
                f"{study:14} compiles for {ours:.1f} s, against {theirs:.1f} s ({ours / theirs:.2f});"
                f" a later run takes {later:.1f} s, against {later_then:.1f} s",
                flush=True,
            )


if __name__ == "__main__":
    main()
