"""Seeded models in other tools' formats, each a mix of that format's features."""

from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
import trimesh
from scipy.spatial.transform import Rotation

from support.foreign import words


class _Dice:
    def __init__(self, seed):
        self.random = np.random.default_rng(seed)

    def often(self, share=0.5):
        return self.random.random() < share

    def one_of(self, *choices):
        return choices[self.random.integers(len(choices))]

    def between(self, low, high, count=1):
        return words(self.random.uniform(low, high, count))

    def vector(self, size=1.0, count=3):
        return self.between(-size, size, count)

    def some(self, share=0.4, **attributes):
        return {key: value for key, value in attributes.items() if self.often(share)}

    def tensor(self):
        """By the names of its entries."""
        spread, turn = self.random.uniform(1e-3, 1e-2, 3), Rotation.random(rng=self.random).as_matrix()
        full = turn * (spread.sum() - spread) @ turn.T
        entries = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))
        return {f"i{'xyz'[i]}{'xyz'[j]}": repr(float(full[i, j])) for i, j in entries}


def _text(root):
    return tostring(root, encoding="unicode")


class Mjcf(_Dice):
    """A tree of five bodies. With `loops`, one more chain of four joints is held to it by an equality."""

    def __init__(self, seed, folder, loops=False, balls=True):
        super().__init__(seed)
        self.root, self.balls, self.joints, self.sites = Element("mujoco"), balls, [], []
        self.degrees = self.often()
        self._settings()
        self._meshes(folder)
        bodies = [SubElement(self.root, "worldbody")]
        for k in range(5):
            bodies.append(self._body(self.one_of(*bodies[-2:]), f"b{k}", self.one_of(0, 1, 1, 2) if k else 1))
        self._tendons_and_actuators()
        if loops:
            self._loop(bodies[0])
        self.path = folder / "generated.xml"
        if self.often():
            self.root.remove(bodies[0])
            (folder / "part.xml").write_text(f"<mujoco>{_text(bodies[0])}</mujoco>")
            SubElement(self.root, "include", file="part.xml")
        self.path.write_text(_text(self.root))

    def _angles(self, count):
        return self.vector(100 if self.degrees else 2, count)

    def _place(self):
        turn = self.one_of(
            {},
            {"quat": self.vector(count=4)},
            {"euler": self._angles(3)},
            {"axisangle": f"{self.vector()} {self._angles(1)}"},
            {"xyaxes": self.vector(count=6)},
            {"zaxis": self.vector()},
        )
        return {"pos": self.vector(0.2), **turn}

    def _settings(self):
        rules = self.some(
            0.3,
            boundmass="0.8",
            boundinertia="0.004",
            balanceinertia="true",
            settotalmass="7",
            inertiafromgeom="true",
            inertiagrouprange="0 2",
            fusestatic="true",
            eulerseq=self.one_of("zyx", "XYZ", "zXz"),
        )
        SubElement(self.root, "compiler", rules, angle="degree" if self.degrees else "radian")
        off = self.some(0.12, gravity="disable", damper="disable", spring="disable")
        SubElement(SubElement(self.root, "option", gravity=self.vector(9)), "flag", off, contact="disable")
        self.weightless = self.some(0.2, gravcomp=self.between(0.2, 1))
        default = SubElement(self.root, "default")
        SubElement(default, "joint", self.some(damping="0.2", axis=self.vector()))
        SubElement(default, "geom", self.some(density="700", euler=self._angles(3)), size="0.03 0.05 0.04")
        SubElement(default, "general", self.some(gainprm="3", gear="2"), ctrlrange="-1.5 1.5")
        SubElement(default, "equality", solref="0.001 1", solimp="0.9999 0.9999 0.001")
        inner = SubElement(default, "default", {"class": "other"})
        SubElement(inner, "joint", damping="0.05", pos=self.vector(0.05))
        SubElement(inner, "geom", density="2500", size="0.02")

    def _meshes(self, folder):
        """An L, which is not convex, and a hull."""
        boxes = [trimesh.creation.box(bounds=[[0, 0, 0], far]) for far in ([9, 2, 3], [2, 7, 3])]
        trimesh.boolean.union(boxes).export(folder / "ell.stl")
        asset = SubElement(self.root, "asset")
        scale = self.one_of("0.01 0.01 0.01", "-0.01 0.02 0.015")
        rules = self.some(0.6, inertia=self.one_of("exact", "convex", "shell"), refpos=self.vector(3))
        SubElement(
            asset, "mesh", rules | self.some(refquat=self.vector(count=4)), file="ell.stl", scale=scale
        )
        SubElement(asset, "mesh", name="hull", vertex=words(self.random.integers(-9, 9, 24) / 128))

    def _body(self, parent, name, joints, kinds=("hinge", "hinge", "slide")):
        if self.often(0.3):
            parent = SubElement(parent, "frame", self._place() | self.some(childclass="other"))
        body = SubElement(
            parent, "body", self._place() | self.some(childclass="other") | self.weightless, name=name
        )
        for k in range(joints):
            if self.balls and joints == 1 and self.joints and self.often(0.25):
                SubElement(body, "joint", self.some(armature="0.003"), type="ball")
                continue
            kind = self.one_of(*kinds)
            zero = self.some(ref=self.vector(0.1, 1) if kind == "slide" else self._angles(1))
            zero |= self.some(springref=self.vector(0.1, 1) if kind == "slide" else self._angles(1))
            zero |= self.some(stiffness=self.between(1, 9)) | self.some(0.15, springdamper="0.3 0.7")
            self.joints.append(
                SubElement(body, "joint", zero, name=f"{name}_{k}", type=kind, axis=self.vector())
            )
        if self.often(0.3):
            moments = self.one_of(
                {"pos": self.vector(0.1), "fullinertia": " ".join(self.tensor().values())},
                self._place() | {"diaginertia": self.between(0.004, 0.007, 3)},
            )
            SubElement(body, "inertial", moments, mass=self.between(0.3, 2))
        self._geom(body)
        if self.often():
            self._geom(SubElement(body, "frame", self._place()), group=self.one_of("1", "3"))
        self.sites.append(SubElement(body, "site", name=f"{name}_site", pos=self.vector(0.1)).get("name"))
        return body

    def _geom(self, parent, **more):
        kind = self.one_of("sphere", "capsule", "cylinder", "ellipsoid", "box", "mesh", "mesh")
        geom = SubElement(parent, "geom", self.some(mass=self.between(0.2, 1)), type=kind, **more)
        if kind == "mesh" or self.often(0.1):
            geom.attrib |= self._place() | {"mesh": self.one_of("ell", "hull") if kind == "mesh" else "hull"}
            geom.set("mass", self.between(0.2, 1)) if kind == "mesh" and self.often() else None
        elif kind != "sphere" and self.often(0.3):
            geom.set("fromto", self.vector(0.1, 6))
        else:
            geom.attrib |= self._place() | self.some(size=self.between(0.02, 0.06, 3))
            geom.attrib |= self.some(0.5, shellinertia="true") if geom.get("mass") else {}

    def _tendons_and_actuators(self):
        tendons, self.equalities, motors = (
            SubElement(self.root, x) for x in ("tendon", "equality", "actuator")
        )
        for path in (self.sites[::4], self.sites[::2]):
            slack = self.one_of("0.1", "0.05 0.2", "0 0.3", "0.6 0.9")
            spring = SubElement(
                tendons, "spatial", self.some(0.6, damping="2", springlength=slack), stiffness="40"
            )
            if slack == "0 0.3":  # a cable's damper is only approximated
                spring.attrib.pop("damping", None)
            spring.extend(Element("site", site=name) for name in path)
        for joint in self.joints:
            name = joint.get("name")
            joint.attrib |= self.some(armature=self.between(0.001, 0.02))
            through = {"joint": name}
            if self.often(0.4):
                tendon = SubElement(
                    tendons,
                    "fixed",
                    self.some(damping="0.3", armature="0.01", stiffness="3", springlength="0.2"),
                    name=name,
                )
                SubElement(tendon, "joint", joint=name, coef=self.vector(2, 1))
                through = {"tendon": name}
            more = self.some(gear=self.between(0.5, 3), armature="0.002", damping="0.01", forcerange="-2 2")
            SubElement(motors, self.one_of("motor", "general"), through | more)
        if len(self.joints) > 1:  # a differential's motor
            more = self.some(0.6, damping="0.2", stiffness="2", springlength="0.1")
            self._sum(tendons, "both", self.joints[:3], more)
            SubElement(motors, "motor", self.some(damping="0.01"), tendon="both")

    def _sum(self, tendons, name, joints, more):
        tendon = SubElement(tendons, "fixed", more, name=name)
        for joint in joints:
            SubElement(
                tendon, "joint", joint=joint.get("name"), coef=self.one_of("", "-") + self.between(0.5, 2)
            )

    def _loop(self, world):
        names = {"body1": "b1", "body2": "tie"}
        arm = self._body(self._body(world, "arm", 2, ["hinge"]), "tie", 2, ["hinge"])
        if self.often():
            SubElement(self.equalities, "connect", names, anchor=self.vector(0.1))
        else:
            self._body(self._body(arm, "wrist", 2, ["hinge"]), "hand", 1, ["hinge"])
            SubElement(self.equalities, "weld", names | {"body2": "hand"}, anchor=self.vector(0.1))
        for joint in () if self.balls else self.joints[-7:]:  # so that no two become a universal joint
            joint.set("range", "-175 175" if self.degrees else "-3 3")
        follower = self._body(world, "follower", 1, ["hinge"])
        if (geared := follower.find("joint")).get("name"):
            geared.set("armature", "0.01")
            ends = {"joint1": geared.get("name"), "joint2": self.joints[0].get("name")}
            curve = self.one_of("0 0 0", self.vector(0.5))
            SubElement(self.equalities, "joint", ends, polycoef=f"0.1 {self.between(0.5, 2)} {curve}")
            if (third := self._body(world, "third", 1, ["hinge"]).find("joint")).get("name"):
                self._sum(self.root.find("tendon"), "three", [self.joints[0], geared, third], {})
                SubElement(self.equalities, "tendon", tendon1="three", polycoef="0.05")


