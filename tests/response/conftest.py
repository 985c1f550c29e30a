import pytest

from accelerograms import peer_file, shaking
from sites import adopting, flat_hazard

PROFILE = "thickness;vs;unit_weight;pi;ocr|5;180;18;15;2|15;300;19;30;1.5|;900;22;;"
NO_CATEGORY = "thickness;vs;unit_weight;pi;ocr|12;70;16;50;1|20;120;17;50;1|;900;22;;"


def record_files(count=7, length=800):
    return [
        (f"r{seed}.AT2", peer_file(shaking(seed, length, pga=0.1, frequency=3.5))) for seed in range(count)
    ]


@pytest.fixture(scope="session")
def case():
    """The inputs of a case on subsoil E, with its analysis asked for."""
    site = {"hazard": [(30, 0.05, 2.4, 0.25), (2475, 0.2, 2.6, 0.35)], "water_table": 3, "lang": "en"}
    return site | {"profile": PROFILE, "records": record_files(), "scaling": "ag", "response_states": "SLV"}


@pytest.fixture(scope="session")
def adopted(case):
    return adopting(case)


@pytest.fixture(scope="session")
def soft_case(case):
    """One whose profile fits no category."""
    return case | {"hazard": flat_hazard(0.05), "profile": NO_CATEGORY}
