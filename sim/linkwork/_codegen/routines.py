"""What generated code calls, in LLVM's language. Each routine works on many numbers with one instruction."""

import math
import struct
from collections.abc import Sequence

from linkwork._codegen.machine_code import vector_lanes

LANES = vector_lanes()
PACK = f"<{LANES} x double>"

TERMS = 8  # of a table's polynomials
LEADING = 3  # of each piece: where the search moves on to the next, its middle, and 1 over half its width
AT_ONCE = 4  # channels: a read may reach so far past the last

# π/2 in two parts, the first with room for exact multiples.
_QUARTER_TURN = (1.5707963267341256, 6.077100506506192e-11)
_SERIES = 9  # terms of Taylor's series up to π/4; the next is below 1e-17

# A bucket says how many bytes further on a piece near x is. The walk goes on from there.
_FIND_PIECE = """
  %bucket{lane} = extractelement <{lanes} x ptr> %buckets, i32 {lane}
  %offset{lane} = load i64, ptr %bucket{lane}
  %nearby{lane} = getelementptr i8, ptr %bucket{lane}, i64 %offset{lane}
  %x{lane} = extractelement <{lanes} x double> %x, i32 {lane}
  br label %walk{lane}
walk{lane}:
  %piece{lane} = phi ptr [%nearby{lane}, %find{lane}], [%next{lane}, %walk{lane}]
  %end{lane} = load double, ptr %piece{lane}
  %next{lane} = getelementptr double, ptr %piece{lane}, i64 {length}
  %beyond{lane} = fcmp oge double %x{lane}, %end{lane}
  br i1 %beyond{lane}, label %walk{lane}, label %find{following}
find{following}:"""

_LOOK_UP = """
define internal void @look_up.{channels}({kind} %address, {kind} %place, ptr %values) nounwind {{
find0:
  %x = bitcast {kind} %place to <{lanes} x double>
  %addresses = bitcast {kind} %address to <{lanes} x double>
  %whole = fptosi <{lanes} x double> %addresses to <{lanes} x i64>
  %buckets = inttoptr <{lanes} x i64> %whole to <{lanes} x ptr>
  {finding}
  {evaluating}
  ret void
}}
"""

_SINES_AND_COSINES = """
define internal void @sines_and_cosines(i64 %packs, ptr %angles, ptr %sines, ptr %cosines) nounwind {{
start:
  br label %pack
pack:
  %k = phi i64 [0, %start], [%next, %pack]
  %x.at = getelementptr {kind}, ptr %angles, i64 %k
  %x = load {kind}, ptr %x.at
  {series}
  %sine.at = getelementptr {kind}, ptr %sines, i64 %k
  store {kind} {sine}, ptr %sine.at
  %cosine.at = getelementptr {kind}, ptr %cosines, i64 %k
  store {kind} {cosine}, ptr %cosine.at
  %next = add i64 %k, 1
  %more = icmp slt i64 %next, %packs
  br i1 %more, label %pack, label %done
done:
  ret void
}}
"""

