"""The page of `collide`."""

from collections.abc import Sequence

import numpy as np

from linkwork._geometry.collision.bodies import Pair
from linkwork._geometry.collision.outcome import Clearance, CollideResult, Instant
from linkwork._geometry.collision.sampling import Track
from linkwork._geometry.collision.search import clearances
from linkwork._geometry.solids import link_surfaces, pin_surfaces
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Mechanism
from linkwork._model.trajectory import Trajectory
from linkwork._report.blocks import Block, Section, Table, Text
from linkwork._report.page import page
from linkwork._report.pages.collision_stack import stack_picture
from linkwork._report.plots.figures import Series, line_plot
from linkwork._report.viewer.animation import Moment, animation
from linkwork._report.viewer.parts import Part

_MOST_CURVES = 6
_MOST_ROWS = 40
_CURVE_SAMPLES = 360
_MOTIONS = {"commanded": "commanded", "pybullet": "simulated in PyBullet", "exact": "simulated exactly"}


def collision_page(result: CollideResult, mechanism: Mechanism, track: Track, pairs: Sequence[Pair]) -> str:
    """`mechanism` has the shapes that were checked; `pairs` are in the order of the result's clearances."""
    study, show = result.study, result.study.units.show_length
    stack = [stack_picture(mechanism, result.layers, result.collisions)] if result.layers else []
    heading = "First contact" if result.collisions else "Closest approach" if pairs else "Motion"
    clearance: list[Block] = [Text("No two parts can meet.")]
    sections = [
        Section(heading, [_scene(result, mechanism, track)]),
        Section("The stack, from the side", stack),
        Section("Clearance", [_curves(result, track, pairs), _table(result)] if pairs else clearance),
    ]
    facts = {
        "Motion": _MOTIONS[result.figures["motion"]],
        "Collisions": f"{len(result.collisions)} of {len(pairs)} pairs",
        **({"Least clearance": show(result.min_clearance)} if pairs else {}),
        "Margin": show(study.collision.margin),
        "Accuracy": show(result.figures["accuracy"], 2),
        **({"Planes": str(result.figures["planes"])} if result.layers else {}),
    }
    subtitle = study.description or mechanism.description
    return page(
        f"{study.name}: collisions", result, sections, units=study.units, subtitle=subtitle, facts=facts
    )


def _instant(item: Clearance) -> Instant:
    return item.contact or item.closest


def _scene(result: CollideResult, mechanism: Mechanism, track: Track) -> Block:
    shown = (result.collisions or result.clearances[:3])[: 2 * _MOST_CURVES]
    moments = [Moment(f"{item.a} – {item.b}", _instant(item).t, (item.a, item.b)) for item in shown]
    pins = pin_surfaces(mechanism, result.layers)
    return animation(
        mechanism,
        Trajectory(track.t, {}, {}, {}, {}, {}, {}, dict(zip(track.links, track.poses, strict=True))),
        link_surfaces(mechanism, result.layers),
        traced=(),
        time=moments[0].time if moments else None,
        highlight=moments[0].highlight if result.collisions else (),
        moments=moments,
        extra=[Part(name, link, surface, listed=False) for name, (link, surface) in pins.items()],
        with_pins=not pins,
    )


def _curves(result: CollideResult, track: Track, pairs: Sequence[Pair]) -> Block:
    units = result.study.units
    # Pairs that overlap from the start, such as two links on one pin, have nothing to show.
    ranked = sorted(zip(result.clearances, pairs, strict=True), key=lambda entry: _touch_at_once(entry[0]))
    items, pairs = zip(*ranked[:_MOST_CURVES], strict=True)
    knots = np.linspace(0, len(track.t) - 1, _CURVE_SAMPLES)
    marks = [instant.t for item in items for instant in (item.closest, _instant(item))]
    t = np.union1d(track.time_at(knots), marks)
    label, x = _abscissa(result, track, t)
    series = [
        Series(f"{item.a} – {item.b}", x, clearances(track, pair, t) / units.metres)
        for item, pair in zip(items, pairs, strict=True)
    ]
    margin = result.study.collision.margin / units.metres
    levels = {"margin": margin} if margin else None
    return line_plot(
        "The closest pairs", label, f"clearance [{units.length}]", series, levels=levels, wide=True
    )


def _touch_at_once(item: Clearance) -> bool:
    return item.least == 0 and item.closest.t == 0


def _abscissa(result: CollideResult, track: Track, t: Array) -> tuple[str, Array]:
    """The position of the drive if only one moves, else time."""
    moving = [name for name, positions in track.positions.items() if np.ptp(positions) > 1e-9]
    if len(moving) != 1:
        return "t [s]", t
    scale, unit = _unit(result, moving[0])
    return f"{moving[0]} [{unit}]", np.interp(t, track.t, track.positions[moving[0]]) / scale


def _unit(result: CollideResult, joint: str) -> tuple[float, str]:
    return result.study.units.of_coordinate(result.study.mechanism.coordinates[joint].slides)


def _table(result: CollideResult) -> Table:
    units = result.study.units
    scales = {name: _unit(result, name) for name in result.clearances[0].closest.drives}
    items = result.clearances[: max(_MOST_ROWS, len(result.collisions))]
    header = ["Part", "Part", "Verdict", f"Least clearance [{units.length}]", "t [s]"]
    rows: list[list[str | float]] = [
        [
            item.a,
            item.b,
            "clear" if item.contact is None else "collides",
            item.least / units.metres,
            _instant(item).t,
            *(round(_instant(item).drives[name], 9) / scale for name, (scale, _) in scales.items()),
        ]
        for item in items
    ]
    caption = "Times and positions are of the first contact, or else of the closest approach."
    if len(items) < len(result.clearances):
        caption += f" summary.json has all {len(result.clearances)} pairs."
    return Table(header + [f"{name} [{unit}]" for name, (_, unit) in scales.items()], rows, caption)
