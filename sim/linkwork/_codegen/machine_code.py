"""Compiling LLVM's text for this processor, keeping the result on disk, and loading it.

A file's name is a digest of all that went into it, so it is never stale. It begins with a digest of its own
content, so a damaged one is compiled again.
"""

import hashlib
import os
import threading
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite.binding as llvm

from linkwork._codegen.cache import cache_folder
from linkwork._codegen.llvm_ir import NAME

_MOST_OPTIMISED = 12_000  # lines; beyond this, choosing instructions well takes longer than it saves
_DIGEST = 32  # bytes

_lock = threading.Lock()
_loaded: dict[str, tuple[int, int]] = {}


def load(text: str) -> tuple[int, int]:
    """The addresses of the function and of its loop over rows."""
    name = "f" + hashlib.sha256(f"{_processor()} {llvm.llvm_version_info} {text}".encode()).hexdigest()[:32]
    with _lock:
        if name not in _loaded:
            path = cache_folder() / "generated" / name
            code = _stored(path) or _store(path, _compile(text.replace(f"@{NAME}", f"@{name}")))
            engine = _engine()
            engine.add_object_file(llvm.ObjectFileRef.from_data(code))
            engine.finalize_object()
            _loaded[name] = (engine.get_function_address(name), engine.get_function_address(f"{name}_rows"))
    return _loaded[name]


def _compile(text: str) -> bytes:
    module = llvm.parse_assembly(text)
    module.triple = llvm.get_process_triple()
    code: bytes = _machine(optimised=text.count("\n") <= _MOST_OPTIMISED).emit_object(module)
    return code


def _stored(path: Path) -> bytes | None:
    with suppress(OSError):
        content = path.read_bytes()
        if hashlib.sha256(content[_DIGEST:]).digest() == content[:_DIGEST]:
            return content[_DIGEST:]
    return None


def _store(path: Path, code: bytes) -> bytes:
    """A cache that cannot be written only costs time."""
    with suppress(OSError):
        path.parent.mkdir(exist_ok=True)
        aside = path.with_suffix(f".{os.getpid()}")
        aside.write_bytes(hashlib.sha256(code).digest() + code)
        aside.replace(path)
    return code


@cache
def _processor() -> tuple[str, str]:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    return llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()


def _new_machine(level: int) -> Any:
    name, features = _processor()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(cpu=name, features=features, opt=level, jit=True)


@cache
def _machine(optimised: bool) -> Any:
    return _new_machine(int(optimised))


@cache
def _engine() -> Any:
    return llvm.create_mcjit_compiler(llvm.parse_assembly(""), _new_machine(0))  # it takes that machine over
