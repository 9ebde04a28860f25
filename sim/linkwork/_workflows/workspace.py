"""`workspace`: where a point can go, and how near to a singularity it is there."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from linkwork._formats.parsing.names import suggestion
from linkwork._formats.result_tables import columns_csv
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.workspace import Reachable, explore
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._model.study import Study
from linkwork._report.viewer.animation import interesting_points
from linkwork._verification.unused_keys import NOT_USED
from linkwork._workflows.loading import Overrides, Source, load_any
from linkwork._workflows.saving import save

_FEWEST_SAMPLES, _MOST_SAMPLES = 10, 1_000_000


@dataclass(frozen=True, eq=False, kw_only=True)
class WorkspaceResult(Result):
    """One row for each pose sampled. SI."""

    mechanism: Mechanism
    point: str
    position: Array  # (n, 3)
    measure: Array  # (n,) 0 at a singular pose, 1 at the best
    q: Mapping[str, Array]  # (n,) by independent joint


def workspace(
    target: Source,
    *,
    point: str | None = None,
    samples: int = 10_000,
    out: str | Path | None = None,
    set: Overrides = None,
) -> WorkspaceResult:
    """The places that `point` reaches within all joint limits, on the drawn assembly mode.

    By default the point is the study's target, or `tool`, or the last moving point that is not a joint.
    """
    if not isinstance(samples, int) or not _FEWEST_SAMPLES <= samples <= _MOST_SAMPLES:
        mend = f"Give a whole number from {_FEWEST_SAMPLES} to {_MOST_SAMPLES}."
        raise InputError(f"a workspace cannot have {samples} samples", mend)
    loaded = load_any(target, set)
    mechanism = loaded.mechanism if isinstance(loaded, Study) else loaded
    point = _chosen_point(loaded, mechanism, point)
    found = explore(Solver(mechanism), point, samples)
    result = WorkspaceResult(
        mechanism=mechanism,
        point=point,
        position=found.position,
        measure=found.measure,
        q=dict(zip(found.joints, found.q.T, strict=True)),
        figures={
            "name": mechanism.name,
            "point": point,
            "samples": len(found.q),
            "dimension": found.dimension,
            "min": found.position.min(axis=0),
            "max": found.position.max(axis=0),
            "min_measure": float(found.measure.min()),
        },
        notes=(*mechanism.notes, *_notes(mechanism, found)),
    )
    inputs = (*loaded.sources, *mechanism.sources)
    return result if out is None else save(result, out, _files(result, found), inputs)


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


def _notes(mechanism: Mechanism, found: Reachable) -> list[str]:
    travel = mechanism.units.show_length(mechanism.size, 3)
    notes = [
        f"Nothing stops '{name}', so it was slid by {travel} at most. Give it `limits`."
        for name in found.unbounded
    ]
    if mechanism.obstacles:
        notes.append(f"{NOT_USED}: `obstacles`, since poses are counted whether or not they collide.")
    if found.unexplored:
        notes.append(
            f"{found.unexplored} of its freedoms move no revolute or prismatic joint, and were left still."
        )
    return notes


def _files(result: WorkspaceResult, found: Reachable) -> dict[str, str]:
    from linkwork._geometry.solids import link_surfaces
    from linkwork._report.pages.workspace import workspace_page

    columns = dict(zip("xyz", result.position.T, strict=True)) | {"measure": result.measure}
    columns |= {f"{name}.q": q for name, q in result.q.items()}
    report = workspace_page(result, result.mechanism, result.point, found, link_surfaces(result.mechanism))
    return {"workspace.csv": columns_csv(columns), "report.html": report}
