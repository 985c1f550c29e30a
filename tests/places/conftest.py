import pytest

from spettri import DataMissing, data
from spettri.hazard.grid import national_grid
from spettri.places import catalogue, source_zones, zones
from spettri.view import map_hazard

CACHED = (
    national_grid,
    zones.zones,
    catalogue._columns,
    source_zones.source_zones,
    map_hazard.hazard_classes,
)


@pytest.fixture
def no_public_files(monkeypatch):
    """Only what the project commits can be loaded."""
    load = data.load

    def committed_only(name):
        if "committed" not in data.sources()[name]:
            raise DataMissing("errors.data_missing", file=name, url="")
        return load(name)

    monkeypatch.setattr(data, "load", committed_only)
    for function in CACHED:
        function.cache_clear()
    yield
    for function in CACHED:
        function.cache_clear()