class Urdf(_Dice):
    """A tree of seven links, of version 1.1."""

    def __init__(self, seed, folder):
        super().__init__(seed)
        root, names = Element("robot", name="generated", version="1.1"), ["base"]
        SubElement(root, "link", name="base")
        for k in range(7):
            kind = self.one_of("revolute", "continuous", "prismatic", "fixed") if k else "revolute"
            link = SubElement(root, "link", name=f"l{k}")
            if kind != "fixed" or self.often():
                inertial = SubElement(link, "inertial")
                self._origin(inertial)
                SubElement(inertial, "mass", value=self.between(0.3, 2))
                SubElement(inertial, "inertia", self.tensor())
            joint = SubElement(root, "joint", name=f"j{k}", type=kind)
            SubElement(joint, "parent", link=self.one_of(*names[-2:]))
            SubElement(joint, "child", link=f"l{k}")
            self._origin(joint)
            if self.often(0.8):
                axis = self.random.normal(size=3)
                SubElement(joint, "axis", xyz=words(axis / np.linalg.norm(axis)))
            limits = {"lower": self.between(-2, -1), "upper": self.between(1, 2)}
            SubElement(joint, "limit", limits, effort=self.between(5, 50), velocity=self.between(1, 9))
            SubElement(joint, "dynamics", self.some(friction="0.01"), damping=self.between(0, 0.3))
            names.append(f"l{k}")
        self.path = folder / "generated.urdf"
        self.path.write_text(_text(root))

    def _origin(self, parent):
        turn = self.one_of({}, {"rpy": self.vector(3)}, {"quat_xyzw": self.vector(count=4)})
        if self.often(0.9):
            SubElement(parent, "origin", turn | self.some(0.8, xyz=self.vector(0.3)))


