"""Every key either changes a command's answer, or is named beside its verdict."""

import numpy as np
import pytest

import linkwork
from linkwork._formats.mechanism.schema import MechanismSpec
from linkwork._formats.study.schema import CollisionSpec, StudySpec, TolerancesSpec
from support.machines import four_bar, spin
from support.spatial import five_bar

POST = {"post": {"type": "sphere", "radius": 0.005, "at": [-0.1, 0.1, 0]}}
STUDY = {
    "mechanism": four_bar(),
    "duration": 0.3,
    "motion": spin(ramp=0.1),
}
CHANGES = {
    "duration": 0.2,
    "sample": 0.1,
    "step": 1e-4,
    "motion.O.speed": 3,
    "initial.O.speed": 2,
    "initial.O.position": 0.5,
    "controller": {"kp": 0.3, "kd": 0.003},
    "loads": [{"point": "B", "force": [0, -1]}],
    "axes_through": [{"axis": ["O", "A"], "through": "O"}],
    "tolerances.loop_gap": 2e-6,
    "tolerances.kinematic_error": 2e-5,
    "tolerances.tracking_error": 1,
    "tolerances.dynamic_error": 1e-3,
    "collision.contact": True,
    "collision.margin": 1e-4,
    "collision.friction": 0.5,
    "collision.restitution": 0.5,
    "collision.pairs": [["crank", "rocker"]],
    "gravity": [0, -1],
    "obstacles": POST,
    "springs": {"s": {"between": ["O", "B"], "stiffness": 10}},
    "joints.C.damping": 1e-3,
    "joints.C.friction": 1e-3,
    "joints.C.limits": [-0.01, 0.01],
    "drives.O.max_effort": 1e-3,
    "drives.O.max_speed": 1,
    "drives.O.encoder_resolution": 1e-3,
    "drives.O.rotor_inertia": 1e-4,
    "drives.O.gear_ratio": 5,
}
# These only name things, define the mechanism itself, or belong to one command, whose own tests cover them.
OTHERS = {
    *("format", "name", "description", "units", "parameters", "set", "mechanism", "target"),
    *("points", "links", "pins", "couplings", "geometry", "closed_form", "assembly_mode", "output"),
    *("tuning", "sweep", "collision.ignore", "show", "stack", "ignore"),
}
COMMANDS = {
    "pybullet": linkwork.run,
    "exact": lambda study, **options: linkwork.run(study, engine="exact", **options),
    "kinematics": linkwork.kinematics,
}


def answer(result):
    rows = [result.trajectory.position["B"], result.forces.force["C"] if result.forces else []]
    return (
        [np.asarray(each).tolist() for each in rows],
        result.checks,
        result.failures,
        result.trajectory.effort["O"].tolist(),
    )


def test_no_key_is_left_out_of_this_test():
    keys = {*StudySpec.model_fields, *MechanismSpec.model_fields} - {"tolerances", "collision"}
    keys |= {f"tolerances.{key}" for key in TolerancesSpec.model_fields}
    keys |= {f"collision.{key}" for key in CollisionSpec.model_fields}
    assert {key for key in keys - OTHERS if not any(change.startswith(key) for change in CHANGES)} == set()


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("key", CHANGES)
def test_a_key_is_honoured_refused_or_named(command, key):
    word = "initial" if key.startswith("initial") else key.rpartition(".")[2]
    try:
        plain, changed = COMMANDS[command](STUDY), COMMANDS[command](STUDY, set={key: CHANGES[key]})
    except linkwork.UnsupportedError as error:
        assert word in str(error)
        return
    assert not any("Not used" in note for note in plain.notes)
    assert answer(changed) != answer(plain) or any(word in note for note in changed.notes)


@pytest.mark.parametrize(
    ("command", "key"),
    [
        *(
            ("collide", key)
            for key in ("controller", "loads", "collision.contact", "drives.O.max_speed", "axes_through")
        ),
        *(("build", key) for key in ("controller", "loads", "collision.contact")),
        *(("collide", key) for key in ("step", "tolerances.loop_gap", "tolerances.kinematic_error")),
    ],
)
def test_another_command_names_what_it_leaves_out(command, key):
    notes = getattr(linkwork, command)(STUDY, set={key: CHANGES[key]}).notes
    assert any(note.startswith("Not used") and key.rpartition(".")[2] in note for note in notes)


def test_a_python_controller_says_that_it_replaces_the_gains():
    result = linkwork.run(
        STUDY | {"controller": CHANGES["controller"]}, engine="exact", controller=lambda now: 0
    )
    assert any("gains" in note and "Python" in note for note in result.notes)


def test_a_tracking_tolerance_with_nothing_to_track_is_named():
    study = {"mechanism": four_bar(), "duration": 0.1, "tolerances": {"tracking_error": 1}}
    assert any("tracking_error" in note for note in linkwork.run(study, engine="exact").notes)


def test_kinematics_says_that_no_force_or_stop_acts_on_an_undriven_freedom():
    mechanism = five_bar(drives=["O"], joints={"C": {"limits": [-1, 1]}})
    result = linkwork.kinematics({"mechanism": mechanism, "duration": 1, "motion": spin()})
    assert "Joint C passes its limits" in result.warnings[0] and any("no forces" in x for x in result.notes)


@pytest.mark.parametrize(
    ("excess", "said"), [(0, "passes a change"), (2e-5, "20 µm"), (-2e-5, "20 µm"), (2e-3, None)]
)
def test_a_change_point_is_named_within_a_making_tolerance(excess, said):
    """Crank and ground are 140 mm together, and coupler and rocker `excess` more."""
    study = {"mechanism": four_bar(0.04, 0.08 + excess, 0.06), "duration": 1, "motion": spin()}
    notes = [note for note in linkwork.kinematics(study).notes if "change point" in note]
    assert [said in note for note in notes] == ([True] if said else [])


def test_collide_says_that_springs_are_not_checked():
    assert any("`springs`, since they have no solid" in note for note in linkwork.collide("lamp_arm").notes)
