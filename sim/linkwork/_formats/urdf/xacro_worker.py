"""Expands one file with the xacro library, in a process of its own: a request in, an answer out, as JSON.

The library hands expressions to Python's `eval`. Here they must pass `evaluate` instead, which lets through
arithmetic, comparisons and look-ups in data, and nothing that leads from a value to the interpreter.
"""

import ast
import json
import sys
from collections.abc import Mapping
from contextlib import redirect_stdout, suppress
from pathlib import Path
from typing import Any

from linkwork._formats.importing.finding import Finder
from linkwork._formats.importing.xml_tree import xml_text

_MEMORY = 2 * 1024**3  # [bytes]
_SYNTAX = (
    *(ast.Expression, ast.Constant, ast.Name, ast.Load, ast.Store, ast.Attribute, ast.Call, ast.keyword),
    *(ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.IfExp, ast.operator, ast.unaryop, ast.boolop),
    *(ast.cmpop, ast.Subscript, ast.Slice, ast.List, ast.Tuple, ast.Dict, ast.ListComp, ast.comprehension),
)
_METHODS = {
    *("split", "join", "strip", "lstrip", "rstrip", "lower", "upper", "replace", "startswith", "endswith"),
    *("find", "index", "count", "get", "keys", "values", "items", "pop", "append"),
}
_REFLECTION = ("type", "vars")  # the library offers these as python.type and python.vars
_MEMBER = "__member__"


def evaluate(expression: str, names: Mapping[str, Any], more: Any = None) -> Any:
    tree = ast.parse(expression.strip(), mode="eval")
    for node in ast.walk(tree):
        name = getattr(node, "id", None) or getattr(node, "attr", "")
        assigns = isinstance(node, ast.Attribute | ast.Subscript) and isinstance(node.ctx, ast.Store)
        if not isinstance(node, _SYNTAX) or name.startswith("__") or assigns:
            raise ValueError(f"{name or type(node).__name__} is not allowed in an expression")
    scope = {"__builtins__": {}, _MEMBER: _member}
    for name in {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}:
        for source in (names, more or {}):
            with suppress(KeyError):
                scope[name] = source[name]
    guarded = ast.fix_missing_locations(_GuardMembers().visit(tree))
    return eval(compile(guarded, "<expression>", "eval"), scope)


class _GuardMembers(ast.NodeTransformer):
    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        return ast.Call(ast.Name(_MEMBER, ast.Load()), [self.visit(node.value), ast.Constant(node.attr)], [])


def _member(value: Any, name: str) -> Any:
    if isinstance(value, dict) and name in value:
        return value[name]
    if isinstance(value, str | list | dict) and name in _METHODS:
        return getattr(value, name)
    raise ValueError(f".{name} is not defined, or is not allowed in an expression")


def expand(path: Path, arguments: dict[str, str], packages: dict[str, str]) -> dict[str, Any]:
    import xacro
    from defusedxml.minidom import parseString
    from xacro import substitution_args

    finder = Finder(path.parent, {name: Path(folder) for name, folder in packages.items()})
    sources, missing = [], []

    def find(package: str) -> str:
        if (folder := finder.package(package)) is None:
            missing.append(package)
        return str(folder or path.parent / package)

    def parse(_text: None, filename: str) -> Any:
        sources.append(filename)
        if not Path(filename).is_file():
            mend = f"; say where it is with --package {missing[-1]}=DIR" if missing else ""
            xacro.filestack.pop()
            raise xacro.XacroException(f"there is no file {filename}{mend}", exc=OSError())
        return parseString(xml_text(Path(filename))[0])

    if not hasattr(xacro, "safe_eval"):
        raise ValueError("this version of the xacro library cannot be kept from running code")
    for name in _REFLECTION:
        dict.pop(xacro._global_symbols["python"], name, None)
    xacro.safe_eval, xacro.parse = evaluate, parse
    xacro.eval = substitution_args.eval = evaluate  # shadows the built-in wherever else the library calls it
    substitution_args._eval_find = substitution_args._eval_dict["find"] = find
    return {"text": xacro.process_file(str(path), mappings=arguments).toxml(), "sources": sources}


def main() -> None:
    request = json.load(sys.stdin)
    with suppress(ImportError, ValueError, OSError):  # not every system can limit memory
        import resource

        in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (in_use + _MEMORY, in_use + _MEMORY))
    try:
        with redirect_stdout(sys.stderr):
            answer = expand(Path(request["path"]), request["arguments"], request["packages"])
    except Exception as error:  # whatever an expression raises is the file's fault
        answer = {"error": " ".join(str(error).split())[:500] or type(error).__name__}
    json.dump(answer, sys.stdout)


if __name__ == "__main__":
    main()
