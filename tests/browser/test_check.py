"""The check of a report in the page."""

from playwright.sync_api import expect

import spettri
from browser import harness
from documents import word_text
from printed_reports import case, workbook_pages
from public_data import need

CASES = (
    "v=1&lat=42.35&lon=13.4&vn=50&use_class=III&soil=C&topo=T2&h_ratio=0.6&q=3&period=0.5&work=wall"
    "&title=Scuola&sections=summary,life,hazard,spectra,structure,coefficients,points"
)


def wait_for(page, state, text):
    page.locator(f'.view-check[data-analysis-state="{state}"]', has_text=text).wait_for()


def choose(page, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.set_input_files('.view-check [data-file-action="file"]', file)


def test_from_the_printed_pdf_to_a_pasted_mistake_and_its_project(shared_page):
    need("grid")
    page = shared_page(CASES)
    page.evaluate(harness.PASS_ASSUMPTIONS)
    page.evaluate("document.querySelector('[data-export=pdf]').click()")
    page.wait_for_selector(".paper table")
    page.emulate_media(media="print")
    printed = page.pdf(prefer_css_page_size=True)
    page.emulate_media(media="screen")
    page.keyboard.press("Escape")
    count = len(spettri.check_report(printed).cases[0].values)
    assert count > 900

    page.click("#tab-check")
    address = page.url
    page.click(".view-check [data-action=example]")
    wait_for(page, "ready", "quello dell’opera «Pendio naturale»")
    choose(page, "rotto.pdf", printed[:5000])
    wait_for(page, "refused", "danneggiato")
    choose(page, "<b>relazione.pdf", printed)
    wait_for(page, "ready", f"Tutti i valori confrontati ({count}) coincidono")
    assert "<b>relazione.pdf" in page.inner_text(".view-check")

    page.click("[data-action=clear]")
    expect(page.locator("textarea[data-action=paste]")).to_be_focused()
    page.fill("textarea[data-action=paste]", workbook_pages(case(soil="B")))
    page.click("[data-action=wait]")
    wait_for(page, "ready", "quelli del sottosuolo B")
    assert harness.axe_violations(page) == []
    name, note = harness.downloaded(page, "[data-action=note]")
    assert (name, "quelli del sottosuolo B" in word_text(note)) == (
        "spettri_controllo_Testo-incollato.docx",
        True,
    )

    page.select_option('[data-argument="0:soil"]', "B")
    wait_for(page, "ready", "Tutti i valori confrontati")
    page.fill('[data-argument="0:vn"]', "cinquanta")
    page.keyboard.press("Enter")
    page.locator(".view-check .analysis-faults", has_text="cinquanta").wait_for()
    assert page.url == address

    page.click("[data-action=project]")
    page.wait_for_url("**/*soil=B*")
    harness.wait_until_ready(page)
    assert ("lat=42.35123" in page.url, "q=2.4" in page.url, "Scuola" in page.url) == (True, True, False)
