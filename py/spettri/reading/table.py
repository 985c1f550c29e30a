"""The one table reader: pasted text, CSV in any common encoding and separator, or an xlsx workbook."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from spettri.errors import InputError
from spettri.reading.text import decode

_SEPARATORS = ("\t", ";", "|", ",")
_SAMPLE_LINES = 60
_OLD_OFFICE_FILE = b"\xd0\xcf\x11\xe0"
SPACES = " "


class Limits(NamedTuple):
    rows: int
    file_bytes: int
    unpacked_bytes: int


SMALL_TABLE = Limits(rows=2_000, file_bytes=5_000_000, unpacked_bytes=50_000_000)


class Row(NamedTuple):
    line: int
    """Where the user finds it: the line of the file, or the row of the sheet, from 1."""
    cells: list[str]


def read_rows(source: bytes | str, name: str, limits: Limits = SMALL_TABLE) -> list[Row]:
    """The rows that are not blank, as trimmed text. `name` is the input that errors are about."""
    if len(source) > limits.file_bytes:
        raise InputError("errors.file_too_large", name, limit=limits.file_bytes / 1e6)
    if isinstance(source, bytes) and source.startswith(b"PK\x03\x04"):
        from spettri.reading.workbook import sheet_rows

        lines = sheet_rows(source, name, limits.unpacked_bytes)
    else:
        lines = _text_rows(source if isinstance(source, str) else file_text(source, name), name)
    trimmed = (Row(line, [cell.strip() for cell in cells]) for line, cells in lines)
    rows = list(islice((row for row in trimmed if any(row.cells)), limits.rows + 1))
    if len(rows) > limits.rows:
        raise InputError("errors.too_many_rows", name, limit=limits.rows)
    if not rows:
        raise InputError("errors.empty_table", name)
    return rows


def file_text(content: bytes, name: str) -> str:
    text, _ = decode(content)
    if content.startswith(_OLD_OFFICE_FILE) or "\0" in text[:10_000]:
        raise InputError("errors.not_a_table", name)
    return text


def _text_rows(text: str, name: str) -> Iterator[tuple[int, list[str]]]:
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if not re.search(r"[\r\n]", text.strip()):
        # On one line, as in a link or a flag, bars part the rows.
        text = text.replace("|", "\n")
    separator, skipped_lines = find_separator(text)
    stream = io.StringIO(text, newline=None)
    lines = islice(stream, skipped_lines, None)
    if separator == SPACES:
        for line, content in enumerate(lines, 1 + skipped_lines):
            # A unit stays with the heading before it.
            yield line, re.sub(r"\s(?=[\[(])", "", " ".join(content.split())).split()
        return
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num + skipped_lines, cells
    except csv.Error as error:
        raise InputError("errors.not_a_table", name) from error


def find_separator(text: str) -> tuple[str, int]:
    """The column separator, and how many lines to skip (1 after Excel's `sep=` line)."""
    if declared := re.match(r'"?sep=([\t;|, :])"?[;,\t ]*[\r\n]', text, re.IGNORECASE):
        return declared[1], 1
    lines = [re.sub(r'"[^"]*"', "q", line) for line in text[:200_000].splitlines() if line.strip()]
    lines = lines[:_SAMPLE_LINES]
    agreeing = {}
    for separator in _SEPARATORS:
        counts = Counter(line.count(separator) for line in lines if separator in line)
        agreeing[separator] = max(counts.values(), default=0)
    # Commas come last, because decimal commas also line up.
    for separator in _SEPARATORS[:-1]:
        if agreeing[separator] and 2 * agreeing[separator] >= max(agreeing.values()):
            return separator, 0
    spaced_numbers = sum(bool(re.fullmatch(r"\s*\d+([.,]\d+)?( +\d+([.,]\d+)?)+\s*", s)) for s in lines)
    return ("," if agreeing[","] > spaced_numbers else SPACES), 0
