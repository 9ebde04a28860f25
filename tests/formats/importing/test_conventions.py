"""One four-bar in every way that a loop is written."""

import numpy as np
import pytest

import linkwork
from support.files import refused
from support.foreign import (
    COUPLER,
    PIN,
    ROCKER,
    assert_is_the_four_bar,
    four_bar,
    frame,
    imported,
    joint,
    link,
    loop,
    said,
)

ENDS = (("coupler", (COUPLER, 0, 0)), ("rocker", (ROCKER, 0, 0)))


def end_frames(first, second, z=0.0):
    return [
        frame(name, body, np.add(at, (0, 0, z)))
        for name, (body, at) in zip((first, second), ENDS, strict=True)
    ]


def test_urdf_plus(tmp_path):
    result = imported(tmp_path, four_bar(PIN))
    assert_is_the_four_bar(result)
    assert result.mechanism.planar
    assert said(result, "assumed", "zero pose is open")
    assert said(result, "assumed", "chosen as drives", "O")


def test_early_urdf_plus(tmp_path):
    early = PIN.replace("loop", "constraint").replace("revolute", "position")
    assert_is_the_four_bar(imported(tmp_path, four_bar(early)))


@pytest.mark.parametrize("kind", ["3d", "3D"])
def test_gepetto_ball_between_links(tmp_path, kind):
    sidecar = f"closed_loop: [['cut_A', 'cut_B']]\ntype: ['{kind}']\nname_mot: ['O']\n"
    (tmp_path / "robot.yaml").write_text(sidecar)
    result = imported(tmp_path, four_bar(*end_frames("cut_A", "cut_B")))
    assert_is_the_four_bar(result)
    assert result.mechanism.joints["cut"].type == "spherical"
    assert said(result, "assumed", "massless frames", "cut_A", "cut_B")


def test_gepetto_weld_between_joints_leaves_one_pin(tmp_path):
    (tmp_path / "robot.yaml").write_text("closed_loop: [[cut_A, cut_B]]\ntype: [6d]\nname_mot: [O]\n")
    halves = [
        link(f"bush{k}", 1e-8, "0 0 0") + joint(name, body, f"bush{k}", at)
        for k, (name, (body, at)) in enumerate(zip(("cut_A", "cut_B"), ENDS, strict=True))
    ]
    result = imported(tmp_path, four_bar(*halves))
    assert_is_the_four_bar(result)
    assert result.mechanism.joints["cut"].type == "revolute"


@pytest.mark.parametrize(
    ("written", "kind", "idle"), [("SPHERICAL", "spherical", 1), ("UJOINT_YZ", "universal", 0)]
)
def test_gepetto_joint_types(tmp_path, written, kind, idle):
    sidecar = f"closed_loop: [[a, b]]\ntype: [3d]\nname_mot: [O]\njoint_name: [A]\njoint_type: [{written}]\n"
    (tmp_path / "robot.yaml").write_text(sidecar)
    result = imported(tmp_path, four_bar(*end_frames("a", "b")))
    assert result.mechanism.joints["A"].type == kind
    assert (result.figures["mobility"], result.figures["idle_freedoms"]) == (1 + idle, idle)


def test_gepetto_folder_and_yaml_stand_for_the_urdf(tmp_path):
    (tmp_path / "robot.yaml").write_text("closed_loop: [[a, b]]\ntype: [3d]\nname_mot: [O]\n")
    (tmp_path / "robot.urdf").write_text(four_bar(*end_frames("a", "b")))
    for target in (tmp_path, tmp_path / "robot.yaml"):
        assert_is_the_four_bar(linkwork.import_model(target))


def test_onshape_hinge(tmp_path):
    frames = end_frames("closing_B_1", "closing_B_2") + end_frames("closing_B_1_z", "closing_B_2_z", 0.1)
    result = imported(tmp_path, four_bar(*frames))
    assert_is_the_four_bar(result)
    assert result.mechanism.joints["closing_B"].type == "revolute"
    assert not said(result, "assumed", "ball from a weld")


def test_onshape_pair_is_a_ball_and_says_so(tmp_path):
    result = imported(tmp_path, four_bar(*end_frames("closing_B_1", "closing_B_2")))
    assert_is_the_four_bar(result)
    assert said(result, "assumed", "ball from a weld", "closing_B")


