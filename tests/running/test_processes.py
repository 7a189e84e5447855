import multiprocessing
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
import worker_faults
from command import FAULTY, pdf_of, run_patched, write

from annex5lint.readers import pdf
from annex5lint.running import checking, pool, schedule

SPREAD_ANYTHING = "from annex5lint.running import schedule\nschedule._WORTH_A_PROCESS = 0"
PAGES = [f"Step {'x' * number}: climb to {number}00ft." for number in range(1, 41)]
DIED = (
    "The process that was checking it died (status 9), perhaps for lack of memory. Check it again by itself."
)


@pytest.fixture
def started(monkeypatch):
    processes, start = [], multiprocessing.Process.start
    monkeypatch.setattr(multiprocessing.Process, "start", lambda self: processes.append(self) or start(self))
    write({name: FAULTY * (number + 1) for number, name in enumerate(("a.md", "b.md", "c.md", "d.md"))})
    return processes


@pytest.fixture
def spread_anything(monkeypatch):
    monkeypatch.setattr(schedule, "_WORTH_A_PROCESS", 0)


def test_a_small_job_starts_a_process_only_to_keep_the_pdf_library_apart(run, started):
    assert (run(".", "--jobs", "4").status, started) == (1, [])
    write({"short.pdf": pdf_of(*PAGES[:3])})
    assert (run(".", "--jobs", "4").status, len(started)) == (1, 1)


def test_the_pages_of_a_pdf_are_spread(check, started):
    write({"long.pdf": pdf_of(*PAGES)})
    assert check("long.pdf", "--jobs", "2").found("page") == list(range(1, 41))
    assert len(started) == 2


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_the_report_does_not_depend_on_the_processes(run, started, method):
    write({"b.pdf": pdf_of(*PAGES), "c.doc": "old"})
    patch = f"{SPREAD_ANYTHING}\nimport multiprocessing\nmultiprocessing.set_start_method({method!r})"
    options = (".", "-", "--no-cache", "--show-all")
    assert run_patched(patch, *options, "--jobs", "2", input=FAULTY) == run(
        *options, "--jobs", "1", stdin=FAULTY
    )


@pytest.mark.usefixtures("spread_anything")
def test_a_dead_worker_costs_one_file(check, started, monkeypatch):
    monkeypatch.setattr(schedule, "_process_packed", worker_faults.process_or_die)
    ran = check(".", "--jobs", "2")
    assert (ran.status, ran.failures) == (2, [("b.md", DIED)])
    assert ran.paths == ["a.md"] + ["c.md"] * 3 + ["d.md"] * 4


def test_a_worker_that_dies_on_a_page_costs_that_pdf(check, started, monkeypatch):
    write({"long.pdf": pdf_of(*PAGES)})
    with monkeypatch.context() as patch:
        patch.setattr(pdf, "read_batch", worker_faults.die)
        ran = check("long.pdf", "a.md", "--jobs", "2")
    assert (ran.paths, ran.failures, multiprocessing.active_children()) == (
        ["a.md"],
        [("long.pdf", DIED)],
        [],
    )
    assert check("long.pdf").failures == [], "the accident must not be cached"


@pytest.mark.usefixtures("spread_anything")
def test_the_work_is_done_here_if_no_process_can_start(check, started, monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(pool, "_Worker", refuse)
    assert check(".", "--jobs", "2") == check(".", "--jobs", "1")


def test_a_bug_is_a_failure_of_one_file(check, started, monkeypatch):
    real = checking.Checker.check
    monkeypatch.setattr(checking.Checker, "check", lambda *given: {}[1] if "b.md" in given else real(*given))
    ran = check("b.md", "a.md")
    message = "Internal error: KeyError(1). Please report it; ANNEX5LINT_DEBUG=1 shows the details."
    assert (ran.status, ran.paths, ran.failures, ran.err) == (2, ["a.md"], [("b.md", message)], "")


@pytest.mark.skipif(os.name != "posix", reason="needs process groups")
@pytest.mark.parametrize(
    ("send", "number", "status"),
    [("killpg", "SIGINT", 130), ("kill", "SIGKILL", -9)],
    ids=["ctrl-c", "killed"],
)
def test_workers_end_quietly_with_the_main_process(started, send, number, status):
    program = (
        f"import signal, sys\nsys.path.append({str(Path(worker_faults.__file__).parent)!r})\n"
        f"{SPREAD_ANYTHING}\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "import worker_faults\nschedule._process_packed = worker_faults.hang\n"
        "from annex5lint.cli import main\nsys.exit(main(['.', '--jobs', '2']))"
    )
    process = subprocess.Popen(
        [sys.executable, "-c", program], stderr=subprocess.PIPE, start_new_session=True
    )
    while len(list(Path().glob("*.pid"))) < 2 and process.poll() is None:
        time.sleep(0.05)
    getattr(os, send)(process.pid, getattr(signal, number))
    # The pipe stays open for as long as any worker lives.
    assert (process.communicate(timeout=30)[1], process.returncode) == (b"", status)
