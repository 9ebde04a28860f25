"""A four-bar through three pairs of crank and rocker directions. Places are complex numbers [m]."""

import cmath
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from linkwork._formats.design.reader import DesignFile
from linkwork._formats.design.schema import ThreePositionsSpec
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array
from linkwork._model.design import Chart, Curve, Requirement
from linkwork._synthesis.design import Design
from linkwork._synthesis.four_bar import FourBar, four_bar_document

Places = NDArray[np.complex128]

_ABSURD = 1e3  # a link this many times longer or shorter than the base


def design_three_positions(spec: ThreePositionsSpec, file: DesignFile) -> Design:
    o, c = complex(*spec.crank_pivot), complex(*spec.rocker_pivot)
    cranks, rockers = np.exp(1j * np.array(spec.crank_angles)), np.exp(1j * np.array(spec.rocker_angles))
    with np.errstate(all="ignore"):
        crank, rocker = _arms(c - o, cranks, rockers, spec.rocker)
    if not all(1 / _ABSURD < abs(arm / (c - o)) < _ABSURD for arm in (crank, rocker)):
        raise (file.root / "rocker_angles").error(
            "these positions do not fix a four-bar: a link would be endless, of no length, or of any length",
            "Change one of the angles, or give the length of the `rocker`.",
        )
    poses = [FourBar(o, o + crank * u, c + rocker * w, c) for u, w in zip(cranks, rockers, strict=True)]
    _require_one_mode(poses, file)
    if spec.full_turn:
        _require_crank(poses[0], file)
    notes = [
        f"The {name}'s pin lies opposite to the directions given; its joint's coordinate is still as given."
        for name, arm in (("crank", crank), ("rocker", rocker))
        if arm.real < 0 and not spec.rocker
    ]
    values = (spec.crank_angles[0], spec.rocker_angles[0])
    return Design(
        document=four_bar_document(file, poses[0], values, "A four-bar through three given positions"),
        measure=lambda solver, cycle: _requirements(spec, solver) + _transmission(cycle),
        dimensions=poses[0].dimensions | {"start": (cmath.phase(poses[0].a - o), "angle")},
        full_turn=spec.full_turn,
        charts=[_chart(poses, file)],
        notes=notes,
    )


def _arms(base: complex, cranks: Places, rockers: Places, rocker: float | None) -> tuple[complex, complex]:
    """What each given direction is multiplied by to reach the pin. Not finite if there is no one answer."""
    if rocker:
        # Seen from the crank, the rocker's pin moves on a circle about the crank's pin.
        pins = (base + rocker * rockers) / cranks
        _, x, y = _solved(2 * pins.real, 2 * pins.imag, np.abs(pins) ** 2, abs(base))
        return complex(x, y), rocker
    # Freudenstein's equation, which is linear in the reciprocals of the two lengths.
    along = [(np.conj(base) * directions).real for directions in (rockers, cranks)]
    found = _solved(along[0], -along[1], (cranks * rockers.conj()).real, abs(base))
    return complex(1 / found[1]), complex(1 / found[2])


def _solved(first: Array, second: Array, right: Array, scale: float) -> Array:
    """k, x and y such that k + x · first + y · second = right."""
    matrix = np.column_stack([np.full(3, scale), first, second])
    return np.linalg.solve(matrix, right) if np.linalg.cond(matrix) < 1e9 else np.full(3, np.nan)


def _require_one_mode(poses: list[FourBar], file: DesignFile) -> None:
    """The coupler and the rocker must make a knee that bends the same way in all three."""
    bends = [((pose.b - pose.a) / (pose.b - pose.c)).imag > 0 for pose in poses]
    if len(set(bends)) > 1:
        odd = next(number for number, bend in enumerate(bends, 1) if bends.count(bend) == 1)
        raise (file.root / "rocker_angles").error(
            f"the only four-bar through these positions ({_sizes(poses[0], file)}) has a branch defect: "
            f"it must be taken apart to reach position {odd}",
            "Turn all the crank's or all the rocker's angles by the same amount, or move a pivot.",
        )


def _require_crank(bar: FourBar, file: DesignFile) -> None:
    (crank, coupler, rocker), base = bar.lengths.values(), abs(bar.c - bar.o)
    if base + crank >= coupler + rocker or abs(base - crank) <= abs(coupler - rocker):
        raise (file.root / "crank_angles").error(
            f"the only four-bar through these positions ({_sizes(bar, file)}) breaks Grashof's rule for a "
            "crank, so it cannot make a full turn",
            "Write `full_turn: false` if it may rock; else change an angle or move a pivot.",
        )


def _sizes(bar: FourBar, file: DesignFile) -> str:
    return ", ".join(f"{name} {file.units.show_length(length)}" for name, length in bar.lengths.items())


def _requirements(spec: ThreePositionsSpec, solver: Solver) -> list[Requirement]:
    states = solver.follow(["O"], np.array(spec.crank_angles)[:, None])
    reached = np.append(solver.positions(["output"], states.q)[:, 0], [np.nan] * (3 - len(states)))
    wanted = np.array(spec.rocker_angles)
    reached -= 2 * np.pi * np.round((reached - wanted) / (2 * np.pi))
    advice = "The crank meets a dead point on its way there."
    return [
        Requirement(
            f"rocker at position {row + 1}", "angle", reached[row], "exactly", wanted[row], 1e-7, advice
        )
        for row in range(3)
    ]


def _transmission(cycle: Mapping[str, Any]) -> list[Requirement]:
    if not cycle.get("full_turn"):
        return []
    return [Requirement("transmission angle", "angle", np.pi / 2 - cycle["peak_pressure_angle"])]


def _chart(poses: list[FourBar], file: DesignFile) -> Chart:
    unit = file.units.length
    outlines = np.array([[pose.o, pose.a, pose.b, pose.c] for pose in poses]) / file.units.metres
    curves = [Curve(f"position {n}", z.real, z.imag, "line+markers") for n, z in enumerate(outlines, 1)]
    return Chart("The three positions", f"x [{unit}]", f"y [{unit}]", curves, to_scale=True)
