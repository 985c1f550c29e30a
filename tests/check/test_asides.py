"""What is said in passing raises no doubt; what is said of the work does, wherever it stands."""

import textwrap

import pytest

import printed_reports as made
from spettri import check_report

pytestmark = pytest.mark.usefixtures("grid")
INPUTS = """Coordinate: 42.35123, 13.40456 (WGS84)
Si è stabilito che la scuola, con vita nominale di 50 anni, ricade in classe d'uso III.
Categoria di sottosuolo: C
Categoria topografica: T2"""


def report(before="", after=""):
    """Sound, with the kh of a foundation and no kind of work."""
    slv = made.case().states["SLV"]
    table = made.states_across(made.case()).partition("Parametro")[2]
    kh = made.n(0.28 * slv.ss * 1.2 * slv.ag)
    rows = [row for row in table.splitlines() if not row.lower().startswith(("kh", "kv", "β", "beta"))]
    return "\n".join(["NTC 2018", before, INPUTS, *rows, f"Allo SLV kh = {kh}", after])


def objections(text):
    result = check_report(text)
    codes = [one.code for case in result.cases for one in case.findings if one.kind in ("mistake", "doubt")]
    return codes + [one.code for one in result.warnings if one.code == "comune_mismatch"]


@pytest.mark.parametrize(
    "text",
    [
        "Committente: Edil Sud srl, con sede nel Comune di Terni (TR)",
        "Il territorio confina a nord con il Comune di Pizzoli e, oltre il fiume, con il Comune di Ocre.",
        "Il terremoto del 2016, con epicentro nel comune di Norcia, non ha fatto danni.",
        "Classe d'uso I (agricoli)\nClasse d'uso II (normali)\nClasse d'uso III (affollati)\nClasse d'uso IV",
        "Categoria T1 (pianura)\nCategoria T2 (pendii)\nCategoria T3 (rilievi)\nCategoria T4 (creste)",
        "Per sottosuolo di categoria A i coefficienti SS e CC valgono 1.",
        "Per la categoria topografica T4 si avrebbe ST = 1,4.",
        "La relazione del 2012 indicava la categoria di sottosuolo B.",
        "Categoria T1\tST = 1,0\nCategoria T2\tST = 1,2\nCategoria T3\tST = 1,2\nCategoria T4\tST = 1,4",
        "Comune di L'Aquila\nCommittente: Comune di Assisi",
        "Per il calcolo della pericolosità di base si assume un sottosuolo di categoria A.",
        "Il sito risulta al limite con la categoria di sottosuolo B.",
        "Il terreno dell'area ricade in classe B di fattibilità.",
        "Per le opere provvisorie la norma indica:\nVN = 10 anni",
        "Cu = 1,2 kg/cm²",
        "Cu [kg/cm2] 0,85",
        "Coefficiente di uniformità Cu = 2,4",
        "Non sono previsti muri di sostegno.",
        "Il lotto, che si raggiunge dalla strada provinciale, è delimitato a nord da un muro di sostegno.",
        "Per i muri di sostegno la norma dà altri coefficienti.",
        "Vs,eq = 372 m/s\nCategoria di sottosuolo: B\nVs,eq = 340 m/s\nCategoria di sottosuolo: C",
        "Dalle prove il sito ricade in categoria di sottosuolo B. Cautelativamente si assume la C.",
        "Secondo la carta di microzonazione il sito ricade in categoria di sottosuolo B.",
    ],
)
def test_an_aside_raises_no_objection(text):
    wrapped = "\n".join(textwrap.fill(line, 76) for line in text.splitlines())
    assert objections(report(before=text)) == []
    assert objections(report(before=wrapped)) == []
    assert objections(report(after=text)) == []


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("La ditta, con sede a Roma, costruisce sul lotto sito nel Comune di Terni.", "comune_mismatch"),
        ("Verifica del muro di sostegno esistente", "beta_of_slope_for_wall"),
        ("La presente relazione riguarda un muro di sostegno.", "beta_of_slope_for_wall"),
        ("Dalle prove eseguite il sito risulta in categoria di sottosuolo B.", "stated_twice"),
        ("Vs,eq = 170 m/s\nCategoria di sottosuolo: D\nVs,eq = 190 m/s", "stated_twice"),
    ],
)
def test_what_is_said_of_the_work_is_held_against_it(text, code):
    assert objections(report(before=text)) == [code]


@pytest.mark.parametrize(
    "text",
    [
        "In conclusione il sito ricade in categoria di sottosuolo B e categoria topografica T2.",
        "In conclusione il sottosuolo ricade nella categoria D.",
        "Pertanto per l'edificio in progetto si assume la classe d'uso IV.",
        "CONCLUSIONI\nCategoria topografica: T1",
    ],
)
def test_conclusions_that_contradict_the_calculation_are_a_doubt(text):
    assert objections(report(after=text)) == ["stated_twice"]


def test_a_hazard_that_is_only_repeated_wrongly_has_no_effect_on_the_spectrum():
    (case,) = check_report(report(after="Allo SLV si assume ag = 0,138 g.")).cases
    assert [(one.code, one.effect) for one in case.findings if one.kind == "mistake"] == [
        ("hazard_differs", None)
    ]
