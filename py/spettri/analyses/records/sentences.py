"""What is said of a set of records, the same in the page, the report and the exported files."""

import math

from spettri.analyses.records.rules.compatibility import SINGLE_RECORD_EXCESS, Band
from spettri.analyses.records.slides import Sliding
from spettri.analyses.records.suite import Suite
from spettri.analyses.records.target import Target
from spettri.base.translations import Term, Words
from spettri.core.action.result import SITE_RESPONSE


def deviation(ratio: float, words: Words, band: Band | None = None) -> str:
    """A ratio to the target as a signed percentage. One outside the band never rounds back onto it."""
    tenths = 1000 * (ratio - 1)
    if band and ratio < band.low:
        tenths = math.floor(tenths)
    elif band and band.high and ratio > band.high:
        tenths = math.ceil(tenths)
    sign = "−" if round(tenths) < 0 else "+"
    return f"{sign}{words.number(abs(tenths) / 10, 1)}\u00a0%"


def band_text(band: Band, words: Words) -> str:
    """Such as "−10 % / +30 %"."""
    below = round(100 * (1 - band.low))
    if band.high is None:
        return words("records.band_open", below=below)
    return words("records.band_closed", below=below, above=round(100 * (band.high - 1)))


def target_sentence(target: Target, words: Words) -> str:
    """Which spectrum the records are compared with."""
    component = Term(f"records.{target.component}")
    return words(
        "adoption.target_of_records" if target.soil == SITE_RESPONSE else "records.target",
        component=component,
        state=target.state,
        soil=target.soil,
        topo=target.topo,
        pga=target.pga,
    )


def verdict_sentence(suite: Suite, words: Words) -> str:
    """Whether the set fits, with the worst period each way. The set must have a target."""
    found = suite.compatibility
    assert found is not None and suite.target is not None
    verdict = words(
        "records.compatible" if found.compatible else "records.incompatible",
        state=suite.target.state,
        low=found.period_range[0],
        high=found.period_range[1],
        lowest=deviation(found.lowest, words, found.band),
        lowest_period=found.lowest_period,
        highest=deviation(found.highest, words, found.band),
        highest_period=found.highest_period,
        band=band_text(found.band, words),
    )
    return with_example_mark(verdict, suite, words)


def excess_sentences(suite: Suite, words: Words) -> list[str]:
    """One on how many single records stand far above the target, where the Circolare's advice applies."""
    if not suite.excesses:
        return []
    above = sum(excess > SINGLE_RECORD_EXCESS for excess in suite.excesses)
    return [words("records.excess_note", above=above, count=len(suite.members))]


def with_example_mark(text: str, suite: Suite, words: Words) -> str:
    """Whatever rests on the made-up signals says so."""
    return f"{text} {words('records.example_mark')}" if suite.names_of("example") else text


def scaling_sentences(suite: Suite, words: Words) -> list[str]:
    """How the set was chosen and scaled."""
    fitting = suite.fitting
    stated = sum(member.is_stated for member in suite.members)
    is_computed = suite.target is not None and fitting.scaling != "none" and stated < len(suite.members)
    sentences = []
    if suite.was_chosen:
        sentences.append(words("records.chosen", pool=suite.pool_size))
    if is_computed:
        sentences.append(words(f"records.scaled_{fitting.scaling}"))
    elif not stated:
        sentences.append(words("records.scaled_none"))
    if is_computed and fitting.cap is not None:
        sentences.append(words("records.cap", cap=fitting.cap))
    if stated:
        sentences.append(words("records.stated_factors"))
    return sentences


def sliding_sentence(suite: Suite, sliding: Sliding, words: Words) -> str:
    """The mean and the largest displacement, and how each stands to the user's limit."""
    text = words(
        "records.sliding_result",
        critical=sliding.critical_acceleration,
        mean=100 * sliding.mean,
        maximum=100 * sliding.maximum,
    )
    if sliding.limit is not None:
        key = "records.limit_met"
        if sliding.mean > sliding.limit:
            key = "records.limit_passed_by_mean"
        elif sliding.maximum > sliding.limit:
            key = "records.limit_passed_by_maximum"
        text = f"{text} {words(key, limit=100 * sliding.limit)}"
    return with_example_mark(text, suite, words)
