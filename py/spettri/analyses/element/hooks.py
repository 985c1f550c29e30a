"""Non-structural elements in the page, the report and the terminal."""

from collections.abc import Mapping, Sequence

from spettri.analyses.context import Context
from spettri.analyses.element import ANALYSIS, blocks, chapter
from spettri.analyses.element.floor import method_in_use, uses_heights
from spettri.analyses.element.inputs import ElementInputs
from spettri.analyses.element.result import Element, element_of
from spettri.analyses.extension import SiteHooks
from spettri.analyses.passages import example_context, example_opening
from spettri.base.translations import Words
from spettri.presentation.blocks import Block, Text
from spettri.presentation.parts import Draft

_EXAMPLE = {
    "element_method": "frame",
    "height": 12,
    "period": 0.45,
    "element_height": 10.5,
    "element_period": 0.12,
    "element_weight": 25,
    "element_kind": "wall",
}


class ElementHooks(SiteHooks[Element]):
    """What the frame calls for a non-structural element."""

    def compute(self, context: Context) -> Element:
        return element_of(context.action)

    def view(self, context: Context, result: Element | None) -> list[Block]:
        words = context.words
        if ANALYSIS.has_data(context.inputs):
            return result.blocks(words) if result else []
        # Under the user's own weight, the example's force would be read as their result.
        if ANALYSIS.is_begun(context.inputs):
            return [Text(words("element.incomplete"))]
        return [
            *example_opening(words("element.example"), words),
            *element_of(example_context(_EXAMPLE, words).action).blocks(words),
        ]

    def chapter(self, results: Sequence[tuple[str, Element]], words: Words, has_names: bool) -> list[Draft]:
        return chapter.chapter(results, words, has_names)

    def summary(self, result: Element, words: Words) -> str:
        return blocks.findings(result, words)

    def assumed(self, context: Context) -> Mapping[str, str]:
        action = context.inputs
        inputs = action.of(ElementInputs)
        assumed = {}
        if inputs.element_method is None:
            assumed["element_method"] = method_in_use(action)
        if inputs.element_height is None and action.height is not None and uses_heights(action):
            assumed["element_height"] = ANALYSIS.declarations["element_height"].kind.write(action.height)
        if inputs.element_q is None and inputs.element_kind is None:
            assumed["element_q"] = "1"
        return assumed


HOOKS = ElementHooks()
