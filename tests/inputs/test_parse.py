import pytest

from spettri import InputError, seismic_action
from spettri.core.inputs.parse import parse_inputs


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("use_class", "2", "II"), ("use_class", 3.0, "III"), ("use_class", "Classe iv", "IV"),
        ("soil", " b ", "B"),
        ("soil", "Cat. C", "C"), ("topo", "t2", "T2"), ("code", "NTC 2008", 2008), ("code", 2008, 2008),
        ("datum", "ED 50", "ed50"), ("island", "3", 3), ("vr_floor", "No", False),
        ("vertical_floor", "Sì", True),
        ("vn", "50 anni", 50), ("damping", "7,5 %", 7.5), ("period", "0,5s", 0.5),
        ("work", "Wall-Fixed", "wall_fixed"),
        ("interpolation", "Superficie rigata", "bilinear"), ("q", "", None), ("storeys", "3", 3),
    ],
)  # fmt: skip
def test_values_as_people_write_them(name, text, value):
    assert getattr(parse_inputs({name: text}), name) == value


@pytest.mark.parametrize("pair", ["43.67, 11.36", "43,67 11,36", "43,67; 11,36", "43°40'12\"N 11°21'36\"E"])
def test_a_pair_in_lat_alone(pair):
    inputs = parse_inputs({"lat": pair})
    assert (inputs.lat, inputs.lon) == pytest.approx((43.67, 11.36))


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"q": 0.9}, "q: 0.9 is not allowed: the value must be from 1 to 10"),
        ({"vn": -50}, "vn: -50 is not allowed: .* years"),
        ({"vn": "nan"}, "vn: “nan” is not a number"),
        ({"h_ratio": 1.1}, "h_ratio: 1.1 is not allowed"),
        ({"soil": "F"}, "soil: “F” is not allowed: choose from A, B, C, D, E"),
        ({"soil": "B/C"}, "soil: "),
        ({"use_class": "-1"}, "use_class: "),
        ({"use_class": "1.5"}, "use_class: "),
        ({"island": True}, "island: "),
        ({"storeys": 2.5}, "storeys: .*whole"),
        ({"vr_floor": "maybe"}, "vr_floor: .*on, off"),
        ({"soill": "B"}, "did you mean “soil”"),
        ({"colour": "red"}, "“colour” .*“red”.* is not an input"),
        ({"lat": 43.6}, "lon: This value is missing"),
        ({"east": 690000, "north": 4838000}, "crs: This value is missing"),
        ({"island": 1, "hazard": [(30, 0.1, 2.5, 0.3)]}, "island: It cannot be given with “hazard”"),
    ],
)
def test_bad_input_names_the_input_and_the_cause(inputs, message):
    with pytest.raises(InputError, match=message):
        seismic_action(**inputs)


def test_all_faults_are_found_at_once_and_in_the_language_asked():
    with pytest.raises(ValueError, match="non è ammesso") as refusal:
        seismic_action(q=0.5, vn="x", lang="it")
    assert [str(other) for other in refusal.value.others] == ["vn: «x» non è un numero."]
