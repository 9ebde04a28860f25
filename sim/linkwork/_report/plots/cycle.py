"""The section on an output's cycle."""

from collections.abc import Mapping

import numpy as np

from linkwork._dynamics.unit_load import UnitLoad
from linkwork._kinematics.structure.cycle import Cycle, Dwell
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Mechanism
from linkwork._report.blocks import RED, Block, Plot, Section, Table
from linkwork._report.plots.figures import Series, line_plot

_MOST_LINES = 10


def scale_of(mechanism: Mechanism, joint: str) -> tuple[float, str]:
    """The file's unit for a joint's coordinate: its size in SI, and its name."""
    return mechanism.units.of_coordinate(mechanism.coordinates[joint].slides)


def cycle_section(cycle: Cycle, dwell: Dwell | None, load: UnitLoad) -> Section:
    mechanism, drive, output = cycle.swept.solver.mechanism, cycle.swept.joints[0], cycle.output
    (x_scale, x_unit), (scale, unit) = scale_of(mechanism, drive), scale_of(mechanism, output)
    x, x_label = cycle.swept.x / x_scale, f"{drive} [{x_unit}]"

    def plot(title: str, label: str, columns: Mapping[str, Array], *extra: Series) -> Plot:
        return line_plot(title, x_label, label, [*(Series(n, x, y) for n, y in columns.items()), *extra])

    # Derivatives by an angle are for each radian, as in every textbook's plots.
    per, per_scale = (x_unit, x_scale) if mechanism.coordinates[drive].slides else ("rad", 1.0)
    applied = "1 N" if mechanism.coordinates[output].slides else "1 N m"
    largest = sorted(load.force.items(), key=lambda entry: -entry[1].max())[:_MOST_LINES]
    marked = [] if dwell is None else [_dwell_line(cycle, dwell, x_scale, scale)]
    units, pressure = mechanism.units, [] if load.pressure_angle is None else [load.pressure_angle.round(6)]
    blocks: list[Block] = [
        _table(cycle, dwell, load),
        plot("Displacement", f"[{unit}]", {output: cycle.position / scale}, *marked),
        plot("First derivative", f"[{unit}/{per}]", {output: cycle.first / scale * per_scale}),
        plot("Second derivative", f"[{unit}/{per}²]", {output: cycle.second / scale * per_scale**2}),
        *(plot("Pressure angle", f"[{units.angle}]", {output: angle / units.radians}) for angle in pressure),
        plot(f"Joint forces under {applied} on {output}", "[N]", dict(largest)),
        plot(f"Effort at {drive} under that load", "[N]" if per != "rad" else "[N m]", load.effort),
    ]
    return Section(f"Cycle of {output}", blocks + ([] if dwell is None else _dwell_plots(cycle, dwell)))


def _table(cycle: Cycle, dwell: Dwell | None, load: UnitLoad) -> Table:
    mechanism = cycle.swept.solver.mechanism
    units, slides = mechanism.units, mechanism.coordinates[cycle.output].slides
    drive = mechanism.coordinates[cycle.swept.joints[0]]
    shown = {"Stroke": units.show_coordinate(cycle.stroke, slides)}
    if cycle.ratio:
        ratio = {"Steady ratio": units.show_ratio(cycle.ratio, slides, drive.slides)}
        shown = ratio if cycle.swept.turns else shown | ratio
    if cycle.rise and cycle.time_ratio:
        shown["Time ratio"] = f"{cycle.time_ratio:.4f}"
        shown["Rise and fall"] = (
            f"{units.show_angle(cycle.rise)}, {units.show_angle(cycle.period - cycle.rise)}"
        )
    if dwell:
        shown["Dwell"] = f"{units.show_angle(dwell.angle, 4)} from {units.show_angle(dwell.start, 4)}"
        shown["Wander"] = (
            f"{units.show_coordinate(dwell.wander, slides)} ({100 * dwell.wander / cycle.stroke:.3g} %)"
        )
    if load.peak_pressure_angle is not None:
        shown["Peak pressure angle"] = units.show_angle(round(load.peak_pressure_angle, 6), 4)
    return Table(list(shown), [list(shown.values())])


def _in_dwell(cycle: Cycle, dwell: Dwell) -> Array:
    """How far into the dwell each sample is; NaN outside it."""
    into = (cycle.swept.x - dwell.start + 1e-9) % cycle.period
    return np.where(into <= dwell.angle + 2e-9, into, np.nan)


def _dwell_line(cycle: Cycle, dwell: Dwell, x_scale: float, scale: float) -> Series:
    inside = np.where(np.isnan(_in_dwell(cycle, dwell)), np.nan, cycle.position)
    return Series("dwell", cycle.swept.x / x_scale, inside / scale, colour=RED)


def _dwell_plots(cycle: Cycle, dwell: Dwell) -> list[Block]:
    mechanism = cycle.swept.solver.mechanism
    units, (scale, unit) = mechanism.units, scale_of(mechanism, cycle.output)
    into = _in_dwell(cycle, dwell)[:-1]
    rows = np.argsort(into)[: np.count_nonzero(~np.isnan(into))]
    advance = np.where(cycle.swept.x[rows] < dwell.start - 1e-9, cycle.position[-1] - cycle.position[0], 0.0)
    close_up = Series(
        cycle.output, into[rows] / units.radians, (cycle.position[rows] + advance) / scale, colour=RED
    )
    angles = np.radians(np.arange(10.0, 181.0, 2.0))
    shares = [100 * cycle.dwell(angle, finer=4).wander / cycle.stroke for angle in angles]
    least = Series("least wander", angles / units.radians, shares)
    return [
        line_plot("The dwell, close up", f"into the dwell [{units.angle}]", f"[{unit}]", [close_up]),
        line_plot(
            "Least wander for any dwell", f"dwell [{units.angle}]", "[% of stroke]", [least], log_y=True
        ),
    ]
