"""One-dimensional site response (§7.11.3.1), from the profile and the records to the adopted spectrum."""

from spettri.analyses.analysis import Analysis, Command, FormGroup
from spettri.analyses.response.inputs import ResponseInputs

_WHERE_UNSTATED = ("layer_curve", "layer_weight", "bedrock_weight", "layer_pi", "layer_ocr", "k0")
_METHOD = ("modulus", "strain_ratio", "response_tolerance", "response_frequency", "response_motion")
_OF_RECORDS = (
    *("records", "record_unit", "record_dt", "record_kind", "scaling", "max_scale", "choose"),
    *("match_from", "match_to", "record_format", "export_unit"),
)
ALIASES = {
    "response_states": "state",
    "response_depth": "depth",
    "response_motion": "motion",
    "response_tolerance": "tolerance",
    "record_dt": "dt",
}

ANALYSIS = Analysis(
    name="response",
    step="ground",
    inputs=ResponseInputs,
    form=(
        FormGroup(("profile",), title="profile"),
        FormGroup(("records",)),
        FormGroup(("scaling", "max_scale", "choose")),
        FormGroup(("water_table", "response_depth")),
        FormGroup(("own_curves", *_WHERE_UNSTATED), title="group_response_model", is_collapsed=True),
        FormGroup(_METHOD, title="group_response_method", is_collapsed=True),
        FormGroup(("response_basis",), title="for_report", is_collapsed=True, is_below=True),
    ),
    data_inputs=("response_states",),
    also_reads=("records",),
    chapter_after="topography",
    left_out_of_printed_link=("response_basis",),
    commands=(
        Command(
            name="response",
            usage="(PROJECT | LINK | --profile FILE --records FILE… --comune NAME) [options]",
            inputs=(
                *_OF_RECORDS,
                "response_states",
                "response_depth",
                "own_curves",
                *_WHERE_UNSTATED,
                *_METHOD,
            ),
            aliases=ALIASES,
            output_suffixes=(".zip",),
        ),
    ),
)
