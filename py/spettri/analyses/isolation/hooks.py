"""Base isolation in the page, the report and the terminal."""

from collections.abc import Mapping, Sequence

from spettri.analyses.context import Context
from spettri.analyses.extension import SiteHooks
from spettri.analyses.hooks import Act, Outcome, SpectrumFile
from spettri.analyses.isolation import ANALYSIS, blocks, chapter
from spettri.analyses.isolation.result import Isolation, isolation_of
from spettri.analyses.passages import example_context, example_opening
from spettri.base.translations import Words
from spettri.presentation.blocks import Text
from spettri.presentation.controls import Control, Controls, ViewPart
from spettri.presentation.parts import Draft

_EXAMPLE = {
    "isolation_period": 2.5,
    "isolation_damping": 15,
    "min_stiffness_ratio": 0.9,
    "weight": 20_000,
    "period": 0.45,
    "height": 13,
    "storeys": 4,
}
_FORMATS = ("etabs", "opensees-tcl", "opensees-py", "txt")
_UNITS = (("g", "g"), ("ms2", "m/s²"))


class IsolationHooks(SiteHooks[Isolation]):
    """What the frame calls for base isolation."""

    def compute(self, context: Context) -> Isolation:
        return isolation_of(context.action)

    def view(self, context: Context, result: Isolation | None) -> list[ViewPart]:
        words = context.words
        if not ANALYSIS.has_data(context.inputs):
            if ANALYSIS.is_begun(context.inputs):
                return [Text(words("isolation.incomplete"))]
            return [
                *example_opening(words("isolation.example"), words),
                *isolation_of(example_context(_EXAMPLE, words).action).blocks(words),
            ]
        if result is None:
            return []
        conclusion, figure, *tables = result.blocks(words)
        return [conclusion, figure, _file_controls(context), *tables]

    def act(self, context: Context, act: Act) -> Outcome:
        if act.action == "show":
            return Outcome(shown={act.argument: act.value})
        return Outcome(spectrum_file=_chosen_file(context))

    def chapter(self, results: Sequence[tuple[str, Isolation]], words: Words, has_names: bool) -> list[Draft]:
        return chapter.chapter(results, words, has_names)

    def summary(self, result: Isolation, words: Words) -> str:
        return f"{blocks.findings(result, words)} {blocks.on_conditions(result, words)}"

    def assumed(self, context: Context) -> Mapping[str, str]:
        assumed = {}
        for name in ("isolation_damping", "min_stiffness_ratio"):
            declared = ANALYSIS.declarations[name]
            if not context.inputs.is_stated(name):
                assumed[name] = declared.kind.write(declared.usual)
        return assumed


def _chosen_file(context: Context) -> SpectrumFile:
    state = context.shown.get("state", "")
    if state not in context.action.states:
        state = context.action.main_state.name
    file_format = context.shown.get("format", _FORMATS[0])
    return SpectrumFile("isolated", state, file_format, context.shown.get("unit", "g"))


def _file_controls(context: Context) -> Controls:
    words = context.words
    chosen = _chosen_file(context)
    states = [(name, name) for name in context.action.states]
    formats = [(name, words(f"page_report.format_{name}")) for name in _FORMATS]
    items = [
        Control("choice", "show", words("results.state"), "state", chosen.state, states),
        Control("choice", "show", words("page_report.format"), "format", chosen.file_format, formats),
        Control("choice", "show", words("isolation.unit"), "unit", chosen.unit, _UNITS),
        Control("button", "download", words("isolation.download")),
    ]
    return Controls("isolation_file", items)


HOOKS = IsolationHooks()
