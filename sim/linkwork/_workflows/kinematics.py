"""`kinematics`: the commanded motion, exactly, with no physics engine."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from linkwork._control.load import weak_motor_notes
from linkwork._dynamics import reactions
from linkwork._dynamics.equations import Dynamics
from linkwork._formats.result_tables import forces_csv, trajectory_csv
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._kinematics.reach import joints_past_limits
from linkwork._kinematics.states import States
from linkwork._model.errors import InputError, UnsupportedError
from linkwork._model.results import Check, Closeup, Forces, KinematicsResult
from linkwork._model.study import Study, notes_of
from linkwork._model.trajectory import Trajectory, rows_of
from linkwork._planning.command import Command
from linkwork._planning.default_study import default_study
from linkwork._planning.holding import with_base_held
from linkwork._verification.elements import cam_figures, element_warnings, standing_friction
from linkwork._verification.figures import force_figures, force_notes, worst
from linkwork._verification.geometric_checks import geometric_errors, geometric_figures
from linkwork._verification.loop_gap import loop_gap
from linkwork._verification.singular_poses import change_point_remarks
from linkwork._verification.unused_keys import unused_keys
from linkwork._workflows.cycle import OutputCycle, chosen_cycle
from linkwork._workflows.loading import Overrides, Source, inputs_of, load_study
from linkwork._workflows.saving import save

_FEWEST_SHOWN = 0.75  # samples for each of the survey's; fewer would miss turns and peaks
_MOST_CHECKED = 20_000  # rows
_NO_FORCES = (
    "No efforts give this motion, so there are no forces; gravity, springs and loads do not move the "
    "undriven freedoms here. `linkwork run` simulates them."
)


def kinematics(
    target: Source,
    *,
    out: str | Path | None = None,
    set: Overrides = None,
    output: str | None = None,
    dwell: float | str | None = None,
    forces: bool = True,
) -> KinematicsResult:
    """Compute a study's commanded motion exactly, and by inverse dynamics the forces that it takes.

    No physics engine or controller takes part: the drives are where they are told to be.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping with a file's content, or one that
            is loaded. A mechanism gets its default study.
        out: A folder for summary.json, trajectory.csv, forces.csv, report.html and, with an output,
            cycle.csv. With None, nothing is written.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.
        output: The joint whose stroke, time ratio and dwell are wanted. By default, the mechanism's `output`.
        dwell: The crank angle over which the output's wander is measured [rad], or text such as "90 deg".
        forces: Whether to compute the forces. A long sweep is much quicker without them.

    Returns:
        A `KinematicsResult`, in SI. If the mechanism locks up, it ends there and is not `ok`.

    Raises:
        InputError: If a file or an argument is wrong, or the mechanism has no drives.
        UnsupportedError: If contact would move a link that has no drive.
        OutputError: If `out` cannot be written.

    Example:
        >>> result = linkwork.kinematics("slider_crank")
        >>> round(float(result.figures["cycle"]["stroke"]), 6)
        0.08
    """
    study = _commanded(with_base_held(load_study(target, set=set)))
    command = Command(study)
    _refuse_motion_by_contact(command)
    cycle, cycle_notes = chosen_cycle(command.solver, output, dwell)
    states = command.states(study.times)
    loads = _forces(command, states) if forces else None
    trajectory = replace(command.trajectory(study.times, states), effort=loads.effort if loads else {})
    closeup = _closeup(command, Closeup(trajectory, loads))
    gap = _loop_gap(command, trajectory)
    near_misses, crossings = change_point_remarks(command.solver, command.survey, command.survey_times)
    errors = geometric_errors(study, trajectory)
    result = KinematicsResult(
        study=study,
        trajectory=trajectory,
        forces=loads,
        figures={
            "name": study.name,
            "mobility": command.solver.mobility,
            "samples": len(states),
            "max_loop_gap": gap.value,
            **geometric_figures(study, errors),
            **cam_figures(study.mechanism),
            **({"forces": force_figures(closeup.forces)} if closeup.forces else {}),
            **({"cycle": cycle.figures} if cycle else {}),
        },
        checks=(gap, *(worst(name, trajectory.t, *error) for name, error in errors.items())),
        failures=command.failures,
        warnings=(
            *_beyond_the_motors(command, closeup),
            *_undriven_limits(command),
            *near_misses,
            *element_warnings(study, closeup.trajectory, closeup.forces),
        ),
        notes=(
            *notes_of(study),
            *([_NO_FORCES] if forces and not loads else []),
            *command.notes,
            *crossings,
            *force_notes(study.mechanism, loads),
            *(standing_friction(study.mechanism, closeup.trajectory) if loads else []),
            *cycle_notes,
            *unused_keys(study, "kinematics"),
            *([] if forces else unused_keys(study, "no forces")),
        ),
    )
    return (
        result
        if out is None
        else save(result, out, _files(result, closeup, cycle, command), inputs_of(study))
    )


def _commanded(study: Study) -> Study:
    if study.commanded:
        return study
    if not study.mechanism.drives:
        raise InputError(
            f"'{study.name}' commands no motion, so it has no kinematics of its own",
            "Give it `drives` and a `motion`, or let it move freely with `linkwork run`.",
        )
    default = default_study(study.mechanism)
    note = (
        "The study has no `motion`, so the mechanism's default is used, with its own duration and start. "
        + default.description
    )
    moving = {key: getattr(default, key) for key in ("duration", "sample", "initial", "motion")}
    return replace(study, **moving, notes=(*study.notes, note))


def _refuse_motion_by_contact(command: Command) -> None:
    if command.study.collision.contact and undriven_freedoms(command.solver, command.drives):
        raise UnsupportedError(
            f"contact moves the undriven links of '{command.study.name}', and `kinematics` has no contact",
            "Simulate it with `linkwork run`.",
        )


def _loop_gap(command: Command, trajectory: Trajectory) -> Check:
    """With no solids to hand, every link is taken to be as long as the whole mechanism."""
    mechanism, cuts = command.study.mechanism, command.solver.numbering.tree.cuts
    some = rows_of(trajectory, slice(None, None, 1 + len(trajectory.t) // _MOST_CHECKED))
    gaps = loop_gap(mechanism, some, cuts, lambda link, place: mechanism.size)
    return worst("loop gap", some.t, gaps, command.study.loop_gap_tolerance)


def _beyond_the_motors(command: Command, closeup: Closeup) -> tuple[str, ...]:
    motion = closeup.trajectory
    efforts = closeup.forces.effort if closeup.forces else {}
    return weak_motor_notes(command.study.mechanism, motion.t, efforts, motion.qd)


def _undriven_limits(command: Command) -> list[str]:
    """The limits that the drives themselves break are failures of the command."""
    broken = joints_past_limits(command.solver, command.survey.q)
    if command.failures or not broken:
        return []
    return [f"Joint {', '.join(broken)} passes its limits here; in `linkwork run` its stop would hold it."]


def _forces(command: Command, states: States) -> Forces | None:
    """None if some freedom has no drive, since no efforts then give this motion."""
    if undriven_freedoms(command.solver, command.drives):
        return None
    dynamics = Dynamics(command.solver, command.study.loads)
    return reactions.forces(dynamics, states, dynamics.efforts(states))


def _closeup(command: Command, sampled: Closeup) -> Closeup:
    if len(sampled.trajectory.t) >= _FEWEST_SHOWN * len(command.survey):
        return sampled
    whole = command.end >= command.study.duration  # at a lock-up itself, forces have no bound
    t = np.linspace(0.0, command.end, len(command.survey), endpoint=whole)
    states = command.states(t)
    return Closeup(command.trajectory(t, states), _forces(command, states) if sampled.forces else None)


def _files(
    result: KinematicsResult, closeup: Closeup, cycle: OutputCycle | None, command: Command
) -> dict[str, str]:
    from linkwork._geometry.solids import link_surfaces
    from linkwork._planning.stacking import stack
    from linkwork._report.pages.run import kinematics_page
    from linkwork._report.plots.cycle import cycle_section

    solids = link_surfaces(result.study.mechanism, stack(result.study, command)[0])
    sections = [cycle_section(cycle.cycle, cycle.dwell, cycle.load)] if cycle else []
    files = {
        "trajectory.csv": trajectory_csv(result.trajectory, result.study.show.frames),
        "report.html": kinematics_page(result, closeup, solids, sections),
        **({"cycle.csv": cycle.csv} if cycle else {}),
    }
    return files | ({"forces.csv": forces_csv(result.trajectory.t, result.forces)} if result.forces else {})
