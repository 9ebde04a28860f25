"""Reading an SDFormat model: its world, its links and what drives it."""

from functools import partial, reduce
from operator import or_

import numpy as np

from linkwork._dynamics.inertials import Inertial, combine
from linkwork._formats.importing.filters import keep_apart, unmatched
from linkwork._formats.importing.finding import Finder
from linkwork._formats.importing.geometry import link_shapes, part_shapes
from linkwork._formats.importing.joining import drive_only
from linkwork._formats.importing.model import WELD, Connection, ForeignLink, ForeignModel, frames_at
from linkwork._formats.importing.shapes import with_mass
from linkwork._formats.importing.unread import CONTACT, SHOWN, SOLVER, Vocabulary
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.sdf.joints import read_joints
from linkwork._formats.sdf.plugins import read_plugin
from linkwork._formats.sdf.scopes import JOINTS, Frames, Scope, find_included, has_old_axes, included
from linkwork._formats.urdf.drake import read_drake
from linkwork._model.arrays import Array, inverse

SDF_WORDS = Vocabulary(
    silent="""visual/material ambient diffuse specular emissive script script/uri cast_shadows transparency
        velocity_decay axis/limit axis2/limit axis/dynamics axis2/dynamics spring_reference""",
    neutral={
        "0": "static kinematic enable_wind linear angular damping friction spring_stiffness pose/degrees",
        "1": "gearbox_ratio thread_pitch",
        "-1": "effort velocity",
        "-1e16": "lower",
        "1e16": "upper",
        "": "frame relative_to",
        "axis": "mimic/axis",
    },
    harmless={
        SHOWN: """sensor light projector audio audio_sink audio_source battery particle_emitter meta
            visibility_flags pbr shader lighting shininess double_sided render_order visual/plugin gui scene
            laser_retro atmosphere magnetic_field spherical_coordinates actor road initial_position
            world/frame""",
        SOLVER: """physics world/plugin physics/type physics/default max_step_size real_time_factor
            real_time_update_rate physics/ode physics/bullet physics/dart physics/simbody allow_auto_disable
            must_be_base_link limit/stiffness dissipation auto_inertia_params""",
        CONTACT: """self_collide max_contacts surface/friction bounce contact/ode contact/bullet
            poissons_ratio elastic_modulus soft_contact link/contact drake:proximity_properties""",
    },
)


def read_sdf(model: ForeignModel, root: XmlNode, finder: Finder) -> None:
    world = root / "world"
    top = _chosen(model, root, finder)
    model.name = top.node.get("name")
    if world:  # up to version 1.5, gravity is in <physics>
        model.gravity = (world if world.has("gravity") else world / "physics").numbers("gravity", "0 0 -9.8")
    frames = Frames(model, top)
    links = {
        _read_link(model, frames, link, scope): link
        for scope in frames.scopes
        for link in scope.node.all("link")
    }
    for a, b in unmatched({body: _masks(link) for body, link in links.items()}):
        keep_apart(model, a, b)
    for scope in frames.scopes[::-1]:
        _read_joints(model, frames, scope)
    anchored = {joint.other(model.ground) for joint in model.at(model.ground) if not joint.freedoms}
    for body in (body for body, link in links.items() if not link.has("inertial") and body not in anchored):
        model.assume("links with no <inertial> have SDFormat's default of 1 kg and 1 kg m²", body.name)
    joints = {joint.name: joint for joint in model.connections if joint.freedoms == 1}
    driven = [
        scope.prefix + name
        for scope in frames.scopes
        for plugin in scope.node.all("plugin")
        for name in read_plugin(model, plugin, scope.prefix)
    ]
    if joints.keys() & driven:
        drive_only(model, [joints[name] for name in driven if name in joints])


