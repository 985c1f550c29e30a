"""Spettri's own reports pass on their printed numbers."""

import io

import pytest

import spettri
from documents import word
from soundings import layered
from spettri.analyses.check import blocks
from spettri.analyses.check.hooks import HOOKS
from spettri.analyses.check.reading.files import document_of
from spettri.analyses.context import Context
from spettri.analyses.hooks import Act
from spettri.base.jobs import finish
from spettri.base.translations import Words
from spettri.core.action.fingerprint import fingerprint
from spettri.core.inputs.adopted import AdoptedSpectrum
from spettri.core.inputs.attachments import attach, references_text
from spettri.documents.project.model import Case, Project
from spettri.documents.report.document import build_report
from spettri.documents.report.word.document import word_file

pytestmark = pytest.mark.usefixtures("grid", "zs9", "catalogue")
AQUILA = {"lat": "42.35", "lon": "13.4", "soil": "C", "q": "3", "work": "wall"}
UNUSUAL = {
    **{
        "lat": "45.1",
        "lon": "7.7",
        "datum": "ed50",
        "interpolation": "bilinear",
        "code": "2008",
        "vn": "100",
    },
    **{"use_class": "IV", "strategy": "serviceability", "soil": "B", "topo": "T3", "h_ratio": "0.6"},
    **{"damping": "10", "q": "2", "q_sld": "1.5", "vertical_floor": "on", "vertical_start": "fv"},
    **{"work": "embedded_wall", "wall_alpha": "0.8", "wall_beta": "0.5", "period": "0.7"},
}
GUIDED = {
    **{
        "comune": "Catania",
        "profile": "h;vs|10;200|30;420",
        "slope_angle": "20",
        "vn": "10",
        "vr_floor": "off",
    },
    **{
        "site_height": "20",
        "relief_height": "70",
        "system": "concrete_frame",
        "height": "11",
        "damping": "8",
    },
}
PROJECTS = {
    "one": {"": AQUILA},
    "guided": {"": GUIDED},
    "one site": {
        "1": AQUILA,
        "Caso 2": AQUILA | {"soil": "B", "work": "slope"},
        "SLV, nord": AQUILA | {"vn": "100"},
    },
    "many": {
        "Scuola media del capoluogo, corpo delle aule": AQUILA,
        "Palestra della scuola media del capoluogo": AQUILA | {"topo": "T2"},
        "Ponte": UNUSUAL,
        "Faro": {"island": "5", "soil": "A", "cu": "2.5", "use_class": "IV"},
        "Assegnata": {"hazard": "475;0.2;2.4;0.3", "soil": "D"},
    },
}


def report(cases, lang="it", sections=""):
    """With one dot for every figure, since drawing them is most of the work."""
    from PIL import Image

    dot = io.BytesIO()
    Image.new("RGB", (1, 1)).save(dot, "png")
    project = Project(cases=tuple(Case(name, inputs) for name, inputs in cases.items()), sections=sections)
    built = build_report(project, Words(lang))
    return word_file(built, [dot.getvalue()] * len(built.figures))


def assert_passes(content, count):
    result = spettri.check_report(content)
    assert [
        (one.path, one.printed, one.computed)
        for case in result.cases
        for one in case.values
        if not one.agrees
    ] == []
    assert (result.verdict, len(result.cases), result.unread) == ("agrees", count, ())
    assert {one.code for case in result.cases for one in case.findings} <= {"no_coordinates"}
    return result


@pytest.mark.parametrize(
    ("name", "lang"), [("one", "en"), ("guided", "it"), ("one site", "en"), ("many", "it")]
)
def test_a_word_report_passes_whole(name, lang):
    result = assert_passes(report(PROJECTS[name], lang, "default,method"), len(PROJECTS[name]))
    assert [case.printed.name for case in result.cases] == list(PROJECTS[name])
    for case in result.cases:
        paths = {value.path for value in case.values}
        assert {
            "states.SLV.tr",
            "states.SLV.ss",
            "states.SLV.dg",
            "states.SLV.spectra.vertical_elastic[4]",
        } <= paths


def test_a_report_of_few_chapters_passes():
    assert_passes(report({"Nord": AQUILA, "Sud": UNUSUAL}, sections="spectra"), 2)


def test_the_analyses_chapters_are_not_taken_for_the_action():
    rows = [f"{z:.2f};{qc / 1000:.3f};{fs}" for z, qc, fs, _ in zip(*layered(seed=1, step=0.2), strict=True)]
    analyses = {"cpt": "\n".join(["z (m);qc (MPa);fs (kPa)", *rows]), "water_table": "1", "amax": "0.2"}
    analyses |= {"capacity_slv": "0.2", "capacity_sld": "0.1", "isolation_period": "2.5", "weight": "9000"}
    assert_passes(report({"": AQUILA | analyses}), 1)


def test_an_adopted_spectrum_is_left_unchecked_and_said_to_be():
    site = {"island": "5", "profile": "h;vs|20;250|20;900", "work": "slope", "q": "2"}
    action = spettri.seismic_action(**site)
    slv = action.states["SLV"]
    spectrum = AdoptedSpectrum("SLV", 0.3, 3.0, 0.5, 0.0)
    signature = fingerprint(spectrum, action.design, [slv.ag, slv.f0, slv.tc_star])
    adopted = site | {"adopted": f"{spectrum.unsigned_text};{signature}"}
    for cases in ({"": adopted}, {"Locale": adopted, "Semplificato": site}):
        result = spettri.check_report(report(cases))
        checked = {value.path for value in result.cases[0].values}
        assert (result.verdict, [one.code for one in result.cases[0].findings]) == (
            "agrees",
            ["site_response"],
        )
        assert ("states.SLV.tb" in checked, {"states.SLD.tb", "states.SLV.ag"} <= checked) == (False, True)
        assert not result.unread
        assert "site response (SLV) are not checked" in blocks.verdict(result, Words("en"))

    shown = {"document": references_text([attach("report.docx", report({"": adopted}))])}
    opened = finish(HOOKS.act(Context({}, Words("en"), shown=shown), Act("project")))
    assert "its spectra (SLV) are the simplified ones" in opened.dialog[1][0].text


def test_a_number_or_an_input_that_was_retyped_is_found():
    content = report({"": AQUILA}, sections="summary,spectra,coefficients")

    def retyped(old, new):
        document = word(content)
        for text in document.element.xpath("//w:t"):
            text.text = text.text.replace(old, new)
        saved = io.BytesIO()
        document.save(saved)
        return spettri.check_report(saved.getvalue()).cases[0]

    assert "states.SLV.kh" in {one.path for one in retyped("0,132", "0,123").values if not one.agrees}
    assert [one.code for one in retyped("C – terreni", "B – terreni").findings] == ["other_soil"]
    assert [one.code for one in retyped("II – affollamenti", "III – affollamenti").findings] == [
        "other_class"
    ]


def test_its_text_passes_when_it_is_pasted():
    lines = finish(document_of(report(PROJECTS["one site"]))).lines
    assert_passes("\n".join(line.text.replace("\t", " ") for line in lines), 3)
