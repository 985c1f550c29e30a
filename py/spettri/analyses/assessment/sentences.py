"""What the assessment concludes, in words."""

import math

from spettri.analyses.assessment import digits, rules
from spettri.analyses.assessment.result import Assessment, Safety
from spettri.base.translations import Term, Words


def findings(result: Assessment, words: Words) -> list[str]:
    """ζE and the class, before and after; then the change of class."""
    sentences = []
    for name, safety in result.conditions.items():
        sentences.append(_finding(result, name, safety, words))
    if not sentences:
        return [words("assessment.nothing_usable")]
    if result.before.risk_class and result.after and result.after.risk_class:
        sentences.append(_class_change(result.before.risk_class, result.after.risk_class, words))
    if result.action.design.ground.is_soil_assumed:
        sentences.append(words("assessment.on_assumed_soil"))
    return sentences


def _class_change(before: str, after: str, words: Words) -> str:
    gained = rules.CLASSES.index(before) - rules.CLASSES.index(after)
    if gained > 1:
        return words("assessment.classes_gained", count=gained, before=before, after=after)
    if gained == 1:
        return words("assessment.class_gained", before=before, after=after)
    if gained == 0:
        return words("assessment.class_kept")
    return words("assessment.class_lost", before=before, after=after)


def _finding(result: Assessment, name: str, safety: Safety, words: Words) -> str:
    condition = Term(f"assessment.{name}")
    if safety.zeta_e is None:
        return words("assessment.no_zeta", condition=condition)
    zeta = words.number(safety.zeta_e, digits.zeta_decimals(result))
    if safety.pam is None or safety.is_v is None:
        return words("assessment.zeta_alone", condition=condition, zeta=zeta, state=safety.zeta_e_state)
    return words(
        "assessment.zeta_and_class",
        condition=condition,
        zeta=zeta,
        risk=safety.risk_class,
        pam=words.number(safety.pam, digits.pam_decimals(safety)),
        is_v=words.number(safety.is_v, digits.is_v_decimals(safety)),
    )


def on_intervention(result: Assessment, words: Words) -> list[str]:
    """What §8.4 asks of the planned work, and whether that is met. Nothing if no work is stated."""
    inputs = result.inputs
    if inputs.intervention is None:
        return []
    work = words("assessment.work", work=Term(f"assessment_inputs.intervention_{inputs.intervention}"))
    if result.verdict == "no_minimum":
        return [work, words(f"assessment.no_minimum_{inputs.intervention}")]
    return [work, _requirement(result, inputs.intervention, words), _verdict(result, words)]


def _requirement(result: Assessment, intervention: str, words: Words) -> str:
    action = result.action
    if intervention in rules.LEAST_ZETA:
        clause = {"isolation": "§8.4.2", "voluntary": "C8.4.3"}.get(intervention, "§8.4.3")
        return words("assessment.asks_upgrade", least=rules.LEAST_ZETA[intervention], clause=clause)
    use_class = action.inputs.use_class
    asked = rules.requirements(intervention, use_class, result.inputs.school)
    building = words("assessment.of_class", use_class=use_class)
    if use_class == "III" and result.inputs.school is not None:
        building = words("assessment.school" if result.inputs.school else "assessment.not_school")
    if action.origin("use_class") == "assumed":
        building = words("assessment.assumed", fact=building)
    key = "assessment.asks_either" if len(asked) > 1 else f"assessment.asks_{asked[0]}"
    return words(key, building=building, least=rules.IMPROVED_ZETA, gain=rules.IMPROVED_GAIN)


def _verdict(result: Assessment, words: Words) -> str:
    required = result.required_zeta_e
    decimals = digits.zeta_decimals(result)
    if result.after is None or result.after.zeta_e is None:
        return _target(result, words)
    if result.verdict == "undetermined":
        return words(f"assessment.needs_{_lacking(result, result.after)}")
    zeta = words.number(result.after.zeta_e, decimals)
    if required is None:
        return words(f"assessment.{result.verdict}_either", zeta=zeta)
    return words(f"assessment.{result.verdict}", zeta=zeta, required=words.number(required, decimals))


def _lacking(result: Assessment, after: Safety) -> str:
    """What stands in the way of an outcome."""
    ground = result.action.design.ground
    inputs = result.inputs
    asked = rules.requirements(inputs.intervention or "", result.action.inputs.use_class, inputs.school)
    if "gain" in asked and after.zeta_e_state not in result.before.ratio:
        return "before"
    if ground.is_soil_assumed:
        return "soil"
    return "school" if len(asked) > 1 else "topo"


def _target(result: Assessment, words: Words) -> str:
    state = result.action.states.get(result.before.zeta_e_state or "SLV")
    if result.required_zeta_e is None or state is None:
        return words("assessment.needs_after")
    # Rounded up, so that the capacity as printed meets the requirement.
    amax = math.ceil(rules.settled(1000 * result.required_zeta_e * state.amax)) / 1000
    target = words("assessment.target", zeta=result.required_zeta_e, amax=amax, state=state.name)
    return f"{target} {words('assessment.needs_after')}"


def on_kind(result: Assessment, words: Words) -> str:
    """What the capacities were taken to be."""
    return words(f"assessment.kind_{result.inputs.capacity_kind or 'assumed'}")


def on_return_periods(result: Assessment, words: Words) -> str:
    """Which return periods enter PAM."""
    return words(f"assessment.method_{result.inputs.capacity_tr_method}", b=result.exponent)
