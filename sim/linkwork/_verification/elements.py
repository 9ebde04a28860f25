"""What the user should know of a mechanism's cams, gears, tables and friction, and of how they fared."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from linkwork._kinematics import wheels
from linkwork._kinematics.cams import CamLayout, CamShape
from linkwork._model.arrays import Array, BoolArray
from linkwork._model.forces import Signal, VaryingEffort, VaryingLoad
from linkwork._model.laws import TableLaw
from linkwork._model.mechanism import GROUND, Mechanism
from linkwork._model.results import Forces
from linkwork._model.study import Study
from linkwork._model.trajectory import Trajectory

_STEEP = {True: np.radians(30), False: np.radians(45)}  # the usual limits, by whether the follower slides


def cam_shapes(mechanism: Mechanism) -> dict[str, CamShape]:
    return {
        name: CamLayout(mechanism, each).shape() for name, each in mechanism.couplings.items() if each.cam
    }


def cam_figures(mechanism: Mechanism) -> dict[str, Any]:
    """For a summary; nothing if there are no cams."""
    figures = {
        name: {
            "peak_pressure_angle": float(shape.contact.pressure_angle.max()),
            "least_radius_of_curvature": float(shape.curvature_radius.min()),
            "base_radius": float(np.abs(shape.edge).min()),
        }
        for name, shape in cam_shapes(mechanism).items()
    }
    return {"cams": figures} if figures else {}


def design_warnings(mechanism: Mechanism) -> Iterator[str]:
    yield from wheels.doubts(mechanism)
    for name, shape in cam_shapes(mechanism).items():
        contact, show = shape.contact, mechanism.units.show_angle
        if shape.curvature_radius.min() <= 0:
            sharpest = contact.turn[shape.curvature_radius.argmin()]
            yield (
                f"Cam {name} is undercut near a turn of {show(sharpest, 3)}, so no edge gives this motion. "
                "Draw the follower further out, or make the rise gentler."
            )
        if contact.pressure_angle.max() > (
            limit := _STEEP[CamLayout(mechanism, mechanism.couplings[name]).slides]
        ):
            yield (
                f"The pressure angle of cam {name} reaches {show(contact.pressure_angle.max(), 3)}; above "
                f"{show(limit, 3)} its follower may bind. Draw the follower further out."
            )


def element_warnings(study: Study, trajectory: Trajectory, forces: Forces | None) -> Iterator[str]:
    """`forces` have the trajectory's rows."""
    mechanism = study.mechanism
    yield from design_warnings(mechanism)
    for coupling in mechanism.constraints:
        leader = mechanism.coordinates[coupling.joints[0]]
        move, law = trajectory.q[leader.name] - leader.value, coupling.law
        if isinstance(law, TableLaw) and not law.repeats:
            beyond = _beyond(law, move + law.phase)
            if beyond.any():
                yield (
                    f"At t = {trajectory.t[beyond.argmax()]:.3g} s {leader.name} leaves the table or path of "
                    f"{coupling.name}, which is taken to go on straight. "
                    "Lengthen it, or give that joint `limits`."
                )
        if forces and coupling.cam and not coupling.cam.groove:
            force = forces.transmitted[coupling.name]
            if (pulling := force < -1e-9 * np.abs(force).max()).any():
                row = int(pulling.argmax())
                turn = mechanism.units.show_angle(trajectory.q[leader.name][row], 4)
                yield (
                    f"The follower of cam {coupling.name} would lift off at t = {trajectory.t[row]:.3g} s, "
                    f"with {leader.name} at {turn}. Here the cam pulls it, by up to {-force.min():.3g} N. "
                    "Add a spring, slow down, or use a `groove`."
                )
    yield from _doubtful_friction(mechanism, forces)
    yield from _beyond_their_tables(study, trajectory)


def standing_friction(mechanism: Mechanism, trajectory: Trajectory) -> list[str]:
    """A note for forces that come from a commanded motion alone."""
    standing = [
        name
        for name, joint in mechanism.coordinates.items()
        if (joint.friction or joint.friction_coefficient) and (np.abs(trajectory.qd[name]) < 1e-12).sum() > 3
    ]
    return [
        f"Friction at {', '.join(standing)} counts as 0 while that stands still. It may then hold part of "
        "the load, or all of it, as a self-locking thread does; `linkwork run` shows that."
    ][: len(standing)]


def _beyond_their_tables(study: Study, trajectory: Trajectory) -> Iterator[str]:
    signals = [load.effort for load in study.loads if isinstance(load, VaryingEffort)]
    for load in (load for load in study.loads if isinstance(load, VaryingLoad)):
        signals += [each for each in load.components if isinstance(each, Signal)]
    for table, variables in ((each.table, each.variables) for each in signals):
        for rate, joint in variables if table and not table.repeats else ():
            assert table
            if (beyond := _beyond(table, getattr(trajectory, rate)[joint])).any():
                yield (
                    f"At t = {trajectory.t[beyond.argmax()]:.3g} s {rate}({joint}) leaves a load's table, "
                    "whose end value then holds. Lengthen it, or give it `repeats: true`."
                )


def _beyond(table: TableLaw, x: Array) -> BoolArray:
    return np.asarray(np.abs(x - (table.low + table.high) / 2) > (0.5 + 1e-6) * (table.high - table.low))


def _doubtful_friction(mechanism: Mechanism, forces: Forces | None) -> Iterator[str]:
    coupled = {name for each in mechanism.couplings.values() for name in each.joints}
    geared = {link for name in coupled for link in mechanism.coordinates[name].links} - {GROUND}
    for name, joint in ((x, each) for x, each in mechanism.coordinates.items() if not each.lead):
        if joint.friction_coefficient and geared.intersection(joint.links):
            yield f"The friction at {name} is for its load without the forces of teeth, belts or cams."
        if joint.friction_coefficient and forces and mechanism.owners[name].name in forces.indeterminate:
            yield f"The friction at {name} rests on a load that redundant constraints leave indeterminate."
