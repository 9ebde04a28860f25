"""Problems that an explicit method cannot finish, and those that only look like them."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.linalg import expm
from scipy.spatial.transform import Rotation

import linkwork
from linkwork._engines.exact import forecast
from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.protocol import complete
from linkwork._planning.setup import set_up
from support import spatial
from support.machines import block, rotor
from support.radau import by_radau


def outcome(study, **settings):
    setup = set_up(linkwork.load_study(study))
    return complete(ExactEngine(setup, **settings).start(setup, setup.study.times), setup)


def tethered(stiffness, damping_ratio):
    """A 2 kg block at 1 m/s, and a 10 g one on a spring beside it, which starts at rest."""
    mechanism = block()
    mechanism["points"]["Q"] = [1, 0]
    mechanism["links"]["bead"] = {"points": ["Q"], "mass": 0.01, "com": "Q"}
    mechanism["joints"]["y"] = mechanism["joints"]["x"] | {"links": ["ground", "bead"], "at": "Q"}
    damping = 2 * damping_ratio * (stiffness * 0.01) ** 0.5
    mechanism["springs"] = {
        "soft": {"between": ["W", "P"], "stiffness": 50},
        "hard": {"between": ["P", "Q"], "stiffness": stiffness, "damping": damping},
    }
    coupling = np.array([[-1, 1], [1, -1]]) / [[2], [0.01]]
    system = np.block(
        [[np.zeros((2, 2)), np.eye(2)], [stiffness * coupling - [[25, 0], [0, 0]], damping * coupling]]
    )
    return {"mechanism": mechanism, "duration": 2, "sample": 0.02, "initial": {"x": {"speed": 1}}}, system


def test_a_spring_a_hundred_times_as_stiff_costs_little_more_if_it_is_well_damped():
    steps, rate = [], (50 / 2.01) ** 0.5
    for stiffness in (1e8, 1e10):
        run = outcome(tethered(stiffness, 0.7)[0])
        together = 2 / 2.01 * np.sin(rate * run.trajectory.t) / rate
        np.testing.assert_allclose(run.trajectory.q["x"], together, atol=1e-7)
        assert run.settings["implicit_steps"] > 0
        steps.append(run.settings["steps"])
    assert steps[1] < 3 * steps[0] < 30_000


def test_a_vibration_that_lasts_is_followed_and_not_silenced():
    study, system = tethered(1e6, 1e-5)
    run = outcome(study)
    assert run.settings["implicit_steps"] == 0
    assert run.trajectory.qd["y"][-1] == pytest.approx(expm(system * 2)[3, 2], abs=1e-5)


def test_a_heavy_damper_on_a_light_wheel_stops_it_where_it_should():
    study = {"mechanism": rotor(1e-6, damping=100), "duration": 1, "initial": {"O": {"speed": 1000}}}
    run = outcome(study)
    assert run.trajectory.q["O"][-1] == pytest.approx(1000 * 1e-6 / 100, abs=1e-11)
    assert run.lost[-1] == pytest.approx(0.5, rel=1e-8)


def test_a_damped_ball_on_a_thin_rod_agrees_with_radau():
    mechanism = spatial.rssr()
    mechanism["links"]["rod"] |= {"mass": 0.01, "inertia": [1e-9, 2e-5, 2e-5], "com": [65, 0, 0]}
    ball = next(name for name, joint in mechanism["joints"].items() if joint.get("type") == "spherical")
    mechanism["joints"][ball] |= {"damping": 0.01}
    motion = {next(iter(mechanism["drives"])): {"type": "sine", "amplitude": 0.4, "period": 1}}
    study = {"mechanism": mechanism, "duration": 0.5, "motion": motion, "controller": {"rate": "continuous"}}
    setup = set_up(linkwork.load_study(study))
    run = ExactEngine(setup).start(setup, setup.study.times)
    integrator = run._integrator
    start, x, y = integrator.state.copy(), integrator.inputs.copy(), np.zeros(integrator.rates.outputs)
    evaluate = integrator.rates.bound(x, y)

    def rates(t, state):
        x[: len(state)], x[len(state)] = state, t
        evaluate()
        return y[: len(state)].copy()

    radau = solve_ivp(rates, (0, 0.5), start, "Radau", rtol=1e-10, atol=1e-11).y[:, -1]
    ours = complete(run, setup)
    assert ours.settings["implicit_steps"] > 0
    np.testing.assert_allclose(ours.states.q[-1], radau[: len(setup.q)], rtol=0, atol=1e-8)


def rubbing_delta():
    """Its rods come in parallel pairs, so the joints that stick are redundant."""
    points, links, joints = {}, {"ground": {"points": []}, "plate": {"points": [], "mass": 0.01}}, {}
    for leg in range(3):
        turn = Rotation.from_rotvec([0, 0, leg * 2 * np.pi / 3]).apply
        points[f"M{leg}"] = turn([0.06, 0, 0]).round(6).tolist()
        joints[f"M{leg}"] = {"axis": turn([0, 1, 0]).round(3).tolist()}
        links["ground"]["points"].append(f"M{leg}")
        links[f"arm{leg}"] = {"points": [f"M{leg}", f"E{leg}a", f"E{leg}b"], "mass": 0.004}
        for side, across in (("a", 0.025), ("b", -0.025)):
            elbow, wrist = f"E{leg}{side}", f"W{leg}{side}"
            points[elbow] = turn([0.15, across, 0]).round(6).tolist()
            points[wrist] = turn([0.03, across, -0.22]).round(6).tolist()
            links[f"rod{leg}{side}"] = {"points": [elbow, wrist], "mass": 0.002}
            links["plate"]["points"].append(wrist)
            joints |= {elbow: {"type": "spherical", "friction": 0.02}, wrist: {"type": "spherical"}}
    return {"points": points, "links": links, "joints": joints, "drives": ["M0", "M1", "M2"]}


def rocking_delta(duration):
    motion = {f"M{leg}": {"type": "sine", "amplitude": 0.1 + 0.02 * leg, "period": 0.5} for leg in range(3)}
    return {"mechanism": rubbing_delta(), "duration": duration, "motion": motion}


def test_joints_that_stick_and_slip_agree_with_radau():
    setup = set_up(linkwork.load_study(rocking_delta(0.2)))
    period = setup.control.gains.period
    samples = int(0.2 / period)
    ours = complete(ExactEngine(setup).start(setup, np.arange(samples + 1) * period), setup).states
    rubbing = ours.v[:, setup.dynamics.rough_speeds]
    assert ((rubbing.max(axis=0) > 0.1) & (rubbing.min(axis=0) < -0.1)).any()  # some turn back
    moving = rubbing[:, np.abs(rubbing).max(axis=0) > 0.1]
    assert ((np.abs(moving) < 1e-9).sum(axis=0) > 10).any()  # and stick for a while
    np.testing.assert_allclose(ours.q, by_radau(setup, samples), rtol=0, atol=1e-8)


def test_redundant_joints_that_stick_and_slip_take_few_steps_and_only_lose_energy():
    result = linkwork.run(rocking_delta(0.6), engine="exact")
    assert result.figures["settings"]["steps"] < 10_000
    assert result.figures["energy_error"]["exact"] < 1e-9


def test_a_long_run_says_so_early_and_names_the_cause(monkeypatch, capsys):
    monkeypatch.setattr(forecast, "_LONG", 0.0)
    run = outcome(tethered(1e10, 0)[0], most_steps=20_000)
    said = capsys.readouterr().err
    assert said.count("more steps") == 1
    assert "joint 'y' rings at 159,552 Hz" in said
    assert "joint 'y' rings" in run.stopped
