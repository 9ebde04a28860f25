"""Holding loose frames and parts still, for what needs a fixed base."""

from collections.abc import Collection
from dataclasses import replace

from linkwork._dynamics.applied_forces import usage_of
from linkwork._kinematics.tree import is_plain, linked_to
from linkwork._model.forces import ForceElement
from linkwork._model.mechanism import Joint, Mechanism
from linkwork._model.study import Study


def held_still(mechanism: Mechanism, loaded: Collection[str] = ()) -> Mechanism:
    """A loose joint that guides a loop, or that anything acts along, is part of the machine and stays."""
    joints = mechanism.joints.values()

    def carries_alone(joint: Joint) -> bool:
        return joint.links[1] not in linked_to(joint.links[0], [x for x in joints if x is not joint])

    loose = [x for x in joints if x.is_loose and not x.held and is_plain(mechanism, x, loaded)]
    held = {joint.name: replace(joint, held=True) for joint in filter(carries_alone, loose)}
    if not held:
        return mechanism
    links = ", ".join(joint.links[1] for joint in held.values())
    note = f"Here {links} is held still, as drawn; `linkwork run` lets it move."
    return replace(mechanism, joints={**mechanism.joints, **held}, notes=(*mechanism.notes, note))


def with_base_held(study: Study) -> Study:
    loads = tuple(load for load in study.loads if isinstance(load, ForceElement))
    if (mechanism := held_still(study.mechanism, usage_of(loads).joints)) is study.mechanism:
        return study
    positions, speeds = (
        {name: value for name, value in each.items() if name in mechanism.coordinates}
        for each in (study.initial.positions, study.initial.speeds)
    )
    initial = replace(study.initial, positions=positions, speeds=speeds, bodies={})
    return replace(study, mechanism=mechanism, initial=initial)
