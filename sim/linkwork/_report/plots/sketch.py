"""A mechanism as a kinematic diagram: bars and plates, pins, slides and ground marks."""

from collections.abc import Mapping, Sequence

import numpy as np
from markupsafe import Markup

from linkwork._kinematics.structure.pairs import plane_of
from linkwork._model.arrays import Array
from linkwork._model.mechanism import GROUND, Mechanism
from linkwork._report.blocks import GREY, element

_WIDTH, _BORDER = 520, 38  # [px]
_INK = "#1d2530"
_MOST_LABELS = 40
_OBLIQUE = np.array([[0.96, -0.28, 0.0], [0.11, 0.38, 0.92]]).T  # from above and aside, with z up


def sketch(
    mechanism: Mechanism, colours: Mapping[str, str], framed: Sequence[Mechanism] = (), height: int = 360
) -> Markup:
    """`colours` are by link. The view also holds each of `framed`, so that several sketches share a scale."""
    plane = plane_of(mechanism)
    view = _OBLIQUE if plane is None else plane.axes[:, :2]
    cloud = np.array([point for each in (mechanism, *framed) for point in each.points.values()]) @ view
    room = np.array([_WIDTH, height]) - 2 * _BORDER
    scale = (room / np.maximum(np.ptp(cloud, axis=0), 1e-3 * mechanism.size)).min()
    middle, flip = (cloud.min(axis=0) + cloud.max(axis=0)) / 2, np.array([1.0, -1.0])
    at = {
        name: np.round((point @ view - middle) * scale * flip + [_WIDTH / 2, height / 2], 1)
        for name, point in mechanism.points.items()
    }
    joints = list(mechanism.joints.values())
    shapes = [_ground_mark(at[j.point]) for j in joints if GROUND in j.links and not j.slides]
    for link in mechanism.moving_links:
        names = [*link.points, *(joint.point for joint in joints if link.name in joint.links)]
        shapes.append(_plate(link.name, np.array([at[name] for name in names]), colours.get(link.name, GREY)))
    for joint in (joint for joint in joints if joint.slide_axes):
        along = joint.axes[0] @ view * flip
        shapes.append(_slide(at[joint.point], along, colours.get(joint.links[1], GREY)))
    pinned = {joint.point for joint in joints if joint.turn_axes}
    shapes += [_label(name, place) for name, place in at.items() if len(at) <= _MOST_LABELS]
    shapes += [_point(place, name in pinned) for name, place in at.items()]
    return element("svg", *shapes, viewBox=f"0 0 {_WIDTH} {height}", role="img", aria_label=mechanism.name)


def _plate(name: str, corners: Array, shade: str) -> Markup:
    corners = np.unique(corners, axis=0)
    away = corners - corners.mean(axis=0)
    outline = " ".join(f"{x},{y}" for x, y in corners[np.argsort(np.arctan2(away[:, 1], away[:, 0]))])
    style: dict[str, str | float] = {
        "fill": shade,
        "fill_opacity": 0.16,
        "stroke": shade,
        "stroke_width": 3.5,
    }
    return element("polygon", element("title", name), points=outline, stroke_linejoin="round", **style)


def _ground_mark(at: Array) -> Markup:
    hatching = "".join(f"M{at[0] + x:.1f},{at[1] + 15:.1f}l-5,6" for x in (-9, -3, 3, 9))
    path = f"M{at[0]},{at[1]}l9,15h-18zm-14,15h28{hatching}"
    return element("path", d=path, fill="#eceff3", stroke=GREY, stroke_width=1.3)


def _slide(at: Array, along: Array, shade: str) -> Markup:
    guide = element("path", d="M-34,0h68", stroke=GREY, stroke_width=2, stroke_dasharray="7 3")
    block = element("rect", x=-14, y=-8, width=28, height=16, fill="#fff", stroke=shade, stroke_width=2.5)
    turn = np.degrees(np.arctan2(along[1], along[0]))
    return element("g", guide, block, transform=f"translate({at[0]},{at[1]}) rotate({turn:.1f})")


def _point(at: Array, pinned: bool) -> Markup:
    radius, fill = (4.5, "#fff") if pinned else (2, _INK)
    return element("circle", cx=at[0], cy=at[1], r=radius, fill=fill, stroke=_INK, stroke_width=1.5)


def _label(name: str, at: Array) -> Markup:
    halo: dict[str, str | float] = {"stroke": "#fff", "stroke_width": 3, "paint_order": "stroke"}
    return element(
        "text", name[:16], x=f"{at[0] + 7:.1f}", y=f"{at[1] - 7:.1f}", font_size=13, fill=_INK, **halo
    )
