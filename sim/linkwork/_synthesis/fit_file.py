"""The file that a fit writes: the user's own, with new values."""

from dataclasses import replace

import numpy as np

from linkwork._formats.design.reader import DesignFile
from linkwork._formats.mechanism.reader import mechanism_from
from linkwork._formats.mechanism.template import Template
from linkwork._formats.parsing.document import Document
from linkwork._kinematics.assembly.sketch import assemble
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Mechanism
from linkwork._synthesis.design import rounded
from linkwork._synthesis.fit_search import Fitter


def fitted_document(fitter: Fitter, best: Array) -> tuple[Document, Array]:
    """The user's file with the new values, which must assemble as it did in the search."""
    document = fitter.template.with_values(fitter.values(best))
    if redrawn := _redrawn(document, fitter.template, assemble(mechanism_from(document)[0], fitter.hasty)):
        return redrawn, best
    if not fitter.hasty:
        return document, best
    fitter.hasty = False
    return fitted_document(fitter, fitter.descended(best)[0])


def _redrawn(document: Document, template: Template, exact: Mechanism) -> Document | None:
    """With its rough points moved to where they now are. None if it then assembles in another pose."""
    drawing, points = mechanism_from(document)[0], dict(document.data["points"])
    for name, written in document.data["points"].items():
        moved = np.linalg.norm(exact.points[name] - drawing.points[name]) > 1e-9 * drawing.size
        if moved and not any(template.numbers.tree(each).names for each in written):
            points[name] = [rounded(x / drawing.units.metres) for x in exact.points[name][: len(written)]]
    redrawn = replace(document, data=document.data | {"points": points})
    again = assemble(mechanism_from(redrawn)[0])
    shift = max(np.linalg.norm(again.points[name] - exact.points[name]) for name in drawing.points)
    return redrawn if shift < 1e-8 * drawing.size else None


def named(document: Document, file: DesignFile, template: Template) -> Document:
    name = file.name if file.spec.name or document.prefix else template.drawing.name
    head = {"name": name} | ({"description": file.spec.description} if file.spec.description else {})
    return replace(document, data=head | document.data | head)
