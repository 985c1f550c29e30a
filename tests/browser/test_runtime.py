"""site/src/runtime/client.js and the real Pyodide, with no page around them."""

import ast
import re
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import Error

from browser import harness
from sitebuild import archives, assemble, slim
from sitebuild.bundle import bundle
from sitebuild.paths import PACKAGE
from sitebuild.server import Handler

START = """async () => {
    window.client = await import(document.querySelector("script[type=module]").src);
    window.run = (code, files) => client.call("probe", { code }, files);
    window.progress = [];
    await client.startRuntime((fraction, stage) => progress.push([fraction, stage]));
}"""
# These run only outside the browser.
DESKTOP_ONLY = ("cli", "__main__.py", "resolver.py", "download.py", "processes.py")


@pytest.fixture(scope="module")
def probe_folder(parts, tmp_path_factory):
    bridge = {"spettri/apps/browser/bridge.py": Path(__file__).with_name("probe_bridge.py").read_bytes()}
    probe = replace(
        parts,
        app=bundle("src/runtime/client.js"),
        startup=parts.startup | {"probe": archives.compress(archives.archive(bridge))},
        data={"grid": b"grid", "catalogue": b"events", "zs9": b"zones"},
    )
    folder = tmp_path_factory.mktemp("probe")
    assemble.write_folder(folder, assemble.hosted_site(probe))
    return folder


@pytest.fixture(scope="module")
def page(browser, probe_folder):
    with harness.serving(probe_folder) as server, harness.new_context(browser) as context:
        page = context.new_page()
        page.goto(server.url)
        page.evaluate(START)
        yield page


def run(page, code):
    return page.evaluate("code => run(code)", code)["result"]


def test_progress_counts_up_to_the_start(page):
    progress = page.evaluate("progress")
    fractions = [fraction for fraction, _ in progress]
    assert fractions == sorted(set(fractions))
    assert len(progress) > 3
    assert [stage for _, stage in progress] == ["download"] * (len(progress) - 1) + ["start"]


def test_files_go_in_and_come_out_across_a_repeated_call(page):
    code = "file = files[0] + data.load('grid') + data.load('zs9')"
    file = page.evaluate("async code => [...(await run(code, [new Uint8Array([0, 255])])).file]", code)
    assert bytes(file) == b"\x00\xffgridzones"


def test_a_call_waiting_for_an_asset_holds_up_no_other_and_can_be_repeated_after_a_failed_fetch(page):
    held = []
    page.route("**/catalogue-*", lambda route: held.append(route), times=1)
    with page.expect_request("**/catalogue-*"):
        page.evaluate("() => { window.slow = run(`data.load('catalogue')`).catch(String) }")
    assert run(page, "result = 1 + 1") == 2
    held[0].abort()
    assert "Could not load" in page.evaluate("slow")
    assert run(page, "result = data.load('catalogue').decode()") == "events"


def test_data_that_the_build_lacks_can_be_supplied_and_is_kept(page):
    with pytest.raises(Error, match="DataMissing"):
        run(page, "data.load('zones')")
    assert page.evaluate("client.keepAsset('zones', new TextEncoder().encode('mine'))") is True
    assert run(page, "result = data.load('zones').decode()") == "mine"
    page.reload()
    page.evaluate(START)
    assert run(page, "result = data.load('zones').decode()") == "mine"


def imported_modules(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module


def test_nothing_that_the_package_uses_is_slimmed_away(page):
    sources = [path for path in PACKAGE.rglob("*.py") if not set(path.parts[-2:]) & set(DESKTOP_ONLY)]
    shipped = {*sys.stdlib_module_names, "numpy", "docx", "lxml", "openpyxl", "defusedxml"}
    modules = {name for path in sources for name in imported_modules(path) if name.split(".")[0] in shipped}
    assert {"json", "numpy"} < modules
    run(page, f"data.require('docx'); data.require('xlsx'); import {', '.join(sorted(modules))}")

    left_out = re.compile(rf"\bnp\.({'|'.join(slim.NUMPY_MODULES.split())})\b")
    assert not [path.name for path in sources if left_out.search(path.read_text(encoding="utf-8"))]
    run(page, "[b'ab  '.decode(name) for name in 'cp1252 cp437 latin-1 mac-roman utf-16 utf-8-sig'.split()]")


def test_an_import_or_a_catalogue_fetches_its_part_through_micropip(page):
    catalogue = "from spettri.base.translations import catalogue; result = len(catalogue('history'))"
    assert run(page, catalogue) > 10
    assert run(page, "import spettri.batch.job; result = True")
    assert run(page, "import numpy as np; result = abs(np.fft.rfft([1, 0, -1, 0])).tolist()") == [0, 2, 0]
    assert run(page, "import numpy as np; result = np.linalg.solve([[2, 0], [0, 4]], [1, 1]).tolist()") == [
        0.5,
        0.25,
    ]
    assert run(page, "import numpy as np; result = np.linalg.det([[2, 0], [0, 4]])") == pytest.approx(8)
    # The same seed must give the same records in the page and on the command line.
    drawn = run(page, "import numpy as np; result = np.random.default_rng(1).random(3).tolist()")
    assert drawn == np.random.default_rng(1).random(3).tolist()
    installer = "result = metadata.distribution('spettri_batch').read_text('INSTALLER')"
    assert run(page, f"from importlib import metadata; {installer}") == "micropip"
    with pytest.raises(Error, match="ModuleNotFoundError"):
        run(page, "import spettri.batch.nothing")


def test_python_is_started_again_after_it_dies(page):
    with pytest.raises(Error, match="ZeroDivisionError"):
        run(page, "import sys; sys.survivor = True; 1 / 0")
    assert run(page, "import sys; result = sys.survivor") is True
    with pytest.raises(Error):
        run(page, "import os; os.abort()")
    assert run(page, "import sys; result = hasattr(sys, 'survivor')") is False


def test_each_failure_to_start_rejects_and_a_waiting_call_outlasts_them(browser, probe_folder):
    class PlainHost(Handler):
        """Knows nothing of WebAssembly."""

        extensions_map = Handler.extensions_map | {".wasm": "application/octet-stream"}

    faults = [
        ("**/worker-*.js", {"status": 404}),
        ("**/pyodide-*.js", {"status": 404}),
        ("**/pyodide-*.wasm", {"status": 503}),
        ("**/pyodide-*.wasm", {"body": "<h1>Sign in to this network</h1>"}),
        ("**/numpy-*", {"body": next(probe_folder.glob("assets/numpy-*")).read_bytes()[:-1000]}),
        ("**/grid-*", {"body": "gri"}),
    ]
    with harness.serving(probe_folder, handler=PlainHost) as server, harness.new_context(browser) as context:
        page = context.new_page()
        for pattern, response in faults:
            context.route(pattern, lambda route, _, response=response: route.fulfill(**response))
            # The page starts its first worker as it opens.
            if page.url != server.url:
                page.goto(server.url)
            with pytest.raises(Error, match=r"(?i)could not|failed to fetch"):
                page.evaluate(START)
            context.unroute(pattern)
            page.evaluate("() => { window.early ??= run('result = 42') }")
        page.evaluate(START)
        assert page.evaluate("early") == {"result": 42}
