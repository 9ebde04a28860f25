"""Sections on motors and cams."""

from collections.abc import Mapping

import numpy as np

from linkwork._kinematics.cams import CamLayout
from linkwork._model.arrays import Array, rms
from linkwork._model.mechanism import Drive
from linkwork._model.study import Study
from linkwork._model.trajectory import Trajectory
from linkwork._report.blocks import RED, Block, Section, Table
from linkwork._report.plots.figures import Series, line_plot

_MOST_MOTORS = 8
_RPM = 2 * np.pi / 60


def motor_section(study: Study, trajectory: Trajectory, efforts: Mapping[str, Array]) -> Section:
    """Effort against speed, by which a motor is chosen."""
    plots, t = [], trajectory.t
    for name, effort in [each for each in efforts.items() if each[1].any()][:_MOST_MOTORS]:
        speed, slides = trajectory.qd[name], study.mechanism.coordinates[name].slides
        scale, unit, label = (
            (study.units.metres, f"{study.units.length}/s", "force [N]")
            if slides
            else (_RPM, "rpm", "torque [N m]")
        )
        peak, sense = int(np.abs(effort).argmax()), np.sign(speed.mean()) or 1.0
        effective = (sense * rms(t, speed) / scale, sense * rms(t, effort))
        series = [
            Series("needed", speed / scale, effort),
            Series(f"peak {abs(effort[peak]):.3g}", [speed[peak] / scale], [effort[peak]], "markers"),
            Series(f"RMS {abs(effective[1]):.3g}", effective[:1], effective[1:], "markers"),
        ]
        if envelope := _envelope(study.mechanism.drives[name], speed, effort):
            series.append(Series("the motor's limits", envelope[0] / scale, envelope[1], "dashed", RED))
        plots.append(line_plot(f"Effort against speed: {name}", f"speed [{unit}]", label, series))
    return Section("Motors", plots)


def _envelope(motor: Drive, speed: Array, effort: Array) -> tuple[Array, Array] | None:
    """Of the efforts that it can give, in the quadrants that are used; None if it has no limits."""
    top = min(motor.max_speed, motor.no_load_speed)
    if min(top, motor.max_effort) == np.inf:
        return None
    top = max(top if top < np.inf else 0.0, 1.1 * np.abs(speed).max())
    speeds = np.linspace(-top * (speed.min() < -1e-3 * top), top * (speed.max() > 1e-3 * top), 201)
    most = min(motor.max_effort, 2 * motor.stall_effort)
    most = most if most < np.inf else 1.2 * np.abs(effort).max()
    used = [sense for sense in (1, -1) if (sense * effort).max() > 1e-3 * np.abs(effort).max()]
    edges = [[*(motor.effort(sense * most, each) for each in speeds.tolist()), np.nan] for sense in used]
    return np.tile(np.append(speeds, np.nan), len(used)), np.ravel(edges)


def cam_sections(study: Study) -> list[Section]:
    units, sections = study.units, []
    for name, coupling in ((x, each) for x, each in study.mechanism.couplings.items() if each.cam):
        shape = (layout := CamLayout(study.mechanism, coupling)).shape()
        turn, across = shape.contact.turn / units.radians, f"cam's turn [{units.angle}]"
        edge = layout.in_space(np.append(shape.edge, shape.edge[0])) / units.metres
        edge = edge if study.mechanism.planar else edge @ layout.axes
        outline = [Series("edge", edge[:, 0], edge[:, 1]), Series("axis", [0.0], [0.0], "markers")]
        pressure, radius = shape.contact.pressure_angle / units.radians, shape.curvature_radius / units.metres
        shown = np.where(radius < 5 * np.abs(edge).max(), radius, np.nan)
        blocks: list[Block] = [
            line_plot("Edge, as drawn", f"[{units.length}]", f"[{units.length}]", outline, equal=True),
            line_plot("Pressure angle", across, f"angle [{units.angle}]", [Series(name, turn, pressure)]),
            line_plot(
                "Radius of curvature, where convex",
                across,
                f"radius [{units.length}]",
                [Series(name, turn, shown)],
            ),
            Table(
                [f"Peak pressure angle [{units.angle}]", f"Least radius of curvature [{units.length}]"],
                [[round(float(pressure.max()), 6), float(radius.min())]],
            ),
        ]
        sections.append(Section(f"Cam {name}", blocks))
    return sections
