import pytest

from sites import action_at, codes
from spettri import InputError


def periods(action):
    return [round(state.tr) for state in action.states.values()]


@pytest.mark.parametrize(
    ("vn", "use_class", "vr", "expected"),
    [
        (50, "I", 35, [30, 35, 332, 682]),
        (50, "II", 50, [30, 50, 475, 975]),
        (50, "III", 75, [45, 75, 712, 1462]),
        (50, "IV", 100, [60, 101, 949, 1950]),
        (100, "III", 150, [90, 151, 1424, 2475]),
        (100, "IV", 200, [120, 201, 1898, 2475]),
    ],
)
def test_the_usual_return_periods(vn, use_class, vr, expected):
    action = action_at(0.1, vn=vn, use_class=use_class)
    assert (action.vr, periods(action)) == (vr, expected)
    assert ("tr_clamped" in codes(action)) == (vr in (35, 150, 200))
    assert "vr_raised" not in codes(action)


def test_tr_is_not_rounded():
    assert action_at(0.1).states["SLV"].tr == pytest.approx(474.561, abs=5e-4)


@pytest.mark.parametrize("code", [2018, 2008])
@pytest.mark.parametrize("use_class", ["I", "II", "III", "IV"])
def test_a_short_life_is_raised_to_35_years_and_said(code, use_class):
    action = action_at(0.1, vn=10, use_class=use_class, code=code)
    assert (action.vr, periods(action)[2]) == (35, 332)
    assert "vr_raised" in codes(action)
    assert "vn_below_minimum" not in codes(action)


def test_the_floor_can_be_turned_off_in_2018_only():
    action = action_at(0.1, vn=10, vr_floor=False)
    assert (action.vr, periods(action)) == (10, [30, 30, 95, 195])
    with pytest.raises(InputError, match=r"vr_floor: .*binding"):
        action_at(0.1, vn=10, vr_floor=False, code=2008)


def test_a_life_under_ten_years_is_flagged_in_2018():
    assert "vn_below_minimum" in codes(action_at(0.1, vn=5))
    assert "vn_below_minimum" not in codes(action_at(0.1, vn=5, code=2008))


def test_cu_overrides_the_class():
    assert action_at(0.1, use_class="IV", cu=2.5).vr == 125
    assert codes(action_at(0.1, use_class="IV", cu=1.5)) == ["cu_below_class"]
    assert codes(action_at(0.1, use_class="IV", cu=2)) == []


@pytest.mark.parametrize(
    ("use_class", "percent", "slo"),
    [("III", [68.80, 55.83, 9.83, 4.96], 64), ("IV", [64.60, 53.08, 9.75, 4.94], 96)],
)
def test_the_serviceability_strategy_matches_the_circolare(use_class, percent, slo):
    action = action_at(0.1, use_class=use_class, strategy="serviceability")
    assert [100 * state.pvr for state in action.states.values()] == pytest.approx(percent, abs=0.005)
    assert periods(action)[0] == slo  # −50/ln(1 − 0.81/CU)
    assert round(action.design.life.tr_ordinary[0]) == {"III": 45, "IV": 60}[use_class]


@pytest.mark.parametrize("use_class", ["I", "II"])
def test_the_serviceability_strategy_needs_cu_above_one(use_class):
    with pytest.raises(InputError, match="strategy"):
        action_at(0.1, use_class=use_class, strategy="serviceability")


@pytest.mark.parametrize(("use_class", "cu"), [("II", 1.0), ("III", 1.5), ("IV", 2.0)])
def test_a_cu_below_that_of_any_class_is_said(use_class, cu):
    assert "cu_below_class" in codes(action_at(0.1, use_class=use_class, cu=cu - 0.01))
    assert "cu_below_class" not in codes(action_at(0.1, use_class=use_class, cu=cu))
