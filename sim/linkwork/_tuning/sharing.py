"""Sharing out the margins between coupled drives, by sequential linear programming.

A search of one drive at a time cannot let one drive give up gain so that another may have more. Here all
gains move at once, in their logarithms: slopes come from one batch of runs, and the margins from the model.
"""

from dataclasses import replace

import numpy as np

from linkwork._control.gains import Gains
from linkwork._model.arrays import Array
from linkwork._tuning.judge import Judge, rounded

_RUN_STEP, _MODEL_STEP = 0.02, 1e-4  # for slopes
_RADIUS, _LEAST_RADIUS = 0.7, 0.02
_TRIED = (1.0, 0.4, 0.15)  # shares of the radius, as one batch
_CORRECTIONS = 7
_SPARE = 5e-4  # kept from each limit, for curvature and for the rounding of the gains
_NEAR = 0.4  # a pole that is damped more than this cannot bind within one step
_PRICE = 1e3  # of passing a limit, where no step can meet them all


def share_out(judge: Judge, until: int) -> None:
    """From the judge's best, until no step helps or it has made `until` runs."""
    radius, start, here, slopes = _RADIUS, None, np.zeros(0), np.zeros(0)
    while radius > _LEAST_RADIUS:
        best = judge.best()
        size = len(best.gains.kp) * (3 if best.gains.type == "pid" else 2)
        if best.performance is None or judge.runs + size + len(_TRIED) > until:
            return
        if best is not start:
            nudged = judge.probe([_scaled(best.gains, -_RUN_STEP * unit) for unit in np.eye(size)])
            if any(each.stopped for each in (best.performance, *nudged)):
                return
            start, here = best, judge.terms(best.performance)
            slopes = (here - np.array([judge.terms(each) for each in nudged])).T / _RUN_STEP
        steps = [_step(judge, best.gains, here, slopes, share * radius) for share in _TRIED]
        watched = len(judge.problem.stability.watched)
        scores = judge.scores([rounded(_scaled(best.gains, step)) for step in steps])
        if judge.best() is not best:
            radius = min(2.5 * radius * _TRIED[int(scores.argmin())], _RADIUS)
        elif len(judge.problem.stability.watched) == watched:  # else a pose was overlooked, and is no more
            radius *= _TRIED[-1]


def _step(judge: Judge, gains: Gains, here: Array, slopes: Array, radius: float) -> Array:
    """The margins curve, so their slopes are taken again where the step lands, and it is corrected."""
    from scipy.optimize import linprog

    step, reach = np.zeros(slopes.shape[1]), radius
    for done in range(_CORRECTIONS):
        lack = _lack(judge, _scaled(gains, step))
        if done and lack.max() < -_SPARE / 3:
            break
        near = lack > -_NEAR
        nudged = [_lack(judge, _scaled(gains, step + _MODEL_STEP * unit)) for unit in np.eye(len(step))]
        rows = np.vstack([slopes[1:], ((np.array(nudged) - lack) / _MODEL_STEP).T[near]])
        room = -np.append(here[1:] + slopes[1:] @ step, lack[near]) - _SPARE
        # The last unknown is by how much the limits are passed.
        found = linprog(
            np.append(slopes[0], _PRICE),
            np.column_stack([rows, -np.ones(len(rows))]),
            room,
            bounds=[*((max(-reach, -radius - x), min(reach, radius - x)) for x in step), (0, None)],
        )
        if not found.success:
            break
        step, reach = step + found.x[:-1], reach / 3
    return step


def _lack(judge: Judge, gains: Gains) -> Array:
    problem = judge.problem
    chatter = np.log(problem.chatter(gains) / problem.tuning.chatter + 1e-12)
    return np.append(problem.stability.lack_by_pole(gains), chatter)


def _scaled(gains: Gains, logs: Array) -> Gains:
    """`logs` has an entry for each kp, each kd, and perhaps each ki."""
    factors = np.exp(np.pad(logs, (0, 3 * len(gains.kp) - len(logs)))).reshape(3, -1)
    return replace(gains, kp=gains.kp * factors[0], kd=gains.kd * factors[1], ki=gains.ki * factors[2])
