"""Time-ratio and three-position synthesis, measured on the written file."""

import numpy as np
import pytest

import linkwork
from support.files import refused

UNITS = {"units": {"length": "mm", "angle": "deg"}}


def sides(mechanism):
    o, a, b, c = (mechanism.points[name] for name in "OABC")
    return [np.linalg.norm(each) for each in (c - o, a - o, b - a, b - c)]


def opposite(side, first, second):
    return np.arccos((first**2 + second**2 - side**2) / (2 * first * second))


def least_transmission(base, crank, coupler, rocker):
    return np.arcsin(np.sin([opposite(base + sign * crank, coupler, rocker) for sign in (1, -1)]).min(axis=0))


def test_the_thesiss_drive(tmp_path):
    assert linkwork.synthesize("design_time_ratio", out=tmp_path).ok
    result = linkwork.kinematics(tmp_path / "mechanism.yaml")
    cycle, (_, crank, coupler, rocker) = result.figures["cycle"], sides(result.study.mechanism)
    assert cycle["time_ratio"] == pytest.approx(1.3, abs=1e-9)
    assert [cycle[end]["output"] for end in ("lowest", "highest")] == pytest.approx(
        np.radians([106, 196]), abs=1e-9
    )
    assert (crank, coupler, rocker) == pytest.approx((0.068, 0.158, 0.105), abs=5e-4)  # printed to 1 mm
    assert linkwork.run(tmp_path / "mechanism.yaml").ok


def test_random_tasks_are_met_by_the_law_of_cosines():
    generator = np.random.default_rng(1)
    for _ in range(8):
        first, swing, ratio = generator.uniform((-180, 15, 1), (180, 100, 1.8))
        task = {
            "rocker": 80,
            "extremes": [first, first + swing],
            "time_ratio": ratio,
            "rocker_pivot": [30, -20],
        }
        result = linkwork.synthesize({"design": "time_ratio", **UNITS, **task})
        base, crank, coupler, rocker = sides(result.mechanism)
        theta = abs(opposite(rocker, base, coupler + crank) - opposite(rocker, base, coupler - crank))
        reached = opposite(coupler + crank, base, rocker) - opposite(coupler - crank, base, rocker)
        assert result.ok, result.failures
        assert ((np.pi + theta) / (np.pi - theta), reached) == pytest.approx(
            (ratio, np.radians(swing)), abs=1e-9
        )


def test_the_chosen_pivot_is_the_best_on_the_thesiss_circles():
    """The same circles, walked by their central angle."""
    ends, theta = 0.105 * np.exp(1j * np.radians([106, 196])), np.pi * 0.3 / 2.3
    centres = ends.mean() + np.array([[1j], [-1j]]) * (ends[1] - ends[0]) / (2 * np.tan(theta))
    pivots = (centres + (ends[0] - centres) * np.exp(1j * np.linspace(1e-3, 6.282, 100_000))).ravel()
    one_mode = (pivots.conj() * ends[0]).imag * (pivots.conj() * ends[1]).imag > 0
    pivots = pivots[one_mode & np.isclose(np.abs(np.angle((ends[0] - pivots) / (ends[1] - pivots))), theta)]
    near, far = np.sort(np.abs(pivots - ends[:, None]), axis=0)
    best = least_transmission(np.abs(pivots), (far - near) / 2, (far + near) / 2, 0.105).max()
    chosen = linkwork.synthesize("design_time_ratio", set={"crank_pivot": None}).mechanism
    assert least_transmission(*sides(chosen)) == pytest.approx(best, abs=1e-7)  # the walk's step, squared
    nearest = np.abs(pivots - complex(-0.089, -0.118)).min()
    given = linkwork.synthesize("design_time_ratio").mechanism.points["O"]
    assert np.hypot(given[0] + 0.089, given[1] + 0.118) == pytest.approx(nearest, abs=1e-7)


def test_equal_strokes_put_the_pivot_in_line_with_the_extremes():
    result = linkwork.synthesize(
        "design_time_ratio", set={"time_ratio": 1, "crank_pivot": None, "max_coupler": 300}
    )
    _, crank, coupler, _ = sides(result.mechanism)
    assert result.ok
    assert (crank, coupler) == pytest.approx((0.105 * np.sin(np.pi / 4), 0.3), abs=1e-8)


@pytest.mark.parametrize("given", [{}, {"rocker": 80, "crank_angles": [0, 50, 140]}])
def test_three_positions_of_a_known_four_bar_give_it_back(given):
    turning = linkwork.kinematics("four_bar", set={"sample": 2 / 36}).trajectory
    b = turning.position["B"][[3, 8, 17]] - [0.1, 0, 0]
    task = {"crank_angles": [30, 80, 170], "rocker_angles": np.degrees(np.arctan2(b[:, 1], b[:, 0]))}
    result = linkwork.synthesize(
        {"design": "three_positions", "rocker_pivot": [100, 0], **UNITS, **task, **given}
    )
    assert result.ok
    assert sides(result.mechanism) == pytest.approx([0.1, 0.04, 0.12, 0.08], abs=1e-10)
    assert result.figures["dimensions"]["start"] == pytest.approx(np.radians(30), abs=1e-9)


def test_the_bundled_three_positions_are_passed_and_it_runs():
    mechanism = linkwork.synthesize("design_three_positions").mechanism
    motion = {"O": {"type": "constant_speed", "speed": "45 deg/s"}}
    seen = linkwork.kinematics(
        {"mechanism": mechanism, "duration": 2, "sample": 1, "motion": motion}
    ).trajectory
    for pivot, pin, wanted in (("O", "A", [45, 90, 135]), ("C", "B", [70, 88, 108])):
        x, y, _ = (seen.position[pin] - seen.position[pivot]).T
        assert np.degrees(np.arctan2(y, x)) == pytest.approx(wanted, abs=1e-8)
    assert linkwork.run(mechanism).ok


def test_a_crank_that_only_rocks_must_be_allowed():
    rocking = {"rocker_angles": [100, 120, 150]}
    with refused("Grashof", "full_turn: false"):
        linkwork.synthesize("design_three_positions", set=rocking)
    result = linkwork.synthesize("design_three_positions", set=rocking | {"full_turn": False})
    assert result.ok
    assert not linkwork.check(result.mechanism).figures["ranges"]["O"]["full_turn"]


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("time_ratio", {"time_ratio": 20}, "no crank-rocker has a swing of 90 deg and a time ratio of 20"),
        ("time_ratio", {"min_transmission_angle": 40}, "transmission angle of only 27.1 deg"),
        ("time_ratio", {"max_coupler": 20}, "with a coupler up to 20 mm"),
        ("three_positions", {"rocker_angles": [70, 120, 100]}, "branch defect"),
        ("three_positions", {"rocker_angles": [45, 90, 135]}, "do not fix a four-bar"),
        ("three_positions", {"rocker_angles": [70, 70, 70], "rocker": 50}, "do not fix a four-bar"),
    ],
)
def test_an_impossible_task_gets_its_reason(name, changes, words, tmp_path):
    with refused(words):
        linkwork.synthesize(f"design_{name}", set=changes, out=tmp_path)
    assert not list(tmp_path.iterdir())
