"""A mechanism file that is read again and again, with other values for its parameters."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from linkwork._formats.mechanism.reader import mechanism_from
from linkwork._formats.parsing.document import Document, Place, plain_data
from linkwork._formats.parsing.overrides import Change, apply_change, parameters_of
from linkwork._formats.quantities.dimensions import ANGLE, LENGTH, Dimension
from linkwork._formats.quantities.numbers import Numbers, Written
from linkwork._formats.quantities.scope import bare_values, read_scope
from linkwork._formats.study.reader import mechanism_source
from linkwork._model.mechanism import Mechanism


@dataclass(frozen=True)
class Template:
    """Values are bare numbers, as in `Mechanism.parameters`."""

    document: Document
    drawing: Mechanism
    numbers: Numbers

    def with_values(self, values: Mapping[str, float]) -> Document:
        written = {name: self._written(name, value) for name, value in values.items()}
        data = self.document.data | {"parameters": parameters_of(self.document) | written}
        return replace(self.document, data=data, notes=[])

    def value_of(self, name: str, written: Written, place: Place) -> float:
        """What the parameter would be if `written` were set for it."""
        copy = replace(self.document, data=plain_data(self.document.data), origins={})
        apply_change(copy, Change(name, written, place.location), ["parameters"])
        numbers = read_scope(copy, replaced={name: parameters_of(self.document)[name]})
        if (kind := replace(self, numbers=numbers).kind(name)) != self.kind(name):
            raise place.error(f"'{written}' is {kind}, which '{name}' is not", "Check its unit.")
        return bare_values(numbers)[name]

    def kind(self, name: str) -> Dimension:
        """PLAIN for a bare number, whatever it stands for."""
        return self.numbers.parameters[name].kind

    def _written(self, name: str, value: float) -> Written:
        """With a unit if it had one, because the file's arithmetic was written for that."""
        units, rounded = self.numbers.units, float(f"{value:.12g}")
        unit = {LENGTH: units.length, ANGLE: units.angle}.get(self.kind(name))
        return f"{rounded!r} {unit}" if unit else rounded


def read_template(outer: Document, changes: Sequence[Change]) -> tuple[Template, list[Change]]:
    """The `mechanism` of `outer`, with those changes that are to its parameters; and the other changes."""
    for change in changes:
        if change.name == "mechanism":
            apply_change(outer, change, ["mechanism"])
    document = mechanism_source(outer)
    if isinstance(document, Mechanism):
        mend = "Give its file, or the same content as a mapping."
        raise (outer.root / "mechanism").error("a loaded mechanism no longer depends on its parameters", mend)
    own: dict[str, Any] = parameters_of(document)
    written = [
        Change(name, value, (outer.root / "parameters" / name).location)
        for name, value in parameters_of(outer).items()
    ]
    inward = [change for change in (*written, *changes) if change.name in own]
    template = Template(document, *mechanism_from(document, inward))
    # A bare value may have replaced one with a unit, which a later reading would not know.
    sized = [change.name for change in inward if template.kind(change.name) in (LENGTH, ANGLE)]
    document = template.with_values({name: template.drawing.parameters[name] for name in sized})
    outward = [change for change in changes if change.name not in (*own, "mechanism")]
    return replace(template, document=document), outward
