"""Reading a design specification."""

from collections.abc import Mapping
from dataclasses import dataclass

from linkwork._formats.design.schema import DESIGNS, FitSpec, Specification
from linkwork._formats.mechanism.template import Template, read_template
from linkwork._formats.parsing.bundled import FileSource, kind_of, open_document
from linkwork._formats.parsing.document import Document, Place
from linkwork._formats.parsing.overrides import apply_change, changes_from
from linkwork._formats.quantities.fields import Refusal, validate, word
from linkwork._formats.quantities.numbers import Numbers
from linkwork._formats.quantities.scope import read_scope
from linkwork._model.units import Units


@dataclass(frozen=True)
class DesignFile:
    spec: Specification
    root: Place  # where to lay the blame for what cannot be designed
    numbers: Numbers
    template: Template | None = None  # the mechanism of a fit

    @property
    def units(self) -> Units:
        return self.numbers.units

    @property
    def name(self) -> str:
        """That of the mechanism to be designed."""
        path = self.root.document.path
        return self.spec.name or (path and path.stem.removeprefix("design_")) or self.spec.design


def read_design(source: FileSource, overrides: Mapping[str, object] = {}) -> DesignFile:
    """The specification in a file, a bundled name or a mapping, with `overrides` as for `--set`."""
    document, changes = open_document(source), changes_from(overrides)
    kind = DESIGNS[_kind(document)]
    template, inherited = None, None
    if kind is FitSpec:
        template, changes = read_template(document, changes)
        inherited = template.numbers
    for change in changes:
        apply_change(document, change, kind.model_fields)
    numbers = read_scope(document, inherited)
    return DesignFile(validate(kind, document.data, document.root, numbers), document.root, numbers, template)


def _kind(document: Document) -> str:
    if kind_of(document) != "design":
        mend = f"Give it `design:` with one of {', '.join(DESIGNS)}; `linkwork list` shows examples."
        raise document.root.error("this is not a design specification", mend)
    try:
        kind = document.data["design"] = word(document.data["design"], list(DESIGNS))
    except Refusal as refusal:
        raise (document.root / "design").error(refusal.problem, refusal.mend) from None
    return kind
