"""The times at which a run is measured."""

from dataclasses import dataclass

import numpy as np

from linkwork._model.arrays import Array, IntArray
from linkwork._planning.setup import Setup

_FEWEST_PROBES, _MOST_PROBES, _PROBES_PER_SECOND = 1500, 20_000, 100
_PROBES_PER_SAMPLE = 5  # with more, the samples alone are too few to show the motion
_FEWEST_SHOWN = 100  # of a run that stopped early
_MANY_LINKS = 40  # beyond which forces cost too much to find at more rows than are written
_EARLY = np.geomspace(1e-5, 1e-2, 60)  # shares of the run: a start from rest can be over between two probes


@dataclass(frozen=True, eq=False)
class Schedule:
    """Errors are measured at more times than are written, so that they do not depend on `sample`."""

    times: Array
    written: IntArray  # rows of `times`
    shown: IntArray  # evenly spaced rows for the report and for peak forces: the written ones, if enough

    @classmethod
    def of(cls, setup: Setup) -> "Schedule":
        samples = setup.study.times[setup.study.times <= setup.end]
        wanted = max(setup.end * _PROBES_PER_SECOND, 3 * len(setup.command.survey) if setup.command else 0)
        count = int(np.clip(wanted, _FEWEST_PROBES, _MOST_PROBES))
        probes = np.append(np.linspace(0.0, setup.end, count + 1), _EARLY * setup.end)
        nearest = np.interp(probes, samples, np.arange(len(samples))).round().astype(int)
        times = np.union1d(samples, probes[np.abs(samples[nearest] - probes) > 1e-6 * setup.end])
        written = np.searchsorted(times, samples)
        if len(samples) * _PROBES_PER_SAMPLE >= count or len(setup.study.mechanism.links) > _MANY_LINKS:
            return cls(times, written, written)
        even = np.interp(np.linspace(0.0, setup.end, count // 2 + 1), times, np.arange(len(times)))
        return cls(times, written, even.round().astype(int))

    def reached(self, count: int) -> tuple[IntArray, IntArray]:
        """The rows to write and to show, of a run that has only the first `count`."""
        written, shown = (rows[rows < count] for rows in (self.written, self.shown))
        return written, np.arange(count) if len(shown) < _FEWEST_SHOWN else shown
