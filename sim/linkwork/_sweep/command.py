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
    """What `sweep` returns: a `Result` with one row for each case, as in results.csv.

    Attributes:
        study: The `Study` as it was written, and not assembled.
        rows: For each case, its values, `status` and figures by name, in SI. A figure that the case lacks is
            None.

    Example:
        >>> result = linkwork.sweep("four_bar_cycle", vary={"crank": [30]}, engine="exact")
        >>> result.rows[0]["status"], result.columns["crank"].tolist()
        ('ok', [0.03])
    """

    study: Study
    rows: list[Row]

    @property
    def columns(self) -> dict[str, NDArray[Any]]:
        """The `rows` by column, as arrays of text, or of numbers with NaN for None."""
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

    `vary`, `steps`, `samples` and `engine` override the keys of the study's `sweep` section.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping with a file's content, or one that
            is loaded. A mechanism gets its default study. One that is loaded has no parameters left, so vary
            it by path.
        vary: The values for each parameter or dotted path: a list, a range such as "30..40", or a tolerance
            such as "±0.1". Bare lengths and angles are in the file's units.
        steps: How many values a grid takes from each range. The default is 5.
        samples: How many random cases to run, instead of the grid.
        engine: "pybullet", the default, or "exact".
        workers: How many processes to use on this machine. The default is one for each core.
        scheduler: The address of a Dask scheduler, to run on its cluster instead.
        out: A folder for summary.json, results.csv and report.html. With None, nothing is written. Cases that
            an earlier sweep into it finished are not run again.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.
        progress: A function that is called with each stage's name and the share done, from 0 to 1.

    Returns:
        A `SweepResult`. It is `ok` if every case is; a case that fails does not stop the others.

    Raises:
        InputError: If a file, a varied name or an argument is wrong.
        OutputError: If `out` cannot be written.

    Example:
        >>> result = linkwork.sweep("four_bar_cycle", vary={"crank": [30, 70]}, engine="exact")
        >>> result.columns["status"].tolist()  # the long crank cannot turn fully
        ['ok', 'failed']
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
