"""The decree's figures, and every row and boundary of its tables, worked by hand."""

import numpy as np
import pytest

import spettri
from sites import action_at, own_codes
from spettri.analyses.assessment import rules


def assessed(**inputs):
    """On rock with ag = 0.2 g at every return period, so that a capacity is 0.2 times its ratio."""
    return action_at(0.2, **{"topo": "T1"} | inputs).assessment


@pytest.mark.parametrize(
    ("use_class", "pam", "letter"), [("II", 1.13, "B"), ("III", 0.87, "A"), ("IV", 0.74, "A")]
)
def test_a_building_that_just_meets_the_code_has_the_decree_s_pam(use_class, pam, letter):
    site = {"island": 5, "soil": "C", "use_class": use_class}
    states = spettri.seismic_action(**site).states
    capacities = {f"capacity_{name.lower()}": state.amax for name, state in states.items()}
    for method in ("national", "local", "site"):
        found = spettri.seismic_action(**site, **capacities, capacity_tr_method=method).assessment
        assert (round(found.pam, 2), found.risk_class, found.before.is_v_class) == (pam, letter, "A")
        assert found.zeta_e == pytest.approx(1)
        assert found.capacity_tr == pytest.approx({name: state.tr for name, state in states.items()})


def test_two_limit_states_worked_by_hand():
    found = assessed(capacity_sld=0.16, capacity_slv=0.1)
    # 50.289·0.8^(1/0.41) and 474.561·0.5^(1/0.41).
    assert found.capacity_tr == pytest.approx({"SLD": 29.182, "SLV": 87.512}, rel=1e-4)
    # λ = 5.7228, 3.4268, 1.1427, 0.5599 %: 0.1497 + 0.2526 + 0.7423 + 0.3788 + 0.5599.
    assert found.pam == pytest.approx(2.0833, abs=2e-4)
    assert (found.zeta_e, found.before.pam_class, found.before.is_v_class) == (0.5, "C", "C")


@pytest.mark.parametrize(
    ("tr", "expected"),
    [
        ([40, 50, 500, 1000], [0.025, 0.02, 0.002, 0.001]),
        ([np.nan, 50, 500, np.nan], [0.0334, 0.02, 0.002, 0.00098]),
        ([400, 500, 100, 200], [0.01, 0.01, 0.01, 0.005]),
        ([np.nan, 500, 100, np.nan], [0.0167, 0.01, 0.01, 0.0049]),
        ([np.nan, 12, 100, np.nan], [0.1, 1 / 12, 0.01, 0.0049]),
        ([np.nan, 2, 4, np.nan], [0.1, 0.1, 0.1, 0.049]),
    ],
)
def test_frequencies(tr, expected):
    assert rules.frequencies(np.array(tr, float)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("limit", "on_it", "above"),
    [
        (0.5, "A+", "A"),
        (1, "A", "B"),
        (1.5, "B", "C"),
        (2.5, "C", "D"),
        (3.5, "D", "E"),
        (4.5, "E", "F"),
        (7.499, "F", "F"),
        (7.5, "G", "G"),
    ],
)
def test_pam_classes(limit, on_it, above):
    assert rules.class_names(rules.pam_class(np.array([limit, limit + 1e-6]))).tolist() == [on_it, above]


@pytest.mark.parametrize(
    ("capacity", "letters"),
    [(0.2, "A A A+"), (0.16, "B A A"), (0.12, "C B B"), (0.09, "D C C"), (0.06, "E D D"), (0.03, "F F E")],
)
def test_is_v_classes_under_on_and_over_each_limit(capacity, letters):
    found = [assessed(capacity_slv=capacity + step).before.is_v_class for step in (-1e-7, 0, 1e-7)]
    assert found == letters.split()


@pytest.mark.parametrize(
    ("capacities", "classes"),
    [
        ({"capacity_sld": 0.08, "capacity_slv": 0.21}, ("D", "A+", "D")),
        ({"capacity_sld": 0.6, "capacity_slv": 0.115}, ("B", "C", "C")),
    ],
)
def test_the_risk_class_is_the_worse_of_the_two(capacities, classes):
    # PAM is 0.35 + 0.75 + 2.15 + 0.09 = 3.34 %, and 0.35 + 83.7/123.1 = 1.03 %.
    found = assessed(**capacities).before
    assert (found.pam_class, found.is_v_class, found.risk_class) == classes


