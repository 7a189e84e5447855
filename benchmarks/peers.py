"""Times annex5lint beside other programs that do comparable work, and measures its memory.

    python benchmarks/peers.py [--aips DIR] [--weather DIR] [--folder DIR] [--runs N] [WORK ...]

Every figure is of a whole process. The two programs of a row run by turns, and the quickest run of each
counts. --aips supplies *.pdf and *.txt, --weather metars*.txt, and --folder *.md and *.docx. Inputs for
which no folder is named are generated.
"""

import re
import shutil
import subprocess
import sys
import tempfile
import time
from argparse import ArgumentParser
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

import inputs

Command = list[str | Path]
PROGRAMS = Path(sys.executable).parent
LINT: Command = [PROGRAMS / "annex5lint", "--isolated"]
ONE_CORE: Command = [*LINT, "--no-cache", "--jobs", "1"]
TWO_CORES: Command = [*LINT, "--no-cache", "--jobs", "2"]
CODESPELL: Command = [PROGRAMS / "codespell"]
AS_AIP: Command = ["--profile", "aip"]
# What annex5lint and codespell exit with when they have done their work.
FINISHED = (0, 1, 65)
# A run that names pages it could not read has done its work too. A mistake in its options prints no report.
PARTLY_CHECKED = 2
LONG_PDF_PAGES = 3000

DECODE_METARS = """
import sys, warnings
from metar.Metar import Metar, ParserError
warnings.simplefilter("ignore")
for name in sys.argv[1:]:
    for line in open(name):
        try:
            Metar(line, strict=False)
        except ParserError:
            pass
"""
# The shell costs far less for each file than Python would.
EXTRACT_PDFS = 'for name; do pdftotext -q -layout "$name" - || exit 9; done'
READ_DOCX = """
import sys, docx
document = docx.Document(sys.argv[1])
[paragraph.text for paragraph in document.paragraphs]
[cell.text for table in document.tables for row in table.rows for cell in row.cells]
"""
# A child's peak starts from its parent's size, so a small process starts the one that is measured.
NOTE_PEAK_MEMORY = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[2:])
with open(sys.argv[1], "w") as note:
    print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=note)
