"""Carrying units through arithmetic.

A value with a unit is held in SI. A bare number stays as written until it meets something that says what
it is: a value with a unit in a sum, a sine, or at last the key that holds it.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from linkwork._formats.parsing.names import suggestion
from linkwork._formats.quantities.dimensions import ANGLE, PLAIN, Dimension, is_common_unit, unit_named
from linkwork._model.arithmetic import CONSTANTS, TIME, check_call, value_of
from linkwork._model.errors import InputError
from linkwork._model.expression import Node
from linkwork._model.units import Units


@dataclass(frozen=True)
class Term:
    node: Node  # free of units and parameters: a number, unless it depends on time
    dimension: Dimension = PLAIN
    pi: float = 0  # the power of π in it: π/2 is in radians in any file; NaN for a sum with and without π
    counts: Dimension = PLAIN  # what a bare variable in it is a number of, in the file's units

    @property
    def varies(self) -> bool:
        return self.node.kind != "number"

    @property
    def angle(self) -> float:
        return self.dimension.angle + self.pi

    @property
    def kind(self) -> Dimension:
        """Its dimension, but a bare multiple of π is an angle."""
        return ANGLE if self.dimension == PLAIN and self.pi == 1 else self.dimension

    def scaled(self, factor: float) -> Node:
        return self.node if factor == 1 else _folded(Node("*", (self.node, number(factor))))


def number(value: float) -> Node:
    return Node("number", value=float(value))


def bare_size(dimension: Dimension, units: Units) -> float:
    """What a bare 1 is in SI: the file's unit for a length (or its square, under a root) or an angle."""
    if dimension == ANGLE:
        return units.radians
    only_length = dimension._replace(length=0) == PLAIN and abs(dimension.length) <= 8
    return float(units.metres**dimension.length) if only_length else 1.0


