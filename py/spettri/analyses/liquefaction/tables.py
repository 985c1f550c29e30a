"""Tables with a row for each sounding, and of a sounding's weak layers."""

from spettri.analyses.liquefaction.assessment import Assessment
from spettri.analyses.liquefaction.conclusion import shown_factor, shown_index
from spettri.analyses.liquefaction.result import LiquefactionCheck
from spettri.analyses.liquefaction.sounding_check import IC_CHANGE, WATER_CHANGE, SoundingCheck, Variation
from spettri.analyses.liquefaction.soundings import ConeSounding, Sounding
from spettri.analyses.liquefaction.titles import titled
from spettri.base.translations import Words, scripted
from spettri.presentation.blocks import BLANK, Cell, Table, number_cell

_THINNEST_LAYER = 0.2
_MOST_LAYERS = 15
_AT_LEAST = "≥ "


def results_table(result: LiquefactionCheck, words: Words) -> Table:
    """A row for each of `result.assessments`."""
    rows = []
    for check in result.soundings:
        for assessment in check.assessments:
            method = words(f"liquefaction.short_{assessment.method}")
            if len(check.assessments) > 1 and assessment is check.governing:
                method += " ●"
            rows.append([Cell(check.name), Cell(method), *_result_cells(assessment, result, words)])
    header = [
        words("liquefaction.sounding"),
        words("liquefaction.method"),
        scripted("FS_{min}"),
        scripted("I_{L} Iwasaki"),
        words("liquefaction.class"),
        scripted("I_{L} Sonmez"),
        words("liquefaction.class"),
        "LSN",
        words("liquefaction.settlement_heading"),
        words("liquefaction.unknown_heading"),
    ]
    notes = []
    if any(len(check.assessments) > 1 for check in result.soundings):
        notes.append(words("liquefaction.governs_note"))
    if any(one.unknown_thickness for one in result.assessments):
        note = words("liquefaction.unknown_note")
        is_marked = any(cell.text.startswith(_AT_LEAST) for row in rows for cell in row)
        notes.append(note if is_marked else note.removeprefix(_AT_LEAST))
    title = of_case(words("liquefaction.results_table"), result, words)
    return Table("liquefaction_results", title, header, rows, " ".join(notes))


def of_case(title: str, result: LiquefactionCheck, words: Words) -> str:
    """The title, marked if any of the soundings is made up."""
    return titled(
        title, max((check.sounding for check in result.soundings), key=lambda s: s.is_made_up), words
    )


def factor_cell(safety_factor: float | None, required: float, words: Words) -> Cell:
    """To two decimals, on the right side of the required factor. A blank for None."""
    if safety_factor is None:
        return Cell(BLANK)
    return Cell(words.number(shown_factor(safety_factor, required), 2), safety_factor)


def _index_cell(index: float | None, words: Words) -> Cell:
    return number_cell(words, shown_index(index), 2)._replace(value=index)


def _result_cells(assessment: Assessment, result: LiquefactionCheck, words: Words) -> list[Cell]:
    settlement = None if assessment.settlement is None else 100 * assessment.settlement
    return [
        factor_cell(assessment.lowest_safety_factor, result.inputs.required_safety_factor, words),
        _index_cell(assessment.lpi, words),
        _class_cell(assessment.lpi_class, assessment, words),
        _index_cell(assessment.lpi_sonmez, words),
        _class_cell(assessment.sonmez_class, assessment, words),
        number_cell(words, assessment.lsn, 1),
        number_cell(words, settlement, 1),
        number_cell(words, assessment.unknown_thickness, 2),
    ]


def _class_cell(name: str | None, assessment: Assessment, words: Words) -> Cell:
    """Unknown ground could only raise the class."""
    if name is None:
        return Cell(words("liquefaction.undetermined"))
    text = words(f"liquefaction.class_{name}")
    return Cell(_AT_LEAST + text if assessment.unknown_thickness and name != "very_high" else text)


