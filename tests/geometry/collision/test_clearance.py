"""First contact and least clearance of plates, pins and obstacles, against plane geometry and FCL."""

import numpy as np
import pytest

import linkwork
from linkwork._geometry.pins import stack_pins
from support.files import refused
from support.stacks import MM, PLATES, DenseCheck, post, random_linkage, rotor, turning

ACCURACY = 1e-5  # what `collide` promises at these sizes [m]


def touch_angle(distance, reach, arm=100):
    """How far before a post the arm is when its tip comes within `reach` of it: the cosine rule [rad]."""
    return np.arccos((arm**2 + distance**2 - reach**2) / (2 * arm * distance))


@pytest.mark.parametrize("degrees", [37, 45, 133.3, 359])
@pytest.mark.parametrize("depth", [0.1, 0.02])
def test_a_graze_of_a_thin_post_is_found_with_four_samples_a_turn(degrees, depth):
    distance = 110.5 - depth
    result = linkwork.collide(turning(rotor(obstacles={"thin": post(distance, degrees)})))
    (hit,) = result.collisions
    assert (hit.a, hit.b, hit.least, result.ok) == ("arm", "thin", 0, False)
    expected = np.radians(degrees) - touch_angle(distance, 10.5)
    # At a graze the gap closes slowly, so 10 µm of it are up to 2 mrad of the turn.
    assert hit.contact.drives["O"] == pytest.approx(expected, abs=2e-3)
    assert hit.contact.t == pytest.approx(hit.contact.drives["O"] / (2 * np.pi))


@pytest.mark.parametrize("degrees", [37, 45, 133.3, 359])
def test_a_near_miss_is_measured(degrees):
    result = linkwork.collide(turning(rotor(obstacles={"thin": post(110.7, degrees)})))
    assert result.ok and result.summary["collisions"] == []
    assert result.summary["min_clearance"] == pytest.approx(0.2e-3, abs=ACCURACY)
    # The gap is within the accuracy of its least for 1.4 mrad either side.
    assert result.clearances[0].closest.drives["O"] == pytest.approx(np.radians(degrees), abs=3e-3)


def test_the_margin_decides_what_is_a_collision():
    file = rotor(obstacles={"thin": post(112.5, 70)})
    assert linkwork.collide(turning(file, collision={"margin": 1.9})).ok
    result = linkwork.collide(turning(file, collision={"margin": 3}))
    (hit,) = result.collisions
    assert hit.least == pytest.approx(2e-3, abs=ACCURACY)
    assert hit.contact.drives["O"] == pytest.approx(np.radians(70) - touch_angle(112.5, 13.5), abs=3e-4)
    assert "within the 3 mm margin of thin" in result.failures[0]


def test_a_brief_excursion_in_a_long_study_is_found():
    """Each row of the study has the arm at rest at 0."""
    moves = {"type": "point_to_point", "to": [90, 0], "duration": 0.01, "delay": 41.3}
    file = rotor(obstacles={"thin": post(110.4, 80)})
    (hit,) = linkwork.collide(
        {"mechanism": file, "duration": 100, "sample": 1, "motion": {"O": moves}}
    ).collisions
    assert 41.3 < hit.contact.t < 41.31


def test_a_crank_that_has_shown_every_pose_is_not_followed_further():
    result = linkwork.collide(turning(rotor(obstacles={"thin": post(110.7, 300)}), turns=1000))
    assert result.min_clearance == pytest.approx(0.2e-3, abs=ACCURACY)
    assert result.summary["accuracy"] <= ACCURACY


@pytest.mark.parametrize(
    ("obstacle", "gap"),
    [
        ({"type": "box", "at": [0, 120, 0], "size": [30, 10, 50]}, 5),
        ({"type": "box", "at": [0, 50, 10.5], "size": [30, 10, 4]}, 2.5),  # above the 6 mm plate
        ({"type": "sphere", "at": [-60, 0, 12], "radius": 5}, 1),
        ({"type": "sphere", "at": [0, -116, 14], "radius": 7}, 3),  # 6 out and 8 up from the rim's edge
        ({"type": "cylinder", "at": [0, 70, 9], "axis": [1, 1, 0], "radius": 2, "length": 30}, 1),
    ],
)
def test_clearance_from_each_kind_of_obstacle(obstacle, gap):
    result = linkwork.collide(turning(rotor(obstacles={"thing": obstacle})))
    # Against a sphere or a tilted shape the rim is a 64-gon, up to 12 µm inside its circle.
    assert result.min_clearance == pytest.approx(gap / 1000, abs=ACCURACY + 12e-6)


def test_an_obstacle_wholly_inside_a_link_collides():
    speck = {"type": "sphere", "at": [50, 0, 3], "radius": 0.5}
    study = {"mechanism": rotor(obstacles={"speck": speck}), "duration": 1, "motion": {"O": "0.1 * t"}}
    assert [(hit.b, hit.contact.t) for hit in linkwork.collide(study).collisions] == [("speck", 0)]


