"""The changes to a setting that may reproduce a document: conventions, unread inputs, and mistakes."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, Literal, NamedTuple

from spettri.analyses.check.comparing.setting import Setting
from spettri.analyses.check.reading.case import PrintedCase
from spettri.rules.amplification import SOILS, ST_AT_TOP
from spettri.rules.return_period import USE_COEFFICIENT

USUAL_LIVES = (50.0, 100.0, 10.0, 35.0, 75.0)
OF_THE_WORK = ("beta", "kh", "kv")
_OF_THE_SOIL = ("ss", "cc", "tb", "tc")
_WORKS = ("slope", "wall", "cut", "wall_fixed", "wall_overturning")


class Move(NamedTuple):
    """One change, and the code of the finding that tells of it; none for what is not worth telling."""

    code: str
    kind: Literal["convention", "doubt", "mistake"]
    changes: Mapping[str, Any]
    judged_on: tuple[str, ...] = ()
    """The quantities that show it best, whatever else is wrong."""


def hazard_conventions(case: PrintedCase, setting: Setting) -> Iterator[tuple[Move, ...]]:
    """Every combination, the plainest first."""
    choices: list[list[Move | None]] = []
    if setting.position and not case.is_ours:
        other_datum = "ed50" if setting.datum == "wgs84" else "wgs84"
        code = f"datum_{other_datum}"
        if setting.position.datum or case.stated("datum"):
            code = f"datum_not_{setting.datum}"
        other_method = "bilinear" if setting.interpolation == "weighted" else "weighted"
        if not setting.position.is_from_nodes:
            choices.append([None, Move(code, "convention", {"datum": other_datum})])
        choices.append([None, Move(other_method, "convention", {"interpolation": other_method})])
        choices.append([None, Move("tr_rounded", "convention", {"rounds_tr": True})])
    combinations = [tuple(move for move in moves if move) for moves in product(*choices)]
    yield from sorted(combinations, key=len)


def life_is_read(case: PrintedCase) -> bool:
    """Whether VR follows from what the document states."""
    has_class = case.stated("use_class") or case.stated("cu")
    return bool(case.stated("vr") or (case.stated("vn") and has_class))


def unread_lives(case: PrintedCase, setting: Setting) -> Iterator[Move]:
    """Where VN or the class was not read, the usual values of each."""
    lives = [setting.vn] if case.stated("vn") else USUAL_LIVES
    has_class = case.stated("use_class") or case.stated("cu")
    factors = [setting.cu] if has_class else [1.0, 1.5, 2.0, 0.7]
    for vn, cu in product(lives, factors):
        yield Move("", "convention", {"vn": vn, "cu": cu})


def hazard_moves(case: PrintedCase, setting: Setting) -> Iterator[Move]:
    """In the order in which they are preferred. A Spettri report leaves no convention unsaid."""
    if not case.is_ours:
        yield from _harmless_hazard_moves(case, setting)
    yield from _mistaken_hazard_moves(case, setting)


def _harmless_hazard_moves(case: PrintedCase, setting: Setting) -> Iterator[Move]:
    for statement in case.statements.get("position", [])[-12:]:
        if statement.value != setting.position:
            changes = {"position": statement.value, "datum": statement.value.datum or "wgs84"}
            yield Move("", "convention", changes)
    yield Move("no_vr_floor", "convention" if setting.code == 2018 else "mistake", {"vr_floor": False})
    yield Move("serviceability", "convention", {"strategy": "serviceability"})
    yield Move("", "convention", {"ag_unit": "m/s2"})
    yield Move("ag_unit", "convention", {"ag_unit": "g"})
    for statement in case.statements.get("vn", []):
        yield Move("", "convention", {"vn": statement.value})
    yield Move("ag_rounded", "convention", {"rounds_ag": True})
    for decimals in ((4, 2, 2), (3, 3, 3)):
        yield Move("nodes_rounded", "convention", {"node_decimals": decimals})
    yield Move("truncated", "convention", {"truncates": True})


def _mistaken_hazard_moves(case: PrintedCase, setting: Setting) -> Iterator[Move]:
    if life_is_read(case):
        for cu in USE_COEFFICIENT.values():
            is_also_a_life = setting.vn * cu / setting.cu in (10, 50, 100)
            yield Move("other_class_or_life" if is_also_a_life else "other_class", "mistake", {"cu": cu})
        for vn in (*USUAL_LIVES, case.value("vr", setting.vn * setting.cu) / setting.cu):
            yield Move("other_life", "mistake", {"vn": vn})
    for factor in (10.0, 0.1):
        yield Move("ag_in_tenths", "mistake", {"printed_ag_factor": factor})
    if setting.position:
        yield Move("nearest_nodes", "mistake", {"takes_nearest_nodes": True})
        yield Move("linear_interpolation", "mistake", {"is_linear_in_tr": True})


def harmless_moves(case: PrintedCase, setting: Setting, printed_st: list[float]) -> Iterator[Move]:
    """After the hazard: what the document leaves unsaid."""
    if case.is_ours:
        return
    if not case.stated("soil"):
        for soil in SOILS:
            yield Move("", "convention", {"soil": soil}, _OF_THE_SOIL)
    if not case.stated("topo"):
        for topo in ("T2", "T4"):
            yield Move("", "convention", {"topo": topo}, ("st",))
    for st in printed_st:
        topo = case.value("topo", "T2" if st < ST_AT_TOP["T2"] else "T4")
        if 1 < st < ST_AT_TOP[topo] and st not in ST_AT_TOP.values() and not case.stated("h_ratio"):
            h_ratio = round((st - 1) / (ST_AT_TOP[topo] - 1), 4)
            yield Move("h_ratio_unread", "doubt", {"topo": topo, "h_ratio": h_ratio}, ("st",))
    works = [setting.work] if case.stated("work") else _WORKS
    codes = [setting.code] if case.stated("code") else [2018, 2008]
    for code, work in product(codes, works):
        yield Move("", "convention", {"work": work, "code": code}, OF_THE_WORK)
    yield Move("ss_rounded", "convention", {"rounds_ss": True})
    yield Move("steps_rounded", "convention", {"rounds_steps": True})
    if not setting.rounds_ss and not setting.rounds_steps:
        yield Move("ss_rounded", "convention", {"rounds_ss": True, "rounds_steps": True})
    yield Move("vertical_floor", "convention", {"vertical_floor": True})
    yield Move("vertical_start", "convention", {"vertical_start": "fv"})
    yield Move("", "convention", {"floors_elastic": True})
    yield Move("", "convention", {"floors_sld": False})
    yield Move("", "convention", {"damps_design": True})


def mistaken_moves(case: PrintedCase, setting: Setting) -> Iterator[Move]:
    """After the hazard, in the order in which they are preferred."""
    if case.stated("soil"):
        for soil in SOILS:
            yield Move("other_soil", "mistake", {"soil": soil}, _OF_THE_SOIL)
            yield Move("other_soil", "mistake", {"soil": soil, "rounds_ss": True}, _OF_THE_SOIL)
    if case.stated("topo"):
        if setting.topo != "T1":
            yield Move("h_ratio_zero", "mistake", {"h_ratio": 0.0}, ("st",))
        for topo in ("T2", "T4"):
            yield Move("other_topo", "mistake", {"topo": topo, "h_ratio": 1.0}, ("st",))
    yield Move("ss_twice", "mistake", {"ss_twice_in": "amax"}, ("amax",))
    yield Move("ss_twice", "mistake", {"ss_twice_in": "kh"}, ("kh", "kv"))
    other_code = 2008 if setting.code == 2018 else 2018
    yield Move("beta_of_other_edition", "mistake", {"code": other_code}, OF_THE_WORK)
    for work in _WORKS:
        yield Move("beta_of_other_work", "mistake", {"work": work}, OF_THE_WORK)
    yield Move("kh_without_s", "mistake", {"kh_without_s": True}, ("kh", "kv"))
    if not case.stated("work"):
        for work in _WORKS:
            yield Move("beta_of_other_edition", "mistake", {"code": other_code, "work": work}, OF_THE_WORK)
            yield Move("ss_twice", "mistake", {"ss_twice_in": "kh", "work": work}, OF_THE_WORK)
    if setting.printed_ag_factor != 1 and setting.position:
        changes = {"ag_factor": setting.printed_ag_factor, "printed_ag_factor": 1.0}
        yield Move("ag_in_tenths_used", "mistake", changes)
    yield Move("no_floor", "mistake", {"lacks_floor": True})
