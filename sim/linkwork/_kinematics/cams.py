"""The geometry of a disc cam: its edge from its follower's motion, and that motion from its edge.

Places are complex numbers in the cam's plane, from its axis, on the link that carries both joints. The cam
turns anticlockwise there. The common normal is square to the relative velocity at the contact.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from linkwork._kinematics.assembly.mates import basis_about
from linkwork._kinematics.wheels import carried_by
from linkwork._model.arrays import Array
from linkwork._model.couplings import Coupling
from linkwork._model.errors import InputError
from linkwork._model.laws import TableLaw
from linkwork._model.mechanism import Mechanism

Places = NDArray[np.complex128]

_TURN = 2 * np.pi
_SAMPLES = 3600
_TOUCHING = 2e-3  # of the cam's size: how far off its edge the follower may be drawn


@dataclass(frozen=True, eq=False)
class Contact:
    """One entry for each of the cam's turns."""

    turn: Array
    place: Places
    normal: Places  # out of the cam
    pressure_angle: Array
    lever: Array  # the effort on the follower's joint for a unit normal force


@dataclass(frozen=True, eq=False)
class CamShape:
    contact: Contact  # over one turn
    edge: Places  # in the assembled pose, clockwise
    curvature_radius: Array  # infinite where it is hollow, and negative where it is undercut


