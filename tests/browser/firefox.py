"""Drives the system's Firefox through Marionette, its own protocol; Playwright needs a patched build."""

import json
import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

PLACES = (
    "firefox",
    "firefox-esr",
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    "${PROGRAMFILES}/Mozilla Firefox/firefox.exe",
)
TIMEOUT_S = 60
ELEMENT = "element-6066-11e4-a52e-4f735466cecf"


def find_firefox():
    return next(filter(None, (shutil.which(os.path.expandvars(place)) for place in PLACES)), None)


def wait_for(condition, what):
    deadline = time.monotonic() + TIMEOUT_S
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Timed out waiting for {what}"
        time.sleep(0.1)
    return value


class Firefox:
    def __init__(self, stream):
        self._stream = stream
        self._receive()
        self._send("NewSession", timeouts={"implicit": TIMEOUT_S * 1000})

    def _receive(self):
        length = b"".join(iter(lambda: self._stream.read(1) or b":", b":"))
        assert length, "Firefox closed the connection"
        return json.loads(self._stream.read(int(length)))

    def _send(self, command, **parameters):
        message = json.dumps([0, 0, f"WebDriver:{command}", parameters]).encode()
        self._stream.write(b"%d:%s" % (len(message), message))
        self._stream.flush()
        _, _, error, result = self._receive()
        assert not error, f"{command} {parameters}: {error['message']}"
        return (result or {}).get("value")

    def goto(self, url):
        self._send("Navigate", url="about:blank")
        self._send("Navigate", url=url)

    def find(self, selector):
        """Waits for the element."""
        return self._send("FindElement", using="css selector", value=selector)[ELEMENT]

    def text(self, selector):
        return self._send("GetElementText", id=self.find(selector))

    def click(self, selector):
        self._send("ElementClick", id=self.find(selector))

    def fill(self, selector, text):
        element = self.find(selector)
        self._send(
            "ExecuteScript", script="arguments[0].focus(); arguments[0].select()", args=[{ELEMENT: element}]
        )
        self._send("ElementSendKeys", id=element, text=text)


@contextmanager
def running_firefox(executable, folder):
    """A headless Firefox that keeps its profile in the folder and saves downloads there."""
    preferences = {
        "marionette.port": 0,
        "network.dns.disabled": True,  # Nothing leaves the machine.
        "intl.accept_languages": "it",
        "browser.download.folderList": 2,
        "browser.download.dir": str(folder),
        "browser.download.alwaysOpenPanel": False,
    }
    profile = folder / "profile"
    profile.mkdir()
    lines = [f"user_pref({json.dumps(name)}, {json.dumps(value)});" for name, value in preferences.items()]
    (profile / "user.js").write_text("\n".join(lines))
    command = [executable, "--headless", "--marionette", "--no-remote", "--profile", str(profile)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            port_file = profile / "MarionetteActivePort"
            port = wait_for(lambda: port_file.exists() and port_file.read_text(), "Firefox to start")
            with (
                socket.create_connection(("127.0.0.1", int(port)), 2 * TIMEOUT_S) as connection,
                connection.makefile("rwb") as stream,
            ):
                yield Firefox(stream)
        finally:
            process.terminate()
