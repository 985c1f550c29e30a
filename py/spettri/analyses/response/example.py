"""The worked example. It fills in only what the case lacks, and marks it as made up."""

from spettri.analyses.context import Context
from spettri.analyses.hooks import Outcome
from spettri.analyses.records.case import case_target
from spettri.analyses.records.checks import USUAL_COUNT
from spettri.analyses.records.example import example_files
from spettri.analyses.records.inputs import RecordInputs
from spettri.analyses.response.case import asked_states
from spettri.base.jobs import finish
from spettri.base.translations import Words
from spettri.core.inputs.attachments import attach, references_text
from spettri.core.inputs.profile import write_profile
from spettri.rules.subsoil import Layer

_TOWN = "Greve in Chianti"
_WATER_TABLE = "4"
_LAYERS = {
    "silt": Layer(5, 200, unit_weight=18.5, curve="darendeli", pi=20, ocr=2),
    "clay": Layer(10, 300, unit_weight=19.5, curve="darendeli", pi=30, ocr=1.5),
    "gravel": Layer(12, 450, unit_weight=20.5, curve="darendeli", pi=0, ocr=1),
    "rock": Layer(float("inf"), 900, unit_weight=22),
}


def example(context: Context) -> Outcome:
    """A site, a profile and seven signals, analysed at SLV unless the case names its states."""
    words = context.words
    inputs = {"response_states": ",".join(asked_states(context) or ["SLV"])}
    if not context.has_site:
        inputs["comune"] = _TOWN
    if not context.inputs.profile:
        inputs["profile"] = _profile(words)
        if context.inputs.water_table is None:
            inputs["water_table"] = _WATER_TABLE
    if context.inputs.of(RecordInputs).records:
        return Outcome(inputs=inputs)

    target = case_target(Context({**context.raw, **inputs}, words), "SLV", on_rock=True)
    files = [attach(*file) for file in finish(example_files(target, words, USUAL_COUNT))]
    inputs |= {"records": references_text(files), "scaling": "spectrum"}
    return Outcome(inputs=inputs, attachments=files)


def _profile(words: Words) -> str:
    mark = words("response.example_mark")
    named = [
        layer._replace(name=f"{words(f'response.example_{key}')} {mark}") for key, layer in _LAYERS.items()
    ]
    return write_profile(tuple(named))
