"""Reading an SDFormat model, with its nested and included models."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from linkwork._dynamics.inertials import Inertial, combine
from linkwork._formats.importing.finding import Finder
from linkwork._formats.importing.geometry import link_shapes
from linkwork._formats.importing.joining import drive_only
from linkwork._formats.importing.model import ForeignLink, ForeignModel
from linkwork._formats.importing.xml_tree import XmlNode, parse_xml, xml_text
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.sdf.joints import pose_of, read_joints
from linkwork._formats.urdf.drake import DRAKE_TAGS, read_drake
from linkwork._model.arrays import Array, inverse

_JOINTS = ("joint", "drake:joint")
_READ = ("link", "frame", "model", "include", "pose", "static", "plugin", "linkwork:linkwork", *_JOINTS)
_MOST_MODELS = 200
_LONGEST_CHAIN = 250  # of poses that are relative to each other


def read_sdf(model: ForeignModel, root: XmlNode, finder: Finder) -> None:
    world = root / "world"
    models = root.all("model") or world.all("model")
    if not models:
        raise root.error("the file holds no <model>", "Name the model's own file.")
    top = max(models, key=lambda node: sum(each.tag in _JOINTS for each in node.walk()))
    for other in (*models, *world.all("include")):
        if other is not top:
            model.drop("the rest of the world", other.get("name") or other.get("uri"))
    model.name, model.gravity = top.get("name"), world.numbers("gravity", "0 0 -9.81")
    scene = _Scene(model, root.get("version") in ("1.0", "1.2", "1.3", "1.4"))
    scene.collect(top, "", finder)
    scene.read()


@dataclass
class _Scene:
    model: ForeignModel
    axes_in_model: bool
    # By scoped name: the element, and the prefix of the names that it uses.
    named: dict[str, tuple[XmlNode, str]] = field(default_factory=dict)
    models: list[tuple[XmlNode, str, Finder]] = field(default_factory=list)
    poses: dict[XmlNode, Array] = field(default_factory=dict)

    def collect(self, node: XmlNode, prefix: str, finder: Finder) -> None:
        if len(self.models) >= _MOST_MODELS:
            raise node.error(f"there are more than {_MOST_MODELS} nested models", "Does one include itself?")
        self.models.append((node, prefix, finder))
        self.named[f"{prefix}__model__"] = (
            node,
            prefix[:-2].rpartition("::")[0] + "::" * (prefix.count("::") > 1),
        )
        for child in (*node.all("link"), *node.all("frame", *_JOINTS)):  # old files name joints as links
            self.named.setdefault(prefix + child.need("name"), (child, prefix))
        nested = [(child, finder) for child in node.all("model")]
        for child, inner in (*nested, *(self._included(each, finder) for each in node.all("include"))):
            self.named.setdefault(prefix + child.need("name"), (child, prefix))
            self.collect(child, f"{prefix}{child.need('name')}::", inner)

    def read(self) -> None:
        for node, prefix, finder in self.models:
            for link in node.all("link"):
                self._read_link(link, prefix, finder)
            for child in node.children:
                if child.tag not in (*_READ, *DRAKE_TAGS):
                    self.model.drop("elements that are not read", f"<{child.tag}>")
        for node, prefix, _ in self.models[::-1]:
            self._read_joints(node, prefix)
        joints = {joint.name: joint for joint in self.model.connections if joint.freedoms == 1}
        driven = []
        for node, prefix, _ in self.models:
            for plugin in node.all("plugin"):
                if any(word in plugin.get("name") for word in ("Controller", "ApplyJointForce")):
                    driven += [prefix + name.get("") for name in plugin.all("joint_name")]
                else:
                    self.model.drop("plugins", plugin.get("name"))
        if joints.keys() & driven:
            drive_only(self.model, [joints[name] for name in driven if name in joints])

    def _included(self, include: XmlNode, finder: Finder) -> tuple[XmlNode, Finder]:
        uri = include.need("uri")
        path = next(
            filter(None, (finder.file(name, guess=False)[0] for name in (uri, f"{uri}/model.sdf"))), None
        )
        if path is None:
            raise include.error(f"cannot find '{uri}'", "Say where it is with --package NAME=DIR.")
        self.model.sources.append(path)
        node = parse_xml(xml_text(path)[0], str(path)) / "model"
        if not node:
            raise include.error(f"'{uri}' holds no SDFormat <model>")
        node.attributes["name"] = include.get("name") or node.need("name")
        node.children[:0] = include.all("pose")
        return node, Finder(Path(path).parent, finder.packages)

    def _find(self, name: str, prefix: str, user: XmlNode) -> tuple[XmlNode, str]:
        if prefix + name not in self.named:
            mend = suggestion(prefix + name, self.named)
            raise user.error(f"no link, joint or frame is named '{name}'", mend)
        return self.named[prefix + name]

    def _pose(self, node: XmlNode, prefix: str, depth: int = 0) -> Array:
        if node is self.models[0][0]:
            return pose_of(node)
        if depth > _LONGEST_CHAIN:
            raise node.error(f"the pose of '{node.get('name')}' is relative to itself, by way of others")
        if node not in self.poses:
            base = (node / "pose").get("relative_to") or (node / "pose").get("frame") or _holder(node)
            on_world = base == "world" and prefix + base not in self.named
            start = np.eye(4) if on_world else self._pose(*self._find(base, prefix, node), depth + 1)
            self.poses[node] = start @ pose_of(node)
        return self.poses[node]

    def _locate(self, name: str, prefix: str, user: XmlNode) -> tuple[ForeignLink, Array]:
        if name == "world" and prefix + name not in self.named:
            return self.model.ground, np.eye(4)
        node, scope = self._find(name, prefix, user)
        pose = self._pose(node, scope)
        for _ in range(_LONGEST_CHAIN):
            if node.tag == "link":
                return self.model.bodies[scope + node.need("name")], pose
            if node.tag == "model":
                scope = next(inner for each, inner, _ in self.models if each is node)
                first = next((key for key in self.model.bodies if key.startswith(scope)), scope)
                node, scope = self._find(node.get("canonical_link") or first[len(scope) :], scope, node)
            else:
                node, scope = self._find(_holder(node), scope, node)
        raise user.error(f"the frame '{name}' is attached to itself, by way of others")

    def _read_link(self, link: XmlNode, prefix: str, finder: Finder) -> None:
        pose = self._pose(link, prefix)

        def place(part: XmlNode) -> Array:
            base = (part / "pose").get("relative_to")
            return (
                inverse(pose) @ self._pose(*self._find(base, prefix, part)) if base else np.eye(4)
            ) @ pose_of(part)

        body = ForeignLink(
            prefix + link.need("name"), pose, shapes=link_shapes(self.model, finder, link, place)
        )
        inertial = link / "inertial"
        if inertial.flag("auto") and body.shapes:
            density = (link / "collision").number("density", inertial.number("density", 1000.0))
            body.inertial = combine([shape.inertial(density) for shape in body.shapes])
            self.model.assume("automatic inertias were taken from the shapes that were kept", body.name)
        elif inertial:  # SDFormat's defaults are 1 kg and 1 kg m²
            tensor = (inertial / "inertia").tensor()
            tensor += np.diag([not (inertial / "inertia").get(f"i{axis}{axis}") for axis in "xyz"])
            body.inertial = Inertial(inertial.number("mass", 1.0), np.zeros(3), tensor).moved(
                pose_of(inertial)
            )
        if link / "sensor":
            self.model.drop("sensors", body.name)
        self.model.add_body(body, link.location)

    def _read_joints(self, node: XmlNode, prefix: str) -> None:
        def locate(name: str, user: XmlNode) -> tuple[ForeignLink, Array]:
            return self._locate(name, prefix, user)

        for frame in node.all("frame"):
            body, pose = locate(frame.need("name"), frame)
            self.model.frames[prefix + frame.need("name")] = (body, inverse(body.pose) @ pose)
            body.marks[prefix + frame.need("name")] = (inverse(body.pose) @ pose)[:3, 3]
        joints = [(joint, self._pose(joint, prefix)) for joint in node.all(*_JOINTS)]
        read_joints(self.model, joints, locate, prefix, axes_in_model=self.axes_in_model)
        read_drake(self.model, node, prefix)


def _holder(node: XmlNode) -> str:
    """The frame that an element is on, and that its pose is relative to unless it names another."""
    if node.tag in _JOINTS:
        return node.get("drake:child") or node.need("child")
    return node.get("attached_to", "__model__")
