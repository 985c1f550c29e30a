"""The warnings of one building, worded from the conditions that a batch also raises."""

import numpy as np

from spettri.analyses.assessment import ANALYSIS
from spettri.analyses.assessment.inputs import AFTER, BEFORE
from spettri.analyses.assessment.rules import SLD, SLV
from spettri.analyses.assessment.stock import Stock, is_sld_above_slv
from spettri.base.translations import Term
from spettri.core.action.design import unused_notice
from spettri.core.action.result import SeismicAction
from spettri.errors import Notice
from spettri.rules.return_period import STATES


def notices_of(stock: Stock, action: SeismicAction) -> tuple[Notice, ...]:
    """`stock` is the case as a single row."""
    notices = []
    for code, applies in stock.warnings.items():
        if applies[0]:
            notices += _worded(code, stock, action)
    return tuple(notice.in_language(action.inputs.lang) for notice in notices)


def _worded(code: str, stock: Stock, action: SeismicAction) -> list[Notice]:
    names = zip((*BEFORE, *AFTER), STATES * 2, strict=True)
    given = {name: state for name, state in names if action.inputs.is_stated(name)}
    first = next(iter(given))
    match code:
        case "capacity_kind_assumed":
            used = [state for state in given.values() if state in action.states]
            state = action.states["SLV" if "SLV" in used else used[-1]]
            return [
                Notice(
                    "assessment.capacity_kind_assumed", "C8.3", "capacity_kind", state=state.name, s=state.s
                )
            ]
        case "capacity_state_missing":
            return [
                Notice("assessment.capacity_state_missing", "", name, state=state)
                for name, state in given.items()
                if state not in action.states
            ]
        case "capacity_very_high":
            ratios = np.concatenate([stock.before.ratio[0, SLV:], stock.after.ratio[0, SLV:]])
            name = (*BEFORE[SLV:], *AFTER[SLV:])[np.nanargmax(ratios)]
            ratio = float(np.nanmax(ratios))
            return [Notice("assessment.capacity_very_high", "", name, state=given[name], ratio=ratio)]
        case "sld_above_slv":
            return _on_sld_above_slv(stock)
        case "input_unused":
            return [unused_notice(ANALYSIS.declarations["school"])]
    fixed = [
        Notice("assessment.demand_on_assumed_soil", "§8.3", "soil"),
        Notice("assessment.capacities_out_of_order", "", first),
        Notice("assessment.capacity_falls", "§8.4", list(given)[-1]),
        Notice("assessment.capacity_off_curve", "", "capacity_tr_method"),
        Notice("assessment.no_site_curve", "", "capacity_tr_method"),
        Notice("assessment.short_life", "C2.4.1", "vn", vn=action.inputs.vn),
        Notice("assessment.service_states_needed", "§8.3", "capacity_sld"),
        Notice("assessment.zeta_e_of_2018", "", "code"),
        Notice("assessment.q_of_new_structure", "C8.5.5", "existing"),
    ]
    return [notice for notice in fixed if notice.code == code]


def _on_sld_above_slv(stock: Stock) -> list[Notice]:
    notices = []
    for name, capacities, inputs in (("before", stock.before, BEFORE), ("after", stock.after, AFTER)):
        if is_sld_above_slv(capacities)[0]:
            condition = Term(f"assessment.{name}")
            sld, slv = capacities.given[0, [SLD, SLV]].tolist()
            notices.append(
                Notice("assessment.sld_above_slv", "", inputs[SLD], condition=condition, sld=sld, slv=slv)
            )
    return notices
