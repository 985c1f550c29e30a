"""What an assessment says, on rock with ag = 0.2 g at every return period unless a site is given."""

import pytest

import spettri
from sites import action_at
from spettri.analyses.assessment import figures, sentences, tables
from spettri.base.translations import Words, plain

WORDS = Words("en")


def assessed(**inputs):
    return action_at(0.2, topo="T1", **inputs).assessment


@pytest.mark.parametrize(
    ("slv_after", "sentence"),
    [
        (0.08, "The risk class worsens, from C to D."),
        (0.11, "The risk class does not change."),
        (0.14, "The risk falls by one class, from C to B."),
        (0.19, "The risk falls by 2 classes, from C to A."),
    ],
)
def test_the_change_of_class_is_always_stated(slv_after, sentence):
    # IS-V goes from 50 % to 40, 55, 70 and 95 %. With so strong an SLD, PAM's class is never the worse.
    found = assessed(capacity_sld=0.6, capacity_slv=0.1, capacity_sld_after=0.6, capacity_slv_after=slv_after)
    assert sentences.findings(found, WORDS)[-1] == sentence


@pytest.mark.parametrize(("before", "target"), [(0.0703, 0.091), (0.07, 0.09)])
def test_the_capacity_to_aim_for_meets_the_requirement_as_it_is_printed(before, target):
    # A rise of 0.1 in ζE is one of 0.02 g.
    work = {"capacity_slv": before, "intervention": "improvement"}
    assert f"about {target:.3f} g" in plain(sentences.on_intervention(assessed(**work), WORDS)[-1])
    assert assessed(**work, capacity_slv_after=target).verdict == "met"


@pytest.mark.parametrize(("slv", "has_note"), [(0.1, False), (0.2, True), (0.03, True)])
def test_the_unclear_limits_are_explained_only_to_a_building_that_is_on_one(slv, has_note):
    found = assessed(capacity_sld=0.03, capacity_slv=slv)
    assert bool(tables.limits_table([found], WORDS).note) == has_note


def test_a_return_period_is_never_printed_as_zero():
    # 474.6·0.05^(1/0.41) = 0.32 years.
    (table,) = tables.capacity_tables(assessed(capacity_slv=0.01), WORDS)
    assert table.rows[0][-2].text == "< 1"


@pytest.mark.parametrize(("sld", "kinds"), [(0.01, ["figure", "note"]), (0.1, ["figure"])])
def test_the_curve_says_that_it_leaves_out_a_capacity(sld, kinds):
    found = spettri.seismic_action(island=5, soil="C", capacity_sld=sld, capacity_slv=0.2).assessment
    assert [block.kind for block in figures.curve_blocks(found, WORDS)] == kinds
