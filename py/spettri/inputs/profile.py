"""A soil profile: layers by thickness or by depth, with Vs, and for 2008 NSPT or cu."""

import math
import os
import re
from itertools import pairwise

from spettri.errors import InputError, quoted
from spettri.inputs.rows import cell_number, rows_of
from spettri.reading.columns import Column, Header, find_header, records
from spettri.reading.numbers import is_number, number_text
from spettri.reading.table import Row
from spettri.reading.text import folded
from spettri.rules.subsoil import Layer

_NAME = "profile"
_METRES = ("m", "metri", "metres", "meters", "m da p.c.", "m dal p.c.")
_COLUMNS = {
    "thickness": Column(
        (
            "thickness",
            "layerthickness",
            "thicknesses",
            "spessore",
            "spessori",
            "spessorestrato",
            "h",
            "hi",
            "s",
            "dz",
        ),
        _METRES,
    ),
    "depth": Column(
        (
            "depth",
            "profondita",
            "prof",
            "z",
            "bottom",
            "to",
            "a",
            "base",
            "letto",
            "profonditabase",
            "depthto",
        ),
        _METRES,
    ),
    "top": Column(("top", "from", "da", "tetto", "profonditatetto", "depthfrom"), _METRES),
    "vs": Column(
        ("vs", "vsi", "velocita", "velocitavs", "velocitaondes", "velocity"), ("m/s", "m/sec", "m s-1")
    ),
    "nspt": Column(("nspt", "spt")),
    "cu": Column(("cu", "su"), ("kPa", "kN/m2")),
    "kind": Column(("kind", "grana", "grain", "tipo", "type")),
    "name": Column(("name", "nome", "descrizione", "description", "litologia", "lithology", "terreno")),
}
_RANGES = {"vs": ("Vs", 20.0, 6000.0), "nspt": ("NSPT", 0.1, 500.0), "cu": ("cu", 1.0, 900.0)}
_DEEPEST = 999.0
_AGREEMENT = 0.051
_MOST_LAYERS = 500
_ENDLESS = ("", "inf", "oo", "infinito", "infinity", "semispazio", "halfspace", "indefinito")
_KINDS = {
    "coarse": (
        "coarse",
        "grossa",
        "granagrossa",
        "granulare",
        "incoerente",
        "sabbia",
        "ghiaia",
        "sand",
        "gravel",
    ),
    "fine": ("fine", "fina", "granafina", "granafine", "coesivo", "argilla", "limo", "clay", "silt"),
    "peat": ("peat", "torba", "organico", "organic"),
}
Entries = list[tuple[int, dict[str, str]]]


def read_profile(source: object, by: str | None = None) -> tuple[Layer, ...]:
    """`by` says whether a first column with no heading holds each layer's "thickness" or "depth"."""
    rows = rows_of(source, _NAME)
    if not isinstance(source, str | bytes | os.PathLike):
        by = by or "thickness"
    entries = _entries(rows, by)
    if not entries:
        raise InputError("errors.empty_table", _NAME)
    if len(entries) > _MOST_LAYERS:
        raise InputError("errors.too_many_rows", _NAME, limit=_MOST_LAYERS)
    return tuple(
        _layer(*entry, thickness) for entry, thickness in zip(entries, _thicknesses(entries), strict=True)
    )


def write_profile(layers: tuple[Layer, ...]) -> str:
    columns = [key for key in Layer._fields if key == "thickness" or any(getattr(x, key) for x in layers)]
    rows = [columns, *([_cell_text(getattr(layer, key)) for key in columns] for layer in layers)]
    return "|".join(";".join(row) for row in rows)


def _cell_text(value: float | str | None) -> str:
    if isinstance(value, str) or value is None:
        return value or ""
    return "inf" if math.isinf(value) else number_text(value)


