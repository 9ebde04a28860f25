"""The last stage of every command."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from linkwork._formats.output import json_text, write_files
from linkwork._model.results import Result

AnyResult = TypeVar("AnyResult", bound=Result)


def save(
    result: AnyResult, out: str | Path, files: Mapping[str, str | bytes], inputs: Iterable[Path]
) -> AnyResult:
    """Write `files` and summary.json into `out`, and list them in the result."""
    written = write_files(Path(out), {**files, "summary.json": json_text(result.summary)}, inputs)
    return replace(result, files=written)
