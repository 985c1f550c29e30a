"""From a file, and what the user has corrected, to the check of its cases."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from spettri.analyses.check.comparing.case_check import checked_case
from spettri.analyses.check.inputs import CORRECTABLE
from spettri.analyses.check.reading.case import Position, PrintedCase, Statement
from spettri.analyses.check.reading.files import document_of
from spettri.analyses.check.reading.own_report import own_cases
from spettri.analyses.check.reading.splitting import cases_of
from spettri.analyses.check.result import ReportCheck
from spettri.base.jobs import Job, Progress, within
from spettri.core.inputs.attachments import Attachment
from spettri.core.inputs.declared import DECLARATIONS, Inputs
from spettri.core.inputs.parse import stated_values
from spettri.core.inputs.printed.lines import Line, number_in
from spettri.core.inputs.printed.symbols import Reading
from spettri.errors import InputError

MOST_CASES = 100
MOST_VALUES = 100_000
_MARGIN_OF_TYPED = 0.00005

Corrections = Mapping[str, str]
"""By input or by `reading_key`, the user's text."""


class _Read(NamedTuple):
    cases: list[PrintedCase]
    unread: list[Line]
    blank_pages: tuple[int, ...]


_last_read: dict[str, _Read] = {}


def checking(
    file: Attachment, corrections_of: Callable[[int], Corrections], lang: str | None
) -> Job[ReportCheck]:
    """`corrections_of` takes a case's place in the document. Raises InputError for an unreadable file."""
    read = _last_read.get(file.hash)
    if read is None:
        read = yield from within(_reading(file.read()), 0, 0.7)
        _last_read.clear()
        _last_read[file.hash] = read

    cases = []
    for at, printed in enumerate(read.cases):
        yield Progress(0.7 + 0.3 * at / len(read.cases))
        case = replace(printed, statements=dict(printed.statements))
        _correct(case, corrections_of(at))
        cases.append((yield from within(checked_case(case), 0.7 + 0.3 * at / len(read.cases), 1)))
    warnings = []
    for checked in cases:
        warnings += [warning.in_language(lang) for warning in checked.warnings]
    return ReportCheck(
        name=file.name,
        cases=tuple(cases),
        unread=tuple(dict.fromkeys(read.unread)),
        blank_pages=read.blank_pages,
        warnings=tuple(dict.fromkeys(warnings)),
        lang=lang,
    )


def _reading(content: bytes) -> Job[_Read]:
    document = yield from within(document_of(content), 0, 0.7)
    yield Progress(0.7)
    found = own_cases(document.lines)
    if found is None:
        found = yield from within(cases_of(document.lines), 0.7, 1)
    cases, unread = found
    if len(cases) > MOST_CASES or sum(len(case.readings) for case in cases) > MOST_VALUES:
        raise InputError("check.too_many_cases", "document", cases=MOST_CASES, values=MOST_VALUES)
    return _Read(cases, unread, document.blank_pages)


def given_corrections(inputs: Inputs) -> dict[str, str]:
    """Those that a command's flags or a function's keywords give."""
    return {name: text for name, text in stated_values(inputs).items() if name in CORRECTABLE}


def reading_key(reading: Reading) -> str:
    """Names a printed value among those of its case."""
    return f"{reading.line.number}.{reading.state}.{reading.name}.{reading.at}"


def _correct(case: PrintedCase, corrections: Corrections) -> None:
    given = {name: text for name, text in corrections.items() if name in DECLARATIONS}
    values = {name: DECLARATIONS[name].kind.read(text, name) for name, text in given.items()}
    replaced: list[Statement | Reading] = [*_replaced_statements(case, values)]
    for name, value in values.items():
        case.statements[name] = [Statement(name, value, None)]

    known = case.value("position")
    lat = values.get("lat", known.lat if known else None)
    lon = values.get("lon", known.lon if known else None)
    if ("lat" in values or "lon" in values) and lat is not None and lon is not None:
        position = Position(lat, lon, values.get("datum"), _MARGIN_OF_TYPED)
        case.statements["position"] = [Statement("position", position, None)]
        case.statements.pop("has_own_hazard", None)

    readings = []
    for reading in case.readings:
        text = corrections.get(reading_key(reading)) if reading.period is None else None
        if text is None:
            readings.append(reading)
            continue
        number = number_in(text)
        if number is None or number[0] != reading.value:
            replaced.append(reading)
        if number:
            decimals = max(number[1], reading.decimals)
            readings.append(replace(reading, text=text, value=number[0], decimals=decimals))
    case.readings = readings
    case.replaced = replaced


def _replaced_statements(case: PrintedCase, values: Mapping[str, object]) -> Iterator[Statement]:
    """What the document states of the inputs to which the user gives other values."""
    position = case.stated("position")
    for name, value in values.items():
        read = case.stated(name)
        if position and name in ("lat", "lon"):
            read = Statement(name, getattr(position.value, name), position.line)
        if read and read.value != value:
            yield read
