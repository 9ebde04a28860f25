"""`linkwork tune`"""

import shlex
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import linkwork
from linkwork._cli.options import JsonOption, OutOption, SetOption, TargetArgument, output_folder, overrides
from linkwork._cli.progress import progress_bar
from linkwork._cli.terminal import execute

if TYPE_CHECKING:
    from linkwork import TuneResult


def tune_command(
    target: TargetArgument, out: OutOption = None, json: JsonOption = False, set: SetOption = None
) -> None:
    """Find the controller's gains, and verify them in PyBullet."""

    def workflow() -> "TuneResult":
        with progress_bar() as progress:
            return linkwork.tune(
                target, out=output_folder(out, target, "tune"), set=overrides(set), progress=progress
            )

    execute(workflow, _describe, json)


def _describe(result: "TuneResult") -> Iterator[str]:
    from linkwork._model.tuning import Standing
    from linkwork._tuning.words import LABELS, binding, shown

    study, figures = result.study, result.figures
    objective = LABELS[figures["objective"]]
    yield f"{study.name}: the least {objective} of {figures['runs']} sets of gains, verified in PyBullet"
    keys = {"rms_error": "rms_tracking_error", "peak_effort": "peak_effort"}
    if figures["objective"] in ("settling_time", "overshoot"):
        keys[figures["objective"]] = figures["objective"]
    for side in ("before", "after"):
        own = figures[side]
        measures = [f"{LABELS[name]} {shown(study, name, own[key])}" for name, key in keys.items()]
        margins = " and ".join(shown(study, name, own[name]) for name in ("gain_margin", "phase_margin"))
        yield f"{side + ':':<7} " + (
            f"{', '.join(measures)}, margins {margins}" if own["stable"] else "unstable"
        )
    yield from _gain_lines(figures["after"]["controller"])
    if bound := binding(study, tuple(Standing(**each) for each in figures["limits"])):
        yield f"held back by {bound}"
    yield f"Next: linkwork run {shlex.quote(str(result.files[0]))}"


def _gain_lines(controller: Mapping[str, Any]) -> Iterator[str]:
    gains = {name: controller[name] for name in ("kp", "kd", "ki") if name in controller}
    if controller["type"] == "task_pd":
        yield ", ".join(f"{name} {value:g}" for name, value in gains.items())
        return
    for drive in gains["kp"]:
        yield f"drive {drive}: " + ", ".join(f"{name} {values[drive]:g}" for name, values in gains.items())
