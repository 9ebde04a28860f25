"""Translating a kernel from Python's syntax tree into LLVM's language, by walking through it once.

The module's entry is `void NAME(int64 *arguments, double *results)`. Every function is given `arguments` and
reads from there the numbers and arrays that came from Python, so passing a tuple of arrays on costs nothing.
"""

import ast
import inspect
import operator
import re
from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from linkwork._codegen.kernels.library import LIBRARY, compare, item, select, series, truth
from linkwork._codegen.kernels.values import (
    FLOAT,
    INT,
    POINTER,
    Body,
    Complex,
    Number,
    Value,
    Variable,
    View,
    computed,
    kind_of,
    mapped,
    numbers_in,
    write,
    writing,
)
from linkwork._codegen.routines.add_rows import ADD_ROWS

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
}
# Where NumPy's `PyArrayObject` keeps the addresses of its data and of its shape.
_DATA, _SHAPE = object.__basicsize__, object.__basicsize__ + 16
_PREFACE = """!0 = !{}
declare double @llvm.pow.f64(double, double)
declare double @llvm.copysign.f64(double, double)
""" + "\n".join(f"declare double @llvm.{name}.f64(double)" for name in ("sqrt", "sin", "cos", "ceil", "fabs"))


def translate(function: Callable[..., Any], arguments: tuple[Any, ...]) -> tuple[str, Value, int]:
    """The module's text, the structure of the kernel's result, and how many numbers that has."""
    module, writing.body = _Module(), Body()
    result = module.call(function, module.given(arguments))
    numbers = numbers_in(result)
    for place, number in enumerate(numbers):
        View(Number(POINTER, "%results"), (len(numbers),), np.dtype(float)).at(place).store(number)
    module.define("void @NAME(ptr %arguments, ptr %results)", "ret void")
    return "\n".join([*module.definitions, ADD_ROWS, _PREFACE]), result, len(numbers)


class _Module:
    def __init__(self) -> None:
        self.definitions: list[str] = []
        self._readings: list[str] = []  # by word of `arguments`: the instructions that read it
        self._functions: dict[tuple[Any, str], tuple[str, Value]] = {}  # each one's name and result

    def given(self, argument: Any) -> Value:
        """What stands for an argument from Python. Its names begin with %a, and hold in every function."""
        if argument is None:
            return None
        if isinstance(argument, tuple):
            return getattr(argument, "_make", tuple)(map(self.given, argument))
        word = len(self._readings)
        name = f"%a{word}"
        if not isinstance(argument, np.ndarray):
            kind = kind_of(argument)
            stored = FLOAT if kind == FLOAT else INT
            reading = _reading(f"{name}.word", stored, "%arguments", 8 * word)
            cast = "bitcast" if kind == stored else "trunc"
            self._readings.append(f"{reading}\n{name} = {cast} {stored} {name}.word to {kind}")
            return Number(kind, name)
        shape = tuple(Number(INT, f"{name}.{axis}") for axis in range(argument.ndim))
        readings = [
            _reading(f"{name}.array", POINTER, "%arguments", 8 * word),
            _reading(name, POINTER, f"{name}.array", _DATA),
            _reading(f"{name}.shape", POINTER, f"{name}.array", _SHAPE),
            *(_reading(each.name, INT, f"{name}.shape", 8 * axis) for axis, each in enumerate(shape)),
        ]
        self._readings.append("\n".join(readings))
        return View(Number(POINTER, name), shape, argument.dtype)

    def call(self, function: Callable[..., Any], arguments: tuple[Value, ...]) -> Value:
        """The function is translated once for each set of types and constants that it is given."""
        passed: list[Number] = []

        def parameter(number: Value) -> Value:
            if not isinstance(number, Number) or number.name.startswith("%a"):
                return number
            passed.append(number)
            return Number(number.kind, f"%p{len(passed)}")

        parameters = mapped(arguments, parameter)
        key = (function, repr(parameters))
        if key not in self._functions:
            self._functions[key] = self._translated(function, parameters, [each.kind for each in passed])
        name, result = self._functions[key]
        listed = "".join(f", {each.kind} {each.name}" for each in passed)
        kind, places = _kind_of_result(result), count()
        answer = computed(kind, f"call {kind} {name}(ptr %arguments{listed})")
        return mapped(
            result, lambda x: computed(x.kind, f"extractvalue {kind} {answer.name}, {next(places)}")
        )

    def _translated(self, function: Any, parameters: Sequence[Value], kinds: list[str]) -> tuple[str, Value]:
        caller, writing.body = writing.body, Body()
        result = _Walk(self, function, parameters).result()
        kind, answer = _kind_of_result(result), "undef"
        for place, number in enumerate(numbers_in(result)):
            answer = computed(kind, f"insertvalue {kind} {answer}, {number.kind} {number.name}, {place}").name
        name = f"@{function.__name__}.{len(self.definitions)}"
        listed = "".join(f", {each} %p{place}" for place, each in enumerate(kinds, start=1))
        self.define(f"internal {kind} {name}(ptr %arguments{listed})", f"ret {kind} {answer}")
        writing.body = caller
        return name, result

    def define(self, heading: str, last: str) -> None:
        body = "\n".join([*writing.body.variables, *writing.body.lines, last])
        readings = [self._readings[word] for word in sorted(set(map(int, re.findall(r"%a(\d+)", body))))]
        self.definitions += ["\n".join([f"define {heading} nounwind {{", *readings, body, "}"])]


