"""A fit's target beside what the mechanism did before and does after."""

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.design import Chart, Curve, FitTarget
from linkwork._model.mechanism import Mechanism
from linkwork._synthesis.tracing import Trace


def fit_charts(mechanism: Mechanism, target: FitTarget, before: Trace | None, after: Trace) -> list[Chart]:
    units, drives = mechanism.units, list(mechanism.drives)
    scale, name = units.of_coordinate(target.in_metres)
    x_scale, x_name = units.of_coordinate(mechanism.coordinates[drives[0]].slides)
    numbers = np.arange(1.0, len(target.values) + 1)
    by_drive = len(drives) == 1 and bool(target.at)
    x, x_label = (after.at[:, 0] / x_scale, f"{drives[0]} [{x_name}]") if by_drive else (numbers, "target")
    traces = {"before": before, "fitted": after}
    misses = after.reached - target.values
    errors = Curve(
        "error", x, (np.linalg.norm(misses, axis=1) if target.is_path else misses[:, 0]) / scale, "markers"
    )
    if target.is_path:
        spread = np.ptp(np.vstack([target.values, after.curve]), axis=0)
        axes = sorted(np.argsort(-spread, kind="stable")[:2])
        lines = {label: (found.curve[:, axes] / scale).T for label, found in traces.items() if found}
        goal: Array = (target.values[:, axes] / scale).T
        x_title, y_title = (f"{'xyz'[axis]} [{name}]" for axis in axes)
    else:
        order = np.argsort(x)
        lines = {
            label: np.array([x, found.reached[:, 0] / scale])[:, order]
            for label, found in traces.items()
            if found
        }
        goal, x_title, y_title = np.array([x, target.values[:, 0] / scale]), x_label, f"[{name}]"
    curves = [
        Curve(label, xy[0], xy[1], "dashed" if label == "before" else "line") for label, xy in lines.items()
    ]
    curves.append(Curve("target", goal[0], goal[1], "markers"))
    title = f"{'Path' if target.is_path else 'Coordinate'} of {target.name}"
    return [
        Chart(title, x_title, y_title, curves, to_scale=target.is_path),
        Chart("Error at each target", x_label, f"[{name}]", [errors]),
    ]
