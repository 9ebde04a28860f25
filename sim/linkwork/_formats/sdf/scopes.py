"""SDFormat's nested and included models, and the frames that their names stand for."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from linkwork._formats.importing.finding import Finder
from linkwork._formats.importing.model import ForeignModel
from linkwork._formats.importing.xml_tree import XmlNode, parse_xml, xml_text
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.sdf.joints import pose_of
from linkwork._model.arrays import Array, inverse

JOINTS = ("joint", "drake:joint")
_MOST_MODELS = 200
_LONGEST_CHAIN = 250  # of poses that are relative to each other


@dataclass(frozen=True, eq=False)
class Scope:
    """One model. A merged one has the prefix of the one round it."""

    node: XmlNode
    prefix: str  # of the names in it
    finder: Finder
    outer: "Scope | None"
    old_axes: bool  # up to version 1.4, axes are in the model's frame

    def is_within(self, other: "Scope") -> bool:
        return self is other or bool(self.outer and self.outer.is_within(other))


Named = tuple[XmlNode, Scope]  # an element, and the model in which its own references are read


def has_old_axes(root: XmlNode) -> bool:
    return root.get("version") in ("1.0", "1.2", "1.3", "1.4")


def find_included(include: XmlNode, finder: Finder) -> Path | None:
    """A folder's model.config names its file."""
    uri, names = include.need("uri").rstrip("/"), ["model.sdf"]
    if config := finder.file(f"{uri}/model.config", guess=False)[0]:
        files = parse_xml(xml_text(config)[0], str(config)).all("sdf")
        files.sort(key=lambda node: (len(node.get("version")), node.get("version")), reverse=True)
        names[:0] = [node.get("") for node in files]
    found = (finder.file(name, guess=False)[0] for name in (uri, *(f"{uri}/{name}" for name in names)))
    return next(filter(None, found), None)


def included(model: ForeignModel, include: XmlNode, finder: Finder) -> tuple[XmlNode, Finder, bool]:
    """The model, with what the <include> overrides; where its files are; and whether it has old axes."""
    if (path := find_included(include, finder)) is None:
        raise include.error(f"cannot find '{include.get('uri')}'", "Say where it is with --package NAME=DIR.")
    root = parse_xml(xml_text(path)[0], str(path))
    if not (node := root / "model"):
        raise include.error(f"'{include.get('uri')}' holds no SDFormat <model>")
    model.sources.append(path)
    model.documents.append(root)
    node.attributes["name"] = include.get("name") or node.need("name")
    if include.has("placement_frame"):
        node.attributes["placement_frame"] = include.get("placement_frame")
    for override in include.all("pose", "static", "plugin"):
        if override.tag != "plugin" and node.peek(override.tag):
            model.omit("what an <include> overrides", node=node / override.tag)
        node.children.insert(0, override)
        include.children.remove(override)
    return node, Finder(path.parent, finder.packages), has_old_axes(root)


class Frames:
    def __init__(self, model: ForeignModel, top: Scope) -> None:
        self.model = model
        self.scopes: list[Scope] = []
        self._named: dict[str, Named] = {}
        self._inside: dict[XmlNode, Scope] = {}
        self._poses: dict[tuple[XmlNode, XmlNode | None], Array] = {}
        self._collect(top)

    def pose(self, node: XmlNode, scope: Scope, origin: XmlNode | None = None, depth: int = 0) -> Array:
        """In the world, or in the frame of the model that is its `origin`."""
        if node is origin:
            return np.eye(4)
        if depth > _LONGEST_CHAIN:
            raise node.error(f"the pose of '{node.get('name')}' is relative to itself, by way of others")
        if (node, origin) not in self._poses:
            start = np.eye(4)
            if node is not self.scopes[0].node:
                base = _relative_to(node) or _holder(node)
                if not self._is_world(base, scope):
                    start = self.pose(*self._find(base, scope, node), origin, depth + 1)
            pose = start @ pose_of(node)
            if node.tag == "model" and (placed := node.get("placement_frame")):
                pose = pose @ inverse(
                    self.pose(*self._find(placed, self._inside[node], node), node, depth + 1)
                )
            self._poses[node, origin] = pose
        return self._poses[node, origin]

    def in_link(self, part: XmlNode, link: XmlNode, scope: Scope) -> Array:
        """The pose of a link's shape or inertia, in the link."""
        if not (base := _relative_to(part)):
            return pose_of(part)
        return inverse(self.pose(link, scope)) @ self.pose(*self._find(base, scope, part)) @ pose_of(part)

    def locate(self, name: str, scope: Scope, user: XmlNode) -> tuple[str, Array]:
        """The full name of the link that a frame is on, and the frame's pose in the world."""
        if self._is_world(name, scope):
            return "world", np.eye(4)
        node, scope = self._find(name, scope, user)
        pose = self.pose(node, scope)
        for _ in range(_LONGEST_CHAIN):
            if node.tag == "link":
                return scope.prefix + node.need("name"), pose
            node, scope = (
                self._canonical(node) if node.tag == "model" else self._find(_holder(node), scope, node)
            )
        raise user.error(f"the frame '{name}' is attached to itself, by way of others")

    def _collect(self, scope: Scope) -> None:
        node = scope.node
        if len(self.scopes) >= _MOST_MODELS:
            raise node.error(f"there are more than {_MOST_MODELS} nested models", "Does one include itself?")
        self.scopes.append(scope)
        self._inside[node] = scope
        node.accept("canonical_link")
        for child in (*node.all("link"), *node.all("frame", *JOINTS)):  # old files name joints as links
            self._named.setdefault(scope.prefix + child.need("name"), (child, scope))
        for child in node.all("model", "include"):
            inner, finder, old_axes, prefix = child, scope.finder, scope.old_axes, scope.prefix
            if child.tag == "include":
                inner, finder, old_axes = included(self.model, child, scope.finder)
            if not (child.tag == "include" and child.flag("merge")):
                self._named.setdefault(prefix + inner.need("name"), (inner, scope))
                prefix += f"{inner.need('name')}::"
                self._named[f"{prefix}__model__"] = inner, scope
            self._collect(Scope(inner, prefix, finder, scope, old_axes))

    def _is_world(self, name: str, scope: Scope) -> bool:
        return name == "world" and scope.prefix + name not in self._named

    def _find(self, name: str, scope: Scope, user: XmlNode) -> Named:
        if name == "__model__":
            return scope.node, scope.outer or scope
        if scope.prefix + name not in self._named:
            mend = suggestion(scope.prefix + name, self._named)
            raise user.error(f"no link, joint or frame is named '{name}'", mend)
        return self._named[scope.prefix + name]

    def _canonical(self, node: XmlNode) -> Named:
        """The link that a model's own frame is on."""
        own = self._inside[node]
        if name := node.get("canonical_link"):
            return self._find(name, own, node)
        for scope in self.scopes:
            if scope.is_within(own) and scope.node.peek("link"):
                return scope.node / "link", scope
        raise node.error(f"the model '{node.get('name')}' has no link")


def _relative_to(node: XmlNode) -> str:
    return (node / "pose").get("relative_to") or (node / "pose").get("frame")


def _holder(node: XmlNode) -> str:
    """The frame that an element is on, and that its pose is relative to unless it names another."""
    if node.tag in JOINTS:
        return node.get("drake:child") or node.need("child")
    return node.get("attached_to", "__model__") if node.tag == "frame" else "__model__"
