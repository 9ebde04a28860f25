"""Sections that plot a motion, in the file's units."""

from collections.abc import Mapping, Sequence

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.study import Study
from linkwork._model.trajectory import Trajectory
from linkwork._report.blocks import Plot, Section, colour
from linkwork._report.plots.figures import Series, line_plot, shaded

TIME = "time [s]"
_TARGET = "#1d2530"
_MOST_POSITIONS = 4  # points; more make a tangle


def time_plot(
    title: str, label: str, t: Array, columns: Mapping[str, Array], scale: float = 1.0
) -> list[Plot]:
    """`columns` ÷ `scale` against time; no plot if there are none."""
    series = [Series(name, t, column / scale) for name, column in columns.items()]
    named = f"{title}: {series[0].name}" if len(series) == 1 else title
    return [line_plot(named, TIME, label, series)] if series else []


def shaded_after(section: Section, t: float, label: str) -> Section:
    """With its plots against time shaded from `t` on."""
    blocks = [shaded(each, TIME, t, label) if isinstance(each, Plot) else each for each in section.blocks]
    return Section(section.title, blocks)


def by_kind(study: Study, columns: Mapping[str, Array], slides: bool) -> dict[str, Array]:
    """The columns of the sliding joints, or of the turning ones: the two cannot share an axis."""
    return {
        name: column for name, column in columns.items() if study.mechanism.coordinates[name].slides == slides
    }


def drive_section(study: Study, trajectory: Trajectory, tracked: bool) -> Section:
    """With `tracked`, the drives' targets differ from their positions and are worth showing."""
    t, units = trajectory.t, study.units
    drives = list(study.mechanism.drives) or list(trajectory.q)[:6]
    plots = []
    for slides in (False, True):
        scale, unit = units.of_coordinate(slides)
        q = by_kind(study, {name: trajectory.q[name] for name in drives if name in trajectory.q}, slides)
        targets = {name: trajectory.target[name] for name in q if tracked and name in trajectory.target}
        series = [Series(name, t, column / scale) for name, column in q.items()]
        for index, (name, target) in enumerate(targets.items()):
            series.append(
                Series(f"{name} target", t, target / scale, "dashed", _target_colour(index, len(q)))
            )
        label = f"{'travel' if slides else 'angle'} [{unit}]"
        plots += [line_plot("Travel" if slides else "Angle", TIME, label, series)] if series else []
        plots += time_plot("Speed", f"speed [{unit}/s]", t, {name: trajectory.qd[name] for name in q}, scale)
        errors = {name: target - q[name] for name, target in targets.items()}
        plots += time_plot("Tracking error", f"target − actual [{unit}]", t, errors, scale)
        if tracked:
            efforts = by_kind(study, trajectory.effort, slides)
            plots += time_plot("Effort", "force [N]" if slides else "torque [N m]", t, efforts)
    return Section("Drives" if study.mechanism.drives else "Joints", plots)


def point_section(study: Study, trajectory: Trajectory, points: Sequence[str]) -> Section:
    if not points:
        return Section("Points", [])
    t, scale, unit = trajectory.t, study.units.metres, study.units.length
    paths = {name: trajectory.position[name] / scale for name in points}
    across, up = (0, 1) if study.mechanism.planar else _widest_axes(np.vstack(list(paths.values())))
    series = [Series(name, path[:, across], path[:, up]) for name, path in paths.items()]
    plots = [line_plot("Paths", f"{'xyz'[across]} [{unit}]", f"{'xyz'[up]} [{unit}]", series, equal=True)]
    axes = "xy" if study.mechanism.planar else "xyz"
    columns = {f"{name}.{axis}": path[:, i] for name, path in paths.items() for i, axis in enumerate(axes)}
    plots += time_plot("Position", f"position [{unit}]", t, columns) if len(points) <= _MOST_POSITIONS else []
    plots = [] if list(trajectory.point_target) == list(points) else plots  # the target's section has both
    for title, vectors, per in (
        ("Speed", trajectory.velocity, "s"),
        ("Acceleration", trajectory.acceleration, "s²"),
    ):
        sizes = {name: np.linalg.norm(vectors[name], axis=1) for name in points}
        plots += time_plot(title, f"{title.lower()} [{unit}/{per}]", t, sizes, scale)
    return Section("Points", plots)


def target_section(study: Study, trajectory: Trajectory) -> Section:
    t, scale, unit = trajectory.t, study.units.metres, study.units.length
    plots = []
    for name, target in trajectory.point_target.items():
        path, wanted = trajectory.position[name] / scale, target / scale
        axes = list(enumerate("xy" if study.mechanism.planar else "xyz"))
        series = [Series(axis, t, path[:, i]) for i, axis in axes]
        series += [Series(f"{axis} target", t, wanted[:, i], "dashed", colour(i)) for i, axis in axes]
        plots.append(line_plot(f"{name} and its target", TIME, f"position [{unit}]", series))
        portrait = [Series(name, path[:, 0], trajectory.velocity[name][:, 0] / scale)]
        plots.append(line_plot("Phase portrait in x", f"x [{unit}]", f"vx [{unit}/s]", portrait))
        errors = {axis: wanted[:, i] - path[:, i] for i, axis in axes}
        plots += time_plot("Error on each axis", f"target − actual [{unit}]", t, errors)
        across, up = _widest_axes(wanted)
        series = [Series(name, path[:, across], path[:, up])]
        series.append(Series("target", wanted[:, across], wanted[:, up], "dashed", _TARGET))
        labels = [f"{'xyz'[axis]} [{unit}]" for axis in (across, up)]
        plots.append(line_plot("Path and its target", labels[0], labels[1], series, equal=True))
    return Section("Target", plots)


def _target_colour(index: int, count: int) -> str:
    return _TARGET if count == 1 else colour(index)


def _widest_axes(path: Array) -> tuple[int, int]:
    """The two of the world's axes on whose plane the path spreads most."""
    spread = np.cov(np.nan_to_num(path).T)
    return max(((0, 1), (0, 2), (1, 2)), key=lambda pair: float(np.linalg.det(spread[np.ix_(pair, pair)])))
