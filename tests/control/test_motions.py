import numpy as np
import pytest

from linkwork._model.errors import InputError
from linkwork._model.motion import ConstantSpeed, Formula, Hold, PointToPoint, Sine, Table
from linkwork._planning.motions import breakpoints, evaluate

KNOTS = np.array([0.5, 1.0, 1.7, 2.0, 3.0])
MOVES = PointToPoint((2.0, -1.0), (1.0, 0.5), delay=0.25, dwell=0.5)
# Each motion from a start of 1: times, and the positions that they must have.
CASES = [
    (Hold(), [0, 3], [1, 1]),
    (Hold(4.0), [0, 3], [4, 4]),
    (ConstantSpeed(-2.0), [0, 3], [1, -5]),
    (ConstantSpeed(2.0, ramp=1.0), [0, 0.5, 1, 3], [1, 1.25, 2, 6]),
    (Sine(2.0, 0.5, np.pi / 2), [0, 1], [1, -3]),
    (Sine(2.0, 0.25, centre=5.0), [0, 1], [5, 7]),
    (MOVES, [0, 0.75, 1.25, 1.7, 2, 9], [1, 1.5, 2, 2, 0.5, -1]),
    (Table(KNOTS, KNOTS**3), [0, 1.5, 3, 4], [0.125, 3.375, 27, 27]),  # a cubic spline holds a cubic exactly
    (Formula("a * t^2", {"a": 3.0}, scale=0.5), [0, 2], [0, 6]),
]


@pytest.mark.parametrize(("motion", "times", "positions"), CASES)
def test_positions_and_their_derivatives(motion, times, positions):
    np.testing.assert_allclose(evaluate(motion, 1.0, np.array(times))[0], positions, atol=1e-12)  # rounding
    t, h = np.arange(0.013, 4, 0.1), 1e-6  # clear of every breakpoint
    below, at, above = (evaluate(motion, 1.0, t + step) for step in (-h, 0, h))
    for order in (1, 2):  # rounding in the difference is 1e-16 / h
        np.testing.assert_allclose(at[order], (above[order - 1] - below[order - 1]) / (2 * h), atol=1e-6)


def test_breakpoints():
    assert breakpoints(MOVES).tolist() == [0.25, 1.25, 1.75, 2.25]
    assert breakpoints(ConstantSpeed(1.0, 0.3)).tolist() == [0.3]
    assert breakpoints(Table(KNOTS, KNOTS)).tolist() == KNOTS.tolist()
    assert not breakpoints(ConstantSpeed(1.0)).size


@pytest.mark.parametrize(
    ("text", "words"), [("1 / (t - 2)", "position at t = 2 s"), ("sqrt(t)", "speed at t = 0 s")]
)
def test_a_value_that_is_not_finite_names_its_time(text, words):
    with pytest.raises(InputError, match=words):
        evaluate(Formula(text), 0.0, np.arange(4.0))
