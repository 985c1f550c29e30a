"""A figure of the benchmark.

A module named tests/bench/NAME_figures.py contributes by defining `figures()`, which yields Figure objects.
`python build.py bench` runs every such module, and `python build.py bench NAME` only that one.
"""

import statistics
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """A measurement beside its baseline from the same run, both in `unit`.

    `target` is the highest ratio of the two that passes (0.1 for "ten times quicker"), or with
    `absolute=True` the highest measurement. A figure with no target is only reported.
    """

    name: str
    measured: float
    baseline: float
    target: float | None
    unit: str = "s"
    absolute: bool = False

    @property
    def ratio(self):
        return self.measured / self.baseline

    @property
    def holds(self):
        return self.target is None or (self.measured if self.absolute else self.ratio) <= self.target


def interleaved_medians(*measurements, rounds=5):
    """The median of what each function returns, taken in turns so that a change of load hits all alike."""
    samples = [[measure() for measure in measurements] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*samples, strict=True)]


def timed(work):
    """A measurement for interleaved_medians: the seconds that `work` takes."""

    def measure():
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return measure
