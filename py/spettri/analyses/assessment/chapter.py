"""The assessment in the report."""

from collections.abc import Sequence

from spettri.analyses.assessment import digits, figures, rules, sentences, tables
from spettri.analyses.assessment.result import Assessment
from spettri.analyses.passages import by_case
from spettri.base.translations import Term, Words
from spettri.presentation.blocks import Text
from spettri.presentation.formula import general, worked
from spettri.presentation.parts import Draft, Heading


def summary_opening(results: Sequence[Assessment], words: Words) -> str:
    """For the first page, whose reader has not met the symbols yet."""
    conditions = [safety for result in results for safety in result.conditions.values()]
    opening = []
    if any(safety.zeta_e is not None for safety in conditions):
        opening.append(words("assessment_report.opening"))
    if any(tables.classified(result) for result in results):
        opening.append(words("assessment_report.opening_risk"))
    return " ".join(opening)


def chapter(results: Sequence[tuple[str, Assessment]], words: Words, has_names: bool) -> list[Draft]:
    """The method once, and then each case."""
    parts: list[Draft] = [
        Heading(words("assessment_report.method")),
        Text(words("assessment_report.zeta")),
        Text(words("assessment_report.return_period")),
        general(words, rules.TR_FORMULA),
    ]
    if any(tables.classified(result) for _, result in results):
        parts += [
            Text(words("assessment_report.risk")),
            general(words, rules.PAM_FORMULA),
            tables.limits_table([result for _, result in results], words),
        ]
    parts.append(Text(words("assessment.text_read"), "note"))
    return parts + by_case(results, words, has_names, _case)


def _case(result: Assessment, words: Words, level: int) -> list[Draft]:
    parts: list[Draft | None] = [
        Heading(words("assessment_report.capacity"), level),
        Text(f"{words('assessment_report.capacities_given')} {sentences.on_kind(result, words)}"),
        *tables.capacity_tables(result, words),
        *_zeta_working(result, words),
        *figures.curve_blocks(result, words),
    ]
    if tables.classified(result):
        parts += [
            Heading(words("assessment.risk_class"), level),
            Text(words(f"assessment_report.uses_{result.inputs.capacity_tr_method}")),
            tables.loss_table(result, words),
            figures.loss_figure(result, words),
            tables.class_table(result, words),
        ]
    parts.append(Heading(words("assessment_report.conclusion"), level))
    parts.append(Text(" ".join(sentences.findings(result, words))))
    if result.verdict:
        parts.append(Text(" ".join(sentences.on_intervention(result, words))))
    return [part for part in parts if part]


def _zeta_working(result: Assessment, words: Words) -> list[Draft]:
    parts: list[Draft] = []
    for name, safety in result.conditions.items():
        state = safety.zeta_e_state
        if state is None:
            continue
        rule = rules.ZETA_FORMULA
        rule = rule._replace(numbers=f"{rule.numbers}:{digits.zeta_decimals(result)}")
        demand = result.action.states[state].amax
        parts += [
            Text(words("assessment_report.zeta_of", condition=Term(f"assessment.{name}"), state=state)),
            worked(words, rule, capacity=safety.capacity[state], demand=demand, zeta=safety.ratio[state]),
        ]
    return parts
