"""Compiling a plain function for the model in hand.

    step = compiled(newton_step, multibody, partition, q=9, speeds=9)
    corrected, gap = step(q, speeds)     # one row of each for every row given

The first arguments are the model: dataclasses, tuples, dicts and arrays, nested in any way. Its floats
become parameters, so models that differ only in their sizes, masses or gains share one compiled function.
All else in it is structure, which the function may branch and loop on: integers, names, and the floats 0, ±1
and ±∞. The named arguments are the inputs, each given by its shape.
"""

import ctypes
import dataclasses
import math
from array import array
from collections.abc import Callable, Hashable, Iterator, Mapping, MutableSequence
from functools import cache, cached_property
from itertools import accumulate, count, pairwise
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from linkwork._codegen import machine_code
from linkwork._codegen.llvm_ir import module_text
from linkwork._codegen.symbolic import Tape, vector

Array = NDArray[np.float64]
Shape = tuple[int, ...]

UNTRACED = {"untraced": True}  # the metadata of a dataclass's field that traced code cannot see

_STRUCTURAL = frozenset((0.0, 1.0, -1.0, math.inf, -math.inf))
_LEAVES = (int, str, type(None), np.integer, np.bool_)
_ROWS = ctypes.CFUNCTYPE(None, ctypes.c_int64, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p)
# Operations. So many take over 1 MB of a thread's stack, which may have only 2, and more gain little.
_MOST_IN_LANES = 50_000

_structures: dict[Hashable, int] = {}
_numbers = count()
_traced: dict[Hashable, "_Code | None"] = {}


class Reused:
    """A base for a frozen dataclass that goes into many functions: it is taken apart only once."""

    @cached_property
    def parts(self) -> tuple[int, MutableSequence[float]]:
        """A number that stands for its structure, and its parameters."""
        values = array("d")
        return _structures.setdefault(_fields_structure(self, values), next(_numbers)), values


class _Code(NamedTuple):
    address: int
    rows: Any  # the loop over rows, for ctypes
    widths: list[int]  # of the inputs
    shapes: list[Shape]  # of the outputs
    edges: list[int]  # where each output begins, and the last ends
    kind: Any  # the class of the function's answer


class Compiled:
    """`handle` is the function for a kernel to `call`: its address, and then its parameters."""

    def __init__(self, code: _Code, handle: Array, model: tuple[Any, ...]) -> None:
        self._code, self._model = code, model  # which keeps its tables alive
        self.handle = handle
        self.inputs, self.outputs, self.shapes = sum(code.widths), code.edges[-1], code.shapes

    def __call__(self, *inputs: Array) -> Any:
        """Each input has a row for every evaluation, and so has each output."""
        code, rows = self._code, len(inputs[0])
        columns = [each.reshape(rows, width) for each, width in zip(inputs, code.widths, strict=True)]
        y = self.flat(np.concatenate(columns, axis=1, out=np.empty((rows, self.inputs))))
        spans = zip(pairwise(code.edges), code.shapes, strict=True)
        outputs = [y[:, start:end].reshape(rows, *shape) for (start, end), shape in spans]
        return tuple(outputs) if code.kind is tuple else code.kind(*outputs)

    def flat(self, x: Array) -> Array:
        """From contiguous rows that hold all the inputs side by side, to such rows of the outputs."""
        y = np.zeros((len(x), self.outputs))
        if y.size:
            self._code.rows(len(x), self._handle_address, _address(x), _address(y))
        return y

    @cached_property
    def _handle_address(self) -> int:
        return int(self.handle.ctypes.data)

    def bound(self, x: Array, y: Array) -> Callable[[], None]:
        """One evaluation from and into arrays that the caller keeps, for a loop in Python."""
        assert len(x) >= self.inputs and len(y) >= self.outputs
        rows, addresses = self._code.rows, [ctypes.c_void_p(each.ctypes.data) for each in (self.handle, x, y)]
        return lambda: rows(1, *addresses)


def _address(numbers: Array) -> int:
    """Three times as quick as `numbers.ctypes.data`, which counts in a call for one row."""
    return ctypes.addressof(ctypes.c_char.from_buffer(numbers.data)) if numbers.size else 0


def compiled(function: Callable[..., Any], *model: Any, in_place: bool = False, **inputs: Any) -> Compiled:
    """`function` returns a tuple, or NamedTuple, of scalars and arrays.

    With `in_place` it writes even the outputs that are always 0, so that it may overwrite its inputs.
    """
    return cast(Compiled, _compiled(function, model, inputs, in_place, lanes=False))


