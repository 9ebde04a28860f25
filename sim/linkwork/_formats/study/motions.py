"""The `motion` and `target` of a study file."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from linkwork._formats.mechanism.joints import one_freedom
from linkwork._formats.parsing.document import Place
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.parsing.sheets import Sheet, read_sheet, split_title
from linkwork._formats.quantities.dimensions import ANGLE, LENGTH, TIME, Dimension, coordinate
from linkwork._formats.quantities.fields import validate
from linkwork._formats.quantities.numbers import Numbers
from linkwork._formats.study.motion_schema import (
    ConstantSpeedSpec,
    FormulaSpec,
    HoldSpec,
    MotionSpec,
    PointToPointSpec,
    SineSpec,
    TableFile,
    TableSpec,
)
from linkwork._formats.study.schema import PathSpec, TargetSpec
from linkwork._model.angles import ANGLES
from linkwork._model.arrays import Array
from linkwork._model.mechanism import GROUND, Mechanism
from linkwork._model.motion import ConstantSpeed, Hold, Motion, PointToPoint, Sine, Table
from linkwork._model.study import Target


def moving_point(name: str, mechanism: Mechanism, place: Place) -> str:
    if mechanism.carriers[place.known(name, mechanism.points, "point")] == GROUND:
        raise place.error(f"the point '{name}' is fixed to the ground", "Name a point of a moving link.")
    return name


@dataclass(frozen=True)
class MotionReader:
    mechanism: Mechanism
    numbers: Numbers
    duration: float  # of the study [s]

    def of_drive(self, name: str, spec: MotionSpec, place: Place) -> Motion:
        joint = one_freedom(name, self.mechanism.joints, place, "a motion")
        if name not in self.mechanism.drives:
            raise place.error(
                f"the joint '{name}' has no drive", "Add it to `drives`, here or in the mechanism."
            )
        if isinstance(spec, FormulaSpec):
            with place.blamed():
                constant = "t" not in self.numbers.tree(spec.position).names
            if constant:
                mend = "Write {type: constant_speed, speed: ...} or {type: hold, position: ...}."
                raise place.error(f"'{spec.position}' does not depend on t, so it is not a motion", mend)
        return self._motion(spec, coordinate(joint.slides), name, place)

    def target(self, spec: TargetSpec, place: Place) -> Target:
        point = moving_point(spec.point, self.mechanism, place / "point")
        if spec.link:
            link = self.mechanism.links[(place / "link").known(spec.link, self.mechanism.links, "link")]
            if point not in link.points and self.mechanism.carriers[point] != link.name:
                raise (place / "link").error(f"'{link.name}' does not carry the point '{point}'")
        moves: Sequence[Motion | None] = [None] * 3
        turns: Sequence[Motion | None] = []
        if isinstance(spec.position, list):
            path = validate(PathSpec, {"position": spec.position}, place, self.numbers).position
            moves = self._coordinates(path, LENGTH, "xyz", place / "position")
        elif written := spec.file or spec.position:
            table = validate(
                TableFile, written if isinstance(written, dict) else {"file": written}, place / "position"
            )
            moves, turns = self._path_table(table.file, place / "position")
        if spec.orientation:
            turns = self._coordinates(spec.orientation, ANGLE, ANGLES, place / "orientation")
        if not any([*moves, *turns]):
            raise place.error("every coordinate is free", "Give at least one a number or a motion.")
        position = (*moves, Hold(float(self.mechanism.points[point][2])))[:3]
        return Target(point, position, tuple(turns) if any(turns) else None, spec.link, place.location)

    def _coordinates(
        self, specs: Sequence[MotionSpec | None], kind: Dimension, names: Sequence[str], place: Place
    ) -> list[Motion | None]:
        return [
            self._motion(spec, kind, names[n], place / n) if spec else None for n, spec in enumerate(specs)
        ]

    def _motion(self, spec: MotionSpec, kind: Dimension, name: str, place: Place) -> Motion:
        at = self.numbers.at
        match spec:
            case ConstantSpeedSpec():
                return ConstantSpeed(at(place / "speed", spec.speed, kind.per(TIME)), spec.ramp)
            case SineSpec():
                centre = spec.center if spec.centre is None else spec.centre
                return Sine(
                    at(place / "amplitude", spec.amplitude, kind),
                    spec.frequency or 1 / (spec.period or 1),
                    spec.phase,
                    None if centre is None else at(place / "centre", centre, kind),
                )
            case PointToPointSpec():
                return self._point_to_point(spec, kind, place)
            case TableSpec():
                return self._table(spec, kind, name, place)
            case FormulaSpec():
                return self.numbers.motion(place, spec.position, kind)
            case HoldSpec():
                position = spec.to if spec.position is None else spec.position
                return Hold(None if position is None else at(place, position, kind))

    def _point_to_point(self, spec: PointToPointSpec, kind: Dimension, place: Place) -> PointToPoint:
        count = len(spec.to)
        if not count:
            raise (place / "to").error("there is no position to move to")
        durations = spec.duration or [(self.duration - spec.delay - (count - 1) * spec.dwell) / count]
        if len(durations) not in (1, count) or durations[0] <= 0:
            mend = "Give one `duration` for all the moves, or one for each."
            raise (place / "duration").error(f"the times do not suit the {count} positions in `to`", mend)
        positions = tuple(self.numbers.at(place / "to" / n, to, kind) for n, to in enumerate(spec.to))
        return PointToPoint(positions, tuple(durations * (count // len(durations))), spec.delay, spec.dwell)

    def _table(self, spec: TableSpec, kind: Dimension, name: str, place: Place) -> Table:
        if spec.file is not None:
            sheet, times = self._sheet(spec.file, place / "file")
            return Table(
                times, self._column(sheet, _column_for(sheet, name, spec.column, place), kind, place)
            )
        times = np.array(spec.times)
        written = enumerate(spec.positions or [])
        positions = np.array([self.numbers.at(place / "positions" / n, value, kind) for n, value in written])
        if len(times) != len(positions) or len(times) < 2:
            problem = f"there are {len(times)} times and {len(positions)} positions"
            raise place.error(problem, "Give two or more times, with one position for each.")
        if np.diff(times).min() < 1e-12:
            raise (place / "times").error("each time must be later than the one before")
        self._note_span(times, "A table", place)
        return Table(times, positions)

    def _path_table(self, file: str, place: Place) -> tuple[list[Motion], list[Motion]]:
        sheet, times = self._sheet(file, place)
        if all(map(str.isdigit, sheet.names)) and len(sheet.names) in (
            3,
            4,
            7,
        ):  # no header: t, x, y, z, roll, pitch, yaw
            columns: list[int | None] = [n if n < len(sheet.names) else None for n in range(1, 7)]
        else:
            columns = [sheet.find(name) for name in (*"xyz", *ANGLES)]
        if None in columns[:2]:
            problem = f"{sheet.path.name} needs columns named x and y, but has {', '.join(sheet.names)}"
            raise place.error(problem, "Name them t, x, y and perhaps z, roll, pitch, yaw.")
        moves: list[Motion] = [
            Table(times, self._column(sheet, n, LENGTH, place)) for n in columns[:3] if n is not None
        ]
        turns = [
            Hold(0.0) if n is None else Table(times, self._column(sheet, n, ANGLE, place))
            for n in columns[3:]
        ]
        return moves, list(turns) if any(n is not None for n in columns[3:]) else []

    def _sheet(self, file: str, place: Place) -> tuple[Sheet, Array]:
        sheet = read_sheet(place.file(file))
        place.document.notes += sheet.notes
        times = sheet.times(self.numbers)
        self._note_span(times, sheet.path.name, place)
        return sheet, times

    def _column(self, sheet: Sheet, column: int, kind: Dimension, place: Place) -> Array:
        units, name = self.numbers.units, sheet.names[column]
        if not sheet.units[column] and name.endswith((".q", ".target", ".x", ".y", ".z")):
            return sheet.values(column, kind, Numbers())  # a column of our own trajectory.csv, which is SI
        size, unit = units.of_coordinate(kind == LENGTH)
        if not sheet.units[column] and size != 1:
            place.note(
                f"The header of {sheet.path.name} gives no unit for column {name}, so it is in {unit}."
            )
        return sheet.values(column, kind, self.numbers)

    def _note_span(self, times: Array, what: str, place: Place) -> None:
        if times[0] > 0 or times[-1] < self.duration * (1 - 1e-9):
            place.note(
                f"{what} covers only {times[0]:g} to {times[-1]:g} s; its end values hold outside that."
            )


def _column_for(sheet: Sheet, joint: str, written: str | None, place: Place) -> int:
    others = [index for index in range(len(sheet.names)) if index != sheet.time_column]
    titles = [sheet.names[index] for index in others]
    if written:
        # The user may have copied the whole heading, with its unit.
        column = sheet.find(written, split_title(written)[0])
        if column is None:
            raise (place / "column").error(
                f"{sheet.path.name} has no column '{written}'", suggestion(written, titles)
            )
        return column
    column = others[0] if len(others) == 1 else sheet.find(joint, f"{joint}.q", "position", "angle", "q")
    if column not in others:
        problem = f"{sheet.path.name} has no column named '{joint}'"
        raise place.error(problem, f"Choose one with `column`: {', '.join(titles[:24])}.")
    return column
