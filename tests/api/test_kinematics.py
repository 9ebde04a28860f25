"""`Model`: poses, Jacobians and singularities."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import linkwork
from support import spatial
from support.files import refused
from support.linkages import KINDS, crank_sense, random_linkage
from support.machines import four_bar, parallelogram

SPATIAL = {
    "delta": spatial.delta(),
    "rccc": spatial.rccc(),
    "rssr": spatial.rssr(),
    "bennett": spatial.bennett((0.6, 1.1), 1.0),
    **{x: spatial.chain(x, closed=True, seed=3) | {"drives": ["J0"]} for x in ("RRRRRRR", "RSUR")},
}


def linkage(seed):
    generator = np.random.default_rng(seed)
    drawn = random_linkage(generator, KINDS[seed % len(KINDS)], 10 ** generator.uniform(-1.5, 0.5))
    return drawn, drawn.document(generator)


def rocker_driven(**more):
    return linkwork.Model(four_bar() | {"drives": ["C"]}, **more)


@pytest.mark.parametrize("seed", range(8))
def test_poses_are_those_of_circle_intersections_in_any_order_and_after_many_turns(seed):
    drawn, document = linkage(seed)
    turned = np.random.default_rng(seed).uniform(-30, 30, 40)
    model = linkwork.Model(document)
    poses = model.forward_kinematics(crank_sense(document) * turned[:, None])
    for name, place in drawn.points(turned).items():
        np.testing.assert_allclose(poses.position(name)[:, :2], np.c_[place.real, place.imag], atol=1e-11)
    assert np.array_equal(poses[7].position("P"), model.forward_kinematics(poses.q[7]).position("P"))


@pytest.mark.parametrize(
    "source", [*range(4), *SPATIAL, "class_v", "delta_3rrs", "cam_follower", "rcm_bevel"]
)
def test_jacobians_agree_with_finite_differences(source):
    model = linkwork.Model(linkage(source)[1] if isinstance(source, int) else SPATIAL.get(source, source))
    slides = np.array([model.mechanism.coordinates[name].slides for name in model.coordinates])
    q = model.assembled.q + np.random.default_rng(0).uniform(0.02, 0.05, len(slides)) * np.where(
        slides, 0.1, 1
    )
    pose, step = model.forward_kinematics(q), 1e-6 * np.eye(len(q))
    ahead, behind = model.forward_kinematics(q + step), model.forward_kinematics(q - step)
    for point in model.mechanism.points:
        slopes = (ahead.position(point) - behind.position(point)).T / 2e-6
        np.testing.assert_allclose(pose.jacobian(point), slopes, atol=1e-8)
        bends = (ahead.jacobian(point) - behind.jacobian(point))[0, :, 0] / 2e-6
        np.testing.assert_allclose(pose.acceleration(point, step[0] * 1e6, 0 * q), bends, atol=1e-7)
    for link in model.mechanism.links if source not in ("delta", "rssr") else ():  # those have idle spins
        first, second = ahead.pose(link), behind.pose(link)
        turns = Rotation.from_matrix(first[:, :3, :3] @ second[:, :3, :3].mT).as_rotvec()
        np.testing.assert_allclose(
            pose.link_jacobian(link), np.c_[(first - second)[:, :3, 3], turns].T / 2e-6, atol=1e-7
        )


def test_an_array_of_any_shape_gives_what_its_poses_give_alone():
    model = linkwork.Model(spatial.delta())
    q = np.random.default_rng(0).uniform(-0.3, 1.2, (3, 4, 3))
    poses, alone = model.forward_kinematics(q), model.forward_kinematics(q[2, 1])
    assert poses.jacobian("tool").shape == (3, 4, 3, 3) and len(poses) == 3 and len(poses[1:, 0]) == 2
    for ask in (lambda x: x.position("tool"), lambda x: x.mass_matrix(), lambda x: x.bias_efforts([1, 2, 3])):
        np.testing.assert_allclose(ask(poses)[2, 1], ask(alone), atol=1e-13)
    np.testing.assert_allclose(
        model.forward_kinematics(q, path=True).position("tool"), poses.position("tool"), atol=1e-12
    )
    assert model.forward_kinematics(np.zeros((0, 3))).mass_matrix().shape == (0, 3, 3)


def test_threads_may_share_a_model_and_processes_a_copy():
    model, q = linkwork.Model("delta_3rrs"), np.random.default_rng(0).uniform(0.7, 0.9, (400, 3))
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda each: model.forward_kinematics(each).position("centre"), q))
    np.testing.assert_allclose(
        found, pickle.loads(pickle.dumps(model)).forward_kinematics(q).position("centre"), atol=1e-13
    )


@pytest.mark.parametrize("how", ["array", "path", "loop"])
def test_a_parallelogram_stays_one_and_has_its_rates_in_its_flat_poses(how):
    model, q = linkwork.Model(parallelogram()), np.radians(np.arange(0, 721, 45.0))
    poses = list(model.forward_kinematics(q[:, None], path=how == "path"))
    for k in range(1, len(q) if how == "loop" else 0):
        poses[k] = model.forward_kinematics(q[k], start=poses[k - 1])
    for angle, pose in zip(q, poses, strict=True):
        assert pose.joints["C"] == pytest.approx(angle, abs=1e-9)
        assert pose.jacobian("B")[:2, 0] == pytest.approx(
            [-0.04 * np.cos(angle), -0.04 * np.sin(angle)], abs=1e-9
        )
        assert pose.mass_matrix() == pytest.approx(poses[0].mass_matrix(), rel=1e-7)
    assert poses[2].singularity().kind == "constraint" and poses[2].singularity().distance < 1e-5


def test_an_unreachable_pose_gives_the_range_of_the_law_of_cosines():
    model = rocker_driven()
    swing = np.ptp(np.arccos((0.1**2 + 0.08**2 - np.array([0.08, 0.16]) ** 2) / (2 * 0.1 * 0.08)))
    with pytest.raises(linkwork.UnreachableError, match=r"\(row 1\).*locks at C") as caught:
        model.forward_kinematics([[0.1], [3.0]])
    low, high = caught.value.ranges["C"]
    assert high - low == pytest.approx(swing, abs=1e-8) and f"{high:.6g}" in str(caught.value)
    assert model.ranges()["C"] == pytest.approx((low, high), abs=1e-8)
    near = model.forward_kinematics([high - 1e-6]).singularity("B")
    assert near.kind == "forward" and near.distance < 0.01
    with refused("singular"):
        model.forward_kinematics([high]).jacobian("B")
    back = model.forward_kinematics([0.0], start=model.forward_kinematics([high]))
    assert back.position("A") == pytest.approx(model.assembled.position("A"))


def test_limits_bound_the_poses_unless_they_are_lifted():
    limited = four_bar() | {"joints": {"C": {"limits": [-0.5, 0.5]}}}
    model = linkwork.Model(limited)
    high = model.ranges()["O"][1]
    assert model.forward_kinematics([high]).joints["C"] == pytest.approx(0.5)
    for q, cause in ((high + 0.01, "limits of C"), (2 * np.pi, "stop is in the way")):
        with pytest.raises(linkwork.UnreachableError, match=cause) as caught:
            model.forward_kinematics([q])
        assert caught.value.ranges["O"][1] == pytest.approx(high)
    assert linkwork.Model(limited, limits=False).forward_kinematics([high + 0.01]).joints["C"] > 0.5


def test_the_distance_from_full_stretch_is_the_elbows_angle():
    model = linkwork.Model(spatial.arm([0, 0], [100, 0], [100, 80]))
    found = model.forward_kinematics([[0.3, 0.01 - np.pi / 2], [0.3, -np.pi / 2]]).singularity("P")
    assert found.distance == pytest.approx([0.01, 0], abs=1e-5) and set(found.kind) == {"inverse"}
    assert model.assembled.singularity().kind == "none"


@pytest.mark.parametrize("seed", range(4))
def test_inverse_kinematics_finds_any_place_on_a_coupler_curve(seed):
    model = linkwork.Model(linkage(seed)[1])
    wanted = model.forward_kinematics(np.linspace(-3, 3, 7)[:, None])
    found = model.inverse_kinematics("P", wanted.position("P"))
    np.testing.assert_allclose(np.exp(1j * found.q), np.exp(1j * wanted.q), atol=1e-7)


def test_inverse_kinematics_keeps_the_elbows_and_meets_the_closed_form():
    model = linkwork.Model(spatial.arm([0, 0], [100, 0], [100, 80]))
    for x, y in np.random.default_rng(0).uniform(-0.12, 0.12, (30, 2)):
        elbow = np.arccos((x * x + y * y - 0.1**2 - 0.08**2) / (2 * 0.1 * 0.08))
        assert model.inverse_kinematics("P", [x, y]).q[1] + np.pi / 2 == pytest.approx(elbow)


def test_the_3rrs_points_as_its_source_says():
    model = linkwork.Model("delta_3rrs")
    pose = model.inverse_kinematics("centre", [None, None, 0.38], [0, np.radians(10), None])
    assert np.degrees(pose.q) == pytest.approx([43.366, 52.891, 52.891], abs=1e-3)
    assert pose.orientation("platform")[1] == pytest.approx(np.radians(10))


def test_a_whole_pose_is_met_by_a_six_axis_arm():
    model = linkwork.Model(spatial.chain("RRRRRR") | {"drives": [f"J{k}" for k in range(6)]})
    wanted = model.forward_kinematics([0.5, -0.4, 0.9, 0.3, -1.0, 2.0])
    found = model.inverse_kinematics("tip", wanted.position("tip"), wanted.orientation("link6"))
    np.testing.assert_allclose(found.pose("link6"), wanted.pose("link6"), atol=1e-12)


def test_an_unreachable_place_gives_the_nearest_and_the_range():
    model = linkwork.Model(spatial.arm([0, 0], [100, 0], [100, 80]))
    with pytest.raises(linkwork.UnreachableError, match=r"0\.12 m away") as caught:
        model.inverse_kinematics("P", [0.3, 0, 0])
    assert caught.value.ranges["y"] == pytest.approx((-0.18, 0.18), abs=1e-6)
    nearest = model.inverse_kinematics("P", [0, 0.3, 0], nearest=True)
    assert nearest.position("P") == pytest.approx([0, 0.18, 0], abs=1e-5)


def test_inverse_kinematics_stays_within_the_limits():
    arm = spatial.arm([0, 0], [100, 0], [200, 0], [200, 80], joints={"J0": {"limits": [-5, 5]}})
    pose = linkwork.Model(arm).inverse_kinematics("P", [0.1, 0.15])
    assert pose.position("P") == pytest.approx([0.1, 0.15, 0]) and abs(pose.q[0]) <= np.radians(5)


def test_mistakes_are_named():
    model, other = linkwork.Model("four_bar"), linkwork.Model("four_bar")
    for words, mistake in {
        ("shape (2,)", "column"): lambda: model.forward_kinematics([0.1, 0.2]),
        ("not finite",): lambda: model.forward_kinematics([np.nan]),
        ("numbers",): lambda: model.forward_kinematics(["30 deg"]),
        ("radians",): lambda: model.forward_kinematics([1e12]),
        ("no point 'Q'", "P"): lambda: model.assembled.jacobian("Q"),
        ("no link", "coupler"): lambda: model.assembled.pose("P"),
        ("this model",): lambda: model.forward_kinematics([0], start=other.assembled),
        ("qd", "only one"): lambda: model.assembled.bias_efforts([[1], [2]]),
        ("no coordinate",): lambda: model.inverse_kinematics("P", [None] * 3),
        ("ball",): lambda: linkwork.Model(spatial.chain("S")),
        ("follows from O",): lambda: linkwork.Model("four_bar", passive=["C"]),
    }.items():
        with refused(*words):
            mistake()
    with pytest.warns(UserWarning, match="holds box still"), pytest.warns(UserWarning, match="contact"):
        linkwork.Model("gripper_lift")
