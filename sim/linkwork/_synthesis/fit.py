"""A fit of any mechanism's parameters to a path of one of its points, or to a function of its drive."""

import numpy as np

from linkwork._formats.design.fit_target import TargetReader, read_bounds
from linkwork._formats.design.reader import DesignFile
from linkwork._formats.design.schema import FitSpec
from linkwork._kinematics.assembly.sketch import assemble
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._kinematics.reach import reach
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.structure.modes import in_chosen_mode
from linkwork._model.arrays import Array, BoolArray
from linkwork._model.design import FitTarget, Quantity, Requirement
from linkwork._planning.drives import check_drives
from linkwork._synthesis.design import Design
from linkwork._synthesis.fit_charts import fit_charts
from linkwork._synthesis.fit_file import fitted_document, named
from linkwork._synthesis.fit_search import LEAST_CLEARANCE, Fitter
from linkwork._synthesis.tracing import Trace, trace


def design_fit(spec: FitSpec, file: DesignFile) -> Design:
    template = file.template
    assert template is not None
    bounds = read_bounds(spec, template, file.root)
    target = TargetReader(spec, template.drawing, file.numbers, file.root).read()
    before = Solver(in_chosen_mode(assemble(template.drawing)))
    cycle = _cycle(spec, file, before, target)
    fitter = Fitter(template, bounds, target, cycle)
    best = fitter.search(spec.starts, spec.seed)
    if best is None:
        motion = "makes a full turn" if cycle else "reaches all the drive's positions"
        raise (file.root / "vary").error(
            f"none of the {fitter.count} designs that were tried within these bounds {motion}",
            "Widen the bounds, or vary more parameters"
            + (", or write `full_turn: false`." if cycle else "."),
        )
    idle = fitter.idle(best)
    if len(idle) == len(bounds):
        raise (file.root / "vary").error(
            f"{target.name} does not depend on {', '.join(idle)}", "Vary parameters that size the links."
        )
    document, best = fitted_document(fitter, np.where(np.isin(fitter.names, idle), fitter.first, best))
    first, last = trace(before, target, cycle), fitter.traced(best)
    if not isinstance(last, Trace):
        raise (file.root / "mechanism").error(
            "with the fitted values its drawing is too rough to pick the right assembly mode",
            "Narrow the bounds, or draw its rough points with plain numbers, which a fit can move.",
        )
    return Design(
        document=named(document, file, template),
        measure=lambda solver, _: _requirements(solver, target, cycle),
        dimensions={name: (value, "plain") for name, value in fitter.values(best).items()},
        full_turn=bool(cycle),
        figures={
            "seed": spec.seed,
            "designs_tried": fitter.count,
            "parameters": fitter.values(best),
            **({"offset": last.offset} if target.relative else {}),
            "before": _error_figures(first, target),
            "after": _error_figures(last, target),
        },
        charts=fit_charts(before.mechanism, target, first if isinstance(first, Trace) else None, last),
        notes=_remarks(fitter, best, idle, last),
    )


def _cycle(spec: FitSpec, file: DesignFile, solver: Solver, target: FitTarget) -> float | None:
    """The turn that the crank must be able to make, if it must."""
    drives = list(solver.mechanism.drives)
    with (file.root / "mechanism").blamed():
        check_drives(solver)
    if undriven_freedoms(solver, drives) or solver.independent(drives) != drives:
        raise (file.root / "mechanism").error(
            "a fit needs one drive for each freedom", "`linkwork check` tells more."
        )
    if len(drives) > 1 and not target.at:
        raise (file.root / "path").error("with several drives a path needs their positions", "Give `at`.")
    crank = len(drives) == 1 and not solver.mechanism.coordinates[drives[0]].slides
    if spec.full_turn and not crank:
        raise (file.root / "full_turn").error(
            "only a lone drive that turns can make a full turn", "Remove it."
        )
    if not crank or spec.full_turn is False:
        return None
    return reach(solver, drives[0]).period or (2 * np.pi if spec.full_turn else None)


def _misses(found: Trace, target: FitTarget) -> Array:
    misses: Array = np.linalg.norm(found.reached - target.values, axis=1)
    return misses


def _error_figures(found: Trace | float, target: FitTarget) -> dict[str, float]:
    misses = _misses(found, target) if isinstance(found, Trace) else np.array([np.nan])
    return {"rms_error": float(np.sqrt(np.mean(misses**2))), "max_error": float(misses.max())}


def _requirements(solver: Solver, target: FitTarget, cycle: float | None) -> list[Requirement]:
    errors = _error_figures(trace(solver, target, cycle), target)
    quantity: Quantity = "length" if target.in_metres else "angle"
    advice = "It is the best that was found. Widen the bounds, vary more parameters, or raise `starts`."
    return [
        Requirement("largest error", quantity, errors["max_error"], "at most", target.tolerance, 0.0, advice),
        Requirement("RMS error", quantity, errors["rms_error"]),
    ]


def _remarks(fitter: Fitter, best: Array, idle: list[str], found: Trace) -> list[str]:
    notes = [f"{name} has no effect on the target, so it is left as it was." for name in idle]
    stuck = [
        name for name, x in zip(fitter.names, best, strict=True) if min(x, 1 - x) < 1e-3 and name not in idle
    ]
    if stuck:
        notes.append(f"At a bound: {', '.join(stuck)}. Wider bounds may give a better fit.")
    if found.clearance < 1.01 * LEAST_CLEARANCE:
        notes.append("It passes near a singular pose, where forces are large; `linkwork check` shows where.")
    if not fitter.target.at and not _in_order(fitter.target.values, found.curve, bool(fitter.cycle)):
        notes.append(
            "Order defect: the point does not pass the targets in their order. Giving `at` enforces it."
        )
    return notes


def _in_order(targets: Array, curve: Array, closed: bool) -> bool:
    """Either way round will do, and so will either pass where the curve goes over itself."""
    distance = np.linalg.norm(targets[:, None] - curve[None], axis=2)
    near = distance <= distance.min(axis=1, keepdims=True) + np.linalg.norm(
        np.gradient(curve, axis=0), axis=1
    )

    def passes(rows: BoolArray) -> bool:
        sample = 0
        for row in rows:
            if not row[sample:].any():
                return False
            sample += int(row[sample:].argmax())
        return True

    for sense in (near, near[:, ::-1]):
        starts = np.flatnonzero(sense[0]) if closed else np.zeros(1, int)
        if any(passes(np.roll(sense, -start, axis=1)) for start in starts):
            return True
    return False
