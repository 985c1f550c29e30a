"""What a file of an adopted spectrum says of the ground that it came from."""

import pytest

import spettri
from spettri.analyses.context import Context
from spettri.base.translations import Words
from spettri.documents.export.spectrum_files import Spectrum, spectrum_text

LOOSE = {"spt": [("loose.csv", b"depth;nspt\n4;2\n6;3\n8;3")], "magnitude": 7}
DENSE = {"spt": [("dense.csv", b"depth;nspt\n4;45\n6;48\n8;49")], "magnitude": 7}
UNREADABLE = {"spt": [("empty.csv", b"depth;nspt")], "magnitude": 7}


@pytest.fixture(scope="module")
def adopted(case):
    return case | {"adopted": spettri.site_response(**case).adoption()}


@pytest.mark.parametrize(("soundings", "is_warned"), [(LOOSE, True), (DENSE, False), (UNREADABLE, False)])
def test_it_warns_if_the_soundings_liquefy(adopted, soundings, is_warned):
    words = Words("en")
    action = Context(adopted | soundings, words).action
    text = spectrum_text(Spectrum("", "", action, "SLV", "horizontal_elastic"), "etabs", "g", words)
    assert (b"does not allow for pore pressure" in text) == is_warned
    assert (b"could not be run" in text) == (soundings is UNREADABLE)
