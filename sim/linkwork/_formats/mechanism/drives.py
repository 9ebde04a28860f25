"""The drives of a mechanism file."""

import math
from collections.abc import Mapping
from dataclasses import replace

from linkwork._formats.mechanism.joints import one_freedom
from linkwork._formats.mechanism.schema import DriveSpec
from linkwork._formats.parsing.document import Place
from linkwork._formats.quantities.dimensions import ANGLE, TIME, coordinate, effort
from linkwork._formats.quantities.numbers import Numbers
from linkwork._model.mechanism import Drive, Joint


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
        if drives[name].has_line != math.isfinite(drives[name].no_load_speed):
            raise (place / name).error(
                "a motor's line needs both `stall_effort` and `no_load_speed`", "Add the other."
            )
    return drives


def _motor_data(spec: DriveSpec, slides: bool, numbers: Numbers, place: Place) -> dict[str, float]:
    position = coordinate(slides)
    data = {}
    kinds = dict.fromkeys(("max_effort", "stall_effort"), effort(slides))
    for key, kind in (kinds | dict.fromkeys(("max_speed", "no_load_speed"), position.per(TIME))).items():
        if (written := getattr(spec, key)) is not None:
            data[key] = numbers.limit(place / key, written, kind, "positive")
    if spec.rotor_inertia is not None:
        data["rotor_inertia"] = spec.rotor_inertia
    if spec.gear_ratio is not None:
        data["gear_ratio"] = numbers.at(
            place / "gear_ratio", spec.gear_ratio, ANGLE.per(position), "positive"
        )
    if (count := spec.encoder_resolution) is not None:
        data["encoder_resolution"] = numbers.at(place / "encoder_resolution", count, position, "not negative")
    return data
