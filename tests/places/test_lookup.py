import pytest

from spettri import seismic_action
from spettri.errors import InputError
from spettri.site.places import registers
from spettri.site.places.areas import read_province, read_region
from spettri.site.places.lookup import find, is_code, search
from spettri.site.places.municipalities import all_municipalities, municipality


def outcome(*written):
    named = find(*written)
    return named.municipality.label, [notice.code for notice in named.notices]


@pytest.mark.parametrize(
    ("typed", "label"),
    [("F935", "Norcia (PG)"), ("h501", "Roma (RM)"), ("F 205", "Milano (MI)"), ("L219", "Torino (TO)")],
)
def test_a_cadastral_code_names_its_municipality(typed, label):
    assert outcome(typed) == (label, [])
    assert is_code(typed)


@pytest.mark.parametrize(
    ("typed", "label"),
    [
        ("Fiordimonte", "Valfornace (MC)"),
        ("D609", "Valfornace (MC)"),
        ("043018", "Valfornace (MC)"),
        ("Acquacanina", "Fiastra (MC)"),  # joined on the day that Valfornace was founded
        ("PORRETTA TERME", "Alto Reno Terme (BO)"),
        ("Corigliano Calabro", "Corigliano-Rossano (CS)"),
        ("Bazzano (BO)", "Valsamoggia (BO)"),
        ("37004", "Valsamoggia (BO)"),
        ("Monteciccardo", "Pesaro (PU)"),
        ("Valverde (PV)", "Colli Verdi (PV)"),
        ("Greve", "Greve in Chianti (FI)"),
        ("015149", "Monza (MB)"),
        ("104017", "Olbia (SS)"),
        ("Quero Vas", "Setteville (BL)"),
    ],
)
def test_a_former_name_or_code_gives_todays_municipality_with_a_note(typed, label):
    assert outcome(typed) == (label, ["former_comune"])


@pytest.mark.parametrize(
    ("typed", "likely"),
    [
        ("Zambana", "Terre d'Adige (TN)"),
        ("cursolo orasso (VB)", "Valle Cannobina (VB)"),
        ("M142", "Zambana → Terre d'Adige (TN)"),
        ("022107", "Lomaso → Comano Terme (TN)"),  # the successor is confirmed, but not the code
    ],
)
def test_a_successor_that_no_source_confirms_is_suggested_and_not_computed(typed, likely):
    with pytest.raises(InputError) as refusal:
        find(typed)
    assert refusal.value.code == "unconfirmed_successor"
    assert f"probably {likely}" in str(refusal.value)


@pytest.mark.parametrize(
    ("written", "label", "notes"),
    [
        (("Castro", "075"), "Castro (LE)", []),
        (("Castro", 16.0), "Castro (BG)", []),
        (("Castro", None, "Puglia"), "Castro (LE)", []),
        (("Castro", "", 16), "Castro (LE)", []),
        (("Valverde", None, "Sicilia"), "Valverde (CT)", []),
        (("Fano", "PS"), "Fano (PU)", []),
        (("Monza", "MI"), "Monza (MB)", ["former_province"]),
        (("Olbia (OT)",), "Olbia (SS)", ["former_province"]),
        (("Novafeltria", None, "Marche"), "Novafeltria (RN)", ["former_province"]),
        (("Sappada", "Belluno", "Veneto"), "Sappada (UD)", ["former_province"]),
    ],
)
def test_a_province_or_a_region_settles_the_name(written, label, notes):
    assert outcome(*written) == (label, notes)


@pytest.mark.parametrize(
    ("written", "code"),
    [
        (("Norcia", None, "Sardegna"), "wrong_province"),
        (("F935", "MC"), "wrong_province"),
        (("Norcia (PG)", "MC"), "wrong_province"),
        (("Norcia", "PG", "Marche"), "wrong_province"),
        (("Fiordimonte", "BG"), "wrong_province"),
        (("Cona", "038"), "locality_not_comune"),
        (("Cona", None, "Emilia-Romagna"), "locality_not_comune"),
        (("Cona", "Ferrara (zona 1)"), "unknown_province"),
        (("Cona", "Ferrara (VE)"), "unknown_province"),
        (("Norcia", None, "010"), "unknown_region"),
    ],
)
def test_a_province_or_a_region_is_never_ignored(written, code):
    with pytest.raises(InputError) as refusal:
        find(*written)
    assert refusal.value.code == code


