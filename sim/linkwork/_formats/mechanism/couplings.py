"""The couplings of a mechanism file."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from linkwork._formats.mechanism.coupling_schema import (
    CamSpec,
    CircleSpec,
    CouplingSpec,
    CurveSpec,
    FunctionSpec,
    LinearSpec,
    ProfileSpec,
    SegmentSpec,
    SiSpec,
    TransmissionSpec,
)
from linkwork._formats.mechanism.curves import read_curve
from linkwork._formats.mechanism.joints import one_freedom
from linkwork._formats.mechanism.shapes import spot
from linkwork._formats.parsing.document import Place
from linkwork._formats.quantities.dimensions import LENGTH, PLAIN, coordinate
from linkwork._formats.quantities.fields import validate
from linkwork._formats.quantities.numbers import Numbers
from linkwork._kinematics import cams, wheels
from linkwork._model.couplings import PRESSURE_ANGLE, Cam, Coupling
from linkwork._model.laws import FormulaLaw, Law, Rise, RisesLaw, TableLaw
from linkwork._model.mechanism import Joint, Mechanism

_TURN = 2 * np.pi


@dataclass(frozen=True)
class CouplingReader:
    drawing: Mechanism
    numbers: Numbers

    def read(self, name: str, spec: CouplingSpec, place: Place) -> Coupling:
        coupling = Coupling(name, spec.type, tuple(spec.joints or ()), location=place.location)
        joints = [
            one_freedom(each, self.drawing.joints, place / "joints", "a coupling") for each in coupling.joints
        ]
        if len(set(coupling.joints)) < len(joints):
            raise (place / "joints").error(
                f"'{joints[0].name}' cannot be coupled to itself", "Name two joints."
            )
        match spec:
            case LinearSpec():
                return replace(coupling, coefficients=self._coefficients(spec, joints, place / "joints"))
            case FunctionSpec():
                return replace(coupling, law=self._law(spec.move, joints, place / "move"))
            case CamSpec():
                return self._cam(coupling, spec, joints, place)
            case TransmissionSpec():
                angle = PRESSURE_ANGLE if spec.pressure_angle is None else spec.pressure_angle
                if angle > np.radians(45):
                    raise (place / "pressure_angle").error("it must be at most 45°", "Check its unit.")
                if spec.links:
                    return self._by_links(coupling, spec, angle, place)
                coupling = replace(coupling, ratio=self._ratio(name, spec, joints, place))
                return coupling if spec.pressure_angle is None else self._meshed(coupling, angle, place)

    def _ratio(self, name: str, spec: TransmissionSpec, joints: list[Joint], place: Place) -> float:
        (first, second), numbers, written = joints, self.numbers, spec.ratio or 0
        ratio = numbers.at(place / "ratio", written, coordinate(second.slides).per(coordinate(first.slides)))
        if ratio == 0:
            raise (place / "ratio").error("a ratio cannot be zero", "To lock a joint, make it `fixed`.")
        if first.slides != second.slides and numbers.units.metres != 1 and numbers.is_bare(written):
            unit = "m/rad" if second.slides else "rad/m"
            place.note(f"The ratio of '{name}' has no unit, so it is SI: {ratio:g} {unit}.")
        return ratio

    def _meshed(self, coupling: Coupling, angle: float, place: Place) -> Coupling:
        if (found := wheels.on_its_joints(self.drawing, coupling)) is None:
            mend = "Name the two gears under `links`, or leave the pressure angle out."
            raise (place / "pressure_angle").error("these joints are not the axes of two gears in mesh", mend)
        return replace(coupling, wheels=replace(found, pressure_angle=angle))

    def _by_links(self, coupling: Coupling, spec: TransmissionSpec, angle: float, place: Place) -> Coupling:
        known = self.drawing.links
        first, second = ((place / "links").known(link, known, "link") for link in spec.links or ())
        carrier = spec.carrier and (place / "carrier").known(spec.carrier, known, "link")
        if first == second:
            raise (place / "links").error(f"'{first}' cannot be coupled to itself", "Name two links.")
        radii, teeth = tuple(spec.radii or ()), tuple(spec.teeth or ())
        with place.blamed():
            mounting = wheels.mounting(self.drawing, (first, second), carrier)
            found, terms = mounting.in_mesh(radii, teeth, spec.internal, is_belt=spec.type == "belt")
        if spec.tension and len(radii) == 1:
            raise (place / "tension").error("a belt's tension needs both its pulleys", "Leave it out.")
        angle *= spec.type == "gear"
        found = replace(found, pressure_angle=angle, tension=spec.tension or 0.0, internal=spec.internal)
        return replace(coupling, joints=tuple(terms), coefficients=tuple(terms.values()), wheels=found)

    def _coefficients(self, spec: LinearSpec, joints: list[Joint], place: Place) -> tuple[float, ...]:
        """Where some joints turn and some slide, the sum is a length: a turn's coefficient is a radius."""
        if len(joints) < 2:
            raise place.error("a linear coupling needs two joints or more", "To lock one, make it `fixed`.")
        mixed, coefficients = len({joint.slides for joint in joints}) > 1, []
        for joint in joints:
            written = spec.joints[joint.name]
            kind = LENGTH.per(coordinate(joint.slides)) if mixed else PLAIN
            coefficients.append(self.numbers.at(place / joint.name, written, kind))
            if not coefficients[-1]:
                raise (place / joint.name).error("a coefficient cannot be zero", "Leave this joint out.")
            if kind != PLAIN and self.numbers.units.metres != 1 and self.numbers.is_bare(written):
                place.note(
                    f"The coefficient of '{joint.name}' has no unit, so it is SI: {coefficients[-1]:g} m/rad."
                )
        return tuple(coefficients)

    def _law(self, written: Any, joints: list[Joint], place: Place) -> Law:
        of, kind = (coordinate(joint.slides) for joint in joints)
        law: Law
        if isinstance(written, dict) and "si" in written:
            law = FormulaLaw(self.numbers.formula(place / "si", validate(SiSpec, written, place).si, ["x"]))
        elif isinstance(written, dict):
            law = read_curve(
                validate(CurveSpec, written, place), (of, kind), self.numbers, place, smooth=True
            )
        elif isinstance(written, str) and "x" in written:
            law = FormulaLaw(self.numbers.function(place, written, of, kind))
        else:
            raise place.error("arithmetic on x, or a table, is needed here", "For example: 10 * sin(x).")
        start = law.values(np.zeros(1))[0]
        if not np.isfinite(start).all():
            raise place.error("it has no finite value, slope or curvature at x = 0", "Draw another pose.")
        if abs(start[0]) > 1e-9 * (self.drawing.size if joints[1].slides else 1.0):
            shown = self.numbers.units.show_coordinate(start[0], joints[1].slides)
            place.note(
                f"The move of {joints[1].name} is given as {shown} in the drawn pose; moves count from there."
            )
        return law

    def _cam(self, coupling: Coupling, spec: CamSpec, joints: list[Joint], place: Place) -> Coupling:
        if spec.at is None and not joints[1].slides:
            raise place.error("`at` is missing", "Name the roller's centre, or a point of the flat face.")
        point = (place / "at").known(spec.at or joints[1].point, self.drawing.points, "point")
        coupling = replace(
            coupling, cam=Cam(point, spec.roller_radius, spec.groove, spec.profile is not None)
        )
        with place.blamed():
            layout = cams.CamLayout(self.drawing, coupling)
        if spec.motion is not None:
            return replace(coupling, law=self._rises(spec.motion, joints[1], place / "motion"))
        if spec.profile is not None:
            return replace(coupling, law=self._from_profile(layout, spec.profile, place))
        law = self._law(spec.move, joints, place / "move")
        once, again = (law.values(np.linspace(0.0, _TURN, 37) + turn)[:, :2] for turn in (0.0, _TURN))
        if not np.abs(again - once).max() <= 1e-6 * np.abs(once).max():
            mend = (
                "A table needs `repeats: true`, and its last row one turn after its first, with the same y."
            )
            raise (place / "move").error("it does not repeat after one turn of the cam", mend)
        return replace(coupling, law=law)

    def _rises(self, segments: list[SegmentSpec], follower: Joint, place: Place) -> RisesLaw:
        rises, angle, units = [], 0.0, self.numbers.units
        for n, segment in enumerate(segments):
            if segment.rise is not None and segment.over:
                height = self.numbers.at(place / n / "rise", segment.rise, coordinate(follower.slides))
                rises.append(Rise(segment.law, angle, segment.over, height))
            angle += segment.over or segment.dwell or 0.0
        if angle > _TURN * (1 + 1e-9):
            raise place.error(f"the angles come to {units.show_angle(angle)}, over a turn", "Shorten one.")
        heights = [rise.height for rise in rises]
        if not any(heights) or abs(sum(heights)) > 1e-9 * max(heights):
            left = units.show_coordinate(sum(heights), follower.slides)
            problem = (
                f"the follower ends {left} from where it began"
                if any(heights)
                else "the follower never moves"
            )
            raise place.error(problem, "Give rises and returns that add up to 0.")
        return RisesLaw(tuple(rises))

    def _from_profile(self, layout: cams.CamLayout, written: Any, place: Place) -> TableLaw:
        points, here = self.drawing.points, place / "profile"
        if isinstance(written, dict):
            circle = validate(CircleSpec, written, here, self.numbers)
            normals = np.exp(1j * np.linspace(0.0, _TURN, 1440, endpoint=False))
            edge = layout.flat(spot(circle.centre, points, here / "centre")) + circle.radius * normals
        else:
            given = validate(ProfileSpec, {"profile": written}, place, self.numbers).profile
            with here.blamed():
                edge, normals = cams.smooth_edge([layout.flat(spot(each, points, here)) for each in given])
        with here.blamed():
            return layout.law_from(edge, normals)
