"""Reading a study's `tuning` section."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any, get_args

from linkwork._formats.parsing.document import Place
from linkwork._formats.quantities.dimensions import (
    ANGLE,
    LENGTH,
    MASS,
    PLAIN,
    TIME,
    Dimension,
    coordinate,
    effort,
)
from linkwork._formats.quantities.fields import validate
from linkwork._formats.quantities.numbers import Numbers, Written
from linkwork._formats.study.motions import moving_point
from linkwork._formats.study.reader import StudyFile
from linkwork._formats.study.tuning_schema import RangeSpec, RobustSpec, TuningLimitsSpec, TuningSpec
from linkwork._model.study import Payload, Study
from linkwork._model.tuning import Bound, Measure, Range, Robustness, Tuning

_FEWEST_RUNS, _MOST_RUNS = 20, 100_000
_MOST_PAYLOADS = 4  # each doubles the work


def read_tuning(file: StudyFile) -> Tuning:
    place, content = file.document.root / "tuning", file.document.data.get("tuning")
    spec = validate(TuningSpec, {} if content is None else content, place, file.numbers)
    if spec.runs and not _FEWEST_RUNS <= spec.runs <= _MOST_RUNS:
        raise (place / "runs").error(f"it must be from {_FEWEST_RUNS} to {_MOST_RUNS}, not {spec.runs}")
    reader, limits = _Reader(file.study, file.numbers), spec.limits or TuningLimitsSpec()
    tuning = Tuning(
        objective=spec.objective,
        limits={
            name: reader.bound(name, getattr(limits, name), place / "limits" / name)
            for name in get_args(Measure)
            if getattr(limits, name) is not None
        },
        robust=reader.robustness(spec.robust or RobustSpec(), place / "robust"),
        runs=spec.runs,
        seed=spec.seed,
    )
    readers = {
        "gain_margin": reader.gain_margin,
        "phase_margin": reader.phase_margin,
        "chatter": reader.share,
    }
    given: dict[str, Any] = {
        name: read(getattr(limits, name), place / "limits" / name)
        for name, read in readers.items()
        if getattr(limits, name) is not None
    }
    return replace(tuning, **given)


@dataclass(frozen=True)
class _Reader:
    study: Study
    numbers: Numbers

    def bound(self, name: Measure, content: Any, place: Place) -> Bound:
        if str(content).casefold() == "before":
            return "before"
        slides = {
            drive: self.study.mechanism.coordinates[drive].slides for drive in self.study.mechanism.drives
        }
        if name == "overshoot":
            return self.share(content, place, zero=True)
        if name == "settling_time":
            return self.numbers.at(place, content, TIME, "positive")
        if name.endswith("error"):
            kinds = {LENGTH} if self.study.target else set(map(coordinate, slides.values()))
            return self.numbers.for_all(place, content, kinds, "positive")
        if not isinstance(content, dict):
            kinds = set(map(effort, slides.values()))
            return self.numbers.for_all(place, _number(content, place), kinds, "positive")
        return {
            (place / drive).known(drive, slides, "drive"): self.numbers.at(
                place / drive, _number(written, place / drive), effort(slides[drive]), "positive"
            )
            for drive, written in content.items()
        }

    def gain_margin(self, written: Written, place: Place) -> float:
        decibels = re.fullmatch(r"(.*?)\s*db", str(written), re.IGNORECASE)
        value = self.numbers.at(place, decibels[1] if decibels else written, PLAIN)
        factor = 10 ** (min(value, 100.0) / 20) if decibels else value
        if not 1 < factor <= 1000:
            raise place.error(
                f"a gain margin is a factor above 1 and up to 1000, not {written}", "Usual: 2, or 6 dB."
            )
        return factor

    def phase_margin(self, written: Written, place: Place) -> float:
        angle = self.numbers.at(place, written, ANGLE)
        if not 0 < angle < math.pi / 2:
            problem = f"a phase margin is between 0 and 90 deg, not {math.degrees(angle):.4g} deg"
            raise place.error(problem, "Give its unit: 45 deg.")
        return angle

    def share(self, written: Written, place: Place, zero: bool = False) -> float:
        share = self.numbers.at(place, written, PLAIN, "not negative" if zero else "positive")
        if share > 1:
            raise place.error(
                f"{written} is {share * 100:g} %, which is more than the whole", "Write a share: 10 % or 0.1."
            )
        return share

    def robustness(self, spec: RobustSpec, place: Place) -> Robustness:
        mass, friction = (
            self._factors(spec.mass, place / "mass"),
            self._factors(spec.friction, place / "friction"),
        )
        if mass and mass[0] == 0:
            raise (place / "mass").error("the range goes down to no mass at all", "Make it narrower.")
        if friction and not any(
            x.damping or x.friction or x.friction_coefficient
            for joint in self.study.mechanism.joints.values()
            for x in (joint, *joint.coordinates)
        ):
            mend = "Give a joint its usual `damping` or `friction`; this range multiplies them."
            raise (place / "friction").error("no joint has friction to vary", mend)
        return Robustness(
            mass, friction, {} if spec.payload is None else self._payloads(spec.payload, place / "payload")
        )

    def _factors(self, content: Any, place: Place) -> Range | None:
        if content is None or isinstance(content, list):
            return None if content is None else self._range(content, PLAIN, place)
        share = self.share(re.sub(r"^(±|\+/?-)", "", str(_number(content, place))), place)
        return 1 - share, 1 + share

    def _payloads(self, content: Any, place: Place) -> dict[str, Range]:
        if isinstance(content, dict):
            if len(content) > _MOST_PAYLOADS:
                raise place.error(f"there are more payloads than the limit of {_MOST_PAYLOADS}")
            return {
                moving_point(point, self.study.mechanism, place / point): self._range(
                    ends, MASS, place / point
                )
                for point, ends in content.items()
            }
        points = {load.point for load in self.study.loads if isinstance(load, Payload)}
        points = points or ({self.study.target.point} if self.study.target else set())
        if len(points) != 1:
            raise place.error("it is not clear which point carries the payload", "Name it: {P: [0, 2 kg]}.")
        return {points.pop(): self._range(content, MASS, place)}

    def _range(self, content: Any, kind: Dimension, place: Place) -> Range:
        ends = validate(RangeSpec, {"ends": content}, place).ends
        low, high = sorted(self.numbers.at(place, end, kind, "not negative") for end in ends)
        return low, high


def _number(content: Any, place: Place) -> Written:
    if isinstance(content, bool) or not isinstance(content, str | int | float):
        raise place.error("a number is needed here")
    return content
