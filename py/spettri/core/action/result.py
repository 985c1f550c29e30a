"""The seismic action of one case, from its inputs."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from spettri.base import display
from spettri.core.action.checks import q_prime, site_notices
from spettri.core.action.design import Design, design_of
from spettri.core.action.origins import (
    Assumption,
    Origin,
    assumptions_of,
    origins_of,
    values_in_use,
)
from spettri.core.action.parameters import state_parameters, state_shapes
from spettri.core.action.site import Site, site_of
from spettri.core.action.state import LimitState, limit_states, spectrum_name
from spettri.core.action.structure import Liquefaction, Structure, liquefaction_of, structure_of
from spettri.core.inputs.declared import DECLARATIONS, Inputs
from spettri.core.inputs.parse import unknown_input
from spettri.errors import Notice
from spettri.rules.return_period import SHORTEST_TR, STATES
from spettri.site.hazard.curve import HazardCurve, HazardRow
from spettri.version import __version__

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SITE_RESPONSE = "RSL"
"""In place of a category: risposta sismica locale."""


@dataclass(frozen=True, repr=False)
class SeismicAction:
    """The seismic action of one case: `action.states["SLV"].horizontal_design(0.4)`."""

    design: Design
    """What follows from the inputs alone: life, ground, behaviour factors and period."""
    site: Site
    """The position, the municipality and the grid's nodes."""
    states: dict[str, LimitState]
    """By name: "SLO", "SLD", "SLV" and "SLC", less any `missing_states`."""
    structure: Structure
    """The base shear, and the simplifications that the site allows."""
    liquefaction: Liquefaction
    """Whether the liquefaction check may be left out."""
    hazard_at_tr: HazardRow | None
    """At the `tr` input, if there is one."""
    warnings: tuple[Notice, ...]
    """What the user should know of these numbers."""

    @property
    def inputs(self) -> Inputs:
        """The checked inputs, as attributes."""
        return self.design.inputs

    @property
    def vr(self) -> float:
        """The reference period VR, in years (§2.4.3)."""
        return self.design.life.vr

    @property
    def hazard(self) -> HazardCurve:
        """ag, F0 and Tc* on flat rock by return period: `action.hazard.at(475).ag`."""
        return self.site.hazard

    @property
    def soil(self) -> str:
        """The subsoil category in use, "A" to "E"; empty for a site with adopted spectra and none."""
        return self.design.ground.soil

    @property
    def adopted_states(self) -> tuple[str, ...]:
        """The limit states whose horizontal spectrum comes from a site response analysis."""
        return tuple(name for name, state in self.states.items() if state.adopted)

    @property
    def simplified_states(self) -> tuple[str, ...]:
        """The limit states whose horizontal spectrum comes from the subsoil category."""
        return tuple(name for name, state in self.states.items() if not state.adopted)

    def subsoil_label(self, state: LimitState) -> str:
        """The category, or "RSL" where the state's spectrum is adopted."""
        return SITE_RESPONSE if state.adopted else self.soil

    def ground_label(self, state: LimitState) -> str:
        """Such as "C-T1", or "RSL-T1"."""
        return f"{self.subsoil_label(state)}-{self.topo}"

    @property
    def topo(self) -> str:
        """The topographic category in use, "T1" to "T4"."""
        return self.design.ground.topo

    @property
    def missing_states(self) -> tuple[str, ...]:
        """The limit states that the user's own hazard rows do not cover, or that have no spectrum."""
        return tuple(name for name in STATES if name not in self.states)

    @property
    def main_state(self) -> LimitState:
        """SLV, or if it is missing the severest state that there is."""
        if "SLV" in self.states:
            return self.states["SLV"]
        return list(self.states.values())[-1]

    def state(self, name: str) -> LimitState:
        """A limit state by name, in any letter case. Raises InputError if it is unknown or missing."""
        return self.states[name]

    def origin(self, name: str) -> Origin:
        """Whether an input's value was "stated", "derived" from stated ones, or "assumed"."""
        if name not in DECLARATIONS and name not in self.inputs.owned:
            raise unknown_input(name, "", DECLARATIONS)
        return origins_of([name], self.design, self.site)[name]

    @property
    def origins(self) -> dict[str, Origin]:
        """The origin of every input that has a value."""
        values = values_in_use(self.design)
        return origins_of(
            [name for name, value in values.items() if value is not None], self.design, self.site
        )

    @property
    def assumptions(self) -> tuple[Assumption, ...]:
        """The assumed inputs that bear on this case's numbers, for the signer to confirm."""
        return assumptions_of(self.design, self.site)

    def as_json(self) -> dict[str, Any]:
        """Unrounded, with accelerations in g. Its "inputs" give the same numbers again."""
        survey = self.design.ground.survey
        return {
            "version": __version__,
            "inputs": self._inputs_in_use(),
            "origins": self.origins,
            "assumptions": [assumption.name for assumption in self.assumptions],
            "vr": self.vr,
            "site": self.site.as_json(),
            "hazard": [row._asdict() for row in self.hazard],
            "hazard_at_tr": self.hazard_at_tr._asdict() if self.hazard_at_tr else None,
            "states": {name: state.as_json() for name, state in self.states.items()},
            "missing_states": list(self.missing_states),
            "subsoil": survey.as_json() if survey else None,
            "structure": self.structure.as_json(),
            "liquefaction": self.liquefaction.as_json(),
            "warnings": [notice.as_json() for notice in self.warnings],
        }

    def to_dataframe(self) -> "display.DataFrame":
        """A row for each limit state, under the names of `LimitState`, in g, s and m. Needs pandas."""
        rows = [{"state": name, **state.as_row()} for name, state in self.states.items()]
        return display.data_frame(rows, index="state")

    def plot(self, spectrum: str = "horizontal_design", state: str | None = None) -> "Axes":
        """Draw one spectrum at every limit state, or at one, on a new matplotlib figure; return its axes."""
        shown = "all" if state is None else self.states[state].name
        axes: Axes = display.notebook().plot_action(self, spectrum_name(spectrum), shown)
        return axes

    def _repr_html_(self) -> str:
        return str(display.notebook().action_html(self))

    def __repr__(self) -> str:
        state = self.main_state
        facts = [
            f"VR = {self.vr:g} years",
            self.ground_label(state),
            f"{state.name} ag = {state.ag:.3f} g",
            f"amax = {state.amax:.3f} g",
        ]
        if self.site.comune:
            facts.insert(0, self.site.comune.label)
        if self.warnings:
            codes = dict.fromkeys(warning.code for warning in self.warnings)
            facts.append(f"warnings: {' '.join(codes)}")
        return f"SeismicAction({', '.join(facts)})"

    def _inputs_in_use(self) -> dict[str, Any]:
        values = values_in_use(self.design)
        # Given back, these would override the inputs that they follow from.
        for name in ("cu", "period", "frame"):
            values[name] = getattr(self.inputs, name)
        declarations = dict(DECLARATIONS)
        for name, (declared, value) in self.inputs.owned.items():
            declarations[name] = declared
            values[name] = value
        return {
            name: declarations[name].kind.write(value) if isinstance(value, tuple) else value
            for name, value in values.items()
            if value is not None
        }


