"""The check in the page and the terminal."""

from collections.abc import Hashable
from functools import partial
from pathlib import PurePath

from spettri.analyses.check import ANALYSIS, blocks, tables, view
from spettri.analyses.check.checking import checking, given_corrections
from spettri.analyses.check.example import example_text
from spettri.analyses.check.result import ReportCheck
from spettri.analyses.context import Context
from spettri.analyses.hooks import Act, Hooks, Outcome, Output
from spettri.analyses.results import has_data, result_of
from spettri.base.files import file_name
from spettri.base.jobs import Job, finish
from spettri.base.translations import Term
from spettri.core.inputs.attachments import Attachment, attach, references_in, references_text
from spettri.core.inputs.declared import DECLARATIONS
from spettri.core.inputs.kinds import Number
from spettri.errors import InputError
from spettri.presentation.blocks import Text
from spettri.presentation.controls import ViewPart

_STATUS = {"agrees": 0, "differs": 1, "unread": 2}
_PRINTED_VALUE = Number(0, 50_000)


class CheckHooks(Hooks[ReportCheck]):
    """What the frame calls for the check of a report."""

    def compute(self, context: Context) -> Job[ReportCheck]:
        file = references_in(context.shown["document"])[0]
        given = given_corrections(context.inputs)
        return checking(
            file, lambda case: given | view.corrections_in(context.shown, case), context.words.lang
        )

    def depends_on(self, context: Context) -> Hashable:
        bearing = [item for item in context.shown.items() if item[0] not in ("case", "filter") and item[1]]
        return context.words.lang, tuple(sorted(bearing))

    def view(self, context: Context, result: ReportCheck | None) -> list[ViewPart]:
        return view.view(context, result)

    def example(self, context: Context) -> Outcome:
        words = context.words
        return _opening(attach(words("check.example_name"), example_text(words).encode()), context)

    def act(self, context: Context, act: Act) -> Job[Outcome]:
        words = context.words
        match act.action:
            case "file" if len(act.files) > 1:
                raise InputError("check.one_file")
            case "file":
                return _opening(act.files[0], context)
            case "paste" if act.value.strip():
                return _opening(
                    attach(words("check.pasted_name"), act.value.encode(errors="replace")), context
                )
            case "paste" | "wait":
                return Outcome()
            case "clear":
                return Outcome(shown=dict.fromkeys(context.shown, ""))
            case "case":
                return Outcome(shown={"case": act.argument.partition(":")[2], "filter": ""})
            case "filter":
                return Outcome(shown={"filter": act.value})
            case "correct":
                return _correcting(act)
        result = yield from result_of(ANALYSIS, context)
        if act.action == "note":
            name = file_name(words("check.note_file"), PurePath(result.name).stem, suffix=".docx")
            return Outcome(note=(name, blocks.note(result, words)))
        return _as_project(result, context)

    def run_command(self, command: str, context: Context, suffix: str | None) -> Output:
        """The warnings stand among the findings."""
        if not has_data(ANALYSIS, context):
            raise InputError("check.no_file")
        result = finish(self.compute(context))
        words = context.words
        return Output(
            json=result.as_json,
            blocks=result.blocks(words),
            warnings=(),
            rows=partial(result.rows, words),
            note=blocks.note(result, words) if suffix else None,
            status=_STATUS[result.verdict],
        )


def _opening(file: Attachment, context: Context) -> Outcome:
    """Another document, without the corrections of the last."""
    return Outcome(shown={**dict.fromkeys(context.shown, ""), "document": references_text([file])})


def _correcting(act: Act) -> Outcome:
    name = act.argument.partition(":")[2]
    text = act.value.strip()
    kind = DECLARATIONS[name].kind if name in DECLARATIONS else _PRINTED_VALUE
    try:
        if text and text != "-":
            kind.read(text, name)
    except InputError as cause:
        label = Term(f"inputs.{name}" if name in DECLARATIONS else "check.printed")
        raise InputError("check.bad_correction", label=label, cause=cause) from cause
    if text == "-" and name in DECLARATIONS:
        text = ""
    return Outcome(shown={f"{view.CORRECTION}:{act.argument}": text})


def _as_project(result: ReportCheck, context: Context) -> Outcome:
    """The stated inputs, and so the right results: not the document's mistakes."""
    words = context.words
    cases = []
    for at, case in enumerate(result.cases):
        inputs = {}
        for name, value in case.inputs.items():
            inputs[name] = value if isinstance(value, str) else DECLARATIONS[name].kind.write(value)
        is_named = len(result.cases) > 1
        cases.append({"name": tables.case_name(result, at, words) if is_named else "", "inputs": inputs})
    sentences = []
    if states := blocks.adopted_states(result):
        sentences.append(words("check.opened_simplified", states=states))
    if inferred := blocks.inferred_inputs(result, words):
        sentences.append(words("check.opened_inferred", inputs=inferred))
    if sentences:
        # The project differs from the document: a passing message could go unseen.
        dialog = words("check.open_project"), [Text(sentence) for sentence in sentences]
        return Outcome(project={"cases": cases}, dialog=dialog)
    return Outcome(project={"cases": cases}, message=words("check.opened"))


HOOKS = CheckHooks()
