"""What a user does on the page, and what they then read."""

from browser import harness

GREVE = "v=1&lat=43.67204&lon=11.36089&datum=ed50&use_class=I&soil=B"


def shown(page, path):
    """The text of a result, once the page has caught up."""
    harness.wait_until_ready(page)
    return page.locator(f'[data-result="{path}"]:visible').first.inner_text()


def traces(page):
    """The curves on the chart on show, by name."""
    harness.wait_until_ready(page)
    plot = page.locator(".panel:visible .plot").first
    return plot.evaluate("plot => Object.fromEntries(plot.data.map(({name, x, y}) => [name, {x, y}]))")


def choose(page, key, value):
    page.locator(f'[data-view="{key}"][value="{value}"]:visible').check()
    harness.wait_until_ready(page)


def fault(page):
    harness.wait_for_state(page, "error")
    return page.inner_text("#faults")


def warnings(page):
    harness.wait_until_ready(page)
    return page.locator("[data-warning]").evaluate_all("all => all.map((one) => one.dataset.warning)")


def paste(locator, text):
    locator.focus()
    locator.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    locator.page.keyboard.press("ControlOrMeta+a")
    locator.page.keyboard.press("ControlOrMeta+v")


def copied(page, control):
    """Click a control that copies, and return the clipboard's text once the page says that it is there."""
    page.evaluate("document.querySelector('.toast')?.remove()")
    page.locator(control).first.click()
    page.wait_for_selector(".toast")
    return page.evaluate("navigator.clipboard.readText()")


def case_names(page):
    return page.locator(".chips button").all_inner_texts()


def from_project_menu(page, selector):
    page.click(".menu summary:has-text('Progetto')")
    page.click(selector)


def from_export_menu(page, kind):
    """Unfolds the menu, and returns its entry."""
    page.click(f".menu:has([data-export={kind}]) > summary")
    return page.locator(f".menu [data-export={kind}]")
