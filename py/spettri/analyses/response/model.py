"""From the case's profile to the column of sublayers, keeping track of what had to be assumed."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from spettri.analyses.response.inputs import ResponseInputs
from spettri.analyses.response.own_curves import curve_name, read_curves
from spettri.analyses.response.rules import curves
from spettri.analyses.response.rules.equivalent_linear import Column
from spettri.analyses.response.rules.published import TABLES
from spettri.arrays import Floats, floats
from spettri.base.text import folded
from spettri.core.inputs.attachments import Attachment
from spettri.core.inputs.declared import Inputs
from spettri.errors import InputError, quoted
from spettri.rules.constants import WATER_WEIGHT
from spettri.rules.subsoil import Layer

CURVES = ("darendeli", "menq", *TABLES, "linear")
BEDROCK_DAMPING = 1.0
"""In %."""
MOST_SUBLAYERS = 1000
_PARTS_OF_A_WAVE = 5
_SAME_DEPTH = 0.001
_SPELLINGS = {folded(name): name for name in CURVES} | {"lineare": "linear", "roccia": "rock"}
_SPELLINGS |= {"darendeli2001": "darendeli", "menq2003": "menq"}
_PARAMETERS = {"darendeli": ("pi", "ocr"), "menq": ("uniformity", "d50"), "linear": ("damping",)}
_FALLBACKS = {"unit_weight": "layer_weight", "pi": "layer_pi", "ocr": "layer_ocr"}


class Stratum(NamedTuple):
    """A layer of the model, or its bedrock."""

    number: int
    top: float
    layer: Layer
    """With every value that its curves need."""
    fallbacks: Mapping[str, str]
    """By each property that the profile left blank, the input that gave it; "" for a convention."""
    unused: tuple[str, ...] = ()
    """The properties that were stated, and that its curves have no use for."""
    table: curves.Tabulated | None = None
    """The user's own curves."""

    @property
    def bottom(self) -> float:
        """In m."""
        return self.top + self.layer.thickness

    @property
    def follows_stress(self) -> bool:
        """Whether its curves change with depth, and so with the water table."""
        return self.table is None and self.layer.curve in ("darendeli", "menq")


@dataclass(frozen=True, eq=False)
class Model:
    """The ground as the analysis takes it."""

    strata: tuple[Stratum, ...]
    bedrock: Stratum
    column: Column
    owners: tuple[Stratum, ...]
    """The layer of each sublayer."""
    level: int
    """How many sublayers lie above the output."""
    water_table: float | None

    @property
    def depths(self) -> Floats:
        """Of the top of each sublayer and of the bedrock, in m."""
        return floats([0, *accumulate(self.column.thickness)])

    @property
    def middles(self) -> Floats:
        """The depth of each sublayer's mid-height, in m."""
        return self.depths[:-1] + floats(self.column.thickness) / 2

    @property
    def follows_stress(self) -> bool:
        """Whether the water table and K0 have any bearing."""
        return any(stratum.follows_stress for stratum in self.strata)

    def places_of(self, stratum: Stratum) -> list[int]:
        """Of a layer's sublayers."""
        return [at for at, owner in enumerate(self.owners) if owner is stratum]


def model_of(inputs: Inputs) -> Model:
    """Raises InputError, which names the layer, for a profile that cannot be analysed."""
    own = inputs.of(ResponseInputs)
    soils, rock = _soils_and_rock(inputs.profile or ())
    files = {folded(curve_name(file)) or curve_name(file): file for file in own.own_curves or ()}
    strata = []
    top = 0.0
    for number, layer in enumerate(soils, 1):
        strata.append(_stratum(number, top, layer, own, files))
        top += layer.thickness
    bedrock = _bedrock(len(inputs.profile or ()), top, rock, own)
    if own.response_depth > top + _SAME_DEPTH:
        raise InputError("response.output_in_bedrock", "response_depth", depth=round(top, 2))

    owners = []
    thickness = []
    for stratum in strata:
        parts = _sublayers(stratum, own)
        owners += [stratum] * len(parts)
        thickness += parts
    if len(owners) > MOST_SUBLAYERS:
        raise InputError("response.too_many_sublayers", "profile", count=len(owners), limit=MOST_SUBLAYERS)

    layers = [*(owner.layer for owner in owners), bedrock.layer]
    weights = tuple(layer.unit_weight or 0.0 for layer in layers)
    stresses = _mean_stresses(floats(thickness), floats(weights[:-1]), inputs.water_table, own.k0)
    column = Column(
        thickness=tuple(thickness),
        vs=tuple(layer.vs or 0.0 for layer in layers),
        unit_weight=weights,
        curves=tuple(map(_curve, owners, stresses.tolist())),
        bedrock_damping=(bedrock.layer.damping or 0.0) / 100,
    )
    level = int(np.abs(np.cumsum([0, *thickness]) - own.response_depth).argmin())
    return Model(tuple(strata), bedrock, column, tuple(owners), level, inputs.water_table)


