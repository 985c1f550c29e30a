"""What the table inputs share: any source as rows of text, and errors that name the cell."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from spettri.errors import InputError, quoted
from spettri.reading.numbers import number_text, read_number
from spettri.reading.table import SMALL_TABLE, Row, read_rows


def read_file(path: Path, name: str | None, limit: int = SMALL_TABLE.file_bytes) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(limit + 1)
    except OSError as error:
        raise InputError("errors.cannot_read", name, path=str(path), reason=error.strerror) from error
    if len(content) > limit:
        raise InputError("errors.file_too_large", name, limit=limit / 1e6)
    return content


def rows_of(source: object, name: str) -> list[Row]:
    """From text, a file's bytes or path, a list of rows, or a list of mappings."""
    if isinstance(source, os.PathLike):
        source = read_file(Path(source), name)
    if isinstance(source, str | bytes):
        return read_rows(source, name)
    if not isinstance(source, Iterable) or isinstance(source, Mapping):
        raise InputError("errors.not_text", name, value=quoted(source))
    items = [item._asdict() if hasattr(item, "_asdict") else item for item in source]
    if len(items) > SMALL_TABLE.rows:
        raise InputError("errors.too_many_rows", name, limit=SMALL_TABLE.rows)
    if not items:
        raise InputError("errors.empty_table", name)
    first_line = 1
    if all(isinstance(item, Mapping) for item in items):
        headings = list(dict.fromkeys(key for item in items for key in item))
        items, first_line = [headings, *([item.get(key) for key in headings] for item in items)], 0
    if any(isinstance(item, str | Mapping) or not isinstance(item, Iterable) for item in items):
        raise InputError("errors.not_text", name, value=quoted(source))
    return [
        Row(line, [_cell_text(cell) for cell in item] or [""]) for line, item in enumerate(items, first_line)
    ]


def cell_number(text: str, name: str, line: int, column: str, low: float, high: float) -> float:
    try:
        if not text:
            raise InputError("errors.empty_cell")
        return read_number(text, name, low, high)
    except InputError as cause:
        raise InputError("errors.bad_cell", name, line=line, column=column, cause=cause) from cause


def _cell_text(cell: object) -> str:
    if isinstance(cell, float):
        return number_text(cell)
    return "" if cell is None else str(cell).strip()