def _reading(name: str, kind: str, base: str, offset: int) -> str:
    place = f"{name}.at = getelementptr i8, ptr {base}, i64 {offset}"
    return f"{place}\n{name} = load {kind}, ptr {name}.at, !invariant.load !0"


def _kind_of_result(result: Value) -> str:
    return "{" + ", ".join(number.kind for number in numbers_in(result)) + "}"


@cache
def _parsed(file: str) -> tuple[list[ast.FunctionDef], tuple[Any, ...]]:
    """Its functions, and Python's own code for them."""
    tree = ast.parse(Path(file).read_bytes())
    functions = [each for each in tree.body if isinstance(each, ast.FunctionDef)]
    return functions, compile(tree, file, "exec", dont_inherit=True).co_consts


def _tree_of(function: Any) -> ast.FunctionDef:
    functions, codes = _parsed(function.__code__.co_filename)
    if "<locals>" in function.__code__.co_qualname:
        raise TypeError("it calls only functions at the top of a module, without decorators")
    if function.__code__ not in codes:
        raise RuntimeError(
            f"{function.__code__.co_filename} has changed since it was imported; restart Python"
        )
    return next(each for each in reversed(functions) if each.name == function.__name__)


def _always_returns(statements: list[ast.stmt]) -> bool:
    match statements[-1:]:
        case [ast.If(body=body, orelse=otherwise)]:
            return _always_returns(body) and _always_returns(otherwise)
        case [ast.While(test=ast.Constant(value=True)) as loop]:
            return not any(isinstance(each, ast.Break) for each in ast.walk(loop))
    return bool(statements) and isinstance(statements[-1], ast.Return)


def _constant(value: Any) -> Value:
    return Complex.of(value) if isinstance(value, complex) else value


