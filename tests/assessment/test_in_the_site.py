"""The three analyses as a part of `spettri site`, `seismic_action` and the report."""

import csv
import json
import pickle

import pytest

import spettri
from documents import word_text
from spettri.analyses import assessment, element, isolation
from spettri.analyses.context import Context
from spettri.apps.cli.main import main
from spettri.base.translations import Words, plain

SITE = {"island": 5, "soil": "C", "topo": "T1"}
CASE = SITE | {
    "capacity_sld": 0.08,
    "capacity_slv": 0.15,
    "isolation_period": 2.5,
    "isolation_damping": 15,
    "weight": 8000,
    "element_period": 0.2,
    "element_height": 6,
    "element_method": "frame",
    "height": 9,
}
TITLES = ("Sicurezza della costruzione esistente", "Isolamento alla base", "Elementi non strutturali")


def printed(capsys, inputs, *flags):
    given = [f"--{name.replace('_', '-')}={value}" for name, value in inputs.items()]
    assert main(["site", *given, "--lang", "en", *flags]) == 0
    return capsys.readouterr().out


def test_the_json_has_their_keys_and_gives_the_same_numbers_again(capsys):
    found = json.loads(printed(capsys, CASE, "--format", "json"))
    amax = found["states"]["SLV"]["amax"]
    assert found["assessment"]["zeta_e"] == pytest.approx(0.15 / amax)
    assert {"pam", "risk_class", "capacity_tr"} <= found["assessment"].keys()
    assert list(found["isolation"]) == list(found["element"]) == ["SLO", "SLD", "SLV", "SLC"]
    assert found["isolation"]["SLV"]["force"] == pytest.approx(8000 * found["isolation"]["SLV"]["se"])
    assert "capacity_kind_assumed" in [warning["code"] for warning in found["warnings"]]
    again = spettri.seismic_action(**found["inputs"]).as_json()
    for name in ("assessment", "isolation", "element"):
        assert again[name] == found[name]


def test_without_data_there_is_nothing_of_them(capsys, tmp_path):
    action = spettri.seismic_action(**SITE)
    assert (action.assessment, action.isolation, action.element) == (None, None, None)
    assert action.as_json()["assessment"] is None
    assert not hasattr(action, "asessment")
    text = word_text(spettri.write_report(action, tmp_path / "a.docx").read_bytes())
    assert [title for title in TITLES if title in text] == []


def test_the_terminal_and_csv_show_them(capsys):
    action = spettri.seismic_action(**CASE)
    text = " ".join(printed(capsys, CASE).split())
    assert f"ζE = {action.assessment.zeta_e:.3f} at SLV and risk class {action.assessment.risk_class}" in text
    assert f"ddc = {action.isolation['SLC'].displacement:.3f} m" in text
    assert "(capacity_kind_assumed, C8.3)" in text
    slv = list(csv.DictReader(printed(capsys, CASE, "--format", "csv").splitlines()))[2]
    assert float(slv["element_sa"]) == pytest.approx(action.element["SLV"].sa)
    assert slv["risk_class"] == action.assessment.risk_class


def test_the_results_behave_as_the_library_s_others():
    action = spettri.seismic_action(**CASE, lang="it")
    assert isinstance(action, spettri.SeismicAction)
    assert repr(action.assessment).startswith("Assessment(zeta_e = 0.")
    assert "Isolamento alla base" in action._repr_html_()
    assert action.assessment.warnings[0].message.startswith("Si assume che le capacità")
    assert action.element.to_dataframe()["Sa [g]"][2] == action.element["SLV"].sa
    assert pickle.loads(pickle.dumps(action)).isolation["SLV"] == action.isolation["SLV"]


@pytest.mark.parametrize("lang", ["it", "en"])
def test_the_report_of_several_cases_with_partial_hazard(lang, tmp_path):
    partial = CASE | {"island": None, "hazard": [(50, 0.07, 2.5, 0.3)], "element_method": "general"}
    cases = {
        "Scuola": spettri.seismic_action(**CASE, capacity_slv_after=0.3, intervention="voluntary"),
        "Solo SLD": spettri.seismic_action(**partial),
        "Muro": spettri.seismic_action(**SITE),
    }
    text = word_text(spettri.write_report(cases, tmp_path / "a.docx", lang=lang).read_bytes())
    if lang == "it":
        assert [title for title in TITLES if title in text] == list(TITLES)
        assert "del testo del D.M. 65/2017" in text
        assert "La capacità allo SLV non è usata" in text
    else:
        assert "The devices are checked at SLC, whose action is not defined here." in text
        assert "Solo SLD – As it stands: ζE needs the capacity and the demand" in text


@pytest.mark.parametrize(
    ("analysis", "begun", "missing"),
    [
        (assessment.ANALYSIS, {"intervention": "improvement"}, "the capacity at SLV"),
        (isolation.ANALYSIS, {"isolation_damping": 15}, "the isolated period"),
        (element.ANALYSIS, {"element_weight": 4.5}, "height z or its period"),
    ],
)
def test_the_example_gives_way_to_what_is_missing_once_the_user_has_begun(analysis, begun, missing):
    building = SITE | {"height": 9.6}
    example = analysis.hooks.view(Context(building, Words("en")), None)
    assert "figure" in [block.kind for block in example]
    (sentence,) = analysis.hooks.view(Context(building | begun, Words("en")), None)
    assert missing in plain(sentence.text)
