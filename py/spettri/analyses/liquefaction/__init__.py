"""The liquefaction check (§7.11.3.4.3), from soundings to a chapter of the report."""

from spettri.analyses.analysis import Analysis, Command, FormGroup
from spettri.analyses.liquefaction.inputs import FILE_SETTINGS, LiquefactionInputs

ANALYSIS = Analysis(
    name="liquefaction",
    step="ground",
    inputs=LiquefactionInputs,
    form=(
        FormGroup(("cpt", "spt")),
        FormGroup(("water_table", "amax", "magnitude", "liquefaction_method")),
        FormGroup(
            (
                *("test_water_table", "required_safety_factor", "ic_limit", "cfc", "pisa_correction"),
                *("liquefaction_vs", "soil_weight", "fines", "energy_ratio", "borehole_diameter"),
                "rod_stick_up",
            ),
            title="more_settings",
            is_collapsed=True,
        ),
        FormGroup(FILE_SETTINGS, title="file_settings", is_collapsed=True, is_below=True),
    ),
    data_inputs=("cpt", "spt", "liquefaction_vs"),
    chapter_after="coefficients",
    doubts_adoption=("adopted_yet_liquefiable",),
    commands=(
        Command(
            name="liquefaction",
            usage="[PROJECT | LINK] (--cpt FILE… | --spt FILE… | --vs) --water-table N [options]",
            aliases={"liquefaction_method": "method", "liquefaction_vs": "vs", "sounding_columns": "columns"},
        ),
    ),
)
