"""An input that changes nothing is said to, since the user expects it to act."""

import pytest

from sites import action_at

PIER = {"system": "bridge_concrete_vertical"}


@pytest.mark.parametrize(
    ("inputs", "unused"),
    [
        ({"h_ratio": 0.8}, ["h_ratio"]),
        ({"site_height": 80, "relief_height": 100}, ["site_height"]),
        ({"h_ratio": 0.8, "topo": "T1"}, []),
        ({"site_height": 80, "relief_height": 100, "slope_angle": 20}, []),
        ({"relief": "ridge"}, ["relief"]),
        ({"reference_plane": "piles", "reference_depth": 2}, ["reference_depth", "reference_plane"]),
        ({"reference_plane": "piles", "reference_depth": 2, "profile": [(40, 250)]}, []),
        ({"frame": "steel", "storeys": 4}, ["frame", "storeys"]),
        ({"frame": "steel", "storeys": 4, "height": 12, "weight": 900}, []),
        ({"level_and_shallow": True}, ["level_and_shallow"]),
        ({"level_and_shallow": True, "water_table": 20}, []),
        ({"magnitude": 4}, ["magnitude"]),
        ({"magnitude": 4, "code": 2008}, []),
        ({"ductility": "A"}, ["ductility"]),
        ({"ductility": "A", "q0": 3}, ["ductility"]),
        ({"ductility": "none"}, []),
        ({"q0": 3, "regular_height": False, "regular_plan": False}, ["regular_plan"]),
        (
            {"system": "concrete_frame", "layout": "one_bay", "regular_plan": False, "regular_height": False},
            [],
        ),
        (
            {"system": "concrete_frame", "layout": "one_bay", "regular_plan": False, "overstrength": 1.4},
            ["layout", "regular_plan"],
        ),
        ({"system": "concrete_frame", "ductility": "none", "layout": "one_bay"}, ["layout"]),
        ({"system": "masonry_plain", "layout": "one_storey"}, ["layout"]),
        ({"system": "steel_v", "overstrength": 1.4, "wall_aspect": 1}, ["overstrength", "wall_aspect"]),
        (PIER | {"axial_ratio": 0.4, "shear_span": 2, "demand_ratio": 3}, ["shear_span"]),
        (PIER | {"axial_ratio": 0.4, "shear_span": 2, "ductility": "A"}, []),
        ({"system": "bridge_steel_vertical", "axial_ratio": 0.4}, ["axial_ratio"]),
    ],
)
def test_inputs_with_no_effect_are_named(inputs, unused):
    warnings = action_at(0.1, **inputs).warnings
    assert [warning.input for warning in warnings if warning.code == "input_unused"] == unused
