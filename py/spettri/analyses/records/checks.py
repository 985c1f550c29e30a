"""The warnings on a set of records."""

from collections import defaultdict
from collections.abc import Callable

from spettri.analyses.records.pool import listed
from spettri.analyses.records.record import Origin
from spettri.analyses.records.rules.artificial import SHORTEST_DURATION
from spettri.analyses.records.suite import Member, Suite
from spettri.errors import Notice

USUAL_COUNT = 7
_ROCK_VS30 = 800.0
# Our own thresholds: the code gives no number for them.
_LARGEST_USUAL_RATIO = 1.5
_SUSPECT_PGA = 2.0
_LARGEST_USUAL_FACTOR = 5.0
_CLAUSE = "§3.2.3.6"
_COMMENTARY = "C3.2.3.6"


def suite_notices(suite: Suite) -> list[Notice]:
    """The gravest first: what the records are, how they fit, how they were scaled, and their files."""
    of_files = [notice for member in suite.members for notice in member.record.notices]
    return [*_kinds(suite), *_fit(suite), *_origins(suite), *_factors(suite), *of_files]


def _naming(suite: Suite, code: str, clause: str, applies: Callable[[Member], object]) -> list[Notice]:
    names = [member.record.name for member in suite.members if applies(member)]
    return [Notice(f"records_warnings.{code}", clause, "records", names=listed(names))] if names else []


def _kinds(suite: Suite) -> list[Notice]:
    notices = []
    if suite.names_of("example"):
        notices.append(Notice("records_warnings.example_signals", "", "records"))
    if suite.names_of("artificial"):
        notices.append(Notice("records_warnings.artificial_records", _CLAUSE, "records"))
    if len({member.kind for member in suite.members}) > 1:
        notices.append(Notice("records_warnings.mixed_kinds", _CLAUSE, "records"))

    def is_short(member: Member) -> bool:
        record = member.record
        return member.kind == "artificial" and record.duration + 1.5 * record.dt < SHORTEST_DURATION

    return notices + _naming(suite, "short_artificial", _CLAUSE, is_short)


def _fit(suite: Suite) -> list[Notice]:
    target = suite.target
    found = suite.compatibility
    if target is None or found is None:
        return []
    notices = []
    if not found.compatible and suite.was_chosen:
        facts = {"state": target.state, "count": len(suite.members), "pool": suite.pool_size}
        notices.append(Notice("records_warnings.no_set_fits", _CLAUSE, "choose", **facts))
    elif not found.compatible:
        notices.append(Notice("records_warnings.not_compatible", _CLAUSE, "scaling", state=target.state))
    if found.band.high is None and found.highest > _LARGEST_USUAL_RATIO:
        notices.append(Notice("records_warnings.far_above_target", _CLAUSE, "records", ratio=found.highest))
    if len(suite.members) < USUAL_COUNT:
        notices.append(Notice("records_warnings.few_records", "§7.3.5", "records", count=len(suite.members)))
    low, high = target.period_range
    if suite.kind != "recorded" and (low > target.code_range[0] or high < target.code_range[1] - 1e-9):
        first, last = target.code_range
        notices.append(Notice("records_warnings.narrow_range", _CLAUSE, "match_to", low=first, high=last))
    period = target.structure_period
    if period and target.component == "horizontal" and not low <= period <= high:
        notices.append(Notice("records_warnings.period_outside_range", _CLAUSE, "match_from", period=period))
    if target.code == 2008:
        notices.append(Notice("records_warnings.band_of_2018", _CLAUSE, "code"))
    return notices


def _is_soil(origin: Origin) -> bool:
    if origin.site_class:
        return not origin.site_class.startswith("A")
    return origin.vs30 is not None and 0 < origin.vs30 < _ROCK_VS30


def _origins(suite: Suite) -> list[Notice]:
    component = suite.target.component if suite.target else "horizontal"
    across = "vertical_record" if component == "horizontal" else "horizontal_record"
    return [
        *_naming(suite, across, _CLAUSE, lambda member: member.record.origin.is_across(component)),
        *_naming(suite, "unprocessed_record", "", lambda member: member.record.origin.is_unprocessed),
        *_naming(suite, "not_rock", _COMMENTARY, lambda member: _is_soil(member.record.origin)),
        *_naming(suite, "late_triggered", "", lambda member: member.record.origin.is_late_triggered),
        *_naming(
            suite, "borehole_record", _COMMENTARY, lambda member: (member.record.origin.sensor_depth or 0) > 5
        ),
        *_naming(suite, "suspect_peak", "", lambda member: member.record.pga > _SUSPECT_PGA),
        *_naming(suite, "repeated_record", "", lambda member: _is_repeat(member, suite)),
    ]


def _is_repeat(member: Member, suite: Suite) -> bool:
    first = next(other for other in suite.members if other.record.measures == member.record.measures)
    return first is not member


def _factors(suite: Suite) -> list[Notice]:
    def is_far(member: Member) -> bool:
        return not 1 / _LARGEST_USUAL_FACTOR <= member.scale <= _LARGEST_USUAL_FACTOR

    def passes_cap(member: Member) -> bool:
        return suite.fitting.cap is not None and member.scale > suite.fitting.cap

    scales = defaultdict(set)
    for member in suite.members:
        scales[_recording(member)].add(round(member.scale, 3))
    scales[None] = set()
    return [
        *_naming(suite, "capped_factor", "", lambda member: member.is_capped),
        *_naming(suite, "stated_above_cap", "", passes_cap),
        *_naming(suite, "large_factor", _COMMENTARY, is_far),
        *_naming(suite, "pair_factors", _COMMENTARY, lambda member: len(scales[_recording(member)]) > 1),
    ]


def _recording(member: Member) -> tuple[str, str] | None:
    """Equal for the horizontal components of one recording."""
    origin = member.record.origin
    if origin.is_vertical or not (origin.earthquake and origin.station):
        return None
    return origin.earthquake, origin.station