def _soils_and_rock(profile: Sequence[Layer]) -> tuple[Sequence[Layer], Layer]:
    """A last layer that has a thickness, and is no rock, is kept; the same ground goes on below it."""
    if not profile:
        raise InputError("response.profile_needed", "profile")
    for number, layer in enumerate(profile, 1):
        if layer.vs is None:
            raise InputError("response.vs_needed", "profile", layer=number)
    *above, last = profile
    if math.isfinite(last.thickness) and not last.is_bedrock:
        return profile, Layer(math.inf, last.vs, name=last.name, unit_weight=last.unit_weight)
    if not above:
        raise InputError("response.no_soil", "profile")
    return above, last


def _stratum(
    number: int, top: float, layer: Layer, own: ResponseInputs, files: Mapping[str, Attachment]
) -> Stratum:
    spelling = folded(layer.curve) or layer.curve or folded(own.layer_curve)
    table = None
    if layer.curve and spelling in files:
        table = read_curves(files[spelling])
        curve = curve_name(files[spelling])
    elif spelling in _SPELLINGS:
        curve = _SPELLINGS[spelling]
    else:
        choices = ", ".join([*CURVES, *(quoted(curve_name(file)) for file in files.values())])
        raise InputError(
            "response.unknown_curve", "profile", layer=number, name=quoted(layer.curve), choices=choices
        )

    needed = () if table else _PARAMETERS.get(curve, ())
    fallbacks = {} if layer.curve else {"curve": "layer_curve"}
    for name in ("unit_weight", *needed):
        if getattr(layer, name) is not None:
            continue
        if name not in _FALLBACKS:
            raise InputError(f"response.{curve}_needs", "profile", layer=number)
        fallbacks[name] = _FALLBACKS[name]
        layer = layer._replace(**{name: getattr(own, _FALLBACKS[name])})
    return Stratum(number, top, layer._replace(curve=curve), fallbacks, _unused(layer, needed), table)


def _bedrock(number: int, top: float, layer: Layer, own: ResponseInputs) -> Stratum:
    unused = _unused(layer, ("damping",))
    if layer.curve and _SPELLINGS.get(folded(layer.curve)) != "linear":
        unused += ("curve",)
    fallbacks = {}
    if layer.unit_weight is None:
        fallbacks["unit_weight"] = "bedrock_weight" if layer.is_bedrock else "layer_weight"
        layer = layer._replace(unit_weight=getattr(own, fallbacks["unit_weight"]))
    if layer.damping is None:
        fallbacks["damping"] = ""
        layer = layer._replace(damping=BEDROCK_DAMPING)
    return Stratum(number, top, layer._replace(thickness=math.inf, curve="linear"), fallbacks, unused)


def _unused(layer: Layer, needed: Sequence[str]) -> tuple[str, ...]:
    names = [name for parameters in _PARAMETERS.values() for name in parameters]
    return tuple(name for name in names if name not in needed and getattr(layer, name) is not None)


def _sublayers(stratum: Stratum, own: ResponseInputs) -> list[float]:
    """Equal parts of at most a fifth of the shortest wave, with a boundary at the output's depth."""
    thickest = (stratum.layer.vs or 0.0) / (_PARTS_OF_A_WAVE * own.response_frequency)
    edges = [stratum.top, stratum.bottom]
    if stratum.top + _SAME_DEPTH < own.response_depth < stratum.bottom - _SAME_DEPTH:
        edges.insert(1, own.response_depth)
    parts = []
    for upper, lower in pairwise(edges):
        count = max(math.ceil((lower - upper) / thickest - 1e-9), 1)
        parts += [(lower - upper) / count] * count
    return parts


def _mean_stresses(thickness: Floats, weights: Floats, water_table: float | None, k0: float) -> Floats:
    """Effective, at each mid-height, in kPa. With no water table the ground is dry."""
    vertical = np.cumsum(weights * thickness) - weights * thickness / 2
    if water_table is not None:
        middles = np.cumsum(thickness) - thickness / 2
        vertical -= WATER_WEIGHT * np.maximum(middles - water_table, 0)
    return floats(vertical * (1 + 2 * k0) / 3)


def _curve(stratum: Stratum, stress: float) -> curves.Curve:
    layer = stratum.layer
    if stratum.table:
        return stratum.table
    if layer.curve in TABLES:
        return TABLES[layer.curve]
    if layer.curve == "linear":
        return curves.linear((layer.damping or 0.0) / 100)
    if stress < curves.LEAST_STRESS:
        raise InputError("response.no_effective_stress", "profile", layer=stratum.number)
    if layer.curve == "menq":
        return curves.menq(stress, layer.uniformity or 0.0, layer.d50 or 0.0)
    return curves.darendeli(stress, layer.pi or 0.0, layer.ocr or 0.0)
