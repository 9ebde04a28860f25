"""What is kept on disk between runs: compiled code, and answers that are slow to get.

A file's name is a digest of all that went into it, so it is never stale. It begins with a digest of its own
content, so a damaged one is made again.
"""

import hashlib
import os
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import platformdirs

_DIGEST = 32  # bytes


def cache_folder() -> Path:
    chosen = os.environ.get("LINKWORK_CACHE")
    return Path(chosen or platformdirs.user_cache_dir("linkwork"))


def digest(inputs: str) -> str:
    return hashlib.sha256(inputs.encode()).hexdigest()[:32]


def remembered(inputs: str, make: Callable[[], bytes]) -> bytes:
    """What `make` gave for these inputs. Nothing is kept if it gives nothing, or the cache is read-only."""
    path = cache_folder() / "generated" / digest(inputs)
    with suppress(OSError):
        stored = path.read_bytes()
        if hashlib.sha256(stored[_DIGEST:]).digest() == stored[:_DIGEST]:
            return stored[_DIGEST:]
    if content := make():
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            aside = path.with_suffix(f".{os.getpid()}.{threading.get_ident()}")
            aside.write_bytes(hashlib.sha256(content).digest() + content)
            aside.replace(path)
    return content
