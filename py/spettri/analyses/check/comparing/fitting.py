"""Finds the setting that reproduces a document, one change at a time."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from spettri.analyses.check.comparing import moves
from spettri.analyses.check.comparing.comparison import Comparer
from spettri.analyses.check.comparing.moves import Move
from spettri.analyses.check.comparing.setting import Setting
from spettri.analyses.check.reading.case import PrintedCase
from spettri.arrays import Bools
from spettri.base.jobs import Job, Progress
from spettri.core.inputs.printed.symbols import HAZARD

OF_THE_HAZARD = ("vr", "cu", "tr", *HAZARD)
# A change must reproduce most of what it touches, or it fits by chance.
_LEAST_SHARE_REPRODUCED = 0.6
_MOST_SHARE_LEFT = 0.25
_MOST_MOVES = 10
_FINE_SHARE = 0.005
_MOST_BY_CHANCE = 2
_FINE_CONVENTIONS = {"datum", "interpolation", "rounds_tr"}
_FITTING_BY_CHANCE = ("truncated", "nodes_rounded", "nearest_nodes", "linear_interpolation")
"""Any of these may mend a single last digit."""


@dataclass
class Fit:
    """How a document was computed, as far as can be told."""

    used: Setting
    """Reproduces the document, with its mistakes."""
    right: Setting
    """The same without them."""
    moves: list[Move]

    def make(self, move: Move) -> None:
        """Take a change."""
        self.used = replace(self.used, **move.changes)
        self.moves.append(move)
        if move.kind != "mistake":
            self.right = replace(self.right, **move.changes)
        elif "work" in move.changes and move.code != "beta_of_other_work":
            self.right = replace(self.right, work=move.changes["work"])

    def without(self, move: Move) -> Setting:
        """The document's setting with one mistake put right."""
        return replace(self.used, **{name: getattr(self.right, name) for name in move.changes})


def fitted(case: PrintedCase, stated: Setting, comparer: Comparer) -> Job[Fit]:
    """The hazard first, since all else follows from it."""
    fit = Fit(stated, stated, [])
    yield from _fit_hazard(case, fit, comparer)
    wrong = comparer.compared(fit.used).misses & comparer.among(HAZARD)
    states = {reading.state for reading, is_wrong in zip(comparer.readings, wrong, strict=True) if is_wrong}
    fit.used = replace(fit.used, from_print=frozenset(_resting_on_print(states - {""}, fit.used, comparer)))

    printed_st = list(dict.fromkeys(one.value for one in comparer.readings if one.name == "st"))
    for _ in range(_MOST_MOVES):
        if not (comparer.compared(fit.used).misses & ~comparer.among(OF_THE_HAZARD)).any():
            break
        yield Progress()
        move = _best(moves.harmless_moves(case, fit.used, printed_st), fit.used, comparer)
        mistake = _best(moves.mistaken_moves(case, fit.used), fit.used, comparer)
        # Rounding explains a few last digits of anything, so it must not come before a real cause.
        if mistake and (move is None or move.code in ("ss_rounded", "steps_rounded")):
            move = _fewest_misses([one for one in (move, mistake) if one], fit.used, comparer)
        if move is None:
            break
        fit.make(move)
    return fit


def _resting_on_print(states: set[str], setting: Setting, comparer: Comparer) -> list[str]:
    """Of the states with a wrong hazard, those that go on from it: the others have a misprint."""
    misses = comparer.compared(setting).misses.sum()
    resting = []
    for state in states:
        if comparer.compared(replace(setting, from_print=frozenset([state]))).misses.sum() <= misses:
            resting.append(state)
    return resting


