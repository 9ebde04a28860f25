"""An assembled mechanism as a file that reads back to the same mechanism."""

import re
from collections.abc import Container, Iterable
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from linkwork._formats.mechanism.frames import as_written
from linkwork._formats.mechanism.joints import pins_of
from linkwork._formats.parsing.yaml_text import path_from, yaml_text
from linkwork._model.arrays import Array, roll_pitch_yaw
from linkwork._model.couplings import Coupling
from linkwork._model.forces import Spring
from linkwork._model.joints import JOINT_TYPES, PIN
from linkwork._model.laws import FormulaLaw, Law, RisesLaw, TableLaw
from linkwork._model.mechanism import Drive, Geometry, Joint, Link, Mechanism, Mesh, Obstacle, Primitive

Entry = dict[str, Any]

_ROUNDING = 5e-15  # relative: 39.99999999999999 is written as 40
_Z = np.array([0.0, 0.0, 1.0])


def mechanism_yaml(mechanism: Mechanism, folder: Path | None = None) -> str:
    """The text of a file to be saved in `folder`; with no folder, meshes get their full paths."""
    return yaml_text(mechanism_content(mechanism, folder))


def mechanism_content(mechanism: Mechanism, folder: Path | None = None) -> Entry:
    """The same as plain data. `parameters` are left out: the numbers no longer depend on them."""
    writer, units, form = _Writer(mechanism, folder), mechanism.units, mechanism.closed_form
    pins = {pin.name: pin for pin in pins_of(mechanism.points, mechanism.links)}
    with_pins = all(_is_pin(mechanism.joints.get(name), pin) for name, pin in pins.items())
    joints = {
        name: writer.joint(joint, pins.get(name) if with_pins else None)
        for name, joint in mechanism.joints.items()
    }
    for joint in mechanism.joints.values():
        joints |= {
            x.name: writer.numbers(x, joint.settings[x.name])
            for x in joint.coordinates
            if x.name in joint.settings
        }
    drives = {
        name: writer.drive(drive, mechanism.coordinates[name]) for name, drive in mechanism.drives.items()
    }
    return given(
        format=1,
        name=mechanism.name,
        description=mechanism.description,
        units={"length": units.length, "angle": units.angle},
        gravity=_tidy_all(mechanism.gravity),
        points={name: writer.position(point) for name, point in mechanism.points.items()},
        links={name: writer.link(link) for name, link in mechanism.links.items()},
        pins=None if with_pins else False,
        joints={name: entry for name, entry in joints.items() if entry},
        drives=drives if any(drives.values()) else list(drives),
        couplings={name: writer.coupling(coupling) for name, coupling in mechanism.couplings.items()},
        springs={name: writer.spring(spring) for name, spring in mechanism.springs.items()},
        geometry=writer.geometry(mechanism.geometry),
        obstacles={name: writer.obstacle(obstacle) for name, obstacle in mechanism.obstacles.items()},
        stack=None if mechanism.stack else False,
        ignore=[list(entry) if entry[1:] else entry[0] for entry in mechanism.ignore],
        closed_form=form and ({"type": form.type, "roles": dict(form.roles)} if form.roles else form.type),
        assembly_mode=mechanism.assembly_mode,
        output=mechanism.output,
    )


def _is_pin(joint: Joint | None, pin: Joint) -> bool:
    return joint is not None and joint.point == pin.point and set(joint.links) == set(pin.links)


def given(**entries: Any) -> Entry:
    """A file's entry, without the keys that hold nothing."""
    return {key: value for key, value in entries.items() if value not in (None, "", [], {})}


def _tidy(value: float, scale: float = 0.0) -> float:
    """The shortest decimal within rounding of `value`, on the scale of the numbers round it."""
    slack = _ROUNDING * max(scale, abs(value))
    short = (0.0, *(float(f"{value:.{digits}g}") for digits in range(1, 16)))
    return next((number for number in short if abs(number - value) <= slack < np.inf), float(value))


def _tidy_all(values: Iterable[float], scale: float = 0.0) -> list[float]:
    numbers = list(values)
    return [_tidy(number, max(scale, *map(abs, numbers))) for number in numbers]


