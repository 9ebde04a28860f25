"""A model in a closed pose, as a mechanism and the mesh files that it needs."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from linkwork._formats.importing.converting import Assembled
from linkwork._formats.importing.filters import has_own_solids
from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.model import Connection, ForeignLink, ForeignModel, unused
from linkwork._formats.importing.shapes import Shape
from linkwork._formats.output import file_stems
from linkwork._model.arrays import Array, move_point
from linkwork._model.couplings import Coupling
from linkwork._model.mechanism import GROUND, Joint, Link, Mechanism, Mesh

_NOISE = 1e-14  # what CAD and our own products of matrices leave where there should be nothing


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
    """A moving link may have had the ground's name."""
    return {model.ground: GROUND} | {
        body: unused(body.name, [GROUND, *model.bodies]) if body.name == GROUND else body.name
        for body in model.bodies.values()
    }


def draw(assembled: Assembled, meshes: dict[Shape, Path]) -> Mechanism:
    linkage, q, drives, ignored = assembled
    model, size = linkage.model, linkage.model.size()
    poses = {body: _clean_transform(pose, size) for body, pose in linkage.poses(q).items()}
    bodies = names = link_names(model)
    renamed = _name_points(model)
    own = {body: _own_points(model, body, renamed) for body in bodies}
    points = {
        joint.point or joint.name: (poses[joint.bodies[1]] @ joint.frames[1])[:3, 3]
        for joint in linkage.joints
    }
    for body in bodies:
        points |= {name: move_point(poses[body], at) for name, at in own[body].items() if name not in points}
    order = [name for name in model.point_order if name in points]
    return Mechanism(
        name=model.name,
        points={name: _clean(points[name], size) for name in (*order, *points)},
        links={
            names[body]: _link(body, names[body], own[body], poses[body], meshes, size) for body in bodies
        },
        joints={
            joint.name: _joint(linkage, joint, q, names, poses, joint in drives) for joint in linkage.joints
        },
        gravity=model.gravity,
        drives={joint.name: joint.motor for joint in drives},
        couplings=_couplings(model),
        springs={
            spring.name: replace(spring, between=(renamed[spring.between[0]], renamed[spring.between[1]]))
            for spring in model.springs
        },
        geometry=model.geometry,
        stack=not has_own_solids(model) or any(body.layer for body in bodies),
        ignore=tuple(tuple(names[body] for body in entry) for entry in ignored),
        output=model.output,
        units=model.units,
        description=model.description,
    )


def _name_points(model: ForeignModel) -> dict[str, str]:
    """A new name for each mark: points that joints are named after come first."""
    joints = {joint.name for joint in model.connections if joint.point is None}
    marks = [name for body in (model.ground, *model.bodies.values()) for name in body.marks]
    return {name: unused(name, {*joints, *marks}) if name in joints else name for name in marks}


def _own_points(model: ForeignModel, body: ForeignLink, renamed: dict[str, str]) -> dict[str, Array]:
    """A point that two links list is a pin, so only the link that slides lists a slide's."""
    points = {renamed[name]: place for name, place in body.marks.items()} if body.keep else {}
    for joint in model.at(body):
        slides, second = joint.slides_first, joint.bodies[1] is body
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
    linkage: Linkage,
    joint: Connection,
    q: Array,
    names: dict[ForeignLink, str],
    poses: dict[ForeignLink, Array],
    driven: bool,
) -> Joint:
    sides = zip(joint.bodies, joint.frames, joint.axes, strict=False)
    # The angle between a loop's two frames means nothing, unless something counts from it.
    counted = joint.freedoms == 1 and (not joint.closing or driven or joint.limits or joint.point)
    value = linkage.value(joint, q) if counted else 0.0
    return Joint(
        joint.name,
        joint.type,
        (names[joint.bodies[0]], names[joint.bodies[1]]),
        joint.point or joint.name,
        tuple(_clean((poses[body] @ frame)[:3, :3] @ axis, 1.0) for body, frame, axis in sides),
        value if abs(value) > 100 * _NOISE else 0.0,
        joint.limits,
        joint.damping,
        joint.friction,
    )


def _couplings(model: ForeignModel) -> dict[str, Coupling]:
    couplings: dict[str, Coupling] = {}
    for relation in model.relations:
        (leader, first), (follower, second) = relation.terms.items()
        name = unused(relation.name, couplings)
        couplings[name] = Coupling(name, relation.type, (leader.name, follower.name), -first / second)
    return couplings


def _clean(values: Array, scale: float) -> Array:
    return np.where(np.abs(values) < _NOISE * scale, 0.0, values)


def _clean_transform(transform: Array, size: float) -> Array:
    return np.column_stack([_clean(transform[:, :3], 1.0), _clean(transform[:, 3], min(size, 1e3))])
