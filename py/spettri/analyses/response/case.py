"""From a case's inputs to its site response."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from spettri.analyses.context import Context
from spettri.analyses.records.case import case_suite, case_target, refuse_artificial
from spettri.analyses.records.checks import USUAL_COUNT, suite_notices
from spettri.analyses.records.inputs import RecordInputs
from spettri.analyses.records.suite import Suite
from spettri.analyses.response import notices
from spettri.analyses.response.adoption import offered_spectrum, standing_of
from spettri.analyses.response.inputs import ResponseInputs
from spettri.analyses.response.model import Model, model_of
from spettri.analyses.response.result import SiteResponse
from spettri.analyses.response.rules.equivalent_linear import Settings
from spettri.analyses.response.runs import run_all
from spettri.analyses.response.state import RecordResponse, StateResponse, Transfer
from spettri.base.jobs import Job, within
from spettri.core.action.result import SeismicAction, compute
from spettri.core.inputs.adopted import AdoptedSpectrum
from spettri.errors import InputError, Notice
from spettri.rules import spectra
from spettri.rules.return_period import STATES

_SHARE_OF_INPUT = 0.25
_SAME_SPECTRUM = 0.005


def asked_states(context: Context) -> list[str]:
    """Those that are named, and any that is adopted, since a report must show where it came from."""
    named = context.inputs.of(ResponseInputs).response_states or ()
    adopted = [spectrum.state for spectrum in context.inputs.adopted or ()]
    return [state for state in STATES if state in named or state in adopted]


def site_response_of(context: Context, workers: int = 1) -> Job[SiteResponse]:
    """SLV, unless the case names its states."""
    own = context.inputs.of(ResponseInputs)
    model = model_of(context.inputs)
    names = asked_states(context) or ["SLV"]
    suites = {}
    of_records: list[Notice] = []
    for at, name in enumerate(names):
        reading = within(_suite(context, name), at / len(names), (at + 1) / len(names))
        suites[name], found = yield from within(reading, 0, _SHARE_OF_INPUT)
        of_records += found

    is_outcrop = own.response_motion == "outcrop"
    settings = Settings(own.modulus, own.strain_ratio, own.response_tolerance / 100, model.level, is_outcrop)
    members = [member for suite in suites.values() for member in suite.members]
    runs = iter((yield from within(run_all(model.column, members, settings, workers), _SHARE_OF_INPUT, 1)))

    transfer = Transfer(model, own.modulus)
    simplified = _simplified_action(context)
    states = {}
    for name, suite in suites.items():
        records = tuple(RecordResponse(member, *next(runs)) for member in suite.members)
        shape = _flat_shape(simplified, name) if simplified else None
        states[name] = StateResponse(name, records, suite, model, transfer, shape)

    offered = {name: offered_spectrum(context, state) for name, state in states.items()}
    usable = {name: spectrum for name, spectrum in offered.items() if spectrum}
    adopted = tuple(name for name, changed in standing_of(context).items() if not changed)
    found = [*_own_notices(context, model, states), *of_records, *_adoption_notices(context, usable)]
    return SiteResponse(
        states=states,
        model=model,
        transfer=transfer,
        inputs=context.inputs,
        category=simplified.soil if simplified else "",
        offered=usable,
        adopted_states=adopted,
        warnings=tuple(notice.in_language(context.words.lang) for notice in dict.fromkeys(found)),
        lang=context.words.lang,
    )


def _suite(context: Context, state: str) -> Job[tuple[Suite, list[Notice]]]:
    inputs = context.inputs.of(RecordInputs)
    if not inputs.records:
        raise InputError("response.records_needed", "records")
    # With no site the records are taken as they are; scaling or choosing them asks for one.
    needs_site = context.has_site or inputs.scaling != "none" or inputs.choose is not None
    target = case_target(context, state, on_rock=True) if needs_site else None
    suite, skipped = yield from case_suite(context, target)
    refuse_artificial(suite, "records")

    found = [notice for notice in suite_notices(suite) if notice.code != "few_records"]
    if len(suite.members) < USUAL_COUNT:
        count = len(suite.members)
        found.append(Notice("response_warnings.few_records", "C7.11.3.1.2.2", "records", count=count))
    return suite, [*found, *skipped]


def _simplified_action(context: Context) -> SeismicAction | None:
    """None with no site, or with no category."""
    if not context.has_site:
        return None
    try:
        return compute(replace(context.inputs, adopted=None), with_place=False)
    except InputError as refusal:
        if refusal.code != "soil_unclassified":
            raise
        return None


def _flat_shape(action: SeismicAction, name: str) -> spectra.Shape:
    state = action.state(name)
    return spectra.horizontal_shape(
        state.ag, state.f0, state.s / state.st, (state.tb, state.tc, state.td), 1.0
    )


def _own_notices(context: Context, model: Model, states: Mapping[str, StateResponse]) -> Iterator[Notice]:
    period = context.rock.design.period if context.has_site else None
    yield from notices.shared_motion_notices(list(states.values()))
    for state in states.values():
        yield from notices.state_notices(state, period)
    yield from notices.model_notices(context, model)
    yield from notices.setting_notices(context, model)


def _adoption_notices(context: Context, offered: Mapping[str, AdoptedSpectrum]) -> Iterator[Notice]:
    """Another version of the program may give other numbers, and another range of periods other doubts."""
    standing = standing_of(context)
    for adopted in context.inputs.adopted or ():
        now = offered.get(adopted.state)
        if standing[adopted.state] or now is None:
            continue
        ratios = (now.amax / adopted.amax, now.f0 / adopted.f0, now.tc / adopted.tc)
        if max(abs(ratio - 1) for ratio in ratios) > _SAME_SPECTRUM:
            yield Notice("response_warnings.adopted_differs", "", None, state=adopted.state)
        elif ("incompatible" in now.doubts) != ("incompatible" in adopted.doubts):
            yield Notice("response_warnings.adopted_fit_changed", "§3.2.3.6", None, state=adopted.state)


def with_site_warnings(result: SiteResponse, context: Context) -> SiteResponse:
    """For the terminal and the library. The page and the report give the site's warnings themselves."""
    if not context.has_site:
        return result
    rock = context.rock
    of_site = [notice.in_language(result.lang) for notice in (*rock.site.notices, *rock.design.life.notices)]
    stale = [name for name, changed in standing_of(context).items() if changed]
    if stale:
        notice = Notice("response_warnings.adoption_stale", "", "adopted", states=", ".join(stale))
        of_site.insert(0, notice.in_language(result.lang))
    return replace(result, warnings=(*result.warnings, *of_site))
