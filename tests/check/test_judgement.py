"""What the numbers alone would pass is named, and what is sound is not accused."""

import textwrap

import pytest

import printed_reports as made
from spettri import check_report
from spettri.analyses.check import blocks
from spettri.analyses.check.checking import checking, reading_key
from spettri.base.jobs import finish
from spettri.base.translations import Words, plain
from spettri.core.inputs.attachments import attach

pytestmark = pytest.mark.usefixtures("grid")
COORDINATES = "Coordinate: 42.35123, 13.40456 (WGS84)"
LIFE = "Vita nominale: 50 anni\nClasse d'uso: III"


def report(text="", soil="C", site=COORDINATES, life=LIFE):
    table = made.states_across(made.case({"soil": soil})).partition("Parametro")[2]
    return f"{site}\n{life}\nCategoria di sottosuolo: {soil}\nCategoria topografica: T2\n{text}\n{table}"


def by_hand(work, beta):
    slv = made.case().states["SLV"]
    amax = round(slv.ss * 1.2 * slv.ag, 3)
    return f"""Verifica {work} secondo le NTC 2018
{COORDINATES}
VN = 50 anni; Classe III (Cu = 1,5)
Suolo tipo C, condizione topografica T2.
Per lo SLV si ha ag = {made.n(slv.ag)} g, F0 = {made.n(slv.f0)} e Tc* = {made.n(slv.tc_star)} s.
Ss = {made.n(slv.ss, 2)}   St = 1,20
amax = Ss · St · ag = {made.n(amax)} g
βm = {made.n(beta, 2)}
kh = βm · amax/g = {made.n(beta * amax)}
kv = ± 0,5 · kh = ± {made.n(beta * amax / 2)}"""


def remarks(result):
    return [one.code for one in result.cases[0].findings if one.kind != "convention"]


def verdict(result):
    return blocks.verdict(result, Words("en"))


@pytest.mark.parametrize(
    ("text", "soil", "expected"),
    [
        ("La MASW ha restituito Vs,eq = 265 m/s.", "B", ["vs_of_other_soil"]),
        ("Risulta una velocità equivalente (Vs30) pari a 160 m/sec.", "C", ["vs_of_other_soil"]),
        ("Vs,eq [m/s]\t420", "E", ["vs_of_other_soil"]),
        ("Vs,eq = 90 m/s", "D", ["vs_of_no_soil"]),
        ("Vs,eq = 265 m/s", "C", []),
        ("Vs,eq = 265 m/s", "E", []),
        ("Vs,eq = 360 m/s", "C", []),
        ("Vs,eq = 360 m/s", "B", []),
        ("Vs30 = 1.050 m/s", "A", []),
        ("Vs30 = 950 m/s", "A", []),
        ("NTC 2008\nVs30 = 480 m/s", "E", []),
        ("MASW 1: Vs,eq = 340 m/s\nMASW 2: Vs,eq = 385 m/s", "C", []),
        ("Vs,eq = 360 ÷ 800 m/s\nVs,eq > 800 m/s\nSe Vs,eq = 500 m/s il calcolo cambia.", "D", []),
    ],
)
def test_the_velocity_is_compared_with_the_category(text, soil, expected):
    assert remarks(check_report(report(text, soil))) == expected


def test_a_category_that_is_too_stiff_is_on_the_unsafe_side():
    result = check_report(report("Vs,eq = 265 m/s", "B"))
    assert result.as_json()["cases"][0]["findings"][0]["unsafe"] is True
    assert verdict(result).endswith("Some points need clarification.")


@pytest.mark.parametrize(
    ("work", "beta", "expected"),
    [
        ("del muro di sostegno", 0.38, []),
        ("del muro di sostegno", 0.31, ["beta_of_other_edition"]),
        ("del muro di sostegno", 0.28, ["beta_of_slope_for_wall", "work_unread"]),
        ("del muro di sostegno", 0.24, ["unexplained"]),
        ("del pendio naturale", 0.28, []),
        ("del pendio naturale", 0.38, ["beta_of_wall_for_slope", "work_unread"]),
        ("della paratia e del muro di sostegno", 0.55, ["unchecked"]),
        ("della paratia", 0.55, ["unchecked"]),
    ],
)
def test_beta_is_judged_by_the_work_that_the_text_speaks_of(work, beta, expected):
    assert remarks(check_report(by_hand(work, beta))) == expected


