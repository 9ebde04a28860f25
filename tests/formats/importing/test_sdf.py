"""SDFormat as people write it."""

import numpy as np
import pytest

from support.files import refused
from support.foreign import imported, moved, said, warned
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
    assert (q["out"][0], q["screw.slide"][0]) == pytest.approx((-0.5, 0.002))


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


def test_a_universal_joint_keeps_the_limits_of_both_axes(tmp_path):
    second = "<axis2><xyz>0 1 0</xyz><limit><lower>-0.2</lower><upper>0.3</upper></limit></axis2>"
    text = sdf(
        link("arm"), joint("U", "world", "arm", axis="<xyz>1 0 0</xyz>", kind="universal", more=second)
    )
    mechanism = imported(tmp_path, text, "model.sdf").mechanism
    assert [x.type for x in mechanism.joints.values()] == ["universal"]
    assert [x.limits for x in mechanism.coordinates.values()] == [None, (-0.2, 0.3)]


SPRING = "<dynamics><spring_stiffness>2</spring_stiffness><spring_reference>0.3</spring_reference></dynamics>"


@pytest.mark.parametrize(("kind", "name"), [("revolute", "J"), ("screw", "J"), ("universal", "J.1")])
def test_a_spring_on_an_axis(tmp_path, kind, name):
    more = {"screw": "<thread_pitch>-100</thread_pitch>", "universal": "<axis2><xyz>0 1 0</xyz></axis2>"}
    text = sdf(link("arm"), joint("J", "world", "arm", axis=SPRING, kind=kind, more=more.get(kind, "")))
    result = imported(tmp_path, text, "model.sdf")
    whole, own = result.mechanism.joints["J"], result.mechanism.coordinates[name]
    assert (whole.type, own.stiffness, own.rest, result.warnings) == (kind, 2, 0.3, ())
    assert whole.lead == pytest.approx(2 * np.pi / 100 * (kind == "screw"))


def solid(name, inside, more=""):
    return f'<{name} name="{name}{len(inside + more)}"><geometry>{inside}</geometry>{more}</{name}>'


BOX = "<box><size>0.1 0.1 0.1</size></box>"


def test_an_automatic_inertia_is_of_the_collision_shapes_each_with_its_density(tmp_path):
    shapes = solid("visual", "<sphere><radius>1</radius></sphere>") + solid("collision", BOX)
    shapes += solid("collision", BOX, "<density>6000</density><pose>0.4 0 0 0 0 0</pose>")
    body = f'<link name="a"><inertial auto="true"><density>2000</density></inertial>{shapes}</link>'
    result = imported(tmp_path, sdf(body, joint("J", "world", "a")), "model.sdf")
    arm = result.mechanism.links["a"]
    assert (arm.mass, arm.com[0], result.warnings) == (pytest.approx(8), pytest.approx(0.3), ())


@pytest.mark.parametrize(("mask", "ignored"), [("0x02", [{"a", "b"}]), ("3", [])])
def test_collision_bitmasks(tmp_path, mask, ignored):
    surface = "<surface><contact><collide_bitmask>{}</collide_bitmask></contact></surface>"
    parts = [
        f'<link name="{name}">{solid("collision", BOX, surface.format(bits))}</link>'
        + joint(name * 2, "world", name)
        for name, bits in (("a", 1), ("b", mask))
    ]
    mechanism = imported(tmp_path, sdf(*parts), "model.sdf").mechanism
    assert [set(entry) for entry in mechanism.ignore] == [{"ground"}, *ignored]


def test_a_world_of_includes_with_a_static_one_and_a_model_config(tmp_path):
    (tmp_path / "arm").mkdir()
    (tmp_path / "arm/model.config").write_text('<model><sdf version="1.8">arm-2.sdf</sdf></model>')
    post = f'<model name="post"><static>true</static>{link("top")}</model>'
    (tmp_path / "arm/arm-2.sdf").write_text(sdf(post, link("a"), joint("J", "post::top", "a")))
    includes = "<include><uri>model://sun</uri></include><include><uri>model://arm</uri>"
    text = f'<sdf version="1.8"><world name="w">{includes}<pose>0 0 2 0 0 0</pose></include></world></sdf>'
    result = imported(tmp_path, text, "world.sdf")
    assert (*result.mechanism.points["J"], result.mechanism.gravity[2], result.warnings) == (
        0,
        0,
        2,
        -9.8,
        (),
    )


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('<link name="rod">', '<link name="rod"><gravity>false</gravity>', ["only some links: rod"]),
        ('<link name="rod">', '<link name="rod"><kinematic>1</kinematic>', ["<kinematic> of rod"]),
        ("</model>", '<plugin name="Buoyancy" filename="b"/></model>', ["plugins: Buoyancy"]),
        ("</model>", "<static>true</static></model>", ["<static>"]),
    ],
)
def test_what_cannot_be_held_is_a_warning(tmp_path, old, new, words):
    assert warned(imported(tmp_path, SLIDER_CRANK.replace(old, new), "model.sdf"), *words)
