"""What is worth saying of a case whatever its values: doubts, and the gaps in what was read."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from spettri.analyses.check import naming
from spettri.analyses.check.comparing import mistakes, moves
from spettri.analyses.check.comparing.comparison import Comparer
from spettri.analyses.check.comparing.fitting import OF_THE_HAZARD, Fit
from spettri.analyses.check.reading.case import PrintedCase, Statement
from spettri.analyses.check.result import Finding, Value
from spettri.base.translations import Term
from spettri.core.inputs.printed.symbols import Reading
from spettri.errors import DataMissing
from spettri.rules.subsoil import AVERAGING_DEPTH, BEDROCK_VS, Layer, classify
from spettri.site.places.source_zones import zones_by_distance

_NEAR_A_ZONE_KM = 2
_HALF_A_UNIT = 0.5


def doubts(case: PrintedCase, fit: Fit, comparer: Comparer) -> Iterator[Finding]:
    """What may be a mistake, by facts that only the reader knows."""
    right = fit.right
    parameters = mistakes.parameters_of(right, right)
    if right.topo != "T1" and right.h_ratio == 0 and not case.is_ours:
        effect = mistakes.effect_between(right, replace(right, h_ratio=1.0), comparer, is_of_kh=False)
        yield Finding("h_ratio_stated_zero", "doubt", parameters, effect)

    yield from _velocity(case, fit, comparer)
    yield from _other_work(case, fit, comparer)
    position = case.stated("position")
    if position and position.line and position.value.is_swapped:
        yield Finding("coordinates_swapped", "doubt", {"place": partial(naming.place_of, position.line)})

    for reading in comparer.readings:
        if reading.at == "t1" and reading.line.text.lower().startswith("kh"):
            yield Finding("kh_is_ordinate", "doubt", {"place": partial(naming.place_of, reading.line)})
            break
    yield from _contradictions(case, fit)
    yield from _source_zone(case, fit)


def _velocity(case: PrintedCase, fit: Fit, comparer: Comparer) -> Iterator[Finding]:
    """Only if none of the document's velocities fits the category: it may quote other surveys."""
    right = fit.right
    # A category that was not read counts only where the printed coefficients show it.
    shown = comparer.compared(right).hits[comparer.among(("ss", "cc"))]
    if not case.velocities or not (case.stated("soil") or (shown.size and shown.all())):
        return
    if any(_admits(one.value, right.soil, right.code) for one in case.velocities):
        return
    velocity = case.velocities[-1]
    assert velocity.line
    parameters = {"vs": velocity.value, "soil": right.soil, "place": partial(naming.place_of, velocity.line)}
    category = _category_of(velocity.value, math.inf)
    if category is None:
        yield Finding("vs_of_no_soil", "doubt", parameters)
        return
    effect = mistakes.effect_between(right, replace(right, soil=category), comparer, is_of_kh=False)
    yield Finding("vs_of_other_soil", "doubt", {**parameters, "category": category}, effect)


def _admits(velocity: float, soil: str, code: int) -> bool:
    """Whether a mean velocity, in m/s, can give that category, with the bedrock deep or near."""
    # The mean of 2008 takes in the bedrock, and so says nothing of the cover that makes an E.
    if code == 2008 and soil == "E":
        return True
    # A limit between two ranges belongs to both.
    velocities = (velocity, velocity - _HALF_A_UNIT)
    return any(
        _category_of(one, depth) == soil for one in velocities for depth in (math.inf, AVERAGING_DEPTH)
    )


def _category_of(velocity: float, bedrock_depth: float) -> str | None:
    """By Tab. 3.2.II, of a uniform ground; the two editions have the same ranges."""
    return classify([Layer(bedrock_depth, velocity), Layer(math.inf, BEDROCK_VS)], 2018).category


def _other_work(case: PrintedCase, fit: Fit, comparer: Comparer) -> Iterator[Finding]:
    """Where kh has the β of another work than the one that the text speaks of."""
    right = fit.right
    wall = case.stated("wall")
    said = wall._replace(value="wall") if wall else case.work_mentioned
    if said is None or said.line is None or case.stated("work"):
        return
    is_of_slope = right.work in ("slope", "foundation")
    if said.value == "wall" and is_of_slope:
        code = "beta_of_slope_for_wall"
    elif said.value == "slope" and not is_of_slope:
        code = "beta_of_wall_for_slope"
    else:
        return
    effect = mistakes.effect_between(fit.used, replace(right, work=said.value), comparer, is_of_kh=True)
    if effect:
        parameters = {**mistakes.parameters_of(right, right), "place": partial(naming.place_of, said.line)}
        yield Finding(code, "doubt", parameters, effect)


