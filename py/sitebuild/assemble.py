"""Puts the parts together as dist/site/ and dist/spettri.html."""

import json
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sitebuild import content, packs, page
from sitebuild.bundle import Bundle, bundle
from sitebuild.cache import cached, digest, write_file
from sitebuild.paths import DIST, PYODIDE, user_cache
from sitebuild.shell import install_node_modules, say
from sitebuild.wheels import obtain_wheels

SINGLE_FILE = "spettri.html"


@dataclass(frozen=True)
class Parts:
    """Everything that both forms of the product hold."""

    worker: Bundle
    wasm: bytes
    startup: dict[str, bytes]
    libraries: dict[str, bytes]
    data: dict[str, bytes]
    public_address: str

    def settings(
        self, worker: str, wasm: dict[str, Any], place: Callable[[str, bytes], str]
    ) -> dict[str, Any]:
        """The BuildSettings of site/src/runtime/settings.js; `place` gives a file its address."""

        def sources(files: dict[str, bytes]) -> dict[str, Any]:
            return {name: {"url": place(name, file), "size": len(file)} for name, file in files.items()}

        return {
            "publicAddress": self.public_address,
            "worker": worker,
            "wasm": wasm,
            "pyodideInfo": json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"],
            "startup": sources(self.startup),
            "libraries": sources(self.libraries),
            "data": sources(self.data),
        }


def gather(public_address: str = "", require_data: bool = False) -> Parts:
    install_node_modules()
    data = content.data_assets(require_data)
    content.write_definitions()
    wheels = obtain_wheels()
    return Parts(
        worker=bundle("src/runtime/worker.js"),
        wasm=(PYODIDE / "pyodide.asm.wasm").read_bytes(),
        startup=packs.startup_packs(wheels),
        libraries=packs.library_packs(wheels),
        data=data,
        public_address=public_address,
    )


def hosted_site(parts: Parts) -> dict[str, bytes]:
    app = bundle("src/main.js", splitting=True)
    files = app.files | parts.worker.files

    def place(name: str, file: bytes, suffix: str = "bin") -> str:
        # Not ".gz": some hosts would send that with a Content-Encoding, and others would not.
        path = f"assets/{name}-{digest(file)}.{suffix}"
        files[path] = file
        return path

    wasm = {"url": place("pyodide", parts.wasm, "wasm"), "size": len(parts.wasm)}
    settings = parts.settings(parts.worker.script, wasm, place) | {"singleFile": False}
    files["index.html"] = page.hosted_page(app, settings)
    files[".nojekyll"] = b""
    return files


def single_file(parts: Parts) -> bytes:
    wasm = cached(user_cache() / "packs", "wasm", digest(parts.wasm), lambda: packs.compress(parts.wasm))
    settings = parts.settings(
        # A page opened from a file can start a module worker from data: but not from blob:.
        worker=page.data_url(parts.worker.files[parts.worker.script], "text/javascript"),
        wasm={"url": page.data_url(wasm), "size": len(wasm), "gzipped": True},
        place=lambda _, file: page.data_url(file),
    )
    return page.single_page(bundle("src/main.js"), settings | {"singleFile": True})


def write_folder(folder: Path, files: dict[str, bytes]) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    for name, file in files.items():
        write_file(folder / name, file)


def build(public_address: str = "", require_data: bool = False, dist: Path = DIST) -> None:
    parts = gather(public_address, require_data)
    site, single = hosted_site(parts), single_file(parts)
    write_folder(dist / "site", site | {SINGLE_FILE: single})
    (dist / SINGLE_FILE).write_bytes(single)
    say(f"Built {dist / 'site'} and {dist / SINGLE_FILE} ({len(single) / 1e6:.1f} MB)")
