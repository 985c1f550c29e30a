"""From a profile and records to the results: the model, the warnings, the command."""

import io
import json
import re
import zipfile
from pathlib import Path

import numpy as np
import pytest
from scipy import integrate

import columns
import spettri
from accelerograms import peer_file, reference_spectrum, shaking
from sites import codes
from spettri.analyses.response import runs
from spettri.analyses.response.model import CURVES
from spettri.analyses.response.rules import equivalent_linear
from spettri.analyses.response.rules.spectrum import regularise
from spettri.apps.cli.main import main
from spettri.base.translations import Words

PYSTRATA = json.loads(Path(__file__).with_name("pystrata.json").read_text())
ONE = [("one.AT2", peer_file(shaking(0, 600, pga=0.1)))]
HEAD = "thickness;vs;unit_weight;curve"


def respond(profile, records=ONE, **inputs):
    return spettri.site_response(profile, records, lang="en", **inputs)


def message(result, code):
    return next(warning.message for warning in result.warnings if warning.code == code)


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_a_profile_becomes_the_column_that_pystrata_was_given(seed):
    layers, rock, water_table, record, dt = columns.random_site(seed)
    rows = [
        {"thickness": h, "vs": vs, "unit_weight": w, "pi": pi, "ocr": ocr} for h, vs, w, _, pi, ocr in layers
    ]
    rows.append({"vs": rock[0], "unit_weight": rock[1]})
    found = respond(
        rows, [("r", peer_file(record, dt))], water_table=water_table, modulus="pystrata"
    ).as_json()
    state = found["states"]["SLV"]
    expected = PYSTRATA[f"seed_{seed}"]
    assert np.interp(columns.FEW_PERIODS, found["periods"], state["mean_psa"]) == pytest.approx(
        expected["psa"], rel=0.005
    )
    assert state["by_depth"]["max_strain"] == pytest.approx(expected["max_strain"], rel=0.02)
    assert state["records"][0]["pga"] == pytest.approx(expected["pga"], rel=0.005)


def test_means_factors_and_scaling(case):
    result = spettri.site_response(**case | {"response_states": "slv, sld"})
    assert list(result.states) == ["SLD", "SLV"]
    for name, state in result.states.items():
        assert state.input_mean_psa[0] == pytest.approx(spettri.seismic_action(**case).states[name].ag)
    state = result.states["SLV"]
    periods = np.linspace(0.4, 0.8, 21)
    given = np.mean(
        [reference_spectrum(one.member.acceleration, one.dt, periods) for one in state.records], axis=0
    )
    output = np.mean([reference_spectrum(one.acceleration, one.dt, periods) for one in state.records], axis=0)
    assert state.fa["0.4-0.8"] == pytest.approx(
        integrate.simpson(output) / integrate.simpson(given), rel=0.005
    )
    assert result.states["SLD"].fundamental_frequency > state.fundamental_frequency


def test_a_spectrum_of_the_code_s_shape_is_regularised_as_worked_by_hand():
    """0.2 g at T = 0, rising to 0.5 g at 0.2 s, then a peak at 0.3 s, and a peak of velocity at 1 s."""
    periods = np.linspace(0, 6, 6001)
    acceleration = np.interp(periods, [0, 0.15, 0.3, 0.45, 0.8], [0.2, 0.5, 0.6, 0.5, 0.25])
    velocity_shape = np.interp(periods, [0.8, 1, 1.2, 6], [0.2, 0.25, 0.2, 0.05])
    acceleration[periods > 0.8] = (velocity_shape / np.maximum(periods, 0.8))[periods > 0.8]
    found = regularise(periods, acceleration)
    tc = 0.225 / 0.55
    amax = (0.22 - 0.55 * 0.03 / tc) / (1 - 0.03 / tc)
    assert found == pytest.approx((amax, 0.55 / amax, tc / 3, tc, 4 * amax + 1.6, 0.3, 1.0))


def test_the_fundamental_frequency_and_the_stress_of_one_linear_layer():
    result = respond("thickness;vs;unit_weight;curve;damping|20;200;19.62;linear;0|;5000;25;;0")
    assert result.fundamental_frequency == pytest.approx(200 / 80, rel=1e-3)
    profiles = result.states["SLV"].profiles
    assert profiles["max_stress"] == pytest.approx(2 * 200**2 * profiles["max_strain"])


