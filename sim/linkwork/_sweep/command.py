"""`sweep`: run a study for many values, on this machine's cores or on a cluster."""

from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from linkwork._formats.output import check_destinations
from linkwork._model.errors import InputError, Location
from linkwork._model.results import Result
from linkwork._model.study import Study, notes_of
from linkwork._sweep import journal
from linkwork._sweep.cluster import Cluster
from linkwork._sweep.dispatch import Dispatch
from linkwork._sweep.plan import Plan
from linkwork._sweep.processes import Cores
from linkwork._sweep.reader import read_sweep
from linkwork._sweep.rows import filled, results_csv
from linkwork._sweep.statuses import NOT_ASSEMBLED, OK, REFUSED, Row
from linkwork._verification.unused_keys import unused_keys
from linkwork._workflows.saving import save
from linkwork._workflows.study_files import open_study

if TYPE_CHECKING:  # the engines are the workers' business, and slow to import
    from linkwork._workflows.loading import Overrides, Source

_MOST_WORKERS = 1024
_VERBS = {NOT_ASSEMBLED: "could not be assembled", REFUSED: "were refused"}


@dataclass(frozen=True, eq=False, kw_only=True)
class SweepResult(Result):
    """One row for each case, as in results.csv."""

    study: Study  # as written, and not assembled
    rows: list[Row]  # None where a case has no such figure

    @property
    def columns(self) -> dict[str, NDArray[Any]]:
        """The same by column: numbers, with NaN for None, or text."""
        cells = {name: [row[name] for row in self.rows] for name in self.rows[0]}
        return {
            name: np.array(column, dtype=str if any(isinstance(cell, str) for cell in column) else float)
            for name, column in cells.items()
        }


def sweep(
    target: "Source",
    *,
    vary: Mapping[str, object] | None = None,
    steps: int | None = None,
    samples: int | None = None,
    engine: Literal["pybullet", "exact"] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    out: str | Path | None = None,
    set: "Overrides" = None,
    progress: Callable[[str, float], None] | None = None,
) -> SweepResult:
    """Run a study for a grid or a random sample of values.

    `vary`, `steps`, `samples` and `engine` go over the keys of the study's `sweep` section.
    Cases run in `workers` processes, one for each core by default, or on the Dask cluster at `scheduler`.
    Those that an earlier sweep into `out` finished are not run again.
    """
    _check_options(workers, scheduler)
    file = open_study(target, set)
    plan = read_sweep(file, vary or {}, {"steps": steps, "samples": samples, "engine": engine})
    cases, folder = plan.cases(), None if out is None else Path(out)
    plan.check(cases)
    inputs = (*file.study.sources, *file.study.mechanism.sources)
    if folder:
        check_destinations(folder, ("results.csv", "report.html", journal.NAME), inputs)

    def report(finished: int) -> None:
        if progress:
            progress(f"{len(cases)} cases", finished / len(cases))

    with closing(Cores(workers) if scheduler is None else Cluster(scheduler)) as runner:
        dispatch = Dispatch(plan, runner, journal.Journal(folder), report)
        rows = filled(dispatch.rows(cases))
    result = _result(plan, rows, dispatch)
    if folder is None:
        return result
    from linkwork._sweep.page import sweep_page

    page = sweep_page(result, file.study, [each.column for each in plan.varied], rows, grid=not plan.samples)
    return save(result, folder, {"results.csv": results_csv(rows), "report.html": page}, inputs)


def _check_options(workers: int | None, scheduler: str | None) -> None:
    if workers is not None and scheduler is not None:
        raise InputError("--workers is for this machine, and --scheduler for a cluster", "Give one of them.")
    if workers is not None and not 1 <= workers <= _MOST_WORKERS:
        raise InputError(f"it must be from 1 to {_MOST_WORKERS}, not {workers}", "", Location("--workers"))


def _result(plan: Plan, rows: list[Row], dispatch: Dispatch) -> SweepResult:
    study, counts = plan.values.file.study, Counter(str(row["status"]) for row in rows)
    firsts = {
        status: next(row for row in rows if row["status"] == status) for status in counts if status != OK
    }
    return SweepResult(
        study=study,
        rows=rows,
        figures={
            "name": study.name,
            "engine": plan.engine,
            "varied": [each.column.name for each in plan.varied],
            **({"seed": plan.seed} if plan.samples else {}),
            "cases": len(rows),
            "statuses": dict(counts),
            "resumed": dispatch.resumed,
        },
        failures=tuple(
            f"{counts[status]} of {len(rows)} cases {_VERBS.get(status, status)}. "
            f"The first is case {row['case']}: {row['reason']}"
            for status, row in firsts.items()
        ),
        warnings=_warnings(rows, dispatch.checked_less),
        notes=(*notes_of(study), *plan.notes, *unused_keys(study, plan.engine)),
    )


def _warnings(rows: list[Row], checked_less: int) -> tuple[str, ...]:
    warnings = []
    if warned := [row for row in rows if row["status"] == OK and row["reason"]]:
        warnings.append(
            f"{len(warned)} of {len(rows)} cases passed with warnings. "
            f"The first is case {warned[0]['case']}: {warned[0]['reason']}"
        )
    if checked_less:
        warnings.append(
            f"{checked_less} of the cases were finished by an earlier release, which did not judge the "
            f"dynamic error or look for stalled drives. Delete {journal.NAME} to run them again."
        )
    return tuple(warnings)
