"""A closed pose, a point's Jacobian and the mass matrix: `linkwork.Model` beside Pinocchio in Python."""

import timeit
from collections.abc import Callable

import numpy as np
import pinocchio as pin
from race.with_pinocchio import pinocchio_model

import linkwork
from linkwork._formats.urdf.layout import lay_out
from linkwork._model.arrays import Array

POSES = 1000
# A point, and the least and most that the drives move from the drawn pose [rad].
CASES = {"class_v": ("P1", -np.pi, np.pi), "delta_3rrs": ("centre", 0.0, 0.25)}


class InPinocchio:
    """It has no call that closes loops, so this is Newton's method on its kinematics, as users write it."""

    def __init__(self, mechanism: linkwork.Mechanism, point: str) -> None:
        layout, carrier = lay_out(mechanism), mechanism.carriers[point]
        self.model, ids, self.constraints = pinocchio_model(layout)
        place = pin.SE3(np.eye(3), mechanism.points[point] - layout.bodies[carrier].frame[:3, 3])
        self.frame = self.model.addFrame(pin.Frame(point, ids[carrier], 0, place, pin.FrameType.OP_FRAME))
        self.data, self.datas = self.model.createData(), pin.StdVec_RigidConstraintData()
        self.datas.extend(constraint.createData() for constraint in self.constraints)
        self.pairs = list(zip(self.constraints, self.datas, strict=True))
        self.driven = np.array([self.model.getJointId(drive) - 1 for drive in mechanism.drives])
        self.others = np.delete(np.arange(self.model.nv), self.driven)
        self.rows = np.flatnonzero(np.tile([1, 1, not mechanism.planar], len(self.pairs)))
        self.basis = np.zeros((self.model.nv, len(self.driven)))
        self.basis[self.driven] = np.eye(len(self.driven))

    def ask(self, moves: Array, start: Array) -> tuple[Array, Array, Array]:
        model, data, q = self.model, self.data, start.copy()
        q[self.driven] = moves
        while True:
            pin.computeJointJacobians(model, data, q)
            for constraint, its_data in self.pairs:
                constraint.calc(model, data, its_data)
            jacobian = pin.getConstraintsJacobian(model, data, self.constraints, self.datas)[self.rows]
            gap = np.concatenate([each.c1Mc2.translation for _, each in self.pairs])[self.rows]
            if np.abs(gap).max() < 1e-12:
                break
            q[self.others] += np.linalg.solve(jacobian[:, self.others], gap)
        self.basis[self.others] = -np.linalg.solve(jacobian[:, self.others], jacobian[:, self.driven])
        rates = pin.getFrameJacobian(model, data, self.frame, pin.LOCAL_WORLD_ALIGNED)[:3] @ self.basis
        return q, rates, self.basis.T @ pin.crba(model, data, q) @ self.basis


def each_pose(*works: Callable[[], object]) -> list[float]:
    """The least of some turns that they take in alternation [µs]."""
    turns = [[timeit.timeit(work, number=1) for work in works] for _ in range(9)]
    return (np.min(turns, axis=0) / POSES * 1e6).tolist()


def race(name: str, point: str, least: float, most: float) -> None:
    model = linkwork.Model(name)
    peer, phases = InPinocchio(model.mechanism, point), np.linspace(0, 2 * np.pi, POSES)[:, None]
    moves = (least + most + (most - least) * np.sin(phases * np.arange(1, len(model.drives) + 1))) / 2
    path = model.assembled.q + moves

    def theirs() -> list[tuple[Array, Array]]:
        q, answers = np.zeros(peer.model.nv), []
        for move in moves:
            q, jacobian, mass = peer.ask(move, q)
            answers.append((jacobian, mass))
        return answers

    def calls(warm: bool) -> None:
        pose = None
        for q in path:
            pose = model.forward_kinematics(q, start=pose if warm else None)
            pose.jacobian(point), pose.mass_matrix()

    def array(warm: bool) -> tuple[Array, Array]:
        poses = model.forward_kinematics(path, path=warm)
        return poses.jacobian(point), poses.mass_matrix()

    pairs = zip(array(False), zip(*theirs(), strict=True), strict=True)
    apart = max(np.abs(ours - other).max() / np.abs(ours).max() for ours, other in pairs)
    ours = {
        "a call, from the last pose": lambda: calls(True),
        "a call, from the drawn pose": lambda: calls(False),
        "an array, as a path": lambda: array(True),
        "an array, each from the drawn pose": lambda: array(False),
    }
    peers, *times = each_pose(theirs, *ours.values())
    print(f"{name}: Pinocchio from the last pose {peers:.0f} µs; the answers differ by {apart:.0e}")
    for how, taken in zip(ours, times, strict=True):
        print(f"  {how}: {taken:.2g} µs, {peers / taken:.1f} times as fast")


if __name__ == "__main__":
    for case, settings in CASES.items():
        race(case, *settings)
