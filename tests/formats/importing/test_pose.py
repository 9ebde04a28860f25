"""`--pose`: the joints that it names are where it says, or a note tells where they are."""

import pytest

import linkwork
from support import foreign
from support.files import refused

JOIN = [["coupler@0.12,0,0", "rocker@0.08,0,0", "revolute"]]


def imported(folder, on_a="", on_c="", **options):
    tree = foreign.robot(
        *map(foreign.link, ("crank", "coupler", "rocker")),
        foreign.joint("O", "base", "crank"),
        foreign.joint("A", "crank", "coupler", "0.04 0 0", more=on_a),
        foreign.joint("C", "base", "rocker", "0.1 0 0", kind="revolute" if on_c else "continuous", more=on_c),
    )
    return foreign.imported(folder, tree, **options)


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
        imported(tmp_path, on_c=foreign.limit(-1, 1), pose={"C": 90})
