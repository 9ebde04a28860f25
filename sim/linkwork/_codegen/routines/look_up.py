"""Reading a table of piecewise polynomials, as `tables.py` lays it out."""

import math
from functools import cache

from linkwork._codegen.routines.vectors import Code, Vectors

TERMS = 8  # of a table's polynomials
LEADING = 3  # of each piece: where the search moves on to the next, its middle, and 1 over half its width
AT_ONCE = 4  # channels: a read may reach so far past the last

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


@cache
def look_up(channels: int, lanes: int) -> str:
    """Every channel of a table at x, from the address of x's bucket.

    Each lane is at its own piece of its own table. All take one turn before any takes the next, so that the
    processor always has work that need not wait.
    """
    length, width = LEADING + TERMS * channels, math.ceil(channels / AT_ONCE) * AT_ONCE
    finding = [_FIND_PIECE.format(lane=k, following=k + 1, lanes=lanes, length=length) for k in range(lanes)]
    code, pieces = Code(), [f"%piece{lane}" for lane in range(lanes)]
    across, along = Vectors(code, lanes), Vectors(code, width)  # the lanes, and one lane's channels
    middle, scale = (across.packed([code.load("double", piece, k) for piece in pieces]) for k in (1, 2))
    local = across.clipped(across.do("fmul", across.do("fsub", "%x", middle), scale))
    values = []
    for lane, piece in enumerate(pieces):
        terms = [code.load(along.kind, piece, LEADING + power * channels) for power in range(TERMS)]
        values.append(along.polynomial(terms, along.packed([across.entry(local, lane)] * width)))
    if lanes == 1:
        code.store(along.kind, values[0], "%values", 0)
    else:
        for channel in range(channels):
            side_by_side = across.packed([along.entry(each, channel) for each in values])
            code.store(across.kind, side_by_side, "%values", channel * lanes)
    kind = across.kind if lanes > 1 else "double"
    return _LOOK_UP.format(
        channels=channels, lanes=lanes, kind=kind, finding="".join(finding), evaluating=code.text
    )
