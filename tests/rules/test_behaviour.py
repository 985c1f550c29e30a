import pytest

from sites import action_at, codes
from spettri import InputError, seismic_action
from spettri.core.action.q_guide import layouts_of
from spettri.core.inputs.declared import Inputs
from spettri.rules.behaviour import SYSTEMS

RISING = [(30, 0.04, 2.5, 0.3), (50, 0.05, 2.5, 0.3), (475, 0.125, 2.5, 0.3), (975, 0.16, 2.5, 0.3)]


def q_of(**inputs):
    return action_at(0.1, **inputs).states["SLV"].q


# Tab. 7.3.II with the default αu/α1 multiplied in by hand: class A, class B, non-dissipative.
TABLE = {
    "concrete_frame": (4.95, 3.3, 1.5),
    "concrete_dual_frame": (4.95, 3.3, 1.5),
    "concrete_dual_wall": (5.4, 3.6, 1.5),
    "concrete_coupled_walls": (5.4, 3.6, 1.5),
    "concrete_walls": (4.0, 3.0, 1.5),
    "concrete_torsional": (3.0, 2.0, 4 / 3),
    "concrete_pendulum": (2.0, 1.5, 1.0),
    "concrete_framed_pendulum": (3.5, 2.5, 1.5),
    "precast_panels": (4.0, 3.0, 1.5),
    "precast_cells": (3.0, 2.0, 4 / 3),
    "precast_columns": (3.5, 2.5, 1.5),
    "steel_frame": (5.5, 4.0, 1.5),
    "steel_eccentric": (5.0, 4.0, 1.5),
    "steel_diagonal": (4.0, 4.0, 1.5),
    "steel_v": (2.5, 2.0, 4 / 3),
    "steel_cantilever": (2.0, 2.0, 4 / 3),
    "steel_braced_frame": (4.0, 4.0, 1.5),
    "steel_infilled": (2.0, 2.0, 4 / 3),
    "timber_glued": (3.0, 2.0, 4 / 3),
    "timber_portals": (4.0, 2.5, 1.5),
    "timber_nailed": (5.0, 3.0, 1.5),
    "timber_panels": (None, 2.5, 1.5),
    "timber_other": (None, 1.5, 1.0),
    "masonry_plain": (2.975, 2.975, 7 / 6),
    "masonry_reinforced": (3.75, 3.75, 1.5),
    "masonry_confined": (3.2, 3.2, 4 / 3),
    "masonry_capacity": (3.9, 3.9, 1.5),
    "bridge_concrete_vertical": (3.5, 1.5, 1.0),
    "bridge_concrete_inclined": (2.1, 1.2, 1.0),
    "bridge_steel_vertical": (3.5, 1.5, 1.0),
    "bridge_steel_inclined": (2.0, 1.2, 1.0),
    "bridge_steel_concentric": (2.5, 1.5, 1.0),
    "bridge_steel_eccentric": (3.5, None, 1.0),
    "bridge_abutment": (1.5, 1.5, 1.0),
    "bridge_abutment_rigid": (1.0, 1.0, 1.0),
}
WITH_KW = ("concrete_dual_wall", "concrete_coupled_walls", "concrete_walls", "concrete_torsional")
OVERSTRENGTH_IN_A_ONLY = (
    "concrete_walls",
    "precast_panels",
    "steel_frame",
    "steel_eccentric",
    "steel_cantilever",
    "steel_braced_frame",
)


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_row_of_the_table(system):
    for ductility, expected in zip(("A", "B", "none"), TABLE[system], strict=True):
        inputs = {"system": system, "ductility": ductility, "wall_aspect": 2, "shear_span": 3}
        if expected is None:
            with pytest.raises(InputError, match=f"ductility: .*class {ductility}"):
                q_of(**inputs)
        else:
            assert q_of(**inputs) == pytest.approx(expected)


@pytest.mark.parametrize("system", SYSTEMS)
def test_which_rows_take_overstrength_and_kw(system):
    for ductility, tabulated in zip("AB", TABLE[system][:2], strict=True):
        if tabulated:
            inputs = {"system": system, "ductility": ductility, "shear_span": 3}
            base = q_of(**inputs, wall_aspect=2, overstrength=1)
            always = system.startswith(("masonry", "concrete_frame", "concrete_dual", "concrete_coupled"))
            takes_r = (always and "pendulum" not in system) or (
                system in OVERSTRENGTH_IN_A_ONLY and ductility == "A"
            )
            assert q_of(**inputs, wall_aspect=2, overstrength=1.5) == pytest.approx(
                base * (1.5 if takes_r else 1)
            )
            assert q_of(**inputs, wall_aspect=1.4, overstrength=1) == pytest.approx(
                base * (0.8 if system in WITH_KW else 1)
            )


