import math

import pytest

from sites import action_at, codes
from spettri import InputError, subsoil_category

ROCK = (math.inf, 900)


@pytest.mark.parametrize(
    ("layers", "vs_eq", "depth", "category"),
    [
        ([ROCK], None, 0, "A"),
        ([(3, 150), ROCK], 150, 3, "A"),
        ([(0.1, 150)] * 30 + [(1, 800)], 150, 3, "A"),
        ([(3.01, 150), ROCK], 150, 3.01, "E"),
        ([(3.1, 150), ROCK], 150, 3.1, "E"),
        ([(3.1, 500), ROCK], 500, 3.1, "B"),
        ([(5, 200), (10, 400), (2, 800)], 300, 15, "E"),
        ([(30, 799)], 799, 30, "B"),
        ([(30, 360)], 360, 30, "B"),
        ([(7, 360), (11, 360), (12, 360)], 360, 30, "B"),
        ([(30, 359.9)], 359.9, 30, "C"),
        ([(30, 180)], 180, 30, "C"),
        ([(30, 179.9)], 179.9, 30, "D"),
        ([(30, 100)], 100, 30, "D"),
        ([(30, 99.9)], 99.9, 30, None),
        ([(10, 99.9), ROCK], 99.9, 10, None),
        ([(10, 100), ROCK], 100, 10, "E"),
        ([(10, 360), ROCK], 360, 10, "B"),
        ([(30, 250), ROCK], 250, 30, "E"),
        ([(30.01, 250), ROCK], 250, 30, "C"),
        ([(10, 150), (10, 300), (40, 600), ROCK], 1800 / 7, 30, "C"),
        ([(10, 200), (math.inf, 400)], 300, 30, "C"),
        ([(0.1, 250)] * 300, 250, 30, "C"),
        ([(0.3, 250)] * 100 + [ROCK], 250, 30, "E"),
        ([(9.99, 250), (10, 250), (10, 250)], 250, 30, "C"),
        ([(10.01, 250), (10, 250), (10, 250), ROCK], 250, 30, "E"),
        ([(2, 1000), (28, 200)], 30 / 0.142, 30, "C"),
        ([(25, 1500), (5, 500)], 1125, 30, None),
        ([(20, 1600), (10, 400)], 800, 30, None),
        ([(2, 300), (40, 900), (10, 500)], 300, 2, "A"),
        ([(10, 250), (20, 900), (10, 500)], 250, 10, "E"),
        ([(10, 250), (19.99, 1000), (10, 500)], 30 / 0.06001, 30, "B"),
    ],
)
def test_2018(layers, vs_eq, depth, category):
    survey = subsoil_category(layers)
    assert (survey.vs_eq, survey.depth) == pytest.approx((vs_eq, depth))
    assert survey.category == category
    assert ("soil_unclassified" in codes(survey)) == (category is None)


@pytest.mark.parametrize("code", [2018, 2008])
@pytest.mark.parametrize("layers", [[(29.9, 300)], [(10, 200), (12, 700)], [(0.1, 250)] * 299])
def test_a_short_profile_is_never_stretched(layers, code):
    survey = subsoil_category(layers, code=code)
    assert (survey.category, survey.vs_eq, codes(survey)) == (None, None, ["profile_too_short"])
    with pytest.raises(InputError, match=r"profile: .*short of the 30 m"):
        action_at(0.1, profile=layers, code=code)
    assert codes(action_at(0.1, profile=layers, code=code, soil="C")) == ["profile_too_short"]


@pytest.mark.parametrize(
    ("reference", "vs_eq", "category"),
    [(0, 200, "E"), (2, 250, "E"), (4, 400, "B"), (9, 400, "A"), (15, None, "A")],
)
def test_depth_counts_from_the_reference_plane(reference, vs_eq, category):
    survey = subsoil_category([(4, 100), (8, 400), ROCK], reference_depth=reference)
    assert (survey.vs_eq, survey.category) == (pytest.approx(vs_eq), category)


def test_a_reference_plane_can_make_a_profile_too_short():
    assert codes(subsoil_category([(30, 250)], reference_depth=2)) == ["profile_too_short"]
    assert codes(subsoil_category([(30, 250)], reference_depth=40)) == ["profile_too_short"]


