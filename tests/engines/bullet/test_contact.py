"""Contact in PyBullet: parts come to rest where plane geometry says that they touch."""

import numpy as np
import pytest
import trimesh
import yourdfpy

import linkwork
from support.files import refused
from support.stacks import MM, PLATES, post, rotor

# PyBullet lets parts sink in by 10 µm, and the 64-gons of a rim and a post lie 20 µm inside their circles.
SINKING = 4e-5  # [m]
ON_THE_STOP = np.radians(-40) + np.arcsin(15 / 80)
TWO_ARMS = {
    "units": MM,
    "points": {"O": [0, 0], "T": [100, 0], "C": [80, -50], "U": [80, -150]},
    "links": {"ground": {"points": ["O", "C"]}, "a": {"points": ["O", "T"]}, "b": {"points": ["C", "U"]}},
    "geometry": PLATES,
}


def dropped(file, pairs=None, out=None, **more):
    collision = {"contact": True, **({"pairs": pairs} if pairs else {})}
    return linkwork.run(
        {"mechanism": file, "duration": 0.3, "step": 2e-4, "collision": collision, **more}, out=out
    )


def assert_rests_at(result, angle, lever):
    assert result.ok
    assert result.trajectory.q["O"][-5:] == pytest.approx(angle, abs=SINKING / lever)


@pytest.mark.parametrize(
    ("obstacle", "angle"),
    [
        (post(80, -40, 5), ON_THE_STOP),
        ({"type": "sphere", "radius": 5, "at": [*post(80, -40)["at"][:2], 3]}, ON_THE_STOP),
        ({"type": "box", "size": [400, 20, 50], "at": [0, -70, 0]}, -np.arcsin(50 / 100)),
    ],
    ids=["post", "ball", "floor"],
)
def test_an_arm_falls_onto_a_stop(obstacle, angle):
    result = dropped(rotor(obstacles={"stop": obstacle}))
    assert_rests_at(result, angle, lever=0.08)
    assert not any("stack" in note or "early" in note for note in result.notes)


def test_without_contact_or_off_the_list_it_falls_through():
    file = rotor(obstacles={"stop": post(80, -40, 5), "other": post(80, 90, 5)})
    assert linkwork.run({"mechanism": file, "duration": 0.3}).trajectory.q["O"].min() < -2
    assert dropped(file, [["arm", "other"]]).trajectory.q["O"].min() < -2


def test_a_bent_link_closes_round_a_post_before_it_touches():
    file = rotor(link={"outline": ["O", [0, 40], [100, 40], "T"]}, obstacles={"stop": post(50, -10, 5)})
    assert_rests_at(dropped(file), np.radians(-10) - np.arcsin(25 / 50), lever=0.04)


def test_a_concave_mesh_is_not_taken_for_its_hull(tmp_path):
    bounds = [[-10, -20, 0], [65, 20, 6]], [[60, -20, 0], [110, -15, 6]], [[60, 15, 0], [110, 20, 6]]
    trimesh.boolean.union([trimesh.creation.box(bounds=box) for box in bounds]).export(tmp_path / "fork.stl")
    file = rotor(link={"mesh": str(tmp_path / "fork.stl")}, obstacles={"peg": post(90, 0, 2)})
    assert_rests_at(dropped(file), -np.arcsin(13 / 90), lever=0.09)


def test_a_link_lands_on_the_post_of_another():
    result = dropped(TWO_ARMS, [["a", "C"]], set={"links.a.layer": 1, "links.b.layer": 2})
    assert_rests_at(result, np.arcsin(14.5 / np.hypot(80, 50)) - np.arctan2(50, 80), lever=0.09)


def test_a_link_lands_on_the_rim_of_another():
    result = dropped(TWO_ARMS, [["a", "b"]], set={"links.a.layer": 1, "links.b.layer": 1})
    assert_rests_at(result, np.arcsin(20 / np.hypot(80, 50)) - np.arctan2(50, 80), lever=0.09)


