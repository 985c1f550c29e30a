"""A result's records as a zip file, in the format and the unit that the case asks for."""

from typing import Protocol

from spettri.analyses.context import Context
from spettri.analyses.records.inputs import RecordInputs
from spettri.base.files import file_name


class HasRecords(Protocol):
    """The result of the accelerograms, or of a site response."""

    def as_zip(self, file_format: str, unit: str, lang: str) -> bytes:
        """One file for each record."""


def zip_content(context: Context, result: HasRecords) -> bytes:
    """The file's bytes."""
    inputs = context.inputs.of(RecordInputs)
    return result.as_zip(inputs.record_format, inputs.export_unit, context.words.lang)


def zip_download(context: Context, result: HasRecords, title: str) -> tuple[str, bytes]:
    """Its name, which starts with `title`, and its bytes."""
    inputs = context.inputs.of(RecordInputs)
    name = file_name(title, inputs.record_format, inputs.export_unit, suffix=".zip")
    return name, zip_content(context, result)
