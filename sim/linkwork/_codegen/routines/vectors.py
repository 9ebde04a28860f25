"""Writing instructions on vectors."""

import struct
from collections.abc import Sequence

from linkwork._codegen.machine_code import vector_lanes

LANES = vector_lanes()
PACK = f"<{LANES} x double>"

Operand = str | float


def constant(x: float, in_lanes: bool) -> str:
    digits = "0x" + struct.pack(">d", x).hex()
    return f"splat (double {digits})" if in_lanes else digits


def _text(x: Operand) -> str:
    return x if isinstance(x, str) else constant(x, in_lanes=True)


class Code:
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


class Vectors:
    """Arithmetic on vectors of one length."""

    def __init__(self, code: Code, length: int) -> None:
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
