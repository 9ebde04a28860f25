"""The search on the exact engine, on rotors whose best gains are known."""

import numpy as np
import pytest
from scipy.optimize import brentq

from linkwork._planning.setup import set_up
from linkwork._tuning.judge import Judge
from linkwork._tuning.problem import Problem
from linkwork._tuning.reader import read_tuning
from linkwork._tuning.search import from_the_model, moved, search
from linkwork._tuning.sharing import share_out
from linkwork._workflows.loading import complete_study
from linkwork._workflows.study_files import open_study
from support.rotors import INERTIA, rotor, sampled_pd_margins, step_study

WEAK = {"kp": 0.5, "kd": 0.02}
CONTINUOUS = WEAK | {"rate": "continuous"}
LOADED = {"loads": [{"joint": "O", "effort": -0.3}]}


def searched(study, **tuning):
    file = open_study(study, {"tuning": tuning})
    setup = set_up(complete_study(file.study), checked=False)
    judge = Judge(Problem(setup, read_tuning(file), setup.control.gains))
    search(judge, setup.control.gains)
    return judge


def best_of(study, **tuning):
    best = searched(study, **tuning).best()
    return (
        best.gains.kp[0],
        best.gains.kd[0],
        {name: each.max() for name, each in best.performance.measures.items()},
    )


def stiffest(rate, gain_margin, phase_margin, lightest=INERTIA, heaviest=INERTIA):
    """The corner where both margins bind."""
    kd = 2 * lightest * rate / gain_margin
    return brentq(
        lambda kp: sampled_pd_margins(kp, kd, rate, heaviest)[1] - phase_margin, 1e-3, kd * rate
    ), kd


@pytest.mark.parametrize("seed", range(3))
def test_it_finds_the_damping_ratio_of_one_half(seed):
    """The limit allows kp = effort/step, and the integral of the squared error is step² (ζ + 1/4ζ)/ω."""
    kp, kd, measures = best_of(step_study(0.5, CONTINUOUS, 2.0), limits={"peak_effort": 2}, seed=seed)
    assert kp == pytest.approx(4, rel=2e-3)
    assert kd == pytest.approx(np.sqrt(4 * INERTIA), rel=0.03)  # the error changes by 0.02 % over this
    assert measures["rms_error"] == pytest.approx(np.sqrt(0.5**2 / 20 / 2.0), rel=1e-3)


@pytest.mark.parametrize(("gain_margin", "degrees"), [(2, 30), (4, 55)])
def test_under_a_steady_load_it_finds_the_stiffest_gains_with_the_margins(gain_margin, degrees):
    limits = {"gain_margin": gain_margin, "phase_margin": f"{degrees} deg"}
    kp, kd, _ = best_of(step_study(0.0, WEAK | {"rate": 200}, **LOADED), limits=limits)
    # Gains have four figures, and the search ends when its population agrees to 0.2 %.
    assert (kp, kd) == pytest.approx(stiffest(200, gain_margin, np.radians(degrees)), rel=5e-3)


def test_robust_gains_take_kd_from_the_lightest_and_kp_from_the_heaviest():
    robust = {"mass": [0.5, 1.5], "payload": {"P": [0, 1]}}
    kp, kd, _ = best_of(step_study(0.0, WEAK | {"rate": 200}, **LOADED), robust=robust)
    assert (kp, kd) == pytest.approx(stiffest(200, 2, np.radians(30), 0.005, 0.015 + 0.01), rel=5e-3)


def test_the_quickest_settling_just_keeps_the_first_overshoot_in_the_band():
    kp, kd, measures = best_of(
        step_study(0.5, CONTINUOUS), objective="settling_time", limits={"peak_effort": 2}
    )
    ratio = 1 / np.hypot(1, np.pi / np.log(0.02))
    assert kd / (2 * np.sqrt(kp * INERTIA)) == pytest.approx(ratio, rel=5e-3)
    assert measures["settling_time"] == pytest.approx(3.60 / 20, rel=0.01)  # ω t = 3.60 at that ratio


