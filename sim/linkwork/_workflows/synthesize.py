"""`synthesize`: from a design specification to a mechanism file."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from linkwork._formats.design.reader import DesignFile, read_design
from linkwork._formats.design.schema import DwellSpec, ThreePositionsSpec, TimeRatioSpec
from linkwork._formats.parsing.yaml_tree import parse_yaml
from linkwork._formats.study.writer import study_yaml
from linkwork._kinematics.solver import Solver
from linkwork._model.design import Requirement, shown
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._model.study import Collision
from linkwork._model.units import Units
from linkwork._synthesis.defects import full_turn_defects
from linkwork._synthesis.design import Design
from linkwork._synthesis.timing import Timing
from linkwork._workflows.cycle import OutputCycle, chosen_cycle
from linkwork._workflows.loading import Overrides, load
from linkwork._workflows.saving import save


@dataclass(frozen=True, eq=False, kw_only=True)
class SynthesisResult(Result):
    """What `synthesize` returns. Its `figures` have the `requirements` and the `dimensions`, in SI.

    Attributes:
        mechanism: The assembled `Mechanism`, ready for `run`.
        text: The content of its file.
        table: Each figure's name, value and requirement, as text in the specification's units.

    Example:
        >>> design = linkwork.synthesize("design_time_ratio")
        >>> linkwork.check(design.mechanism).figures["ranges"]["O"]["full_turn"]
        True
    """

    mechanism: Mechanism
    text: str
    table: tuple[tuple[str, str, str], ...]


def synthesize(
    target: str | Path | Mapping[str, Any], *, out: str | Path | None = None, set: Overrides = None
) -> SynthesisResult:
    """Design a mechanism to a specification, and measure the finished file with the general solver.

    Args:
        target: A design specification: a path, a bundled name, or a mapping with a file's content.
        out: A folder for summary.json, mechanism.yaml and report.html. With None, nothing is written.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.

    Returns:
        A `SynthesisResult`. A search that falls short gives its best design, and is not `ok`.

    Raises:
        InputError: If the specification is wrong, or no mechanism can meet it.
        OutputError: If `out` cannot be written.

    Example:
        >>> design = linkwork.synthesize("design_time_ratio", set={"time_ratio": 1.2})
        >>> round(float(design.figures["cycle"]["time_ratio"]), 6)
        1.2
    """
    file = read_design(target, set or {})
    design = _designed(file)
    if design.clearance:
        _fix_planes(design, design.clearance)
    solver = Solver(_read_back(design))
    mechanism = solver.mechanism
    defects = full_turn_defects(solver) if design.full_turn else []
    cycle = chosen_cycle(solver, None, design.timing.dwell if design.timing else None)[0]
    requirements = list(design.measure(solver, cycle.figures if cycle else {}))
    if design.timing and cycle and cycle.dwell:
        timing = Timing(design.timing, cycle.cycle, cycle.dwell)
        requirements += timing.requirements
        figures = {**design.figures, "timing": timing.figures}
        design = replace(design, figures=figures, charts=(timing.chart, *design.charts))
    if design.clearance:
        requirements.append(_clearance(mechanism, design.clearance))
    result = SynthesisResult(
        mechanism=mechanism,
        text=study_yaml(design.document),
        table=_table(design, requirements, mechanism.units),
        figures=_figures(file, design, requirements, defects) | ({"cycle": cycle.figures} if cycle else {}),
        failures=(*defects, *(_shortfall(each, mechanism.units) for each in requirements if not each.met)),
        notes=(*file.root.document.notes, *design.notes, *mechanism.notes),
    )
    if out is None:
        return result
    result, page = _reported(replace(result, text=study_yaml(design.document, Path(out))), design, cycle)
    files = {"mechanism.yaml": result.text, "report.html": page}
    return save(result, out, files, (*file.root.document.sources, *design.document.sources))


def _designed(file: DesignFile) -> Design:
    """Each method is imported when it is wanted: the searches bring scipy and their kernels."""
    if isinstance(file.spec, TimeRatioSpec):
        from linkwork._synthesis.time_ratio import design_time_ratio

        return design_time_ratio(file.spec, file)
    if isinstance(file.spec, ThreePositionsSpec):
        from linkwork._synthesis.three_positions import design_three_positions

        return design_three_positions(file.spec, file)
    if isinstance(file.spec, DwellSpec):
        from linkwork._synthesis.dwell import design_dwell

        return design_dwell(file.spec, file)
    from linkwork._synthesis.fit import design_fit

    return design_fit(file.spec, file)


def _read_back(design: Design) -> Mechanism:
    return load(parse_yaml(study_yaml(design.document), "mechanism.yaml")[0])


def _fix_planes(design: Design, clearance: float) -> None:
    """Write the lowest stack that keeps `clearance` into the file; left open, any clearance would do."""
    from linkwork._planning.default_study import default_study
    from linkwork._planning.stacking import planned_track, stack_for

    study = replace(default_study(_read_back(design)), collision=Collision(margin=clearance))
    stacking = stack_for(study, planned_track(study)[0], earnest=False)
    for name, layer in () if stacking.problem else stacking.layers.items():
        design.document.data["links"][name]["layer"] = layer


def _clearance(mechanism: Mechanism, asked: float) -> Requirement:
    from linkwork._workflows.collide import collide

    advice = (
        "It is the best that was found. Make `geometry.width` or `min_clearance` smaller, or raise `starts`; "
        "`linkwork collide` names the parts."
    )
    return Requirement(
        "clearance", "length", collide(mechanism).min_clearance, "at least", asked, 0.0, advice
    )


def _figures(
    file: DesignFile, design: Design, requirements: Sequence[Requirement], defects: Sequence[str]
) -> dict[str, Any]:
    keys = ("name", "measured", "relation", "asked")
    return {
        "name": design.document.data["name"],
        "design": file.spec.design,
        "dimensions": {name: value for name, (value, kind) in design.dimensions.items() if kind != "plain"},
        "requirements": [
            {key: getattr(each, key) for key in keys} | {"ok": each.met} for each in requirements
        ],
        "full_turn": not defects if design.full_turn else None,
        **design.figures,
    }


def _table(
    design: Design, requirements: Sequence[Requirement], units: Units
) -> tuple[tuple[str, str, str], ...]:
    sizes = [
        (name, shown(value, quantity, units), "") for name, (value, quantity) in design.dimensions.items()
    ]
    return (*((each.name, *each.wording(units)) for each in requirements), *sizes)


def _shortfall(requirement: Requirement, units: Units) -> str:
    measured, asked = requirement.wording(units)
    found = "cannot be measured" if math.isnan(requirement.measured) else f"is {measured}"
    return f"The {requirement.name} {found}, but should be {asked}. {requirement.advice}".strip()


def _reported(
    result: SynthesisResult, design: Design, cycle: OutputCycle | None
) -> tuple[SynthesisResult, str]:
    """The page shows solids, so the result gains what there is to say of stacking them."""
    from linkwork._geometry.solids import link_surfaces
    from linkwork._planning.command import Command
    from linkwork._planning.default_study import default_study
    from linkwork._planning.stacking import stack
    from linkwork._report.pages.synthesis import synthesis_page
    from linkwork._report.plots.cycle import cycle_section
    from linkwork._report.viewer.animation import animation

    study = default_study(result.mechanism)
    command = Command(study)
    trajectory = command.trajectory(study.times, command.states(study.times))
    layers, notes = stack(study)
    result = replace(result, notes=(*result.notes, *notes))
    moving = animation(study.mechanism, trajectory, link_surfaces(study.mechanism, layers))
    sections = [cycle_section(cycle.cycle, cycle.dwell, cycle.load)] if cycle else []
    return result, synthesis_page(result, result.mechanism, result.table, design.charts, moving, sections)
