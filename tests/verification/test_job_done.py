"""A run that did not do its job says so, first."""

import pytest

import linkwork
from support.commands import invoke
from support.files import save
from support.machines import block, four_bar, rotor, spin
from support.random_studies import random_study
from support.stacks import post
from support.stacks import rotor as arm

ENGINES = pytest.mark.parametrize("engine", ["pybullet", "exact"])


@ENGINES
def test_a_motor_that_friction_stalls_fails(engine):
    study = {"mechanism": rotor(drive={"max_effort": 0.1}, friction=0.2), "duration": 1, "motion": spin()}
    (failure,) = linkwork.run(study, engine=engine).failures
    assert "Drive O is stalled at 0 rad from t = 0 s" in failure and "max_effort" in failure


def test_a_drive_that_jams_on_a_part_fails_and_names_it():
    file = arm(obstacles={"stop": post(80, -40, 5)}) | {"drives": {"O": {"max_effort": 0.2}}}
    study = {
        "mechanism": file,
        "duration": 1,
        "motion": spin(speed=-3, ramp=0.2),
        "collision": {"contact": True},
    }
    (failure,) = linkwork.run(study).failures
    assert "stalled at -29" in failure and "arm presses on stop" in failure


@ENGINES
def test_a_drive_that_is_held_short_of_a_position_warns(engine):
    mechanism = block(friction=3) | {"drives": {"x": {"max_effort": 1}}}
    study = {"mechanism": mechanism, "duration": 1, "motion": {"x": {"type": "point_to_point", "to": 0.002}}}
    result = linkwork.run(study, engine=engine)
    assert result.ok and "stalled" in result.warnings[0]


@pytest.mark.parametrize(
    ("drive", "controller", "cause"),
    [
        ({"max_speed": 3}, None, "max_speed"),
        ({"max_effort": 0.02}, None, "max_effort"),
        ({}, {"kp": 0.02, "kd": 0.02}, "written gains"),
    ],
)
def test_a_drive_far_from_its_command_warns_with_the_cause(drive, controller, cause):
    study = {"mechanism": rotor(drive=drive), "duration": 1, "motion": spin(), "controller": controller}
    result = linkwork.run(study, engine="exact")
    assert result.ok and "from its command" in result.warnings[0] and cause in result.warnings[0]
    assert result.summary["warnings"] == result.summary["notes"][:1]


def test_a_step_is_given_time_to_arrive():
    study = {"mechanism": rotor(), "duration": 1, "motion": {"O": {"type": "step", "to": 2}}}
    assert not linkwork.run(study, engine="exact").warnings
    assert linkwork.run(study | {"duration": 0.02}, engine="exact").warnings


def test_computed_gains_that_let_a_speed_vary_are_named():
    study = {"mechanism": four_bar(), "duration": 4, "motion": spin(speed=2, ramp=0.2), "controller": "pd"}
    study["loads"] = [{"point": "B", "force": [0, -1]}]
    (warning,) = linkwork.run(study, engine="exact").warnings
    assert "speed of drive O varies" in warning and "computed gains" in warning


@ENGINES
@pytest.mark.parametrize(
    ("joint", "gravity", "cause"),
    [
        ({"limits": [0, 1]}, -9, "joint x is on its lower stop"),
        ({"friction": 30}, -9, "friction at x"),
        ({}, 0, "no force"),
    ],
)
def test_a_free_mechanism_that_never_moves_says_why(engine, joint, gravity, cause):
    (warning,) = linkwork.run(block(gravity=(gravity, 0, 0), **joint), engine=engine).warnings
    assert warning.startswith("Nothing moves") and cause in warning


def test_a_lone_drive_between_two_stops_cannot_move():
    mechanism = four_bar(joints={"A": {"limits": [0, 1]}, "C": {"limits": [0, 1]}})
    for result in (linkwork.check(mechanism), linkwork.run(mechanism, engine="exact")):
        assert (
            "Drive O cannot move" in result.failures[0]
            and "joint C is on its lower stop" in result.failures[0]
        )


def test_the_terminal_and_the_page_put_a_warning_first(tmp_path):
    text = "mechanism: four_bar\nduration: 1\nmotion: {O: 360 * t}\ndrives: {O: {max_speed: 3}}\n"
    done = invoke("run", save(tmp_path, text), "--engine", "exact", "--out", tmp_path / "out")
    verdict, first, *rest = done.stdout.splitlines()
    assert (
        done.exit_code == 0
        and verdict.startswith("PASS WITH WARNINGS")
        and first.startswith("warning: Drive O")
    )
    assert not any("from its command" in line for line in rest)
    assert "Passed, with warnings" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


