"""The last stage of every command."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from linkwork._formats.output import json_text, write_files
from linkwork._formats.stale_files import RECORD, stale_files
from linkwork._model.results import Result

AnyResult = TypeVar("AnyResult", bound=Result)


def save(
    result: AnyResult, out: str | Path, files: Mapping[str, str | bytes], inputs: Iterable[Path]
) -> AnyResult:
    """Write `files` and summary.json into `out`, in place of an earlier result, and list them."""
    folder, inputs = Path(out), tuple(inputs)
    stale = stale_files(folder, files, inputs)
    if stale.kept:
        note = f"In the output folder, but not of this result, and perhaps yours: {', '.join(stale.kept)}."
        result = replace(result, notes=(*result.notes, note))
    written = write_files(
        folder, {**files, "summary.json": json_text(result.summary), **stale.record}, inputs
    )
    stale.remove()
    return replace(result, files=tuple(path for path in written if path.name != RECORD))
