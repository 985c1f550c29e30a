"""The adopted spectrum: what follows it, what says so, and when it is stale."""

import io
import zipfile

import numpy as np
import pytest

import spettri
from accelerograms import peer_file, shaking
from documents import word_text, workbook
from sites import adopting, codes
from spettri.analyses.context import Context
from spettri.analyses.registry import ANALYSES, parse_case
from spettri.analyses.results import result_of
from spettri.base.jobs import finish
from spettri.base.translations import Words, plain
from spettri.core.inputs.parse import stated_values
from spettri.presentation.explain import explain

SPT = [("s1.csv", b"depth;nspt\n4;7\n6;9\n8;12")]


def written(write, inputs, path, **options):
    write(spettri.seismic_action(**inputs), path, **options)
    return path.read_bytes()


def test_the_action_follows_the_adopted_spectrum(case, adopted):
    others = {"topo": "T2", "q": 3, "work": "wall", "damping": 10}
    shape = spettri.site_response(**case).states["SLV"].regularised
    simplified = spettri.seismic_action(**case, **others)
    action = spettri.seismic_action(**adopted, **others)
    state = action.states["SLV"]
    amax = 1.2 * shape.amax
    near = {"rel": 1e-5}
    assert (state.amax, state.kh, state.ag * state.s) == pytest.approx((amax, 0.38 * amax, amax), **near)
    assert (state.ss, state.cc) == (None, None)
    assert state.horizontal_design([0, shape.tc, 2 * shape.tc]) == pytest.approx(
        [amax, amax * shape.f0 / 3, amax * shape.f0 / 6], **near
    )
    assert state.horizontal_elastic(shape.tc) == pytest.approx(amax * shape.f0 * (10 / 15) ** 0.5, **near)
    assert state.displacement(11) == pytest.approx(0.025 * 9.81 * amax * shape.tc * shape.td, **near)
    assert state.points("vertical_design") == pytest.approx(
        simplified.states["SLV"].points("vertical_design")
    )
    assert action.states["SLD"].as_json() == simplified.states["SLD"].as_json()
    assert codes(action)[0] == "adopted_spectrum"
    assert (
        spettri.seismic_action(**action.as_json()["inputs"]).as_json()["states"] == action.as_json()["states"]
    )


def test_liquefaction_follows_it_and_is_refused_once_it_is_stale(adopted):
    inputs = adopted | {"spt": SPT, "magnitude": 6}
    check = finish(result_of(ANALYSES["liquefaction"], Context(inputs, Words("en"))))
    assert check.as_json()["amax"] == spettri.seismic_action(**adopted).states["SLV"].amax
    assert "site response adopted" in check._repr_html_()
    with pytest.raises(spettri.InputError, match="out of date"):
        finish(result_of(ANALYSES["liquefaction"], Context(inputs | {"k0": 1}, Words("en"))))


def test_records_are_still_checked_against_the_hazard_s_rock(case, adopted):
    before, after = (spettri.check_records(**inputs).as_json()["compatibility"] for inputs in (case, adopted))
    assert (before["soil"], before) == ("A", after)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"vn": 100}, "the hazard"),
        ({"hazard": [(30, 0.05, 2.4, 0.25), (2475, 0.2, 2.6, 0.36)]}, "the hazard"),
        (
            {"profile": "thickness;vs;unit_weight;pi;ocr|5;180;18;15;2|15;300;19;31;1.5|;900;22;;"},
            "the profile",
        ),
        ({"water_table": 4}, "the water table"),
        ({"scaling": "spectrum"}, "the set of records"),
        ({"records": None}, "the set of records"),
        ({"choose": 5}, "the set of records"),
        ({"modulus": "kramer"}, "a setting"),
        ({"response_depth": 2}, "a setting"),
        ({"own_curves": [("darendeli.txt", b"1 1 1")]}, "a setting"),
    ],
)
def test_a_change_that_bears_on_it_makes_it_stale(adopted, change, named):
    with pytest.raises(spettri.InputError, match=f"out of date .SLV.*: {named}[^,]*. Adopt") as refusal:
        spettri.seismic_action(**adopted | change)
    assert (refusal.value.code, refusal.value.input) == ("adopted_stale", "adopted")


def test_another_file_under_the_same_name_makes_it_stale(adopted):
    records = [*adopted["records"][:-1], ("r6.AT2", peer_file(shaking(9, 800)))]
    with pytest.raises(spettri.InputError, match="records"):
        spettri.seismic_action(**adopted | {"records": records})
    assert "adoption_stale" in codes(spettri.site_response(**adopted | {"records": records}))


def test_what_has_no_bearing_leaves_it_alone(adopted):
    same = {
        "profile": "depth;vs;unit_weight;pi;ocr;name|5;180;18;15;2;Silt|20;300;19;30;1.5;Clay|;900;22;;;",
        "records": [(f"renamed {name}", content) for name, content in reversed(adopted["records"])],
        "response_states": "SLD,SLV",
    }
    same |= {"q": 4, "period": 1.7, "topo": "T4", "soil": "C", "k0": 0.5, "modulus": "shake91", "lang": "it"}
    assert spettri.seismic_action(**adopted | same).adopted_states == ("SLV",)