def _contradictions(case: PrintedCase, fit: Fit) -> Iterator[Finding]:
    if any(move.kind == "mistake" or "vn" in move.changes for move in fit.moves):
        return
    for name in ("vn", "use_class", "soil", "topo"):
        labelled = [one for one in case.statements.get(name, []) if one.line and not one.is_in_prose]
        used = case.stated(name)
        if used is None or used.line is None:
            continue
        others = [
            one for one in (*labelled, *case.assertions) if one.name == name and one.value != used.value
        ]
        other = next((one for one in others if not _is_of_a_stiffer_survey(one, case, fit)), None)
        if other and other.line:
            parameters = {
                "input": lambda words, name=name: words(f"inputs.{name}"),
                "first": other.value,
                "first_place": partial(naming.place_of, other.line),
                "last": used.value,
                "last_place": partial(naming.place_of, used.line),
            }
            yield Finding("stated_twice", "doubt", parameters)


def _is_of_a_stiffer_survey(statement: Statement, case: PrintedCase, fit: Fit) -> bool:
    """Each of several surveys may be given its category, and the softest be adopted."""
    right = fit.right
    if statement.name != "soil" or statement.value >= right.soil:
        return False
    return all(
        any(_admits(one.value, soil, right.code) for one in case.velocities)
        for soil in (statement.value, right.soil)
    )


def _source_zone(case: PrintedCase, fit: Fit) -> Iterator[Finding]:
    stated = case.stated("zone")
    position = fit.right.position
    if stated is None or stated.line is None or position is None:
        return
    try:
        zones = zones_by_distance(position.lat, position.lon)
    except DataMissing:
        return
    nearest, distance = zones[0]
    if distance == 0 and all(zone.number != stated.value for zone, far in zones if far < _NEAR_A_ZONE_KM):
        parameters = {"stated": int(stated.value), "number": nearest.number, "name": nearest.name}
        yield Finding(
            "other_source_zone", "doubt", {**parameters, "place": partial(naming.place_of, stated.line)}
        )


def conventions(case: PrintedCase, fit: Fit, comparer: Comparer) -> Iterator[Finding]:
    """Those that it took to reproduce the document."""
    parameters = mistakes.parameters_of(fit.right, fit.right)
    for move in fit.moves:
        if move.code and move.kind != "mistake":
            yield Finding(move.code, move.kind, parameters)
    if not case.is_ours and not fit.used.vertical_floor:
        floored = comparer.compared(replace(fit.used, vertical_floor=True))
        if (comparer.compared(fit.used).hits & floored.misses).any():
            yield Finding("no_vertical_floor", "convention")


def gaps(
    case: PrintedCase, fit: Fit, values: Sequence[Value], unchecked: Sequence[Reading]
) -> Iterator[Finding]:
    """Inputs that were not read, and so were taken from the results; and results left unchecked."""
    right = fit.right
    names = {value.reading.name for value in values}
    parameters = mistakes.parameters_of(right, right)
    if right.position and right.position.is_from_nodes:
        yield Finding("site_from_nodes", "gap", {"lat": right.position.lat, "lon": right.position.lon})
    if not moves.life_is_read(case) and any(value.reading.name in ("tr", "ag") for value in values):
        yield Finding("life_unread", "gap", parameters)
    if not case.stated("soil") and names - {*OF_THE_HAZARD, "st", "st_top", "eta", "td"}:
        yield Finding("soil_unread", "gap", parameters)
    if not case.stated("topo") and names & {"st", "s", "amax", "kh", "elastic", "design"}:
        yield Finding("topo_unread", "gap", parameters)
    if (
        names & set(moves.OF_THE_WORK)
        and not (case.stated("work") and case.stated("code"))
        and not case.is_ours
    ):
        unread = Term("check_findings.unread_code" if case.stated("work") else "check_findings.unread_work")
        yield Finding("work_unread", "gap", {**parameters, "input": unread})
    if adopted := case.value("adopted_states", ()):
        yield Finding("site_response", "gap", {"states": ", ".join(adopted)})
    if unchecked:
        quantities = naming.quantities_of(unchecked)
        yield Finding("unchecked", "gap", {"count": len(unchecked), "quantities": quantities})