@pytest.mark.parametrize(
    ("inputs", "q"),
    [
        ({"system": "concrete_frame", "layout": "one_storey"}, 3.3),
        ({"system": "concrete_frame", "layout": "one_bay"}, 3.6),
        ({"system": "concrete_frame", "layout": "multi_bay"}, 3.9),
        ({"system": "concrete_frame", "layout": "multi_bay", "regular_plan": False}, 3.45),
        ({"system": "concrete_frame", "layout": "multi_bay", "regular_height": False}, 3.12),
        ({"system": "concrete_frame", "overstrength": 1.4, "regular_plan": False}, 4.2),
        ({"system": "steel_frame", "ductility": "A", "layout": "multi_bay"}, 6.5),
        ({"system": "steel_frame", "ductility": "A", "overstrength": 1.6}, 8.0),
        ({"system": "steel_eccentric", "ductility": "A", "layout": "multi_storey"}, 6.0),
        ({"system": "concrete_walls", "ductility": "A", "layout": "more_walls", "wall_aspect": 5}, 4.4),
        ({"system": "concrete_walls", "wall_aspect": 0.2}, 1.5),
        ({"system": "concrete_walls", "wall_aspect": 1}, 2.0),
        ({"system": "concrete_torsional", "wall_aspect": 0.5, "regular_height": False}, 1.0),
        ({"system": "concrete_frame", "ductility": "none", "regular_height": False}, 1.5),
        ({"q0": 1.5, "regular_height": False}, 1.2),
        ({"q0": 3}, 3.0),
        ({"q0": 1, "regular_height": False}, 1.0),
        ({"system": "bridge_concrete_vertical", "ductility": "A", "shear_span": 1.92}, 2.8),
        ({"system": "bridge_concrete_vertical", "ductility": "A", "shear_span": 9, "axial_ratio": 0.2}, 3.5),
        (
            {"system": "bridge_concrete_vertical", "ductility": "A", "shear_span": 9, "axial_ratio": 0.45},
            2.25,
        ),
        ({"system": "bridge_concrete_vertical", "ductility": "A", "shear_span": 9, "axial_ratio": 0.6}, 1.0),
        ({"system": "bridge_concrete_vertical", "axial_ratio": 0.45}, 1.25),
        ({"system": "bridge_concrete_inclined", "axial_ratio": 0.45}, 1.1),
        ({"system": "bridge_steel_vertical", "axial_ratio": 0.45}, 1.5),
        ({"system": "bridge_steel_vertical", "ductility": "A", "demand_ratio": 1.9}, 3.5),
        ({"system": "bridge_steel_vertical", "ductility": "A", "demand_ratio": 4}, 1.75),
        ({"system": "bridge_steel_vertical", "demand_ratio": 4}, 1.0),
        ({"code": 2008, "system": "concrete_frame", "layout": "multi_bay", "ductility": "A"}, 5.85),
        ({"code": 2008, "system": "steel_v"}, 2.0),
        ({"code": 2008, "system": "concrete_frame", "ductility": "none"}, 1.0),
        ({"code": 2008, "system": "masonry_plain", "layout": "one_storey"}, 2.8),
        ({"code": 2008, "system": "masonry_plain", "layout": "multi_storey"}, 3.6),
        ({"code": 2008, "system": "masonry_reinforced", "layout": "one_storey"}, 3.25),
        ({"code": 2008, "system": "masonry_reinforced", "layout": "multi_storey"}, 3.75),
        ({"code": 2008, "system": "masonry_capacity"}, 3.9),
    ],
)
def test_factors_by_hand(inputs, q):
    assert q_of(**inputs) == pytest.approx(q)


@pytest.mark.parametrize(
    ("inputs", "about"),
    [
        ({"system": "concrete_walls"}, "wall_aspect"),
        ({"system": "bridge_concrete_vertical", "ductility": "A"}, "shear_span"),
        ({"system": "steel_frame", "ductility": "A", "overstrength": 1.61}, "overstrength"),
        ({"system": "masonry_plain", "overstrength": 2.51}, "overstrength"),
        ({"system": "concrete_frame", "layout": "two_walls"}, "layout"),
        ({"system": "concrete_frame", "q0": 3}, "q0"),
        *(
            ({"system": system, "code": 2008}, "system")
            for system in (
                "timber_nailed",
                "precast_cells",
                "bridge_abutment",
                "concrete_framed_pendulum",
                "masonry_confined",
            )
        ),
    ],
)
def test_what_the_guide_cannot_know_is_asked(inputs, about):
    with pytest.raises(InputError) as refusal:
        q_of(**inputs)
    assert refusal.value.input == about


@pytest.mark.parametrize(("system", "qv"), [("bridge_steel_vertical", 1), ("timber_nailed", 1.5)])
def test_a_system_with_no_table_in_2008_takes_the_stated_q(system, qv):
    state = action_at(0.1, code=2008, system=system, q=2).states["SLV"]
    assert (state.q, state.qv) == (2, qv)


