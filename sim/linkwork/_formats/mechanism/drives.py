"""The drives and couplings of a mechanism file: what acts on its joints' coordinates."""

from collections.abc import Mapping
from dataclasses import replace

from linkwork._formats.mechanism.joints import one_freedom
from linkwork._formats.mechanism.schema import CouplingSpec, DriveSpec
from linkwork._formats.parsing.document import Place
from linkwork._formats.quantities.dimensions import ANGLE, TIME, coordinate, effort
from linkwork._formats.quantities.numbers import Numbers
from linkwork._model.mechanism import Coupling, Drive, Joint


def read_drives(
    specs: Mapping[str, DriveSpec | None],
    joints: Mapping[str, Joint],
    numbers: Numbers,
    place: Place,
    earlier: Mapping[str, Drive] = {},
) -> dict[str, Drive]:
    """`earlier` drives, with what `specs` changes and adds."""
    drives = dict(earlier)
    for name, spec in specs.items():
        joint = one_freedom(name, joints, place / name, "a drive")
        given = _motor_data(spec, joint.slides, numbers, place / name) if spec else {}
        drives[name] = replace(drives.get(name, Drive()), **given)
    return drives


def _motor_data(spec: DriveSpec, slides: bool, numbers: Numbers, place: Place) -> dict[str, float]:
    position = coordinate(slides)
    data = {}
    if spec.max_effort is not None:
        data["max_effort"] = numbers.limit(place / "max_effort", spec.max_effort, effort(slides), "positive")
    if spec.max_speed is not None:
        data["max_speed"] = numbers.limit(place / "max_speed", spec.max_speed, position.per(TIME), "positive")
    if spec.rotor_inertia is not None:
        data["rotor_inertia"] = spec.rotor_inertia
    if spec.gear_ratio is not None:
        data["gear_ratio"] = numbers.at(
            place / "gear_ratio", spec.gear_ratio, ANGLE.per(position), "positive"
        )
    if (count := spec.encoder_resolution) is not None:
        data["encoder_resolution"] = numbers.at(place / "encoder_resolution", count, position, "not negative")
    return data


def read_coupling(
    name: str, spec: CouplingSpec, joints: Mapping[str, Joint], numbers: Numbers, place: Place
) -> Coupling:
    first, second = (one_freedom(joint, joints, place / "joints", "a coupling") for joint in spec.joints)
    if first is second:
        raise (place / "joints").error(f"'{first.name}' cannot be coupled to itself", "Name two joints.")
    kind = coordinate(second.slides).per(coordinate(first.slides))
    ratio = numbers.at(place / "ratio", spec.ratio, kind)
    if ratio == 0:
        raise (place / "ratio").error("a ratio cannot be zero", "To lock a joint, make it `fixed`.")
    if first.slides != second.slides and numbers.units.metres != 1 and numbers.is_bare(spec.ratio):
        unit = "m/rad" if second.slides else "rad/m"
        place.note(f"The ratio of '{name}' has no unit, so it is SI: {ratio:g} {unit}.")
    return Coupling(name, spec.type, (first.name, second.name), ratio, place.location)
