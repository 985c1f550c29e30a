"""The response at one limit state."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from spettri.analyses.records.rules.compatibility import part_within
from spettri.analyses.records.suite import Member, Suite
from spettri.analyses.response.model import Model
from spettri.analyses.response.rules.equivalent_linear import Soil, Solution
from spettri.analyses.response.rules.spectrum import (
    Regularised,
    amplification_factors,
    first_peak,
    regularise,
)
from spettri.analyses.response.rules.waves import amplification
from spettri.analyses.response.runs import LONG_PERIODS, PERIODS
from spettri.arrays import Floats, floats
from spettri.rules.spectra import GRAVITY, Shape, ordinates

COMPARED_PERIODS = (0.1, 2.0)
_STEPS_TO_RESONANCE = 60
_MOST_FREQUENCIES = 3000
_HIGHEST_HZ = 25.0


@dataclass(frozen=True, eq=False, repr=False)
class RecordResponse:
    """The response to one record. Accelerations are in g, and strains are fractions."""

    member: Member
    solution: Solution
    long_psa: Floats

    @property
    def name(self) -> str:
        """Of the input's file."""
        return self.member.record.name

    @property
    def scale(self) -> float:
        """The factor on the input."""
        return self.member.scale

    @property
    def dt(self) -> float:
        """In s."""
        return self.member.record.dt

    @property
    def acceleration(self) -> Floats:
        """The output record."""
        return self.solution.acceleration

    @property
    def pga(self) -> float:
        """Of the output."""
        return float(self.long_psa[0])

    @property
    def psa(self) -> Floats:
        """Of the output, at the result's `periods` and 5 % damping."""
        return self.long_psa[: len(PERIODS)]

    @cached_property
    def input_psa(self) -> Floats:
        """Of the scaled input."""
        return self.scale * self.member.record.spectrum(PERIODS)

    @property
    def fa(self) -> dict[str, float]:
        """The amplification factors of this record alone."""
        return amplification_factors(PERIODS, self.psa, self.input_psa)

    @property
    def max_strain(self) -> float:
        """The peak shear strain anywhere in the column; not the effective one."""
        return float(self.solution.peak_strains.max())

    @property
    def converged(self) -> bool:
        """Whether G and D changed by less than the tolerance in the last iteration."""
        return self.solution.converged

    def as_json(self) -> dict[str, Any]:
        """Its numbers, as plain data."""
        names = ("name", "scale", "pga", "max_strain", "converged", "fa")
        values = {name: getattr(self, name) for name in names}
        return values | {"input_pga": self.member.pga, "psa": self.psa.tolist()}

    def __repr__(self) -> str:
        return f"RecordResponse({self.name}: PGA = {self.pga:.3f} g, strain = {100 * self.max_strain:.3f} %)"


class Transfer:
    """|surface / outcrop| of a column, at evenly spaced frequencies."""

    def __init__(self, model: Model, modulus: str) -> None:
        self._column = model.column
        self._modulus = modulus
        quarter_wave = 0.25 / float(np.sum(floats(self._column.thickness) / self._column.vs[:-1]))
        highest = max(_HIGHEST_HZ, 4 * quarter_wave)
        self._step = max(quarter_wave / _STEPS_TO_RESONANCE, highest / _MOST_FREQUENCIES)
        self.frequencies = floats(self._step * np.arange(int(highest / self._step) + 1))
        """In Hz."""
        self.at_small_strain = self.of(self._column.soil_at(np.zeros(len(model.owners))))

    def of(self, soil: Soil) -> Floats:
        """With the soil in this state."""
        return amplification(self._column.medium(soil, self._modulus), self._step, len(self.frequencies))

    def fundamental(self, values: Floats) -> float | None:
        """The frequency of the first peak, in Hz; None if there is none."""
        return first_peak(values, self._step)


