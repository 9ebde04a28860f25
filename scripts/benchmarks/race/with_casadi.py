"""C that CasADi generates, compiled with `-O3 -march=native`, under Runge-Kutta pairs in C.

It is given linkwork's own expressions for the accelerations, with every size and mass folded in. It neither
closes the loops again nor changes its free coordinates, so this is the least that generated C has to do.
"""

import ctypes
import operator
import subprocess
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

import casadi
import numpy as np

from linkwork._codegen.symbolic import Symbol, Tape, vector, zeros
from linkwork._codegen.tracing import _structure, _with_symbols
from linkwork._engines.exact.methods import pair_named
from linkwork._engines.exact.plants import GeneralPlant
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._planning.setup import Setup, set_up
from race.problems import SAMPLE, Entry, Ladder, Problem

_OPERATIONS = {
    **{name: getattr(operator, name) for name in ("add", "sub", "mul", "neg")},
    **{name: getattr(casadi, name) for name in ("fabs", "sqrt", "sin", "cos")},
    "div": operator.truediv,
    "less": operator.lt,
    "select": casadi.if_else,
}

_INTEGRATOR = """
#include <string.h>
static void f(double t, const double *y, double *out) {
  const double *in[2] = {&t, y}; double work[WORK + 1];
  rates(in, &out, 0, work, 0);
}
/* Steps end at the outputs, and the rates at a step's end serve the next. */
void simulate(const double *start, int rows, double tolerance, double *out) {
  double y[N], trial[N], k[RESULT + 1][N], t = 0, h = 1e-3;
  memcpy(y, start, sizeof y); f(0, y, k[0]);
  for (int row = 1, steps = 0; row <= rows; row++) {
    while (row * SAMPLE - t > 1e-12) {
      double left = row * SAMPLE - t, step = left / ceil(left / h), fine = 0, coarse = 0;
      if (++steps > 100000 || !(step > 0)) { out[0] = NAN; return; }
      for (int s = 1; s <= RESULT; s++) {
        for (int i = 0; i < N; i++) trial[i] = y[i];
        for (int j = 0; j < s; j++) for (int i = 0; i < N; i++) trial[i] += step * A[s][j] * k[j][i];
        f(t + C[s] * step, trial, k[s]);
      }
      for (int i = 0; i < N; i++) {
        double first = 0, second = 0, scale = tolerance * (1 + (i < N / 2 ? 0 : fabs(y[i])));
        for (int j = 0; j < ESTIMATES; j++) { first += E[0][j] * k[j][i]; second += E[1][j] * k[j][i]; }
        fine += first * first / (scale * scale); coarse += second * second / (scale * scale);
      }
      double error = step * fine / sqrt(fine + 0.01 * coarse + 1e-300);
      h = step * fmin(fmax(0.9 * pow(error, -1.0 / (ORDER + 1)), 0.2), 5);
      if (error <= 1) { t += step; memcpy(y, trial, sizeof y); memcpy(k[0], k[RESULT], sizeof y); }
    }
    memcpy(out + (row - 1) * N, y, sizeof y);
  }
}
"""


def ladders(problem: Problem) -> list[Ladder]:
    setup = set_up(problem.study)
    start, rows = np.append(setup.q, setup.v), len(problem.study.times) - 1
    function, coordinates = _rates(problem, setup), len(setup.q)

    def path(states: Array) -> Array:
        q, v = states[:, :coordinates], states[:, coordinates:]
        return setup.solver.observe(States.of(q, v, 0 * v), [problem.point]).points[:, 0, 0]

    def ladder(name: str, library: Any) -> Ladder:
        for tolerance in 10.0 ** -np.arange(1, 12, 0.5):

            def simulate(tolerance: float = tolerance) -> Array:
                out = np.zeros((rows, len(start)))
                library.simulate(start.ctypes, rows, ctypes.c_double(tolerance), out.ctypes)
                return out

            yield Entry(f"{name}, tolerance {tolerance:.1g}", simulate, path)

    return [ladder(name, _library(_source(function, name))) for name in ("DOP853", "RK45")]


def _rates(problem: Problem, setup: Setup) -> casadi.Function:
    dynamics, coordinates, tape = setup.dynamics, len(setup.q), Tape()
    drives, parameters = dynamics.drive_indices, list[float]()
    plant = GeneralPlant(dynamics.model, setup.solver.partition([]), (), tuple(drives), ())
    _structure(plant, parameters)
    x = vector([tape.record("input", k) for k in range(coordinates + len(setup.v) + 1)])
    q, v, t, efforts = x[:coordinates], x[coordinates:-1], x[-1], zeros(len(drives))
    for k, (drive, goal) in enumerate(zip(drives, problem.goals, strict=False)):
        efforts[k] = problem.kp * (goal + problem.speed * t - q[drive]) + problem.kd * (
            problem.speed - v[drive]
        )
    motion = _with_symbols(plant, iter(parameters)).motion(t, q, v, efforts, zeros(0))
    inputs, built = casadi.SX.sym("x", len(x)), dict[Symbol, Any]()
    for symbol in tape.symbols.values():
        operands = [built[each] if type(each) is Symbol else each for each in symbol.operands]
        is_input = symbol.operation == "input"
        built[symbol] = inputs[operands[0]] if is_input else _OPERATIONS[symbol.operation](*operands)
    rates = casadi.vertcat(*(built.get(each, each) for each in (*motion.q_rates, *motion.a)))
    return casadi.Function("rates", [inputs[-1], inputs[:-1]], [casadi.densify(casadi.cse(rates))])


def _source(function: casadi.Function, pair: str) -> str:
    method, generator = pair_named(pair), casadi.CodeGenerator("rates")
    generator.add(function)
    count = method.result + 1
    numbers = {
        "N": function.size1_out(0),
        "WORK": function.sz_w(),
        "RESULT": method.result,
        "ORDER": method.order,
        "ESTIMATES": method.errors.shape[1],
        "SAMPLE": SAMPLE,
    }
    tables = {"A": method.weights[:count, :count], "C": method.places[:count], "E": method.errors}
    lines = [f"#define {name} {number}" for name, number in numbers.items()]
    for name, table in tables.items():
        entries = str(table.tolist()).replace("[", "{").replace("]", "}")
        lines.append(f"static const double {name}{''.join(f'[{n}]' for n in table.shape)} = {entries};")
    return "\n".join([generator.dump(), *lines, _INTEGRATOR])


@cache
def _library(source: str) -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "race.c").write_text(source)
        options = ["-O3", "-march=native", "-fno-semantic-interposition", "-shared", "-fPIC"]
        subprocess.run(["cc", *options, "race.c", "-o", "race.so", "-lm"], cwd=folder, check=True)
        return ctypes.CDLL(str(Path(folder, "race.so")))
