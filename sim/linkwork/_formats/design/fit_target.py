"""What a fit aims at, and what it may vary."""

from dataclasses import dataclass, replace

import numpy as np

from linkwork._formats.design.schema import FitSpec
from linkwork._formats.mechanism.joints import one_freedom
from linkwork._formats.mechanism.shapes import spatial
from linkwork._formats.mechanism.template import Template
from linkwork._formats.parsing.document import Place
from linkwork._formats.parsing.sheets import Sheet, read_sheet
from linkwork._formats.quantities.dimensions import ANGLE, LENGTH, PLAIN, Dimension, coordinate
from linkwork._formats.quantities.fields import Name, Number, Spec, validate
from linkwork._formats.quantities.numbers import Numbers
from linkwork._formats.quantities.terms import Term, bare_size, number
from linkwork._formats.study.motions import moving_point
from linkwork._model.arrays import Array
from linkwork._model.design import FitTarget
from linkwork._model.mechanism import Mechanism, output_of

MOST_TARGETS = 2000
MOST_VARIED = 40
_FORMULA_SAMPLES = 61
_FARTHEST = 10  # turns of a drive, or sizes of the mechanism


class _Lists(Spec):
    at: dict[Name, list[Number]] | None = None
    function: list[Number] | None = None


def read_bounds(spec: FitSpec, template: Template, root: Place) -> dict[str, tuple[float, float]]:
    if not 0 < len(spec.vary) <= MOST_VARIED:
        raise (root / "vary").error(f"from 1 to the limit of {MOST_VARIED} parameters are needed here")
    bounds = {}
    for name, written in spec.vary.items():
        place = root / "vary" / name
        now = template.drawing.parameters[place.known(name, template.drawing.parameters, "parameter")]
        if template.kind(name) not in (PLAIN, LENGTH, ANGLE):
            raise place.error(f"'{name}' is {template.kind(name)}, which a fit cannot vary", "Remove it.")
        if written is None and not now:
            raise place.error(f"'{name}' is 0, so it needs bounds", f"Write {name}: [lower, upper].")
        low, high = (
            [template.value_of(name, end, place) for end in written]
            if written
            else sorted((0.5 * now, 1.5 * now))
        )
        if not low < high:
            raise place.error(f"the lower bound {low:g} is not below the upper, {high:g}", "Swap them.")
        bounds[name] = (low, high)
    return bounds


