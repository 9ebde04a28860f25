"""The meshes and simple solids of a foreign model."""

from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from linkwork._dynamics.inertials import Inertial
from linkwork._geometry.mass import volume_moments
from linkwork._geometry.mesh_files import MAX_MESH_BYTES
from linkwork._geometry.meshes import user_shape
from linkwork._geometry.surface import Surface
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism, Mesh

_KEPT_AS_THEY_ARE = (".stl", ".obj", ".dae")
_CONVERTED = (".ply", ".glb", ".off")
_SIDES = 32
_NO_MECHANISM = Mechanism("", {}, {}, {}, np.zeros(3))  # only a mesh of unstated scale needs one


@dataclass(frozen=True, eq=False)
class Shape:
    surface: Surface  # scaled but not yet placed [m]
    placement: Array  # in its body's frame
    name: str
    file: Path | None = None  # what can be copied instead of writing the surface
    scale: Array = field(default_factory=lambda: np.ones(3))  # of that file
    exact: Inertial | None = None  # at unit density, before it is placed, if that is not the surface's own
    owner: str = ""  # the link that the file gives it to

    def moved(self, transform: Array) -> "Shape":
        return replace(self, placement=transform @ self.placement)

    def inertial(self, density: float) -> Inertial:
        """In its body's frame."""
        if self.exact:
            volume, centre, spread = self.exact.mass, self.exact.com, with_mass(self.exact, 1.0).inertia
        else:
            volume, centre, spread = volume_moments(self.surface)
        return Inertial(density * volume, centre, density * volume * spread).moved(self.placement)


def mesh_shape(path: Path, scale: Array, placement: Array) -> Shape:
    """Raises InputError if the file cannot be used."""
    if not scale.all():
        raise InputError("its scale is zero")
    if path.suffix.lower() in _CONVERTED:
        return Shape(_converted(path).scaled(scale), placement, path.stem)
    if path.suffix.lower() not in _KEPT_AS_THEY_ARE:
        raise InputError("only STL, OBJ, DAE, PLY, GLB and OFF are read")
    surface = user_shape(Mesh(path, scale), _NO_MECHANISM, (0.0, np.inf)).surface
    return Shape(surface, placement, path.stem, path, scale)


def simple_shape(kind: str, half: Array, placement: Array) -> Shape | None:
    """A box, ellipsoid, cylinder or capsule along z, by its half sizes; a capsule's leave out its caps."""
    from trimesh import creation

    if half[:2].min() <= 0 or half[2] < 0 or (half[2] == 0 and kind != "capsule"):
        return None
    if kind == "box":
        mesh = creation.box(2 * half)
    elif kind == "cylinder":
        mesh = creation.cylinder(half[0], 2 * half[2], _SIDES)
    elif kind == "capsule":
        mesh = creation.capsule(2 * half[2], half[0], [_SIDES // 2, _SIDES // 2])
    else:
        mesh = creation.icosphere(2).apply_scale(half)
    surface = Surface(np.array(mesh.vertices), np.array(mesh.faces, dtype=np.int64))
    exact = simple_inertial(kind, half)
    return Shape(surface, placement, kind, exact=exact) if exact.mass > 0 else None


def simple_inertial(kind: str, half: Array) -> Inertial:
    """At unit density."""
    x, y, z = half
    if kind == "box":
        volume, second = 8 * x * y * z, half**2 / 3
    elif kind == "cylinder":
        volume, second = 2 * np.pi * x * x * z, half**2 / np.array([4, 4, 3])
    elif kind == "capsule":
        tube, caps = 2 * np.pi * x * x * z, 4 / 3 * np.pi * x**3
        volume, across = tube + caps, x * x * (tube / 4 + caps / 5)
        along = tube * z * z / 3 + caps * (z * z + 0.75 * x * z + x * x / 5)
        second = np.array([across, across, along]) / volume
    else:
        volume, second = 4 / 3 * np.pi * x * y * z, half**2 / 5
    return Inertial(float(volume), np.zeros(3), volume * np.diag(second.sum() - second))


def with_mass(inertial: Inertial, mass: float) -> Inertial:
    """The same solid, of another density."""
    return Inertial(mass, inertial.com, inertial.inertia * mass / (inertial.mass or 1.0))


def _converted(path: Path) -> Surface:
    import io

    import trimesh

    from linkwork._geometry.repair import repaired

    try:
        if path.stat().st_size > MAX_MESH_BYTES:
            raise ValueError("it is too large")
        # From memory, so that the file cannot pull in others.
        data, kind = io.BytesIO(path.read_bytes()), path.suffix.lower()[1:]
        return repaired(trimesh.load_scene(data, file_type=kind, skip_materials=True).to_mesh().triangles)[0]
    except Exception as error:  # each of trimesh's parsers fails in its own way
        raise InputError(f"it cannot be read: {error}") from error