def test_a_sweep_passes_on_its_cases_warnings():
    study = {"mechanism": rotor(drive={"max_speed": 9}), "duration": 1, "motion": spin(ramp=0.1)}
    result = linkwork.sweep(study, vary={"drives.O.max_speed": [9, 3]}, engine="exact", workers=1)
    assert result.ok and "1 of 2 cases passed with warnings" in result.warnings[0]


BY_CONTACT = ("walker_floor", "gripper_lift", "geneva_index", "hopper_hop")  # slow, and tested for much more


@pytest.mark.parametrize(
    "study",
    [file.name for file in linkwork.bundled() if file.kind == "study" and file.name not in BY_CONTACT],
)
def test_a_bundled_study_does_its_job(study):
    result = linkwork.run(study)
    assert result.ok and bool(result.warnings) == (
        study == "class_v_tuning"
    )  # whose gains are weak on purpose
    assert result.figures["horizon"] is None


def test_a_drive_that_never_starts_on_a_small_step_warns():
    mechanism = block(friction=50) | {"drives": {"x": {"max_effort": 5}}}
    study = {"mechanism": mechanism, "duration": 1, "motion": {"x": {"type": "step", "to": 0.015}}}
    assert "stalled" in linkwork.run(study, engine="exact").warnings[0]


@pytest.mark.parametrize("start", [0, 1e-3])
def test_a_small_offset_at_the_start_excuses_nothing(start):
    study = {"mechanism": rotor(drive={"max_effort": 0.3}, damping=0.1), "duration": 4}
    study |= {"motion": {"O": "1.5 * sin(10 * t) * exp(-t)"}, "initial": {"O": {"position": start}}}
    assert "from its command" in linkwork.run(study, engine="exact").warnings[0]


def test_a_tracking_tolerance_decides_on_a_stall():
    study = {"mechanism": rotor(drive={"max_effort": 0.1}, friction=0.2), "duration": 1, "motion": spin()}
    assert linkwork.run(study | {"tolerances": {"tracking_error": 7}}, engine="exact").ok


def test_a_run_too_short_to_get_going_gets_no_warning():
    assert not linkwork.run({"mechanism": "pendulum", "duration": 5e-4}, engine="exact").warnings


def test_contact_that_asks_nothing_of_the_drives_leaves_their_gains():
    study = {"mechanism": arm(obstacles={"stop": post(200, 0)}), "duration": 0.3, "motion": spin(ramp=0.1)}
    plain, with_contact = (linkwork.run(study | {"collision": {"contact": each}}) for each in (False, True))
    assert plain.figures["controller"] == with_contact.figures["controller"]


def test_the_tracking_check_is_that_of_the_worst_drive():
    mechanism = rotor(drive={"max_effort": 0.01})
    mechanism["points"] |= {"C": [1, 0], "Q": [1.1, 0]}
    mechanism["links"] |= {"ground": {"points": ["O", "C"]}, "idle": {"points": ["C", "Q"]}}
    mechanism["drives"]["C"] = {}
    motion = {"O": "2 * t^2", "C": "0 * t"}  # O can give 1 rad/s², and is asked for 4
    study = {"mechanism": mechanism, "duration": 1, "motion": motion, "tolerances": {"tracking_error": 0.1}}
    check = next(each for each in linkwork.run(study, engine="exact").checks if each.name == "tracking error")
    assert not check.passed and check.value == pytest.approx(1.5, abs=1e-3)


@ENGINES
def test_a_motion_that_cannot_be_followed_to_its_end_fails(engine):
    """Two nearly parallel cylindrical joints slide off towards infinity."""
    result = linkwork.run(random_study(137), engine=engine)
    assert result.trajectory.t[-1] < result.study.duration
    assert "locks up" in result.failures[0]


@pytest.mark.parametrize("swing", ["sin(2 * pi * t)", "1 - cos(2 * pi * t)"])
@pytest.mark.parametrize("duration", [2.0, 2.25, 2.5])
def test_a_drive_that_never_follows_a_swing_fails_at_whatever_phase_the_run_ends(duration, swing):
    mechanism = rotor(drive={"max_effort": 0.1}, friction=0.2)
    study = {"mechanism": mechanism, "duration": duration, "motion": {"O": swing}}
    assert "stalled" in linkwork.run(study, engine="exact").failures[0]


def test_a_motor_that_brakes_above_its_top_speed_is_not_blamed_for_it():
    study = {"mechanism": rotor(drive={"max_speed": 8}), "duration": 1, "motion": spin()}
    study |= {"controller": {"kp": 0.02, "kd": 0.02}, "initial": {"O": {"speed": 30}}}
    (warning, *_) = linkwork.run(study, engine="exact").warnings
    assert "written gains" in warning and "max_speed" not in warning
