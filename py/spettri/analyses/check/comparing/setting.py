"""One way of computing a case: its inputs, the conventions that a report leaves unsaid, and its faults."""

from dataclasses import dataclass, fields

from spettri.analyses.check.reading.case import Position, PrintedCase
from spettri.rules.behaviour import VERTICAL_Q
from spettri.rules.return_period import USE_COEFFICIENT


@dataclass(frozen=True, kw_only=True)
class Setting:
    """The defaults are those of Spettri."""

    position: Position | None = None
    island: int | None = None
    vn: float = 50.0
    cu: float = 1.0
    vr_floor: bool = True
    strategy: str = "ordinary"
    code: int = 2018
    soil: str = "A"
    topo: str = "T1"
    h_ratio: float = 1.0
    damping: float = 5.0
    q: float | None = None
    qv: float = VERTICAL_Q
    q_sld: float = 1.0
    qv_sld: float = 1.0
    period: float | None = None
    work: str = "slope"
    wall_alpha: float = 1.0
    wall_beta: float = 1.0

    # Conventions.
    datum: str = "wgs84"
    interpolation: str = "weighted"
    rounds_tr: bool = False
    node_decimals: tuple[int, int, int] | None = None
    """Of ag, F0 and Tc*, where the nodes' values were rounded."""
    rounds_ag: bool = False
    """To a thousandth of g, before it is printed in another unit."""
    rounds_ss: bool = False
    rounds_steps: bool = False
    truncates: bool = False
    vertical_floor: bool = False
    vertical_start: str = "f0"
    floors_elastic: bool = False
    damps_design: bool = False
    """Whether a design spectrum with q = 1 takes η, as an elastic one."""
    floors_sld: bool = True
    ag_unit: str = ""
    """What the printed ag is really in, where its label does not say so."""

    # Faults.
    takes_nearest_nodes: bool = False
    is_linear_in_tr: bool = False
    ag_factor: float = 1.0
    printed_ag_factor: float = 1.0
    ss_twice_in: str = ""
    """"kh", or "amax" and so kh too."""
    kh_without_s: bool = False
    lacks_floor: bool = False

    from_print: frozenset[str] = frozenset()
    """The limit states whose ag, F0 and Tc* are taken as printed, although the site is known."""


def stated_setting(case: PrintedCase) -> Setting:
    """What the document states, over the defaults."""
    values = {entry.name: case.value(entry.name) for entry in fields(Setting)}
    values = {name: value for name, value in values.items() if value is not None}
    if case.value("use_class"):
        # A stated CU may exceed the class's only for class IV.
        is_raised = case.value("use_class") == "IV" and values.get("cu", 0) > USE_COEFFICIENT["IV"]
        if not (is_raised or (case.is_ours and "cu" in values) or _is_corrected(case, "cu")):
            values["cu"] = USE_COEFFICIENT[case.value("use_class")]
    if "vn" not in values and case.value("vr"):
        values["vn"] = case.value("vr") / values.get("cu", 1.0)
    elif "cu" not in values and case.value("vr") and case.value("vr") > 35:
        values["cu"] = case.value("vr") / values["vn"]
    if "position" in values:
        values.setdefault("datum", values["position"].datum or "wgs84")
    if case.is_ours:
        values.setdefault("q", 1.0)
    if "island" in values:
        values["island"] = int(values["island"])
    if case.value("has_own_hazard"):
        values.pop("position", None)
    return Setting(**values)


def _is_corrected(case: PrintedCase, name: str) -> bool:
    statement = case.stated(name)
    return statement is not None and statement.line is None
