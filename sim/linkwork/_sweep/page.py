"""The page of `sweep`."""

from collections.abc import Sequence

import numpy as np

from linkwork._model.results import Result
from linkwork._model.study import Study
from linkwork._report.blocks import Block, Section, Table
from linkwork._report.page import page
from linkwork._sweep.plots import (
    distribution_plots,
    grid_plots,
    influence_plots,
    influences,
    status_plot,
)
from linkwork._sweep.statuses import OK, Column, Row
from linkwork._sweep.table import known, results_of, shown, telling, values_of

_MOST_PLOTTED, _MOST_TABULATED = 6, 5
_MOST_ROWS = 200


def sweep_page(
    result: Result, study: Study, varied: Sequence[Column], rows: Sequence[Row], grid: bool
) -> str:
    results = results_of(study, varied, rows)
    main = telling(results, rows, _MOST_PLOTTED)
    changing = [column for column in varied if len({row[column.name] for row in rows}) > 1]
    if grid and len(changing) <= 2:
        sections = [Section("Results", grid_plots(changing, main, rows))]
    else:
        sections = [
            Section(
                "What matters",
                [*_influence_table(changing, main, rows), *influence_plots(changing, main, rows)],
            ),
            Section("Spread", distribution_plots(main, rows)),
        ]
    failed = [row for row in rows if row["status"] != OK]
    sections += [
        Section(
            "Cases that did not pass",
            [*status_plot(changing, rows), _cases(varied, [], failed, True)] if failed else [],
        ),
        Section("All results", _ranges(results, rows)),
        Section("Cases", [_cases(varied, main[:_MOST_TABULATED], rows, False)]),
    ]
    figures = result.figures
    facts = {
        "Cases": f"{len(rows)} {'on a grid' if grid else 'at random'}",
        "Passed": str(len(rows) - len(failed)),
        "Engine": figures["engine"],
        **({} if grid else {"Seed": str(figures["seed"])}),
    }
    return page(
        f"{study.name}: sweep", result, sections, units=study.units, subtitle=study.description, facts=facts
    )


def _influence_table(varied: Sequence[Column], results: Sequence[Column], rows: Sequence[Row]) -> list[Block]:
    if not varied or not results or len(rows) <= 2 * len(varied) + 2:  # too few cases to fit
        return []
    shares = np.array([influences(varied, result, rows) for result in results]).T
    cells = [
        [column.name, *(f"{share:.0%}" for share in row)] for column, row in zip(varied, shares, strict=True)
    ]
    caption = "The share of each result's variance that the value explains, by a fit of parabolas."
    return [Table(("Varied", *(result.name for result in results)), cells, caption)]


def _ranges(results: Sequence[Column], rows: Sequence[Row]) -> list[Block]:
    cells: list[list[str | float]] = []
    for column in results:
        values = values_of(column, rows)
        found, ends = known(values), (np.nanargmin(values), np.nanargmax(values))
        least, most = (f"case {rows[int(end)]['case']}" for end in ends)
        cells.append([column.label, found.min(), least, found.mean(), found.std(), found.max(), most])
    return [Table(("Result", "Least", "", "Mean", "Standard deviation", "Most", ""), cells)] if cells else []


def _cases(varied: Sequence[Column], results: Sequence[Column], rows: Sequence[Row], reasons: bool) -> Table:
    last = ["status", "reason"] if reasons else ["status"]
    columns = [*varied, *results]
    cells = [
        [row["case"], *(shown(column, row[column.name]) for column in columns), *(row[name] for name in last)]
        for row in rows[:_MOST_ROWS]
    ]
    caption = f"The first {_MOST_ROWS} of {len(rows)}; results.csv has all." if len(rows) > _MOST_ROWS else ""
    return Table(("case", *(column.label for column in columns), *last), cells, caption)
