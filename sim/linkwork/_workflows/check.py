"""`check`: validate, assemble, and explain a mechanism's structure."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from linkwork._dynamics.unit_load import unit_load
from linkwork._formats.study.reader import read_any
from linkwork._geometry.mass import with_masses
from linkwork._kinematics.assembly.sketch import assemble
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.structure.analysis import Structure, Travel, analyse_structure, followers
from linkwork._kinematics.structure.assur import structural_formula
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._model.study import Study
from linkwork._planning.breakdowns import jammed
from linkwork._planning.drives import check_drives, check_mobile
from linkwork._planning.holding import held_still
from linkwork._verification.elements import cam_figures, design_warnings
from linkwork._verification.singular_poses import change_point_remarks
from linkwork._workflows.loading import Overrides, Source, load_any
from linkwork._workflows.saving import save

_POOR_TRANSMISSION = np.radians(30)
_LOADED_WORK = 4000  # followers × links², which bounds the time spent on forces


@dataclass(frozen=True, eq=False, kw_only=True)
class CheckResult(Result):
    """What `check` returns. The numbers are in `figures`, as in every `Result`.

    Attributes:
        mechanism: The assembled `Mechanism`, in its chosen assembly mode.
        modes: The same in each assembly mode. The first is `assembly_mode: 1`.

    Example:
        >>> len(linkwork.check("four_bar").modes)  # open and crossed
        2
    """

    mechanism: Mechanism
    modes: tuple[Mechanism, ...]


def check(target: Source, *, out: str | Path | None = None, set: Overrides = None) -> CheckResult:
    """Validate a mechanism, and analyse its structure.

    It finds the mobility, the Assur groups, the drives' ranges, dead points, transmission angles and the
    assembly modes.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping with a file's content, or one that
            is loaded.
        out: A folder for summary.json and report.html. With None, nothing is written.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.

    Returns:
        A `CheckResult`. It is not `ok` if a drive cannot move, or the drawn pose is singular.

    Raises:
        InputError: If the file is wrong.
        AssemblyError: If the links cannot be joined at their sizes.
        OutputError: If `out` cannot be written.

    Example:
        >>> found = linkwork.check("four_bar").figures
        >>> found["mobility"], found["assur_class"], found["ranges"]["O"]["full_turn"]
        (1, 2, True)
    """
    source = load_any(target, set) if isinstance(target, Mechanism | Study) else read_any(target, set or {})
    drawing = source.mechanism if isinstance(source, Study) else source
    assembled = drawing if source is target else with_masses(assemble(drawing))
    structure = _with_loaded_angles(analyse_structure(held_still(assembled)))
    mechanism = structure.solver.mechanism
    failures, drive_notes = _drive_verdict(structure.solver)
    result = CheckResult(
        mechanism=mechanism,
        modes=structure.modes.mechanisms,
        figures=_figures(structure) | cam_figures(mechanism),
        failures=failures,
        warnings=(*_near_change_points(structure), *design_warnings(mechanism)),
        notes=(*source.notes, *mechanism.notes, *drive_notes, *_remarks(structure)),
    )
    if out is None:
        return result
    from linkwork._report.pages.structure import structure_page

    return save(
        result, out, {"report.html": structure_page(result, structure)}, (*source.sources, *drawing.sources)
    )


def _with_loaded_angles(structure: Structure) -> Structure:
    """Beyond dyads, a rocker's or slider's transmission angle is 90° less its pressure angle under load."""
    solver, inputs = structure.solver, structure.inputs
    if len(inputs) != 1 or not (structure.travels and structure.mobility.loops and solver.mechanism.drives):
        return structure
    mechanism, travel = solver.mechanism, structure.travels[inputs[0]]
    simple = {link for group in structure.groups or () if group.assur_class < 3 for link in group.links}
    loaded = [
        name for name in followers(mechanism, inputs) if not simple & set(mechanism.coordinates[name].links)
    ]
    loaded.sort(key=lambda name: name != mechanism.output)
    pressures = {
        name: unit_load(solver, name, travel.swept.states.q).pressure_angle
        for name in loaded[: int(_LOADED_WORK / len(mechanism.links) ** 2)]
    }
    angles = {name: np.pi / 2 - angle for name, angle in pressures.items() if angle is not None}
    return replace(
        structure, travels={inputs[0]: replace(travel, transmission={**travel.transmission, **angles})}
    )


def _figures(structure: Structure) -> dict[str, Any]:
    mechanism, mobility, groups = structure.solver.mechanism, structure.mobility, structure.groups
    return {
        "name": mechanism.name,
        "planar": mechanism.planar,
        "moving_links": len(mechanism.moving_links),
        "joints": len(mechanism.joints),
        "loops": mobility.loops,
        "mobility": mobility.by_rank,
        "formula_mobility": mobility.by_formula,
        "formula": f"{mobility.formula}: {mobility.working}",
        "redundant_constraints": mobility.redundant,
        "idle_freedoms": mobility.idle,
        "idle_links": list(mobility.idle_links),
        "undriven_freedoms": mobility.undriven,
        "inputs": list(structure.inputs),
        "assur_class": structure.assur_class,
        "structural_formula": structural_formula(groups) if groups else None,
        "assur_groups": [
            {
                "links": list(group.links),
                "class": group.assur_class,
                "order": len(group.outer),
                "kind": group.kind,
            }
            for group in groups or ()
            if group.role == "group"
        ],
        "ranges": {name: _travel_figures(travel) for name, travel in structure.travels.items()},
        "assembly_mode": structure.mode,
        "assembly_modes": {
            "count": len(structure.modes.mechanisms),
            "complete": structure.modes.complete,
            "method": structure.modes.method,
            "points": [dict(mode.points) for mode in structure.modes.mechanisms],
        },
    }


def _travel_figures(travel: Travel) -> dict[str, Any]:
    swept, ends = travel.swept, (travel.swept.reach.low, travel.swept.reach.high)
    return {
        "full_turn": swept.turns,
        "period": swept.reach.period,
        "low": ends[0],
        "high": ends[1],
        "dead_points": [end for end, locks in zip(ends, swept.locks, strict=True) if locks],
        "change_points": list(travel.change_points),
        "reversals": dict(travel.reversals),
        "transmission_angles": {
            name: {
                "min": float(angles.min()),
                "max": float(angles.max()),
                "worst": float(np.minimum(angles, np.pi - angles).min()),
            }
            for name, angles in travel.transmission.items()
        },
    }


def _near_change_points(structure: Structure) -> tuple[str, ...]:
    paths = [travel.swept.states for travel in structure.travels.values()]
    return tuple(text for path in paths for text in change_point_remarks(structure.solver, path, None)[0])[:1]


def _remarks(structure: Structure) -> list[str]:
    solver, units = structure.solver, structure.solver.mechanism.units
    notes = []
    if assumed := [name for name in structure.inputs if name not in solver.mechanism.drives]:
        notes.append(f"For want of drives, this analysis takes as its inputs: {', '.join(assumed)}.")
    bridged = any(group.role == "passive" for group in structure.groups or ())  # over its dead points
    for name, travel in structure.travels.items():
        angles = _travel_figures(travel)["transmission_angles"]
        worst = min(angles, key=lambda joint: angles[joint]["worst"], default=None)
        if travel.change_points:
            notes.append(
                f"Assembly modes cross within the range of {name}; a real mechanism may change mode there."
            )
        elif (
            worst and not (any(travel.swept.locks) or bridged) and angles[worst]["worst"] < _POOR_TRANSMISSION
        ):
            gap = units.show_angle(angles[worst]["worst"], 3)
            notes.append(
                f"The transmission angle at {worst} comes within {gap} "
                "of a dead point; a load there gives large joint forces."
            )
    return notes


def _drive_verdict(solver: Solver) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Failures and notes. It fails if its drives could not run it; a frame with none is only described."""
    drives = list(solver.mechanism.drives)
    try:
        check_mobile(solver)
        if stuck := [name for name in drives if not solver.independent([name])]:
            raise InputError(
                f"The drive {', '.join(stuck)} cannot move: its links are part of a rigid structure",
                "Remove a link there, or drive another joint.",
            )
        notes = check_drives(solver) if drives else ()
        return jammed(solver, solver.assembled, drives), notes
    except InputError as error:
        explained = (f"{error.problem}. {error.mend}",)
        return (explained, ()) if drives else ((), explained)
