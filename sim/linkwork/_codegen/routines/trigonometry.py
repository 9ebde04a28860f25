"""Sines and cosines."""

import math
from functools import cache

from linkwork._codegen.routines.vectors import LANES, PACK, Code, Vectors

# π/2 in two parts, the first with room for exact multiples.
_QUARTER_TURN = (1.5707963267341256, 6.077100506506192e-11)
_SERIES = 9  # terms of Taylor's series up to π/4; the next is below 1e-17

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


@cache
def sines_and_cosines() -> str:
    """Quarter turns are taken off, the series give the rest, and the quarters are put back. No branches."""
    code = Code()
    packs = Vectors(code, LANES)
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
