"""What the analyses bring to a project's documents."""

from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from spettri.analyses.analysis import Analysis
from spettri.analyses.registry import of_project
from spettri.analyses.results import results_of_cases
from spettri.base.jobs import Job, finish
from spettri.base.translations import Words
from spettri.presentation.comparison import NamedActions
from spettri.presentation.parts import Draft
from spettri.presentation.sharing import grouped


class Analysed(NamedTuple):
    """An analysis, with the name and result of each case that has data for it."""

    analysis: Analysis
    results: list[tuple[str, Any]]
    case_count: int
    """Of the project, with data for the analysis or not."""

    @property
    def has_names(self) -> bool:
        """Whether the project has several cases."""
        return self.case_count > 1

    def chapter(self, words: Words) -> list[Draft]:
        """The analysis's own passages. Its warnings are printed with the report's."""
        return list(self.analysis.hooks.chapter(self.results, words, self.has_names))

    def summary(self, words: Words) -> list[str]:
        """Its sentences for the first page."""
        sentences = [(name, self.analysis.hooks.summary(result, words)) for name, result in self.results]
        said = self._said_once((name, sentence) for name, sentence in sentences if sentence)
        opening = self.analysis.hooks.summary_opening([result for _, result in self.results], words)
        return [opening, *said] if opening else said

    def credits(self, words: Words) -> list[str]:
        """The sources that its chapter used."""
        return list(self.analysis.hooks.credits([result for _, result in self.results], words))

    def warning_texts(self, words: Words) -> list[str]:
        """What its warnings say."""
        return self._said_once(
            (name, notice.text(words)) for name, result in self.results for notice in result.warnings
        )

    def _said_once(self, named_texts: Iterable[tuple[str, str]]) -> list[str]:
        """Each text once, after the names of its cases unless it is true of all the project's."""
        texts = []
        for names, text in grouped(dict.fromkeys(named_texts)):
            is_of_all = len(names) == self.case_count
            texts.append(text if is_of_all else f"{', '.join(names)} – {text}")
        return texts


def analysing(cases: NamedActions, words: Words, names: Collection[str] | None = None) -> Job[list[Analysed]]:
    """The analyses that have data, or those of them that are named."""
    analysed = []
    for analysis in of_project():
        if names is not None and analysis.name not in names:
            continue
        results = yield from results_of_cases(analysis, cases, words)
        if results:
            analysed.append(Analysed(analysis, results, len(cases)))
    return analysed


def analysed_cases(cases: NamedActions, words: Words, names: Collection[str] | None = None) -> list[Analysed]:
    """The same, at once. The page has run them in steps before, so it finds their results kept."""
    return finish(analysing(cases, words, names))
