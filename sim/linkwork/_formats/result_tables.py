"""trajectory.csv and forces.csv. Always SI."""

import csv
import io
from collections.abc import Iterable, Mapping

import numpy as np

from linkwork._model.angles import ANGLES
from linkwork._model.arrays import Array
from linkwork._model.mechanism import GROUND
from linkwork._model.results import Forces
from linkwork._model.study import PointInFrame
from linkwork._model.trajectory import Trajectory, direction_cosines


def trajectory_csv(trajectory: Trajectory, frames: Iterable[PointInFrame] = ()) -> str:
    columns = {"t": trajectory.t}
    for joint in trajectory.q:
        columns |= {f"{joint}.q": trajectory.q[joint], f"{joint}.qd": trajectory.qd[joint]}
        columns[f"{joint}.qdd"] = trajectory.qdd[joint]
    for drive in dict.fromkeys([*trajectory.target, *trajectory.effort]):
        for suffix, series in (("target", trajectory.target), ("effort", trajectory.effort)):
            if drive in series:
                columns[f"{drive}.{suffix}"] = series[drive]
    for point in trajectory.position:
        for prefix, series in (
            ("", trajectory.position),
            ("v", trajectory.velocity),
            ("a", trajectory.acceleration),
        ):
            columns |= _components(f"{point}.{prefix}", series[point])
    for point, path in trajectory.point_target.items():
        columns |= _components(f"{point}.target_", path)
    for link in (name for name in trajectory.angular_velocity if name != GROUND):
        columns |= _components(f"{link}.", trajectory.orientation(link), ANGLES)
        columns |= _components(f"{link}.w", trajectory.angular_velocity[link])
    for link, angles in trajectory.orientation_target.items():
        columns |= _components(f"{link}.target_", angles, ANGLES)
    for point, link in frames:
        columns |= _components(f"{point}@{link}.", trajectory.position_in(link, point))
        rates = {"v": trajectory.velocity_in(link, point), "a": trajectory.acceleration_in(link, point)}
        for prefix, vectors in rates.items():
            columns |= _components(f"{point}@{link}.{prefix}", vectors)
            columns |= _components(f"{point}@{link}.cos_{prefix}", direction_cosines(vectors))
    return columns_csv(columns)


def forces_csv(t: Array, forces: Forces) -> str:
    columns = {"t": t}
    for drive in forces.effort:
        columns |= {f"{drive}.effort": forces.effort[drive], f"{drive}.power": forces.power[drive]}
    for joint in forces.force:
        columns |= _components(f"{joint}.f", forces.force[joint]) | _components(
            f"{joint}.m", forces.moment[joint]
        )
    columns |= {f"{name}.transmitted": force for name, force in forces.transmitted.items()}
    for name, contact in forces.contacts.items():
        columns |= _components(f"{name}.f", contact.force) | _components(f"{name}.", contact.place)
        columns |= {f"{name}.normal_force": contact.normal_force, f"{name}.slip": contact.slip}
    columns |= _components("shaking_f", forces.shaking_force) | _components(
        "shaking_m", forces.shaking_moment
    )
    return columns_csv(columns)


def columns_csv(columns: Mapping[str, Array]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(map(as_text, columns))
    np.savetxt(text, np.column_stack(list(columns.values())) + 0.0, fmt="%.15g", delimiter=",")
    return text.getvalue()


def as_text(cell: str) -> str:
    """A cell that no spreadsheet takes for a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell


def _components(stem: str, vectors: Array, axes: Iterable[str] = "xyz") -> dict[str, Array]:
    return {f"{stem}{axis}": vectors[:, k] for k, axis in enumerate(axes)}