def _chosen(model: ForeignModel, root: XmlNode, finder: Finder) -> Scope:
    """The model with the most joints. A world's included models count only if none of its own has any."""

    def count(node: XmlNode) -> int:
        return sum(each.tag in (*JOINTS, "include") for each in node.walk())

    world, old_axes = root / "world", has_old_axes(root)
    options = {
        node: Scope(node, "", finder, None, old_axes) for node in root.all("model") or world.all("model")
    }
    includes = world.all("include")
    for include in includes if not any(map(count, options)) else ():
        if find_included(include, finder):
            node, own_finder, old_axes = included(model, include, finder)
            options[node] = Scope(node, "", own_finder, None, old_axes)
            includes = [other for other in includes if other is not include]
    if not options:
        raise root.error("the file holds no <model> that can be found", "Name the model's own file.")
    top = max(options, key=count)
    for other in (*options, *includes):
        if other is not top:
            model.omit("the rest of the world", other.get("name") or other.get("uri"), node=other)
    return options[top]


def _read_link(model: ForeignModel, frames: Frames, link: XmlNode, scope: Scope) -> ForeignLink:
    place = partial(frames.in_link, link=link, scope=scope)
    body = ForeignLink(scope.prefix + link.need("name"), frames.pose(link, scope))
    body.shapes, body.weight = (
        link_shapes(model, scope.finder, link, place),
        float(link.flag("gravity", True)),
    )
    inertial = link / "inertial"
    tensor, density = (inertial / "inertia").tensor(), inertial.number("density", 1000.0)
    tensor += np.diag([not (inertial / "inertia").get(f"i{axis}{axis}") for axis in "xyz"])
    body.inertial = Inertial(inertial.number("mass", 1.0), np.zeros(3), tensor).moved(place(inertial))
    densities = {part: part.number("density", density) for part in link.all("collision")}
    if inertial.flag("auto"):
        solids = {part: part_shapes(model, scope.finder, part, place) for part in densities}
        if not (solids and all(solids.values())):
            model.drop("automatic inertias whose collision shapes cannot all be had", body.name)
        if parts := [shape.inertial(densities[part]) for part in solids for shape in solids[part]]:
            body.inertial = with_mass(whole := combine(parts), inertial.number("mass", whole.mass))
    return model.add_body(body, link.location)


def _masks(link: XmlNode) -> tuple[int, int]:
    """The categories of all its collision shapes, and those that they collide with."""

    def bits(contact: XmlNode, key: str, default: int) -> int:
        written = contact.get(key, str(default))
        try:
            return int(written, 16 if "x" in written.lower() else 10)
        except ValueError:
            raise contact.error(f"`{key}` must be a whole number, not '{written[:60]}'") from None

    contacts = [part / "surface" / "contact" for part in link.all("collision")] or [link / "collision"]
    collides = [bits(contact, "collide_bitmask", 0xFFFF) for contact in contacts]
    categories = [bits(each, "category_bitmask", own) for each, own in zip(contacts, collides, strict=True)]
    return reduce(or_, categories), reduce(or_, collides)


def _read_joints(model: ForeignModel, frames: Frames, scope: Scope) -> None:
    def locate(name: str, user: XmlNode) -> tuple[ForeignLink, Array]:
        link, pose = frames.locate(name, scope, user)
        return model.body(link, user.location), pose

    node, prefix = scope.node, scope.prefix
    for frame in node.all("frame"):
        body, pose = locate(frame.need("name"), frame)
        model.frames[prefix + frame.need("name")] = (body, inverse(body.pose) @ pose)
        body.marks[prefix + frame.need("name")] = (inverse(body.pose) @ pose)[:3, 3]
    joints = [(joint, frames.pose(joint, scope)) for joint in node.all(*JOINTS)]
    read_joints(model, joints, locate, prefix, axes_in_model=scope.old_axes)
    read_drake(model, node, prefix)
    # A whole model that is static would leave nothing to import, so there the word is listed as unread.
    if any(scope.is_within(each) and each.node.flag("static") for each in frames.scopes[1:]):
        for link in node.all("link"):
            ends = (model.ground, model.bodies[prefix + link.need("name")])
            model.add(Connection(f"{ends[1].name}.static", WELD, ends, frames_at(ends, ends[1].pose)))
