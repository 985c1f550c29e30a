"""The published cases of cases/, and how a result is compared with them."""

import json
from decimal import Decimal
from pathlib import Path


def _load(name):
    return json.loads((Path(__file__).parent / "cases" / name).read_text(encoding="utf-8"))


REPORTS = _load("reports.json")
GRID_EDGES = _load("grid-edges.json")


def case_named(part):
    return next(case for case in REPORTS if part in case["name"])


def leaves(expected, path=()):
    """(path, value) of every printed value."""
    if isinstance(expected, dict | list):
        for key, value in expected.items() if isinstance(expected, dict) else enumerate(expected):
            yield from leaves(value, (*path, key))
    elif expected is not None:
        yield path, expected


def tolerance(case, path, expected):
    if path[-1] == "tr":
        return 0.5
    relative = 0 if path[-1] in ("ag", "f0", "tc_star") else case["tolerance"]["rel"]
    return case["tolerance"]["abs"] + relative * abs(expected)


def misses(case, result):
    """The values of a JSON result that are outside the case's tolerance."""
    found = []
    for path, expected in leaves(case["expected"]):
        value = result
        for key in path:
            value = value[key]
        # In decimals: 2.3125 is printed 2.313, and in binary that difference exceeds 0.0005.
        if abs(Decimal(str(value)) - Decimal(str(expected))) > Decimal(str(tolerance(case, path, expected))):
            found.append((path, expected, value))
    return found
