"""Mobility and Assur groups, against the textbook's answers."""

from pathlib import Path

import numpy as np
import pytest

import linkwork
from support import drawings
from support.drawings import bundled_content, drawn, slide

PUBLISHED = Path(__file__).parents[2] / "published" / "mechanisms"


def figures(target):
    return linkwork.check(target).figures


def groups(target):
    return [(group["class"], group["kind"], set(group["links"])) for group in figures(target)["assur_groups"]]


def test_class_v_is_a_dyad_and_then_one_group_of_six_links():
    found = figures("class_v")
    six = {"first_arm", "second_arm", "bridge", "middle_rocker", "far_rocker", "tie"}
    assert [(group["class"], set(group["links"])) for group in found["assur_groups"]] == [
        (2, {"coupler", "rocker"}),
        (5, six),
    ]
    assert (found["assur_class"], found["mobility"], found["formula_mobility"], found["loops"]) == (
        5,
        1,
        1,
        4,
    )
    assert found["structural_formula"].startswith("I(crank) → II(coupler, rocker) → V(")


def test_without_its_driving_chain_and_tie_it_is_class_three():
    found = figures(drawings.class_iii())
    assert (found["assur_class"], found["mobility"], found["assur_groups"][0]["order"]) == (3, 2, 3)


def test_the_class_depends_on_which_joint_is_driven():
    """Driven at its output, the six-bar is a coupler on three leashes."""
    content = bundled_content("dwell_rocker") | {"drives": ["output"], "output": None}
    assert groups(content) == [(3, "order 3", {"crank", "coupler", "rod_cb", "rod_de"})]


def test_the_order_of_links_in_the_file_does_not_matter():
    content, generator = bundled_content("class_v"), np.random.default_rng(0)
    for _ in range(2):
        links = {str(name): content["links"][name] for name in generator.permutation(list(content["links"]))}
        assert [(number, len(names)) for number, _, names in groups(content | {"links": links})] == [
            (2, 2),
            (5, 6),
        ]


def yoke():
    joints = {"s": slide("yoke", "block", "A", [0, 1]), "t": slide("ground", "yoke", "S", [1, 0])}
    links = {"ground": "O", "crank": "OA", "block": "A", "yoke": "S"}
    return drawn({"O": [0, 0], "A": [20, 20], "S": [80, 0]}, links, "O", joints=joints)


@pytest.mark.parametrize(
    ("target", "kind"),
    [("four_bar", "RRR"), ("slider_crank", "RRP"), (drawings.shaper(), "RPR"), (yoke(), "RPP")],
)
def test_the_kinds_of_dyad(target, kind):
    assert [found[:2] for found in groups(target)] == [(2, kind)]


def test_a_pin_of_three_links_joins_two_dyads():
    points = {"O": [0, 0], "C": [100, 0], "A": [10, 25], "B": [90, 70], "D": [190, 0], "E": [180, 90]}
    links = {"ground": "OCD", "crank": "OA", "a": "AB", "b": "CB", "c": "BE", "d": "DE"}
    assert groups(drawn(points, links, "O")) == [(2, "RRR", {"a", "b"}), (2, "RRR", {"c", "d"})]


def test_a_third_parallel_crank_is_a_redundant_constraint():
    points = {"O": [0, 0], "C": [100, 0], "E": [50, -20], "F": [60, 20], "A": [10, 40], "B": [110, 40]}
    found = figures(drawn(points, {"ground": "OCE", "a": "OA", "b": "CB", "c": "ABF", "d": "EF"}, "O"))
    assert (found["mobility"], found["formula_mobility"], found["redundant_constraints"]) == (1, 0, 1)
    assert "passive(d)" in found["structural_formula"]


def test_a_planar_mechanism_that_stands_in_space_has_groups():
    content = drawings.four_bar([0, 30], [90, 70])
    content["points"] = {name: [5, x, y] for name, (x, y) in content["points"].items()}
    found = figures(content | {"joints": {name: {"axis": [1, 0, 0]} for name in "OABC"}})
    assert (found["assur_class"], found["formula_mobility"], found["redundant_constraints"]) == (2, -2, 3)


def test_a_rod_between_two_balls_spins_idly():
    found = figures(drawings.rssr())
    assert (found["mobility"], found["idle_freedoms"], found["idle_links"]) == (2, 1, ["rod"])
    assert (found["undriven_freedoms"], found["assur_class"]) == (0, None)


@pytest.mark.parametrize(
    ("target", "by_rank", "by_formula"),
    [
        ("delta_3rrs", 3, 3),
        ("rcm_bevel", 6, 6),
        ("rcm_parallelogram", 6, 0),
        (PUBLISHED / "sarrus.yaml", 1, 0),
        (PUBLISHED / "spherical_four_bar.yaml", 1, -2),
    ],
)
def test_spatial_mobility(target, by_rank, by_formula):
    found = figures(target)
    assert (found["mobility"], found["formula_mobility"]) == (by_rank, by_formula)
    assert found["formula"].startswith("Somov-Malyshev")
