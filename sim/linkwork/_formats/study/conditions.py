"""The start, controller, loads and checks of a study file."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from linkwork._formats.mechanism.joints import one_freedom
from linkwork._formats.mechanism.shapes import spatial, spot
from linkwork._formats.parsing.document import Place
from linkwork._formats.quantities.dimensions import FREQUENCY, LENGTH, TIME, Dimension, coordinate, effort
from linkwork._formats.quantities.fields import validate
from linkwork._formats.quantities.numbers import Numbers, Sign, Written
from linkwork._formats.study.motions import moving_point
from linkwork._formats.study.schema import (
    AxisThroughSpec,
    ControllerSpec,
    FreeStartSpec,
    GainsSpec,
    JointStartSpec,
    PointStartSpec,
    ShowSpec,
    TolerancesSpec,
)
from linkwork._model.mechanism import GROUND, Mechanism
from linkwork._model.study import (
    CONTINUOUS,
    UNJUDGED,
    AxisThrough,
    Controller,
    FreeStart,
    Gain,
    Initial,
    PointInFrame,
    Show,
    Tolerances,
)

_TIME_POWERS = {"kp": 0, "kd": 1, "ki": -1}


@dataclass(frozen=True)
class ConditionReader:
    mechanism: Mechanism
    numbers: Numbers

    def initial(self, entries: Mapping[str, Any], place: Place) -> Initial:
        positions, speeds, points, bodies = {}, {}, {}, {}
        for name, content in entries.items():
            here = place / name
            if name in self.mechanism.joints and self.mechanism.joints[name].is_free:
                free = validate(FreeStartSpec, content, here, self.numbers)
                vectors = (getattr(free, key) for key in FreeStart._fields)
                bodies[name] = FreeStart(*(None if each is None else spatial(each) for each in vectors))
                continue
            # A pin has its point's name, so the form of the position tells which is meant.
            if isinstance(content, dict) and isinstance(content.get("position"), list):
                position = validate(PointStartSpec, content, here, self.numbers).position
                points[moving_point(name, self.mechanism, here)] = spatial(position)
                continue
            kind = coordinate(one_freedom(name, self.mechanism.joints, here, "a start value").slides)
            spec = validate(JointStartSpec, content, here)
            if spec.position is not None:
                positions[name] = self.numbers.at(here / "position", spec.position, kind)
            if spec.speed is not None:
                speeds[name] = self.numbers.at(here / "speed", spec.speed, kind.per(TIME))
        if len(points) > 1:
            raise place.error("only one point can be given a start", "Place the rest by their joints.")
        return Initial(positions, speeds, points, place.location, bodies)

    def controller(self, spec: ControllerSpec, has_target: bool, place: Place) -> Controller:
        kind = spec.type or ("pd" if spec.ki is None else "pid")
        task = kind == "task_pd"
        if spec.ki is not None and kind != "pid":
            raise (place / "ki").error(f"a {kind} controller has no `ki`", "Write type: pid, or remove it.")
        if task and not has_target:
            raise (place / "type").error("task_pd needs a `target`", "Add one, or use pd with a `motion`.")
        allowed = ("none", "acceleration") if task else ("none", "gravity", "inverse_dynamics")
        if spec.feedforward not in allowed:
            problem = f"a {kind} controller has no feed-forward '{spec.feedforward}'"
            raise (place / "feedforward").error(problem, f"The choices are: {', '.join(allowed)}.")
        kp, kd, ki = (self._gain(key, getattr(spec, key), task, place / key) for key in _TIME_POWERS)
        rate = None
        if spec.rate is not None:
            continuous = str(spec.rate).casefold() == "continuous"
            rate = (
                CONTINUOUS
                if continuous
                else self.numbers.limit(place / "rate", spec.rate, FREQUENCY, "positive")
            )
        return Controller(kind, kp, kd, ki, rate, spec.delay, spec.feedforward, place.location)

    def _gain(self, key: str, content: Any, task: bool, place: Place) -> Gain | None:
        if content is None:
            return None
        each = isinstance(content, dict)
        if each and task:
            raise place.error("task_pd has one gain for all directions", "Give one number.")
        written = validate(GainsSpec, {"gains": content if each else {key: content}}, place).gains
        if task:
            return self.numbers.at(place, content, Dimension(time=_TIME_POWERS[key] - 2), "not negative")
        kinds = {
            name: effort(slides).per(coordinate(slides)).times(TIME, _TIME_POWERS[key])
            for name, slides in self._slides().items()
        }
        if not each:
            return self._for_all(place, content, list(kinds.values()), "not negative")
        for name in written:
            (place / name).known(name, kinds, "drive")
        if missing := [name for name in kinds if name not in written]:
            raise place.error(f"`{key}` is missing for {', '.join(missing)}", "Give it for every drive.")
        return {
            name: self.numbers.at(place / name, written[name], kinds[name], "not negative") for name in kinds
        }

    def _slides(self) -> dict[str, bool]:
        return {name: self.mechanism.coordinates[name].slides for name in self.mechanism.drives}

    def _for_all(self, place: Place, written: Written, kinds: list[Dimension], sign: Sign) -> float:
        if not kinds:
            raise place.error("the mechanism has no drives", "Add `drives`, here or in the mechanism.")
        return self.numbers.for_all(place, written, set(kinds), sign)

    def axis_through(self, name: str, spec: AxisThroughSpec, place: Place) -> AxisThrough:
        points = self.mechanism.points
        first, second = ((place / "axis").known(point, points, "point") for point in spec.axis)
        if first == second:
            raise (place / "axis").error("a line needs two different points")
        through = spot(spec.through, points, place / "through")
        if isinstance(spec.through, str) and self.mechanism.carriers[spec.through] != GROUND:
            problem = f"the point '{spec.through}' moves"
            raise (place / "through").error(problem, "Name a point of the ground, or give coordinates.")
        return AxisThrough(name, (first, second), through, spec.tolerance)

    def show(self, spec: ShowSpec, place: Place) -> Show:
        mechanism = self.mechanism
        moving = [name for name, link in mechanism.carriers.items() if link != GROUND]
        pins = [name for name in moving if any(joint.point == name for joint in mechanism.joints.values())]
        links = {"all": [link.name for link in mechanism.moving_links]}
        frames = [
            PointInFrame(
                (place / "frames" / n / "point").known(frame.point, mechanism.points, "point"),
                (place / "frames" / n / "link").known(frame.link, mechanism.links, "link"),
            )
            for n, frame in enumerate(spec.frames)
        ]
        return Show(
            _chosen(spec.points, mechanism.points, {"all": moving, "pins": pins}, "point", place / "points"),
            _chosen(spec.links, mechanism.links, links, "link", place / "links"),
            tuple(dict.fromkeys(frames)),
        )

    def tolerances(self, spec: TolerancesSpec, has_target: bool, place: Place) -> Tolerances:
        tracking = None
        if spec.tracking_error is not None:
            kinds = [LENGTH] if has_target else [coordinate(slides) for slides in self._slides().values()]
            tracking = self._for_all(place / "tracking_error", spec.tracking_error, kinds, "positive")
        dynamic = self._dynamic_tolerance(spec.dynamic_error, place / "dynamic_error")
        return Tolerances(spec.loop_gap, spec.kinematic_error, tracking, dynamic)

    def _dynamic_tolerance(self, content: Any, place: Place) -> float | None:
        if content is None:
            return None
        if str(content).casefold() in ("off", "false", "none", "no"):
            return UNJUDGED
        if isinstance(content, bool | list | dict):
            raise place.error("a length is needed here", "Write `off` to leave the dynamic error unjudged.")
        return self.numbers.limit(place, content, LENGTH, "positive")


def _chosen(
    written: list[str] | None,
    known: Collection[str],
    groups: Mapping[str, list[str]],
    kind: str,
    place: Place,
) -> tuple[str, ...] | None:
    """A name that the mechanism has goes before a group's."""
    meanings = {**groups, **{name: [name] for name in known}}
    names = [name for each in written or () for name in meanings[place.known(each, meanings, kind)]]
    return None if written is None else tuple(dict.fromkeys(names))