def test_the_output_at_a_depth():
    profile = f"{HEAD}|10;200;19;rock|;900;22;"
    at_bedrock = respond(profile, depth=10).states["SLV"]
    assert at_bedrock.mean_psa == pytest.approx(at_bedrock.input_mean_psa, rel=1e-3)
    result = respond(profile, depth=3.3, motion="within")
    state = result.states["SLV"]
    assert result.as_json()["output_depth"] == pytest.approx(3.3)
    assert state.records[0].pga == pytest.approx(
        np.interp(3.3, result.model.depths, state.profiles["pga"][0]), rel=1e-5
    )


def test_what_is_assumed_is_marked_until_it_is_stated():
    result = respond("thickness;vs;pi|10;200;15|;900;")
    table = result.to_dataframe("response_model")
    assert table["γ [kN/m³]"].tolist() == [19, 22]
    assert [layer["assumed"] for layer in result.as_json()["layers"]] == [
        ["curve", "unit_weight", "ocr"],
        ["unit_weight", "damping"],
    ]
    assert "19*" in result._repr_html_()
    assert {"property_assumed", "dry_ground", "few_records", "records_unchecked"} <= set(codes(result))
    assert "property_assumed" not in codes(
        respond("thickness;vs;pi|10;200;15|;900;", layer_weight=19, bedrock_weight=23)
    )


@pytest.mark.parametrize(
    "text",
    [
        "0.0001 1 0.4\n0.01 0.9 1.5\n1 0.55 4.6",
        "Argilla S1\nγ (%);G/G0;D (%)\n0;1;0,4\n0,0001;1;0,4\n0,01;0,9;1,5\n1;0,55;4,6",
        "strain [-],damping [-],G/Gmax\n1e-6,0.004,1\n1e-4,0.015,0.9\n1e-2,0.046,0.55",
        "γ\tG/G0 [%]\tγ\tD\n0.0001\t100\t0.0001\t0.4\n0.01\t90\t0.01\t1.5\n1\t55\t1\t4.6",
    ],
)
def test_own_curves_as_people_save_them(text):
    result = respond(f"{HEAD}|10;200;19;argilla s1|;900;22;", own_curves=[("Argilla_S1.csv", text.encode())])
    expected = [1e-6, 1e-4, 1e-2, 1, 0.9, 0.55, 1e-6, 1e-4, 1e-2, 0.004, 0.015, 0.046]
    assert np.concatenate(result.model.column.curves[0]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("profile", "inputs", "said"),
    [
        (f"{HEAD}|10;200;19;rollins|;900;22;", {}, "Layer 1: no curves are named “rollins”"),
        (f"{HEAD}|5;150;19;|10;200;19;menq|;900;22;", {}, "Layer 2: Menq"),
        (f"{HEAD}|10;200;19;linear|;900;22;", {}, "Layer 1: a linear layer needs its damping"),
        (f"{HEAD}|10;200;9.5;|;900;22;", {"water_table": 0}, "Layer 1: the effective stress"),
        ("thickness;vs|;900", {}, "only the bedrock"),
        ("thickness;vs;nspt|5;;10|;900;", {}, "Layer 1: site response needs"),
        ("thickness;vs|900;50|;900", {}, "2250 sublayers"),
        ("thickness;vs|10;200|;900", {"depth": 11}, "bedrock, which is at 10 m"),
        ("thickness;vs|10;200|;900", {"record_kind": "artificial"}, "one.AT2"),
        ("thickness;vs|10;200|;900", {"state": "SLU"}, "SLO, SLD, SLV, SLC"),
        (
            f"{HEAD}|10;200;19;a|;900;22;",
            {"own_curves": [("a.txt", b"1e-6 1 1\n1e-2 0.1 20")]},
            "per cent or a fraction",
        ),
        (f"{HEAD}|10;200;19;a|;900;22;", {"own_curves": [("a.txt", b"1 1 1\n0.1 0.1 20")]}, "rising strains"),
        (f"{HEAD}|10;200;19;a|;900;22;", {"own_curves": [("a.txt", b"no curves")]}, "three columns"),
    ],
)
def test_refusals_name_their_cause(profile, inputs, said):
    with pytest.raises(spettri.InputError, match=re.escape(said)):
        respond(profile, **inputs)


def test_warnings_name_the_layer_and_the_record():
    records = [*ONE, ("strong.AT2", peer_file(shaking(1, 600, pga=0.9, frequency=1)))]
    result = respond("thickness;vs;curve;pi|4;300;rock;10|6;110;seed_idriss;|20;500;;", records)
    assert re.search("in layer 2, .* with strong.AT2", message(result, "strain_unfit"))
    assert re.search(r"layer 2 .* \(1 %\) with strong.AT2:", message(result, "past_curve"))
    assert "at 30 m" in message(result, "no_bedrock")
    assert message(result, "property_unused").endswith("profile: no. 1).")


