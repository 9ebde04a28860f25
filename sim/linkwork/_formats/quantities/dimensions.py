"""Kinds of quantity, and the units that they may be written in."""

import math
from functools import cache, lru_cache
from typing import Any, NamedTuple

from linkwork._formats.parsing.names import suggestion
from linkwork._model.errors import InputError


class Dimension(NamedTuple):
    """Powers of the base quantities. Angle is one of them, so that rpm is never taken for Hz."""

    length: float = 0
    mass: float = 0
    time: float = 0
    angle: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        return Dimension(*(round(a + power * b, 9) for a, b in zip(self, other, strict=True)))

    def per(self, other: "Dimension") -> "Dimension":
        return self.times(other, -1)

    @property
    def physical(self) -> "Dimension":
        """Without the angle: a radian is a ratio of lengths."""
        return self._replace(angle=0)

    def __str__(self) -> str:
        powers = zip(("m", "kg", "s", "rad"), self, strict=True)
        units = " ".join(unit if power == 1 else f"{unit}^{power:g}" for unit, power in powers if power)
        return _NAMES.get(self, f"a quantity in {units}")


PLAIN = Dimension()
LENGTH = Dimension(length=1)
MASS = Dimension(mass=1)
TIME = Dimension(time=1)
ANGLE = Dimension(angle=1)
FREQUENCY = PLAIN.per(TIME)
SPEED = LENGTH.per(TIME)
ANGULAR_SPEED = ANGLE.per(TIME)
ACCELERATION = SPEED.per(TIME)
FORCE = MASS.times(ACCELERATION)
TORQUE = FORCE.times(LENGTH)
INERTIA = MASS.times(LENGTH, 2)
DENSITY = MASS.times(LENGTH, -3)

_NAMES = {
    PLAIN: "a plain number",
    LENGTH: "a length",
    MASS: "a mass",
    TIME: "a time",
    ANGLE: "an angle",
    FREQUENCY: "a frequency",
    SPEED: "a speed along a line",
    ANGULAR_SPEED: "an angular speed",
    ACCELERATION: "an acceleration",
    FORCE: "a force",
    TORQUE: "a torque",
    INERTIA: "a moment of inertia",
    DENSITY: "a density",
}

# Common units are listed, because pint takes half a second to start. These may be in any case.
_ANY_CASE = {
    name: (size, dimension)
    for dimension, sizes in {
        LENGTH: {
            "m metre metres meter meters м": 1.0,
            "cm см": 0.01,
            "mm millimetre millimetres millimeter millimeters мм": 1e-3,
            "um µm μm мкм": 1e-6,
            "in inch inches": 0.0254,
            "ft": 0.3048,
        },
        ANGLE: {
            "rad radian radians рад": 1.0,
            "mrad": 1e-3,
            "deg degree degrees ° град": math.pi / 180,
            "rev turn turns об": math.tau,
        },
        MASS: {"kg кг": 1.0, "g г": 1e-3, "lb": 0.45359237},
        TIME: {"s sec с": 1.0, "ms мс": 1e-3, "us µs μs": 1e-6, "min мин": 60.0},
        FREQUENCY: {"hz гц": 1.0, "khz": 1e3},
        ANGULAR_SPEED: {"rpm": math.tau / 60, "rps": math.tau},
        FORCE: {"n н": 1.0, "kn": 1e3},
        PLAIN: {"%": 0.01},
    }.items()
    for names, size in sizes.items()
    for name in names.split()
}
_EXACT_CASE = {
    "Nm": (1.0, TORQUE),
    "Nmm": (1e-3, TORQUE),
    "mNm": (1e-3, TORQUE),
    "Ns": (1.0, FORCE.times(TIME)),
}
_EXACT_CASE["Nms"] = (1.0, TORQUE.times(TIME))


def coordinate(slides: bool) -> Dimension:
    return LENGTH if slides else ANGLE


def effort(slides: bool) -> Dimension:
    return FORCE if slides else TORQUE


def is_common_unit(name: str) -> bool:
    return name in _EXACT_CASE or name.lower() in _ANY_CASE


@lru_cache(maxsize=256)
def unit_named(name: str) -> tuple[float, Dimension]:
    """A unit's size in SI, and its dimension."""
    found = _EXACT_CASE.get(name) or _ANY_CASE.get(name.lower()) or _from_pint(name)
    if found is None:
        common = [unit for unit in (*_ANY_CASE, *_EXACT_CASE) if unit.isascii() and len(unit) <= 4]
        raise InputError(f"'{name}' is not a known unit", suggestion(name, common))
    return found


def _from_pint(name: str) -> tuple[float, Dimension] | None:
    import pint

    try:
        base = _registry().Quantity(1.0, name).to_base_units()
    except (pint.PintError, ValueError, TypeError, AssertionError):  # its parser asserts on odd names
        return None
    powers = dict(base.unit_items())
    dimension = Dimension(*(powers.pop(unit, 0) for unit in ("meter", "kilogram", "second", "radian")))
    return None if powers or dimension == PLAIN else (float(base.magnitude), dimension)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
