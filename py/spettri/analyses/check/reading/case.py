"""What a document says of one case."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from spettri.core.inputs.printed.lines import Line
from spettri.core.inputs.printed.symbols import Reading


class Position(NamedTuple):
    """A site's coordinates, in degrees."""

    lat: float
    lon: float
    datum: str | None = None
    margin: float = 0.0
    """How far the true site may be from these figures, in degrees."""
    is_from_nodes: bool = False
    """Found from the printed distances to the grid's nodes."""
    is_swapped: bool = False
    """Printed with the latitude under the longitude's label, and the other way round."""


class Statement(NamedTuple):
    """The value of an input, as the document gives it."""

    name: str
    value: Any
    line: Line | None
    """None for what the user gave."""
    is_in_prose: bool = False
    """In a sentence, which may speak of something else, and not beside a label."""


@dataclass
class PrintedCase:
    """One site with one set of inputs."""

    name: str = ""
    statements: dict[str, list[Statement]] = field(default_factory=dict)
    """By input. A document may contradict itself."""
    readings: list[Reading] = field(default_factory=list)
    earlier_hazard: list[Reading] = field(default_factory=list)
    """That of the cases before it, at a site with no coordinates."""
    velocities: Sequence[Statement] = ()
    """Each Vs,eq of the whole document: which case it belongs to cannot be told."""
    work_mentioned: Statement | None = None
    """The only kind of work that the document's sentences speak of."""
    assertions: Sequence[Statement] = ()
    """What a document with this case alone plainly says of its inputs, before or after the results."""
    replaced: Sequence[Statement | Reading] = ()
    """What was read, and the user has changed or left out."""
    is_ours: bool = False
    """Of a Spettri report, which lists every input that is not at its default."""

    def stated(self, name: str) -> Statement | None:
        """The statement that holds: the last beside a label, or else the sentences' if they agree."""
        statements = self.statements.get(name, [])
        labelled = [statement for statement in statements if not statement.is_in_prose]
        if labelled:
            return labelled[-1]
        if len({statement.value for statement in statements}) == 1:
            return statements[-1]
        return None

    def value(self, name: str, default: Any = None) -> Any:
        """The value that holds."""
        statement = self.stated(name)
        return default if statement is None else statement.value
