"""Writing a tape as LLVM's intermediate representation.

The function is `void NAME(double *parameters, double *x, double *y)`. It reads all that it needs of x before
it writes to y, so the two may overlap. `NAME_rows(count, parameters, x, y)` calls it for each of many rows.
In lanes, every number of the three arrays is LANES numbers side by side, which one instruction works on.
"""

import math
import struct
from collections.abc import Iterator, Sequence
from itertools import product

from linkwork._codegen.symbolic import Scalar, Symbol, Tape

NAME = "NAME"  # stands for the function's name until its text has been hashed

LANES = 4  # also of sines and cosines, which are always computed so many at a time
_PACK = f"<{LANES} x double>"
# π/2 in two parts, the first with room for exact multiples.
_QUARTER_TURN = (1.5707963267341256, 6.077100506506192e-11)
_TERMS = 9  # of Taylor's series up to π/4; the next is below 1e-17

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
    "locate": "call ptr @locate(double {0}, double {1})",
}
_TYPES = {  # by whether the code is in lanes
    False: {"kind": "double", "truth": "i1", "suffix": "f64"},
    True: {"kind": _PACK, "truth": f"<{LANES} x i1>", "suffix": f"v{LANES}f64"},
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

# The piece of a table that holds x: a bucket points to one nearby. `tables.py` has the layout.
_LOCATE = """
define internal ptr @locate(double %address, double %x) nounwind {
start:
  %whole = fptosi double %address to i64
  %table = inttoptr i64 %whole to ptr
  %header = load <4 x double>, ptr %table, align 8
  %first = extractelement <4 x double> %header, i32 0
  %density = extractelement <4 x double> %header, i32 1
  %last = extractelement <4 x double> %header, i32 2
  %width = extractelement <4 x double> %header, i32 3
  %stride = fptosi double %width to i64
  %from = fsub double %x, %first
  %place = fmul double %from, %density
  %above = fcmp ogt double %place, 0.0
  %raised = select i1 %above, double %place, double 0.0
  %below = fcmp olt double %raised, %last
  %within = select i1 %below, double %raised, double %last
  %bucket = fptosi double %within to i64
  %cell = getelementptr [4 x double], ptr %table, i64 1, i64 %bucket
  %stored = load double, ptr %cell
  %offset = fptosi double %stored to i64
  %nearby = getelementptr double, ptr %table, i64 %offset
  br label %walk
walk:
  %piece = phi ptr [%nearby, %start], [%next, %walk]
  %end = load double, ptr %piece
  %next = getelementptr double, ptr %piece, i64 %stride
  %beyond = fcmp oge double %x, %end
  br i1 %beyond, label %walk, label %found
found:
  ret ptr %piece
}
"""


def module_text(tape: Tape, inputs: int, outputs: Sequence[Scalar], keep_zeros: bool, lanes: bool) -> str:
    """Only what the outputs need is written. Unless `keep_zeros`, y must be zeroed beforehand."""
    needed, kind = _needed(tape, outputs), _TYPES[lanes]["kind"]
    packs = _angle_packs(needed, lanes)
    lines = [f"define void @{NAME}(ptr %parameters, ptr %x, ptr %y) noinline nounwind {{"]
    written: set[int] = set()
    for symbol in needed:
        if symbol.operation in ("sin", "cos"):
            pack = packs[symbol.operands[0]]
            lines += _trigonometry(symbol, pack, lanes, first=pack[0].index not in written)
            written.add(pack[0].index)
        elif lanes and symbol.operation in ("locate", "load", *_LIBRARY):
            lines += _lane_by_lane(symbol)
        else:
            lines += _instructions(symbol, lanes)
    for place, output in enumerate(outputs):
        if keep_zeros or type(output) is Symbol or output:
            lines.append(f"%y{place} = getelementptr {kind}, ptr %y, i64 {place}")
            lines.append(f"store {kind} {_operand(output, lanes)}, ptr %y{place}, align 8")
    lines += ["ret void", "}", _ROWS.format(inputs=inputs, outputs=len(outputs))]
    lines += _sine_and_cosine() if packs else []
    lines += [_LOCATE] if any(symbol.operation == "locate" for symbol in needed) else []
    lines += [f"declare double @{name}({', '.join(['double'] * count)})" for name, count in _LIBRARY.items()]
    for types, name in product(_TYPES.values(), ("fabs", "sqrt", "floor")):
        lines.append(f"declare {types['kind']} @llvm.{name}.{types['suffix']}({types['kind']})")
    return "\n".join(lines)


def _needed(tape: Tape, outputs: Sequence[Scalar]) -> list[Symbol]:
    live = {output for output in outputs if type(output) is Symbol}
    for symbol in reversed(tape.symbols.values()):
        if symbol in live:
            live.update(symbol.operands)
    return [symbol for symbol in tape.symbols.values() if symbol in live]


def _operand(x: Scalar, lanes: bool = False) -> str:
    if type(x) is Symbol:
        return f"%v{x.index}"
    constant = "0x" + struct.pack(">d", x).hex()
    return f"splat (double {constant})" if lanes else constant


def _instructions(symbol: Symbol, lanes: bool) -> list[str]:
    name, operation, types = _operand(symbol), symbol.operation, _TYPES[lanes]
    if operation in _INSTRUCTIONS:
        operands = [_operand(each, lanes) for each in symbol.operands]
        return [f"{name} = " + _INSTRUCTIONS[operation].format(*operands, **types)]
    base = _READ_FROM.get(operation) or _operand(symbol.operands[0])
    place = f"{name}.at = getelementptr {types['kind']}, ptr {base}, i64 {symbol.operands[-1]}"
    return [place, f"{name} = load {types['kind']}, ptr {name}.at, align 8"]


def _lane_by_lane(symbol: Symbol) -> Iterator[str]:
    """Each lane is at its own piece of a table, and the C library takes one number at a time."""
    name, packed = _operand(symbol), "zeroinitializer"
    for lane in range(LANES):
        own = f"{name}.{lane}"
        if symbol.operation == "load":
            piece, place = symbol.operands
            yield f"{own}.at = getelementptr double, ptr {_operand(piece)}.{lane}, i64 {place}"
            yield f"{own} = load double, ptr {own}.at"
        else:
            for k, operand in enumerate(symbol.operands):
                yield f"{own}.{k} = extractelement {_PACK} {_operand(operand, lanes=True)}, i32 {lane}"
            yield f"{own} = " + _INSTRUCTIONS[symbol.operation].format(f"{own}.0", f"{own}.1")
        if symbol.operation != "locate":
            so_far = f"{own}.packed" if lane + 1 < LANES else name
            yield f"{so_far} = insertelement {_PACK} {packed}, double {own}, i32 {lane}"
            packed = so_far


def _angle_packs(needed: list[Symbol], lanes: bool) -> dict[Symbol, list[Symbol]]:
    """For each angle, those that share its computation. Inputs can, as they wait for nothing."""
    angles = dict.fromkeys(symbol.operands[0] for symbol in needed if symbol.operation in ("sin", "cos"))
    given = [angle for angle in angles if angle.operation == "input" and not lanes]
    packs = [given[k : k + LANES] for k in range(0, len(given), LANES)]
    return {angle: [angle] for angle in angles} | {angle: pack for pack in packs for angle in pack}


def _trigonometry(symbol: Symbol, pack: list[Symbol], lanes: bool, first: bool) -> Iterator[str]:
    name, packed = f"%pack{pack[0].index}", _operand(pack[0]) if lanes else "zeroinitializer"
    if first:
        for lane, angle in enumerate([] if lanes else pack):
            yield f"{name}.{lane} = insertelement {_PACK} {packed}, double {_operand(angle)}, i32 {lane}"
            packed = f"{name}.{lane}"
        yield f"{name} = call {{{_PACK}, {_PACK}}} @sine_and_cosine({_PACK} {packed})"
    wanted = _operand(symbol) + ("" if lanes else ".pack")
    yield f"{wanted} = extractvalue {{{_PACK}, {_PACK}}} {name}, {int(symbol.operation == 'cos')}"
    if not lanes:
        lane = [angle.index for angle in pack].index(symbol.operands[0].index)
        yield f"{_operand(symbol)} = extractelement {_PACK} {wanted}, i32 {lane}"


def _sine_and_cosine() -> list[str]:
    """Quarter turns are taken off, the series give the rest, and the quarters are put back. No branches."""
    lines = [f"define internal {{{_PACK}, {_PACK}}} @sine_and_cosine({_PACK} %x) nounwind {{"]

    def do(operation: str, a: str | float, b: str | float) -> str:
        first, second = (x if isinstance(x, str) else _operand(x, lanes=True) for x in (a, b))
        lines.append(f"%s{len(lines)} = {operation} contract {_PACK} {first}, {second}")
        return f"%s{len(lines) - 1}"

    def series(square: str, first_power: int) -> str:
        """By Estrin's scheme, whose chain of dependent operations is short."""
        terms: list[str | float] = [(-1) ** k / math.factorial(2 * k + first_power) for k in range(_TERMS)]
        while len(terms) > 1:
            pairs = [
                do("fadd", a, do("fmul", b, square)) for a, b in zip(terms[::2], terms[1::2], strict=False)
            ]
            terms, square = [*pairs, *terms[2 * len(pairs) :]], do("fmul", square, square)
        return str(terms[0])

    def rounded(x: str) -> str:
        return do("fsub", do("fadd", x, 1.5 * 2.0**52), 1.5 * 2.0**52)  # a sum this large has no fraction

    quarters = rounded(do("fmul", "%x", 2 / math.pi))
    rest = do(
        "fsub",
        do("fsub", "%x", do("fmul", quarters, _QUARTER_TURN[0])),
        do("fmul", quarters, _QUARTER_TURN[1]),
    )
    square = do("fmul", rest, rest)
    sine, cosine = do("fmul", rest, series(square, 1)), series(square, 0)
    quadrant = do("fsub", quarters, do("fmul", rounded(do("fmul", quarters, 0.25)), 4.0))  # from -2 to 2
    lines.append(f"%size = call {_PACK} @llvm.fabs.v{LANES}f64({_PACK} {quadrant})")
    across, along = do("fmul", quadrant, do("fsub", 2.0, "%size")), do("fsub", 1.0, "%size")
    whole_sine = do("fadd", do("fmul", sine, along), do("fmul", cosine, across))
    whole_cosine = do("fsub", do("fmul", cosine, along), do("fmul", sine, across))
    return [
        *lines,
        f"%one = insertvalue {{{_PACK}, {_PACK}}} undef, {_PACK} {whole_sine}, 0",
        f"%both = insertvalue {{{_PACK}, {_PACK}}} %one, {_PACK} {whole_cosine}, 1",
        f"ret {{{_PACK}, {_PACK}}} %both",
        "}",
    ]
