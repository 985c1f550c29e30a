"""What of the standard library, numpy and lxml the page never runs, and so neither downloads nor imports.

tests/browser/test_runtime.py fails when the package uses something that is left out here.
"""

from fnmatch import fnmatchcase

_STANDARD_MODULES = """
    __hello__ __phello__ _pydatetime _pyio _pyrepl antigravity argparse asyncio bdb cProfile cmd compileall
    concurrent configparser ctypes doctest filecmp fileinput ftplib getopt getpass imaplib mailbox
    modulefinder multiprocessing netrc optparse pdb pickletools plistlib poplib profile pstats pty py_compile
    pyclbr pydoc rlcompleter sched shelve site-packages smtplib socketserver sqlite3 symtable tabnanny tarfile
    this timeit trace tracemalloc tty unittest wave webbrowser wsgiref xmlrpc zipapp
    http/cookiejar http/cookies http/server logging/config logging/handlers urllib/robotparser
    pyodide/_nodesock_transport pyodide/console pyodide/http
"""
NUMPY_MODULES = "_pyinstaller conftest core ctypeslib doc f2py fft linalg matlib polynomial random testing"
_LXML_MODULES = "html includes isoschematron objectify sax doctestcompare usedoctest"

_UNUSED_MODULES = [
    *_STANDARD_MODULES.split(),
    *(f"numpy/{name}" for name in NUMPY_MODULES.split()),
    *(f"lxml/{name}" for name in _LXML_MODULES.split()),
]
_UNUSED_FILES = [
    *(f"*.{suffix}" for suffix in ("pyi", "pxd", "pxi", "pyx", "h", "a", "typed")),
    "*.dist-info/*",
    "numpy/_core/include/*",
    "numpy/_core/lib/*",
    *(f"{module}{rest}" for module in _UNUSED_MODULES for rest in (".*", "/*")),
]
# Unicode, Western and Central European text, and what zip files and addresses use.
_ENCODINGS = """
    __init__ aliases ascii charmap cp437 cp850 cp1250 cp1252 idna iso8859_1 iso8859_2 iso8859_15 latin_1
    mac_roman punycode raw_unicode_escape unicode_escape utf_*
"""

# Modules that their own package imports at start-up, for features that the page does not use.
_STAND_INS = {
    # Every call from the page is synchronous, but Pyodide looks these names up as it starts.
    "asyncio/__init__.py": b"""
class InvalidStateError(Exception): pass
def get_event_loop():
    raise NotImplementedError("asyncio is left out of the page: see py/sitebuild/slim.py")
""",
    "pyodide/webloop.py": b"def _initialize_event_loop(): pass\n",
    # Docstrings for the C functions.
    "numpy/_core/_add_newdocs.py": b"",
    "numpy/_core/_add_newdocs_scalars.py": b"",
    # A quarter of numpy's size; np.matrix and np.polyfit import from it.
    "numpy/linalg/__init__.py": b"""
def _left_out(*arguments, **options):
    raise NotImplementedError("numpy.linalg is left out of the page: see py/sitebuild/slim.py")
eigvals = inv = lstsq = matrix_power = norm = solve = _left_out
""",
}


def is_shipped(path: str) -> bool:
    if path.startswith("encodings/"):
        return any(fnmatchcase(path, f"encodings/{name}.py") for name in _ENCODINGS.split())
    return not any(fnmatchcase(path, pattern) for pattern in _UNUSED_FILES)


def slimmed(files: dict[str, bytes]) -> dict[str, bytes]:
    return {
        path: _STAND_INS.get(path, content)
        for path, content in files.items()
        if path in _STAND_INS or is_shipped(path)
    }
