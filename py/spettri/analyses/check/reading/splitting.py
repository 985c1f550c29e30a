"""The cases of a document from any program. A new one begins where an input changes after its results."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from spettri.analyses.check.reading.asides import in_lists, town_of_the_site, without_suppositions
from spettri.analyses.check.reading.assertions import assertions_in
from spettri.analyses.check.reading.case import Position, PrintedCase, Statement
from spettri.analyses.check.reading.formulas import with_formulas_whole
from spettri.analyses.check.reading.labels import SENTENCE_PATTERNS
from spettri.analyses.check.reading.positions import has_nodes, positions_in
from spettri.analyses.check.reading.statements import (
    edition_of,
    in_sentences,
    statements_in,
    velocities_in,
    work_mentioned,
)
from spettri.base.jobs import Job, Progress
from spettri.core.inputs.printed.lines import Line, split_row, states_in
from spettri.core.inputs.printed.scan import scanned
from spettri.core.inputs.printed.symbols import HAZARD, Label, Reading, reading_of

_SAME_SITE_DEGREES = 0.003
_REACH_OF_A_TOWN = 30
"""In lines, up to the coordinates."""
_MOST_STATEMENTS = 30
_OF_THE_HAZARD = ("tr", "cu", "st_top", *HAZARD)
_OF_THE_WORK = ("beta", "kh", "kv")
_STEPS_BY_HAND = ("ss", "cc", "s", "amax", *_OF_THE_WORK)
_SPLITTING = ("vn", "use_class", "cu", "vr", "soil", "topo", "h_ratio", "work", "code", "damping", "q", "qv")
# What was said of the last case no longer holds once the first of these has changed.
_GOES_WITH = {
    "position": ("comune", "zone", "h_ratio"),
    "topo": ("h_ratio",),
    "vn": ("vr",),
    "use_class": ("cu", "vr"),
    "cu": ("use_class", "vr"),
    "vr": ("vn", "use_class", "cu"),
    "work": ("is_rigid",),
}


def cases_of(lines: Sequence[Line]) -> Job[tuple[list[PrintedCase], list[Line]]]:
    """The cases, and the lines of results that could not be read."""
    lines = without_suppositions(with_formulas_whole(lines))
    scan = scanned(lines, has_nodes=has_nodes(lines))
    yield Progress(0.5)
    statements = statements_in(lines)
    listed = in_lists(statements, scan.readings)
    statements = [statement for statement in statements if statement not in listed]
    of_lists = {statement.line.number for statement in listed if statement.line}
    results = [
        reading for reading in scan.readings if reading.name != "st" or reading.line.number not in of_lists
    ]
    yield Progress(0.8)
    positions = positions_in(lines)
    events: list[tuple[int, int, Statement | list[Reading]]] = []
    for statement in (*positions, *_without_far_towns(statements, positions)):
        assert statement.line
        events.append((statement.line.number, 0, statement))
    for _, group in groupby(
        _with_only_state(results, lines), lambda reading: reading.table or reading.line.number
    ):
        readings = list(group)
        events.append((readings[0].line.number, 1, readings))
    events.sort(key=lambda event: event[:2])

    splitter = _Splitter()
    for at, (_, _, event) in enumerate(events):
        if isinstance(event, list):
            splitter.add_readings(event)
        elif event.name != "position":
            splitter.add_statement(event)
        else:
            splitter.add_position(
                event, _hazard_follows([later for _, _, later in events[at + 1 : at + 200]])
            )

    cases = [case for case in splitter.cases if case.readings]
    edition = edition_of(lines)
    labelled = {statement.name for statement in statements}
    prose = [line for line in lines if line.number not in of_lists]
    said = {name: in_sentences(prose, name) for name in SENTENCE_PATTERNS if name not in labelled}
    velocities = velocities_in(lines)
    work = work_mentioned(lines)
    for case in cases:
        case.velocities = velocities
        case.work_mentioned = work
        case.statements.update({name: list(found) for name, found in said.items() if found})
        if edition:
            case.statements.setdefault("code", [edition])
        if case.value("is_rigid") and case.value("work") == "wall":
            case.statements["work"] = [
                case.statements["is_rigid"][-1]._replace(name="work", value="wall_fixed")
            ]
    # Of several cases, a sentence may speak of any.
    if len(cases) == 1:
        cases[0].assertions = assertions_in(prose, statements)
    if cases:
        cases[0].readings += _quoted_st(lines)
    return cases, scan.unread


def _with_only_state(readings: list[Reading], lines: Sequence[Line]) -> list[Reading]:
    """A calculation by hand names its limit state once: where no other is named, its steps are of that."""
    states = {reading.state for reading in readings if reading.state}
    if len(states) != 1 or any(set(states_in(line.text)) - states for line in lines):
        return readings
    (state,) = states
    return [replace(one, state=state) if one.name in _STEPS_BY_HAND else one for one in readings]


def _without_far_towns(statements: list[Statement], positions: list[Statement]) -> list[Statement]:
    """A town counts as the site's only where it is named just before the coordinates."""
    towns = [statement for statement in statements if statement.name == "comune"]
    kept = [statement for statement in statements if statement.name != "comune"]
    for position in positions:
        assert position.line
        end = position.line.number
        near = [town for town in towns if town.line and 0 <= end - town.line.number <= _REACH_OF_A_TOWN]
        town = town_of_the_site(near)
        if town and town.line:
            kept.append(town._replace(line=town.line._replace(number=end)))
    return kept