@dataclass(frozen=True)
class TargetReader:
    spec: FitSpec
    mechanism: Mechanism
    numbers: Numbers
    root: Place

    def read(self) -> FitTarget:
        spec, root = self.spec, self.root
        if not self.mechanism.drives:
            raise (root / "mechanism").error("it has no drives", "Name the joint that moves it in `drives`.")
        name = moving_point(spec.point, self.mechanism, root / "point") if spec.point else self._output()
        kind = LENGTH if spec.point else self._kind(name)
        if spec.file:
            at, values = self._table(read_sheet((root / "file").file(spec.file)), name, kind)
        else:
            at, values = self._written(kind)
        where = root / ("file" if spec.file else "path" if spec.point else "function")
        if not 1 <= len(values) <= MOST_TARGETS:
            raise where.error(f"from 1 to the limit of {MOST_TARGETS} targets are needed, not {len(values)}")
        if not at and not spec.point:
            raise where.error(
                "a function needs the drive's positions", "Give `at`, or `over: [first, last]`."
            )
        for drive, column in at.items():
            if len(column) != len(values):
                problem = f"there are {len(column)} positions of {drive}, but {len(values)} targets"
                raise (root / "at").error(problem, "Give one for each.")
            joint = self.mechanism.coordinates[drive]
            farthest = _FARTHEST * (self.mechanism.size if joint.slides else 2 * np.pi)
            if np.abs(column - joint.value).max() > farthest:
                problem = (
                    f"{drive} would go beyond the limit of {_FARTHEST} {'sizes' if joint.slides else 'turns'}"
                )
                raise (root / ("over" if spec.over else "at")).error(problem, "Check the positions' unit.")
        written = spec.tolerance
        tolerance = (
            None if written is None else self.numbers.at(root / "tolerance", written, kind, "positive")
        )
        return FitTarget(name, bool(spec.point), kind == LENGTH, values, at, spec.relative, tolerance)

    def _output(self) -> str:
        joints, place = self.mechanism.joints, self.root / "output"
        name = self.spec.output or output_of(self.mechanism)
        if name is None:
            raise place.error("`point` or `output` is missing", "Name what is to follow the target.")
        if name in self.mechanism.drives:
            raise place.error(f"the output {name} is a drive", "Name a joint that the drive moves.")
        return one_freedom(name, joints, place, "an output").name

    def _kind(self, joint: str) -> Dimension:
        return coordinate(self.mechanism.coordinates[joint].slides)

    def _written(self, kind: Dimension) -> tuple[dict[str, Array], Array]:
        spec, place = self.spec, self.root / "function"
        if spec.path is not None:
            return self._at(len(spec.path)), np.array([spatial(position) for position in spec.path])
        if not isinstance(spec.function, str):
            listed = validate(_Lists, {"function": spec.function}, self.root).function or []
            return self._at(len(listed)), self._column(listed, kind, place)[:, None]
        at = self._at(_FORMULA_SAMPLES)
        if len(at) != 1:
            raise place.error(
                "arithmetic on x needs the positions of one drive", "Give `over: [first, last]`."
            )
        ((drive, positions),) = at.items()
        scopes = (
            replace(self.numbers, parameters={**self.numbers.parameters, "x": Term(number(x))})
            for x in positions[: MOST_TARGETS + 1] / bare_size(self._kind(drive), self.numbers.units)
        )
        return at, np.array([[scope.at(place, spec.function, kind)] for scope in scopes])

    def _at(self, count: int) -> dict[str, Array]:
        spec, drives = self.spec, list(self.mechanism.drives)
        place = self.root / ("over" if spec.over else "at")
        if spec.at is None and spec.over is None:
            return {}
        if not isinstance(spec.at, dict) and len(drives) > 1:
            raise place.error("there are several drives", f"Write at: {{{drives[0]}: [...], ...}}.")
        if spec.over:
            first, last = self._column(spec.over, self._kind(drives[0]), place)
            return {drives[0]: np.linspace(first, last, count)}
        by_drive = spec.at if isinstance(spec.at, dict) else {drives[0]: spec.at}
        return {
            name: self._column(column, self._kind((place / name).known(name, drives, "drive")), place / name)
            for name, column in (validate(_Lists, {"at": by_drive}, self.root).at or {}).items()
        }

    def _column(self, written: list[str | float], kind: Dimension, place: Place) -> Array:
        return np.array([self.numbers.at(place / row, each, kind) for row, each in enumerate(written)])

    def _table(self, sheet: Sheet, name: str, kind: Dimension) -> tuple[dict[str, Array], Array]:
        """Columns go by name. With no header, a path is x, y, z; a function is the drive, the output."""
        self.root.document.notes += sheet.notes
        drives, width = list(self.mechanism.drives), len(sheet.names)
        driven = {drive: n for drive in drives if (n := sheet.find(drive, f"{drive}.q")) is not None}
        if self.spec.point:
            columns = [sheet.find(f"{name}.{axis}", axis) for axis in "xyz"]
            columns = list(range(width)) if width <= 3 and all(map(str.isdigit, sheet.names)) else columns
        else:
            columns = [sheet.find(name, f"{name}.q")]
            if width == 2 and len(drives) == 1 and columns != [0] and driven.get(drives[0]) != 1:
                driven, columns = {drives[0]: 0}, [1]
            elif width == 2 and len(drives) == 1:
                driven, columns = {drives[0]: 1}, [0]
        if None in columns[:2]:
            wanted = "columns named x and y" if self.spec.point else f"a column named {name}"
            problem = f"{sheet.path.name} needs {wanted}, but has {', '.join(sheet.names[:24])}"
            raise (self.root / "file").error(problem, "Name its columns in a header.")
        values = np.column_stack([self._values(sheet, n, kind) for n in columns if n is not None])
        values = np.pad(values, ((0, 0), (0, 3 - values.shape[1]))) if self.spec.point else values
        at = {drive: self._values(sheet, n, self._kind(drive)) for drive, n in driven.items()}
        return self._at(len(values)) or at, values

    def _values(self, sheet: Sheet, column: int, kind: Dimension) -> Array:
        ours = sheet.names[column].endswith((".q", ".x", ".y", ".z"))  # as in trajectory.csv, which is SI
        return sheet.values(column, kind, Numbers() if ours else self.numbers)
