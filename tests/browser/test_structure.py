"""Existing buildings, isolation and non-structural elements in the page."""

import numpy as np
import pytest

from browser import harness
from documents import spectrum_points, word_text

# On rock, with ag = 0.2 g, F0 = 2.5 and TC = 0.3 s at every limit state.
SITE = "v=1&hazard=30;0.2;2.5;0.3|2475;0.2;2.5;0.3&soil=A&topo=T1&vn=50&use_class=II"


def view_of(page, name, state, text):
    page.locator(f'.view-{name}[data-analysis-state="{state}"]', has_text=text).wait_for()
    return page.locator(f".view-{name}")


def type_in(view, **values):
    for name, value in values.items():
        view.locator(f"[data-field={name}] input").fill(value)


def test_from_the_examples_to_the_three_chapters(shared_page):
    # A page of its own: these views copy fields of the form, which other tests find by name.
    page = shared_page(f"{SITE}&q=1&tab=assessment")
    view = view_of(page, "assessment", "empty", "Esempio con dati inventati")
    type_in(view, capacity_slv="0,1", capacity_sld="0,16")
    view_of(page, "assessment", "ready", "classe di rischio C (PAM = 2,08 %")
    assert "inventati" not in view.inner_text()
    assert harness.axe_violations(page) == []

    page.click("#tab-element")
    view = view_of(page, "element", "empty", "Esempio con dati inventati")
    type_in(view, element_height="6", element_period="0,3")
    view_of(page, "element", "refused", "serve l’altezza H")
    view.locator("[data-field=element_method] select").select_option("frame")
    type_in(view, height="12", period="0,3")
    view_of(page, "element", "ready", "Sa = 1,500 g")

    page.click("#tab-isolation")
    view = view_of(page, "isolation", "empty", "Esempio con dati inventati")
    type_in(view, isolation_period="2", isolation_damping="15", weight="10000")
    view_of(page, "isolation", "ready", "F = 530 kN")
    view.locator("[data-argument=unit]").select_option("ms2")
    name, content = harness.downloaded(page, view.locator("[data-action=download]"))
    assert name == "spettri_SLV_isolato_ms2_etabs.txt"
    assert np.interp([1.5, 2], *spectrum_points(content)) == pytest.approx([0.981, 0.5203], rel=2e-3)

    _, content = harness.downloaded(page, "header [data-export=docx]")
    text = word_text(content)
    for phrase in ("classe di rischio C", "F = 530 kN", "nella costruzione isolata"):
        assert phrase in text


def test_the_guide_to_q_asks_first_whether_the_building_exists(shared_page):
    page = shared_page(f"{SITE}&system=masonry_plain")
    page.click("[data-guide=behaviour]")
    guide = page.locator("dialog.guide-behaviour")
    guide.locator(".guide-working", has_text="costruzione nuova").wait_for()
    assert guide.locator("[data-field]").first.get_attribute("data-field") == "existing"
    guide.locator("[data-field=existing] select").select_option("on")
    guide.locator("[data-field=masonry_units] select").select_option("solid")
    guide.locator(".verdict", has_text="q: 3.").wait_for()
    assert guide.locator("[data-field=ductility]").is_hidden()
    guide.locator("[data-guide-end=done]").click()
