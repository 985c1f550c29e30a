"""What an analysis does. Its `hooks.py` subclasses `Hooks`, and names an instance `HOOKS`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from spettri.analyses.context import Context
from spettri.base import display
from spettri.base.jobs import Job
from spettri.base.translations import Words
from spettri.core.inputs.attachments import Attachment
from spettri.errors import InputError, Notice, quoted
from spettri.presentation.blocks import Block, Figure, Table
from spettri.presentation.controls import ViewPart
from spettri.presentation.parts import Draft, Note
from spettri.presentation.tables import table_columns

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class AnalysisResult(ABC):
    """What every analysis returns. The page and the report share one, so it words nothing until asked.

    A dataclass keeps the short `repr` with `@dataclass(frozen=True, repr=False)`.
    """

    warnings: tuple[Notice, ...]

    @abstractmethod
    def as_json(self) -> dict[str, Any]:
        """Unrounded, in g, m, s and kN, with `warnings`."""

    @abstractmethod
    def blocks(self, words: Words) -> Sequence[Block]:
        """Its main tables and figures, as the terminal and a notebook show them."""

    def rows(self, words: Words) -> Sequence[Table]:
        """Its numbers in full, for the workbook and for CSV."""
        return ()

    def to_dataframe(self, table: int | str = 0) -> "display.DataFrame":
        """One table of its numbers, by place or by id, under English headings with units. Needs pandas."""
        words = Words("en")
        tables = self.rows(words) or [block for block in self.blocks(words) if isinstance(block, Table)]
        return display.data_frame(table_columns(_chosen(tables, table, "table")))

    def plot(self, figure: int | str = 0) -> "Axes":
        """Draw one of its figures, by place or by id, on a new matplotlib figure; return the first axes."""
        words = self._words()
        figures = [block for block in self.blocks(words) if isinstance(block, Figure)]
        axes: Axes = display.notebook().plot_figure(_chosen(figures, figure, "figure"), words)
        return axes

    def brief(self) -> str:
        """Its main numbers in a few English words, for its `repr`."""
        return ""

    def _words(self) -> Words:
        return Words(getattr(self, "lang", None))

    def _repr_html_(self) -> str:
        words = self._words()
        return str(display.notebook().blocks_html(self.blocks(words), self.warnings, words))

    def __repr__(self) -> str:
        facts = [self.brief()]
        if self.warnings:
            codes = dict.fromkeys(warning.code for warning in self.warnings)
            facts.append(f"warnings: {' '.join(codes)}")
        return f"{type(self).__name__}({', '.join(filter(None, facts))})"


_Shown = TypeVar("_Shown", Table, Figure)


def _chosen(blocks: Sequence[_Shown], wanted: int | str, name: str) -> _Shown:
    if not blocks:
        raise InputError("library.nothing_to_show", name)
    for place, block in enumerate(blocks):
        if wanted in (place, block.id):
            return block
    choices = ", ".join(f"{place} ({block.id})" for place, block in enumerate(blocks))
    raise InputError("errors.not_a_choice", name, value=quoted(wanted), choices=choices)


Result = TypeVar("Result", bound=AnalysisResult)


class Act(NamedTuple):
    """The user's use of a control."""

    action: str
    argument: str = ""
    value: str = ""
    """What was typed or chosen; of a switch, "on" or "off"."""
    files: tuple[Attachment, ...] = ()


class SpectrumFile(NamedTuple):
    """One spectrum of the case, as a file for an analysis program."""

    name: str
    state: str
    file_format: str
    unit: str


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """What the page does in answer to an `Act`."""

    inputs: Mapping[str, str] = field(default_factory=dict)
    """Changes to the case, as one step of undo. An empty value takes an input away."""
    attachments: Sequence[Attachment] = ()
    """New files, with their bytes, to which `inputs` refers."""
    shown: Mapping[str, str] = field(default_factory=dict)
    """Changes to `Context.shown`."""
    download: tuple[str, bytes] | None = None
    """A file's name and bytes."""
    spectrum_file: SpectrumFile | None = None
    """A download that the page's own writer makes."""
    note: tuple[str, Note] | None = None
    """A file's name, and what the frame writes in it as a Word document."""
    dialog: tuple[str, Sequence[Block]] | None = None
    """A title and what goes under it."""
    project: Mapping[str, Any] | None = None
    """Another project to open, with the fields of the project file."""
    message: str = ""
    event: str = ""
    """Tells another view of the page, which listens for `spettri:<event>` on the document."""
    data: Any = None
    """For a caller that is not a control."""


@dataclass(frozen=True, kw_only=True)
class Output:
    """What a command prints and writes."""

    json: Callable[[], Mapping[str, Any]]
    """Called only for `--format json`."""
    blocks: Sequence[Block]
    warnings: Sequence[Notice]
    rows: Sequence[Table] | Callable[[], Sequence[Table]] = ()
    """For `--format csv`; a function, if they are long to make."""
    file: bytes | None = None
    """For `-o`."""
    note: Note | None = None
    """For `-o`, in place of `file`: the frame writes it as a Word document."""
    status: int = 0


class Hooks(ABC, Generic[Result]):
    """Only `compute` is required. Bad input is refused with InputError, as everywhere."""

    @abstractmethod
    def compute(self, context: Context) -> Result | Job[Result]:
        """The result of a case that has data. Long work is a generator: see `spettri.base.jobs`."""

    def depends_on(self, context: Context) -> Hashable:
        """All that the result depends on. If None: its inputs, the action's, and what it `also_reads`."""
        return None

    def view(self, context: Context, result: Result | None) -> Sequence[ViewPart]:
        """What the page shows under the inputs and warnings.

        There is no result while the case has no data, or if `compute` refused it: controls that would mend
        the fault, such as a file's unit, belong here then too.
        """
        return result.blocks(context.words) if result else ()

    def example(self, context: Context) -> Outcome:
        """The worked example. A view with no data offers it, if the analysis has one."""
        raise NotImplementedError

    @property
    def has_example(self) -> bool:
        """Whether `example` is overridden."""
        return type(self).example is not Hooks.example

    def act(self, context: Context, act: Act) -> Outcome | Job[Outcome]:
        """Answer a control of the view. `yield from results.result_of(…)` gives the result on show."""
        raise NotImplementedError(act.action)

    def chapter(
        self, results: Sequence[tuple[str, Result]], words: Words, has_names: bool
    ) -> Sequence[Draft]:
        """Its chapter, from the named cases that have data. `has_names` says that the project has several."""
        return ()

    def summary_opening(self, results: Sequence[Result], words: Words) -> str:
        """What the first page says once, before the `summary` of each case."""
        return ""

    def summary(self, result: Result, words: Words) -> str:
        """One sentence for the report's first page, if it has a conclusion."""
        return ""

    def credits(self, results: Sequence[Result], words: Words) -> Sequence[str]:
        """The sources of the data and methods that its chapter used."""
        return ()

    def acts(self, words: Words) -> Sequence[str]:
        """The decrees that its chapter follows, other than the NTC and their Circolare."""
        return ()

    def provenance(self, words: Words) -> Sequence[str]:
        """How far its formulas were checked against their sources, for the report's annex on the program."""
        return ()

    def assumed(self, context: Context) -> Mapping[str, str]:
        """By input, the value assumed, of those that the signer should confirm before a report is written."""
        return {}

    def run_command(self, command: str, context: Context, suffix: str | None) -> Output | None:
        """For a command that does more than print the result. `suffix` is that of `-o`, if it is given."""
        return None
