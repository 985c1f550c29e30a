"""Spectra as the files that analysis programs read."""

import io
import math
import textwrap
import zipfile
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from spettri.analyses.context import Context
from spettri.analyses.extension import Curve
from spettri.analyses.registry import own_spectra
from spettri.analyses.results import doubts_on_adoption, require_data, result_of
from spettri.arrays import Floats, floats
from spettri.base.comments import comment_line
from spettri.base.files import file_name
from spettri.base.jobs import finish
from spettri.base.translations import Words, plain
from spettri.core.action.parameters import SPECTRA
from spettri.core.action.result import SITE_RESPONSE, SeismicAction
from spettri.documents.project.model import Project
from spettri.presentation.comparison import NamedActions
from spettri.rules.return_period import STATES
from spettri.rules.spectra import GRAVITY, LONGEST_PERIOD, Shape
from spettri.version import __version__


class Unit(NamedTuple):
    """A unit of acceleration."""

    per_g: float
    symbol: str


FORMATS = {"etabs": ".txt", "opensees-tcl": ".tcl", "opensees-py": ".py", "txt": ".txt"}
UNITS = {"g": Unit(1.0, "g"), "ms2": Unit(GRAVITY, "m/s2")}
NAMES = (*SPECTRA, *own_spectra())
"""The action's spectra, and then those of the analyses, which a case has once it gives them data."""
LAST_PERIOD = 20.0
"""Far past the code's 4 s, because programs take zero, or the last value, for a mode beyond the table."""
# A chord of 1/T² over periods in this ratio lies at most 3/4·ln²(ratio) = 0.15 % above the curve.
_LARGEST_RATIO = 1.045


class Spectrum(NamedTuple):
    """One spectrum of one case."""

    title: str
    case: str
    action: SeismicAction
    state: str
    name: str

    @property
    def tag(self) -> int:
        """For OpenSees: no two spectra of a case share one."""
        return 100 + 10 * (NAMES.index(self.name) + 1) + STATES.index(self.state) + 1

    @property
    def is_adopted(self) -> bool:
        """Whether it comes from a site response analysis, as no vertical one does."""
        return not self.name.startswith("vertical") and self.state in self.action.adopted_states

    @property
    def q(self) -> float | None:
        """The behaviour factor that takes the place of η; None where the spectrum is the elastic one."""
        if not self.name.endswith("design"):
            return None
        behaviour = self.action.design.behaviour
        by_state = behaviour.horizontal if self.name.startswith("horizontal") else behaviour.vertical
        return by_state[STATES.index(self.state)]

    @property
    def exists(self) -> bool:
        """Whether the case has this limit state, and the data of an analysis's spectrum."""
        analysis = own_spectra().get(self.name)
        return self.state in self.action.states and (not analysis or analysis.has_data(self.action.inputs))

    def curve(self, words: Words) -> Curve:
        """Raises InputError if it does not exist."""
        state = self.action.state(self.state)
        if self.name in SPECTRA:
            ordinates = partial(state.spectrum, self.name)
            return Curve(words(f"results.{self.name}"), ordinates, (), (), _damping_note(self, words))
        analysis = own_spectra()[self.name]
        context = Context.of_action(self.action, words)
        require_data(analysis, context)
        curve: Curve = finish(result_of(analysis, context)).curve(state.name, words)
        return curve


def sample_periods(shape: Shape) -> Floats:
    """Straight lines between these stay within 0.2 % of the spectrum. Every corner is among them."""
    start, plateau, tb, tc, td, floor = map(float, shape)
    knots = [0, tb, tc, td, LONGEST_PERIOD, LAST_PERIOD]
    if min(start, plateau) < floor < max(start, plateau):
        knots.append(tb * (floor - start) / (plateau - start))
    curve_start = min(tc, td)
    curve_end = LAST_PERIOD
    if floor > 0:
        meets_floor = min(plateau * curve_start / floor, math.sqrt(plateau * tc * td / floor))
        curve_end = min(max(meets_floor, curve_start), LAST_PERIOD)
    knots = sorted({*knots, curve_end})
    periods = list(knots)
    for low, high in pairwise(knots):
        if curve_start <= low < curve_end:
            steps = math.ceil(math.log(high / low, _LARGEST_RATIO))
            periods += [low * (high / low) ** (step / steps) for step in range(1, steps)]
    return floats(sorted({round(period, 6) for period in periods}))


def spectrum_text(spectrum: Spectrum, file_format: str, unit: str, words: Words) -> bytes:
    """The file of one spectrum. Raises InputError if the case lacks that limit state."""
    curve = spectrum.curve(words)
    shapes = spectrum.action.state(spectrum.state).shapes
    shape = shapes.get(spectrum.name, shapes["horizontal_elastic"])
    sampled = np.union1d(sample_periods(shape), np.round(curve.breaks, 6))
    periods = [f"{period:.6f}" for period in sampled]
    values = [
        np.format_float_positional(value, precision=6, unique=False, fractional=False)
        for value in curve.ordinates(sampled) * UNITS[unit].per_g
    ]
    pairs = [f"{period}\t{value}" for period, value in zip(periods, values, strict=True)]
    notes = [*_notes(spectrum, curve.title, unit, words), *curve.notes]
    if file_format == "etabs":
        notes[2:2] = _etabs_notes(curve.damping_note, unit, words)
        notes.insert(1, words("export.header_lines", count=len(notes) + 1))
        lines = [*(f"$ {comment_line(note)}" for note in notes), *pairs]
    elif file_format == "txt":
        lines = pairs
    else:
        script = _tcl if file_format == "opensees-tcl" else _python
        lines = [*(f"# {comment_line(note)}" for note in notes), *script(spectrum.tag, periods, values)]
    ending = "\n" if file_format.startswith("opensees") else "\r\n"
    return "".join(line + ending for line in lines).encode("ascii")


