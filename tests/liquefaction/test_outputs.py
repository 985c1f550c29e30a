"""What is shown and printed of a check."""

import json
import re

import numpy as np
import pytest

from soundings import QUAKE, checked, layered, table, uniform
from spettri.analyses.context import Context
from spettri.analyses.liquefaction import ANALYSIS, example
from spettri.analyses.liquefaction.assessment import Status
from spettri.analyses.liquefaction.conclusion import conclusion, shown_factor, shown_index
from spettri.analyses.liquefaction.working import reading_working
from spettri.base.translations import Words, plain
from spettri.core.inputs.attachments import attach, keep, references_text
from spettri.documents.project.model import Case, Project
from spettri.documents.report.document import build_report
from spettri.presentation.blocks import Figure, Formula, Table, json_form
from spettri.presentation.formula import linear

ENGLISH = Words("en")
SPT = "z [m];NSPT;FC [%];soil\n0,5;3;;\n3;7;18;sand\n6;;;\n9;6;;clay\n12;45;3;sand\n15;R;;\n22;9;;"
PROFILE = "spessore;vs;grana\n4;140;fine\n6;160;grossa\n30;320;grossa"
MECHANICAL = "z [m];LP;LT\n1;20;29\n1,2;20;26\n1,4;8;12\n1,6;8;19\n1,8;8;19"


@pytest.fixture(scope="module")
def everything():
    cones = [table(*layered(1, step=0.05)), MECHANICAL]
    return checked(
        cones, spt=SPT, vs=True, profile=PROFILE, method="both", rig_constant=10, pisa_correction=True
    )


def evaluated(text):
    text = text.replace("−", "-").replace("·", "*").replace("^", "**")
    return eval(re.sub(r"√(?=\()", "sqrt", text), {"ln": np.log, "sqrt": np.sqrt})


def test_the_working_of_a_reading_adds_up(everything):
    """Each line with figures is worked out again from the figures as printed."""
    lines_checked = 0
    for assessment in everything.assessments:
        for status in set(assessment.status.tolist()):
            row = np.flatnonzero(assessment.status == status)[-1]
            _, blocks = reading_working(assessment, row, ENGLISH)
            lines = [linear(block.nodes) for block in blocks if isinstance(block, Formula)]
            assert any(line.startswith("FS =") for line in lines) == (status == Status.ASSESSED)
            for line in lines:
                if found := re.search(r"= ((?:[-−+·/^√(). \d]|ln)+) ([=→]) ([\d.]+)", line):
                    value, printed = evaluated(found[1]), float(found[3])
                    is_at_limit = found[2] == "→" and printed in (0, 0.1, 1, 1.1, 1.4, 1.7, 100)
                    assert is_at_limit or value == pytest.approx(printed, rel=0.015, abs=0.05), line
                    lines_checked += 1
    assert lines_checked > 100


@pytest.mark.parametrize("lang", ["it", "en"])
@pytest.mark.parametrize("shown", [{}, {"every_row": "on"}])
def test_every_sounding_can_be_shown(everything, lang, shown):
    for assessment in everything.assessments:
        name = assessment.sounding.name
        context = Context({}, Words(lang), shown | {"sounding": f"{name}|{assessment.method}"})
        parts = ANALYSIS.hooks.view(context, everything)
        json.dumps(parts, default=json_form, allow_nan=False)
        assert next(part for part in parts if isinstance(part, Figure)).title.startswith(f"{name}:")


def test_the_example_says_that_it_is_made_up_wherever_it_shows():
    parts = ANALYSIS.hooks.view(Context({}, ENGLISH), None)
    renamed = checked(("mine.csv", example.example_file()))
    blocks = [*parts, *renamed.blocks(ENGLISH), *renamed.rows(ENGLISH)]
    titles = [b.title for b in blocks if isinstance(b, Table | Figure) and b.id != "liquefaction_inputs"]
    assert len(titles) > 6
    assert [title for title in titles if "made-up data" not in title] == []
    assert "made up" in conclusion(renamed, ENGLISH)


def test_an_index_is_never_rounded_onto_the_limit_of_a_lower_class():
    indices = (15.003, 15.0, 14.998, 5.004, 2.001, 0.002, 0.0, 7.004)
    assert [shown_index(index) for index in indices] == pytest.approx([15.01, 15, 15, 5.01, 2.01, 0.01, 0, 7])


def test_a_safety_factor_is_never_rounded_onto_a_limit_that_it_fails():
    assert [shown_factor(value, 1.25) for value in (0.997, 1.248, 1.252, 0.506)] == pytest.approx(
        [0.99, 1.24, 1.25, 0.51]
    )


def report_text(*cases):
    project_cases = []
    for number, (content, inputs) in enumerate(cases):
        keep(content.encode())
        case = {"island": "4", "soil": "C", "cpt": references_text([attach("P1.csv", content.encode())])}
        case |= {"water_table": "1", "magnitude": str(QUAKE["magnitude"])} | inputs
        project_cases.append(Case(f"Block {number}", case))
    report = build_report(Project(cases=tuple(project_cases), sections="summary,liquefaction"), ENGLISH)
    texts = [item for part in report.parts for item in getattr(part, "items", [getattr(part, "text", "")])]
    return [plain(text) for text in texts], report


@pytest.mark.parametrize(
    ("columns", "inputs", "verdict"),
    [
        (uniform(4000, 20), {}, "The ground is found to be liquefiable"),
        (uniform(4000, 20), {"grading": "outside"}, "does not confirm it"),
        (uniform(25_000, 120), {}, "everywhere reaches the required 1.25"),
        (uniform(25_000, 120, bottom=9), {}, "liquefaction is not ruled out"),
    ],
)
def test_screening_and_check_end_in_one_conclusion(columns, inputs, verdict):
    texts, _ = report_text((table(*columns), inputs))
    assert verdict in texts[texts.index("Conclusion") + 1]
    whole = " ".join(texts)
    assert "check is made from the soundings" in whole
    for screening_alone in (
        "check is needed",
        "the liquefaction check may be left out.",
        "no known condition",
    ):
        assert screening_alone not in whole


def test_cases_with_the_same_check_share_it():
    loose = table(*uniform(4000, 20))
    texts, report = report_text((loose, {}), (loose, {"q": "2"}), (loose, {"water_table": "4"}))
    assert [text for text in texts if text.startswith("Check: ")] == [
        "Check: Block 0, Block 1",
        "Check: Block 2",
    ]
    assert len(report.figures) == 4
