"""The shapes of an MJCF body, and the mass that it has or that they give it."""

from pathlib import PurePosixPath

import numpy as np

from linkwork._dynamics.inertials import Inertial, combine
from linkwork._formats.importing.finding import Finder
from linkwork._formats.importing.geometry import read_mesh
from linkwork._formats.importing.model import ForeignLink, ForeignModel
from linkwork._formats.importing.shapes import Shape, simple_shape
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.mjcf.document import MjcfDocument, turn_z_to
from linkwork._formats.parsing.names import suggestion
from linkwork._model.arrays import Array, inverse, rigid


class Geoms:
    def __init__(self, model: ForeignModel, document: MjcfDocument, finder: Finder) -> None:
        self.model, self.document, self.finder = model, document, finder
        meshes = [document.complete(mesh) for mesh in document.merged("asset").all("mesh")]
        self.meshes = {mesh.get("name") or PurePosixPath(mesh.get("file")).stem: mesh for mesh in meshes}

    def fill(self, body: ForeignLink, inertial: XmlNode, geoms: list[tuple[XmlNode, Array]]) -> None:
        """Each geom comes with the frame that it stands in."""
        read = [(geom, shape) for geom, frame in geoms if (shape := self._shape(geom, frame))]
        shown = [shape for geom, shape in read if geom.number("group", 0) < 3]  # as MuJoCo's viewer has it
        body.shapes = shown or [shape for _, shape in read]
        source = self.document.compiler.get("inertiafromgeom", "auto")
        if inertial and source != "true":
            body.inertial = self._stated(inertial)
        elif read and source != "false":
            low, high = self.document.compiler.numbers("inertiagrouprange", "0 5")
            parts = [_weighed(geom, shape) for geom, shape in read if low <= geom.number("group", 0) <= high]
            body.inertial = combine(parts)
            if any(shape.exact is None for _, shape in read) and body is not self.model.ground:
                self.model.assume(
                    "inertias come from the meshes' exact volumes; MuJoCo's may differ", body.name
                )

    def _stated(self, node: XmlNode) -> Inertial:
        if node.get("fullinertia"):
            xx, yy, zz, xy, xz, yz = node.numbers("fullinertia", count=6)
            tensor = np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]])
        else:
            tensor = np.diag(node.numbers("diaginertia", "0 0 0"))
        return Inertial(node.number("mass"), np.zeros(3), tensor).moved(self.document.placement(node))

    def _shape(self, geom: XmlNode, frame: Array) -> Shape | None:
        kind, placement = geom.get("type", "sphere"), frame @ self.document.placement(geom)
        if geom.get("mesh"):
            return self._mesh(geom, placement)
        size = np.append(geom.numbers("size", "0", count=0), [0.0, 0.0])[:3]
        half = {"sphere": size[[0, 0, 0]], "capsule": size[[0, 0, 1]], "cylinder": size[[0, 0, 1]]}.get(
            kind, size
        )
        if geom.get("fromto"):
            start, end = geom.numbers("fromto", count=6).reshape(2, 3)
            placement = frame @ rigid(turn_z_to(start - end), (start + end) / 2)
            half = np.array([size[0], size[0], np.linalg.norm(end - start) / 2])
        shape = None
        if kind in ("sphere", "capsule", "cylinder", "ellipsoid", "box"):
            shape = simple_shape("ellipsoid" if kind == "sphere" else kind, half, placement)
        if shape is None:
            self.model.drop("shapes with no volume, or of an unknown kind", kind)
        return shape

    def _mesh(self, geom: XmlNode, placement: Array) -> Shape | None:
        name, compiler = geom.get("mesh"), self.document.compiler
        if name not in self.meshes:
            raise geom.error(f"there is no mesh named '{name}'", suggestion(name, self.meshes))
        mesh = self.meshes[name]
        if not mesh.get("file"):
            self.model.drop("meshes that have no file", name)
            return None
        file = PurePosixPath(compiler.get("meshdir") or compiler.get("assetdir"), mesh.get("file"))
        scale = mesh.numbers("scale", "1 1 1")
        reference = rigid(
            mesh.quaternion(mesh.numbers("refquat", "1 0 0 0")), scale * mesh.numbers("refpos", "0 0 0")
        )
        return read_mesh(self.model, self.finder, str(file), scale, placement @ inverse(reference))


def _weighed(geom: XmlNode, shape: Shape) -> Inertial:
    if not geom.get("mass"):
        return shape.inertial(geom.number("density", 1000.0))
    light, mass = shape.inertial(1.0), geom.number("mass")
    return Inertial(mass, light.com, light.inertia * mass / (light.mass or 1.0))
