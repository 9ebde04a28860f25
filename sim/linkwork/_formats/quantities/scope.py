"""The `units` and `parameters` of a document, which every other number in it depends on."""

import graphlib
import re
from collections.abc import Mapping
from dataclasses import replace

from pydantic import Field

from linkwork._formats.parsing import limits
from linkwork._formats.parsing.document import Document, Place
from linkwork._formats.quantities.dimensions import ANGLE, LENGTH, PLAIN, Dimension, unit_named
from linkwork._formats.quantities.fields import Name, Number, Spec, validate
from linkwork._formats.quantities.numbers import Numbers, Written, finite
from linkwork._formats.quantities.terms import Algebra, Term, bare_size, number
from linkwork._model.expression import NAME
from linkwork._model.units import Units


class UnitsSpec(Spec):
    """The units of bare lengths and angles."""

    length: Name | None = None
    """The unit of bare lengths, such as mm. Default: m."""
    angle: Name | None = None
    """The unit of bare angles, such as deg. Default: rad."""


class ScopeSpec(Spec):
    units: UnitsSpec | None = None
    """The units of bare lengths and angles. Every other bare number is SI. Default: m and rad; in a study,
    the mechanism's.
    """
    parameters: dict[Name, Number] = Field(default_factory=dict)
    """Named numbers for use in arithmetic. A study may also give new values to its mechanism's parameters,
    which are read in the mechanism's units.
    """


def read_scope(
    document: Document,
    outer: Numbers | None = None,
    replaced: Mapping[str, Written] = {},
) -> Numbers:
    """The document's units and parameters, over those of `outer`.

    `replaced` holds what parameters were before an override, which keeps each the kind of quantity it was.
    """
    outer = outer or Numbers()
    content = {key: document.data.get(key) for key in ScopeSpec.model_fields}
    spec = validate(ScopeSpec, content, document.root)
    units = _units(spec.units or UnitsSpec(), outer.units, document.root / "units")
    place = document.root / "parameters"
    if len(spec.parameters) > limits.PARAMETERS:
        raise place.error(f"there are more parameters than the limit of {limits.PARAMETERS}")
    own = {name: value for name, value in spec.parameters.items() if name not in outer.parameters}
    terms = _evaluate(own, Numbers(units, outer.parameters), place, {})
    if replaced:
        before = _evaluate({**own, **replaced}, Numbers(units, outer.parameters), place, {})
        terms = _evaluate(
            own, Numbers(units, outer.parameters), place, {name: before[name] for name in replaced}
        )
    return Numbers(units, terms)


def bare_values(numbers: Numbers) -> dict[str, float]:
    """Each parameter as the bare number that would mean the same."""
    return {
        name: term.node.value / bare_size(term.kind, numbers.units)
        for name, term in numbers.parameters.items()
    }


def unit_of(name: str, kind: Dimension, place: Place) -> float:
    """The size in SI of a unit that must be of this kind."""
    with place.blamed():
        size, dimension = unit_named(name)
    if dimension != kind:
        raise place.error(f"'{name}' measures {dimension}, not {kind}")
    return size


def _units(spec: UnitsSpec, units: Units, place: Place) -> Units:
    if spec.length:
        metres = unit_of(spec.length, LENGTH, place / "length")
        units = replace(units, length=spec.length.lower(), metres=metres)
    if spec.angle:
        units = replace(units, angle=spec.angle.lower(), radians=unit_of(spec.angle, ANGLE, place / "angle"))
    return units


def _evaluate(
    written: Mapping[str, Written], outer: Numbers, place: Place, before: Mapping[str, Term]
) -> dict[str, Term]:
    terms = {**outer.parameters, **dict.fromkeys(written, Term(number(0)))}
    trees = {}
    for name, value in written.items():
        if not re.fullmatch(NAME, name) or name in ("pi", "π"):
            mend = "Use letters, digits and _, and begin with a letter; pi is taken."
            raise (place / name).error(f"'{name}' cannot be the name of a parameter", mend)
        with (place / name).blamed():
            trees[name] = Numbers(outer.units, terms).tree(value)
    needs = {name: sorted(tree.names & written.keys()) for name, tree in trees.items()}
    try:
        order = list(graphlib.TopologicalSorter(needs).static_order())
    except graphlib.CycleError as error:
        circle = error.args[1][::-1]
        problem = f"parameters are defined by each other: {' → '.join(circle)}"
        raise (place / circle[0]).error(problem, "Give one of them a number.") from None
    for name in order:
        with (place / name).blamed():
            term = Algebra(outer.units, terms).term(trees[name])
            finite(term.node.value, written[name])
        terms[name] = _same_kind(term, before[name], outer.units) if name in before else term
    return terms


def _same_kind(term: Term, before: Term, units: Units) -> Term:
    """The file's arithmetic was written for a parameter with a unit, or for a bare one; keep it so."""
    if term.kind == PLAIN:
        return replace(before, node=term.scaled(bare_size(before.kind, units)))
    if before.kind == PLAIN and term.dimension != PLAIN:
        size = bare_size(term.dimension, units) if term.dimension in (LENGTH, ANGLE) else None
        return Term(term.scaled(1 / size)) if size else term
    return term