# The lanes that reach past the end of a row are masked.
_ADD_ROWS = """
define internal void @add_rows(
  i64 %width, ptr %out, ptr %start, double %scale, i64 %count, ptr %weights, i64 %stride, ptr %rows
) nounwind {{
begin:
  br label %pack
pack:
  %i = phi i64 [0, %begin], [%next.i, %summed]
  %mask = call {mask} @llvm.get.active.lane.mask.v{lanes}i1.i64(i64 %i, i64 %width)
  %top = getelementptr double, ptr %rows, i64 %i
  br label %row
row:
  %k = phi i64 [0, %pack], [%next.k, %add]
  %entries.at = phi ptr [%top, %pack], [%below, %add]
  %sum = phi {kind} [zeroinitializer, %pack], [%more, %add]
  %left = icmp slt i64 %k, %count
  br i1 %left, label %add, label %summed
add:
  %weight.at = getelementptr double, ptr %weights, i64 %k
  %weight = load double, ptr %weight.at
  %weight.0 = insertelement {kind} poison, double %weight, i32 0
  %weight.all = shufflevector {kind} %weight.0, {kind} poison, <{lanes} x i32> zeroinitializer
  %entries = call {kind} @llvm.masked.load.{suffix}(ptr %entries.at, i32 8, {mask} %mask, {kind} {zero})
  %term = fmul contract {kind} %weight.all, %entries
  %more = fadd contract {kind} %sum, %term
  %below = getelementptr double, ptr %entries.at, i64 %stride
  %next.k = add i64 %k, 1
  br label %row
summed:
  %scale.0 = insertelement {kind} poison, double %scale, i32 0
  %scale.all = shufflevector {kind} %scale.0, {kind} poison, <{lanes} x i32> zeroinitializer
  %start.at = getelementptr double, ptr %start, i64 %i
  %before = call {kind} @llvm.masked.load.{suffix}(ptr %start.at, i32 8, {mask} %mask, {kind} {zero})
  %change = fmul contract {kind} %scale.all, %sum
  %after = fadd contract {kind} %before, %change
  %out.at = getelementptr double, ptr %out, i64 %i
  call void @llvm.masked.store.{suffix}({kind} %after, ptr %out.at, i32 8, {mask} %mask)
  %next.i = add i64 %i, {lanes}
  %unfinished = icmp slt i64 %next.i, %width
  br i1 %unfinished, label %pack, label %done
done:
  ret void
}}
"""
ADD_ROWS = _ADD_ROWS.format(
    kind=PACK, lanes=LANES, mask=f"<{LANES} x i1>", suffix=f"v{LANES}f64.p0", zero="zeroinitializer"
)

Operand = str | float


def constant(x: float, in_lanes: bool) -> str:
    digits = "0x" + struct.pack(">d", x).hex()
    return f"splat (double {digits})" if in_lanes else digits


def _text(x: Operand) -> str:
    return x if isinstance(x, str) else constant(x, in_lanes=True)


class _Code:
    """Instructions that follow one another. Each method returns the name of its result."""

    def __init__(self) -> None:
        self._lines: list[str] = []

    @property
    def text(self) -> str:
        return "\n  ".join(self._lines)

    def write(self, instruction: str) -> str:
        self._lines.append(f"%s{len(self._lines)} = {instruction}")
        return f"%s{len(self._lines) - 1}"

    def load(self, kind: str, array: str, place: int) -> str:
        return self.write(f"load {kind}, ptr {self._at(array, place)}, align 8")

    def store(self, kind: str, value: str, array: str, place: int) -> None:
        self._lines.append(f"store {kind} {value}, ptr {self._at(array, place)}, align 8")

    def _at(self, array: str, place: int) -> str:
        return self.write(f"getelementptr double, ptr {array}, i64 {place}")


class _Vectors:
    """Arithmetic on vectors of one length."""

    def __init__(self, code: _Code, length: int) -> None:
        self.kind, self._length, self._write = f"<{length} x double>", length, code.write

    def do(self, operation: str, a: Operand, b: Operand) -> str:
        return self._write(f"{operation} contract {self.kind} {_text(a)}, {_text(b)}")

    def call(self, intrinsic: str, *operands: Operand) -> str:
        listed = ", ".join(f"{self.kind} {_text(each)}" for each in operands)
        return self._write(f"call {self.kind} @llvm.{intrinsic}.v{self._length}f64({listed})")

    def entry(self, vector: str, place: int) -> str:
        return self._write(f"extractelement {self.kind} {vector}, i32 {place}")

    def packed(self, numbers: Sequence[str]) -> str:
        vector = "poison"
        for place, number in enumerate(numbers):
            vector = self._write(f"insertelement {self.kind} {vector}, double {number}, i32 {place}")
        return vector

    def clipped(self, x: str) -> str:
        """To the range from -1 to 1. What is no number stays so."""
        for relation, bound in (("olt", _text(-1.0)), ("ogt", _text(1.0))):
            beyond = self._write(f"fcmp {relation} {self.kind} {x}, {bound}")
            x = self._write(f"select <{self._length} x i1> {beyond}, {self.kind} {bound}, {self.kind} {x}")
        return x

    def polynomial(self, terms: Sequence[Operand], x: str) -> str:
        """By Estrin's scheme, whose chain of dependent operations is short.

        `fmuladd` is asked for by name: left to itself, LLVM might fuse in some lanes and not in others.
        """
        while len(terms) > 1:
            pairs = zip(terms[::2], terms[1::2], strict=False)
            sums = [self.call("fmuladd", b, x, a) for a, b in pairs]
            terms, x = [*sums, *terms[2 * len(sums) :]], self.do("fmul", x, x)
        return str(terms[0])


