"""Chromium, Firefox and WebKit behind one small interface.

All three speak WebDriver. Debian has no geckodriver, so Firefox is driven by Marionette, the
protocol under it, whose client has nearly the same methods as Selenium's.
"""

import contextlib
import os
import shutil
import socket
import subprocess
import time
import warnings

import pytest
from selenium import webdriver
from selenium.webdriver.webkitgtk.service import Service as WebKitService

with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # of telnetlib
    from marionette_driver.marionette import Marionette

WIDTH, HEIGHT = 1280, 900
#: Seconds. Only a failure, or a very busy machine, waits this long.
PATIENCE = 60


def _program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    return found or pytest.fail(f"Found no {names[0]}. .ci/run names its Debian package.")


class Browser:
    def __init__(self, driver, downloads):
        self.driver, self.downloads = driver, downloads

    def go(self, address):
        self.driver.get(address)

    def back(self):
        self.driver.back()

    def run(self, script):
        return self.driver.execute_script(script)

    def value(self, expression):
        return self.run(f"return {expression}")

    def wait_for(self, expression):
        deadline = time.monotonic() + PATIENCE
        while not (value := self.value(expression)):
            assert time.monotonic() < deadline, f"never true: {expression}"
            time.sleep(0.05)
        return value

    def find(self, selector):
        """An element, by CSS or by XPath, in the middle of the window."""
        element = self.driver.find_element(
            "xpath" if selector[0] in "/(" else "css selector", selector
        )
        self.centre(element)
        return element

    def centre(self, element):
        self.driver.execute_script(_CENTRE, element)


_CENTRE = "arguments[0].scrollIntoView({block: 'center', behavior: 'instant'})"


class Firefox(Browser):
    def go(self, address):
        self.driver.navigate(address)

    def back(self):
        self.driver.go_back()

    def run(self, script):
        return self.driver.execute_script(script, sandbox=None)

    def centre(self, element):
        self.driver.execute_script(_CENTRE, [element])


@contextlib.contextmanager
def chromium(folder):
    options = webdriver.ChromeOptions()
    options.binary_location = _program("chromium")
    flags = ["--headless", "--disable-background-networking", "--disable-dev-shm-usage"]
    for flag in [
        *flags,
        f"--window-size={WIDTH},{HEIGHT}",
        *["--no-sandbox"] * (os.geteuid() == 0),
    ]:
        options.add_argument(flag)
    options.add_experimental_option("prefs", {"download.default_directory": str(folder)})
    with webdriver.Chrome(options, webdriver.ChromeService(_program("chromedriver"))) as driver:
        yield Browser(driver, folder)


@contextlib.contextmanager
def firefox(folder):
    with socket.create_server(("127.0.0.1", 0)) as unused:
        port = unused.getsockname()[1]
    preferences = {"browser.download.dir": str(folder), "browser.download.folderList": 2}
    driver = Marionette(
        bin=_program("firefox-esr", "firefox"),
        port=port,
        headless=True,
        prefs=preferences,
        gecko_log=str(folder / "firefox.log"),
    )
    try:
        driver.start_session()
        driver.set_window_rect(width=WIDTH, height=HEIGHT)
        yield Firefox(driver, folder)
    finally:
        driver.cleanup()


@contextlib.contextmanager
def _virtual_screen():
    """The name of a new X display. WebKit has no headless mode."""
    command = [_program("Xvfb"), "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


@contextlib.contextmanager
def webkit(folder):
    (folder / "user-dirs.dirs").write_text(f'XDG_DOWNLOAD_DIR="{folder}"\n')
    with _virtual_screen() as display:
        environment = os.environ | {
            "DISPLAY": display,
            "XDG_CONFIG_HOME": str(folder),
            # Under C.UTF-8, WebKit calls its language "C", which Intl refuses and uPlot needs.
            "LC_ALL": "C",
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",  # there is no graphics card
        }
        service = WebKitService(_program("WebKitWebDriver"), env=environment)
        with webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), service) as driver:
            driver.command_executor.client_config.timeout = 3 * PATIENCE  # it has none by default
            driver.set_window_size(WIDTH, HEIGHT)
            yield Browser(driver, folder)
