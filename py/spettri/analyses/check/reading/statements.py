"""The inputs that a document states, beside their labels or in its sentences."""

import re
from collections.abc import Iterator, Sequence

from spettri.analyses.check.reading.asides import is_another_town, is_another_work
from spettri.analyses.check.reading.case import Statement
from spettri.analyses.check.reading.labels import INPUT_PATTERNS, SENTENCE_PATTERNS, VELOCITY
from spettri.core.inputs.declared import DECLARATIONS
from spettri.core.inputs.printed.lines import Line, states_in
from spettri.errors import InputError

_ONLY_BESIDE_A_LABEL = ("damping", "q", "qv", "period", "h_ratio", "interpolation")
_NOT_OF_THE_CASE = re.compile(
    r"(?i)\b(?:se|if|qualora|esempio|example|ricadenti|minim[oia]|almeno|inferiore|riferimento rigido|rigido"
    r"|roccia|rock|indicava|riportava|relativi al|riferit[aeio]|di riferimento \(cat)\b"
)
# Most lines have none of these, and are passed over at once.
_MAY_STATE_AN_INPUT = re.compile(
    r"vita|life|class|\bv[nr]\b|\bcu\b|coeff|period|suolo|soil|ground|\bcat|topogra|h ?/ ?h|smorz|damp"
    r"|fattore|factor|qv|interpol|\bzs|zona sismog|mur|tipo|work|opera|comune|municip"
)
_LONGEST_LABEL_WORDS = 3
_SHORTEST_FULL_LINE = 50
_LINKING_WORD = re.compile(r" (?:a|ad|alla|con|da|della|di|e|in|la|nella|o|per|una|and|of|or|the|to)$")
_REST_OF_A_SENTENCE = re.compile(
    r"""[a-zà-ù(=]|["«“]?(?:[A-E]|IV|I{1,3}|T[1-4]|\d+)["»”]?(?:[.,;]?$|[.,;]? [a-zà-ù(]|\. )"""
)
# Under it, the number is in km/s or has a mark of thousands.
_SLOWEST_GROUND = 30
_ORDINALS = ("prima", "seconda", "terza", "quarta")
_WORKS = {
    "wall_overturning": r"ribaltamento",
    "embedded_wall": r"parati[ae]|embedded wall",
    "wall_fixed": r"non (?:in grado di|liber\w di|può) (?:subire )?sposta|vincolat|restrained",
    "wall": r"\bmur[oi]\b|sostegno|retaining wall",
    "cut": r"scav[oi]|rilevat[oi]|embankment",
    "slope": r"pendi[oi]?\b|versant[ei]|\bslopes?\b",
    "foundation": r"fondazion[ei]|foundation",
}
_WORK_LABEL = re.compile(
    r"(?i)^(?:tipo (?:di )?(?:elaborazione|opera)|kind of work|coefficienti sismici|opera ?[:\t])"
)
_WALL_IN_PROSE = re.compile(
    r"(?i)(?:realizzazione|costruzione|progetto) (?:di un|del) mur(?:o|etto) di (?:contenimento|sostegno)"
)
_WORK_IN_PROSE = re.compile(
    r"(?i)(?P<wall>\bmur(?:ett)?[oi] di (?:sostegno|contenimento)|retaining wall)"
    r"|(?P<slope>pendio naturale|stabilità del (?:pendio|versante)|natural slope)"
    r"|(?P<cut>front[ei] di scavo|\b(?:il|del|un|dei|i) rilevat[oi]|embankment)"
    r"|(?P<embedded_wall>parati[ae]|berlines|diaframm|palancol|embedded wall)"
)
_CU_IN_BRACKETS = re.compile(r"\b(?:IV|I{1,3}) ?\((?i:cu) ?= ?([012](?:[.,]\d+)?)\)")
_STRESS_UNIT = re.compile(r"(?i)[km]pa\b|(?:kg|t|[kM]?N|daN) ?/ ?[cm]?m")
_TEMPORARY = re.compile(r"(?i)provvis|temporane")
_RULE_FOR_ROCK = re.compile(r"A,? i coefficienti\b")
_EDITION = re.compile(
    r"(?i)(?:\bNTC|D\. ?M\.|Norme tecniche)[^\n]{0,34}?(?<![\d,])(?:20)?(18|08)\b(?![.,/]\d)"
)
_TOWN = re.compile(r"(?:\b(?i:comune di|municipality of) |^(?i:comune)[:\t] ?)([A-ZÀ-Ù][^,.;:()\t]{1,50})")