@dataclass(frozen=True)
class _Writer:
    mechanism: Mechanism
    folder: Path | None

    def length(self, metres: float | None) -> float | None:
        return None if metres is None else _tidy(metres / self.mechanism.units.metres)

    def position(self, point: Array) -> list[float]:
        metres = self.mechanism.units.metres
        coordinates = _tidy_all(point / metres, self.mechanism.size / metres)
        return coordinates[:2] if self.mechanism.planar and not coordinates[2] else coordinates

    def coordinate(self, value: float, joint: Joint) -> float:
        return _tidy(value / (self.mechanism.units.metres if joint.slides else self.mechanism.units.radians))

    def link(self, link: Link) -> Entry:
        link, sized = as_written(link, self.mechanism)
        own = {name: self.position(point) for name, point in link.points.items()}
        ends = list(own.values())
        is_bar = sized and len(ends) == 2 and not any([*ends[0], *ends[1][1:]]) and ends[1][0] > 0
        meshes = [self.mesh(each) for each in link.meshes if isinstance(each, Mesh)]
        solids = [self.solid(each) for each in link.meshes if isinstance(each, Primitive)]
        return given(
            points=own if sized and not is_bar else list(own),
            length=ends[1][0] if is_bar else None,
            mass=None if link.mass is None else _tidy(link.mass),
            com=None if link.com is None else self.position(link.com),
            inertia=None if link.inertia is None else self.inertia(link.inertia),
            **self.geometry(link.geometry),
            layer=link.layer and int(link.layer),
            outline=[[self.position(point) for point in line] for line in link.outline],
            mesh=meshes[0] if len(meshes) == 1 else meshes,
            solid=solids[0] if len(solids) == 1 else solids,
            **asdict(link.finish),
        )

    def inertia(self, tensor: Array) -> float | list[float]:
        entries = _tidy_all([*np.diag(tensor), tensor[0, 1], tensor[0, 2], tensor[1, 2]])
        if any(entries[3:]):
            return entries
        return (
            entries[2]
            if self.mechanism.planar and entries[0] == entries[1] == entries[2] / 2
            else entries[:3]
        )

    def geometry(self, geometry: Geometry) -> Entry:
        sizes = asdict(replace(geometry, density=None))
        return given(
            **{key: self.length(size) for key, size in sizes.items()} | {"density": geometry.density}
        )

    def mesh(self, mesh: Mesh) -> Entry | str:
        file = path_from(self.folder, mesh.path)
        scale = [] if mesh.scale is None else [_tidy(factor) for factor in mesh.scale]
        at = self.position(mesh.placement[:3, 3])
        details = given(
            scale=scale[0] if len(set(scale)) == 1 else scale,
            at=at if any(at) else None,
            rpy=self.rpy(mesh.placement),
        )
        return {"file": file, **details} if details else file

    def rpy(self, placement: Array) -> list[float] | None:
        radians = self.mechanism.units.radians
        angles = _tidy_all(roll_pitch_yaw(placement[:3, :3]) / radians, 1 / radians)
        return angles if any(angles) else None

    def solid(self, solid: Primitive) -> Entry:
        at = self.position(solid.placement[:3, 3])
        return given(type=solid.type, at=at, rpy=self.rpy(solid.placement), **self.sizes(solid))

    def sizes(self, shape: Primitive | Obstacle) -> Entry:
        size = None if shape.size is None else [self.length(side) for side in shape.size]
        return given(radius=self.length(shape.radius), length=self.length(shape.length), size=size)

    def joint(self, joint: Joint, pin: Joint | None) -> Entry:
        """Only what differs from the `pin` that its shared point makes, if there is one."""
        axes = [_tidy_all(axis) for axis in joint.axes]
        plain, has_normal = pin is not None and joint.type == PIN, JOINT_TYPES[joint.type].about_normal
        directed = (len(axes) == 1 or has_normal) and not (plain and axes[0] == [0, 0, 1])
        return given(
            type=None if plain else joint.type,
            links=None if pin and pin.links == joint.links else list(joint.links),
            at=None if pin and pin.links == joint.links else joint.point,
            axis=list(joint.line) if joint.line else axes[0] if directed else None,
            axes=axes if len(axes) == 2 and not has_normal else None,
            normal=axes[1] if has_normal and (axes[1] != [0, 0, 1] or joint.is_loose) else None,
            lead=self.length(joint.lead) or None,
            path=None if joint.path is None else [self.position(point) for point in joint.path],
            **self.numbers(joint),
        )

    def numbers(self, joint: Joint, zeros: Container[str] = ()) -> Entry:
        """Those that are 0 are left out, unless they are named in `zeros`."""
        resistances = ("damping", "friction", "friction_coefficient", "stiffness", "armature")
        return given(
            value=self.coordinate(joint.value, joint) or None,
            limits=[self.coordinate(limit, joint) for limit in joint.limits or ()],
            **{key: _tidy(getattr(joint, key)) for key in resistances if getattr(joint, key) or key in zeros},
            rest=self.coordinate(joint.rest, joint) if joint.stiffness and joint.rest is not None else None,
            diameter=self.length(joint.diameter) or None if joint.friction_coefficient else None,
        )

    def coupling(self, coupling: Coupling) -> Entry:
        entry: Entry = {"type": coupling.type, "joints": list(coupling.joints)}
        if (wheels := coupling.wheels) and coupling.coefficients:
            return given(
                type=coupling.type,
                links=list(wheels.links),
                carrier=wheels.carrier,
                teeth=list(wheels.teeth),
                radii=[self.length(radius) for radius in wheels.radii],
                internal=wheels.internal or None,
                pressure_angle=self.angle(wheels.pressure_angle) if coupling.type == "gear" else None,
                tension=wheels.tension or None,
            )
        if coupling.type == "linear":
            return entry | {"joints": {name: _tidy(share) for name, share in coupling.terms.items()}}
        if coupling.law is None:
            angle = wheels and self.angle(wheels.pressure_angle)
            return entry | given(ratio=_tidy(coupling.ratio), pressure_angle=angle)
        if cam := coupling.cam:
            entry |= given(
                at=cam.point, roller_radius=self.length(cam.roller_radius), groove=cam.groove or None
            )
        return entry | self.law(coupling.law, *(self.mechanism.coordinates[name] for name in coupling.joints))

    def law(self, law: Law, leader: Joint, follower: Joint) -> Entry:
        if isinstance(law, FormulaLaw):
            return {
                "move": {"si": re.sub(r"\bx\b", f"(x + {law.phase!r})", law.text) if law.phase else law.text}
            }
        if isinstance(law, RisesLaw) and not law.phase:
            segments, angle = list[Entry](), 0.0
            for shape, start, over, height in law.rises:
                segments += [{"dwell": self.angle(start - angle)}] * (start - angle > 1e-12)
                segments.append(
                    {"rise": self.coordinate(height, follower), "over": self.angle(over), "law": shape}
                )
                angle = start + over
            return {"motion": segments}
        x = law.rows[:, 0] - law.phase if isinstance(law, TableLaw) else np.linspace(0.0, 2 * np.pi, 1441)
        columns = zip("xy", (x, law.moves(x)[:, 0]), (leader, follower), strict=True)
        table = {key: [self.coordinate(each, joint) for each in column] for key, column, joint in columns}
        return {"move": table | given(repeats=not isinstance(law, TableLaw) or law.repeats or None)}

    def angle(self, radians: float) -> float:
        return _tidy(radians / self.mechanism.units.radians)

    def drive(self, drive: Drive, joint: Joint) -> Entry:
        entry = {key: _tidy(value) for key, value in asdict(drive).items() if value != getattr(Drive(), key)}
        if drive.encoder_resolution:
            entry["encoder_resolution"] = self.coordinate(drive.encoder_resolution, joint)
        return entry

    def spring(self, spring: Spring) -> Entry:
        return given(
            between=list(spring.between),
            stiffness=spring.stiffness,
            damping=spring.damping or None,
            rest_length=self.length(spring.rest_length),
            acts=None if spring.acts == "both" else spring.acts,
        )

    def obstacle(self, obstacle: Obstacle) -> Entry:
        return given(
            type=obstacle.type,
            at=self.position(obstacle.at),
            axis=None
            if np.array_equal(obstacle.axis, _Z) and obstacle.type != "plane"
            else _tidy_all(obstacle.axis),
            **self.sizes(obstacle),
            **asdict(obstacle.finish),
            mesh=obstacle.mesh and self.mesh(obstacle.mesh),
        )
