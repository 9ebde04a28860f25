"""SDFormat as people write it."""

import numpy as np
import pytest

from support.files import refused
from support.foreign import imported, moved, said
from support.sdformat import check_sdf


def link(name, pose="0 0 0 0 0 0", relative_to=""):
    frame = f' relative_to="{relative_to}"' if relative_to else ""
    inertia = "<inertia><ixx>0.001</ixx><iyy>0.002</iyy><izz>0.002</izz></inertia>"
    return (
        f'<link name="{name}"><pose{frame}>{pose}</pose><inertial><mass>0.5</mass>{inertia}</inertial></link>'
    )


def joint(name, parent, child, pose="0 0 0 0 0 0", axis="<xyz>0 0 1</xyz>", kind="revolute", more=""):
    ends = f"<parent>{parent}</parent><child>{child}</child>"
    return f'<joint name="{name}" type="{kind}">{ends}<pose>{pose}</pose><axis>{axis}</axis>{more}</joint>'


def sdf(*parts, version="1.8"):
    return f'<sdf version="{version}"><model name="sample">{"".join(parts)}</model></sdf>'


SLIDER_CRANK = sdf(
    link("base"),
    link("crank", f"0 0 0 0 0 {np.pi / 2}"),
    link("rod", "0.03 0 0 0 0 0", "crank"),
    link("piston", "0.04 0 0 0 0 0"),
    joint("anchor", "world", "base", kind="fixed"),
    joint("O", "base", "crank"),
    joint("A", "crank", "rod"),
    joint("S", "rod", "piston"),
    joint("slide", "base", "piston", axis="<xyz>1 0 0</xyz>", kind="prismatic"),
)


def test_the_sample_is_valid(tmp_path):
    (tmp_path / "model.sdf").write_text(SLIDER_CRANK)
    assert check_sdf(tmp_path / "model.sdf") == "Valid."


def test_a_link_that_is_the_child_of_two_joints(tmp_path):
    result = imported(tmp_path, SLIDER_CRANK, "model.sdf")
    assert (result.figures["drives"], result.figures["total_mass"]) == (["O"], 1.5)
    turn = np.linspace(0, 6, 13)
    stroke = -0.03 * np.sin(turn) + np.sqrt(0.05**2 - (0.03 * np.cos(turn)) ** 2) - 0.04
    np.testing.assert_allclose(moved(result.mechanism, O=turn).q["slide"], stroke, atol=1e-13)


@pytest.mark.parametrize(
    ("version", "axis", "expected"),
    [
        ("1.4", "<xyz>1 0 0</xyz>", [1, 0, 0]),
        ("1.6", "<xyz>1 0 0</xyz>", [0, 1, 0]),
        ("1.6", "<xyz>1 0 0</xyz><use_parent_model_frame>true</use_parent_model_frame>", [1, 0, 0]),
        ("1.8", '<xyz expressed_in="__model__">1 0 0</xyz>', [1, 0, 0]),
    ],
)
def test_the_frame_of_an_axis_follows_the_version(tmp_path, version, axis, expected):
    text = sdf(
        link("arm", f"0 0 1 0 0 {np.pi / 2}"),
        joint("J", "world", "arm", "0.1 0 0 0 0 0", axis),
        version=version,
    )
    mechanism = imported(tmp_path, text, "model.sdf").mechanism
    np.testing.assert_allclose(mechanism.joints["J"].axes[0], expected, atol=1e-15)
    np.testing.assert_allclose(mechanism.points["J"], [0, 0.1, 1], atol=1e-15)


def test_a_gearbox_and_a_screw(tmp_path):
    gears = "<axis2><xyz>0 0 1</xyz></axis2><gearbox_reference_body>base</gearbox_reference_body>"
    text = sdf(
        *(
            link(name, f"{x} 0 0 0 0 0")
            for name, x in (("base", 0), ("pinion", 0), ("wheel", 0.1), ("nut", 0.2))
        ),
        joint("in", "base", "pinion"),
        joint("out", "base", "wheel"),
        joint("gears", "pinion", "wheel", kind="gearbox", more=gears + "<gearbox_ratio>0.25</gearbox_ratio>"),
        joint("screw", "base", "nut", kind="screw", more="<screw_thread_pitch>0.004</screw_thread_pitch>"),
    )
    q = moved(imported(tmp_path, text, "model.sdf").mechanism, **{"in": [2.0], "screw": [np.pi]}).q
    assert (q["out"][0], q["screw.travel"][0]) == pytest.approx((-0.5, 0.002))


def test_an_included_model_is_placed_and_joined(tmp_path):
    (tmp_path / "finger").mkdir()
    (tmp_path / "finger/model.sdf").write_text(
        sdf(link("root"), link("tip", "0.1 0 0 0 0 0"), joint("bend", "root", "tip"))
    )
    include = "<include><uri>model://finger</uri><name>left</name><pose>0 0.2 0 0 0 0</pose></include>"
    result = imported(
        tmp_path, sdf(link("palm"), include, joint("knuckle", "palm", "left::root")), "hand.sdf"
    )
    np.testing.assert_allclose(result.mechanism.points["left::bend"], [0.1, 0.2, 0])
    assert said(result, "assumed", "float freely", "palm")


def test_poses_that_are_relative_to_each_other_are_refused(tmp_path):
    with refused("relative to itself"):
        imported(tmp_path, sdf(link("a", relative_to="b"), link("b", relative_to="a")), "model.sdf")
