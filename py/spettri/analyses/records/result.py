"""The accelerograms of one case."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from spettri.analyses.context import Context
from spettri.analyses.hooks import AnalysisResult
from spettri.analyses.records import figures, tables
from spettri.analyses.records.case import case_suite, case_target, is_response_input, refuse_artificial
from spettri.analyses.records.checks import suite_notices
from spettri.analyses.records.exports import FORMATS, motions_zip, scaled_motion
from spettri.analyses.records.generation import generate_suite
from spettri.analyses.records.inputs import UNIT, RecordInputs
from spettri.analyses.records.rules.compatibility import DAMPING, Compatibility
from spettri.analyses.records.rules.oscillator import pseudo_acceleration
from spettri.analyses.records.sentences import target_sentence, verdict_sentence
from spettri.analyses.records.slides import Sliding, sliding_notices, sliding_of
from spettri.analyses.records.suite import Member, Suite
from spettri.arrays import Floats
from spettri.base.jobs import Job, Progress, within
from spettri.base.translations import Term, Words
from spettri.core.inputs.kinds import Choice
from spettri.errors import InputError, Notice
from spettri.presentation.blocks import Block, Table, Text

_NEED_A_SITE = ("scaling", "max_scale", "choose", "record_state", "record_target", "match_from", "match_to")


@dataclass(frozen=True, repr=False, eq=False)
class Accelerograms(AnalysisResult):
    """A set of records, with its check against the site's spectrum if there is a site."""

    suite: Suite
    damping: float
    """In %, of `spectra`. The check is always made at 5 %."""
    spectra: tuple[Floats, ...]
    """Of each scaled record, in g, at `periods`."""
    sliding: Sliding | None
    warnings: tuple[Notice, ...]
    lang: str
    reasons: str = ""
    """The user's own words on the choice, for the report."""
    is_response_input: bool = False
    """Whether the case's site response takes this same set."""

    @property
    def periods(self) -> Floats:
        """In s."""
        return self.suite.periods

    @property
    def records(self) -> tuple[Member, ...]:
        """Each has `scale`, the scaled `acceleration` in g, and the `record` as it was read."""
        return self.suite.members

    @property
    def compatibility(self) -> Compatibility | None:
        """The check of §3.2.3.6; None with no site."""
        return self.suite.compatibility

    def brief(self) -> str:
        """The number of records, and whether they fit the site's spectrum."""
        count = "1 record" if len(self.records) == 1 else f"{len(self.records)} records"
        if self.compatibility is None:
            return count
        verdict = "compatible" if self.compatibility.compatible else "not compatible"
        return f"{count}, {verdict}"

    def as_zip(self, file_format: str = "txt", unit: str = "g", lang: str | None = None) -> bytes:
        """The scaled records, one file each: txt, sap2000, opensees-tcl or opensees-py, in g, ms2 or cms2."""
        words = Words(lang or self.lang)
        file_format = str(Choice(tuple(FORMATS)).read(file_format, "file_format"))
        motions = [scaled_motion(member, words) for member in self.records]
        return motions_zip(motions, file_format, str(UNIT.read(unit, "unit")), words, self.file_notes(words))

    def file_notes(self, words: Words) -> list[str]:
        """What every exported file says of its set."""
        if self.suite.target is None:
            return []
        return [target_sentence(self.suite.target, words), verdict_sentence(self.suite, words)]

    def blocks(self, words: Words) -> list[Block]:
        blocks: list[Block] = [
            tables.records_table(self.suite, words),
            tables.measures_table(self.suite, words),
        ]
        if self.suite.target is None:
            blocks.append(tables.spectra_table(self.suite, self.spectra, self.damping, words, is_brief=True))
        else:
            blocks.append(Text(target_sentence(self.suite.target, words)))
            blocks.append(tables.check_table(self.suite, words))
            blocks.append(Text(verdict_sentence(self.suite, words)))
        blocks.append(figures.spectra_figure(self.suite, words))
        if self.sliding:
            blocks.append(tables.sliding_table(self.suite, self.sliding, words))
        return blocks

    def rows(self, words: Words) -> list[Table]:
        found = [
            block
            for block in self.blocks(words)
            if isinstance(block, Table) and block.id != "records_spectra"
        ]
        return [*found, tables.spectra_table(self.suite, self.spectra, self.damping, words)]

    def as_json(self) -> dict[str, Any]:
        """A record's `pga` is that of its file; its `psa` and other measures are scaled."""
        return {
            "periods": self.periods.tolist(),
            "damping": self.damping,
            "records": [_record_json(*pair) for pair in zip(self.records, self.spectra, strict=True)],
            "mean_psa": np.mean(self.spectra, axis=0).tolist(),
            "compatibility": _compatibility_json(self.suite),
            "sliding": self.sliding.as_json() if self.sliding else None,
            "warnings": [notice.as_json() for notice in self.warnings],
        }


