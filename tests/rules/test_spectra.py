import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sites import action_at, codes
from spettri import InputError

NAMES = ("horizontal_elastic", "horizontal_design", "vertical_elastic", "vertical_design")
CASES = st.fixed_dictionaries(
    {
        "ag": st.floats(0.009, 0.65),
        "f0": st.floats(2.2, 3.3),
        "tc_star": st.floats(0.09, 0.61),
        "soil": st.sampled_from("ABCDE"),
        "topo": st.sampled_from(["T1", "T2", "T4"]),
        "damping": st.floats(0, 40),
        "q": st.floats(1, 7),
        "qv": st.floats(1, 2),
        "vertical_start": st.sampled_from(["f0", "fv"]),
    }
)


def as_printed(t, peak, eta, amplification, first_branch, tb, tc, td):
    """[3.2.2] and [3.2.8], branch by branch."""
    plateau = peak * eta * amplification
    if t < tb:
        return plateau * (t / tb + (1 - t / tb) / (eta * first_branch))
    if t < tc:
        return plateau
    return plateau * tc / t if t < td else plateau * tc * td / t**2


@given(CASES, st.floats(0, 8))
def test_ordinates_equal_the_printed_formulas(case, t):
    s = action_at(**case).states["SLV"]
    eta = max(math.sqrt(10 / (5 + case["damping"])), 0.55)
    fv = 1.35 * s.f0 * math.sqrt(s.ag)
    first = s.f0 if case["vertical_start"] == "f0" else fv
    expected = (
        as_printed(t, s.ag * s.s, eta, s.f0, s.f0, s.tb, s.tc, s.td),
        max(as_printed(t, s.ag * s.s, 1 / case["q"], s.f0, s.f0, s.tb, s.tc, s.td), 0.2 * s.ag),
        as_printed(t, s.ag * s.st, eta, fv, first, 0.05, 0.15, 1),
        as_printed(t, s.ag * s.st, 1 / case["qv"], fv, first, 0.05, 0.15, 1),
    )
    assert [getattr(s, name)(t) for name in NAMES] == pytest.approx(expected, rel=1e-12)


@given(CASES)
def test_spectra_are_continuous_at_their_corners_and_tables_rise_to_4_s(case):
    for state in action_at(**case).states.values():
        for name in NAMES:
            corners = np.array([state.tb, state.tc, state.td, 0.05, 0.15, 1.0])
            assert state.spectrum(name, corners - 1e-9) == pytest.approx(
                state.spectrum(name, corners + 1e-9), rel=1e-6
            )
            periods = state.points(name)[:, 0]
            assert (len(periods), periods[0], periods[-1]) == (45, 0, 4)
            assert (np.diff(periods) > 0).all()


@pytest.mark.parametrize("soil", "ABCDE")
def test_the_elastic_spectrum_agrees_with_another_implementation(soil):
    from pyntc.actions.seismic import elastic_response_spectrum

    periods = np.linspace(0, 4, 401)
    theirs = elastic_response_spectrum(periods, 0.26, 2.4, 0.35, soil, "T2", 10)
    ours = (
        action_at(0.26, 2.4, 0.35, soil=soil, topo="T2", damping=10).states["SLV"].horizontal_elastic(periods)
    )
    assert ours == pytest.approx(theirs, rel=1e-12)


@pytest.mark.parametrize("ag", [0.6, 0.625])
def test_points_when_td_reaches_4_s(ag):
    points = action_at(ag).states["SLC"].points("horizontal_elastic")
    assert np.diff(points[2:, 0]) == pytest.approx(np.full(42, 3.7 / 42))
    assert points[-1, 1] == pytest.approx(ag * 2.5 * 0.3 / 4)


def test_q_replaces_eta_and_does_not_divide_the_start():
    state = action_at(0.2, q=4).states["SLV"]
    assert state.horizontal_design([0, 0.1, 0.3, 0.6]) == pytest.approx([0.2, 0.125, 0.125, 0.0625])


