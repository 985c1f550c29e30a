"""axe-core finds nothing in any view, light or dark, and nothing is wider than a phone."""

import pytest

from browser import harness
from browser.actions import GREVE, from_project_menu
from spettri.documents.project.view_keys import TABS

pytestmark = pytest.mark.usefixtures("grid")
BUSY = (
    f"{GREVE}&profile=thickness;vs|8;300|;900&system=concrete_frame&height=12&weight=900"
    "&slope_angle=20&c2.name=C&c2.soil=C"
)
SETTINGS = pytest.mark.parametrize(
    ("scheme", "viewport"), [("light", harness.DESKTOP), ("dark", harness.PHONE)], ids=["light", "dark phone"]
)


def faults(page, exclude=()):
    overflow = page.evaluate("document.documentElement.scrollWidth - innerWidth")
    return harness.axe_violations(page, exclude) + ([f"{overflow} px too wide"] if overflow > 0 else [])


@SETTINGS
@pytest.mark.parametrize("tab", TABS)
def test_tabs(shared_page, tab, scheme, viewport):
    page = shared_page(f"{BUSY}&tab={tab}&state=SLV", viewport, scheme)
    # The form is the same beside every tab.
    assert faults(page, exclude=[] if tab == "spectra" else ["#form"]) == []


@SETTINGS
def test_dialogs_menus_and_faults(shared_page, scheme, viewport):
    page, found = shared_page(BUSY, viewport, scheme), {}
    guides = [f'[data-guide="{name}"]' for name in ("profile", "relief", "behaviour", "building", "works")]
    for opener in (*guides, '[data-case="manage"]', '#panel-spectra [data-result="states.SLV.ag"]'):
        page.click(opener)
        page.wait_for_selector("dialog[open] :is(.formula, .data, .case-list)")
        found[opener] = faults(page)
        page.keyboard.press("Escape")
    from_project_menu(page, '[data-project="recent"]')
    found["recent"] = faults(page)
    page.keyboard.press("Escape")

    page.evaluate("document.querySelectorAll('.more').forEach((details) => { details.open = true; })")
    page.fill("[name=q]", "0")
    harness.wait_for_state(page, "error")
    page.click(".menu summary:has-text('Esporta')")
    found["stale"] = faults(page)
    assert {view: violations for view, violations in found.items() if violations} == {}
