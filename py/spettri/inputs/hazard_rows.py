"""The user's own hazard: rows of TR, ag, F0 and Tc*."""

from itertools import pairwise

from spettri.errors import InputError
from spettri.hazard.curve import HazardRow
from spettri.inputs.rows import cell_number, rows_of
from spettri.reading.columns import Column, find_header, records
from spettri.reading.numbers import is_number, number_text
from spettri.reading.table import Row

_NAME = "hazard"
_COLUMNS = {
    "tr": Column(
        ("tr", "periododiritorno", "tempodiritorno", "returnperiod"), ("anni", "years", "y", "a", "yr")
    ),
    "ag": Column(("ag", "pga"), ("g",)),
    "f0": Column(("f0", "fo")),
    "tc_star": Column(("tc", "tcstar", "tcs"), ("s", "sec")),
}
_LARGEST_AG = 1.0
# Up to this Tc*, TC stays below TD on every soil.
_LARGEST_TC_STAR = 1.5


def read_hazard(source: object) -> tuple[HazardRow, ...]:
    rows = rows_of(source, _NAME)
    header = find_header(rows, _COLUMNS, _NAME, least=3)
    if header and len(header.positions) < len(_COLUMNS):
        raise InputError("errors.hazard_columns", _NAME, line=rows[header.row].line)
    entries = records(rows, header, _NAME) if header else _by_position(rows)
    hazard = sorted(_hazard_row(line, cells) for line, cells in entries)
    if not hazard:
        raise InputError("errors.hazard_columns", _NAME, line=rows[-1].line)
    for shorter, longer in pairwise(hazard):
        # Two limit states clamped to the same TR print the same row twice.
        if longer.tr == shorter.tr and longer != shorter:
            raise InputError("errors.hazard_tr_twice", _NAME, tr=longer.tr)
        if longer.ag < shorter.ag:
            raise InputError("errors.hazard_not_rising", _NAME, tr=longer.tr)
    return tuple(dict.fromkeys(hazard))


def write_hazard(hazard: tuple[HazardRow, ...]) -> str:
    return "|".join(";".join(map(number_text, row)) for row in hazard)


def _by_position(rows: list[Row]) -> list[tuple[int, dict[str, str]]]:
    entries: list[tuple[int, dict[str, str]]] = []
    for line, cells in rows:
        filled = [cell for cell in cells if cell]
        if not entries and not any(map(is_number, filled)):
            continue
        if len(filled) == len(_COLUMNS) + 1 and not is_number(filled[0]):
            del filled[0]  # The limit state's name.
        if len(filled) != len(_COLUMNS):
            raise InputError("errors.hazard_columns", _NAME, line=line)
        entries.append((line, dict(zip(_COLUMNS, filled, strict=True))))
    return entries


def _hazard_row(line: int, cells: dict[str, str]) -> HazardRow:
    ag = cell_number(cells["ag"], _NAME, line, "ag", 0.001, 99)
    if ag > _LARGEST_AG:
        raise InputError("errors.ag_in_tenths", _NAME, ag=ag, tenth=ag / 10)
    return HazardRow(
        cell_number(cells["tr"], _NAME, line, "TR", 10, 10_000),
        ag,
        cell_number(cells["f0"], _NAME, line, "F0", 1, 5),
        cell_number(cells["tc_star"], _NAME, line, "Tc*", 0.05, _LARGEST_TC_STAR),
    )
