"""Tables give their polynomials' values, alone and in every lane."""

import pickle

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyval

from linkwork._codegen.kernels import call, kernel
from linkwork._codegen.routines.look_up import TERMS
from linkwork._codegen.routines.vectors import LANES
from linkwork._codegen.tables import Pieces
from linkwork._codegen.tracing import compiled, compiled_in_lanes


def read(table, x):
    return (table.read(x),)


@kernel
def evaluate(function, x, y):
    call(function, x, y)


def jagged(seed, channels, start=0.0):
    """Its pieces do not join, and their widths differ a thousandfold."""
    random = np.random.default_rng(seed)
    edges = start + np.cumsum([0.0, *10 ** random.uniform(-3, 0, 12)])
    return Pieces(edges, random.normal(size=(12, channels, TERMS)))


def places_in(pieces):
    edges, between = pieces.edges, np.random.default_rng(0).uniform(*pieces.edges[[0, -1]], 200)
    return np.concatenate([edges, np.nextafter(edges, -np.inf), between, [-np.inf, -1e30, 1e30, np.inf]])


def expected(pieces, x):
    k = np.searchsorted(pieces.edges[1:-1], x, side="right")
    low, high = pieces.edges[k : k + 2]
    return polyval(np.clip((2 * x - low - high) / (high - low), -1, 1), pieces.terms[k].T)


@pytest.mark.parametrize(("channels", "start"), [(1, 0.0), (3, -2.0), (4, 1.0), (9, 30.0)])
def test_a_table_is_read_at_its_edges_between_them_and_beyond_its_ends(channels, start):
    pieces = jagged(channels, channels, start)
    places = places_in(pieces)
    function = compiled(read, pickle.loads(pickle.dumps(pieces.table)), x=())
    np.testing.assert_allclose(function(places)[0], [expected(pieces, x) for x in places], atol=1e-9)
    assert np.isnan(function(np.array([np.nan]))[0]).all()


def test_tables_share_their_code_wherever_they_start():
    tables = [Pieces(np.array([0.0, 4.0]) + start, np.ones((1, 2, TERMS))).table for start in (0, 1, -1, 0.3)]
    assert len({compiled(read, table, x=()).handle[0] for table in tables}) == 1


@pytest.mark.parametrize("channels", [1, 3, 9])
def test_each_lane_reads_its_own_table_to_the_same_last_bit(channels):
    tables = [jagged(lane, channels).table for lane in range(LANES)]
    handles = np.column_stack([compiled_in_lanes(read, table, x=()).handle for table in tables]).ravel()
    for x in np.random.default_rng(0).uniform(-0.2, 2.0, (50, LANES)):
        y = np.zeros((channels, LANES))
        evaluate(handles, x, y)
        alone = [compiled(read, table, x=())(x[[lane]])[0][0] for lane, table in enumerate(tables)]
        assert np.array_equal(y.T, alone)
