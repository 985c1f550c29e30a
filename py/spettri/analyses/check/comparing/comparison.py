"""Every printed value of a case beside what one setting gives for it."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from spettri.analyses.check.comparing import hazard as site
from spettri.analyses.check.comparing.setting import Setting
from spettri.analyses.check.comparing.state import StateValues
from spettri.arrays import Bools, Floats, floats
from spettri.core.inputs.printed.symbols import HAZARD, ORDINATES, Reading
from spettri.rules import spectra
from spettri.rules.amplification import ST_AT_TOP
from spettri.rules.return_period import STATES, clamp_return_period

# Programs hold the grid to different digits, and some take g as 9.80665.
_SHARE_OF_SLACK = 1e-4
_STANDARD_GRAVITY = 9.80665
_SLACK_OF_TR = 1.0
_IN_G = {"g/10": 0.1, "m/s2": 1 / spectra.GRAVITY}
_UNKNOWN = floats([np.nan])


class Comparison(NamedTuple):
    """By reading, in the unit of the printed value. NaN where the setting gives none."""

    computed: Floats
    hits: Bools
    misses: Bools


class Comparer:
    """Compares one case's readings under any number of settings."""

    def __init__(self, readings: Sequence[Reading], earlier_hazard: Sequence[Reading] = ()) -> None:
        self.readings = readings
        self.values = floats([reading.value for reading in readings])
        self._digits = floats([10.0**-reading.decimals for reading in readings])
        self._factors = {
            reading.value for reading in readings if reading.name in ("q", "qv") and reading.value
        }
        self.printed: dict[str, dict[str, Reading]] = {state: {} for state in STATES}
        """By state and quantity, its first horizontal value."""
        for reading in (*readings, *earlier_hazard):
            if reading.state and (reading.name in HAZARD or not reading.is_vertical):
                self.printed[reading.state].setdefault(reading.name, reading)
        self._spectra: dict[tuple[str, str, bool, float | None], list[int]] = {}
        for at, reading in enumerate(readings):
            if reading.period is not None:
                key = reading.state, reading.name, reading.is_vertical, reading.q
                self._spectra.setdefault(key, []).append(at)
        self._kept: dict[tuple[Setting, bool], Comparison] = {}

    def among(self, names: Sequence[str]) -> Bools:
        """Which readings are of these quantities."""
        return np.array([reading.name in names for reading in self.readings], bool)

    def compared(self, setting: Setting, follows_print: bool = False) -> Comparison:
        """With `follows_print`, each value is computed from the printed ones that it rests on."""
        key = setting, follows_print
        if key not in self._kept:
            # A printed zero may be followed as a corner period.
            with np.errstate(divide="ignore", invalid="ignore"):
                self._kept[key] = self._compare(setting, follows_print)
        return self._kept[key]

    def state_values(self, setting: Setting, state: str, follows_print: bool = False) -> StateValues:
        """From the site's hazard, or else from the printed one."""
        hazard = None if state in setting.from_print else self._site_hazard(setting, state)
        if hazard is None:
            hazard = self._printed_hazard(setting, state)
        elif setting.rounds_steps:
            hazard = np.concatenate([hazard, self._within_printed_digits(hazard[0], state)])
        if follows_print:
            hazard = np.repeat(hazard, 3, axis=0)
        return StateValues(setting, state, hazard, self.printed[state], follows_print)

    def _site_hazard(self, setting: Setting, state: str) -> Floats | None:
        tr = float(clamp_return_period(site.unclamped_periods(setting)[STATES.index(state)]))
        return site.hazard_of(setting, round(tr) if setting.rounds_tr else tr)

    def _within_printed_digits(self, hazard: Floats, state: str) -> Floats:
        """Points across the range that would print as this hazard does."""
        ranges = []
        for name, value in zip(HAZARD, hazard.tolist(), strict=True):
            reading = self.printed[state].get(name)
            decimals = max(reading.decimals, 2) if reading else 3
            ranges.append([round(value, decimals) + step * 10.0**-decimals for step in (-0.5, 0, 0.5)])
        return floats(list(product(*ranges)))

    def _printed_hazard(self, setting: Setting, state: str) -> Floats:
        ranges = []
        for name in HAZARD:
            reading = self.printed[state].get(name)
            if reading is None:
                ranges.append([np.nan] * 3)
                continue
            scale = _ag_in_g(reading, setting) if name == "ag" else 1.0
            half = 0.5 * 10.0**-reading.decimals
            ranges.append([(reading.value + step) * scale for step in (0, half, -half)])
        middle = [values[0] for values in ranges]
        return floats([middle, *product(*(values[1:] for values in ranges))])

    def _compare(self, setting: Setting, follows_print: bool) -> Comparison:
        states = {state: self.state_values(setting, state, follows_print) for state in STATES}
        spans = np.full((len(self.readings), 3), np.nan)
        known: dict[object, tuple[float, float, float]] = {}
        for at, reading in enumerate(self.readings):
            if reading.period is None:
                key = reading.name, reading.state, reading.tr, reading.at, reading.is_vertical, reading.q
                full_key = key, reading.value, reading.unit, bool(reading.table)
                if full_key not in known:
                    samples = self._samples(reading, setting, states)
                    known[full_key] = samples[0], samples.min(), samples.max()
                spans[at] = known[full_key]
        for (state, *_), places in self._spectra.items():
            if state:
                spans[places] = _point_spans([self.readings[at] for at in places], states[state])

        computed, lowest, highest = spans.T
        slack = 0.5 * self._digits + _SHARE_OF_SLACK * np.abs(computed) + 1e-9
        slack = np.where(self.among(("tr",)), _SLACK_OF_TR, slack)
        shift = 0.5 * self._digits if setting.truncates else 0.0
        hits = (self.values + shift >= lowest - slack) & (self.values + shift <= highest + slack)
        return Comparison(computed, hits, ~hits & ~np.isnan(computed))

    def _samples(self, reading: Reading, setting: Setting, states: dict[str, StateValues]) -> Floats:
        name = reading.name
        if name == "st_top":
            return floats([ST_AT_TOP[reading.at]])
        if name == "vr":
            return _nearest(reading, site.reference_period(setting), setting.vn * setting.cu)
        if name == "cu":
            return floats([setting.cu])
        if name == "eta":
            inverses = [1 / q for q in (*self._factors, setting.q or 1, setting.qv) if not reading.table]
            return _nearest(reading, float(spectra.damping_eta(setting.damping)), *inverses)
        if name == "st":
            return states["SLV"].values["st"]
        if name in HAZARD:
            return self._hazard_samples(reading, setting)
        if not reading.state:
            return _UNKNOWN
        if name == "tr":
            wanted = site.unclamped_periods(setting)[STATES.index(reading.state)]
            return _nearest(reading, float(clamp_return_period(wanted)), float(wanted))
        return _state_samples(reading, setting, states[reading.state])

    def _hazard_samples(self, reading: Reading, setting: Setting) -> Floats:
        hazard = None
        if reading.state:
            hazard = self._site_hazard(setting, reading.state)
        elif reading.tr:
            hazard = site.hazard_of(setting, reading.tr)
        if hazard is not None:
            samples = hazard[:, HAZARD.index(reading.name)]
        elif reading.state:
            samples = self._printed_hazard(setting, reading.state)[:, HAZARD.index(reading.name)]
        else:
            return _UNKNOWN
        if reading.name != "ag":
            return samples
        if setting.rounds_ag:
            samples = floats(np.round(samples, 3))
        samples = samples / _ag_in_g(reading, setting)
        if reading.unit == "m/s2":
            return np.concatenate([samples, samples * _STANDARD_GRAVITY / spectra.GRAVITY])
        return samples