class Sdf(_Dice):
    """Nested, included and merged models, whose poses and axes are given in each other's frames."""

    def __init__(self, seed, folder):
        super().__init__(seed)
        self.folder, self.count = folder, 0
        top, links = self._model("top", depth=0)
        self._joint(top, "world", links[0], [])
        self.path = self._saved(top)

    def _saved(self, model):
        path = self.folder / f"{model.get('name')}.sdf"
        path.write_text(f'<sdf version="1.9">{_text(model)}</sdf>')
        return path

    def _name(self, kind):
        self.count += 1
        return f"{kind}{self.count}"

    def _pose(self, parent, frames=()):
        pose = SubElement(parent, "pose", self.some(0.6, relative_to=self.one_of(*frames)) if frames else {})
        form, turn = self.one_of(
            ({}, self.vector(3)),
            ({"degrees": "true"}, self.vector(170)),
            ({"rotation_format": "quat_xyzw"}, words(Rotation.random(rng=self.random).as_quat())),
        )
        pose.attrib |= form
        pose.text = f"{self.vector(0.3)} {turn}"

    def _model(self, name, depth):
        """It, and the names of its own links."""
        model, frames, links = Element("model", name=name), ["__model__"], []
        for _ in range(2):
            link = SubElement(model, "link", name=self._name("link"))
            self._pose(link, frames)
            if self.often(0.85):
                inertial = SubElement(link, "inertial")
                self._pose(inertial)
                SubElement(inertial, "mass").text = self.between(0.3, 2)
                moments = SubElement(inertial, "inertia")
                for key, value in self.tensor().items():
                    SubElement(moments, key).text = value
            links.append(link.get("name"))
            frame = SubElement(model, "frame", name=self._name("frame"), attached_to=links[-1])
            self._pose(frame, frames)
            frames += [links[-1], frame.get("name")]
        self._joint(model, self.one_of(*frames[1:3]), self.one_of(*frames[3:]), frames)
        for _ in range(2 - depth):
            inner, inner_links = self._model(self._name("model"), depth + 1)
            placed, prefix = self.often() and self.one_of(*inner_links), f"{inner.get('name')}::"
            if self.often(0.4):
                self._pose(inner, frames)
                inner.attrib |= {"placement_frame": placed} if placed else {}
                model.append(inner)
            else:
                include = SubElement(model, "include")
                SubElement(include, "uri").text = str(self._saved(inner))
                self._pose(include, frames)
                if placed:
                    SubElement(include, "placement_frame").text = placed
                if depth and self.often():  # libsdformat 12 merges only models that hold no others
                    include.set("merge", "true")
                    prefix = ""
            self._joint(model, links[-1], prefix + inner_links[0], frames)
        return model, links

    def _joint(self, model, parent, child, frames):
        joint = SubElement(
            model, "joint", name=self._name("joint"), type=self.one_of("revolute", "prismatic")
        )
        SubElement(joint, "parent").text, SubElement(joint, "child").text = parent, child
        self._pose(joint, frames)
        base = self.some(expressed_in=self.one_of(*frames)) if frames else {}
        SubElement(SubElement(joint, "axis"), "xyz", base).text = self.vector()
