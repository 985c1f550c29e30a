"""The whole assessment on arrays: a batch's rows, or a single site as one row."""

from typing import Any, NamedTuple

import numpy as np

from spettri.analyses.assessment import rules
from spettri.analyses.assessment.capacities import Capacities, capacities_of
from spettri.analyses.assessment.inputs import AFTER, BEFORE, AssessmentInputs
from spettri.analyses.assessment.rules import SLC, SLD, SLO, SLV
from spettri.analyses.extension import RowResults, SiteRows
from spettri.arrays import Bools, Floats
from spettri.rules.return_period import STATES

SUSPECT_RATIO = 2.5
"""Past this many times the demand, a capacity is more likely in m/s², or a ratio."""


class Stock(NamedTuple):
    """Arrays go by row."""

    before: Capacities
    after: Capacities
    required_zeta_e: Floats
    """NaN where §8.4 sets none, or where it is not known."""
    verdict: Any
    """"met", "not_met", "undetermined" or "no_minimum"; "" with no intervention."""
    warnings: dict[str, Bools]


def assess(rows: SiteRows) -> Stock:
    """Raises InputError for a choice that the site does not allow."""
    before = capacities_of(rows, BEFORE)
    after = capacities_of(rows, AFTER)
    required, verdict = _against_minimums(rows, before, after)
    return Stock(before, after, required, verdict, _warnings(rows, before, after))


def row_results(stock: Stock) -> RowResults:
    """The batch's columns. Off the site's curve there is no return period."""
    columns: dict[str, Any] = {"required_zeta_e": stock.required_zeta_e, "verdict": stock.verdict}
    for suffix, capacities in (("", stock.before), ("_after", stock.after)):
        columns[f"zeta_e{suffix}"] = capacities.zeta_e
        columns[f"pam{suffix}"] = capacities.pam
        columns[f"risk_class{suffix}"] = rules.class_names(rules.risk_class(capacities.pam, capacities.is_v))
    site_tr = np.where(stock.before.is_off_curve, np.nan, stock.before.site_tr)
    for at, state in enumerate(STATES):
        columns[f"capacity_tr_{state}"] = stock.before.tr[:, at]
        columns[f"site_tr_{state}"] = site_tr[:, at]
    return RowResults(columns, stock.warnings)


def _against_minimums(rows: SiteRows, before: Capacities, after: Capacities) -> tuple[Floats, Any]:
    inputs = rows.design.inputs.of(AssessmentInputs)
    count = len(rows.tr)
    if inputs.intervention is None:
        return np.full(count, np.nan), np.full(count, "", object)
    asked = rules.requirements(inputs.intervention, rows.design.inputs.use_class, inputs.school)
    if not asked:
        return np.full(count, np.nan), np.full(count, "no_minimum", object)

    minimum = rules.LEAST_ZETA.get(inputs.intervention, rules.IMPROVED_ZETA)
    # A rise is measured at one limit state: that of ζE after the work, once there is one.
    is_at_slv = ~np.isnan(after.ratio[:, SLV])
    start = np.where(is_at_slv, before.ratio[:, SLV], before.ratio[:, SLC])
    start = np.where(np.isnan(after.zeta_e), before.zeta_e, start)
    origins = {"minimum": np.zeros(count), "gain": start}
    least = {"minimum": minimum, "gain": rules.IMPROVED_GAIN}
    reached = np.array([after.zeta_e - origins[name] for name in asked])
    needed = np.array([[least[name]] for name in asked])

    verdict = np.full(count, "undetermined", object)
    verdict[(rules.settled(reached - needed) < 0).all(axis=0)] = "not_met"
    # The real ground may amplify more than the assumed one, and a pass must survive that.
    ground = rows.design.ground
    is_on_rock = inputs.capacity_kind in ("ag", "ag_scaled")
    margin = 1.0 if is_on_rock else ground.topo_margin
    if not ground.is_soil_assumed:
        verdict[(rules.settled(reached / margin - needed) >= 0).all(axis=0)] = "met"
    if len(asked) > 1:
        return np.full(count, np.nan), verdict
    return origins[asked[0]] + least[asked[0]], verdict


def _warnings(rows: SiteRows, before: Capacities, after: Capacities) -> dict[str, Bools]:
    """By code, in the order in which they are shown."""
    action = rows.design.inputs
    inputs = action.of(AssessmentInputs)
    is_given = ~np.isnan(before.given) | ~np.isnan(after.given)
    is_used = is_given & ~np.isnan(rows.amax)
    is_amplified = rules.settled(rows.amax / rows.ag) != 1
    highest = np.fmax(before.ratio, after.ratio)[:, SLV:]
    is_off_curve = (before.is_off_curve | after.is_off_curve).any(axis=1)
    asks_for_school = inputs.intervention == "improvement" and action.use_class == "III"
    conditions: dict[str, Any] = {
        "capacity_kind_assumed": (is_used & is_amplified).any(axis=1) & (inputs.capacity_kind is None),
        "demand_on_assumed_soil": rows.design.ground.is_soil_assumed,
        "capacity_state_missing": (is_given & ~is_used).any(axis=1),
        "capacity_very_high": (highest > SUSPECT_RATIO).any(axis=1),
        "capacities_out_of_order": _is_out_of_order(before) | _is_out_of_order(after),
        "sld_above_slv": is_sld_above_slv(before) | is_sld_above_slv(after),
        "capacity_falls": (after.given < before.given).any(axis=1),
        "capacity_off_curve": is_off_curve & (inputs.capacity_tr_method == "site"),
        "no_site_curve": (is_used & rows.is_adopted).any(axis=1),
        "short_life": rows.vn < rules.LIFE_FOR_ASSESSMENT,
        "service_states_needed": ~is_given[:, :SLV].any(axis=1) & (action.use_class == "IV"),
        "zeta_e_of_2018": action.code == 2008,
        "q_of_new_structure": action.system is not None and not action.existing,
        "input_unused": inputs.school is not None and not asks_for_school,
    }
    has_data = is_given.any(axis=1)
    return {code: has_data & applies for code, applies in conditions.items()}


def is_sld_above_slv(capacities: Capacities) -> Bools:
    """The decree provides for this, but a swap or a wrong unit looks the same and changes the class."""
    # As typed, since equal capacities on rock differ once each is multiplied by its own S.
    is_above: Bools = capacities.given[:, SLD] > capacities.given[:, SLV]
    return is_above


def _is_out_of_order(capacities: Capacities) -> Bools:
    amax = capacities.amax
    is_out: Bools = (amax[:, SLO] > amax[:, SLD]) | (amax[:, SLV] > amax[:, SLC])
    return is_out
