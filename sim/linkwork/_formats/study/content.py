"""A study that was made without a file, as content that reads back to the same study."""

from dataclasses import asdict, dataclass

from linkwork._formats.mechanism.writer import Entry, given
from linkwork._formats.study.loads import load_content
from linkwork._model.motion import ConstantSpeed, Formula, Hold, Motion, PointToPoint, Sine, Table
from linkwork._model.study import CONTINUOUS, Controller, Show, Study, Target
from linkwork._model.units import Units


def study_content(study: Study, mechanism: object) -> Entry:
    """`mechanism` is what stands under that key: a path, a name, a mapping or the Mechanism.

    Sections that are still as written are left out if the units have to change.
    """
    target = study.target
    motions = [*study.motion.values(), *(target.coordinates if target else ())]
    # A formula is held in SI, and other units would change what its numbers mean.
    writer = _Writer(
        study, Units() if any(isinstance(motion, Formula) for motion in motions) else study.units
    )
    return given(
        name=study.name,
        description=study.description,
        mechanism=mechanism,
        units={"length": writer.units.length, "angle": writer.units.angle},
        duration=study.duration,
        sample=study.sample,
        step=study.step,
        initial=writer.initial(),
        motion={name: writer.motion(motion, writer.scale(name)) for name, motion in study.motion.items()},
        target=target and writer.target(target),
        controller=study.controller and controller_content(study.controller),
        loads=[load_content(load, study.mechanism) for load in study.loads],
        axes_through=writer.axes(),
        show=_show(study.show),
        tolerances=writer.tolerances(),
        collision=writer.collision(),
        **(study.sections if writer.units == study.units else {}),
    )


def controller_content(controller: Controller) -> Entry:
    return given(
        type=controller.type,
        kp=controller.kp,
        kd=controller.kd,
        ki=controller.ki,
        rate="continuous" if controller.rate == CONTINUOUS else controller.rate,
        delay=controller.delay or None,
        feedforward=None if controller.feedforward == "none" else controller.feedforward,
    )


def _show(show: Show) -> Entry:
    chosen = {"points": show.points, "links": show.links}
    frames = given(frames=[frame._asdict() for frame in show.frames])
    return {key: list(names) for key, names in chosen.items() if names is not None} | frames


def _over(value: float | None, scale: float) -> float | None:
    return None if value is None else float(value) / scale


@dataclass(frozen=True)
class _Writer:
    study: Study
    units: Units

    def scale(self, joint: str) -> float:
        return self.units.metres if self.study.mechanism.coordinates[joint].slides else self.units.radians

    def initial(self) -> Entry:
        initial = self.study.initial
        joints = {
            name: given(
                position=_over(initial.positions.get(name), self.scale(name)), speed=initial.speeds.get(name)
            )
            for name in (*initial.positions, *initial.speeds)
        }
        scales = (self.units.metres, self.units.radians, 1.0, 1.0)
        for name, start in initial.bodies.items():
            vectors = zip(start._fields, start, scales, strict=True)
            joints[name] = {key: (x / scale).tolist() for key, x, scale in vectors if x is not None}
        return joints | {
            name: {"position": (at / self.units.metres).tolist()} for name, at in initial.points.items()
        }

    def motion(self, motion: Motion | None, scale: float) -> Entry | str:
        match motion:
            case None:
                return "free"
            case Hold():
                return given(type="hold", position=_over(motion.position, scale))
            case ConstantSpeed():
                return given(type="constant_speed", speed=motion.speed, ramp=motion.ramp or None)
            case Sine():
                sizes = {"amplitude": motion.amplitude / scale, "centre": _over(motion.centre, scale)}
                return given(
                    type="sine", **sizes, frequency=motion.frequency, phase=motion.phase / self.units.radians
                )
            case PointToPoint():
                moves = {
                    "to": [stop / scale for stop in motion.positions],
                    "duration": list(motion.durations),
                }
                return given(
                    type="point_to_point", **moves, delay=motion.delay or None, dwell=motion.dwell or None
                )
            case Table():
                return {
                    "type": "table",
                    "times": motion.times.tolist(),
                    "positions": (motion.positions / scale).tolist(),
                }
            case Formula():
                return {"type": "formula", "position": motion.text}

    def target(self, target: Target) -> Entry:
        return given(
            point=target.point,
            position=[self.motion(motion, self.units.metres) for motion in target.position],
            orientation=[self.motion(motion, self.units.radians) for motion in target.orientation or ()],
            link=target.link,
        )

    def axes(self) -> Entry:
        metres = self.units.metres
        return {
            line.name: given(
                axis=list(line.axis),
                through=(line.through / metres).tolist(),
                tolerance=_over(line.tolerance, metres),
            )
            for line in self.study.axes_through
        }

    def tolerances(self) -> Entry:
        scales = (
            {self.units.metres} if self.study.target else set(map(self.scale, self.study.mechanism.drives))
        )
        tracking = scales.pop() if len(scales) == 1 else 1.0
        return given(
            **{
                name: _over(value, tracking if name == "tracking_error" else self.units.metres)
                for name, value in asdict(self.study.tolerances).items()
            }
        )

    def collision(self) -> Entry:
        collision = self.study.collision
        entry = given(
            margin=collision.margin / self.units.metres or None,
            ignore=[list(pair) for pair in collision.ignore],
            contact=collision.contact or None,
            **vars(collision.finish),
        )
        return (
            entry if collision.pairs is None else entry | {"pairs": [list(pair) for pair in collision.pairs]}
        )