def _entries(rows: list[Row], by: str | None) -> Entries:
    header = find_header(rows, _COLUMNS, _NAME)
    if header:
        known = header.positions.keys()
        if not (known & {"thickness", "depth", "top"} and known & _RANGES.keys()):
            raise InputError("errors.profile_columns", _NAME)
        return records(rows, header, _NAME)
    widths = {len(cells) - next(i for i, c in enumerate([*cells[::-1], "end"]) if c) for _, cells in rows}
    if widths - {2, 3} or len(widths) > 1 or not is_number(rows[0].cells[1]):
        raise InputError("errors.profile_columns", _NAME)
    if widths == {3}:
        # Unheaded, three columns can only be trusted as from, to and Vs, which shows in their depths.
        if any(upper.cells[1] != lower.cells[0] for upper, lower in pairwise(rows)) or len(rows) < 2:
            raise InputError("errors.profile_columns", _NAME)
        names = ["top", "depth", "vs"]
    else:
        names = [by or _first_column(rows), "vs"]
    headed = [Row(0, names), *rows]
    return records(headed, Header(0, {name: at for at, name in enumerate(names)}), _NAME)


def _first_column(rows: list[Row]) -> str:
    lengths = [_length(row.cells[0], row.line, "thickness") for row in rows]
    finite = [length for length in lengths if math.isfinite(length)]
    if len(finite) > 1 and all(upper < lower for upper, lower in pairwise(finite)):
        raise InputError("errors.profile_ambiguous", _NAME)
    return "thickness"


def _length(text: str, line: int, column: str) -> float:
    if folded(text) in _ENDLESS:
        return math.inf
    return cell_number(text, _NAME, line, column, 0, _DEEPEST)


def _thicknesses(entries: Entries) -> list[float]:
    columns = {
        key: [_length(cells[key], line, key) for line, cells in entries]
        for key in ("thickness", "depth", "top")
        if key in entries[0][1]
    }
    if "top" not in columns and columns.get("depth", [None])[0] == 0:
        columns["top"] = columns.pop("depth")
    if columns.keys() == {"top"}:
        columns["depth"] = [*columns["top"][1:], math.inf]
    thicknesses, top = [], 0.0
    for index, (line, _) in enumerate(entries):
        given = {key: column[index] for key, column in columns.items()}
        is_last = index == len(entries) - 1
        # Inversion programs print the half-space as a last layer of no thickness.
        if is_last and given.get("thickness") == 0:
            given["thickness"] = math.inf
        stated = [given["depth"] - top] if "depth" in given else []
        stated += [given["thickness"]] if "thickness" in given else []
        thickness, finite = min(stated), [value for value in stated if math.isfinite(value)]
        if abs(given.get("top", top) - top) > _AGREEMENT or (finite and max(finite) - thickness > _AGREEMENT):
            raise InputError("errors.profile_gap", _NAME, line=line, depth=top)
        thickness = round(finite[0], 6) if finite else math.inf
        if thickness <= 0 or (math.isinf(thickness) and not is_last):
            raise InputError("errors.profile_not_deeper", _NAME, line=line, depth=top)
        thicknesses.append(thickness)
        top = round(top + thickness, 6)
    return thicknesses


def _layer(line: int, cells: dict[str, str], thickness: float) -> Layer:
    numbers = {
        key: cell_number(cells[key], _NAME, line, *limits)
        for key, limits in _RANGES.items()
        if cells.get(key, "") not in ("", "-", "–")
    }
    if not numbers:
        raise InputError(
            "errors.bad_cell", _NAME, line=line, column="Vs", cause=InputError("errors.empty_cell")
        )
    text = cells.get("kind", "")
    kind = next((kind for kind, spellings in _KINDS.items() if folded(text) in spellings), None)
    if text and not kind and "vs" not in numbers:
        cause = InputError("errors.not_a_choice", value=quoted(text), choices=", ".join(_KINDS))
        raise InputError("errors.bad_cell", _NAME, line=line, column="kind", cause=cause)
    # These characters would part cells and rows in a link.
    name = " ".join(re.sub(r'[;|"\x00-\x1f]', " ", cells.get("name") or ("" if kind else text)).split())[:80]
    return Layer(thickness, numbers.get("vs"), numbers.get("nspt"), numbers.get("cu"), kind, name.strip())
