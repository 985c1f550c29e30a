"""What of the standard library, numpy and lxml the page never runs, and so does not download."""

from fnmatch import fnmatchcase

_STANDARD_MODULES = """
    __hello__ __phello__ _pydatetime _pyio _pyrepl antigravity bdb cProfile cmd compileall configparser ctypes
    doctest filecmp fileinput ftplib getopt getpass imaplib mailbox modulefinder multiprocessing netrc
    optparse pdb pickletools plistlib poplib profile pstats pty py_compile pyclbr pydoc rlcompleter
    site-packages smtplib socketserver sqlite3 symtable tabnanny this timeit trace tracemalloc tty unittest
    sched shelve wave webbrowser wsgiref xmlrpc zipapp
    concurrent/interpreters http/cookiejar http/cookies http/server logging/config logging/handlers
    urllib/robotparser
"""
_NUMPY_MODULES = "_pyinstaller conftest core ctypeslib doc f2py fft matlib polynomial random testing"
_LXML_MODULES = "html includes isoschematron objectify sax doctestcompare usedoctest"

_UNUSED_MODULES = [
    *_STANDARD_MODULES.split(),
    *(f"numpy/{name}" for name in _NUMPY_MODULES.split()),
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
    __init__ aliases ascii charmap cp437 cp850 cp1250 cp1252 idna iso8859_* latin_1 mac_roman punycode
    raw_unicode_escape unicode_escape utf_*
"""


def is_shipped(path: str) -> bool:
    if path.startswith("encodings/"):
        return any(fnmatchcase(path, f"encodings/{name}.py") for name in _ENCODINGS.split())
    return not any(fnmatchcase(path, pattern) for pattern in _UNUSED_FILES)
