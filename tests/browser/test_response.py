"""Site response in the page: from a profile and records to the adopted spectrum and the Word chapter."""

import pytest
from playwright.sync_api import expect

import spettri
from accelerograms import peer_file, shaking
from browser import actions, harness
from documents import word_tables, word_text

HAZARD = "30;0.03;2.5;0.26|2475;0.1;2.5;0.32"
# Too soft for any category.
LAYERS = "Spessore\tVs\tγ [kN/m³]\tIP\n12\t70\t16\t50\n20\t120\t17,5\t50\n\t900\t22\t"
RECORDS = [(f"r{seed} <b>.AT2", peer_file(shaking(seed, 800, pga=0.1, frequency=3.5))) for seed in range(7)]


def wait_for(page, state, text=""):
    page.locator(f'.view-response[data-analysis-state="{state}"]', has_text=text).wait_for()


def amax_of(profile):
    result = spettri.site_response(profile, RECORDS, hazard=HAZARD, scaling="ag", water_table=2)
    return result.states["SLV"].regularised.amax


def test_from_a_profile_with_no_category_to_the_word_chapter(shared_page):
    page = shared_page(f"v=1&hazard={HAZARD}&water_table=2&topo=T1&tab=response")
    view = page.locator(".view-response")
    actions.paste(view.locator('.layers [data-row="0"][data-column="0"]'), LAYERS)
    assert "non risulta una categoria" in actions.fault(page)
    view.locator("[data-action=start]").click()
    wait_for(page, "refused", "Servono accelerogrammi")
    files = [{"name": name, "mimeType": "text/plain", "buffer": content} for name, content in RECORDS]
    view.locator("[data-field=records] input").set_input_files(files)
    wait_for(page, "ready")
    view.locator("[data-field=scaling] select").select_option("ag")
    wait_for(page, "ready", "ordinata iniziale")

    view.locator("[data-action=adopt]").click()
    wait_for(page, "ready", "Adottato: SLV")
    assert harness.axe_violations(page) == []
    plotted = view.locator("[data-block=response_spectra] .plot").evaluate("plot => plot.data.at(-1).y[0]")
    assert plotted == pytest.approx(amax_of(LAYERS), rel=0.002)
    ticks = view.locator(".plot").evaluate_all("plots => plots.flatMap(plot => plot.layout.xaxis.ticktext)")
    assert "0,0001" in ticks

    view.locator('.layers [data-row="1"][data-column="1"]').fill("125")
    assert "è cambiato: il profilo" in actions.fault(page)
    wait_for(page, "ready", "non è più valido")
    expect(page.locator("[data-export=docx]").first).to_be_disabled()
    view.locator("[data-action=adopt]").click()
    wait_for(page, "ready", "Adottato: SLV")

    page.reload()
    wait_for(page, "ready", "Adottato: SLV")
    page.click("#step-action")
    page.click("#tab-spectra")
    amax = actions.shown(page, "states.SLV.amax")
    assert float(amax.replace(",", ".")) == pytest.approx(amax_of(LAYERS.replace("120", "125")), abs=0.0007)
    assert list(actions.traces(page)) == ["SLV\u00a0RSL"]

    _, content = harness.downloaded(page, "[data-export=docx]:visible")
    text = word_text(content)
    assert f"dalla risposta sismica locale, è amax = {amax} g" in text
    assert f"Con la regolarizzazione lo spettro parte da {amax} g" in text
    assert "Per SLV si adotta lo spettro regolarizzato" in text
    assert "consente l’approccio semplificato" not in text
    lines = [line for _, table in word_tables(content) for line in table]
    assert any(line[:2] == ["SLV", amax] for line in lines)
    assert any("r6 <b>.AT2" in line for line in lines)


def test_the_example_on_a_phone_and_dropping_a_stale_spectrum(shared_page):
    page = shared_page(f"v=1&hazard={HAZARD}&tab=response", viewport=harness.PHONE)
    view = page.locator(".view-response")
    view.locator("[data-action=example]").click()
    wait_for(page, "ready", "è inventato")
    assert page.evaluate("document.documentElement.scrollWidth") <= harness.PHONE["width"]
    view.locator("[data-action=adopt]").click()
    wait_for(page, "ready", "Adottato: SLV")
    assert "adopted_in_doubt" in actions.warnings(page)
    view.locator("[data-field=water_table] input").fill("9")
    assert "è cambiato: la falda" in actions.fault(page)
    page.click("[data-adopted=drop]")
    wait_for(page, "ready", "Nessuno spettro è adottato")
    assert "adopted_spectrum" not in actions.warnings(page)
