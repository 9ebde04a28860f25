"""Plane assignment, against trying every stack."""

import json
from itertools import combinations, product

import numpy as np
import pytest
import shapely
import trimesh

import linkwork
from linkwork._planning.stacking import stack
from linkwork._workflows.build import study_to_stack
from support.commands import invoke
from support.stacks import MM, PLATES, DenseCheck, post, random_linkage, rotor, turning

DESIGNS = ("class_v", "four_bar", "slider_crank", "dwell_rocker", "dwell_slider_90", "dwell_slider_140")


def four_bar(c, a, b, **more):
    return {
        "units": MM,
        "points": {"O": [0, 0], "C": c, "A": a, "B": b},
        "links": {
            "ground": {"points": ["O", "C"]},
            "crank": {"points": ["O", "A"]},
            "coupler": {"points": ["A", "B"]},
            "rocker": {"points": ["C", "B"]},
        },
        "drives": ["O"],
        "geometry": PLATES,
        **more,
    }


DRAG_LINK = four_bar([30, 0], [0, 80], [90, 70])


class EveryStack:
    """The rules of a stack, written out anew: Shapely's distances between hulls, on a dense motion."""

    def __init__(self, study, width, spacer):
        mechanism, place = study.mechanism, linkwork.kinematics(study).trajectory.position
        self.links = [link.name for link in mechanism.moving_links]
        on = {
            point: [name for name, link in mechanism.links.items() if point in link.points] for point in place
        }
        self.pins = {point: links for point, links in on.items() if len(links) > 1}

        def hulls(points):
            return shapely.convex_hull(
                shapely.multipoints(np.stack([place[p][:, :2] for p in points], axis=1))
            )

        plates = {name: hulls(mechanism.links[name].points) for name in self.links}
        self.overlaps = [
            (a, b)
            for a, b in combinations(self.links, 2)
            if shapely.distance(plates[a], plates[b]).min() < width
        ]
        self.sweeps = [
            (name, point)
            for name, point in product(self.links, self.pins)
            if name not in self.pins[point]
            and shapely.distance(plates[name], hulls([point])).min() < (width + spacer) / 2
        ]

    def cost(self, layers):
        """The planes and the length of all pins; None if something collides."""
        levels = {point: [layers.get(name, 0) for name in links] for point, links in self.pins.items()}
        if any(layers[a] == layers[b] for a, b in self.overlaps):
            return None
        if any(min(levels[point]) <= layers[name] <= max(levels[point]) for name, point in self.sweeps):
            return None
        return max(layers.values()), sum(max(span) - min(span) for span in levels.values())

    def best(self, fixed):
        most = max(fixed.values(), default=0) + len(self.links) - len(fixed)
        choices = [[fixed[name]] if name in fixed else range(1, most + 1) for name in self.links]
        costs = (self.cost(dict(zip(self.links, layers, strict=True))) for layers in product(*choices))
        return min(filter(None, costs), default=None)


def test_planes_and_pin_lengths_equal_brute_force():
    outcomes = []
    for seed in range(24):
        width, file = (0.015, 0.04, 0.08)[seed % 3], random_linkage(seed, 1 if seed < 4 else 2)
        fixed = {"crank": 2} if seed % 4 == 3 else {}
        file["geometry"] = {"width": width, "pin_diameter": 0.008}
        study = linkwork.load_study(
            file, set={"sample": 0.004} | {f"links.{n}.layer": k for n, k in fixed.items()}
        )
        every, result = EveryStack(study, width, spacer=0.012), linkwork.collide(study)
        outcomes.append(every.best(fixed))
        assert every.cost(result.layers) == outcomes[-1], seed
        assert result.ok == (outcomes[-1] is not None), seed
        assert fixed.items() <= result.layers.items()
    assert {best and best[0] for best in outcomes} >= {None, 2, 3, 4}


@pytest.mark.parametrize("name", DESIGNS)
def test_each_bundled_planar_design_has_a_stack(name):
    study = linkwork.load_study(name, set={"sample": 0.02})
    result = linkwork.collide(study)
    assert result.ok and result.min_clearance > 1e-3
    assert stack(study) == (result.layers, ())
    dense = DenseCheck(study, result.layers)
    pairs = [(item.a, item.b) for item in result.clearances]
    pairs += combinations([link.name for link in study.mechanism.moving_links], 2)
    assert [pair for pair in pairs if dense.touch(*pair).any()] == []


@pytest.mark.parametrize("name", ["pendulum_swing", "andrews_squeeze"])
def test_the_free_benchmark_problems_have_a_stack_for_their_whole_range(name):
    assert stack(linkwork.load_study(name))[1] == ()


def test_the_double_four_bar_cannot_have_one():
    """Its cranks are as long as their pivots are apart, so each tip passes right over the next post."""
    (note,) = stack(linkwork.load_study("double_four_bar_spin"))[1]
    assert "No stack" in note and "no shape of crank" in note and "outline" not in note


def test_class_v_in_one_plane_fails_with_the_right_pairs(tmp_path):
    study = linkwork.load_study("class_v", set={"sample": 0.002})
    every = EveryStack(study, width=0.028, spacer=0.0126)
    flags = [word for name in every.links for word in ("--set", f"links.{name}.layer=1")]
    for arm in ("first_arm", "second_arm"):  # `EveryStack` knows plain plates only
        flags += ["--set", f"links.{arm}.outline=[]", "--set", f"links.{arm}.width=28"]
    ran = invoke("collide", "class_v", "--json", "--out", str(tmp_path), *flags)
    summary = json.loads(ran.stdout)
    assert ran.exit_code == 1 and summary["layers"] == dict.fromkeys(every.links, 1)
    pairs = {(hit["a"], hit["b"].split()[-1]) for hit in summary["collisions"]}
    assert pairs == {*every.overlaps, *every.sweeps}
    assert len(pairs) == 12 and ("coupler", "N") in pairs
    assert (tmp_path / "report.html").exists()


