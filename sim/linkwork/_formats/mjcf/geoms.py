"""The shapes of an MJCF body, the mass that it has or that they give it, and what they collide with."""

from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np

from linkwork._dynamics.inertials import Inertial, combine
from linkwork._formats.importing.filters import keep_apart, unmatched
from linkwork._formats.importing.finding import Finder
from linkwork._formats.importing.geometry import NO_VOLUME, read_mesh
from linkwork._formats.importing.model import ForeignLink, ForeignModel
from linkwork._formats.importing.shapes import Shape, simple_shape, with_mass
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.mjcf.document import MjcfDocument
from linkwork._formats.mjcf.inertias import MESH_RULES, convex_hull, mesh_inertial, shell_inertial
from linkwork._formats.parsing.names import suggestion
from linkwork._geometry.mesh_files import read_triangles
from linkwork._geometry.surface import Surface
from linkwork._model.arrays import Array, inverse, rigid

# Which of a geom's sizes is its half size along each axis.
_SIZES = {
    "sphere": [0, 0, 0],
    "capsule": [0, 0, 1],
    "cylinder": [0, 0, 1],
    "ellipsoid": [0, 1, 2],
    "box": [0, 1, 2],
}


class Geoms:
    def __init__(self, model: ForeignModel, document: MjcfDocument, finder: Finder) -> None:
        self.model, self.document, self.finder, compiler = model, document, finder, document.compiler
        self.source = compiler.choice("inertiafromgeom", ("auto", "true", "false"), "auto")
        self.groups = compiler.numbers("inertiagrouprange", "0 5")
        self.rule = "exact" if compiler.flag("exactmeshinertia") else "legacy"
        self.folder = compiler.get("meshdir", compiler.get("assetdir"))
        self.bare_names = compiler.flag("strippath")
        meshes = [document.complete(mesh) for mesh in document.section("asset").all("mesh")]
        self.assets = {mesh.get("name") or PurePosixPath(mesh.get("file")).stem: mesh for mesh in meshes}
        self.meshes: dict[str, Shape | None] = {}
        self.masks: dict[ForeignLink, tuple[int, int]] = {}  # all its geoms' types, and their affinities
        self.owners: dict[str, ForeignLink] = {}

    def fill(self, body: ForeignLink, inertial: Inertial | None, geoms: list[tuple[XmlNode, Array]]) -> None:
        """Each geom comes with the frame that it stands in."""
        shapes = {geom: self._shape(geom, frame) for geom, frame in geoms}
        solid = {geom: shape for geom, shape in shapes.items() if shape}
        shown = [shape for geom, shape in solid.items() if geom.number("group", 0) < 3]  # as in its viewer
        body.shapes = shown or list(solid.values())
        if len(body.shapes) < len(solid):
            self.model.omit("the hidden shapes (groups 3 to 5) of links that have visible ones")
        types = affinities = 0
        for geom in shapes:
            geom.accept("mass", "density", "shellinertia", "group")
            self.owners[geom.get("name")] = body
            types |= int(geom.number("contype", 1)) * (geom in solid)
            affinities |= int(geom.number("conaffinity", 1)) * (geom in solid)
        self.masks[body], body.inertial = (types, affinities), inertial
        if self.source == "true" or (self.source == "auto" and not inertial):
            counted = [geom for geom in shapes if self.groups[0] <= geom.number("group", 0) <= self.groups[1]]
            parts = [_weighed(geom, solid[geom]) for geom in counted if geom in solid]
            body.inertial = combine(parts) if any(part.mass for part in parts) else inertial
            lost = [geom for geom in counted if geom.has("mesh") and geom not in solid]
            if body is not self.model.ground and any(g.number("mass", g.number("density", 1)) for g in lost):
                self.model.drop("the mass of meshes that cannot be had", body.name)

    def finish(self) -> None:
        """Once every body is filled: an explicit <pair> collides whatever else the file says."""
        contact = self.document.section("contact")
        excluded = [
            [self.model.body(node.need(key), node.location) for key in ("body1", "body2")]
            for node in contact.all("exclude")
        ]
        paired = {
            frozenset(self.owners.get(node.need(key)) for key in ("geom1", "geom2"))
            for node in contact.all("pair")
        }
        for a, b in (*excluded, *unmatched(self.masks)):
            if {a, b} not in paired:
                keep_apart(self.model, a, b)
        for name in self.assets.keys() - self.meshes.keys():
            self.model.omit("meshes that no geom uses", node=self.assets[name])

    def _shape(self, geom: XmlNode, frame: Array) -> Shape | None:
        kind, placement = geom.get("type", "sphere"), frame @ self.document.placement(geom)
        size = np.append(geom.numbers("size", "0", count=0), [0.0, 0.0])[:3]
        if kind not in (*_SIZES, "mesh", "sdf"):
            self.model.omit(NO_VOLUME, kind)
            return None
        if kind not in _SIZES or geom.get("mesh"):
            if (mesh := self._mesh(geom)) is None or kind not in _SIZES:
                return mesh and mesh.moved(placement)
            half, inner = _fitted(kind, mesh)
            half, placement = half * geom.number("fitscale", 1.0), placement @ inner
        elif geom.get("fromto"):
            start, end = geom.numbers("fromto", count=6).reshape(2, 3)
            half = np.array([size[0], size[0], np.linalg.norm(end - start) / 2])
        else:
            half = size[_SIZES[kind]]
        solid = "ellipsoid" if kind == "sphere" else kind
        if (shape := simple_shape(solid, half, placement)) is None:
            self.model.omit(NO_VOLUME, kind)
        return shape and (
            replace(shape, exact=shell_inertial(solid, half)) if geom.flag("shellinertia") else shape
        )

    def _mesh(self, geom: XmlNode) -> Shape | None:
        if (name := geom.need("mesh")) not in self.assets:
            raise geom.error(f"there is no mesh named '{name}'", suggestion(name, self.assets))
        if name not in self.meshes:
            self.meshes[name] = self._load(name, self.assets[name])
        if geom.flag("shellinertia") and geom.get("type") == "mesh":
            self.model.drop("`shellinertia` of a mesh, for which MuJoCo now has the mesh's `inertia`", name)
        return self.meshes[name]

    def _load(self, name: str, mesh: XmlNode) -> Shape | None:
        """It is shifted, then turned, and only then scaled."""
        scale, rule = mesh.numbers("scale", "1 1 1"), mesh.choice("inertia", MESH_RULES, self.rule)
        turn = mesh.quaternion(mesh.numbers("refquat", "1 0 0 0"))
        moved = inverse(rigid(turn, mesh.numbers("refpos", "0 0 0")))
        if file := mesh.get("file").replace("\\", "/"):
            path = PurePosixPath(self.folder, PurePosixPath(file).name if self.bare_names else file)
            shape = read_mesh(self.model, self.finder, str(path), np.ones(3), np.eye(4))
        elif (surface := _written_out(mesh)) is None:
            self.model.omit("meshes that have neither a file nor a solid's vertices", name, node=mesh)
            return None
        else:
            shape = Shape(surface, np.eye(4), name)
        if shape is None or not scale.all():
            return None
        # MuJoCo weighs the file's triangles as they are, unmended.
        triangles = read_triangles(shape.file)[0] if shape.file else shape.surface.triangles
        triangles = (triangles @ moved[:3, :3].T + moved[:3, 3]) * scale
        if np.allclose(turn * scale, turn * scale[:, None], rtol=1e-14, atol=0):  # then the file can be kept
            placement = rigid(moved[:3, :3], scale * moved[:3, 3])
            shape = replace(shape, surface=shape.surface.scaled(scale), placement=placement, scale=scale)
        else:
            shape = Shape(shape.surface.moved(moved).scaled(scale), np.eye(4), name)
        return replace(shape, exact=mesh_inertial(triangles, rule).moved(inverse(shape.placement)))