def _ag_in_g(reading: Reading, setting: Setting) -> float:
    """What one of the printed unit is worth."""
    unit = setting.ag_unit if setting.ag_unit and reading.unit != "g" else reading.unit
    return _IN_G.get(unit, 1.0) / setting.printed_ag_factor


def _nearest(reading: Reading, usual: float, *others: float) -> Floats:
    """Of several right values, the one that the document prints; the usual one if it prints none."""
    slack = _SLACK_OF_TR if reading.name == "tr" else 0.51 * 10.0**-reading.decimals
    fitting = [value for value in (usual, *others) if abs(value - reading.value) <= slack]
    return floats(fitting[:1] or [usual])


def _state_samples(reading: Reading, setting: Setting, state: StateValues) -> Floats:
    name = reading.name
    if name in ("q", "qv"):
        return floats([state.behaviour_factor(name == "qv") or np.nan])
    if name == "peak":
        shape = state.shape(False, True, None)
        return floats(np.maximum(shape.start, shape.plateau)).ravel()
    if name in ORDINATES:
        return _ordinate_samples(reading, setting, state)
    samples = state.values[name]
    if reading.is_vertical and name in ("ss", "s", "tb", "tc", "td"):
        vertical = dict(zip(("tb", "tc", "td"), spectra.VERTICAL_CORNERS, strict=True))
        vertical.update(ss=1.0, s=float(state.values["st"][0]))
        # Some programs repeat the horizontal SS there; and outside a table, the component is not sure.
        may_be_horizontal = name == "ss" or not reading.table
        if not may_be_horizontal or abs(vertical[name] - reading.value) <= abs(samples[0] - reading.value):
            return floats([vertical[name]])
    if name in ("amax", "agv"):
        return _in_printed_unit(reading, samples)
    return samples


