"""A set of records, chosen and scaled against a target."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spettri.analyses.records.record import Record
from spettri.analyses.records.rules import scaling
from spettri.analyses.records.rules.compatibility import (
    BANDS,
    Compatibility,
    check,
    part_within,
    spectrum_periods,
)
from spettri.analyses.records.rules.measures import Measures, measures
from spettri.analyses.records.rules.selection import Pool, best_set
from spettri.analyses.records.target import Target
from spettri.arrays import Bools, Floats, floats
from spettri.base.jobs import Job, Progress, within

_SHARE_OF_SPECTRA = 0.8


class Candidate(NamedTuple):
    """A record on offer, with the factor that the user states for it, if any."""

    record: Record
    scale: float | None = None


class Fitting(NamedTuple):
    """How a set is made out of the candidates."""

    scaling: str = "none"
    cap: float | None = None
    """No computed factor goes above it."""
    choose: int | None = None
    """How many to keep; None keeps all."""
    kind: str = "recorded"
    """Of the records whose files are not marked: a key of BANDS."""


@dataclass(frozen=True, eq=False)
class Member:
    """A record of a set."""

    record: Record
    scale: float
    psa: Floats
    """Scaled, in g, at the set's periods and 5 % damping."""
    kind: str
    """A key of BANDS, or "example"."""
    is_stated: bool = False
    """Whether the factor is the user's."""
    is_capped: bool = False

    @property
    def acceleration(self) -> Floats:
        """Scaled, in g."""
        return self.record.acceleration * self.scale

    @property
    def pga(self) -> float:
        """Scaled, in g."""
        return self.record.pga * self.scale

    @cached_property
    def measures(self) -> Measures:
        """Of the scaled record."""
        return measures(self.acceleration, self.record.dt)


@dataclass(frozen=True, eq=False)
class Suite:
    """With no target there is no check, and only stated factors apply."""

    members: tuple[Member, ...]
    periods: Floats
    target: Target | None
    fitting: Fitting
    pool_size: int

    @property
    def mean_psa(self) -> Floats:
        """The arithmetic mean of the scaled spectra, in g."""
        return floats(np.mean([member.psa for member in self.members], axis=0))

    @property
    def was_chosen(self) -> bool:
        """Whether a search picked it out of a larger pool."""
        return self.pool_size > len(self.members)

    @property
    def kind(self) -> str:
        """The key of BANDS by which the set is judged."""
        return _strictest([member.kind for member in self.members])

    @cached_property
    def compatibility(self) -> Compatibility | None:
        """The check of §3.2.3.6."""
        if self.target is None:
            return None
        ratios = self.mean_psa / self.target.ordinates(self.periods)
        return check(self.periods, ratios, self.target.period_range, BANDS[self.kind])

    @cached_property
    def excesses(self) -> list[float]:
        """Each record's highest ratio to the target over the range; none unless it is a recording on rock."""
        if self.target is None or self.kind != "recorded" or self.target.soil != "A":
            return []
        inside = part_within(self.periods, self.target.period_range)
        wanted = self.target.ordinates(self.periods[inside])
        return [float((member.psa[inside] / wanted).max()) for member in self.members]

    def names_of(self, kind: str) -> list[str]:
        """Of the members of one kind, such as "artificial"."""
        return [member.record.name for member in self.members if member.kind == kind]


def build_suite(candidates: Sequence[Candidate], target: Target | None, fitting: Fitting) -> Job[Suite]:
    """Returns the set. There must be at least one candidate."""
    periods = spectrum_periods() if target is None else target.periods
    if target is not None and fitting.choose is not None:
        candidates = _eligible(candidates, target)
    rows = []
    for done, candidate in enumerate(candidates):
        rows.append(candidate.record.spectrum(periods))
        yield Progress(_SHARE_OF_SPECTRA * (done + 1) / len(candidates))
    spectra = floats(rows)
    kinds = [candidate.record.kind or fitting.kind for candidate in candidates]
    factors = floats([candidate.scale or 1.0 for candidate in candidates])
    is_free = np.array([candidate.scale is None for candidate in candidates])
    is_free &= target is not None and fitting.scaling != "none"
    cap = fitting.cap or math.inf
    chosen = list(range(len(candidates)))

    if target is not None:
        inside = part_within(periods, target.period_range)
        ratios = (spectra / target.ordinates(periods))[:, inside]
        if fitting.scaling == "ag":
            factors = np.where(is_free, target.pga / spectra[:, 0], factors)
        elif fitting.scaling == "spectrum":
            factors = np.where(is_free, scaling.fitting_factors(periods[inside], ratios), factors)
        if fitting.choose is not None:
            pool = _pool(candidates, ratios, factors, is_free, fitting)
            search = best_set(pool, fitting.choose, BANDS[_strictest(kinds)])
            chosen = yield from within(search, _SHARE_OF_SPECTRA, 1)
        if fitting.scaling == "spectrum":
            band = BANDS[_strictest([kinds[at] for at in chosen])]
            factors[chosen] = scaling.fitted_together(
                periods[inside], ratios[chosen], factors[chosen], is_free[chosen], cap, band
            )
        factors = np.where(is_free, np.minimum(factors, cap), factors)

    members = tuple(
        Member(
            record=candidates[at].record,
            scale=float(factors[at]),
            psa=spectra[at] * factors[at],
            kind=kinds[at],
            is_stated=candidates[at].scale is not None,
            is_capped=bool(is_free[at] and factors[at] >= cap),
        )
        for at in chosen
    )
    return Suite(members, periods, target, fitting, len(candidates))


def _strictest(kinds: Sequence[str]) -> str:
    """The example's signals stand in for recorded ones."""
    if "recorded" in kinds or "example" in kinds:
        return "recorded"
    return "artificial" if "artificial" in kinds else "simulated"


def _eligible(candidates: Sequence[Candidate], target: Target) -> Sequence[Candidate]:
    """Those not known to be unprocessed or of the other component; all, if that leaves none."""
    eligible = []
    for candidate in candidates:
        origin = candidate.record.origin
        if not origin.is_unprocessed and not origin.is_across(target.component):
            eligible.append(candidate)
    return eligible or candidates


def _pool(
    candidates: Sequence[Candidate], ratios: Floats, factors: Floats, is_free: Bools, fitting: Fitting
) -> Pool:
    cap = fitting.cap or math.inf
    capped = np.where(is_free, np.minimum(factors, cap), factors)
    is_adjustable = is_free & (fitting.scaling == "spectrum")
    events = [candidate.record.origin.earthquake or at for at, candidate in enumerate(candidates)]
    return Pool(
        ratios=ratios * capped[:, None],
        factors=capped,
        most_common=np.where(is_adjustable, cap / capped, 1.0),
        least_common=np.where(is_adjustable & (factors <= cap), 0.0, 1.0),
        is_pinned=np.array([candidate.scale is not None for candidate in candidates]),
        events=np.array([events.index(event) for event in events]),
    )
