"""The figures of a site response."""

import math
from dataclasses import replace
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np

from spettri.analyses.records.figures import marked, outline, single_traces, stacked_histories
from spettri.analyses.response.model import Model
from spettri.analyses.response.notices import is_example
from spettri.analyses.response.rules.curves import Curve, Tabulated, curve_values
from spettri.analyses.response.runs import PERIODS
from spettri.analyses.response.sentences import output_place
from spettri.analyses.response.state import RecordResponse, StateResponse
from spettri.analyses.response.tables import PROFILE_AXES, curve_label
from spettri.arrays import Floats, floats
from spettri.base.translations import Words, scripted
from spettri.presentation.blocks import Axis, Dash, Figure, Mark, Marker, Panel, Trace
from spettri.presentation.spectra import curve, plot_periods
from spettri.rules import spectra

if TYPE_CHECKING:
    from spettri.analyses.response.result import SiteResponse

_MOST_CURVES = 12
_MOST_BOUNDARIES = 20
_LAYER_COLOURS = ("#4477aa", "#ee6677", "#228833", "#b8a22e", "#33aacc", "#aa3377")
_LAYER_DASHES: tuple[Dash, ...] = ("solid", "dash", "dot", "dashdot")
_STRAINS = np.geomspace(1e-6, 0.03, 60)
_PLOTTED_FREQUENCIES = 400
_ROOM_FOR_SINGLES = 1.6
_LAST_PERIOD = float(PERIODS[-1])


def _titled(title: str, state: StateResponse, words: Words) -> str:
    """A figure travels alone, so its title says when its data are made up."""
    kinds = [record.member.kind for record in state.records]
    if is_example(state.model) and "example" not in kinds:
        return f"{title} {words('response.example_mark')}"
    return marked(title, kinds, words)


def spectra_figure(result: "SiteResponse", state: StateResponse, words: Words) -> Figure:
    """Each output and their mean, under the regularised spectrum and beside the code's."""
    traces = single_traces([(PERIODS, record.psa) for record in state.records], words("response.singles"))
    single_count = len(traces)
    traces.append(
        Trace(*curve(PERIODS, state.input_mean_psa), words("response.mean_input"), "ink", "dot", 1.3)
    )
    if state.simplified:
        _, _, tb, tc, td, _ = map(float, state.simplified)
        periods = plot_periods([tb, tc, td], _LAST_PERIOD)
        name = words("response.simplified", soil=result.category)
        traces.append(
            Trace(*curve(periods, spectra.ordinates(state.simplified, periods)), name, "ink", "dash", 1.5)
        )
    traces.append(Trace(*curve(PERIODS, state.mean_psa), words("response.mean_output"), "accent", width=2.2))
    shape = state.regularised
    if shape.has_plateau:
        periods = plot_periods([shape.tb, shape.tc, shape.td], _LAST_PERIOD)
        traces.append(
            Trace(*curve(periods, shape.ordinates(periods)), words("response.regularised"), "SLV", width=2.6)
        )

    title = words("response.figure_spectra", state=state.name, place=output_place(result, words))
    x = Axis(words("results.period_axis"), range=(0, _LAST_PERIOD))
    singles = max(float(record.psa.max()) for record in state.records)
    lines = max(ordinate or 0.0 for trace in traces[single_count:] for ordinate in trace.y)
    # One record's spike must not flatten the lines that are to be compared.
    top = max(lines, min(singles, _ROOM_FOR_SINGLES * lines))
    y = Axis(scripted("S_{a} [g]"), range=(0, 1.05 * top))
    return Figure("response_spectra", _titled(title, state, words), x, y, traces, height=0.5)


def transfer_figure(state: StateResponse, words: Words) -> Figure:
    """From the outcrop to the surface, at small strains and as the records left the soil."""
    transfer = state.transfer
    frequencies = transfer.frequencies
    lowest = min(0.1 * float(frequencies[-1]) / 25, 0.25 * (state.fundamental_frequency or 1))
    first = max(int(np.searchsorted(frequencies, lowest)), 1)
    places = sorted(set(np.geomspace(first, len(frequencies) - 1, _PLOTTED_FREQUENCIES).round().astype(int)))
    shown = frequencies[places]
    traces = []
    for values, fundamental, key, colour, dash in _transfer_lines(state):
        name = words(f"response.{key}")
        if fundamental:
            name += scripted(": f_{0} = ") + f"{words.number(fundamental, 2)} Hz"
        traces.append(Trace(*curve(shown, values[places]), name, colour, dash, 1.8))
    ticks = [
        tick
        for tick in (0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100)
        if shown[0] <= tick <= shown[-1]
    ]
    x = Axis(
        words("response.frequency_axis"), log=True, range=(float(shown[0]), float(shown[-1])), ticks=ticks
    )
    title = _titled(words("response.figure_transfer", state=state.name), state, words)
    highest = max(float(transfer.at_small_strain.max()), float(state.mean_transfer.max()))
    y = Axis(words("response.transfer_axis"), range=(0, 1.1 * highest))
    return Figure("response_transfer", title, x, y, traces, height=0.36)


