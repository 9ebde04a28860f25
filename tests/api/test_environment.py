from itertools import pairwise

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env

import linkwork.gym
from support.files import refused
from support.machines import four_bar, parallelogram, rotor

engines = pytest.mark.parametrize("engine", ["pybullet", "exact"])


@engines
@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("target", ["four_bar_cycle", "delta_3rrs"])
def test_gymnasiums_own_checker_passes(target, engine):
    env = gymnasium.make("linkwork/Mechanism-v0", target=target, engine=engine, max_effort=0.05, noise=0.01)
    check_env(env.unwrapped)


@engines
def test_an_episode_is_a_run_of_the_study(engine):
    study = {
        "mechanism": rotor(0.01, drive={"max_effort": 0.2}),
        "duration": 0.2,
        "motion": {"O": {"type": "hold"}},
    }
    env = linkwork.gym.MechanismEnv(study, engine=engine)
    env.reset(options={"q": {"O": 0.1}, "qd": {"O": -1}})
    steps = [env.step([0.5]) for _ in range(20)]
    observation, reward, _, _, info = steps[-1]
    assert observation["q"] == pytest.approx([0.1 - 0.2 + 10 * 0.2**2 / 2], abs=2e-3)
    assert reward == pytest.approx(-((observation["target"] - observation["q"])[0] ** 2)) and info["t"] == 0.2
    assert [step[2:4] for step in steps] == [(False, False)] * 19 + [(False, True)]
    assert env.simulation.result().ok


def test_noise_is_seeded_and_the_users_functions_decide():
    env = linkwork.gym.MechanismEnv(
        {"mechanism": rotor(), "duration": 1},
        engine="exact",
        max_effort=2,
        noise=0.1,
        reward=lambda _, efforts: efforts[0],
        terminated=lambda observation: observation["qd"][0] > 1,
    )
    starts = [env.reset(seed=seed)[0]["q"][0] for seed in (1, 2, 1)]
    assert starts[0] == starts[2] != starts[1] and np.abs(starts).max() <= 0.1
    assert env.step([7.0])[1:4] == (2.0, True, False)


def test_mistakes_are_named():
    with refused("max_effort"):
        linkwork.gym.MechanismEnv("four_bar_cycle", engine="exact")
    with refused("reward"):
        linkwork.gym.MechanismEnv({"mechanism": rotor(), "duration": 1}, max_effort=1)
    with refused("no option 'speed'"):
        linkwork.gym.MechanismEnv("four_bar_cycle", engine="exact", max_effort=1).reset(options={"speed": {}})


def test_a_start_moves_no_target_and_keeps_the_other_joints_speeds():
    env = linkwork.gym.MechanismEnv("delta_3rrs", engine="exact", max_effort=1, noise=0.05)
    first, second = (env.reset(seed=seed)[0] for seed in (1, 2))
    assert (first["target"] == second["target"]).all() and (first["q"][:3] != second["q"][:3]).all()
    study = {"mechanism": "delta_3rrs", "duration": 1, "initial": {"A1": {"speed": 1}, "A2": {"speed": 2}}}
    study["units"] = {"length": "m", "angle": "rad"}
    env = linkwork.gym.MechanismEnv(study, engine="exact", max_effort=1, reward=lambda *_: 0)
    assert env.reset(options={"qd": {"A1": 5}})[0]["qd"][:3] == pytest.approx([5, 2, 0])


def test_noise_never_starts_past_a_dead_point():
    study = {"mechanism": four_bar() | {"drives": ["C"]}, "duration": 1}
    env = linkwork.gym.MechanismEnv(study, engine="exact", max_effort=1, noise=2, reward=lambda *_: 0)
    starts = [env.reset(seed=seed)[0]["q"][0] for seed in range(20)]
    low, high = linkwork.Model(study).ranges()["C"]
    assert low < min(starts) and max(starts) < high and len(set(starts)) == 20


def test_joints_on_their_limits_get_their_whole_noise():
    names = [f"J{k}" for k in range(8)]
    arm = {
        "points": {name: [0.1 * k, 0] for k, name in enumerate([*names, "P"])},
        "links": {"ground": {"points": ["J0"]}}
        | {f"link{a}": {"points": [a, b]} for a, b in pairwise([*names, "P"])},
        "joints": {name: {"limits": [0, 1]} for name in names},
        "drives": names,
    }
    study = {"mechanism": arm, "duration": 1}
    env = linkwork.gym.MechanismEnv(study, engine="exact", max_effort=1, noise=0.1, reward=lambda *_: 0)
    starts = np.array([env.reset(seed=seed)[0]["q"] for seed in range(20)])
    assert starts.min() > 0 and starts.mean() == pytest.approx(0.05, abs=0.01)


def test_no_episode_starts_at_a_change_point_or_inside_a_part():
    study = {"mechanism": parallelogram(), "duration": 1}
    env = linkwork.gym.MechanismEnv(study, engine="exact", max_effort=1, reward=lambda *_: 0)
    with refused("two assembly modes cross"):
        env.reset(options={"q": {"O": np.pi / 2}})
    env = linkwork.gym.MechanismEnv("gripper_lift", max_effort=1, noise=0.1, set={"duration": 0.01})
    for seed in range(3):
        env.reset(seed=seed)
        assert np.abs(env.step([0, 0])[0]["velocity"]).max() < 0.5
