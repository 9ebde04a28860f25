"""A full turn of class_v: `collide`, with plane assignment, beside dense sampling in PyBullet.

PyBullet is given every advantage: the finished stack, exact poses for nothing, and samples spaced by the
distance moved. It is enough that no point moves 0.2 mm from one to the next, for then each instant is within
0.1 mm of a sample.
"""

import time
from collections.abc import Callable

import numpy as np
from scipy.spatial.transform import Rotation

import linkwork
from linkwork._engines.bullet.library import pybullet
from linkwork._geometry.collision.bodies import Pair
from linkwork._geometry.collision.pairs import part_pairs
from linkwork._geometry.convex import convex_cores
from linkwork._planning.command import Command

GUARANTEE = 1e-4  # [m]
SKIN = 1e-3  # PyBullet grows every convex shape by this [m]
# Plain plates for arms, since the forks would cost PyBullet many convex pieces each.
NO_GRIPPERS = {
    f"links.{arm}.{key}": value
    for arm in ("first_arm", "second_arm")
    for key, value in (("outline", []), ("width", 28))
}

Poses = dict[str, list[tuple[list[float], list[float]]]]


def dense_poses(study: linkwork.Study) -> Poses:
    """By link, its position and quaternion at each sample."""
    command = Command(study)
    t = np.linspace(0.0, study.duration, 4001)
    points = np.array(list(command.trajectory(t, command.states(t)).position.values()))
    moved = np.append(0.0, np.linalg.norm(np.diff(points, axis=1), axis=2).max(axis=0).cumsum())
    t = np.interp(np.arange(0.0, moved[-1], 2 * GUARANTEE), moved, t)
    return {
        name: list(
            zip(
                pose[:, :3, 3].tolist(), Rotation.from_matrix(pose[:, :3, :3]).as_quat().tolist(), strict=True
            )
        )
        for name, pose in command.trajectory(t, command.states(t)).pose.items()
    }


class Sampler:
    """Each part as one convex body, which class_v's plates and pins are."""

    def __init__(self, mechanism: linkwork.Mechanism, pairs: list[Pair], poses: Poses) -> None:
        pybullet.connect(pybullet.DIRECT)
        bodies = {}
        for part in dict.fromkeys(part for pair in pairs for part in (pair.a, pair.b)):
            (piece,), _ = convex_cores(mechanism, part, SKIN)
            shape = pybullet.createCollisionShape(pybullet.GEOM_MESH, vertices=piece.vertices.tolist())
            bodies[part] = pybullet.createMultiBody(1.0, shape, useMaximalCoordinates=True)
        self.pairs = [(bodies[pair.a], bodies[pair.b]) for pair in pairs]
        self.paths = [(body, poses[part.link]) for part, body in bodies.items()]
        self.samples = len(self.paths[0][1])

    def least_clearances(self) -> list[float]:
        """A pair is asked only for points nearer than its least so far, which spares most of the work."""
        least = [1.0] * len(self.pairs)
        for sample in range(self.samples):
            for body, path in self.paths:
                pybullet.resetBasePositionAndOrientation(body, *path[sample])
            for index, (a, b) in enumerate(self.pairs):
                for point in pybullet.getClosestPoints(a, b, least[index]):
                    least[index] = min(least[index], point[8])
        return least


def best_time(job: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    study = linkwork.load_study("class_v_cycle", set=NO_GRIPPERS)
    result = linkwork.collide(study)  # also compiles and imports
    pairs = part_pairs(study.mechanism, result.layers, set())
    sampler = Sampler(study.mechanism, pairs, dense_poses(study))
    found = {(item.a, item.b): item.least for item in result.clearances}
    exact = np.array([found[pair.a.name, pair.b.name] for pair in pairs])
    sampled = np.array(sampler.least_clearances())
    ours, theirs = best_time(lambda: linkwork.collide(study), 7), best_time(sampler.least_clearances, 3)
    accuracy, planes = result.summary["accuracy"], result.summary["planes"]
    print(f"collide, to {1e3 * accuracy:g} mm, finding {planes} planes: {ours:.3f} s")
    print(f"PyBullet, to {1e3 * GUARANTEE:g} mm, {sampler.samples} samples: {theirs:.3f} s")
    print(f"collide is {theirs / ours:.1f} times as fast")
    print(f"least clearance: {1e3 * exact.min():.3f} mm, and {1e3 * sampled.min():.3f} mm in PyBullet")
    print(f"the {len(pairs)} pairs differ by up to {100 * np.abs(sampled / exact - 1).max():.2f} %")


if __name__ == "__main__":
    main()
