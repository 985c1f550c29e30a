"""From what a user or a register writes to the one place meant, or to a refusal with the candidates."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from spettri.base.text import folded
from spettri.errors import InputError, Notice, quoted
from spettri.site.places.areas import Area, area_named, read_province, read_region
from spettri.site.places.borders import packed
from spettri.site.places.municipalities import Municipality, indices_by_istat, municipality
from spettri.site.places.names import Entry, all_names, recent_names
from spettri.site.places.registers import registers
from spettri.site.places.spelling import cleaned, digits_of

_MOST_CANDIDATES = 6


@dataclass(frozen=True)
class Named:
    """The place that a text names."""

    municipality: Municipality
    lat: float
    """Of the town centre, the locality or a point on the island, in WGS84 degrees."""
    lon: float
    locality: str
    """The name of the locality or the island; empty when the text names a municipality."""
    towns: frozenset[int]
    """The indices of the municipalities that a site there may be in: several for Elba."""
    notices: tuple[Notice, ...]
    """On a name, code or province that is no longer in use."""
    entry: Entry
    """The name that matched."""


class _Reading(NamedTuple):
    name: str
    areas: tuple[Area, ...]

    def admits(self, entry: Entry) -> bool:
        return all(area.holds(entry.town) for area in self.areas)

    def admits_today(self, entry: Entry) -> bool:
        return all(area.holds_today(entry.town) for area in self.areas)

    def within(self, entries: list[Entry]) -> list[Entry]:
        """Those in the areas today; failing that, those that once were."""
        return list(filter(self.admits_today, entries)) or list(filter(self.admits, entries))


def find(text: object, province: object = None, region: object = None) -> Named:
    """The place meant by "Sarnano", "Castro (LE)", "Fiordimonte", "Vulcano", "043049" or "I436".

    A province and a region settle namesakes, and must agree with the name. Raises InputError.
    """
    typed = cleaned(text)
    areas = _stated_areas(province, region)
    if code := _as_code(typed):
        reading = _Reading(code, areas)
        entry = _by_code(code, text)
        if not reading.admits(entry):
            raise _contradiction(text, reading, [entry])
        return _named(entry, reading)
    return _by_name(text, list(_readings(typed, areas)))


def is_code(text: object) -> bool:
    """Whether the text is the ISTAT or cadastral code of a municipality, present or former."""
    code = _as_code(cleaned(text))
    return code is not None and _entry_of_code(code) is not None


def search(text: str, limit: int = 12) -> tuple[list[Entry], bool]:
    """What a text being typed may become, best first, and whether these are only near misses."""
    typed = cleaned(text)
    if code := _as_code(typed):
        return _starting_with_code(typed, code)[:limit], False
    readings = list(_readings(typed, ()))
    if matches := _matches(readings):
        return _distinct(matches, limit), False
    return _distinct(_near_misses(typed, readings, limit), limit), True


def _stated_areas(province: object, region: object) -> tuple[Area, ...]:
    areas = []
    for text, read, key in (
        (province, read_province, "places.unknown_province"),
        (region, read_region, "places.unknown_region"),
    ):
        if text is None or not str(text).strip():
            continue
        area = read(text)
        if area is None:
            raise InputError(key, "comune", value=quoted(text))
        areas.append(area)
    return tuple(areas)


def _as_code(typed: str) -> str | None:
    if digits := digits_of(typed):
        return digits.zfill(6)
    cadastral = re.fullmatch(r"([A-Z])[ -]?([0-9]{3})", typed.upper())
    return cadastral[1] + cadastral[2] if cadastral else None


def _entry_of_code(code: str) -> Entry | None:
    if code in indices_by_istat():
        return Entry(indices_by_istat()[code])
    if code in registers().cadastral:
        return Entry(registers().cadastral[code])
    if code in registers().former_codes:
        return Entry(registers().former_codes[code], "former", code)
    return None


def _by_code(code: str, text: object) -> Entry:
    if entry := _entry_of_code(code):
        return entry
    if code in registers().suggested_codes:
        name, town = registers().suggested_codes[code]
        raise _only_likely(text, f"{name} → {municipality(town).label}")
    if code in registers().abolished:
        name, year = registers().abolished[code]
        raise InputError("places.abolished_comune", "comune", value=quoted(text), name=name, year=year)
    key = "places.unknown_istat" if code.isdecimal() else "places.unknown_cadastral"
    raise InputError(key, "comune", value=quoted(text))


def _starting_with_code(typed: str, code: str) -> list[Entry]:
    whole = _entry_of_code(code)
    begun = [Entry(town) for istat, town in indices_by_istat().items() if istat.startswith(typed)]
    return list(dict.fromkeys([whole, *begun])) if whole else begun


def _readings(typed: str, areas: tuple[Area, ...]) -> Iterator[_Reading]:
    """As a name and its province or region, and last as a name alone: else "Cameri (NO)" is Camerino."""
    is_punctuated = False
    for gap in re.finditer(r"[\s,;(\[-]+", typed):
        if area := area_named(typed[gap.end() :]):
            yield _Reading(typed[: gap.start()], (*areas, area))
            is_punctuated = is_punctuated or bool(re.search(r"[,;(\[]", gap[0]))
    if not is_punctuated:
        yield _Reading(typed, areas)


def _by_name(text: object, readings: list[_Reading]) -> Named:
    """Today's municipalities come first, then former ones, localities and islands."""
    for reading in readings:
        if towns := reading.within(_municipalities_called(reading.name)):
            return _the_only(text, towns, reading)

    for name, town in registers().suggested_names.items():
        if any(folded(reading.name) == folded(name) for reading in readings):
            raise _only_likely(text, municipality(town).label)

    for reading in reversed(readings):
        namesakes = _municipalities_called(reading.name)
        others = _without_echoes(reading.within(all_names().called(reading.name)))
        # Either the name or the province may be the slip: a mere locality does not settle which.
        if namesakes and not any(entry.kind in ("former", "island") for entry in others):
            raise _contradiction(text, reading, namesakes, others)
        if others:
            # "San Giorgio" is a locality, but more often a municipality's name cut short.
            longer = filter(reading.admits, recent_names().continuing(reading.name))
            return _the_only(text, [*others, *longer], reading)

    for reading in readings:
        elsewhere = [entry for entry in all_names().called(reading.name) if entry.kind == "former"]
        if elsewhere:
            raise _contradiction(text, reading, elsewhere)
    if near := _matches(readings) or _near_misses(cleaned(text), readings, _MOST_CANDIDATES):
        raise InputError("places.misspelt_comune", "comune", value=quoted(text), candidates=_listed(near))
    raise InputError("places.unknown_comune", "comune", value=quoted(text))


