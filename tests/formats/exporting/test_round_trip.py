"""Build and then import."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import linkwork
from linkwork._dynamics.inertials import Inertial
from linkwork._kinematics.posing import rest_length
from linkwork._model.mechanism import Drive
from support.files import assert_same, refused
from support.foreign import free_joints, moved

FORMATS = ["urdf", "mjcf", "sdf"]


@pytest.mark.parametrize("format", FORMATS)
def test_the_same_motion_and_masses_come_back(built, name, format, tmp_path):
    original, path = built(name, format)
    result = linkwork.import_model(path, out=tmp_path)
    back = result.mechanism
    assert not result.figures["assumed"] and not result.warnings
    assert back.links.keys() == original.links.keys()
    assert_same(dict(back.drives), dict(original.drives))
    assert_same(dict(back.couplings), dict(original.couplings))
    assert_same(dict(back.joints), dict(original.joints), 1e-13, ["settings"])  # 16 digits are written
    assert_same(dict(back.coordinates), dict(original.coordinates), 1e-13)
    assert_same(back.gravity, original.gravity)
    assert (back.units, back.ignore, back.stack) == (original.units, original.ignore, original.stack)
    springs = {name: replace(x, rest_length=rest_length(original, x)) for name, x in original.springs.items()}
    assert_same(dict(back.springs), springs)
    for link in original.moving_links:
        before, after = (Inertial.of(each).moved(each.frame) for each in (link, back.links[link.name]))
        assert_same(after, before, tolerance=1e-13)

    # A mechanism with no drives gets some, so that it has a default motion.
    drives = original.drives or dict.fromkeys(free_joints(original), Drive())
    original, back = (replace(each, drives=drives) for each in (original, back))
    study = linkwork.load_study(original)
    before, after = (
        linkwork.kinematics(replace(study, mechanism=each)).trajectory for each in (original, back)
    )
    assert np.ptp(list(before.q.values()), axis=1).max() > 0.1
    assert_same(dict(after.q), dict(before.q), tolerance=1e-10)  # rounding, magnified near dead points
    assert_same(dict(after.position), dict(before.position), tolerance=1e-10)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("name", ["class_v", "rcm_belt", "delta_3rrs", "every_joint", "limited_loop"])
def test_the_standard_tags_alone_hold_the_motion(built, name, format):
    """As another tool sees the file: without our own element."""
    original, path = built(name, format)
    pattern = r"<linkwork.*</linkwork(:linkwork)?>|<custom>.*</custom>"
    bare, count = re.subn(pattern, "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    assert count == 1
    (path := path.with_stem("bare")).write_text(bare, encoding="utf-8")
    result = linkwork.import_model(path)
    back = result.mechanism
    assert set(back.drives) == set(original.drives)
    assert result.figures["total_mass"] == pytest.approx(
        sum(link.mass for link in original.moving_links), rel=1e-7
    )

    steps = {
        drive: np.linspace(0, 0.01 if original.joints[drive].slides else 0.15, 4) for drive in back.drives
    }
    before, after = (
        moved(each, **{drive: each.joints[drive].value + step for drive, step in steps.items()}).q
        for each in (original, back)
    )
    common = before.keys() & after.keys() & original.joints.keys()  # single freedoms may be named in reverse
    assert len(common) > len(steps)
    for joint in common:
        np.testing.assert_allclose(
            after[joint] - after[joint][0], before[joint] - before[joint][0], atol=1e-10
        )


def test_an_edited_file_is_believed_over_our_own_element(built, tmp_path):
    _, path = built("four_bar", "urdf")
    text, count = re.subn(
        r'(?s)(<link name="crank">.*?<mass value=")[^"]*', r"\g<1>7", path.read_text("utf-8"), count=1
    )
    assert count == 1
    (path := path.with_stem("edited")).write_text(text, encoding="utf-8")
    assert linkwork.import_model(path, out=tmp_path).mechanism.links["crank"].mass == 7


def edited(path, pattern, replacement):
    text, count = re.subn(pattern, replacement, path.read_text("utf-8"), count=1)
    assert count == 1
    (path := path.with_stem("changed")).write_text(text, encoding="utf-8")
    return linkwork.import_model(path).mechanism


def test_edited_springs_leads_and_ratios_are_believed_too(built):
    lamp = edited(built("lamp_arm", "mjcf")[1], ' stiffness="1.5"', ' stiffness="4"')
    assert lamp.joints["E"].stiffness == 4
    lift = edited(built("screw_lift", "sdf")[1], "(?<=<thread_pitch>)[^<]*", "1000")
    assert lift.joints["thread"].lead == pytest.approx(-2 * np.pi / 1000)
    gear = edited(built("planetary", "urdf")[1], 'multiplier="0.33[0-9]*"', 'multiplier="0.25"')
    assert moved(gear, **{"O.sun": [1.0]}).q["O.carrier"] == pytest.approx([0.25])


def test_a_joint_whose_parts_no_longer_line_up_stays_in_parts(built):
    path = built("every_element", "urdf")[1]
    back = edited(path, r'(?s)(<joint name="C.1".*?<axis xyz=")[^"]*', r"\g<1>1 0 0")
    assert "C" not in back.joints and back.joints["C.slide"].stiffness == 300


def test_a_file_that_the_release_built_comes_back():
    files = Path(__file__).parents[2] / "release/format_1/files"
    result, original = linkwork.import_model(files / "generated"), linkwork.load(files / "sprung_slider.yaml")
    assert not result.warnings and result.mechanism.springs.keys() == original.springs.keys()
    for part in ("joints", "drives", "couplings"):
        assert_same(dict(getattr(result.mechanism, part)), dict(getattr(original, part)), 1e-13)


def test_a_damaged_entry_is_refused(built):
    with refused("`entry` of 'lobe' is not JSON"):
        edited(built("cam_follower", "urdf")[1], 'entry="{', 'entry="')


def test_a_model_can_be_imported_into_its_own_folder(tmp_path):
    linkwork.build("four_bar", out=tmp_path)
    mesh = (tmp_path / "meshes/crank.stl").read_bytes()
    assert linkwork.import_model(tmp_path, out=tmp_path).ok
    assert (tmp_path / "meshes/crank.stl").read_bytes() == mesh


def test_an_unknown_format_is_refused():
    with refused("no format 'mjfc'", "mjcf"):
        linkwork.build("four_bar", format="mjfc")
