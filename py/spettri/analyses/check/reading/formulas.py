"""Formulas worked by hand, set out so that their last factor is not taken for the label of their result."""

import re
from collections.abc import Sequence

from spettri.core.inputs.printed.lines import Line

_FACTOR = r"(?:s[st]?|ag|amax|β[ms]?|cc|kh)"
# "amax = SS ST ag = 0,36", and the same with x for a sign.
_UNSIGNED_PRODUCT = re.compile(rf"(?i)(?<==) ?{_FACTOR}(?: (?:x )?{_FACTOR}\b)+")
_HALF_OF_KH = re.compile(r"(?i)(\bkv ?= ?(?:±|\+/-)? ?0[.,]50?) ?(?:x )?(?=kh\b)")


def with_formulas_whole(lines: Sequence[Line]) -> list[Line]:
    """Each on one line, with a sign between its factors."""
    return [
        line._replace(text=_with_signs(line.text)) if "=" in line.text else line for line in _joined(lines)
    ]


def _joined(lines: Sequence[Line]) -> list[Line]:
    """The edge of a page may cut a formula after a sign."""
    joined: list[Line] = []
    was_cut = False
    for line in lines:
        if was_cut:
            joined[-1] = joined[-1]._replace(text=f"{joined[-1].text} {line.text}")
        else:
            joined.append(line)
        was_cut = not was_cut and "=" in line.text and line.text.endswith(("·", "×"))
    return joined


def _with_signs(text: str) -> str:
    text = _HALF_OF_KH.sub(r"\1 · ", text)
    return _UNSIGNED_PRODUCT.sub(lambda found: " " + re.sub(" (?:[xX] )?", " · ", found[0].strip()), text)