sys.exit(status)
"""


class Race(NamedTuple):
    work: str
    ours: Command
    beside: str
    theirs: Command
    target: float


def seconds_of(command: Command) -> float:
    with tempfile.TemporaryFile() as output:
        began = time.perf_counter()
        done = subprocess.run(command, stdout=output, stderr=subprocess.STDOUT)
        seconds = time.perf_counter() - began
        output.seek(0)
        printed = output.read().decode(errors="replace")
    is_finished = done.returncode in FINISHED or (done.returncode == PARTLY_CHECKED and "Found " in printed)
    if not is_finished or re.search(r"Traceback \(most|Internal error:|checking it died", printed):
        sys.exit(f"{command[:8]} failed with status {done.returncode}. {printed[-2000:]}")
    return seconds


class Benchmark:
    def __init__(self, folder: Path | None, aips: Path | None, weather: Path | None, scratch: Path) -> None:
        self._folder = folder
        self._aips = aips
        self._weather = weather
        self._scratch = scratch

    def _saved(self, name: str, content: str | bytes) -> Path:
        path = self._scratch / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def _pdfs(self) -> list[Path]:
        if self._aips:
            return inputs.files_in(self._aips, "*.pdf")
        return [self._saved("manual.pdf", inputs.long_pdf(100))]

    def _metar_files(self) -> list[Path]:
        if self._weather:
            return inputs.files_in(self._weather, "metars*.txt")
        return [self._saved("metars.txt", "\n".join(inputs.generated_metars(10_000)))]

    def start(self) -> Iterator[Race]:
        path = self._saved("line.md", "Climb to 3000ft and hold 2.5 NM from the field.\n")
        yield Race("One-line file", [*LINT, path], "codespell", [*CODESPELL, path], 1.3)

    def markdown(self) -> Iterator[Race]:
        kinds = {"10 MB of Markdown": inputs.generated_texts()}
        if self._folder:
            kinds = {
                "10 MB of Markdown, no sentence twice": inputs.folder_texts(self._folder),
                "10 MB of Markdown, files copied as they are": inputs.folder_texts(
                    self._folder, unique=False
                ),
            }
        for kind, (work, texts) in enumerate(kinds.items()):
            for number, text in enumerate(inputs.first_bytes(texts, 10_000_000)):
                folder = self._saved(f"markdown{kind}/{number:04}.md", text).parent
            yield Race(work, [*ONE_CORE, folder], "codespell", [*CODESPELL, folder], 4)

    def metar(self) -> Iterator[Race]:
        paths = self._metar_files()
        yield Race("METARs", [*ONE_CORE, *paths], "metar", [sys.executable, "-c", DECODE_METARS, *paths], 1.5)

    def pdf(self) -> Iterator[Race]:
        paths = self._pdfs()
        extract: Command = ["sh", "-c", EXTRACT_PDFS, "sh", *paths]
        yield Race("AIP PDFs, two cores", [*TWO_CORES, *AS_AIP, *paths], "pdftotext -layout", extract, 2)

    def text(self) -> Iterator[Race]:
        if self._aips:
            paths = inputs.files_in(self._aips, "*.txt")
        else:
            paths = [self._saved("manual.txt", inputs.manual(1_000_000, "txt"))]
        yield Race("Whole AIPs as text", [*ONE_CORE, *AS_AIP, *paths], "codespell", [*CODESPELL, *paths], 4)

    def docx(self) -> Iterator[Race]:
        if self._folder:
            content = inputs.long_docx(inputs.files_in(self._folder, "*.docx"), 300)
        else:
            content = inputs.manual(300 * inputs.CHARACTERS_A_PAGE, "docx")
        path = self._saved("manual.docx", content)
        yield Race(
            "A 300-page DOCX", [*ONE_CORE, path], "python-docx", [sys.executable, "-c", READ_DOCX, path], 2
        )

    def cache(self) -> Iterator[Race]:
        paths = self._pdfs()
        cached: Command = [*LINT, *AS_AIP, "--cache-dir", self._scratch / "cache", *paths]
        seconds_of(cached)
        yield Race("Unchanged PDFs again", cached, "the first run", [*TWO_CORES, *AS_AIP, *paths], 0.2)

    def growth(self) -> Iterator[Race]:
        for suffix in ("txt", "md", "html", "rst", "adoc", "csv", "docx", "pdf"):
            usual, tenfold = (
                self._saved(f"{size}.{suffix}", inputs.manual(size, suffix)) for size in (200_000, 2_000_000)
            )
            yield Race(f"2 MB of text as .{suffix}", [*ONE_CORE, tenfold], "200 kB", [*ONE_CORE, usual], 12)

    def large_inputs(self) -> Iterator[tuple[str, Command]]:
        if self._aips:
            paths = inputs.repeated_pdfs(self._pdfs(), LONG_PDF_PAGES)
            copies = [self._saved(f"aip/{at:04}.pdf", path.read_bytes()) for at, path in enumerate(paths)]
            yield f"{LONG_PDF_PAGES} pages of AIPs, in {len(copies)} files", [*AS_AIP, *copies]
            yield "The same in one PDF", [*AS_AIP, self._saved("long.pdf", inputs.joined_pdf(paths))]
        else:
            yield (
                f"A PDF of {LONG_PDF_PAGES} pages",
                [self._saved("long.pdf", inputs.long_pdf(LONG_PDF_PAGES))],
            )
        lines = [line for path in self._metar_files() for line in path.read_text().splitlines()]
        yield "A million METARs", [self._saved("archive.txt", "\n".join(islice(cycle(lines), 1_000_000)))]


RACES = ("pdf", "text", "start", "metar", "markdown", "docx", "cache", "growth")


def report_races(races: Iterator[Race], runs: int) -> None:
    print("| Work | annex5lint | Beside | Its time | Ratio | Target |\n|---|---|---|---|---|---|")
    for race in races:
        turns = [(seconds_of(race.ours), seconds_of(race.theirs)) for _ in range(runs)]
        ours, theirs = map(min, zip(*turns, strict=True))
        figures = f"{ours:.2f} s | {race.beside} | {theirs:.2f} s | {ours / theirs:.2f} | {race.target}"
        print(f"| {race.work} | {figures} |", flush=True)


def report_memory(benchmark: Benchmark, peak: Path) -> None:
    print("\n| Work | Time | Largest process |\n|---|---|---|")
    for work, arguments in benchmark.large_inputs():
        seconds = seconds_of([sys.executable, "-c", NOTE_PEAK_MEMORY, peak, *TWO_CORES, *arguments])
        megabytes = int(peak.read_text()) / (1e6 if sys.platform == "darwin" else 1e3)
        print(f"| {work} | {seconds:.0f} s | {megabytes:.0f} MB |", flush=True)


def main() -> None:
    parser = ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("work", nargs="*", help=f"any of {', '.join(RACES)}, memory; by default all")
    parser.add_argument("--folder", type=Path, help="take the Markdown and Word files from here")
    parser.add_argument("--aips", type=Path, help="take the PDFs and texts of AIPs from here")
    parser.add_argument("--weather", type=Path, help="take the METARs from here")
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    wanted = arguments.work or [*RACES, "memory"]
    if unknown := set(wanted) - {*RACES, "memory"}:
        parser.error(f"unknown work: {', '.join(unknown)}")
    if not shutil.which(CODESPELL[0]):
        parser.error("the peers are missing: pip install '.[benchmark]'")
    if "pdf" in wanted and not shutil.which("pdftotext"):
        parser.error("pdftotext is missing: install Poppler's utilities")
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(arguments.folder, arguments.aips, arguments.weather, Path(scratch))
        if names := [name for name in RACES if name in wanted]:
            report_races((race for name in names for race in getattr(benchmark, name)()), arguments.runs)
        if "memory" in wanted:
            report_memory(benchmark, Path(scratch, "peak"))


if __name__ == "__main__":
    main()