def test_a_limit_on_overshoot_sets_the_damping():
    kp, kd, _ = best_of(step_study(0.5, CONTINUOUS), limits={"peak_effort": 2, "overshoot": "5 %"})
    assert kd / (2 * np.sqrt(kp * INERTIA)) == pytest.approx(1 / np.hypot(1, np.pi / np.log(0.05)), rel=5e-3)


def test_no_overshoot_is_had_without_making_the_drive_sluggish():
    kp, kd, measures = best_of(step_study(0.5, CONTINUOUS), objective="overshoot", limits={"peak_effort": 2})
    assert measures["overshoot"] <= 1e-4
    assert kp > 3 and kd / (2 * np.sqrt(kp * INERTIA)) < 1.1


def test_the_least_effort_for_an_error_is_the_same_optimum_from_the_other_side():
    limits = {"rms_error": np.sqrt(0.5**2 / 20 / 2.0)}
    _, _, measures = best_of(step_study(0.5, CONTINUOUS, 2.0), objective="peak_effort", limits=limits)
    assert measures["peak_effort"] == pytest.approx(2, rel=5e-3)


def test_each_of_two_drives_gets_its_own_optimum():
    """Each has its own limit, so no common factor on the gains suits both."""
    pair = rotor()
    pair["points"] |= {"Q": [1, 0]}
    pair["links"] |= {
        "ground": {"points": ["O", "Q"]},
        "other": {"points": ["Q"], "mass": 1, "com": "Q", "inertia": 0.04},
    }
    study = step_study(0.5, CONTINUOUS, 2.0, pair | {"drives": ["O", "Q"]})
    study["motion"]["Q"] = {"type": "step", "to": -0.2}
    gains = searched(study, limits={"peak_effort": {"O": 2, "Q": 10}}, runs=300).best().gains
    assert gains.kp == pytest.approx([4, 50], rel=5e-3)
    assert gains.kd == pytest.approx(np.sqrt([4 * INERTIA, 50 * 0.04]), rel=0.1)  # the error changes by 0.2 %


def test_coupled_drives_trade_their_margins():
    """Gains that are all in the model's proportion leave the arm's heavily loaded drives too soft."""
    moves = {f"motion.{name}.duration": 0.2 for name in ("phi1", "theta1", "theta2", "theta3", "phi2")}
    changes = moves | {"duration": 0.4, "controller": "pd"}
    setup = set_up(complete_study((file := open_study("tur10_transfer", changes)).study))
    judge = Judge(Problem(setup, read_tuning(file), setup.control.gains))
    start = from_the_model(judge.problem)
    moves = [(speed, damping) for speed in np.linspace(-0.6, 0.8, 8) for damping in np.linspace(-1, 0.6, 9)]
    in_proportion = judge.scores([moved(start, np.ones(5), np.array(move)) for move in moves]).min()
    share_out(judge, judge.runs + 130)
    assert np.exp(in_proportion - judge.score(judge.best())) > 2
    assert judge.problem.stability.holds_everywhere(judge.best().gains)


def test_an_integral_is_worth_having_under_a_load():
    study = step_study(0.0, WEAK | {"rate": 200}, **LOADED)
    pd = best_of(study)[2]["rms_error"]
    pid = best_of(study | {"controller": WEAK | {"rate": 200, "type": "pid"}})[2]["rms_error"]
    assert pid < pd / 3


def test_one_count_of_the_encoder_may_ask_for_only_a_share_of_the_motor():
    motor = rotor(max_effort=1, encoder_resolution=1e-3)
    kp, kd, _ = best_of(
        step_study(0.0, WEAK, mechanism=motor, **LOADED), limits={"chatter": "25 %"}, runs=150
    )
    assert 0.24 < 1e-3 * (kp + kd * 1000) <= 0.25


def test_the_same_seed_gives_the_same_trials_within_the_runs_allowed():
    first, again, other = (searched(step_study(0.1, WEAK), runs=60, seed=seed) for seed in (5, 5, 6))
    assert list(first.trials) == list(again.trials) != list(other.trials)
    assert 40 < first.runs <= 60
