"""MJCF as people write it, against what MuJoCo makes of the same text."""

from dataclasses import replace

import mujoco
import numpy as np
import pytest

import linkwork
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
    assert (mechanism.joints["yaw"].armature, mechanism.gravity[2]) == (0.01, -3)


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


def test_a_polynomial_equality_is_a_function(tmp_path):
    equality = '<equality><joint joint1="pitch" joint2="yaw" polycoef="0.1 0 0.4 -0.2 0.1"/></equality>'
    text = ARM.replace("<actuator>", equality + "<actuator>").replace('ref="20"', 'ref="-50"')
    result = imported(tmp_path, text, "arm.xml", drives=["yaw", "reach"])  # it starts on yaw's stop
    q = moved(result.mechanism, yaw=[0.4], reach=[0.0]).q
    np.testing.assert_allclose(in_mujoco(text, q)[1].efc_pos, [0], atol=1e-13)
    assert not result.warnings


HANGING = """<mujoco><worldbody><site name="end" pos="0.3 0 1"/><site name="eye" pos="0 0 1"/>
  <body name="load" pos="0 0 0.5"><joint name="fall" type="slide" axis="0 0 -1"/><geom size="0.02" mass="2"/>
  <site name="hook"/></body></worldbody><tendon><spatial name="cord" range="0 0.85">
  <site site="end"/><site site="eye"/><site site="hook"/></spatial></tendon></mujoco>"""


def test_a_cable_is_a_rope_whose_damper_is_approximated(tmp_path):
    text = HANGING.replace('range="0 0.85"', 'springlength="0 0.85" stiffness="900" damping="3"')
    result = imported(tmp_path, text, "hanging.xml", compare=False)
    (rope,) = result.mechanism.springs.values()
    assert (rope.acts, rope.rest_length, rope.damping) == ("tension", 0.85, 3) and warned(result, "cables")


def test_the_limit_of_a_spatial_tendon_is_a_stiff_rope_and_says_so(tmp_path):
    result = imported(tmp_path, HANGING, "hanging.xml")
    assert len(result.warnings) == 1 and warned(result, "stiff ropes", "cord")
    study = {"mechanism": replace(result.mechanism, drives={}), "duration": 1}
    assert linkwork.run(study, engine="exact").trajectory.q["fall"][-1] == pytest.approx(0.05, abs=2e-4)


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


def pair(first="", second="", rest=""):
    """Two levers side by side, whose spheres overlap."""
    bodies = [
        f'<body name="{name}" pos="{x} 0 1"><joint name="{name}" axis="0 1 0"/>'
        f'<geom name="{name}" size="0.1" pos="0.2 0 0" {more}/></body>'
        for name, x, more in (("a", 0, first), ("b", 0.1, second))
    ]
    return f'<mujoco><compiler angle="radian"/><worldbody>{"".join(bodies)}</worldbody>{rest}</mujoco>'


EXCLUDE = '<contact><exclude body1="a" body2="b"/></contact>'


@pytest.mark.parametrize(
    "text",
    [
        pair(),
        pair('contype="0"'),
        pair('contype="0" conaffinity="0"'),
        pair('contype="2" conaffinity="4"', 'contype="4" conaffinity="0"'),
        pair('contype="2" conaffinity="2"'),
        pair(rest=EXCLUDE),
        pair('contype="0" conaffinity="0"', rest='<contact><pair geom1="a" geom2="b"/></contact>'),
    ],
    ids=["plain", "one way", "off", "matched", "unmatched", "excluded", "paired"],
)
def test_links_collide_if_they_do_in_mujoco(tmp_path, text):
    found = linkwork.collide(imported(tmp_path, text, "pair.xml", compare=False).mechanism).collisions
    assert len(found) == in_mujoco(text, {})[1].ncon


def tendon(coefs, more):
    joints = "".join(
        f'<joint joint="{name}" coef="{coef}"/>' for name, coef in zip("ab", coefs, strict=False)
    )
    return f'<tendon><fixed name="t" {more}>{joints}</fixed></tendon>'


def test_a_tendon_over_geared_joints_is_read_in_full(tmp_path):
    """As in a gripper whose one motor pulls both fingers."""
    rest = tendon((0.5, 0.25), 'range="-0.1 0.9" damping="2" frictionloss="3"') + (
        '<equality><joint joint1="b" joint2="a" polycoef="0.4 -4"/></equality>'
        '<actuator><position tendon="t" kp="9" forcerange="-5 5"/>'
        '<motor joint="a" ctrlrange="-1 1"/></actuator>'
    )
    result = imported(tmp_path, pair(rest=rest), "pair.xml")
    joint = result.mechanism.joints["a"]  # the tendon's length is 0.1 − a / 2
    assert (*joint.limits, joint.damping, joint.friction) == pytest.approx((-1.6, 0.4, 0.5, 1.5))
    assert result.mechanism.drives["a"].max_effort == pytest.approx(3.5)
    assert not result.warnings and result.figures["mujoco"]["acceleration"] < 1e-8


