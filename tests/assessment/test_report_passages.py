"""What the report says of an existing building and its parapet can be followed by hand."""

import re
import zipfile

import pytest

import spettri
from documents import word_text
from spettri.analyses.element import rules
from spettri.base.translations import Words, plain
from spettri.presentation.options import ViewOptions
from spettri.presentation.spectra import spectrum_figure

pytestmark = pytest.mark.usefixtures("grid")
BUILDING = {"lat": 42.0494, "lon": 13.9258, "soil": "C", "existing": True, "system": "masonry_plain"}
PARAPET = {
    "height": 9.6,
    "storeys": 3,
    "element_period": 0.08,
    "element_weight": 2.5,
    "element_kind": "parapet",
}


def report_of(tmp_path, **inputs):
    action = spettri.seismic_action(**BUILDING, **inputs)
    return word_text(spettri.write_report(action, tmp_path / "a.docx", lang="it").read_bytes())


def test_the_decree_of_the_risk_classes_is_among_the_acts_only_where_it_is_used(tmp_path):
    acts = re.compile(r"seguenti atti:.*?I rimandi a", re.DOTALL)
    assessed = report_of(tmp_path, capacity_sld=0.085, capacity_slv=0.135)
    assert "28 febbraio 2017, n. 58" in acts.search(assessed)[0]
    assert "manca dove S non è noto" in assessed
    assert "n. 58" not in acts.search(report_of(tmp_path))[0]


def test_the_elements_working_goes_on_to_its_force(tmp_path):
    text = report_of(tmp_path, **PARAPET)
    # γ1 = 9/7 at the top; az = 0.808·9/7·√1.01 = 1.044
    # Sa = 4.919·1.044/(1 + 3.919·(1 − 0.08/0.218)^1.6) = 1.78
    assert "|γ·ψ(z)| = 1,286" in text
    assert "«Parapetto o decorazione aggettante»" in text
    with zipfile.ZipFile(tmp_path / "a.docx") as document:
        equations = re.sub(r"<[^>]+>|\s", "", document.read("word/document.xml").decode())
    assert re.search(r"4,919·1,044.{0,80}=1,7[78]\d", equations)
    assert re.search(r"1,7[78]\d·2,5.{0,20}=4,4[45]", equations)


@pytest.mark.parametrize(
    ("period", "condition"), [(0.79, "T_{a} < a"), (0.8, "a·T_{k} ≤"), (1.1, "b·T_{k} ≤")]
)
def test_the_branch_that_is_worked_is_that_of_the_elements_period(period, condition):
    assert rules.mode_formula(1.0, period).condition.startswith(condition)


@pytest.mark.parametrize(("q", "shown"), [(2.625, "2,63"), (1.5, "1,5"), (3, "3")])
def test_a_legend_rounds_q_as_the_tables_do(q, shown):
    action = spettri.seismic_action(lat=42.0494, lon=13.9258, q=q)
    figure = spectrum_figure(action, Words("it"), ViewOptions())
    assert f"SLV, q = {shown}" in [plain(trace.name) for trace in figure.traces]


def test_the_summary_explains_its_symbols_and_the_chapter_names_its_return_periods(tmp_path):
    text = report_of(tmp_path, capacity_sld=0.085, capacity_slv=0.135)
    assert text.index("è il rapporto tra la capacità") < text.index("Stato di fatto:")
    assert text.index("perdita annua media PAM") < text.index("PAM =")
    assert "Per il PAM si usano i periodi di ritorno della formula del decreto" in text
