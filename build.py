"""Build, serve, test or measure Spettri with nothing but Python 3.11 or later.

    python build.py serve | build | test | lint | bench     (each has --help)

This file only prepares .venv; the work is done there, by py/sitebuild.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def succeeds(*command: "str | Path") -> bool:
    try:
        return subprocess.run(command, cwd=ROOT, check=False).returncode == 0
    except OSError:
        return False


def create_environment() -> None:
    """Make .venv, and make it again when the checkout has moved or its Python is gone."""
    home = VENV / "checkout.txt"
    if PYTHON.exists() and home.exists() and home.read_bytes() == os.fsencode(ROOT):
        return
    print("Creating the Python environment in .venv", flush=True)
    if not succeeds(sys.executable, "-m", "venv", "--clear", VENV):
        sys.exit("Could not create .venv. On Debian or Ubuntu, install python3-venv and try again.")
    packages = next(VENV.glob("[Ll]ib/**/site-packages"))
    (packages / "spettri.pth").write_text(os.path.relpath(ROOT / "py", packages) + "\n", encoding="ascii")
    home.write_bytes(os.fsencode(ROOT))


def install(group: str) -> None:
    requirements = ROOT / "requirements" / f"{group}.txt"
    digest = hashlib.sha256(requirements.read_bytes()).hexdigest()
    stamp = VENV / f"{group}.sha256"
    if stamp.exists() and stamp.read_text(encoding="ascii") == digest:
        return
    print(f"Installing requirements/{group}.txt (once)", flush=True)
    pip = (PYTHON, "-m", "pip", "install", "--no-compile", "--prefer-binary", "--disable-pip-version-check")
    if not succeeds(*pip, "-r", requirements):
        sys.exit(
            f"Could not install requirements/{group}.txt: pip's reason is above. The first run needs the "
            "network (behind a proxy, set HTTPS_PROXY). Run the same command again to resume."
        )
    stamp.write_text(digest, encoding="ascii")


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Spettri needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if not arguments or arguments[0] not in ("serve", "build", "test", "lint", "bench"):
        asked_for_help = arguments[:1] in (["-h"], ["--help"])
        print(__doc__, file=sys.stdout if asked_for_help else sys.stderr)
        return 0 if asked_for_help else 2
    create_environment()
    install("build")
    if arguments[0] not in ("serve", "build"):
        install("test")
    command = [str(PYTHON), "-m", "sitebuild", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)  # One process, so that stopping it stops the server.
    return subprocess.run(command, check=False).returncode


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
