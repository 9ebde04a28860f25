"""No part of an RCM variant meets another, anywhere within its joints' limits."""

from itertools import combinations

import numpy as np
import pytest

import linkwork
from linkwork._geometry.collision.pairs import part_pairs
from linkwork._geometry.collision.poses import colliding_poses
from linkwork._geometry.solids import own_surface
from linkwork._geometry.surface import placed, solid_of
from linkwork._kinematics.solver import Solver

TOP_OF_Q2 = {"rcm_belt": 90, "rcm_bevel": 90, "rcm_parallelogram": 70}


def grid(mechanism, steps):
    """The linkage's parts move against each other by q2 and q3 alone, and the wrist's by q5 and q6.

    So one grid serves both squares, out to their corners, while q1 and q4 take any angle.
    """
    first, second = np.mgrid[0 : 1 : steps * 1j, 0 : 1 : steps * 1j].reshape(2, -1)
    turns = np.random.default_rng(0).uniform(-np.pi, np.pi, (2, len(first)))
    q2, q3, q5, q6 = (
        np.interp(share, [0, 1], mechanism.joints[name].limits)
        for name, share in (("q2", first), ("q3", second), ("q5", first), ("q6", second))
    )
    solver = Solver(mechanism)
    states = solver.follow(list(mechanism.drives), np.column_stack([turns[0], q2, q3, turns[1], q5, q6]))
    assert len(states) == steps**2
    return solver, states


@pytest.mark.parametrize("name", TOP_OF_Q2)
def test_parts_keep_apart_over_the_whole_ranges(name):
    study = linkwork.load_study(f"{name}_tour")
    mechanism, limits = study.mechanism, {j.name: j.limits for j in study.mechanism.joints.values()}
    ranges = [*np.degrees([limits["q2"], limits["q5"], limits["q6"]]), 1000 * np.array(limits["q3"])]
    np.testing.assert_allclose(ranges, [[30, TOP_OF_Q2[name]], [-75, 75], [-75, 75], [50, 120]])
    assert not study.collision.ignore
    solver, states = grid(mechanism, 61)
    assert list(colliding_poses(solver, states.q, part_pairs(mechanism, {}, set()), margin=0.3e-3)) == []


@pytest.mark.parametrize("name", TOP_OF_Q2)
def test_whole_solids_share_no_volume(name):
    """`collide` excuses hubs, belts and gears. Here nothing is excused, and FCL plays no part."""
    mechanism = linkwork.load(name)
    solver, states = grid(mechanism, 7)
    solids = {link: solid_of(own_surface(mechanism, link)) for link in mechanism.links}
    assert all(len(solid.decompose()) == 1 for solid in solids.values())
    for poses in solver.observe(states, links=list(solids)).poses:
        moved = {link: placed(solids[link], pose) for link, pose in zip(solids, poses, strict=True)}
        for a, b in combinations(moved, 2):
            assert (moved[a] ^ moved[b]).volume() < 1e-15, (a, b)