def test_steps_with_no_limit_state_stay_unchecked_where_two_are_named():
    text = by_hand("del muro di sostegno", 0.47).replace("Ss =", "Si passa ora allo SLD.\nSs =", 1)
    assert remarks(check_report(text)) == ["unchecked"]


@pytest.mark.parametrize(
    ("old", "new"), [("St · ag", "St ·\nag"), (" · ", " "), (" · ", " x "), (" · ", "*")]
)
def test_the_last_factor_of_a_formula_is_not_the_label_of_its_result(old, new):
    text = by_hand("del muro di sostegno", 0.38)
    whole = check_report(text).cases[0].values
    cut = check_report(text.replace(old, new)).cases[0].values
    assert [(one.path, one.agrees) for one in cut] == [(one.path, True) for one in whole]
    assert {"states.SLV.amax", "states.SLV.kh", "states.SLV.kv"} <= {one.path for one in whole}


def test_a_sentence_is_read_wherever_the_page_cuts_it():
    text = (
        "Per la scuola, che ha due piani fuori terra, si adotta la classe d'uso III con una vita nominale di"
        " 50 anni. Le prove sono concordi tra loro; il sottosuolo è pertanto ascrivibile alla categoria C."
        " Il versante che ospita il lotto è in categoria topografica T2."
    )
    table = made.states_across(made.case(soil="B")).partition("Parametro")[2]
    for width in range(64, 112, 4):
        result = check_report(f"{COORDINATES}\n{textwrap.fill(text, width)}\n{table}")
        assert remarks(result) == ["other_soil"], width


@pytest.mark.parametrize("site", ["Latitudine 13,40456 Longitudine 42,35123", "13,40456° N, 42,35123° E"])
def test_swapped_coordinates_are_named(site):
    assert remarks(check_report(report(site=site))) == ["coordinates_swapped"]


def test_a_use_coefficient_beside_its_class_is_compared():
    result = check_report(report(life=f"{LIFE} (Cu = 1,0)"))
    assert [value.path for value in result.cases[0].values if not value.agrees] == ["cu"]
    listed = "Classe d'uso I (Cu = 0,7)\nClasse d'uso IV (Cu = 2,0)"
    assert check_report(report(life=f"{listed}\n{LIFE}")).verdict == "agrees"


def test_the_verdict_tells_of_another_town_and_of_a_hazard_that_was_not_checked():
    elsewhere = check_report(report(site=f"Comune di Forlì\n{COORDINATES}"))
    assert verdict(elsewhere).endswith("Some points need clarification.")
    assert verdict(check_report(report(site=""))).endswith("The basic hazard is not checked.")


@pytest.mark.parametrize(
    ("unit", "factor", "digits"), [("m/s2", 9.81, 3), ("g/10", 10, 3), ("m/s2", 9.80665, 9)]
)
def test_ag_in_another_unit_is_no_mistake(unit, factor, digits):
    def checked(share):
        lines = [COORDINATES, LIFE, f"Stato limite\tag [{unit}]\tFo\tTc* [s]"]
        for name, state in made.case().states.items():
            numbers = round(state.ag * share, digits) * factor, state.f0, state.tc_star
            lines.append("\t".join([name, *map(made.n, numbers)]))
        return check_report("\n".join(lines)).verdict

    assert (checked(1), checked(1.01)) == ("agrees", "differs")


def test_what_the_checker_changes_or_leaves_out_is_said():
    text = report(soil="B").replace("sottosuolo: B", "sottosuolo: C")
    (ag,) = (one for one in check_report(text).cases[0].values if one.path == "states.SLV.ag")
    corrections = {"soil": "B", "topo": "T2", reading_key(ag.reading): "-"}
    result = finish(checking(attach("report.txt", text.encode()), lambda _: corrections, "en"))
    said = plain(blocks.scope(result, Words("en"))).partition("by the checker: ")[2]
    assert verdict(result).endswith("The checker has changed values that were read.")
    assert ("category = C" in said, "SLV ag = " in said, "T2" in said) == (True, True, False)
