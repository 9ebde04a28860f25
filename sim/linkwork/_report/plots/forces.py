"""The section on what a motion takes: efforts, power, joint reactions and shaking."""

from collections.abc import Mapping

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.results import Forces
from linkwork._model.study import Study
from linkwork._report.blocks import Block, Section, Table
from linkwork._report.plots.motion import by_kind, time_plot

_MOST_JOINTS = 8  # in one plot; the table has them all


def force_section(study: Study, t: Array, forces: Forces) -> Section:
    blocks: list[Block] = []
    for slides, label in ((False, "torque [N m]"), (True, "force [N]")):
        blocks += time_plot("Effort, from exact dynamics", label, t, by_kind(study, forces.effort, slides))
        for name, unsprung in list(by_kind(study, forces.unsprung_effort, slides).items())[:_MOST_JOINTS]:
            if _peak(unsprung - forces.effort[name]) > 1e-9 * _peak(unsprung):
                both = {"with them": forces.effort[name], "without them": unsprung}
                blocks += time_plot(f"What the springs do for {name}", label, t, both)
    blocks += time_plot("Force through each transmission", "force [N]", t, forces.transmitted)
    blocks += time_plot("Power", "power [W]", t, forces.power)
    sizes, moments = _sizes(forces.force), _sizes(forces.moment)
    largest = sorted(sizes, key=lambda joint: -_peak(sizes[joint]))[:_MOST_JOINTS]
    title = "Joint reactions" if len(sizes) <= _MOST_JOINTS else "The largest joint reactions"
    blocks += time_plot(title, "force [N]", t, {joint: sizes[joint] for joint in largest})
    axes = "xy" if study.mechanism.planar else "xyz"
    shaking = dict(zip(axes, forces.shaking_force.T, strict=False))
    blocks += time_plot("Shaking force on the base", "force [N]", t, shaking)
    if forces.effort:
        blocks.append(_drive_table(study, forces))
    blocks.append(_joint_table(forces, sizes, moments))
    return Section("Forces", blocks)


def _drive_table(study: Study, forces: Forces) -> Table:
    rows: list[list[str | float | None]] = []
    for name, effort in forces.effort.items():
        unit = "N" if study.mechanism.coordinates[name].slides else "N m"
        rows.append([name, *_figures(effort), unit, *_figures(forces.power[name])])
    return Table(["Drive", "Peak effort", "RMS effort", "Unit", "Peak power [W]", "RMS power [W]"], rows)


def _joint_table(forces: Forces, sizes: Mapping[str, Array], moments: Mapping[str, Array]) -> Table:
    rows: list[list[str | float | None]] = [
        [name, *_figures(size), *_figures(moments[name]), "indeterminate" * (name in forces.indeterminate)]
        for name, size in sizes.items()
    ]
    shaking = _sizes({"force": forces.shaking_force, "moment": forces.shaking_moment})
    rows.append(["shaking, on the base", *_figures(shaking["force"]), *_figures(shaking["moment"]), ""])
    header = ["Joint", "Peak force [N]", "RMS force [N]", "Peak moment [N m]", "RMS moment [N m]", ""]
    caption = (
        "Indeterminate: the loops have redundant constraints, so how these joints share the load depends on "
        "stiffness and fit. The figures are one possible sharing."
    )
    return Table(header, rows, caption if forces.indeterminate else "")


def _sizes(vectors: Mapping[str, Array]) -> dict[str, Array]:
    return {name: np.linalg.norm(vector, axis=1) for name, vector in vectors.items()}


def _peak(values: Array) -> float:
    return float(np.abs(values).max())


def _figures(values: Array) -> tuple[float, float]:
    """Peak and RMS, with rounding noise shown as zero."""
    return round(_peak(values), 12), round(float(np.sqrt(np.mean(values**2))), 12)