def statements_in(lines: Sequence[Line]) -> list[Statement]:
    """Coordinates are read apart."""
    statements: list[Statement] = []
    for at, line in enumerate(lines):
        if not _MAY_STATE_AN_INPUT.search(line.text.lower()):
            continue
        text = line.text
        following = lines[at + 1].text if at + 1 < len(lines) else ""
        is_label_alone = text.endswith((":", "=")) or text.lower() == "interpolazione"
        if is_label_alone and len(following) < 24:
            text = f"{text} {following}"
        shown = line._replace(text=text)
        above = lines[at - 1].text if at else ""
        for statement in _by_pattern(shown, _unfinished(above)):
            # The life of temporary works may be quoted beside the work's own.
            is_quoted = statement.name == "vn" and above.endswith(":") and _TEMPORARY.search(above)
            statements.append(statement._replace(is_in_prose=True) if is_quoted else statement)
        statements += _of_the_work(shown)
        for label, value in _under_their_labels(line.text, following):
            statements += _by_pattern(line._replace(text=f"{label}: {value}"), "")
        for town in _TOWN.finditer(text):
            if not is_another_town(_lead_in(lines, at) + text[: town.start()]):
                statements.append(Statement("comune", town[1].strip(), line, is_in_prose=True))
                break
    return [*statements, *_beside_the_class(statements)]


def _beside_the_class(statements: Sequence[Statement]) -> Iterator[Statement]:
    """The CU in brackets after the use class; not where several are named, as in the code's list."""
    classes = [statement for statement in statements if statement.name == "use_class"]
    if len({statement.value for statement in classes}) != 1:
        return
    for statement in classes:
        assert statement.line
        found = _CU_IN_BRACKETS.findall(statement.line.text)
        if len(found) == 1 and (cu := _checked("cu", found[0])):
            yield statement._replace(name="cu", value=cu)


def in_sentences(lines: Sequence[Line], name: str) -> list[Statement]:
    """What running text says of an input, with other words between its name and its value."""
    statements = []
    for at, line in enumerate(lines):
        lead_in = _lead_in(lines, at)
        text = lead_in + line.text
        if not _MAY_STATE_AN_INPUT.search(text.lower()):
            continue
        for sentence in re.split(r"(?<!\b[Cc]at)\. ", text):
            matches = list(SENTENCE_PATTERNS[name].finditer(sentence))
            if lead_in and not matches:
                # A label that the end of the line parts from its value.
                matches = list(INPUT_PATTERNS[name].finditer(sentence))
            if len({found["value"] for found in matches}) != 1:
                continue
            found = matches[0]
            if _NOT_OF_THE_CASE.search(sentence) or _defines_a_class(name, sentence, found):
                continue
            value = _checked(name, found["value"])
            if value is not None:
                statements.append(Statement(name, value, line._replace(text=sentence), is_in_prose=True))
    return statements


def velocities_in(lines: Sequence[Line]) -> list[Statement]:
    """Every Vs,eq or Vs,30 that is given as one number, in m/s."""
    statements = []
    for at, line in enumerate(lines):
        text = _lead_in(lines, at) + line.text
        for found in VELOCITY.finditer(text):
            sentence = re.split(r"\. ", text[: found.start()])[-1]
            velocity = float(found["value"].replace(",", "."))
            if velocity >= _SLOWEST_GROUND and not _NOT_OF_THE_CASE.search(sentence):
                statements.append(Statement("vs", velocity, line, is_in_prose=True))
    return statements


def work_mentioned(lines: Sequence[Line]) -> Statement | None:
    """The kind of work that the text speaks of, if it speaks of one alone."""
    kinds = set()
    meant = []
    for at, line in enumerate(lines):
        for found in _WORK_IN_PROSE.finditer(line.text):
            kinds.add(found.lastgroup)
            lead_in = _lead_in(lines, at)
            rest = lines[at + 1].text if at + 1 < len(lines) and _lead_in(lines, at + 1) else ""
            if not is_another_work(f"{lead_in}{line.text} {rest}", len(lead_in) + found.start()):
                meant.append(Statement("work", found.lastgroup, line, is_in_prose=True))
    return meant[0] if len(kinds) == 1 and meant else None


def _lead_in(lines: Sequence[Line], at: int) -> str:
    """The line above, where the edge of the page cuts a sentence between the two."""
    above = lines[at - 1].text if at else ""
    # A sentence's semicolon is read as a tab, like those between a row's cells.
    is_a_row = "\t" in above and len(above.rpartition("\t")[2].split()) < 2
    if len(above) <= _SHORTEST_FULL_LINE or is_a_row or above.endswith((".", ";")):
        return ""
    if _REST_OF_A_SENTENCE.match(lines[at].text):
        return f"{above} "
    return _unfinished(above)


def _under_their_labels(header: str, row: str) -> list[tuple[str, str]]:
    """A table of inputs with its labels in one row, and its values in the next."""
    labels = header.split("\t")
    values = row.split("\t")
    if len(labels) == len(values) > 1 and not re.search(r"\d|\t(?:I+|[A-E])\b", header):
        # A list of the code's classes has one such label; a case's inputs have several.
        has_several = len(set(re.findall(r"vita|classe|suolo|topograf", header.lower()))) > 1
        return list(zip(labels, values, strict=True)) if has_several else []
    found = re.fullmatch(r"(IV|I{1,3}) (\S+) (\S+) (\S+) ([A-E]) (T[1-4])", row)
    if found and re.search(r"(?i)classe.*\bvn\b.*\bvr\b", header):
        return list(
            zip(("Classe d'uso", "VN", "CU", "VR", "Sottosuolo", "Topografia"), found.groups(), strict=True)
        )
    return []


