"""Compiling LLVM's text for this processor, or taking it from the cache, and loading it."""

import threading
from collections.abc import Sequence
from functools import cache
from typing import Any

import llvmlite.binding as llvm

from linkwork._codegen.cache import digest, remembered

NAME = "NAME"  # stands for a function's name until its text has been hashed
_MOST_OPTIMISED = 20_000  # lines; beyond this, choosing instructions well takes longer than it saves

_lock = threading.Lock()
_loaded: set[str] = set()


def load(text: str, suffixes: Sequence[str] = ("",), optimise: bool = False) -> list[int]:
    """The addresses of the functions NAME + suffix. Straight-line code gains nothing from `optimise`."""
    inputs = f"{_processor()} {llvm.llvm_version_info} {text}"
    name = "f" + digest(inputs)
    with _lock:
        engine = _engine()
        if name not in _loaded:
            code = remembered(inputs, lambda: _compile(text.replace(f"@{NAME}", f"@{name}"), optimise))
            engine.add_object_file(llvm.ObjectFileRef.from_data(code))
            engine.finalize_object()
            _loaded.add(name)
        return [engine.get_function_address(name + suffix) for suffix in suffixes]


def _compile(text: str, optimise: bool) -> bytes:
    module, machine = llvm.parse_assembly(text), _machine(optimise or text.count("\n") <= _MOST_OPTIMISED)
    module.triple, module.data_layout = llvm.get_process_triple(), str(machine.target_data)
    if optimise:
        module.verify()
        options = llvm.create_pipeline_tuning_options(speed_level=2)
        options.loop_unrolling = options.loop_interleaving = False  # the loops are short
        passes = llvm.create_pass_builder(machine, options)
        passes.getModulePassManager().run(module, passes)
    code: bytes = machine.emit_object(module)
    return code


@cache
def _processor() -> tuple[str, str]:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    return llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()


def vector_lanes() -> int:
    """How many numbers generated code works on at once. A narrower processor takes them in two halves."""
    return 8 if "+avx512f" in _processor()[1].split(",") else 4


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
