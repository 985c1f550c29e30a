"""Finds, or else installs, a Chromium for the browser tests and the benchmark."""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from sitebuild.shell import BuildError, say

COMMANDS = ("chromium", "google-chrome", "google-chrome-stable", "chromium-browser", "microsoft-edge")
APPLICATIONS = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    "${PROGRAMFILES}/Google/Chrome/Application/chrome.exe",
    "${LOCALAPPDATA}/Google/Chrome/Application/chrome.exe",
    "${PROGRAMFILES(X86)}/Microsoft/Edge/Application/msedge.exe",
)


def system_chromium() -> str | None:
    candidates = (*COMMANDS, *map(os.path.expandvars, APPLICATIONS))
    return next(filter(None, map(shutil.which, candidates)), None)


def playwright_chromium() -> str | None:
    with sync_playwright() as playwright:
        path = playwright.chromium.executable_path
    return path if Path(path).exists() else None


def is_debian_root() -> bool:
    if sys.platform != "linux" or os.geteuid() != 0 or not shutil.which("apt-get"):
        return False
    return platform.freedesktop_os_release()["ID"] == "debian"


def install_chromium() -> None:
    say("Installing Chromium for the browser tests (once)")
    if is_debian_root():
        environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        for command in (["update"], ["install", "--yes", "--no-install-recommends", "chromium"]):
            subprocess.run(["apt-get", "-qq", *command], env=environment, check=False)
    else:
        subprocess.run([sys.executable, "-m", "playwright", "install", "--no-shell", "chromium"], check=False)


def find_chromium(install: bool = False) -> str:
    if chosen := os.environ.get("SPETTRI_BROWSER"):
        if not (path := shutil.which(chosen)):
            raise BuildError(f"SPETTRI_BROWSER is {chosen}, which is not a program.")
        return path
    if path := system_chromium() or playwright_chromium():
        return path
    if install:
        install_chromium()
        return find_chromium()
    raise BuildError(
        "No browser for the tests. Install Chrome, Edge or Chromium, or set SPETTRI_BROWSER to its path."
    )
