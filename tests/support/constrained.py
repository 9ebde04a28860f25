"""Pinocchio's constrained dynamics of a mechanism, built from its drawing alone, with every link afloat.

Each link is a free body, and each joint one or two point constraints, so no tree is shared with ours.
"""

import numpy as np
import pinocchio as pin


class FloatingLinks:
    """For pins and balls. `poses` are the links' (4, 4), by name."""

    def __init__(self, mechanism):
        self.mechanism, self.model, self.ids = mechanism, pin.Model(), {"ground": 0}
        self.model.gravity.linear = mechanism.gravity
        for link in mechanism.moving_links:
            self.ids[link.name] = self.model.addJoint(
                0, pin.JointModelFreeFlyer(), pin.SE3.Identity(), link.name
            )
            inertia = pin.Inertia(link.mass, np.array(link.com), np.array(link.inertia))
            self.model.appendBodyToJoint(self.ids[link.name], inertia, pin.SE3.Identity())
        self.constraints = pin.StdVec_RigidConstraintModel()
        for joint in mechanism.joints.values():
            assert joint.type in ("revolute", "spherical")
            for offset in (0, *(mechanism.size * axis for axis in joint.axes)):
                place = np.append(mechanism.points[joint.point] + offset, 1)
                ends = [
                    (self.ids[x], pin.SE3(np.eye(3), np.linalg.solve(mechanism.links[x].frame, place)[:3]))
                    for x in joint.links
                ]
                self.constraints.append(
                    pin.RigidConstraintModel(pin.ContactType.CONTACT_3D, self.model, *ends[0], *ends[1])
                )

    def accelerations(self, pose, qd, efforts):
        """Of the driven pins, for a `Configuration` and efforts by pin."""
        model, links = self.model, [link.name for link in self.mechanism.moving_links]
        frames = {name: pose.pose(name) for name in self.mechanism.links}
        q = np.concatenate([pin.SE3ToXYZQUAT(pin.SE3(frames[name])) for name in links])
        v = np.concatenate(
            [(pose.link_jacobian(x) @ qd).reshape(2, 3) @ frames[x][:3, :3] for x in links], None
        )
        turns = {name: self._turn(name, frames) for name in efforts}
        data, datas = model.createData(), pin.StdVec_RigidConstraintData()
        datas.extend(constraint.createData() for constraint in self.constraints)
        pin.initConstraintDynamics(model, data, self.constraints, datas)
        tau = sum(turns[name] * effort for name, effort in efforts.items())
        # Two points on each pin's axis are one equation too many, which the proximal method takes.
        settings = pin.ProximalSettings(1e-13, 1e-13, 1e-3, 200)
        a = pin.constraintDynamics(model, data, q, v, tau, self.constraints, datas, settings)
        return np.array([turn @ a for turn in turns.values()])

    def _turn(self, name, frames):
        """The row that gives a pin's speed from v."""
        joint, row = self.mechanism.joints[name], np.zeros(self.model.nv)
        for link, sign in zip(joint.links, (-1, 1), strict=True):
            if link != "ground":
                start = self.model.joints[self.ids[link]].idx_v + 3
                row[start : start + 3] = sign * self.mechanism.links[link].frame[:3, :3].T @ joint.axes[0]
        return row
