"""SciPy's Radau on the exact engine's own equations, under a sampled controller."""

import numpy as np
from scipy.integrate import solve_ivp

from linkwork._codegen.kernels import bound, kernel
from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.exact.kernels.complementarity import meet_stops
from linkwork._engines.exact.kernels.evaluating import evaluate, project


@kernel
def _rates(equation, newton, held, out):
    evaluate(equation, newton, held, equation.t[0], out)


@kernel
def _settle(equation, newton, held):
    """Close the loops, and note which joints slide."""
    project(equation, newton, 0.0)
    if held is not None:
        meet_stops(held, equation.q, equation.v, equation.sliding)


def by_radau(setup, samples):
    """q at each sample. Radau starts again at each, and wherever a joint with friction comes to rest."""
    run, period = ExactEngine(setup, general=True).start(setup, setup.study.times), setup.control.gains.period
    integrator, layout, control = run._integrator, run._layout, run.control
    parts = equation, _, held = integrator._equation, integrator._newton, integrator._held
    out, state, t = np.zeros(len(equation.inputs)), integrator.state.copy(), 0.0
    evaluated, settle, path = bound(_rates, *parts, out), bound(_settle, *parts), [setup.q]

    def rates(t, state):
        equation.state[:], equation.t[0] = state, t
        evaluated()
        return out[: layout.size].copy()

    def slowest(t, state):
        rough = held.joints[(held.joints["sliding"] != 0) & (held.joints["friction"] > 0)] if held else []
        return min((joint["sliding"] * state[layout.speeds + joint["index"]] for joint in rough), default=1.0)

    slowest.terminal, slowest.direction = True, -1
    for sample in range(1, samples + 1):
        control.sensed[:] = state[layout.sensed_by(setup.control)]
        control.take()
        equation.efforts[:] = control.efforts
        while t < sample * period:
            equation.state[:] = state
            settle()
            span, start = (t, sample * period), equation.state.copy()
            found = solve_ivp(rates, span, start, "Radau", events=slowest, rtol=1e-10, atol=1e-11)
            assert found.success
            t, state = found.t[-1], found.y[:, -1]
        path.append(state[: layout.speeds])
    return np.array(path)
