"""A small file for each way in which an import has differed from its author's model."""

from pathlib import Path

import numpy as np
import pytest

import linkwork
from linkwork._dynamics.inertials import Inertial
from support.files import refused
from support.foreign import accelerations, moved, said, warned

CASES = Path(__file__).with_name("cases")


def case(name, **options):
    return linkwork.import_model(CASES / name, **options)


def centre_of_mass(mechanism, name):
    return Inertial.of(mechanism.links[name]).moved(mechanism.links[name].frame).com


@pytest.mark.parametrize(
    ("name", "inertia"), [("passive_armature.xml", 0.0522), ("actuator_armature.xml", 0.25654)]
)
def test_the_inertia_at_the_drive_holds_every_armature(name, inertia):
    result = case(name)
    rest = dict.fromkeys(result.figures["drives"], 0.0)
    idle, pushed = (accelerations(result.mechanism, rest, rest, dict.fromkeys(rest, x))[0] for x in (0, 1))
    assert [1 / (pushed[drive] - idle[drive]) for drive in rest] == pytest.approx([inertia], abs=5e-6)
    assert not result.warnings


def test_an_actuators_damping_and_range_go_through_its_gear():
    mechanism = case("actuator_armature.xml").mechanism
    assert (mechanism.joints["j"].damping, mechanism.drives["j"].max_effort) == pytest.approx((2.5, 100))


def test_boundmass():
    link = case("boundmass.xml").mechanism.links["a"]
    assert (link.mass, *np.diag(link.inertia)) == pytest.approx((2, 0.05, 0.05, 0.05))


def test_gravcomp_leaves_no_weight():
    assert accelerations(case("gravcomp.xml").mechanism, {"j": 0.3}, {"j": 0}, {})[0] == {"j": 0}


def test_what_a_mechanism_cannot_hold_is_a_warning_and_a_comment(tmp_path):
    result, words = case("fluid.xml", out=tmp_path), ["viscosity", "density"]
    assert said(result, "dropped", *words) and warned(result, "change the physics", *words)
    assert warned(result, "does not move as in MuJoCo") and result.figures["mujoco"]["acceleration"] > 0.01
    assert all(
        f"# {warning}\n" in (tmp_path / "mechanism.yaml").read_text("utf-8") for warning in result.warnings
    )


def test_a_taut_tendon_is_a_ratio():
    result = case("tendon_range.xml")
    assert result.figures["mobility"] == 1
    assert moved(result.mechanism, wind=[1.5]).q["swing"] == pytest.approx([0.6])


def test_a_motor_on_a_tendon_has_the_tendons_gain():
    assert case("tendon_gain.xml").mechanism.drives["axle"].max_effort == pytest.approx(1.5)


def test_a_sprung_toe_comes_to_rest_off_its_stop():
    result = case("joint_spring.xml")
    run = linkwork.run({"mechanism": result.mechanism, "duration": 1.5, "motion": {"yaw": {"type": "hold"}}})
    assert run.ok and not result.warnings
    assert run.trajectory.q["flex"][-1] == pytest.approx(0.00981, abs=5e-6)


def test_a_differential_transmission_turns_its_motors_by_the_sum_and_the_difference():
    result = case("differential.urdf")
    assert (result.figures["drives"], result.figures["mobility"], result.warnings) == (["m1", "m2"], 2, ())
    q = moved(result.mechanism, pitch=[0.3], roll=[0.1]).q
    assert (q["m1"][0], q["m2"][0]) == pytest.approx((50 * 0.4, 50 * 0.2))


@pytest.mark.parametrize(("sense", "axis"), [(1, "pitch"), (-1, "roll")])
def test_two_motors_on_tendons_give_their_sum_on_either_axis(sense, axis):
    result, rest = case("differential.xml"), {"pitch": 0.0, "roll": 0.0}
    assert ({x: d.max_effort for x, d in result.mechanism.drives.items()}, result.warnings) == (
        {"a": 1, "b": 1},
        (),
    )
    by_motors, direct = (
        accelerations(result.mechanism, rest, rest, x)[0] for x in ({"a": 1, "b": sense}, {axis: 2})
    )
    assert by_motors == pytest.approx(direct, abs=1e-9)


@pytest.mark.parametrize("name", ["differential.urdf", "differential.xml"])
def test_a_differential_runs_in_the_engine_that_the_import_names(name):
    result = case(name)
    assert said(result, "assumed", "--engine exact") and linkwork.run(result.mechanism, engine="exact").ok


@pytest.mark.parametrize(
    ("name", "com"), [("meshmirror.xml", [0.05, 0, 0.3]), ("quat.urdf", [0.18, 0.1, 0.1])]
)
def test_centres_of_mass(name, com):
    np.testing.assert_allclose(centre_of_mass(case(name).mechanism, "a"), com, atol=1e-7)


def test_excluded_links_do_not_collide_nor_does_a_ground_that_the_file_lacks():
    result = linkwork.collide(case("contact_exclude.xml").mechanism)
    assert result.ok and not result.collisions


def test_solids_stay_where_their_author_put_them():
    (hit,) = linkwork.collide(case("overlap_at_z0.xml").mechanism).collisions
    assert ({hit.a, hit.b}, hit.contact.t) == ({"sleeve", "tongue"}, 0)


def test_a_placement_frame():
    mechanism = case("placement.sdf").mechanism
    np.testing.assert_allclose(
        [mechanism.points["j"], *mechanism.joints["j"].axes], [[0, 1, 0]] * 2, atol=1e-14
    )


def test_a_merged_include():
    np.testing.assert_allclose(centre_of_mass(case("merge.sdf").mechanism, "a"), [0.2, 0, 0], atol=1e-14)


def test_an_automatic_inertia_has_the_stated_mass():
    link = case("auto_inertia.sdf").mechanism.links["a"]
    assert (link.mass, *np.diag(link.inertia)) == pytest.approx((5, *[5 * 0.1**2 / 6] * 3))


def test_gravity_of_an_old_world():
    assert list(case("old_gravity.sdf").mechanism.gravity) == [0, 0, -1.62]


def test_equal_limits_lock_a_joint_unless_they_are_lifted():
    assert case("locked_joint.sdf").figures["drives"] == ["lift"]
    assert case("locked_joint.sdf").figures["mobility"] == 1
    assert case("locked_joint.sdf", lift_limits=["splice"]).figures["mobility"] == 2


def test_a_cut_leg_gets_a_hint_and_is_joined_by_coordinates():
    result = case("cut_leg.urdf")
    assert (result.figures["loops"], result.figures["suggested_joins"]) == (
        0,
        ["shin_a@X,Y,Z,shin_b@X,Y,Z,revolute"],
    )
    result = case("cut_leg.urdf", join=[("shin_a@0.09,-0.15,0", "shin_b@-0.09,-0.15,0", "revolute")])
    assert [result.figures[key] for key in ("loops", "mobility", "drives")] == [1, 2, ["motor_a", "motor_b"]]
    np.testing.assert_allclose(result.mechanism.points["shin.join"], [0, -0.24, 0], atol=1e-14)


def test_dashes_in_a_comment():
    assert case("dashes_in_comment.xml").figures["drives"] == ["pivot"]


def test_a_file_of_macros_says_so():
    with refused("only defines the macro wrist"):
        case("macro_only.urdf.xacro")
