"""What generated code calls, in LLVM's language. Each routine works on many numbers with one instruction."""

import math
import struct

from linkwork._codegen.machine_code import vector_lanes

LANES = vector_lanes()
PACK = f"<{LANES} x double>"

TERMS = 8  # of a table's polynomials
HEADER = 4  # of a table: the first edge, buckets in a unit of x, the last bucket, and a piece's length
LEADING = 3  # of each piece: where the search moves on to the next, its middle, and 1 over half its width

# π/2 in two parts, the first with room for exact multiples.
_QUARTER_TURN = (1.5707963267341256, 6.077100506506192e-11)
_SERIES = 9  # terms of Taylor's series up to π/4; the next is below 1e-17

# A bucket points to a piece near x, and the walk goes on from there. `tables.py` makes the layout.
_LOOK_UP = """
define internal void @look_up.{channels}(double %address, double %x, ptr %values) nounwind {{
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
  %middle.at = getelementptr double, ptr %piece, i64 1
  %middle = load double, ptr %middle.at
  %scale.at = getelementptr double, ptr %piece, i64 2
  %scale = load double, ptr %scale.at
  %off = fsub double %x, %middle
  %share = fmul double %off, %scale
  %before = fcmp olt double %share, -1.0
  %begun = select i1 %before, double -1.0, double %share
  %after = fcmp ogt double %begun, 1.0
  %clipped = select i1 %after, double 1.0, double %begun
  %alone = insertelement {kind} poison, double %clipped, i32 0
  %local = shufflevector {kind} %alone, {kind} poison, <{channels} x i32> zeroinitializer
  {polynomial}
  store {kind} {result}, ptr %values, align 8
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

Operand = str | float


def constant(x: float, in_lanes: bool) -> str:
    digits = "0x" + struct.pack(">d", x).hex()
    return f"splat (double {digits})" if in_lanes else digits


class _Arithmetic:
    """Writes instructions on vectors of one kind."""

    def __init__(self, kind: str) -> None:
        self.kind, self._lines = kind, list[str]()

    @property
    def text(self) -> str:
        return "\n  ".join(self._lines)

    def write(self, instruction: str) -> str:
        self._lines.append(f"%s{len(self._lines)} = {instruction}")
        return f"%s{len(self._lines) - 1}"

    def do(self, operation: str, a: Operand, b: Operand) -> str:
        first, second = (x if isinstance(x, str) else constant(x, in_lanes=True) for x in (a, b))
        return self.write(f"{operation} contract {self.kind} {first}, {second}")

    def polynomial(self, terms: list[Operand], x: str) -> str:
        """By Estrin's scheme, whose chain of dependent operations is short."""
        while len(terms) > 1:
            pairs = zip(terms[::2], terms[1::2], strict=False)
            sums = [self.do("fadd", a, self.do("fmul", b, x)) for a, b in pairs]
            terms, x = [*sums, *terms[2 * len(sums) :]], self.do("fmul", x, x)
        return str(terms[0])


def look_up(channels: int) -> str:
    """Every channel of a table at x."""
    code, terms = _Arithmetic(f"<{channels} x double>"), list[Operand]()
    for power in range(TERMS):
        place = code.write(f"getelementptr double, ptr %piece, i64 {LEADING + power * channels}")
        terms.append(code.write(f"load {code.kind}, ptr {place}, align 8"))
    result = code.polynomial(terms, "%local")
    return _LOOK_UP.format(channels=channels, kind=code.kind, polynomial=code.text, result=result)


def sines_and_cosines() -> str:
    """Quarter turns are taken off, the series give the rest, and the quarters are put back. No branches."""
    code = _Arithmetic(PACK)
    do = code.do

    def series(square: str, first_power: int) -> str:
        terms: list[Operand] = [(-1) ** k / math.factorial(2 * k + first_power) for k in range(_SERIES)]
        return code.polynomial(terms, square)

    def rounded(x: str) -> str:
        return do("fsub", do("fadd", x, 1.5 * 2.0**52), 1.5 * 2.0**52)  # a sum this large has no fraction

    quarters, rest = rounded(do("fmul", "%x", 2 / math.pi)), "%x"
    for part in _QUARTER_TURN:
        rest = do("fsub", rest, do("fmul", quarters, part))
    square = do("fmul", rest, rest)
    sine, cosine = do("fmul", rest, series(square, 1)), series(square, 0)
    quadrant = do("fsub", quarters, do("fmul", rounded(do("fmul", quarters, 0.25)), 4.0))  # from -2 to 2
    size = code.write(f"call {PACK} @llvm.fabs.v{LANES}f64({PACK} {quadrant})")
    across, along = do("fmul", quadrant, do("fsub", 2.0, size)), do("fsub", 1.0, size)
    whole_sine = do("fadd", do("fmul", sine, along), do("fmul", cosine, across))
    whole_cosine = do("fsub", do("fmul", cosine, along), do("fmul", sine, across))
    return _SINES_AND_COSINES.format(kind=PACK, series=code.text, sine=whole_sine, cosine=whole_cosine)
