"""A machine's timing diagram, beside what a finished mechanism's cycle makes of it.

A turn of the crank is the dwell, the return stroke to the output's far end, and the working stroke back.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from linkwork._kinematics.structure.cycle import Cycle, Dwell
from linkwork._model.arrays import Array
from linkwork._model.design import Chart, Curve, Quantity, Requirement


@dataclass(frozen=True)
class TimingDiagram:
    """What is asked. Angles are the crank's [rad], and None leaves a thing open."""

    dwell: float
    working_stroke: float | None
    tolerance: float  # of the working stroke
    clockwise: bool
    exit: int | None  # 1 if the output's coordinate rises as it leaves the dwell, else -1
    stroke: float | None  # [m or rad]
    max_wander: float  # of the stroke


class Timing:
    """What is reached, counted from the start of the output's stillest stretch."""

    def __init__(self, asked: TimingDiagram, cycle: Cycle, dwell: Dwell) -> None:
        self.asked, self.cycle = asked, cycle
        self.mechanism = cycle.swept.solver.mechanism
        self.slides = self.mechanism.joints[cycle.output].slides
        crank = (cycle.swept.x[:-1] - dwell.start) % cycle.period
        order = np.argsort(crank)
        order = np.append(order, order[0])
        self.crank: Array = np.append(crank[order[:-1]], crank[order[0]] + cycle.period)
        self.travel: Array = cycle.position[order] - cycle.position[order[0]]
        self.exit = 1 if self.travel.max() > -self.travel.min() else -1
        far_crank, far_output = cycle.highest if self.exit > 0 else cycle.lowest
        self.far_end = far_output - float(cycle.position[order[0]])
        self.working_stroke = (dwell.start - far_crank) % cycle.period
        self.return_stroke = cycle.period - asked.dwell - self.working_stroke

    @property
    def backtrack(self) -> float:
        """The output's longest move against the stroke that it is in, as a share of the stroke."""
        away = self.exit * self.travel
        far = int(away.argmax())
        strokes = (away[min(int(np.searchsorted(self.crank, self.asked.dwell)), far) : far + 1], -away[far:])
        return max(float((np.maximum.accumulate(each) - each).max()) for each in strokes) / self.cycle.stroke

    @property
    def figures(self) -> dict[str, Any]:
        axis = self.mechanism.joints[self.cycle.swept.joints[0]].axes[0]
        return {
            "direction": "anticlockwise" if axis[2] > 0 else "clockwise",
            "exit": "forward" if self.exit > 0 else "backward",
            "dwell": self.asked.dwell,
            "return_stroke": self.return_stroke,
            "working_stroke": self.working_stroke,
        }

    @property
    def requirements(self) -> list[Requirement]:
        asked = self.asked
        advice = "It is the best that was found. Loosen `{}` or `max_pressure_angle`, or raise `starts`."
        kind: Quantity = "length" if self.slides else "angle"
        return [
            Requirement(
                "working stroke",
                "angle",
                self.working_stroke,
                "exactly",
                asked.working_stroke,
                asked.tolerance,
                advice.format("timing_tolerance"),
            ),
            Requirement(
                "far end",
                kind,
                self.far_end,
                "at most" if asked.exit == -1 else "at least",
                0.0 if asked.exit else None,
                advice="The output leaves its dwell the wrong way. Leave `exit` open, or raise `starts`.",
            ),
            Requirement(
                "backtrack",
                "share",
                self.backtrack,
                "at most",
                asked.max_wander,
                0.0,
                advice.format("max_wander"),
            ),
        ]

    @property
    def chart(self) -> Chart:
        """The diagram as it is drawn by hand, in straight lines; only its dwell if no more is asked."""
        asked, units = self.asked, self.mechanism.units
        scale, unit = units.of_coordinate(self.slides)
        corners = [(0.0, 0.0), (asked.dwell, 0.0)]
        if asked.working_stroke:
            far_end = (asked.exit or self.exit) * (asked.stroke or self.cycle.stroke)
            corners += [(math.tau - asked.working_stroke, far_end), (math.tau, 0.0)]
        crank, travel = np.array(corners).T
        curves = [
            Curve("reached", self.crank / units.radians, self.travel / scale),
            Curve("asked", crank / units.radians, travel / scale, "line+markers"),
        ]
        x_label = f"crank, {self.figures['direction']} from the dwell's start [{units.angle}]"
        return Chart("Timing diagram: dwell, return stroke, working stroke", x_label, f"[{unit}]", curves)
