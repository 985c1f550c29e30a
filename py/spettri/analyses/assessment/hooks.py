"""The assessment in the page, the report, the terminal and a batch."""

from collections.abc import Mapping, Sequence

from spettri.analyses.assessment import ANALYSIS, chapter, sentences, view
from spettri.analyses.assessment.inputs import AssessmentInputs
from spettri.analyses.assessment.result import Assessment, assessment_of
from spettri.analyses.assessment.stock import assess, row_results
from spettri.analyses.context import Context
from spettri.analyses.extension import RowResults, SiteHooks, SiteRows
from spettri.base.translations import Words
from spettri.presentation.blocks import Block, Text
from spettri.presentation.parts import Draft


class AssessmentHooks(SiteHooks[Assessment]):
    """What the frame calls for the assessment of an existing structure."""

    def compute(self, context: Context) -> Assessment:
        return assessment_of(context.action)

    def compute_rows(self, rows: SiteRows) -> RowResults:
        return row_results(assess(rows))

    def view(self, context: Context, result: Assessment | None) -> list[Block]:
        if ANALYSIS.has_data(context.inputs):
            return result.blocks(context.words) if result else []
        if ANALYSIS.is_begun(context.inputs):
            return [Text(context.words("assessment.incomplete"))]
        return view.example_blocks(context.words)

    def chapter(
        self, results: Sequence[tuple[str, Assessment]], words: Words, has_names: bool
    ) -> list[Draft]:
        return chapter.chapter(results, words, has_names)

    def summary_opening(self, results: Sequence[Assessment], words: Words) -> str:
        return chapter.summary_opening(results, words)

    def summary(self, result: Assessment, words: Words) -> str:
        return " ".join([*sentences.findings(result, words), *sentences.on_intervention(result, words)])

    def acts(self, words: Words) -> list[str]:
        return [words("assessment_report.act")]

    def assumed(self, context: Context) -> Mapping[str, str]:
        inputs = context.inputs.of(AssessmentInputs)
        assumed = {}
        if inputs.capacity_kind is None:
            assumed["capacity_kind"] = "amax"
        # With CU stated the action does not ask for the class, which §8.4.2 still needs.
        is_class_unasked = context.inputs.cu is not None and not context.inputs.is_stated("use_class")
        if inputs.intervention == "improvement" and is_class_unasked:
            assumed["use_class"] = context.inputs.use_class
        return assumed


HOOKS = AssessmentHooks()
