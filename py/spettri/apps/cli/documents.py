"""What `spettri report` and `spettri export` share: their project, and the file that they write."""

import argparse
import os
import re
import sys
from collections.abc import Collection
from pathlib import Path

from spettri.analyses.registry import of_project, parse_case
from spettri.analyses.results import doubts_on_adoption
from spettri.apps.cli.flags import Parser, add_input_flags, flag_of, given_inputs
from spettri.base.text import decode
from spettri.base.translations import Words
from spettri.core.inputs.declared import DECLARATIONS
from spettri.core.inputs.parse import parse_inputs
from spettri.documents import writing
from spettri.documents.export.terminal import warnings_text
from spettri.documents.project.model import (
    FORMAT_NAME,
    TEXT_KEYS,
    TITLE_BLOCK,
    Project,
    project_of,
)
from spettri.errors import InputError
from spettri.presentation.comparison import NamedActions

USAGE = "(PROJECT | LINK | --lat N --lon N | --comune NAME) -o FILE [options]"
_ADDRESS_VARIABLE = "SPETTRI_PUBLIC_ADDRESS"


def add_project_flags(parser: Parser, words: Words) -> None:
    """The project or link, the output, the title block and every input."""
    parser.add_argument("project", nargs="?", metavar="PROJECT | LINK", help=words("export.project"))
    parser.add_argument(
        "-o", "--output", metavar="FILE", type=Path, required=True, help=words("export.output")
    )
    for key in TITLE_BLOCK:
        parser.add_argument(f"--{key}", metavar="TEXT", help=f"{words(f'report.{key}')}.")
    parser.add_argument("--public-address", metavar="URL", help=words("export.public_address"))
    names = list(DECLARATIONS)
    for analysis in of_project():
        names += analysis.declarations
    add_input_flags(parser, words, names)


def given_project(arguments: argparse.Namespace) -> tuple[Project, str | None]:
    """With the title block's flags applied; and the language, if a flag or the link names one."""
    inputs = given_inputs(arguments)
    source = arguments.project
    lang = parse_inputs({"lang": inputs.pop("lang", None)}).lang
    if source is None:
        project = project_of({"cases": [{"inputs": writing.case_inputs(parse_case(inputs))}]})
    elif inputs:
        raise InputError("export.flags_and_project", flag_of(next(iter(inputs))))
    else:
        project, link_lang = writing.opened_project(source)
        lang = lang or link_lang
    fields = project.fields()
    for key in TEXT_KEYS:
        if getattr(arguments, key, None) is not None:
            fields[key] = getattr(arguments, key)
    return project_of(fields), lang


def is_project(source: str) -> bool:
    """Whether an argument is a link or a project file, rather than a file of data."""
    if writing.is_link(source):
        return True
    try:
        with Path(source).open("rb") as stream:
            return FORMAT_NAME in decode(stream.read(1000))[0]
    except OSError:
        return False


def public_address(arguments: argparse.Namespace) -> str:
    """From the flag, the environment, or the link that was given; else empty."""
    of_link = re.match(r"https?://[^\s#?]+(?=[#?])", arguments.project or "")
    address: str = (
        arguments.public_address or os.environ.get(_ADDRESS_VARIABLE) or (of_link[0] if of_link else "")
    )
    writing.check_address(address, "--public-address" if arguments.public_address else _ADDRESS_VARIABLE)
    return address


def check_output(path: Path, suffixes: Collection[str]) -> None:
    """Refuse a file of `-o` that has none of these suffixes."""
    writing.check_suffix(path, suffixes, "--output")


def write_output(path: Path, content: bytes) -> None:
    """Write the file of `-o`, whole or not at all."""
    writing.write_file(path, content, "--output")


def save(path: Path, content: bytes, cases: NamedActions, words: Words) -> None:
    """Write a document, and tell the warnings of its cases."""
    write_output(path, content)
    for name, action in cases:
        warnings = [*action.warnings, *doubts_on_adoption(action, words)]
        if warnings:
            heading = f"\n[{name}]" if len(cases) > 1 else ""
            sys.stderr.write(heading + warnings_text(warnings, words))
    print(path)
