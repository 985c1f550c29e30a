"""The checks that depend on the site. Their conditions take arrays, so a batch raises the same warnings.

A limit state that the user's hazard rows do not cover is NaN here, and raises none of them.
"""

from typing import Any

import numpy as np

from spettri.arrays import Bools, Floats, floats
from spettri.base.translations import Term
from spettri.core.action.design import Design
from spettri.core.action.parameters import SLD, SLV, Parameters
from spettri.core.action.q_guide import is_irregular_masonry
from spettri.errors import Notice
from spettri.rules import base_shear, behaviour, coefficients, liquefaction, spectra
from spettri.rules.return_period import STATES
from spettri.rules.spectra import Shape


def site_conditions(design: Design, p: Parameters, shapes: dict[str, Shape]) -> dict[str, Bools]:
    """By warning code, where it applies. A code that the design rules out is left out."""
    inputs = design.inputs
    conditions: dict[str, Any] = {}
    if coefficients.beta_table(inputs.work, inputs.code):
        conditions["ag_above_beta_table"] = (p.ag > coefficients.TABLE_AG_LIMIT).any(axis=-1)
    if inputs.code == 2018 and design.behaviour.q > inputs.q_sld:
        design_ordinates = _at_critical_periods(shapes["horizontal_design"], design, p)
        conditions["slv_below_sld"] = (design_ordinates[..., SLV] < design_ordinates[..., SLD]).any(axis=0)
    if _is_liquefaction_left_to_amax(design):
        amax = p.amax[..., SLV]
        is_weak = liquefaction.weak_shaking(amax * design.ground.topo_margin)
        is_exempt = is_weak & (not design.ground.is_soil_assumed)
        conditions["liquefaction_not_excluded"] = ~is_exempt & ~np.isnan(amax)
    if inputs.weight is not None and design.period is not None:
        is_too_long = design.period > _longest_static_period(p)
        is_too_irregular = not inputs.regular_height and not is_irregular_masonry(inputs)
        conditions["static_method_not_allowed"] = is_too_long | is_too_irregular
    return conditions


def _is_liquefaction_left_to_amax(design: Design) -> bool:
    """The ground or the user's data raise the question, and nothing known of the ground settles it."""
    exemptions = design.liquefaction_exemptions.values()
    if any(exemptions) or design.has_liquefaction_check:
        return False
    return design.ground.soil in ("D", "") or any(met is not None for met in exemptions)


def _longest_static_period(p: Parameters) -> Floats:
    """At SLV, or without it the shortest of the other states'."""
    by_state = base_shear.longest_static_period(p.tc, p.td)
    at_slv = by_state[..., SLV]
    return floats(np.where(np.isnan(at_slv), np.fmin.reduce(by_state, axis=-1), at_slv))


def site_notices(design: Design, p: Parameters, shapes: dict[str, Shape]) -> list[Notice]:
    """The warnings of `site_conditions`, for one site."""
    applies = {code for code, condition in site_conditions(design, p, shapes).items() if condition}
    notices = []
    if "ag_above_beta_table" in applies:
        states = ", ".join(s for s, ag in zip(STATES, p.ag, strict=True) if ag > coefficients.TABLE_AG_LIMIT)
        is_for_walls = coefficients.beta_table(design.inputs.work, design.inputs.code) == "beta_m"
        clause = "Tab. 7.11.II" if is_for_walls else "Tab. 7.11.I"
        notices.append(Notice("checks.ag_above_beta_table", clause, "work", states=states))
    if "slv_below_sld" in applies:
        notices.append(_slv_below_sld(design, p))
    if "liquefaction_not_excluded" in applies:
        amax = float(p.amax[SLV])
        basis: Term | str = ""
        if design.ground.is_soil_assumed:
            basis = Term("checks.on_assumed_soil")
        elif liquefaction.weak_shaking(floats(amax)):
            basis = Term("checks.on_assumed_topo")
        notices.append(
            Notice("checks.liquefaction_not_excluded", "§7.11.3.4.2", "water_table", amax=amax, basis=basis)
        )
    if "static_method_not_allowed" in applies:
        longest = float(_longest_static_period(p))
        notices.append(Notice("checks.static_method_not_allowed", "§7.3.3.2", "weight", longest=longest))
    return notices


def _slv_below_sld(design: Design, p: Parameters) -> Notice:
    suggested = rounded_down(min(design.behaviour.q, q_prime(design, p)))
    # An adopted spectrum, or the user's own hazard, can leave even the elastic SLV spectrum too low.
    if suggested < 1:
        return Notice("adoption.slv_below_sld", "§7.3.1", "q")
    return Notice("checks.slv_below_sld", "§7.3.1, C7.3.1", "q", q=suggested)


def q_prime(design: Design, p: Parameters) -> float:
    """q′ of one site at the structure's period; with no period, the least over the spectrum."""
    eta = np.ones(len(STATES))
    if design.behaviour.horizontal[SLD] is None:
        # An elastic SLD spectrum keeps its damping, which no q at SLV does.
        eta[SLD] = design.eta
    shape = spectra.horizontal_shape(p.ag, p.f0, p.s, (p.tb, p.tc, p.td), eta)
    elastic = _at_critical_periods(shape, design, p)
    return float(behaviour.q_matching_sld(design.inputs.q_sld, elastic[..., SLV], elastic[..., SLD]).min())


def rounded_down(q: float) -> float:
    """To two decimals, so that a limit typed back from the screen is still met."""
    return float(np.floor(100 * q) / 100)


def _at_critical_periods(shape: Shape, design: Design, p: Parameters) -> Floats:
    """(period, ..., state). Two spectra come closest at a TB or a TC of either."""
    if design.period is not None:
        return spectra.ordinates(shape, floats(design.period)[..., None])[None]
    periods = np.stack([p.tb[..., SLD], p.tb[..., SLV], p.tc[..., SLD], p.tc[..., SLV]])
    return spectra.ordinates(shape, periods[..., None])
