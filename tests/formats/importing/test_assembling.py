"""Open, singular and rounded models; drives, couplings, limits and masses."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import linkwork
from support.files import refused
from support.foreign import (
    PIN,
    assert_is_the_four_bar,
    four_bar,
    frame,
    imported,
    joint,
    limit,
    link,
    loop,
    moved,
    robot,
    said,
)


def assert_runs(result):
    run = linkwork.run(result.mechanism)
    assert run.ok, (run.checks, run.failures)
    assert run.figures["max_loop_gap"] <= 1e-5
    assert max(np.ptp(q) for q in run.trajectory.q.values()) > 0.02
    return run


def parallelogram(axis="0 0 1", **crank):
    """Flat at its zero pose, where it could also cross over."""
    return robot(
        *map(link, ("crank", "coupler", "rocker")),
        joint("O", "base", "crank", axis=axis, **crank),
        joint("A", "crank", "coupler", "0.1 0 0", axis),
        joint("C", "base", "rocker", "0.03 0 0", axis),
        loop("B", "coupler", "0.03 0 0", "rocker", "0.1 0 0", axis=axis),
    )


@pytest.mark.parametrize("drive", ["O", "C"])
def test_a_flat_parallelogram_opens_as_one(tmp_path, drive):
    result = imported(tmp_path, parallelogram(), drives=[drive])
    q = moved(result.mechanism, **{drive: [0.3, 1.0, 2.0]}).q
    np.testing.assert_allclose([q["O"], -q["A"], q["C"]], [[0.3, 1.0, 2.0]] * 3, atol=1e-12)
    assert said(result, "assumed", "singular")


def test_a_parallelogram_turns_through_its_flat_poses_under_gravity(tmp_path):
    assert_runs(imported(tmp_path, parallelogram("0 1 0")))


def test_the_default_study_keeps_within_the_motor_and_clear_of_flat_poses(tmp_path):
    text = parallelogram("0 1 0", kind="revolute", more=limit(-10, 10, effort=0.5, velocity=1))
    run = assert_runs(imported(tmp_path, text))
    assert np.abs(run.trajectory.qd["O"]).max() < 1
    assert 0 < run.trajectory.q["O"].min() < run.trajectory.q["O"].max() < np.pi
    assert run.figures["rms_tracking_error"] < 1e-3


@pytest.mark.parametrize("turn", [1.5708, 1.571, 1.57])
def test_rounded_right_angles_are_made_exact(tmp_path, turn):
    """The rocker's seat is turned by a rounded right angle, and back by an exact one."""
    text = four_bar(loop("B", "coupler", "0.12 0 0", "rocker", "0.08 0 0"))
    text = text.replace(joint("C", "base", "rocker", (0.1, 0, 0)), "")
    mount = frame("mount", "base", "0.1 0 0", (turn, 0, 0)) + frame(
        "seat", "mount", "0 0 0", (-np.pi / 2, 0, 0)
    )
    result = imported(tmp_path, text.replace("</robot>", mount + joint("C", "seat", "rocker") + "</robot>"))
    assert_is_the_four_bar(result)
    assert said(result, "assumed", "made exact")


def from_rows(rows, digits):
    """A single loop of pins from Denavit-Hartenberg rows (twist, length), with its numbers rounded."""
    rows, parts = np.round(rows, digits), []
    for k, (twist, length) in enumerate([(0, 0), *rows[:-2]]):
        parent = f"l{k - 1}" if k else "base"
        parts += [link(f"l{k}"), joint(f"j{k}", parent, f"l{k}", (length, 0, 0), rpy=(twist, 0, 0))]
    (twist, length), (last_twist, last_length) = rows[-2:]
    parts += [frame("a", f"l{len(rows) - 2}", (length, 0, 0), (twist, 0, 0))]
    return robot(*parts, frame("b", "base", (-last_length, 0, 0), (-last_twist, 0, 0)))


def test_a_rounded_bennett_linkage_moves_by_its_law(tmp_path):
    alpha, beta, a = 0.6, 1.1, 0.1
    rows = [(alpha, a), (beta, a * np.sin(beta) / np.sin(alpha))] * 2
    result = imported(tmp_path, from_rows(rows, 5), join=[("a", "b", "revolute")], drives=["j0"])
    assert result.figures["mobility"] == 1
    q = moved(result.mechanism, j0=np.linspace(0.4, 2.8, 9)).q
    law = np.sin((beta + alpha) / 2) / np.sin((beta - alpha) / 2)
    # The law is that of the numbers before they were rounded to five places.
    np.testing.assert_allclose(np.abs(np.tan(q["j0"] / 2) * np.tan(q["j1"] / 2)), law, rtol=1e-3)
    assert_runs(result)


