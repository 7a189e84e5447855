"""Starting and stopping the server, and what becomes of its workers."""

import os
import signal
import sys
from pathlib import Path

import pytest
from command import COMMAND, FAULTY, write
from local_server import PATIENCE, LocalServer, texts, until

on_posix = pytest.mark.skipif(os.name == "nt", reason="needs signals and named pipes")
# Stands for a browser, and notes the address that it is given.
BROWSER = f"{sys.executable} -c \"import sys; open('opened', 'w').write(sys.argv[1])\" %s"
BY_DOUBLE_CLICK = (
    "import sys; sys.stdout = sys.stderr = None\n"
    "from annex5lint.cli.serve import serve_without_terminal\n"
    "from annex5lint.serve import server\n"
    "{patch}\n"
    "sys.exit(serve_without_terminal())"
)
# The first file of this name costs its worker's life, as a crash in a native library would.
WITH_A_FATAL_FILE = """
import os, sys
from annex5lint.serve import errands

def check(order, check=errands.check):
    return os._exit(9) if order.job.source.name == "fatal.md" else check(order)

if __name__ == "__main__":
    from annex5lint.cli import main
    errands.check = check
    sys.exit(main(["serve", "--no-browser", "--jobs", "1"]))
"""


def opened():
    return until(lambda: Path("opened").exists() and Path("opened").read_text())


def statuses(tree):
    return texts(tree, "//*[@class='file']")


@on_posix
def test_it_opens_the_browser_at_an_address_of_its_own_and_quits_tidily(tmp_path, server):
    with LocalServer(tmp_path, "--port", "0", command=(*COMMAND, "serve"), BROWSER=BROWSER) as other:
        assert opened() == other.address
        assert other.root != server.root
        assert len(other.root) > 30
        other.add({"a.md": FAULTY})
        assert other.stored()
        other.post("quit")
        assert other.process.wait(PATIENCE) == 0
        assert list(other.temporary.iterdir()) == []


@on_posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_in_the_middle_of_a_check_leaves_nothing_behind(tmp_path, name):
    os.mkfifo("endless.md")
    # Under `nohup` the server would inherit an ignored signal, and rightly go on ignoring it.
    inherited = signal.signal(getattr(signal, name), signal.SIG_DFL)
    try:
        started = LocalServer(tmp_path, "endless.md")
    finally:
        signal.signal(getattr(signal, name), inherited)
    with started as server, open("endless.md", "wb", buffering=0) as pipe:
        server.add({"a.md": FAULTY})
        server.process.send_signal(getattr(signal, name))
        assert server.process.wait(PATIENCE) == 0
        assert list(server.temporary.iterdir()) == []
        with pytest.raises(BrokenPipeError):  # Its reader, the worker, is gone.
            pipe.write(b"a")


@on_posix
def test_it_answers_while_it_checks_and_a_check_can_be_cancelled_and_resumed(tmp_path):
    write({"a.md": FAULTY, "c.md": FAULTY})
    os.mkfifo("b.md")
    with LocalServer(tmp_path, "--jobs", "1", "a.md", "b.md", "c.md") as server:
        with open("b.md", "wb", buffering=0) as pipe:
            state = server.state()
            assert (state["phase"], state["done"], state["total"]) == ("working", 1, 3)
            assert "Checking" in state["regions"]["files"]
            assert server.ask("GET", "download/csv").status == 409
            server.post("cancel")
            with pytest.raises(BrokenPipeError):
                pipe.write(b"a")
        assert statuses(server.results()) == ["b.md Not checked", "c.md Not checked", "a.md 1 warning"]
        assert server.download("csv").count(b"The check was cancelled.") == 2
        os.unlink("b.md")
        write({"b.md": "All is well."})
        server.post("recheck")
        assert statuses(server.results()) == ["a.md 1 warning", "b.md No findings", "c.md 1 warning"]


def test_a_dead_worker_costs_its_file_alone(tmp_path):
    write({"program.py": WITH_A_FATAL_FILE})
    with LocalServer(tmp_path, command=(sys.executable, "program.py")) as server:
        server.add({"a.md": FAULTY, "fatal.md": FAULTY, "z.md": FAULTY})
        results = server.results()
        assert statuses(results) == ["fatal.md Not checked", "a.md 1 warning", "z.md 1 warning"]
        assert "died (status 9)" in texts(results, "//*[@id='failures']//li")[0]


def test_paths_are_opened_with_their_configuration_and_baseline(tmp_path, run):
    write({"docs/a.md": "Climb to 3000ft at 250 kts.", "docs/b.md": "The tyre holds 30 psi."})
    write({"annex5lint.toml": 'ignore = ["symbol-plural"]\nbaseline = "known.json"'})
    run("docs/b.md", "--write-baseline", "known.json")
    with LocalServer(tmp_path, "docs", "missing.md") as server:
        results = server.results()
        assert statuses(results) == [
            "missing.md Not checked",
            "docs/b.md Nothing left",
            "docs/a.md 1 warning",
        ]
        write({"docs/a.md": "It has changed on the disk."})
        number = results.xpath("//*[@id='files']//@data-what")[0]
        assert server.download(number) == b"Climb to 3000 ft at 250 kts."


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--port", "70000"], "There is no port 70000."),
        (["--profile", "api"], "Unknown profile 'api'."),
        (["--baseline", "none.json"], "none.json: cannot read the baseline"),
        (["-"], "The page does not read standard input."),
    ],
)
def test_a_wrong_start_is_refused(run, arguments, complaint):
    status, _, printed = run("serve", "--no-browser", *arguments)
    assert status == 2
    assert complaint in printed


def test_a_port_that_is_taken_is_refused(run, server):
    status, _, printed = run("serve", "--no-browser", "--port", server.port)
    assert status == 2
    assert f"Cannot listen on port {server.port}" in printed


@on_posix
class TestDoubleClick:
    def start(self, home, *arguments, patch=""):
        command = (sys.executable, "-c", BY_DOUBLE_CLICK.format(patch=patch))
        return LocalServer(home, *arguments, command=command, BROWSER=BROWSER)

    def test_it_needs_no_terminal(self, tmp_path):
        write({"a.md": FAULTY})
        server = self.start(tmp_path, "a.md")
        try:
            server.listen_at(opened())
            assert statuses(server.results()) == ["a.md 1 warning"]
        finally:
            server.__exit__()

    def test_it_ends_when_no_page_asks_any_more(self, tmp_path):
        server = self.start(tmp_path, patch="server._SECONDS_OF_A_WAIT = 0.0001")
        server.process.communicate(timeout=PATIENCE)
        assert server.process.returncode == 0
        assert list(server.temporary.iterdir()) == []

    def test_an_error_is_shown_in_the_browser(self, tmp_path):
        write({"annex5lint.toml": "profile = "})
        server = self.start(tmp_path)
        server.process.communicate(timeout=PATIENCE)
        [message] = server.stored()
        assert opened() == message.as_uri()
        assert "annex5lint.toml" in message.read_text(encoding="utf-8")
