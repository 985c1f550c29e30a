"""What the check found, in sentences. They state results, and leave the judgement to whoever signs."""

from spettri.analyses.liquefaction.result import LiquefactionCheck
from spettri.analyses.liquefaction.rules.indices import IWASAKI_CLASSES, SONMEZ_CLASSES
from spettri.base.translations import Term, Words


def verdict(result: LiquefactionCheck, words: Words) -> str:
    """The findings, after a word on any sounding that is made up."""
    made_up = [check.name for check in result.soundings if check.sounding.is_made_up]
    if not made_up:
        return findings(result, words)
    return (
        f"{words('liquefaction_checks.made_up_sounding', names=', '.join(made_up))} {findings(result, words)}"
    )


def findings(result: LiquefactionCheck, words: Words) -> str:
    """One sentence, or two where the ground liquefies."""
    required = result.inputs.required_safety_factor
    weakest = result.weakest
    lowest = {}
    if weakest is not None and weakest.weakest_row is not None:
        lowest = {
            "lowest": shown_factor(weakest.safety_factor[weakest.weakest_row], required),
            "depth": float(weakest.depth[weakest.weakest_row]),
            "name": weakest.sounding.name,
        }
    key = result.conclusion
    if key in ("incomplete", "satisfied") and weakest is None:
        is_all_blind = all(one.is_blind for one in result.assessments)
        key = "blind" if is_all_blind else f"{key}_no_sand"
    sentences = [words(f"liquefaction.verdict_{key}", required=required, **lowest)]
    if result.conclusion == "liquefiable":
        sentences.append(_worst_index(result, words))
    return " ".join(sentences)


def conclusion(result: LiquefactionCheck, words: Words) -> str:
    """The verdict, with what limits it."""
    sentences = [verdict(result, words)]
    settling = max(result.assessments, key=lambda one: one.settlement or 0.0)
    if settling.settlement and settling.settlement >= 0.0005:
        name = settling.sounding.name
        sentences.append(words("liquefaction.settles", settlement=100 * settling.settlement, name=name))
    is_incomplete = any(check.governing.unknown_thickness for check in result.soundings)
    if is_incomplete and result.conclusion != "incomplete":
        sentences.append(words("liquefaction.lower_bounds"))
    if any(check.sounding.kind == "mechanical" for check in result.soundings):
        sentences.append(words("liquefaction.may_be_understated"))
    if result.action and result.action.liquefaction.exempt:
        is_at_odds = result.conclusion in ("liquefiable", "below_margin")
        sentences.append(
            words("liquefaction.overrides_exemption" if is_at_odds else "liquefaction.also_exempt")
        )
    return " ".join(sentences)


def shown_factor(safety_factor: float, required: float) -> float:
    """To two decimals, but never rounded up onto a limit that it fails."""
    rounded = round(float(safety_factor), 2)
    if any(safety_factor < limit <= rounded for limit in (1.0, required)):
        return rounded - 0.01
    return rounded


def shown_index(index: float | None) -> float | None:
    """To two decimals, but never rounded down onto the limit of a class that it is beyond."""
    if index is None:
        return None
    rounded = round(index, 2)
    if rounded < index and rounded in (*IWASAKI_CLASSES.values(), *SONMEZ_CLASSES.values()):
        return rounded + 0.01
    return rounded


def _worst_index(result: LiquefactionCheck, words: Words) -> str:
    worst = result.worst.governing
    return words(
        "liquefaction.worst_index" if len(result.soundings) > 1 else "liquefaction.only_index",
        name=worst.sounding.name,
        lpi=shown_index(worst.lpi),
        lpi_class=Term(f"liquefaction.class_{worst.lpi_class}"),
        sonmez=shown_index(worst.lpi_sonmez),
        sonmez_class=Term(f"liquefaction.class_{worst.sonmez_class}"),
    )
