"""`linkwork equilibrium`"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import linkwork
from linkwork._cli.options import JsonOption, OutOption, SetOption, TargetArgument, output_folder, overrides
from linkwork._cli.terminal import execute

if TYPE_CHECKING:
    from linkwork import EquilibriumResult

_MOST_LISTED = 12


def equilibrium_command(
    target: TargetArgument, out: OutOption = None, json: JsonOption = False, set: SetOption = None
) -> None:
    """Find the pose of rest, its reactions and its natural frequencies."""
    folder = output_folder(out, target, "equilibrium")
    execute(lambda: linkwork.equilibrium(target, out=folder, set=overrides(set)), _describe, json)


def _describe(result: "EquilibriumResult") -> Iterator[str]:
    study, figures = result.study, result.figures
    kind = "no" if not result.ok else "stable" if figures["stable"] else "unstable"
    yield f"{study.name}: {kind} rest"
    for name, value in list(figures["joints"].items())[: _MOST_LISTED * result.ok]:
        slides = study.mechanism.coordinates[name].slides
        yield f"{name} at {study.units.show_coordinate(round(value, 10) + 0.0, slides, digits=6)}"
    if frequencies := figures["natural_frequencies"][:_MOST_LISTED]:
        yield f"natural frequencies: {', '.join(f'{each:.5g}' for each in frequencies)} Hz"
