"""From a case's inputs to its set of records. Other analyses come in here."""

from spettri.analyses.context import Context
from spettri.analyses.records.inputs import RecordInputs
from spettri.analyses.records.pool import listed, read_entries, usable
from spettri.analyses.records.suite import Fitting, Suite, build_suite
from spettri.analyses.records.target import Target, target_of
from spettri.base.jobs import Job, within
from spettri.core.action.fingerprint import WITHOUT_ANALYSIS
from spettri.errors import InputError, Notice


def case_target(context: Context, state: str | None = None, *, on_rock: bool = False) -> Target:
    """The spectrum that the case's inputs name; or, with `on_rock`, the horizontal one of flat rock."""
    inputs = context.inputs.of(RecordInputs)
    # A site response analysis takes the case's records as the motion of rock.
    feeds_response = context.inputs.settles(WITHOUT_ANALYSIS) and not context.inputs.is_stated(
        "record_target"
    )
    is_rock = on_rock or feeds_response or inputs.record_target == "rock"
    action = context.rock if is_rock else context.action
    state = state or inputs.record_state or "SLV"
    return target_of(
        action,
        state,
        component="horizontal" if on_rock else inputs.record_component,
        on_rock=is_rock,
        shortest=inputs.match_from,
        longest=inputs.match_to,
    )


def is_response_input(context: Context) -> bool:
    """Whether the case's own set is also what its site response takes at that limit state."""
    if not context.has_site:
        return False
    target = case_target(context)
    analysed = getattr(context.inputs, "response_states", None) or ()
    return target.state in analysed and target == case_target(context, on_rock=True)


def case_suite(context: Context, target: Target | None) -> Job[tuple[Suite, list[Notice]]]:
    """The case's records, chosen and scaled as its inputs say, and the notices on files passed over."""
    inputs = context.inputs.of(RecordInputs)
    entries = yield from within(read_entries(inputs), 0, 0.3)
    candidates, notices = usable(entries)
    fitting = Fitting(inputs.scaling, inputs.max_scale, inputs.choose, inputs.record_kind)
    suite = yield from within(build_suite(candidates, target, fitting), 0.3, 1)
    return suite, notices


def refuse_artificial(suite: Suite, input_name: str) -> None:
    """For geotechnical works and site response, from which §3.2.3.6 bars them."""
    names = suite.names_of("artificial")
    if names:
        raise InputError("records.artificial_barred", input_name, names=listed(names, 3))
