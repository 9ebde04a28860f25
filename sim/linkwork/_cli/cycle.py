"""An output's cycle figures, for the terminal."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from linkwork import Mechanism


def cycle_lines(mechanism: "Mechanism", cycle: Mapping[str, Any]) -> Iterator[str]:
    units, slides = mechanism.units, mechanism.coordinates[cycle["output"]].slides
    if cycle["ratio"]:
        steady = units.show_ratio(cycle["ratio"], slides, mechanism.coordinates[cycle["drive"]].slides)
        yield f"{cycle['output']}: a steady ratio of {steady} of {cycle['drive']}"
        if cycle["full_turn"]:
            return
    ratio = f", time ratio {cycle['time_ratio']:.4g}" if cycle["time_ratio"] else ""
    peak = cycle["peak_pressure_angle"]
    pressure = "" if peak is None else f", pressure angle up to {units.show_angle(round(peak, 6), 3)}"
    yield f"{cycle['output']}: stroke {units.show_coordinate(cycle['stroke'], slides)}{ratio}{pressure}"
    if cycle["dwell_angle"]:
        wander = units.show_coordinate(cycle["wander"], slides)
        yield (
            f"  over its stillest {units.show_angle(cycle['dwell_angle'], 4)} of the crank it wanders "
            f"{wander}, {100 * cycle['wander_share']:.3g} % of the stroke"
        )