def test_the_user_can_make_an_onshape_pair_a_weld(tmp_path):
    halves = link("half", 0.1) + joint("B", "rocker", "half", (ROCKER, 0, 0))
    frames = frame("closing_rod_1", "coupler", (0.05, 0, 0)) + frame("closing_rod_2", "half", (-0.07, 0, 0))
    text = four_bar(halves, frames).replace(link("coupler"), link("coupler", 0.1))
    assert imported(tmp_path, text).figures["mobility"] == 2
    assert_is_the_four_bar(imported(tmp_path, text, join=[("closing_rod_1", "closing_rod_2", "fixed")]))


def test_drake_with_its_prefix_undeclared(tmp_path):
    ball = """<drake:ball_constraint>
      <drake:ball_constraint_body_A name="coupler"/><drake:ball_constraint_p_AP value="0.12 0 0"/>
      <drake:ball_constraint_body_B name="rocker"/><drake:ball_constraint_p_BQ value="0.08 0 0"/>
    </drake:ball_constraint>"""
    assert_is_the_four_bar(imported(tmp_path, four_bar(ball)))


def test_gazebo_joint_in_a_urdf(tmp_path):
    """It has one pose, so the zero pose must be closed: the crank lies along x, the rest in a triangle."""
    up = np.arccos((COUPLER**2 + 0.06**2 - ROCKER**2) / (2 * COUPLER * 0.06))
    lean = np.angle(COUPLER * np.exp(1j * up) - 0.06)
    gazebo = """<gazebo><joint name="B" type="revolute"><parent>coupler</parent><child>rocker</child>
      <pose>0.08 0 0 0 0 0</pose><axis><xyz>0 0 1</xyz></axis></joint></gazebo>"""
    text = four_bar(gazebo)
    for length, angle in ((0.04, up), (0.1, lean)):
        text = text.replace(f'xyz="{length} 0.0 0.0" rpy="0 0 0"', f'xyz="{length} 0 0" rpy="0 0 {angle}"')
    result = imported(tmp_path, text)
    assert_is_the_four_bar(result, rocker_zero=lean)
    assert not said(result, "assumed", "open")


@pytest.mark.parametrize("kind", [(), ("revolute",), ("cylindrical",), ("ball",)])
def test_frames_that_the_user_names(tmp_path, kind):
    assert_is_the_four_bar(imported(tmp_path, four_bar(*end_frames("a", "b")), join=[("a", "b", *kind)]))


def test_a_misspelt_frame_is_refused_with_the_nearest(tmp_path):
    with refused("'tipp'", "Did you mean 'tip'"):
        imported(tmp_path, four_bar(*end_frames("tip", "end")), join=[("tipp", "end")])
    assert not (tmp_path / "out").exists()


def test_ends_on_different_faces_are_brought_into_one_plane(tmp_path):
    result = imported(tmp_path, four_bar(loop("B", "coupler", (COUPLER, 0, 0.005), *ENDS[1])))
    assert_is_the_four_bar(result)
    assert said(result, "assumed", "one plane", "B (5 mm)")


def test_a_loop_that_cannot_close_is_refused_with_its_gap(tmp_path):
    with refused("robot.urdf:", "cannot close", "open by 40 mm", "'B'"):
        imported(tmp_path, four_bar(PIN, lengths=(0.28, 0.04)))


def test_drakes_filter_groups_and_rotors(tmp_path):
    shape = '<collision><geometry><sphere radius="0.01"/></geometry></collision>'
    more = """<drake:collision_filter_group name="g"><drake:member link="crank"/><drake:member link="rocker"/>
      <drake:ignored_collision_filter_group name="g"/></drake:collision_filter_group>
      <transmission type="SimpleTransmission"><joint name="O"/><actuator name="m">
      <drake:gear_ratio value="7"/>
      <drake:rotor_inertia value="0.001"/></actuator></transmission>"""
    result = imported(tmp_path, four_bar(PIN, more).replace("</inertial>", "</inertial>" + shape))
    drive = result.mechanism.drives["O"]
    assert (drive.gear_ratio, drive.rotor_inertia, result.warnings) == (7, 0.001, ())
    assert result.mechanism.ignore == (("ground",), ("crank", "rocker"))


def test_gazebos_mimic_plugin(tmp_path):
    plugin = """<gazebo><plugin name="m" filename="libmimic.so"><joint>O</joint><mimicJoint>C</mimicJoint>
      <multiplier>-2</multiplier><hasPID/></plugin></gazebo>"""
    (coupling,) = imported(tmp_path, four_bar(plugin)).mechanism.couplings.values()
    assert (coupling.joints, coupling.ratio) == (("O", "C"), -2)
