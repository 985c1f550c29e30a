"""Serving a built site and watching pages, for the browser tests and the benchmark."""

import re
import threading
from contextlib import contextmanager
from urllib.parse import urlsplit

from sitebuild.paths import NODE_MODULES
from sitebuild.server import Handler, SiteServer

SUB_PATH = "/some/sub-path/"
DESKTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
LOCALES = {"it": "it-IT", "en": "en-GB"}
# Generous: it bounds a hang on a busy machine, and measures nothing.
TIMEOUT_MS = 60_000
# No name resolves, so whatever a page tries, nothing leaves the machine.
CHROMIUM_ARGUMENTS = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
# A test's page closes before optimised WebAssembly would pay for its compiling. The benchmark goes without.
SHORT_VISIT_ARGUMENTS = ["--js-flags=--liftoff-only"]
HAS_SNAPSHOT = """(async () => {
    const name = (await caches.keys()).find((name) => name.startsWith("spettri-snapshot"));
    return Boolean(name) && (await (await caches.open(name)).keys()).length > 0;
})()"""
WAS_RESTORED = 'performance.getEntriesByName("python-restored").length > 0'
# Goes on from the list of assumed values as soon as it opens.
PASS_ASSUMPTIONS = """void (window.passingAssumptions = new MutationObserver(() => {
    document.querySelector("dialog[open] [data-assumed-end]")?.click();
})).observe(document.body, { childList: true })"""


@contextmanager
def serving(folder, port=0, handler=Handler):
    """A server for the folder, under SUB_PATH. On exit it is really stopped."""
    with SiteServer(folder, port, SUB_PATH, handler) as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True)
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()


class Watch:
    """Collects a context's console errors, uncaught errors and requests to other hosts."""

    def __init__(self, context, allow=()):
        self.allow = list(allow)
        self._problems = []
        context.on("console", self._on_console)
        context.on("weberror", lambda event: self._problems.append(f"page error: {event.error}"))
        context.on("request", self._on_request)

    def _on_console(self, message):
        if message.type == "error":
            self._problems.append(f"console error: {message.text} ({message.location.get('url', '')[:200]})")

    def _on_request(self, request):
        address = urlsplit(request.url)
        if address.scheme not in ("data", "blob", "file") and address.hostname != "127.0.0.1":
            self._problems.append(f"request to another host: {request.url}")

    def take_problems(self):
        problems, self._problems = self._problems, []
        return [text for text in problems if not any(re.search(pattern, text) for pattern in self.allow)]


def new_context(browser, lang="it", viewport=DESKTOP, color_scheme="light", **options):
    defaults = {"service_workers": "block", "permissions": ["clipboard-read", "clipboard-write"]}
    context = browser.new_context(
        locale=LOCALES.get(lang, lang), viewport=viewport, color_scheme=color_scheme, **defaults | options
    )
    context.set_default_timeout(TIMEOUT_MS)
    return context


def wait_until_ready(page):
    """Wait until the chart shows the current inputs."""
    wait_for_state(page, "ready")


def wait_for_state(page, state):
    page.wait_for_selector(f'html[data-state="{state}"]', state="attached")
    # While the user types, the address is written only after the next frame.
    page.evaluate("new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))")


def with_fragment(url, fragment):
    """The address with a fragment, given with or without its "#"; one that starts with "?" is a query."""
    return url + (fragment if fragment[:1] in ("", "#", "?") else f"#{fragment}")


def downloaded(page, control):
    """Click a selector or a locator, and return the name and the bytes of the file that it saves.

    A report is written with whatever is still assumed.
    """
    page.evaluate(PASS_ASSUMPTIONS)
    with page.expect_download() as pending:
        (page.locator(control).first if isinstance(control, str) else control).click()
    page.evaluate("window.passingAssumptions.disconnect()")
    return pending.value.suggested_filename, pending.value.path().read_bytes()


def axe_violations(page, exclude=()):
    """What axe-core finds in the page as it stands, but for some selectors: one line for each rule broken."""
    if not page.evaluate("'axe' in window"):
        page.evaluate((NODE_MODULES / "axe-core" / "axe.min.js").read_text(encoding="utf-8") + ";undefined")
    # Describing every element that passes takes longer than checking it.
    run = "async (exclude) => (await axe.run({ exclude }, { resultTypes: ['violations'] })).violations"
    violations = page.evaluate(run, list(exclude))
    return [f"{item['id']}: {[node['target'] for node in item['nodes']]}" for item in violations]
