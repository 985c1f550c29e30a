"""index.html with the build's parts put in, for the hosted site and for the single file."""

import base64
import hashlib
import json
from typing import Any

from sitebuild.bundle import Bundle
from sitebuild.paths import PUBLIC, SITE
from sitebuild.shell import BuildError

STREET_TILES = "https://tile.openstreetmap.org"
# A worker cannot start while the page is busy, so it is made before the page's code arrives.
# site/src/runtime/connection.js takes it over, unless it has failed by then.
FIRST_SCRIPT = (
    'self.firstWorker=new Worker(%s,{type:"module"});firstWorker.onerror=()=>{delete self.firstWorker}'
)


def policy(scripts: str, workers: str, own_files: str) -> str:
    """The content security policy: only our code runs, and only the opt-in tiles come from elsewhere."""
    directives = [
        "default-src 'none'",
        f"script-src {scripts} 'wasm-unsafe-eval'",
        f"worker-src {workers}",
        f"connect-src {own_files}data: blob:",
        # Plotly and Leaflet write style elements and attributes.
        f"style-src {own_files}'unsafe-inline'",
        f"img-src {own_files}data: blob: {STREET_TILES}",
        "font-src data:",
        *([f"manifest-src {own_files.strip()}"] if own_files else []),
        "base-uri 'none'",
        "form-action 'none'",
    ]
    return f'<meta http-equiv="Content-Security-Policy" content="{"; ".join(directives)}">'


def integrity(content: bytes) -> str:
    return f"sha256-{base64.b64encode(hashlib.sha256(content).digest()).decode()}"


def data_url(content: bytes, media_type: str = "application/octet-stream") -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def settings_element(settings: dict[str, Any]) -> str:
    """Read by site/src/runtime/settings.js."""
    text = json.dumps(settings, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" id="build-settings">{text}</script>'


def fill(head: list[str], scripts: list[str]) -> bytes:
    html = (SITE / "index.html").read_text(encoding="utf-8")
    for marker, lines in (("<!-- build:scripts -->", scripts), ("<!-- build:head -->", head)):
        if marker not in html:
            raise BuildError(f"site/index.html must hold the comment {marker}")
        html = html.replace(marker, "\n".join(lines), 1)
    return html.encode()


def hosted_page(app: Bundle, settings: dict[str, Any]) -> bytes:
    first = FIRST_SCRIPT % json.dumps(settings["worker"])
    head = [
        policy(scripts=f"'self' '{integrity(first.encode())}'", workers="'self'", own_files="'self' "),
        f"<script>{first}</script>",
        '<link rel="icon" href="icon.svg" type="image/svg+xml">',
        '<link rel="apple-touch-icon" href="icon-192.png">',
        '<link rel="manifest" href="manifest.webmanifest">',
        *([f'<link rel="stylesheet" href="{app.style}">'] if app.style else []),
        *(f'<link rel="modulepreload" href="{name}">' for name in (app.script, *app.imports)),
        f'<link rel="preload" as="script" href="{settings["plotly"]["url"]}">',
    ]
    return fill(head, [settings_element(settings), f'<script type="module" src="{app.script}"></script>'])


def single_page(app: Bundle, settings: dict[str, Any]) -> bytes:
    script = app.files[app.script]
    head = [
        # The worker, which inherits this, imports Pyodide from blob:, or in WebKit from data:.
        policy(scripts=f"'{integrity(script)}' blob: data:", workers="data:", own_files=""),
        f'<link rel="icon" href="{data_url((PUBLIC / "icon.svg").read_bytes(), "image/svg+xml")}">',
        *([f"<style>{app.files[app.style].decode()}</style>"] if app.style else []),
    ]
    return fill(head, [settings_element(settings), f'<script type="module">{script.decode()}</script>'])
