"""The page of `check`."""

from collections.abc import Mapping, Sequence

import numpy as np

from linkwork._kinematics.structure.analysis import Structure, Travel
from linkwork._kinematics.structure.assur import roman, structural_formula
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._report.blocks import Block, Picture, Section, Table, Text, colour
from linkwork._report.page import page
from linkwork._report.plots.cycle import scale_of
from linkwork._report.plots.figures import Series, line_plot
from linkwork._report.plots.sketch import sketch

_MOST_PLOTS, _MOST_LINES = 4, 8


def structure_page(result: Result, structure: Structure) -> str:
    mechanism, mobility = structure.solver.mechanism, structure.mobility
    colours = {link.name: colour(index) for index, link in enumerate(mechanism.moving_links)}
    colours |= {link: colour(n) for n, group in enumerate(structure.groups or ()) for link in group.links}
    sections = [
        Section("Structure", _groups(structure, colours)),
        Section("Mobility", [_mobility(structure)]),
        Section("Range of motion", _ranges(mechanism, structure.travels)),
        Section("Assembly modes", _modes(structure, colours)),
    ]
    facts = {
        "Moving links": len(mechanism.moving_links),
        "Joints": len(mechanism.joints),
        "Loops": mobility.loops,
        "Mobility": mobility.by_rank,
        "Assur class": roman(structure.assur_class or 0) or "–",
        "Assembly modes": str(len(structure.modes.mechanisms))
        + ("" if structure.modes.complete else " or more"),
    }
    shown = {name: str(value) for name, value in facts.items()}
    title = f"Structure of {mechanism.name}"
    return page(title, result, sections, units=mechanism.units, subtitle=mechanism.description, facts=shown)


def _groups(structure: Structure, colours: Mapping[str, str]) -> list[Block]:
    drawing = sketch(structure.solver.mechanism, colours)
    if not structure.groups:
        return [Picture(drawing, "It does not move in one plane, so it has no Assur groups.")]
    rows = [
        [
            ", ".join(group.links),
            roman(group.assur_class) if group.role in ("group", "input") else "–",
            group.kind,
            *(", ".join(pair.name for pair in pairs) or "–" for pairs in (group.outer, group.inner)),
        ]
        for group in structure.groups
    ]
    header = ["Links", "Class", "Kind", "Outer pairs", "Inner pairs"]
    return [
        Picture(drawing, "Each Assur group has its own colour."),
        Table(header, rows, f"Structural formula: {structural_formula(structure.groups)}"),
    ]


def _mobility(structure: Structure) -> Table:
    mobility = structure.mobility
    spin = f"The spin of {', '.join(mobility.idle_links)}" if mobility.idle else "Motions that move no point"
    rows: list[list[str | float | None]] = [
        ["By rank", mobility.by_rank, "Of the loop equations: the freedoms that it really has"],
        ["By formula", mobility.by_formula, f"{mobility.formula}: {mobility.working}"],
        [
            "Redundant constraints",
            mobility.redundant,
            "Those that others already impose; they need exact sizes",
        ],
        ["Idle freedoms", mobility.idle, spin],
        ["Undriven freedoms", mobility.undriven, "Motions of points that no drive holds"],
    ]
    return Table(["", "Count", ""], rows)


def _ranges(mechanism: Mechanism, travels: Mapping[str, Travel]) -> list[Block]:
    rows = [_range_row(mechanism, name, travel) for name, travel in travels.items()]
    caption = (
        "At a dead point the input can go no farther. At a change point two assembly modes cross. Where a "
        "rocker or slider turns back, it could not drive the input. Other inputs are held as drawn."
    )
    header = ["Input", "Range", "Dead points", "Change points", "Input where links turn back"]
    plots = [_angle_plot(mechanism, name, travel) for name, travel in travels.items() if travel.transmission]
    return [Table(header, rows, caption), *plots[:_MOST_PLOTS]] if rows else []


def _range_row(mechanism: Mechanism, name: str, travel: Travel) -> list[str]:
    def shown(positions: Sequence[float], between: str = ", ") -> str:
        slides = mechanism.coordinates[name].slides
        return (
            between.join(mechanism.units.show_coordinate(round(x, 9) + 0.0, slides) for x in positions) or "–"
        )

    ends = [travel.swept.reach.low, travel.swept.reach.high]
    return [
        name,
        "turns fully" if travel.swept.turns else shown(ends, " to "),
        shown([end for end, locks in zip(ends, travel.swept.locks, strict=True) if locks]),
        shown(travel.change_points),
        "; ".join(f"{joint}: {shown(stops)}" for joint, stops in travel.reversals.items()) or "–",
    ]


def _angle_plot(mechanism: Mechanism, name: str, travel: Travel) -> Block:
    units, (scale, unit) = mechanism.units, scale_of(mechanism, name)
    worst_first = sorted(travel.transmission.items(), key=lambda entry: np.sin(entry[1]).min())
    series = [Series(joint, travel.swept.x / scale, angles / units.radians) for joint, angles in worst_first]
    title = f"Transmission angle at {series[0].name}" if len(series) == 1 else "Transmission angles"
    return line_plot(title, f"{name} [{unit}]", f"[{units.angle}]", series[:_MOST_LINES])


def _modes(structure: Structure, colours: Mapping[str, str]) -> list[Block]:
    modes, mechanism = structure.modes.mechanisms, structure.solver.mechanism
    held = f", with {', '.join(structure.inputs)} held as drawn" if structure.inputs else ""
    text = f"{len(modes)} mode{'s' if len(modes) > 1 else ''}{held}: {structure.modes.method}."
    if len(modes) == 1:
        return [Text(text)]
    near = [mode for mode in modes if mode.size < 3 * mechanism.size]
    pictures = [
        Picture(
            sketch(mode, colours, near, 320),
            f"Mode {number}" + ", as drawn" * (number == 1) + " (in use)" * (number == structure.mode),
            wide=False,
        )
        for number, mode in enumerate(modes, start=1)
    ]
    return [Text(f"{text} Write `assembly_mode: 2` in the file to use the second."), *pictures]
