"""Keys that would change an answer, but that a command or an engine cannot honour. None goes unmentioned."""

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from linkwork._model.mechanism import Finish
from linkwork._model.study import Study

# `commanded` is `collide` with no engine. `loop` is a `Simulation`, or a run with a Python controller.
Use = Literal[
    "pybullet", "exact", "loop", "kinematics", "no forces", "commanded", "build", "collide", "statics"
]

NOT_USED = "Not used here"


class _Unused(NamedTuple):
    key: str
    written: Callable[[Study], object]
    reasons: Mapping[Use, str]


def _any_drive(study: Study, *keys: str) -> bool:
    drives = study.mechanism.drives.values()
    return any(0 < getattr(drive, key) < float("inf") for drive in drives for key in keys)


def _has_finishes(study: Study) -> bool:
    links, obstacles = study.mechanism.links.values(), study.mechanism.obstacles.values()
    finishes = {study.collision.finish, *(x.finish for x in links), *(x.finish for x in obstacles)}
    return finishes != {Finish()}


_AS_COMMANDED = "the drives are taken to follow their command exactly"
_UNSIMULATED: dict[Use, str] = dict.fromkeys(("kinematics", "commanded"), _AS_COMMANDED)
_NO_MOTOR: dict[Use, str] = {"commanded": _AS_COMMANDED, "statics": "the drives hold whatever it takes"}
_NO_SIMULATION = "nothing is simulated"
_NOT_EXPORTED = "only the mechanism is exported"
_OF_COLLIDE = ("obstacles", "collision.margin")

_KEYS = (
    _Unused(
        "collision.contact",
        lambda study: study.collision.contact,
        {
            "kinematics": "parts pass through each other, and the forces leave contact out",
            "commanded": "the commanded motion is checked; --engine pybullet checks the one with contact",
            "build": _NOT_EXPORTED,
            "statics": "parts pass through each other here",
        },
    ),
    _Unused(
        "collision.pairs",
        lambda study: study.collision.pairs and not study.collision.contact,
        dict.fromkeys(("pybullet", "exact", "kinematics", "commanded"), "it needs `contact: true`"),
    ),
    _Unused(
        "the parts' friction and restitution",
        lambda study: _has_finishes(study) and not study.collision.contact,
        dict.fromkeys(("pybullet", "exact", "kinematics"), "they need `contact: true`"),
    ),
    _Unused(
        "obstacles",
        lambda study: study.mechanism.obstacles and not study.collision.contact,
        dict.fromkeys(
            ("pybullet", "exact", "kinematics", "statics"),
            "links pass through them; `linkwork collide` checks that",
        ),
    ),
    _Unused(
        "collision.margin",
        lambda study: study.collision.margin,
        dict.fromkeys(("pybullet", "exact", "kinematics"), "only `linkwork collide` checks clearances"),
    ),
    _Unused(
        "controller",
        lambda study: study.controller,
        _UNSIMULATED | {"build": _NOT_EXPORTED, "statics": _NO_SIMULATION},
    ),
    _Unused(
        "the controller's gains and feed-forward",
        lambda study: (own := study.controller) and (own.kp or own.kd or own.ki or own.feedforward != "none"),
        {"loop": "the efforts come from Python"},
    ),
    _Unused("encoder_resolution", lambda study: _any_drive(study, "encoder_resolution"), _UNSIMULATED),
    _Unused(
        "gear_ratio",
        lambda study: any(d.gear_ratio != 1 and not d.rotor_inertia for d in study.mechanism.drives.values()),
        dict.fromkeys(
            ("pybullet", "exact", "kinematics"),
            "it only scales a rotor_inertia; efforts, speeds and their limits are at the joint",
        ),
    ),
    _Unused("max_effort", lambda study: _any_drive(study, "max_effort"), _NO_MOTOR),
    _Unused("max_speed", lambda study: _any_drive(study, "max_speed"), _NO_MOTOR),
    _Unused(
        "springs",
        lambda study: study.mechanism.springs,
        dict.fromkeys(("commanded", "collide"), "they have no solid, and nothing is checked against them"),
    ),
    _Unused("stall_effort", lambda study: _any_drive(study, "stall_effort"), {"commanded": _AS_COMMANDED}),
    _Unused("the speeds in `initial`", lambda study: _starts_off_its_command(study), _UNSIMULATED),
    _Unused(
        "loads",
        lambda study: study.loads,
        {"commanded": _AS_COMMANDED, "build": f"{_NOT_EXPORTED}, without payloads"},
    ),
    _Unused(
        "step",
        lambda study: study.step,
        {
            "exact": "the exact engine chooses its own",
            **dict.fromkeys(("kinematics", "commanded"), _NO_SIMULATION),
        },
    ),
    _Unused("tolerances.loop_gap", lambda study: study.tolerances.loop_gap, {"commanded": _NO_SIMULATION}),
    _Unused(
        "tolerances.kinematic_error",
        lambda study: study.tolerances.kinematic_error,
        {"commanded": _NO_SIMULATION},
    ),
    _Unused(
        "max_effort", lambda study: _any_drive(study, "max_effort"), {"no forces": "no forces are found"}
    ),
    _Unused(
        "initial",
        lambda study: study.initial.positions or study.initial.points or study.initial.bodies,
        {"build": _NOT_EXPORTED},
    ),
    _Unused(
        "tolerances.dynamic_error",
        lambda study: study.tolerances.dynamic_error and study.dynamic_tolerance,
        {"exact": "it is PyBullet's distance from the exact engine", **_UNSIMULATED},
    ),
    _Unused(
        "tolerances.kinematic_error",
        lambda study: study.tolerances.kinematic_error and not study.mechanism.closed_form,
        {"kinematics": _NO_SIMULATION},
    ),
    _Unused("tolerances.tracking_error", lambda study: study.tolerances.tracking_error, _UNSIMULATED),
    _Unused(
        "tolerances.tracking_error",
        lambda study: study.tolerances.tracking_error and not study.commanded,
        dict.fromkeys(("pybullet", "exact"), "the study has no `motion` to track"),
    ),
    _Unused(
        "axes_through",
        lambda study: study.axes_through,
        {"commanded": "`linkwork kinematics` and `linkwork run` check it"},
    ),
)


def unused_keys(study: Study, *uses: Use) -> list[str]:
    """One note for each reason. `collide` does use the keys that are its own."""
    keys: dict[str, list[str]] = {}
    for entry in (each for each in _KEYS if "collide" not in uses or each.key not in _OF_COLLIDE):
        for reason in (entry.reasons[use] for use in uses if use in entry.reasons and entry.written(study)):
            keys.setdefault(reason, []).append(entry.key if " " in entry.key else f"`{entry.key}`")
    return [f"{NOT_USED}: {', '.join(names)}, since {reason}." for reason, names in keys.items()]


def _starts_off_its_command(study: Study) -> bool:
    """A speed that only repeats the motion's own changes nothing."""
    speeds = study.initial.speeds.items()
    return any(speed != getattr(study.motion.get(name), "speed", 0.0) for name, speed in speeds)
