"""`linkwork synthesize`"""

import shlex
import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING

import linkwork
from linkwork._cli.options import JsonOption, OutOption, SetOption, TargetArgument, output_folder, overrides
from linkwork._cli.terminal import execute

if TYPE_CHECKING:
    from linkwork import SynthesisResult

_WIDTH = 100
_PHASES = ("dwell", "return_stroke", "working_stroke")


def synthesize_command(
    target: TargetArgument, out: OutOption = None, json: JsonOption = False, set: SetOption = None
) -> None:
    """Design a mechanism from a specification."""
    folder = output_folder(out, target, "synthesize")
    execute(lambda: linkwork.synthesize(target, out=folder, set=overrides(set)), _describe, json)


def _describe(result: "SynthesisResult") -> Iterator[str]:
    found, count = result.figures, len(result.figures["requirements"])
    tried = (
        f", the best of {found['designs_tried']:,} designs with seed {found['seed']}"
        if "seed" in found
        else ""
    )
    yield f"{found['name']}: {found['design'].replace('_', ' ')}{tried}"
    name_width, value_width = (max(len(row[column]) for row in result.table[:count]) for column in (0, 1))
    for name, measured, asked in result.table[:count]:
        yield f"{name:<{name_width}}  {measured:>{value_width}}" + (f"  asked: {asked}" if asked else "")
    if timing := found.get("timing"):
        show = result.mechanism.units.show_angle
        phases = (f"{key.replace('_', ' ')} {show(timing[key], 4)}" for key in _PHASES)
        yield f"{timing['direction']}: {', '.join(phases)}; the output leaves {timing['exit']}"
    if found["full_turn"]:
        yield "a full turn has no branch or assembly defect"
    # Joined by a space that does not break, which the terminal shows as a plain one.
    sizes = ", ".join(f"{name} {value}".replace(" ", "\xa0") for name, value, _ in result.table[count:])
    yield from textwrap.wrap(sizes, _WIDTH, break_on_hyphens=False)
    yield f"Next: linkwork run {shlex.quote(str(result.files[0]))}"