@pytest.mark.parametrize(
    ("inputs", "horizontal", "vertical"),
    [
        ({}, ["SLV", "SLC"], []),
        ({"q_sld": 1.5}, ["SLD", "SLV", "SLC"], []),
        ({"vertical_floor": True}, ["SLV", "SLC"], ["SLV", "SLC"]),
        ({"vertical_floor": True, "qv_sld": 1.2}, ["SLV", "SLC"], ["SLD", "SLV", "SLC"]),
    ],
)
def test_where_the_floor_applies_and_that_it_leaves_out_s(inputs, horizontal, vertical):
    states = action_at(0.1, soil="C", **inputs).states
    for name, floored in (("horizontal", horizontal), ("vertical", vertical)):
        assert [
            k for k, s in states.items() if s.spectrum(f"{name}_design", 9) == pytest.approx(0.02)
        ] == floored
        assert all(s.spectrum(f"{name}_elastic", 9) < 0.01 for s in states.values())


def test_service_states_stay_elastic_and_keep_their_damping():
    action = action_at(0.1, damping=15, q=3)
    plateaus = [state.horizontal_design(0.2) for state in action.states.values()]
    assert plateaus == pytest.approx([0.25 * 0.5**0.5] * 2 + [0.25 / 3] * 2)
    assert "damping_not_in_design" in codes(action)


@pytest.mark.parametrize(
    ("damping", "flagged"), [(0.05, True), (4.9, True), (5, False), (28, False), (28.1, True)]
)
def test_damping_outside_the_formula_s_range(damping, flagged):
    assert ("damping_out_of_range" in codes(action_at(0.1, damping=damping))) == flagged


@pytest.mark.parametrize(("start", "expected"), [("f0", 0.0486), ("fv", 0.109)])
def test_the_two_forms_of_the_first_vertical_branch(start, expected):
    state = action_at(0.109, vertical_start=start).states["SLV"]
    assert state.vertical_elastic(0) == pytest.approx(expected, abs=5e-5)


def test_displacement_by_hand():
    # ag·S = 1.962 m/s², TC = 0.3 s, TD = 2.4 s, TE = 4.5 s.
    state = action_at(0.2).states["SLV"]
    dg = 0.035316
    assert (state.dg, state.vg) == pytest.approx((dg, 0.094176))
    expected = [0, 0.0372736, 0.0894565, 0.0894565, 2.5 * dg, 1.75 * dg, dg, dg]
    assert state.displacement([0, 1, 3, 4.5, 4.5 + 1e-9, 7.25, 10, 15]) == pytest.approx(expected, abs=1e-7)
    assert action_at(0.2, damping=15).states["SLV"].displacement(4.5 + 1e-9) == pytest.approx(
        2.5 * dg * 0.5**0.5
    )


@pytest.mark.parametrize(("soil", "te"), [("A", 4.5), ("B", 5), ("C", 6), ("D", 6), ("E", 6)])
def test_the_displacement_steps_down_at_te(soil, te):
    state = action_at(0.2, soil=soil).states["SLV"]
    assert state.displacement(te + 1e-9) / state.displacement(te) == pytest.approx(0.025 * 4 * math.pi**2)


def test_periods_keep_their_shape():
    state = action_at(0.2).states["SLV"]
    assert state.horizontal_design(np.ones((2, 3))).shape == (2, 3)
    assert isinstance(state.horizontal_design(1), float)
    assert state.horizontal_design([]).shape == (0,)


@pytest.mark.parametrize("periods", [[-0.1], [1, math.nan], math.inf, "long", None])
def test_bad_periods_are_refused(periods):
    with pytest.raises(InputError, match="periods"):
        action_at(0.2).states["SLV"].horizontal_design(periods)


def test_the_displacement_table_goes_on_from_te_to_tf():
    periods = action_at(0.1, soil="C").states["SLV"].points("displacement")[44:, 0]
    assert periods == pytest.approx([4, *np.linspace(6, 10, 7)])