def test_a_bent_link_is_not_taken_for_its_hull():
    def collide(link):
        file = rotor(link=link, obstacles={"thin": post(50, 0)})
        return linkwork.collide({"mechanism": file, "duration": 1, "motion": {"O": "-10 * t"}})

    assert not collide({}).ok
    bent = collide({"outline": ["O", [0, 40], [100, 40], "T"]})
    assert bent.min_clearance == pytest.approx((40 - 50 * np.sin(np.radians(10)) - 10.5) / 1000, abs=ACCURACY)


def test_links_hit_the_pins_posts_and_shafts_that_cross_their_plane():
    layers = {"links.coupler.layer": 1, "links.crank.layer": 2, "links.rocker.layer": 3}
    result = linkwork.collide("four_bar", set=layers)
    assert [(hit.a, hit.b) for hit in result.collisions] == [("coupler", "shaft O")]
    measured = {(item.a, item.b) for item in result.clearances}
    assert {("coupler", "post C"), ("crank", "post C"), ("crank", "pin B")} <= measured
    assert not {("crank", "shaft O"), ("coupler", "pin A"), ("rocker", "pin A")} & measured


def test_a_pin_that_slides_up_to_the_pivot_of_its_guide_collides():
    """The block lies above the guide, where the post does not reach; only its pin comes down to it."""
    file = {
        "units": MM,
        "points": {"O": [0, 0], "T": [200, 0], "S": [100, 0]},
        "links": {"ground": {"points": ["O"]}, "guide": {"points": ["O", "T"]}, "block": {"points": ["S"]}},
        "joints": {"s": {"type": "prismatic", "links": ["guide", "block"], "at": "S", "axis": [1, 0, 0]}},
        "drives": ["O", "s"],
        "geometry": PLATES,
    }
    result = linkwork.collide({"mechanism": file, "duration": 1, "motion": {"s": "-80 * t"}})
    (hit,) = result.collisions
    assert (hit.a, hit.b) == ("shaft O", "pin s.1")
    # The block's pins stand 14.8 mm from its middle, and pins with their spacers are 9 mm thick.
    assert hit.contact.drives["s"] == pytest.approx(-(100 - 14.8 - 9) / 1000, abs=ACCURACY)


def test_a_pair_can_be_ignored_by_name():
    file = rotor(obstacles={"thin": post(80, 70)})
    assert linkwork.collide(turning(file, collision={"ignore": [["thin", "arm"]]})).ok
    with refused("collision.ignore", "'thim'", "Did you mean 'thin'?"):
        linkwork.collide(turning(file, collision={"ignore": [["thim", "arm"]]}))


def test_a_motion_that_locks_up_is_checked_as_far_as_it_goes():
    result = linkwork.collide("four_bar_cycle", set={"crank": 110, "points.A": [0, 110]})
    assert not result.ok and "locks up" in result.failures[0]
    assert result.clearances and all(np.isfinite(item.least) for item in result.clearances)


@pytest.mark.parametrize("seed", range(8))
def test_random_linkages_in_random_planes_agree_with_dense_fcl(seed):
    size = (0.01, 0.2, 1.0, 10.0)[seed % 4]
    file, rng = random_linkage(seed, 1 + seed // 4 % 2, size), np.random.default_rng(seed)
    for name in [name for name in file["links"] if name != "ground"]:
        file["links"][name]["layer"] = int(rng.integers(1, 4))
    study = linkwork.load_study(file, set={"sample": 0.02})
    result = linkwork.collide(study)
    dense = DenseCheck(study, result.layers)
    facets = 1e-3 * size  # FCL's meshes are polygons within the true rims and spacers
    found = {frozenset((item.a, item.b)): item for item in result.clearances}
    # A pin whose links share a plane is drawn without the spacers that the check allows for.
    spacerless = {pin.name for pin in stack_pins(study.mechanism) if len(pin.layers(result.layers)) == 1}
    assert found
    for a, b in dense.pairs(study.mechanism):
        item = found.pop(frozenset((a, b)), None)
        if item is None:  # then they never touch, unless both are pins, whose links have met before
            assert a not in study.mechanism.links or not dense.touch(a, b).any(), (a, b)
            continue
        distances, t = dense.distances(a, b), dense.trajectory.t
        assert item.least <= distances.min() * 1.005 + result.summary["accuracy"], (a, b)
        if b in spacerless:
            continue
        assert dense.distance_at(a, b, item.closest.t) == pytest.approx(item.least, abs=facets), (a, b)
        if item.contact is not None:
            assert dense.distance_at(a, b, item.contact.t) <= facets, (a, b)
            assert (distances[t < item.contact.t] > 0).all(), (a, b)
    assert not found
