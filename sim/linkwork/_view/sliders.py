"""The label, range and value of each slider, in the file's units."""

from decimal import Decimal

from linkwork._model.mechanism import Mechanism
from linkwork._model.trajectory import Trajectory
from linkwork._view.panel import Slider
from linkwork._view.posing import Poser
from linkwork._view.source import LiveSource
from linkwork._view.subject import Pose


def drive_sliders(
    mechanism: Mechanism, poser: Poser | None, motion: Trajectory | None, pose: Pose
) -> dict[str, Slider]:
    sliders = {}
    for name, (low, high) in poser.spans.items() if poser else ():
        size, unit = mechanism.units.of_coordinate(mechanism.coordinates[name].slides)
        if motion:
            low, high = min(low, motion.q[name].min()), max(high, motion.q[name].max())
        label = f"{name} [{unit}]" + ("" if name in mechanism.drives else ", no drive")
        sliders[name] = Slider(label, low / size, high / size, pose.q[name] / size)
    return sliders


def parameter_sliders(mechanism: Mechanism, source: LiveSource) -> dict[str, Slider]:
    """From 0 to twice the file's value. A value of 0 gives no scale, so the mechanism's size does."""
    sliders = {}
    for name, parameter in source.written.parameters.items():
        if (number := parameter.number) is not None:
            reach = abs(number) or float(f"{mechanism.size / mechanism.units.metres:.1g}")
            unit, value = parameter.unit.strip().replace("*", "×"), source.changes.get(name, number)
            decimals = max(-int(Decimal(f"{x:.12g}").as_tuple().exponent) for x in (number, value))
            label = f"{name} [{unit}]" if unit else name
            sliders[name] = Slider(label, number - reach, number + reach, value, decimals)
    return sliders
