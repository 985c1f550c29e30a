"""The assessment in the page, the terminal and notebooks."""

from spettri.analyses.assessment import figures, sentences, tables
from spettri.analyses.assessment.result import Assessment, assessment_of
from spettri.analyses.passages import example_context, example_opening
from spettri.base.translations import Words
from spettri.presentation.blocks import Block, Text

_EXAMPLE = {
    "capacity_kind": "amax",
    "capacity_sld": 0.075,
    "capacity_slv": 0.12,
    "capacity_sld_after": 0.11,
    "capacity_slv_after": 0.2,
    "intervention": "improvement",
}


def result_blocks(result: Assessment, words: Words) -> list[Block]:
    """The conclusions first, and then what they rest on."""
    blocks: list[Block | None] = [Text(" ".join(sentences.findings(result, words)))]
    if result.verdict:
        blocks.append(Text(" ".join(sentences.on_intervention(result, words))))
    blocks += [
        tables.class_table(result, words),
        figures.loss_figure(result, words),
        Text(sentences.on_kind(result, words)),
        *tables.capacity_tables(result, words),
        *figures.curve_blocks(result, words),
        tables.loss_table(result, words),
    ]
    if tables.classified(result):
        blocks.append(Text(words("assessment.text_read"), "note"))
    return [block for block in blocks if block]


def example_blocks(words: Words) -> list[Block]:
    """A made-up building, which never enters the project."""
    result = assessment_of(example_context(_EXAMPLE, words).action)
    return [
        *example_opening(words("assessment.example"), words),
        *result_blocks(result, words),
    ]
