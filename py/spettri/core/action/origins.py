"""Whether each value was stated, derived or assumed, and which assumptions a signer should confirm."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from spettri.base.translations import Term, Words, plain
from spettri.core.action.design import Design, frame_of_system
from spettri.core.action.q_guide import relevant_inputs
from spettri.core.action.site import Site
from spettri.core.inputs.declared import DECLARATIONS, in_use
from spettri.rules.behaviour import material_of
from spettri.rules.existing import MASONRY_OVERSTRENGTH

Origin: TypeAlias = Literal["stated", "derived", "assumed"]

# Not the layout: unstated, it gives the lowest αu/α1, which is safe and claims nothing of the building.
_BEHIND_Q = (
    *("existing", "masonry_units", "q_ductile"),
    *("ductility", "regular_plan", "regular_height", "axial_ratio", "demand_ratio"),
)


@dataclass(frozen=True)
class Assumption:
    """An input that nobody stated and that bears on the case's numbers. Stating it takes it off the list."""

    name: str
    """The input."""
    value: Any
    """What is used in its place, as the input would take it."""
    lang: str | None = None

    @property
    def link_value(self) -> str:
        """The text that states this very value in a link or a form."""
        return DECLARATIONS[self.name].kind.write(self.value)

    def text(self, words: Words) -> str:
        """What is assumed, as a phrase of marked text: "Subsoil category A (rock)"."""
        choice = f"choices.{self.name}_{self.value}"
        value = Term(choice) if words.has(choice) else self.value
        return words(f"origins.assumed_{self.name}", value=value)

    @property
    def message(self) -> str:
        """What is assumed, as plain text in the case's language."""
        return plain(self.text(Words(self.lang)))


def values_in_use(design: Design) -> dict[str, Any]:
    """By input, the value that the computation used; None where it used none."""
    inputs = design.inputs
    values = {name: getattr(inputs, name) for name in DECLARATIONS}
    values["cu"] = design.life.cu
    values["soil"] = design.ground.soil or None
    values["topo"] = design.ground.topo
    values["h_ratio"] = design.ground.h_ratio
    values["q"] = design.behaviour.q
    values["qv"] = design.behaviour.qv
    values["period"] = design.period
    if _is_period_from_height(design):
        values["frame"] = in_use(inputs, "frame", frame_of_system(inputs))
    return values


def origins_of(names: Iterable[str], design: Design, site: Site) -> dict[str, Origin]:
    """An input that is neither stated nor worked out from stated ones is assumed, even with no value."""
    is_derived = _derivations(design, site)
    origins: dict[str, Origin] = {}
    for name in names:
        if design.inputs.is_stated(name):
            origins[name] = "stated"
        elif is_derived.get(name):
            origins[name] = "derived"
        else:
            origins[name] = "assumed"
    return origins


def _derivations(design: Design, site: Site) -> dict[str, bool]:
    inputs = design.inputs
    return {
        "lat": site.lat is not None,
        "lon": site.lon is not None,
        "comune": site.lat is not None,
        "island": site.island is not None,
        "hazard": True,
        "cu": inputs.is_stated("use_class"),
        "soil": inputs.profile is not None,
        "topo": inputs.slope_angle is not None,
        "h_ratio": inputs.site_height is not None,
        "q": design.behaviour.guide is not None,
        "qv": material_of(inputs.system or "") == "bridge",
        "period": design.period is not None,
        "frame": frame_of_system(inputs) is not None,
    }


def assumptions_of(design: Design, site: Site) -> tuple[Assumption, ...]:
    """Facts of the site and the work only. Conventions, such as 5 % damping, are not listed."""
    values = values_in_use(design)
    # What the guide to q takes when these are not given.
    values["axial_ratio"] = 0.3
    values["demand_ratio"] = 1.0
    values["overstrength"] = MASONRY_OVERSTRENGTH
    for name in ("masonry_units", "q_ductile"):
        values[name] = DECLARATIONS[name].usual
    origins = origins_of(_inputs_that_bear(design), design, site)
    return tuple(
        Assumption(name, values[name], design.inputs.lang)
        for name in DECLARATIONS
        if origins.get(name) == "assumed"
    )


def _inputs_that_bear(design: Design) -> set[str]:
    inputs = design.inputs
    names = {"vn", "soil", "topo"}
    if inputs.cu is None:
        names.add("use_class")
    if design.ground.topo != "T1":
        names.add("h_ratio")
        if inputs.topo is None:
            names.add("relief")

    if not design.is_earthwork:
        names.add("q")
    if inputs.work == "embedded_wall":
        names.update(("wall_alpha", "wall_beta"))

    if design.behaviour.guide is not None:
        names.update(relevant_inputs(inputs).intersection(_BEHIND_Q))
    if inputs.q is not None:
        names.discard("q_ductile")
    if material_of(inputs.system or "") == "masonry":
        names.discard("ductility")  # Its two classes are the same.
        if inputs.existing:
            names.add("overstrength")  # Unstated, it is the largest allowed.
    if inputs.weight is not None and design.period is not None:
        names.add("regular_height")
    if _is_period_from_height(design):
        names.add("frame")
    return names


def _is_period_from_height(design: Design) -> bool:
    inputs = design.inputs
    return inputs.height is not None and inputs.period is None and inputs.top_displacement is None
