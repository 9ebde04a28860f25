"""Tuning's figures in words and in the file's units, for the page, the terminal and the verdict."""

import math

from linkwork._model.study import Study
from linkwork._model.tuning import Standing

LABELS = {
    "rms_error": "RMS error",
    "peak_error": "peak error",
    "settling_time": "settling time",
    "overshoot": "overshoot",
    "rms_effort": "RMS effort",
    "peak_effort": "peak effort",
    "gain_margin": "gain margin",
    "phase_margin": "phase margin",
    "chatter": "encoder chatter",
    "max_effort": "motor's effort",
    "max_speed": "motor's speed",
}


def unit_of(study: Study, name: str, drive: str | None = None) -> tuple[float, str]:
    """The size in SI, and the name, of the unit to show a measure in."""
    units = study.units
    slides = {
        study.mechanism.coordinates[each].slides for each in ([drive] if drive else study.mechanism.drives)
    }
    if name.endswith("effort"):
        return 1.0, " or ".join("N" if each else "N m" for each in sorted(slides))
    if name.endswith(("error", "speed")):
        slides = {True} if study.target and name.endswith("error") and not drive else slides
        size, unit = units.of_coordinate(True in slides)
        return (size, unit + "/s" * name.endswith("speed")) if len(slides) == 1 else (1.0, "rad or m")
    others = {"settling_time": (1.0, "s"), "gain_margin": (1.0, "×"), "phase_margin": (math.pi / 180, "deg")}
    return others.get(name, (0.01, "%"))


def shown(study: Study, name: str, value: float | None, drive: str | None = None) -> str:
    if value is None or not math.isfinite(value):
        return "never" if name == "settling_time" else "–"
    size, unit = unit_of(study, name, drive)
    return f"{float(f'{value / size:.4g}'):g} {unit}"


def label_of(standing: Standing) -> str:
    return LABELS[standing.name] + (f" at {standing.drive}" if standing.drive else "")


def limit_of(study: Study, standing: Standing) -> str:
    side = "at least" if standing.name.endswith("margin") else "at most"
    return f"{side} {shown(study, standing.name, standing.bound, standing.drive)}"


def binding(study: Study, standings: tuple[Standing, ...]) -> str:
    """The limits that keep the result from being better; empty if none does."""
    return " and ".join(
        f"the {label_of(each)} ({limit_of(study, each)})" for each in standings if each.state == "binds"
    )
