"""Joints whose axis is the line through two points of a link, and slides that nearly lie on such a line."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from linkwork._model.arrays import Array, unit
from linkwork._model.mechanism import GROUND, Joint, Link, Mechanism

_EXACT, _NEARLY = 1e-3, 0.1  # how far a slide runs beside two points, as a share of their distance


def guide_and_other(joint: Joint, line: Sequence[str], links: Mapping[str, Link]) -> tuple[Link, Link]:
    """The joint's links, starting with the first if that has the line's points, and else with the second."""
    first, second = (links[name] for name in joint.links)
    return (first, second) if {*line} <= first.points.keys() else (second, first)


def with_axes_on_their_lines(drawing: Mechanism, fitted: Mapping[str, Array]) -> Mechanism:
    """An axis through two points is where their link has them, and not where they were sketched."""
    aligned = {}
    for name, joint in drawing.joints.items():
        if joint.line:
            guide = guide_and_other(joint, joint.line, drawing.links)[0]
            along = fitted[guide.name][:3, :3] @ (guide.points[joint.line[1]] - guide.points[joint.line[0]])
            aligned[name] = replace(joint, axes=(unit(along), *joint.axes[1:]))
    return replace(drawing, joints={**drawing.joints, **aligned}) if aligned else drawing


def anchors_on_its_line(joint: Joint, drawing: Mechanism, anchors: list[Array]) -> list[Array]:
    """`anchors` are in the frames of its two links. The guide's moves, unless the guide lists it."""
    assert joint.line
    guide = guide_and_other(joint, joint.line, drawing.links)[0]
    if joint.point in guide.points:
        return anchors
    start, end = (guide.points[name] for name in joint.line)
    along = unit(end - start)
    return [
        start + along * (along @ (anchor - start)) if link == guide.name else anchor
        for link, anchor in zip(joint.links, anchors, strict=True)
    ]


def askew_notes(mechanism: Mechanism) -> tuple[str, ...]:
    """A slide keeps the line that was drawn, which may have been meant to meet points that are near it."""
    notes = []
    for joint in (each for each in mechanism.joints.values() if len(each.slide_axes) == 1):
        for link in (mechanism.links[name] for name in joint.links if name != GROUND):
            place, along = mechanism.points[joint.point], joint.slide_axes[0]
            aside = {
                x: float(np.linalg.norm(np.cross(mechanism.points[x] - place, along))) for x in link.points
            }
            notes.append((_beside_its_line if joint.line else _beside_its_guide)(mechanism, joint, aside))
    return tuple(filter(None, notes))


def _beside_its_guide(mechanism: Mechanism, joint: Joint, aside: Mapping[str, float]) -> str:
    """`aside` is how far each point of one of the slide's links is from its axis."""
    nearest = sorted(aside, key=aside.__getitem__)[:2]
    pair = [name for name in aside if name in nearest]
    if len(pair) < 2 or not _nearly(mechanism, pair, most := aside[nearest[1]]):
        return ""
    return (
        f"As drawn, joint {joint.name} runs up to {mechanism.units.show_length(most, 3)} beside the line "
        f"through {' and '.join(pair)}. If it should run along that, write axis: [{', '.join(pair)}]."
    )


def _beside_its_line(mechanism: Mechanism, joint: Joint, aside: Mapping[str, float]) -> str:
    assert joint.line
    near = [name for name in aside if _nearly(mechanism, joint.line, aside[name])]
    if not near or {*joint.line} <= aside.keys():
        return ""
    return (
        f"As drawn, {near[0]} runs {mechanism.units.show_length(aside[near[0]], 3)} beside the line of joint "
        f"{joint.name}. If it should run on it, draw it there, or name it as the joint's `at`."
    )


def _nearly(mechanism: Mechanism, line: Sequence[str], aside: float) -> bool:
    length = np.linalg.norm(mechanism.points[line[1]] - mechanism.points[line[0]])
    return bool(_EXACT * length < aside < _NEARLY * length)
