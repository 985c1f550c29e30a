"""Where a document plainly gives the work its class, its life or a category, as conclusions do."""

import re
from collections.abc import Sequence

from spettri.analyses.check.reading.case import Statement
from spettri.analyses.check.reading.labels import INPUT_PATTERNS, SENTENCE_PATTERNS
from spettri.analyses.check.reading.statements import in_sentences
from spettri.core.inputs.printed.lines import Line

_THE_WORK = (
    r"\b(?:il (?:sito|sottosuolo)|l'(?:area|opera|edificio))"
    r"(?: (?:in|di|d') ?(?:esame|oggetto|progetto|studio|intervento))?,?"
)
_VERB = (
    r"(?:ricade|rientra|appartiene|risulta|si assume|si adotta"
    r"|è (?:stat[oa] )?(?:attribuit[oa]|classificat[oa]|ascrivibile|classificabile))"
)
_ASSERTS = re.compile(
    rf"(?i){_THE_WORK} {_VERB}(?: pertanto| quindi)? (?:in|nella|alla|di|la|una) (?:categoria|classe|vita)"
)
_HEDGES = re.compile(
    r"(?i)\b(?:non|se|quando|qualora|solo|vicin\w|precedent\w|microzonazione|carta|parte|monte|valle)\b"
)
_CAUTION = re.compile(r"(?i)cautela|prudenz|favore d\w+ sicurezza")
_A_CHOICE = re.compile(r"(?i:categoria|classe|vita nominale)|\bT[1-4]\b|\bla [B-E]\b")


def assertions_in(lines: Sequence[Line], statements: Sequence[Statement]) -> list[Statement]:
    """Among the `statements` and in the sentences; none if the author makes a cautious choice."""
    for at, line in enumerate(lines):
        if _CAUTION.search(line.text) and _A_CHOICE.search(" ".join(one.text for one in lines[at : at + 2])):
            return []
    assertions: list[Statement] = []
    for name in SENTENCE_PATTERNS:
        named = [statement for statement in statements if statement.name == name]
        assertions += filter(_is_asserted, (*named, *in_sentences(lines, name)))
    return assertions


def _is_asserted(statement: Statement) -> bool:
    assert statement.line
    name = statement.name
    labelled = INPUT_PATTERNS[name].match(statement.line.text)
    if labelled and re.search(r"[:\t]", labelled[0]):
        return not statement.is_in_prose
    for sentence in re.split(r"(?<!\b[Cc]at)\. ", statement.line.text):
        if said := INPUT_PATTERNS[name].search(sentence) or SENTENCE_PATTERNS[name].search(sentence):
            return bool(_ASSERTS.search(sentence[: said.start("value")]) and not _HEDGES.search(sentence))
    return False
