"""Cases, project files and links, and work that is never lost or overwritten."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from browser import harness
from browser.actions import GREVE, case_names, from_project_menu, shown, traces

pytestmark = pytest.mark.usefixtures("grid")
FORMATS = Path(__file__).parents[1] / "project"
FORMAT_1 = FORMATS / "format-1"


def stored(page):
    entries = page.evaluate("Object.entries(localStorage).filter(([key]) => key.includes('project'))")
    return sorted(json.loads(value)["project"]["cases"][0]["inputs"]["soil"] for _, value in entries)


def open_file(page, content):
    file = {"name": "p.json", "mimeType": "application/json", "buffer": content}
    page.set_input_files('.menu input[accept=".json"]', file)


def test_cases_are_combined_renamed_moved_deleted_and_compared(shared_page):
    page = shared_page("lat=41.037726&lon=14.383313&datum=ed50&q=1.5")
    page.click('[data-case="manage"]')
    for value in ("A", "E", "T1", "T2"):
        page.check(f'[data-combine][value="{value}"]')
    page.click('[data-case="combine"]')
    assert case_names(page) == ["A-T1", "A-T2", "E-T1", "E-T2"]
    page.fill(".case-list input >> nth=0", "<b>x</b>")
    page.fill(".case-list input >> nth=1", "=1+1")
    page.click('[data-case="up"] >> nth=3')
    page.click('[data-case="duplicate"] >> nth=2')
    page.click('[data-case="delete"] >> nth=0')
    assert case_names(page) == ["=1+1", "E-T2", "E-T2 (copia)", "E-T1"]
    page.click('[data-case="undo"]')
    page.click('[data-case="undo"]')
    assert case_names(page) == ["<b>x</b>", "=1+1", "E-T2", "E-T1"]
    page.keyboard.press("Escape")

    page.click(".chips button >> nth=2")
    assert shown(page, "states.SLV.s") == "1,920"
    page.click("#tab-compare")
    assert max(traces(page)["Inviluppo"]["y"]) == pytest.approx(0.452, abs=0.001)
    assert page.locator("#panel-compare .legendtext").all_text_contents()[1:3] == ["<b>x</b>", "=1+1"]
    assert page.locator("#panel-compare b, .chips b").count() == 0
    assert (
        "\r\n'=1+1;A-T2"
        in harness.downloaded(page, '#panel-compare [data-export="csv"] >> nth=0')[1].decode()
    )


def test_format_1_opens_as_a_link_and_as_a_file(open_page):
    link, content = (FORMAT_1 / "link.txt").read_text().strip(), (FORMAT_1 / "project.json").read_bytes()
    page = open_page(link)
    assert case_names(page) == ["Tratta 1", "Tratta 2 & <b>svincolo</b>"]
    assert page.url.endswith(link)
    page.click(".chips button >> nth=1")
    assert shown(page, "states.SLV.ag") == "0,234"

    page.click('[data-example="greve"]')
    open_file(page, content)
    expect(page.locator(".chips button")).to_have_count(2)
    for damaged, reason in (
        (content[:-50], "danneggiato"),
        (content.replace(b'"version": 1', b'"version": 9'), "più recente"),
    ):
        open_file(page, damaged)
        expect(page.locator("#toasts")).to_contain_text(reason)
    assert page.url.endswith(link)

    page.reload()
    harness.wait_until_ready(page)
    page.click(".menu summary:has-text('Progetto')")
    saved = json.loads(harness.downloaded(page, '[data-export="project"]')[1])
    assert_holds_format_1_project(saved)


def assert_holds_format_1_project(saved):
    original = json.loads((FORMAT_1 / "project.json").read_bytes())
    [logo] = saved["attachments"]
    assert f"data:image/png;base64,{logo['content']}" == original.pop("logo")
    assert saved["logo"] == f"logo.png;{logo['hash']}"
    assert saved.items() >= (original | {"version": 2}).items()


def test_work_stored_in_format_1_reopens_whole_and_moves_on_to_format_2(open_page, site_url):
    [(key, entry)] = json.loads((FORMATS / "format-1-browser" / "local-storage.json").read_bytes()).items()
    origin = {
        "origin": re.match(r"http://[^/]+", site_url)[0],
        "localStorage": [{"name": key, "value": entry}],
    }
    page = open_page(storage_state={"cookies": [], "origins": [origin]})
    assert case_names(page) == ["Tratta 1", "Tratta 2 & <b>svincolo</b>"]
    page.wait_for_function("key => JSON.parse(localStorage.getItem(key)).version === 2", arg=key)
    assert "data:" not in page.evaluate("key => localStorage.getItem(key)", key)

    page.goto(site_url)
    harness.wait_until_ready(page)
    page.click(".menu summary:has-text('Progetto')")
    assert_holds_format_1_project(json.loads(harness.downloaded(page, '[data-export="project"]')[1]))


def test_the_page_refuses_and_accepts_the_links_that_python_does(shared_page):
    links = json.loads((FORMATS / "links.json").read_bytes())
    for link, message in links["refused"].items():
        expect(shared_page(as_fragment(link), state="error").locator("#faults")).to_contain_text(message)
    for link, soils in links["accepted"].items():
        page = shared_page(as_fragment(link))
        assert max(len(case_names(page)), 1) == len(soils), link


def as_fragment(link):
    """The page reads a query as it does a fragment, but would load afresh for it."""
    return "#" + link[1:].replace("#", "&")


def test_work_survives_and_is_never_overwritten(open_page, site_url):
    page = open_page(GREVE)
    assert stored(page) == []
    page.select_option("[name=soil]", "E")
    page.select_option("[name=soil]", "C")
    assert stored(page) == ["C"]

    # A second tab reopens the latest work, but while the first has it open its edits go to a copy.
    second = page.context.new_page()
    second.goto(site_url)
    expect(second.locator("[name=soil]")).to_have_value("C")
    second.wait_for_timeout(500)
    second.select_option("[name=soil]", "D")
    assert stored(second) == ["C", "D"]
    second.close()

    # Someone's link, pasted into this tab and edited.
    page.evaluate("() => { location.hash = 'v=1&island=1'; }")
    expect(page.locator("[name=lat]")).to_have_value("")
    page.select_option("[name=soil]", "E")
    expect(page.locator("[name=soil]")).to_have_value("E")
    assert stored(page) == ["C", "D", "E"]

    from_project_menu(page, '[data-project="recent"]')
    page.click(".recent .link >> nth=2")
    assert shown(page, "states.SLV.ss") == "1,500"
    page.select_option("[name=soil]", "B")
    assert stored(page) == ["B", "D", "E"]

    after_crash = page.context.new_page()
    page.close()
    after_crash.goto(site_url)
    expect(after_crash.locator("[name=soil]")).to_have_value("B")


def asks_before_closing(page):
    return not page.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))")


def test_work_that_cannot_be_stored_says_so_until_it_is_in_a_file(open_page):
    forbid = "Object.defineProperty(window, 'localStorage', { get() { throw new Error('forbidden'); } })"
    page = open_page(GREVE, prepare=lambda page: page.add_init_script(forbid))
    bar = page.locator("#not-saved")
    expect(bar).to_be_hidden()
    page.select_option("[name=soil]", "C")
    assert shown(page, "states.SLV.ss") == "1,500"
    expect(bar).to_contain_text("non può salvare questo lavoro")
    assert asks_before_closing(page)

    # Opening something else does not lose it.
    page.click('[data-example="termini"]')
    expect(bar).to_contain_text("un lavoro precedente")
    from_project_menu(page, '[data-project="recent"]')
    page.click(".recent .link")
    expect(page.locator("[name=soil]")).to_have_value("C")

    saved = json.loads(harness.downloaded(page, bar.locator("button"))[1])
    assert saved["cases"][0]["inputs"]["soil"] == "C"
    expect(bar).to_be_hidden()
    assert not asks_before_closing(page)
    page.select_option("[name=soil]", "D")
    expect(bar).to_be_visible()
    with page.expect_event("dialog") as question:
        page.close(run_before_unload=True)
    assert question.value.type == "beforeunload"
    # Chromium can crash if a profile is closed while the question is open.
    question.value.dismiss()
    expect(bar).to_be_visible()


def test_a_new_project_asks_for_a_site(shared_page):
    page = shared_page(GREVE)
    from_project_menu(page, '[data-project="new"]')
    expect(page.locator("#faults")).to_contain_text("Dov’è il sito?")
    expect(page.locator('#panel-spectra [data-result="states.SLV.ag"]')).to_be_hidden()


def test_the_form_moves_to_a_copy_and_an_edit_can_go_to_all_cases(shared_page):
    page = shared_page(f"{GREVE}&name=Monte&c2.name=Valle&c2.soil=C")
    page.click('[data-case="manage"]')
    page.click('[data-case="duplicate"] >> nth=1')
    expect(page.locator(".case-list input").nth(2)).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.locator('[data-case="edited"] option:checked')).to_have_text("Valle (copia)")

    page.select_option("[name=soil]", "E")
    expect(page.locator('[data-case="apply-to-all"]')).to_be_hidden()
    page.select_option("[name=use_class]", "III")
    page.click("#tab-compare")
    expect(page.locator("#panel-compare")).to_contain_text("di 35 e 75 anni")
    page.click('[data-case="apply-to-all"]')
    expect(page.locator("#panel-compare")).not_to_contain_text("di 35 e 75 anni")
    page.click("#tab-spectra")
    for at, soil in enumerate("BCE"):
        page.select_option('[data-case="edited"]', index=at)
        assert (shown(page, "states.SLV.tr"), page.input_value("[name=soil]")) == ("712", soil)
