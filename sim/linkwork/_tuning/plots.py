"""The plots of `tune`'s page."""

from collections.abc import Mapping

import numpy as np

from linkwork._model.arrays import Array, IntArray
from linkwork._model.results import RunResult
from linkwork._model.study import Study
from linkwork._model.tuning import Findings, Measure
from linkwork._report.blocks import GREY, Plot, colour
from linkwork._report.plots.figures import Series, line_plot
from linkwork._report.plots.motion import TIME
from linkwork._tuning.words import LABELS, unit_of

_COLOURS = {"before": colour(1), "after": colour(0)}
_MOST_DRIVES = 8
_SETTLED = 0.01  # of a step
_FAR = 3.0  # times the errors before and after: trials beyond would only squeeze the plot


def run_plots(study: Study, runs: Mapping[str, RunResult]) -> list[Plot]:
    """Errors and efforts in PyBullet. Errors are on a logarithmic scale, where both can be seen."""
    if not runs:
        return []
    paths = {side: run.trajectory for side, run in runs.items()}

    def plot(title: str, name: str, drive: str | None, columns: Mapping[str, Array]) -> Plot:
        size, unit = unit_of(study, name, drive)
        log = name.endswith("error") and any(column.any() for column in columns.values())
        floor = 1e-3 * min(column.max() for column in columns.values()) if log else -np.inf
        series = [
            Series(side, paths[side].t, np.maximum(y, floor) / size, colour=_COLOURS[side])
            for side, y in columns.items()
        ]
        return _spaced(line_plot(title, TIME, f"{name.removeprefix('peak_')} [{unit}]", series, log_y=log))

    plots = []
    if study.target:
        point = study.target.point
        apart = {
            side: np.linalg.norm(path.point_target[point] - path.position[point], axis=1)
            for side, path in paths.items()
        }
        plots.append(plot(f"Distance from the target: {point}", "peak_error", None, apart))
    for drive in list(study.mechanism.drives)[:_MOST_DRIVES]:
        if not study.target:
            errors = {side: np.abs(path.target[drive] - path.q[drive]) for side, path in paths.items()}
            plots.append(plot(f"Size of the error: {drive}", "peak_error", drive, errors))
        plots.append(
            plot(
                f"Effort: {drive}",
                "peak_effort",
                drive,
                {side: path.effort[drive] for side, path in paths.items()},
            )
        )
    return plots


def step_plots(findings: Findings) -> list[Plot]:
    """Each has a time axis of its own, since tuned gains may be a hundred times quicker."""
    plots = []
    for side, behaviour in (("Before", findings.before), ("After", findings.after)):
        steps = behaviour.steps
        moving = np.any([np.abs(made - 1) > _SETTLED for _, made in steps.values()], axis=0)
        t = next(iter(steps.values()))[0]
        wild = np.any([np.abs(made) > 5 for _, made in steps.values()], axis=0)
        rows = t <= min(1.3 * t[moving].max(initial=t[1]), t[wild].min(initial=np.inf))
        series = [Series(name, t[rows], made[rows]) for name, (_, made) in steps.items()]
        plots.append(line_plot(side, TIME, "share of the step", series))
    return plots


def margin_plots(study: Study, findings: Findings) -> list[Plot]:
    drive = _telling_drive(findings)
    size, unit = unit_of(study, "peak_error", drive)
    x = findings.positions[drive]
    if not study.mechanism.coordinates[drive].slides and np.ptp(x) > 2.01 * np.pi:
        x = x % (2 * np.pi)
    order, plots = np.argsort(x), []
    for each in findings.standings[:2]:
        scale, name = unit_of(study, each.name)
        series = [
            Series(
                side,
                x[order] / size,
                getattr(getattr(findings, side), each.name)[order] / scale,
                "line" if len(findings.positions) == 1 and np.ptp(x) > 0 else "markers",
                shade,
            )
            for side, shade in _COLOURS.items()
        ]
        label, levels = f"{LABELS[each.name]} [{name}]", {"demanded": each.bound / scale}
        title, log = LABELS[each.name].capitalize(), each.name == "gain_margin"
        plots.append(
            line_plot(title, f"position of {drive} [{unit}]", label, series, levels=levels, log_y=log)
        )
    return plots


def _telling_drive(findings: Findings) -> str:
    """The one whose position best explains the margins."""
    margins = np.column_stack([np.log(findings.after.gain_margin), findings.after.phase_margin])

    def unexplained(drive: str) -> float:
        x = findings.positions[drive]
        powers = np.vander((x - x.mean()) / (np.ptp(x) or 1.0), 4)
        return float(np.linalg.norm(margins - powers @ np.linalg.lstsq(powers, margins)[0]))

    return min(findings.positions, key=unexplained)


def trade_off_plots(study: Study, findings: Findings) -> list[Plot]:
    efforts: tuple[Measure, ...] = ("peak_effort", "rms_effort")
    return [_trade_off(study, findings, name) for name in efforts if len(findings.trials[name])]


def _trade_off(study: Study, findings: Findings, name: Measure) -> Plot:
    size, unit = unit_of(study, "rms_error")
    marks = {}
    for side in _COLOURS:
        plants = getattr(findings, side).plants.values()
        if all(plant[name] is not None for plant in plants):
            marks[side] = [max(plant[key] for plant in plants) for key in (name, "rms_error")]
    effort, error = findings.trials[name], findings.trials["rms_error"]
    near = error <= _FAR * max((mark[1] for mark in marks.values()), default=np.inf)
    effort, error = effort[near], error[near] / size
    front = _front(effort, error)
    series = [
        Series("tried", effort, error, "markers", "#c9cfd6"),
        Series("best for the effort", effort[front], error[front], colour=GREY),
        *(Series(side, [x], [y / size], "markers", _COLOURS[side]) for side, (x, y) in marks.items()),
    ]
    label = f"{LABELS[name]} [{unit_of(study, name)[1]}]"
    wide = bool(len(effort)) and effort.max() > 20 * effort.min() > 0
    title = f"RMS error against {LABELS[name]}"
    return _spaced(line_plot(title, label, f"RMS error [{unit}]", series, log_x=wide, log_y=True))


def _spaced(plot: Plot) -> Plot:
    """Over about two decades plotly would label every digit of a logarithmic axis, one over the other."""
    for axis in "xy":
        layout = plot.figure["layout"][f"{axis}axis"]
        values = [value for trace in plot.figure["data"] for value in trace[axis] if value]
        if layout.get("type") == "log" and values and max(values) > 10 * min(values):
            layout["dtick"] = "D2" if axis == "y" and max(values) < 300 * min(values) else 1
    return plot


def _front(effort: Array, error: Array) -> IntArray:
    """The trials that no other betters in both."""
    order = np.lexsort((error, effort))
    return order[error[order] <= np.minimum.accumulate(error[order])]
