"""Where the build reads and writes."""

import os
from pathlib import Path

import platformdirs

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "py" / "spettri"
TABLES = ROOT / "grid" / "tables"
SITE = ROOT / "site"
PUBLIC = SITE / "public"
NODE_MODULES = SITE / "node_modules"
PYODIDE = NODE_MODULES / "pyodide"
PLOTLY = NODE_MODULES / "plotly.js-basic-dist-min" / "plotly-basic.min.js"
DIST = ROOT / "dist"
CHECKOUT_CACHE = ROOT / ".build_cache"


def user_cache() -> Path:
    """Downloads and compiled libraries, shared by every checkout of this user."""
    chosen = os.environ.get("SPETTRI_BUILD_CACHE")
    return Path(chosen) if chosen else platformdirs.user_cache_path("spettri-build", appauthor=False)
