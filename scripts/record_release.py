"""Record what the installed linkwork promises, for the tests to hold every later release to.

    python scripts/record_release.py format_2

Put the inputs into tests/release/format_2/files first. A record is never made again.
"""

import contextlib
import json
import shutil
import sys
import tempfile
from pathlib import Path

import linkwork

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support import release


def store_written_files(files: Path, scratch: Path) -> None:
    """Those that users keep: a URDF, a result, a tuned study, and a sweep that was cut short."""
    linkwork.build(files / "sprung_slider.yaml", out=files / "generated")
    (files / "generated" / "summary.json").unlink()
    linkwork.run(files / "driven.yaml", engine="exact", out=scratch / "run")
    (files / "result").mkdir()
    shutil.copy(scratch / "run" / "trajectory.csv", files / "result")
    (files / "tuned.yaml").write_text(linkwork.tune(files / "to_tune.yaml").text, encoding="utf-8")
    linkwork.sweep(files / "to_sweep.yaml", workers=1, out=scratch / "sweep")
    finished = (scratch / "sweep" / "finished_cases.jsonl").read_bytes().splitlines(keepends=True)
    (files / "unfinished").mkdir()
    (files / "unfinished" / "finished_cases.jsonl").write_bytes(b"".join(finished[:2]))


def main(name: str) -> None:
    folder = release.RELEASES / name
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(folder / "files"):
        store_written_files(folder / "files", Path(scratch))
        studies = [file.name for file in linkwork.bundled() if file.kind == "study"]
        record = {
            "names": release.public_names(),
            "commands": release.commands(),
            "jobs": {job: release.outputs(job, Path(scratch, "jobs", job)) for job in release.JOBS},
            "bundled": {study: release.bundled_ending(study) for study in studies},
            "bundled_names": [file.name for file in linkwork.bundled()],
        }
    sections = (
        f' "{section}": '
        + (
            "{\n" + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in entries.items()) + "\n }"
            if isinstance(entries, dict)
            else json.dumps(entries)
        )
        for section, entries in record.items()
    )
    (folder / "record.json").write_text("{\n" + ",\n".join(sections) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
