"""A model in a closed pose, as a mechanism and the mesh files that it needs."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial

from linkwork._formats.importing.converting import Assembled
from linkwork._formats.importing.filters import has_own_solids
from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.model import FREE, Compound, Connection, ForeignLink, ForeignModel, unused
from linkwork._formats.importing.parts import axes_of, thread_of
from linkwork._formats.importing.shapes import Shape
from linkwork._formats.output import file_stems
from linkwork._model.arrays import Array, inverse, move_point
from linkwork._model.couplings import Coupling
from linkwork._model.laws import FormulaLaw
from linkwork._model.mechanism import GROUND, Joint, Link, Mechanism, Mesh

_NOISE = 1e-14  # what CAD and our own products of matrices leave where there should be nothing
_NUMBERS = (
    *("value", "limits", "damping", "friction", "stiffness", "rest"),
    *("armature", "friction_coefficient", "diameter"),
)


def mesh_names(model: ForeignModel) -> dict[Shape, str]:
    """Where each shape goes, from the mechanism file. A file that several links use is copied once."""
    shapes = {shape: body for body in (model.ground, *model.bodies.values()) for shape in body.shapes}
    labels: dict[Shape | Path, str] = {}
    for shape, body in shapes.items():
        label = shape.file.stem if shape.file else f"{body.name}_{shape.name}"
        labels.setdefault(shape.file or shape, unused(label, set(labels.values())))
    stems = file_stems(labels.values())
    suffixes = {shape: shape.file.suffix.lower() if shape.file else ".stl" for shape in shapes}
    return {shape: f"meshes/{stems[labels[shape.file or shape]]}{suffixes[shape]}" for shape in shapes}


def mesh_content(shape: Shape) -> bytes:
    return shape.file.read_bytes() if shape.file else shape.surface.as_stl()


def link_names(model: ForeignModel) -> dict[ForeignLink, str]:
    """A moving link may have had the ground's name. The spacers within a joint are no links."""
    spacers = {body for compound in model.compounds for body in compound.spacers}
    return {model.ground: GROUND} | {
        body: unused(body.name, [GROUND, *model.bodies]) if body.name == GROUND else body.name
        for body in model.bodies.values()
        if body not in spacers
    }


def draw(assembled: Assembled, meshes: dict[Shape, Path]) -> Mechanism:
    linkage, q, drives, ignored = assembled
    model, size = linkage.model, linkage.model.size()
    poses = {body: _clean_transform(pose, size) for body, pose in linkage.poses(q).items()}
    bodies = names = link_names(model)
    wholes = _wholes(model)
    renamed = _name_points(model, list(wholes))
    own = {body: _own_points(model, list(wholes), body, renamed) for body in bodies}
    points = {
        joint.point or joint.name: (poses[joint.bodies[1]] @ joint.frames[1])[:3, 3] for joint in wholes
    }
    joints = {x: _joint(linkage, x, q, poses, x in drives) for x in linkage.joints}
    for whole, compound in wholes.items():
        joint = _of_parts(model, compound, joints, poses) if compound else joints[whole]
        joints[whole] = replace(joint, links=(names[whole.bodies[0]], names[whole.bodies[1]]))
    for body in bodies:
        points |= {name: move_point(poses[body], at) for name, at in own[body].items() if name not in points}
    order = [name for name in model.point_order if name in points]
    stack = not has_own_solids(model) or any(body.layer for body in bodies)
    return Mechanism(
        name=model.name,
        points={name: _clean(points[name], size) for name in (*order, *points)},
        links={
            names[body]: _link(body, names[body], own[body], poses[body], meshes, size) for body in bodies
        },
        joints={whole.name: joints[whole] for whole in wholes},
        gravity=model.gravity,
        drives={joint.name: joint.motor for joint in drives},
        couplings=_couplings(linkage, q),
        springs={
            spring.name: replace(spring, between=tuple(renamed[point] for point in spring.between))
            for spring in model.springs
        },
        geometry=model.geometry,
        stack=stack if model.stack is None else model.stack,
        ignore=tuple(tuple(names[body] for body in entry) for entry in ignored if {*entry} <= {*names}),
        output=model.output,
        units=model.units,
        description=model.description,
    )


def _wholes(model: ForeignModel) -> dict[Connection, Compound | None]:
    """The joints of the mechanism, each with the parts that it is made of, if it is."""
    owners = {part: compound for compound in model.compounds for part in compound.parts}
    wholes: dict[Connection, Compound | None] = {}
    for joint in model.connections:
        if not (compound := owners.get(joint)):
            wholes[joint] = None
        elif joint is compound.parts[0]:
            last = compound.parts[-1]
            bodies, frames = (joint.bodies[0], last.bodies[1]), (joint.frames[0], last.frames[1])
            wholes[Connection(compound.name, compound.type, bodies, frames, point=joint.point)] = compound
    return wholes


def _name_points(model: ForeignModel, wholes: list[Connection]) -> dict[str, str]:
    """A new name for each mark: points that joints are named after come first."""
    joints = {joint.name for joint in wholes if joint.point is None}
    marks = [name for body in (model.ground, *model.bodies.values()) for name in body.marks]
    return {name: unused(name, {*joints, *marks}) if name in joints else name for name in marks}


