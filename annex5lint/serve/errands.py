"""What the worker processes do for the page. Each function takes one item, and both ends must pickle."""

from base64 import b64encode
from contextlib import chdir
from pathlib import Path
from typing import Any, NamedTuple

from annex5lint import readers
from annex5lint.finding import Finding, Related
from annex5lint.output.results import FileResult
from annex5lint.output.wording import counted
from annex5lint.running.job import Job, process
from annex5lint.running.schedule import run_jobs
from annex5lint.settings import Settings

_PICTURE_WIDTH = 1500
# A shorter PDF is read before further processes have started.
_BYTES_WORTH_SPREADING = 1_000_000


class CheckOrder(NamedTuple):
    """`origin` is copied to the job's file first, so that downloads are made of just what was checked."""

    job: Job
    origin: Path | None
    processes: int


class CopyOrder(NamedTuple):
    """`result` holds the findings that the copy is to show or to correct."""

    source: Path
    origin: Path | None
    settings: Settings
    result: FileResult
    destination: Path


class PictureOrder(NamedTuple):
    source: Path
    place: Finding | Related


def check(order: CheckOrder) -> FileResult:
    path = order.job.source.path
    if order.origin:
        path.write_bytes(readers.load(order.origin))
    # A text's name is looked up on the disk, to find links to it. From the private folder it leads nowhere.
    with chdir(path.parent):
        if order.processes == 1 or path.stat().st_size < _BYTES_WORTH_SPREADING:
            return process(order.job)
        return run_jobs([order.job], order.processes, lambda share: None)[0]


def corrected_copy(order: CopyOrder) -> tuple[Path, list[str]]:
    """The review copy, or the fixed text; and what the reviewer should know of it."""
    content, result = readers.load(order.source), order.result
    if result.is_laid_out:
        from annex5lint.running.review_copies import write_review_copy

        write_review_copy(order.destination, content, result)
        return Path(result.review_copy or order.destination), result.notes
    from annex5lint.editing.text import fix_content

    safe = [finding for finding in result.findings if finding.fix == "safe"]
    only = {(finding.block, finding.start, finding.end) for finding in safe}
    path = str(order.origin or order.source)
    fixed = fix_content(content, result.path, order.settings, unsafe=False, only=only, path=path)
    order.destination.write_bytes(fixed.content)
    left = len(safe) - len(fixed.fixed)
    return order.destination, [f"{counted(left, 'correction')} could not be made in it."] if left > 0 else []


def picture(order: PictureOrder) -> dict[str, Any]:
    from annex5lint.readers.pdf.pictures import page_picture

    page = page_picture(
        readers.load(order.source), order.place.page or 1, [order.place], width=_PICTURE_WIDTH
    )
    return {
        "image": f"data:image/png;base64,{b64encode(page.png).decode()}",
        "width": page.width,
        "height": page.height,
        "boxes": [tuple(box) for box in page.boxes[0]],
    }
