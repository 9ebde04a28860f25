"""The page of `tune`."""

from collections.abc import Mapping
from typing import Any

from linkwork._model.results import Result, RunResult
from linkwork._model.study import Study
from linkwork._model.tuning import Findings
from linkwork._report.blocks import Block, Section, Table, Text
from linkwork._report.page import page
from linkwork._tuning.plots import margin_plots, run_plots, step_plots, trade_off_plots
from linkwork._tuning.words import LABELS, binding, label_of, limit_of, shown

_SIDES = ("before", "after")


def tuning_page(
    result: Result, study: Study, findings: Findings, before: RunResult | None, after: RunResult | None
) -> str:
    figures = result.figures
    controller = figures["after"]["controller"]
    runs = {side: run for side, run in zip(_SIDES, (before, after), strict=True) if run}
    bound = binding(study, findings.standings)
    limits = [
        (label_of(each), shown(study, each.name, each.value, each.drive), limit_of(study, each), each.state)
        for each in findings.standings
    ]
    why = f"The {LABELS[findings.objective]} is held back by {bound}." if bound else "No limit binds."
    sections = [
        Section(
            "Before and after",
            [_comparison(study, findings, figures), _gains(figures), *run_plots(study, runs)],
        ),
        Section("Limits", [Text(why), Table(("Limit", "Tuned", "Allowed", "State"), limits)]),
        Section("Step response", [Text(_STEP_TEXT), *step_plots(findings)]),
        Section("Margins over the motion", [Text(_MARGIN_TEXT), *margin_plots(study, findings)]),
        Section("Error against effort", [Text(_TRADE_TEXT), *trade_off_plots(study, findings)]),
        Section("Over the ranges", _plants(study, findings)),
    ]
    facts = {
        "Objective": LABELS[findings.objective],
        "Controller": controller["type"],
        "Control rate": "continuous" if controller["rate"] == "continuous" else f"{controller['rate']:g} Hz",
        **({"Delay": f"{controller['delay'] * 1e3:g} ms"} if controller["delay"] else {}),
        "Feed-forward": controller["feedforward"],
        "Gains simulated": str(figures["runs"]),
        "Seed": str(figures["seed"]),
    }
    return page(
        f"{study.name}: tuning", result, sections, units=study.units, subtitle=study.description, facts=facts
    )


_STEP_TEXT = "A step too small to saturate the motor, with the mechanism held at one pose."
_MARGIN_TEXT = (
    "By how much the efforts of all drives can be scaled, or delayed in phase, before the loop is unstable. "
    "A gain margin of 1 is none."
)
_TRADE_TEXT = "Each dot is a set of gains that has the margins, as the exact engine ran it."


def _comparison(study: Study, findings: Findings, figures: Mapping[str, Any]) -> Table:
    def row(name: str, key: str, where: str, exact: bool = False) -> list[str]:
        sides = [figures[side] for side in _SIDES]
        values = [(side["exact"] if exact else side)[key] for side in sides]
        cells = [
            shown(study, name, value) if side["stable"] else "unstable"
            for side, value in zip(sides, values, strict=True)
        ]
        return [LABELS[name], where, *cells, _change(*values) if name.endswith(("error", "effort")) else ""]

    keys = {
        "rms_error": "rms_tracking_error",
        "peak_error": "max_tracking_error",
        "peak_effort": "peak_effort",
    }
    step = "exact engine" if findings.stepped else "small step, worst pose"
    rows = [
        *(row(name, key, "PyBullet") for name, key in keys.items()),
        *(row(name, key, "exact engine", exact=True) for name, key in keys.items()),
        *(row(name, name, step) for name in ("settling_time", "overshoot")),
        *(row(name, name, "worst pose") for name in ("gain_margin", "phase_margin")),
    ]
    return Table(("Measure", "From", "Before", "After", "Change"), rows)


def _change(before: float | None, after: float | None) -> str:
    if not before or not after:
        return ""
    return f"÷ {before / after:.3g}" if before > 2 * after else f"{(after / before - 1) * 100:+.1f} %"


def _gains(figures: Mapping[str, Any]) -> Table:
    before, after = (figures[side]["controller"] for side in _SIDES)
    names = [name for name in ("kp", "kd", "ki") if name in after]
    drives = list(after["kp"]) if isinstance(after["kp"], dict) else [None]
    rows = [
        [
            drive or "all",
            *(side[name][drive] if drive else side[name] for name in names for side in (before, after)),
        ]
        for drive in drives
    ]
    return Table(
        ("Drive", *(f"{name} {side}" for name in names for side in _SIDES)), rows, "Gains are in SI units."
    )


def _plants(study: Study, findings: Findings) -> list[Block]:
    if len(findings.after.plants) == 1:
        return []
    names = list(
        dict.fromkeys([findings.objective, "rms_error", "peak_effort", "gain_margin", "phase_margin"])
    )
    rows = [
        [
            plant,
            shown(study, names[0], findings.before.plants[plant][names[0]]),
            *(shown(study, name, after[name]) for name in names),
        ]
        for plant, after in findings.after.plants.items()
    ]
    header = ("Mechanism", f"{LABELS[names[0]]} before", *(LABELS[name] for name in names))
    return [Table(header, rows, "In the exact engine. The controller keeps the nominal model.")]