def _unfinished(text: str) -> str:
    """On paper, the line above may hold the start of this one's sentence."""
    is_cut = len(text) > _SHORTEST_FULL_LINE and _LINKING_WORD.search(text)
    return f"{text} " if is_cut else ""


def _by_pattern(line: Line, lead_in: str) -> Iterator[Statement]:
    text = line.text
    for name, pattern in INPUT_PATTERNS.items():
        matches = list(pattern.finditer(text))
        if len({found["value"] for found in matches}) != 1:
            continue
        found = matches[0]
        is_beside_a_sign = found.start() == 0 and re.search(r"[:=\t]", found[0])
        before = "" if is_beside_a_sign else lead_in + text[: found.start()]
        sentence = re.split(r"\. ", before)[-1]
        is_in_prose = len(re.findall(r"[^\W\d]{3,}", before)) > _LONGEST_LABEL_WORDS or before[:1].islower()
        is_in_prose |= bool(re.match(r"\s+[a-zà-ù]+ [a-zà-ù]+ [a-zà-ù]+", text[found.end() :]))
        if _NOT_OF_THE_CASE.search(sentence) or _defines_a_class(name, text, found):
            continue
        if name == "cu" and _is_of_a_soil(text, found):
            continue
        if name == "soil" and _RULE_FOR_ROCK.match(text, found.start("value")):
            is_in_prose = True
        if name in ("q", "qv") and states_in(text):
            continue
        if (
            name in _ONLY_BESIDE_A_LABEL
            and is_in_prose
            and not re.search(r"(?i)topograf|spettro di pro", text)
        ):
            continue
        value = _checked(name, found["value"])
        if value is not None:
            yield Statement(name, value, line, is_in_prose)


def _is_of_a_soil(text: str, found: re.Match[str]) -> bool:
    """Cu is also the undrained cohesion, and the coefficient of uniformity."""
    has_unit = _STRESS_UNIT.search(found[0]) or _STRESS_UNIT.match(text[found.end() :].lstrip(" \t[("))
    return bool(has_unit or re.search(r"(?i)(?:coesione|drenata|uniformità)\W*$", text[: found.start()]))


def _defines_a_class(name: str, text: str, found: re.Match[str]) -> bool:
    """ "Categoria T2: pendii…" is a line of the code's list; "Categoria topografica: T2: pendii…" is not."""
    if name not in ("soil", "topo", "use_class"):
        return False
    has_sign = re.search(r"[:=\t]", found[0])
    after = text[found.end() :]
    # In a title in capitals, E and A are words.
    is_a_word = found["value"] in "AEI" and re.match(r" [A-ZÀ-Ù]{2}", after)
    return not has_sign and bool(is_a_word or re.match(r" ?[:–\t-] ?[^\W\d]+ [^\W\d]+", after))


def _checked(name: str, text: str) -> object:
    """As the input takes it; None if it is out of its range."""
    if name in ("vr", "zone"):
        return float(text.replace(",", ".")) or None
    if text.lower() in _ORDINALS:
        text = str(_ORDINALS.index(text.lower()) + 1)
    try:
        return DECLARATIONS[name].kind.read(text.replace(",", "."), name)
    except InputError:
        return None


def _of_the_work(line: Line) -> Iterator[Statement]:
    text = line.text
    if re.fullmatch(r"(?i)muro rigido\W*(?:1|s[iì])", text):
        yield Statement("is_rigid", True, line)
    elif _WALL_IN_PROSE.search(text):
        yield Statement("wall", True, line, is_in_prose=True)
    elif _WORK_LABEL.match(text) and len(text) < 110:
        works = [work for work, pattern in _WORKS.items() if re.search(pattern, text, re.IGNORECASE)]
        if works:
            yield Statement("work", works[0], line)
        if edition := _EDITION.search(text):
            yield Statement("code", 2000 + int(edition[1]), line)


def edition_of(lines: Sequence[Line]) -> Statement | None:
    """The latest code that the text cites. Both editions cite 2008 for its Allegati."""
    cited: dict[int, Line] = {}
    for line in lines:
        if "08" not in line.text and "18" not in line.text:
            continue
        for found in _EDITION.finditer(line.text):
            if found[1] == "18" or not re.search(r"(?i)allegat|eq\.|§", line.text):
                cited.setdefault(2000 + int(found[1]), line)
    if not cited:
        return None
    return Statement("code", max(cited), cited[max(cited)], is_in_prose=True)