def test_a_tendon_over_free_joints_is_a_joint_with_its_limits(tmp_path):
    rest = tendon((0.02, -0.01), 'range="-0.01 0.03" stiffness="500" damping="9"')
    result = imported(tmp_path, pair(rest=rest), "pair.xml")
    assert result.mechanism.joints["t"].limits == pytest.approx((-0.5, 1.5))
    assert moved(result.mechanism, a=[0.3], b=[0.2]).q["t"] == pytest.approx([0.2])
    assert not result.warnings and result.figures["mujoco"]["acceleration"] < 1e-8


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (pair(rest=tendon((1,), 'stiffness="1" springlength="0 1"')), ["dead band: t"]),
        (pair().replace('<body name="a"', '<body name="a" gravcomp="1"'), ["only some links: a"]),
        (pair('type="mesh" mesh="m"', rest='<asset><mesh file="m.stl"/></asset>'), ["mass of meshes", "a"]),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_what_cannot_be_held_is_a_warning(tmp_path, text, words):
    assert warned(imported(tmp_path, text, "pair.xml", compare=False), *words)


def test_flags_turn_off_what_they_name(tmp_path):
    flags = '<option><flag limit="disable" equality="disable" frictionloss="disable"/></option>'
    text = pair(rest=flags + '<equality><joint joint1="a" joint2="b"/></equality>')
    result = imported(tmp_path, text.replace("axis=", 'range="-1 1" frictionloss="1" axis='), "pair.xml")
    joint = result.mechanism.joints["a"]
    assert (result.figures["mobility"], joint.limits, joint.friction, result.warnings) == (2, None, 0, ())


def test_a_file_that_mujoco_refuses_is_imported_and_not_compared(tmp_path):
    result = imported(tmp_path, pair('novel="1"'), "pair.xml")
    assert result.figures["mujoco"] is None
    assert any("Not compared" in note and "novel" in note for note in result.notes)


def test_the_comparison_sees_a_mass_that_was_made_up(tmp_path):
    text = pair(second='density="1e-6"').replace('name="b" axis', 'name="b" armature="1" axis')
    assert imported(tmp_path, text, "pair.xml").figures["mujoco"]["mass"] == pytest.approx(0.005, rel=1e-3)


TRIPOD = """<mujoco><default><geom type="capsule" size="0.01"/><joint axis="0 1 0"/></default><worldbody>
  <body name="plate" pos="0 0 -0.3"><freejoint/><geom type="box" size="0.05 0.05 0.01"/></body>
  <replicate count="3" euler="0 0 120" sep="-">
    <body name="arm" pos="0.1 0 0"><joint name="motor"/><geom fromto="0 0 0 0.15 0 0"/>
      <body name="rod" pos="0.15 0 0"><joint name="knee"/><geom fromto="0 0 0 -0.2 0 -0.3"/></body></body>
  </replicate>
  <replicate count="2" offset="0 0.5 0.1" euler="10 20 30">
    <replicate count="2" offset="0.3 0 0" euler="0 0 9">
    <body name="vane" pos="1 0 0"><joint name="flap"/><geom fromto="0 0 0 0.1 0 0"/></body></replicate>
  </replicate></worldbody>
  <equality><connect body1="rod-0" body2="plate" anchor="-0.2 0 -0.3"/>
    <connect body1="rod-1" body2="plate" anchor="-0.2 0 -0.3"/>
    <connect body1="rod-2" body2="plate" anchor="-0.2 0 -0.3"/></equality>
  <tendon><fixed name="rope"><joint joint="flap" coef="2"/></fixed></tendon>
  <actuator><motor joint="motor"/><motor tendon="rope"/></actuator></mujoco>"""


def test_replicas_and_all_that_refers_to_them(tmp_path):
    result, model = imported(tmp_path, TRIPOD, "tripod.xml"), in_mujoco(TRIPOD, {})[0]
    assert set(result.figures["drives"]) == {model.joint(k).name for k in range(model.njnt)} - {
        "",
        *(f"knee-{k}" for k in range(3)),
    }
    assert (result.figures["loops"], result.warnings) == (2, ())
    assert result.figures["mujoco"]["acceleration"] < 1e-6


def test_too_many_replicas_are_refused(tmp_path):
    with refused("<replicate>", "at most"):
        imported(tmp_path, TRIPOD.replace('count="2"', 'count="1000"'), "tripod.xml")