def test_nothing_is_suggested_outside_the_province():
    with pytest.raises(InputError) as refusal:
        find("Fino del Mont", "MC")
    assert "(BG)" not in str(refusal.value)
    with pytest.raises(InputError, match=r"Sarnano \(MC\)"):
        find("Sarnamo", "MC")


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("Lecce", ["le", "75", "Prov. di Lecce", "Lecce (LE)", "075 - Lecce", "IT-LE"]),
        ("Roma", ["RM", "ROMA", "258", "Città metropolitana di Roma Capitale"]),
        ("L'Aquila", ["L’AQUILA", "Provincia dell'Aquila"]),
        ("Reggio nell'Emilia", ["Reggio Emilia"]),
        ("Monza e della Brianza", ["Monza-Brianza", "Monza e Brianza"]),
        ("Bolzano/Bozen", ["Provincia autonoma di Bolzano", "Bolzano - Bozen"]),
        ("Palermo", ["PA"]),
        ("Napoli", ["NA"]),
        ("Carbonia-Iglesias", ["CI", "107"]),
    ],
)
def test_provinces_as_they_are_written(name, spellings):
    assert {read_province(text).name for text in spellings} == {name}


def test_every_province_and_region_holds_its_own_municipalities():
    for index, town in list(enumerate(all_municipalities()))[::7]:
        areas = [*map(read_province, (town.province, town.province_code, town.istat[:3]))]
        assert all(area.holds_today(index) for area in [*areas, read_region(town.region)]), town


def test_regions_as_they_are_written():
    assert (
        read_region("FRIULI V.G.")
        == read_region("06")
        == read_region("Regione autonoma Friuli Venezia Giulia")
    )
    assert read_region("P.A. Trento").provinces == {"TN"}
    assert read_region("Lecce") is None


@pytest.mark.parametrize(
    ("typed", "comune", "group"),
    [
        ("Vulcano", "Lipari", 5),
        ("isola di Alicudi", "Lipari", 4),
        ("Gorgona", "Livorno", 1),
        ("Isola d'Elba", "Portoferraio", 1),
        ("Mestre", "Venezia", None),
    ],
)
def test_an_island_or_a_locality_is_a_site_and_says_so(grid, zones, typed, comune, group):
    action = seismic_action(comune=typed)
    assert (action.site.comune.name, action.site.island) == (comune, group)
    assert "locality_centre" in [warning.code for warning in action.warnings]


def test_an_island_agrees_with_any_of_its_municipalities(zones):
    action = seismic_action(comune="Elba", lat=42.745, lon=10.378)
    assert action.site.comune.name == "Capoliveri"
    assert action.site.place.notices == ()


def test_every_island_reads_back_with_its_province():
    for island in registers.registers().islands:
        town = municipality(island.town)
        assert find(f"{island.name.partition(' (')[0]} ({town.province_code})").municipality == town


def test_the_search_says_when_it_is_only_guessing():
    assert search("bolonga")[1]
    assert not search("bologn")[1]
    assert search("Vulcano")[0][0].via == "Vulcano"


@pytest.mark.parametrize(
    ("typed", "label"),
    [
        ("Castelluccio di Norcia", "Norcia (PG)"),
        ("Castelluccio, Norcia", "Norcia (PG)"),
        ("Onna (L'Aquila)", "L'Aquila (AQ)"),
        ("frazione Frontignano di Ussita", "Ussita (MC)"),
    ],
)
def test_an_unlisted_hamlet_is_refused_and_its_municipality_comes_first(typed, label):
    entries, is_guess = search(typed)
    assert is_guess
    assert municipality(entries[0].town).label == label
    with pytest.raises(InputError) as refusal:
        find(typed)
    assert refusal.value.parameters["candidates"].startswith(label)


def test_a_present_name_or_code_loads_no_register(monkeypatch):
    registers.registers.cache_clear()
    monkeypatch.setattr(registers, "container", None)
    assert {find(text).municipality.name for text in ("Norcia", "Norcia (PG)", "054035")} == {"Norcia"}
