"""The loss curve, and the capacities on the site's hazard curve."""

from dataclasses import replace

import numpy as np

from spettri.analyses.assessment import ANALYSIS, rules
from spettri.analyses.assessment.result import Assessment
from spettri.analyses.assessment.site_curve import SiteCurve
from spettri.analyses.assessment.tables import classified, loss_frequencies
from spettri.analyses.extension import SiteRows
from spettri.arrays import floats
from spettri.base.translations import Words
from spettri.presentation.blocks import Axis, Block, Dash, Figure, Marker, Text, Trace
from spettri.rules.return_period import STATES

_LOOKS: dict[str, tuple[str, Dash, Marker]] = {
    "before": ("SLV", "solid", "circle"),
    "after": ("SLD", "dash", "square"),
}
_LABEL_SHIFT = 0.45
_LAST_LABEL = 9.55
_TICKS = (30, 50, 101, 201, 475, 975, 2475)


def loss_figure(result: Assessment, words: Words) -> Figure | None:
    """On linear axes, so that the area under each curve is its PAM."""
    conditions = classified(result)
    if not conditions:
        return None
    costs = [*rules.REPAIR_COSTS.tolist(), rules.REBUILDING_COST, rules.REBUILDING_COST]
    new = rules.frequencies(floats(result.action.design.life.tr)).tolist()
    x = [*loss_frequencies(dict(zip(STATES, new, strict=True))), 0]
    traces = [Trace(x, costs, words("assessment.like_new"), "muted", "dot", 1.3)]
    for name, safety in conditions.items():
        colour, dash, marker = _LOOKS[name]
        x = loss_frequencies(safety.frequencies)
        traces.append(Trace([*x, 0], costs, words(f"assessment.{name}"), colour, dash, 2.2))
        hover = ["SLID", *STATES, "SLR"]
        traces.append(Trace(x, costs[:-1], colour=colour, width=0, marker=marker, size=7, hover=hover))
    # Once only, and to the right of the outermost points, where the curves leave room.
    outermost = np.max([loss_frequencies(safety.frequencies) for safety in conditions.values()], axis=0)
    x = np.minimum(outermost[1:5] + _LABEL_SHIFT, _LAST_LABEL).tolist()
    traces.append(Trace(x, costs[1:5], colour="muted", width=0, labels=STATES))
    x_axis = Axis(words("assessment.frequency_axis"), range=(0, 10.2))
    y_axis = Axis(words("assessment.cost_axis"), range=(0, 105))
    return Figure("loss_curve", words("assessment.loss_curve"), x_axis, y_axis, traces, height=0.45)


def curve_blocks(result: Assessment, words: Words) -> list[Block]:
    """The site's curve, and a note if it leaves out a capacity. Nothing if no capacity is on it."""
    conditions = result.conditions.values()
    if not any(safety.site_tr for safety in conditions):
        return []
    blocks: list[Block] = [_curve_figure(result, words)]
    if any(safety.capacity.keys() - safety.site_tr.keys() for safety in conditions):
        blocks.append(Text(words("assessment.not_on_curve"), "note"))
    return blocks


def _curve_figure(result: Assessment, words: Words) -> Figure:
    """ag and ag·S apart, with each capacity where it meets ag·S."""
    curve = SiteCurve(SiteRows.of_action(result.action, ANALYSIS))
    periods = curve.dense_periods()
    x = periods.round(2).tolist()
    amax = curve.amax(periods)[0].round(5).tolist()
    traces = [
        Trace(x, amax, words("assessment.curve_amax"), "ink"),
        Trace(x, curve.ag(periods)[0].round(5).tolist(), words("assessment.curve_ag"), "muted", "dot", 1.5),
    ]
    for name, safety in result.conditions.items():
        colour, _, marker = _LOOKS[name]
        states = list(safety.site_tr)
        tr = list(safety.site_tr.values())
        y = [safety.capacity[state] for state in states]
        if states:
            label = words(f"assessment.{name}")
            # The later marker is the smaller, so that both show where two capacities are equal.
            size = 12 if name == "before" else 7
            points = Trace(tr, y, label, colour, width=0, marker=marker, size=size, labels=states)
            traces.append(replace(points, has_labels_below=name == "before"))
    ticks = [tick for tick in _TICKS if x[0] <= tick <= x[-1]]
    x_axis = Axis(words("assessment.tr_axis"), log=True, range=(0.9 * x[0], 1.1 * x[-1]), ticks=ticks or None)
    y_axis = Axis(words("assessment.acceleration_axis"), range=(0, 1.15 * max(amax)))
    return Figure("capacity_curve", words("assessment.curve"), x_axis, y_axis, traces, height=0.45)
