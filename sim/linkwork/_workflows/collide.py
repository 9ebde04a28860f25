"""`linkwork collide`: clearance over the whole motion."""

from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

import numpy as np

from linkwork._geometry.collision.outcome import Clearance, CollideResult, measured, when
from linkwork._geometry.collision.pairs import ignored_pairs, part_pairs
from linkwork._geometry.collision.sampling import Track, accuracy, chord_errors, most_knots, track_of
from linkwork._geometry.collision.travel import with_slots_for
from linkwork._model.results import RunResult
from linkwork._model.study import Study, notes_of
from linkwork._planning.holding import with_base_held
from linkwork._planning.stacking import planned_track, stack_for
from linkwork._verification.singular_poses import change_point_remarks
from linkwork._verification.unused_keys import unused_keys
from linkwork._workflows.loading import Overrides, Source, inputs_of, load_study
from linkwork._workflows.saving import save

_FIRST_ROWS = 2000  # of a simulation, whatever the study's `sample`
_LARGEST_TURN = 0.1  # of any joint between rows [rad]; beyond it the rows may miss a wiggle altogether
_MOST_TOLD = 8  # collisions that get a sentence each


def collide(
    target: Source,
    *,
    out: str | Path | None = None,
    set: Overrides = None,
    engine: Literal["pybullet", "exact"] | None = None,
) -> CollideResult:
    """Assign the links to motion planes, and measure the clearance between parts over the whole motion.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping with a file's content, or one that
            is loaded. A mechanism gets its default study.
        out: A folder for summary.json and report.html. With None, nothing is written.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.
        engine: "pybullet" or "exact", to check the motion that this engine simulates. With None the commanded
            motion is checked, and a study that commands none is simulated in PyBullet.

    Returns:
        A `CollideResult`. It is not `ok` if two parts touch, or come within the study's `collision.margin`.

    Raises:
        InputError: If a file or an argument is wrong.
        OutputError: If `out` cannot be written.

    Example:
        >>> result = linkwork.collide("four_bar", set={"links.coupler.layer": 1})
        >>> [(hit.a, hit.b) for hit in result.collisions]
        [('coupler', 'shaft O')]
    """
    study = load_study(target, set=set)
    held = with_base_held(study)
    track, command = planned_track(held)
    stacking = stack_for(held, track)
    if command is not None and engine is None:
        study = held
        source, failures = "commanded", command.failures
        warnings = tuple(change_point_remarks(command.solver, command.survey, command.survey_times)[0])
        notes = (*command.notes, *unused_keys(study, "commanded"))
    else:
        source = engine or "pybullet"
        track, simulated = _simulated(study, source)
        failures, warnings, notes = _verdict_on(simulated)
    mechanism, slot_notes = with_slots_for(study.mechanism, track)
    pairs = part_pairs(mechanism, stacking.layers, ignored_pairs(mechanism, study.collision.ignore))
    found = measured(track, pairs, study.collision.margin, accuracy(mechanism))
    error = max(accuracy(mechanism), float(chord_errors(mechanism, track).max(initial=0.0)))
    notes += (*stacking.notes, *slot_notes, stacking.problem, _accuracy_note(study, error))
    if mechanism.ignore:
        skipped = (" and ".join(entry if entry[1:] else (*entry, "any link")) for entry in mechanism.ignore)
        notes += (f"Not checked, as the mechanism's `ignore` says: {'; '.join(skipped)}.",)
    result = CollideResult(study=study, layers=stacking.layers, clearances=tuple(found.values()))
    result = replace(
        result,
        figures=_figures(result, source, error),
        failures=failures + _told(result),
        warnings=warnings,
        notes=(*notes_of(study), *filter(None, notes)),
    )
    if out is None:
        return result
    from linkwork._report.pages.collision import collision_page

    report = collision_page(result, mechanism, track, list(found))
    return save(result, out, {"report.html": report}, inputs_of(study))


def _simulated(study: Study, engine: Any) -> tuple[Track, RunResult]:
    """The simulated motion, run again with finer output until its rows leave no room for a contact."""
    from linkwork._workflows.run import run

    mechanism, rows = study.mechanism, _FIRST_ROWS
    for _ in range(3):
        result = run(replace(study, sample=study.duration / rows), engine=engine)
        motion = result.trajectory
        track = track_of(mechanism, motion.t, motion.pose, motion.q)
        speeds = [abs(qd).max() for name, qd in motion.qd.items() if not mechanism.coordinates[name].slides]
        turn = max(speeds, default=0.0) * study.duration / rows
        bending = chord_errors(mechanism, track).max(initial=0.0) / accuracy(mechanism)
        finer = max(turn / _LARGEST_TURN, np.sqrt(bending))
        if finer <= 1 or rows >= most_knots(mechanism):
            break
        rows = min(rows * int(np.ceil(1.1 * finer)), most_knots(mechanism))
    return track, result


def _verdict_on(run: RunResult) -> tuple[tuple[str, ...], tuple[str, ...], tuple[str, ...]]:
    """The failures, warnings and notes of a simulation that bear on its clearances."""
    failed = [f"The simulation fails its check of {check.name}." for check in run.checks if not check.passed]
    notes = ["`linkwork run` says what would mend the simulation."] if failed else []
    if (horizon := run.figures["horizon"]) is not None:
        notes.append(f"The motion is chaotic: after t = {horizon:.3g} s, a real one may pass elsewhere.")
    notes += unused_keys(run.study, "exact" if run.engine == "exact" else "pybullet", "collide")
    return (*run.failures, *failed), run.warnings, tuple(notes)


def _accuracy_note(study: Study, error: float) -> str:
    if error <= 1.5 * accuracy(study.mechanism):
        return ""
    shown = study.units.show_length(error, 2)
    return f"The motion is so long or so abrupt that clearances hold only to {shown}."


def _figures(result: CollideResult, source: str, error: float) -> dict[str, Any]:
    return {
        "motion": source,
        "collisions": [
            {
                "a": item.a,
                "b": item.b,
                "t": item.contact.t,
                "drives": item.contact.drives,
                "clearance": item.least,
            }
            for item in result.clearances
            if item.contact is not None
        ],
        "min_clearance": result.min_clearance,
        "margin": result.study.collision.margin,
        "accuracy": error,
        "layers": dict(result.layers),
        "planes": max(result.layers.values(), default=0),
        "pairs": [
            {
                "a": item.a,
                "b": item.b,
                "clearance": item.least,
                "t": item.closest.t,
                "drives": item.closest.drives,
            }
            for item in result.clearances
        ],
    }


def _told(result: CollideResult) -> tuple[str, ...]:
    told = tuple(_sentence(result.study, item) for item in result.collisions[:_MOST_TOLD])
    more = len(result.collisions) - len(told)
    return (*told, f"{more} more pair(s) collide; the report lists them all.") if more else told


def _sentence(study: Study, item: Clearance) -> str:
    moment, show = when(study, item.contact or item.closest), study.units.show_length
    hits = item.least < 1e-9 * study.mechanism.size
    if hits and not study.collision.margin:
        return f"{item.a} hits {item.b} at {moment}."
    return f"{item.a} comes within the {show(study.collision.margin, 3)} margin of {item.b} at {moment}" + (
        ", and hits it." if hits else f"; the least clearance is {show(item.least, 3)}."
    )
