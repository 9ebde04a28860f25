"""Clearance of users' meshes and of spatial links, which is measured on their triangles."""

import numpy as np
import pytest
import trimesh

import linkwork
from support.stacks import MM, DenseCheck, post, rotor, turning

ACCURACY = 1e-5  # what `collide` promises at these sizes [m]


def box(low, high):
    return trimesh.creation.box(bounds=[low, high])


def mesh_file(folder, name, *parts):
    trimesh.boolean.union(parts).export(folder / name) if len(parts) > 1 else parts[0].export(folder / name)
    return str(folder / name)


def swing(file, degrees):
    return {"mechanism": file, "duration": 1, "sample": 0.5, "motion": {"O": f"{degrees} * t"}}


def test_a_post_in_the_mouth_of_a_fork_is_clear_until_a_prong_arrives(tmp_path):
    prongs = [box([60, y, 0], [110, y + 5, 6]) for y in (-20, 15)]
    fork = mesh_file(tmp_path, "fork.stl", box([-10, -20, 0], [65, 20, 6]), *prongs)
    file = rotor(link={"mesh": fork}, obstacles={"peg": post(90, 0, radius=2)})
    gap = 15 - 90 * np.sin(np.radians(5)) - 2
    assert linkwork.collide(swing(file, 5)).min_clearance == pytest.approx(gap / 1000, abs=ACCURACY)
    (hit,) = linkwork.collide(swing(file, 20)).collisions
    assert hit.contact.drives["O"] == pytest.approx(np.arcsin(13 / 90), abs=ACCURACY / 0.09)


@pytest.mark.parametrize("gap", [-0.1, 0.2])
def test_the_corner_of_a_mesh_grazes_a_thin_post(gap, tmp_path):
    arm = mesh_file(tmp_path, "arm.stl", box([-10, -10, 0], [110, 10, 6]))
    file = rotor(link={"mesh": arm}, obstacles={"thin": post(np.hypot(110, 10) + 0.5 + gap, 52)})
    result = linkwork.collide(turning(file))
    assert result.ok == (gap > 0)
    assert result.min_clearance == pytest.approx(max(gap, 0) / 1000, abs=ACCURACY)


def test_an_arm_turns_inside_a_ring(tmp_path):
    ring = mesh_file(tmp_path, "ring.stl", trimesh.creation.annulus(115, 130, 40, sections=90))
    result = linkwork.collide(
        turning(rotor(obstacles={"ring": {"type": "mesh", "at": [0, 0, 0], "mesh": ring}}))
    )
    assert result.min_clearance == pytest.approx((115 * np.cos(np.radians(2)) - 110) / 1000, abs=ACCURACY)


def test_meshes_that_their_author_placed_keep_their_heights(tmp_path):
    lower = mesh_file(tmp_path, "lower.stl", box([-10, -10, 20], [110, 10, 26]))
    upper = mesh_file(tmp_path, "upper.stl", box([0, -10, 26.1], [110, 10, 32]))
    file = rotor(link={"mesh": lower})
    file["points"]["E"] = [10, 0]
    file["links"]["hand"] = {"points": ["T", "E"], "mesh": upper}
    study = {"mechanism": {**file, "drives": ["O", "T"]}, "duration": 1, "motion": {"T": "360 * t"}}
    result = linkwork.collide(study)
    assert result.layers == {} and result.min_clearance == pytest.approx(0.1e-3, abs=1e-8)


def test_plates_keep_off_a_base_that_is_drawn_up_to_the_first_plane(tmp_path):
    file = rotor(drives=["O", "T"])
    file["points"]["E"] = [40, 0]
    file["links"]["hand"] = {"points": ["T", "E"]}
    file["links"]["ground"]["mesh"] = mesh_file(tmp_path, "base.stl", box([-30, -30, -8], [130, 30, 0]))
    result = linkwork.collide(file)
    assert result.ok and result.layers == {"arm": 2, "hand": 3}


