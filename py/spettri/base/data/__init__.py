"""The one way to the data, for the library, the command line, the build and the page."""

import os
import sys
from functools import cache
from pathlib import Path
from typing import Any

from spettri.base.on_demand import AssetNeeded as AssetNeeded
from spettri.errors import DataMissing

IN_BROWSER = sys.platform == "emscripten"
_BROWSER_ASSETS = Path("/data")
_PACKAGE = Path(__file__).resolve().parents[2]
CHECKOUT = None if (_PACKAGE / "tables").is_dir() else _PACKAGE.parent.parent
_TABLES = CHECKOUT / "grid" / "tables" if CHECKOUT else _PACKAGE / "tables"


def table(filename: str) -> str:
    """A small committed table, which is always at hand."""
    return (_TABLES / filename).read_text(encoding="utf-8")


@cache
def sources() -> dict[str, Any]:
    """By asset: its public files with their checksums, and its packer."""
    import tomllib

    return tomllib.loads(table("sources.toml"))


def asset_names() -> list[str]:
    """The names that `load` takes."""
    return list(sources())


def load(name: str) -> bytes:
    """A packed asset. Raises DataMissing when its public file cannot be had."""
    if IN_BROWSER:
        if not is_present(name) and at_hand(name):
            raise DataMissing("errors.data_missing_in_page", file=", ".join(sources()[name]["files"]))
        require(name)
        return (_BROWSER_ASSETS / name).read_bytes()
    source = sources()[name]
    if "committed" in source:
        return (_TABLES / str(source["committed"])).read_bytes()
    from spettri.base.data.resolver import resolve

    return resolve(name, source)


def supplied(name: str) -> bytes | None:
    """In the page: the bytes that it holds under a name, or None if it has none."""
    fetch_ahead(name)
    if not is_present(name):
        return None
    return (_BROWSER_ASSETS / name).read_bytes()


def at_hand(name: str) -> bool:
    """Whether `load` would answer without making the page wait for a download."""
    return is_present(name) or is_present(f"{name}.missing")


def is_present(name: str) -> bool:
    """In the page: whether the build, or the user, has supplied an asset."""
    # Asked several times for each result, and `Path.exists` is slow in the page.
    return not IN_BROWSER or os.access(f"{_BROWSER_ASSETS}/{name}", os.F_OK)


def fetch_ahead(*names: str) -> None:
    """In the page, fetching an asset repeats the call: long work names its assets before it begins."""
    for name in names:
        if not at_hand(name):
            raise AssetNeeded(name)


def require(name: str) -> None:
    """In the page, have some data or a library, such as "docx", fetched first."""
    if not is_present(name):
        raise AssetNeeded(name)
