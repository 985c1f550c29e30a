"""What is read off the output's spectrum and transfer function. Periods are in s, ordinates in g."""

import math
from typing import NamedTuple

import numpy as np

from spettri.arrays import Floats
from spettri.rules import spectra
from spettri.rules.printed import Printed

FA_BANDS = ((0.1, 0.5), (0.4, 0.8), (0.7, 1.1))
SHORTEST_PERIOD = 0.01
LONGEST_PERIOD = 1.5 * spectra.LONGEST_PERIOD
"""The window round a peak at 4 s reaches this far."""

FA_FORMULA = Printed(r"FA = \frac{∫ S_{a,out} dT}{∫ S_{a,in} dT}", "")
REGULARISING_FORMULAS = (
    Printed(r"T_{C} = 2π·\frac{SV_{m}}{SA_{m}}", ""),
    Printed("T_{B} = T_{C}/3", ""),
    Printed(r"a_{max} = \frac{S_{a}(0.01) − SA_{m}·0.01/T_{B}}{1 − 0.01/T_{B}}", ""),
    Printed("T_{D} = 4·a_{max}/g + 1.6", ""),
    Printed("F_{0} = SA_{m}/a_{max}", ""),
)


class Regularised(NamedTuple):
    """A spectrum of the code's shape, with ag·S = amax (Ordinanza 55/2018, Appendix 1)."""

    amax: float
    f0: float
    tb: float
    tc: float
    td: float
    ta: float
    """The period of the highest acceleration."""
    tv: float
    """The period of the highest velocity."""

    @property
    def has_plateau(self) -> bool:
        """Whether its branches come in the code's order, so that it can be used."""
        return self.amax > 0 and self.tb > SHORTEST_PERIOD and self.tc < self.td

    @property
    def mean_acceleration(self) -> float:
        """SAm, in g: the plateau."""
        return self.amax * self.f0

    @property
    def mean_velocity(self) -> float:
        """SVm, in g·s."""
        return self.mean_acceleration * self.tc / (2 * math.pi)

    def ordinates(self, periods: Floats) -> Floats:
        """At 5 % damping."""
        shape = spectra.Shape(self.amax, self.mean_acceleration, self.tb, self.tc, self.td)
        return spectra.ordinates(shape, periods)


def mean_between(periods: Floats, ordinates: Floats, first: float, last: float) -> float:
    """By trapezoids, with both ends among the points."""
    points = np.concatenate([[first], periods[(periods > first) & (periods < last)], [last]])
    values = np.interp(points, periods, ordinates)
    return float(np.sum((values[1:] + values[:-1]) * np.diff(points)) / 2 / (last - first))


def amplification_factors(periods: Floats, output: Floats, given: Floats) -> dict[str, float]:
    """FA by band, as "0.1-0.5": the area under the output's spectrum over that under the input's."""
    factors = {}
    for first, last in FA_BANDS:
        ratio = mean_between(periods, output, first, last) / mean_between(periods, given, first, last)
        factors[f"{first}-{last}"] = ratio
    return factors


def regularise(periods: Floats, acceleration: Floats) -> Regularised:
    """Peaks are sought from 0.01 to 4 s; `periods` must go on to LONGEST_PERIOD."""
    velocity = acceleration * periods / (2 * math.pi)
    is_sought = (periods >= SHORTEST_PERIOD) & (periods <= spectra.LONGEST_PERIOD)
    ta = float(periods[is_sought][acceleration[is_sought].argmax()])
    tv = float(periods[is_sought][velocity[is_sought].argmax()])
    plateau = mean_between(periods, acceleration, 0.5 * ta, 1.5 * ta)
    tc = 2 * math.pi * mean_between(periods, velocity, 0.8 * tv, 1.2 * tv) / plateau
    tb = tc / 3
    share = SHORTEST_PERIOD / tb
    amax = (float(np.interp(SHORTEST_PERIOD, periods, acceleration)) - plateau * share) / (1 - share)
    return Regularised(amax, plateau / amax, tb, tc, 4 * amax + 1.6, ta, tv)


def first_peak(amplification: Floats, step: float) -> float | None:
    """The lowest frequency, in Hz, at which it peaks above 1; its values are `step` Hz apart from zero."""
    middle = amplification[1:-1]
    is_peak = (middle > amplification[:-2]) & (middle >= amplification[2:]) & (middle > 1.01)
    if not is_peak.any():
        return None
    at = int(is_peak.argmax()) + 1
    before, peak, after = amplification[at - 1 : at + 2].tolist()
    # The top of the parabola through the three points.
    return float(step * (at + (after - before) / (2 * (2 * peak - before - after))))
