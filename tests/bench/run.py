"""Measures each figure beside its baseline, and fails if one misses its target."""

import argparse
import importlib
import os
import platform
import sys
from pathlib import Path

GROUPS = sorted(path.stem.removesuffix("_figures") for path in Path(__file__).parent.glob("*_figures.py"))


def row(figure):
    if figure.target is None:
        target = verdict = "-"
    else:
        target = f"<= {figure.target:g}{f' {figure.unit}' if figure.absolute else 'x'}"
        verdict = "holds" if figure.holds else "MISSED"
    amounts = [f"{value:.4g} {figure.unit}" for value in (figure.measured, figure.baseline)]
    return f"| {' | '.join([figure.name, *amounts, f'{figure.ratio:.3g}x', target, verdict])} |"


def main():
    parser = argparse.ArgumentParser(prog="python build.py bench", description=__doc__)
    parser.add_argument(
        "groups", nargs="*", metavar="GROUP", help=f"any of {', '.join(GROUPS)}; default: all"
    )
    groups = parser.parse_args().groups or GROUPS
    if unknown := sorted(set(groups) - set(GROUPS)):
        parser.error(f"no group named {', '.join(unknown)}: choose from {', '.join(GROUPS)}")

    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"\n{machine}, Python {platform.python_version()}\n")
    print("| Figure | Measured | Baseline | Ratio | Target | |\n|---|---|---|---|---|---|", flush=True)
    missed = False
    for group in groups:
        for figure in importlib.import_module(f"bench.{group}_figures").figures():
            print(row(figure), flush=True)
            missed |= not figure.holds
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