def _record_json(member: Member, spectrum: Floats) -> dict[str, Any]:
    record = member.record
    measures = member.measures._asdict()
    return {
        "name": record.name,
        "dt": record.dt,
        "pga": record.pga,
        "scale": member.scale,
        "psa": spectrum.tolist(),
        "kind": member.kind,
        "samples": len(record.acceleration),
        "scaled_pga": measures.pop("pga"),
        **measures,
        **{name: None if value == "" else value for name, value in record.origin._asdict().items()},
    }


def _compatibility_json(suite: Suite) -> dict[str, Any] | None:
    target = suite.target
    found = suite.compatibility
    if target is None or found is None:
        return None
    return found._asdict() | {
        "band": list(found.band),
        "period_range": list(found.period_range),
        "kind": suite.kind,
        "state": target.state,
        "component": target.component,
        "soil": target.soil,
        "topo": target.topo,
        "target_psa": target.ordinates(suite.periods).tolist(),
        "mean_psa": suite.mean_psa.tolist(),
    }


def checked_records(context: Context) -> Job[Accelerograms]:
    """The result of the case's own files."""
    inputs = context.inputs.of(RecordInputs)
    target = case_target(context) if context.has_site else None
    suite, skipped = yield from within(case_suite(context, target), 0, 0.9)
    notices = [*suite_notices(suite), *skipped, *_unused_notices(context, inputs)]
    sliding = None
    if inputs.critical_acceleration is not None:
        refuse_artificial(suite, "critical_acceleration")
        if inputs.record_component == "vertical":
            raise InputError("records.vertical_sliding", "critical_acceleration")
        limit = None if inputs.sliding_limit is None else inputs.sliding_limit / 100
        sliding = yield from within(sliding_of(suite, inputs.critical_acceleration, limit), 0.9, 0.95)
        notices += sliding_notices(sliding)
        if target and (target.soil, target.topo) != (context.action.soil, context.action.topo):
            notices.append(Notice("records_warnings.sliding_on_rock", "§7.11.3.5.2", "record_target"))
    result: Accelerograms = yield from _result(context, suite, sliding, notices)
    return replace(result, is_response_input=is_response_input(context))


def generated_records(context: Context) -> Job[Accelerograms]:
    """An artificial set for the case's site. The case's own files play no part."""
    inputs = context.inputs.of(RecordInputs)
    work = generate_suite(
        case_target(context), inputs.record_count, inputs.record_seed, inputs.record_duration
    )
    suite = yield from within(work, 0, 0.95)
    return (yield from _result(context, suite, None, suite_notices(suite)))


def with_site_warnings(result: Accelerograms, context: Context) -> Accelerograms:
    """For the terminal and the library. The page and the report give the site's warnings themselves."""
    if not context.has_site:
        return result
    try:
        of_site = context.action.warnings
    except InputError:
        # The target was then that of rock, which needs no category and no adopted spectrum.
        of_site = context.rock.warnings
    return replace(result, warnings=(*result.warnings, *of_site))


def _result(
    context: Context, suite: Suite, sliding: Sliding | None, notices: list[Notice]
) -> Job[Accelerograms]:
    inputs = context.inputs.of(RecordInputs)
    damping = context.inputs.damping if inputs.record_damping is None else inputs.record_damping
    spectra = []
    for member in suite.members:
        if damping == DAMPING:
            spectra.append(member.psa)
        else:
            spectra.append(pseudo_acceleration(member.acceleration, member.record.dt, suite.periods, damping))
            yield Progress(0.95)
    lang = context.words.lang
    warnings = tuple(notice.in_language(lang) for notice in notices)
    return Accelerograms(suite, damping, tuple(spectra), sliding, warnings, lang, inputs.record_reasons or "")


def _unused_notices(context: Context, inputs: RecordInputs) -> list[Notice]:
    unused = []
    if not context.has_site:
        for name in _NEED_A_SITE:
            if context.inputs.is_stated(name) and getattr(inputs, name) != "none":
                unused.append((name, "no_site"))
    elif inputs.max_scale is not None and inputs.scaling == "none":
        unused.append(("max_scale", "no_scaling"))
    if inputs.sliding_limit is not None and inputs.critical_acceleration is None:
        unused.append(("sliding_limit", "no_critical"))
    notices = []
    for name, reason in unused:
        label = Term(f"records_inputs.{name}")
        lacking = Term(f"records_warnings.{reason}")
        notices.append(Notice("records_warnings.record_input_unused", "", name, label=label, lacking=lacking))
    return notices
