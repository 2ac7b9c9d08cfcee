"""Starts a workbench of the test's own, and works its page as a person would."""

import json
import os
import re
import signal
import subprocess
from contextlib import contextmanager
from pathlib import Path

from selenium import webdriver
from selenium.common.exceptions import ElementClickInterceptedException, StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from chargebook.reports.model.blocks import About
from support import PROGRAM


@contextmanager
def serving(folder):
    """Gives the address. The server must stop at Ctrl-C, and have printed no fault."""
    command = [PROGRAM, "serve", folder, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        try:
            found = re.search(r"http://\S+", server.stdout.readline())
            assert found, server.stderr.read()
            yield found[0]
        finally:
            server.send_signal(signal.SIGINT)
            try:
                faults = server.communicate(timeout=20)[1]
            finally:
                server.kill()
            print(faults)
        assert (server.returncode, faults) == (0, "")


def headless(chromium):
    options = webdriver.ChromeOptions()
    options.binary_location = chromium[0]
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    for flag in [*flags.split(), "disable-sync", *["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)]:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(options, webdriver.ChromeService(chromium[1]))


class Page:
    def __init__(self, browser, address):
        self.browser, self.address = browser, address

    def visit(self):
        """In a new tab, which is returned."""
        self.browser.switch_to.new_window("tab")
        self.browser.get(self.address)
        self.find(".figure")
        return self.browser.current_window_handle

    def until(self, condition, subject=""):
        passing = (StaleElementReferenceException, ElementClickInterceptedException)
        return WebDriverWait(self.browser, 30, 0.03, passing).until(lambda _: condition(), subject)

    def all(self, selector, words=""):
        script = """return [...document.querySelectorAll(arguments[0])]
            .filter(e => e.checkVisibility() && e.innerText.includes(arguments[1]))"""
        return self.browser.execute_script(script, selector, words)

    def find(self, selector, words=""):
        return self.until(lambda: self.all(selector, words), f"{selector} with '{words}'")[0]

    def text(self, selector):
        return self.until(lambda: [self.find(selector).get_property("innerText")])[0]

    def gone(self, selector):
        self.until(lambda: not self.all(selector), f"no {selector}")

    def press(self, words, selector=".q-btn, .q-tab, .q-item, .q-checkbox"):
        self.until(lambda: self.find(selector, words).click() or True, words)

    def choose(self, choice, words):
        self.press("", f".choice.{choice}")
        self.press(words, ".q-menu .q-item")
        self.gone(".q-menu")

    def keys(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def save(self):
        ActionChains(self.browser).key_down(Keys.CONTROL).send_keys("s").key_up(Keys.CONTROL).perform()

    def _editor(self, script, *arguments):
        view = "const view = getElement(document.querySelector('.nicegui-codemirror')).editor; "
        return self.browser.execute_script(view + script, *arguments)

    @property
    def yaml(self):
        self.find(".cm-content")
        return self._editor("return view.state.doc.toString()")

    def select(self, words):
        """In the editor, as with the mouse."""
        self.until(lambda: words in self.yaml, words)
        start = self.yaml.index(words)
        selection = {"anchor": start, "head": start + len(words)}
        self._editor("view.focus(); view.dispatch({selection: arguments[0], scrollIntoView: true})", selection)

    def replace(self, old, new):
        self.select(old)
        self.keys(new)

    def figures(self, symbol):
        """As they are printed, by rule set, year and key."""
        script = "return [...document.querySelectorAll('.figures .figure')].map(e => [e.dataset.about, e.textContent])"
        shown = [(About(*json.loads(about)), text) for about, text in self.browser.execute_script(script)]
        return {
            (about.ruleset, about.year, about.key): text
            for about, text in reversed(shown)  # as a figure stands before its change
            if about.symbol == symbol
        }

    def download(self, words, name):
        self.press("Download")
        self.press(words)
        self.until(Path(name).exists, name)
        self.gone(".q-menu")
        return Path(name)

    def drop(self, path):
        """A file or a folder, on the editor."""
        data = {"items": [], "files": [str(path.resolve())], "dragOperationsMask": 1}
        for step in ("dragEnter", "dragOver", "drop"):
            self.browser.execute_cdp_cmd("Input.dispatchDragEvent", {"type": step, "x": 200, "y": 400, "data": data})

    def add_files(self, *paths):
        self.browser.find_element("css selector", ".chooser").send_keys("\n".join(str(p.resolve()) for p in paths))
