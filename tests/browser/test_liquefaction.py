"""The liquefaction check in the page."""

import pytest
from playwright.sync_api import expect

import spettri
from browser import actions, harness
from documents import word, word_tables, word_text, workbook
from public_data import need
from soundings import by_liquepy, layered

SITE = "v=1&lat=44.887&lon=11.066&soil=C&topo=T1&vn=50&use_class=II&q=1"
DROP = """(view, [name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    view.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def wait_for(page, state, text):
    page.locator(f'.view-liquefaction[data-analysis-state="{state}"]', has_text=text).wait_for()


def option(page, name):
    return page.locator(f'[data-action="option"][data-argument="cpt:0:{name}"]')


def test_from_a_dropped_file_to_the_word_chapter(shared_page):
    need("grid")
    need("zs9")
    columns = layered(seed=1, step=0.05)
    rows = [
        f"{z:.2f};{qc / 1000:.3f};{fs};{u2}".replace(".", ",") for z, qc, fs, u2 in zip(*columns, strict=True)
    ]
    page = shared_page(f"{SITE}&water_table=1")
    page.click("[data-warning=liquefaction_not_excluded] button")
    wait_for(page, "empty", "Esempio con dati inventati")
    view = page.locator(".view-liquefaction")

    view.evaluate(DROP, ["CPTU <b>7.csv", "\n".join(["Prof. (m);qc;fs (kPa);u2 (kPa)", *rows])])
    wait_for(page, "refused", "«qc» non ha l’unità")
    option(page, "qc_unit").select_option("MPa")
    wait_for(page, "ready", "Il terreno risulta liquefacibile")
    assert "inventati" not in view.inner_text()
    assert "liquefaction_not_excluded" not in actions.warnings(page)
    assert "ZS9 912" in view.locator("[data-block=liquefaction_inputs]").inner_text()
    plotted = view.locator("[data-block=sounding] .plot").evaluate("plot => plot.data[0].x")
    assert plotted == pytest.approx(columns[1] / 1000)
    assert harness.axe_violations(page) == []

    row = view.locator("[data-block=liquefaction_readings] tbody tr", has_text="liquefacibile").first
    depth = row.locator("th").inner_text()
    factor = row.locator("td").nth(-3).inner_text()
    row.locator("button").click()
    working = page.locator("dialog[open]", has_text=f"a {depth} m")
    assert f"= {factor}" in " ".join(working.inner_text().split())
    page.keyboard.press("Escape")

    # A report that lacks an input of the check leads to it.
    view.locator("[name=water_table]").fill("")
    page.click("#step-action")
    page.click("[data-export=docx]:visible")
    expect(page.locator("dialog[open] [name=water_table]")).to_be_focused()
    page.keyboard.type("1")
    page.keyboard.press("Escape")
    page.click("#step-ground")
    harness.wait_until_ready(page)

    page.reload()
    wait_for(page, "ready", "Il terreno risulta liquefacibile")
    _, content = harness.downloaded(page, actions.from_export_menu(page, "xlsx"))
    sheet = workbook(content)["Liquefazione"]
    depths = [row[2] for row in sheet.values if row[0] == "CPTU <b>7"]
    assert depths[-len(rows) :] == columns[0].tolist()

    _, content = harness.downloaded(page, "[data-export=docx]:visible")
    text = word_text(content)
    amax = spettri.seismic_action(lat=44.887, lon=11.066, soil="C").states["SLV"].amax
    lowest = by_liquepy(*columns, water_table=1, amax=amax, magnitude=6.14).factor_of_safety.min()
    assert f"il fattore di sicurezza scende a {lowest:.2f} (CPTU <b>7".replace(".", ",") in text
    assert "Conclusione" in text
    assert "è necessaria" not in text
    assert any(depth in line and factor in line for _, table in word_tables(content) for line in table)
    assert len(word(content).inline_shapes) > 2


def test_a_pasted_spt_log_on_a_phone(shared_page):
    page = shared_page("v=1&tab=liquefaction&amax=0.25&magnitude=6.1", viewport=harness.PHONE, state=None)
    wait_for(page, "empty", "Esempio con dati inventati")
    page.click("[data-field=spt] [data-files=paste]")
    page.fill("dialog[open] textarea", "Prof. [m]\tNSPT\n3\t7\n4,5\t9\n6\tR")
    page.click("dialog[open] [data-files=add-text]")
    wait_for(page, "refused", "Serve la profondità della falda")
    assert page.locator("[data-block=sounding] .plot").evaluate("plot => plot.data[0].x") == [7, 9, None]
    page.locator(".view-liquefaction").get_by_label("Profondità della falda").fill("1,5")
    wait_for(page, "ready", "la prova si ferma a 6,00 m")
    assert page.evaluate("document.documentElement.scrollWidth") <= harness.PHONE["width"]
