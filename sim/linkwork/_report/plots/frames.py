"""Sections on how links turn, and on points as a link's own frame has them."""

from collections.abc import Sequence

from linkwork._model.angles import ANGLES
from linkwork._model.study import Study
from linkwork._model.trajectory import Trajectory, direction_cosines
from linkwork._report.blocks import Plot, Section, colour
from linkwork._report.plots.figures import Series, line_plot
from linkwork._report.plots.motion import TIME, time_plot


def link_section(study: Study, trajectory: Trajectory, links: Sequence[str]) -> Section:
    """Planar links share their plots, as each has one angle."""
    t, scale, unit = trajectory.t, study.units.radians, study.units.angle
    spin_label, plots = f"angular velocity [{unit}/s]", list[Plot]()
    if study.mechanism.planar and not trajectory.orientation_target:
        plots += time_plot(
            "Angle", f"angle [{unit}]", t, {x: trajectory.orientation(x)[:, 2] for x in links}, scale
        )
        spins = {link: trajectory.angular_velocity[link][:, 2] for link in links}
        return Section("Links", plots + time_plot("Angular velocity", spin_label, t, spins, scale))
    for link in links:
        series = [
            Series(name, t, x) for name, x in zip(ANGLES, trajectory.orientation(link).T / scale, strict=True)
        ]
        for k, target in enumerate(
            trajectory.orientation_target[link].T if link in trajectory.orientation_target else ()
        ):
            series.append(Series(f"{ANGLES[k]} target", t, target / scale, "dashed", colour(k)))
        plots.append(line_plot(f"Orientation of {link}", TIME, f"angle [{unit}]", series))
        spins = dict(zip("xyz", trajectory.angular_velocity[link].T, strict=True))
        plots += time_plot(f"Angular velocity of {link}", spin_label, t, spins, scale)
    return Section("Links", plots)


def frame_sections(study: Study, trajectory: Trajectory) -> list[Section]:
    t, scale, unit, sections = trajectory.t, study.units.metres, study.units.length, []
    axes = "xy" if study.mechanism.planar else "xyz"
    for point, link in study.show.frames:
        plots = []
        if study.mechanism.carriers[point] != link and point not in study.mechanism.links[link].points:
            place = dict(zip(axes, trajectory.position_in(link, point).T, strict=False))
            plots += time_plot("Position", f"position [{unit}]", t, place, scale)
        for title, vectors, per in (
            ("velocity", trajectory.velocity_in(link, point), "s"),
            ("acceleration", trajectory.acceleration_in(link, point), "s²"),
        ):
            parts = dict(zip(axes, vectors.T, strict=False))
            plots += time_plot(title.capitalize(), f"{title} [{unit}/{per}]", t, parts, scale)
            cosines = direction_cosines(vectors)
            cosines[~cosines.any(axis=1)] = float("nan")
            plots += time_plot(
                f"Direction of the {title}", "cosine", t, dict(zip(axes, cosines.T, strict=False))
            )
        sections.append(Section(f"{point}, along the axes of {link}", plots))
    return sections
