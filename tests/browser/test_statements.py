"""The page never speaks for the user: examples, restored work, assumed values, and names."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from browser import harness
from browser.actions import (
    GREVE,
    case_names,
    fault,
    from_export_menu,
    from_project_menu,
    paste,
    shown,
    warnings,
)

pytestmark = pytest.mark.usefixtures("grid", "zones")
NORCIA = "v=1&lat=42.79&lon=13.09"
OFFER = "#new-project-offer"


def link(page):
    """The address, without its version."""
    harness.wait_until_ready(page)
    return dict(parse_qsl(urlsplit(page.url).fragment)[1:])


def choose_town(page, name):
    page.fill("[name=comune]", name)
    expect(page.locator(".suggestions [role=option]").first).to_contain_text(name)
    page.keyboard.press("Enter")
    page.wait_for_url(f"**/*comune={name}*")


def origin(page, name):
    harness.wait_until_ready(page)
    return page.get_attribute(f"[data-field={name}]", "data-origin")


def listed(page):
    expect(page.locator("dialog.assumed-list")).to_be_visible()
    return page.locator("[data-assumed]:visible").evaluate_all("all => all.map((one) => one.dataset.assumed)")


def test_an_example_stays_behind_after_a_reload_and_restored_work_is_never_overwritten(open_page, site_url):
    page = open_page()
    page.fill("[name=vn]", "100")
    harness.wait_until_ready(page)
    page.reload()
    harness.wait_until_ready(page)
    page.select_option("[name=use_class]", "III")
    harness.wait_until_ready(page)
    page.goto("about:blank")
    page.goto(site_url)
    expect(page.locator(".badge")).to_be_visible()
    choose_town(page, "Amatrice")
    assert link(page) == {"comune": "Amatrice (RI)", "vn": "100", "use_class": "III"}
    expect(page.locator(".badge")).to_be_hidden()
    expect(page.locator(OFFER)).to_be_hidden()

    page.select_option("[name=soil]", "C")
    harness.wait_until_ready(page)
    page.reload()
    harness.wait_until_ready(page)
    choose_town(page, "Norcia")
    page.select_option("[name=topo]", "T2")
    page.click('[data-moved="new"]')
    assert link(page) == {"comune": "Norcia (PG)", "topo": "T2"}
    from_project_menu(page, '[data-project="recent"]')
    expect(page.locator(".recent .link")).to_have_text(["Norcia (PG)", "Amatrice (RI)"])
    page.click(".recent .link >> nth=1")
    expect(page.locator("[name=soil]")).to_have_value("C")
    assert link(page) == {"comune": "Amatrice (RI)", "vn": "100", "use_class": "III", "soil": "C"}


def test_every_way_of_moving_an_example_leaves_its_cases_names_and_title(shared_page):
    page = shared_page(NORCIA)
    page.click("[data-example=maddaloni]")
    page.select_option("[name=soil]", "C")
    paste(page.locator("[name=comune]"), "42.79, 13.09")
    page.wait_for_url("**/*lat=42.79*")
    assert link(page) == {"lat": "42.79", "lon": "13.09", "soil": "C"}
    page.go_back()
    expect(page.locator(".chips button")).to_have_count(8)

    page.fill("[name=lat]", "42,79")
    page.fill("[name=lon]", "13,09")
    assert link(page) == {"lat": "42.79", "lon": "13.09", "soil": "C"}

    # A case added beside the example's is no move.
    page.click("[data-example=sarnano]")
    page.click('[data-case="manage"]')
    page.click('[data-case="add"]')
    page.keyboard.press("Escape")
    page.fill("[name=lat]", "42,79")
    assert case_names(page) == ["Tratta 1", "Tratta 2", "Caso 3"]

    # The user's own B stays, although the example has one too.
    page.click("[data-example=sarnano]")
    page.select_option("[name=soil]", "B")
    page.click("#tab-map")
    page.locator(".map.leaflet-container").click(position={"x": 200, "y": 200})
    expect(page.locator(".badge")).to_be_hidden()
    assert link(page).keys() == {"lat", "lon", "soil", "tab"}


def test_a_link_offers_a_new_project_only_for_another_town(shared_page):
    page = shared_page(f"{NORCIA}&soil=C&title=Scuola")
    expect(page.locator("#site-place")).to_contain_text("Norcia")
    page.fill("[name=lat]", "42,7912")
    harness.wait_until_ready(page)
    expect(page.locator(OFFER)).to_be_hidden()
    choose_town(page, "Amatrice")
    page.click('[data-moved="new"]')
    assert link(page) == {"comune": "Amatrice (RI)"}

    page = shared_page(f"{NORCIA}&soil=C&title=Scuola")
    page.fill("[name=lat]", "42,2")
    expect(page.locator(OFFER)).to_be_visible()
    page.click(".actions [data-export=docx]")
    expect(page.locator('[data-moved="new"]')).to_be_focused()
    expect(page.locator("dialog[open]")).to_have_count(0)
    page.click('[data-moved="keep"]')
    assert link(page) == {"lat": "42.2", "lon": "13.09", "soil": "C", "title": "Scuola"}


def test_the_next_job_after_a_report_is_offered_a_new_project(open_page):
    page = open_page()
    choose_town(page, "Norcia")
    page.select_option("[name=topo]", "T2")
    harness.downloaded(page, ".actions [data-export=docx]")
    choose_town(page, "Mirandola")
    page.reload()
    page.click('[data-moved="new"]')
    assert link(page) == {"comune": "Mirandola (MO)"}


def test_undo_outside_a_field_leaves_what_was_typed(shared_page):
    page = shared_page(NORCIA)
    page.focus("[name=vn]")
    page.keyboard.type("100")
    page.click(".brand")
    page.keyboard.press("Control+z")
    expect(page.locator("#toasts")).to_contain_text("Indietro")
    assert page.input_value("[name=vn]") == "100"


def test_a_use_class_is_typed_as_its_numeral(shared_page):
    page = shared_page(NORCIA)
    page.focus("[name=use_class]")
    for typed in ("III", "iv", "II"):
        page.keyboard.type(typed)
        harness.wait_until_ready(page)
        assert link(page)["use_class"] == typed.upper()


def test_a_use_class_is_typed_as_its_numeral_in_the_list_of_assumptions(shared_page):
    page = shared_page(NORCIA)
    page.click("#actions [data-export=docx]")
    page.focus("[data-assumed=use_class] select")
    page.keyboard.type("III")
    page.wait_for_url("**/*use_class=III*")
    page.keyboard.press("Escape")


def test_a_default_can_be_stated_and_the_form_says_which_is_which(shared_page):
    page = shared_page(f"{NORCIA}&slope_angle=10&system=concrete_frame")
    assert [origin(page, name) for name in ("lat", "topo", "vn")] == ["stated", "derived", "assumed"]
    assert [page.input_value(f"[name={name}]") for name in ("work", "regular_height")] == ["", ""]
    expect(page.locator('#panel-spectra [data-block="states"]')).to_contain_text("pendio naturale (assunto")
    page.fill("[name=vn]", "50")
    # By keyboard, where choosing the option on show would be no change.
    page.focus("[name=use_class]")
    page.keyboard.press("ArrowUp")
    page.select_option("[name=work]", "wall")
    assert link(page).items() >= {"vn": "50", "use_class": "II"}.items()
    assert [origin(page, name) for name in ("vn", "use_class")] == ["stated", "stated"]
    expect(page.locator('#panel-spectra [data-block="states"]')).to_contain_text("muro libero di spostarsi.")


def test_what_is_assumed_is_listed_before_a_report_and_can_be_stated_there(shared_page):
    page = shared_page(f"{NORCIA}&name=Monte&c2.name=Valle&c2.soil=C")
    page.click(".actions [data-export=docx]")
    assert listed(page) == ["vn", "use_class", "soil", "topo", "q"]
    expect(page.locator("[data-assumed=soil]")).to_contain_text("Solo in: Monte")
    assert harness.axe_violations(page) == []
    page.click("[data-assumed=vn] button")
    page.click("[data-assumed=use_class] button")
    page.select_option("[data-assumed=soil] select", "B")
    page.select_option("[data-assumed=topo] select", "T2")
    page.click("[data-assumed=h_ratio] button")
    page.fill("[data-assumed=q] input", "0,5")
    page.click("[data-assumed-end]")
    expect(page.locator("[data-assumed=q]")).to_contain_text("da 1 a 10")
    page.fill("[data-assumed=q] input", "1,5")
    page.keyboard.press("Tab")
    page.click("dialog[open] button:has-text('Annulla')")
    stated = {"vn": "50", "use_class": "II", "soil": "B", "topo": "T2", "h_ratio": "1", "q": "1.5"}
    names = {"name": "Monte", "c2.name": "Valle", "c2.soil": "C"}
    assert link(page) == {"lat": "42.79", "lon": "13.09"} | stated | names
    expect(page.locator("#assumed-key")).to_be_hidden()

    # With nothing assumed, nothing interrupts.
    from_export_menu(page, "pdf").click()
    page.wait_for_selector(".working")
    expect(page.locator("dialog.assumed-list")).to_have_count(0)
    page.click(".working button")
    expect(page.locator(".working")).to_have_count(0)


def test_a_name_made_of_categories_follows_them(shared_page):
    page = shared_page(f"{NORCIA}&soil=B&topo=T1&name=B-T1&c2.name=C-T1 (copia)&c2.soil=C&c3.name=Zona B-T1")
    page.select_option("[name=topo]", "T2")
    page.click('[data-case="apply-to-all"]')
    assert case_names(page) == ["B-T2", "C-T2", "Zona B-T1"]
    page.click('[data-guide="relief"]')
    page.fill("[name=slope_angle]", "10")
    page.click('dialog[open] [data-guide-end="done"]')
    expect(page.locator(".chips button").first).to_have_text("B-T1")


@pytest.mark.parametrize("typed", ["12.500", "12,500"])
def test_a_message_quotes_a_number_as_it_was_typed(shared_page, typed):
    page = shared_page(GREVE)
    page.fill("[name=q]", typed)
    page.locator("[name=q]").blur()
    assert typed in fault(page)
    expect(page.locator("[name=q]")).to_have_value(typed)


def test_hazard_for_one_limit_state_says_which_are_missing(shared_page):
    page = shared_page("v=1&hazard=475;0.25;2.4;0.3&soil=A&period=0.5")
    assert shown(page, "states.SLV.ag") == "0,250"
    assert "states_missing" in warnings(page)
    for tab in ("tables", "hazard", "design", "spectra"):
        page.click(f"#tab-{tab}")
        harness.wait_until_ready(page)
    expect(page.locator('#panel-spectra [data-view="state"][value="SLD"]')).to_be_disabled()
