"""The findings on values that differ: their causes, and what they do to the action."""

from dataclasses import replace
from functools import partial

import numpy as np

from spettri.analyses.check import naming
from spettri.analyses.check.comparing import hazard
from spettri.analyses.check.comparing.comparison import Comparer
from spettri.analyses.check.comparing.fitting import Fit
from spettri.analyses.check.comparing.moves import Move
from spettri.analyses.check.comparing.setting import Setting
from spettri.analyses.check.reading.case import PrintedCase
from spettri.analyses.check.result import Effect, Finding, Value
from spettri.arrays import floats
from spettri.base.translations import Term
from spettri.core.inputs.printed.symbols import HAZARD
from spettri.rules import spectra
from spettri.rules.return_period import STATES, USE_COEFFICIENT

_OF_KH = ("ss_twice", "beta_of_other_edition", "beta_of_other_work", "kh_without_s")
_SMALLEST_EFFECT = 0.0005
_LONG_PERIOD = 1.0


def parameters_of(used: Setting, right: Setting) -> dict[str, object]:
    """All that the wording of a change may name."""
    classes = {cu: name for name, cu in USE_COEFFICIENT.items()}
    return {
        "used_soil": used.soil,
        "soil": right.soil,
        "used_topo": used.topo,
        "topo": right.topo,
        "h_ratio": float(used.h_ratio),
        "used_vn": float(used.vn),
        "same_vn": used.vn * used.cu / right.cu,
        "vn": float(right.vn),
        "used_cu": float(used.cu),
        "used_class": classes.get(used.cu, ""),
        "cu": float(right.cu),
        "used_vr": round(hazard.reference_period(used), 6),
        "vr": round(hazard.reference_period(right), 6),
        "used_code": used.code,
        "code": right.code,
        "used_work": Term(f"choices.work_{used.work}"),
        "work": Term(f"choices.work_{right.work}"),
        "factor": max(used.printed_ag_factor, used.ag_factor, key=lambda factor: abs(factor - 1)),
    }


def cause_findings(fit: Fit, comparer: Comparer) -> list[Finding]:
    """One for each mistake that reproduces the document."""
    causes = [move for move in fit.moves if move.kind == "mistake"]
    if any(move.code == "ag_in_tenths_used" for move in causes):
        causes = [move for move in causes if move.code != "ag_in_tenths"]
    parameters = parameters_of(fit.used, fit.right)
    return [Finding(move.code, "mistake", parameters, _effect_of(move, fit, comparer)) for move in causes]


def life_stated_twice(case: PrintedCase, fit: Fit, comparer: Comparer) -> Finding:
    """For a document that states one VN and computes with another, which it also states."""
    places = {one.value: partial(naming.place_of, one.line) for one in case.statements["vn"] if one.line}
    stated = replace(fit.used, vn=case.value("vn"))
    parameters = parameters_of(fit.used, stated)
    parameters.update(place=places[stated.vn], used_place=places.get(fit.used.vn, ""))
    return Finding(
        "life_stated_twice", "mistake", parameters, effect_between(fit.used, stated, comparer, False)
    )


def _effect_of(move: Move, fit: Fit, comparer: Comparer) -> Effect | None:
    if move.code == "no_floor":
        return None
    return effect_between(fit.used, fit.without(move), comparer, is_of_kh=move.code in _OF_KH)


def effect_between(used: Setting, right: Setting, comparer: Comparer, is_of_kh: bool) -> Effect | None:
    """At SLV, or else at the printed state where they differ most. Too low anywhere comes before too high."""
    effects = []
    for state in STATES:
        printed = comparer.printed[state]
        if not printed or (is_of_kh and "kh" not in printed and "beta" not in printed):
            continue
        one = _measures(used, state, comparer)
        other = _measures(right, state, comparer)
        for quantity in ("kh",) if is_of_kh else ("plateau", "long_period"):
            effect = Effect(quantity, state, one[quantity], other[quantity])  # type: ignore[arg-type]
            if other[quantity] > 0 and abs(effect.share) > _SMALLEST_EFFECT:
                effects.append(effect)
    at_slv = [effect for effect in effects if effect.state == "SLV"]
    if not at_slv:
        return max(effects, key=lambda effect: abs(effect.share), default=None)
    return next((effect for effect in at_slv if effect.share < 0), at_slv[0])


def _measures(setting: Setting, state: str, comparer: Comparer) -> dict[str, float]:
    values = comparer.state_values(setting, state)
    shape = values.shape(False, False, None)
    return {
        "plateau": float(np.ravel(shape.plateau)[0]),
        "long_period": float(spectra.ordinates(shape, floats([_LONG_PERIOD]))[0, 0]),
        "kh": float(values.values["kh"][0]),
    }


def unexplained_findings(fit: Fit, comparer: Comparer, values: dict[int, Value]) -> list[Finding]:
    """On the values that no cause reproduces. Those that only follow from another are not listed."""
    used = comparer.compared(fit.used)
    wrong = [at for at, value in values.items() if not value.agrees and not used.hits[at]]
    if not wrong:
        is_explained = any(move.kind == "mistake" for move in fit.moves)
        wrong = [] if is_explained else [at for at, value in values.items() if not value.agrees]
    following = comparer.compared(fit.used, follows_print=True).hits
    first = [at for at in wrong if not following[at]] or wrong

    groups: dict[str, list[Value]] = {}
    for at in first:
        value = values[at]
        # Beside a mistake that has its cause, it is the document's own calculation that this departs from.
        is_beside_cause = abs(used.computed[at] - value.computed) > 1e-9 and not fit.used.from_print
        if is_beside_cause:
            value = value._replace(computed=float(used.computed[at]))
        groups.setdefault("inconsistent" if is_beside_cause else _code_of(value, values), []).append(value)

    findings = []
    for code, group in groups.items():
        effect = None
        if code == "hazard_differs" and fit.used.from_print and _is_gone_on_from(group, comparer):
            effect = effect_between(fit.used, replace(fit.used, from_print=frozenset()), comparer, False)
        worst = max(group, key=lambda value: abs(_share(value)))
        parameters = {
            "values": partial(naming.listed, group),
            "percent": abs(100 * _share(worst)),
            "side": Term("check_findings.side_low" if _share(worst) < 0 else "check_findings.side_high"),
        }
        findings.append(Finding(code, "mistake", parameters, effect))
    return findings


def _is_gone_on_from(values: list[Value], comparer: Comparer) -> bool:
    """Not where a value is only repeated wrongly: the spectrum rests on the other."""
    for value in values:
        used = comparer.printed.get(value.reading.state, {}).get(value.reading.name)
        if used and used.line == value.reading.line:
            return True
    return False


def _share(value: Value) -> float:
    return value.printed / value.computed - 1 if value.computed else 1.0


def _code_of(value: Value, values: dict[int, Value]) -> str:
    reading = value.reading
    if reading.name == "st_top":
        return "st_table"
    if reading.name in HAZARD:
        return "hazard_differs"
    if reading.name == "beta":
        kh = [
            one for one in values.values() if (one.reading.name, one.reading.state) == ("kh", reading.state)
        ]
        if kh and all(one.agrees for one in kh):
            return "beta_not_used"
    return "unexplained"
