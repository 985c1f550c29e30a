"""What an analysis declares of itself. Page, report and terminal read this before loading any of it."""

import importlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from spettri.core.inputs.declaration import Declaration, declarations_of
from spettri.core.inputs.declared import Inputs

if TYPE_CHECKING:
    from spettri.analyses.hooks import Hooks


@dataclass(frozen=True)
class FormGroup:
    """Inputs that stand together at the top of the analysis's view: its own, or the seismic action's."""

    names: tuple[str, ...]
    title: str = ""
    """An entry of the analysis's `_inputs` catalogue."""
    is_collapsed: bool = False
    """Whether it stays closed until it is opened, or one of its inputs is stated. It needs a title."""
    is_below: bool = False
    """Whether it comes after the results."""


@dataclass(frozen=True, kw_only=True)
class Command:
    """A subcommand. Its wording is `<name>` and `<name>_examples` in the analysis's `_inputs` catalogue."""

    name: str
    usage: str
    files: str | None = None
    """The input that takes the positional FILE arguments."""
    inputs: tuple[str, ...] | None = None
    """Which inputs, of any analysis, are its flags. All of its own analysis's, if None."""
    action_inputs: tuple[str, ...] | None = None
    """Which of the seismic action's inputs are its flags. All, if None."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """By input, a shorter name that it also has here, as a flag and as a keyword."""
    output_suffixes: tuple[str, ...] = ()
    """What `-o` may write; with none, the command has no `-o`."""


@dataclass(frozen=True, kw_only=True)
class ResultColumns:
    """Columns that a batch's result gains once its rows may have one of some inputs."""

    when: tuple[str, ...]
    numbers: tuple[str, ...] = ()
    texts: tuple[str, ...] = ()
    shown: tuple[str, ...] = ()
    """Those that the page's list and a workbook's first sheet show too.

    In the `_inputs` catalogue `column_<name>` is the title of each, and `column_<name>_<text>` words a text.
    """


@dataclass(frozen=True, kw_only=True)
class SiteExtension:
    """Makes an analysis a part of `spettri site` and `seismic_action`. See `spettri.analyses.extension`."""

    uses: tuple[str, ...] = ()
    """The action's inputs that it reads, and that the action must then not call unused."""
    spectrum: str = ""
    """The name under which its result's `curve` is written among the spectrum files."""
    columns: tuple[ResultColumns, ...] = ()
    """With any, its inputs are also batch columns, and its hooks have `compute_rows`."""
    rows_agree_in: tuple[str, ...] = ()
    """The action's inputs that `compute_rows` reads as one value for all its rows."""


@dataclass(frozen=True, kw_only=True)
class Analysis:
    """Its wording `tab`, `intro` and `section` is in its catalogue `<name>_inputs`."""

    name: str
    """Of its folder, its view and its section of the report."""
    step: Literal["action", "ground", "structure", "tools"]
    """Where its view is found in the page. A tool has no chapter, and neither reads the project nor adds
    to it: its inputs are keys of `Context.shown`."""
    inputs: type
    """The frozen dataclass that declares its inputs."""
    form: tuple[FormGroup, ...] = ()
    data_inputs: tuple[str, ...] = ()
    """It has data once any of these is stated; always, if there are none."""
    also_reads: tuple[str, ...] = ()
    """The other analyses whose inputs bear on its result."""
    chapter_after: str | None = None
    """The section that its chapter follows. A section of its own name is continued instead."""
    left_out_of_printed_link: tuple[str, ...] = ()
    """Long inputs that change no number."""
    doubts_adoption: tuple[str, ...] = ()
    """The codes of its warnings that bear on an adopted spectrum, and so go into the spectrum files."""
    commands: tuple[Command, ...] = ()
    extends_site: SiteExtension | None = None

    @cached_property
    def declarations(self) -> dict[str, Declaration]:
        """Its inputs, by name."""
        declarations = declarations_of(self.inputs, self.name)
        if self.extends_site is None:
            return declarations
        for name, declared in declarations.items():
            if name in self.data_inputs:
                declarations[name] = declared._replace(uses=self.extends_site.uses)
            else:
                declarations[name] = declared._replace(needs=self.data_inputs)
        return declarations

    @property
    def batch_columns(self) -> tuple[ResultColumns, ...]:
        """Empty unless its inputs are batch columns."""
        return self.extends_site.columns if self.extends_site else ()

    @cached_property
    def hooks(self) -> "Hooks[Any]":
        """What it does. Asking for this loads the analysis."""
        hooks: Hooks[Any] = importlib.import_module(f"spettri.analyses.{self.name}.hooks").HOOKS
        return hooks

    def has_data(self, inputs: Inputs) -> bool:
        """Whether a case has given it anything to work on."""
        given = [inputs.owned[name] for name in self.data_inputs if name in inputs.owned]
        # A switch that is stated to be off gives it nothing.
        return not self.data_inputs or any(one.value is not False for one in given)

    def is_begun(self, inputs: Inputs) -> bool:
        """Whether a case states any of its inputs, be they too few for a result."""
        return any(inputs.is_stated(name) for name in self.declarations)

    def wording(self, entry: str) -> str:
        """The key of an entry that is needed before the analysis is loaded."""
        return f"{self.name}_inputs.{entry}"
