"""The page's view offers what mends each refusal of the records."""

from accelerograms import shaking
from spettri.analyses.context import Context
from spettri.analyses.hooks import Act
from spettri.analyses.response.hooks import HOOKS
from spettri.base.jobs import finish
from spettri.base.translations import Words


def parts_of(context):
    return {getattr(part, "id", ""): part for part in HOOKS.view(context, None)}


def test_a_missing_unit_is_given_in_the_same_view(case):
    lines = [f"{at * 0.01:.2f} {981 * value:.4f}" for at, value in enumerate(shaking(0, 400, pga=0.1))]
    inputs = case | {"records": [("bare.txt", "\n".join(lines).encode())], "scaling": "none"}
    context = Context(inputs, Words("en"))
    ((_, _, control),) = parts_of(context)["records_units"].controls
    outcome = finish(HOOKS.act(context, Act(control.action, control.argument, "cms2")))
    result = finish(HOOKS.compute(Context(inputs | outcome.inputs, Words("en"))))
    assert round(result.states["SLV"].records[0].member.pga, 4) == 0.1


def test_with_no_records_it_leads_to_the_archives_and_to_the_example(case):
    context = Context(case | {"records": None, "response_states": "SLD,SLV"}, Words("en"))
    parts = parts_of(context)
    assert "A; T1" in [value.text for _, value in parts["records_search"].rows]
    target = parts["records_archives"].items[0]
    assert finish(HOOKS.act(context, Act(target.action))).download[0].endswith("SLV.csv")
    (button,) = parts["response_example"].items
    outcome = finish(HOOKS.act(context, Act(button.action)))
    assert len(outcome.attachments) == 7
    assert outcome.inputs["response_states"] == "SLD,SLV"
    assert "profile" not in outcome.inputs
    assert "records_archives" not in parts_of(Context(case, Words("en")))