def test_three_parallel_cranks_of_rounded_length_still_move(tmp_path):
    cranks = [
        link(f"c{k}") + joint(f"O{k}", "base", f"c{k}", at)
        for k, at in enumerate([(0, 0, 0), (0.1, 0, 0), (0.05, 0.0866, 0)])
    ]
    text = robot(
        *cranks,
        link("plate"),
        joint("A0", "c0", "plate", "0.02121 0.02121 0"),
        loop("A1", "plate", "0.1 0 0", "c1", "0.03 0 0"),
        loop("A2", "plate", "0.05 0.086603 0", "c2", "0 0.03 0"),
    )
    result = imported(tmp_path, text)
    assert result.figures["mobility"] == 1
    q = moved(result.mechanism, O0=np.linspace(0, 6, 13)).q
    np.testing.assert_allclose(q["A0"] + q["O0"], (q["A0"] + q["O0"])[0], atol=1e-9)  # the plate never turns
    assert_runs(result)


def test_an_exact_model_is_left_alone(tmp_path):
    assert not said(imported(tmp_path, four_bar(PIN)), "assumed", "exact")


def stewart(seed):
    """Six legs of a universal joint, a slide and a ball; every joint frame is turned at random."""
    random, parts = np.random.default_rng(seed), [link("top", 2.0, "0 0 0")]
    first = np.zeros(3)
    for k in range(6):
        low, high = (np.radians(120 * (k // 2) + (-1) ** k * spread) for spread in (15, 45))
        foot, head = (
            0.3 * np.array([np.cos(low), np.sin(low), 0]),
            0.2 * np.array([np.cos(high), np.sin(high), 0]),
        )
        parts += [
            link(f"cross{k}", 0)
            + joint(f"u{k}_x", "base", f"cross{k}", foot, "1 0 0", rpy=random.normal(0, 0.2, 3)),
            link(f"tube{k}", com="0 0 0.1") + joint(f"u{k}_y", f"cross{k}", f"tube{k}", axis="0 1 0"),
            link(f"rod{k}", com="0 0 -0.1"),
            joint(f"leg{k}", f"tube{k}", f"rod{k}", "0 0 0.3", kind="prismatic", more=limit(0.02, 0.2)),
        ]
        if k:
            parts.append(loop(f"ball{k}", f"rod{k}", "0 0 0", "top", head - first, "spherical"))
        else:
            first = head
            parts += [link("x", 0), link("y", 0), joint("ball0_x", "rod0", "x", axis="1 0 0")]
            parts += [joint("ball0_y", "x", "y", axis="0 1 0"), joint("ball0_z", "y", "top")]
    return robot(*parts)


@pytest.mark.parametrize("seed", range(2))
def test_a_stewart_platform_is_assembled_within_its_limits_and_driven_by_its_legs(tmp_path, seed):
    result = imported(tmp_path, stewart(seed))
    joints = result.mechanism.joints
    assert result.figures["drives"] == [f"leg{k}" for k in range(6)]
    assert (result.figures["mobility"], result.figures["links"]) == (6, 13)
    assert (joints["u3"].type, joints["ball0"].type) == ("universal", "spherical")
    for k in range(6):
        length = np.linalg.norm(result.mechanism.points[f"ball{k}"] - result.mechanism.points[f"u{k}"])
        assert length == pytest.approx(0.3 + joints[f"leg{k}"].value, abs=1e-12)
        assert 0.02 <= joints[f"leg{k}"].value <= 0.2
    assert_runs(result)


def test_limits_choose_the_assembly_mode(tmp_path):
    for sense in (1, -1):
        bounded = joint(
            "C", "base", "rocker", (0.1, 0, 0), kind="revolute", more=limit(*sorted([0.1 * sense, 3 * sense]))
        )
        result = imported(tmp_path, four_bar(PIN).replace(joint("C", "base", "rocker", (0.1, 0, 0)), bounded))
        assert np.sign(result.mechanism.points["B"][1]) == sense


def test_limits_that_forbid_closing_are_dropped_by_name(tmp_path):
    bounded = joint("C", "base", "rocker", (0.1, 0, 0), kind="revolute", more=limit(-0.01, 0.01))
    result = imported(tmp_path, four_bar(PIN).replace(joint("C", "base", "rocker", (0.1, 0, 0)), bounded))
    assert_is_the_four_bar(result)
    assert said(result, "dropped", "cannot close", "C")


def arm(*more, elbow="", wrist=""):
    return robot(
        *map(link, ("upper", "fore", "hand")),
        joint(
            "shoulder",
            "base",
            "upper",
            axis="0 1 0",
            kind="revolute",
            more=limit(-1, 2, 40, 3) + '<dynamics damping="0.002" friction="0.001"/>',
        ),
        joint("elbow", "upper", "fore", "0.2 0 0", "0 1 0", more=elbow),
        joint("wrist", "fore", "hand", "0.2 0 0", "0 1 0", more=wrist),
        *more,
    )


def test_limits_motors_and_friction_are_kept(tmp_path):
    mechanism = imported(tmp_path, arm()).mechanism
    shoulder, drive = mechanism.joints["shoulder"], mechanism.drives["shoulder"]
    assert (shoulder.limits, shoulder.damping, shoulder.friction) == ((-1, 2), 0.002, 0.001)
    assert (drive.max_effort, drive.max_speed, list(mechanism.drives)) == (
        40,
        3,
        ["shoulder", "elbow", "wrist"],
    )


def test_mimics_hold_with_their_offsets(tmp_path):
    elbow, wrist = '<mimic joint="shoulder" multiplier="-2" offset="0.3"/>', '<mimic joint="elbow"/>'
    result = imported(tmp_path, arm(elbow=elbow, wrist=wrist))
    q = moved(result.mechanism, shoulder=[0.0, 0.5]).q
    np.testing.assert_allclose([q["elbow"], q["wrist"]], [[0.3, -0.7]] * 2, atol=1e-13)
    assert result.figures["drives"] == ["shoulder"]
    assert_runs(result)


def test_a_mimic_of_ratio_zero_is_fixed_at_its_offset(tmp_path):
    result = imported(tmp_path, arm(elbow=f'<mimic joint="shoulder" multiplier="0" offset="{np.pi / 2}"/>'))
    np.testing.assert_allclose(result.mechanism.points["wrist"], [0.2, 0, -0.2], atol=1e-14)
    assert result.mechanism.joints["elbow"].type == "fixed"


def rotor(carrier, follows):
    inertia = '<inertial><mass value="0"/><inertia ixx="1e-5" iyy="2e-5" izz="1e-5"/></inertial>'
    ends = f'<predecessor link="{follows}"/><successor link="rotor"/>'
    return (
        f'<link name="rotor">{inertia}</link>'
        + joint("motor", carrier, "rotor", "0.05 0 0", "0 1 0", tag='independent="false"')
        + f'<coupling name="gears">{ends}<ratio value="6"/></coupling>'
    )


def test_a_urdf_plus_coupling_turns_a_rotor_that_has_only_inertia(tmp_path):
    result = imported(tmp_path, arm(rotor("upper", "fore")))
    q = moved(result.mechanism, shoulder=[0.1], elbow=[0.2], wrist=[0.0]).q
    assert q["motor"][0] == pytest.approx(6 * 0.2)
    assert (result.mechanism.links["rotor"].mass, result.mechanism.links["rotor"].inertia[1, 1]) == (0, 2e-5)
    assert_runs(result)


def test_a_urdf_plus_coupling_sums_the_joints_of_its_chain(tmp_path):
    result = imported(tmp_path, arm(rotor("upper", "hand")))
    pose = moved(result.mechanism, shoulder=[0.0], elbow=[0.1], wrist=[0.25]).pose["rotor"][0]
    np.testing.assert_allclose(Rotation.from_matrix(pose[:3, :3]).as_rotvec(), [0, 6 * 0.35, 0], atol=1e-12)
    assert_runs(result)


def test_transmissions_name_the_drives_and_the_rest_swings_freely(tmp_path):
    transmission = '<transmission name="t"><joint name="shoulder"/><actuator name="m"/></transmission>'
    damper = '<dynamics damping="0.01"/>'  # or the rest is chaotic, and the run is refined for minutes
    result = imported(tmp_path, arm(transmission, elbow=damper, wrist=damper))
    assert result.figures["drives"] == ["shoulder"]
    assert any("too few drives: 2" in note for note in result.notes)
    assert_runs(result)


def test_gazebos_spring_and_the_rotor_of_a_joint_that_is_not_driven(tmp_path):
    more = """<gazebo reference="wrist"><springStiffness>3</springStiffness>
      <springReference>0.2</springReference></gazebo>
      <transmission name="t"><joint name="elbow"/><actuator name="m"><drake:gear_ratio value="10"/>
      <drake:rotor_inertia value="1e-5"/></actuator></transmission>"""
    result = imported(tmp_path, arm(more), drives=["shoulder"])
    wrist, elbow = (result.mechanism.joints[name] for name in ("wrist", "elbow"))
    assert (wrist.stiffness, wrist.rest, elbow.armature) == pytest.approx((3, 0.2, 1e-3))
    assert not result.warnings


def test_an_undriven_joint_of_a_loop_may_rest_on_its_limit(tmp_path):
    """As in a gripper's finger, which gives way when it meets something."""
    driven, passive = 'independent="true"', 'independent="false"'
    text = robot(
        *map(link, ("crank", "coupler", "lever", "tip")),
        joint("O", "base", "crank", kind="revolute", more=limit(-0.5, 0.5), tag=driven),
        joint("A", "crank", "coupler", "0.04 0.02 0", kind="revolute", more=limit(0, 1), tag=passive),
        joint("C", "base", "lever", "-0.02 0 0", tag=passive),
        joint("D", "lever", "tip", "0.03 0.06 0", tag=passive),
        loop("B", "coupler", "0 0.04 0", "tip", "0.03 0 0"),
    )
    study = {
        "mechanism": imported(tmp_path, text).mechanism,
        "duration": 1,
        "motion": {"O": "0.3 * sin(6 * t)"},
    }
    run = linkwork.run(study)
    assert run.ok, run.failures
    assert run.trajectory.q["A"].min() == pytest.approx(0, abs=1e-3)  # PyBullet's limits are a little soft


def test_a_drive_must_have_one_freedom(tmp_path):
    with refused("'tool_frame' is fixed"):
        imported(tmp_path, arm(frame("tool", "hand", "0.1 0 0")), drives=["tool_frame"])


def test_a_frame_link_becomes_a_point(tmp_path):
    mechanism = imported(tmp_path, arm(frame("tool", "hand", "0.1 0 0.02"))).mechanism
    assert "tool" not in mechanism.links
    np.testing.assert_allclose(mechanism.points["tool"], [0.5, 0, 0.02], atol=1e-15)


def test_a_model_with_no_masses_gets_those_of_its_solids(tmp_path):
    text = four_bar(PIN)
    for name in ("crank", "coupler", "rocker"):
        text = text.replace(link(name), link(name, 0))
    result = imported(tmp_path, text)
    assert said(result, "assumed", "no masses")
    assert_runs(result)


def test_a_massless_link_in_a_loop_gets_a_little(tmp_path):
    result = imported(tmp_path, four_bar(PIN).replace(link("coupler"), link("coupler", 0)))
    assert said(result, "assumed", "no mass", "coupler")
    assert 0.4 < result.figures["total_mass"] < 0.404
    assert_runs(result)


def test_an_inertia_about_z_alone_is_kept_about_z(tmp_path):
    result = imported(tmp_path, four_bar(PIN).replace('ixx="0.0002" iyy="0.0004"', 'ixx="0" iyy="0"'))
    np.testing.assert_allclose(np.diag(result.mechanism.links["crank"].inertia), [2.5e-4, 2.5e-4, 5e-4])
    assert said(result, "assumed", "no solid can have", "crank")


def test_an_impossible_inertia_keeps_its_moment_about_the_pin(tmp_path):
    result = imported(tmp_path, four_bar(PIN).replace('iyy="0.0004"', 'iyy="0.004"'))
    assert result.mechanism.links["crank"].inertia[2, 2] == pytest.approx(5e-4)


def test_a_frame_may_have_the_name_of_its_own_part(tmp_path):
    mechanism = imported(tmp_path, arm(frame("hand", "hand", "0.1 0 0"))).mechanism
    np.testing.assert_allclose(mechanism.points["hand_frame"], [0.5, 0, 0])


def test_weak_motors_get_a_small_swing_and_not_a_long_one(tmp_path):
    run = assert_runs(imported(tmp_path, arm(elbow=limit(0, 0, effort=2, velocity=0.5))))
    assert run.study.duration <= 6
    assert np.abs(run.trajectory.qd["elbow"]).max() < 0.5


def test_a_floating_base_stays_free_and_a_moving_link_may_be_called_ground(tmp_path):
    text = robot(
        link("body"),
        link("ground"),
        joint("free", "base", "body", "0 0 1", kind="floating"),
        joint("hip", "body", "ground", "0.1 0 0"),
    )
    result = imported(tmp_path, text)
    assert said(result, "assumed", "float freely", "body")
    assert list(result.mechanism.links) == ["ground", "body", "ground_2"]
    assert result.mechanism.joints["body.free"].type == "free"
    np.testing.assert_allclose(result.mechanism.points["hip"], [0.1, 0, 1])


def test_a_model_in_which_nothing_moves_is_refused(tmp_path):
    with refused("nothing in this model moves"):
        imported(tmp_path, robot(frame("a", "base", "1 0 0")))


def test_pins_of_unlike_damping_stay_two_joints(tmp_path):
    pins = [
        joint(
            name, parent, child, axis=axis, tag='independent="false"', more=f'<dynamics damping="{damping}"/>'
        )
        for name, parent, child, axis, damping in (
            ("x", "base", "cross", "1 0 0", 1),
            ("y", "cross", "a", "0 1 0", 2),
        )
    ]
    joints = imported(tmp_path, robot(link("cross", 0), link("a"), *pins)).mechanism.joints
    assert (joints["x"].damping, joints["y"].damping) == (1, 2)
