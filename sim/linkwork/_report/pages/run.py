"""The pages of `run` and `kinematics`."""

from collections.abc import Iterable, Mapping
from typing import Any

from linkwork._model.results import Closeup, KinematicsResult, RunResult
from linkwork._report.blocks import Section, Table
from linkwork._report.page import page
from linkwork._report.plots.contacts import contact_section
from linkwork._report.plots.cross_check import MEANINGS, energy_section, error_section
from linkwork._report.plots.elements import cam_sections, motor_section
from linkwork._report.plots.forces import force_section
from linkwork._report.plots.frames import frame_sections, link_section
from linkwork._report.plots.motion import drive_section, point_section, shaded_after, target_section
from linkwork._report.viewer.animation import animation, traced_points
from linkwork._report.viewer.parts import Triangles

# Scalars of `Result.figures`, at its top or one level down, that say how a run was made.
_SETTINGS = {
    "engine": ("Engine", ""),
    "step": ("Step", " s"),
    "iterations": ("Solver iterations", ""),
    "refinements": ("Refinements", ""),
    "type": ("Controller", ""),
    "kp": ("kp", ""),
    "kd": ("kd", ""),
    "ki": ("ki", ""),
    "rate": ("Control rate", " Hz"),
    "delay": ("Delay", " s"),
    "feedforward": ("Feed-forward", ""),
    "mobility": ("Mobility", ""),
}
_WORDS = {
    "pybullet": "PyBullet",
    "pd": "PD",
    "pid": "PID",
    "task_pd": "task-space PD",
    "python": "a Python function",
    "inverse_dynamics": "inverse dynamics",
}


def run_page(
    result: RunResult, solids: Mapping[str, Triangles], extra_sections: Iterable[Section] = ()
) -> str:
    """`solids` are by link, each in its link's own frame."""
    closeup = result._closeup or Closeup(result.trajectory, result.forces, result.errors)
    sections = [error_section(result, closeup), energy_section(closeup), *extra_sections]
    return _motion_page(result, closeup, solids, sections, "Simulated motion")


def kinematics_page(
    result: KinematicsResult,
    closeup: Closeup,
    solids: Mapping[str, Triangles],
    extra_sections: Iterable[Section] = (),
) -> str:
    return _motion_page(result, closeup, solids, extra_sections, "Exact motion")


def _motion_page(
    result: RunResult | KinematicsResult,
    closeup: Closeup,
    solids: Mapping[str, Triangles],
    extra: Iterable[Section],
    heading: str,
) -> str:
    study, trajectory = result.study, closeup.trajectory
    mechanism = study.mechanism
    points = traced_points(study)
    links = list(trajectory.orientation_target if study.show.links is None else study.show.links)
    contacts = closeup.forces.contacts if closeup.forces else {}
    scene = animation(mechanism, trajectory, solids, traced=points, contacts=contacts.values())
    sections = [Section(heading, [scene])]
    if len(trajectory.t) > 1:
        drives = drive_section(study, trajectory, tracked=isinstance(result, RunResult))
        sections += [
            target_section(study, trajectory),
            Section(drives.title, [*drives.blocks, *_gain_table(result.figures.get("controller", {}))]),
            *extra,
            point_section(study, trajectory, points),
            link_section(study, trajectory, links),
            *frame_sections(study, trajectory),
        ]
        sections.append(contact_section(study, trajectory.t, contacts, result.figures.get("contacts", {})))
        sections += cam_sections(study)
        sections += [force_section(study, trajectory.t, closeup.forces)] if closeup.forces else []
        sections.append(
            motor_section(study, trajectory, closeup.forces.effort if closeup.forces else trajectory.effort)
        )
    facts = {"Mechanism": mechanism.name, "Duration": f"{study.duration:.4g} s", **_settings(result.figures)}
    if closeup.horizon is not None:
        sections = [shaded_after(section, closeup.horizon, "chaotic") for section in sections]
        facts["Path holds until"] = f"{closeup.horizon:.3g} s"
    subtitle = study.description or mechanism.description
    return page(
        study.name, result, sections, units=study.units, subtitle=subtitle, facts=facts, meanings=MEANINGS
    )


def _gain_table(controller: Mapping[str, Any]) -> list[Table]:
    gains = {name: each for name, each in controller.items() if isinstance(each, Mapping) and len(each) > 1}
    rows = [[drive, *(each[drive] for each in gains.values())] for drive in gains.get("kp", ())]
    return [Table(["Drive", *gains], rows, "The controller's gains, in SI units.")] if rows else []


def _settings(figures: Mapping[str, object]) -> dict[str, str]:
    groups = [figures.get(name) for name in ("settings", "controller")]
    flat = {
        key: value
        for group in (figures, *groups)
        if isinstance(group, Mapping)
        for key, value in group.items()
    }
    if flat.get("type") == "none":
        flat.pop("rate", None)
    shown = {label: _setting(flat.get(key), unit) for key, (label, unit) in _SETTINGS.items() if key in flat}
    return {label: text for label, text in shown.items() if text}


def _setting(value: object, unit: str) -> str:
    if isinstance(value, Mapping):  # the gains of several drives have a table
        return _setting(next(iter(value.values())), unit) if len(value) == 1 else ""
    if value in (None, "none", 0):
        return ""
    if isinstance(value, float):
        return f"{value * 1e3:.3g} ms" if unit == " s" else f"{value:.5g}{unit}" if unit else f"{value:.4g}"
    return _WORDS.get(str(value), str(value))
