"""What URDF, MJCF and SDFormat files share: numbers, masses that parsers accept, meshes and colours."""

from collections.abc import Mapping
from colorsys import hls_to_rgb
from typing import NamedTuple
from xml.etree.ElementTree import Element, indent, tostring

import numpy as np

from linkwork._dynamics.inertials import Inertial, total_mass
from linkwork._formats.output import file_stems
from linkwork._formats.urdf.layout import Layout, UrdfLink
from linkwork._geometry.solids import lift, link_surfaces
from linkwork._model.mechanism import GROUND, Mechanism

# PyBullet reads no mass as 1 kg, and zero as fixed; MuJoCo and SDFormat refuse both.
# This share of the total changes no digit that is checked.
TOKEN_MASS = 1e-9


class Weighed(NamedTuple):
    inertial: Inertial  # as it is to be written
    added: dict[str, float]  # by how much that differs from the mechanism's: mass, inertia, height


def numbers(*values: float) -> str:
    return " ".join(f"{value + 0.0:.16g}" for value in values)


def xml_text(root: Element) -> str:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def file_name(mechanism: Mechanism, suffix: str) -> str:
    return file_stems([mechanism.name])[mechanism.name] + suffix


def mesh_paths(mechanism: Mechanism, folder: str) -> dict[str, str]:
    return {link: f"{folder}/{stem}.stl" for link, stem in file_stems(mechanism.links).items()}


def mesh_files(layout: Layout, layers: Mapping[str, int], paths: Mapping[str, str]) -> dict[str, bytes]:
    """One STL for each link, in metres and in its body's frame."""
    return {
        paths[link]: surface.moved(layout.own_to_body(link)).as_stl()
        for link, surface in link_surfaces(layout.mechanism, layers).items()
    }


def weigh(mechanism: Mechanism, body: UrdfLink, layers: Mapping[str, int]) -> Weighed:
    token = TOKEN_MASS * (total_mass(mechanism) or 1.0)
    given = body.inertial or Inertial(0.0, np.zeros(3), np.zeros((3, 3)))
    height = lift(mechanism, body.owner, layers) if body.role in ("link", "twin") else 0.0
    # A rod or a lamina is on the edge of the triangle inequality, and parsers reject it if rounding tips it.
    low, middle, high = np.linalg.eigvalsh(given.inertia)
    margin = TOKEN_MASS * high if high > 0 else token * (0.1 * mechanism.size) ** 2
    margin = margin + max(high - low - middle, 0.0) if low + middle - high < margin else 0.0
    mass = 0.0 if given.mass or body.name == GROUND else token
    com = given.com + np.array([0.0, 0.0, height if body.inertial else 0.0])
    inertial = Inertial(given.mass + mass, com, given.inertia + margin * np.eye(3))
    return Weighed(inertial, {"mass": mass, "inertia": margin, "height": height})


def colour(mechanism: Mechanism, link: str) -> str:
    """Red, green, blue and opacity."""
    hue = 0.382 * list(mechanism.links).index(link) + 0.2
    return numbers(*np.round(hls_to_rgb(hue % 1, 0.55, 0.0 if link == GROUND else 0.55), 3), 1.0)


def tensor_entries(inertial: Inertial) -> dict[str, str]:
    return {f"i{'xyz'[i]}{'xyz'[j]}": numbers(inertial.inertia[i, j]) for i in range(3) for j in range(i, 3)}