@pytest.mark.parametrize(
    ("layers", "expected"),
    [
        ([(10, 220), (20, 300)], []),
        ([(10, 250), (20, 250)], []),
        ([(10, 300), (20, 220)], ["velocity_inversion"]),
        ([(30, 250), (10, 200)], ["velocity_inversion"]),
        ([(32, 1000), (40, 300)], ["velocity_inversion"]),
        ([(10, 1500), (40, 900)], []),
        ([(30, 350)], ["soil_near_boundary"]),
        ([(30, 378)], ["soil_near_boundary"]),
        ([(30, 379)], []),
        ([(30, 380)], []),
        ([(28.5, 250), ROCK], []),
        ([(28.6, 250), ROCK], ["soil_near_boundary"]),
        ([(30, 185)], ["soil_near_boundary"]),
        ([(30, 103)], ["soil_near_boundary"]),
        ([(10, 185), ROCK], []),
        ([(29, 250), ROCK], ["soil_near_boundary"]),
        ([(31, 250), ROCK], ["soil_near_boundary"]),
        ([(29, 500), ROCK], []),
        ([(3, 250), ROCK], ["soil_near_boundary"]),
    ],
)
def test_inversions_and_boundaries_are_said(layers, expected):
    assert codes(subsoil_category(layers)) == expected


@pytest.mark.parametrize(
    ("table", "mean", "category"),
    [
        ("h;vs|3;400|;1500", 30 / (3 / 400 + 27 / 1500), "A"),
        ("h;vs|2;150|;900", 30 / (2 / 150 + 28 / 900), "E"),
        ("h;vs|30;800", 800, "A"),
        ("h;vs|20;1600|10;400", 800, "S2"),
        ("h;vs|30;360", 360, "B"),
        ("h;vs|30;359", 359, "C"),
        ("h;vs|30;180", 180, "C"),
        ("h;vs|30;179", 179, "D"),
        ("h;vs|20;200|;1000", 30 / 0.11, "E"),
        ("h;vs|20.1;200|;1000", 30 / 0.1104, "S2"),
        ("h;vs|30;200|;1000", 200, "S2"),
        ("h;vs|31;200|;1000", 200, "C"),
        ("h;vs|10;500|;1000", 750, "S2"),
        ("h;vs;kind|8;90;fine|22;90;coarse", 90, "S1"),
        ("h;vs;kind|7.9;90;fine|22.1;90;coarse", 90, "D"),
        ("h;vs;kind|3;90;peat|27;90;coarse", 90, "S1"),
        ("h;vs;kind|2.9;90;peat|27.1;90;coarse", 90, "D"),
        ("h;vs;kind|30;100;fine", 100, "D"),
        ("h;nspt|30;51", 51, "B"),
        ("h;nspt|30;50", 50, "C"),
        ("h;nspt|30;15.1", 15.1, "C"),
        ("h;nspt|30;15", 15, "D"),
        ("h;nspt|10;10|30;40", 20, "C"),
        ("h;cu|30;251", 251, "B"),
        ("h;cu|30;250", 250, "C"),
        ("h;cu|30;71", 71, "C"),
        ("h;cu|30;70", 70, "D"),
        ("h;cu|30;20", 20, "D"),
        ("h;cu|30;19", 19, "S1"),
        ("h;nspt;vs|12;20;|;;900", 20, "E"),
    ],
)
def test_2008(table, mean, category):
    survey = subsoil_category(table, code=2008)
    assert (survey.vs_eq or survey.nspt_30 or survey.cu_30, survey.category) == (
        pytest.approx(mean),
        category,
    )


@pytest.mark.parametrize(("cu", "category"), [(50, "D"), (100, "C"), (300, "C")])
def test_a_mixed_profile_takes_the_worse_category(cu, category):
    survey = subsoil_category(f"h;nspt;cu|5;10;|15;;{cu}|10;40;", code=2008)
    assert (survey.nspt_30, survey.cu_30, survey.category) == (pytest.approx(20), cu, category)


def test_2018_does_not_classify_by_strength():
    survey = subsoil_category("h;nspt|30;40")
    assert (survey.category, codes(survey)) == (None, ["profile_incomplete"])


