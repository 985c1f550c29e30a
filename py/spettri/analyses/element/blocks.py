"""The sentences, tables and figure of a non-structural element."""

from typing import Any

from spettri.analyses.element import ANALYSIS, rules
from spettri.analyses.element.result import Element
from spettri.analyses.passages import data_table
from spettri.base.translations import Words, scripted
from spettri.presentation.blocks import (
    STATE_DASH,
    Axis,
    Block,
    Cell,
    Figure,
    Mark,
    Table,
    Text,
    Trace,
    number_cell,
)
from spettri.presentation.spectra import curve


def result_blocks(result: Element, words: Words) -> list[Block]:
    """The conclusion first, and then what it rests on."""
    return [
        Text(findings(result, words)),
        spectrum_figure(result, words),
        action_table(result, words),
        Text(basis(result, words)),
        input_table(result, words),
    ]


def findings(result: Element, words: Words) -> str:
    """Sa and Fa at the main limit state."""
    name = result.action.main_state.name
    state = result[name]
    period = result.inputs.element_period
    key = "element.peak" if period is None else "element.at_period"
    element = words("element.of_element")
    if kind := result.inputs.element_kind:
        element = words("element.of_kind", kind=words(f"element_inputs.element_kind_{kind}"))
    place = _place(result, words)
    sentences = [words(key, state=name, element=element, place=place, period=period, sa=state.sa)]
    q = words(f"element.q_{_q_origin(result)}", q=result.q)
    if state.force is None:
        sentences.append(words("element.share", q=q, share=state.sa_over_q))
    else:
        sentences.append(words("element.force", q=q, force=state.force, weight=result.inputs.element_weight))
    return " ".join(sentences)


def _place(result: Element, words: Words) -> str:
    if result.floor.is_isolated:
        return words("element.place_isolated")
    if result.floor.height_ratio is None:
        return words("element.place_modes")
    if result.inputs.element_height is None:
        return words("element.place_top")
    return words("element.place_height", z=result.inputs.element_height)


def _q_origin(result: Element) -> str:
    if result.inputs.element_q is not None:
        return "stated"
    return "derived" if result.inputs.element_kind else "assumed"


def basis(result: Element, words: Words) -> str:
    """The method's own parameters for this building."""
    floor = result.floor
    sentences = []
    if floor.is_isolated:
        key = "element.isolated_general" if floor.modes else "element.isolated"
        sentences.append(words(key, period=floor.period))
    elif floor.height_ratio is not None:
        sentences.append(words("element.height_ratio", ratio=floor.height_ratio))
    if floor.method == "frame":
        sentences.append(
            words("element.frame_row", period=floor.period, **rules.frame_row(floor.period)._asdict())
        )
    if floor.participation is not None:
        storeys = result.action.inputs.storeys
        key = "element.participation" if storeys else "element.participation_assumed"
        sentences.append(words(key, gamma=floor.participation))
    if floor.modes:
        is_bounded = floor.is_envelope_asked or any(map(floor.is_low, result.action.states.values()))
        sentences.append(words("element.bound_everywhere" if is_bounded else "element.bound_after_period"))
    return " ".join(sentences)


def action_table(result: Element, words: Words) -> Table:
    """Sa, Sa/qa and, with a weight, Fa."""
    has_weight = result.inputs.element_weight is not None
    header = [words("results.state"), *map(scripted, ("a_{g}·S [g]", "S_{a} [g]", "S_{a}/q_{a} [g]"))]
    if has_weight:
        header.append(scripted("F_{a} [kN]"))
    rows = []
    for name, state in result.states.items():
        numbers = (result.action.states[name].amax, state.sa, state.sa_over_q)
        row = [Cell(name), *(number_cell(words, number) for number in numbers)]
        if has_weight:
            row.append(number_cell(words, state.force, 2))
        rows.append(row)
    return Table("element_action", words("element.action"), header, rows, words("element.action_note"))


def input_table(result: Element, words: Words) -> Table:
    """What the method used, and where it comes from."""
    action = result.action
    floor = result.floor
    inputs = result.inputs
    values: dict[str, Any] = {"element_method": floor.method}
    if floor.height_ratio is not None:
        values["height"] = action.inputs.height
        values["element_height"] = (
            action.inputs.height if inputs.element_height is None else inputs.element_height
        )
    if floor.participation is not None:
        values["storeys"] = action.inputs.storeys
    if not floor.is_isolated:
        values["period"] = floor.period
    if floor.modes:
        if not floor.is_isolated or len(floor.modes) > 1:
            values["damping"] = action.inputs.damping
        for name in ("mode1_factor", "mode2_period", "mode2_factor", "mode3_period", "mode3_factor"):
            values[name] = getattr(inputs, name)
        values["element_damping"] = inputs.element_damping
    values["element_period"] = inputs.element_period
    values["element_weight"] = inputs.element_weight
    values["element_kind"] = inputs.element_kind

    rows = {
        name: (value, "stated" if action.inputs.is_stated(name) else "assumed")
        for name, value in values.items()
    }
    if "period" in rows:
        rows["period"] = (floor.period, action.origin("period"))
    rows["element_q"] = (result.q, _q_origin(result))
    return data_table(ANALYSIS, rows, words)


def spectrum_figure(result: Element, words: Words) -> Figure:
    """The floor spectrum of each limit state at the element's height, and the ground's for comparison."""
    periods = result.periods()
    period = result.inputs.element_period
    traces = []
    for name, state in result.states.items():
        traces.append(Trace(*curve(periods, result.spectrum(name, periods)), name, name, STATE_DASH[name]))
        if period is not None:
            traces.append(Trace([period], [state.sa], colour=name, width=0, marker="circle", size=7))
    main = result.action.main_state
    ground = curve(periods, result.floor.ground_spectrum(main, periods))
    traces.append(Trace(*ground, words("element.ground", state=main.name), "muted", "solid", 1.2))
    marks = [Mark(result.floor.period, scripted("T_{is}" if result.floor.is_isolated else "T_{1}"))]
    if period is not None:
        marks.append(Mark(period, scripted("T_{a}"), "ink"))
    x = Axis(words("element.period_axis"), range=(0, float(periods[-1])))
    title = words("element.spectra", place=_place(result, words))
    return Figure("floor_spectrum", title, x, Axis(scripted("S_{a} [g]")), traces, marks, height=0.45)


def points_table(result: Element, words: Words) -> Table:
    """The floor spectra, a column for each limit state."""
    periods = result.periods()
    columns = [periods.tolist(), *(result.spectrum(name, periods).tolist() for name in result.states)]
    rows = [[number_cell(words, value, 4) for value in row] for row in zip(*columns, strict=True)]
    header = [scripted("T_{a} [s]"), *(f"{name} [g]" for name in result.states)]
    return Table("floor_points", words("element.spectra", place=_place(result, words)), header, rows)