def compute(inputs: Inputs, with_place: bool = True) -> SeismicAction:
    """Without `with_place` the municipality is not looked up."""
    design = design_of(inputs)
    site = site_of(inputs, with_place)
    hazard = site.hazard.values_of_states(design.life.tr)
    if inputs.adopted:
        # Most cases adopt nothing, and start sooner without this.
        from spettri.core.action import adoption

        parameters, shapes = adoption.adopted_parameters(design, hazard)
    else:
        parameters = state_parameters(design, hazard)
        shapes = state_shapes(design, parameters)
    states = limit_states(design, parameters, shapes, hazard)

    notices = [*site.notices]
    if states.missing:
        names = ", ".join(states.missing)
        periods = ", ".join(f"{tr:.0f}" for tr in states.missing.values())
        notices.append(Notice("checks.states_missing", "§3.2.1", "hazard", states=names, periods=periods))
    notices += design.notices
    notices += site_notices(design, parameters, shapes)
    if inputs.adopted:
        notices = adoption.with_adoption_notices(notices, design, states)

    at_tr = None if inputs.tr is None else site.hazard.at(inputs.tr)
    if at_tr and at_tr.tr < site.hazard[0].tr == SHORTEST_TR:
        exponent = site.hazard.scaling_exponent()
        notices.append(Notice("checks.tr_below_30", "D.M. 65/2017, All. A", "tr", tr=at_tr.tr, b=exponent))
    largest_q = None
    if any(notice.code == "slv_below_sld" for notice in notices):
        largest_q = q_prime(design, parameters)

    return SeismicAction(
        design=design,
        site=site,
        states=states,
        structure=structure_of(design, site, states, largest_q),
        liquefaction=liquefaction_of(design, states.get("SLV")),
        hazard_at_tr=at_tr,
        warnings=tuple(notice.in_language(inputs.lang) for notice in notices),
    )