def _hazard_follows(events: Sequence[Statement | list[Reading]]) -> bool:
    return any(isinstance(event, list) and any(one.name == "ag" for one in event) for event in events)


def _quoted_st(lines: Sequence[Line]) -> list[Reading]:
    """The rows of the code's table of ST, where the document copies it."""
    readings = []
    is_under_header = False
    for line in lines:
        row = re.match(r"(T[1-4])\s", line.text)
        if row is None:
            is_under_header = bool(re.search(r"(?i)categoria.*\bST$", line.text))
        elif is_under_header and re.fullmatch(r"1[.,]\d+", line.text.split()[-1]):
            reading = reading_of(Label("st_top", at=row[1]), split_row(line.text)[1][-1], line)
            readings += [reading] if reading else []
    return readings


def _is_same_site(one: Position, other: Position) -> bool:
    """In two datums, a site's figures differ by about 0.001°."""
    reach = _SAME_SITE_DEGREES if one.datum != other.datum else one.margin + other.margin
    return abs(one.lat - other.lat) <= reach and abs(one.lon - other.lon) <= reach


def _differ(one: Reading, other: Reading) -> bool:
    is_comparable = one.unit == other.unit or not (one.unit and other.unit)
    return is_comparable and abs(one.value - other.value) > 10.0 ** -min(one.decimals, other.decimals)


class _Splitter:
    def __init__(self) -> None:
        self.cases = [PrintedCase()]
        self._inherited: set[str] = set()

    def add_position(self, statement: Statement, has_hazard_after: bool) -> None:
        case = self.cases[-1]
        known = case.statements.get("position", [])
        for at, one in enumerate(known):
            if _is_same_site(one.value, statement.value):
                self._inherited.discard("position")
                if statement.value.datum and not one.value.datum:
                    known[at] = statement
                return
        if known and any(reading.name == "ag" for reading in case.readings):
            if not has_hazard_after:
                return
            self._begin_case()
        self._state(statement)

    def add_statement(self, statement: Statement) -> None:
        case = self.cases[-1]
        known = case.stated(statement.name)
        is_changed = known is not None and known.value != statement.value
        if is_changed and statement.name in _SPLITTING and self._has_results_of(statement.name):
            if statement.is_in_prose:
                return
            self._begin_case()
        self._state(statement)

    def add_readings(self, readings: list[Reading]) -> None:
        """A second table of the hazard, with other values at every state, is of another site or life."""
        earlier = {one.state: one for one in self.cases[-1].readings if one.name == "ag" and one.state}
        again = [one for one in readings if one.name == "ag" and one.state in earlier]
        if len(again) > 1 and all(_differ(one, earlier[one.state]) for one in again):
            self._begin_case()
        self.cases[-1].readings += readings

    def _has_results_of(self, name: str) -> bool:
        names = {reading.name for reading in self.cases[-1].readings}
        if name in ("work", "code"):
            return bool(names & set(_OF_THE_WORK))
        if name in ("vn", "use_class", "cu", "vr"):
            return "ag" in names
        return bool(names - {*_OF_THE_HAZARD, "st"})

    def _begin_case(self) -> None:
        last = self.cases[-1]
        inherited = {name: list(statements) for name, statements in last.statements.items()}
        self.cases.append(PrintedCase(statements=inherited))
        self._inherited = set(inherited)
        # With no coordinates, the ground's values may rest on a hazard that was printed only once.
        if "position" not in inherited:
            self.cases[-1].earlier_hazard = [
                one for one in (*last.readings, *last.earlier_hazard) if one.name in HAZARD
            ]

    def _state(self, statement: Statement) -> None:
        statements = self.cases[-1].statements
        name = statement.name
        if name in self._inherited:
            is_changed = statements[name][-1].value != statement.value
            self._inherited.discard(name)
            del statements[name]
            for other in _GOES_WITH.get(name, ()) if is_changed else ():
                if other in self._inherited:
                    self._inherited.discard(other)
                    del statements[other]
        statements[name] = [*statements.get(name, [])[-_MOST_STATEMENTS:], statement]
