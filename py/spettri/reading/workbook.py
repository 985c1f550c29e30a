"""The rows of an xlsx workbook, for the table reader."""

import io
import warnings
import zipfile
from collections.abc import Iterator

from spettri import data
from spettri.errors import InputError
from spettri.reading.numbers import number_text


def sheet_rows(content: bytes, name: str, unpacked_limit: int) -> Iterator[tuple[int, list[str]]]:
    """The first visible sheet that is not empty, with formulas as their saved values."""
    data.require("xlsx")
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > unpacked_limit:
                raise InputError("errors.unpacks_too_large", name, limit=unpacked_limit / 1e6)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        for sheet in (sheet for sheet in book.worksheets if sheet.sheet_state == "visible"):
            # Some programs save a wrong size, which would cut rows off.
            sheet.reset_dimensions()
            found = False
            for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
                if any(value is not None for value in values):
                    found = True
                    yield line, [_cell_text(value) for value in values]
            if found:
                return
    except InputError:
        raise
    except Exception as error:  # A damaged workbook fails in many ways inside openpyxl.
        raise InputError("errors.not_a_table", name) from error


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return number_text(value)
    return "" if value is None else str(value)
