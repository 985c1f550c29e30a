"""What the page shows under the inputs."""

from spettri.analyses.context import Context
from spettri.analyses.records.figures import spectra_figure as input_figure
from spettri.analyses.records.file_tables import units_table
from spettri.analyses.records.inputs import RecordInputs
from spettri.analyses.records.pool import read_entries
from spettri.analyses.records.view import archive_parts, input_control
from spettri.analyses.response import figures, sentences, tables
from spettri.analyses.response.adoption import standing_of
from spettri.analyses.response.case import asked_states
from spettri.analyses.response.result import SiteResponse
from spettri.analyses.response.state import StateResponse
from spettri.base.jobs import finish
from spettri.base.translations import Words
from spettri.errors import SpettriError
from spettri.presentation.blocks import Text
from spettri.presentation.controls import Control, Controls, ViewPart
from spettri.rules.return_period import STATES


def view(context: Context, result: SiteResponse | None) -> list[ViewPart]:
    """The states and their adoption first; then one state's results, its input, and the model."""
    words = context.words
    entries = finish(read_entries(context.inputs.of(RecordInputs)))
    parts: list[ViewPart] = [*units_table(entries, words), _state_switches(context)]
    parts += _adoption_parts(context, result)
    if not entries and context.inputs.is_stated("response_states"):
        return [*parts, *_lacking_records(context)]
    if result is None:
        return parts
    shown = context.shown.get("state", "SLV")
    state = result.states.get(shown) or list(result.states.values())[-1]
    parts.append(tables.results_table(result, words))
    if len(result.states) > 1:
        choices = [(name, name) for name in result.states]
        picker = Control("choice", "show", words("response.shown_state"), "state", state.name, choices)
        parts.append(Controls("response_shown", [picker]))
    outcome = [sentences.result_sentence(result, state, words)]
    outcome += sentences.comparison_sentences(result, state, words)
    parts += [
        Text(" ".join(outcome)),
        figures.spectra_figure(result, state, words),
        figures.depth_figure(state, words),
        figures.transfer_figure(state, words),
        tables.records_table(state, words),
        *_output_parts(context, state),
        Text(words("response.heading_input"), "heading"),
        Text(f"{sentences.input_sentence(state, words)} {words('response.records_elsewhere')}"),
        input_figure(state.suite, words),
        Text(words("response.heading_model"), "heading"),
        tables.model_table(result, words),
        Text(sentences.model_sentence(result, words)),
    ]
    return [*parts, *figures.curve_figures(result.model, words)]


def _lacking_records(context: Context) -> list[ViewPart]:
    """The frame stops offering the example once the analysis is asked for, records or not."""
    example = Control("button", "try_example", context.words("response.try_example"))
    return [Controls("response_example", [example]), *archive_parts(context)]


def _state_switches(context: Context) -> Controls:
    words = context.words
    asked = asked_states(context)
    if not context.inputs.is_stated("response_states"):
        start = Control("button", "start", words("response.start"), is_primary=True)
        return Controls("response_states", [start])
    switches = []
    for name in STATES:
        label = words("response.analyse", state=name)
        switches.append(Control("switch", "state", label, name, "on" if name in asked else "off"))
    return Controls("response_states", switches)


def _adoption_parts(context: Context, result: SiteResponse | None) -> list[ViewPart]:
    """What can be dropped stays within reach even while the analysis is refused."""
    words = context.words
    try:
        standing = standing_of(context)
    except SpettriError:
        standing = {spectrum.state: ["hazard"] for spectrum in context.inputs.adopted or ()}
    offered = result.offered if result else {}
    waiting = [name for name in offered if standing.get(name) != [] or _differs(result, name)]
    buttons = []
    for name in waiting:
        label = words("response.adopt_again" if name in standing else "response.adopt", state=name)
        buttons.append(Control("button", "adopt", label, name, is_primary=len(waiting) == 1))
    if len(waiting) > 1:
        buttons.insert(
            0, Control("button", "adopt", words("response.adopt_all"), ",".join(waiting), is_primary=True)
        )
    buttons += [Control("button", "drop", words("response.drop", state=name), name) for name in standing]
    if not buttons:
        return []
    return [Text(_adoption_text(standing, words)), Controls("response_adoption", buttons)]


def _differs(result: SiteResponse | None, state: str) -> bool:
    warnings = result.warnings if result else ()
    return any(one.code == "adopted_differs" and one.parameters["state"] == state for one in warnings)


def _adoption_text(standing: dict[str, list[str]], words: Words) -> str:
    holding = [name for name, changed in standing.items() if not changed]
    stale = [name for name, changed in standing.items() if changed]
    if stale:
        return words("response.is_stale", states=", ".join(stale))
    if holding:
        return words("response.is_adopted", states=", ".join(holding))
    return words("response.not_yet_adopted")


def _output_parts(context: Context, state: StateResponse) -> list[ViewPart]:
    words = context.words
    choices = [(str(at), f"{at + 1}. {record.name}") for at, record in enumerate(state.records)]
    shown = context.shown.get("record", "0")
    at = int(shown) if shown in dict(choices) else 0
    picker = Control("choice", "show", words("records_page.record"), "record", str(at), choices)
    settings = [input_control(context, name) for name in ("record_format", "export_unit")]
    export = Control("button", "export", words("response.export"))
    return [
        Text(words("response.heading_output"), "heading"),
        Controls("response_export", [picker, *settings, export]),
        figures.history_figure(state, state.records[at], words),
    ]
