"""How documents label each input, as patterns whose group `value` is the input's text."""

import re

from spettri.core.inputs.printed.lines import NUMBER

# What may stand between a label and its value: remarks and units in brackets, then signs and small words.
_NOTES = r"(?:\s?(?:\((?:[^()]|\([^()]{0,40}\)){0,200}\)|\[[^\]]{0,12}\])){0,3}"
_SMALL_WORDS = "è|e'|is|di|of|pari a|risulta|essere|viene|assunta|adottata|si assume|la|tipo|in anni"
_LINK = rf"""{_NOTES}(?:[\s:="«“–-]|\b(?:{_SMALL_WORDS})\b){{0,16}}"""
_OF_THE_WORK = r"(?: (?:dell[a'] ?|di |of the )(?:opera|costruzione|struttura|edificio|progetto|work))?"
# Not the first of a product, of a range or of a row of values.
_NUMBER = rf"(?P<value>{NUMBER})(?![\d.,]?\d)(?! ?[·*x×/-] ?\d|\s+\d+[.,]\d)"
_WORKING = r" ?(?:=[^=\n]{1,24}(?==)){0,2}"
_FACTOR = r"fattore di (?:struttura|comportamento)(?: spettro)?"


def _one_of(values: str) -> str:
    """A category, but not the first of a list of them."""
    return rf"(?P<value>(?-i:{values}))(?![\w']|[.,]\d|,?\s(?:[oe] |or |and )?(?-i:{values})\b)"


def _any(*labels: str) -> str:
    return f"(?:{'|'.join(labels)})"


_LIFE = _any(
    rf"(?:vita nominale|nominal life){_OF_THE_WORK}[\"»]?{_NOTES}(?:[ ,-]*vn\b)?",
    r"(?<![·*x×] )(?<![·*x×])\bvn\b",
)
_CLASS = _any(
    rf"class[ei] (?:d' ?|di )uso{_OF_THE_WORK}",
    "use class",
    "classe (?:dell')?edificio",
    r"^classe(?= ?[:=\t])",
)
_USE_COEFFICIENT = _any(
    rf"(?:coeff\w*\.?(?: di classe)? d'uso|use coefficient){_OF_THE_WORK}{_NOTES}(?:[ ,-]*cu\b)?",
    "coefficiente cu",
    r"^cu\b",
    r"(?<=\s)cu(?= ?= ?[012][.,]\d+\b(?! ?[kM]))",
)
_REFERENCE_PERIOD = _any(
    r"(?:periodo|vita) di riferimento(?: per (?:l'azione sismica|la costruzione))?",
    "reference period",
    r"\bvr\b",
)
_SOIL = _any(
    r"(?:categoria|cat\.|tipo|classe)(?: sismica)?(?: d[ie]l?)? (?:sotto)?suolo(?: di fondazione)?",
    r"(?:sub)?soil (?:category|class|type)",
    r"(?:sotto)?suolo(?: di)? (?:categoria|tipo)",
    r"^(?:sotto)?suolo(?= ?[:=\t])",
    r"categoria(?: d[ie]l?)? terreno",
    "categoria stratigrafica",
    "ground type",
)
_TOPO = _any(
    r"(?:categoria|cat\.|classe|condizion[ei]) topografic\w+",
    "topographic category",
    r"(?:topografia|topography)(?= ?[:=\t])",
    r"\bcategoria",
    r"\bcat\.",
)
_DAMPING = r"(?:smorzamento|damping)(?: viscoso| convenzionale| ratio)*(?: ?ξ)?"
_METHOD = "(?P<value>media ponderata|superficie rigata|bilineare?)"

