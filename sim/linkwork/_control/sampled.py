"""The sampled control loop as a linear system, with the mechanism frozen at each of some poses."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from linkwork._control.gains import Gains
from linkwork._model.arrays import Array, BoolArray, IntArray

_MOST_DELAY_SAMPLES = 16  # beyond this, the loop is modelled at a lower rate with the same whole lag


@dataclass(frozen=True, eq=False)
class SampledLoop:
    """From one sample to the next, state ← free · state + push · efforts.

    The state is the drives' positions and speeds, the integrals, the encoders' last positions, and the
    efforts that the delay still holds back, newest first.
    """

    period: float
    free: Array  # (poses, size, size)
    push: Array  # (poses, size, drives)
    sensed: Array  # (3, drives, size): the position, speed and integral that the law reads from the state

    def at(self, poses: IntArray) -> "SampledLoop":
        return replace(self, free=self.free[poses], push=self.push[poses])

    def closed(self, gains: Gains, factor: ArrayLike = 1.0) -> NDArray[Any]:
        """(poses, size, size), with all efforts times `factor`: one, or one for each pose.

        A complex factor turns the phase of the loop.
        """
        law = np.einsum("kd,kds->ds", np.array([gains.kp, gains.kd, gains.ki]), self.sensed)
        step: NDArray[Any] = self.free - np.reshape(factor, (-1, 1, 1)) * (self.push @ law)
        return step

    def poles(self, gains: Gains, factor: ArrayLike = 1.0) -> NDArray[np.complex128]:
        """(poses, size), as rates [1/s]: an error goes as exp(pole × t)."""
        roots: NDArray[Any] = np.linalg.eigvals(self.closed(gains, factor)).astype(complex)
        poles: NDArray[Any] = np.log(np.where(roots == 0, 1e-300, roots)) / self.period
        return poles


def sampled_loop(
    gains: Gains, response: Array, damping: Array, encoders: BoolArray | None = None
) -> SampledLoop:
    """For any gains with the rate and delay of these, and an integral at the same drives."""
    poses, n = response.shape[:2]
    period = max(gains.period, gains.delay / _MOST_DELAY_SAMPLES)
    whole, part = divmod(round((gains.delay - (period - gains.period) / 2) / period, 9), 1.0)
    summed, counted = np.flatnonzero(gains.ki), np.flatnonzero([] if encoders is None else encoders)
    ends = np.cumsum([n, n, len(summed), len(counted), n * (int(whole) + (part > 0))])
    q, v, integral, last, waiting = np.split(np.arange(ends[-1]), ends[:-1])
    # Columns are the state, then this sample's efforts.
    step = np.zeros((poses, ends[-1], ends[-1] + n))
    efforts = np.append(ends[-1] + q, waiting).reshape(-1, n)
    early, late = (_held(response, damping, period * share) for share in (part, 1 - part))
    both = late[:, :, : 2 * n] @ early
    step[:, : 2 * n, : 2 * n] = both[:, :, : 2 * n]
    step[:, : 2 * n, efforts[int(whole)]] = late[:, :, 2 * n :]
    step[:, : 2 * n, efforts[-1]] += both[:, :, 2 * n :]
    step[:, integral, integral], step[:, integral, summed] = 1.0, period
    step[:, last, counted] = 1.0
    step[:, waiting, efforts[:-1].ravel()] = 1.0
    sensed = np.zeros((3, n, ends[-1]))
    sensed[0, q, q] = sensed[1, q, v] = sensed[2, summed, integral] = 1.0
    sensed[1, counted] = 0.0
    sensed[1, counted, counted], sensed[1, counted, last] = 1 / period, -1 / period
    return SampledLoop(period, step[:, :, :-n], step[:, :, -n:], sensed)


def _held(response: Array, damping: Array, seconds: float) -> Array:
    """(poses, 2n, 3n): positions and speeds after so long, from those before and from steady efforts."""
    from scipy.linalg import expm

    poses, n = response.shape[:2]
    plant = np.zeros((poses, 3 * n, 3 * n))
    plant[:, :n, n : 2 * n] = np.eye(n)
    plant[:, n : 2 * n, n : 2 * n], plant[:, n : 2 * n, 2 * n :] = -response @ damping, np.eye(n)
    # Accelerations stand in for the efforts, because responses may differ by many powers of ten.
    moved: Array = expm(plant * seconds)[:, : 2 * n]
    moved[:, :, 2 * n :] = moved[:, :, 2 * n :] @ response
    return moved
