"""The section on contact."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.results import ContactForce
from linkwork._model.study import Study
from linkwork._report.blocks import Section, Table
from linkwork._report.plots.motion import time_plot

_MOST_TIMES = 4


def contact_section(
    study: Study, t: Array, contacts: Mapping[str, ContactForce], figures: Mapping[str, Any]
) -> Section:
    """`figures` are the summary's."""
    metres, unit = study.units.metres, study.units.length
    normal = {name: each.normal_force for name, each in contacts.items()}
    friction = {
        name: np.sqrt(np.maximum((each.force**2).sum(axis=1) - each.normal_force**2, 0.0))
        for name, each in contacts.items()
    }
    heads = ["Parts", "Touch [s]", "Peak normal force [N]", f"Slip [{unit}]", f"Penetration [{unit}]"]
    rows = [
        [
            name,
            _times(each["times"]),
            each["peak_normal_force"],
            each["slip"] / metres,
            each["penetration"] / metres,
        ]
        for name, each in figures.items()
    ]
    note = (
        "An impact lasts a step or two, so its force depends on the step, and may fall between the samples."
    )
    return Section(
        "Contact",
        [
            *time_plot("Normal force", "[N]", t, normal),
            *time_plot("Friction", "[N]", t, friction),
            *time_plot(
                "Slip", f"[{unit}/s]", t, {name: each.slip for name, each in contacts.items()}, metres
            ),
            *([Table(heads, rows, note)] if rows else []),
        ],
    )


def _times(spans: list[list[float]]) -> str:
    listed = ", ".join(f"{start:.3g} to {end:.3g}" for start, end in spans[:_MOST_TIMES])
    return listed + f", and {len(spans) - _MOST_TIMES} more" * (len(spans) > _MOST_TIMES)