@dataclass(frozen=True)
class Algebra:
    units: Units
    parameters: Mapping[str, Term]
    timed: bool = False  # `t` is then a plain number of seconds, so seconds drop out of every unit

    variables: frozenset[str] = frozenset()  # of a load: these and all that depends on them are plain SI
    in_phase: bool = False  # inside the sine of something that changes, where bare numbers are radians

    @property
    def _changing(self) -> frozenset[str]:
        return self.variables | ({TIME} if self.timed else set())

    def continues_unit(self, name: str, tight: bool) -> bool:
        taken = name in self.parameters or name in CONSTANTS or name == TIME or name in self.variables
        return not taken or (tight and is_common_unit(name))

    def term(self, node: Node) -> Term:
        term = self._term(node)
        return Term(term.node) if self.variables and term.varies else term

    def _term(self, node: Node) -> Term:
        if node.kind == "number":
            return Term(node)
        if node.kind == "name":
            return self._named(node)
        if node.kind == "call" and node.name in ("sin", "cos", "tan"):
            return self._trigonometric(node)
        if node.kind == "/" and node.operands[1].kind == "unit" and not node.operands[1].bracketed:
            return self._fraction(node)
        operands = [self.term(operand) for operand in node.operands]
        match node.kind:
            case "unit":
                return self._with_unit(operands[0], node)
            case "negate":
                return _result(node, operands, operands[0])
            case "+" | "-":
                return self._alike(node, operands)
            case "*" | "/":
                return self._product(node, *operands)
            case "^":
                return self._power(node, *operands)
        return self._call(node, operands)

    def _named(self, node: Node) -> Term:
        if node.name in self._changing:
            return Term(node)
        if node.name in self.parameters:
            term = self.parameters[node.name]
            return replace(term, dimension=self._timeless(term.dimension))
        if node.name in CONSTANTS:
            return Term(number(CONSTANTS[node.name]), pi=int(node.name == "pi"))
        mend = suggestion(node.name, self.parameters) if self.parameters else "Define it under `parameters`."
        raise InputError(f"'{node.name}' is neither a number nor a parameter", mend)

    def _timeless(self, dimension: Dimension) -> Dimension:
        return dimension._replace(time=0) if self.timed else dimension

    def _with_unit(self, term: Term, node: Node) -> Term:
        size, dimension = number(1), PLAIN
        for name, power in node.unit:
            if not self.continues_unit(name, True):
                raise InputError(f"a sign is missing before '{name}'", f"Write a product as 2 * {name}.")
            if term.dimension != PLAIN:
                raise InputError(f"'{name}' follows a value that already has a unit", "Remove one of them.")
            factor, base = unit_named(name)
            size = Node("*", (size, Node("^", (number(factor), number(power)))))
            dimension = dimension.times(base, power)
        return Term(term.scaled(value_of(size)), self._timeless(dimension))

    def _fraction(self, node: Node) -> Term:
        """In `1/2 in` and `pi/4 rad/s` the unit is the whole fraction's; in `1 / 20 ms` it is not."""
        written = node.operands[1]
        above, below = self.term(node.operands[0]), self.term(written.operands[0])
        measured = self._with_unit(below, written)
        if above.dimension != PLAIN or above.varies or measured.dimension._replace(time=0) == PLAIN:
            return self._product(node, above, measured)
        return self._with_unit(_result(node, [above, below]), written)

    def _product(self, node: Node, left: Term, right: Term) -> Term:
        sign = 1 if node.kind == "*" else -1
        # In `pi * 2 rad`, pi is a mere factor.
        is_factor = sign == 1 and node.operands[1].kind == "unit" and right.dimension.angle
        pi = 0 if is_factor else left.pi + sign * right.pi
        dimension, counts = left.dimension.times(right.dimension, sign), left.counts.times(right.counts, sign)
        product = _result(node, [left, right], Term(node, dimension, pi, counts))
        if counts.angle * dimension.angle >= 0 and counts.length * dimension.length >= 0:
            return product
        # In `x / (60 deg)` and `2 mm/rev * x`, the other unit says that x has one too.
        size = self.units.radians**counts.angle * self.units.metres**counts.length
        return Term(product.scaled(size), dimension.times(counts), pi)

    def _power(self, node: Node, base: Term, exponent: Term) -> Term:
        _require_plain(exponent, "a power")
        if exponent.varies:
            _require_plain(base, "what is raised to a changing power")
        power = 0 if exponent.varies else exponent.node.value
        dimension = base.dimension if base.dimension == PLAIN else PLAIN.times(base.dimension, power)
        like = Term(node, dimension, base.pi and base.pi * power, PLAIN.times(base.counts, power))
        return _result(node, [base, exponent], like)

    def _alike(self, node: Node, operands: list[Term]) -> Term:
        """A sum or comparison: bare operands are read as the same kind of quantity as the others."""
        if self.in_phase and node.kind in ("+", "-") and self.units.radians != 1:
            self._refuse_bare_phase(node, operands)
        if self.variables and any(term.varies for term in operands):
            return _result(node, operands)
        model = next((term for term in operands if term.dimension != PLAIN), None)
        if model is None:  # alpha + pi/2 is an angle, but a + pi*r is not, and only the key can tell
            in_radians = {term.pi == 1 for term in operands if term.varies or term.node.value}
            if len(in_radians) > 1 and self.units.radians != 1:
                return _result(node, operands, Term(node, pi=math.nan))
            return _result(node, operands, max(operands, key=lambda term: (abs(term.pi), term.varies)))
        for term in operands:
            if term.dimension != PLAIN and term.dimension.physical != model.dimension.physical:
                raise InputError(f"{model.dimension} and {term.dimension} cannot be added or compared")
        return _result(node, [self._like(term, model.dimension) for term in operands], model)

    def _refuse_bare_phase(self, node: Node, operands: list[Term]) -> None:
        for written, term, other in zip(node.operands, operands, node.operands[::-1], strict=True):
            bare = written.kind == "name" and not term.varies and term.dimension == PLAIN and not term.pi
            if bare and self._changing & other.names:
                problem = f"in a sine of t, '{written.name}' might be in {self.units.angle}, rad or s"
                raise InputError(problem, "Give that parameter its unit.")

    def _like(self, term: Term, dimension: Dimension) -> Term:
        if term.dimension != PLAIN:
            return term
        if dimension != ANGLE:
            return Term(term.scaled(bare_size(dimension, self.units)))
        return term if self.in_phase else Term(self.radians(term))

    def radians(self, term: Term) -> Node:
        """A term that stands for an angle."""
        if math.isnan(term.angle):
            raise InputError(
                f"a multiple of pi is added to a bare number, which may be in {self.units.angle} or rad",
                "Give the bare number its unit.",
            )
        if term.dimension.physical != PLAIN or term.angle > 1:
            found = "an angle converted twice" if term.dimension.physical == PLAIN else term.dimension
            raise InputError(f"an angle is needed, not {found}", "A value with a unit needs no conversion.")
        return term.node if term.angle == 1 else term.scaled(self.units.radians)

    def _call(self, node: Node, operands: list[Term]) -> Term:
        check_call(node)
        first = operands[0]
        match node.name:
            case "abs" | "min" | "max" | "hypot":
                return self._alike(node, operands)
            case "atan2":
                return Term(self._alike(node, operands).node, ANGLE)
            case "sqrt":
                root = PLAIN.times(first.dimension, 0.5)
                return _result(node, operands, Term(node, root, first.pi / 2, PLAIN.times(first.counts, 0.5)))
            case "radians" if first.dimension == ANGLE:
                return first
        _require_plain(first, f"the value in {node.name}()")
        gives_angle = node.name in ("asin", "acos", "atan", "radians")
        return _result(node, operands, Term(node, ANGLE if gives_angle else PLAIN))

    def _trigonometric(self, node: Node) -> Term:
        check_call(node)
        changing = bool(self._changing & node.operands[0].names)  # sin(10*t) is in radians in any file
        angle = replace(self, in_phase=changing).term(node.operands[0])
        _require_plain(angle, f"the value in {node.name}()")
        return _result(node, [angle if changing else Term(self.radians(angle))])


def _require_plain(term: Term, what: str) -> None:
    if term.dimension.physical != PLAIN:
        mend = "Give units to all the lengths in it, or to none." if term.dimension.length else ""
        raise InputError(f"{what} must be a plain number, not {term.dimension}", mend)


def _result(node: Node, operands: list[Term], like: Term | None = None) -> Term:
    folded = _folded(replace(node, operands=tuple(term.node for term in operands)))
    return replace(like, node=folded) if like else Term(folded)


def _folded(node: Node) -> Node:
    return number(value_of(node)) if all(operand.kind == "number" for operand in node.operands) else node
