"""Where the planar closed forms put a mechanism's points."""

from collections.abc import Callable

import numpy as np

from linkwork._kinematics.closed_forms.fitting import Fit
from linkwork._kinematics.closed_forms.moving import Z, moving, turning
from linkwork._kinematics.closed_forms.planar import four_bar, slider_crank
from linkwork._model.arrays import Array
from linkwork._model.joints import Slide, Turn
from linkwork._model.mechanism import GROUND, Joint

Points = dict[str, Array]


def four_bar_points(fit: Fit) -> Points:
    joints, (crank, coupler, rocker) = _loop(fit, Turn)
    o, a, b, c = (complex(*fit.at(joint)[:2]) for joint in joints)
    fit.require(min(abs(c - o), abs(a - o), abs(b - a), abs(b - c)) > 0, "two of its pins coincide")
    turn, heading = _crank_turn(fit, joints[0]), np.angle(c - o)
    lengths = ground, arm, bar, lever = abs(c - o), abs(a - o), abs(b - a), abs(b - c)

    def points(branch: int) -> Points:
        motion = four_bar(*lengths, np.angle(a - o) - heading + turn, branch=branch)
        found = _turned(fit, crank, joints[0], fit.at(joints[0]), turn)
        swing = motion.coupler.position + heading - np.angle(b - a)
        found |= _turned(fit, coupler, joints[1], _pin(fit, joints, turn), swing)
        swing = motion.rocker.position + heading - np.angle(b - c)
        return found | _turned(fit, rocker, joints[3], fit.at(joints[3]), swing)

    spare = min(bar + lever - ground - arm, abs(ground - arm) - abs(bar - lever))
    return _on_branch(fit, points, 1 if ((b - a) / (c - a)).imag > 0 else -1, spare)


def slider_crank_points(fit: Fit) -> Points:
    joints, (crank, rod, slider) = _loop(fit, Slide)
    direction = joints[3].axes[0]
    # In a frame with its origin at the crank's pivot and its x along the slide.
    a, b = (
        complex(*(fit.at(joint) - fit.at(joints[0]))[:2]) / complex(*direction[:2]) for joint in joints[1:3]
    )
    fit.require(min(abs(a), abs(b - a)) > 0, "two of its pins coincide")
    turn = _crank_turn(fit, joints[0])

    def points(branch: int) -> Points:
        motion = slider_crank(abs(a), abs(b - a), np.angle(a) + turn, offset=b.imag, branch=branch)
        found = _turned(fit, crank, joints[0], fit.at(joints[0]), turn)
        found |= _turned(fit, rod, joints[1], _pin(fit, joints, turn), motion.rod.position - np.angle(b - a))
        slid = fit.at(joints[2]) + np.outer(motion.slider.position - b.real, direction)
        return found | _turned(fit, slider, joints[2], slid, 0 * turn)

    return _on_branch(fit, points, 1 if b.real > a.real else -1, abs(b - a) - abs(a) - abs(b.imag))


def _loop(fit: Fit, last: type) -> tuple[list[Joint], list[str]]:
    """The four joints and three moving links, in order from the crank's pivot."""
    fit.require(fit.mechanism.planar, "it must be planar")
    joints = fit.joints(["crank"])
    fit.require(GROUND in joints[0].links, f"the crank's joint '{joints[0].name}' must be on the ground")
    links = [fit.outer_link(joints[0])]
    for motion in (Turn, Turn, last):
        joint, link = fit.next_joint(links[-1], joints[-1], motion)
        joints.append(joint)
        links.append(link)
    fit.require(links[-1] == GROUND, "its fourth joint must be on the ground")
    return joints, links[:3]


def _crank_turn(fit: Fit, joint: Joint) -> Array:
    turn: Array = fit.moves([joint])[:, 0] * fit.axis(joint)[2]
    return turn


def _rotation(turn: Array) -> Array:
    return turning(Z, moving(turn)).position[:, :3, :3]


def _pin(fit: Fit, joints: list[Joint], turn: Array) -> Array:
    return fit.at(joints[0]) + _rotation(turn) @ (fit.at(joints[1]) - fit.at(joints[0]))


def _turned(fit: Fit, link: str, joint: Joint, origin: Array, turn: Array) -> Points:
    return fit.carried(link, fit.at(joint), origin, _rotation(turn))


def _on_branch(fit: Fit, points: Callable[[int], Points], drawn: int, spare: float) -> Points:
    """The drawn branch. A loop with no length to `spare` can fold and so change branch: then the nearer."""
    first = points(drawn)
    if spare > 1e-7 * fit.mechanism.size:
        return first
    second = points(-drawn)
    misses = [
        sum(
            np.linalg.norm(found[name] - fit.trajectory.position[name], axis=1, keepdims=True)
            for name in found
        )
        for found in (first, second)
    ]
    return {name: np.where(misses[1] < misses[0], second[name], first[name]) for name in first}
