"""`equilibrium`: the pose of rest, its stability, its reactions and its natural frequencies."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from linkwork._dynamics import reactions
from linkwork._dynamics.equations import Dynamics
from linkwork._dynamics.statics import Rest, Statics
from linkwork._formats.result_tables import forces_csv
from linkwork._geometry.solids import link_surfaces
from linkwork._kinematics.posing import rest_length
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Forces, Result
from linkwork._model.study import Study, notes_of
from linkwork._model.trajectory import Trajectory
from linkwork._planning.command import Command
from linkwork._planning.drives import check_mobile
from linkwork._planning.holding import with_base_held
from linkwork._planning.stacking import stack
from linkwork._planning.start import initial_pose
from linkwork._verification.elements import element_warnings
from linkwork._verification.figures import force_notes
from linkwork._verification.unused_keys import unused_keys
from linkwork._workflows.loading import Overrides, Source, inputs_of, load_any
from linkwork._workflows.saving import save

_SWING = 0.15  # of a mode as it is shown [rad, or sizes]
_MOST_SHOWN = 6


@dataclass(frozen=True, eq=False, kw_only=True)
class EquilibriumResult(Result):
    """What `equilibrium` returns. Its `figures` have the `joints` at rest, and whether that is `stable`.

    Attributes:
        study: The `Study`, whose loads act.
        trajectory: The pose, as a `Trajectory` of one row.
        forces: The efforts and reactions there, as `Forces` of one row.
        natural_frequencies: Those of small, undamped vibrations, rising [Hz]. A motion that nothing resists
            has 0.
        modes: For each frequency, the joints' moves by name, to any scale [rad or m].

    Example:
        >>> rest = linkwork.equilibrium("pendulum")
        >>> rest.figures["stable"], len(rest.modes)
        (True, 1)
    """

    study: Study
    trajectory: Trajectory
    forces: Forces
    natural_frequencies: Array
    modes: tuple[dict[str, float], ...]


def equilibrium(target: Source, *, out: str | Path | None = None, set: Overrides = None) -> EquilibriumResult:
    """Find where a mechanism rests under gravity, its springs and a study's loads at t = 0.

    The search goes downhill from the drawn pose, or from a study's `initial`. If the study has a `motion` or
    a `target`, the drives hold the place where that begins; otherwise they give nothing.

    Args:
        target: A mechanism or a study: a path, a bundled name, a mapping, or one that is loaded.
        out: A folder for summary.json, forces.csv and report.html. With None, nothing is written.
        set: Values to change first, by parameter or dotted path, as with `--set`.

    Returns:
        The pose, in SI. It is not `ok` if there is none, as when a weight falls for ever.

    Raises:
        InputError: If the file is wrong, or the mechanism cannot move.

    Example:
        >>> linkwork.equilibrium("pendulum").natural_frequencies.round(3)
        array([0.498])
    """
    loaded = load_any(target, set)
    study = loaded if isinstance(loaded, Study) else Study(loaded.name, loaded, 1.0, 1.0, units=loaded.units)
    study = with_base_held(study, unless_sprung=True)
    check_mobile(solver := Solver(study.mechanism))
    dynamics = Dynamics(solver, study.loads)
    start = Command(study, solver).first_pose if study.commanded else initial_pose(solver, study.initial)
    rest = Statics(dynamics, dynamics.drives if study.commanded else []).rest(start)
    result = _result(study, dynamics, rest)
    return result if out is None else save(result, out, _files(result, solver, rest), inputs_of(study))


def _result(study: Study, dynamics: Dynamics, rest: Rest) -> EquilibriumResult:
    solver, mechanism = dynamics.solver, study.mechanism
    state, driven = States.of(rest.q[None], speeds=len(rest.holding)), np.zeros(len(rest.holding), bool)
    driven[dynamics.drive_indices] = study.commanded
    efforts = (rest.holding * driven)[None, dynamics.drive_indices]
    forces = reactions.forces(dynamics, state, efforts, (rest.holding * ~driven)[None])
    trajectory, swings = solver.trajectory(state.t, state), (rest.squares >= 0) & rest.found
    frequencies, names = np.sqrt(rest.squares[swings]) / (2 * np.pi), list(mechanism.coordinates)
    modes = tuple(
        dict(zip(names, x[solver.indices(names)].tolist(), strict=True)) for x in rest.shapes[swings]
    )
    stable = rest.found and rest.stable
    return EquilibriumResult(
        study=study,
        trajectory=trajectory,
        forces=forces,
        natural_frequencies=frequencies,
        modes=modes,
        figures={
            "name": study.name,
            "joints": {name: float(rows[0]) for name, rows in trajectory.q.items()},
            "points": {name: rows[0] for name, rows in trajectory.position.items()},
            "stable": stable,
            "natural_frequencies": frequencies.tolist(),
            "modes": list(modes),
            "growth_rates": np.sqrt(-rest.squares[rest.squares < 0]).tolist(),
            "on_stops": list(rest.stops),
            "efforts": {name: float(rows[0]) for name, rows in forces.effort.items()},
            "reactions": {
                x: {"force": forces.force[x][0], "moment": forces.moment[x][0]} for x in forces.force
            },
        },
        failures=()
        if rest.found
        else ("There is no pose of rest: nothing stops the mechanism under its loads.",),
        warnings=(
            *_instability(rest),
            *_barely_taut(mechanism, trajectory),
            *element_warnings(study, trajectory, forces),
        ),
        notes=(
            *notes_of(study),
            *_remarks(study, dynamics, rest),
            *force_notes(mechanism, forces),
            *unused_keys(study, "statics"),
        ),
    )


def _instability(rest: Rest) -> list[str]:
    if rest.found and (rest.squares < 0).any():
        return [
            f"It is balanced but unstable: a small error grows e-fold in {(-rest.squares[0]) ** -0.5:.3g} s. "
            "Start a little to one side, with `initial`, to find where it comes to rest."
        ]
    return ["It is balanced, but its loads make it flutter."] * (rest.found and rest.flutters)


def _barely_taut(mechanism: Mechanism, pose: Trajectory) -> Iterator[str]:
    for name, spring in mechanism.springs.items():
        spans = np.diff([pose.position[point][0] for point in spring.between], axis=0)
        stretch = np.linalg.norm(spans, axis=1).sum() - rest_length(mechanism, spring)
        if spring.acts != "both" and abs(stretch) < 2e-5 * mechanism.size:
            yield f"{name} only just begins to act here, so the frequencies hold for neither side."


def _remarks(study: Study, dynamics: Dynamics, rest: Rest) -> list[str]:
    remarks = {
        f"It rests on the stop of {', '.join(rest.stops)}, which the modes take as fixed.": rest.stops,
        "Nothing resists the motion whose frequency is 0, so other poses along it are at rest too.": (
            rest.squares == 0
        ).any(),
        "Friction is left out; with it, the mechanism may also stand near this pose.": dynamics.rough_speeds,
        "The drives hold the place where their motion begins, rigidly.": study.commanded,
        "The drives give nothing here; a study with a `motion` makes them hold.": dynamics.drives
        and not study.commanded,
    }
    return [text for text, holds in remarks.items() if holds and rest.found]


def _files(result: EquilibriumResult, solver: Solver, rest: Rest) -> dict[str, str]:
    from linkwork._report.pages.equilibrium import equilibrium_page

    shown = range(min(len(rest.squares), _MOST_SHOWN) if rest.found else 0)
    swings = [(float(rest.squares[k]), _swing(solver, rest, rest.shapes[k])) for k in shown]
    layers = stack(replace(result.study, motion={}, target=None))[0]
    page = equilibrium_page(
        result,
        result.study,
        result.trajectory,
        result.forces,
        swings,
        link_surfaces(solver.mechanism, layers),
    )
    return {"forces.csv": forces_csv(result.trajectory.t, result.forces), "report.html": page}


def _swing(solver: Solver, rest: Rest, shape: Array) -> Trajectory:
    """One cycle of a mode in two seconds, as large as its loops let it be shown."""
    t = np.linspace(0.0, 2.0, 49)
    for size in _SWING * 0.3 ** np.arange(6):
        moved = solver.displaced(np.tile(rest.q, (len(t), 1)), np.outer(size * np.sin(np.pi * t), shape))
        if len(states := solver.correct([], moved, np.zeros((len(t), len(shape))))) == len(t):
            break
    return solver.trajectory(t, states)
