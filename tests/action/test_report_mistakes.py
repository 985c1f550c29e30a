"""The mistakes of the four signed reports, as docs/validation.md lists them."""

import pytest

from published import case_named
from sites import codes
from spettri import seismic_action

pytestmark = pytest.mark.usefixtures("grid")


def entered(report, **changes):
    return seismic_action(**case_named(report)["inputs"] | changes)


def test_greve_kh_counts_ss_once_and_follows_the_work():
    assert entered("Greve").states["SLV"].kh == pytest.approx(0.0314, abs=5e-5)
    assert entered("Greve", work="wall").states["SLV"].kh == pytest.approx(0.050, abs=5e-4)


def test_greve_shallow_bedrock_contradicts_category_b():
    action = entered("Greve", profile=[(8, 300), (22, 900)])
    assert ("soil_mismatch" in codes(action), action.design.ground.survey.category) == (True, "E")


def test_greve_reduces_the_vertical_sld_spectrum_alone():
    assert "only_vertical_reduced" in codes(entered("Greve"))
    assert "q_not_allowed" in codes(entered("Greve", code=2008))


def test_greve_shows_the_q_in_use_and_the_clamped_tr():
    action = entered("Greve", q=None, q0=1.5, regular_height=False)
    assert action.as_json()["inputs"]["q"] == pytest.approx(1.2)
    assert "tr_clamped" in codes(action)


def test_maddaloni_does_not_round_ss_or_confuse_kh_with_an_ordinate():
    state = entered("C-T1").states["SLV"]
    assert (round(state.ss, 3), round(state.kh, 3)) == (1.488, 0.051)
    assert entered("A-T1", vertical_floor=True).states["SLV"].vertical_design(1) == pytest.approx(
        0.029, abs=5e-4
    )


def test_termini_imerese_beta_topography_and_liquefaction():
    action = entered("Termini")
    assert [state.beta for state in action.states.values()] == [0.2, 0.2, 0.24, 0.28]
    assert [entered("Termini", topo=topo).states["SLV"].st for topo in ("T2", "T4")] == [1.2, 1.4]
    assert "liquefaction_not_excluded" in codes(action)


def test_sarnano_topography_without_effect():
    assert "topo_without_effect" in codes(entered("second stretch"))
    plateau = entered("second stretch", h_ratio=None).states["SLV"].horizontal_design(0.3)
    assert plateau / 1.2 == pytest.approx(0.691, abs=5e-4)


def test_sarnano_lies_in_fiastra_and_on_a_steep_slope():
    assert {"comune_mismatch", "topo_mismatch"} <= set(
        codes(entered("first stretch", comune="Sarnano", slope_angle=25))
    )
