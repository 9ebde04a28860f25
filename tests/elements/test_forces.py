"""Springs, ropes, loads, motors and friction against closed forms, in both engines."""

import numpy as np
import pytest

import linkwork
from support.elements import MM, G, block, lead_screw, passed, rotor, scotch_yoke, slide, speed

ENGINES = pytest.mark.parametrize(("engine", "share"), [("exact", 1e-7), ("pybullet", 1e-2)])


@ENGINES
def test_a_force_that_varies_in_time(engine, share):
    load = {"joint": "slide", "effort": "2 * sin(2 * pi * t)"}
    assert passed(block(), engine, loads=load).trajectory.q["slide"][-1] == pytest.approx(
        1 / np.pi, rel=share
    )


@ENGINES
def test_a_load_may_be_a_spring_and_a_damper(engine, share):
    written = block() | {"units": MM}
    load = {"point": "S", "force": ["-100 N/m * (q(slide) - 50 mm) - 4 * qd(slide)", 0]}
    result = passed(written | {"points": {"S": [0, 0], "T": [0, 500]}}, engine, loads=load)
    t, rate = result.trajectory.t, np.sqrt(96)
    expected = 0.05 * (1 - np.exp(-2 * t) * (np.cos(rate * t) + 2 / rate * np.sin(rate * t)))
    np.testing.assert_allclose(result.trajectory.q["slide"], expected, atol=0.05 * share)


@pytest.mark.parametrize(
    "formula",
    ["tan(t / 2)", "exp(-t) * log(1 + t)", "atan2(t, 2) + asin(t / 2)", "(1 + t)^1.5", "2^t",
     "max(t, 0.4) - abs(t - 0.5)",
     "tanh(t) + sinh(t) - cosh(t) + acos(t / 3) + atan(t)", "hypot(t, 1) + sqrt(1 + t) + min(t, 0.3, 1 - t)"],
)  # fmt: skip
def test_every_function_of_the_grammar_can_be_a_load(formula):
    study = {"mechanism": block() | {"drives": ["slide"]}, "duration": 1}
    held = linkwork.kinematics(
        study | {"motion": {"slide": "hold"}, "loads": {"joint": "slide", "effort": formula}}
    )
    moved = linkwork.kinematics(study | {"motion": {"slide": formula}}, forces=False)
    np.testing.assert_allclose(-held.forces.effort["slide"], moved.trajectory.q["slide"], atol=1e-12)


def test_a_piston_under_pressure():
    weightless = {"mass": 0}
    engine = {
        "units": MM,
        "points": {"O": [0, 0], "A": [40, 0], "B": [180, 0]},
        "links": {
            "ground": {"points": ["O"]},
            "crank": {"points": ["O", "A"], **weightless},
            "rod": {"points": ["A", "B"], **weightless},
            "piston": {"points": ["B"], **weightless},
        },
        "joints": {"bore": slide("ground", "piston", "B", [1, 0])},
        "drives": ["O"],
    }
    load = {"joint": "bore", "effort": "-500 * (1 + cos(q(O)))"}
    result = passed(engine, "kinematics", motion={"O": speed("90 deg/s")}, loads=load)
    assert result.forces.effort["O"][-1] == pytest.approx(-20.0, rel=1e-9)


def test_a_table_is_read_between_its_rows_and_may_repeat(tmp_path):
    (tmp_path / "torque.csv").write_text("angle [deg];torque [Nmm]\n0;0\n90;2000,5\n360;0\n")
    table = {"file": str(tmp_path / "torque.csv"), "of": "q(O)", "repeats": True}
    result = passed(
        rotor(0.01, {}),
        "kinematics",
        2,
        motion={"O": speed("1 rev/s")},
        loads={"joint": "O", "effort": table},
    )
    expected = np.interp(result.trajectory.t % 1, [0, 0.25, 1], [0, 2.0005, 0])
    np.testing.assert_allclose(-result.forces.effort["O"], expected, atol=1e-9)


@ENGINES
def test_a_force_along_a_links_axes_and_a_moment(engine, share):
    loads = [{"point": "A", "force": [5, 2], "frame": "rotor"}, {"link": "rotor", "moment": "0.1 * t"}]
    turned = passed(rotor(0.04), engine, loads=loads).trajectory.q["O"][-1]
    assert turned == pytest.approx((0.2 / 2 + 0.1 / 6) / 0.04, rel=share)


