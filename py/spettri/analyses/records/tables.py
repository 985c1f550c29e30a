"""The tables of a set of records."""

from collections.abc import Sequence

import numpy as np

from spettri.analyses.records.record import Origin
from spettri.analyses.records.sentences import (
    band_text,
    deviation,
    excess_sentences,
    sliding_sentence,
    with_example_mark,
)
from spettri.analyses.records.slides import Sliding
from spettri.analyses.records.suite import Suite
from spettri.arrays import Floats
from spettri.base.translations import Words, scripted
from spettri.presentation.blocks import BLANK, Cell, Table, number_cell

ORIGIN_COLUMNS = ("event", "magnitude", "distance", "station", "site_class", "component")
_BRIEF_PERIODS = (0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1, 1.5, 2, 3, 4)
_MOST_BRIEF_COLUMNS = 10


def origin_cells(origin: Origin, words: Words) -> dict[str, Cell]:
    """By the names of ORIGIN_COLUMNS."""
    magnitude = BLANK
    if origin.magnitude is not None:
        magnitude = f"{origin.magnitude_type}\u00a0{words.number(origin.magnitude, 1)}".strip()
    site_class = origin.site_class
    if not site_class and origin.vs30:
        site_class = f"{words.number(origin.vs30, 0)}\u00a0m/s"
    event = ", ".join(filter(None, (origin.event.replace("_", " "), origin.date))) or origin.event_id
    return {
        "event": Cell(event or BLANK),
        "magnitude": Cell(magnitude),
        "distance": number_cell(words, origin.distance, 1),
        "station": Cell(origin.station or BLANK),
        "site_class": Cell(site_class or BLANK),
        "component": Cell(origin.component or BLANK),
    }


def known_columns(rows: Sequence[dict[str, Cell]]) -> list[str]:
    """Those of ORIGIN_COLUMNS that any file fills."""
    return [name for name in ORIGIN_COLUMNS if any(row[name].text != BLANK for row in rows)]


def headings(words: Words, *names: str) -> list[str]:
    """Of the columns with these names."""
    return [words(f"records.column_{name}") for name in names]


def records_table(suite: Suite, words: Words, *, with_files: bool = True) -> Table:
    """Where each record comes from, and its factor. File names are long: paper may list them apart."""
    origins = [origin_cells(member.record.origin, words) for member in suite.members]
    columns = known_columns(origins)
    rows = []
    for at, (member, origin) in enumerate(zip(suite.members, origins, strict=True)):
        scale = number_cell(words, member.scale, 3, f"records.{at}.scale")
        row = [Cell(str(at + 1))]
        if with_files:
            row.append(Cell(member.record.name))
        elif origin["event"].text == BLANK:
            origin["event"] = Cell(member.record.name)
        row += [origin[name] for name in columns]
        row.append(number_cell(words, member.record.pga, 4, f"records.{at}.pga"))
        row.append(scale._replace(text=f"{scale.text}*") if member.is_stated else scale)
        rows.append(row)
    header = headings(words, "number", *(["file"] if with_files else []), *columns, "pga", "scale")
    note = words("records.stated_note") if any(member.is_stated for member in suite.members) else ""
    title = words(f"records.title_{'example' if suite.names_of('example') else suite.kind}")
    return Table("records", title, header, rows, note)


def files_table(suite: Suite, words: Words) -> Table:
    """The file of each record, with its licence where any states one."""
    has_licences = any(member.record.origin.licence for member in suite.members)
    rows = []
    for number, member in enumerate(suite.members, 1):
        row = [Cell(str(number)), Cell(member.record.name), number_cell(words, member.record.dt, None)]
        if has_licences:
            row.append(Cell(member.record.origin.licence or BLANK))
        rows.append(row)
    header = headings(words, "number", "file", "dt", *(["licence"] if has_licences else []))
    return Table("records_files", words("records.title_files"), header, rows)