def _damping_note(spectrum: Spectrum, words: Words) -> str:
    if spectrum.q is None:
        return words("export.etabs_damping", ratio=spectrum.action.inputs.damping / 100)
    return words("export.etabs_damping_design")


def _etabs_notes(damping: str, unit: str, words: Words) -> list[str]:
    """These programs scale a curve from its function's damping to the load case's, and give it no unit."""
    in_metres = GRAVITY / UNITS[unit].per_g
    scale = words(
        "export.etabs_scale", metres=in_metres, centimetres=100 * in_metres, millimetres=1000 * in_metres
    )
    return [words("export.etabs_rescales"), damping, scale]


def _rows(text: str) -> list[str]:
    return textwrap.wrap(text, 100, initial_indent="    ", subsequent_indent="    ")


def _tcl(tag: int, periods: list[str], values: list[str]) -> list[str]:
    return [
        *("set spectrum_periods {", *_rows(" ".join(periods)), "}"),
        *("set spectrum_values {", *_rows(" ".join(values)), "}"),
        f"set spectrum_tag {tag}",
        "timeSeries Path $spectrum_tag -time $spectrum_periods -values $spectrum_values",
    ]


def _python(tag: int, periods: list[str], values: list[str]) -> list[str]:
    return [
        "import openseespy.opensees as ops",
        "",
        *("spectrum_periods = [", *_rows(", ".join(periods)), "]"),
        *("spectrum_values = [", *_rows(", ".join(values)), "]"),
        f"spectrum_tag = {tag}",
        'ops.timeSeries("Path", spectrum_tag, "-time", *spectrum_periods, "-values", *spectrum_values)',
    ]


def _notes(spectrum: Spectrum, kind: str, unit: str, words: Words) -> Iterator[str]:
    """The first two lines hold no user's text: Python would look there for the name of an encoding."""
    action = spectrum.action
    state = action.states[spectrum.state]
    yield f"Spettri {__version__}, NTC {action.inputs.code}: {kind}, {state.name}"
    yield words("export.columns", unit=UNITS[unit].symbol, last=LAST_PERIOD)
    names = " - ".join(filter(None, (spectrum.title, spectrum.case)))
    if names:
        yield names
    if action.site.lat is not None:
        yield f"WGS84 {action.site.lat:.6f} N {action.site.lon:.6f} E"
    q = spectrum.q or 1
    yield (
        f"{action.ground_label(state)}, ST = {state.st:.3f}, TR = {state.tr:.0f}, ag = {state.ag:.4f} g, "
        f"F0 = {state.rock_f0:.3f}, Tc* = {state.tc_star:.3f} s, xi = {action.inputs.damping:g} %, "
        f"q = {q:.4g}"
    )
    if spectrum.is_adopted:
        shape = {name: getattr(state, name) for name in ("amax", "f0", "tb", "tc", "td")}
        yield words("adoption.file_note", **{name: f"{value:.4f}" for name, value in shape.items()})
    yield from _remarks(action, words)


def _remarks(action: SeismicAction, words: Words) -> Iterator[str]:
    if action.assumptions:
        assumed = "; ".join(assumption.text(words) for assumption in action.assumptions)
        yield f"{words('origins.assumptions')}: {assumed}"
    for warning in (*action.warnings, *doubts_on_adoption(action, words)):
        yield f"{words('results.warning')}: {warning.text(words)}"


def spectrum_file_name(spectrum: Spectrum, file_format: str, unit: str, words: Words) -> str:
    """It tells the case, the limit state, the spectrum and the unit."""
    analysis = own_spectra().get(spectrum.name)
    kind = words(analysis.wording("spectrum_file") if analysis else f"export.{spectrum.name}")
    program = "etabs" if file_format == "etabs" else ""
    source = SITE_RESPONSE if spectrum.is_adopted else ""
    parts = (spectrum.case or spectrum.title, spectrum.state, source, kind, unit, program)
    return file_name(*parts, suffix=FORMATS[file_format])


def spectra_zip(
    project: Project,
    cases: NamedActions,
    file_format: str,
    unit: str,
    words: Words,
    link: str,
    states: Sequence[str] = STATES,
    names: Sequence[str] = NAMES,
) -> bytes:
    """Among several cases each file's name starts with its case's number, so no two names can meet."""
    notes = [
        f"Spettri {__version__}",
        project.title,
        words("export.columns", unit=UNITS[unit].symbol, last=LAST_PERIOD),
    ]
    if file_format == "etabs":
        notes.append(words("export.etabs_rescales"))
        notes.append(words("export.etabs_see_files"))
    notes.append("")
    asked = [
        Spectrum("", "", action, state, name) for (_, action), state, name in product(cases, states, names)
    ]
    if not any(spectrum.exists for spectrum in asked):
        asked[0].curve(words)  # Refuses, and says what is missing.

    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, (case, action) in enumerate(cases, 1):
            label = project.cases[0].name
            if len(cases) > 1:
                digits = len(str(len(cases)))
                label = f"{number:0{digits}d} {case}"
            for state, name in product(states, names):
                spectrum = Spectrum(project.title, label, action, state, name)
                if spectrum.exists:
                    content = spectrum_text(spectrum, file_format, unit, words)
                    archive.writestr(spectrum_file_name(spectrum, file_format, unit, words), content)
            prefix = f"{label} - " if label else ""
            notes += [prefix + plain(remark) for remark in _remarks(action, words)]
        archive.writestr(words("export.readme"), "\r\n".join([*notes, "", link, ""]).encode("utf-8-sig"))
    return output.getvalue()