def test_the_period_bears_on_it_only_where_it_moves_the_range_of_the_scaling(case):
    fitted = adopting(case | {"scaling": "spectrum"})
    assert spettri.seismic_action(**fitted, period=0.6, match_from=0.15).adopted_states == ("SLV",)
    with pytest.raises(spettri.InputError, match="range of periods"):
        spettri.seismic_action(**fitted, period=1.7)


def test_every_input_of_the_analysis_is_in_the_fingerprint_or_changes_no_number():
    declared = ANALYSES["response"].declarations
    assert [name for name, one in declared.items() if not one.underlies] == [
        "response_states",
        "response_basis",
    ]


@pytest.mark.parametrize(
    "edit", [lambda text: text.replace(";0.", ";1.", 1), lambda text: text[:-9], lambda _: "SLV"]
)
def test_an_edited_text_is_refused(adopted, edit):
    with pytest.raises(spettri.InputError, match="adopted"):
        spettri.seismic_action(**adopted | {"adopted": edit(adopted["adopted"])})


def test_a_link_computes_without_the_files_or_without_the_analysis(adopted, monkeypatch):
    link = stated_values(parse_case(adopted))
    monkeypatch.setattr("spettri.core.inputs.attachments._kept", {})
    amax = spettri.seismic_action(**adopted).states["SLV"].amax
    assert spettri.seismic_action(**link).states["SLV"].amax == amax
    bare = spettri.seismic_action(
        **{name: link[name] for name in ("hazard", "profile", "water_table", "adopted")}
    )
    assert bare.states["SLV"].amax == amax
    assert "adopted_without_analysis" in codes(bare)


def test_its_doubts_travel_with_it(case):
    action = spettri.seismic_action(**adopting(case | {"records": case["records"][:2]}))
    assert "fewer than 7 records" in action.warnings[codes(action).index("adopted_in_doubt")].message


def test_a_simplified_slc_below_the_adopted_slv_is_pointed_out(adopted):
    assert "states_out_of_order" in codes(spettri.seismic_action(**adopted, soil="A"))
    assert "states_out_of_order" not in codes(spettri.seismic_action(**adopted, soil="D"))


def test_it_is_no_input_of_a_batch(adopted):
    for text in (adopted["adopted"], [adopted["adopted"]] * 2):
        with pytest.raises(spettri.InputError, match="one site only"):
            spettri.seismic_actions(island=[1, 2], adopted=text)


def test_files_and_workbook_say_so(adopted, tmp_path):
    state = spettri.seismic_action(**adopted).states["SLV"]
    with zipfile.ZipFile(
        io.BytesIO(written(spettri.write_spectra, adopted, tmp_path / "a.zip", format="etabs"))
    ) as archive:
        marked = [name for name in archive.namelist() if "RSL" in name]
        assert [("SLV" in name, "horizontal" in name) for name in marked] == [(True, True)] * 2
        text = archive.read(marked[0]).decode()
    assert np.loadtxt(io.StringIO(text), comments="$")[0, 1] == pytest.approx(state.amax, rel=1e-5)
    assert f"From site response (RSL), regularised: amax = {state.amax:.4f} g" in text
    book = workbook(written(spettri.write_workbook, adopted, tmp_path / "a.xlsx"))
    assert any("SLV\u00a0RSL" in row for row in book["Parameters"].values)
    assert any(
        row[0] == "SLV" and row[1] == pytest.approx(state.amax, abs=1e-6)
        for row in book["Site response"].values
    )


def test_no_working_of_the_simplified_approach_is_shown_for_it(adopted):
    action = spettri.seismic_action(**adopted)
    for name in ("ss", "cc", "s", "tc", "td", "amax", "f0"):
        _, blocks = explain(action, Words("en"), f"states.SLV.{name}")
        assert "site response" in plain(blocks[-1].text)


def test_a_site_with_no_category_has_a_way_forward(soft_case, tmp_path):
    with pytest.raises(spettri.InputError, match="no category"):
        spettri.seismic_action(**soft_case)
    assert spettri.check_records(**soft_case).compatibility
    inputs = adopting(soft_case) | {"work": "slope", "period": 0.5, "weight": 1000}
    action = spettri.seismic_action(**inputs)
    assert (action.soil, list(action.states)) == ("", ["SLV"])
    assert "states_not_adopted" in codes(action)
    assert "soil_unclassified" not in codes(action)
    with pytest.raises(spettri.InputError, match="no spectrum from site response is adopted for SLD"):
        action.state("SLD")

    sections = "summary,subsoil,structure,coefficients"
    text = word_text(written(spettri.write_report, inputs, tmp_path / "a.docx", lang="en", sections=sections))
    assert "replaces the simplified approach for: SLV." in text
    for untrue in (
        "by the simplified approach",
        "allows the simplified",
        "serve for comparison",
        "do not cover",
        "coefficient CC",
    ):
        assert untrue not in text
