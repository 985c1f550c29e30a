"""The working of q for an existing structure."""

from spettri.base.translations import Term, Words
from spettri.core.action.q_guide import QGuide
from spettri.core.inputs.declared import Inputs, in_use
from spettri.presentation.blocks import Block, Text
from spettri.presentation.formula import formula
from spettri.rules import existing
from spettri.rules.behaviour import material_of


def existing_q_blocks(guide: QGuide, inputs: Inputs, words: Words) -> list[Block]:
    """What follows the sentences on the system and its regularity."""
    material = material_of(inputs.system or "")
    if material == "masonry":
        return _masonry(guide, inputs, words)
    blocks: list[Block] = []
    if material == "bridge":
        blocks.append(Text(words("existing.bridge")))
    blocks += _concrete_or_steel(guide, inputs, words)
    if inputs.code == 2008:
        blocks.append(Text(words("existing.unverified_2009"), "note"))
    return blocks


def _masonry(guide: QGuide, inputs: Inputs, words: Words) -> list[Block]:
    sentences = []
    if inputs.code == 2018:
        units = Term(f"choices.masonry_units_{in_use(inputs, 'masonry_units', None)}")
        key = "existing.units_stated" if inputs.masonry_units else "existing.units_assumed"
        sentences.append(words(key, units=units))
    sentences.append(words("existing.masonry_base", base=guide.tabulated))
    if not inputs.regular_height:
        sentences.append(words("existing.masonry_irregular", share=100 * (1 - existing.MASONRY_IRREGULAR)))
    # Confirming the Circolare's value does not make it the result of an analysis.
    if inputs.overstrength == existing.MASONRY_OVERSTRENGTH:
        sentences.append(words("existing.overstrength_confirmed", ratio=guide.overstrength))
    else:
        sentences.append(
            words(f"existing.overstrength_{guide.overstrength_source}", ratio=guide.overstrength)
        )

    reduction = "" if inputs.regular_height else f"{existing.MASONRY_IRREGULAR}·"
    source = f"q = {reduction}$base:2·α_{{u}}/α_{{1}} = {reduction}$base:2·$ratio:2 = $q:3"
    clause = "C8.5.5.1" if inputs.code == 2018 else "Circolare 617/2009, C8.7.1.2"
    blocks: list[Block] = [
        Text(" ".join(sentences)),
        formula(words, source, clause, base=guide.tabulated, ratio=guide.overstrength or 1.0, q=guide.q),
    ]
    if inputs.q is not None and inputs.q != guide.q:
        blocks.append(Text(words("working.q_stated", q=inputs.q)))
    if inputs.code == 2008:
        blocks.append(Text(words("existing.second_hand_2009"), "note"))
    return blocks


def _concrete_or_steel(guide: QGuide, inputs: Inputs, words: Words) -> list[Block]:
    low, high = existing.DUCTILE_Q
    clause = Term(f"existing.clause_{inputs.code}")
    rule = words("existing.mechanisms", low=low, high=high, brittle=existing.BRITTLE_Q, clause=clause)
    is_chosen_in_form = inputs.mechanism == "ductile" and inputs.q_ductile is None and inputs.q is not None
    if is_chosen_in_form:
        return [Text(rule), Text(words("existing.ductile_chosen", q=inputs.q))]

    if inputs.mechanism == "brittle":
        key = "existing.brittle"
    elif inputs.q_ductile is None:
        key = "existing.ductile_lowest"
    else:
        key = "existing.ductile_chosen"
    blocks: list[Block] = [Text(rule), Text(words(key, q=guide.q))]
    if inputs.q is not None and inputs.q != guide.q:
        blocks.append(Text(words("working.q_stated", q=inputs.q)))
    return blocks