def soundings_table(result: LiquefactionCheck, words: Words) -> Table:
    """What was tested, and how each file was read."""
    rows = [
        [
            Cell(check.name),
            Cell(words(f"liquefaction.kind_{check.sounding.kind}")),
            Cell(check.sounding.file or BLANK),
            Cell(f"{words.number(check.depth[0], 2)} – {words.number(check.depth[-1], 2)}"),
            Cell(f"{words.number(check.test_water_table, 2)} ({_origin(check.water_origin, words)})"),
            Cell(_reading_notes(check.sounding, words)),
        ]
        for check in result.soundings
    ]
    keys = ("sounding", "kind", "file", "depths", "test_water_heading", "read_as")
    header = [words(f"liquefaction.{key}") for key in keys]
    is_assumed = any(check.water_origin == "assumed" for check in result.soundings)
    note = words("liquefaction.test_water_note") if is_assumed else ""
    title = of_case(words("liquefaction.soundings_table"), result, words)
    return Table("liquefaction_soundings", title, header, rows, note)


def _origin(origin: str, words: Words) -> str:
    return words("liquefaction.from_file") if origin == "file" else words(f"origins.{origin}")


def _reading_notes(sounding: Sounding, words: Words) -> str:
    symbols = {"depth_unit": "z", "qc_unit": "q_{c}", "fs_unit": "f_{s}", "u2_unit": "u_{2}"}
    notes = [f"{scripted(symbols[option])} in {unit}" for option, unit in sounding.units.items()]
    if isinstance(sounding, ConeSounding):
        if sounding.rig_constant is not None:
            notes.append(words("liquefaction.from_readings", constant=sounding.rig_constant))
        if sounding.area_ratio is not None:
            notes.append(f"a = {words.number(sounding.area_ratio)} ({_origin(sounding.area_origin, words)})")
    return "; ".join(notes) or BLANK


def sensitivity_table(result: LiquefactionCheck, words: Words) -> Table:
    """Iwasaki's index of each sounding under each variation."""
    changes = list(dict.fromkeys((v.input, v.value) for check in result.soundings for v in check.variations))
    changes.sort()
    rows = []
    for check in result.soundings:
        by_change = {(variation.input, variation.value): variation for variation in check.variations}
        cells = [_variation_cell(check, by_change.get(change), words) for change in changes]
        rows.append([Cell(check.name), _index_cell(check.lpi, words), *cells])
    header = [words("liquefaction.sounding"), words("liquefaction.as_computed")]
    header += [words(f"liquefaction.with_{name}", value=value) for name, value in changes]
    note = words("liquefaction.sensitivity_note", ic=IC_CHANGE, water=WATER_CHANGE)
    if any(check.changes_class(variation) for check in result.soundings for variation in check.variations):
        note += " " + words("liquefaction.class_changes_note")
    title = of_case(words("liquefaction.sensitivity_table"), result, words)
    return Table("liquefaction_sensitivity", title, header, rows, note)


def _variation_cell(check: SoundingCheck, variation: Variation | None, words: Words) -> Cell:
    cell = _index_cell(variation.lpi if variation else None, words)
    if variation and check.changes_class(variation):
        return cell._replace(text=f"* {cell.text}")
    return cell


def layers_table(assessment: Assessment, required: float, words: Words) -> Table | None:
    """The runs of ground that fall short of the safety factor, if there are any. Thin ones are summed."""
    spans = assessment.spans_below(required)
    thickest = sorted(spans, key=lambda span: span.top - span.bottom)[:_MOST_LAYERS]
    listed = sorted(span for span in thickest if span.bottom - span.top > _THINNEST_LAYER - 1e-6)
    if not listed:
        return None
    rows = [
        [
            number_cell(words, span.top, 2),
            number_cell(words, span.bottom, 2),
            number_cell(words, span.bottom - span.top, 2),
            factor_cell(span.lowest_safety_factor, required, words),
        ]
        for span in listed
    ]
    header = [*(words(f"liquefaction.{key}") for key in ("from", "to", "thickness")), scripted("FS_{min}")]
    note = ""
    if len(listed) < len(spans):
        rest = sum(span.bottom - span.top for span in spans if span not in listed)
        note = words("liquefaction.thin_layers", count=len(spans) - len(listed), thickness=rest)
    title = words("liquefaction.layers_table", name=assessment.sounding.name, required=required)
    return Table("liquefaction_layers", titled(title, assessment.sounding, words), header, rows, note)
