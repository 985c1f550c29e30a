"""The accelerograms in the page, the report and the terminal."""

from collections.abc import Hashable, Sequence

from spettri.analyses.context import Context
from spettri.analyses.hooks import Act, Hooks, Outcome, Output
from spettri.analyses.records import ANALYSIS, chapter, sentences, view
from spettri.analyses.records.case import case_target, is_response_input
from spettri.analyses.records.download import zip_content, zip_download
from spettri.analyses.records.example import example_files, example_target
from spettri.analyses.records.exports import motion_text, scaled_motion, target_text
from spettri.analyses.records.inputs import RecordInputs
from spettri.analyses.records.pool import OPTIONS, read_entries
from spettri.analyses.records.result import (
    Accelerograms,
    checked_records,
    generated_records,
    with_site_warnings,
)
from spettri.analyses.results import require_data, result_of
from spettri.base import data
from spettri.base.files import file_name
from spettri.base.jobs import Job, finish
from spettri.base.parsing.numbers import number_text
from spettri.base.translations import Words
from spettri.core.inputs.attachments import attach, references_text
from spettri.errors import InputError
from spettri.presentation.blocks import Block, Text
from spettri.presentation.controls import ViewPart
from spettri.presentation.parts import Draft
from spettri.presentation.sharing import said_once

_GENERATED = "generated"
"""The option that marks a file as one that the page made, and may make anew."""


class RecordHooks(Hooks[Accelerograms]):
    """What the frame calls for the accelerograms."""

    def compute(self, context: Context) -> Job[Accelerograms]:
        return checked_records(context)

    def depends_on(self, context: Context) -> Hashable:
        """The target stands for the site, and for the isolation period that another analysis owns."""
        inputs = context.inputs
        stated = tuple(name for name in ANALYSIS.declarations if inputs.is_stated(name))
        own = (inputs.of(RecordInputs), stated, inputs.damping, is_response_input(context))
        if not context.has_site:
            return own
        if inputs.is_stated("critical_acceleration"):
            return own, case_target(context), context.action.soil, context.action.topo
        # A site with no category is refused its own action, but has that of rock.
        return own, case_target(context)

    def view(self, context: Context, result: Accelerograms | None) -> list[ViewPart]:
        return view.view(context, result)

    def example(self, context: Context) -> Outcome:
        data.require("fft")
        target = case_target(context) if context.has_site else example_target()
        files = [attach(*file) for file in finish(example_files(target, context.words))]
        inputs = {"records": references_text(files)}
        if context.has_site:
            inputs |= {"scaling": "spectrum", "choose": "7"}
        return Outcome(inputs=inputs, attachments=files)

    def act(self, context: Context, act: Act) -> Job[Outcome]:
        if act.action in OPTIONS:
            return _file_option_set(context, act)
        if act.action == "set":
            kind = ANALYSIS.declarations[act.argument].kind
            text = kind.write(kind.read(act.value, act.argument)) if act.value.strip() else ""
            return Outcome(inputs={act.argument: text})
        if act.action == "show":
            return Outcome(shown={"record": act.value})
        if act.action == "target":
            target = case_target(context)
            name = file_name(context.words("records_page.target_file"), target.state, suffix=".csv")
            return Outcome(download=(name, target_text(target)))
        if act.action == "generate":
            return (yield from _generated(context))
        result = yield from result_of(ANALYSIS, context)
        return Outcome(download=zip_download(context, result, context.words("records_inputs.tab")))

    def chapter(
        self, results: Sequence[tuple[str, Accelerograms]], words: Words, has_names: bool
    ) -> list[Draft]:
        parts = said_once(results, words, chapter.passage, depends_on=id)
        if not has_names:
            return parts
        return [Text(words("records.of_cases", names=", ".join(name for name, _ in results))), *parts]

    def summary(self, result: Accelerograms, words: Words) -> str:
        if result.compatibility is None:
            return ""
        text = sentences.verdict_sentence(result.suite, words)
        if result.sliding:
            text = f"{text} {sentences.sliding_sentence(result.suite, result.sliding, words)}"
        return text

    def credits(self, results: Sequence[Accelerograms], words: Words) -> list[str]:
        credits = [words("records.credit_spectrum")]
        if any(result.sliding for result in results):
            credits.append(words("records.credit_sliding"))
        return credits

    def assumed(self, context: Context) -> dict[str, str]:
        target = case_target(context)
        values = {}
        # The limit states of a site response are the user's own choice.
        if not is_response_input(context):
            values["record_state"] = target.state
        if target.structure_period is None:
            values["match_from"] = number_text(target.period_range[0])
            values["match_to"] = number_text(target.period_range[1])
        return {name: text for name, text in values.items() if not context.inputs.is_stated(name)}

    def run_command(self, command: str, context: Context, suffix: str | None) -> Output:
        """`-o` takes the records as a zip file, or the target spectrum as CSV, which needs no record."""
        words = context.words
        file = target_text(case_target(context)) if suffix == ".csv" else None
        if file and not ANALYSIS.has_data(context.inputs):
            sentence = Text(sentences.target_sentence(case_target(context), words))
            return Output(json=lambda: {"warnings": []}, blocks=[sentence], warnings=(), file=file)
        if command == "generate":
            result = finish(generated_records(context))
        else:
            require_data(ANALYSIS, context)
            result = finish(result_of(ANALYSIS, context))
        result = with_site_warnings(result, context)
        blocks: list[Block] = result.blocks(words)
        if suffix == ".zip":
            file = zip_content(context, result)
        elif suffix == ".csv":
            blocks.append(Text(words("records.target_written")))
        elif command == "generate":
            blocks.append(Text(words("records.nothing_written")))
        return Output(
            json=result.as_json, blocks=blocks, warnings=result.warnings, rows=result.rows(words), file=file
        )


def _file_option_set(context: Context, act: Act) -> Outcome:
    files = list(context.inputs.of(RecordInputs).records or ())
    at = int(act.argument)
    kind = OPTIONS[act.action]
    try:
        value = kind.read(act.value, "records") if act.value.strip() else None
    except InputError as cause:
        raise InputError("records.bad_option", name=files[at].name, cause=cause) from cause
    # A file is in use unless it says otherwise.
    is_usual = value is None or value is True
    files[at] = files[at].with_options(**{act.action: None if is_usual else kind.write(value)})
    return Outcome(inputs={"records": references_text(files)})


def _generated(context: Context) -> Job[Outcome]:
    """The new set takes the place of the one made before. The user's own files stay, out of use."""
    data.require("fft")
    words = context.words
    entries = yield from read_entries(context.inputs.of(RecordInputs))
    result = yield from generated_records(context)
    files = []
    for member in result.records:
        content = motion_text(scaled_motion(member, words), "txt", "g", words)
        files.append(attach(f"{member.record.name}.txt", content, **{_GENERATED: "on"}))
    own = []
    for entry in entries:
        if not (entry.is_example or entry.file.option(_GENERATED)):
            own.append(entry.file.with_options(use="off"))
    inputs = {"records": references_text([*files, *own]), "scaling": "", "choose": "", "max_scale": ""}
    message = words("records_page.generated_beside" if own else "records_page.generated", count=len(files))
    return Outcome(inputs=inputs, attachments=files, message=message)


HOOKS = RecordHooks()