def _only_likely(text: object, successor: str) -> InputError:
    return InputError("places.unconfirmed_successor", "comune", value=quoted(text), successor=successor)


def _municipalities_called(name: str) -> list[Entry]:
    entries = recent_names().called(name)
    if name.isascii():
        return entries
    # An accent that is typed tells Paternò from Paterno; one that is left out tells nothing.
    names = packed()[0]["names"]
    return [entry for entry in entries if names[entry.town].casefold() == name.casefold()] or entries


def _without_echoes(entries: list[Entry]) -> list[Entry]:
    """A locality in the province of a former municipality of its name is that same place."""
    former_in = {municipality(entry.town).province for entry in entries if entry.kind == "former"}
    return [e for e in entries if e.kind == "former" or municipality(e.town).province not in former_in]


def _the_only(text: object, entries: list[Entry], reading: _Reading) -> Named:
    if len({entry.town for entry in entries}) > 1:
        raise InputError("places.ambiguous_comune", "comune", value=quoted(text), candidates=_listed(entries))
    return _named(_distinct(entries, 1)[0], reading)


def _named(entry: Entry, reading: _Reading) -> Named:
    town = municipality(entry.town)
    notices = []
    if entry.kind == "former":
        notices.append(Notice("places.former_comune", "", "comune", former=entry.via, comune=town.label))
    for area in reading.areas:
        if not area.holds_today(entry.town):
            notices.append(Notice("places.former_province", "", "comune", area=area.name, comune=town.label))
            break
    if entry.position is None:
        return Named(town, town.lat, town.lon, "", frozenset({entry.town}), tuple(notices), entry)
    towns = _towns_of_islands().get((entry.via, entry.town), frozenset({entry.town}))
    return Named(town, *entry.position, entry.via, towns, tuple(notices), entry)


