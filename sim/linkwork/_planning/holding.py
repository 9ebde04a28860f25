"""Holding loose frames and parts still, for what needs a fixed base."""

from collections.abc import Collection
from dataclasses import replace

from linkwork._dynamics.applied_forces import usage_of
from linkwork._kinematics.tree import is_plain, linked_to
from linkwork._model.forces import ForceElement
from linkwork._model.mechanism import Joint, Mechanism
from linkwork._model.study import Study


def held_still(mechanism: Mechanism, loaded: Collection[str] = (), unless_sprung: bool = False) -> Mechanism:
    """A loose joint that guides a loop, or that anything acts along, is part of the machine and stays."""
    joints = mechanism.joints.values()

    def carries_alone(joint: Joint) -> bool:
        carried = linked_to(joint.links[1], [x for x in joints if x is not joint])
        ends = ({mechanism.carriers[point] for point in x.between} for x in mechanism.springs.values())
        sprung = unless_sprung and any(links & carried and links - carried for links in ends)
        return joint.links[0] not in carried and not sprung

    loose = [x for x in joints if x.is_loose and not x.held and is_plain(mechanism, x, loaded)]
    held = {joint.name: replace(joint, held=True) for joint in filter(carries_alone, loose)}
    if not held:
        return mechanism
    links = ", ".join(joint.links[1] for joint in held.values())
    note = f"Here {links} is held still, as drawn and whatever `initial` says; `linkwork run` lets it move."
    return replace(mechanism, joints={**mechanism.joints, **held}, notes=(*mechanism.notes, note))


def with_base_held(study: Study, unless_sprung: bool = False) -> Study:
    loads = tuple(load for load in study.loads if isinstance(load, ForceElement))
    if (mechanism := held_still(study.mechanism, usage_of(loads).joints, unless_sprung)) is study.mechanism:
        return study
    positions, speeds = (
        {name: value for name, value in each.items() if name in mechanism.coordinates}
        for each in (study.initial.positions, study.initial.speeds)
    )
    bodies = {name: start for name, start in study.initial.bodies.items() if not mechanism.joints[name].held}
    initial = replace(study.initial, positions=positions, speeds=speeds, bodies=bodies)
    return replace(study, mechanism=mechanism, initial=initial)
