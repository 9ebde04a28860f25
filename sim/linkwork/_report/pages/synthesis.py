"""The page of `synthesize`."""

from collections.abc import Sequence

from linkwork._model.design import Chart
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._report.blocks import Animation, Picture, Plot, Section, Table, colour
from linkwork._report.page import page
from linkwork._report.plots.figures import Series, line_plot
from linkwork._report.plots.sketch import sketch

_SIZES_IN_A_ROW = 7


def synthesis_page(
    result: Result,
    mechanism: Mechanism,
    table: Sequence[tuple[str, str, str]],
    charts: Sequence[Chart],
    moving: Animation,
    extra: Sequence[Section],
) -> str:
    """`table` has a row for each of the result's requirements, and then one for each dimension."""
    figures, count = result.figures, len(result.figures["requirements"])
    rows = [
        [name, measured, asked or "–", "–" if not asked else "yes" if entry["ok"] else "NO"]
        for (name, measured, asked), entry in zip(table, figures["requirements"], strict=False)
    ]
    caption = "Measured on mechanism.yaml by the general solver."
    colours = {link.name: colour(index) for index, link in enumerate(mechanism.moving_links)}
    batches = [table[first : first + _SIZES_IN_A_ROW] for first in range(count, len(table), _SIZES_IN_A_ROW)]
    sizes = [Table([row[0] for row in batch], [[row[1] for row in batch]]) for batch in batches]
    sections = [
        Section(
            "Requirements", [Table(["", "Measured", "Asked", "Met"], rows, caption), *map(_plot, charts)]
        ),
        Section("The design", [Picture(sketch(mechanism, colours)), *sizes, moving]),
        *extra,
    ]
    facts = {"Design": figures["design"].replace("_", " ")}
    if figures["full_turn"] is not None:
        facts["Full turn"] = "no defect" if figures["full_turn"] else "defective"
    if timing := figures.get("timing"):
        facts |= {"Crank": timing["direction"], "Exit from the dwell": timing["exit"]}
    if "seed" in figures:
        facts |= {"Designs tried": f"{figures['designs_tried']:,}", "Seed": str(figures["seed"])}
    title = f"Design of {mechanism.name}"
    return page(title, result, sections, units=mechanism.units, subtitle=mechanism.description, facts=facts)


def _plot(chart: Chart) -> Plot:
    series = [Series(curve.name, curve.x, curve.y, curve.style) for curve in chart.curves]
    return line_plot(chart.title, chart.x_label, chart.y_label, series, equal=chart.to_scale)
