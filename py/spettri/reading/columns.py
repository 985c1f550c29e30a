"""Which column is which: headings in Italian or English, in any case, under any title rows."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from spettri.errors import InputError, quoted
from spettri.reading.table import Row
from spettri.reading.text import folded

_TITLE_ROWS = 30
_BRACKETED = r"[\[(]([^\[\]()]*)[\])]"


class Column(NamedTuple):
    headings: tuple[str, ...]
    """As `folded` gives them."""
    units: tuple[str, ...] = ()
    """The spellings of the one unit that is accepted, the first being the one to show."""


class Header(NamedTuple):
    row: int
    """The index of the header among the rows."""
    positions: dict[str, int]


def column_of(heading: str, columns: Mapping[str, Column]) -> str | None:
    """The column that a heading names, with or without its unit."""
    name = folded(re.sub(_BRACKETED, "", heading[:200]))
    for key, column in columns.items():
        if any(name == known + folded(unit) for known in column.headings for unit in ("", *column.units)):
            return key
    return None


def find_header(
    rows: Sequence[Row], columns: Mapping[str, Column], name: str, least: int = 2
) -> Header | None:
    """The row near the top that names the most columns, and `least` of them at least."""
    named = [[column_of(cell, columns) for cell in row.cells[:1000]] for row in rows[:_TITLE_ROWS]]
    counts = [len(set(keys) - {None}) for keys in named]
    if max(counts, default=0) < least:
        return None
    index = counts.index(max(counts))
    headings = rows[index].cells
    positions: dict[str, int] = {}
    for position, key in enumerate(named[index]):
        if key is None:
            continue
        if key in positions:
            first, second = quoted(headings[positions[key]]), quoted(headings[position])
            raise InputError("errors.column_twice", name, first=first, second=second)
        check_unit(headings[position], columns[key], name)
        positions[key] = position
    return Header(index, positions)


def check_unit(heading: str, column: Column, name: str) -> None:
    unit = re.search(_BRACKETED, heading[:200])
    if unit and column.units and folded(unit[1]) not in {"", *map(folded, column.units)}:
        raise InputError("errors.wrong_unit", name, heading=quoted(heading), unit=column.units[0])


def records(rows: Sequence[Row], header: Header, name: str) -> list[tuple[int, dict[str, str]]]:
    """(line, cells by column) under the header, without repeated headers or a row of units."""
    headings = rows[header.row].cells
    found: list[tuple[int, dict[str, str]]] = []
    for row in rows[header.row + 1 :]:
        cells = {key: row.cells[at] if at < len(row.cells) else "" for key, at in header.positions.items()}
        only_units = all(not cell or re.fullmatch(_BRACKETED, cell) for cell in cells.values())
        if row.cells == headings or (only_units and not found) or row.cells[0].startswith("#"):
            continue
        if any(row.cells[len(headings) :]):
            raise InputError("errors.too_many_cells", name, line=row.line)
        found.append((row.line, cells))
    return found
