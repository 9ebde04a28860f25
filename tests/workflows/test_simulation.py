import numpy as np
import pytest

import linkwork
from linkwork._engines.bullet.library import pybullet
from support.files import refused
from support.machines import four_bar, rotor, spin

STUDY = {
    "mechanism": four_bar(),
    "duration": 0.3,
    "motion": spin(ramp=0.1),
    "controller": {"kp": 0.3, "kd": 0.004},
}


def pd(now):
    return 0.3 * (now.target - now.q) + 0.004 * (now.target_speed - now.qd)


@pytest.mark.parametrize("engine", ["pybullet", "exact"])
def test_stepping_gives_what_run_gives(engine):
    with linkwork.Simulation(STUDY, engine=engine) as simulation:
        state, steps = simulation.state, 0
        while not simulation.done:
            state, steps = simulation.step(pd(state)), steps + 1
            if steps == 100:
                assert simulation.result().trajectory.t[-1] == pytest.approx(0.1, abs=0.011)
        points, result = simulation.points(), simulation.result()
    whole = linkwork.run(STUDY, engine=engine)
    assert result.ok and steps == 300 and state.t == pytest.approx(0.3)
    np.testing.assert_allclose(result.trajectory.position["B"], whole.trajectory.position["B"], atol=1e-9)
    np.testing.assert_allclose(points["B"], whole.trajectory.position["B"][-1], atol=1e-9)


def test_several_live_side_by_side():
    cases = [(engine, inertia) for engine in ("pybullet", "exact") for inertia in (0.01, 0.02)]
    simulations = [
        linkwork.Simulation({"mechanism": rotor(i), "duration": 1}, engine=e, rate=100) for e, i in cases
    ]
    for _ in range(50):
        for simulation in simulations:
            simulation.step(0.1)
    assert [each.state.qd[0] for each in simulations] == pytest.approx([5, 2.5, 5, 2.5])


def test_its_client_is_freed():
    def connected():
        return sum(map(pybullet.isConnected, range(64)))

    before = connected()
    with linkwork.Simulation(STUDY) as simulation:
        assert connected() == before + 1
    assert connected() == before
    with refused("closed"):
        simulation.step([0])


def test_misuse_is_explained():
    simulation = linkwork.Simulation({"mechanism": rotor(), "duration": 0.002}, engine="exact")
    with refused("no results yet"):
        simulation.result()
    simulation.step([0])
    simulation.step([0])
    with refused("reached its end"):
        simulation.step([0])
    with refused("no drives"):
        linkwork.Simulation("pendulum")
    with refused("positive"):
        linkwork.Simulation(STUDY, rate=0)
