"""What is said of a site response, the same in the page, the report and the terminal."""

from typing import TYPE_CHECKING

from spettri.analyses.records.sentences import scaling_sentences, verdict_sentence
from spettri.analyses.response.notices import doubts_of
from spettri.analyses.response.state import COMPARED_PERIODS, StateResponse
from spettri.base.translations import Term, Words

if TYPE_CHECKING:
    from spettri.analyses.response.result import SiteResponse


def output_place(result: "SiteResponse", words: Words) -> str:
    """Such as "at the surface"."""
    if not result.model.level:
        return words("response.at_surface")
    motion = Term(f"response.as_{result.settings.response_motion}")
    return words("response.at_depth", depth=result.settings.response_depth, motion=motion)


def model_sentence(result: "SiteResponse", words: Words) -> str:
    """The bedrock, the water and the fundamental frequency."""
    model = result.model
    sentences = [words("response.column", depth=round(model.bedrock.top, 2), count=len(model.owners))]
    if model.follows_stress and model.water_table is None:
        sentences.append(words("response.stress_dry", k0=result.settings.k0))
    elif model.follows_stress:
        sentences.append(words("response.stress_wet", k0=result.settings.k0, depth=model.water_table))
    frequency = result.fundamental_frequency
    if frequency is None:
        sentences.append(words("response.no_resonance"))
    else:
        sentences.append(words("response.resonance", frequency=frequency, period=1 / frequency))
    return " ".join(sentences)


def input_sentence(state: StateResponse, words: Words) -> str:
    """How the records were scaled, and whether they fit the spectrum on rock."""
    suite = state.suite
    sentences = scaling_sentences(suite, words)
    if suite.target is not None:
        sentences.insert(0, words("response.input_target", state=state.name, ag=suite.target.pga))
        sentences.append(verdict_sentence(suite, words))
    return " ".join(sentences)


def result_sentence(result: "SiteResponse", state: StateResponse, words: Words) -> str:
    """The mean peaks in and out, and the amplification factors."""
    short, middle, long = state.fa.values()
    return words(
        "response.outcome",
        state=state.name,
        place=output_place(result, words),
        given=float(state.input_mean_psa[0]),
        pga=float(state.mean_psa[0]),
        short=short,
        middle=middle,
        long=long,
    )


def comparison_sentences(result: "SiteResponse", state: StateResponse, words: Words) -> list[str]:
    """One on how the regularised spectrum stands to the category's, if there are both."""
    ratios = state.ratios_to_simplified
    if ratios is None:
        return []
    first, last = COMPARED_PERIODS
    least, most = ratios
    numbers = {"first": first, "last": last, "least": least, "most": most}
    return [words("response.against_simplified", state=state.name, soil=result.category, **numbers)]


def doubt_sentences(state: StateResponse, words: Words) -> list[str]:
    """One that lists what tells against the analysis, if anything does."""
    doubts = [words(f"adoption.doubt_{doubt}") for doubt in doubts_of(state)]
    return [words("response.doubts", doubts="; ".join(doubts))] if doubts else []
