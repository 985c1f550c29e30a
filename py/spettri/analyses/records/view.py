"""What the page shows under the inputs."""

from spettri.analyses.context import Context
from spettri.analyses.records import ANALYSIS, figures, sentences, tables
from spettri.analyses.records.case import case_target
from spettri.analyses.records.file_tables import files_table, units_table
from spettri.analyses.records.inputs import RecordInputs
from spettri.analyses.records.pool import read_entries
from spettri.analyses.records.result import Accelerograms
from spettri.analyses.records.rules.compatibility import BANDS
from spettri.analyses.records.target import Target
from spettri.base.jobs import finish
from spettri.base.translations import Words
from spettri.core.inputs.kinds import Choice
from spettri.errors import SpettriError
from spettri.presentation.blocks import Cell, Table, Text
from spettri.presentation.controls import Control, Controls, ViewPart
from spettri.presentation.quantities import declared_label

_ARCHIVES = {
    "ESM, REXELweb": "https://esm-db.eu/",
    "ITACA": "https://itaca.mi.ingv.it/",
    "PEER": "https://ngawest2.berkeley.edu/",
}


def view(context: Context, result: Accelerograms | None) -> list[ViewPart]:
    """The verdict first; then the files, the export, one record, and how to come by records."""
    words = context.words
    entries = finish(read_entries(context.inputs.of(RecordInputs)))
    parts: list[ViewPart] = [*units_table(entries, words)]
    if result:
        parts += _check_parts(result, words)
    parts += files_table(entries, result.records if result else (), words)
    if result:
        parts.append(tables.measures_table(result.suite, words))
        export = Control("button", "export", words("records_page.export"), is_primary=True)
        settings = [input_control(context, name) for name in ("record_format", "export_unit")]
        parts.append(Controls("records_export", [*settings, export]))
        if result.sliding:
            parts.append(Text(words("records_inputs.group_sliding"), "heading"))
            parts.append(tables.sliding_table(result.suite, result.sliding, words))
        parts += _record_parts(context, result)
    return [*parts, *_generation_parts(context), *archive_parts(context)]


def _check_parts(result: Accelerograms, words: Words) -> list[ViewPart]:
    suite = result.suite
    if suite.target is None:
        return [Text(words("records_page.no_site")), figures.spectra_figure(suite, words)]
    return [
        Text(sentences.verdict_sentence(suite, words)),
        figures.spectra_figure(suite, words),
        figures.deviation_figure(suite, words),
        tables.check_table(suite, words),
        Text(
            " ".join(
                [sentences.target_sentence(suite.target, words), *sentences.scaling_sentences(suite, words)]
            ),
            "note",
        ),
    ]


def input_control(context: Context, name: str, placeholder: str = "") -> Control:
    """A declared input as a control, so that it can stand beside the button or the plot that it serves."""
    words = context.words
    declared = ANALYSIS.declarations[name]
    value = getattr(context.inputs.of(RecordInputs), name)
    label = declared_label(words, declared)
    if isinstance(declared.kind, Choice):
        choices = [(str(choice), words(declared.choice_wording(choice))) for choice in declared.kind.values]
        return Control("choice", "set", label, name, value, choices)
    text = words.number(value) if context.inputs.is_stated(name) else ""
    placeholder = placeholder or words.number(declared.default)
    return Control("text", "set", label, name, text, placeholder=placeholder)


def _record_parts(context: Context, result: Accelerograms) -> list[ViewPart]:
    words = context.words
    choices = [(str(at), f"{at + 1}. {member.record.name}") for at, member in enumerate(result.records)]
    shown = context.shown.get("record", "0")
    at = int(shown) if shown in dict(choices) else 0
    member = result.records[at]
    picker = Control("choice", "show", words("records_page.record"), value=str(at), choices=choices)
    damping = input_control(context, "record_damping", words.number(result.damping))
    return [
        Text(words("records_page.one_record"), "heading"),
        Controls("records_picker", [picker, damping]),
        *figures.history_figures(member, words),
        figures.record_spectrum_figure(result.suite, member, result.spectra[at], result.damping, words),
    ]


def _target_if_known(context: Context) -> Target | None:
    try:
        return case_target(context)
    except SpettriError:
        return None


def archive_parts(context: Context) -> list[ViewPart]:
    """Where real records are found, and what to search with."""
    words = context.words
    target = _target_if_known(context)
    controls = [Control("link", address, name) for name, address in _ARCHIVES.items()]
    parts: list[ViewPart] = [
        Text(words("records_page.archives"), "heading"),
        Text(words("records_page.archives_text")),
    ]
    if target is None:
        return [*parts, Controls("records_archives", controls)]
    controls.insert(0, Control("button", "target", words("records_page.download_target")))
    return [*parts, _search_table(context, target), Controls("records_archives", controls)]


def _search_table(context: Context, target: Target) -> Table:
    """What the sites that select records ask for."""
    words = context.words
    action = context.rock
    low, high = target.period_range
    facts = {}
    if action.site.lat is not None and action.site.lon is not None:
        facts["position"] = f"{words.number(action.site.lat, 5)}; {words.number(action.site.lon, 5)}"
    facts["life"] = f"{words.number(action.inputs.vn)}; {action.inputs.use_class}"
    facts["state"] = f"{target.state}; {words.number(action.states[target.state].tr, 0)}"
    facts["ground"] = f"{target.soil}; {target.topo}"
    facts["pga"] = words.number(target.pga, 3)
    facts["range"] = f"{words.number(round(low, 3))}–{words.number(round(high, 3))}"
    facts["band"] = sentences.band_text(BANDS["recorded"], words)
    rows = [[Cell(words(f"records_page.search_{name}")), Cell(text)] for name, text in facts.items()]
    return Table("records_search", words("records_page.search"), (), rows)


def _generation_parts(context: Context) -> list[ViewPart]:
    words = context.words
    target = _target_if_known(context)
    if target is None:
        return []
    settings = [input_control(context, name) for name in ("record_count", "record_seed", "record_duration")]
    button = Control("button", "generate", words("records_page.generate"))
    return [
        Text(words("records_inputs.group_generation"), "heading"),
        Text(words("records_page.generation_text", state=target.state)),
        Controls("records_generation", [*settings, button]),
    ]