class _Walk(ast.NodeVisitor):
    """Through one function. Visiting an expression gives its value."""

    def __init__(self, module: _Module, function: Any, parameters: Sequence[Value]) -> None:
        function = getattr(function, "in_python", function)
        self._module, self._file = module, function.__code__.co_filename
        self._tree = _tree_of(function)
        given = dict(zip([each.arg for each in self._tree.args.args], parameters, strict=True))
        self._constants = {**function.__builtins__, **function.__globals__, **given}
        names = [each for each in ast.walk(self._tree) if isinstance(each, ast.Name)]
        self._variables = {each.id: Variable() for each in names if isinstance(each.ctx, ast.Store)}
        for name in [name for name in given if name in self._variables]:
            self._variables[name].store(given[name])
        self._result: Variable | None = None
        self._loops: list[tuple[str, str]] = []  # where `continue` and `break` lead

    def result(self) -> Value:
        self._statements(self._tree.body)
        returns = [each for each in ast.walk(self._tree) if isinstance(each, ast.Return)]
        if self._result and not (_always_returns(self._tree.body) and all(each.value for each in returns)):
            raise self._refusal("it returns a value on some paths only", self._tree.body[-1])
        write("br label %end", "end:")
        return self._result and self._result.load()

    def _statements(self, statements: list[ast.stmt]) -> None:
        for statement in statements:
            try:
                self.visit(statement)
            except (TypeError, ValueError, KeyError, AttributeError) as error:
                raise self._refusal(error, statement) from error

    def _refusal(self, why: object, statement: ast.stmt) -> SyntaxError:
        return SyntaxError(f"a kernel cannot do this: {why}", (self._file, statement.lineno, 0, None))

    def generic_visit(self, node: ast.AST) -> None:
        raise TypeError(f"it has no {type(node).__name__}")

    def _choose(self, condition: Value, then: Callable[[], Any], otherwise: Callable[[], Any]) -> None:
        """A condition that is known leaves the other branch untranslated."""
        if not isinstance(condition := truth(condition), Number):
            (then if condition else otherwise)()
            return
        first, second, end = (writing.body.new_name() for _ in range(3))
        write(f"br i1 {condition.name}, label %{first}, label %{second}")
        for label, branch in ((first, then), (second, otherwise)):
            write(f"{label}:")
            branch()
            write(f"br label %{end}")
        write(f"{end}:")

    def _either(self, condition: Value, then: Callable[[], Value], otherwise: Callable[[], Value]) -> Value:
        if not isinstance(condition, Number):
            return then() if truth(condition) else otherwise()
        result = Variable()
        self._choose(condition, lambda: result.store(then()), lambda: result.store(otherwise()))
        return result.load()

    def _loop(self, node: ast.While | ast.For, test: Callable[[], Value], enter: Callable[[], None]) -> None:
        if node.orelse:
            raise TypeError("a loop has no `else`")
        start, end = (writing.body.new_name() for _ in range(2))
        write(f"br label %{start}", f"{start}:")

        def once() -> None:
            enter()
            self._statements(node.body)
            self._jump(start)

        self._loops.append((start, end))
        self._choose(test(), once, lambda: None)
        self._loops.pop()
        write(f"br label %{end}", f"{end}:")

    def _jump(self, label: str) -> None:
        write(f"br label %{label}", f"{writing.body.new_name()}:")

    def _place(self, node: ast.expr) -> Any:
        """A variable, or a part of an array."""
        if isinstance(node, ast.Name):
            return self._variables[node.id]
        if isinstance(node, ast.Attribute):
            return self.visit(node.value).field(node.attr)
        assert isinstance(node, ast.Subscript)
        return self._part(self.visit(node.value), node.slice)

    def _part(self, array: View, index: ast.expr) -> View:
        if isinstance(index, ast.Slice) and not index.step:
            low = self.visit(index.lower) if index.lower else 0
            return array.between(low, self.visit(index.upper) if index.upper else array.shape[0])
        for each in index.elts if isinstance(index, ast.Tuple) else [index]:
            array = array.at(self.visit(each))
        return array

    def _assign(self, target: ast.expr, value: Value) -> None:
        if isinstance(target, ast.Tuple):
            for each in zip(target.elts, value, strict=True):
                self._assign(*each)
        else:
            self._place(target).store(value)

    def visit_Assign(self, node: ast.Assign) -> None:
        value = self.visit(node.value)
        for target in node.targets:
            self._assign(target, value)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> None:
        self._assign(node.target, node.value and self.visit(node.value))

    def visit_AugAssign(self, node: ast.AugAssign) -> None:
        place = self._place(node.target)
        place.store(_OPERATORS[type(node.op)](place.load(), self.visit(node.value)))

    def visit_Expr(self, node: ast.Expr) -> None:
        self.visit(node.value)

    def visit_If(self, node: ast.If) -> None:
        branches = (partial(self._statements, each) for each in (node.body, node.orelse))
        self._choose(self.visit(node.test), *branches)

    def visit_While(self, node: ast.While) -> None:
        self._loop(node, lambda: self.visit(node.test), lambda: None)

    def visit_For(self, node: ast.For) -> None:
        (length, at), done = series(self.visit(node.iter)), Variable()
        done.store(0)

        def enter() -> None:
            self._assign(node.target, at(done.load()))
            done.store(done.load() + 1)

        self._loop(node, lambda: compare("Lt", done.load(), length), enter)

    def visit_Continue(self, node: ast.Continue) -> None:
        self._jump(self._loops[-1][0])

    def visit_Break(self, node: ast.Break) -> None:
        self._jump(self._loops[-1][1])

    def visit_Return(self, node: ast.Return) -> None:
        if node.value:
            self._result = self._result or Variable()
            self._result.store(self.visit(node.value))
        self._jump("end")

    def visit_Constant(self, node: ast.Constant) -> Value:
        return _constant(node.value)

    def visit_Name(self, node: ast.Name) -> Value:
        return (
            self._variables[node.id].load()
            if node.id in self._variables
            else _constant(self._constants[node.id])
        )

    def visit_Tuple(self, node: ast.Tuple) -> Value:
        return tuple(map(self.visit, node.elts))

    def visit_Attribute(self, node: ast.Attribute) -> Value:
        owner = self.visit(node.value)
        is_record = isinstance(owner, View) and not owner.shape
        return owner.field(node.attr).load() if is_record else getattr(owner, node.attr)

    def visit_Subscript(self, node: ast.Subscript) -> Value:
        owner = self.visit(node.value)
        return (
            self._part(owner, node.slice).load()
            if isinstance(owner, View)
            else item(owner, self.visit(node.slice))
        )

    def visit_BinOp(self, node: ast.BinOp) -> Value:
        return _OPERATORS[type(node.op)](self.visit(node.left), self.visit(node.right))

    def visit_UnaryOp(self, node: ast.UnaryOp) -> Value:
        x = self.visit(node.operand)
        if isinstance(node.op, ast.Not):
            return select(truth(x), False, True) if isinstance(x, Number) else not truth(x)
        return {ast.USub: operator.neg}[type(node.op)](x)  # type: ignore[index]

    def visit_BoolOp(self, node: ast.BoolOp) -> Value:
        first, rest = self.visit(node.values[0]), node.values[1:]
        others = partial(self.visit, ast.BoolOp(node.op, rest) if len(rest) > 1 else rest[0])
        if isinstance(node.op, ast.And):
            return self._either(first, others, lambda: first)
        return self._either(first, lambda: first, others)

    def visit_Compare(self, node: ast.Compare) -> Value:
        def chain(left: Value, k: int) -> Value:
            right = self.visit(node.comparators[k])
            holds = compare(type(node.ops[k]).__name__, left, right)
            return holds if k + 1 == len(node.ops) else self._either(holds, lambda: chain(right, k + 1), bool)

        return chain(self.visit(node.left), 0)

    def visit_IfExp(self, node: ast.IfExp) -> Value:
        branches = (partial(self.visit, each) for each in (node.body, node.orelse))
        return self._either(self.visit(node.test), *branches)

    def visit_Call(self, node: ast.Call) -> Value:
        function, arguments = self.visit(node.func), tuple(map(self.visit, node.args))
        if node.keywords:
            raise TypeError("arguments go by position")
        if function in LIBRARY:
            return LIBRARY[function](*arguments)
        if inspect.isfunction(function):
            return self._module.call(function, arguments)
        if hasattr(function, "_fields") or isinstance(getattr(function, "__self__", None), Complex):
            return function(*arguments)
        raise TypeError(f"it has no function {ast.unparse(node.func)}")
