"""Times the answers of `annex5lint serve` on a review of 100 files and 15 000 findings.

    python benchmarks/page.py [--files N] [--repeats N]

The clock runs from sending a request until its answer is read. The browser's share is left out, and
does not grow with the findings: the size of the answer shows that.
"""

import json
import re
import statistics
import subprocess
import sys
import time
from argparse import ArgumentParser
from collections.abc import Callable
from typing import Any
from urllib.request import ProxyHandler, build_opener

# Each gives one finding: an error, or one of four habits.
SENTENCES = (
    "Tank {0} holds {0} lb.",
    "Climb to {0}ft at point {0}.",
    "Leg {0} is flown at {0} kts.",
    "Valve {0} opens at {0} KPa.",
    "Gap {0} is .{0} m wide.",
)
FINDINGS_A_FILE = 150


class Page:
    def __init__(self, address: str) -> None:
        self._address = address
        self._opener = build_opener(ProxyHandler({}))

    def ask(self, path: str, body: bytes | None = None) -> bytes:
        with self._opener.open(self._address + path, body) as answer:
            return bytes(answer.read())

    def view(self) -> Any:
        return json.loads(self.ask("view"))

    def accept_and_undo(self, kind: str, target: str) -> None:
        fields = {"kind": kind, "target": target, "reason": ""}
        decision = self.ask("decisions/accept", json.dumps(fields).encode())
        self.view()
        self.ask("decisions/undo", decision)
        self.view()


def milliseconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - start)


def report(name: str, times: list[float]) -> None:
    print(f"{name:36} median {statistics.median(times):5.0f} ms, slowest {max(times):5.0f} ms")


def measure(page: Page, files: int, repeats: int) -> None:
    for file in range(files):
        lines = (SENTENCES[n % len(SENTENCES)].format(n + file + 2) for n in range(FINDINGS_A_FILE))
        page.ask(f"files?name={file}.md", "\n\n".join(lines).encode())
    while_checking = []
    while page.view()["phase"] == "working":
        while_checking.append(milliseconds(page.view))
        time.sleep(0.3)
    state = page.view()
    print(f"{files} files, {state['matches']}, {len(page.ask('view')) // 1000} kB a view")
    report("Progress, while it checks", while_checking or [0])
    [finding, *_] = re.findall(r'data-kind="finding" data-target="([^"]+)"', state["regions"]["findings"])
    actions: dict[str, Callable[[], object]] = {
        "The results": page.view,
        "A search": lambda: page.ask("view?search=valve"),
        "Accept a finding, then undo": lambda: page.accept_and_undo("finding", finding),
        "Accept a habit, then undo": lambda: page.accept_and_undo("habit", "unit-space"),
    }
    for name, action in actions.items():
        report(name, [milliseconds(action) for _ in range(repeats)])


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, default=100)
    parser.add_argument("--repeats", type=int, default=9)
    arguments = parser.parse_args()
    command = [sys.executable, "-m", "annex5lint", "serve", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        try:
            measure(Page(server.stdout.readline().split()[-1]), arguments.files, arguments.repeats)
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