@dataclass(frozen=True, eq=False, repr=False)
class StateResponse:
    """The response at one limit state. Spectra are in g, at the result's `periods` and 5 % damping."""

    name: str
    records: tuple[RecordResponse, ...]
    suite: Suite
    """The input, with its check against the spectrum on rock."""
    model: Model
    transfer: Transfer
    simplified: Shape | None
    """The subsoil category's spectrum without ST, if the site has one."""

    @cached_property
    def mean_psa(self) -> Floats:
        """The arithmetic mean of the outputs' spectra."""
        return floats(np.mean([record.psa for record in self.records], axis=0))

    @cached_property
    def input_mean_psa(self) -> Floats:
        """That of the scaled inputs."""
        return floats(np.mean([record.input_psa for record in self.records], axis=0))

    @cached_property
    def fa(self) -> dict[str, float]:
        """The amplification factors of the mean spectra, by band: "0.1-0.5", "0.4-0.8" and "0.7-1.1"."""
        return amplification_factors(PERIODS, self.mean_psa, self.input_mean_psa)

    @cached_property
    def regularised(self) -> Regularised:
        """The mean spectrum in the code's shape: `amax`, `f0`, `tb`, `tc` and `td`."""
        return regularise(LONG_PERIODS, np.mean([record.long_psa for record in self.records], axis=0))

    @property
    def largest_cut(self) -> tuple[float, float]:
        """The highest ratio of the mean to the regularised spectrum over COMPARED_PERIODS, and its period."""
        inside = part_within(PERIODS, COMPARED_PERIODS)
        ratios = (self.mean_psa / self.regularised.ordinates(PERIODS))[inside]
        return float(ratios.max()), float(PERIODS[inside][ratios.argmax()])

    @property
    def ratios_to_simplified(self) -> tuple[float, float] | None:
        """The least and the greatest ratio of the regularised to that spectrum over COMPARED_PERIODS."""
        shape = self.regularised
        simplified = self.simplified
        if simplified is None or not shape.has_plateau:
            return None
        # Between two corners the ratio only rises or only falls.
        corners = [shape.tb, shape.tc, shape.td, simplified.tb, simplified.tc, simplified.td]
        periods = np.clip(floats([*COMPARED_PERIODS, *map(float, corners)]), *COMPARED_PERIODS)
        ratios = shape.ordinates(periods) / ordinates(simplified, periods)
        return float(ratios.min()), float(ratios.max())

    @cached_property
    def _transfers(self) -> list[Floats]:
        return [self.transfer.of(record.solution.soil) for record in self.records]

    @cached_property
    def mean_transfer(self) -> Floats:
        """With the stiffness and damping that each record led to."""
        return floats(np.mean(self._transfers, axis=0))

    @property
    def fundamental_frequency(self) -> float | None:
        """Of the strained column, in Hz: the mean over the records.

        The first peak of `mean_transfer` may be that of one record alone, the one that softens it most.
        """
        peaks = [self.transfer.fundamental(values) for values in self._transfers]
        found = [peak for peak in peaks if peak is not None]
        return float(np.mean(found)) if found else None

    @property
    def most_strained(self) -> RecordResponse:
        """The record that gives the largest strain."""
        return max(self.records, key=lambda record: record.max_strain)

    @cached_property
    def profiles(self) -> dict[str, Floats]:
        """As (record, depth). "pga" is at the model's `depths`, and the others are at its `middles`."""
        column = self.model.column
        solutions = [record.solution for record in self.records]
        strains = floats([solution.peak_strains for solution in solutions])
        ratios = floats([solution.soil.modulus_ratio for solution in solutions])
        moduli = floats(column.unit_weight[:-1]) / GRAVITY * floats(column.vs[:-1]) ** 2
        return {
            "pga": floats([solution.peak_accelerations for solution in solutions]),
            "max_strain": strains,
            "max_stress": moduli * ratios * strains,
            "modulus_ratio": ratios,
            "damping": floats([solution.soil.damping for solution in solutions]),
        }

    def as_json(self) -> dict[str, Any]:
        """Its numbers, as plain data. Those by depth are means over the records."""
        found = self.suite.compatibility
        means = {name: values.mean(axis=0).tolist() for name, values in self.profiles.items()}
        return {
            "mean_psa": self.mean_psa.tolist(),
            "input_mean_psa": self.input_mean_psa.tolist(),
            "fa": self.fa,
            "regularised": self.regularised._asdict(),
            "records": [record.as_json() for record in self.records],
            "compatibility": found
            and {key: getattr(found, key) for key in ("compatible", "lowest", "highest")},
            "fundamental_frequency": self.fundamental_frequency,
            "transfer": self.mean_transfer.tolist(),
            "by_depth": means,
        }

    def __repr__(self) -> str:
        shape = self.regularised
        numbers = f"amax = {shape.amax:.3f} g, F0 = {shape.f0:.3f}, TC = {shape.tc:.3f} s"
        return f"StateResponse({self.name}: {numbers})"
