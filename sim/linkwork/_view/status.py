"""What the page says of a pose."""

from collections.abc import Sequence

import numpy as np

from linkwork._view.panel import Line
from linkwork._view.subject import Meetings, Pose, Subject

_MOST_PAIRS = 6
_SINGULAR = {
    "constraint": "a change point, where assembly modes cross",
    "forward": "a dead point, where it can move with its drives held",
    "inverse": "{point} cannot move in a direction that it usually can",
}


def place_line(subject: Subject, pose: Pose, point: str) -> Line:
    units, mechanism = subject.mechanism.units, subject.mechanism
    digits = max(0, 3 - int(np.floor(np.log10(mechanism.size / units.metres))))
    place = subject.position(pose, point)[: 2 if mechanism.planar else 3] / units.metres
    return Line(
        f"{point} is at ({', '.join(f'{round(x, digits) + 0.0:.{digits}f}' for x in place)}) {units.length}."
    )


def collision_lines(subject: Subject, meetings: Meetings | None) -> list[Line]:
    if meetings is None:
        return [Line("Collisions are not checked.")]
    margin, lines = subject.study.collision.margin, []
    if meetings.collisions:
        heading = f"Within the {subject.study.units.show_length(margin, 3)} margin" if margin else "Collision"
        lines.append(Line(f"{heading}: {_listed(meetings.collisions)}.", "bad"))
    if meetings.contacts:
        lines.append(Line(f"In contact: {_listed(meetings.contacts)}."))
    return lines or [Line("No collision in this pose.")]


def singularity_line(kind: str | None, point: str | None) -> Line:
    """None where the model cannot take the pose, and so nothing is known."""
    if kind is None:
        return Line("This pose is not checked for singularity.")
    if kind == "none":
        return Line("No singular pose is near.")
    return Line(f"Nearly singular: {_SINGULAR[kind].format(point=point)}.", "wary")


def _listed(pairs: Sequence[tuple[str, str]]) -> str:
    more = f"; {len(pairs) - _MOST_PAIRS} more" if len(pairs) > _MOST_PAIRS else ""
    return "; ".join(f"{a} and {b}" for a, b in pairs[:_MOST_PAIRS]) + more
