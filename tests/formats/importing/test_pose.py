"""`--pose`: the joints that it names are where it says, or a note tells where they are."""

import pytest

import linkwork
from support.files import refused

JOIN = [["coupler@0.12,0,0", "rocker@0.08,0,0", "revolute"]]
_INERTIAL = '<inertial><mass value="1"/><inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/></inertial>'


def imported(folder, on_a="", on_c="", **options):
    links = [f'<link name="{name}">{_INERTIAL}</link>' for name in ("base", "crank", "coupler", "rocker")]
    joints = [
        f'<joint name="{name}" type="{"revolute" if "limit" in more else "continuous"}"><parent link="{a}"/>'
        f'<child link="{b}"/><origin xyz="{x} 0 0"/><axis xyz="0 0 1"/>{more}</joint>'
        for name, a, b, x, more in [
            ("O", "base", "crank", 0, ""),
            ("A", "crank", "coupler", 0.04, on_a),
            ("C", "base", "rocker", 0.1, on_c),
        ]
    ]
    (path := folder / "tree.urdf").write_text(f'<robot name="tree">{"".join(links + joints)}</robot>')
    return linkwork.import_model(path, **options)


@pytest.mark.parametrize(("joint", "value"), [("C", 1.5), ("C", -1.5), ("O", 1.0), ("A", -1.0)])
def test_a_joint_in_a_loop_is_placed(tmp_path, joint, value):
    result = imported(tmp_path, join=JOIN, drives=["O"], pose={joint: value})
    assert result.mechanism.joints[joint].value == pytest.approx(value)
    assert not any("zero pose" in note for note in result.notes)


def test_a_joint_that_the_file_cuts_is_placed(tmp_path):
    linkwork.build("four_bar", out=tmp_path)
    for joint in "OABC":
        result = linkwork.import_model(tmp_path / "four_bar.urdf", pose={joint: 0.2})
        assert result.mechanism.joints[joint].value == pytest.approx(0.2)


def test_a_mimic_joint_follows(tmp_path):
    joints = imported(tmp_path, '<mimic joint="O" multiplier="2"/>', pose={"O": 1}).mechanism.joints
    assert [joints["O"].value, joints["A"].value] == pytest.approx([1, 2])


def test_a_pose_that_cannot_be_met_is_named(tmp_path):
    assert any("near --pose: C (at" in note for note in imported(tmp_path, join=JOIN, pose={"C": 0.1}).notes)
    with refused("outside its limits of -1 to 1"):
        imported(tmp_path, on_c='<limit lower="-1" upper="1" effort="1" velocity="1"/>', pose={"C": 90})
