"""Site response in the page, the report and the terminal."""

from collections.abc import Hashable, Sequence

from spettri.analyses.context import Context
from spettri.analyses.hooks import Act, Hooks, Outcome, Output
from spettri.analyses.records import ANALYSIS as RECORDS
from spettri.analyses.records.download import zip_content, zip_download
from spettri.analyses.records.pool import OPTIONS
from spettri.analyses.response import ANALYSIS, chapter, view
from spettri.analyses.response.adoption import adopted_text
from spettri.analyses.response.case import asked_states, site_response_of, with_site_warnings
from spettri.analyses.response.example import example
from spettri.analyses.response.inputs import ResponseInputs
from spettri.analyses.response.model import model_of
from spettri.analyses.response.result import SiteResponse
from spettri.analyses.results import result_of
from spettri.base.jobs import Job, as_job, finish
from spettri.base.translations import Words
from spettri.core.inputs.parse import stated_values
from spettri.presentation.blocks import Text
from spettri.presentation.controls import ViewPart
from spettri.presentation.parts import Draft
from spettri.rules.return_period import STATES


class ResponseHooks(Hooks[SiteResponse]):
    """What the frame calls for site response."""

    def compute(self, context: Context) -> Job[SiteResponse]:
        return site_response_of(context)

    def depends_on(self, context: Context) -> Hashable:
        """Any input, since the runs of the records, which are all that is long, are kept on their own."""
        return tuple(sorted(stated_values(context.inputs).items()))

    def view(self, context: Context, result: SiteResponse | None) -> list[ViewPart]:
        return view.view(context, result)

    def example(self, context: Context) -> Outcome:
        return example(context)

    def act(self, context: Context, act: Act) -> Job[Outcome]:
        if act.action == "show":
            return Outcome(shown={act.argument: act.value})
        if act.action in ("set", "target", *OPTIONS):
            return (yield from as_job(RECORDS.hooks.act(context, act)))
        if act.action == "try_example":
            return example(context)
        if act.action == "start":
            return Outcome(inputs={"response_states": ",".join(asked_states(context) or ["SLV"])})
        if act.action == "state":
            return _state_switched(context, act.argument, act.value == "on")
        if act.action == "drop":
            return Outcome(inputs={"adopted": _adopted_but(context, act.argument)})

        result: SiteResponse = yield from result_of(ANALYSIS, context)
        if act.action == "adopt":
            return _adopted(context, result, act.argument.split(","))
        return Outcome(download=zip_download(context, result, context.words("response.zip_name")))

    def chapter(
        self, results: Sequence[tuple[str, SiteResponse]], words: Words, has_names: bool
    ) -> list[Draft]:
        return chapter.chapter(results, words, has_names)

    def summary(self, result: SiteResponse, words: Words) -> str:
        return chapter.summary(result, words)

    def credits(self, results: Sequence[SiteResponse], words: Words) -> list[str]:
        return chapter.credits(results, words)

    def assumed(self, context: Context) -> dict[str, str]:
        model = model_of(context.inputs)
        names = {
            source for stratum in (*model.strata, model.bedrock) for source in stratum.fallbacks.values()
        }
        if model.follows_stress:
            names.add("k0")
        own = context.inputs.of(ResponseInputs)
        assumed = [
            name for name in ANALYSIS.declarations if name in names and not context.inputs.is_stated(name)
        ]
        return {name: ANALYSIS.declarations[name].kind.write(getattr(own, name)) for name in assumed}

    def run_command(self, command: str, context: Context, suffix: str | None) -> Output:
        """`-o` takes the output records."""
        from spettri.analyses.response.processes import core_count

        words = context.words
        result = with_site_warnings(finish(site_response_of(context, core_count())), context)
        blocks = result.blocks(words)
        waiting = [name for name in result.offered if name not in result.adopted_states]
        if waiting:
            blocks.append(Text(words("response.how_to_adopt", states=",".join(result.states))))
            blocks.append(Text(f'--adopted="{result.adoption(*result.offered)}"'))
        return Output(
            json=result.as_json,
            blocks=blocks,
            warnings=result.warnings,
            rows=lambda: result.rows(words),
            file=zip_content(context, result) if suffix else None,
        )


def _adopted_but(context: Context, state: str) -> str:
    return adopted_text(spectrum for spectrum in context.inputs.adopted or () if spectrum.state != state)


def _state_switched(context: Context, state: str, is_on: bool) -> Outcome:
    """A state that is no longer analysed is no longer adopted."""
    asked = set(asked_states(context)) - {state}
    if is_on:
        asked.add(state)
    inputs = {"response_states": ",".join(name for name in STATES if name in asked)}
    if is_on or all(spectrum.state != state for spectrum in context.inputs.adopted or ()):
        return Outcome(inputs=inputs)
    inputs["adopted"] = _adopted_but(context, state)
    return Outcome(inputs=inputs, message=context.words("response.dropped", state=state))


def _adopted(context: Context, result: SiteResponse, states: Sequence[str]) -> Outcome:
    result.adoption(*states)  # Refuses a state that has no spectrum to offer.
    text = adopted_text([*(context.inputs.adopted or ()), *(result.offered[state] for state in states)])
    return Outcome(inputs={"adopted": text})


HOOKS = ResponseHooks()
