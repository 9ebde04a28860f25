"""Where compiled code is kept between runs."""

import os
import tempfile
from functools import cache
from pathlib import Path

import platformdirs


@cache
def cache_folder() -> Path:
    """If the usual one cannot be written, one that lasts as long as the process."""
    chosen = os.environ.get("LINKWORK_CACHE") or os.environ.get("NUMBA_CACHE_DIR")
    root = Path(chosen or platformdirs.user_cache_dir("linkwork"))
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:
        return Path(_scratch().name)
    return root


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="linkwork-")
