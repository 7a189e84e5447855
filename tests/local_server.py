"""`annex5lint serve` in a process of its own, and its page as a reviewer uses it."""

import json
import os
import re
import subprocess
import time
from contextlib import closing
from http.client import HTTPConnection, HTTPMessage
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

import lxml.html
from command import COMMAND
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By

PATIENCE = 60


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "It did not happen in time."
        time.sleep(0.03)
    return value


class Answer(NamedTuple):
    status: int
    headers: HTTPMessage
    body: bytes


class LocalServer:
    """Its temporary files and its cache go below `home`."""

    def __init__(self, home, *arguments, command=(*COMMAND, "serve", "--no-browser"), **variables):
        self.temporary = Path(home, "temporary")
        self.temporary.mkdir(parents=True)
        folders = dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(self.temporary))
        self.process = subprocess.Popen(
            [*command, *arguments],
            env={**os.environ, **folders, "ANNEX5LINT_CACHE_DIR": str(Path(home, "cache")), **variables},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def __enter__(self):
        line = self.process.stdout.readline()
        assert line, self.process.stderr.read()
        self.listen_at(re.search(r"http://\S+", line)[0])
        return self

    def __exit__(self, *_):
        self.process.terminate()
        assert self.process.communicate(timeout=PATIENCE)[1] == ""

    def listen_at(self, address):
        self.address, parts = address, urlsplit(address)
        self.host, self.port, self.root = parts.hostname, parts.port, parts.path

    def connect(self):
        return closing(HTTPConnection(self.host, self.port, timeout=PATIENCE))

    def ask(self, method, path, body=None, headers=(), **query):
        """A path that starts with a slash goes without the key."""
        target = path if path.startswith("/") else self.root + path
        with self.connect() as connection:
            body = json.dumps(body) if isinstance(body, dict) else body
            connection.request(
                method, f"{target}?{urlencode(query)}" if query else target, body, dict(headers)
            )
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read())

    def post(self, path, body=None, **query):
        answer = self.ask("POST", path, body, **query)
        assert answer.status < 300, answer.body
        return answer

    def add(self, files, edition="current"):
        for name, content in files.items():
            self.post(
                "files", content.encode() if isinstance(content, str) else content, name=name, edition=edition
            )

    def state(self, **query):
        return json.loads(self.ask("GET", "view", **query).body)

    def results(self, **query):
        """All that the page is sent once the checks are done, as one tree."""
        until(lambda: self.state()["phase"] == "results")
        regions = self.state(**query)["regions"].items()
        return lxml.html.fromstring("".join(f'<div id="{name}">{html}</div>' for name, html in regions))

    def accept(self, words, reason="", kind="finding"):
        """Press the first button of this kind whose subject has these words."""
        buttons = self.results().xpath(
            "//button[@data-kind=$kind][contains(@data-subject, $words)]", kind=kind, words=words
        )
        fields = {"kind": kind, "target": buttons[0].get("data-target"), "reason": reason}
        return json.loads(self.post("decisions/accept", fields).body)["decision"]

    def download(self, what):
        answer = self.ask("GET", f"download/{what}")
        assert answer.status == 200, answer.body
        return answer.body

    def stored(self):
        return sorted(path for path in self.temporary.rglob("*") if path.is_file())


def texts(tree, path):
    return [" ".join(element.text_content().split()) for element in tree.xpath(path)]


class ReviewPage:
    def __init__(self, browser, server, downloads):
        self.browser, self.server, self.downloads = browser, server, Path(downloads)
        browser.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)}
        )
        browser.get("about:blank")
        browser.get(server.address)
        until(lambda: self.phase != "loading")

    def __getitem__(self, selector):
        return until(lambda: self.browser.find_elements(By.CSS_SELECTOR, selector))[0]

    @property
    def phase(self):
        return self.browser.execute_script("return document.body.dataset.phase")

    @property
    def focused(self):
        return self.browser.switch_to.active_element

    def texts(self, selector):
        script = (
            "return [...document.querySelectorAll(arguments[0])]"
            ".filter(element => element.checkVisibility()).map(element => element.textContent)"
        )
        return [" ".join(text.split()) for text in self.browser.execute_script(script, selector)]

    def expect(self, selector, *wanted):
        """Wait until the visible elements have just these texts."""
        try:
            until(lambda: self.texts(selector) == list(wanted))
        except AssertionError:
            assert self.texts(selector) == list(wanted)

    def click(self, selector):
        def clicked():
            try:
                self[selector].click()
            except StaleElementReferenceException:
                return False
            return True

        until(clicked)

    def choose(self, selector, *paths):
        self[selector].send_keys("\n".join(str(Path(path).absolute()) for path in paths))

    def press(self, *keys):
        ActionChains(self.browser, duration=0).send_keys(*keys).perform()

    def downloaded(self, name):
        until(lambda: (self.downloads / name).exists() and not list(self.downloads.glob("*.crdownload")))
        return self.downloads / name