def look_up(channels: int, lanes: int) -> str:
    """Every channel of a table at x, from the address of x's bucket. `tables.py` makes the layout.

    Each lane is at its own piece of its own table. All take one turn before any takes the next, so that the
    processor always has work that need not wait.
    """
    length, width = LEADING + TERMS * channels, math.ceil(channels / AT_ONCE) * AT_ONCE
    finding = [_FIND_PIECE.format(lane=k, following=k + 1, lanes=lanes, length=length) for k in range(lanes)]
    code, pieces = _Code(), [f"%piece{lane}" for lane in range(lanes)]
    across, along = _Vectors(code, lanes), _Vectors(code, width)  # the lanes, and one lane's channels
    middle, scale = (across.packed([code.load("double", piece, k) for piece in pieces]) for k in (1, 2))
    local = across.clipped(across.do("fmul", across.do("fsub", "%x", middle), scale))
    values = []
    for lane, piece in enumerate(pieces):
        terms = [code.load(along.kind, piece, LEADING + power * channels) for power in range(TERMS)]
        values.append(along.polynomial(terms, along.packed([across.entry(local, lane)] * width)))
    if lanes == 1:
        code.store(along.kind, values[0], "%values", 0)
    for channel in range(channels if lanes > 1 else 0):
        code.store(
            across.kind,
            across.packed([along.entry(each, channel) for each in values]),
            "%values",
            channel * lanes,
        )
    kind = across.kind if lanes > 1 else "double"
    return _LOOK_UP.format(
        channels=channels, lanes=lanes, kind=kind, finding="".join(finding), evaluating=code.text
    )


def sines_and_cosines() -> str:
    """Quarter turns are taken off, the series give the rest, and the quarters are put back. No branches."""
    code = _Code()
    packs = _Vectors(code, LANES)
    do = packs.do

    def series(square: str, first_power: int) -> str:
        terms = [(-1) ** k / math.factorial(2 * k + first_power) for k in range(_SERIES)]
        return packs.polynomial(terms, square)

    def rounded(x: str) -> str:
        return do("fsub", do("fadd", x, 1.5 * 2.0**52), 1.5 * 2.0**52)  # a sum this large has no fraction

    quarters, rest = rounded(do("fmul", "%x", 2 / math.pi)), "%x"
    for part in _QUARTER_TURN:
        rest = do("fsub", rest, do("fmul", quarters, part))
    square = do("fmul", rest, rest)
    sine, cosine = do("fmul", rest, series(square, 1)), series(square, 0)
    quadrant = do("fsub", quarters, do("fmul", rounded(do("fmul", quarters, 0.25)), 4.0))  # from -2 to 2
    size = packs.call("fabs", quadrant)
    across, along = do("fmul", quadrant, do("fsub", 2.0, size)), do("fsub", 1.0, size)
    whole_sine = do("fadd", do("fmul", sine, along), do("fmul", cosine, across))
    whole_cosine = do("fsub", do("fmul", cosine, along), do("fmul", sine, across))
    return _SINES_AND_COSINES.format(kind=PACK, series=code.text, sine=whole_sine, cosine=whole_cosine)