def test_a_spatial_link_lands_on_the_floor(tmp_path):
    trimesh.creation.box(bounds=[[-5, 0, -5], [5, 100, 5]]).export(tmp_path / "arm.stl")
    file = {
        "units": MM,
        "points": {"O": [0, 0, 0], "T": [0, 100, 0]},
        "links": {
            "ground": {"points": ["O"]},
            "arm": {"points": ["O", "T"], "mesh": str(tmp_path / "arm.stl")},
        },
        "joints": {"O": {"axis": [1, 0, 0]}},
        "obstacles": {"floor": {"type": "box", "size": [300, 300, 20], "at": [0, 0, -60]}},
    }
    # PyBullet's skin rounds the edge at (100, -5) to a radius of 1 mm about (99, -4).
    assert_rests_at(dropped(file), np.arctan2(4, 99) - np.arcsin(49 / np.hypot(99, 4)), lever=0.08)


def test_contact_has_no_friction():
    """A block on a floor, pushed along it with a tenth of its weight."""
    points, slide = {"S": [0, 0]}, {"type": "prismatic", "at": "S"}
    links = {
        "ground": {"points": []},
        "carriage": {"points": [], "mass": 1},
        "block": {"points": ["S"], "mass": 1},
    }
    joints = {
        "x": {**slide, "links": ["ground", "carriage"], "axis": [1, 0, 0]},
        "y": {**slide, "links": ["carriage", "block"], "axis": [0, 1, 0]},
    }
    floor = {"type": "box", "size": [400, 20, 100], "at": [0, -35, 0]}
    file = {"units": MM, "points": points, "links": links, "joints": joints, "geometry": PLATES}
    file["obstacles"] = {"floor": floor}
    motion = dropped(file, [["block", "floor"]], loads=[{"joint": "x", "effort": 1}]).trajectory
    assert motion.q["y"][-1] == pytest.approx(-0.2e-3, abs=SINKING)  # the block reaches 24.8 mm down
    assert motion.qd["x"][-1] == pytest.approx(1 / 2 * 0.3, rel=1e-3)


def test_a_stop_stalls_a_drive_with_its_loop_closed():
    drive = {"drives": {"O": {"max_effort": 0.05}}, "motion": {"O": {"type": "point_to_point", "to": -120}}}
    sizes = {"geometry": PLATES, "obstacles": {"stop": post(30, -90, 3)}}
    result = dropped("four_bar", [["crank", "stop"]], set=sizes, step=5e-5, **drive)
    assert_rests_at(result, np.radians(-90) + np.arcsin(13 / 30), lever=0.025)
    assert result.trajectory.effort["O"][-1] == -0.05


def test_a_part_thinner_than_pybullets_skin_is_named(tmp_path):
    trimesh.creation.cylinder(0.5, 50, sections=64).export(tmp_path / "wire.stl")
    wire = {"type": "mesh", "mesh": str(tmp_path / "wire.stl"), "at": post(80, -40)["at"]}
    result = dropped(rotor(obstacles={"wire": wire}))
    assert any("touch early: wire by 0.53 mm" in note for note in result.notes)
    assert_rests_at(result, np.radians(-40) + np.arcsin((10.5 + 0.53) / 80), lever=0.08)


def test_the_written_urdf_holds_the_pieces_and_is_ordinary(tmp_path):
    dropped(rotor(obstacles={"stop": post(80, -40, 5)}), out=tmp_path)
    assert yourdfpy.URDF.load(str(tmp_path / "rotor.urdf"), load_collision_meshes=True).validate()
    pieces = [trimesh.load(path) for path in tmp_path.glob("meshes/contact/*.stl")]
    assert len(pieces) == 1 and pieces[0].is_convex and "<cylinder" in (tmp_path / "rotor.urdf").read_text()


def test_a_pair_that_cannot_push_is_refused():
    with refused("a and b", "same `layer`"):
        dropped(TWO_ARMS, [["a", "b"]], set={"links.a.layer": 1, "links.b.layer": 2})
    with refused("coupler and crank", "share no pin"):
        dropped("four_bar", [["crank", "coupler"]], set={"links.crank.layer": 1, "links.coupler.layer": 1})
    with refused("arm and kerb", "one height"):
        dropped(rotor(link={"layer": 3}, obstacles={"kerb": post(80, -40, 5, length=4)}), [["arm", "kerb"]])
