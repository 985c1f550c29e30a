"""Fixtures for tests in a real Chromium, against dist/ as `python build.py test` has just built it.

site_url
    The built site, served on loopback from a sub-path.
open_page(fragment="", lang="it", viewport=DESKTOP, color_scheme="light", *, state="ready", allow=(), ...)
    A new page in a new profile, once html[data-state] is `state` (None does not wait). Starting Python
    takes seconds. `lang` is the browser's language. `url=` opens another address, `prepare=` is called with
    the page before it navigates (for routes and init scripts), and other keywords go to Playwright's
    new_context. Service workers are blocked unless service_workers="allow".
shared_page(fragment="", viewport=DESKTOP, color_scheme="light")
    The one Italian page that this process keeps loaded, moved to the fragment as by a pasted link. It takes
    milliseconds, so prefer it. Storage carries over, and within a file open tabs and dialogs do too.

Both fail the test on any console error, uncaught error or request to another host. `allow` lists regular
expressions for those that a test provokes on purpose. browser.harness has the helpers: wait_until_ready,
downloaded, axe_violations, DESKTOP and PHONE.

The page's security policy forbids eval: give wait_for_function a function ("() => ..."), not an expression.
"""

import pytest
from playwright.sync_api import expect, sync_playwright

from browser import harness
from browser.driver import wait_for
from sitebuild.assemble import gather
from sitebuild.browser import find_chromium
from sitebuild.paths import DIST

expect.set_options(timeout=30_000)

ISLAND = "v=1&island=1"
# Resolves after the page's own listeners have seen the change, and so have left the "ready" state.
FOLLOW_LINK = """url => new Promise((resolve) => {
    history.replaceState(null, "", "#leaving");
    addEventListener("hashchange", () => setTimeout(resolve), { once: true });
    location.href = url.includes("#") ? url : url + "#";
})"""


@pytest.fixture(scope="session")
def site_url():
    if not (DIST / "site" / "index.html").exists():
        pytest.fail("dist/site is not built: run the tests with `python build.py test`", pytrace=False)
    with harness.serving(DIST / "site") as server:
        yield server.url


@pytest.fixture(scope="session")
def parts():
    """What the site is made of, for tests that build a variant of it with sitebuild.assemble."""
    return gather()


@pytest.fixture(scope="session")
def browser():
    executable = find_chromium()
    with sync_playwright() as playwright:
        arguments = [*harness.CHROMIUM_ARGUMENTS, *harness.SHORT_VISIT_ARGUMENTS]
        chromium = playwright.chromium.launch(executable_path=executable, args=arguments)
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser, site_url):
    opened = []

    def open_one(
        fragment="",
        lang="it",
        viewport=harness.DESKTOP,
        color_scheme="light",
        *,
        state="ready",
        allow=(),
        url=site_url,
        prepare=None,
        **options,
    ):
        context = harness.new_context(browser, lang, viewport, color_scheme, **options)
        opened.append((context, harness.Watch(context, allow)))
        page = context.new_page()
        if prepare:
            prepare(page)
        page.goto(harness.with_fragment(url, fragment))
        if state:
            harness.wait_for_state(page, state)
        return page

    yield open_one
    problems = [problem for _, watch in opened for problem in watch.take_problems()]
    for context, _ in opened:
        context.close()
    assert not problems, "\n".join(problems)


@pytest.fixture(scope="session")
def _loaded_page(browser, site_url):
    """It has the offline copy, so that each file's start goes on from the snapshot."""
    context = harness.new_context(browser, service_workers="allow")
    watch = harness.Watch(context)
    page = context.new_page()
    page.goto(harness.with_fragment(site_url, ISLAND))
    wait_for(lambda: page.evaluate(harness.HAS_SNAPSHOT), "the snapshot")
    yield page, watch
    context.close()


@pytest.fixture(scope="module")
def _page_of_module(_loaded_page, site_url):
    """Each file starts on a page with no view opened, since views repeat fields, editors and maps."""
    page, _ = _loaded_page
    page.goto("about:blank")
    page.goto(harness.with_fragment(site_url, ISLAND))
    harness.wait_until_ready(page)
    return _loaded_page


@pytest.fixture
def shared_page(_page_of_module, site_url):
    page, watch = _page_of_module

    def show(fragment="", viewport=harness.DESKTOP, color_scheme="light", *, state="ready", allow=()):
        watch.allow = list(allow)
        page.set_viewport_size(viewport)
        page.emulate_media(color_scheme=color_scheme, media="screen")
        page.evaluate(FOLLOW_LINK, harness.with_fragment(site_url, fragment))
        if state:
            harness.wait_for_state(page, state)
        return page

    yield show
    problems = watch.take_problems()
    assert not problems, "\n".join(problems)
