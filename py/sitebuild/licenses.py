"""licenses.txt: our licence, and that of everything that ships with the site."""

import json
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path

from sitebuild.paths import NODE_MODULES, ROOT, SITE
from sitebuild.shell import BuildError

# The texts that the packages themselves lack, and the credits for the data.
COMMITTED = SITE / "licenses"
_LICENSE_FILE = re.compile(r"licen[cs]e|copying", re.IGNORECASE)


def npm_licenses(package: str) -> Iterator[tuple[str, bytes]]:
    folder = NODE_MODULES / package
    about = json.loads((folder / "package.json").read_bytes())
    texts = sorted(path for path in folder.iterdir() if _LICENSE_FILE.match(path.name))
    if not texts and not (COMMITTED / f"{package}.txt").exists():
        raise BuildError(f"The npm package {package} has no licence file: add site/licenses/{package}.txt")
    for path in texts:
        yield f"{package} {about['version']} ({about['license']})", path.read_bytes()


def wheel_licenses(wheel: Path) -> Iterator[tuple[str, bytes]]:
    with zipfile.ZipFile(wheel) as archive:
        for name in sorted(archive.namelist()):
            package, _, inside = name.partition(".dist-info/")
            if _LICENSE_FILE.search(inside) and not inside.endswith("/"):
                yield f"{package}: {inside.removeprefix('licenses/')}", archive.read(name)


def licenses_text(npm_packages: set[str], wheels: dict[str, Path]) -> bytes:
    sections = [
        ("Spettri", (ROOT / "LICENSE").read_bytes()),
        *((path.stem, path.read_bytes()) for path in sorted(COMMITTED.glob("*.txt"))),
        *(section for package in sorted(npm_packages) for section in npm_licenses(package)),
        *(section for name in sorted(wheels) for section in wheel_licenses(wheels[name])),
    ]
    rule = "=" * 80
    parts = [
        f"{rule}\n{title}\n{rule}\n\n{text.decode(errors='replace').strip()}\n" for title, text in sections
    ]
    # The byte order mark tells a browser the encoding where the host does not.
    return "\n\n".join(parts).replace("\r\n", "\n").encode("utf-8-sig")
