"""Mass properties: combining them, and adding payloads."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linkwork._model.arrays import Array, inverse, move_point
from linkwork._model.mechanism import GROUND, Link, Mechanism
from linkwork._model.study import Load, Payload


class Inertial(NamedTuple):
    mass: float
    com: Array
    inertia: Array  # about the centre of mass

    @classmethod
    def of(cls, link: Link) -> "Inertial":
        """In the link's own frame."""
        if link.mass is None or link.com is None or link.inertia is None:
            raise ValueError(f"link '{link.name}' has no mass properties yet")
        return cls(link.mass, link.com, link.inertia)

    def moved(self, transform: Array) -> "Inertial":
        rotation = transform[:3, :3]
        return Inertial(self.mass, move_point(transform, self.com), rotation @ self.inertia @ rotation.T)


def combine(parts: Sequence[Inertial]) -> Inertial:
    mass = sum((part.mass for part in parts), 0.0)
    com = sum((part.mass * part.com for part in parts), np.zeros(3)) / (mass or 1.0)
    inertia = np.zeros((3, 3))
    for part in parts:
        offset = part.com - com
        inertia += part.inertia + part.mass * (offset @ offset * np.eye(3) - np.outer(offset, offset))
    return Inertial(mass, com, inertia)


def with_payloads(mechanism: Mechanism, loads: Iterable[Load]) -> Mechanism:
    """The mechanism with each payload made part of the link that carries it."""
    links = dict(mechanism.links)
    for load in loads:
        if isinstance(load, Payload) and mechanism.carriers[load.point] != GROUND:
            link = links[mechanism.carriers[load.point]]
            place = move_point(inverse(link.frame), mechanism.points[load.point])
            both = combine([Inertial.of(link), Inertial(load.mass, place, np.zeros((3, 3)))])
            links[link.name] = replace(link, mass=both.mass, com=both.com, inertia=both.inertia)
    return replace(mechanism, links=links)


def total_mass(mechanism: Mechanism) -> float:
    """Of the moving links [kg]."""
    return sum(Inertial.of(link).mass for link in mechanism.moving_links)
