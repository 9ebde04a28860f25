"""From a dwell specification to the search's brief: the timing, where to aim the output, and the solids."""

import math
from dataclasses import dataclass

from linkwork._formats.design.reader import DesignFile
from linkwork._formats.design.schema import DwellSpec
from linkwork._formats.mechanism.schema import GeometrySpec
from linkwork._synthesis.dwell_kernels import Task
from linkwork._synthesis.dwell_stack import Solids
from linkwork._synthesis.timing import TimingDiagram

Range = tuple[float, float]

_USUAL_SIZE = 0.25  # OB [m]
_SLIDER_N = (0.2, 0.8)  # the source's
_ROCKER_N = (0.0, 1.0)
_PIVOT_PLAY = math.radians(20)  # F lies about this near to where the timing puts it


@dataclass(frozen=True)
class Brief:
    spec: DwellSpec
    task: Task
    timing: TimingDiagram
    aims: list[Range]  # of the kernels' AIM; the starts take them in turn
    width: float  # [m]
    pin_diameter: float
    clearance: float | None  # None if no stack is needed

    @property
    def sense(self) -> int:
        """-1 if the design is the mirror image of the kernels'."""
        return -1 if self.timing.clockwise else 1


def brief_of(spec: DwellSpec, file: DesignFile) -> Brief:
    size = 0.0 if spec.stroke else spec.size or _USUAL_SIZE
    given = spec.geometry or GeometrySpec.model_construct()
    usual_width = spec.stroke / 5 if spec.stroke else size / 10
    width = given.width or max(usual_width, 2 * (given.pin_diameter or 0.0))
    pin = given.pin_diameter or 0.3 * width
    if pin >= width:
        show = file.units.show_length
        raise (file.root / "geometry" / "pin_diameter").error(
            f"a {show(pin)} pin leaves no rim in links that are {show(width)} wide",
            "Give a larger `width` or a smaller `pin_diameter`.",
        )
    task = Task(
        spec.dwell, spec.swing or 0.0, size, spec.stroke or 0.0, Solids.of(width, pin, not spec.swing)
    )
    timing = _timing(spec, file)
    aims = _pivot_aims(timing, spec.swing, file) if spec.swing else [_slide_aims(timing, file)]
    clearance = (spec.min_clearance or width / 10) if spec.stack else None
    return Brief(spec, task, timing, aims, width, pin, clearance)


def _timing(spec: DwellSpec, file: DesignFile) -> TimingDiagram:
    clockwise, working_stroke = spec.direction == "clockwise", spec.working_stroke
    if spec.n is not None:
        if not _SLIDER_N[0] <= spec.n <= _SLIDER_N[1]:
            problem = f"it must be from {_SLIDER_N[0]} to {_SLIDER_N[1]}, not {spec.n:g}"
            raise (file.root / "n").error(
                problem, "It is a share of the dwell; 0.5 makes both strokes equal."
            )
        working_stroke = math.pi - (1 - spec.n if clockwise else spec.n) * spec.dwell
    if working_stroke is not None and not 0 < working_stroke < math.tau - spec.dwell:
        show = file.units.show_angle
        raise (file.root / ("working_stroke" if spec.n is None else "n")).error(
            f"a turn cannot hold a dwell of {show(spec.dwell)}, a working stroke of {show(working_stroke)} "
            "and a return stroke",
            "Shorten the dwell.",
        )
    way = {"forward": 1, "backward": -1, None: None if spec.swing else 1}[spec.exit]
    stroke = spec.swing or spec.stroke
    return TimingDiagram(
        spec.dwell, working_stroke, spec.timing_tolerance, clockwise, way, stroke, spec.max_wander
    )


def _slide_aims(timing: TimingDiagram, file: DesignFile) -> Range:
    """The slider is at its far end half a turn after the crank, in the dwell, has pointed along the slide."""
    if timing.working_stroke is None:
        return _SLIDER_N
    (n,) = _shares(timing, {1: math.pi}, _SLIDER_N, file).values()
    return n, n


def _pivot_aims(timing: TimingDiagram, swing: float, file: DesignFile) -> list[Range]:
    """The rocker's ends are where OA is square to AF. F's side of the crank decides which way it leaves."""
    if timing.exit is None and timing.working_stroke is None:
        return [(-math.pi, math.pi)]
    sides = (timing.exit * (-1 if timing.clockwise else 1),) if timing.exit else (1, -1)
    square = (math.pi - swing) / 2
    if timing.working_stroke is None:
        return [(-side * square - _PIVOT_PLAY, timing.dwell - side * square + _PIVOT_PLAY) for side in sides]
    shares = _shares(timing, {side: math.pi - side * swing for side in sides}, _ROCKER_N, file)
    aims = [n * timing.dwell - side * square for side, n in shares.items()]
    return [(aim - _PIVOT_PLAY, aim + _PIVOT_PLAY) for aim in aims]


def _shares(
    timing: TimingDiagram, halves: dict[int, float], allowed: Range, file: DesignFile
) -> dict[int, float]:
    """The n of working stroke = half − n · dwell, for the `halves` that allow it; the most central first."""
    assert timing.working_stroke is not None
    shares = {key: (half - timing.working_stroke) / timing.dwell for key, half in halves.items()}
    kept = {key: n for key, n in shares.items() if allowed[0] - 1e-9 <= n <= allowed[1] + 1e-9}
    if not kept:
        show = file.units.show_angle
        ranges = [
            " to ".join(show(half - n * timing.dwell) for n in allowed[::-1]) for half in halves.values()
        ]
        raise (file.root / "working_stroke").error(
            f"with a dwell of {show(timing.dwell)} it can be from {' or from '.join(ranges)}, "
            f"not {show(timing.working_stroke)}",
            "Change it or the dwell. It is the stroke that ends in the dwell.",
        )
    return dict(sorted(kept.items(), key=lambda entry: abs(entry[1] - 0.5)))