def compiled_in_lanes(function: Callable[..., Any], *model: Any, **inputs: int | Shape) -> Compiled | None:
    """For a kernel that sets LANES handles, and their inputs, side by side. It works in place.

    None if the function is too long for that.
    """
    return _compiled(function, model, inputs, in_place=True, lanes=True)


def _compiled(
    function: Any, model: Any, inputs: Mapping[str, Any], in_place: bool, lanes: bool
) -> Compiled | None:
    handle = array("d", [0.0])  # NumPy takes this over far quicker than a list
    key = (function, _structure(model, handle), in_place, lanes, *inputs.items())
    if (code := _traced.get(key)) is None and key not in _traced:
        shapes = {name: (shape,) if isinstance(shape, int) else shape for name, shape in inputs.items()}
        code = _traced[key] = _trace(function, model, shapes, in_place, lanes)
    if code is None:
        return None
    handle[0] = code.address
    return Compiled(code, np.frombuffer(handle), model)


def _trace(
    function: Callable[..., Any], model: Any, shapes: Mapping[str, Shape], in_place: bool, lanes: bool
) -> _Code | None:
    tape, places = Tape(), count()
    inputs = {
        name: vector([tape.record("input", next(places)) for _ in range(math.prod(shape))]).reshape(shape)[()]
        for name, shape in shapes.items()
    }
    answer = function(*_with_symbols(model, (tape.record("parameter", k) for k in count(1))), **inputs)
    if lanes and len(tape.symbols) > _MOST_IN_LANES:
        return None
    outputs = [vector(each) for each in answer]
    widths = [math.prod(shape) for shape in shapes.values()]
    text = module_text(sum(widths), [x for each in outputs for x in each.flat], in_place, lanes)
    address, rows = machine_code.load(text, ("", "_rows"))
    edges = [0, *accumulate(each.size for each in outputs)]
    return _Code(address, _ROWS(rows), widths, [each.shape for each in outputs], edges, type(answer))


def _structure(part: Any, parameters: MutableSequence[float]) -> Hashable:
    """What decides the code. The part's parameters are appended on the way."""
    if isinstance(part, float):
        if part in _STRUCTURAL:
            return (float(part),)
        parameters.append(part)
        return None
    if isinstance(part, _LEAVES):
        return (part, "as it is")
    if isinstance(part, Reused):
        parameters += part.parts[1]
        return Reused, part.parts[0]
    if isinstance(part, np.ndarray):
        return part.shape, *[_structure(x, parameters) for x in part.ravel().tolist()]
    if isinstance(part, (tuple, list)):
        return type(part), *[_structure(each, parameters) for each in part]
    if isinstance(part, dict):
        return tuple([(name, _structure(each, parameters)) for name, each in part.items()])
    if dataclasses.is_dataclass(part):
        return _fields_structure(part, parameters)
    # Its numbers would be baked into code that outlives them.
    raise TypeError(f"a {type(part).__name__} cannot be part of a traced model; make it a frozen dataclass")


def _fields_structure(part: Any, parameters: MutableSequence[float]) -> Hashable:
    return type(part), *[_structure(getattr(part, name), parameters) for name in _field_names(part.__class__)]


@cache
def _field_names(kind: Any) -> list[str]:
    return [field.name for field in dataclasses.fields(kind) if field.metadata != UNTRACED]


def _with_symbols(part: Any, symbols: Iterator[Any]) -> Any:
    """A copy with its parameters replaced, in the order in which `_structure` meets them."""
    if isinstance(part, float):
        return float(part) if part in _STRUCTURAL else next(symbols)
    if isinstance(part, np.ndarray):
        return vector([_with_symbols(x, symbols) for x in part.ravel().tolist()]).reshape(part.shape)
    if isinstance(part, (tuple, list)):
        items = [_with_symbols(each, symbols) for each in part]
        return type(part)(*items) if hasattr(part, "_fields") else type(part)(items)
    if isinstance(part, dict):
        return {name: _with_symbols(each, symbols) for name, each in part.items()}
    if dataclasses.is_dataclass(part) and not isinstance(part, type):
        copy = object.__new__(
            part.__class__
        )  # its own checks of its values were made, and cannot take symbols
        for name in _field_names(part.__class__):
            object.__setattr__(copy, name, _with_symbols(getattr(part, name), symbols))
        return copy
    return part
