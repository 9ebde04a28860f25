import numpy as np
import pytest

import linkwork
from support.linkages import KINDS, crank_sense, random_linkage

SIZES = (0.01, 0.1, 1.0, 10.0)


def drawn(seed, kind, size, roughness):
    generator = np.random.default_rng([seed, KINDS.index(kind), SIZES.index(size)])
    linkage = random_linkage(generator, kind, size)
    return linkage, linkage.document(generator, roughness)


def miss(linkage, document, trajectory):
    """From the circle intersections, at the crank angles that the trajectory itself has."""
    crank = trajectory.position["A"] - trajectory.position["O"]
    turned = np.unwrap(np.arctan2(crank[:, 1], crank[:, 0])) - linkage.start
    np.testing.assert_allclose(turned - turned[0], crank_sense(document) * trajectory.q["O"], atol=1e-9)
    assert np.ptp(turned) > 6
    expected = linkage.points(turned)
    return max(
        abs(path[:, 0] + 1j * path[:, 1] - expected[name]).max() for name, path in trajectory.position.items()
    )


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("kind", KINDS)
def test_kinematics_from_a_rough_sketch_meets_circle_intersections(kind, size):
    for seed in range(4):
        linkage, document = drawn(seed, kind, size, roughness=0.15)
        motion = {"O": {"type": "constant_speed", "speed": 2 * np.pi}}
        study = {"mechanism": document, "duration": 1, "sample": 1 / (3 + 10 * seed), "motion": motion}
        result = linkwork.kinematics(study)
        assert result.ok
        assert result.figures["max_loop_gap"] < 1e-12 * size
        assert miss(linkage, document, result.trajectory) < 1e-11 * size  # rounding, times the leverage


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("kind", KINDS)
def test_pybullet_passes_with_nothing_but_the_drawing(kind, size):
    linkage, document = drawn(9, kind, size, roughness=0.1)
    result = linkwork.run(document)
    assert result.ok, result.summary
    independent = miss(linkage, document, result.trajectory)
    assert independent <= result.study.kinematic_tolerance
    # The reported error is the same distance, taken at more instants.
    assert 0.999 * independent <= result.figures["max_kinematic_error"] <= 3 * independent
    assert result.figures["max_tracking_error"] < 0.02
