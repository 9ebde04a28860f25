"""Writing a tape as LLVM's intermediate representation.

The function is `void NAME(double *parameters, double *x, double *y)`. It reads all that it needs of x before
it writes to y, so the two may overlap. `NAME_rows(count, parameters, x, y)` calls it for each of many rows.
In lanes, every number of the three arrays is LANES numbers side by side, which one instruction works on.
"""

from collections.abc import Iterator, Sequence

from linkwork._codegen.machine_code import NAME
from linkwork._codegen.ordering import Angles, in_order
from linkwork._codegen.routines.look_up import AT_ONCE, look_up
from linkwork._codegen.routines.trigonometry import sines_and_cosines
from linkwork._codegen.routines.vectors import LANES, PACK, constant
from linkwork._codegen.symbolic import Scalar, Symbol

# Those of the C library, with how many numbers each takes.
_LIBRARY = dict.fromkeys(("tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "log"), 1)
_LIBRARY |= {"pow": 2, "atan2": 2}
_INSTRUCTIONS = {
    "add": "fadd contract {kind} {0}, {1}",
    "sub": "fsub contract {kind} {0}, {1}",
    "mul": "fmul contract {kind} {0}, {1}",
    "div": "fdiv {kind} {0}, {1}",
    "neg": "fneg {kind} {0}",
    "less": "fcmp olt {kind} {0}, {1}",
    "at_most": "fcmp ole {kind} {0}, {1}",
    "select": "select {truth} {0}, {kind} {1}, {kind} {2}",
    **{name: f"call {{kind}} @llvm.{name}.{{suffix}}({{kind}} {{0}})" for name in ("fabs", "sqrt", "floor")},
    **{name: f"call double @{name}(double {{0}}{', double {1}' * (n - 1)})" for name, n in _LIBRARY.items()},
}
_TYPES = {  # by whether the code is in lanes
    False: {"kind": "double", "truth": "i1", "suffix": "f64"},
    True: {"kind": PACK, "truth": f"<{LANES} x i1>", "suffix": f"v{LANES}f64"},
}
_READ_FROM = {"parameter": "%parameters", "input": "%x"}

_ROWS = """
define void @NAME_rows(i64 %count, ptr %parameters, ptr %x, ptr %y) nounwind {{
start:
  br label %row
row:
  %k = phi i64 [0, %start], [%next, %row]
  %in = getelementptr [{inputs} x double], ptr %x, i64 %k
  %out = getelementptr [{outputs} x double], ptr %y, i64 %k
  call void @NAME(ptr %parameters, ptr %in, ptr %out)
  %next = add i64 %k, 1
  %more = icmp slt i64 %next, %count
  br i1 %more, label %row, label %done
done:
  ret void
}}
"""


def module_text(inputs: int, outputs: Sequence[Scalar], keep_zeros: bool, lanes: bool) -> str:
    """Only what the outputs need is written. Unless `keep_zeros`, y must be zeroed beforehand."""
    kind, called = _TYPES[lanes]["kind"], set[str]()
    lines = [f"define void @{NAME}(ptr %parameters, ptr %x, ptr %y) noinline nounwind {{"]
    places: dict[Symbol, tuple[int, int]] = {}  # each angle's group, and its place in that
    for step in in_order(outputs):
        if isinstance(step, Angles):
            places |= {angle: (step.number, place) for place, angle in enumerate(step.angles)}
            lines += _trigonometry(step, lanes)
            called.add(sines_and_cosines())
        elif step.operation in ("sin", "cos"):
            group, place = places[step.operands[0]]
            lines += _load(_operand(step), kind, f"%{step.operation}{group}", place)
        elif step.operation == "look_up":
            lines += _table_reading(step, lanes)
            called.add(look_up(step.operands[2], LANES if lanes else 1))
        elif lanes and step.operation in _LIBRARY:
            lines += _lane_by_lane(step)
        else:
            lines += _instructions(step, lanes)
    for place, output in enumerate(outputs):
        if keep_zeros or type(output) is Symbol or output:
            lines += _store(_operand(output, lanes), kind, "%y", place)
    lines += ["ret void", "}", _ROWS.format(inputs=inputs, outputs=len(outputs)), *sorted(called)]
    lines += [f"declare double @{name}({', '.join(['double'] * count)})" for name, count in _LIBRARY.items()]
    return "\n".join(lines)


def _operand(x: Scalar, lanes: bool = False) -> str:
    return f"%v{x.index}" if type(x) is Symbol else constant(x, lanes)


def _load(name: str, kind: str, array: str, place: int) -> list[str]:
    return [
        f"{name}.at = getelementptr {kind}, ptr {array}, i64 {place}",
        f"{name} = load {kind}, ptr {name}.at, align 8",
    ]


def _store(value: str, kind: str, array: str, place: int) -> list[str]:
    return [
        f"{array}.{place} = getelementptr {kind}, ptr {array}, i64 {place}",
        f"store {kind} {value}, ptr {array}.{place}, align 8",
    ]


def _instructions(symbol: Symbol, lanes: bool) -> list[str]:
    name, operation, types = _operand(symbol), symbol.operation, _TYPES[lanes]
    if operation in _INSTRUCTIONS:
        operands = [_operand(each, lanes) for each in symbol.operands]
        return [f"{name} = " + _INSTRUCTIONS[operation].format(*operands, **types)]
    array = _READ_FROM.get(operation) or _operand(symbol.operands[0])
    return _load(name, types["kind"], array, symbol.operands[-1])


def _trigonometry(group: Angles, lanes: bool) -> Iterator[str]:
    given, width = list(map(_operand, group.angles)), 1 if lanes else LANES
    packs = [given[k : k + width] for k in range(0, len(given), width)]
    angles, sines, cosines = (f"%{name}{group.number}" for name in ("angles", "sin", "cos"))
    yield from (f"{each} = alloca [{len(packs)} x {PACK}]" for each in (angles, sines, cosines))
    for place, pack in enumerate(packs):
        packed = pack[0] if lanes else f"{angles}.pack{place}"
        yield from () if lanes else _packing(packed, pack)
        yield from _store(packed, PACK, angles, place)
    yield f"call void @sines_and_cosines(i64 {len(packs)}, ptr {angles}, ptr {sines}, ptr {cosines})"


def _table_reading(symbol: Symbol, lanes: bool) -> Iterator[str]:
    (address, x, channels), kind = symbol.operands, _TYPES[lanes]["kind"]
    given = f"{kind} {_operand(address, lanes)}, {kind} {_operand(x, lanes)}, ptr {_operand(symbol)}"
    yield f"{_operand(symbol)} = alloca [{channels + AT_ONCE} x {kind}], align 64"
    yield f"call void @look_up.{channels}({given})"


def _lane_by_lane(symbol: Symbol) -> Iterator[str]:
    """The C library takes one number at a time."""
    numbers = [f"{_operand(symbol)}.{lane}" for lane in range(LANES)]
    for lane, own in enumerate(numbers):
        for k, operand in enumerate(symbol.operands):
            yield f"{own}.{k} = extractelement {PACK} {_operand(operand, lanes=True)}, i32 {lane}"
        yield f"{own} = " + _INSTRUCTIONS[symbol.operation].format(f"{own}.0", f"{own}.1")
    yield from _packing(_operand(symbol), numbers)


def _packing(name: str, numbers: Sequence[str]) -> Iterator[str]:
    so_far = "zeroinitializer"
    for lane, number in enumerate(numbers):
        packed = f"{name}.with{lane}" if lane + 1 < len(numbers) else name
        yield f"{packed} = insertelement {PACK} {so_far}, double {number}, i32 {lane}"
        so_far = packed