def _fit_hazard(case: PrintedCase, fit: Fit, comparer: Comparer) -> Job[None]:
    of_hazard = Comparer([reading for reading in comparer.readings if reading.name in OF_THE_HAZARD])

    def best_with(first: Sequence[Move]) -> tuple[int, list[Move]]:
        setting = _changed(fit.used, first)
        best: tuple[int, list[Move]] | None = None
        for conventions in moves.hazard_conventions(case, setting):
            count = int(of_hazard.compared(_changed(setting, conventions)).misses.sum())
            if best is None or count < best[0]:
                best = count, [*first, *conventions]
            if count == 0:
                break
        assert best
        return best

    misses, chosen = best_with([])
    life: list[Move] = []
    if misses and not moves.life_is_read(case):
        for move in moves.unread_lives(case, fit.used):
            yield Progress()
            count, with_life = best_with([move])
            if count < misses:
                misses = count
                chosen = with_life
                life = [move]
            if not misses:
                break

    unexplained = misses
    plain_misses = of_hazard.compared(_changed(fit.used, life)).misses.sum()
    for move in moves.hazard_moves(case, _changed(fit.used, life)):
        # Conventions that are piled up may mend the last digits that one mistake would explain.
        is_far_fetched = len(chosen) > 1 and any(one.code in _FITTING_BY_CHANCE for one in chosen)
        if not misses and not is_far_fetched:
            break
        yield Progress()
        count, with_move = best_with([*life, move])
        is_enough = plain_misses > 1 or move.code not in _FITTING_BY_CHANCE
        is_better = count < misses or (count == 0 and len(with_move) < len(chosen))
        if is_better and is_enough and count <= _MOST_SHARE_LEFT * unexplained:
            misses = count
            chosen = with_move

    # Where most of the hazard fits nothing, a convention that mends a few digits does so by chance.
    if misses > _MOST_SHARE_LEFT * 2 * of_hazard.among(HAZARD).sum() > 0:
        chosen = [move for move in chosen if move.kind == "mistake" or not move.code]
    elif not misses:
        chosen = _with_finest_conventions(case, fit.used, chosen, comparer)
    for move in chosen:
        fit.make(move)


def _with_finest_conventions(
    case: PrintedCase, stated: Setting, chosen: list[Move], comparer: Comparer
) -> list[Move]:
    """A convention too fine to show in the hazard may still show in what follows from it."""
    others = [move for move in chosen if not move.changes.keys() <= _FINE_CONVENTIONS]
    before = comparer.compared(_changed(stated, chosen))
    # Only what differs by a last digit or so can be mended here.
    is_fine = np.abs(comparer.values - before.computed) <= _FINE_SHARE * np.abs(before.computed)
    to_mend = before.misses & is_fine
    if not to_mend.any():
        return chosen
    # A digit or two that rounding explains as well are no proof of another datum or interpolation.
    rounded = comparer.compared(replace(_changed(stated, chosen), rounds_steps=True))
    if to_mend.sum() <= _MOST_BY_CHANCE and not (to_mend & rounded.misses).any():
        return chosen
    for conventions in moves.hazard_conventions(case, _changed(stated, others)):
        after = comparer.compared(_changed(stated, [*others, *conventions]))
        if not (after.misses & (is_fine | before.hits)).any():
            return [*others, *conventions]
    return chosen


def _changed(setting: Setting, made: Iterable[Move]) -> Setting:
    changes: dict[str, Any] = {}
    for move in made:
        changes.update(move.changes)
    return replace(setting, **changes)


def _best(candidates: Iterable[Move], setting: Setting, comparer: Comparer) -> Move | None:
    helping = [move for move in candidates if _helps(move, setting, comparer)]
    return _fewest_misses(helping, setting, comparer) if helping else None


def _fewest_misses(candidates: Sequence[Move], setting: Setting, comparer: Comparer) -> Move:
    return max(candidates, key=lambda move: int(comparer.compared(_changed(setting, [move])).hits.sum()))


def _helps(move: Move, setting: Setting, comparer: Comparer) -> bool:
    changed = _changed(setting, [move])
    if changed == setting:
        return False
    before = comparer.compared(setting)
    after = comparer.compared(changed)
    if move.kind != "mistake" and not move.judged_on:
        return bool(after.hits.sum() > before.hits.sum() and not (before.hits & after.misses).any())

    is_touched = ~np.isclose(before.computed, after.computed, rtol=1e-9, equal_nan=True)
    # A value that the code leaves open under the change is no evidence either way.
    is_touched &= ~np.isnan(after.computed)

    def is_shown_by(judged: Bools) -> bool:
        hits = (after.hits & judged).sum()
        return bool(hits > (before.hits & judged).sum() and hits >= _LEAST_SHARE_REPRODUCED * judged.sum())

    if after.hits.sum() < before.hits.sum():
        return False
    return is_shown_by(is_touched & comparer.among(move.judged_on)) or is_shown_by(is_touched)