def test_meshes_mated_face_to_face_at_their_hinge_rub_there_but_collide_only_elsewhere(tmp_path):
    lug = box([20, -10, 26], [30, 10, 30])
    lower = mesh_file(tmp_path, "lower.stl", box([-10, -10, 20], [130, 10, 26]), lug)
    file = rotor(link={"mesh": lower}, drives=["O", "T"])
    file["points"]["E"] = [190, 0]
    upper = mesh_file(tmp_path, "upper.stl", box([70, -10, 26], [190, 10, 32]))
    file["links"]["hand"] = {"points": ["T", "E"], "mesh": upper}

    def hits(degrees):
        return linkwork.collide(
            {"mechanism": file, "duration": 1, "motion": {"T": f"{degrees} * t"}}
        ).collisions

    assert hits(120) == ()
    # The hand's side meets the lug's corner, which is 70 mm behind the hinge and 10 mm beside it.
    expected = np.pi - 2 * np.arctan2(10, 70)
    assert hits(180)[0].contact.drives["T"] == pytest.approx(expected, abs=ACCURACY / 0.07)


@pytest.mark.parametrize("gap", [-0.1, 0.2])
def test_a_spatial_link_grazes_a_bead(gap, tmp_path):
    """The arm turns about x, and its corner at (5, 100, 5) passes the bead."""
    arm = mesh_file(tmp_path, "arm.stl", box([-5, -10, -5], [5, 100, 5]))
    reach = np.hypot(100, 5) + 0.5 + gap
    file = {
        "units": MM,
        "points": {"O": [0, 0, 0], "T": [0, 100, 0]},
        "links": {"ground": {"points": ["O"]}, "arm": {"points": ["O", "T"], "mesh": arm}},
        "joints": {"O": {"axis": [1, 0, 0]}},
        "drives": ["O"],
        "obstacles": {"bead": {"type": "sphere", "at": [1, -0.6 * reach, 0.8 * reach], "radius": 0.5}},
    }
    result = linkwork.collide(turning(file))
    assert [(hit.a, hit.b) for hit in result.collisions] == ([] if gap > 0 else [("arm", "bead")])
    assert result.min_clearance == pytest.approx(max(gap, 0) / 1000, abs=ACCURACY)


def test_joined_links_may_meet_at_their_joint_but_not_elsewhere():
    points = {"O": [0, 0, 0], "A": [0, 0, 200], "T": [0, 0, 350]}
    links = {"ground": {"points": ["O"]}, "upper": {"points": ["O", "A"]}, "lower": {"points": ["A", "T"]}}
    links["lower"]["outline"] = ["A", "T", [60, 0, 350], [-60, 0, 350]]
    joints = {"O": {"axis": [0, 1, 0]}, "A": {"axis": [1, 0, 0]}}
    file = {"units": MM, "points": points, "links": links, "joints": joints, "drives": ["O", "A"]}

    def hits(degrees):
        study = {"mechanism": file, "duration": 1, "motion": {"A": f"{degrees} * t"}}
        return [(hit.a, hit.b) for hit in linkwork.collide(study).collisions]

    assert hits(120) == [] and hits(180) == [("upper", "lower")]


@pytest.mark.parametrize("target", ["delta_3rrs_scan", "tur10_transfer", "rcm_bevel_tour"])
def test_spatial_mechanisms_agree_with_dense_sampling(target):
    study = linkwork.load_study(target)
    result = linkwork.collide(study)
    dense = DenseCheck(linkwork.load_study(target, set={"sample": study.duration / 40}), {})
    assert result.ok and result.layers == {}
    near = _near(study.mechanism)
    apart = [item for item in result.clearances if item.b not in near[item.a]][:6]
    assert apart
    for item in apart:
        # A pair that is not the closest is measured to 0.5 %.
        assert item.least <= 1.005 * dense.distances(item.a, item.b).min() + ACCURACY
        assert dense.distance_at(item.a, item.b, item.closest.t) == pytest.approx(item.least, abs=ACCURACY)


def _near(mechanism):
    """By link, those within two joints or on a coupling with it, whose shapes are trimmed for the check."""
    groups = [set(joint.links) for joint in mechanism.joints.values()]
    joined = {name: set().union(*(group for group in groups if name in group)) for name in mechanism.links}
    return {name: set().union(*(joined[other] for other in joined[name])) for name in joined}