def _in_printed_unit(reading: Reading, samples: Floats) -> Floats:
    """Without a unit, the size of the number tells g from m/s²."""
    if reading.unit == "m/s2" or (not reading.unit and reading.value > 3.2 * samples[0]):
        return np.concatenate([samples * spectra.GRAVITY, samples * _STANDARD_GRAVITY])
    return samples


def _shape_of(reading: Reading, state: StateValues) -> spectra.Shape:
    is_vertical = reading.is_vertical or reading.name.startswith("vertical")
    return state.shape(is_vertical, reading.name.endswith("design"), reading.q)


def _ordinate_samples(reading: Reading, setting: Setting, state: StateValues) -> Floats:
    shape = _shape_of(reading, state)
    if reading.at in ("0", "tb", "tc"):
        samples = floats(shape.start if reading.at == "0" else shape.plateau)
    elif reading.at in ("t1", "t") and setting.period is not None:
        period = floats([setting.period])
        if reading.name == "displacement":
            return state.displacements(period).ravel()
        samples = spectra.ordinates(shape, period)
    else:
        return _UNKNOWN
    return _in_printed_unit(reading, samples.ravel())


def _point_spans(points: Sequence[Reading], state: StateValues) -> Floats:
    """(point, 3): the ordinate, and its least and greatest over the rounding of the period."""
    periods = floats([point.period for point in points])
    half = floats([0.5 * 10.0**-point.period_decimals for point in points])
    around = np.concatenate([periods, np.maximum(periods - half, 0), periods + half])
    if points[0].name == "displacement":
        ordinates = state.displacements(around)
    else:
        ordinates = spectra.ordinates(_shape_of(points[0], state), around)
        is_large = max(point.value for point in points) > 6 * np.nan_to_num(ordinates.max(), nan=np.inf)
        if points[0].unit == "m/s2" or (not points[0].unit and is_large):
            ordinates = np.concatenate([ordinates * spectra.GRAVITY, ordinates * _STANDARD_GRAVITY])
    samples = ordinates.reshape(-1, len(points))
    return np.stack([samples[0], samples.min(axis=0), samples.max(axis=0)], axis=1)