def measures_table(suite: Suite, words: Words) -> Table:
    """Of the scaled records; with a target on rock, also each one's largest excess over it."""
    rows = []
    for at, member in enumerate(suite.members):
        found = member.measures
        rows.append(
            [
                Cell(str(at + 1)),
                number_cell(words, found.pga, 3, f"records.{at}.scaled_pga"),
                number_cell(words, 100 * found.pgv, 1),
                number_cell(words, 100 * found.pgd, 1),
                number_cell(words, found.arias, 3, f"records.{at}.arias"),
                number_cell(words, found.significant_duration, 1, f"records.{at}.significant_duration"),
                number_cell(words, member.record.duration, 1),
            ]
        )
    header = headings(words, "number", "pga", "pgv", "pgd", "arias", "significant_duration", "duration")
    note = words("records.measures_note")
    if suite.excesses:
        for row, excess in zip(rows, suite.excesses, strict=True):
            row.append(Cell(deviation(excess, words), 100 * (excess - 1)))
        header += headings(words, "excess")
        note = " ".join([note, *excess_sentences(suite, words)])
    return Table(
        "records_measures",
        words("records.title_measures"),
        header,
        rows,
        with_example_mark(note, suite, words),
    )


def check_table(suite: Suite, words: Words) -> Table:
    """The band, the range, the worst period each way, and the verdict. The set must have a target."""
    found = suite.compatibility
    target = suite.target
    assert found is not None and target is not None
    low, high = found.period_range
    source = "stated" if target.is_range_stated else "assumed"
    if not target.is_range_stated and suite.kind != "recorded" and target.structure_period:
        source = "derived"
    mean_pga = float(suite.mean_psa[0])

    def extreme(ratio: float, period: float, path: str) -> Cell:
        text = words("records.at_period", deviation=deviation(ratio, words, found.band), period=period)
        return Cell(text, ratio, f"compatibility.{path}")

    facts = {
        "band": Cell(
            f"{band_text(found.band, words)} ({words(f'records_inputs.record_kind_{suite.kind}').lower()})"
        ),
        "range": Cell(words(f"records.range_{source}", low=low, high=high, count=found.period_count)),
        "lowest": extreme(found.lowest, found.lowest_period, "lowest"),
        "highest": extreme(found.highest, found.highest_period, "highest"),
        "mean_pga": Cell(
            words("records.mean_pga", pga=mean_pga, deviation=deviation(mean_pga / target.pga, words))
        ),
        "verdict": Cell(
            words("records.passes" if found.compatible else "records.fails"), None, "compatibility.compatible"
        ),
    }
    rows = [[Cell(words(f"records.row_{name}")), cell] for name, cell in facts.items()]
    note = with_example_mark("", suite, words).strip()
    return Table("records_check", words("records.title_check", state=target.state), (), rows, note)


def sliding_table(suite: Suite, sliding: Sliding, words: Words, *, with_result: bool = True) -> Table:
    """In cm, each way."""
    rows = []
    for number, slips in enumerate(
        zip(sliding.positive, sliding.negative, sliding.displacements, strict=True), 1
    ):
        rows.append([Cell(str(number)), *(number_cell(words, 100 * slip, 2) for slip in slips)])
    for name, slip in (("mean", sliding.mean), ("maximum", sliding.maximum)):
        rows.append(
            [Cell(words(f"records.{name}")), Cell(BLANK), Cell(BLANK), number_cell(words, 100 * slip, 2)]
        )
    header = headings(words, "number", "positive", "negative", "worse")
    note = sliding_sentence(suite, sliding, words) if with_result else ""
    return Table("records_sliding", words("records.title_sliding"), header, rows, note)


def spectra_table(
    suite: Suite, spectra: Sequence[Floats], damping: float, words: Words, *, is_brief: bool = False
) -> Table:
    """The scaled spectra by period. Brief, it has a few periods, and only the mean of a large set."""
    columns = {}
    if not is_brief or len(spectra) <= _MOST_BRIEF_COLUMNS:
        columns = {f"n. {number}": spectrum for number, spectrum in enumerate(spectra, 1)}
    columns[words("records.mean")] = np.mean(spectra, axis=0)
    if suite.target is not None:
        columns[scripted("S_{e} (5 %)")] = suite.target.ordinates(suite.periods)
    rows = []
    for at, period in enumerate(suite.periods.tolist()):
        if not is_brief or period in _BRIEF_PERIODS:
            ordinates = (number_cell(words, float(column[at]), 4) for column in columns.values())
            rows.append([number_cell(words, period), *ordinates])
    title = words("records.title_spectra", damping=damping)
    note = with_example_mark("", suite, words).strip()
    return Table("records_spectra", title, ["T [s]", *columns], rows, note)
