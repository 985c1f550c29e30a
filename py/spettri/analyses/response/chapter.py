"""The report's chapter, in the order of C7.11.3.1.2: model, input, analysis, results."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spettri.analyses.passages import by_case
from spettri.analyses.records import figures as record_figures
from spettri.analyses.records import tables as record_tables
from spettri.analyses.records.sentences import excess_sentences
from spettri.analyses.response import figures, sentences, tables
from spettri.analyses.response.result import SiteResponse
from spettri.analyses.response.rules.spectrum import FA_FORMULA, REGULARISING_FORMULAS, SHORTEST_PERIOD
from spettri.analyses.response.runs import PERIODS
from spettri.analyses.response.state import COMPARED_PERIODS, StateResponse
from spettri.base.text import printable
from spettri.base.translations import Words
from spettri.presentation.blocks import Text
from spettri.presentation.formula import general
from spettri.presentation.parts import Draft, Heading

_SOURCE_OF_CURVE = {"vucetic": "vucetic", "seed": "seed", "idriss": "shake", "rock": "shake"}


def chapter(results: Sequence[tuple[str, SiteResponse]], words: Words, has_names: bool) -> list[Draft]:
    """The method once, then each distinct analysis under the names of its cases."""
    return [*_method(words), *by_case(results, words, has_names, _case)]


def summary(result: SiteResponse, words: Words) -> str:
    """For the first page: each state's outcome, and which of them the report's action does not follow."""
    texts = []
    for state in result.states.values():
        text = sentences.result_sentence(result, state, words)
        # The action's amax is this, and not the mean of the peaks.
        if state.name in result.adopted_states:
            text += " " + words("response_report.regularised_start", amax=state.regularised.amax)
        texts.append(text)
    others = [name for name in result.states if name not in result.adopted_states]
    if others:
        texts.append(words("response_report.not_adopted", states=", ".join(others)))
    for name in others:
        texts += sentences.doubt_sentences(result.states[name], words)
    return f"{words('response_inputs.section')}. {' '.join(dict.fromkeys(texts))}"


def credits(results: Sequence[SiteResponse], words: Words) -> list[str]:
    """The method's sources, and those of the curves that were used."""
    keys = ["method", "regularisation"]
    for result in results:
        for stratum in result.model.strata:
            family = stratum.layer.curve.partition("_")[0]
            if not stratum.table and family != "linear":
                keys.append(_SOURCE_OF_CURVE.get(family, family))
    return [words(f"response_report.credit_{key}") for key in dict.fromkeys([*keys, "second_hand"])]


def _method(words: Words) -> list[Draft]:
    tc, tb, amax, td, f0 = REGULARISING_FORMULAS
    return [
        Heading(words("response_report.method")),
        Text(words("response_report.one_dimension")),
        Text(words("response_report.equivalent_linear")),
        Text(words("response_report.factors")),
        general(words, FA_FORMULA),
        Text(words("response_report.regularisation")),
        general(words, tc, tb, td),
        general(words, amax, f0),
        Text(words("response_report.limits")),
    ]


def _case(result: SiteResponse, words: Words, level: int) -> list[Draft]:
    parts: list[Draft] = [Heading(words("response.heading_model"), level)]
    if result.settings.response_basis:
        basis = printable(result.settings.response_basis)
        parts.append(Text(f"{words('response_inputs.response_basis')}: {basis}"))
    parts += [
        Text(sentences.model_sentence(result, words)),
        tables.model_table(result, words),
        *figures.curve_figures(result.model, words),
        tables.settings_table(result, words),
    ]
    for state in result.states.values():
        parts.append(Heading(words("response_report.input", state=state.name), level))
        parts += _input(state, words)
        parts.append(Heading(words("response_report.results", state=state.name), level))
        parts += _results(result, state, words)

    parts += [Heading(words("response_report.conclusion"), level), tables.results_table(result, words)]
    for state in result.states.values():
        parts += map(Text, sentences.comparison_sentences(result, state, words))
    if result.adopted_states:
        parts.append(Text(words("response_report.adopted", states=", ".join(result.adopted_states))))
    others = [name for name in result.states if name not in result.adopted_states]
    if others:
        parts.append(Text(words("response_report.not_adopted", states=", ".join(others))))
    return parts


def _input(state: StateResponse, words: Words) -> list[Draft]:
    suite = state.suite
    texts = [sentences.input_sentence(state, words), *excess_sentences(suite, words)]
    parts: list[Draft] = [Text(" ".join(texts))]
    if any(member.record.origin.earthquake for member in suite.members):
        table = record_tables.records_table(suite, words, with_files=False)
        parts.append(replace(table, title=f"{table.title}, {state.name}"))
    return [*parts, replace(record_figures.spectra_figure(suite, words), height=0.4)]


def _results(result: SiteResponse, state: StateResponse, words: Words) -> list[Draft]:
    texts = [sentences.result_sentence(result, state, words), _convergence(result, state, words)]
    parts: list[Draft] = [
        Text(" ".join([*texts, *sentences.doubt_sentences(state, words)])),
        tables.records_table(state, words),
        figures.depth_figure(state, words),
        figures.transfer_figure(state, words),
    ]
    if len(state.records) <= record_figures.MOST_STACKED:
        parts.append(figures.outputs_figure(state, words))
    parts.append(figures.spectra_figure(result, state, words))
    if state.regularised.has_plateau:
        parts.append(Text(_regularisation(state, words)))
    return parts


def _convergence(result: SiteResponse, state: StateResponse, words: Words) -> str:
    worst = state.most_strained
    layer = state.model.owners[int(worst.solution.peak_strains.argmax())]
    strain = words("response_report.largest_strain", strain=100 * worst.max_strain, layer=layer.number)
    if not all(record.converged for record in state.records):
        return strain
    return f"{strain} {words('response_report.all_converged', tolerance=result.settings.response_tolerance)}"


def _regularisation(state: StateResponse, words: Words) -> str:
    """What the formulas start from. Averaging cuts sharp peaks, so the reader is told by how much."""
    shape = state.regularised
    peaks = words("response_report.peaks", ta=shape.ta, tv=shape.tv)
    start = float(np.interp(SHORTEST_PERIOD, PERIODS, state.mean_psa))
    terms = words("response_report.terms", sa=shape.mean_acceleration, sv=shape.mean_velocity, start=start)
    text = f"{peaks} {terms}"
    ratio, period = state.largest_cut
    if ratio <= 1:
        return text
    first, last = COMPARED_PERIODS
    cut = words("response_report.cut", first=first, last=last, excess=100 * (ratio - 1), period=period)
    return f"{text} {cut}"
