"""Every public function and class explains itself, and its examples hold."""

import dataclasses
import doctest
import inspect
import re
from functools import cached_property

import numpy as np
import pytest

import linkwork
import linkwork.gym

PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (linkwork, linkwork.gym, linkwork.closed_forms)
    for name in module.__all__
}
MEMBERS = {
    f"{path}.{name}": member
    for path, owner in PUBLIC.items()
    if inspect.isclass(owner)
    for name, member in vars(owner).items()
    if not name.startswith("_")
    and (inspect.isfunction(member) or isinstance(member, property | cached_property))
}
METHODS = {path: member for path, member in MEMBERS.items() if inspect.isfunction(member)}
NEVER_RAISES = {"linkwork.bundled", "linkwork.closed_forms.four_bar", "linkwork.closed_forms.slider_crank"}
QUANTITY = re.compile(r"\b(float|Array|ArrayLike)\b")
UNIT = re.compile(r"\[[^\]]+\]|\b(SI|units?|share)\b")


def own_text(thing):
    """Not `inspect.getdoc`, which would take a base class's."""
    return inspect.cleandoc(thing.__doc__ or "")


def section(thing, title):
    found = re.search(rf"^{title}:\n((?:    .*\n|\n)*)", own_text(thing) + "\n", re.MULTILINE)
    return found[1] if found else ""


def entries(thing):
    text = section(thing, "Args") + section(thing, "Attributes")
    return dict(re.findall(r"^    (\w+): (.*(?:\n {8}.*)*)", text, re.MULTILINE))


def inputs(thing):
    """The annotation of each argument, or of each field that a record adds to its base's."""
    if dataclasses.is_dataclass(thing) or hasattr(thing, "_fields"):
        found = inspect.get_annotations(thing)
    else:
        function = vars(thing).get("__init__") if inspect.isclass(thing) else thing
        arguments = inspect.signature(function).parameters.values() if function else ()
        # Users never give the arguments that have no keyword.
        found = {each.name: each.annotation for each in arguments if each.kind != each.POSITIONAL_ONLY}
    return {name: kind for name, kind in found.items() if name != "self" and not name.startswith("_")}


def is_quantity(annotation):
    text = str(annotation)
    return bool(QUANTITY.search(text) or "float64" in text) and "Callable" not in text


def gaps(path):
    """What the docstring lacks."""
    thing = (PUBLIC | MEMBERS)[path]
    if not own_text(thing):
        return ["a docstring"]
    if not callable(thing):
        return []
    told = entries(thing)
    lacking = [f"`{name}`" for name in inputs(thing) if name not in told]
    lacking += [
        f"the unit of `{name}`"
        for name, kind in inputs(thing).items()
        if name in told and is_quantity(kind) and not UNIT.search(told[name])
    ]
    if inspect.isfunction(thing):
        if inspect.signature(thing).return_annotation is not None and not section(thing, "Returns"):
            lacking.append("Returns")
        if path in PUBLIC.keys() - NEVER_RAISES and not section(thing, "Raises"):
            lacking.append("Raises")
    owner, _, name = path.rpartition(".")
    shown_by_its_class = path in METHODS and f".{name}(" in section(PUBLIC[owner], "Example")
    return lacking + ["Example"] * (not shown_by_its_class and ">>>" not in section(thing, "Example"))


@pytest.mark.parametrize("path", [*PUBLIC, *MEMBERS])
def test_it_tells_its_arguments_and_results_and_has_an_example(path):
    assert gaps(path) == []


@pytest.mark.parametrize(
    "path", [path for path, each in (PUBLIC | MEMBERS).items() if ">>>" in own_text(each)]
)
def test_its_example_holds(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, said = own_text((PUBLIC | MEMBERS)[path]), []
    example = doctest.DocTestParser().get_doctest(text, {"linkwork": linkwork, "np": np}, path, None, 0)
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.IGNORE_EXCEPTION_DETAIL)
    runner.run(example, out=said.append)
    assert not said, "".join(said)
    # `view` returns only on Ctrl-C; tests/view runs it.
    assert ("+SKIP" in text) == (path == "linkwork.view")


def test_a_gap_is_noticed(monkeypatch):
    def swing(angle: float, times: int) -> float:
        """Swing it.

        Args:
            angle: How far.
        """

    monkeypatch.setitem(PUBLIC, "swing", swing)
    assert gaps("swing") == ["`times`", "the unit of `angle`", "Returns", "Raises", "Example"]
