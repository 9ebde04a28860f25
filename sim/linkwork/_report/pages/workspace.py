"""The page of `workspace`."""

from collections.abc import Mapping

import numpy as np

from linkwork._kinematics.workspace import Reachable
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._report.blocks import Block, Section, Table, Text
from linkwork._report.page import page
from linkwork._report.plots.figures import scatter_map
from linkwork._report.viewer.animation import animation
from linkwork._report.viewer.parts import Triangles

_MEASURE = "singularity measure"
_SLICE = 0.06  # half a slice's thickness, as a share of the set's extent
_MOST_DOTS = 12_000


def workspace_page(
    result: Result, mechanism: Mechanism, point: str, found: Reachable, solids: Mapping[str, Triangles]
) -> str:
    cloud = np.column_stack([found.position, found.measure])[:: -(-len(found.q) // _MOST_DOTS)]
    key = Text(
        f"Each dot is a place that {point} can reach. Yellow is far from a singularity and dark violet is at "
        "one: there the point loses a direction of motion, or the drives lose their hold on the mechanism."
    )
    sections = [
        Section("Reachable set", [animation(mechanism, None, solids, cloud=cloud), key]),
        Section("Singularity measure", _maps(mechanism, found)),
        Section("Extent", [_extent(mechanism, point, found)]),
    ]
    facts = {
        "Point": point,
        "The set is": ("a curve", "a surface", "a volume")[found.dimension - 1],
        "Samples": str(len(found.q)),
        "Least measure": f"{found.measure.min():.2g}",
    }
    title = f"Workspace of {mechanism.name}"
    return page(title, result, sections, units=mechanism.units, subtitle=mechanism.description, facts=facts)


def _maps(mechanism: Mechanism, found: Reachable) -> list[Block]:
    """Where poses share a place, the best is drawn on top."""
    order = np.argsort(found.measure)
    points, measure = found.position[order] / mechanism.units.metres, found.measure[order]
    labels = [f"{axis} [{mechanism.units.length}]" for axis in "xyz"]
    if mechanism.planar:
        return [scatter_map("In the plane", labels[:2], points[:, :2], _MEASURE, measure)]
    blocks: list[Block] = [scatter_map("In space", labels, points, _MEASURE, measure)]
    for across, shown in ((1, [0, 2]), (2, [0, 1])) if found.dimension == 3 else ():
        depth = points[:, across]
        middle = (depth.min() + depth.max()) / 2
        near = np.abs(depth - middle) <= _SLICE * np.ptp(depth)
        level = mechanism.units.show_length(round(middle * mechanism.units.metres, 3) + 0.0, 3)
        title = f"Slice near {'xyz'[across]} = {level}"
        blocks.append(
            scatter_map(title, [labels[i] for i in shown], points[near][:, shown], _MEASURE, measure[near])
        )
    return blocks


def _extent(mechanism: Mechanism, point: str, found: Reachable) -> Table:
    units = mechanism.units
    axes = "xy" if mechanism.planar else "xyz"
    columns = [(f"{point}.{axis}", found.position[:, index], True) for index, axis in enumerate(axes)]
    columns += [
        (name, q, mechanism.joints[name].slides) for name, q in zip(found.joints, found.q.T, strict=True)
    ]
    rows: list[list[str | float | None]] = []
    for name, values, is_length in columns:
        scale, unit = units.of_coordinate(is_length)
        rows.append([name, *(round(end / scale, 9) + 0.0 for end in (values.min(), values.max())), unit])
    return Table(["", "Least", "Greatest", "Unit"], rows)
