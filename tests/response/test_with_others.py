"""Site response beside the liquefaction check, and in a report of several cases."""

import io
import re

import numpy as np
import pytest
from PIL import Image

import spettri
from accelerograms import peer_file, shaking
from documents import word_text
from sites import adopting, codes
from spettri.analyses.context import Context
from spettri.analyses.registry import ANALYSES, parse_case
from spettri.analyses.results import result_of
from spettri.base.jobs import finish
from spettri.base.translations import Words
from spettri.core.inputs.parse import stated_values
from spettri.documents.export.spectrum_files import Spectrum, spectrum_text
from spettri.documents.project.model import Case, Project
from spettri.documents.report.document import build_report
from spettri.documents.report.word.document import word_file

LOOSE = [("loose.csv", b"depth;nspt\n4;2\n6;3\n8;3")]
DENSE = [("dense.csv", b"depth;nspt\n4;45\n6;48\n8;49")]
UNREADABLE = [("empty.csv", b"depth;nspt")]


def checked(inputs, soundings):
    context = Context(inputs | {"spt": soundings, "magnitude": 7}, Words("en"))
    return finish(result_of(ANALYSES["liquefaction"], context))


def report_text(cases):
    project = Project(cases=tuple(Case(name, texts(inputs)) for name, inputs in cases.items()))
    report = build_report(project, Words("en"))
    # Drawing the figures is most of the work.
    dot = io.BytesIO()
    Image.new("RGB", (1, 1)).save(dot, "png")
    return word_text(word_file(report, [dot.getvalue()] * len(report.figures)))


def texts(inputs):
    return stated_values(parse_case(inputs))


def test_ground_that_liquefies_tells_against_an_adopted_spectrum(case, adopted):
    assert "adopted_yet_liquefiable" in codes(checked(adopted, LOOSE))
    assert "adopted_yet_liquefiable" not in codes(checked(adopted, DENSE))
    assert "adopted_yet_liquefiable" not in codes(checked(case, LOOSE))


@pytest.mark.parametrize(("soundings", "is_warned"), [(LOOSE, True), (DENSE, False), (UNREADABLE, False)])
def test_the_file_of_an_adopted_spectrum_warns_if_the_soundings_liquefy(adopted, soundings, is_warned):
    words = Words("en")
    action = Context(adopted | {"spt": soundings, "magnitude": 7}, words).action
    text = spectrum_text(Spectrum("", "", action, "SLV", "horizontal_elastic"), "etabs", "g", words)
    assert (b"does not allow for pore pressure" in text) == is_warned
    assert (b"could not be run" in text) == (soundings is UNREADABLE)


def test_the_check_says_when_its_amax_is_not_that_of_the_surface(case, adopted):
    deep = adopting(case | {"response_depth": 5})
    check = checked(deep, LOOSE)
    assert "amax_at_depth" in codes(check)
    assert "adopted at SLV, at a depth of 5 m" in check._repr_html_()
    assert "amax_at_depth" not in codes(checked(deep | {"amax": 0.3}, LOOSE))
    assert "amax_at_depth" not in codes(checked(adopted, LOOSE))


def test_the_check_shows_the_topography_in_its_amax(adopted):
    own = spettri.seismic_action(**adopted).states["SLV"].amax
    assert (
        f"{own:.3f} g times S<sub>T</sub> = 1.200" in checked(adopted | {"topo": "T2"}, LOOSE)._repr_html_()
    )


def test_an_inversion_names_the_states_that_still_follow_the_category(case):
    inverted = adopting(case | {"profile": "thickness;vs;unit_weight|5;450;19|15;220;19|;900;22"})
    warnings = {warning.code: warning for warning in spettri.seismic_action(**inverted).warnings}
    assert warnings["velocity_inversion"].message.endswith("namely SLO, SLD, SLC.")