def test_a_peak_that_the_code_s_shape_misses_is_pointed_out():
    time = np.arange(1500) * 0.01
    tones = (0.1 * np.sin(2 * np.pi * 5 * time) + 0.04 * np.sin(2 * np.pi * time)) * np.sin(
        np.pi * time / 15
    ) ** 2
    result = respond(f"{HEAD}|2;700;22;rock|;900;22;", [("tones", peer_file(tones))], island=1, period=0.2)
    assert "at 0.20 s" in message(result, "peak_cut")
    assert "mean_above_regularised" in codes(result)


def test_iterations_that_do_not_converge_are_reported(monkeypatch):
    monkeypatch.setattr(equivalent_linear, "MOST_ITERATIONS", 1)
    result = respond("thickness;vs|10;151|;900", tolerance=0.5)
    assert not result.as_json()["states"]["SLV"]["records"][0]["converged"]
    assert re.search("one.AT2.* in layer 1", message(result, "not_converged"))


def test_several_processes_give_the_same_numbers(case, monkeypatch):
    alone = spettri.site_response(**case).as_json()
    runs.forget()
    monkeypatch.setattr(runs, "_WORTH_FORKING", 0)
    assert spettri.site_response(**case, workers=2).as_json() == alone


def test_the_command_and_its_output_records(case, tmp_path, capsys):
    (tmp_path / "profile.csv").write_text(case["profile"].replace("|", "\n"))
    for name, content in case["records"]:
        (tmp_path / name).write_bytes(content)
    files = [str(tmp_path / name) for name, _ in case["records"]]
    flags = ["--profile", str(tmp_path / "profile.csv"), "--water-table", "3", "--lang", "en"]
    flags += ["--hazard", "30;0.05;2.4;0.25|2475;0.2;2.6;0.35"]
    command = ["response", *flags, "--records", *files, "--scaling", "ag"]
    assert main([*command, "--format", "json", "-o", str(tmp_path / "out.zip")]) == 0
    state = json.loads(capsys.readouterr().out)["states"]["SLV"]
    assert state["mean_psa"] == pytest.approx(spettri.site_response(**case).states["SLV"].mean_psa)
    with zipfile.ZipFile(tmp_path / "out.zip") as archive:
        peaks = [
            np.abs(np.loadtxt(io.BytesIO(archive.read(name)))[:, 1]).max() for name in archive.namelist()
        ]
    assert peaks == pytest.approx([record["pga"] for record in state["records"]])

    assert main(command) == 0
    assert f'--adopted="{state["adopted"]}"' in capsys.readouterr().out
    assert main(["site", *flags, "--adopted", state["adopted"], "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["states"]["SLV"]["amax"] == pytest.approx(
        state["regularised"]["amax"], abs=1e-7
    )


def test_the_layer_editor_offers_every_curve():
    source = (Path(__file__).parents[2] / "site/src/form/layer-columns.js").read_text(encoding="utf-8")
    listed = re.findall(r'"(\w+)"', source.partition("const CURVES")[2].partition(";")[0])
    assert sorted(listed) == sorted(CURVES)
    assert all(Words("it").has(f"page_profile.curve_{name}") for name in CURVES)


@pytest.mark.parametrize("curve", [name for name in CURVES if name not in ("menq", "linear")])
def test_the_curves_for_blank_layers_act_as_if_the_profile_named_them(curve):
    blank = respond(f"{HEAD}|10;200;19;|;900;22;", layer_curve=curve)
    named = respond(f"{HEAD}|10;200;19;{curve}|;900;22;")
    assert blank.model.column.curves == named.model.column.curves
    assert blank.as_json()["layers"] == named.as_json()["layers"]


def test_limit_states_with_one_input_are_named(case):
    both = case | {"response_states": "SLD,SLV", "records": ONE}
    unscaled = spettri.site_response(**both | {"scaling": "none"})
    assert message(unscaled, "same_motion").startswith("SLD, SLV: ")
    assert "same_motion" not in codes(spettri.site_response(**both))
    # Both return periods are capped at 2475 years.
    capped = both | {"response_states": "SLV,SLC", "vn": 200, "use_class": "IV"}
    assert "same_motion" not in codes(spettri.site_response(**capped))


def test_a_search_that_fails_names_each_limit_state(case):
    result = spettri.site_response(**case | {"response_states": "SLD,SLV", "choose": 1, "scaling": "none"})
    failures = [warning.message[:6] for warning in result.warnings if warning.code == "no_set_fits"]
    assert failures == ["At SLD", "At SLV"]
