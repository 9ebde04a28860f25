"""Planar linkages to stack, and a check of their clearance that shares no search or kernel with `collide`."""

from itertools import combinations

import fcl
import numpy as np

from linkwork._geometry.obstacles import obstacle_shape
from linkwork._geometry.solids import link_surfaces, pin_surfaces
from linkwork._planning.command import Command

MM = {"length": "mm", "angle": "deg"}
PLATES = {"width": 20, "thickness": 6, "pin_diameter": 6, "gap": 1}


def rotor(length=100, link=None, **more):
    """One arm on a driven pivot, in mm. Its tip's rim sweeps a circle of radius `length` + 10."""
    return {
        "name": "rotor",
        "units": MM,
        "points": {"O": [0, 0], "T": [length, 0]},
        "links": {"ground": {"points": ["O"]}, "arm": {"points": ["O", "T"], **(link or {})}},
        "drives": ["O"],
        "geometry": PLATES,
        **more,
    }


def post(distance, degrees, radius=0.5, **more):
    angle = np.radians(degrees)
    at = [distance * np.cos(angle), distance * np.sin(angle), 0]
    return {"type": "cylinder", "at": at, "radius": radius, "length": 100, **more}


def turning(mechanism, turns=1, **more):
    """A study of `O` at one turn a second, with four samples a turn."""
    motion = {"O": {"type": "constant_speed", "speed": "60 rpm"}}
    return {"mechanism": mechanism, "duration": turns, "sample": 0.25, "motion": motion, **more}


def random_linkage(seed, dyads, size=0.2):
    """A crank and `dyads` pairs of links, in any order. Some pins join three links; some cranks only rock."""
    rng = np.random.default_rng(seed)
    points = {"O": np.zeros(2), "A": rng.uniform(0.15, 0.3) * _heading(rng)}
    links = {"ground": ["O"], "crank": ["O", "A"]}

    def apart(centre):
        while True:
            at = centre + rng.uniform(0.4, 0.9) * _heading(rng)
            if min(np.linalg.norm(at - other) for other in points.values()) > 0.25:
                return at

    start = "A"
    for n in range(dyads):
        if n and rng.random() < 0.6:  # a third point on an earlier link, instead of a shared pin
            points[f"E{n}"], start = apart(points[start]), f"E{n}"
            links[str(rng.choice([f"coupler{n - 1}", f"rocker{n - 1}"]))].append(start)
        points[f"B{n}"] = apart(points[start])
        while True:
            points[f"C{n}"] = apart(points[f"B{n}"])
            one, other = (points[name] - points[f"B{n}"] for name in (start, f"C{n}"))
            if abs(one @ other) < 0.7 * np.linalg.norm(one) * np.linalg.norm(other):
                break
        links["ground"].append(f"C{n}")
        links |= {f"coupler{n}": [start, f"B{n}"], f"rocker{n}": [f"C{n}", f"B{n}"]}
        start = f"B{n}"
    return {
        "name": f"random{seed}",
        "points": {name: (size * at).tolist() for name, at in points.items()},
        "links": {str(name): {"points": links[name]} for name in rng.permutation(list(links))},
        "drives": ["O"],
    }


def _heading(rng):
    angle = rng.uniform(0, 2 * np.pi)
    return np.array([np.cos(angle), np.sin(angle)])


class DenseCheck:
    """FCL on the very meshes that are written and shown, at each row of the study."""

    def __init__(self, study, layers):
        mechanism, self.command = study.mechanism, Command(study)
        self.trajectory = self._at(study.times)
        parts = {name: (name, surface) for name, surface in link_surfaces(mechanism, layers).items()}
        parts |= pin_surfaces(mechanism, layers)
        parts |= {
            name: ("ground", obstacle_shape(mechanism, each).surface.as_trimesh())
            for name, each in mechanism.obstacles.items()
        }
        self.parts = {name: (link, _collision_object(mesh)) for name, (link, mesh) in parts.items()}

    def distances(self, a, b):
        return np.maximum([fcl.distance(*pair) for pair in self._placed(a, b, self.trajectory)], 0.0)

    def touch(self, a, b):
        return np.array([fcl.collide(*pair) > 0 for pair in self._placed(a, b, self.trajectory)])

    def distance_at(self, a, b, time):
        return max(fcl.distance(*next(self._placed(a, b, self._at(np.array([time]))))), 0.0)

    def _at(self, t):
        return self.command.trajectory(t, self.command.states(t))

    def _placed(self, a, b, trajectory):
        (link_a, one), (link_b, other) = self.parts[a], self.parts[b]
        for poses in zip(trajectory.pose[link_a], trajectory.pose[link_b], strict=True):
            for part, pose in zip((one, other), poses, strict=True):
                part.setTransform(fcl.Transform(pose[:3, :3], pose[:3, 3]))
            yield one, other

    def pairs(self, mechanism):
        """Every two parts of a planar mechanism, but for the base and a pin in its own links."""
        for a, b in combinations([name for name in self.parts if name != "ground"], 2):
            own_bore = a in mechanism.links and b.partition(" ")[2] in mechanism.links[a].points
            if not own_bore:
                yield a, b


def _collision_object(mesh):
    model = fcl.BVHModel()
    model.beginModel(len(mesh.vertices), len(mesh.faces))
    model.addSubModel(mesh.vertices, mesh.faces)
    model.endModel()
    return fcl.CollisionObject(model)
