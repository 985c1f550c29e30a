"""The report's chapter on the accelerograms of one case."""

from spettri.analyses.records import figures, sentences, tables
from spettri.analyses.records.result import Accelerograms
from spettri.base.text import printable
from spettri.base.translations import Words
from spettri.presentation.blocks import Block, Text


def _suite_passage(result: Accelerograms, words: Words) -> list[Block]:
    """The records, how they were scaled, and their check."""
    suite = result.suite
    has_origins = any(member.record.origin.earthquake for member in suite.members)
    blocks: list[Block] = []
    if suite.names_of("example"):
        blocks.append(Text(words("records_warnings.example_signals")))
    count = len(suite.members)
    size = words("records.count_one") if count == 1 else words("records.count", count=count)
    opening = [size, *sentences.scaling_sentences(suite, words)]
    blocks.append(Text(" ".join(opening)))
    blocks.append(tables.records_table(suite, words, with_files=not has_origins))
    if has_origins:
        blocks.append(tables.files_table(suite, words))
    blocks.append(tables.measures_table(suite, words))
    if len(suite.members) <= figures.MOST_STACKED:
        blocks.append(figures.stacked_figure(suite, words))
    if suite.target is None:
        return [*blocks, figures.spectra_figure(suite, words)]
    blocks.append(Text(f"{sentences.target_sentence(suite.target, words)} {words('records.method')}"))
    # The chapter on site response draws the spectra of its input.
    if not result.is_response_input:
        blocks.append(figures.spectra_figure(suite, words))
    return [
        *blocks,
        figures.deviation_figure(suite, words),
        tables.check_table(suite, words),
        Text(sentences.verdict_sentence(suite, words)),
    ]


def passage(result: Accelerograms, words: Words) -> list[Block]:
    """With the user's reasons for the choice, and the sliding block, where the case has them."""
    blocks = _suite_passage(result, words)
    if result.reasons:
        blocks.append(Text(f"{words('records_inputs.record_reasons')}: {printable(result.reasons)}"))
    if result.sliding:
        blocks.append(Text(words("records.sliding_method")))
        blocks.append(tables.sliding_table(result.suite, result.sliding, words, with_result=False))
        blocks.append(Text(sentences.sliding_sentence(result.suite, result.sliding, words)))
    return blocks
