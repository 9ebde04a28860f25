"""`linkwork parts`: what to print or cut in order to build a mechanism."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from linkwork._formats.parts import part_files, part_rows
from linkwork._geometry.pins import stack_pins
from linkwork._geometry.planes import planes
from linkwork._geometry.printing import printable_parts
from linkwork._geometry.sizes import default_sizes
from linkwork._geometry.solids import mesh_notes
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._model.study import Study, notes_of
from linkwork._planning.holding import with_base_held
from linkwork._planning.stacking import Stacking, planned_track, stack_for
from linkwork._workflows.loading import Overrides, Source, inputs_of, load_study
from linkwork._workflows.saving import save

_USUAL_FIT = 0.3e-3  # a running fit on a filament printer [m]
_THINNEST = 0.4e-3  # two printed layers [m]


@dataclass(frozen=True, eq=False, kw_only=True)
class PartsResult(Result):
    """What `parts` returns. `figures["parts"]` has the rows of the parts list.

    Attributes:
        study: The `Study` whose motion the stack allows.
        layers: The motion plane of each link, from 1. It is empty for a spatial mechanism.
        fit: How much wider a bore is than its pin [m].

    Example:
        >>> linkwork.parts("four_bar").fit
        0.0003
    """

    study: Study
    layers: Mapping[str, int]
    fit: float


def parts(
    target: Source,
    *,
    out: str | Path | None = None,
    set: Overrides = None,
    fit: float | None = None,
) -> PartsResult:
    """Make the links, pins, spacers and base of a mechanism, to print or to cut.

    A planar mechanism also gets a dimensioned drawing of each link, and an assembly drawing.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping with a file's content, or one that
            is loaded. A mechanism gets its default study.
        out: A folder for summary.json, parts.csv, report.html, and the STL, DXF and SVG files, which are in
            mm. With None, nothing is written.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.
        fit: How much wider each bore is than its pin [m]. By default it is 0.3 mm, or less for thin pins.

    Returns:
        A `PartsResult`. It is not `ok` if no stack is free of collisions, but the parts are still made.

    Raises:
        InputError: If the file is wrong, or the fit does not suit the pins.
        OutputError: If `out` cannot be written.

    Example:
        >>> result = linkwork.parts("four_bar", fit=0.2e-3)
        >>> sum(part["kind"] == "link" for part in result.figures["parts"])
        3
    """
    study = with_base_held(load_study(target, set=set))
    if study.mechanism.planar:
        track, command = planned_track(study)
        stacking, failures = stack_for(study, track), command.failures if command else ()
    else:
        stacking, failures = Stacking(study.mechanism, {}, mesh_notes(study.mechanism)), ()
    fit = _checked_fit(stacking.mechanism, fit)
    made = printable_parts(stacking.mechanism, stacking.layers, fit)
    result = PartsResult(
        study=study,
        layers=stacking.layers,
        fit=fit,
        figures={"fit": fit, "layers": stacking.layers, "parts": part_rows(made)},
        failures=(*failures, stacking.problem) if stacking.problem else failures,
        notes=(*notes_of(study), *stacking.notes, *_cautions(study.mechanism)),
    )
    if out is None:
        return result
    from linkwork._formats.drawings.writer import drawing_files, drawings
    from linkwork._report.pages.printing import parts_page

    mechanism, layers = stacking.mechanism, stacking.layers
    sheets = drawings(mechanism, layers, made, fit, failed=not result.ok) if mechanism.planar else []
    report = parts_page(result, mechanism, layers, made, fit, sheets)
    files = {**part_files(made), **drawing_files(sheets), "report.html": report}
    return save(result, out, files, inputs_of(study))


def _checked_fit(mechanism: Mechanism, fit: float | None) -> float:
    pins = stack_pins(mechanism)
    thinnest = min((pin.diameter for pin in pins), default=default_sizes(mechanism).pin_diameter)
    # More than this, and a spacer would have next to no wall.
    most = min((0.6 * (pin.spacer_diameter - pin.diameter) for pin in pins), default=thinnest / 2)
    if fit is None:
        return min(_USUAL_FIT, thinnest / 10, most)
    if not 0 <= fit <= most:
        raise InputError(
            f"a fit of {fit * 1e3:g} mm does not suit pins of {thinnest * 1e3:g} mm",
            f"Choose a fit from 0 to {most * 1e3:.2g} mm, or a larger `pin_diameter` and `width`.",
        )
    return fit


def _cautions(mechanism: Mechanism) -> list[str]:
    cautions = []
    if not mechanism.planar:
        cautions.append(
            "A spatial mechanism's links are written as they are simulated. Their balls, forks and gears are "
            "sketches: finish them in CAD before printing."
        )
    elif 0.45 * planes(mechanism).gap < _THINNEST:
        cautions.append(
            f"Heads, caps and washers lie in the {planes(mechanism).gap * 1e3:g} mm gap between planes, "
            "which makes them hard to print. `--set geometry.gap=1mm` gives them room."
        )
    for cams, what in ((False, "gears or pulleys"), (True, "rollers or followers' faces")):
        names = [name for name, coupling in mechanism.couplings.items() if bool(coupling.cam) == cams]
        cautions += [f"No {what} are made for: {', '.join(names)}."] * bool(mechanism.planar and names)
    if any(link.meshes for link in mechanism.links.values()):
        cautions.append("Your own meshes are written as they are, with no fit added to their bores.")
    return cautions
