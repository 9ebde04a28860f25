"""The page of `equilibrium`."""

from collections.abc import Mapping, Sequence

import numpy as np

from linkwork._model.results import Forces, Result
from linkwork._model.study import Study
from linkwork._model.trajectory import Trajectory
from linkwork._report.blocks import Section, Table
from linkwork._report.page import page
from linkwork._report.viewer.animation import animation
from linkwork._report.viewer.parts import Triangles


def equilibrium_page(
    result: Result,
    study: Study,
    pose: Trajectory,
    forces: Forces,
    modes: Sequence[tuple[float, Trajectory]],
    solids: Mapping[str, Triangles],
) -> str:
    """Each of `modes` is its ω², and one swing."""
    mechanism, units = study.mechanism, study.units
    coordinates: list[list[str | float | None]] = []
    for name, rows in pose.q.items():
        scale, unit = units.of_coordinate(mechanism.coordinates[name].slides)
        coordinates.append([name, round(float(rows[0]) / scale, 9), unit])
    reactions: list[list[str | float | None]] = [
        [name, *np.round([*force[0], np.linalg.norm(forces.moment[name][0])], 9).tolist()]
        for name, force in forces.force.items()
    ]
    sections = [
        Section(
            "At rest",
            [
                animation(mechanism, pose, solids, traced=[]),
                Table(["Joint", "Coordinate", "Unit"], coordinates),
            ],
        ),
        Section("Reactions", [Table(["Joint", "Fx [N]", "Fy [N]", "Fz [N]", "Moment [N m]"], reactions)]),
    ]
    for number, (square, swing) in enumerate(modes, start=1):
        pace = f"{np.sqrt(square) / (2 * np.pi):.5g} Hz" if square >= 0 else "it falls away"
        sections.append(Section(f"Mode {number}: {pace}", [animation(mechanism, swing, solids, traced=[])]))
    facts = {"Mechanism": mechanism.name, "Stable": "yes" if result.figures["stable"] else "no"}
    return page(
        study.name,
        result,
        sections,
        units=units,
        subtitle=study.description or mechanism.description,
        facts=facts,
    )