@cache
def _towns_of_islands() -> dict[tuple[str, int], frozenset[int]]:
    return {(island.name, island.town): island.towns for island in registers().islands}


def _matches(readings: list[_Reading]) -> list[Entry]:
    matches: list[Entry] = []
    for reading in reversed(readings):
        # What follows a bracket or a comma is a municipality, or a province that is still being typed.
        name, *rest = re.split(r"[(,]", reading.name)
        entries = list(filter(reading.admits, all_names().ranked(name)))
        if rest and (parents := {entry.town for entry in _municipalities_called(rest[-1].strip(" )"))}):
            entries = [entry for entry in entries if entry.town in parents]
        matches += entries
    return matches


def _municipalities_ending(typed: str) -> list[Entry]:
    """Small hamlets are in no list, but "Castelluccio di Norcia" and "Onna (L'Aquila)" say where they are."""
    for gap in re.finditer(r"\sdi\s|[,(]", typed, re.IGNORECASE):
        if towns := _municipalities_called(typed[gap.end() :].strip(" )")):
            return towns
    return []


def _near_misses(typed: str, readings: list[_Reading], limit: int) -> list[Entry]:
    misses = []
    for reading in readings:
        name = re.split(r"[(,]", reading.name)[0]
        if folded(name):
            misses += all_names().near_misses(name, limit, reading.admits)
    parents = [entry for entry in _municipalities_ending(typed) if readings[0].admits(entry)]
    # In "Casro, Lecce" the last word is the province, and the misspelt name comes first.
    if readings[0].areas:
        return [*misses, *parents]
    return [*parents, *misses]


def _distinct(entries: Sequence[Entry], limit: int) -> list[Entry]:
    """A municipality once, under its best name; a locality or an island as a place of its own."""
    distinct: dict[tuple[int, str], Entry] = {}
    for entry in entries:
        kept = distinct.get(entry.place)
        # An island's point is anywhere on it, while a locality of its name is where people live.
        if kept is None or (entry.kind == "locality" and kept.kind == "island"):
            distinct[entry.place] = entry
    return list(distinct.values())[:limit]


def _contradiction(
    text: object, reading: _Reading, found: list[Entry], localities: Sequence[Entry] = ()
) -> InputError:
    contradicted = [area for area in reading.areas if not any(area.holds(entry.town) for entry in found)]
    area = ", ".join(area.name for area in contradicted or reading.areas)
    if localities:
        key = "places.locality_not_comune"
        parent = municipality(localities[0].town).label
        return InputError(key, "comune", value=quoted(text), area=area, parent=parent, found=_listed(found))
    return InputError("places.wrong_province", "comune", value=quoted(text), area=area, found=_listed(found))


def _listed(entries: Sequence[Entry]) -> str:
    by_town: dict[int, str] = {}
    for entry in entries:
        label = municipality(entry.town).label
        by_town.setdefault(entry.town, f"{entry.via} → {label}" if entry.via else label)
    labels = list(by_town.values())
    more = ", …" if len(labels) > _MOST_CANDIDATES else ""
    return ", ".join(labels[:_MOST_CANDIDATES]) + more
