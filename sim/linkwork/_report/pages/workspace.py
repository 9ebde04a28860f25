"""The page of `workspace`."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from linkwork._kinematics.workspace import Reachable
from linkwork._model.arrays import Array, BoolArray
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._report.blocks import RED, Block, Section, Table, Text, colour
from linkwork._report.page import page
from linkwork._report.plots.figures import Series, line_plot, scatter_map
from linkwork._report.viewer.animation import animation
from linkwork._report.viewer.parts import Triangles

_MEASURE = "singularity measure"
_SLICE = 0.06  # half a slice's thickness, as a share of the set's extent
_MOST_DOTS = 12_000
_MOST_MARKERS = 2000  # of more, a line plot would keep the outermost only


def workspace_page(
    result: Result,
    mechanism: Mechanism,
    point: str,
    found: Reachable,
    solids: Mapping[str, Triangles],
    free: BoolArray,
    hits: Mapping[tuple[str, str], BoolArray],
    tilts: Array | None,
) -> str:
    """`free` marks the poses with no collision, and `hits` those in which each pair collides."""
    cloud = np.column_stack([found.position, np.where(free, found.measure, -1.0)])
    cloud = cloud[:: -(-len(cloud) // _MOST_DOTS)]
    key = Text(
        f"Each dot is a place that {point} can reach. Yellow is far from a singularity and dark violet is at "
        "one: there the point loses a direction of motion, or the drives lose their hold on the mechanism. "
        + ("No pose has a collision." if free.all() else "Red is a pose in which parts collide.")
    )
    sections = [
        Section("Reachable set", [animation(mechanism, None, solids, cloud=cloud), key]),
        Section("Tilts", [] if tilts is None else [_tilt_plot(mechanism, tilts, result.figures["tilts"])]),
        Section("Singularity measure", _measure_maps(mechanism, found)),
        Section("Collisions", _collisions(mechanism, found, free, hits) if hits else []),
        Section("Extent", [_extent(mechanism, point, found, free)]),
    ]
    facts = {
        "Point": point,
        "The set is": ("a curve", "a surface", "a volume")[found.dimension - 1],
        "Samples": str(len(found.q)),
        "Free of collisions": "all" if free.all() else str(free.sum()),
        "Least measure": f"{found.measure.min():.2g}",
    }
    title = f"Workspace of {mechanism.name}"
    return page(title, result, sections, units=mechanism.units, subtitle=mechanism.description, facts=facts)


def _tilt_plot(mechanism: Mechanism, edge: Array, figures: Mapping[str, Any]) -> Block:
    units, turn = mechanism.units, np.linspace(0.0, 2 * np.pi, 121)
    roll, pitch = np.vstack([edge, edge[:1]]).T / units.radians
    cone = figures["every_way"] / units.radians
    series = [
        Series("reached", pitch, roll),
        Series(
            f"{units.show_angle(figures['every_way'], 3)} every way",
            cone * np.cos(turn),
            cone * np.sin(turn),
            "dashed",
        ),
    ]
    title = f"Tilts of {figures['link']} at a height of {units.show_length(figures['height'])}"
    return line_plot(
        title, f"pitch, about y [{units.angle}]", f"roll, about x [{units.angle}]", series, equal=True
    )


def _flat_views(mechanism: Mechanism, found: Reachable) -> Iterator[tuple[str, list[int], BoolArray]]:
    """Each view's title, the two axes that it shows, and the poses that it holds."""
    everything = np.ones(len(found.q), dtype=bool)
    if mechanism.planar:
        yield "In the plane", [0, 1], everything
        return
    for across, shown in ((1, [0, 2]), (2, [0, 1])):
        if found.dimension < 3:
            yield f"Seen along {'xyz'[across]}", shown, everything
            continue
        depth = found.position[:, across]
        middle = (depth.min() + depth.max()) / 2
        level = mechanism.units.show_length(round(middle, 3) + 0.0, 3)
        yield f"Slice near {'xyz'[across]} = {level}", shown, abs(depth - middle) <= _SLICE * np.ptp(depth)


def _labels(mechanism: Mechanism, axes: Iterable[int]) -> list[str]:
    return [f"{'xyz'[axis]} [{mechanism.units.length}]" for axis in axes]


def _measure_maps(mechanism: Mechanism, found: Reachable) -> list[Block]:
    """Where poses share a place, the best is drawn on top."""
    order = np.argsort(found.measure)
    points, measure = found.position[order] / mechanism.units.metres, found.measure[order]
    views = [(title, shown, rows[order]) for title, shown, rows in _flat_views(mechanism, found)]
    if not mechanism.planar:
        views = [("In space", [0, 1, 2], np.ones(len(order), dtype=bool)), *views]
    return [
        scatter_map(title, _labels(mechanism, shown), points[rows][:, shown], _MEASURE, measure[rows])
        for title, shown, rows in views
    ]


def _collisions(
    mechanism: Mechanism, found: Reachable, free: BoolArray, hits: Mapping[tuple[str, str], BoolArray]
) -> list[Block]:
    blocks: list[Block] = [
        Text(
            "A place may be reached in several poses. Those that are free of collisions are drawn on top, "
            "so where only red shows, no pose that is shown is free."
        )
    ]
    points = found.position / mechanism.units.metres
    for title, shown, rows in _flat_views(mechanism, found):
        x, y = points[:, shown].T
        rows = rows & (np.cumsum(rows) % (rows.sum() // _MOST_MARKERS + 1) == 0)
        kinds = (("parts collide", rows & ~free, RED), ("free of collisions", rows & free, colour(0)))
        series = [Series(name, x[some], y[some], "markers", shade) for name, some, shade in kinds]
        across, up = _labels(mechanism, shown)
        blocks.append(line_plot(title, across, up, series, equal=True))
    joints = [(name, q, *_unit(mechanism, name)) for name, q in zip(found.joints, found.q.T, strict=True)]
    table = [
        [a, b, str(rows.sum()), *(_span(q[rows] / scale) for _, q, scale, _ in joints)]
        for (a, b), rows in hits.items()
    ]
    header = ["Part", "Collides with", "Poses", *(f"{name} [{unit}]" for name, _, _, unit in joints)]
    return [*blocks, Table(header, table, "Each pair collides only within these ranges of the joints.")]


def _unit(mechanism: Mechanism, joint: str) -> tuple[float, str]:
    return mechanism.units.of_coordinate(mechanism.coordinates[joint].slides)


def _ends(values: Array) -> list[float]:
    return [round(end, 9) + 0.0 for end in (values.min(), values.max())]


def _span(values: Array) -> str:
    return " to ".join(f"{end:.4g}" for end in _ends(values))


def _extent(mechanism: Mechanism, point: str, found: Reachable, free: BoolArray) -> Table:
    axes, length = "xy" if mechanism.planar else "xyz", mechanism.units.of_coordinate(True)
    columns = [(f"{point}.{axis}", found.position[:, index], *length) for index, axis in enumerate(axes)]
    columns += [(name, q, *_unit(mechanism, name)) for name, q in zip(found.joints, found.q.T, strict=True)]
    partly = free.any() and not free.all()
    rows: list[list[str | float | None]] = [
        [name, *_ends(values / scale), *(_ends(values[free] / scale) if partly else ()), unit]
        for name, values, scale, unit in columns
    ]
    without = ["Least with no collision", "Greatest with no collision"] if partly else []
    return Table(["", "Least", "Greatest", *without, "Unit"], rows)
