"""Seeded planar linkages, with their motion by circle intersections: an independent answer."""

from dataclasses import dataclass

import numpy as np

KINDS = ("four_bar", "watt", "stephenson", "shared_pin")
_ANGLES = np.linspace(0, 2 * np.pi, 361)


@dataclass
class Linkage:
    """Points are complex numbers. Each dyad is (new point, from, length, from, length, side)."""

    ground: dict
    crank: float
    start: float
    steps: list
    links: dict
    size: float

    def points(self, turned):
        places = {name: np.full(len(turned), place) for name, place in self.ground.items()}
        places["A"] = places["O"] + self.crank * np.exp(1j * (self.start + turned))
        for name, first, second, *how in self.steps:
            span = places[second] - places[first]
            if len(how) == 1:  # carried rigidly by the line between the two
                places[name] = places[first] + how[0] * span
            else:
                near, far, side = how
                along = (near**2 - far**2 + abs(span) ** 2) / (2 * abs(span))
                places[name] = places[first] + (along + 1j * side * np.sqrt(near**2 - along**2)) * span / abs(
                    span
                )
        return places

    def document(self, generator, roughness=0.0):
        """A mechanism with its links in any order. Only the points that the crank does not fix are rough."""
        exact = {name: place[0] for name, place in self.points(np.zeros(1)).items()}
        drawn = {
            name: place
            + (name not in (*self.ground, "A"))
            * roughness
            * self.crank
            * complex(*generator.uniform(-1, 1, 2))
            for name, place in exact.items()
        }
        links = {"ground": {"points": list(self.ground)}}
        for name, points in self.links.items():
            turn = np.exp(1j * generator.uniform(0, 7))
            links[name] = {
                "points": {point: _pair((exact[point] - exact[points[0]]) * turn) for point in points}
            }
        order = generator.permutation(list(links)).tolist()
        return {
            "points": {name: _pair(place) for name, place in drawn.items()},
            "links": {name: links[name] for name in order},
            "drives": ["O"],
        }


def crank_sense(document):
    """A pin's coordinate is that of its later link, so with the ground listed later it runs backwards."""
    order = list(document["links"])
    return 1 if order.index("ground") < order.index("crank") else -1


def random_linkage(generator, kind, size):
    uniform = generator.uniform
    origin = size * complex(*uniform(-1, 1, 2))
    ground = {"O": origin, "C": origin + 0.6 * size * np.exp(1j * uniform(0, 7))}
    links = {"crank": ["O", "A"], "coupler": ["A", "B", "P"], "rocker": ["C", "B"]}
    linkage = Linkage(ground, size * uniform(0.08, 0.25), uniform(0, 7), [], links, size)
    _add_dyad(generator, linkage, "B", "A", "C")
    linkage.steps.append(("P", "A", "B", complex(uniform(0, 1), uniform(0.2, 0.6))))
    if kind == "watt":
        linkage.steps.append(("R", "C", "B", complex(uniform(0.5, 1), -uniform(0.3, 0.6))))
        links["rocker"].append("R")
    if kind != "four_bar":
        start = {"watt": "R", "stephenson": "P", "shared_pin": generator.choice(["A", "B"]).item()}[kind]
        path = linkage.points(_ANGLES)[start]
        ground["D"] = path.mean() + 3 * abs(path - path.mean()).max() * np.exp(1j * uniform(0, 7))
        links |= {"rod": [start, "E"], "lever": ["D", "E"]}
        _add_dyad(generator, linkage, "E", start, "D")
    return linkage


def _add_dyad(generator, linkage, name, first, second):
    """Lengths that keep the angle between the two links from 25° to 155° all the way round."""
    places = linkage.points(_ANGLES)
    span = abs(places[first] - places[second])
    while True:
        near, far = span.max() * generator.uniform(0.3, 1.2, 2)
        if (np.abs(near**2 + far**2 - span**2) < 0.9 * 2 * near * far).all():
            linkage.steps.append((name, first, second, near, far, generator.choice([-1, 1])))
            return


def _pair(place):
    return [float(place.real), float(place.imag)]
