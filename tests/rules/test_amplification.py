import pytest

from sites import action_at, codes
from spettri import InputError


# By hand, with F0 = 2.5.
@pytest.mark.parametrize(
    ("soil", "ag", "ss"),
    [
        ("A", 0.05, 1.0), ("A", 0.5, 1.0),
        ("B", 0.05, 1.2), ("B", 0.3, 1.1), ("B", 0.5, 1.0),
        ("C", 0.05, 1.5), ("C", 0.3, 1.25), ("C", 0.5, 1.0),
        ("D", 0.05, 1.8), ("D", 0.3, 1.275), ("D", 0.5, 0.9),
        ("E", 0.05, 1.6), ("E", 0.3, 1.175), ("E", 0.5, 1.0),
    ],
)  # fmt: skip
def test_ss_and_both_its_limits(soil, ag, ss):
    assert action_at(ag, soil=soil).states["SLV"].ss == pytest.approx(ss)


# By hand, with Tc* = 0.25.
@pytest.mark.parametrize(
    ("soil", "cc"), [("A", 1), ("B", 1.45146), ("C", 1.65909), ("D", 2.5), ("E", 2.00227)]
)
def test_cc_and_the_corner_periods(soil, cc):
    state = action_at(0.2, tc_star=0.25, soil=soil).states["SLV"]
    assert (state.cc, state.tc, state.tb, state.td) == pytest.approx((cc, cc / 4, cc / 12, 2.4), abs=1e-5)


@pytest.mark.parametrize(
    ("topo", "h_ratio", "st"),
    [
        ("T1", None, 1),
        ("T2", None, 1.2),
        ("T3", 1, 1.2),
        ("T4", 1, 1.4),
        ("T4", 0.5, 1.2),
        ("T2", 0.25, 1.05),
    ],
)
def test_st(topo, h_ratio, st):
    action = action_at(0.1, soil="C", topo=topo, h_ratio=h_ratio)
    state = action.states["SLV"]
    assert (state.st, state.s, state.amax) == pytest.approx((st, 1.5 * st, 0.15 * st))
    assert codes(action) == []


@pytest.mark.parametrize(
    ("relief", "angle", "topo"),
    [
        ("slope", 0, "T1"), ("slope", 15, "T1"), ("slope", 15.1, "T2"), ("slope", 45, "T2"),
        ("ridge", 15, "T1"), ("ridge", 15.1, "T3"), ("ridge", 30, "T3"), ("ridge", 30.1, "T4"),
    ],
)  # fmt: skip
def test_the_category_from_slope_and_shape(relief, angle, topo):
    assert action_at(0.1, relief=relief, slope_angle=angle).topo == topo


def test_h_ratio_from_the_two_heights():
    action = action_at(0.1, relief="ridge", slope_angle=35, site_height=30, relief_height=120)
    assert action.states["SLV"].st == pytest.approx(1.1)
    assert action_at(0.1, topo="T2", site_height=50, relief_height=50).states["SLV"].st == 1.2
    with pytest.raises(InputError, match=r"site_height: .*higher than the relief"):
        action_at(0.1, site_height=130, relief_height=120)


def test_stated_values_win_over_the_guide_with_a_warning():
    action = action_at(0.1, topo="T2", h_ratio=1, slope_angle=10, site_height=10, relief_height=40)
    assert action.states["SLV"].st == 1.2
    assert codes(action) == ["topo_mismatch", "h_ratio_mismatch"]


@pytest.mark.parametrize(
    ("topo", "expected"), [("T1", []), *((t, ["topo_without_effect"]) for t in ("T2", "T3", "T4"))]
)
def test_a_relief_with_no_effect_is_flagged(topo, expected):
    assert codes(action_at(0.1, topo=topo, h_ratio=0)) == expected


@pytest.mark.parametrize(("site_height", "expected"), [(12.5, []), (12.51, ["h_ratio_mismatch"])])
def test_h_ratio_may_be_that_of_the_heights_to_two_decimals(site_height, expected):
    action = action_at(0.1, topo="T2", h_ratio=0.12, site_height=site_height, relief_height=100)
    assert codes(action) == expected