def test_very_soft_soil_of_unknown_kind_may_be_s1():
    assert codes(subsoil_category([(30, 90)], code=2008)) == ["soil_may_be_s1"]
    assert codes(subsoil_category([(30, 100)], code=2008)) == []


@pytest.mark.parametrize(("code", "category"), [(2018, None), (2008, "S2")])
def test_unstable_ground_has_no_simplified_spectrum(code, category):
    assert subsoil_category([(30, 250)], code=code, unstable_ground=True).category == category
    with pytest.raises(InputError, match="specific analysis"):
        action_at(0.1, profile=[(30, 250)], code=code, unstable_ground=True)
    assert codes(action_at(0.1, code=code, unstable_ground=True)) == ["soil_unclassified"]


def test_the_profile_gives_the_category_unless_one_is_stated():
    guided = action_at(0.1, profile=[(30, 250)])
    assert (guided.soil, guided.states["SLV"].ss, codes(guided)) == ("C", 1.5, [])
    assert codes(action_at(0.1, profile=[(30, 250)], soil="C")) == []
    stated = action_at(0.1, profile=[(30, 250)], soil="A")
    assert (stated.states["SLV"].ss, codes(stated)) == (1, ["soil_mismatch"])


@pytest.mark.parametrize(
    ("layers", "code", "category", "other"),
    [
        ([(10, 200), (math.inf, 790)], 2018, "B", "E"),
        ([(10, 200), (math.inf, 790)], 2008, "B", "E"),
        ([(10, 200), (math.inf, 810)], 2018, "E", "B"),
        ([(math.inf, 810)], 2018, "A", "B"),
        ([(math.inf, 790)], 2018, "B", "A"),
        ([(10, 200), (2, 810)], 2018, "E", "unclassifiable"),
    ],
)
def test_a_layer_that_is_nearly_bedrock_or_barely_so_is_borderline(layers, code, category, other):
    survey = subsoil_category(layers, code=code)
    assert (survey.category, codes(survey)) == (category, ["soil_near_boundary"])
    assert survey.warnings[0].message.endswith(f"makes it {other}.")


@pytest.mark.parametrize(
    ("count", "missing", "category"), [(2, 0.01, "C"), (2, 0.0101, None), (20, 0.05, "C"), (20, 0.051, None)]
)
def test_30_m_may_be_missed_by_5_mm_a_layer_and_5_cm_in_all(count, missing, category):
    layers = [(1, 250)] * (count - 1) + [(round(31 - count - missing, 4), 250)]
    assert subsoil_category(layers).category == category


def test_an_inversion_is_placed_from_the_top_of_the_profile():
    (warning,) = subsoil_category([(10, 300), (30, 220)], reference_depth=2).warnings
    assert warning.parameters == {"depth": 10}


@pytest.mark.parametrize(
    ("table", "start", "expected"),
    [
        ("h;nspt|30;47", "NSPT,30 = 47.0 (B", []),
        ("h;nspt|30;48", "NSPT,30 = 48.0 (B", ["soil_near_boundary"]),
        ("h;cu|30;74", "cu,30 = 74.0 kPa (B", []),
        ("h;cu|30;73", "cu,30 = 73.0 kPa (B", ["soil_near_boundary"]),
        ("h;nspt;cu|15;30;|15;;100", "NSPT,30 = 30.0 in the coarse layers", []),
    ],
)
def test_the_reason_and_the_margin_of_a_category_by_strength(table, start, expected):
    survey = subsoil_category(table, code=2008)
    assert (survey.as_json()["reason"][: len(start)], codes(survey)) == (start, expected)


@pytest.mark.parametrize(("cover", "category"), [((29.5, 370), "B"), ((31, 352), "C")])
def test_velocity_and_depth_are_varied_one_at_a_time(cover, category):
    survey = subsoil_category([cover, ROCK])
    assert (survey.category, survey.neighbour) == (category, "E")


def test_a_layer_that_ends_at_the_reference_plane_plays_no_part():
    survey = subsoil_category([(2, 500), (30, 250)], reference_depth=2)
    assert (len(survey.layers), codes(survey)) == (1, [])


def test_in_2008_bedrock_at_exactly_30_m_is_in_the_gap_whatever_lies_on_it():
    assert subsoil_category([(25, 1500), (5, 500), ROCK], code=2008).reason == "gap"
