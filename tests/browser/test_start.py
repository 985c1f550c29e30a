"""What makes the page start sooner: the stored result, the snapshot, and code left for later."""

from contextlib import contextmanager
from urllib.parse import unquote, urlencode

import pytest
from playwright.sync_api import expect

from browser import harness
from browser.driver import wait_for
from published import case_named

pytestmark = pytest.mark.usefixtures("grid")

MADDALONI = case_named("Maddaloni")
LINK = f"#v=1&{urlencode(MADDALONI['inputs'])}"
PRINTED_AG = f"{MADDALONI['expected']['states']['SLV']['ag']:.3f}".replace(".", ",")
SLV_AG = '[data-result="states.SLV.ag"]'
STORED = 'html[data-stored="shown"]'
ALTER_SNAPSHOT = """async ({ flippedByte, headers }) => {
    const name = (await caches.keys()).find((name) => name.startsWith("spettri-snapshot"));
    const cache = await caches.open(name);
    const [request] = await cache.keys();
    const stored = await cache.match(request);
    const bytes = new Uint8Array(await stored.arrayBuffer());
    if (flippedByte) bytes[flippedByte] ^= 1;
    const altered = { ...Object.fromEntries(stored.headers), ...headers, altered: "yes" };
    await cache.put(request, new Response(bytes, { headers: altered }));
}"""
IS_REPLACED = """async () => !(await caches.match("assets/snapshot")).headers.has("altered")"""


@contextmanager
def python_held_back(page, url):
    """A visit in which Python starts only at the end of the block."""
    held = []
    page.goto("about:blank")
    page.route("**/*.wasm", lambda route: held.append(route), times=1)
    with page.expect_request("**/*.wasm"):
        page.goto(url)
    yield
    wait_for(lambda: page.evaluate("1") and held, "the request")
    held[0].continue_()


def expect_nothing_stored_on_show(page):
    expect(page.locator("#stored-mark")).to_have_count(0)
    expect(page.locator("#panel-spectra .block")).to_have_count(0)


def test_a_stored_result_is_marked_cannot_be_exported_and_is_only_that_of_these_inputs(open_page, site_url):
    page = open_page(url="about:blank", state=None)
    with python_held_back(page, site_url):
        page.wait_for_selector(STORED, state="attached")
        expect(page.locator("#stored-mark")).to_have_text("Risultato memorizzato, non ancora ricalcolato")
        expect(page.locator("#panel-spectra .scatterlayer .js-line")).to_have_count(4)
        expect(page.locator("html")).to_have_attribute("data-state", "loading")
        expect(page.locator("[data-export]:not([data-independent]):enabled")).to_have_count(0)
        expect(page.locator("#panel-spectra .blocks")).to_have_attribute("inert", "")
        stored = page.locator("#panel-spectra [data-result]").all_text_contents()
    harness.wait_until_ready(page)
    assert page.locator("#panel-spectra [data-result]").all_text_contents() == stored
    expect(page.locator("#stored-mark, #panel-spectra [inert]")).to_have_count(0)

    page.goto(site_url + LINK)
    expect(page.locator(SLV_AG).first).to_have_text(PRINTED_AG)
    for other in (LINK + "&damping=10", LINK + "&component=vertical", LINK + "&lang=en"):
        with python_held_back(page, site_url + other):
            page.wait_for_selector("[name=lat]")
            expect_nothing_stored_on_show(page)
    with python_held_back(page, site_url + LINK):
        page.wait_for_selector(STORED, state="attached")
        expect(page.locator(SLV_AG).first).to_have_text(PRINTED_AG)
        page.fill("[name=lat]", "42")
        expect_nothing_stored_on_show(page)


def test_the_last_chart_is_on_show_as_a_picture_until_plotly_has_loaded(open_page):
    page = open_page(LINK)
    line = page.locator("#panel-spectra .js-line").first.get_attribute("d")
    held = []
    page.route("**/plotly-*.js", lambda route: held.append(route))
    page.reload(wait_until="commit")
    page.wait_for_selector(STORED, state="attached")
    expect(page.locator("#stored-mark")).to_be_visible()
    picture = page.locator(".likeness").first
    assert line in unquote(picture.get_attribute("src"))
    assert picture.evaluate("image => image.naturalWidth") > 500

    # Python is ready, but its result cannot be drawn: what is on show is still the stored one.
    page.wait_for_function("() => performance.getEntriesByName('python-started').length")
    page.wait_for_timeout(500)
    expect(page.locator("#stored-mark")).to_be_visible()
    page.fill("[name=lat]", "42")
    expect_nothing_stored_on_show(page)

    held[0].continue_()
    harness.wait_until_ready(page)
    expect(page.locator(".likeness")).to_have_count(0)
    expect(page.locator("#panel-spectra .js-line").first).not_to_have_attribute("d", line)


@pytest.mark.parametrize("file", ["*.wasm", "worker-*.js"])
def test_a_stored_result_goes_if_python_cannot_start(open_page, file):
    def refuse_python(page):
        page.route(f"**/{file}", lambda route: route.fulfill(status=503))

    page = open_page(state="error", prepare=refuse_python, allow=["503"])
    expect_nothing_stored_on_show(page)


def test_a_snapshot_that_is_damaged_or_does_not_fit_is_replaced(open_page):
    page = open_page(LINK, service_workers="allow")
    wait_for(lambda: page.evaluate(harness.HAS_SNAPSHOT), "the snapshot")
    faults = [
        {"flippedByte": 9_000_000},
        {"headers": {"made-for": "another"}},
        {"headers": {"functions": "1"}},
    ]
    for fault in faults:
        page.evaluate(ALTER_SNAPSHOT, fault)
        page.reload()
        harness.wait_until_ready(page)
        expect(page.locator(SLV_AG).first).to_have_text(PRINTED_AG)
        assert not page.evaluate(harness.WAS_RESTORED)
        wait_for(lambda: page.evaluate(IS_REPLACED), "a new snapshot")


def test_the_first_spectrum_waits_for_no_other_code_and_what_needs_more_fetches_it(open_page):
    held = []
    page = open_page(
        LINK, prepare=lambda page: page.route("**/remainder_*", lambda route: held.append(route))
    )
    expect(page.locator(SLV_AG).first).to_have_text(PRINTED_AG)
    page.click("#tab-hazard")
    expect(page.locator("html")).to_have_attribute("data-state", "loading")
    wait_for(lambda: page.evaluate("1") and len(held) == 3, "the requests")
    for route in held:
        route.continue_()
    harness.wait_until_ready(page)
    expect(page.locator("#panel-hazard .js-line").first).to_be_attached()
