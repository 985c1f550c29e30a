"""The tables of a check."""

from collections.abc import Sequence
from typing import Literal

from spettri.analyses.check import naming
from spettri.analyses.check.inputs import CORRECTABLE
from spettri.analyses.check.reading.case import Statement
from spettri.analyses.check.result import KINDS, CaseCheck, ReportCheck, Value
from spettri.base.text import printable
from spettri.base.translations import Words
from spettri.core.inputs.printed.lines import Line
from spettri.errors import Notice
from spettri.presentation.blocks import BLANK, Cell, Table, number_cell
from spettri.presentation.sharing import grouped
from spettri.presentation.summary import input_label, value_cell

_LONGEST_QUOTE = 110
_AFTER_THE_VALUE = 30
_UNITS = {"m/s2": " [m/s²]", "g/10": " [g/10]"}


def case_name(result: ReportCheck, at: int, words: Words) -> str:
    """Its own, or its number with its ground."""
    case = result.cases[at]
    if case.printed.name:
        return printable(case.printed.name)
    ground = "-".join(case.inputs[name] for name in ("soil", "topo") if name in case.inputs)
    name = words("results.case_number", number=at + 1)
    return f"{name} ({ground})" if ground else name


def source_cell(line: Line, words: Words, near: str = "") -> Cell:
    """A line's place and its text; of a long one, the part around `near`."""
    text = " ".join(printable(line.text).split())
    if len(text) > _LONGEST_QUOTE:
        text = _excerpt(text, max(text.find(near), 0))
    return Cell(f"{naming.place_of(line, words)}: {text}")


def _excerpt(text: str, place: int) -> str:
    """What leads up to a place and a little after it, cut between words where there are any."""
    start = max(place - _LONGEST_QUOTE + _AFTER_THE_VALUE, 0)
    end = start + _LONGEST_QUOTE
    excerpt = text[start:end]
    if start:
        excerpt = "…" + excerpt.split(" ", 1)[-1]
    if end < len(text):
        excerpt = excerpt.rsplit(" ", 1)[0].rstrip(".") + "…"
    return excerpt


def cases_table(result: ReportCheck, words: Words) -> Table:
    """A row for each case."""
    rows = []
    for at, case in enumerate(result.cases):
        differing = sum(not value.agrees for value in case.values)
        outcome = "differs" if differing else "agrees"
        counts = [number_cell(words, count, 0) for count in (len(case.values), differing)]
        verdict = Cell(words(f"check.{outcome if case.values else 'not_checked'}"))
        rows.append([Cell(case_name(result, at, words)), *counts, verdict])
    header = [words(key) for key in ("results.case", "check.compared", "check.differing", "check.outcome")]
    return Table("check_cases", words("check.cases"), header, rows)


def kind_of_warning(warning: Notice) -> Literal["doubt", "warning"]:
    """Coordinates in another town than the one named may be those of another report."""
    return "doubt" if warning.code == "comune_mismatch" else "warning"


def findings_table(result: ReportCheck, words: Words) -> Table | None:
    """Each finding and warning once, the gravest first, with its cases unless it is true of all."""
    said = []
    for kind in (*KINDS, "warning"):
        for at, case in enumerate(result.cases):
            texts = [finding.text(words) for finding in case.findings if finding.kind == kind]
            texts += [warning.text(words) for warning in case.warnings if kind_of_warning(warning) == kind]
            said += [(case_name(result, at, words), (kind, text)) for text in dict.fromkeys(texts)]
    rows = []
    for names, (kind, text) in grouped(said):
        about = "" if len(names) == len(result.cases) else f"{', '.join(names)} – "
        rows.append([Cell(words(f"check.kind_{kind}")), Cell(about + text)])
    header = [words("check.kind"), words("check.finding")]
    return Table("check_findings", words("check.findings"), header, rows) if rows else None


def input_rows(case: CaseCheck, words: Words, with_gaps: bool) -> list[tuple[str, list[Cell]]]:
    """By input: its label, the value in use, and where that comes from."""
    rows = []
    for name in CORRECTABLE:
        value = case.inputs.get(name)
        statement = _statement_of(case, name, value)
        if value is None and statement is not None and statement.name == "position":
            value = getattr(statement.value, name)
        if value is None and not with_gaps:
            continue
        if name == "cu" and value is None and "use_class" in case.inputs:
            continue
        if name == "h_ratio" and case.inputs.get("topo", "T1") == "T1":
            continue
        shown = Cell(BLANK) if value is None else value_cell(words, name, value)
        rows.append((name, [Cell(input_label(words, name)), shown, _origin(value, statement, words)]))
    return rows


def _statement_of(case: CaseCheck, name: str, value: object) -> Statement | None:
    """The last that gives the value in use."""
    statements = case.printed.statements
    giving = [one for one in statements.get(name, []) if one.value == value]
    if name in ("lat", "lon", "datum") and not giving:
        giving = [one for one in statements.get("position", []) if value in (getattr(one.value, name), None)]
    return giving[-1] if giving else None


def _origin(value: object, statement: Statement | None, words: Words) -> Cell:
    if value is None:
        return Cell(words("check.not_read"))
    if statement is None:
        return Cell(words("check.from_results"))
    if statement.line is None:
        return Cell(words("check.from_user"))
    near = f"{value:g}"[:2] if isinstance(value, int | float) else f" {value}"
    return source_cell(statement.line, words, near)


def inputs_header(words: Words) -> list[str]:
    """Of the table of inputs."""
    return [words("origins.input"), words("origins.value"), words("check.source")]


def inputs_table(case: CaseCheck, words: Words) -> Table:
    """The inputs in use."""
    rows = [cells for _, cells in input_rows(case, words, with_gaps=False)]
    return Table("check_inputs", words("check.inputs"), inputs_header(words), rows)


def values_table(values: Sequence[Value], title: str, words: Words, with_lines: bool = True) -> Table:
    """Printed beside computed. Without `with_lines`, only the place of each."""
    rows = []
    for value in values:
        reading = value.reading
        place = Cell(naming.place_of(reading.line, words))
        row = [
            Cell(naming.name_of(reading, words) + _UNITS.get(reading.unit, "")),
            Cell(naming.printed_text(reading, words), value.printed),
            Cell(naming.computed_text(value, words), value.computed),
            _outcome_cell(value, words),
            source_cell(reading.line, words, reading.text) if with_lines else place,
        ]
        rows.append(row)
    header = [words(f"check.{key}") for key in ("quantity", "printed", "computed", "outcome", "source")]
    return Table("check_values", title, header, rows)


def _outcome_cell(value: Value, words: Words) -> Cell:
    if value.agrees:
        return Cell("✓")
    if not value.computed:
        return Cell("✗")
    percent = 100 * (value.printed / value.computed - 1)
    sign = "+" if percent > 0 else "−"
    return Cell(f"✗\u00a0{sign}{words.number(abs(percent), 1)}\u00a0%")


def all_values_table(result: ReportCheck, words: Words) -> Table:
    """Every value of every case, for CSV."""
    rows = []
    for at, case in enumerate(result.cases):
        for value in case.values:
            numbers = [number_cell(words, number, None) for number in (value.printed, value.computed)]
            outcome = Cell(words("check.agrees" if value.agrees else "check.differs"))
            source = source_cell(value.reading.line, words, value.reading.text)
            rows.append([Cell(case_name(result, at, words)), Cell(value.path), *numbers, outcome, source])
    keys = ("quantity", "printed", "computed", "outcome", "source")
    header = [words("results.case"), *(words(f"check.{key}") for key in keys)]
    return Table("check_all_values", words("check.values"), header, rows)
