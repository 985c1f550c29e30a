"""Results are computed here, once, for the page, the report, the workbook and the commands."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from spettri.analyses.analysis import Analysis
from spettri.analyses.context import Context
from spettri.analyses.registry import input_label, of_project
from spettri.base import data
from spettri.base.jobs import Job, as_job, finish
from spettri.base.translations import LANGUAGES, Term, Words
from spettri.core.action.result import SeismicAction
from spettri.core.inputs.attachments import Files
from spettri.core.inputs.declaration import ACTION
from spettri.core.inputs.declared import DECLARATIONS
from spettri.core.inputs.keywords import errors_in_language
from spettri.core.inputs.parse import stated_values
from spettri.errors import InputError, Notice, quoted

_MOST_KEPT = 24
_kept: dict[Hashable, Any] = {}


def result_key(analysis: Analysis, context: Context) -> Hashable:
    """Equal for two cases that have the same result."""
    own = analysis.hooks.depends_on(context)
    if own is not None:
        return analysis.name, own
    if analysis.step == "tools":
        return analysis.name, tuple(sorted(context.shown.items()))
    inputs = context.inputs
    owners = (ACTION, analysis.name, *analysis.also_reads)
    bearing = []
    for name, text in stated_values(inputs).items():
        declared = DECLARATIONS.get(name) or inputs.owned[name].declared
        # Whether an adopted spectrum still holds depends on all that it came from.
        is_underlying = inputs.adopted and (declared.underlies or declared.settles)
        if (declared.owner in owners or is_underlying) and name != "lang":
            bearing.append((name, text))
    return analysis.name, tuple(sorted(bearing))


def result_of(analysis: Analysis, context: Context) -> Job[Any]:
    """The analysis's result for a case, kept for the next to ask."""
    key = result_key(analysis, context)
    if key in _kept:
        result = _kept.pop(key)
    else:
        _fetch_attachments(analysis, context)
        result = yield from as_job(analysis.hooks.compute(context))
    _kept[key] = result
    if len(_kept) > _MOST_KEPT:
        del _kept[next(iter(_kept))]
    return result


def results_of_cases(
    analysis: Analysis, cases: Sequence[tuple[str, SeismicAction]], words: Words
) -> Job[list[tuple[str, Any]]]:
    """The name and result of each case that has data. Among several, a refusal says which it is about."""
    results = []
    for name, action in cases:
        if not analysis.has_data(action.inputs):
            continue
        try:
            result = yield from result_of(analysis, Context.of_action(action, words))
        except InputError as cause:
            if len(cases) == 1:
                raise
            field = input_label(cause.input) if cause.input else Term(analysis.wording("tab"))
            raise InputError("errors.bad_case", name=quoted(name), field=field, cause=cause) from cause
        results.append((name, result))
    return results


def assumed_inputs(action: SeismicAction, analyses: Iterable[Analysis], words: Words) -> dict[str, str]:
    """By input, the text that confirms what a case assumes: in its seismic action, then in the analyses."""
    assumed = {assumption.name: assumption.link_value for assumption in action.assumptions}
    for analysis in analyses:
        if analysis.has_data(action.inputs):
            assumed.update(analysis.hooks.assumed(Context.of_action(action, words)))
    return assumed


def doubts_on_adoption(action: SeismicAction, words: Words) -> list[Notice]:
    """What the case's analyses find against its adopted spectra, or that they could not be run."""
    if not action.adopted_states:
        return []
    doubts = []
    for analysis in of_project():
        if not analysis.doubts_adoption or not analysis.has_data(action.inputs):
            continue
        try:
            result = finish(result_of(analysis, Context.of_action(action, words)))
        except InputError as cause:
            name = Term(analysis.wording("tab"))
            doubts.append(Notice("analyses.adoption_unchecked", "", cause.input, analysis=name, cause=cause))
            continue
        doubts += [warning for warning in result.warnings if warning.code in analysis.doubts_adoption]
    return doubts


def computed(analysis: Analysis, inputs: Mapping[str, object], command: str | None = None) -> Any:
    """For an analysis's library function: its result from keywords, with a command's shorter names too."""
    context = library_context(analysis, inputs, command)
    with errors_in_language(inputs):
        require_data(analysis, context)
        return finish(as_job(analysis.hooks.compute(context)))


def library_context(analysis: Analysis, inputs: Mapping[str, object], command: str | None = None) -> Context:
    """The case that a library function's keywords describe."""
    raw = dict(inputs)
    aliases = next((one.aliases for one in analysis.commands if one.name == command), {})
    for name, alias in aliases.items():
        if alias in raw and name in raw:
            raise InputError("errors.conflict", alias, other=name)
        if alias in raw:
            raw[name] = raw.pop(alias)
    lang = raw.get("lang")
    if lang is not None and str(lang).lower() not in LANGUAGES:
        raise InputError("errors.not_a_choice", "lang", value=quoted(lang), choices=", ".join(LANGUAGES))
    return Context(raw, Words(str(lang).lower() if lang else None))


def has_data(analysis: Analysis, context: Context) -> bool:
    """Whether the analysis has anything to work on. A tool keeps that in `shown`, apart from the case."""
    if analysis.step == "tools" and analysis.data_inputs:
        return any(context.shown.get(name) for name in analysis.data_inputs)
    return analysis.has_data(context.inputs)


def require_data(analysis: Analysis, context: Context) -> None:
    """Refuse a case that gives the analysis nothing to work on."""
    if not has_data(analysis, context):
        raise InputError("analyses.no_data", analysis.data_inputs[0], names=", ".join(analysis.data_inputs))


def _fetch_attachments(analysis: Analysis, context: Context) -> None:
    """In the page, fetching a file begins the job again, so all are fetched before it starts."""
    if analysis.step == "tools" or not data.IN_BROWSER:
        return
    for declared, value in context.inputs.owned.values():
        if isinstance(declared.kind, Files) and declared.owner in (analysis.name, *analysis.also_reads):
            data.fetch_ahead(*(f"attachment/{attachment.hash}" for attachment in value))
