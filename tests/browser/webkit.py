"""Drives WebKitGTK, which has Safari's engine, through its WebDriver server on a virtual screen."""

import base64
import http.client
import json
import os
import socket
import subprocess
from contextlib import contextmanager

from browser.driver import TIMEOUT_S, Driver, wait_for

ROUTES = {
    "Navigate": ("POST", "url"),
    "ExecuteScript": ("POST", "execute/sync"),
    "FindElement": ("POST", "element"),
    "GetElementText": ("GET", "element/{id}/text"),
    "ElementClick": ("POST", "element/{id}/click"),
    "ElementSendKeys": ("POST", "element/{id}/value"),
    "SetWindowRect": ("POST", "window/rect"),
    "TakeScreenshot": ("GET", "screenshot"),
}
# WebKitGTK's own browser would open a dialog for each download, so the file is taken from its link.
CATCH_DOWNLOAD = """
    window.caught = null;
    HTMLAnchorElement.prototype.click = async function () {
        const reader = new FileReader();
        reader.onload = () => { window.caught = reader.result.split("base64,")[1] };
        reader.readAsDataURL(await (await fetch(this.href)).blob());
    };"""


class WebKit(Driver):
    def __init__(self, port):
        self._port = port
        capabilities = {"alwaysMatch": {"timeouts": {"implicit": TIMEOUT_S * 1000}}}
        session = self._request("POST", "/session", {"capabilities": capabilities})
        self._session = f"/session/{session['sessionId']}"

    def _request(self, method, path, parameters):
        connection = http.client.HTTPConnection("127.0.0.1", self._port, timeout=2 * TIMEOUT_S)
        connection.request(method, path, json.dumps(parameters) if method == "POST" else None)
        with connection.getresponse() as response:
            value = json.load(response)["value"]
        connection.close()
        assert response.status == 200, f"{path} {parameters}: {value}"
        return value

    def send(self, command, **parameters):
        method, route = ROUTES[command]
        return self._request(method, f"{self._session}/{route.format(**parameters)}", parameters)

    def close(self):
        self._request("DELETE", self._session, None)

    def downloaded(self, *selectors):
        self.run(CATCH_DOWNLOAD)
        for selector in selectors:
            self.click(selector)
        return base64.b64decode(wait_for(lambda: self.run("return window.caught"), "the download"))


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def running_webkit(executable, folder):
    """A WebKitGTK browser that keeps whatever it writes in the folder."""
    screen = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"]
    with running(screen, stdout=subprocess.PIPE) as xvfb:
        variables = {
            "DISPLAY": f":{int(xvfb.stdout.readline())}",
            "GDK_BACKEND": "x11",
            "HOME": str(folder),
            "NO_AT_BRIDGE": "1",
            # With no GPU, compositing in software takes most of the time.
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",
            # The optimising compilers take a third of the test's time, and gain it none.
            "JSC_useOMGJIT": "false",
            "JSC_useFTLJIT": "false",
        }
        port = free_port()
        with running([executable, f"--port={port}"], env=os.environ | variables, stdout=subprocess.DEVNULL):
            wait_for(lambda: is_listening(port), "WebKit's driver to start")
            webkit = WebKit(port)
            try:
                yield webkit
            finally:
                webkit.close()
