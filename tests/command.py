"""What the tests of the command line share."""

import json
import subprocess
import sys
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

from annex5lint.finding import Finding, Statement

COMMAND = (sys.executable, "-m", "annex5lint")
FAULTY = "Climb to 3000ft now.\n"
FIXED = "Climb to 3000 ft now.\n"
# Enough text for a file to be cached.
PADDING = "\nNothing on this line is measured.\n" * 200


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    def found(self, *keys):
        """These keys of each finding in a JSON report."""
        rows = [tuple(finding[key] for key in keys) for finding in json.loads(self.out)["findings"]]
        return rows if len(keys) > 1 else [row[0] for row in rows]

    @property
    def paths(self):
        return [Path(path).as_posix() for path in self.found("path")]

    @property
    def failures(self):
        return [(Path(item["path"]).as_posix(), item["message"]) for item in json.loads(self.out)["failures"]]


def write(files):
    for name, content in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)


def listing(folder="."):
    return sorted(path.relative_to(folder).as_posix() for path in Path(folder).rglob("*") if path.is_file())


def run_patched(patch, *arguments, **options):
    """Run the command in a process of its own, after the statements in `patch`."""
    program = f"import sys\n{patch}\nfrom annex5lint.cli import main\nsys.exit(main())"
    done = subprocess.run(
        [sys.executable, "-c", program, *arguments], capture_output=True, text=True, timeout=120, **options
    )
    return Ran(done.returncode, done.stdout, done.stderr)


def docx_of(*paragraphs):
    import docx

    document, content = docx.Document(), BytesIO()
    for text in paragraphs:
        document.add_paragraph(text)
    document.save(content)
    return content.getvalue()


def pdf_of(*pages):
    from reportlab.pdfgen.canvas import Canvas

    canvas = Canvas(None)
    for number, text in enumerate(pages):
        # At one height on every page it would be a running header.
        canvas.drawString(72, 600 - 13 * (number % 20), text)
        canvas.showPage()
    return canvas.getpdfdata()


def pdf_with_a_scan(*pages):
    """None stands for a page that is a picture."""
    from PIL import Image
    from reportlab.lib.utils import ImageReader
    from reportlab.pdfgen.canvas import Canvas

    picture = Image.frombytes("L", (64, 64), bytes(255 * (dot % 5 > 1) for dot in range(64 * 64)))
    canvas = Canvas(None)
    for number, text in enumerate(pages):
        if text is None:
            canvas.drawImage(ImageReader(picture), 20, 20, 550, 800)
        else:
            canvas.drawString(72, 600 - 13 * number, text)
        canvas.showPage()
    return canvas.getpdfdata()


def comments_of(path):
    """All the text in the comments of a DOCX."""
    import docx

    return "\n".join(comment.text for comment in docx.Document(path).comments)


def finding(**changes):
    """The finding of FAULTY, in words that no rule's rewording can change."""
    line = changes.get("line", 1)
    values = {
        "path": "a.md",
        "rule": "unit-space",
        "severity": "warning",
        "clause": "B 5.1.5",
        "message": "Add a space.",
        "text": "3000ft",
        "suggestion": "3000 ft",
        "fix": "safe",
        "line": line,
        "column": 10,
        "end_line": line,
        "end_column": 16,
        "before": "Climb to ",
        "after": " now.",
        "block": line,
    }
    values |= changes
    return Finding(**{"statement": Statement(values["before"], values["after"])} | values)
