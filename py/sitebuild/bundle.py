"""JavaScript and CSS, bundled by esbuild."""

import json
from dataclasses import dataclass
from typing import Any

from sitebuild.shell import run_tool

_OPTIONS = {
    "bundle": True,
    "minify": True,
    "format": "esm",
    "target": ["chrome112", "firefox115", "safari16.4"],
    "outdir": "assets",
    "entryNames": "[name]-[hash]",
    "chunkNames": "[name]-[hash]",
    "loader": {".png": "dataurl", ".svg": "dataurl", ".woff2": "dataurl"},
    "legalComments": "none",  # licenses.txt holds them in full.
    "define": {"process.env.NODE_ENV": '"production"'},
    # Pyodide imports these only when it runs under Node.
    "external": ["node:*", "ws"],
}


@dataclass(frozen=True)
class Bundle:
    files: dict[str, bytes]
    script: str
    style: str | None
    imports: list[str]
    """The chunks that the script needs before it runs."""
    packages: set[str]
    """The npm packages that went in."""


def bundle(entry: str, **options: Any) -> Bundle:
    """Bundle a module of site/. File names are relative to the built site, and change with their content."""
    reply = json.loads(
        run_tool("bundle.js", json.dumps(_OPTIONS | options | {"entryPoints": [entry]}).encode())
    )
    outputs = reply["metafile"]["outputs"]
    script = next(name for name, output in outputs.items() if output.get("entryPoint") == entry)
    style = outputs[script].get("cssBundle")
    return Bundle(
        # The entry's style sheet already holds those of its lazy chunks.
        files={
            name: text.encode()
            for name, text in reply["files"].items()
            if name == style or name.endswith(".js")
        },
        script=script,
        style=style,
        imports=[item["path"] for item in outputs[script]["imports"] if item["kind"] == "import-statement"],
        packages={
            name.split("/")[1] for name in reply["metafile"]["inputs"] if name.startswith("node_modules/")
        },
    )
