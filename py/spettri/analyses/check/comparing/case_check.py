"""The check of one case."""

from dataclasses import replace

import numpy as np

from spettri.analyses.check.comparing import hazard, mistakes, moves, remarks
from spettri.analyses.check.comparing.action import action_inputs, usual_warnings
from spettri.analyses.check.comparing.comparison import Comparer
from spettri.analyses.check.comparing.fitting import Fit, fitted
from spettri.analyses.check.comparing.moves import Move
from spettri.analyses.check.comparing.setting import Setting, stated_setting
from spettri.analyses.check.reading.case import PrintedCase, Statement
from spettri.analyses.check.result import KINDS, CaseCheck, Finding, Value
from spettri.arrays import floats
from spettri.base.jobs import Job
from spettri.core.inputs.printed.symbols import HAZARD, Reading
from spettri.errors import DataMissing
from spettri.rules.hazard_curve import national_ag_ceiling
from spettri.rules.return_period import STATES

_OF_THE_ROCK = ("tr", "vr", "cu", "ag", "tc_star")


def checked_case(case: PrintedCase) -> Job[CaseCheck]:
    """Recompute a case from its inputs, and explain what differs."""
    stated, findings = _located(stated_setting(case))
    readings = _compared_readings(case)
    if not case.is_ours:
        stated = _with_printed_inputs(stated, case, readings)
        readings = [reading for reading in readings if reading.name not in ("q", "qv")]
    readings = _with_components_settled(readings)
    comparer = Comparer(readings, case.earlier_hazard)
    has_site = stated.position is not None or stated.island is not None

    fit = yield from fitted(case, stated, comparer)
    if not has_site and _is_ag_in_tenths(comparer, fit.right):
        fit = yield from fitted(case, replace(stated, printed_ag_factor=10.0), comparer)
        fit.moves.insert(0, Move("ag_in_tenths", "mistake", {"printed_ag_factor": 10.0}))
    if work := _work_from_prose(case, comparer, fit):
        case.statements["work"] = [work]
        return (yield from checked_case(case))
    comparison = comparer.compared(fit.right)

    values = {}
    unchecked = []
    is_work_open = _is_work_open(case, comparer, fit)
    for at, reading in enumerate(readings):
        computed = float(comparison.computed[at])
        agrees = bool(comparison.hits[at])
        if fit.right.printed_ag_factor != 1 and reading.name == "ag":
            computed /= fit.right.printed_ag_factor
            agrees = False
        is_given = agrees and reading.name in HAZARD and not has_site
        is_open = is_work_open and reading.name in moves.OF_THE_WORK
        if np.isnan(computed) or is_given or is_open or _is_set_aside(reading, case):
            if reading.value or reading.name not in moves.OF_THE_WORK:
                unchecked.append(reading)
        else:
            values[at] = Value(_with_unit(reading, computed, comparer, fit.right), computed, agrees)
    if all(value.reading.name in ("st_top", "vr", "cu") and value.agrees for value in values.values()):
        values = {}

    findings += mistakes.cause_findings(fit, comparer)
    findings += mistakes.unexplained_findings(fit, comparer, values)
    life = case.stated("vn")
    if life and life.line and life.value != fit.right.vn:
        values[-1] = Value(_as_reading(life), fit.right.vn, False)
        findings.append(mistakes.life_stated_twice(case, fit, comparer))
    findings += remarks.doubts(case, fit, comparer)
    findings += remarks.conventions(case, fit, comparer)
    of_the_code = [reading for reading in unchecked if not _is_set_aside(reading, case)]
    not_given = [reading for reading in of_the_code if has_site or reading.name not in HAZARD]
    findings += remarks.gaps(case, fit, list(values.values()), not_given)
    inputs = action_inputs(case, fit.right, comparer)
    return CaseCheck(
        printed=case,
        inputs=inputs,
        values=tuple(values.values()),
        unchecked=tuple(unchecked),
        findings=tuple(sorted(findings, key=lambda finding: KINDS.index(finding.kind))),
        warnings=usual_warnings(inputs),
    )


def _located(setting: Setting) -> tuple[Setting, list[Finding]]:
    """Without its position if no hazard can be had there, and with the reason."""
    if setting.position is None:
        return setting, [] if setting.island else [Finding("no_coordinates", "gap")]
    try:
        if hazard.hazard_of(setting, 475) is not None:
            return setting, []
        finding = Finding("outside_grid", "doubt", {"lat": setting.position.lat, "lon": setting.position.lon})
    except DataMissing:
        finding = Finding("no_grid", "gap")
    return replace(setting, position=None), [finding]


def _compared_readings(case: PrintedCase) -> list[Reading]:
    """The results, with the stated CU and VR where they follow from other inputs."""
    readings = []
    for reading in case.readings:
        # Only a Spettri report states each q apart from its tables. Elsewhere the printed one is the input.
        if case.is_ours:
            readings.append(replace(reading, q=None))
        elif reading.name == "tr" and not reading.state:
            continue
        else:
            readings.append(reading)
    has_class = case.stated("use_class") or case.stated("cu")
    follows = {"cu": case.stated("use_class") and not case.is_ours, "vr": case.stated("vn") and has_class}
    for name in ("cu", "vr"):
        statement = case.stated(name)
        if follows[name] and statement and statement.line:
            readings.append(_as_reading(statement))
    return readings