def test_with_no_stack_the_conflict_is_named_and_build_goes_on():
    """Each crank of a drag link passes over the other's pivot."""
    result = linkwork.collide(DRAG_LINK)
    (note,) = result.notes
    assert len(result.collisions) == 1
    assert "rocker sweeps over shaft O, so it must lie above crank" in note
    assert "crank sweeps over post C, so it must lie above rocker" in note
    assert "no shape of crank can pass it" in note
    built = linkwork.build(DRAG_LINK)
    assert built.ok and "No stack of planes" in built.notes[0] and built.figures["layers"] == result.layers


def test_fixed_planes_are_blamed_only_if_freeing_them_helps():
    advice = "change the `layer`s"
    assert advice in linkwork.collide("four_bar", set={"links.coupler.layer": 1}).notes[0]
    assert advice not in linkwork.collide(DRAG_LINK, set={"links.coupler.layer": 1}).notes[0]


def test_the_width_that_is_advised_does_help():
    def collide(**crank):
        file = four_bar([52, 0], [0, 40], [70, 60])
        file["links"]["crank"] |= {"layer": 1, **crank}
        motion = {"O": {"type": "point_to_point", "to": -100}}
        return linkwork.collide(
            {"mechanism": file, "duration": 1, "motion": motion, "set": {"links.rocker.layer": 3}}
        )

    # The tip passes 12 mm from the post's axis, and the post is 9 mm thick.
    assert "make crank narrower than 15 mm" in collide().notes[0]
    assert ("crank", "post C") not in [(hit.a, hit.b) for hit in collide(width=14.9).collisions]


def test_an_outline_is_advised_only_where_one_can_exist():
    def collide(**rocker):
        file = four_bar([30, 0], [0, 80], [90, 70])
        file["links"]["crank"]["layer"] = 3
        file["links"]["rocker"] |= {"layer": 1, **rocker}
        return linkwork.collide({"mechanism": file, "duration": 1, "motion": {"O": "170 * t"}})

    assert "give rocker an `outline` that bends round the path of shaft O" in collide().notes[0]
    bent = collide(outline=["C", [55, -20], [100, 10], "B"], width=10)
    assert bent.ok


def test_links_are_lifted_over_a_low_obstacle():
    kerb = post(40, 200, radius=5, length=8)
    result = linkwork.collide(four_bar([100, 0], [40, 0], [137, 71], obstacles={"kerb": kerb}))
    assert result.ok and result.layers["crank"] == 2


def test_the_margin_shapes_the_stack():
    wide = linkwork.collide("class_v", set={"collision.margin": "5 mm"})
    assert wide.ok and wide.min_clearance >= 5e-3 > linkwork.collide("class_v").min_clearance


def test_build_lifts_each_solid_to_its_assigned_plane(tmp_path):
    layers = linkwork.build("class_v", out=tmp_path).figures["layers"]
    assert layers == linkwork.collide("class_v").layers and max(layers.values()) == 3
    for name, layer in layers.items():
        heights = trimesh.load(tmp_path / "meshes" / f"{name}.stl").bounds[:, 2]
        assert heights == pytest.approx(0.0175 * (layer - 1) + np.array([0, 0.015]), abs=1e-8)  # STL's digits


def test_a_free_mechanism_is_stacked_for_its_whole_range():
    free = {"mechanism": "class_v", "duration": 1}
    assert stack(linkwork.load_study(free)) == stack(linkwork.load_study("class_v"))
    assert "whole range" in stack(linkwork.load_study({"mechanism": DRAG_LINK, "duration": 1}))[1][0]


def test_free_joints_are_moved_together_as_well_as_in_turn():
    """Only with both elbows bent does the hand reach the first link."""
    points = {"O": [0, 0], "A": [100, 0], "B": [200, 0], "T": [270, 0]}
    names = {"ground": "O", "upper": "OA", "lower": "AB", "hand": "BT"}
    limits = {"A": {"limits": [-150, 150]}, "B": {"limits": [-150, 150]}}
    file = {"units": MM, "points": points, "links": {n: {"points": list(p)} for n, p in names.items()}}
    layers, _ = stack(linkwork.load_study({**file, "joints": limits, "geometry": PLATES}))
    assert layers["hand"] != layers["upper"]


@pytest.mark.parametrize("seed", range(12))
def test_any_linkage_gets_planes_whether_it_turns_falls_or_locks(seed):
    file = random_linkage(100 + seed, 1 + seed % 3, (0.01, 0.2, 1.0, 10.0)[seed % 4])
    for study in map(linkwork.load_study, (file, turning(file), {"mechanism": file, "duration": 1})):
        layers, notes = stack(study)
        assert set(layers) == set(file["links"]) - {"ground"} and notes == ()
        for joint in study.mechanism.joints.values():
            assert layers.get(joint.links[0]) != layers.get(joint.links[1])


def test_mechanisms_with_nothing_to_move_or_to_hit_are_stacked():
    truss = {"ground": {"points": ["O", "C"]}, "a": {"points": ["O", "A"]}, "b": {"points": ["C", "A"]}}
    file = {"points": {"O": [0, 0], "C": [1, 0], "A": [0.5, 0.5]}, "links": truss}
    assert sorted(stack(study_to_stack(file))[0].values()) == [1, 2]
    alone = linkwork.collide(rotor())
    assert (alone.ok, alone.layers, alone.min_clearance) == (True, {"arm": 1}, np.inf)
