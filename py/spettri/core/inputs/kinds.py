"""The kinds of input: how each is read from what a user gives, and written back into a link."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, Protocol

from spettri.base.parsing.numbers import THOUSANDS_UP_TO, is_number, number_text, read_degrees, read_number
from spettri.base.parsing.units import is_same_unit, is_unit, split_unit
from spettri.base.text import folded
from spettri.base.translations import Term
from spettri.errors import InputError, quoted

_ON = ("on", "true", "yes", "1", "si", "vero")
_OFF = ("off", "false", "no", "0", "falso")


class Kind(Protocol):
    """`read` checks what a user gives or raises InputError; `write` gives text that reads back the same."""

    @property
    def control(self) -> str:
        """What a form shows for it."""

    def read(self, value: Any, name: str) -> Any:
        """The checked value. `name` is the input's, for the refusal."""

    def write(self, value: Any) -> str:
        """The value as a link or a project file holds it."""


@dataclass(frozen=True)
class Number:
    """A number within a range, which may be followed by its own unit."""

    low: float
    high: float
    unit: str = ""
    whole: bool = False
    control: str = "number"
    thousands_up_to: float | None = None
    """The largest value that a person could mean by "1.200", if past `high`. The unit sets a default."""

    def read(self, value: object, name: str) -> float:
        try:
            number = self._number(value, name)
        except InputError as fault:
            # The message quotes what was typed, and not what is left of it without its unit.
            fault.parameters["value"] = quoted(value)
            if fault.code == "out_of_range" and self.unit not in ("", "°"):
                raise InputError("units.out_of_range", name, **fault.parameters, unit=self._unit) from fault
            raise
        if not self.whole:
            return number
        if number % 1:
            raise InputError("errors.not_whole", name, value=quoted(value))
        return int(number)

    @property
    def _unit(self) -> Term | str:
        return Term("inputs.unit_years") if self.unit == "years" else self.unit

    def _number(self, value: object, name: str) -> float:
        if isinstance(value, str) and not is_number(value):
            figures, unit = split_unit(value)
            if unit == "%" and self.high == 1 and not self.unit:
                share = read_number(figures, name, -999, 999) / 100
                return read_number(share, name, self.low, self.high)
            if is_same_unit(unit, self.unit):
                value = figures
            elif self.unit and is_unit(unit) and is_number(figures):
                raise InputError("errors.other_unit", name, unit=self._unit)
        return read_number(value, name, self.low, self.high, self._largest_meant())

    def _largest_meant(self) -> float:
        if self.thousands_up_to is None:
            return THOUSANDS_UP_TO.get(self.unit, 0.0)
        return self.thousands_up_to

    def write(self, value: float) -> str:
        return number_text(value)


@dataclass(frozen=True)
class Degrees:
    """A latitude or a longitude, decimal or sexagesimal."""

    unit: str = "°"
    control: str = "number"

    def read(self, value: object, name: str) -> float:
        return read_degrees(value, name)

    def write(self, value: float) -> str:
        return repr(value).removesuffix(".0")


@dataclass(frozen=True)
class Choice:
    """One of a few values, in any letter case and under its usual other names."""

    values: tuple[str, ...] | tuple[int, ...]
    aliases: Mapping[str, str | int] = field(default_factory=dict)
    """Other spellings, as `folded` gives them."""
    prefix: str = ""
    """Words that people put before the value, as a pattern: "classe II"."""
    control: str = "choice"

    def read(self, value: object, name: str) -> str | int:
        text = re.sub(r"[.,]0+$", "", str(value).strip())
        # Folding drops signs and marks, which would turn "-1", "1.2" or "I-II" into another value.
        if not re.search(r"^[-−=\[{]|\d[.,]\d|[+/?<>≤≥]|\bI+\W+[IV]+\b", text[:100], re.IGNORECASE):
            spelling = re.sub(f"^(?:{self.prefix})", "", folded(text[:100]))
            known: dict[str, str | int] = {folded(str(choice)): choice for choice in self.values}
            found = known.get(spelling, self.aliases.get(spelling))
            if found is not None:
                return found
        choices = ", ".join(map(str, self.values))
        raise InputError("errors.not_a_choice", name, value=quoted(value), choices=choices)

    def write(self, value: str | int) -> str:
        return str(value)


@dataclass(frozen=True)
class Switch:
    """On or off, in either language."""

    control: str = "switch"

    def read(self, value: object, name: str) -> bool:
        spelling = str(value).strip().casefold().replace("ì", "i").removesuffix(".0")
        if spelling not in _ON + _OFF:
            raise InputError("errors.not_a_choice", name, value=quoted(value), choices="on, off")
        return spelling in _ON

    def write(self, value: bool) -> str:
        return "on" if value else "off"


@dataclass(frozen=True)
class Text:
    """Free text of at most `longest` characters."""

    longest: int
    control: str = "text"

    def read(self, value: object, name: str) -> str:
        if isinstance(value, Real) and re.fullmatch(r"\d+(\.0)?", str(value)):
            value = str(value).removesuffix(".0")
        if not isinstance(value, str):
            raise InputError("errors.not_text", name, value=quoted(value))
        if len(value) > self.longest:
            raise InputError("errors.text_too_long", name, limit=self.longest)
        return value.strip()

    def write(self, value: str) -> str:
        return value


@dataclass(frozen=True)
class Rows:
    """A small table, given as text, the bytes or path of a file, or a list of rows."""

    reader: Callable[[Any], Any]
    writer: Callable[[Any], str]
    control: str = "table"

    def read(self, value: object, name: str) -> Any:
        return self.reader(value)

    def write(self, value: object) -> str:
        return self.writer(value)


@dataclass(frozen=True)
class Unit(Choice):
    """A unit, also as it is printed: the slash of m/s² does not offer two choices."""

    def read(self, value: object, name: str) -> str | int:
        return super().read(str(value).replace("/", ""), name)
