"""The sheets of an xlsx workbook, for the table reader."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import Any

from spettri import data
from spettri.errors import InputError
from spettri.reading.numbers import number_text
from spettri.reading.table import Row, Sheet
from spettri.reading.text import Typed

MOST_ROWS = 1_048_576
"""Of a sheet, by the format."""


def visible_sheets(content: bytes, name: str, unpacked_limit: int) -> list[Sheet]:
    """Formulas are read as their saved values."""
    data.require("xlsx")
    import openpyxl

    open_archive(content, name, unpacked_limit)
    with damage_refused(name), warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        return [
            Sheet(partial(_rows, sheet, name), sheet.max_row or 0, sheet.title)
            for sheet in book.worksheets
            if sheet.sheet_state == "visible"
        ]


def open_archive(content: bytes, name: str, unpacked_limit: int) -> zipfile.ZipFile:
    """zipfile never unpacks more than a member declares, so the declared sizes can be trusted."""
    with damage_refused(name):
        archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > unpacked_limit:
        raise InputError("errors.unpacks_too_large", name, limit=unpacked_limit / 1e6)
    return archive


@contextmanager
def damage_refused(name: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # A damaged archive or workbook fails in many ways inside its library.
        raise InputError("errors.not_a_table", name) from error


def _rows(sheet: Any, name: str) -> Iterator[Row]:
    # Some programs save a wrong size, which would cut rows off.
    sheet.reset_dimensions()
    warnings.filterwarnings("ignore", module="openpyxl")
    with damage_refused(name):
        for line, values in enumerate(islice(sheet.iter_rows(values_only=True), MOST_ROWS), 1):
            if values.count(None) < len(values) and any(cells := list(map(_cell_text, values))):
                yield Row(line, cells)


def _cell_text(value: object) -> str:
    if isinstance(value, int | float):
        return Typed(number_text(value) if isinstance(value, float) else str(value), value)
    if isinstance(value, str):
        return value.strip()
    return "" if value is None else str(value).removesuffix(" 00:00:00")