def _as_reading(statement: Statement) -> Reading:
    assert statement.line
    text = f"{statement.value:g}"
    decimals = max(len(text.partition(".")[2]), 1 if statement.name == "cu" else 0)
    return Reading(
        name=statement.name, text=text, value=statement.value, decimals=decimals, line=statement.line
    )


def _is_set_aside(reading: Reading, case: PrintedCase) -> bool:
    """The spectra of a site-response analysis do not follow from a subsoil category."""
    return reading.state in case.value("adopted_states", ()) and reading.name not in _OF_THE_ROCK


def _with_printed_inputs(setting: Setting, case: PrintedCase, readings: list[Reading]) -> Setting:
    """With the inputs that stand among the results."""
    changes: dict[str, float] = {}
    for reading in readings:
        is_vertical = reading.is_vertical or reading.name == "qv"
        if reading.name in ("q", "qv") and reading.value >= 1 and reading.state != "SLO":
            name = ("qv" if is_vertical else "q") + ("_sld" if reading.state == "SLD" else "")
            is_labelled = any(one.line == reading.line for one in case.statements.get("q", []))
            known = case.stated(name)
            if not is_labelled and (known is None or known.line is not None):
                case.statements[name] = [Statement(name, reading.value, reading.line)]
                changes[name] = reading.value
        if reading.name == "beta" and setting.work == "embedded_wall" and 0 < reading.value <= 1:
            changes["wall_beta"] = reading.value
        # A declared ST above 1 says that the site is not at the foot of the relief.
        stated_ratio = case.stated("h_ratio")
        if reading.name == "st" and reading.value > 1 and stated_ratio and stated_ratio.line:
            changes["h_ratio"] = setting.h_ratio or 1.0
    return replace(setting, **changes)  # type: ignore[arg-type]


def _with_components_settled(readings: list[Reading]) -> list[Reading]:
    """A table of points is vertical if it has the vertical's TB and TC, whatever heading was last seen."""
    periods: dict[int, list[float]] = {}
    for reading in readings:
        if reading.period is not None:
            periods.setdefault(reading.table, []).append(reading.period)
    settled = []
    for reading in readings:
        if reading.period is not None and reading.name in ("elastic", "design"):
            first = list(dict.fromkeys(periods[reading.table]))[:3]
            has_corners = len(first) == 3 and first[0] == 0 and abs(first[2] - 3 * first[1]) < 0.003
            if has_corners:
                reading = replace(reading, is_vertical=first[1] == 0.05)
        settled.append(reading)
    return settled


def _is_ag_in_tenths(comparer: Comparer, setting: Setting) -> bool:
    """With no site to compare with, only an ag above any in Italy shows it."""
    periods = hazard.unclamped_periods(setting)
    above = []
    for state, tr in zip(STATES, periods.tolist(), strict=True):
        reading = comparer.printed[state].get("ag")
        if reading and reading.unit == "g":
            printed_tr = comparer.printed[state].get("tr")
            ceiling = national_ag_ceiling(floats([printed_tr.value if printed_tr else max(tr, 2475)]))[0]
            above.append(reading.value > 1.5 * ceiling)
    return bool(above) and all(above)


def _work_from_prose(case: PrintedCase, comparer: Comparer, fit: Fit) -> Statement | None:
    """The work that the text speaks of, unless kh is that of another: a sentence proves too little."""
    work = case.work_mentioned
    if work is None or case.stated("work") or not comparer.among(("kh",)).any():
        return None
    # Any β would pass as an embedded wall's.
    if work.value == "embedded_wall":
        return None
    if work.value == fit.right.work or _is_work_open(case, comparer, fit):
        return work
    return None


def _is_work_open(case: PrintedCase, comparer: Comparer, fit: Fit) -> bool:
    """Whether β may be an embedded wall's α·β, which is read from charts and cannot be recomputed."""
    if case.is_ours:
        return False
    if fit.right.work == "embedded_wall":
        return not comparer.among(("beta",)).any()
    kh = comparer.among(("kh",))
    if case.stated("work") or not kh.any():
        return False
    return not (comparer.compared(fit.used).hits & kh).any()


def _with_unit(reading: Reading, computed: float, comparer: Comparer, setting: Setting) -> Reading:
    """An acceleration that is printed with no unit, or the wrong one, with the unit that it really has."""
    if reading.name == "ag" and setting.ag_unit and reading.unit != "g":
        return replace(reading, unit=setting.ag_unit)
    if reading.name == "amax" and reading.state and not reading.unit:
        in_g = comparer.state_values(setting, reading.state).values["amax"][0]
        return replace(reading, unit="m/s2" if computed > 3 * in_g else "g")
    return reading
