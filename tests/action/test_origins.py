import pytest

from spettri import InputError, seismic_action
from spettri.base.translations import Words
from spettri.core.inputs.parse import parse_inputs, stated_values

SITE = {"island": 5}
CONFIRMED = SITE | {"vn": 50, "use_class": "II", "soil": "A", "topo": "T1"}


def assumed(**inputs):
    return {assumption.name: assumption.value for assumption in seismic_action(**inputs).assumptions}


def test_a_value_stated_at_its_default_stays_stated():
    given = {"vn": "50", "use_class": "II", "regular_height": "on", "work": "slope"}
    assert stated_values(parse_inputs(given)) == given
    assert stated_values(parse_inputs(dict.fromkeys(given, " "))) == {}
    stated, silent = seismic_action(**SITE, **given), seismic_action(**SITE)
    assert {stated.origin(name) for name in given} == {"stated"}
    assert {silent.origin(name) for name in given} == {"assumed"}
    assert stated.states == silent.states


@pytest.mark.parametrize(
    ("name", "guide"),
    [
        ("soil", {"profile": [(30, 250)]}),
        ("topo", {"slope_angle": 20}),
        ("h_ratio", {"topo": "T2", "site_height": 10, "relief_height": 40}),
        ("q", {"system": "concrete_frame"}),
        ("cu", {"use_class": "III"}),
    ],
)
def test_a_guide_makes_a_value_derived(name, guide):
    assert seismic_action(**SITE).as_json()["origins"][name] == "assumed"
    assert seismic_action(**SITE, **guide).as_json()["origins"][name] == "derived"


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        (SITE, {"vn": 50, "use_class": "II", "soil": "A", "topo": "T1", "q": 1}),
        (CONFIRMED | {"q": 1}, {}),
        (CONFIRMED | {"work": "wall"}, {}),
        (CONFIRMED | {"work": "foundation"}, {"q": 1}),
        (CONFIRMED | {"work": "embedded_wall"}, {"wall_alpha": 1, "wall_beta": 1}),
        (CONFIRMED | {"q": 1, "topo": None, "slope_angle": 20}, {"h_ratio": 1, "relief": "slope"}),
        (CONFIRMED | {"q": 1, "use_class": None, "cu": 1.5}, {}),
        (CONFIRMED | {"q0": 3}, {"existing": False, "regular_height": True}),
        (CONFIRMED | {"q": 2, "height": 9, "weight": 900}, {"regular_height": True, "frame": "other"}),
        (
            CONFIRMED | {"system": "concrete_frame"},
            {"existing": False, "ductility": "B", "regular_plan": True, "regular_height": True},
        ),
        (CONFIRMED | {"system": "concrete_frame", "ductility": "none"}, {"existing": False}),
        (CONFIRMED | {"system": "concrete_frame", "existing": True}, {"q_ductile": 1.5}),
        (
            CONFIRMED | {"system": "masonry_plain", "existing": True},
            {"masonry_units": "hollow", "overstrength": 1.5, "regular_height": True},
        ),
        (
            CONFIRMED | {"system": "bridge_concrete_vertical", "shear_span": 4, "ductility": "B"},
            {"existing": False, "axial_ratio": 0.3, "demand_ratio": 1},
        ),
    ],
)
def test_confirming_the_assumptions_empties_the_list_and_changes_no_number(inputs, expected):
    assert assumed(**inputs) == expected
    action = seismic_action(**inputs)
    confirmed = seismic_action(**inputs | {each.name: each.link_value for each in action.assumptions})
    assert confirmed.assumptions == ()
    assert confirmed.states == action.states
    assert all(each.text(Words(lang)) for each in action.assumptions for lang in ("it", "en"))


def test_an_assumption_is_worded():
    messages = [assumption.message for assumption in seismic_action(**SITE, lang="it").assumptions]
    assert messages[0] == "Vita nominale VN = 50 anni"


def test_the_origin_of_a_misspelt_input_is_refused():
    with pytest.raises(InputError, match="soil"):
        seismic_action(**SITE).origin("soill")
