"""The working of the behaviour factor q, and what it rests on."""

from spettri.base.translations import Term, Words
from spettri.core.action.checks import rounded_down
from spettri.core.action.q_guide import QGuide, relevant_inputs
from spettri.core.action.result import SeismicAction
from spettri.core.inputs.declared import Inputs
from spettri.presentation.blocks import Block, Formula, Table, Text
from spettri.presentation.existing import existing_q_blocks
from spettri.presentation.formula import formula, worked
from spettri.presentation.states import state_table
from spettri.rules import behaviour


def q_blocks(guide: QGuide, inputs: Inputs, words: Words) -> list[Block]:
    """From the system and its regularity to q."""
    blocks: list[Block] = []
    basis = _basis(guide, inputs, words)
    if basis:
        blocks.append(Text(basis))
    if inputs.existing:
        return [*blocks, *existing_q_blocks(guide, inputs, words)]
    if not guide.non_dissipative:
        blocks += _q0_blocks(guide, inputs, words)
        blocks += _q_formulas(guide, inputs, words)
    elif guide.tabulated == 1:
        blocks.append(Text(words("working.non_dissipative_one")))
    else:
        blocks.append(worked(words, behaviour.NON_DISSIPATIVE_FORMULA, base=guide.tabulated, q=guide.q))
    if inputs.q is not None and inputs.q != guide.q:
        blocks.append(Text(words("working.q_stated", q=inputs.q)))
    if inputs.system == "timber_panels" and inputs.code == 2018:
        blocks.append(Text(words("working.unverified_timber"), "note"))
    # Of the 2008 tables, only that of concrete has been confirmed.
    if inputs.system and inputs.code == 2008 and behaviour.material_of(inputs.system) != "concrete":
        blocks.append(Text(words("working.unverified_2008"), "note"))
    return blocks


def _basis(guide: QGuide, inputs: Inputs, words: Words) -> str:
    """What q rests on: a sentence for the facts that are stated, and one for those only assumed."""
    facts = {"existing": words("existing.is_existing" if inputs.existing else "existing.is_new")}
    if inputs.system:
        facts["system"] = words("working.system", system=Term(f"choices.system_{inputs.system}"))
        has_classes = behaviour.material_of(inputs.system) != "masonry" and not inputs.existing
        if inputs.ductility == "none" and guide.non_dissipative:
            facts["ductility"] = words("working.non_dissipative")
        elif has_classes or guide.non_dissipative:
            ductility = Term(f"choices.ductility_{inputs.ductility}")
            facts["ductility"] = words("working.ductility", ductility=ductility)
    relevant = relevant_inputs(inputs)
    if "regular_plan" in relevant:
        facts["regular_plan"] = words(
            "working.regular_plan" if inputs.regular_plan else "working.irregular_plan"
        )
    if "regular_height" in relevant:
        facts["regular_height"] = words(
            "working.regular_height" if inputs.regular_height else "working.irregular_height"
        )
    stated = [fact for name, fact in facts.items() if inputs.is_stated(name)]
    assumed = [fact for name, fact in facts.items() if not inputs.is_stated(name)]
    sentences = []
    if stated:
        sentences.append(words("working.facts_stated", facts="; ".join(stated)))
    if assumed:
        sentences.append(words("working.facts_assumed", facts="; ".join(assumed)))
    return " ".join(sentences)


def _q0_blocks(guide: QGuide, inputs: Inputs, words: Words) -> list[Block]:
    blocks: list[Block] = []
    if guide.overstrength is not None:
        text = words(f"working.overstrength_{guide.overstrength_source}", ratio=round(guide.overstrength, 3))
        if guide.layout:
            layout = f"choices.layout_{guide.layout}" if inputs.layout else "working.layout_not_given"
            text += f" ({words(layout).lower()})"
        blocks.append(Text(f"{text}."))
    if guide.kw is not None and inputs.wall_aspect is not None:
        blocks.append(worked(words, behaviour.WALL_FACTOR_FORMULA, aspect=inputs.wall_aspect, kw=guide.kw))
    if guide.pier_lambda is not None and inputs.shear_span is not None:
        rule = behaviour.PIER_LAMBDA_FORMULA
        blocks.append(worked(words, rule, span=inputs.shear_span, factor=guide.pier_lambda))
    if inputs.system:
        blocks.append(_q0_formula(guide, inputs.code, words))
    if guide.q0_unloaded and inputs.axial_ratio:
        rule = behaviour.AXIAL_LOAD_FORMULA
        blocks.append(worked(words, rule, base=guide.q0_unloaded, ratio=inputs.axial_ratio, q0=guide.q0))
    return blocks


def _q0_formula(guide: QGuide, code: int, words: Words) -> Formula:
    """The table's value times the factors that this system has."""
    symbols = "$base"
    numbers = "$base"
    for symbol, value in (("α_{u}/α_{1}", guide.overstrength), ("λ", guide.pier_lambda), ("k_{w}", guide.kw)):
        if value is not None:
            symbols += f"·{symbol}"
            numbers += f"·{value:.4g}"
    source = "q_{0} = $q0:2"
    if symbols != numbers:
        source = f"q_{{0}} = {symbols} = {numbers} = $q0:2"
    clause = "Tab. 7.3.II" if code == 2018 else ""
    return formula(words, source, clause, base=guide.tabulated, q0=guide.q0_unloaded or guide.q0)


def _q_formulas(guide: QGuide, inputs: Inputs, words: Words) -> list[Formula]:
    formulas = []
    kr = guide.kr or 1.0
    if inputs.demand_ratio and behaviour.material_of(inputs.system or "") == "bridge":
        formulas.append(worked(words, behaviour.BRIDGE_KR_FORMULA, ratio=inputs.demand_ratio, kr=kr))
    # A product under 1 is raised to 1.
    ending = " = $q:2" if guide.q0 * kr >= 1 else " → $q:2"
    formulas.append(worked(words, behaviour.Q_FORMULA, ending, q0=guide.q0, kr=kr, q=guide.q))
    return formulas


def q_table(action: SeismicAction, words: Words) -> Table:
    """η, q and the vertical q at each limit state, with the code's limits."""
    code = action.inputs.code
    note = words(f"working.q_limits_{code}", sld=behaviour.LARGEST_Q_SLD[code])
    if action.inputs.existing and code == 2018:
        note = words("existing.q_limits", sld=behaviour.LARGEST_Q_SLD[code])
    if action.structure.q_prime is not None and action.structure.q_prime >= 1:
        note += " " + words("working.q_prime", q=rounded_down(action.structure.q_prime))
    return state_table(action, words, ("eta", "q", "qv"), "behaviour", note)
