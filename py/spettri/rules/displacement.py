"""Displacement spectrum and ground motion (§3.2.3.2.3, §3.2.3.3). amax = ag·S is in g; results in m."""

import numpy as np

from spettri.arrays import Floats, Numbers, floats
from spettri.rules.spectra import GRAVITY

TE = {"A": 4.5, "B": 5.0, "C": 6.0, "D": 6.0, "E": 6.0}
TF = 10.0
"""Tab. 3.2.VII, in s."""


def ground_displacement(amax: Numbers, tc: Numbers, td: Numbers) -> Floats:
    """dg = 0.025·ag·S·TC·TD [3.2.12]."""
    return floats(0.025 * amax * GRAVITY * tc * td)


def ground_velocity(amax: Numbers, tc: Numbers) -> Floats:
    """vg = 0.16·ag·S·TC [3.2.12], in m/s."""
    return floats(0.16 * amax * GRAVITY * tc)


def spectral_displacement(periods: Floats, elastic: Floats, dg: float, f0_eta: float, te: float) -> Floats:
    """SDe from the elastic ordinates [3.2.10–3.2.11]. It steps down 1.3 % at TE, as the code's 0.025 does."""
    from_acceleration = elastic * GRAVITY * (periods / (2 * np.pi)) ** 2
    towards_ground = dg * (f0_eta + (1 - f0_eta) * (np.minimum(periods, TF) - te) / (TF - te))
    return floats(np.where(periods <= te, from_acceleration, towards_ground))
