"""When a site response analysis is not to be trusted. Each warning names its layer or its record."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from spettri.analyses.context import Context
from spettri.analyses.records.checks import USUAL_COUNT
from spettri.analyses.records.pool import listed
from spettri.analyses.response.inputs import ResponseInputs
from spettri.analyses.response.model import Model, Stratum
from spettri.analyses.response.own_curves import curve_name
from spettri.analyses.response.rules.curves import Tabulated
from spettri.analyses.response.rules.equivalent_linear import MOST_ITERATIONS, PLAIN_FROM
from spettri.analyses.response.runs import PERIODS
from spettri.analyses.response.state import StateResponse
from spettri.arrays import floats
from spettri.base.translations import LANGUAGES, Term, Words
from spettri.core.inputs.adopted import DOUBTS
from spettri.errors import Notice, quoted

_METHOD = "C7.11.3.1.2.3"
# The Circolare's limit is 1 to 2 %. Well before it, equivalent-linear and nonlinear results begin to part.
_UNFIT_STRAIN = 0.02
_LARGE_STRAIN = 0.01
_NOTABLE_STRAIN = 0.004
_LEAST_F0 = 2.2
_NOTABLE_SHORTFALL = 1.1
_DEEP_CUT = 1.4


def is_example(model: Model) -> bool:
    """Whether any layer still has the name that the worked example gave it."""
    marks = tuple(Words(lang)("response.example_mark") for lang in LANGUAGES)
    return any(stratum.layer.name.endswith(marks) for stratum in model.strata)


def doubts_of(state: StateResponse) -> tuple[str, ...]:
    """Those of DOUBTS that apply."""
    found = state.suite.compatibility
    applies = {
        "example": bool(state.suite.names_of("example")) or is_example(state.model),
        "not_converged": not all(record.converged for record in state.records),
        "large_strain": state.most_strained.max_strain > _LARGE_STRAIN,
        "no_bedrock": not state.model.bedrock.layer.is_bedrock,
        "few_records": len(state.records) < USUAL_COUNT,
        "incompatible": found is not None and not found.compatible,
    }
    return tuple(doubt for doubt in DOUBTS if applies[doubt])


def _numbers(strata: Sequence[Stratum]) -> str:
    return listed(list(dict.fromkeys(str(stratum.number) for stratum in strata)), 12)


def model_notices(context: Context, model: Model) -> Iterator[Notice]:
    """On the ground as it was modelled."""
    inputs = context.inputs
    if is_example(model):
        yield Notice("response_warnings.example_profile", "", "profile")
    rock = model.bedrock
    if not rock.layer.is_bedrock:
        depth = round(rock.top, 2)
        yield Notice(
            "response_warnings.no_bedrock", "C7.11.3.1.2.1", "profile", depth=depth, vs=rock.layer.vs
        )
    if inputs.unstable_ground:
        yield Notice("response_warnings.unstable_column", _METHOD, "unstable_ground")
    if model.follows_stress and model.water_table is None:
        yield Notice("response_warnings.dry_ground", "", "water_table")

    everything = (*model.strata, rock)
    for name in ("unit_weight", "pi"):
        assumed = [
            one for one in everything if name in one.fallbacks and not inputs.is_stated(one.fallbacks[name])
        ]
        if assumed:
            label = Term(f"response.property_{name}")
            yield Notice(
                "response_warnings.property_assumed", "", "profile", name=label, layers=_numbers(assumed)
            )
    for name in dict.fromkeys(name for stratum in everything for name in stratum.unused):
        layers = _numbers([stratum for stratum in everything if name in stratum.unused])
        label = Term(f"response.property_{name}")
        yield Notice("response_warnings.property_unused", "", "profile", name=label, layers=layers)


def setting_notices(context: Context, model: Model) -> Iterator[Notice]:
    """On how the analysis was run, and on what it leaves out."""
    inputs = context.inputs
    own = inputs.of(ResponseInputs)
    used = {stratum.layer.curve for stratum in model.strata if stratum.table}
    idle = [quoted(file.name) for file in own.own_curves or () if curve_name(file) not in used]
    if idle:
        yield Notice("response_warnings.curves_unused", "", "own_curves", names=listed(idle))
    if own.response_tolerance / 100 >= PLAIN_FROM:
        yield Notice(
            "response_warnings.loose_tolerance", "", "response_tolerance", value=own.response_tolerance
        )
    if inputs.reference_depth and not inputs.is_stated("response_depth"):
        yield Notice(
            "response_warnings.output_at_surface", "", "response_depth", depth=inputs.reference_depth
        )
    if not context.has_site:
        yield Notice("response_warnings.records_unchecked", "§7.11.3.1", "comune")
    elif context.rock.topo != "T1":
        ground = context.rock.design.ground
        yield Notice("response_warnings.not_level", "C7.11.3.1.2.1", "topo", topo=ground.topo, st=ground.st)


def state_notices(state: StateResponse, period: float | None) -> Iterator[Notice]:
    """On one state's results. `period` is the structure's."""
    yield from _convergence(state)
    yield from _strains(state)
    yield from _ends_of_curves(state)
    shape = state.regularised
    if not shape.has_plateau:
        yield Notice("response_warnings.no_plateau", "", None, state=state.name, tc=shape.tc, td=shape.td)
        return
    if shape.f0 < _LEAST_F0:
        yield Notice("response_warnings.low_f0", "§3.2.3.2.1", None, state=state.name, f0=shape.f0)
    pga = float(state.mean_psa[0])
    if pga > _NOTABLE_SHORTFALL * shape.amax:
        yield Notice(
            "response_warnings.amax_below_mean", "", None, state=state.name, amax=shape.amax, pga=pga
        )
    cut, at = state.largest_cut
    if cut > _DEEP_CUT:
        yield Notice(
            "response_warnings.peak_cut",
            "C3.2.3.1",
            None,
            state=state.name,
            excess=100 * (cut - 1),
            period=at,
        )
    if period is not None and period <= PERIODS[-1]:
        ratio = float(np.interp(period, PERIODS, state.mean_psa) / shape.ordinates(floats(period)))
        if ratio > _NOTABLE_SHORTFALL:
            numbers = {"period": period, "excess": 100 * (ratio - 1)}
            yield Notice(
                "response_warnings.mean_above_regularised", "C3.2.3.1", None, state=state.name, **numbers
            )


def shared_motion_notices(states: Sequence[StateResponse]) -> Iterator[Notice]:
    """On limit states that were given the very same input, as they are when nothing is scaled."""
    by_motion = defaultdict(list)
    for state in states:
        motion = frozenset((record.name, record.scale) for record in state.records)
        by_motion[motion].append(state)
    for sharing in by_motion.values():
        # States whose return periods are capped at the same value rightly share their input.
        hazards = {state.suite.target.pga if state.suite.target else state.name for state in sharing}
        if len(hazards) > 1:
            names = ", ".join(state.name for state in sharing)
            yield Notice("response_warnings.same_motion", "§7.11.3.1", "scaling", states=names)


def _convergence(state: StateResponse) -> Iterator[Notice]:
    unsettled = [record for record in state.records if not record.converged]
    if not unsettled:
        return
    changes = np.max([record.solution.changes for record in unsettled], axis=0)
    yield Notice(
        "response_warnings.not_converged",
        "",
        None,
        state=state.name,
        names=listed([record.name for record in unsettled]),
        count=MOST_ITERATIONS,
        layer=state.model.owners[int(changes.argmax())].number,
        change=100 * float(changes.max()),
    )


def _strains(state: StateResponse) -> Iterator[Notice]:
    worst = state.most_strained
    at = int(worst.solution.peak_strains.argmax())
    facts = {
        "state": state.name,
        "strain": 100 * worst.max_strain,
        "layer": state.model.owners[at].number,
        "depth": float(state.model.middles[at]),
        "name": worst.name,
    }
    if worst.max_strain > _UNFIT_STRAIN:
        yield Notice("response_warnings.strain_unfit", _METHOD, None, **facts)
    elif worst.max_strain > _LARGE_STRAIN:
        yield Notice("response_warnings.strain_large", _METHOD, None, **facts)
    elif worst.max_strain > _NOTABLE_STRAIN:
        yield Notice("response_warnings.strain_notable", "", None, **facts)


def _ends_of_curves(state: StateResponse) -> Iterator[Notice]:
    model = state.model
    for stratum in model.strata:
        places = model.places_of(stratum)
        curve = model.column.curves[places[0]]
        if not isinstance(curve, Tabulated):
            continue
        past = [
            one.name for one in state.records if one.solution.soil.strain[places].max() > curve.last_strain
        ]
        if past:
            facts = {"layer": stratum.number, "last": 100 * curve.last_strain, "names": listed(past)}
            yield Notice("response_warnings.past_curve", "", "profile", state=state.name, **facts)
