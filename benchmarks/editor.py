"""Times the language server from an edit to its diagnostics, on 100 kB and 1 MB of Markdown.

    python benchmarks/editor.py [--folder DIR] [--edits N]

Each edit adds one fault at another place. The clock runs from sending the edit until the
diagnostics have been read and parsed, and they must hold that fault.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from argparse import ArgumentParser
from contextlib import suppress
from pathlib import Path
from typing import Any

from inputs import first_bytes, folder_blocks, generated_blocks

# Bytes of Markdown, and the milliseconds that the slowest edit may take.
TARGETS = {100_000: 50, 1_000_000: 1000}
PAUSE_SECONDS = 0.1


class Client:
    """As little of an editor as will do, so that the time is the server's."""

    def __init__(self, folder: Path) -> None:
        self._uri = (folder / "manual.md").as_uri()
        self._version = 0
        command = [sys.executable, "-m", "annex5lint", "lsp"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._send("initialize", {"capabilities": {}, "rootUri": folder.as_uri()}, id=1)
        self._receive()
        self._send("initialized", {})

    def diagnostics_of(self, text: str) -> list[dict[str, Any]]:
        self._version += 1
        document = {"uri": self._uri, "version": self._version}
        if self._version == 1:
            opened = document | {"languageId": "markdown", "text": text}
            self._send("textDocument/didOpen", {"textDocument": opened})
        else:
            self._send(
                "textDocument/didChange", {"textDocument": document, "contentChanges": [{"text": text}]}
            )
        return list(self._receive()["params"]["diagnostics"])

    def cpu_seconds(self) -> float:
        """What the server has used, where Linux tells it. Other programs do not add to this figure."""
        with suppress(OSError):
            threads = Path(f"/proc/{self.process.pid}/task").glob("*/schedstat")
            return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9
        return 0

    def _send(self, method: str, params: object, **more: int) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    def _receive(self) -> Any:
        assert self.process.stdout
        headers = dict(line.split(b": ") for line in iter(self.process.stdout.readline, b"\r\n"))
        return json.loads(self.process.stdout.read(int(headers[b"Content-Length"])))


def measure(blocks: list[str], edits: int, client: Client) -> tuple[int, float, list[float], float]:
    """The diagnostics' number, then in milliseconds: the opening, each edit, and CPU time an edit."""
    began = time.perf_counter()
    found = len(client.diagnostics_of("\n\n".join(blocks)))
    opening, cpu = time.perf_counter() - began, client.cpu_seconds()
    times = []
    for edit in range(edits):
        speed = f"{1001 + edit}"
        place = len(blocks) * edit // edits
        text = "\n\n".join((*blocks[:place], f"The wind tunnel runs at {speed}kt.", *blocks[place:]))
        time.sleep(PAUSE_SECONDS)
        began = time.perf_counter()
        diagnostics = client.diagnostics_of(text)
        times.append(1000 * (time.perf_counter() - began))
        if not any(f"{speed[1:]} kt" in diagnostic["message"] for diagnostic in diagnostics):
            sys.exit(f"The fault of edit {edit + 1} was not reported.")
    return found, 1000 * opening, times, 1000 * (client.cpu_seconds() - cpu) / edits


def main() -> None:
    parser = ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--folder", type=Path, help="take the Markdown from here instead of generating it")
    parser.add_argument("--edits", type=int, default=20)
    arguments = parser.parse_args()
    print("| Size | Diagnostics | Opening | Edit, median | Edit, slowest | Server CPU an edit | Target |")
    print("|---|---|---|---|---|---|---|")
    for size, target in TARGETS.items():
        blocks = first_bytes(
            folder_blocks(arguments.folder) if arguments.folder else generated_blocks(), size
        )
        with tempfile.TemporaryDirectory() as folder:
            client = Client(Path(folder))
            with client.process:
                found, opening, times, cpu = measure(blocks, arguments.edits, client)
        figures = (opening, statistics.median(times), max(times), cpu, target)
        cells = " | ".join(f"{figure:.0f} ms" if figure else "unknown" for figure in figures)
        print(f"| {size // 1000} kB | {found} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
