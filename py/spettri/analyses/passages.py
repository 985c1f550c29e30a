"""Pieces of views and chapters that several analyses share."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from spettri.analyses.analysis import Analysis
from spettri.analyses.context import Context
from spettri.analyses.registry import OWNED_INPUTS
from spettri.base.translations import Term, Words
from spettri.core.inputs.declared import DECLARATIONS
from spettri.presentation.blocks import Block, Cell, Table, Text, number_cell
from spettri.presentation.parts import Draft, Heading
from spettri.presentation.quantities import declared_label
from spettri.presentation.sharing import grouped

Result = TypeVar("Result")

# Made up, in the likeness of an Apennine town, so that a worked example needs neither a site nor the grid.
_EXAMPLE_SITE = {
    "hazard": [
        (30, 0.060, 2.45, 0.27),
        (50, 0.075, 2.45, 0.28),
        (201, 0.140, 2.45, 0.31),
        (475, 0.200, 2.45, 0.33),
        (975, 0.255, 2.45, 0.34),
        (2475, 0.345, 2.45, 0.36),
    ],
    "soil": "C",
    "topo": "T1",
    "use_class": "II",
}


def example_context(inputs: Mapping[str, object], words: Words) -> Context:
    """A worked example's case, on a made-up site of subsoil C with ag = 0.2 g at 475 years."""
    return Context({**_EXAMPLE_SITE, **inputs}, words)


def example_opening(description: str, words: Words) -> list[Block]:
    """What stands above the results of `example_context`. `description` says what was made up."""
    return [
        Text(words("analyses.made_up_example"), "heading"),
        Text(f"{words('analyses.made_up_site')} {description}"),
    ]


def data_table(analysis: Analysis, values: Mapping[str, tuple[Any, str]], words: Words) -> Table:
    """Inputs of any owner, each with its value and origin. One that has no value is left out."""
    rows = []
    for name, (value, origin) in values.items():
        if value is None:
            continue
        declared = DECLARATIONS.get(name) or OWNED_INPUTS[name]
        if isinstance(value, bool):
            cell = Cell(words("choices.on" if value else "choices.off"))
        elif isinstance(value, str):
            cell = Cell(words(declared.choice_wording(value)))
        else:
            cell = number_cell(words, value if origin == "stated" else round(value, 3), None)
        rows.append([Cell(declared_label(words, declared)), cell, Cell(words(f"origins.{origin}"))])
    header = [words("origins.input"), words("origins.value"), words("origins.origin")]
    title = words("analyses.data_in_use", analysis=Term(analysis.wording("section")))
    return Table(f"{analysis.name}_inputs", title, header, rows)


def by_case(
    results: Sequence[tuple[str, Result]],
    words: Words,
    has_names: bool,
    write: Callable[[Result, Words, int], Sequence[Draft]],
) -> list[Draft]:
    """Each distinct passage once, under the names of its cases. `write` is given its headings' level."""
    level = 3 if has_names else 2
    parts: list[Draft] = []
    for names, passage in grouped((name, write(result, words, level)) for name, result in results):
        if has_names:
            parts.append(Heading(", ".join(names)))
        parts += passage
    return parts
