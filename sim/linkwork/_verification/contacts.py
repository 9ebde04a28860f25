"""The contacts of a run: their forces and figures, and whether they are those of the true parts."""

from typing import Any

import numpy as np

from linkwork._engines.protocol import Contacts, Outcome
from linkwork._geometry.collision.bodies import Pair
from linkwork._geometry.collision.gauges import SolidGauge
from linkwork._geometry.convex import FITTING
from linkwork._model.arrays import Array, IntArray
from linkwork._model.mechanism import GROUND
from linkwork._model.results import Check, ContactForce
from linkwork._model.study import Study

_MOST_ROWS = 100  # measured for each pair
_RESTING = 1.1e-5  # [m]: PyBullet lets parts rest 10 µm deep in each other
_TOO_DEEP = 2 * FITTING


def contact_forces(study: Study, outcome: Outcome, rows: IntArray) -> dict[str, ContactForce]:
    assert outcome.contacts
    return {
        _name(pair): ContactForce(
            touch.wrenches[0][rows, 3:],
            touch.normal_force[rows],
            touch.place[rows],
            _slip(study, outcome, pair)[rows],
        )
        for pair, touch in outcome.contacts.touches.items()
    }


def contact_figures(study: Study, outcome: Outcome) -> dict[str, Any]:
    """For a summary; nothing without contact."""
    if not outcome.contacts:
        return {}
    figures = {
        _name(pair): {
            "times": touch.spans,
            "peak_normal_force": float(touch.normal_force.max()),
            "slip": float(np.trapezoid(_slip(study, outcome, pair), outcome.trajectory.t)),
            "penetration": touch.deepest,
        }
        for pair, touch in outcome.contacts.touches.items()
    }
    return {"contacts": figures}


def overlaps_at_the_start(study: Study, outcome: Outcome) -> list[str]:
    """Those that fail a run."""
    return _overlaps(study, outcome, _TOO_DEEP, np.inf)


def slight_overlaps(study: Study, outcome: Outcome) -> list[str]:
    """Those that convex pieces may cause. A short step still turns them into a push."""
    return _overlaps(study, outcome, _RESTING, _TOO_DEEP)


def _overlaps(study: Study, outcome: Outcome, least: float, most: float) -> list[str]:
    return [
        f"{pair.a.name} and {pair.b.name} start {study.units.show_length(depth, 3)} deep in each other, and "
        "PyBullet throws them apart. Start them where they touch, or clear of each other."
        for pair, depth in (outcome.contacts.overlaps.items() if outcome.contacts else ())
        if least < depth <= most
    ]


def untouched(study: Study, outcome: Outcome) -> list[str]:
    """A loose part that nothing ever meets may lie in another plane than was meant."""
    loose = [joint.links[1] for joint in study.mechanism.joints.values() if joint.is_loose]
    if not (loose and outcome.contacts) or outcome.contacts.touches:
        return []
    return ["No parts ever touch. If they should, check `collision.pairs`, and that they share a `layer`."]


def penetration(contacts: Contacts) -> Check:
    pair, touch = max(contacts.touches.items(), key=lambda entry: entry[1].deepest)
    return Check("penetration", touch.deepest, detail=f"of {pair.a.name} and {pair.b.name}")


def _name(pair: Pair) -> str:
    return f"{pair.b.name}/{pair.a.name}"


def _slip(study: Study, outcome: Outcome, pair: Pair) -> Array:
    assert outcome.contacts
    touch, motion, mechanism = outcome.contacts.touches[pair], outcome.trajectory, study.mechanism

    def velocity(link: str) -> Array:
        if link == GROUND:
            return np.zeros_like(touch.place)
        joints = [joint.point for joint in mechanism.joints.values() if link in joint.links]
        carried = [name for name, carrier in mechanism.carriers.items() if carrier == link]
        point = [*carried, *mechanism.links[link].points, *joints][0]
        arm = touch.place - motion.position[point]
        return np.asarray(motion.velocity[point] + np.cross(motion.angular_velocity[link], arm))

    sliding = np.cross(velocity(pair.a.link) - velocity(pair.b.link), touch.normal)
    return np.asarray(np.linalg.norm(sliding, axis=1))


def false_contacts(study: Study, outcome: Outcome) -> list[str]:
    warnings, motion = [], outcome.trajectory
    for pair, pushing in outcome.contacts.pushing.items() if outcome.contacts else ():
        if not len(rows := np.flatnonzero(pushing)) or (pair.a.primitives and pair.b.primitives):
            continue
        rows = rows[:: 1 + len(rows) // _MOST_ROWS]
        relative = np.linalg.solve(motion.pose[pair.a.link][rows], motion.pose[pair.b.link][rows])
        apart = SolidGauge([pair]).distances(np.zeros(len(rows), int), relative[:, :3].astype(float))
        # Within a step, a contact may already have ended.
        speeds = np.max([np.linalg.norm(each[rows], axis=1) for each in motion.velocity.values()], axis=0)
        false = apart > FITTING + speeds * outcome.settings["step"]
        if false.any():
            since, widest = motion.t[rows[false.argmax()]], study.units.show_length(apart[false].max(), 2)
            warnings.append(
                f"From t = {since:.3g} s, {pair.a.name} and {pair.b.name} push on each other while they are "
                f"up to {widest} apart. That contact is their convex pieces' and not their own, and the "
                "motion after it is not the machine's."
            )
    return warnings
