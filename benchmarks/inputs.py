"""What the benchmarks read: generated, or made from a folder of real documents.

annex5lint reads equal passages only once, so wherever text is repeated to reach a size, each copy of a
sentence gets a word of its own. Short table cells repeat, as they do in real documents.
"""

import csv
import re
import runpy
import sys
from collections.abc import Iterator
from copy import deepcopy
from html import escape
from io import BytesIO, StringIO
from itertools import count, cycle, islice
from pathlib import Path
from random import Random

import docx
from docx.oxml.ns import qn
from pypdf import PdfReader, PdfWriter
from pypdfium2 import PdfDocument

EXAMPLE = runpy.run_path(str(Path(__file__).parent.parent / "examples" / "make_documents.py"))
CHARACTERS_A_PAGE = 2500
FOUR_WORDS = re.compile(r"[^\W\d]{2,} (?:[^\W\d]+ ){3}(?=[^\W\d])")

# The last three hold a fault each.
SENTENCES = (
    "The commander signs the load sheet before the doors are closed.",
    "Any **deviation** is reported to the duty manager on the day it occurs.",
    "Ground staff keep clear of the stand until the beacon is off.",
    "See [section {a}.{b}](#section-{a}) for the *winter* procedure.",
    "Contact the tower on {c}.{a}5 MHz when ready.",
    "Maintain an altitude of {a} {b}00 ft until {b} NM from the threshold.",
    "The tow bar is rated for a mass of {c} kg at temperatures down to −{a}°C.",
    "Obstacle {c} has a height of {a}0 m and is lit at night.",
    "Reduce to {c}kt on the downwind leg.",
    "The apron bears {a},{c} kg.",
    "Inflate the tyres to {c} psi.",
)


def generated_blocks() -> Iterator[str]:
    """Chapters of a manual. Their numbers make the blocks differ, since equal ones are checked only once."""
    random = Random(5)

    def sentences(number: int) -> str:
        return " ".join(
            sentence.format(a=random.randint(1, 9), b=random.randint(1, 9), c=random.randint(110, 999))
            for sentence in random.choices(SENTENCES, k=number)
        )

    for chapter in count(1):
        yield f"## {chapter} Procedures for stand {chapter + 100}"
        yield from (f"{chapter}.{number} {sentences(4)}" for number in range(1, 5))
        yield "\n".join(f"- Step {chapter}.{step}: {sentences(1)}" for step in range(1, 5))
        rows = (
            f"| T{chapter}-{row} | {random.randint(100, 999)}.{row} m | {sentences(1)} |" for row in range(4)
        )
        yield "\n".join(("| Taxiway | Length | Remarks |", "|---|---|---|", *rows))


def made_unique(text: str, copy: int) -> str:
    word = "".join(chr(ord("q") + int(digit)) for digit in f"{copy:03}")
    return "\n".join(FOUR_WORDS.sub(rf"\g<0>{word} ", line, count=1) for line in text.split("\n"))


def files_in(folder: Path, pattern: str) -> list[Path]:
    return sorted(folder.rglob(pattern)) or sys.exit(f"There is no {pattern} in {folder}.")


def folder_texts(folder: Path, *, unique: bool = True) -> Iterator[str]:
    """Its Markdown files, again and again."""
    texts = [path.read_text(encoding="utf-8") for path in files_in(folder, "*.md")]
    for copy in count():
        yield from (made_unique(text, copy) if unique else text for text in texts)


def folder_blocks(folder: Path) -> Iterator[str]:
    return (block for text in folder_texts(folder) for block in re.split(r"\n{2,}", text))


def generated_texts() -> Iterator[str]:
    blocks = generated_blocks()
    while True:
        yield "\n\n".join(first_bytes(blocks, 30_000))


def first_bytes(blocks: Iterator[str], size: int) -> list[str]:
    taken = []
    while size > 0:
        taken.append(next(blocks))
        size -= len(taken[-1].encode()) + len("\n\n")
    return taken


def manual(size: int, suffix: str) -> bytes:
    """About `size` bytes of generated text, saved in the format of that suffix."""
    markdown = "\n\n".join(first_bytes(generated_blocks(), size))
    parts = [part if isinstance(part, list) else part.text for part in EXAMPLE["parse"](markdown)]
    rows = [row for part in parts for row in (part if isinstance(part, list) else [[part]])]
    match suffix:
        case "docx" | "pdf":
            return bytes(EXAMPLE[f"make_{suffix}"](markdown))
        case "md":
            return markdown.encode()
        case "html":
            return "\n".join(map(_as_html, parts)).encode()
        case "csv":
            table = StringIO()
            csv.writer(table).writerows(rows)
            return table.getvalue().encode()
    return "\n\n".join(": ".join(row) for row in rows).encode()


def _as_html(part: str | list[list[str]]) -> str:
    if isinstance(part, str):
        return f"<p>{escape(part)}</p>"
    rows = ("".join(f"<td>{escape(cell)}</td>" for cell in row) for row in part)
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


def long_docx(originals: list[Path], pages: int) -> bytes:
    """The bodies of these Word files, one after another until they fill so many pages."""
    bodies = [docx.Document(str(path)).element.body for path in originals]
    elements = [element for body in bodies for element in body if element.tag != qn("w:sectPr")]
    document, output, room = docx.Document(), BytesIO(), pages * CHARACTERS_A_PAGE
    for copy, element in ((copy, deepcopy(element)) for copy in count() for element in elements):
        for text in element.iter(qn("w:t")):
            text.text = made_unique(text.text or "", copy)
            room -= len(text.text)
        document.element.body.sectPr.addprevious(element)
        if room < 0:
            break
    document.save(output)
    return output.getvalue()


def long_pdf(pages: int) -> bytes:
    writer, output = PdfWriter(), BytesIO()
    for page in PdfReader(BytesIO(manual(pages * CHARACTERS_A_PAGE, "pdf"))).pages[:pages]:
        writer.add_page(page)
    writer.write(output)
    return output.getvalue()


def repeated_pdfs(originals: list[Path], pages: int) -> list[Path]:
    """These files, again and again until they have at least so many pages."""
    taken, paths = [], cycle(originals)
    while pages > 0:
        taken.append(next(paths))
        pages -= len(PdfDocument(taken[-1]))
    return taken


def joined_pdf(paths: list[Path]) -> bytes:
    whole, output = PdfDocument.new(), BytesIO()
    for path in paths:
        whole.import_pages(PdfDocument(path))
    whole.save(output)
    return output.getvalue()


def generated_metars(number: int) -> list[str]:
    """One in fifty has a wind direction off its step."""
    random = Random(5)

    def metar() -> str:
        station, air = "".join(random.choices("ELMNORSTV", k=4)), random.randint(10, 35)
        time = f"{random.randint(1, 28):02}{random.randint(0, 23):02}{random.choice((20, 50))}Z"
        wind = f"{random.randint(1, 35):02}{5 if random.random() < 0.02 else 0}{random.randint(3, 30):02}KT"
        sky = random.choice(("CAVOK", f"9999 SCT0{random.randint(10, 49)}", "4000 -RA BKN008 OVC020"))
        pressure = f"Q{random.randint(985, 1035):04}"
        return f"METAR {station} {time} {wind} {sky} {air}/{air - random.randint(0, 9):02} {pressure}"

    return list(islice(iter(metar, None), number))
