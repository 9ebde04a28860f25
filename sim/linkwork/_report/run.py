"""The pages of `run` and `kinematics`."""

from collections.abc import Iterable, Mapping

from linkwork._model.results import KinematicsResult, RunResult
from linkwork._report.animation import animation, interesting_points
from linkwork._report.blocks import Section
from linkwork._report.forces import force_section
from linkwork._report.motion import drive_section, error_section, point_section, target_section
from linkwork._report.page import page
from linkwork._report.parts import Triangles

# Scalars of `Result.figures`, at its top or one level down, that say how a run was made.
_SETTINGS = {
    "engine": ("Engine", ""),
    "step": ("Step", " s"),
    "iterations": ("Solver iterations", ""),
    "refinements": ("Refinements", ""),
    "controller": ("Controller", ""),
    "type": ("Controller", ""),
    "kp": ("kp", ""),
    "kd": ("kd", ""),
    "ki": ("ki", ""),
    "rate": ("Control rate", " Hz"),
    "feedforward": ("Feed-forward", ""),
    "mobility": ("Mobility", ""),
}


def run_page(
    result: RunResult, solids: Mapping[str, Triangles], extra_sections: Iterable[Section] = ()
) -> str:
    """`solids` are by link, each in its link's own frame."""
    return _motion_page(result, solids, [error_section(result), *extra_sections], "Simulated motion")


def kinematics_page(
    result: KinematicsResult, solids: Mapping[str, Triangles], extra_sections: Iterable[Section] = ()
) -> str:
    return _motion_page(result, solids, extra_sections, "Exact motion")


def _motion_page(
    result: RunResult | KinematicsResult,
    solids: Mapping[str, Triangles],
    extra: Iterable[Section],
    heading: str,
) -> str:
    study, trajectory = result.study, result.trajectory
    mechanism = study.mechanism
    points = [study.target.point] if study.target else interesting_points(mechanism)
    sections = [Section(heading, [animation(mechanism, trajectory, solids, traced=points)])]
    if len(trajectory.t) > 1:
        sections += [
            target_section(study, trajectory),
            drive_section(study, trajectory, tracked=isinstance(result, RunResult)),
            *extra,
            point_section(study, trajectory, points),
        ]
        sections += [force_section(study, trajectory.t, result.forces)] if result.forces else []
    facts = {"Mechanism": mechanism.name, "Duration": f"{study.duration:.4g} s", **_settings(result.figures)}
    subtitle = study.description or mechanism.description
    return page(study.name, result, sections, units=study.units, subtitle=subtitle, facts=facts)


def _settings(figures: Mapping[str, object]) -> dict[str, str]:
    groups = [figures.get(name) for name in ("settings", "controller", "gains")]
    flat = {
        key: value
        for group in (figures, *groups)
        if isinstance(group, Mapping)
        for key, value in group.items()
    }
    shown = {label: _setting(flat.get(key), unit) for key, (label, unit) in _SETTINGS.items() if key in flat}
    return {label: text for label, text in shown.items() if text}


def _setting(value: object, unit: str) -> str:
    if isinstance(value, Mapping):
        if len(value) == 1:
            return _setting(next(iter(value.values())), unit)
        return ", ".join(f"{name} {_setting(each, unit)}" for name, each in value.items())
    if isinstance(value, float):
        return "continuous" if value == float("inf") else f"{value:.4g}{unit}"
    return "" if value in (None, "none") else str(value)
