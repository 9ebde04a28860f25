"""Arithmetic as a tree. The grammar holds only numbers, names and a few functions, so no text can run."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

from linkwork._model.errors import InputError

MAX_TOKENS = 500
MAX_BRACKETS = 30
NAME = r"[^\W\d]\w*"

_TOKEN = re.compile(
    rf"(?P<number>(?:[0-9]+(?:_[0-9]{{3}})*\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<name>{NAME}|[°%])|\S"
)
# What word processors and papers put in place of the signs on a keyboard.
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("×·⋅∙∗", "*")
    | dict.fromkeys("“”„«»‘’", " ")
    | {"÷": "/", "π": " pi", "º": "°"}
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_RANK = {"+": 1, "-": 1, "*": 2, "/": 2, "negate": 3, "^": 4}

# (name, whether it is written with no space before it) -> whether it carries on a unit such as `kg*m`
UnitTest = Callable[[str, bool], bool]


@dataclass(frozen=True)
class Node:
    """`kind` is number, name, unit, call, negate, or one of + - * / ^."""

    kind: str
    operands: tuple["Node", ...] = ()
    value: float = 0.0
    name: str = ""
    unit: tuple[tuple[str, int], ...] = ()  # each factor's name and power
    bracketed: bool = field(default=False, compare=False)

    @cached_property
    def names(self) -> frozenset[str]:
        found, waiting = set(), [self]
        while waiting:
            node = waiting.pop()
            waiting.extend(node.operands)
            if node.kind == "name":
                found.add(node.name)
        return frozenset(found)


def parse(text: str, continues_unit: UnitTest | None = None) -> Node:
    """The tree of `text`. Units may follow values only if `continues_unit` is given."""
    parser = _Parser(text, continues_unit)
    tree = parser.sum()
    if parser.peek():
        raise parser.unexpected()
    return tree


def text_of(node: Node, outer: int = 0) -> str:
    """Text that parses to the same tree, which must be free of units."""
    if node.kind == "name":
        return node.name
    if node.kind == "number":
        return f"({node.value!r})" if node.value < 0 else repr(node.value).removesuffix(".0")
    if node.kind == "call":
        return f"{node.name}({', '.join([text_of(operand) for operand in node.operands])})"
    rank = _RANK[node.kind]
    if node.kind == "negate":
        text = f"-{text_of(node.operands[0], rank)}"
    else:
        left, right = node.operands
        text = f"{text_of(left, rank + (node.kind == '^'))} {node.kind} {text_of(right, rank + 1)}"
    return f"({text})" if rank < outer else text


class _Parser:
    def __init__(self, text: str, continues_unit: UnitTest | None) -> None:
        self.shown = text if len(text) <= 60 else f"{text[:57]}..."
        if len(text) > 20 * MAX_TOKENS:
            raise self.too_long()
        plain = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
        self.tokens = list(_TOKEN.finditer(plain.translate(_TYPOGRAPHY).replace("**", "^")))
        if len(self.tokens) > MAX_TOKENS:
            raise self.too_long()
        self.continues_unit = continues_unit
        self.index = self.depth = 0

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[self.index + ahead][0] if self.index + ahead < len(self.tokens) else ""

    def sort(self, ahead: int = 0) -> str | None:
        return self.tokens[self.index + ahead].lastgroup if self.peek(ahead) else None

    def take(self) -> str:
        self.index += 1
        return self.peek(-1)

    def sum(self) -> Node:
        node = self.product()
        while self.peek() in ("+", "-"):
            node = Node(self.take(), (node, self.product()))
        return node

    def product(self) -> Node:
        node = self.measured()
        while self.peek() in ("*", "/"):
            node = Node(self.take(), (node, self.measured()))
        return node

    def measured(self) -> Node:
        node = self.signed()
        if self.continues_unit is None or self.sort() != "name" or self.peek(1) == "(":
            return node
        factors = [self.unit_factor(1)]
        while self.sort() == "name" or (self.peek() in ("*", "/") and self.sort(1) == "name"):
            ahead = int(self.sort() != "name")
            tight = self.tokens[self.index - 1].end() + ahead == self.tokens[self.index + ahead].start()
            if self.peek(ahead + 1) == "(" or not self.continues_unit(self.peek(ahead), tight or not ahead):
                break
            factors.append(self.unit_factor(-1 if ahead and self.take() == "/" else 1))
        return Node("unit", (node,), unit=tuple(factors))

    def unit_factor(self, sign: int) -> tuple[str, int]:
        name = self.take()
        if self.peek() != "^":
            return name, sign
        self.take()
        if self.peek() == "-":
            self.take()
            sign = -sign
        if not re.fullmatch("[0-9]", self.peek()):
            raise self.unexpected()
        return name, sign * int(self.take())

    def signed(self) -> Node:
        self.depth += 1
        if self.depth > MAX_BRACKETS:
            raise InputError(f"'{self.shown}' is nested more than {MAX_BRACKETS} deep", "Use parameters.")
        if self.peek() in ("+", "-"):
            node = Node("negate", (self.signed(),)) if self.take() == "-" else self.signed()
        else:
            node = self.atom()
            if self.peek() == "^":
                node = Node(self.take(), (node, self.signed()))
        self.depth -= 1
        return node

    def atom(self) -> Node:
        if self.sort() == "number":
            return Node("number", value=float(self.take()))
        if self.sort() == "name" and self.peek(1) != "(":
            return Node("name", name=self.take())
        function = self.take() if self.sort() == "name" else ""
        self.expect("(")
        operands = [self.sum()]
        while function and self.peek() == ",":
            self.take()
            operands.append(self.sum())
        self.expect(")")
        if function:
            return Node("call", tuple(operands), name=function)
        return replace(operands[0], bracketed=True)

    def expect(self, token: str) -> None:
        if self.peek() != token:
            raise self.unexpected()
        self.take()

    def too_long(self) -> InputError:
        return InputError(
            f"'{self.shown}' has more than {MAX_TOKENS} numbers, names and signs", "Shorten it."
        )

    def unexpected(self) -> InputError:
        token = self.peek()
        mend = "Write a number, or arithmetic with + - * / ^ and brackets."
        if token in (",", ";"):
            mend = "Write decimals with a point (0.5), not a decimal comma, and part a list with commas."
        elif token in ("<", ">"):
            mend = "There are no comparisons. For a load on one stroke, write max(tanh(qd(JOINT) / 0.01), 0)."
        elif token == ":":
            mend = "Write a ratio as a fraction, such as 1/2."
        elif self.shown.count("(") != self.shown.count(")"):
            mend = "Close each bracket. In [ ] or { }, put arithmetic that holds a comma in quotes."
        problem = f"'{token}' is unexpected" if token else "it ends too soon"
        return InputError(f"'{self.shown}' is not a number: {problem}", mend)