_PATTERNS = {
    "vn": _LIFE + _LINK + _NUMBER,
    "use_class": _CLASS + _LINK + "(?:classe )?" + _one_of("IV|I{1,3}|[1-4]|(?i:prima|seconda|terza|quarta)"),
    "cu": _USE_COEFFICIENT + _LINK + _NUMBER,
    "vr": _REFERENCE_PERIOD + _NOTES + r"(?:[ ,-]*vr\b)?" + _NOTES + _WORKING + _LINK + _NUMBER,
    "soil": _SOIL + _LINK + r"(?:cat(?:egoria|\.) )?" + _one_of("[A-E]"),
    "topo": _TOPO + _LINK + _one_of("T ?[1-4]"),
    "h_ratio": r"(?-i:h ?/ ?H)" + _LINK + _NUMBER,
    "damping": _DAMPING + _LINK + _NUMBER,
    "qv": _any(rf"{_FACTOR} verticale(?: qv?)?", "^qv") + _LINK + _NUMBER,
    "q": _any(rf"{_FACTOR}(?: orizzontale)?", "behaviou?r factor") + r"(?: \(?q\)?)?[\s:=]+" + _NUMBER,
    "period": r"(?:periodo fondamentale|fundamental period)(?: T1?)?" + _NOTES + r"[\s:=]+" + _NUMBER,
    "interpolation": r"(?:interpolazione|interpolation)[\s:=]+" + _METHOD,
    "zone": r"(?:\bZS9? ?|zona sismogenetica (?:ZS9 )?(?:n\.? ?)?)(?P<value>9[0-3]\d)\b",
}
INPUT_PATTERNS = {name: re.compile(pattern, re.IGNORECASE) for name, pattern in _PATTERNS.items()}

# In a sentence the value may stand some words after its subject: "il sottosuolo ricade nella categoria C".
_SOME_WORDS = r"(?:(?!topogra|\bnon\b|\bnot\b|;|\. ).){0,70}?"
_A_KIND = r"\b(?:categoria|cat\.|classe|tipo|category|class|type)(?: sismica)?" + _LINK
_GROUND = r"\b(?:(?:sotto)?suol[oi]|terren[oi]|deposit[oi]|(?:sub)?soil|vs[ ,]?(?:30|eq))\b"
_CONCLUSION = r"\b(?:è|is|risulta(?: essere)?|pari a|la)" + _LINK
_SOIL_CATEGORY = _any(
    _GROUND + _SOME_WORDS + _A_KIND,
    _any(r"categoria d[ie]l? (?:sotto)?suolo", r"(?:sub)?soil category") + _SOME_WORDS + _CONCLUSION,
    r"""(?:categoria|classe) (?=["«“]?[A-E]["»”]? d[ie]l? (?:sotto)?suolo)["«“]?""",
)
_USE_CLASS = _any(
    _any(r"classe (?:d' ?|di )uso", "use class") + _SOME_WORDS + _CONCLUSION,
    r"\bclasse (?=\w{1,3}\W{1,3}(?:cu|vn)\b)",
)
_SENTENCES = {
    "vn": r"(?:vita nominale|nominal life)(?:(?!riferimento|reference)[^\d;<>≤≥]){0,60}?"
    + _NUMBER
    + r" (?:anni|years)\b",
    "use_class": _USE_CLASS + _one_of("IV|I{1,3}"),
    "soil": _SOIL_CATEGORY + _one_of("[A-E]"),
    "topo": r"topogra\w+" + _SOME_WORDS + r"\b" + _one_of("T ?[1-4]"),
}
SENTENCE_PATTERNS = {name: re.compile(pattern, re.IGNORECASE) for name, pattern in _SENTENCES.items()}
"""Looser, and so tried only for an input that no label gives."""

_VELOCITY = r"\bv ?s[ ,._]?(?:30|eq\b\.?)\)?"
_IS_IN_METRES_A_SECOND = r"(?=.{0,40}\bm ?/ ?s)"
# A list of categories gives ranges: "Vs,eq = 180 ÷ 360 m/s", "Vs30 di 180 m/s - 360 m/s".
_NOT_A_RANGE = r"(?! ?(?:m ?/ ?s\w* ?)?(?:[-–÷]|a|to) ?\d)"
VELOCITY = re.compile(_VELOCITY + _IS_IN_METRES_A_SECOND + _LINK + _NUMBER + _NOT_A_RANGE, re.IGNORECASE)
"""The mean velocity of shear waves, on which the subsoil category rests."""
