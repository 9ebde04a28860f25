"""Twelve Jansen legs, which is 36 loops: whole commands, and PyBullet's loop beside a bare one."""

import cmath
import math
import tempfile

from main_job import python, stepping_loop

import linkwork

THROWS = 6


def corner(first: complex, near: float, second: complex, far: float) -> complex:
    """So `near` the first point and so `far` from the second, on the left of the way between them."""
    apart = abs(second - first)
    along = (near**2 - far**2 + apart**2) / (2 * apart)
    return first + complex(along, math.sqrt(near**2 - along**2)) * (second - first) / apart


def leg(hip: complex, pin: complex) -> dict[str, complex]:
    """The lengths are Theo Jansen's."""
    b, c = corner(hip, 41.5, pin, 50), corner(pin, 61.9, hip, 39.3)
    d = corner(hip, 40.1, b, 55.8)
    e = corner(c, 36.7, d, 39.4)
    return {"B": b, "C": c, "D": d, "E": e, "F": corner(c, 49, e, 65.7)}


def machine() -> dict:
    points = {"O": 0j, "L": -38 - 7.8j, "R": 38 - 7.8j}
    links = {"ground": ["O", "L", "R"], "crank": ["O", *(f"A{throw}" for throw in range(THROWS))]}
    for throw in range(THROWS):
        a, pin = f"A{throw}", cmath.rect(15, 0.3 + 2 * math.pi * throw / THROWS)
        points[a] = pin
        for hip, seen in (("L", complex), ("R", lambda z: -z.conjugate())):
            own = f"{hip}{throw}"
            points |= {name + own: seen(place) for name, place in leg(points["L"], seen(pin)).items()}
            b, c, d, e, f = (name + own for name in "BCDEF")
            bars = ([a, b], [a, c], [hip, b, d], [hip, c], [d, e], [c, e, f])
            links |= {f"bar{k}{own}": ends for k, ends in enumerate(bars)}
    return {
        "name": "legs",
        "units": {"length": "mm", "angle": "deg"},
        "geometry": {"width": 12, "thickness": 5},
        "points": {name: [3 * place.real, 3 * place.imag] for name, place in points.items()},
        "links": {name: {"points": ends} for name, ends in links.items()},
        "drives": ["O"],
        "stack": False,
    }


def main() -> None:
    with tempfile.TemporaryDirectory() as cache:
        linkwork.build(machine(), format="mjcf", out=f"{cache}/mjcf")
        for command in (
            "import mjcf/legs.xml --out imported",
            "run imported/mechanism.yaml --engine exact",
            "run imported/mechanism.yaml",
        ):
            first, later = (python("-m", "linkwork", *command.split(), cache=cache)[0] for _ in range(2))
            print(f"{command:44} {first:5.1f} s, and then {later:5.1f} s", flush=True)
    spinning = {"O": {"type": "constant_speed", "speed": 180}}
    stepping_loop(
        {"name": "legs", "mechanism": machine(), "duration": 0.3, "step": 2.5e-4, "motion": spinning}
    )


if __name__ == "__main__":
    main()
