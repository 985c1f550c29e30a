"""What a document says in passing: the code's lists, suppositions, and other people's places and works."""

import re
from collections.abc import Sequence

from spettri.analyses.check.reading.case import Statement
from spettri.core.inputs.printed.lines import Line
from spettri.core.inputs.printed.symbols import Reading

_LISTED = ("vn", "use_class", "cu", "soil", "topo")
_SHORTEST_LIST = 3
_LONGEST_ITEM = 8
"""In lines."""
_END_OF_A_SENTENCE = re.compile(r"(?<=\. )(?<![Cc]at\. )(?=[A-ZÀ-Ù])")
_SUPPOSITION = re.compile(r"\b(?:av|sa|var|risulte|divente|passe|sali|ricad)rebbe(?:ro)?\b")
_OF_ANOTHER_TOWN = re.compile(
    r"(?i)\b(?:sede|resident[ei]|domicili\w+|nat[oa]|con studio|dista|confin\w+|limitrof\w+|vicin[oi]"
    r"|epicentr\w+|terremot[oi]|stazione|cava|discarica)\b"
)
_OF_THE_SITE = re.compile(r"(?i)\b(?:sit[oa]|ubicat[oa]|situat[oa]|ricade\w*|in esame|in oggetto)\b")
_OF_ANOTHER_WORK = re.compile(
    r"(?i)\b(?:non (?:sono|è|si|vi|interessat\w)|nessun\w?|assenza|eventual\w+|qualora|confin\w+|delimitat\w"
    r"|adiacent\w|limitrof\w|esistent\w|(?:è|sono) present[ei]|presenza"
    r"|per i muri|si raccomanda|si consiglia)\b"
)
_OF_THE_JOB = re.compile(
    r"(?i)\b(?:verific\w|calcolo|progetto|consolidamento|stabilità) (?:\w+ ){0,3}?(?:del|di un|dei) "
    r"(?:mur|pendio|versante|front|rilevat)"
)


def without_suppositions(lines: Sequence[Line]) -> list[Line]:
    """Less the clauses in the conditional: "in T2 si avrebbe ST = 1,2"."""
    kept = []
    for line in lines:
        if _SUPPOSITION.search(line.text):
            # A semicolon is read as a tab, and what follows it or a "ma" is the case's own again.
            clauses = re.split(
                rf"(?<=\t)|(?=\b(?:ma|tuttavia|mentre)\b)|{_END_OF_A_SENTENCE.pattern}", line.text
            )
            text = "".join(clause for clause in clauses if not _SUPPOSITION.search(clause))
            kept.append(line._replace(text=text.strip()))
        else:
            kept.append(line)
    return kept


def in_lists(statements: Sequence[Statement], readings: Sequence[Reading]) -> set[Statement]:
    """The code's lists: values of one input that rise line after line, with no results among them."""
    # The list of topographic categories gives ST beside each.
    of_results = {reading.line.number for reading in readings if reading.name != "st"}
    listed: set[Statement] = set()
    for name in _LISTED:
        runs: list[list[Statement]] = []
        for statement in (one for one in statements if one.name == name):
            if runs and _is_next_item(runs[-1][-1], statement, of_results):
                runs[-1].append(statement)
            else:
                runs.append([statement])
        listed.update(one for run in runs if len(run) >= _SHORTEST_LIST for one in run)
    return listed


def _is_next_item(last: Statement, statement: Statement, of_results: set[int]) -> bool:
    assert last.line
    assert statement.line
    between = range(last.line.number, statement.line.number)
    is_near = 0 < len(between) <= _LONGEST_ITEM and of_results.isdisjoint(between)
    is_alike = last.line.text.split()[:1] == statement.line.text.split()[:1]
    return is_near and is_alike and bool(last.value < statement.value)


def is_another_town(before: str) -> bool:
    """By the text `before` its name: a client's address, a neighbour, an epicentre."""
    sentence = _END_OF_A_SENTENCE.split(before)[-1]
    # "…con sede a Terni, per il lotto sito nel Comune di…": the nearer cue holds.
    return bool(_OF_ANOTHER_TOWN.search(_OF_THE_SITE.split(sentence)[-1]))


def town_of_the_site(towns: Sequence[Statement]) -> Statement | None:
    """The last that is named with the site; failing that, the only one that is named."""
    with_the_site = [town for town in towns if town.line and _OF_THE_SITE.search(town.line.text)]
    if with_the_site:
        return with_the_site[-1]
    # A name may run on into its sentence, so only its first word is compared.
    names = {town.value.split()[0].casefold() for town in towns}
    return towns[-1] if len(names) == 1 else None


def is_another_work(text: str, at: int) -> bool:
    """Whether the work named at that place in the text is a neighbour's, or one that is not planned."""
    before = _END_OF_A_SENTENCE.split(text[: at + 1])[-1]
    after = _END_OF_A_SENTENCE.split(text[at + 1 :])[0]
    sentence = before + after
    return bool(_OF_ANOTHER_WORK.search(sentence) and not _OF_THE_JOB.search(sentence))