def stated_inertial(document: MjcfDocument, node: XmlNode) -> Inertial:
    if node.get("fullinertia"):
        xx, yy, zz, xy, xz, yz = node.numbers("fullinertia", count=6)
        tensor = np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]])
    else:
        tensor = np.diag(node.numbers("diaginertia", "0 0 0"))
    return Inertial(node.number("mass"), np.zeros(3), tensor).moved(document.placement(node))


def _written_out(mesh: XmlNode) -> Surface | None:
    """With no faces, it is the hull of its vertices."""
    if not mesh.get("vertex"):
        return None
    vertices = mesh.numbers("vertex", count=0)
    faces = mesh.numbers("face", count=0).astype(np.int64) if mesh.get("face") else np.zeros(0, np.int64)
    if len(vertices) % 3 or len(faces) % 3 or ((faces < 0) | (3 * faces >= len(vertices))).any():
        raise mesh.error("`vertex` and `face` must come in threes, and faces must count vertices from 0")
    hull = convex_hull(vertices.reshape(-1, 3))
    return Surface(vertices.reshape(-1, 3), faces.reshape(-1, 3)) if hull and len(faces) else hull


def _fitted(kind: str, mesh: Shape) -> tuple[Array, Array]:
    """The half sizes and the frame of a simple solid, from the box that has the mesh's inertia."""
    own = with_mass(mesh.inertial(1.0), 1.0)
    moments, axes = np.linalg.eigh(own.inertia)
    half, axes = np.sqrt(np.abs(1.5 * (moments.sum() - 2 * moments[::-1]))), axes[:, ::-1]
    if kind == "sphere":
        half[:] = half.mean()
    elif kind in ("capsule", "cylinder"):
        half[:2] = half[:2].mean()
        half[2] = max(half[2] - half[0] / 2, 0.0) if kind == "capsule" else half[2]
    return half, rigid(axes * np.linalg.det(axes), own.com)


def _weighed(geom: XmlNode, shape: Shape) -> Inertial:
    if geom.get("mass"):
        return with_mass(shape.inertial(1.0), geom.number("mass"))
    return shape.inertial(geom.number("density", 1000.0))
