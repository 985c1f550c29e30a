"""The assessment's tables."""

from spettri.analyses.assessment import digits, rules, sentences
from spettri.analyses.assessment.result import Assessment, Safety
from spettri.arrays import floats
from spettri.base.translations import Term, Words, scripted
from spettri.presentation.blocks import BLANK, Cell, Table, number_cell
from spettri.rules.return_period import STATES


def all_tables(result: Assessment, words: Words) -> list[Table]:
    """Those that have something to show."""
    tables = [*capacity_tables(result, words), loss_table(result, words), class_table(result, words)]
    return [table for table in tables if table]


def capacity_tables(result: Assessment, words: Words) -> list[Table]:
    """Demand and capacity side by side, each both as ag and as ag·S."""
    header = [
        words("results.state"),
        words("assessment.demand_tr"),
        *map(scripted, ("a_{g,D} [g]", "PGA_{D} [g]", "a_{g,C} [g]", "PGA_{C} [g]", "PGA_{C}/PGA_{D}")),
        words("assessment.formula_tr"),
        words("assessment.site_tr"),
    ]
    notes = [words("assessment.capacities_note", b=result.exponent)]
    if any(safety.capacity.keys() - safety.capacity_ag.keys() for safety in result.conditions.values()):
        notes.append(words("assessment.no_rock_capacity"))
    tables = []
    for name, safety in result.conditions.items():
        rows = [_capacity_row(result, safety, state, words) for state in safety.capacity]
        title = words("assessment.capacities", condition=Term(f"assessment.{name}"))
        is_last = name == list(result.conditions)[-1]
        note = " ".join(notes) if is_last else ""
        tables.append(Table(f"capacity_{name}", title, header, rows, note))
    return tables


def _capacity_row(result: Assessment, safety: Safety, name: str, words: Words) -> list[Cell]:
    state = result.action.states[name]
    hazard = result.action.hazard
    by_formula = number_cell(words, safety.formula_tr[name], 0)
    if safety.formula_tr[name] < 1:
        by_formula = Cell("< 1")
    on_curve = number_cell(words, safety.site_tr.get(name), 0)
    if safety.off_curve.get(name) == "below":
        on_curve = Cell(f"< {hazard[0].tr:.0f}")
    elif name in safety.off_curve:
        on_curve = Cell(f"> {hazard[-1].tr:.0f}")
    return [
        Cell(name),
        number_cell(words, state.tr, 0),
        number_cell(words, state.ag),
        number_cell(words, state.amax),
        number_cell(words, safety.capacity_ag.get(name)),
        number_cell(words, safety.capacity[name]),
        number_cell(words, safety.ratio[name], digits.zeta_decimals(result)),
        by_formula,
        on_curve,
    ]


def classified(result: Assessment) -> dict[str, Safety]:
    """Before and after, those that have a risk class."""
    return {name: safety for name, safety in result.conditions.items() if safety.risk_class}


def loss_table(result: Assessment, words: Words) -> Table | None:
    """The points of the loss curves."""
    conditions = classified(result)
    if not conditions:
        return None
    header = [words("results.state"), "CR [%]"]
    header += [words("assessment.frequency", condition=Term(f"assessment.{name}")) for name in conditions]
    costs = [*rules.REPAIR_COSTS.tolist(), rules.REBUILDING_COST]
    columns = [loss_frequencies(safety.frequencies) for safety in conditions.values()]
    rows = []
    for state, cost, *frequencies in zip(("SLID", *STATES, "SLR"), costs, *columns, strict=True):
        cells = [number_cell(words, frequency, 3) for frequency in frequencies]
        rows.append([Cell(state), number_cell(words, cost, 0), *cells])
    notes = [sentences.on_return_periods(result, words), *_adjustments(list(conditions.values()), words)]
    return Table("loss_points", words("assessment.loss_points"), header, rows, " ".join(notes))


def loss_frequencies(by_state: dict[str, float]) -> list[float]:
    """λ in %, from SLID to SLR."""
    return [100 * value for value in (rules.FIRST_DAMAGE_FREQUENCY, *by_state.values(), by_state["SLC"])]


def _adjustments(conditions: list[Safety], words: Words) -> list[str]:
    """Where a λ is not simply 1/TR,C."""
    keys = []
    for safety in conditions:
        tr = safety.capacity_tr
        keys += [f"from_{state}" for state in ("SLO", "SLC") if state not in tr]
        if max(tr["SLD"], tr.get("SLO", 0)) > tr["SLV"]:
            keys.append("raised")
        if max(safety.frequencies.values()) == rules.FIRST_DAMAGE_FREQUENCY:
            keys.append("capped")
    return [words(f"assessment.frequency_{key}") for key in dict.fromkeys(keys)]


def class_table(result: Assessment, words: Words) -> Table | None:
    """ζE, PAM and IS-V with their classes."""
    rows = []
    for name, safety in result.conditions.items():
        if safety.zeta_e is None:
            continue
        rows.append(
            [
                Cell(words(f"assessment.{name}")),
                number_cell(words, safety.zeta_e, digits.zeta_decimals(result)),
                number_cell(words, safety.pam, digits.pam_decimals(safety)),
                Cell(safety.pam_class or BLANK),
                number_cell(words, safety.is_v, digits.is_v_decimals(safety)),
                Cell(safety.is_v_class or BLANK),
                Cell(safety.risk_class or BLANK),
            ]
        )
    if not rows:
        return None
    header = [words("assessment.condition"), scripted("ζ_{E}"), "PAM [%]", words("assessment.pam_class")]
    header += ["IS-V [%]", words("assessment.is_v_class"), words("assessment.risk_class")]
    return Table("risk_class", words("assessment.classes"), header, rows)


def limits_table(results: list[Assessment], words: Words) -> Table:
    """The decree's two tables of classes, with their ends as they are applied."""
    pam = [f"≤ {words.number(limit, 1)}" for limit in rules.PAM_LIMITS[:-1]]
    pam += [f"{sign} {words.number(rules.PAM_LIMITS[-1], 1)}" for sign in "<≥"]
    highest, *middle, lowest = (words.number(limit) for limit in rules.IS_V_LIMITS)
    is_v = [f"> {highest}", *(f"≥ {limit}" for limit in middle), f"> {lowest}", f"≤ {lowest}", BLANK]
    rows = [[Cell(text) for text in row] for row in (["PAM [%]", *pam], ["IS-V [%]", *is_v])]
    header = [words("assessment.class"), *rules.CLASSES]
    note = words("assessment.limits_note") if any(map(_is_on_unclear_limit, results)) else ""
    return Table("class_limits", words("assessment.limits"), header, rows, note)


def _is_on_unclear_limit(result: Assessment) -> bool:
    """Whether a value is one that the decree's tables put in two classes, or in none."""
    for safety in classified(result).values():
        pam, is_v = rules.settled(floats([safety.pam, safety.is_v]))
        if pam == rules.PAM_LIMITS[-1] or is_v in (rules.IS_V_LIMITS[0], rules.IS_V_LIMITS[-1]):
            return True
    return False
