"""Numbers as users write them (`40`, `4 cm`, `3 * crank`) to SI."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from linkwork._formats.parsing import limits
from linkwork._formats.parsing.document import Place
from linkwork._formats.quantities.dimensions import ANGLE, ANGULAR_SPEED, FREQUENCY, LENGTH, PLAIN, Dimension
from linkwork._formats.quantities.terms import Algebra, Term, bare_size, number
from linkwork._model.errors import InputError
from linkwork._model.expression import Node, parse, text_of
from linkwork._model.motion import Formula, Hold
from linkwork._model.units import Units

Written = str | float
Sign = Literal["any", "positive", "not negative"]

_UNLIMITED = re.compile(r"([-+−]?)(\.?inf|infinity|∞)", re.IGNORECASE)


@dataclass(frozen=True)
class Numbers:
    """What gives a document's numbers their meaning: its units and its parameters."""

    units: Units = field(default_factory=Units)
    parameters: Mapping[str, Term] = field(default_factory=dict)

    def at(self, place: Place, written: Written, kind: Dimension, sign: Sign = "any") -> float:
        """`value`, with errors laid at `place`."""
        with place.blamed():
            return self.value(written, kind, sign)

    def limit(self, place: Place, written: Written, kind: Dimension, sign: Sign = "any") -> float:
        """The same, but it may be infinite."""
        unlimited = _UNLIMITED.fullmatch(str(written))
        if unlimited and (sign == "any" or unlimited[1] in ("", "+")):
            return math.inf if unlimited[1] in ("", "+") else -math.inf
        return self.at(place, written, kind, sign)

    def for_all(self, place: Place, written: Written, kinds: set[Dimension], sign: Sign) -> float:
        """One number for drives that may both turn and slide: only SI then suits them all."""
        with place.blamed():
            if len(kinds) > 1 and not self.is_bare(written):
                problem = "some drives turn and some slide, so one unit cannot suit them"
                raise InputError(problem, "Write it bare, in SI.")
            return self.value(written, next(iter(kinds)) if len(kinds) == 1 else PLAIN, sign)

    def value(self, written: Written, kind: Dimension, sign: Sign = "any") -> float:
        """The SI value of a quantity of this kind."""
        value = finite(self._in_si(written, kind, timed=False).value, written)
        if (sign == "positive" and value <= 0) or (sign == "not negative" and value < 0):
            raise InputError(
                f"it must be {'more than 0' if sign == 'positive' else '0 or more'}, not {written}"
            )
        if sign == "positive" and value < limits.MAGNITUDE**-2:
            raise InputError(f"'{written}' is below the limit of {limits.MAGNITUDE**-2:g}")
        return value

    def motion(self, place: Place, written: Written, kind: Dimension) -> Formula | Hold:
        """Arithmetic on `t` as a motion in SI; without `t`, a position to hold."""
        with place.blamed():
            if isinstance(written, str) and "t" in self.tree(written).names:
                return Formula(_checked(self._in_si(written, kind, timed=True), ["t"], written))
            return Hold(self.value(written, kind))

    def formula(self, place: Place, written: Written, variables: Collection[str]) -> str:
        """Arithmetic on some variables, which are plain SI numbers as the result is; without units."""
        algebra = Algebra(self.units, self.parameters, variables=frozenset(variables))
        with place.blamed():
            tree = parse(str(written), algebra.continues_unit)
            text = _checked(algebra.term(tree).node, variables, written)
        for name in sorted(tree.names & self.parameters.keys()) if self.units != Units() else ():
            if (term := self.parameters[name]).kind == PLAIN:
                place.note(
                    f"A formula in SI takes {name} as a plain {term.node.value:g}. "
                    "If that is a length or an angle, give the parameter its unit."
                )
        return text

    def function(self, place: Place, written: Written, of: Dimension, kind: Dimension) -> str:
        """Arithmetic on a length or an angle x, which is bare as any other. The text is for SI."""
        x = Term(Node("name", name="x")).scaled(1 / bare_size(of, self.units))
        with_x = replace(self, parameters={**self.parameters, "x": Term(x, counts=of)})
        with place.blamed():
            node = with_x._in_si(written, kind, timed=False)
            return _checked(node, ["x"], written)

    def is_bare(self, written: Written) -> bool:
        return Algebra(self.units, self.parameters).term(self.tree(written)).dimension == PLAIN

    def tree(self, written: Written) -> Node:
        if isinstance(written, str):
            return parse(written, Algebra(self.units, self.parameters).continues_unit)
        return number(finite(written, "the number"))

    def _in_si(self, written: Written, kind: Dimension, timed: bool) -> Node:
        algebra, tree = Algebra(self.units, self.parameters, timed), self.tree(written)
        term = algebra.term(tree)
        found = term.dimension
        if kind == ANGLE and found.physical == PLAIN:
            return algebra.radians(term)
        # An angle may be a factor of something else, as in radius * turn, but cannot stand in for it.
        if found == PLAIN or (found.physical == PLAIN and tree.kind in ("*", "/", "+", "-")):
            return term.scaled(self.units.metres if kind == LENGTH else 1.0)
        if found.physical != kind.physical or found == ANGLE:
            mend = "" if tree.kind in ("unit", "name") else "Give units to all the values in it, or to none."
            raise InputError(f"'{written}' is {found}, but {kind} is needed here", mend or "Check its unit.")
        if kind == ANGULAR_SPEED and found == FREQUENCY and not term.pi:
            raise InputError(f"'{written}' does not say what angle is turned", "Write rev/s, rpm or rad/s.")
        return term.scaled(1 / math.tau) if (kind, found) == (FREQUENCY, ANGULAR_SPEED) else term.node


def _checked(node: Node, variables: Collection[str], written: Written) -> str:
    if undefined := parse(text := text_of(node)).names - set(variables):  # a constant part came to inf or nan
        finite(float(min(undefined)), written)
    return text


def finite(value: float, written: Written) -> float:
    if not abs(value) <= limits.MAGNITUDE:
        large = isinstance(value, int) or math.isfinite(value)
        problem = f"is beyond the limit of {limits.MAGNITUDE:g}" if large else "has no finite value"
        raise InputError(
            f"'{written}' {problem}", "Look for a division by zero or the root of a negative number."
        )
    return value