def _transfer_lines(state: StateResponse) -> list[tuple[Floats, float | None, str, str, Dash]]:
    small = state.transfer.at_small_strain
    return [
        (small, state.transfer.fundamental(small), "small_strain", "ink", "dash"),
        (state.mean_transfer, state.fundamental_frequency, "strained", "accent", "solid"),
    ]


def depth_figure(state: StateResponse, words: Words) -> Figure:
    """Peak acceleration, strain and stress, and the G and D that go with them, of each record."""
    model = state.model
    depths = model.depths
    boundaries = [Mark(stratum.top, "", axis="y") for stratum in model.strata[1:]]
    if len(boundaries) > _MOST_BOUNDARIES:
        boundaries = []
    panels: list[Panel] = []
    for name, (title, factor, _) in PROFILE_AXES.items():
        values = factor * state.profiles[name]
        at = depths if name == "pga" else model.middles
        is_first = not panels
        label = words("response.singles") if is_first else ""
        traces = single_traces([(row, at) for row in values], label)
        label = words("records.mean") if is_first else ""
        marker: Marker | None = "circle" if len(at) == 1 else None
        traces.append(Trace(*curve(values.mean(axis=0), at), label, "accent", marker=marker))
        panels.append(Panel(_narrow_axis(scripted(title), float(values.max())), traces, boundaries))

    first, *others = panels
    y = Axis(words("soil.depth_axis"), range=(float(depths[-1]), 0))
    title = _titled(words("response.figure_depth", state=state.name), state, words)
    return Figure("response_depth", title, first.x, y, first.traces, first.marks, height=0.5, beside=others)


def _narrow_axis(title: str, largest: float) -> Axis:
    """From zero, with the two or three round ticks that a panel has room for."""
    end = 1.08 * largest or 1.0
    decade = 10.0 ** math.floor(math.log10(end / 3))
    step = next(decade * factor for factor in (1, 2, 5, 10) if end / (decade * factor) < 3)
    return Axis(title, range=(0, end), ticks=[round(step * at, 12) for at in range(int(end / step) + 1)])


def curve_figures(model: Model, words: Words) -> list[Figure]:
    """G/G0 and damping of each layer, at its mid-height where they change with depth."""
    numbers_by_curve: dict[tuple[Curve, str], list[str]] = {}
    for stratum in model.strata:
        places = model.places_of(stratum)
        drawn = model.column.curves[places[len(places) // 2]]
        numbers_by_curve.setdefault((drawn, curve_label(stratum, words)), []).append(str(stratum.number))
    every = -(-len(numbers_by_curve) // _MOST_CURVES)
    styles = zip(cycle(_LAYER_COLOURS), cycle(_LAYER_DASHES))

    moduli = []
    dampings = []
    for (drawn, label), numbers in list(numbers_by_curve.items())[::every]:
        strains = _strains_of(drawn)
        ratio, damping = curve_values(drawn, strains)
        colour, dash = next(styles)
        layers = ", ".join(numbers[:6])
        if len(numbers) > 6:
            layers += "…"
        name = f"{layers}: {label}"
        moduli.append(Trace((100 * strains).tolist(), ratio.round(5).tolist(), name, colour, dash, 1.8))
        dampings.append(replace(moduli[-1], y=(100 * damping).round(3).tolist()))

    x = Axis(words("response.strain_axis"), log=True, range=(1e-4, 3), ticks=[0.0001, 0.001, 0.01, 0.1, 1])
    ending = f" ({words('response.some_layers')})" if every > 1 else ""
    y = Axis(scripted("G/G_{0}"), range=(0, 1.05))
    return [
        Figure("response_moduli", words("response.figure_moduli") + ending, x, y, moduli, height=0.36),
        Figure(
            "response_damping",
            words("response.figure_damping") + ending,
            x,
            Axis("D [%]"),
            dampings,
            height=0.36,
        ),
    ]


def _strains_of(drawn: Curve) -> Floats:
    """A table is drawn through its own points."""
    if not isinstance(drawn, Tabulated):
        return floats(_STRAINS)
    inside = [
        one for one in (*drawn.modulus_strains, *drawn.damping_strains) if _STRAINS[0] < one < _STRAINS[-1]
    ]
    return floats(sorted({_STRAINS[0], *inside, _STRAINS[-1]}))


def history_figure(state: StateResponse, record: RecordResponse, words: Words) -> Figure:
    """One output record over its input."""
    reach = 1.08 * max(record.pga, record.member.pga)
    traces = [
        Trace(*outline(record.acceleration, record.dt), words("response.output"), "accent", width=1),
        Trace(*outline(record.member.acceleration, record.dt), words("response.input"), "SLV", width=0.7),
    ]
    x = Axis(words("records.time_axis"), range=(0, record.dt * len(record.acceleration)))
    y = Axis(words("records.acceleration_axis"), range=(-reach, reach))
    title = _titled(words("response.figure_history", state=state.name, name=record.name), state, words)
    return Figure("response_history", title, x, y, traces, height=0.3)


def outputs_figure(state: StateResponse, words: Words) -> Figure:
    """All the output records to one scale."""
    title = _titled(words("response.figure_outputs", state=state.name), state, words)
    histories = [(record.acceleration, record.dt) for record in state.records]
    return stacked_histories("response_outputs", title, histories, words)
