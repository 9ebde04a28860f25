"""`workspace`: where a point can go, how near to a singularity it is there, and whether parts collide."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from linkwork._formats.parsing.names import suggestion
from linkwork._formats.quantities.dimensions import LENGTH
from linkwork._formats.quantities.numbers import Numbers
from linkwork._formats.result_tables import columns_csv
from linkwork._geometry.collision.pairs import named_pairs, part_pairs
from linkwork._geometry.collision.poses import colliding_poses
from linkwork._geometry.collision.whole_range import whole_range
from linkwork._geometry.solids import link_surfaces, mesh_notes
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.tilts import Tilts, reachable_tilts
from linkwork._kinematics.workspace import Reachable, explore
from linkwork._model.arrays import Array, BoolArray
from linkwork._model.errors import InputError, Location
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._model.study import Collision, Study
from linkwork._model.units import Units
from linkwork._planning.holding import held_still, with_base_held
from linkwork._planning.stacking import Stacking, planned_track, stack_for
from linkwork._report.viewer.animation import interesting_points
from linkwork._workflows.build import study_to_stack
from linkwork._workflows.loading import Overrides, Source, load_any
from linkwork._workflows.saving import save

_FEWEST_SAMPLES, _MOST_SAMPLES = 10, 1_000_000


@dataclass(frozen=True, eq=False, kw_only=True)
class WorkspaceResult(Result):
    """What `workspace` returns: a `Result` with one row for each of the n poses sampled.

    Attributes:
        mechanism: The assembled `Mechanism`.
        point: The name of the point whose reach was mapped.
        position: Where it is, (n, 3) [m].
        measure: The singularity measure, (n,), with no unit: 0 at a singular pose, and 1 at the best.
        q: The independent joints' coordinates by name, (n,) each [rad or m].
        collision_free: Whether no parts collide in the pose, (n,).
        tilts: With a `height`, the roll and pitch round the edge of what is reached there, one pair a row
            [rad]. Otherwise None.

    Example:
        >>> result = linkwork.workspace("four_bar", samples=100)
        >>> result.position[result.collision_free].shape
        (100, 3)
    """

    mechanism: Mechanism
    point: str
    position: Array
    measure: Array
    q: Mapping[str, Array]
    collision_free: BoolArray = field(default_factory=lambda: np.empty(0, dtype=bool))
    tilts: Array | None = None


def workspace(
    target: Source,
    *,
    point: str | None = None,
    samples: int = 10_000,
    height: float | str | None = None,
    out: str | Path | None = None,
    set: Overrides = None,
) -> WorkspaceResult:
    """Sample the places that a point reaches within all joint limits, in the drawn assembly mode.

    Each pose is also checked for collisions, with a study's `collision.margin` and `collision.ignore`.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping with a file's content, or one that
            is loaded.
        point: Its name. By default it is the study's target, or `tool`, or the last moving point that is not
            a joint.
        samples: How many poses, from 10 to 1,000,000.
        height: A height of the point [m, or text such as "380 mm"], at which the tilts of its link are also
            found.
        out: A folder for summary.json, workspace.csv, report.html and, with a height, tilts.csv. With None,
            nothing is written.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.

    Returns:
        A `WorkspaceResult`. Poses that collide are marked, and do not fail it.

    Raises:
        InputError: If a file or an argument is wrong.
        OutputError: If `out` cannot be written.

    Example:
        >>> linkwork.workspace("four_bar", point="P", samples=100).figures["dimension"]  # a curve
        1
    """
    if not isinstance(samples, int) or not _FEWEST_SAMPLES <= samples <= _MOST_SAMPLES:
        mend = f"Give a whole number from {_FEWEST_SAMPLES} to {_MOST_SAMPLES}."
        raise InputError(f"a workspace cannot have {samples} samples", mend)
    loaded = load_any(target, set)
    loaded = with_base_held(loaded) if isinstance(loaded, Study) else held_still(loaded)
    mechanism = loaded.mechanism if isinstance(loaded, Study) else loaded
    point = _chosen_point(loaded, mechanism, point)
    solver = Solver(mechanism)
    tilts = None if height is None else reachable_tilts(solver, point, _metres(mechanism, height))
    found = explore(solver, point, samples)
    stacking, hits = _collisions(loaded, solver, found)
    free = ~np.any([np.zeros(len(found.q), dtype=bool), *hits.values()], axis=0)
    result = WorkspaceResult(
        mechanism=mechanism,
        point=point,
        position=found.position,
        measure=found.measure,
        q=dict(zip(found.joints, found.q.T, strict=True)),
        collision_free=free,
        tilts=None if tilts is None else tilts.edge,
        figures={
            "name": mechanism.name,
            "point": point,
            "samples": len(found.q),
            "dimension": found.dimension,
            "min": found.position.min(axis=0),
            "max": found.position.max(axis=0),
            "min_measure": float(found.measure.min()),
            "collision_free": _extent(found.position[free]),
            "collisions": [{"a": a, "b": b, "samples": int(rows.sum())} for (a, b), rows in hits.items()],
            "layers": stacking.layers,
            **({"tilts": _tilt_figures(tilts)} if tilts else {}),
        },
        notes=(
            *mechanism.notes,
            *stacking.notes,
            *filter(None, [stacking.problem]),
            *_notes(mechanism, found),
        ),
    )
    inputs = (*loaded.sources, *mechanism.sources)
    return result if out is None else save(result, out, _files(result, found, stacking, hits), inputs)


def _chosen_point(loaded: Mechanism | Study, mechanism: Mechanism, point: str | None) -> str:
    if point is None:
        if isinstance(loaded, Study) and loaded.target:
            return loaded.target.point
        return (
            "tool"
            if "tool" in mechanism.points
            else (interesting_points(mechanism) or [*mechanism.points])[-1]
        )
    if point not in mechanism.points:
        raise InputError(f"there is no point named '{point}'", suggestion(point, mechanism.points))
    return point


def _collisions(
    loaded: Mechanism | Study, solver: Solver, found: Reachable
) -> tuple[Stacking, dict[tuple[str, str], BoolArray]]:
    """The mechanism as `parts` would build it, and the poses in which each pair of its parts collides."""
    mechanism = solver.mechanism
    collision = loaded.collision if isinstance(loaded, Study) else Collision()
    if mechanism.planar:
        stacking = _stacked(study_to_stack(loaded))
    else:
        stacking = Stacking(mechanism, {}, mesh_notes(mechanism))
    ignored = named_pairs(mechanism, collision.ignore, "ignore")
    pairs = part_pairs(stacking.mechanism, stacking.layers, ignored)
    return stacking, colliding_poses(solver, found.tree_q, pairs, collision.margin)


def _stacked(study: Study) -> Stacking:
    try:
        return stack_for(study, planned_track(study)[0])
    except InputError as error:  # a target out of reach is the very reason to ask for the workspace
        stacking = stack_for(study, whole_range(Solver(study.mechanism)))
        note = f"The planes are chosen for the whole range, since {error.problem}."
        return stacking._replace(notes=(*stacking.notes, note))


def _metres(mechanism: Mechanism, height: float | str) -> float:
    try:
        return Numbers(mechanism.units if isinstance(height, str) else Units()).value(height, LENGTH)
    except InputError as error:
        raise InputError(error.problem, error.mend, Location("--height")) from None


def _tilt_figures(tilts: Tilts) -> dict[str, Any]:
    from_upright = np.arccos(np.cos(tilts.edge).prod(axis=1))
    return {
        "link": tilts.link,
        "height": tilts.height,
        "every_way": from_upright.min(),
        "greatest": from_upright.max(),
    }


def _extent(positions: Array) -> dict[str, Any]:
    low, high = (positions.min(axis=0), positions.max(axis=0)) if len(positions) else (None, None)
    return {"samples": len(positions), "min": low, "max": high}


def _notes(mechanism: Mechanism, found: Reachable) -> list[str]:
    travel = mechanism.units.show_length(mechanism.size, 3)
    notes = [
        f"Nothing stops '{name}', so it was slid by {travel} at most. Give it `limits`."
        for name in found.unbounded
    ]
    if found.unexplored:
        notes.append(
            f"{found.unexplored} of its freedoms move no revolute or prismatic joint, and were left still."
        )
    return notes


def _files(
    result: WorkspaceResult, found: Reachable, stacking: Stacking, hits: Mapping[tuple[str, str], BoolArray]
) -> dict[str, str]:
    from linkwork._report.pages.workspace import workspace_page

    columns = dict(zip("xyz", result.position.T, strict=True)) | {"measure": result.measure}
    columns |= {f"{name}.q": q for name, q in result.q.items()}
    columns["collision_free"] = result.collision_free.astype(float)
    solids = link_surfaces(stacking.mechanism, stacking.layers)
    report = workspace_page(
        result, result.mechanism, result.point, found, solids, result.collision_free, hits, result.tilts
    )
    files = {"workspace.csv": columns_csv(columns), "report.html": report}
    if result.tilts is not None:
        files["tilts.csv"] = columns_csv(dict(zip(("roll", "pitch"), result.tilts.T, strict=True)))
    return files
