"""Writing files so that a failure never leaves half of one."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

_LONGEST_PART = 40


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path` only if the block ends well."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        with partial.open("wb") as stream:
            yield stream
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def write_atomically(path: Path, content: bytes) -> None:
    """The file is written whole, or left as it was."""
    with replacing(path) as stream:
        stream.write(content)


def file_name(*parts: str, suffix: str) -> str:
    """A name that is safe on every system, from users' text: "a/b" gives "spettri_a-b"."""
    words = (re.sub(r"\W+", "-", part).strip("-")[:_LONGEST_PART].rstrip("-") for part in parts)
    return "_".join(["spettri", *filter(None, words)]) + suffix