def _own_points(
    model: ForeignModel, wholes: list[Connection], body: ForeignLink, renamed: dict[str, str]
) -> dict[str, Array]:
    """A point that two links list is a pin, so only the link that slides lists a slide's."""
    points = {renamed[name]: place for name, place in body.marks.items()} if body.keep else {}
    for joint in (joint for joint in wholes if body in joint.bodies):
        slides, second = joint.slides_first or joint.floats, joint.bodies[1] is body
        listed = second or not slides if joint.point is None else joint.point in points and not slides
        if listed:
            points[joint.point or joint.name] = joint.frames[second][:3, 3]
    points |= {renamed[name]: place for name, place in body.marks.items() if renamed[name] not in points}
    if (
        len(points) < 2
        and (len(model.at(body)) < 2 or not points)
        and body is not model.ground
        and not body.keep
    ):
        # Something must show how the last link of a chain turns.
        centre = body.inertial.com if body.inertial else np.zeros(3)
        if all(np.linalg.norm(centre - place) > 1e-3 * model.size() for place in points.values()):
            taken = {*renamed.values(), *(joint.name for joint in model.connections)}
            points[unused(f"{body.name}.com", taken)] = centre
    return points


def _link(
    body: ForeignLink,
    name: str,
    points: dict[str, Array],
    pose: Array,
    meshes: dict[Shape, Path],
    size: float,
) -> Link:
    inertial = None if name == GROUND else body.inertial
    return Link(
        name,
        {point: _clean(place, size) for point, place in points.items()},
        pose,
        mass=inertial.mass if inertial else None,
        com=_clean(inertial.com, size) if inertial else None,
        inertia=_clean(inertial.inertia, np.trace(inertial.inertia)) if inertial else None,
        layer=body.layer,
        meshes=tuple(
            Mesh(meshes[each], each.scale, _clean_transform(each.placement, size)) for each in body.shapes
        ),
    )


def _joint(
    linkage: Linkage, joint: Connection, q: Array, poses: dict[ForeignLink, Array], driven: bool
) -> Joint:
    """Its links are named later."""
    sides = zip(joint.bodies, joint.frames, joint.axes, strict=False)
    # The angle between a loop's two frames means nothing, unless something counts from it.
    stiffness = joint.stiffness * (joint.freedoms == 1)
    counted = joint.freedoms == 1 and (
        not joint.closing or driven or joint.limits or joint.point or stiffness
    )
    rotor = 0.0 if driven else joint.motor.rotor_inertia * joint.motor.gear_ratio**2
    value = linkage.value(joint, q) if counted else 0.0
    return Joint(
        joint.name,
        FREE if joint.floats else joint.type,
        ("", ""),
        joint.point or joint.name,
        tuple(_clean((poses[body] @ frame)[:3, :3] @ axis, 1.0) for body, frame, axis in sides),
        value if abs(value) > 100 * _NOISE else 0.0,
        joint.limits,
        joint.damping,
        joint.friction,
        stiffness=stiffness,
        rest=joint.rest if stiffness and abs(joint.rest - value) > 100 * _NOISE else None,
        armature=(joint.armature + rotor) * bool(joint.freedoms),
        friction_coefficient=joint.friction_coefficient * (joint.freedoms == 1),
        diameter=joint.diameter,
    )


def _of_parts(
    model: ForeignModel, compound: Compound, joints: dict[Connection, Joint], poses: dict[ForeignLink, Array]
) -> Joint:
    parts, first = [joints[part] for part in compound.freedoms], compound.parts[0]
    axes = axes_of(compound, [part.axes[0] for part in parts])
    joint = Joint(compound.name, compound.type, ("", ""), first.point or compound.name, axes)
    if thread := thread_of(model, compound):
        slide, turn = (thread.terms[part] for part in compound.freedoms)
        joint = replace(joint, lead=-2 * np.pi * turn / slide)
    elif compound.path is not None:
        move = poses[first.bodies[0]] @ inverse(first.bodies[0].pose)
        joint = replace(joint, path=np.array([move_point(move, point) for point in compound.path]))
    elif not joint.is_slot and len({(part.damping, part.friction) for part in parts}) == 1:
        joint = replace(joint, damping=parts[0].damping, friction=parts[0].friction)
    for plain, part in zip(joint.coordinates, parts, strict=True):
        own: dict[str, Any] = {x: getattr(part, x) for x in _NUMBERS if getattr(part, x) != getattr(plain, x)}
        joint = joint.with_settings(plain.name, **own) if own else joint
    return joint


def _couplings(linkage: Linkage, q: Array) -> dict[str, Coupling]:
    model, couplings = linkage.model, dict[str, Coupling]()
    threads = [thread_of(model, compound) for compound in model.compounds]
    for relation in (each for each in model.relations if each not in threads):
        name, factors = unused(relation.name, couplings), tuple(relation.terms.values())
        joints = tuple(joint.name for joint in relation.terms)
        if relation.curve:
            drawn = q[linkage.columns[next(iter(relation.terms))]][0]
            move = (relation.curve(Polynomial([drawn, 1.0])) - Polynomial([0.0, factors[0]])) / factors[1]
            text = " + ".join(f"{float(x)!r} * x^{k}" for k, x in enumerate(move.coef) if k and x)
            law = FormulaLaw(text.replace("x^1", "x").replace("+ -", "- "))
            couplings[name] = Coupling(name, "function", joints, law=law)
        elif len(joints) > 2:
            couplings[name] = Coupling(name, "linear", joints, coefficients=factors)
        else:
            couplings[name] = Coupling(name, relation.type, joints, -factors[0] / factors[1])
    return couplings


def _clean(values: Array, scale: float) -> Array:
    return np.where(np.abs(values) < _NOISE * scale, 0.0, values)


def _clean_transform(transform: Array, size: float) -> Array:
    return np.column_stack([_clean(transform[:, :3], 1.0), _clean(transform[:, 3], min(size, 1e3))])