@ENGINES
def test_a_joint_spring_and_an_armature(engine, share):
    result = passed(rotor(0.03, stiffness=5, rest=0.2, armature=0.01), engine)
    expected = 0.2 * (1 - np.cos(2 * np.pi * result.trajectory.t / 0.561985178))
    np.testing.assert_allclose(result.trajectory.q["O"], expected, atol=0.4 * share)


@ENGINES
def test_a_dc_motor_at_full_voltage(engine, share):
    motor = rotor(0.01, {"stall_effort": 1, "no_load_speed": 100})
    result = passed(motor, engine, motion={"O": speed(150)}, controller={"kp": 10, "kd": 1})
    assert result.trajectory.qd["O"][-1] == pytest.approx(100 * (1 - np.exp(-1)), rel=share)
    assert any("full voltage" in warning for warning in result.warnings)


@ENGINES
@pytest.mark.parametrize(("acts", "rest", "anchor"), [("tension", 0.7, 0.5), ("compression", 0.3, -0.5)])
def test_a_rope_or_a_bumper_catches_a_fall(engine, share, acts, rest, anchor):
    spring = {"between": ["T", "S"], "stiffness": 1000, "rest_length": rest, "acts": acts}
    falling = block([0, -1]) | {"springs": {"catch": spring}, "points": {"S": [0, 0], "T": [0, anchor]}}
    result = passed(falling, engine, 0.4, sample=2e-5)
    stretch = G / 1000 + np.sqrt((G / 1000) ** 2 + 2 * G * 0.2 / 1000)
    assert stretch == pytest.approx(0.073215, abs=5e-7)
    assert result.trajectory.q["slide"].max() - 0.2 == pytest.approx(stretch, rel=share)


@pytest.mark.parametrize(("engine", "share"), [("exact", 4e-6), ("pybullet", 1e-2)])
def test_a_rope_over_a_pulley_goes_slack_when_its_weight_lands(engine, share):
    rope = {"between": ["B", "P", "W"], "stiffness": 1e8 if engine == "exact" else 1e6, "acts": "tension"}
    machine = {
        "points": {"B": [-1, 0], "P": [0, 0], "W": [0, -0.1]},
        "links": {
            "ground": {"points": ["P"]},
            "block": {"points": ["B"], "mass": 1},
            "weight": {"points": ["W"], "mass": 1},
        },
        "joints": {
            "level": slide("ground", "block", "B", [1, 0]),
            "fall": slide("ground", "weight", "W", [0, -1], limits=[-1, 0.2]),
        },
        "springs": {"rope": rope | {"damping": np.sqrt(rope["stiffness"])}},
    }
    assert passed(machine, engine, 0.4).trajectory.qd["level"][-1] == pytest.approx(1.400714, rel=share)


def thread_torque(load, sense):
    lead_angle = np.arctan(2 / (np.pi * 8))
    return load * 0.004 * np.tan(np.arctan(0.15) + sense * lead_angle)


@pytest.mark.parametrize(("engine", "share"), [("kinematics", 1e-9), ("exact", 1e-6), ("pybullet", 1e-2)])
@pytest.mark.parametrize("sense", [1, -1])
def test_a_square_thread_lifts_and_lowers(engine, share, sense):
    screw = lead_screw(friction_coefficient=0.15, diameter=8)
    result = passed(screw, engine, 0.5, motion={"O": speed(-sense * 20, ramp=0.1)})
    assert thread_torque(98.1, 1) == pytest.approx(0.09117, abs=5e-6)
    assert result.trajectory.qd["lift"][-1] * sense > 0
    assert result.trajectory.effort["O"][-1] == pytest.approx(-sense * thread_torque(98.1, sense), rel=share)


@pytest.mark.parametrize("engine", ["exact", "pybullet"])
def test_a_thread_holds_by_itself_only_if_its_friction_angle_passes_its_lead_angle(engine):
    locked, running = (
        passed(lead_screw(friction_coefficient=mu, diameter=8), engine, 0.1) for mu in (0.09, 0.07)
    )
    assert abs(locked.trajectory.q["lift"][-1]) < 1e-7
    per_newton, lead = 0.004 * np.tan(np.arctan(2 / (np.pi * 8)) - np.arctan(0.07)), 0.002 / (2 * np.pi)
    falling = lead * 98.1 * per_newton / (2e-6 + 10 * lead * per_newton)
    assert running.trajectory.qd["lift"][-1] == pytest.approx(
        -falling * 0.1, rel=1e-7 if engine == "exact" else 1e-2
    )


