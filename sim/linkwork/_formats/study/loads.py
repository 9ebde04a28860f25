"""The `loads` of a study file, read and written."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from linkwork._formats.mechanism.curves import read_curve
from linkwork._formats.mechanism.joints import one_freedom
from linkwork._formats.mechanism.writer import Entry, given
from linkwork._formats.parsing.document import Place
from linkwork._formats.quantities.dimensions import FORCE, TIME, TORQUE, Dimension, coordinate, effort
from linkwork._formats.quantities.fields import validate
from linkwork._formats.quantities.numbers import Numbers
from linkwork._formats.study.motions import moving_point
from linkwork._formats.study.schema import LoadSpec, LoadTableSpec
from linkwork._model.errors import InputError
from linkwork._model.forces import JointLoad, PointLoad, Signal, VaryingEffort, VaryingLoad
from linkwork._model.mechanism import GROUND, Mechanism
from linkwork._model.study import Load, Payload

_OF_A_JOINT = re.compile(r"\b(qd?)\s*\(\s*([^()]*?)\s*\)")


@dataclass(frozen=True)
class LoadReader:
    mechanism: Mechanism
    numbers: Numbers
    duration: float

    def read(self, spec: LoadSpec, place: Place) -> Load:
        links = self.mechanism.links
        if spec.joint:
            joint = one_freedom(spec.joint, self.mechanism.joints, place / "joint", "an effort")
            push = self._signal(spec.effort, effort(joint.slides), place / "effort")
            return (
                VaryingEffort(joint.name, push) if isinstance(push, Signal) else JointLoad(joint.name, push)
            )
        frame = spec.frame and (place / "frame").known(spec.frame, links, "link")
        if spec.link and spec.moment:
            if (place / "link").known(spec.link, links, "link") == GROUND:
                raise (place / "link").error("a moment on the ground moves nothing", "Name a moving link.")
            parts = [self._signal(each, TORQUE, place / "moment" / n) for n, each in enumerate(spec.moment)]
            return VaryingLoad("moment", spec.link, (0.0, 0.0, *parts)[-3:], frame)
        point = moving_point(spec.point or "", self.mechanism, place / "point")
        if not spec.force:
            return Payload(point, spec.mass or 0.0)
        force = (*(self._signal(each, FORCE, place / "force" / n) for n, each in enumerate(spec.force)), 0.0)[
            :3
        ]
        varies = frame or any(isinstance(each, Signal) for each in force)
        return VaryingLoad("force", point, force, frame) if varies else PointLoad(point, np.array(force))

    def _signal(self, written: Any, kind: Dimension, place: Place) -> Signal | float:
        if isinstance(written, dict):
            return self._table(validate(LoadTableSpec, written, place), kind, place)
        if isinstance(written, bool) or not isinstance(written, str | int | float):
            raise place.error(
                "a number is needed here, or arithmetic on t, q(JOINT) and qd(JOINT), or a table"
            )
        if isinstance(written, str) and (
            _OF_A_JOINT.search(written) or re.search(r"(?<![^\W\d])t\b", written)
        ):
            signal = self._formula(written, place)
            if re.search(r"\bt\b|_", signal.text):
                return signal
        return self.numbers.at(place, written, kind)

    def _formula(self, written: str, place: Place) -> Signal:
        variables: dict[tuple[str, str], str] = {}

        def placeholder(found: re.Match[str]) -> str:
            joint = one_freedom(found[2].strip("'\""), self.mechanism.joints, place, f"{found[1]}()")
            return variables.setdefault((found[1], joint.name), f"_{len(variables)}")

        text = _OF_A_JOINT.sub(placeholder, written)
        try:
            return Signal(self.numbers.formula(place, text, ["t", *variables.values()]), tuple(variables))
        except InputError as error:
            raise place.error(_as_written(error.problem, tuple(variables)), error.mend) from None

    def _table(self, spec: LoadTableSpec, kind: Dimension, place: Place) -> Signal:
        signal = self._formula(spec.of, place / "of")
        if signal.text not in ("t", "_0"):
            raise (place / "of").error(
                f"a table cannot be read at '{spec.of}'", "Write t, q(JOINT) or qd(JOINT)."
            )
        of = TIME
        for rate, joint in signal.variables:
            of = coordinate(self.mechanism.coordinates[joint].slides).times(TIME, -(rate == "qd"))
        table = read_curve(spec, (of, kind), self.numbers, place, smooth=False)
        if of == TIME and not table.repeats and (table.low > 0 or table.high < self.duration * (1 - 1e-9)):
            place.note(
                f"A load's table covers only {table.low:g} to {table.high:g} s; "
                "its end values hold outside that."
            )
        return replace(signal, table=table)


def load_content(load: Load, mechanism: Mechanism) -> Entry:
    """It reads back the same in any units."""
    if isinstance(load, JointLoad | VaryingEffort):
        return {"joint": load.joint, "effort": _signal_content(load.effort, mechanism)}
    if isinstance(load, PointLoad):
        return {"point": load.point, "force": load.force.tolist()}
    if isinstance(load, VaryingLoad):
        parts = [_signal_content(each, mechanism) for each in load.components]
        return {
            "point" if load.kind == "force" else "link": load.on,
            load.kind: parts,
            **given(frame=load.frame),
        }
    if isinstance(load, Payload):
        return {"point": load.point, "mass": load.mass}
    raise InputError(f"a study file has no way to say a {type(load).__name__}")


def _signal_content(signal: Signal | float, mechanism: Mechanism) -> Entry | str | float:
    if not isinstance(signal, Signal):
        return signal
    text = _as_written(signal.text, signal.variables)
    if signal.table is None:
        return text
    x, y = signal.table.rows.T.tolist()
    for joint in (joint for rate, joint in signal.variables if rate == "q"):
        x = [f"{each!r} {'m' if mechanism.coordinates[joint].slides else 'rad'}" for each in x]
    return given(of=text, x=x, y=y, repeats=signal.table.repeats or None)


def _as_written(text: str, variables: tuple[tuple[str, str], ...]) -> str:
    calls = {f"_{k}": f"{rate}({joint})" for k, (rate, joint) in enumerate(variables)}
    return re.sub(r"\b_\d+\b", lambda found: calls.get(found[0], found[0]), text)
