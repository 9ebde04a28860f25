"""MJCF as people write it, against what MuJoCo makes of the same text."""

import mujoco
import numpy as np
import pytest

from linkwork._dynamics.inertials import Inertial
from support.files import refused
from support.foreign import imported, moved, said, warned

ARM = """<mujoco model="arm">
  <compiler eulerseq="zYx"/>
  <option gravity="0 0 -3"/>
  <default>
    <joint damping="0.1" axis="0 1 0"/>
    <geom type="capsule" size="0.02" density="800"/>
    <default class="heavy"><geom density="3000"/><joint range="-30 100"/></default>
  </default>
  <worldbody>
    <geom type="plane" size="1 1 0.1"/>
    <body name="upper" pos="0 0.1 1" euler="10 20 30" childclass="heavy">
      <joint name="yaw" axis="0 0 1" ref="20" armature="0.01"/>
      <joint name="pitch" pos="0.01 0 0.02"/>
      <geom fromto="0 0 0 0.3 0 0.1"/>
      <geom type="box" size="0.01 0.02 0.03" pos="0.1 0 0" quat="1 2 3 4" mass="0.4"/>
      <frame pos="0.3 0 0.1" axisangle="1 1 0 40">
        <body name="fore" zaxis="1 0 1" childclass="main">
          <joint name="reach" type="slide" axis="1 0 0.2" range="-0.1 0.2"/>
          <geom type="cylinder" size="0.02 0.1" xyaxes="0 1 0 -1 0 1"/>
          <geom type="ellipsoid" size="0.02 0.03 0.04" pos="0 0 0.1"/>
          <site name="tip" pos="0.1 0.05 0.2"/>
        </body>
      </frame>
    </body>
  </worldbody>
  <actuator>
    <motor joint="yaw" gear="20" ctrlrange="-1 1"/><position joint="pitch" kp="5" forcerange="-7 7"/>
    <motor joint="reach"/>
  </actuator>
</mujoco>"""

FOUR_BAR = """<mujoco><default><geom type="capsule" size="0.005" contype="0"/><joint axis="0 1 0"/></default>
<worldbody>
  <body name="crank"><joint name="O"/><geom fromto="0 0 0 0 0 0.04"/>
    <body name="coupler" pos="0 0 0.04"><joint name="A"/><geom fromto="0 0 0 0.1 0 0.04"/>
      <site name="a" pos="0.1 0 0.04"/></body></body>
  <body name="rocker" pos="0.1 0 0"><joint name="C"/><geom fromto="0 0 0 0 0 0.08"/>
    <site name="b" pos="0 0 0.08"/>{inside}</body>
</worldbody><equality>{equality}</equality><actuator><motor joint="O"/></actuator></mujoco>"""


def in_mujoco(text, q):
    model = mujoco.MjModel.from_xml_string(text)
    data = mujoco.MjData(model)
    for name, value in q.items():
        data.joint(name).qpos = value
    mujoco.mj_forward(model, data)
    return model, data


def test_classes_orientations_and_geoms_mean_what_they_do_in_mujoco(tmp_path):
    mechanism = imported(tmp_path, ARM, "arm.xml").mechanism
    q = {"yaw": [0.9], "pitch": [-0.3], "reach": [0.07]}
    ours, (model, data) = moved(mechanism, **q), in_mujoco(ARM, q)
    np.testing.assert_allclose(ours.position["tip"][0], data.site("tip").xpos, atol=1e-14)
    for name in ("upper", "fore"):
        own, axes = (
            Inertial.of(mechanism.links[name]).moved(ours.pose[name][0]),
            data.body(name).ximat.reshape(3, 3),
        )
        assert own.mass == pytest.approx(model.body(name).mass[0], rel=1e-13)
        np.testing.assert_allclose(own.com, data.body(name).xipos, atol=1e-14)
        # MuJoCo finds principal axes to about six digits.
        np.testing.assert_allclose(own.inertia, axes * model.body(name).inertia @ axes.T, atol=1e-7)
    for name in q:
        np.testing.assert_allclose(mechanism.joints[name].limits, model.joint(name).range, rtol=1e-14)
    assert [drive.max_effort for drive in mechanism.drives.values()] == [20, 7, np.inf]
    assert (mechanism.drives["yaw"].rotor_inertia, mechanism.gravity[2]) == (0.01, -3)


STUB = '<body name="stub" pos="0 0 0.08"><joint name="B"/><geom size="0.001 0.001"/></body>'


@pytest.mark.parametrize(
    ("equality", "inside"),
    [
        ('<connect body1="rocker" body2="coupler" anchor="0 0 0.08"/>', ""),
        ('<connect site1="a" site2="b"/>', ""),
        ('<weld body1="coupler" body2="stub"/>', STUB),
        ('<weld body1="coupler" body2="stub" relpose="0.1 0 0.04 1 0 0 0"/>', STUB),
        ('<weld body1="coupler" body2="stub" anchor="0 0.01 0.02" relpose="0.1 0.01 0.06 1 0 0 0"/>', STUB),
    ],
)
def test_our_poses_satisfy_mujocos_equalities(tmp_path, equality, inside):
    text = FOUR_BAR.format(equality=equality, inside=inside)
    result = imported(tmp_path, text, "four_bar.xml")
    assert (result.figures["mobility"], result.figures["drives"]) == (1, ["O"])
    q = moved(result.mechanism, O=[1.2]).q
    _, data = in_mujoco(text, q)
    assert len(data.efc_pos) >= 3
    np.testing.assert_allclose(data.efc_pos, 0, atol=1e-12)


def test_a_joint_equality_counts_from_each_ref(tmp_path):
    text = ARM.replace(
        "<actuator>",
        '<equality><joint joint1="pitch" joint2="yaw" polycoef="0.1 -0.5"/></equality><actuator>',
    )
    q = moved(
        imported(tmp_path, text, "arm.xml", drives=["yaw", "reach"]).mechanism, yaw=[1.0], reach=[0.0]
    ).q
    np.testing.assert_allclose(in_mujoco(text, q)[1].efc_pos, [0], atol=1e-13)


def test_a_curved_joint_equality_is_dropped_with_a_warning(tmp_path):
    text = FOUR_BAR.format(equality='<joint joint1="A" joint2="O" polycoef="0 1 2"/>', inside="")
    result = imported(tmp_path, text, "four_bar.xml")
    assert warned(result, "polynomials", "A with O") and warned(result, "does not move as in MuJoCo")


def test_includes_springs_and_a_free_base(tmp_path):
    spring = (
        '<spatial name="s" stiffness="50" springlength="0.2"><site site="top"/><site site="end"/></spatial>'
    )
    (tmp_path / "spring.xml").write_text(f"<mujoco><tendon>{spring}</tendon></mujoco>")
    text = """<mujoco><include file="spring.xml"/><worldbody><body name="trunk" pos="0 0 1"><freejoint/>
      <geom size="0.1"/><site name="top" pos="0 0 0.2"/><body name="leg"><joint name="hip" axis="0 1 0"/>
      <geom size="0.02" pos="0.2 0 0"/><site name="end" pos="0.2 0 0"/></body></body></worldbody></mujoco>"""
    result = imported(tmp_path, text, "hopper.xml")
    spring = result.mechanism.springs["s"]
    assert (spring.between, spring.stiffness, spring.rest_length) == (("top", "end"), 50, 0.2)
    assert said(result, "assumed", "float freely", "trunk")


def test_a_file_that_includes_itself_is_refused(tmp_path):
    with refused("included twice"):
        imported(tmp_path, '<mujoco><include file="self.xml"/></mujoco>', "self.xml")