@ENGINES
@pytest.mark.parametrize("mu", [0.3, 0.7])
def test_a_block_on_a_slope(engine, share, mu):
    slope = np.radians(30)
    result = passed(block([np.cos(slope), -np.sin(slope)], 2.0, friction_coefficient=mu), engine, 0.5)
    expected = max(G * (np.sin(slope) - mu * np.cos(slope)), 0.0) * 0.5
    assert result.trajectory.qd["slide"][-1] == pytest.approx(expected, rel=share, abs=1e-6)


@ENGINES
def test_a_pins_friction_grows_with_the_pull_of_an_unbalanced_rotor(engine, share):
    """I ω̇ = −μ r m e √(ω⁴ + ω̇²), so 1/ω grows steadily."""
    spinning = rotor(0.01, friction_coefficient=0.2, diameter=0.04) | {"gravity": [0, 0]}
    spinning["links"]["rotor"]["com"] = "A"
    result = passed(spinning, engine, initial={"O": {"speed": 10}})
    k = 0.2 * 0.02 * 0.1 / 0.02
    assert result.trajectory.qd["O"][-1] == pytest.approx(1 / (0.1 + k / np.sqrt(1 - k * k)), rel=share)
    assert result.figures["energy_error"][engine] < share


def test_friction_at_the_pins_of_a_loop_takes_the_work_that_their_reactions_say():
    rough = {
        f"joints.{pin}.{key}": x
        for pin in "OABC"
        for key, x in (("friction_coefficient", 0.3), ("diameter", "10 mm"))
    }
    with_it, without = (linkwork.kinematics("four_bar", set=changes) for changes in (rough, {}))
    motion, forces = with_it.trajectory, with_it.forces
    lost = sum(
        0.3 * 0.005 * np.linalg.norm(forces.force[pin], axis=1) * abs(motion.qd[pin]) for pin in "OABC"
    )
    np.testing.assert_allclose(forces.power["O"] - without.forces.power["O"], lost, rtol=1e-7)


@pytest.mark.parametrize("engine", ["exact", "pybullet"])
def test_a_joint_spring_swings_through_the_drawn_pose(engine):
    motion = passed(rotor(0.04, stiffness=5), engine, initial={"O": {"speed": 1}}).trajectory
    rate = np.sqrt(125)
    np.testing.assert_allclose(
        motion.q["O"], np.sin(rate * motion.t) / rate, atol=1e-9 if engine == "exact" else 1e-3
    )


def test_a_drive_winds_a_spring_up_over_many_turns():
    result = passed(rotor(0.04, {}, stiffness=0.1), "exact", motion={"O": speed(20, ramp=0.1)})
    assert result.trajectory.effort["O"][-1] == pytest.approx(0.1 * 19, rel=1e-3)


def test_a_slots_friction_acts_along_it_and_not_on_its_pin():
    yoke = scotch_yoke(axis=[0, 1], friction="2 N") | {"gravity": [0, 0]}
    assert passed(yoke, "kinematics", motion={"O": speed(1)}).forces.effort["O"][0] == pytest.approx(0.08)


def test_a_load_that_leaves_its_table_or_takes_a_bare_length_is_named():
    table = {"joint": "O", "effort": {"of": "q(O)", "x": [0, 360], "y": [0, 1]}}
    loads = [table, {"joint": "O", "effort": "-10 * arm * cos(q(O))"}]
    result = passed(scotch_yoke(), "kinematics", motion={"O": speed(7)}, loads=loads, parameters={"arm": 40})
    assert any("q(O) leaves a load's table" in warning for warning in result.warnings)
    assert any("takes arm as a plain 40" in note for note in result.notes)


def test_kinematics_says_that_it_leaves_out_friction_at_rest():
    screw = lead_screw(diameter=8, friction_coefficient=0.15)
    for motion, stands in (("hold", True), (speed(1), False)):
        notes = passed(screw, "kinematics", motion={"O": motion}).notes
        assert any("stands still" in note for note in notes) == stands