class CamLayout:
    def __init__(self, mechanism: Mechanism, coupling: Coupling) -> None:
        assert coupling.cam
        self._law, self._cam, self._units = coupling.law, coupling.cam, mechanism.units
        pin, guide = (mechanism.coordinates[name] for name in coupling.joints)
        shared = set(pin.links) & set(guide.links)
        if pin.slides or len(shared) != 1:
            mend = "Name the cam's pin first, and then the follower's slide or pivot on the same link."
            raise InputError("these joints are not those of a cam and its follower", mend)
        (self.carrier,) = shared
        (self.cam, axis), (self.follower, along) = (carried_by(each, self.carrier) for each in (pin, guide))
        self.centre, self.axes, self.slides = mechanism.points[pin.point], basis_about(axis), guide.slides
        if abs(along @ axis) > 1e-9 if guide.slides else np.linalg.norm(np.cross(along, axis)) > 1e-9:
            raise InputError("the follower does not move in the cam's plane", "Check the two joints' axes.")
        point = self._cam.point
        if point not in (guide.point, *mechanism.links[self.follower].points):
            raise InputError(
                f"the point '{point}' is not on the follower, '{self.follower}'", "Add it there."
            )
        self._start, self._pivot = (self.flat(mechanism.points[name]) for name in (point, guide.point))
        # At unit speed, the follower's point z has the velocity drift + i · spin · z.
        self._spin = 0.0 if guide.slides else float(np.sign(along @ axis))
        self._drift = self.flat(self.centre + along) if guide.slides else -1j * self._spin * self._pivot
        face = self._drift + 1j * self._spin * self._start
        self._roller = self._cam.roller_radius or 0.0
        reach = abs(self._start) - self._roller if self._roller else abs(_dot(face, self._start))
        if abs(face) * reach <= 1e-12 * mechanism.size:
            mend = "Draw it where it touches the cam, away from the cam's axis and its own pivot."
            raise InputError(f"the point '{point}' leaves the cam no size", mend)
        self._face = face / abs(face) * (1 if _dot(face, self._start) > 0 else -1)

    def flat(self, place: Array) -> complex:
        return complex(*((place - self.centre) @ self.axes[:, :2]))

    def in_space(self, vectors: Places) -> Array:
        """(n, 3). For a place, add `centre`."""
        return np.column_stack([vectors.real, vectors.imag]) @ self.axes[:, :2].T

    def contact(self, turn: Array) -> Contact:
        assert self._law
        lift, rate, _ = self._law.moves(turn).T
        point, swing = self._point_at(lift), self._spin * rate - 1
        slip = rate * self._drift + 1j * swing * point  # the follower's velocity against the cam's
        if self._roller:
            normal = 1j * slip / np.abs(slip)
            place = point - self._roller * normal
        else:
            normal = self._face * np.exp(1j * self._spin * lift)
            place = point = point + 1j * normal * _dot(slip, normal) / swing
        way = self._drift + 1j * self._spin * point
        lever = _dot(normal, way)
        return Contact(turn, place, normal, np.arccos(np.minimum(np.abs(lever / way), 1.0)), lever)

    def shape(self) -> CamShape:
        contact = self.contact(np.linspace(0.0, _TURN, _SAMPLES, endpoint=False))
        edge, normal = (each * np.exp(-1j * contact.turn) for each in (contact.place, contact.normal))
        travel = _dot(np.roll(edge, -1) - edge, -1j * (normal + np.roll(normal, -1)) / 2)
        bend = -np.angle(np.roll(normal, -1) / normal)
        return CamShape(contact, edge, np.where(bend > 0, travel / np.maximum(bend, 1e-300), np.inf))

    def law_from(self, edge: Places, normals: Places) -> TableLaw:
        """Each of the edge's points touches at one lift of the follower and one turn of the cam."""
        with np.errstate(invalid="ignore"):
            if self._roller:
                reached = edge + self._roller * normals
                lift = self._lift_at_distance(np.abs(reached))
                turn = np.angle(self._point_at(lift) / reached)
            else:
                lift = self._lift_at_height(_dot(edge, normals))
                turn = np.angle(self._face * np.exp(1j * self._spin * lift) / normals)
        if not np.isfinite(lift).all():
            raise InputError("the follower cannot reach all of this edge", "Check its place and its length.")
        turn, lift = np.unwrap(np.append(turn, turn[0]))[::-1], np.append(lift, lift[0])[::-1]
        if np.diff(turn).min() <= 0 or abs(turn[-1] - turn[0] - _TURN) > 1e-6:
            hollow = "a hollow tighter than the roller" if self._roller else "a hollow or a straight part"
            mend = "Round it off, or use a smaller roller. The edge must enclose the cam's axis."
            raise InputError(f"the follower cannot touch all of this edge, which has {hollow}", mend)
        law = TableLaw.through(turn, lift, smooth=True, repeats=True)
        gap = float(law.values(np.zeros(1))[0, 0])
        if abs(gap) * abs(self._drift + 1j * self._spin * self._start) > _TOUCHING * np.abs(edge).max():
            shown = self._units.show_coordinate(gap, self.slides, digits=6)
            raise InputError(
                "the follower is not drawn on the cam's edge", f"Move it by {shown} along its joint."
            )
        return law

    def _point_at(self, lift: Array) -> Places:
        if self.slides:
            return np.asarray(self._start + self._drift * lift)
        return np.asarray(self._pivot + (self._start - self._pivot) * np.exp(1j * self._spin * lift))

    def _lift_at_distance(self, distance: Array) -> Array:
        """Of the roller's centre from the axis."""
        if self.slides:
            along = _dot(self._start, self._drift)
            return np.asarray(
                np.sign(along) * np.sqrt(distance**2 - abs(self._start) ** 2 + along**2) - along
            )
        arm = self._start - self._pivot
        return self._swung(arm, (distance**2 - abs(arm) ** 2 - abs(self._pivot) ** 2) / 2)

    def _lift_at_height(self, height: Array) -> Array:
        """Of the flat face above the axis."""
        if self.slides:
            return np.asarray((height - _dot(self._start, self._face)) * _dot(self._face, self._drift))
        return self._swung(self._face, height)

    def _swung(self, arm: complex, products: Array) -> Array:
        """The lifts at which a vector on the follower has these dot products with the pivot's place."""
        drawn = np.angle(arm / self._pivot)
        return np.asarray(
            self._spin * (np.sign(drawn) * np.arccos(products / abs(arm * self._pivot)) - drawn)
        )


def smooth_edge(points: Sequence[complex]) -> tuple[Places, Places]:
    """Many places of the closed spline through these, anticlockwise, and its outward normals there."""
    from scipy.interpolate import CubicSpline

    ring = np.array(points, complex)
    ring = ring[np.abs(ring - np.roll(ring, 1)) > 1e-9 * np.abs(ring).max(initial=0.0)]
    if len(ring) < 4:
        raise InputError(
            "a cam's edge needs four points or more", "For a circle, give `centre` and `radius`."
        )
    ring = np.append(ring, ring[0])[:: 1 if _dot(1j * ring, np.roll(ring, -1)).sum() > 0 else -1]
    along = np.append(0.0, np.cumsum(np.abs(np.diff(ring))))
    spline, fine = (
        CubicSpline(along, ring, bc_type="periodic"),
        np.linspace(0.0, along[-1], 1440, endpoint=False),
    )
    return spline(fine), -1j * spline(fine, 1) / np.abs(spline(fine, 1))


def _dot(a: Any, b: Any) -> Any:
    return (a * np.conj(b)).real