def test_the_vertical_q_of_a_bridge_is_one():
    assert [(s.q, s.qv) for s in action_at(0.1, q=2).states.values()] == [(1, 1), (1, 1), (2, 1.5), (2, 1.5)]
    assert action_at(0.1, system="bridge_abutment").states["SLV"].qv == 1


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({"q": 1.5, "q_sld": 1.5, "qv_sld": 1.5}, []),
        ({"q_sld": 1.51}, ["q_not_allowed"]),
        ({"q_sld": 1.01, "code": 2008}, ["q_not_allowed"]),
        ({"qv_sld": 1.5, "code": 2008}, ["q_not_allowed"]),
        ({"qv_sld": 1.5}, ["only_vertical_reduced"]),
        ({"qv": 1.51}, ["q_not_allowed"]),
        ({"qv": 1.5, "system": "bridge_abutment"}, ["q_not_allowed"]),
        ({"q": 1.5, "ductility": "none"}, []),
        ({"q": 1.6, "ductility": "none"}, ["q_not_allowed"]),
        ({"q": 1.01, "ductility": "none", "code": 2008}, ["q_not_allowed"]),
        ({"q": 2, "system": "steel_v"}, []),
        ({"q": 2.0052, "system": "steel_v"}, ["q_above_guide"]),
        ({"q": 1.17, "system": "masonry_plain", "ductility": "none"}, []),
        ({"system": "concrete_pendulum"}, []),
        ({"system": "concrete_pendulum", "regular_height": False}, ["q_below_dissipative"]),
        ({"q": 2, "regular_height": False}, ["input_unused"]),
        ({"wall_alpha": 0.5}, ["input_unused"]),
    ],
)
def test_a_typed_q_is_used_and_checked(inputs, expected):
    action = seismic_action(hazard=RISING, soil="A", **inputs)
    assert codes(action) == expected
    assert action.states["SLV"].q == inputs.get("q", action.states["SLV"].q)


@pytest.mark.parametrize("period", [None, 0.2, 0.8])
def test_slv_below_sld_suggests_q_prime(period):
    # On rock, with one shape, Se,SLV/Se,SLD = 0.125/0.05 at every period up to TD.
    assert codes(seismic_action(hazard=RISING, soil="A", q=2.49, period=period)) == []
    action = seismic_action(hazard=RISING, soil="A", q=2.6, period=period)
    assert codes(action) == ["slv_below_sld"]
    assert action.structure.q_prime == pytest.approx(2.5)
    assert seismic_action(
        hazard=RISING, soil="A", q=3.9, q_sld=1.5, period=period
    ).structure.q_prime == pytest.approx(3.75)
    assert codes(seismic_action(hazard=RISING, soil="A", q=3.9, period=period, code=2008)) == []


@pytest.mark.parametrize("period", [None, 0.03, 0.1, 0.4, 1.5])
@pytest.mark.parametrize("soil", "ACD")
@pytest.mark.parametrize(("damping", "q_sld"), [(5, 1), (2, 1), (2, 1.5), (10, 1)])
def test_taking_the_suggested_q_clears_the_warning(period, soil, damping, q_sld):
    hazard = [(30, 0.04, 2.6, 0.24), (50, 0.05, 2.6, 0.26), (475, 0.11, 2.3, 0.36), (975, 0.16, 2.3, 0.37)]
    inputs = {"hazard": hazard, "period": period, "soil": soil, "damping": damping, "q_sld": q_sld}
    for warning in seismic_action(**inputs, q=6).warnings:
        if warning.code == "slv_below_sld":
            assert "slv_below_sld" not in codes(seismic_action(**inputs, q=warning.parameters["q"]))


def test_no_q_below_1_is_suggested():
    # The plateaus are 0.10·3.0 = 0.30 g at SLD and 0.11·2.4 = 0.264 g at SLV.
    hazard = [(30, 0.09, 3.0, 0.3), (50, 0.10, 3.0, 0.3), (475, 0.11, 2.4, 0.3), (975, 0.12, 2.4, 0.3)]
    action = seismic_action(hazard=hazard, soil="A", q=2, lang="en")
    (warning,) = (one for one in action.warnings if one.code == "slv_below_sld")
    assert "even with q = 1" in warning.message
    assert "q′" not in warning.advice


@pytest.mark.parametrize(
    ("q_sld", "q_prime", "suggested"), [(1, 2.5 / 1.25**0.5, 2.23), (1.111, 2.7775, 2.77)]
)
def test_q_prime_allows_for_the_damping_of_an_elastic_sld(q_sld, q_prime, suggested):
    action = seismic_action(hazard=RISING, soil="A", q=4, q_sld=q_sld, damping=3, period=0.2)
    assert action.structure.q_prime == pytest.approx(q_prime)
    assert action.warnings[-1].parameters == {"q": suggested}


def test_spectra_that_meet_on_the_floor_raise_no_warning():
    assert codes(action_at(0.1, q=3, q_sld=1.5, period=4)) == []


def test_the_layouts_offered_are_those_of_the_system_and_edition():
    assert layouts_of(Inputs(system="concrete_walls")) == ["two_walls", "more_walls"]
    assert layouts_of(Inputs(system="masonry_plain", code=2008)) == ["one_storey", "multi_storey"]
    assert layouts_of(Inputs(system="masonry_plain")) == layouts_of(Inputs()) == []


def test_the_refusal_of_a_computed_overstrength_gives_its_range():
    with pytest.raises(InputError) as refusal:
        q_of(system="steel_frame", ductility="A", overstrength=1.7)
    assert refusal.value.parameters == {"value": 1.7, "low": 1, "high": 1.6}
