"""What every method of synthesis hands back, and the parts of a mechanism file that they share."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from linkwork._formats.design.reader import DesignFile
from linkwork._formats.parsing.document import Document
from linkwork._kinematics.solver import Solver
from linkwork._model.design import Chart, Quantity, Requirement
from linkwork._synthesis.timing import TimingDiagram

# From the solver of the finished file and its output's cycle figures, which are empty if it has none.
Measure = Callable[[Solver, Mapping[str, Any]], Sequence[Requirement]]


@dataclass(frozen=True, eq=False, kw_only=True)
class Design:
    document: Document  # the mechanism file
    measure: Measure
    dimensions: Mapping[str, tuple[float, Quantity]]  # what was found; SI, or as written if "plain"
    full_turn: bool = True  # whether its crank must go round
    timing: TimingDiagram | None = None  # that its output must follow
    clearance: float | None = None  # that its stack must keep [m]; None if it need not have one
    figures: Mapping[str, Any] = field(default_factory=dict)  # the method's own keys in summary.json
    charts: Sequence[Chart] = ()
    notes: Sequence[str] = ()


def rounded(value: float) -> float:
    """Twelve digits keep a ratio to 1e-10, and leave out the noise of the last ones."""
    return float(f"{value:.12g}") + 0.0 if abs(value) > 1e-13 else 0.0


def mechanism_document(file: DesignFile, description: str, **sections: Any) -> Document:
    """A mechanism driven at O, whose joint `output` is among `sections`."""
    head = {
        "name": file.name,
        "description": description,  # not the specification's, which --set may have made untrue
        "units": {"length": file.units.length, "angle": file.units.angle},
    }
    return Document(head | sections | {"drives": ["O"], "output": "output"}, "mechanism.yaml")
