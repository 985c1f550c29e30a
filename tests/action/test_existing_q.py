"""q of existing structures. Expected values are the Circolari's factors, multiplied by hand."""

import pytest

import spettri
from sites import action_at, codes, flat_hazard
from spettri.base.translations import Words, plain
from spettri.documents.export.terminal import terminal_text
from spettri.presentation.behaviour import q_blocks

MASONRY = {"existing": True, "system": "masonry_plain"}
CONCRETE = {"existing": True, "system": "concrete_frame"}


def working(**inputs):
    action = action_at(0.2, **inputs)
    text = terminal_text(q_blocks(action.design.behaviour.guide, action.inputs, Words("en")))
    return " ".join(plain(text).split())


@pytest.mark.parametrize(
    ("inputs", "q"),
    [
        (MASONRY | {"masonry_units": "solid"}, 3.0),
        (MASONRY | {"masonry_units": "pietra", "regular_height": False}, 2.25),
        (MASONRY | {"masonry_units": "hollow"}, 2.625),
        (MASONRY | {"masonry_units": "hollow", "regular_height": False}, 1.96875),
        (MASONRY, 2.625),
        (MASONRY | {"masonry_units": "solid", "regular_plan": False}, 3.0),
        (MASONRY | {"masonry_units": "solid", "overstrength": 1.2}, 2.4),
        (MASONRY | {"masonry_units": "solid", "overstrength": 1.8}, 3.6),
        (MASONRY | {"code": 2008}, 3.0),
        (MASONRY | {"code": 2008, "regular_height": False}, 2.25),
        (MASONRY | {"code": 2008, "masonry_units": "hollow", "overstrength": 1.3}, 2.6),
        (CONCRETE, 1.5),
        (CONCRETE | {"q_ductile": 2.4}, 2.4),
        (CONCRETE | {"q_ductile": 2.4, "mechanism": "brittle"}, 1.5),
        (CONCRETE | {"code": 2008, "q_ductile": 3}, 3.0),
        (CONCRETE | {"code": 2008, "mechanism": "fragili"}, 1.5),
        (CONCRETE | {"system": "concrete_walls"}, 1.5),
        (CONCRETE | {"system": "steel_eccentric", "ductility": "A"}, 1.5),
        (CONCRETE | {"system": "bridge_concrete_vertical", "q_ductile": 2}, 2.0),
    ],
)
def test_q(inputs, q):
    assert action_at(0.2, **inputs).states["SLV"].q == pytest.approx(q)


@pytest.mark.parametrize(
    ("inputs", "is_above"),
    [
        (CONCRETE | {"q": 3}, False),
        (CONCRETE | {"q": 3.01}, True),
        (CONCRETE | {"q_ductile": 3}, False),
        (CONCRETE | {"q_ductile": 3.01}, True),
        (CONCRETE | {"q": 1.5, "mechanism": "brittle"}, False),
        (CONCRETE | {"q": 1.6, "mechanism": "brittle"}, True),
        (MASONRY | {"q": 2.63}, False),
        (MASONRY | {"q": 2.7}, True),
        ({"existing": True, "q": 3}, False),
        ({"existing": True, "q": 3.9}, True),
    ],
)
def test_a_q_above_the_circolare_s_is_used_with_a_warning(inputs, is_above):
    action = action_at(0.2, **inputs)
    assert action.states["SLV"].q == inputs.get("q", inputs.get("q_ductile"))
    assert ("q_above_guide" in codes(action)) == is_above


@pytest.mark.parametrize(
    ("inputs", "code"),
    [
        ({"system": "timber_glued"}, "no_existing_q"),
        ({"system": "bridge_abutment_rigid"}, "no_existing_q"),
        ({"q0": 3}, "q0_is_for_new"),
    ],
)
def test_a_value_for_new_structures_is_never_given_to_an_existing_one(inputs, code):
    with pytest.raises(spettri.InputError) as refusal:
        action_at(0.2, existing=True, **inputs)
    assert refusal.value.code == code


def test_a_confirmed_overstrength_is_not_presented_as_calculated():
    assert "the maximum allowed without a finer evaluation" in working(**MASONRY, overstrength=1.5)
    assert "the maximum allowed" not in working(**MASONRY, overstrength=1.2)


def test_the_guide_says_when_its_values_are_for_new_structures():
    assert "the following is assumed: a new structure;" in working(system="masonry_plain")
    assert "is based on these data: a new structure." in working(q0=3, existing=False)
    assert "existing" in [one.name for one in action_at(0.2, system="masonry_plain").assumptions]
    text = working(**MASONRY, regular_height=False)
    assert text.startswith("The factor q is based on these data: an existing structure;")
    assert "0.75·1.75·1.50 = 1.969" in text
    assert "for brittle ones q = 1.5" in working(**CONCRETE)
    assert "has not been verified" in working(**CONCRETE, code=2008)


@pytest.mark.parametrize(
    ("inputs", "unused"),
    [
        ({"existing": True}, ["existing"]),
        (MASONRY | {"regular_plan": False, "mechanism": "brittle"}, ["mechanism", "regular_plan"]),
        (MASONRY | {"code": 2008, "masonry_units": "solid"}, ["masonry_units"]),
        (CONCRETE | {"ductility": "none", "q": 2, "layout": "one_bay"}, ["ductility", "layout"]),
        (CONCRETE | {"mechanism": "brittle", "q_ductile": 2}, ["q_ductile"]),
        ({"system": "masonry_plain", "masonry_units": "solid"}, ["masonry_units"]),
    ],
)
def test_inputs_with_no_effect_are_named(inputs, unused):
    warnings = action_at(0.2, **inputs).warnings
    assert [warning.input for warning in warnings if warning.code == "input_unused"] == unused


def test_irregular_masonry_keeps_the_static_analysis_with_the_whole_mass():
    building = {"period": 0.25, "weight": 1000, "storeys": 3, "q": 2, "soil": "A", "hazard": flat_hazard(0.2)}
    systems = ["masonry_plain", "masonry_plain", "concrete_frame"]
    regular = [True, False, False]
    rows = spettri.seismic_actions(system=systems, regular_height=regular, **building)
    # Sd = 0.2·2.5/2 = 0.25 g on the plateau.
    for at, (force, is_allowed) in enumerate([(212.5, True), (250, True), (212.5, False)]):
        action = spettri.seismic_action(system=systems[at], regular_height=regular[at], **building)
        assert action.structure.base_shear["SLV"].force == pytest.approx(force)
        assert rows["SLV_base_shear"][at] == pytest.approx(force)
        assert ("static_method_not_allowed" not in codes(action)) == is_allowed
        assert ("static_method_not_allowed" not in rows.warnings[at]) == is_allowed