def test_a_range_that_changes_whether_the_records_fit_is_noticed_after_adopting(case, adopted):
    assert "not_compatible" in codes(spettri.site_response(**adopted))
    assert "adopted_fit_changed" not in codes(spettri.site_response(**adopted))
    narrow = {"match_from": 0.04, "match_to": 0.05}
    assert "not_compatible" not in codes(spettri.site_response(**case | narrow))
    widened = adopting(case | narrow) | {"match_from": 0.15, "match_to": 2}
    assert "adopted_fit_changed" in codes(spettri.site_response(**widened))


def test_cases_with_one_analysis_share_its_chapter_and_show_its_f0(adopted):
    text = report_text({"Plain": adopted, "Slope": adopted | {"topo": "T2"}})
    assert text.count("Results at SLV") == 1
    assert text.count("Site response. At SLV") == 1
    assert "Plain – Site response" not in text
    assert "Slope – The topography is T2" in text
    f0 = spettri.seismic_action(**adopted).states["SLV"].f0
    # Once as the analysis's result, and once among each case's parameters.
    assert text.count(f"{f0:.3f}") >= 3
    assert report_text({"A": adopted, "B": adopting(adopted | {"k0": 1})}).count("Results at SLV") == 2


def test_a_refusal_among_cases_names_the_input_in_words(case):
    with pytest.raises(spettri.InputError) as refusal:
        report_text({"A": case, "B": case | {"records": [("empty.txt", b"no numbers")]}})
    assert refusal.value.text(Words("it")).startswith("Caso «B», Accelerogrammi: ")


def test_the_strained_frequency_is_the_mean_of_the_records_own(case):
    weak = ("weak.AT2", peer_file(shaking(1, 800, pga=0.02, frequency=3.5)))
    strong = ("strong.AT2", peer_file(shaking(2, 800, pga=0.8, frequency=1.5)))

    def frequency(*records):
        result = spettri.site_response(**case | {"records": list(records), "scaling": "none"})
        return result.states["SLV"].fundamental_frequency

    assert frequency(weak, strong) == pytest.approx(np.mean([frequency(weak), frequency(strong)]))


def test_curves_taken_by_default_are_among_the_assumptions_until_confirmed(adopted):
    phrase = "Curves of layers that state none: Darendeli"
    assert phrase in report_text({"A": adopted})
    # Confirming them leaves the adopted spectrum valid, or there would be no report.
    confirmed = report_text({"A": adopted | {"layer_curve": "darendeli"}})
    assert phrase not in confirmed
    assert "Darendeli*" not in confirmed
    with pytest.raises(spettri.InputError, match="a setting of the analysis"):
        spettri.seismic_action(**adopted | {"layer_curve": "seed_idriss"})


def test_the_input_is_drawn_once_unless_the_records_have_another_target(adopted):
    caption = "Mean spectrum and target, SLV"
    shared = report_text({"A": adopted})
    assert shared.count(caption) == 1
    assert "Limit state of the records: SLV" not in shared
    assert report_text({"A": adopted | {"record_target": "site"}}).count(caption) == 2
    assert report_text({"A": adopted | {"record_state": "SLD"}}).count("Mean spectrum and target") == 2


def test_the_regularised_spectrum_can_be_worked_out_from_the_report(adopted):
    found = re.search(r"SAm = (\S+) g, SVm = (\S+) g·s and Sa\(0.01\) = (\S+) g", report_text({"A": adopted}))
    plateau, velocity, start = map(float, found.groups())
    tc = 2 * np.pi * velocity / plateau
    share = 0.01 / (tc / 3)
    amax = (start - plateau * share) / (1 - share)
    state = spettri.seismic_action(**adopted).states["SLV"]
    assert (amax, plateau / amax, tc) == pytest.approx((state.amax, state.f0, state.tc), rel=0.001)


def test_the_report_compares_the_adopted_spectrum_with_the_simplified_one(case, adopted):
    periods = np.linspace(0.1, 2, 4000)
    own, simplified = (spettri.seismic_action(**inputs).states["SLV"] for inputs in (adopted, case))
    ratios = own.horizontal_elastic(periods) / simplified.horizontal_elastic(periods)
    sentence = f"is {ratios.min():.2f} to {ratios.max():.2f} times the simplified one of category E"
    assert sentence in report_text({"A": adopted})
