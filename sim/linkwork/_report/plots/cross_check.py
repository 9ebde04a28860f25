"""The sections on how far a run can be trusted."""

import numpy as np

from linkwork._model.results import Closeup, RunResult
from linkwork._report.blocks import Section
from linkwork._report.plots.figures import Series, line_plot
from linkwork._report.plots.motion import TIME, time_plot

MEANINGS = {
    "loop gap": "how far a joint has come apart, or a coupling slipped",
    "kinematic error": "any part of a link, from exact kinematics",
    "closed-form error": "any point, from the textbook solution",
    "dynamic error": "any part of a link, from the exact engine's run",
    "force balance": "accelerations that the exact dynamics and the contact forces do not explain",
    "penetration": "how deep parts sank into each other",
    "half-step shift": "any part of a link, from the same run at half the step",
    "tracking error": "from the commanded motion",
    "energy error": "energy that work and losses do not explain",
}
_ROUNDING = 1e-13  # [m]
_DEPTH = 1e-3  # of the peak or the tolerance; a dip further than this would squash the rest


def error_section(result: RunResult, closeup: Closeup) -> Section:
    units, t = result.study.units, closeup.trajectory.t
    scale, unit = (1e-6, "µm") if units.length in ("m", "cm", "mm") else (units.metres, units.length)
    tolerances = {check.name: check.tolerance for check in result.checks}
    plots = []
    for name, error in closeup.errors.items():
        if not np.any(error > _ROUNDING):
            continue  # an open chain has no loop gap to draw
        tolerance = tolerances.get(name)
        floor = _DEPTH * min(np.nanmax(error), tolerance or np.inf)
        series = [Series(name, t, np.maximum(error, floor) / scale)]
        levels = {"tolerance": tolerance / scale} if tolerance else {}
        title = name[:1].upper() + name[1:]
        plots.append(line_plot(title, TIME, f"[{unit}]", series, levels=levels, log_y=True))
    return Section("Cross-check", plots)


def energy_section(closeup: Closeup) -> Section:
    t = closeup.trajectory.t
    plots = time_plot("Energy", "[J]", t, {name: rows for name, rows in closeup.energy.items() if rows.any()})
    series = [
        Series(f"{engine} engine", t[: len(rows)], rows) for engine, rows in closeup.energy_error.items()
    ]
    return Section("Energy", plots + ([line_plot("Energy error", TIME, "[J]", series)] if series else []))