@pytest.mark.parametrize(
    ("ag", "b"),
    [(0.3, 0.49), (0.25, 0.49), (0.249, 0.43), (0.15, 0.43), (0.149, 0.356), (0.051, 0.356), (0.05, 0.34)],
)
def test_the_exponent_by_ag(ag, b):
    found = action_at(ag, capacity_slv=ag / 2, capacity_tr_method="local").assessment
    assert found.capacity_tr["SLV"] == pytest.approx(474.561 * 0.5 ** (1 / b), rel=1e-5)


@pytest.mark.parametrize(
    ("work", "least"),
    [
        *(({"intervention": name}, 1.0) for name in ("added_storey", "extension", "new_system", "isolation")),
        *(({"intervention": name}, 0.8) for name in ("added_load", "higher_class", "voluntary")),
        ({"intervention": "improvement", "use_class": "IV"}, 0.6),
        ({"intervention": "improvement", "use_class": "III", "school": True}, 0.6),
        ({"intervention": "improvement", "use_class": "III", "school": False}, 0.45),
        ({"intervention": "miglioramento", "use_class": "II"}, 0.45),
    ],
)
def test_the_minimums_of_8_4(work, least):
    for short, verdict in ((0, "met"), (1e-6, "not_met")):
        found = assessed(capacity_slv=0.07, capacity_slv_after=round(0.2 * least, 6) - short, **work)
        assert (found.required_zeta_e, found.verdict) == (pytest.approx(least), verdict)


@pytest.mark.parametrize(
    ("inputs", "verdict"),
    [
        ({"intervention": "local"}, "no_minimum"),
        ({"use_class": "I"}, "no_minimum"),
        ({"use_class": "III", "capacity_slv_after": 0.1}, "undetermined"),
        ({"use_class": "III", "capacity_slv_after": 0.12}, "met"),
        ({"use_class": "III", "capacity_slv_after": 0.08}, "not_met"),
        ({"capacity_slv_after": None}, "undetermined"),
        ({"capacity_slv": None}, "undetermined"),
        ({"capacity_slv": None, "capacity_slc": 0.07}, "undetermined"),
        ({"capacity_slv_after": None, "capacity_slc": 0.1, "capacity_slc_after": 0.11}, "not_met"),
        ({"soil": None}, "undetermined"),
        # With ST = 1.4 the rise of 0.65 stays above 0.1, and one of 0.125 does not.
        ({"topo": None}, "met"),
        ({"topo": None, "capacity_slv_after": 0.095}, "undetermined"),
        ({"topo": None, "capacity_slv_after": 0.095, "capacity_kind": "ag"}, "met"),
        ({"soil": None, "capacity_slv_after": 0.08}, "not_met"),
    ],
)
def test_an_outcome_is_given_only_where_the_data_settle_it(inputs, verdict):
    case = {"intervention": "improvement", "capacity_slv": 0.07, "capacity_slv_after": 0.2} | inputs
    assert assessed(**case).verdict == verdict


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({}, []),
        ({"soil": "C"}, ["capacity_kind_assumed"]),
        ({"soil": "C", "capacity_kind": "ag·S"}, []),
        ({"soil": None}, ["soil_assumed", "demand_on_assumed_soil"]),
        ({"capacity_slv": 1.2}, ["capacity_very_high"]),
        ({"capacity_slc": 0.09}, ["capacities_out_of_order"]),
        ({"capacity_sld": 0.59}, ["sld_above_slv"]),
        ({"capacity_sld": 0.1}, []),
        ({"capacity_sld": 0.1, "soil": "C", "capacity_kind": "ag_scaled"}, []),
        ({"capacity_slv_after": 0.09}, ["capacity_falls"]),
        ({"capacity_tr_method": "site"}, ["capacity_off_curve"]),
        ({"vn": 40}, ["tr_clamped", "short_life"]),
        ({"use_class": "IV"}, ["service_states_needed"]),
        ({"code": 2008}, ["zeta_e_of_2018"]),
        ({"system": "concrete_pendulum"}, ["slv_below_sld", "q_of_new_structure"]),
        ({"existing": True}, []),
        ({"school": True}, ["input_unused"]),
        ({"capacity_slv": None, "intervention": "voluntary"}, ["input_unused"]),
    ],
)
def test_warnings(inputs, expected):
    assert own_codes(action_at(0.2, **{"capacity_slv": 0.1} | inputs)) == expected


def test_swapped_capacities_are_named_with_their_condition():
    swapped = {"capacity_sld_after": 0.21, "capacity_slv_after": 0.11}
    (warning,) = assessed(capacity_sld=0.07, capacity_slv=0.1, **swapped, lang="en").warnings
    assert warning.input == "capacity_sld_after"
    assert warning.message.startswith(
        "After the work: the capacity at SLD, 0.21 g, is above that at SLV, 0.11 g"
    )
