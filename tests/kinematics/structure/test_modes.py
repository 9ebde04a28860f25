"""Assembly modes, against geometry and against a second method."""

from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

import linkwork
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.structure.modes import assembly_modes
from support import drawings
from support.files import refused

SARRUS = Path(__file__).parents[2] / "published" / "mechanisms" / "sarrus.yaml"


def places(mechanism):
    return np.array(list(mechanism.points.values()))


def test_a_four_bars_other_mode_is_its_dyad_mirrored():
    result = linkwork.check(drawings.four_bar([0, 30], [90, 70]))
    a, b, c = (complex(*result.mechanism.points[name][:2]) for name in "ABC")
    assert len(result.modes) == 2
    assert result.figures["assembly_modes"]["complete"]
    mirrored = a + (c - a) * np.conj((b - a) / (c - a))
    assert complex(*result.modes[1].points["B"][:2]) == pytest.approx(mirrored, abs=1e-12)


@pytest.mark.parametrize("target", ["class_v", "dwell_slider_90", "dwell_rocker", drawings.class_iii()])
def test_subdivision_finds_what_a_random_search_finds(target):
    result = linkwork.check(target)
    searched = assembly_modes(Solver(result.mechanism), result.figures["inputs"], None)
    assert result.figures["assembly_modes"]["complete"]
    assert not searched.complete
    # Both are listed by distance from the drawing, and closed to 1e-8 of the size.
    np.testing.assert_allclose([*map(places, result.modes)], [*map(places, searched.mechanisms)], atol=1e-7)


def test_every_mode_keeps_every_links_shape():
    result = linkwork.check("class_v")
    for mode in result.modes:
        for link in mode.links.values():
            for first, second in combinations(link.points, 2):
                length = np.linalg.norm(link.points[first] - link.points[second])
                assert np.linalg.norm(mode.points[first] - mode.points[second]) == pytest.approx(
                    length, abs=1e-10
                )


def test_a_triad_with_all_six_of_its_modes():
    """Its equations have degree six, so there can be no more."""
    cosine = (17.04**2 + 20.84**2 - 16.54**2) / (2 * 17.04 * 20.84)
    plate = {"A": [0, 0], "B": [17.04, 0], "D": [20.84 * cosine, 20.84 * (1 - cosine**2) ** 0.5]}
    points = {"O": [0, 0], "P": [15.91, 0], "Q": [0, 10], "A": [-9, 12], "B": [1, -2], "D": [12, 11]}
    content = drawings.drawn(points, {"ground": "OPQ"})
    legs = {"OA": 14.98, "PB": 15.38, "QD": 12.0}
    content["links"] |= {ends: {"points": list(ends), "length": length} for ends, length in legs.items()}
    content["links"]["plate"] = {"points": plate}
    modes = linkwork.check(content).figures["assembly_modes"]
    assert (modes["count"], modes["complete"]) == (6, True)


def test_a_spatial_list_does_not_claim_to_be_complete():
    modes = linkwork.check(drawings.rssr()).figures["assembly_modes"]
    assert (modes["count"], modes["complete"]) == (
        2,
        False,
    )  # a sphere meets a circle; the rod's spin is no mode
    assert "search" in modes["method"]


def test_a_folded_leg_that_can_swing_is_not_listed_as_many_modes():
    assert linkwork.check(SARRUS).figures["assembly_modes"]["count"] == 2  # the free knee, out or in


def test_a_file_picks_a_mode_and_moves_in_it():
    second = linkwork.check("four_bar").modes[1]
    result = linkwork.kinematics("four_bar", set={"assembly_mode": 2})
    np.testing.assert_allclose(places(result.study.mechanism), places(second), atol=1e-12)
    assert result.ok
    assert (result.trajectory.position["B"][:, 1] < 0).all()
    assert linkwork.check("four_bar", set={"assembly_mode": 2}).figures["assembly_mode"] == 2
    with refused("no assembly mode 3", "linkwork check"):
        linkwork.load("four_bar", set={"assembly_mode": 3})


@pytest.mark.parametrize("dyads", [5, 8, 10])
def test_a_chain_of_dyads_against_crossing_circles(dyads):
    """Only some of the ways of one dyad leave the next within reach."""
    points, links, tips = {"O": [0, 0], "A0": [5, 15]}, {"ground": ["O"], "crank": ["O", "A0"]}, [5 + 15j]
    for n in range(1, dyads + 1):
        points |= {f"G{n}": [100 * n, 0], f"A{n}": [100 * n + 3, 70 + n % 3]}
        links |= {f"coupler{n}": [f"A{n - 1}", f"A{n}"], f"rocker{n}": [f"G{n}", f"A{n}"]}
        links["ground"].append(f"G{n}")
        before, tip, pivot = (complex(*points[name]) for name in (f"A{n - 1}", f"A{n}", f"G{n}"))
        coupler, rocker, span = abs(tip - before), abs(tip - pivot), np.array(tips) - pivot
        cosine = (rocker**2 + abs(span) ** 2 - coupler**2) / (2 * rocker * abs(span))
        turn = np.angle(span[abs(cosine) < 1]) + np.outer([1, -1], np.arccos(cosine[abs(cosine) < 1]))
        tips = pivot + rocker * np.exp(1j * turn.ravel())
    modes = linkwork.check(drawings.drawn(points, links, "O")).figures["assembly_modes"]
    assert modes["complete"] == (len(tips) <= 64)
    assert modes["count"] == len(tips) if modes["complete"] else modes["count"] <= 64
