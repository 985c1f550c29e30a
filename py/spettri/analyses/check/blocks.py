"""The verdict, and the check as the terminal and the Word note set it out."""

from dataclasses import replace
from datetime import date

from spettri.analyses.check import naming, tables
from spettri.analyses.check.reading.case import Statement
from spettri.analyses.check.result import CaseCheck, ReportCheck
from spettri.base.text import printable
from spettri.base.translations import Words
from spettri.core.inputs.printed.symbols import Reading
from spettri.errors import quoted
from spettri.presentation.blocks import Block, Table, Text
from spettri.presentation.parts import Draft, Heading, Note
from spettri.presentation.summary import input_label, value_cell
from spettri.rules.return_period import STATES
from spettri.version import __version__

_MOST_ROWS = 16
_MOST_QUOTED_LINES = 3
_INFERRED = {"life_unread": "life", "soil_unread": "soil", "topo_unread": "topo"}


def verdict(result: ReportCheck, words: Words) -> str:
    """One sentence, which claims no more than was checked."""
    values = [value for case in result.cases for value in case.values]
    differing = sum(not value.agrees for value in values)
    if result.verdict == "unread":
        return words("check.verdict_unread")
    if differing:
        return words(
            "check.verdict_one" if differing == 1 else "check.verdict_differs",
            differing=differing,
            count=len(values),
        )
    sentence = words("check.verdict_only" if len(values) == 1 else "check.verdict_agrees", count=len(values))
    return " ".join([sentence, *_reservations(result, words)])


def _reservations(result: ReportCheck, words: Words) -> list[str]:
    """Each reason why values that agree are not a plain pass."""
    findings = [finding for case in result.cases for finding in case.findings]
    codes = {finding.code for finding in findings}
    kinds = {finding.kind for finding in findings} | set(map(tables.kind_of_warning, result.warnings))
    limits = []
    # An input that is fitted to the results agrees with them even where the document states another.
    if inputs := inferred_inputs(result, words):
        limits.append(words("check.but_inferred", inputs=inputs))
    if states := adopted_states(result):
        limits.append(words("check.but_site_response", states=states))
    if codes & {"no_coordinates", "no_grid", "outside_grid"}:
        limits.append(words("check.but_hazard"))
    if not limits and ("unchecked" in codes or result.unread or result.blank_pages):
        limits.append(words("check.but_gaps"))
    if any(case.printed.replaced for case in result.cases):
        limits.append(words("check.but_replaced"))
    if "doubt" in kinds:
        limits.append(words("check.but_doubts"))
    return limits


def inferred_inputs(result: ReportCheck, words: Words) -> str:
    """The inputs that were not read, and were fitted to the results; "" if there are none."""
    codes = {finding.code for case in result.cases for finding in case.findings}
    return ", ".join(words(f"check.inferred_{name}") for code, name in _INFERRED.items() if code in codes)


def adopted_states(result: ReportCheck) -> str:
    """The limit states whose spectrum comes from site response in any case; "" if there are none."""
    adopted = {state for case in result.cases for state in case.printed.value("adopted_states", ())}
    return ", ".join(state for state in STATES if state in adopted)


def scope(result: ReportCheck, words: Words) -> str:
    """What was checked, and what was not."""
    readings = [value.reading for case in result.cases for value in case.values]
    sentences = []
    if readings:
        states = [name for name in STATES if any(one.state == name for one in readings)]
        at_states = f" ({', '.join(states)})" if states else ""
        sentences.append(words("check.checked", quantities=naming.quantities_of(readings) + at_states))
    if result.unread:
        lines = [f"{naming.place_of(line, words)} «{quoted(line.text)}»" for line in result.unread]
        if len(lines) > _MOST_QUOTED_LINES:
            lines[_MOST_QUOTED_LINES:] = [words("check.and_more", count=len(lines) - _MOST_QUOTED_LINES)]
        sentences.append(words("check.unread_lines", lines="; ".join(lines)))
    if result.blank_pages:
        sentences.append(words("check.blank_pages", pages=quoted(", ".join(map(str, result.blank_pages)))))
    replaced = [_as_read(one, words) for case in result.cases for one in case.printed.replaced]
    if replaced:
        sentences.append(words("check.replaced", values="; ".join(dict.fromkeys(replaced))))
    sentences.append(words("check.limits" if readings else "check.what_is_read"))
    return " ".join(sentences)


def _as_read(read: Statement | Reading, words: Words) -> str:
    """An input or a result with the value that was read, and its place."""
    assert read.line
    if isinstance(read, Reading):
        name = naming.name_of(read, words)
        value = naming.printed_text(read, words)
    else:
        name = input_label(words, read.name)
        value = value_cell(words, read.name, read.value).text
    return f"{name} = {value} ({naming.place_of(read.line, words)})"


def summary_blocks(result: ReportCheck, words: Words) -> list[Block]:
    """The verdict and the findings, then each case's inputs and what differs."""
    blocks: list[Block] = [Text(verdict(result, words)), Text(scope(result, words), "note")]
    if len(result.cases) > 1:
        blocks.append(tables.cases_table(result, words))
    for at, case in enumerate(result.cases):
        if len(result.cases) > 1:
            blocks.append(Text(tables.case_name(result, at, words), "heading"))
        blocks += _case_tables(case, words)
    findings = tables.findings_table(result, words)
    if findings:
        # A terminal's table does not wrap its cells.
        blocks.append(Text(findings.title, "heading"))
        blocks += [Text(f"{kind.text}. {text.text}") for kind, text in findings.rows]
    return blocks


def _case_tables(case: CaseCheck, words: Words) -> list[Table]:
    """Its inputs; then the values that differ, or with none the main ones."""
    found = [tables.inputs_table(case, words)]
    shown = [value for value in case.values if not value.agrees]
    title = words("check.values_differing")
    if not shown:
        shown = [
            value for value in case.values if value.reading.state == "SLV" and value.reading.period is None
        ]
        shown = list({value.path: value for value in shown if not value.reading.is_vertical}.values())
        title = words("check.values_at_slv")
    shown.sort(key=lambda value: value.reading.period is not None)
    table = tables.values_table(shown[:_MOST_ROWS], title, words, with_lines=False)
    if len(shown) > _MOST_ROWS:
        table = replace(table, note=words("check.first_rows", shown=_MOST_ROWS, count=len(shown)))
    return [table for table in (*found, table) if table.rows]


def note(result: ReportCheck, words: Words) -> Note:
    """The comparison as a short document."""
    drafts: list[Draft] = [Heading(words("check.outcome"), 1), Text(verdict(result, words))]
    drafts.append(Text(scope(result, words)))
    if len(result.cases) > 1:
        drafts.append(tables.cases_table(result, words))
    findings = tables.findings_table(result, words)
    if findings:
        drafts.append(findings)
    for at, case in enumerate(result.cases):
        title = tables.case_name(result, at, words) if len(result.cases) > 1 else words("check.comparison")
        drafts += [Heading(title, 1), *_case_tables(case, words)]
    facts = [
        (words("check_inputs.document"), printable(result.name)),
        (words("check.date"), date.today().strftime("%d/%m/%Y")),
    ]
    return Note(words("check.note_name"), words("check.note_basis", version=__version__), facts, drafts)
